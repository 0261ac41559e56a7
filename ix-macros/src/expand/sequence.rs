//! Evaluating things in order, without ending their temporaries' lives.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::site;

/// Variables that are assigned one after the other, inside one expression.
///
/// `let x = f(&g());` would drop `g()` at the semicolon. `{ let x; (x = f(&g()), result).1 }`
/// keeps it until the user's statement ends.
#[derive(Default)]
pub struct Sequence {
    /// Each name, and the pattern that declares it.
    names: Vec<(Ident, TokenStream)>,
    values: Vec<TokenStream>,
    /// Variables that some part of a value assigns.
    reserved: Vec<Ident>,
}

impl Sequence {
    pub fn bind(&mut self, name: Ident, value: TokenStream) -> TokenStream {
        self.declare(quote!(#name), name, value)
    }

    pub fn bind_mut(&mut self, name: Ident, value: TokenStream) -> TokenStream {
        self.declare(quote_spanned!(name.span()=> mut #name), name, value)
    }

    pub fn reserve(&mut self, name: Ident) -> TokenStream {
        self.reserved.push(name.clone());
        quote!(#name)
    }

    fn declare(&mut self, pattern: TokenStream, name: Ident, value: TokenStream) -> TokenStream {
        self.names.push((name.clone(), pattern));
        self.values.push(value);
        quote!(#name)
    }

    pub fn append(&mut self, later: Self) {
        self.names.extend(later.names);
        self.values.extend(later.values);
        self.reserved.extend(later.reserved);
    }

    pub fn then(self, span: Span, result: TokenStream) -> TokenStream {
        let Self { names, values, reserved } = self;
        if names.is_empty() && reserved.is_empty() {
            return result;
        }
        let last = Literal::usize_unsuffixed(names.len());
        let (names, patterns): (Vec<_>, Vec<_>) = names.into_iter().unzip();
        quote_spanned!(site(span)=> ({ #(let #reserved;)* #(let #patterns;)* (#(#names = #values,)* #result,).#last }))
    }
}

//! Tree to calls into the runtime.
//!
//! An expansion of `idx!` is one Rust expression with no statement in it, so every temporary that the
//! user writes lives to the end of the user's own statement, as it would in `a.slice(…)`.

mod alias;
mod along;
mod argument;
mod attribute;
mod chosen;
mod costly;
mod detach;
mod exact;
mod field;
mod formula;
mod fragment;
mod function;
mod fuse;
mod items;
mod join;
mod list;
mod logic;
mod method;
mod namespace;
mod notation;
mod operand;
mod operator;
mod power;
mod reading;
mod sequence;
mod sides;
mod subscript;
mod temporary;
mod values;
mod whole;
mod write;

use std::collections::HashMap;

use proc_macro2::{Ident, Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned, ToTokens};
use syn::{Lifetime, Result};

use self::detach::TargetPaths;
pub use self::field::field;
pub use self::notation::build;
use crate::{
    check,
    dialect::{Dialect, Names},
    editor, parse,
    tree::{Expr, Extent, Statement},
};

/// Expands `$crate Dialect panic|try|par statement`.
pub fn index(input: TokenStream) -> Result<TokenStream> {
    statement(input, Names::Users)
}

/// The same, with the bare names reserved.
pub fn index_full(input: TokenStream) -> Result<TokenStream> {
    statement(input, Names::Reserved)
}

fn statement(input: TokenStream, names: Names) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let [krate, dialect, face] = [(); 3].map(|()| input.next());
    let named = |it: &Dialect| dialect.as_ref().is_some_and(|name| name.to_string() == it.name());
    let dialect = Dialect::ALL.into_iter().find(named).ok_or_else(misuse)?;
    let face = face.map(|it| it.to_string()).unwrap_or_default();
    let mut expander = Expander::new(krate.ok_or_else(misuse)?, dialect, face == "try");

    let statement = parse::statement(input.collect(), dialect, names)?;
    check::statement(&statement, dialect)?;
    // A borrow copies nothing, and so asks nothing of its elements.
    expander.has_threads = face == "par" && !matches!(statement, Statement::Borrow(..));
    let body = match &statement {
        Statement::Read(expr) => expander.read(expr),
        Statement::Borrow(access, expr) => expander.borrow(*access, expr),
        Statement::Write(write) => expander.write(write),
    };
    Ok(expander.finish(&body))
}

/// Expands `$crate items`.
pub fn spec(input: TokenStream) -> Result<TokenStream> {
    let mut input = input.into_iter();
    let mut expander = Expander::new(input.next().ok_or_else(misuse)?, Dialect::NumPy, false);
    let index = parse::index(input.collect())?;
    check::index(&index, Dialect::NumPy)?;
    let items = expander.items(&index, None, None);
    let spec = expander.try_call(Span::call_site(), "spec_from", &[quote!(&#items)]);
    Ok(expander.finish(&spec))
}

fn misuse() -> syn::Error {
    syn::Error::new(Span::call_site(), "use this macro through the `ix-runtime` crate")
}

struct Expander {
    /// `$crate`, from the macro's face.
    krate: TokenTree,
    dialect: Dialect,
    /// In `try_idx!`, the label that a failure breaks to.
    exit: Option<Lifetime>,
    /// Whether it is `par_idx!`.
    has_threads: bool,
    /// How many names have been made up.
    names: usize,
    /// The variable that holds `begin` and `end` for the item being expanded.
    ends: Option<Ident>,
    /// The variable that holds the base of the items being expanded, if it may be meant as a function.
    callee: Option<TokenStream>,
    /// Whether this is the copy of a method call that never runs, and needs no copies of its own.
    is_rehearsal: bool,
    /// The closures' parameters, by the address of the expression that each stands for.
    parameters: HashMap<*const Expr, Ident>,
}

/// A span that points at the user's token, but is the macro's own for names and for lints.
fn site(span: Span) -> Span {
    // rust-analyzer takes every token at the user's place for the user's own, and would offer the
    // definitions of all of them. The compiler's messages need the place; the editor's do not.
    if editor::is_host() {
        Span::mixed_site()
    } else {
        Span::mixed_site().located_at(span)
    }
}

impl Expander {
    fn new(krate: TokenTree, dialect: Dialect, fallible: bool) -> Self {
        let exit = fallible.then(|| Lifetime::new("'failed", Span::mixed_site()));
        let (has_threads, names, ends, callee, is_rehearsal, parameters) = Default::default();
        Self { krate, dialect, exit, has_threads, names, ends, callee, is_rehearsal, parameters }
    }

    fn fresh(&mut self, role: &str, span: Span) -> Ident {
        self.names += 1;
        Ident::new(&format!("ix_{role}_{}", self.names), site(span))
    }

    /// A path into the runtime, such as `Join::Conform`, under the user's token.
    fn path(&self, span: Span, name: &str) -> TokenStream {
        let names = name.split("::").map(|name| Ident::new(name, site(span)));
        quote_spanned!(site(span)=> __ix #(::#names)*)
    }

    fn call(&self, span: Span, name: &str, arguments: &[TokenStream]) -> TokenStream {
        let function = self.path(span, name);
        quote_spanned!(site(span)=> #function(#(#arguments),*))
    }

    /// Calls a function that can fail, and panics or leaves the macro if it does.
    fn try_call(&self, span: Span, name: &str, arguments: &[TokenStream]) -> TokenStream {
        self.unwrap(span, self.call(span, name, arguments))
    }

    fn unwrap(&self, span: Span, outcome: TokenStream) -> TokenStream {
        let Some(exit) = &self.exit else { return self.call(span, "or_panic", &[outcome]) };
        let (ok, err) = (self.path(span, "Ok"), self.path(span, "Err"));
        quote_spanned! {site(span)=>
            (match #outcome {
                #ok(ix_value) => ix_value,
                #err(ix_error) => break #exit #err(ix_error),
            })
        }
    }

    /// `choose(&variable).method(variable, …)`, which may fail: the runtime's way to choose by type.
    fn chosen(
        &self,
        span: Span,
        [choose, method]: [&str; 2],
        variable: &impl ToTokens,
        rest: &[TokenStream],
    ) -> TokenStream {
        let (choice, method) =
            (self.call(span, choose, &[reference(span, variable)]), Ident::new(method, site(span)));
        self.unwrap(span, quote_spanned!(site(span)=> #choice.#method(#variable #(, #rest)*)))
    }

    /// `&mut None`: room for what the runtime has to keep until the statement ends.
    fn room(&self, span: Span) -> TokenStream {
        let none = self.path(span, "None");
        quote_spanned!(site(span)=> &mut #none)
    }

    /// The dialect, as a value whose type says it.
    fn grammar(&self, span: Span) -> TokenStream {
        self.path(span, self.dialect.name())
    }

    /// The same, for a call that may have loops to run.
    fn language(&self, span: Span) -> TokenStream {
        match self.has_threads {
            true => self.call(span, "threads::Threaded", &[self.grammar(span)]),
            false => self.grammar(span),
        }
    }

    fn finish(&self, body: &TokenStream) -> TokenStream {
        let span = Span::call_site();
        let body = match &self.exit {
            Some(exit) => {
                let done = self.call(span, "Ok", std::slice::from_ref(body));
                self.call(span, "unbox", &[quote_spanned!(site(span)=> #exit: { #done })])
            }
            None => body.clone(),
        };
        // Paths that began with `$crate` would carry its span, and errors would point there.
        let krate = &self.krate;
        quote_spanned!(site(span)=> { use #krate::__private::{self as __ix, methods::*}; #body })
    }
}

/// Stretches a path or a call that starts at the first token of `extent` to its last, for errors.
fn stretched(extent: Extent, tokens: TokenStream) -> TokenStream {
    let mut tokens: Vec<_> = tokens.into_iter().collect();
    if let [_, .., last] = &mut tokens[..] {
        last.set_span(site(extent.last));
    }
    tokens.into_iter().collect()
}

/// `value`, but if `other` has an error it has no type, and so causes no further errors.
fn unless_wrong(span: Span, value: TokenStream, other: Option<&TokenStream>) -> TokenStream {
    let Some(other) = other else { return value };
    quote_spanned!(site(span)=> (#value, &#other).0)
}

/// `&tokens`
fn reference(span: Span, tokens: &impl ToTokens) -> TokenStream {
    quote_spanned!(site(span)=> &#tokens)
}

/// Joins `parts` in pairs, so that the type of many stays shallow enough for the compiler.
fn balanced<T>(mut parts: Vec<T>, join: &mut impl FnMut(T, T) -> T) -> Option<T> {
    if parts.len() < 2 {
        return parts.pop();
    }
    let second = parts.split_off(parts.len().div_ceil(2));
    let (first, second) = (balanced(parts, join)?, balanced(second, join)?);
    Some(join(first, second))
}

/// The target of a write, if there is one.
type Writing<'t> = Option<&'t TargetPaths>;

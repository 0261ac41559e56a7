//! What stands after `np.`, which may be a variable of the user's; see the runtime's
//! `function::namespace`.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote_spanned};

use super::{reference, site, Expander};
use crate::{
    elsewhere,
    function::{Form, Spelling},
    tree::{Expr, Kind},
};

impl Expander {
    /// `np.pi` or its kin, with or without a sign. An `open` one has no default type.
    pub(super) fn constant(&self, expr: &Expr, open: bool) -> Option<TokenStream> {
        let span = expr.extent.first;
        if let (Kind::Negate(inner), true) = (&expr.kind, open) {
            return Some(self.call(span, "negated", &[self.constant(inner, open)?]));
        }
        let ((np, name), literal) = (expr.constant()?, quote_spanned!(site(span)=> 0.0));
        let like = if open { self.path(span, "None") } else { self.call(span, "Some", &[literal]) };
        let choice = self.namespace(&np);
        Some(self.call(
            span,
            "copied",
            &[quote_spanned!(site(span)=> &#choice.fields(#like).#name)],
        ))
    }

    /// `np.name(…)` or `np.linalg.name(…)`, which fits no function of ours. Method lookup then ends
    /// at a trait that is made for it, whose bound says so.
    pub(super) fn method_of_np(&mut self, call: &Expr, base: &Expr) -> TokenStream {
        let owner = match base.base().and_then(Expr::word) {
            Some(np) => {
                self.link(base, &self.unless_variable(Some(&np), self.path(np.span(), "MODULES")))
            }
            None => self.place(base),
        };
        let (Kind::Method(.., arguments), Some(mut name)) = (&call.kind, call.method_name()) else {
            return self.link(call, &owner);
        };
        let (path, span) = (elsewhere::path_of(base, &name).unwrap_or_default(), site(name.span()));
        // By value, it comes before our own method. With `&mut self`, it comes after any of the user's.
        let (receiver, message) = match Spelling::Np.find(&path, arguments.len()) {
            Some(function) if !function.form.takes_arrays() => return self.link(call, &owner),
            _ if Spelling::Np.rows(&path).any(|it| it.form != Form::Constant) => {
                (quote_spanned!(span=> self), Spelling::Np.expected(&path))
            }
            _ if base.base().is_some() => (quote_spanned!(span=> self), elsewhere::lacking(&path)),
            _ => (quote_spanned!(span=> &mut self), elsewhere::lacking(&path)),
        };
        let types: Vec<_> = (0..arguments.len()).map(|at| format_ident!("Argument{at}")).collect();
        let call = self.link(call, &owner);
        // As the macro's own token, the name draws no lint.
        name.set_span(span);
        quote_spanned! {span=>
            ({
                #[diagnostic::on_unimplemented(
                    message = #message,
                    label = "ix has no such call",
                    note = "the module `ix_runtime::np` lists what `np` has"
                )]
                trait _Ported {}
                // With no impl at all, the compiler would advise adding one.
                #[diagnostic::do_not_recommend]
                impl _Ported for () {}
                trait _Absent: __ix::Sized {
                    fn #name<#(#types,)* R>(#receiver, #(_: #types),*) -> R
                    where
                        __ix::Absent<R>: _Ported,
                    {
                        loop {}
                    }
                }
                impl<F: __ix::IsNp> _Absent for F {}
                #call
            })
        }
    }

    /// `ours`, unless there is an `np` and it is a variable, which then takes its place.
    pub(super) fn unless_variable(&self, np: Option<&Ident>, ours: TokenStream) -> TokenStream {
        let Some(np) = np else { return ours };
        let choice = self.namespace(np);
        quote_spanned!(site(np.span())=> #choice.or_ours(#ours))
    }

    /// The choice that tells our `np` from a user's variable.
    pub(super) fn namespace(&self, np: &Ident) -> TokenStream {
        self.call(np.span(), "namespace", &[reference(np.span(), np)])
    }
}

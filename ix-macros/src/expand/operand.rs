//! An expression in each of the roles that it can play: a value, a place, or a holder of either.

use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{fragment::regrouped, reference, site, stretched, Expander, Writing};
use crate::{
    dialect::Dialect,
    tree::{imaginary_part, Access, Edge, Expr, Kind},
};

impl Expander {
    /// A whole macro call that reads.
    pub(super) fn read(&mut self, expr: &Expr) -> TokenStream {
        if expr.is_place() || expr.is_computed() {
            self.owned(expr)
        } else if self.dialect == Dialect::Fortran && expr.is_list() {
            self.array(expr)
        } else {
            self.value(expr)
        }
    }

    /// A value of its own: a place is cloned, where Rust would move it.
    pub(super) fn owned(&mut self, expr: &Expr) -> TokenStream {
        let (span, holder) = (expr.extent.first, self.holder(expr));
        if self.exit.is_none() || !expr.is_place() || expr.constant().is_some() {
            return self.call(span, "into_owned", &[holder]);
        }
        let held = self.fresh("held", span);
        let copy = self.chosen(span, ["cloning", "fallible_copy"], &held, &[]);
        quote_spanned!(site(span)=> (match #holder { #held => #copy }))
    }

    /// A `Held` for a temporary, or a reference to one for a place.
    pub(super) fn holder(&mut self, expr: &Expr) -> TokenStream {
        let span = expr.extent.first;
        match &expr.kind {
            Kind::Subscript(base, index) => {
                let subscript = self.subscript(base, index, None);
                self.try_call(index.extent.first, "read", &[subscript])
            }
            Kind::Transpose(..) => self.transposed(expr, false),
            _ if expr.is_place() && expr.constant().is_none() => {
                let place = self.place(expr);
                self.call(span, "hold_place", &[reference(span, &place)])
            }
            _ => {
                let value = self.constant(expr, false).unwrap_or_else(|| self.array(expr));
                self.call(span, "hold_value", &[value])
            }
        }
    }

    /// A reference to an operand of an expression, where a subscript needs no array of its own.
    pub(super) fn operand(&mut self, expr: &Expr, writing: Writing<'_>) -> TokenStream {
        match &expr.kind {
            Kind::Subscript(base, index) if !writing.is_some_and(|it| it.is_held_by(expr)) => {
                let (span, subscript) = (index.extent.first, self.subscript(base, index, None));
                let holder = self.try_call(span, "read_operand", &[subscript, self.room(span)]);
                self.held(expr, &holder)
            }
            _ => self.borrowed(expr, writing),
        }
    }

    /// A reference to what a holder holds. Unlike `.value`, this waits for a rank that is inferred
    /// late, as that of `s![.., 0]`.
    pub(super) fn held(&self, expr: &Expr, holder: &TokenStream) -> TokenStream {
        let span = expr.extent.first;
        stretched(expr.extent, self.call(span, "Holder::get", &[reference(span, holder)]))
    }

    /// A reference to an operand, which does not borrow the target of a write.
    pub(super) fn borrowed(&mut self, expr: &Expr, writing: Writing<'_>) -> TokenStream {
        let span = expr.extent.first;
        if writing.is_some_and(|target| target.is_borrowed_by(expr)) {
            let holder = self.free_holder(expr, writing);
            return quote_spanned!(site(span)=> &#holder.value);
        }
        if expr.is_subscript() {
            let holder = self.holder(expr);
            return self.held(expr, &holder);
        }
        reference(span, &self.constant(expr, false).unwrap_or_else(|| self.array(expr)))
    }

    /// As [`place`](Self::place), but a nested list literal is one array.
    pub(super) fn array(&mut self, expr: &Expr) -> TokenStream {
        if let Some(parts) = self.parts_of(expr) {
            return self.joined(expr, &parts, false);
        }
        if expr.as_list().is_none() {
            return self.place(expr);
        }
        let entries =
            self.entries(expr, &expr.list_entries(), |this, entry| match entry.is_all_literals() {
                true => this.value(entry),
                false => this.owned(entry),
            });
        self.shaped(expr, entries)
    }

    /// Gives the flat `entries` of a list literal its shape.
    pub(super) fn shaped(&self, list: &Expr, entries: TokenStream) -> TokenStream {
        let (shape, span) = (list.list_shape(), list.extent.first);
        if shape.len() == 1 || self.dialect == Dialect::Fortran {
            return entries;
        }
        let rank = match shape.len() {
            rank @ ..=6 => {
                let (path, rank) = (self.path(span, "Rank"), Literal::usize_unsuffixed(rank));
                quote!(#path::<#rank>)
            }
            _ => self.path(span, "Dyn"),
        };
        self.call(span, "nested", &[rank, quote!(&[#(#shape),*]), reference(span, &entries)])
    }

    /// Something to borrow or call a method on. An element is not cloned for that.
    pub(super) fn place(&mut self, expr: &Expr) -> TokenStream {
        match &expr.kind {
            Kind::Measure(base, _) => {
                let owner = self.owner_of_measures(base);
                self.link(expr, &owner)
            }
            Kind::Subscript(..) | Kind::Transpose(..) => {
                let holder = self.holder(expr);
                quote_spanned!(site(expr.extent.last)=> #holder.value)
            }
            Kind::Field(base, _) => {
                let base = self.place(base);
                self.link(expr, &base)
            }
            _ => self.value(expr),
        }
    }

    /// Applies the field, method, `?` or `*` that `link` is to an expanded base.
    pub(super) fn link(&mut self, link: &Expr, base: &TokenStream) -> TokenStream {
        let span = site(link.extent.last);
        match &link.kind {
            Kind::Field(_, name) | Kind::Measure(_, name) => quote_spanned!(span=> (#base #name)),
            Kind::Method(_, name, arguments) | Kind::Reduced(_, name, arguments) => {
                let arguments = self.arguments(arguments);
                quote_spanned!(span=> #base #name(#(#arguments),*))
            }
            Kind::Try(_) => quote_spanned!(span=> #base?),
            _ => quote_spanned!(site(link.extent.first)=> (*#base)),
        }
    }

    fn values(&mut self, all: &[Expr]) -> Vec<TokenStream> {
        all.iter().map(|expr| self.value(expr)).collect()
    }

    fn arguments(&mut self, all: &[Expr]) -> Vec<TokenStream> {
        let argument = |expr: &Expr| match self.value(expr) {
            value if expr.meets_edge() => self.position_argument(expr.extent.first, value),
            value => value,
        };
        all.iter().map(argument).collect()
    }

    /// What the expression means in Rust, with the dialect's subscripts and operators.
    pub(super) fn value(&mut self, expr: &Expr) -> TokenStream {
        let (at, span) = (expr.extent.first, site(expr.extent.first));
        match &expr.kind {
            Kind::Literal(literal) => match imaginary_part(literal) {
                Some(part) => self.call(at, "imaginary", &[quote!(#part)]),
                None => quote!(#literal),
            },
            Kind::Bool(flag) => {
                let flag = proc_macro2::Ident::new(&flag.to_string(), at);
                quote!(#flag)
            }
            Kind::Place(tokens) | Kind::Temporary(tokens) => parenthesised(at, tokens),
            Kind::Branch(pieces) => {
                let pieces = pieces.iter().map(|(rust, test)| {
                    let test = test.as_ref().map(|test| self.place(test));
                    let test = test.map(|test| quote_spanned!(span=> (#test)));
                    let rust = regrouped(rust);
                    quote!(#rust #test)
                });
                quote_spanned!(span=> (#(#pieces)*))
            }
            Kind::Tuple(all) => {
                let all = self.values(all);
                quote_spanned!(span=> (#(#all,)*))
            }
            // With no number in it, its entries may need the type that Rust expects of them.
            Kind::List(all) if all.iter().any(Expr::is_number) => {
                self.entries(expr, &all.iter().collect::<Vec<_>>(), Self::value)
            }
            Kind::List(all) => {
                let all = self.values(all);
                quote_spanned!(span=> [#(#all),*])
            }
            Kind::Join(_) => self.array(expr),
            Kind::Negate(_)
            | Kind::Not(_)
            | Kind::Complement(_)
            | Kind::Binary(..)
            | Kind::Power { .. }
            | Kind::Apply(..) => self.evaluate(expr),
            Kind::Cast(..) if expr.is_operator() => self.evaluate(expr),
            Kind::Borrow(Access::Shared, inner) => {
                let place = self.place(inner);
                quote_spanned!(span=> (&#place))
            }
            Kind::Borrow(Access::Unique, inner) => self.mutable_reference(inner),
            Kind::Starred(inner) => {
                let pointer = reference(at, &self.place(inner));
                let target = self.call(at, "starred", &[pointer]);
                quote_spanned!(span=> (*#target))
            }
            Kind::Exponent(inner) => {
                let (operand, name) =
                    (reference(at, &self.place(inner)), self.fresh("exponent", at));
                let choice = self.call(at, "exponent", &[quote!(#name)]);
                let name_under_all = stretched(expr.extent, quote_spanned!(span=> &*#name));
                quote_spanned!(span=> (*match #operand { #name => #choice.unless_pointer(#name_under_all) }))
            }
            Kind::Cast(inner, target) => {
                let inner = self.value(inner);
                quote_spanned!(span=> (#inner as #target))
            }
            Kind::Field(..) => self.constant(expr, false).unwrap_or_else(|| self.place(expr)),
            Kind::Method(base, _, arguments)
                if expr.is_method("sum") && arguments.is_empty() && !base.is_named("np") =>
            {
                self.sum_method(expr, base)
            }
            Kind::Reduced(base, _, arguments) => {
                self.reserved_method(expr, base, arguments.first())
            }
            Kind::Measure(..) => self.place(expr),
            Kind::Method(base, ..) if base.is_named("np") || base.is_named("np.linalg") => {
                self.method_of_np(expr, base)
            }
            Kind::Method(base, ..)
                if base.is_subscript() || matches!(base.kind, Kind::Transpose(..)) =>
            {
                self.method_of_read(expr, base)
            }
            Kind::Method(base, ..) | Kind::Deref(base) | Kind::Try(base) => {
                let base = self.place(base);
                self.link(expr, &base)
            }
            Kind::Call(function, arguments) => {
                let is_verbatim =
                    |it: &Expr| it.word().is_some() || matches!(it.kind, Kind::Literal(_));
                let mut callee = self.place(function);
                // The compiler garbles its edit from `f(x)` to `x.f()` unless `x` is the user's own
                // token. For `(f)(x)` it offers none, but nor does it take the constant
                // arguments of `core::arch`'s functions, whose names have a `_`.
                let is_short = function.word().is_some_and(|it| !it.to_string().contains('_'));
                if is_short && !arguments.iter().all(is_verbatim) {
                    callee = quote_spanned!(at=> (#callee));
                }
                let arguments = self.arguments(arguments);
                // The user's own parentheses, or the compiler's suggested edits would be garbled.
                quote_spanned!(expr.extent.last=> #callee(#(#arguments),*))
            }
            Kind::Subscript(..) | Kind::Transpose(..) => self.owned(expr),
            Kind::Range(range) => {
                let [start, end] =
                    [&range.start, &range.end].map(|it| it.as_ref().map(|it| self.value(it)));
                let dots = if range.inclusive {
                    quote_spanned!(span=> ..=)
                } else {
                    quote_spanned!(span=> ..)
                };
                quote_spanned!(span=> (#start #dots #end))
            }
            Kind::Colon(slice) => {
                let slice = self.slice(at, slice);
                self.try_call(at, "julia_range", &[slice])
            }
            Kind::Edge(edge) => {
                let (ends, which) =
                    (&self.ends, Literal::usize_unsuffixed(matches!(edge, Edge::End).into()));
                // The braces make a copy, which outlives the variable.
                quote_spanned!(span=> ({ #ends.#which }))
            }
            Kind::Whole(built_in, arguments) => self.call_whole(built_in, arguments),
            Kind::Point(path, coordinates) => {
                let path = self.place(path);
                let coordinates = coordinates.iter().map(|coordinate| {
                    let exact = self.part(coordinate, "integer");
                    self.call(at, "coordinate", &[exact])
                });
                quote_spanned!(span=> #path([#(#coordinates),*]))
            }
        }
    }
}

/// Plain Rust as one operand.
fn parenthesised(span: Span, tokens: &TokenStream) -> TokenStream {
    match &tokens.clone().into_iter().take(2).collect::<Vec<_>>()[..] {
        [proc_macro2::TokenTree::Ident(_)] => tokens.clone(),
        _ => {
            let tokens = regrouped(tokens);
            quote_spanned!(site(span)=> (#tokens))
        }
    }
}

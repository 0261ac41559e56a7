//! Subscripts and chains of them, shared and mutable.

use std::slice::from_ref;

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    detach::TargetPaths, reference, sequence::Sequence, site, stretched, Expander, Writing,
};
use crate::{
    dialect::Dialect,
    tree::{is_pure, Access, Expr, Index, Item, ItemKind, Kind},
};

/// A link of a chain that is being borrowed mutably.
pub struct Link {
    /// The link as a place or a temporary.
    pub place: TokenStream,
    /// The link as the base of a subscript.
    pub base: TokenStream,
    /// The link in a holder.
    pub holder: TokenStream,
    /// The same place, borrowed shared, if it can be evaluated twice. Julia's `end` looks at this.
    twin: Option<TokenStream>,
}

impl Expander {
    /// A whole macro call that starts with `ref` or `mut`.
    pub(super) fn borrow(&mut self, access: Access, expr: &Expr) -> TokenStream {
        let span = expr.extent.first;
        match (access, &expr.kind) {
            (Access::Shared, Kind::Subscript(base, index)) => {
                let holder = self.shared(base, index);
                self.call(span, "into_inner", &[holder])
            }
            (Access::Unique, Kind::Subscript(base, index)) => {
                let mut sequence = Sequence::default();
                let (subscript, _) =
                    self.subscript_mut(base, index, &TargetPaths::of(expr), &mut sequence);
                let holder = self.try_call(index.extent.first, "borrow", &[subscript]);
                self.call(span, "into_inner", &[sequence.then(span, holder)])
            }
            (Access::Shared, Kind::Transpose(..)) => {
                let holder = self.transposed(expr, true);
                self.call(span, "into_inner", &[holder])
            }
            (Access::Unique, Kind::Transpose(..)) => {
                let mut sequence = Sequence::default();
                let holder = self.link_mut(expr, &TargetPaths::of(expr), &mut sequence).holder;
                self.call(span, "into_inner", &[sequence.then(span, holder)])
            }
            (Access::Shared, _) => {
                let place = self.shared_link(expr);
                if expr.is_place() {
                    reference(span, &place)
                } else {
                    place
                }
            }
            (Access::Unique, _) if expr.is_place() => self.mutable_reference(expr),
            (Access::Unique, _) => {
                let mut sequence = Sequence::default();
                let link = self.link_mut(expr, &TargetPaths::of(expr), &mut sequence);
                sequence.then(span, link.place)
            }
        }
    }

    /// `&mut expr`
    pub(super) fn mutable_reference(&mut self, expr: &Expr) -> TokenStream {
        let (mut sequence, span) = (Sequence::default(), expr.extent.first);
        let place = self.link_mut(expr, &TargetPaths::of(expr), &mut sequence).place;
        sequence.then(span, quote_spanned!(site(span)=> (&mut #place)))
    }

    /// A subscript that is read or borrowed shared.
    pub(super) fn subscript(
        &mut self,
        base: &Expr,
        index: &Index,
        writing: Writing<'_>,
    ) -> TokenStream {
        let span = base.extent.first;
        let may_be_call = self.dialect == Dialect::Fortran && base.word().is_some();
        let base = if base.is_computed() || matches!(base.kind, Kind::Colon(_) | Kind::Join(_)) {
            let array = self.borrowed(base, None);
            ranked(span, &self.call(span, "computed", &[array]))
        } else if let Kind::Subscript(base, index) = &base.kind {
            shared_base(span, &field(index, &self.shared(base, index)))
        } else if base.may_be_made() {
            let holder = reference(span, &self.holder(base));
            let choice = self.call(span, "made", &[holder]);
            shared_base(span, &quote_spanned!(site(span)=> #choice.made_base().value))
        } else {
            shared_base(span, &self.array(base))
        };
        self.with_items(base, index, writing, may_be_call)
    }

    pub(super) fn shared(&mut self, base: &Expr, index: &Index) -> TokenStream {
        let subscript = self.subscript(base, index, None);
        self.try_call(index.extent.first, "borrow", &[subscript])
    }

    /// A chain under `ref`, in which no link is a copy.
    fn shared_link(&mut self, expr: &Expr) -> TokenStream {
        match (&expr.kind, expr.base()) {
            (Kind::Subscript(base, index), _) => field(index, &self.shared(base, index)),
            (Kind::Transpose(..) | Kind::Measure(..), _) => self.place(expr),
            (_, Some(base)) => {
                let base = self.shared_link(base);
                self.link(expr, &base)
            }
            (_, None) => self.place(expr),
        }
    }

    /// Evaluates the base, and then the items, which may ask it for its ends. If it `may_be_call`,
    /// as Fortran's `sqrt(x)`, a base that is no array is the only mistake: `x` is then no item.
    fn with_items(
        &mut self,
        mut base: TokenStream,
        index: &Index,
        writing: Writing<'_>,
        may_be_call: bool,
    ) -> TokenStream {
        let (mut sequence, span) = (Sequence::default(), index.extent.first);
        let is_argument = |it: &Item| matches!(&it.kind, ItemKind::Value(_));
        let may_be_call = may_be_call && index.items.iter().all(is_argument);
        let asks_base = may_be_call || index.has_edge();
        if asks_base {
            base = sequence.bind(self.fresh("base", span), base);
        }
        let outer = std::mem::replace(&mut self.callee, may_be_call.then(|| base.clone()));
        let mut items = self.items(index, Some(&base), writing);
        self.callee = outer;
        if asks_base {
            items = sequence.bind(self.fresh("items", span), items);
        }
        sequence.then(span, self.join(base, index, items))
    }

    /// A bare name as a subscript with no items. `whole` is the base that it gives.
    pub(super) fn bare(&self, span: proc_macro2::Span, whole: &TokenStream) -> TokenStream {
        let [axes, items] = ["LeadingAxes", "Nothing"].map(|name| self.path(span, name));
        self.call(span, "subscript", &[self.language(span), axes, ranked(span, whole), items])
    }

    /// The same, for the name of the array that is written through a subscript.
    pub(super) fn entire(&self, span: proc_macro2::Span, whole: &TokenStream) -> TokenStream {
        self.call(span, "entire", &[self.language(span), ranked(span, whole)])
    }

    /// A subscript that is borrowed mutably, and its shared twin. Its items go into `sequence`, so
    /// that they are evaluated before the borrow starts.
    pub(super) fn subscript_mut(
        &mut self,
        base: &Expr,
        index: &Index,
        target: &TargetPaths,
        sequence: &mut Sequence,
    ) -> (TokenStream, Option<TokenStream>) {
        let span = index.extent.first;
        let link = self.link_mut(base, target, sequence);
        let twin = link.twin.map(|place| shared_base(base.extent.first, &place));
        let looked_at = match &twin {
            _ if !index.has_edge() => None,
            Some(base) => Some(sequence.bind(self.fresh("base", span), base.clone())),
            None => return (self.with_items(link.base, index, None, false), None),
        };
        let items = self.items(index, looked_at.as_ref(), Some(target));
        let items = sequence.bind(self.fresh("items", span), items);
        let twin = twin.map(|base| self.join(base, index, reference(span, &items)));
        (self.join(link.base, index, items), twin)
    }

    pub(super) fn link_mut(
        &mut self,
        expr: &Expr,
        target: &TargetPaths,
        sequence: &mut Sequence,
    ) -> Link {
        let span = expr.extent.first;
        let moved = |temporary| {
            ranked(span, &quote_spanned!(site(span)=> #temporary.take_mutable_array().writable()))
        };
        let (place, twin) = match (&expr.kind, expr.base()) {
            (Kind::Subscript(base, index), _) => {
                let at = index.extent.first;
                let (subscript, twin) = self.subscript_mut(base, index, target, sequence);
                let holder = self.try_call(at, "borrow", &[subscript]);
                let twin = twin.map(|it| field(index, &self.try_call(at, "borrow", &[it])));
                let place = field(index, &holder);
                let base = moved(self.call(at, "into_inner", from_ref(&holder)));
                return Link { place, base, holder, twin };
            }
            (Kind::Transpose(base, _), _) => {
                let owner = self.link_mut(base, target, sequence).holder;
                let holder = self.transposed_holder(owner, expr, Some(Access::Unique));
                let place = quote_spanned!(site(expr.extent.last)=> #holder.value);
                let base = moved(self.call(span, "into_inner", from_ref(&holder)));
                return Link { place, base, holder, twin: None };
            }
            (_, Some(base)) => {
                let base = self.link_mut(base, target, sequence);
                let twin = base.twin.filter(|_| expr.is_place()).map(|it| self.link(expr, &it));
                (self.link(expr, &base.place), twin)
            }
            (kind, None) => {
                let place = self.array(expr);
                let pure = matches!(kind, Kind::Place(tokens) if is_pure(tokens));
                (place.clone(), pure.then_some(place))
            }
        };
        let (base, holder) = if expr.is_place() {
            let base = quote_spanned!(site(span)=> #place.as_mutable_array().writable());
            (ranked(span, &base), quote_spanned!(site(span)=> #place.held_mutable_place()))
        } else {
            let temporary = self.lasting(expr, &place);
            let holder = quote_spanned!(site(span)=> #temporary.held_temporary());
            (moved(temporary), holder)
        };
        Link { place, base, holder, twin }
    }

    /// The call that checks the ranks of a base and its items.
    pub(super) fn join(
        &self,
        mut base: TokenStream,
        index: &Index,
        items: TokenStream,
    ) -> TokenStream {
        let span = index.extent.first;
        let below_one = index.items.iter().find_map(Item::below_one);
        if let Some(literal) = below_one.filter(|_| !self.dialect.is_python()) {
            let check = stretched(literal.extent, self.path(literal.extent.first, "below_one"));
            let blamed = stretched(literal.extent, self.grammar(literal.extent.first));
            base = quote_spanned!(site(literal.extent.last)=> #check(#blamed, #base));
        }
        let coverage = match self.dialect {
            Dialect::Julia if index.ellipsis().is_none() => "Linear",
            Dialect::Fortran => "EveryAxis",
            _ if index.names_every_axis() => "EveryAxis",
            _ => "LeadingAxes",
        };
        let (function, language) =
            (stretched(index.extent, self.path(span, "subscript")), self.language(span));
        let coverage = stretched(index.extent, self.path(span, coverage));
        quote_spanned!(site(index.extent.last)=> #function(#language, #coverage, #base, #items))
    }
}

fn shared_base(span: proc_macro2::Span, place: &TokenStream) -> TokenStream {
    ranked(span, &quote_spanned!(site(span)=> #place.as_indexable_array()))
}

pub(super) fn ranked(span: proc_macro2::Span, unranked: &TokenStream) -> TokenStream {
    quote_spanned!(site(span)=> #unranked.ranked())
}

/// What a subscript's holder holds.
fn field(index: &Index, holder: &TokenStream) -> TokenStream {
    let value = proc_macro2::Ident::new("value", site(index.extent.last));
    quote!(#holder.#value)
}

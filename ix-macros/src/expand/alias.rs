//! Leaves that are slices of the array that a statement writes, and are read in place.
//!
//! Every operand is evaluated first, but of such a slice only the items. The expression is put
//! together once the array is borrowed mutably; see the runtime's `statement::alias`.

use std::cell::{OnceCell, RefCell};

use proc_macro2::{Ident, Span, TokenStream};
use quote::quote_spanned;

use super::{reference, sequence::Sequence, site, Expander, Writing};
use crate::tree::{Expr, Kind, Path};

/// An array that is written, and is named by a variable or a field.
pub struct Own {
    path: Path,
    place: TokenStream,
    /// The variable that the runtime compares operands with, once one needs it.
    seen: OnceCell<TokenStream>,
    is_subscripted: bool,
    /// The variable that will hold the mutable borrow.
    pub written: Ident,
    /// What is evaluated before that.
    early: RefCell<Sequence>,
}

impl Own {
    /// Whether `leaf` is the array, or one subscript of it.
    pub fn is_sliced_by(&self, leaf: &Expr) -> bool {
        let array = if let Kind::Subscript(base, _) = &leaf.kind { base } else { leaf };
        array.path().as_ref() == Some(&self.path)
    }

    /// Whether `leaf` is the whole of it, and is sure to be an array, because the target subscripts it.
    pub fn is_whole_array(&self, leaf: &Expr) -> bool {
        self.is_subscripted && !leaf.is_subscript() && self.is_sliced_by(leaf)
    }

    pub fn early(&self, name: Ident, value: TokenStream) -> TokenStream {
        self.early.borrow_mut().bind(name, value)
    }

    pub fn take_early(&self) -> Sequence {
        self.early.take()
    }
}

impl Expander {
    /// The array of the `target` of a write, if naming it again has no effect.
    pub(super) fn own(&mut self, target: &Expr) -> Option<Own> {
        let array = if let Kind::Subscript(base, _) = &target.kind { base } else { target };
        let (path, span) = (array.path()?, array.extent.first);
        let (place, written) = (self.place(array), self.fresh("target", span));
        let (is_subscripted, (seen, early)) = (target.is_subscript(), Default::default());
        Some(Own { path, place, seen, is_subscripted, written, early })
    }

    /// The array as the runtime compares operands with it. No temporary outlives this.
    fn seen(&self, own: &Own, name: &Ident) -> TokenStream {
        let (place, span) = (&own.place, own.written.span());
        let shared = match own.is_subscripted {
            true => quote_spanned!(span=> #place.as_indexable_array()),
            false => self.whole(span, reference(span, place)),
        };
        let choice = self.call(span, "target_place", &[reference(span, place)]);
        let mut is_direct = quote_spanned!(span=> #choice.behind_pointer().lends_one_array());
        if own.path.len() > 1 {
            let mention = quote_spanned!(span=> || { let _ = #place; });
            let is_plain = self.call(span, "is_plain_field", &[mention]);
            is_direct = quote_spanned!(span=> #is_plain && #is_direct);
        }
        let seen = self.call(span, "own_array", &[shared, is_direct]);
        quote_spanned!(span=> { let #name = #seen; #name })
    }

    /// The choice that compares a `subscript` with the array.
    fn against(&mut self, own: &Own, subscript: &Ident) -> TokenStream {
        let at = subscript.span();
        let seen = own.seen.get_or_init(|| {
            let name = self.fresh("own", at);
            own.early(name.clone(), self.seen(own, &name))
        });
        self.call(at, "against_target", &[reference(at, seen), reference(at, subscript)])
    }

    /// A reference to a bare name, as a shared base.
    fn whole(&self, span: Span, name: TokenStream) -> TokenStream {
        let bare = self.call(span, "bare_name", &[name]);
        quote_spanned!(site(span)=> #bare.whole())
    }

    /// The variable that holds a slice of `own`, in a form that does not borrow it.
    pub(super) fn defer(&mut self, leaf: &Expr, own: &Own, writing: Writing<'_>) -> TokenStream {
        let span = leaf.extent.first;
        let (at, subscript) = match &leaf.kind {
            Kind::Subscript(base, index) => {
                (index.extent.first, self.subscript(base, index, writing))
            }
            _ => {
                let name = reference(span, &self.place(leaf));
                let subscript = match own.is_subscripted {
                    true => self.entire(span, &self.whole(span, self.lent_array(span, &name))),
                    false => self.bare(span, &self.whole(span, name)),
                };
                (span, subscript)
            }
        };
        let name = self.fresh("subscript", at);
        let choice = self.against(own, &name);
        let holder = self.unwrap(
            at,
            quote_spanned!(site(at)=> match #subscript { #name => #choice.read(#name) }),
        );
        let detached = self.detached(span, &holder);
        own.early(self.fresh("deferred", span), detached)
    }

    /// The holder of a `deferred` slice, once the array is borrowed mutably.
    pub(super) fn resume(&self, span: Span, deferred: &TokenStream, own: &Own) -> TokenStream {
        let rest = [reference(span, &own.written), self.room(span)];
        self.chosen(span, ["pending", "resume"], deferred, &rest)
    }

    /// The holder of a subscript of another array that is the whole value of a write to `own`.
    pub(super) fn other_value(&mut self, value: &Expr, own: &Own) -> Option<TokenStream> {
        let Kind::Subscript(base, index) = &value.kind else { return None };
        let (at, subscript) = (index.extent.first, self.subscript(base, index, None));
        let (name, room) = (self.fresh("subscript", at), self.room(at));
        let subscript = own.early(name.clone(), subscript);
        let choice = self.against(own, &name);
        Some(self.unwrap(at, quote_spanned!(site(at)=> #choice.value(#subscript, #room))))
    }
}

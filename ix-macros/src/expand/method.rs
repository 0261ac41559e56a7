//! A reduction as a method with no keywords. It stays a method call, since the receiver may have one
//! of that name; see the runtime's `function::reduce::method`.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    along::{Call, Given},
    reference,
    sequence::Sequence,
    site, Expander,
};
use crate::{
    function::{Parameter, Spelling},
    tree::{BuiltIn, Expr, Kind},
};

impl Expander {
    /// `base.sum()` outside `full`, where a bare array of numbers and an element keep their own.
    pub(super) fn sum_method(&mut self, call: &Expr, base: &Expr) -> TokenStream {
        if base.is_test() {
            return self.count(call, base);
        }
        let sum = match self.unheld_receiver(base, false) {
            Some(receiver) => self.reduction_method(call, receiver, None),
            None => {
                let base = self.place(base);
                self.link(call, &base)
            }
        };
        let krate = &self.krate;
        quote_spanned!(site(call.extent.last)=> ({ use #krate::__private::MaskSum as _; #sum }))
    }

    /// `base.max()` or one of its kin in `full`.
    pub(super) fn reserved_method(
        &mut self,
        call: &Expr,
        base: &Expr,
        axis: Option<&Expr>,
    ) -> TokenStream {
        let at = base.extent.first;
        if base.is_test() && call.is_method("sum") && axis.is_none() {
            return self.count(call, base);
        }
        let holder = match self.unheld_receiver(base, axis.is_some()) {
            Some(node) if base.is_operator() => return self.reduction_method(call, node, axis),
            Some(holder) => holder,
            None => self.reborrowed(base, "held_receiver"),
        };
        let mut sequence = Sequence::default();
        let holder = sequence.bind(self.fresh("holder", at), holder);
        let (choice, room) =
            (self.call(at, "method::reserved", &[reference(at, &holder)]), self.room(at));
        let receiver = quote_spanned!(site(at)=> #choice.reserved_receiver(#holder, #room));
        self.reduction_method(call, sequence.then(at, receiver), axis)
    }

    /// `.sum()` of a `test`, which counts even a scalar.
    fn count(&mut self, call: &Expr, test: &Expr) -> TokenStream {
        let name = call.method_name().expect("the caller has looked at the name");
        let function = Spelling::Np.find("sum", 1).expect("the table has it");
        self.of_arrays(&BuiltIn::new(function, Spelling::Np, name), std::slice::from_ref(test))
    }

    /// An expression or a subscript as a receiver, for which no array is made.
    fn unheld_receiver(&mut self, base: &Expr, has_axis: bool) -> Option<TokenStream> {
        let at = base.extent.first;
        if base.is_operator() {
            let node = self.node(base, None);
            return Some(self.call(at, "method::expression", &[node]));
        }
        base.is_subscript()
            .then(|| self.whole_subscript(base, self.path(at, "read_reduced"), has_axis))
    }

    fn reduction_method(
        &mut self,
        call: &Expr,
        receiver: TokenStream,
        axis: Option<&Expr>,
    ) -> TokenStream {
        let (Kind::Method(array, method, _) | Kind::Reduced(array, method, _), Some(name)) =
            (&call.kind, call.method_name())
        else {
            unreachable!("the caller has looked at the name")
        };
        let (at, mut sequence) = (name.span(), Sequence::default());
        let receiver = sequence.bind(self.fresh("receiver", array.extent.first), receiver);
        let given = axis.map(|expr| {
            let name = self.fresh("given", expr.extent.first);
            sequence.bind(name.clone(), self.value(expr));
            Given { parameter: Parameter::Axis, expr, name }
        });
        let (spelling, language) = (Spelling::Np, self.language(at));
        let function = spelling.find(&name.to_string(), 1).expect("the parser has looked it up");
        let summands =
            self.call(at, "method::summands", &[language.clone(), reference(at, &receiver)]);
        let function =
            self.function(&Call::new(function, spelling, at, array, given.as_slice()), summands);
        let has_axis = self.path(at, if axis.is_some() { "Yes" } else { "No" });
        let called = self.try_call(
            at,
            "method::called",
            &[quote!((#language, #has_axis)), function, receiver],
        );
        sequence.then(at, quote_spanned!(site(call.extent.last)=> #called.value #method(#given)))
    }
}

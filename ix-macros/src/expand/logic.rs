//! `&&` and `||`, where an operand must not even be evaluated if the scalars before it settle them.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};
use syn::Lifetime;

use super::{
    balanced,
    fuse::{Leaves, Scope, Term},
    sequence::Sequence,
    site, Expander,
};
use crate::tree::{Expr, Kind, Op, Operator};

impl Expander {
    /// The operands are evaluated in order, each behind a gate, and are then joined in pairs.
    pub(super) fn short_circuit(
        &mut self,
        operator: Operator,
        [left, right]: [&Expr; 2],
        scope: Scope<'_>,
    ) -> Term {
        let (span, decisive) = (operator.span, operator.op == Op::Or);
        let (mut sequence, mut tests) = (Sequence::default(), Vec::new());
        let (mut gate, before) = (TokenStream::new(), operands(operator, left));
        for operand in before.iter().chain([&right]) {
            let is_conditional = scope.is_conditional || !tests.is_empty();
            let inside = Scope { is_conditional, ..Scope::new(scope.writing, None, false) };
            let (node, some) = (self.condition_node(operand, inside), self.path(span, "Some"));
            let next = match tests.last() {
                Some(last) => self.call(span, "Gate::then", &[quote!(&#gate), quote!(&mut #last)]),
                None => self.call(span, "gate", &[quote!(#decisive)]),
            };
            gate = sequence.bind(self.fresh("gate", span), next);
            let node = if tests.is_empty() {
                quote_spanned!(site(span)=> #some(#node))
            } else {
                let skip = Lifetime::new(&format!("'{}", self.fresh("skip", span)), site(span));
                let none = self.path(span, "None");
                // Leaving early, unlike a branch, lets the operand's temporaries outlive the test.
                quote_spanned! {site(span)=>
                    #skip: { #some((if #gate.is_settled() { break #skip #none }, #node).1) }
                }
            };
            let test = quote_spanned!(site(span)=> #gate.close(#node));
            let bind = if tests.len() < before.len() { Sequence::bind_mut } else { Sequence::bind };
            tests.push(bind(&mut sequence, self.fresh("test", span), test));
        }

        let join = self.path(span, self.join_of(operator.dotted));
        let logic = |[left, right]: [TokenStream; 2]| {
            self.call(span, "logic", &[left, right, quote!(#decisive), join.clone()])
        };
        let second = tests.split_off(tests.len().div_ceil(2));
        let halves = [tests, second].map(|half| {
            balanced(half, &mut |a, b| self.call(span, "test", &[logic([a, b])]))
                .unwrap_or_default()
        });
        let mut node = sequence.then(span, logic(halves));
        if let Some(own) = scope.own {
            node = own.early(self.fresh("leaf", span), node);
        }
        let name = self.fresh("test", span);
        let leaves = Leaves { nodes: vec![(node, quote!(#name))], ..Leaves::default() };
        Term { is_node: true, ..Term::computed(leaves, quote!(#name)) }
    }
}

/// The operands of the chain that `expr` is. Those at its start that need no gate stay together.
fn operands(operator: Operator, expr: &Expr) -> Vec<&Expr> {
    let is_same = |it: &Operator| it.op == operator.op && it.dotted == operator.dotted;
    let Kind::Binary(inner, left, right) = &expr.kind else { return vec![expr] };
    let mut all = if is_same(inner) { operands(operator, left) } else { return vec![expr] };
    if all.len() == 1 && !right.has_effects() {
        return vec![expr];
    }
    all.push(right);
    all
}

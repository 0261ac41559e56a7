//! Assignments. The indices and the value are evaluated first, and then the target is borrowed.

use proc_macro2::{Ident, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    alias::{self, Target},
    fuse::{Scope, Term},
    reference,
    sequence::Sequence,
    site, Expander,
};
use crate::{
    dialect::Dialect,
    tree::{Assignment, Elemental, Expr, Index, Item, ItemKind, Kind, Op, Operator, Write},
};

/// The right side of a write.
enum Value {
    /// A holder, whose type decides whether it is one value or many.
    Held(TokenStream),
    /// An expression that is evaluated as it is written.
    Lazy(TokenStream),
}

impl Expander {
    pub(super) fn write(&mut self, write: &Write) -> TokenStream {
        let Write { target: place, assignment, .. } = write;
        let (span, at) = (assignment.span, write.value.extent.first);
        let (target, mut sequence) = (Target::of(place), Sequence::default());
        let subscript = match &place.kind {
            Kind::Subscript(base, index) => {
                match self.own_mask(base, index, &target, &mut sequence) {
                    Some(subscript) => subscript,
                    None => self.subscript_mut(base, index, &target, &mut sequence).0,
                }
            }
            _ => {
                let (from, place) =
                    (place.extent.first, self.link_mut(place, &target, &mut sequence).place);
                // In Python and Julia, `name = value` rebinds the name, just as in Rust.
                if self.dialect != Dialect::Fortran && assignment.op.is_none() && !assignment.dotted
                {
                    let value = self.owned(&write.value);
                    return sequence.then(span, quote_spanned!(site(span)=> #place = #value));
                }
                let language = self.language(from);
                quote_spanned!(site(from)=> #place.as_assignable_place().whole(#language))
            }
        };

        let (value, is_held) = match self.right_side(write, &target) {
            Value::Held(holder) => (holder, true),
            Value::Lazy(node) => (self.call(at, "lazy_value", &[node]), false),
        };
        let mut value = sequence.bind(self.fresh("value", at), value);
        let subscript = sequence.bind(self.fresh("target", place.extent.first), subscript);
        if is_held {
            let ladder =
                self.call(at, "candidate", &[reference(at, &subscript), reference(at, &value)]);
            value = sequence
                .bind(self.fresh("values", at), quote_spanned!(site(at)=> #ladder.values(#value)));
        }
        let undotted = self.dialect == Dialect::Julia && !assignment.dotted;
        if undotted && matches!(assignment.op, Some(Op::Mul | Op::Div | Op::Rem)) {
            value = self.call(span, "undotted_value", &[value]);
        }
        let update =
            if write.guard.is_some() { "update::AssignWhere" } else { update(assignment.op) };
        let (fit, update) = (self.path(span, self.fit(*assignment)), self.path(at, update));
        // Under the value, like the calls before it: a bound that fails twice there is reported once.
        let outcome = self.call(at, "write", &[self.language(at), fit, subscript, update, value]);
        sequence.then(span, self.unwrap(span, outcome))
    }

    fn fit(&self, assignment: Assignment) -> &'static str {
        match self.dialect {
            Dialect::Julia if !assignment.dotted && assignment.op.is_none() => "Fit::Pour",
            _ if assignment.dotted || self.dialect.is_python() => "Fit::Broadcast",
            _ => "Fit::Conform",
        }
    }

    /// At most one temporary is made: of the one operand that reads the target, or else of the
    /// whole value.
    fn right_side(&mut self, Write { guard, value, .. }: &Write, target: &Target) -> Value {
        let span = value.extent.first;
        if let Some(constant) = self.constant(value, true).filter(|_| guard.is_none()) {
            return Value::Held(self.call(span, "give", &[constant]));
        }
        if guard.is_none() && (!value.is_operator() || value.leaves().is_empty()) {
            return Value::Held(self.free_holder(value, Some(target)));
        }
        let leaves = guard.iter().chain([value]).flat_map(Expr::leaves);
        let is_lazy = leaves.filter(|leaf| target.is_borrowed_by(leaf)).count() <= 1;
        let writing = is_lazy.then_some(target);
        let node = match guard {
            Some(guard) => {
                let scope = Scope::new(writing, None, true);
                let (mask, value) = (self.condition(guard, scope), self.term(value, scope));
                let (test, result) = (self.taken(span, &mask), self.taken(span, &value));
                let (some, none) = (self.path(span, "Some"), self.path(span, "None"));
                let body = quote_spanned!(site(span)=> if #test { #some(#result) } else { #none });
                let operands =
                    self.merge(span, vec![mask.operands, value.operands], self.join_of(false));
                self.close(span, Term::computed(operands, body))
            }
            None => self.node(value, writing),
        };
        if is_lazy {
            return Value::Lazy(node);
        }
        let whole = self.try_call(span, "evaluate", &[self.language(span), node]);
        Value::Held(self.call(span, "give", &[whole]))
    }

    /// `a[a < 0.0]` as a target: the mask tests each element just before it is written.
    fn own_mask(
        &mut self,
        base: &Expr,
        index: &Index,
        target: &Target,
        sequence: &mut Sequence,
    ) -> Option<TokenStream> {
        let [Item { kind: ItemKind::Value(mask), .. }] = &index.items[..] else { return None };
        let (path, span) = (alias::path(base)?, mask.extent.first);
        let is_base = |leaf: &&Expr| alias::path(leaf).as_ref() == Some(&path);
        let eligible = self.dialect != Dialect::Fortran
            && mask.is_test()
            && !mask.calls_user()
            && !index.has_edge()
            && !may_skip_operands(mask, &is_base)
            && !self.has_limited_operator(mask, &is_base);
        let namesakes: Vec<_> = mask.leaves().into_iter().filter(is_base).collect();
        let all_are_base = namesakes.iter().all(|leaf| alias::share_hygiene(leaf, base));
        namesakes.first().filter(|_| eligible && all_are_base)?;

        let element = match (&base.kind, &path[..]) {
            (Kind::Place(tokens), [name])
                if name != "self" && name.starts_with(char::is_lowercase) =>
            {
                syn::parse2::<Ident>(tokens.clone()).ok()
            }
            _ => None,
        };
        let element = element.unwrap_or_else(|| self.fresh("element", span));
        let Term { operands, body, .. } =
            self.term(mask, Scope::new(Some(target), Some((base, &element)), true));
        let (others, pattern) = self.tree(span, operands);
        let others = sequence.bind(self.fresh("others", span), others);
        let base = self.link_mut(base, target, sequence).base;
        let test = quote_spanned!(site(span)=> |#element, #pattern| #body);
        Some(self.call(span, "own_mask", &[self.language(span), base, quote!(#others), test]))
    }

    /// Whether a mask gives the target to an operator that limits its operands. A test of single
    /// elements would take the target for a scalar there.
    fn has_limited_operator(&self, mask: &Expr, is_base: &dyn Fn(&&Expr) -> bool) -> bool {
        let is_limited = match &mask.kind {
            Kind::Binary(operator, ..) if self.dialect == Dialect::Julia => !operator.dotted,
            Kind::Binary(operator, ..) => {
                operator.op == Op::Mul && mask.leaves().iter().any(|leaf| leaf.as_list().is_some())
            }
            Kind::Elemental(Elemental::Power { dotted }, _) => {
                self.dialect == Dialect::Julia && !dotted
            }
            _ => false,
        };
        let inner = |operand| self.has_limited_operator(operand, is_base);
        (is_limited && mask.leaves().iter().any(is_base))
            || (mask.is_operator() && mask.kind.children().into_iter().any(inner))
    }
}

/// Whether a mask has an `&&` or `||` that may be between scalars, and must then leave its right
/// operands unevaluated. A test of single elements gets all its operands beforehand.
fn may_skip_operands(mask: &Expr, is_base: &dyn Fn(&&Expr) -> bool) -> bool {
    let skips = match &mask.kind {
        Kind::Binary(Operator { op: Op::And | Op::Or, .. }, _, right) => {
            alias::has_effects(right) && !mask.leaves().iter().any(is_base)
        }
        _ => false,
    };
    let inner = |operand| may_skip_operands(operand, is_base);
    skips || (mask.is_operator() && mask.kind.children().into_iter().any(inner))
}

fn update(op: Option<Op>) -> &'static str {
    match op {
        Some(Op::Add) => "update::AddAssign",
        Some(Op::Sub) => "update::SubAssign",
        Some(Op::Mul) => "update::MulAssign",
        Some(Op::Div) => "update::DivAssign",
        Some(Op::Rem) => "update::RemAssign",
        Some(Op::BitAnd) => "update::BitAndAssign",
        Some(Op::BitOr) => "update::BitOrAssign",
        Some(Op::BitXor) => "update::BitXorAssign",
        Some(Op::Shl) => "update::ShlAssign",
        Some(Op::Shr) => "update::ShrAssign",
        _ => "update::Assign",
    }
}

//! Assignments. The indices and the value are evaluated first, and then the target is borrowed.

use proc_macro2::TokenStream;
use quote::{quote, quote_spanned};

use super::{
    alias::Own, detach::TargetPaths, fuse::Scope, reference, sequence::Sequence, site, stretched,
    Expander,
};
use crate::{
    dialect::Dialect,
    tree::{Assignment, Callee, Expr, Index, Item, ItemKind, Kind, Nature, Op, Write},
};

/// The right side of a write.
struct Value {
    tokens: TokenStream,
    /// Whether it is a holder, whose type decides between one value and many, or an expression.
    is_held: bool,
    /// Whether it has slices of the target, and so is put together after that is borrowed.
    is_late: bool,
    /// Its value of the runtime's `syntax`, unless that follows from whether it is a scalar.
    syntax: Option<TokenStream>,
}

impl Expander {
    pub(super) fn write(&mut self, write: &Write) -> TokenStream {
        let Write { target: place, assignment, .. } = write;
        let (span, from, at) = (assignment.span, place.extent.first, write.value.extent.first);
        let (target, mut sequence) = (TargetPaths::of(place), Sequence::default());
        let mut own = self.own(place);
        let mut masked = None;
        let subscript = match &place.kind {
            Kind::Subscript(base, index) => {
                match own.take_if(|own| is_own_mask(index, own, &target)) {
                    Some(own) => {
                        let (borrow, subscript) =
                            self.own_mask(base, index, (&own, &target), &mut sequence);
                        masked = Some((own.written, borrow));
                        subscript
                    }
                    None => self.subscript_mut(base, index, &target, &mut sequence).0,
                }
            }
            _ => {
                let place = self.link_mut(place, &target, &mut sequence).place;
                // In Python and Julia, `name = value` rebinds the name, just as in Rust.
                if self.dialect != Dialect::Fortran && assignment.op.is_none() && !assignment.dotted
                {
                    let value = self.owned(&write.value);
                    return sequence.then(span, quote_spanned!(site(span)=> #place = #value));
                }
                self.bare(
                    from,
                    &quote_spanned!(site(from)=> #place.as_assignable_place().whole().writable()),
                )
            }
        };

        let Value { tokens: mut value, is_held, is_late, syntax } =
            self.right_side(write, &target, own.as_ref(), &mut sequence);
        sequence.append(own.as_ref().map(Own::take_early).unwrap_or_default());
        if !is_late {
            value = sequence.bind(self.fresh("value", at), value);
        }
        if let Some((name, borrow)) = masked {
            sequence.bind(name, borrow);
        }
        let name = own.map_or_else(|| self.fresh("target", from), |own| own.written);
        let mut subscript = sequence.bind(name, subscript);
        if is_late {
            value = sequence.bind(self.fresh("value", at), value);
        }
        let update = match assignment.op {
            _ if write.guard.is_some() => "update::AssignWhere",
            Some(Op::Sub) if write.value.holds_count() => "update::SubCount",
            op => update(op),
        };
        let (fit, mut update) = (self.path(span, self.fit(*assignment)), self.path(at, update));
        let parts = |update: &TokenStream, target: &TokenStream, value: &TokenStream| {
            vec![update.clone(), reference(at, target), reference(at, value)]
        };
        let keeps_element = assignment.dotted || assignment.op.is_some();
        if !place.is_subscript() || (keeps_element && place.may_be_element()) {
            let dotted = self.path(from, if assignment.dotted { "Yes" } else { "No" });
            let choice = self.call(
                from,
                "in_place",
                &[parts(&update, &subscript, &value), vec![dotted]].concat(),
            );
            let within = quote_spanned!(site(from)=> #choice.innermost_target(#subscript));
            let within = self.unwrap(from, within);
            subscript = sequence.bind(self.fresh("target", from), within);
        }
        if is_held {
            let choice = self.call(at, "right_side", &parts(&update, &subscript, &value));
            value = sequence
                .bind(self.fresh("values", at), quote_spanned!(site(at)=> #choice.values(#value)));
        }
        if self.dialect == Dialect::Julia && assignment.op == Some(Op::Mul) {
            let choice = self.call(at, "julia_product", &parts(&update, &subscript, &value)[1..]);
            let product = quote_spanned!(site(at)=> #choice.product_operator());
            update = sequence.bind(self.fresh("update", at), product);
        }
        let syntax = syntax.unwrap_or_else(|| {
            let parts = match write.value.parts().is_empty() {
                true => self.no_parts(at),
                false => self.call(at, "many", &[reference(at, &value)]),
            };
            self.syntax_of(&write.value, Some(parts), Scope::default())
        });
        let choice = self.call(
            span,
            "suiting",
            &[parts(&update, &subscript, &value), vec![syntax]].concat(),
        );
        let suited = quote_spanned!(site(span)=> #choice.suited_values(#value));
        value = sequence.bind(self.fresh("values", at), suited);
        let undotted = self.dialect == Dialect::Julia && !assignment.dotted;
        if undotted && matches!(assignment.op, Some(Op::Mul | Op::Div | Op::Rem)) {
            value = self.call(span, "undotted_value", &[value]);
        }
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

    /// Slices of the target are read in place. Of the other operands that borrow it, one is copied;
    /// if there are more, the whole value is computed first.
    fn right_side(
        &mut self,
        Write { guard, value, .. }: &Write,
        target: &TargetPaths,
        own: Option<&Own>,
        sequence: &mut Sequence,
    ) -> Value {
        let span = value.extent.first;
        let held = |tokens, is_late| Value { tokens, is_held: true, is_late, syntax: None };
        let needs_working = self.needs_working(value, Scope::default());
        if let Some(constant) = self.constant(value, true).filter(|_| guard.is_none()) {
            return held(self.call(span, "hold_value", &[constant]), false);
        }
        if guard.is_none() && (!value.is_operator() || (value.is_all_literals() && !needs_working))
        {
            if let Some(own) = own.filter(|own| own.is_sliced_by(value)) {
                let deferred = self.defer(value, own, Some(target));
                return held(self.resume(span, &deferred, own), true);
            }
            self.table(value, sequence);
            let other = own.filter(|_| !target.is_held_by(value));
            let holder = other.and_then(|own| self.other_value(value, own));
            return held(holder.unwrap_or_else(|| self.free_holder(value, Some(target))), false);
        }
        let parts = || guard.iter().chain([value]);
        let (slices, others): (Vec<_>, Vec<_>) = parts()
            .flat_map(Expr::leaves)
            .partition(|leaf| own.is_some_and(|own| own.is_sliced_by(leaf)));
        let is_copied = |leaf: &&&Expr| target.is_borrowed_by(leaf) && !leaf.is_summary();
        let is_lazy = others.iter().filter(is_copied).count() <= 1
            && !parts().any(|part| calls_with(part, target))
            && (guard.is_some() || !value.is_all_literals());
        let own = own.filter(|_| is_lazy && !slices.is_empty());
        let scope = Scope::new(is_lazy.then_some(target), own, guard.is_some());
        let mask = guard.as_ref().map(|guard| self.condition(guard, scope));
        let scope = Scope { is_side: true, ..scope };
        let mut term = match guard {
            Some(_) => self.term_as(value, "Passed", scope),
            None => self.term(value, scope),
        };
        // Otherwise it is enough to know whether the value is a scalar.
        let has_condition = guard.is_some() || value.parts().len() < value.leaves().len();
        let needs_parts = has_condition || needs_working || value.nature() == Nature::Weak;
        let syntax = needs_parts.then(|| self.exported(value, &mut term, scope, sequence));
        if let Some(mask) = mask {
            term = self.guarded(span, mask, term);
        }
        let node = self.close(span, term);
        if is_lazy {
            return Value {
                tokens: self.call(span, "lazy_value", &[node]),
                is_held: false,
                is_late: own.is_some(),
                syntax,
            };
        }
        let whole = self.try_call(span, "evaluate", &[self.language(span), node]);
        Value { syntax, ..held(self.call(span, "hold_value", &[whole]), false) }
    }

    /// `a[a < 0.0]` as a target: the mutable borrow of its base, and the subscript of that.
    fn own_mask(
        &mut self,
        base: &Expr,
        index: &Index,
        (own, target): (&Own, &TargetPaths),
        sequence: &mut Sequence,
    ) -> (TokenStream, TokenStream) {
        let (item, written) = (&index.items[0], &own.written);
        let (mask, span) = (item.exprs()[0], item.extent.first);
        let term = self.term(mask, Scope::new(Some(target), Some(own), false));
        sequence.append(own.take_early());
        let mask =
            self.try_call(span, "lazy_index", &[self.language(span), self.close(span, term)]);
        let item =
            self.typed_item(item, index, "item", reference(span, &stretched(item.extent, mask)));
        // The mask looks at the borrow, so it comes before the subscript takes that.
        let (mut late, name) = (Sequence::default(), self.fresh("items", span));
        let item = late.bind(name, item);
        let subscript = late.then(span, self.join(quote!(#written), index, item));
        (self.link_mut(base, target, sequence).base, subscript)
    }
}

/// Whether an index is one test of the array that it is written through.
fn is_own_mask(index: &Index, own: &Own, target: &TargetPaths) -> bool {
    let [Item { kind: ItemKind::Value(mask), .. }] = &index.items[..] else { return false };
    mask.is_test()
        && !index.has_edge()
        && !calls_with(mask, target)
        && mask.leaves().iter().any(|leaf| own.is_sliced_by(leaf))
}

/// Whether a function that `expr` applies borrows the target, and would be called during the write.
fn calls_with(expr: &Expr, target: &TargetPaths) -> bool {
    matches!(&expr.kind, Kind::Apply(Callee::User(callee), _) if target.is_borrowed_by(callee))
        || (expr.is_operator() && expr.kind.children().into_iter().any(|it| calls_with(it, target)))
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

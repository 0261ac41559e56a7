//! Turns all the operators of an expression into one closure over a tree of its operands.

use proc_macro2::{Ident, Punct, Spacing, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::Lifetime;

use super::{
    alias, balanced, overlap::Own, reference, sequence::Sequence, site, unless_wrong, Expander,
    Writing,
};
use crate::{
    dialect::Dialect,
    tree::{Elemental, Expr, Kind, Op, Operator},
};

/// How the operands of an expression are treated.
#[derive(Clone, Copy, Default)]
pub struct Scope<'s> {
    /// Operands that borrow this are detached from it.
    pub writing: Writing<'s>,
    /// The array that is written, if its own slices are to be read in place.
    pub own: Option<&'s Own>,
    /// Whether the closure must hold every operator, because it is not called for every element.
    pub guarded: bool,
    /// Whether the closure uses the operands under a branch.
    pub branches: bool,
}

impl<'s> Scope<'s> {
    pub fn new(writing: Writing<'s>, own: Option<&'s Own>, guarded: bool) -> Self {
        Self { writing, own, guarded, branches: guarded }
    }
}

/// The operands met so far, each as a node and the pattern that binds its value.
#[derive(Default)]
pub struct Operands {
    pub nodes: Vec<(TokenStream, TokenStream)>,
    /// The runtime's `Join` between them, if there are several.
    pub join: &'static str,
    /// Whether it is one list literal, which Python's `*` would repeat.
    pub is_list: bool,
    /// Whether the closure calls a user's function, which must see each element only once.
    pub calls: bool,
}

/// A part of the closure's body, and the operands that it uses.
pub struct Term {
    pub operands: Operands,
    pub body: TokenStream,
    /// Whether the body is a place, which arithmetic has to clone.
    pub is_place: bool,
}

impl Term {
    pub fn computed(operands: Operands, body: TokenStream) -> Self {
        Self { operands, body, is_place: false }
    }
}

impl Expander {
    /// The scalar or array that an operator comes to.
    pub(super) fn evaluate(&mut self, expr: &Expr) -> TokenStream {
        let span = expr.extent.first;
        let term = self.term(expr, Scope::default());
        if term.operands.nodes.is_empty() {
            return term.body;
        }
        let node = self.close(span, term);
        self.try_call(span, "evaluate", &[self.language(span), node])
    }

    /// An expression, not yet evaluated.
    pub(super) fn node(&mut self, expr: &Expr, writing: Writing<'_>) -> TokenStream {
        let term = self.term(expr, Scope::new(writing, None, false));
        self.close(expr.extent.first, term)
    }

    /// A mask, not yet evaluated.
    pub(super) fn condition_node(&mut self, expr: &Expr, writing: Writing<'_>) -> TokenStream {
        let term = self.condition(expr, Scope::new(writing, None, false));
        self.close(expr.extent.first, term)
    }

    /// A term that has to be `bool`.
    pub(super) fn condition(&mut self, expr: &Expr, scope: Scope<'_>) -> Term {
        let (span, term) = (expr.extent.first, self.term(expr, scope));
        if expr.is_test() {
            return term;
        }
        let body = self.call(span, "condition", &[self.taken(span, &term)]);
        Term::computed(term.operands, body)
    }

    /// The node that applies a term's body to its operands.
    pub(super) fn close(&self, span: Span, term: Term) -> TokenStream {
        let body = self.taken(span, &term);
        let map = if term.operands.calls { "map_calling" } else { "map" };
        let (node, pattern) = self.tree(span, term.operands);
        self.call(
            span,
            map,
            &[node, quote_spanned!(site(span)=> #[inline(always)] |#pattern| #body)],
        )
    }

    /// The operands as one node, and the pattern that takes its value apart.
    pub(super) fn tree(&self, span: Span, operands: Operands) -> (TokenStream, TokenStream) {
        let Operands { nodes, join, .. } = operands;
        let mut pair = |(left, first), (right, second)| {
            (
                self.call(span, "pair", &[left, right, self.path(span, join)]),
                quote!((#first, #second)),
            )
        };
        balanced(nodes, &mut pair)
            .unwrap_or_else(|| (self.call(span, "no_operands", &[]), quote!(_)))
    }

    /// A term's body as a value.
    pub(super) fn taken(&self, span: Span, term: &Term) -> TokenStream {
        let body = &term.body;
        if term.is_place {
            self.call(span, "copied", &[quote_spanned!(site(span)=> &#body)])
        } else {
            body.clone()
        }
    }

    /// The operands of both sides. Joins of one kind are associative, so they stay one flat list.
    pub(super) fn merge(&self, span: Span, sides: Vec<Operands>, join: &'static str) -> Operands {
        let (mut nodes, calls) = (Vec::new(), sides.iter().any(|side| side.calls));
        for side in sides {
            if side.join == join || side.nodes.len() < 2 {
                nodes.extend(side.nodes);
            } else {
                nodes.push(self.tree(span, side));
            }
        }
        Operands { nodes, join, is_list: false, calls }
    }

    pub(super) fn join_of(&self, dotted: bool) -> &'static str {
        if dotted || self.dialect.is_python() {
            "Join::Broadcast"
        } else {
            "Join::Conform"
        }
    }

    /// The operands of a binary operator, with the limits that its meaning at home sets.
    pub(super) fn sides(
        &self,
        Operator { op, dotted, span }: Operator,
        left: Operands,
        right: Operands,
    ) -> Operands {
        let calls = left.calls || right.calls;
        let single =
            |node, pattern| Operands { nodes: vec![(node, pattern)], calls, ..Operands::default() };
        if op == Op::Mul && self.dialect.is_python() && left.is_list != right.is_list {
            let sides = [left, right].map(|side| {
                if side.is_list {
                    return side;
                }
                let (node, pattern) = self.tree(span, side);
                single(self.call(span, "beside_list", &[node]), pattern)
            });
            return self.merge(span, sides.into(), self.join_of(dotted));
        }
        let undotted = self.dialect == Dialect::Julia && !dotted;
        let both = !left.nodes.is_empty() && !right.nodes.is_empty();
        if undotted
            && both
            && matches!(op, Op::Mul | Op::Div | Op::Rem | Op::Lt | Op::Le | Op::Gt | Op::Ge)
        {
            let ((left, first), (right, second)) = (self.tree(span, left), self.tree(span, right));
            return single(
                self.call(span, "undotted_pair", &[left, right]),
                quote!((#first, #second)),
            );
        }
        let operands = self.merge(span, vec![left, right], self.join_of(dotted));
        if undotted && matches!(op, Op::Eq | Op::Ne) {
            return self.scalars(span, "undotted", operands);
        }
        operands
    }

    /// Operands among which the runtime's `check` refuses any array.
    pub(super) fn scalars(&self, span: Span, check: &str, operands: Operands) -> Operands {
        if operands.nodes.is_empty() {
            return operands;
        }
        let (calls, (node, pattern)) = (operands.calls, self.tree(span, operands));
        let nodes = vec![(self.call(span, check, &[node]), pattern)];
        Operands { nodes, calls, ..Operands::default() }
    }

    pub(super) fn term(&mut self, expr: &Expr, scope: Scope<'_>) -> Term {
        let span = expr.extent.first;
        match &expr.kind {
            Kind::Literal(_) | Kind::Bool(_) => {
                Term::computed(Operands::default(), self.value(expr))
            }
            Kind::Negate(inner) | Kind::Not(inner) | Kind::Complement(inner) => {
                let sign =
                    punctuation(span, if matches!(expr.kind, Kind::Negate(_)) { "-" } else { "!" });
                let inner = self.term(inner, scope);
                let body = self.taken(span, &inner);
                Term::computed(inner.operands, quote_spanned!(site(span)=> (#sign #body)))
            }
            Kind::Binary(operator, left, right) => self.binary(*operator, left, right, scope),
            Kind::Apply(function, arguments) => self.apply(function, arguments, span, scope),
            Kind::Cast(inner, target) if expr.is_operator() => self.cast(inner, target, scope),
            Kind::Elemental(Elemental::Power { dotted }, sides) => {
                self.power(*dotted, sides, scope)
            }
            Kind::Elemental(function, arguments) => {
                let terms: Vec<_> =
                    arguments.iter().map(|argument| self.term(argument, scope)).collect();
                let bodies: Vec<_> = terms.iter().map(|term| self.taken(span, term)).collect();
                let apply = |a, b| match function {
                    Elemental::Mod => quote_spanned!(site(span)=> (#a % #b)),
                    _ => self.call(span, name_of(*function), &[a, b]),
                };
                let body = match function {
                    Elemental::Abs => Some(self.call(span, "abs", &bodies)),
                    _ => balanced(bodies, &mut { apply }),
                };
                let operands = terms.into_iter().map(|term| term.operands).collect();
                Term::computed(
                    self.merge(span, operands, self.join_of(false)),
                    body.unwrap_or_default(),
                )
            }
            _ => self.leaf(expr, scope),
        }
    }

    fn leaf(&mut self, expr: &Expr, scope: Scope<'_>) -> Term {
        let span = expr.extent.first;
        let operand = match scope.own.filter(|own| own.is_sliced_by(expr)) {
            Some(own) => {
                let deferred = self.defer(expr, own, scope.writing);
                let holder = self.resume(span, &deferred, own);
                self.held(expr, &holder)
            }
            None => self.operand(expr, scope.writing),
        };
        let operand = unless_wrong(span, operand, self.callee.as_ref());
        let name = self.fresh("operand", span);
        // Or an operand that has an error would be taken for a scalar.
        let choice = self.call(span, "operand", &[quote!(#name)]);
        let choice = unless_wrong(span, choice, Some(&quote!(#name)));
        let mut node = quote_spanned!(site(span)=> (match #operand { #name => #choice }).leaf());
        if scope.branches {
            node = quote_spanned!(site(span)=> #node.eagerly());
        }
        if expr.has_new_axis() {
            node = self.call(span, "Stretched", &[node]);
        }
        if let Some(own) = scope.own.filter(|own| !own.is_sliced_by(expr)) {
            node = own.early(self.fresh("leaf", span), node);
        }
        let (nodes, is_list) = (vec![(node, quote!(#name))], expr.as_list().is_some());
        let operands = Operands { nodes, is_list, ..Operands::default() };
        Term { operands, body: quote_spanned!(site(span)=> (*#name)), is_place: true }
    }

    fn binary(&mut self, operator: Operator, left: &Expr, right: &Expr, scope: Scope<'_>) -> Term {
        let Operator { op, span, .. } = operator;
        let is_logical = matches!(op, Op::And | Op::Or);
        // Beside the whole target, the left side cannot be a scalar that settles anything.
        let has_target =
            scope.own.is_some_and(|own| [left, right].iter().any(|it| own.is_among(it)));
        if is_logical && alias::has_effects(right) && !scope.guarded && !has_target {
            return self.short_circuit(operator, left, right, scope);
        }
        let terms = [left, right].map(|side| match is_logical {
            true => self.condition(side, Scope { branches: true, ..scope }),
            false => self.term(side, scope),
        });
        let side = |term: &Term| {
            if op.is_comparison() {
                term.body.clone()
            } else {
                self.taken(span, term)
            }
        };
        let ([first, second], sign) =
            (terms.each_ref().map(side), punctuation(span, op.spelling()));
        let is_literal = |side: &Expr| side.leaves().is_empty();
        let body = match [left, right].map(|side| side.integer().is_some()) {
            _ if !(op.is_arithmetic() || op.is_comparison()) => {
                self.unmixed(operator, [left, right], [first, second])
            }
            [false, true] if !is_literal(left) => {
                self.beside(right, op, first, |x, n| quote!(#x #sign #n))
            }
            [true, false] if !is_literal(right) => {
                self.beside(left, op, second, |x, n| quote!(#n #sign #x))
            }
            _ if left.is_constant() || right.is_constant() => {
                let bodies = terms.iter().map(|term| self.taken(span, term)).collect();
                self.with_constants(&[left, right], bodies, 0, |sides| {
                    let (first, second) = (&sides[0], &sides[1]);
                    quote!(#first #sign #second)
                })
            }
            _ if op.is_comparison() && may_be_reference(left, right) => {
                self.compare(operator, [left, right], [first, second])
            }
            _ => self.unmixed(operator, [left, right], [first, second]),
        };
        let [left, right] = terms.map(|term| term.operands);
        Term::computed(self.sides(operator, left, right), quote_spanned!(site(span)=> (#body)))
    }

    /// An operator whose sides the runtime looks at first, to explain types that do not go together.
    fn unmixed(
        &mut self,
        Operator { op, span, .. }: Operator,
        sides: [&Expr; 2],
        [first, second]: [TokenStream; 2],
    ) -> TokenStream {
        let sign = punctuation(span, op.spelling());
        let plain = quote!(#first #sign #second);
        let method = match op {
            _ if sides.iter().any(|side| side.leaves().is_empty()) => return plain,
            Op::Add => "of_add",
            Op::Sub => "of_sub",
            Op::Mul => "of_mul",
            Op::Div => "of_div",
            Op::Rem => "of_rem",
            Op::BitAnd => "of_and",
            Op::BitOr => "of_or",
            Op::BitXor => "of_xor",
            _ => return plain,
        };
        let method = Ident::new(method, site(span));
        let [a, b] = sides.map(|side| self.fresh("side", side.extent.first));
        let choice = self.call(span, "operands", &[reference(span, &a), reference(span, &b)]);
        quote_spanned! {site(span)=>
            match (#first, #second) {
                (#a, #b) => match #choice.#method(#a, #b) { (#a, #b) => #a #sign #b }
            }
        }
    }

    /// A comparison that sees through a `&` on one side.
    fn compare(
        &mut self,
        Operator { op, span, .. }: Operator,
        sides: [&Expr; 2],
        bodies: [TokenStream; 2],
    ) -> TokenStream {
        let (sign, method) =
            (punctuation(span, op.spelling()), Ident::new("comparable", site(span)));
        let spans = sides.map(|side| side.extent.first);
        let [a, b] = spans.map(|span| self.fresh("side", span));
        let [first, second] = [&a, &b].map(|name| quote_spanned!(name.span()=> *#name));
        let choice = self.call(spans[0], "sides", &bodies.map(|body| reference(spans[0], &body)));
        quote_spanned!(site(spans[0])=> match #choice.#method() { (#a, #b) => #first #sign #second })
    }

    /// An operator with an integer `literal` on one side, which is refused if `other` is a float.
    fn beside(
        &mut self,
        literal: &Expr,
        op: Op,
        other: TokenStream,
        apply: impl FnOnce(TokenStream, Ident) -> TokenStream,
    ) -> TokenStream {
        let span = literal.extent.first;
        let (x, n, literal) =
            (self.fresh("other", span), self.fresh("literal", span), self.value(literal));
        let (by_ref, deref) = if op.is_comparison() { ("&", "*") } else { ("", "") };
        let (by_ref, deref) = (punctuation(span, by_ref), punctuation(span, deref));
        let choice = self.call(span, "beside", &[quote_spanned!(site(span)=> &#deref #x)]);
        let result = apply(quote!(#deref #x), n.clone());
        quote_spanned!(site(span)=> { let #x = #by_ref #other; let #n = #choice.literal(#literal); #result })
    }

    /// `&&` or `||` whose right operands must not even be evaluated if a scalar settles it.
    fn short_circuit(
        &mut self,
        operator: Operator,
        left: &Expr,
        right: &Expr,
        scope: Scope<'_>,
    ) -> Term {
        let span = operator.span;
        let [left, right] = [left, right].map(|side| self.condition_node(side, scope.writing));
        let (decisive, join) =
            (operator.op == Op::Or, self.path(span, self.join_of(operator.dotted)));
        let mut sequence = Sequence::default();
        let gate = sequence.bind(
            self.fresh("gate", span),
            self.call(span, "gate", &[left, quote!(#decisive), join]),
        );
        let skip = Lifetime::new(&format!("'{}", self.fresh("skip", span)), site(span));
        let (some, none) = (self.path(span, "Some"), self.path(span, "None"));
        // Leaving early, unlike a branch, lets the right side's temporaries outlive the test.
        let right = quote_spanned! {site(span)=>
            #skip: { #some((if #gate.is_settled() { break #skip #none }, #right).1) }
        };
        let right = sequence.bind(self.fresh("right", span), right);
        let (node, name) =
            (quote_spanned!(site(span)=> #gate.close(#right)), self.fresh("test", span));
        let mut node = sequence.then(span, node);
        if let Some(own) = scope.own {
            node = own.early(self.fresh("leaf", span), node);
        }
        let nodes = vec![(node, quote!(#name))];
        Term::computed(Operands { nodes, ..Operands::default() }, quote!(#name))
    }
}

/// Whether one side of a comparison may be a reference to what the other is.
fn may_be_reference(left: &Expr, right: &Expr) -> bool {
    let is_literal = |side: &Expr| side.leaves().is_empty();
    !(is_literal(left) || is_literal(right) || (left.is_operator() && right.is_operator()))
}

/// What a built-in is called, both as a function of the runtime and as a method of `Exact`.
pub(super) fn name_of(function: Elemental) -> &'static str {
    match function {
        Elemental::Min => "min",
        Elemental::Max => "max",
        Elemental::Mod => "remainder",
        Elemental::Modulo => "modulo",
        Elemental::Abs => "abs",
        Elemental::Power { .. } => "power",
    }
}

fn punctuation(span: Span, text: &str) -> TokenStream {
    let marks = text.chars().enumerate().map(|(at, mark)| {
        let mut mark =
            Punct::new(mark, if at + 1 < text.len() { Spacing::Joint } else { Spacing::Alone });
        mark.set_span(site(span));
        mark
    });
    quote!(#(#marks)*)
}

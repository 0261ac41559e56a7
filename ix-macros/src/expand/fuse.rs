//! Turns all the operators of an expression into one closure over a tree of its operands.

use proc_macro2::{Ident, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{
    alias::Own, balanced, reading::may_be_wrapper, sequence::Sequence, site, unless_wrong,
    Expander, Writing,
};
use crate::{
    dialect::Dialect,
    tree::{Expr, Kind, Op, Operator},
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
    /// Whether its value is computed only for some elements.
    pub is_conditional: bool,
    /// How many costly calls stand around it.
    pub stages: usize,
    /// Whether integers become `isize`, to go with a `begin` or `end`.
    pub beside_edge: bool,
    /// Whether it is within an argument of an element-wise function.
    pub in_argument: bool,
    /// Whether it is adapted to a neighbour, and so may become a float,
    pub is_side: bool,
    /// or is within something that is.
    pub within_side: bool,
    pub in_exponent: bool,
    /// For the values among which a function chooses an index, the variable that holds their type.
    pub exact_like: Option<&'s Ident>,
}

impl<'s> Scope<'s> {
    pub fn new(writing: Writing<'s>, own: Option<&'s Own>, guarded: bool) -> Self {
        Self {
            writing,
            own,
            guarded,
            branches: guarded,
            is_conditional: guarded,
            ..Self::default()
        }
    }
}

/// The operands under the operators met so far, each as a node and the pattern that binds its value.
#[derive(Default)]
pub struct Leaves {
    pub nodes: Vec<(TokenStream, TokenStream)>,
    /// The runtime's `Join` between them, if there are several.
    pub join: &'static str,
    /// Whether it is one list literal, which Python's `*` would repeat.
    pub is_list: bool,
    /// Whether the closure calls a user's function, which must see each element only once.
    pub calls: bool,
}

/// The join of Julia's undotted `*` and its kin, at most one of whose operands is an array.
const ONE_ARRAY: &str = "one array";

/// A part of the closure's body, and the operands that it uses.
pub struct Term {
    pub leaves: Leaves,
    pub body: TokenStream,
    /// Whether the body is a place, which arithmetic has to clone.
    pub is_place: bool,
    /// Whether the body is just the value of its one node, which then needs no closure.
    pub is_node: bool,
}

impl Term {
    pub fn computed(leaves: Leaves, body: TokenStream) -> Self {
        Self { leaves, body, is_place: false, is_node: false }
    }

    pub fn place(leaves: Leaves, body: TokenStream) -> Self {
        Self { is_place: true, ..Self::computed(leaves, body) }
    }
}

impl Expander {
    /// The scalar or array that an operator comes to.
    pub(super) fn evaluate(&mut self, expr: &Expr) -> TokenStream {
        let term = self.term(expr, Scope::default());
        self.evaluated(expr.extent.first, term)
    }

    pub(super) fn evaluated(&mut self, span: Span, term: Term) -> TokenStream {
        if term.leaves.nodes.is_empty() {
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
    pub(super) fn condition_node(&mut self, expr: &Expr, scope: Scope<'_>) -> TokenStream {
        let term = self.condition(expr, scope);
        self.close(expr.extent.first, term)
    }

    /// A term that has to be `bool`.
    pub(super) fn condition(&mut self, expr: &Expr, scope: Scope<'_>) -> Term {
        let (span, term) = (expr.extent.first, self.term(expr, scope));
        if expr.is_test() {
            return term;
        }
        let body = self.call(span, "condition", &[self.taken(span, &term)]);
        Term::computed(term.leaves, body)
    }

    /// A term that is `None`, and is not computed, where a `mask` does not hold.
    pub(super) fn guarded(&self, span: Span, mask: Term, term: Term) -> Term {
        let (test, result) = (self.taken(span, &mask), self.taken(span, &term));
        let (some, none) = (self.path(span, "Some"), self.path(span, "None"));
        let body = quote_spanned!(site(span)=> if #test { #some(#result) } else { #none });
        Term::computed(self.merge(span, vec![mask.leaves, term.leaves], self.join_of(false)), body)
    }

    /// The node that applies a term's body to its operands.
    pub(super) fn close(&self, span: Span, term: Term) -> TokenStream {
        if term.is_node {
            return self.tree(span, term.leaves).0;
        }
        let body = self.taken(span, &term);
        let calls = term.leaves.calls;
        let (node, pattern) = self.tree(span, term.leaves);
        let closure = quote_spanned!(site(span)=> #[inline(always)] |#pattern| #body);
        if !(calls && self.has_threads) {
            return self.call(span, if calls { "map_calling" } else { "map" }, &[node, closure]);
        }
        let pace = self.path(span, "threads::Pace");
        let pace = quote_spanned!(site(span)=> { static PACE: #pace = #pace::new(); &PACE });
        self.call(span, "threads::map_shared", &[node, closure, pace])
    }

    /// The operands as one node, and the pattern that takes its value apart.
    pub(super) fn tree(&self, span: Span, leaves: Leaves) -> (TokenStream, TokenStream) {
        let Leaves { nodes, join, .. } = leaves;
        let mut pair = |(left, first), (right, second)| {
            let node = match join {
                ONE_ARRAY => self.call(span, "undotted_pair", &[left, right]),
                _ => self.call(span, "pair", &[left, right, self.path(span, join)]),
            };
            (node, quote!((#first, #second)))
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
    pub(super) fn merge(&self, span: Span, sides: Vec<Leaves>, join: &'static str) -> Leaves {
        let (mut nodes, calls) = (Vec::new(), sides.iter().any(|side| side.calls));
        // A literal joins nothing, and must not break a chain of another kind.
        let join = match sides.iter().filter(|side| !side.nodes.is_empty()).collect::<Vec<_>>()[..]
        {
            [sole] => sole.join,
            _ => join,
        };
        for side in sides {
            if side.join == join || side.nodes.len() < 2 {
                nodes.extend(side.nodes);
            } else {
                nodes.push(self.tree(span, side));
            }
        }
        Leaves { nodes, join, is_list: false, calls }
    }

    pub(super) fn join_of(&self, dotted: bool) -> &'static str {
        if dotted || self.dialect.is_python() {
            "Join::Broadcast"
        } else {
            "Join::Conform"
        }
    }

    /// The operands of a binary operator, with the limits that its meaning at home sets.
    pub(super) fn join_sides(
        &self,
        Operator { op, dotted, span }: Operator,
        left: Leaves,
        right: Leaves,
    ) -> Leaves {
        let calls = left.calls || right.calls;
        let single =
            |node, pattern| Leaves { nodes: vec![(node, pattern)], calls, ..Leaves::default() };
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
            return self.merge(span, vec![left, right], ONE_ARRAY);
        }
        let leaves = self.merge(span, vec![left, right], self.join_of(dotted));
        if undotted && matches!(op, Op::Eq | Op::Ne) {
            return self.scalars(span, "undotted", leaves);
        }
        leaves
    }

    /// Operands among which the runtime's `check` refuses any array.
    pub(super) fn scalars(&self, span: Span, check: &str, leaves: Leaves) -> Leaves {
        if leaves.nodes.is_empty() {
            return leaves;
        }
        let (calls, (node, pattern)) = (leaves.calls, self.tree(span, leaves));
        let nodes = vec![(self.call(span, check, &[node]), pattern)];
        Leaves { nodes, calls, ..Leaves::default() }
    }

    /// A term, which is an `isize` if it is an integer that meets Julia's `begin` or `end`.
    pub(super) fn term(&mut self, expr: &Expr, scope: Scope<'_>) -> Term {
        if let Some(term) = scope.exact_like.and_then(|like| self.exact_argument(expr, like)) {
            return term;
        }
        // `q .- 2` is converted before it can underflow. A scalar product may be the user's own.
        let is_product = matches!(&expr.kind, Kind::Binary(it, ..)
            if !it.dotted && matches!(it.op, Op::Mul | Op::Div | Op::Rem));
        let is_comparison = matches!(&expr.kind, Kind::Binary(it, ..) if it.op.is_comparison());
        let converts_operands = expr.meets_edge()
            || (scope.beside_edge && expr.is_homogeneous() && !is_product)
            || (is_comparison && expr.kind.children().into_iter().any(Expr::meets_edge));
        let inside = Scope {
            beside_edge: converts_operands && expr.is_operator(),
            is_side: false,
            within_side: scope.is_side || scope.within_side,
            exact_like: None,
            ..scope
        };
        let term = self.plain_term(expr, inside);
        match scope.beside_edge && !converts_operands && !expr.is_all_literals() {
            true => self.signed(expr.extent.first, term),
            false if scope.is_side => self.worked(expr, term, scope),
            false => term,
        }
    }

    fn plain_term(&mut self, expr: &Expr, scope: Scope<'_>) -> Term {
        let span = expr.extent.first;
        match &expr.kind {
            Kind::Literal(_) | Kind::Bool(_) => Term::computed(Leaves::default(), self.value(expr)),
            Kind::Negate(inner) => self.prefix(("-", "Neg"), span, inner, scope),
            Kind::Not(inner) | Kind::Complement(inner) => {
                self.prefix(("!", "Not"), span, inner, scope)
            }
            Kind::Binary(operator, left, right) => self.binary(*operator, left, right, scope),
            Kind::Apply(callee, arguments) => self.apply(callee, arguments, span, scope),
            Kind::Cast(inner, target) if expr.is_operator() => self.cast(inner, target, scope),
            Kind::Power { dotted, sides } => self.power(*dotted, sides, scope),
            _ => {
                let (leaves, name) = self.leaf(expr, scope, false);
                Term::place(leaves, quote_spanned!(site(span)=> (*#name)))
            }
        }
    }

    /// An operand, and the closure's parameter for it. If the reading of a wrapper `is_open`, the
    /// closure has to settle it.
    pub(super) fn leaf(&mut self, expr: &Expr, scope: Scope<'_>, is_open: bool) -> (Leaves, Ident) {
        let (span, mut sequence) = (expr.extent.first, Sequence::default());
        let table = self.table(expr, &mut sequence);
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
        if !expr.is_list() {
            self.parameters.insert(expr, name.clone());
        }
        let may_wrap = may_be_wrapper(expr, Scope { beside_edge: false, ..scope });
        let mut node = self.classified(&operand, &name, may_wrap, is_open);
        if scope.branches {
            node = quote_spanned!(site(span)=> #node.eagerly());
        }
        if expr.has_new_axis() {
            node = self.call(span, "Stretched", &[node]);
        }
        let mut pattern = quote!(#name);
        if let Some(table) = table {
            pattern = quote!((#name, #table));
            node = sequence.then(span, self.call(span, "formula::with_home", &[node, table]));
        }
        if let Some(own) = scope.own.filter(|own| !own.is_sliced_by(expr)) {
            node = own.early(self.fresh("leaf", span), node);
        }
        let (nodes, is_list) = (vec![(node, pattern)], expr.as_list().is_some());
        (Leaves { nodes, is_list, ..Leaves::default() }, name)
    }

    /// The leaf for a reference to an `operand`, which is bound to `name` on the way.
    pub(super) fn classified(
        &self,
        operand: &TokenStream,
        name: &Ident,
        may_wrap: bool,
        is_open: bool,
    ) -> TokenStream {
        let (span, function) = (name.span(), if may_wrap { "operand" } else { "plain_operand" });
        let choice = self.call(span, function, &[quote!(#name)]);
        // Or an operand that has an error would be taken for a scalar.
        let choice = unless_wrong(span, choice, Some(&quote!(#name)));
        let leaf = quote_spanned!(span=> (match #operand { #name => #choice }).leaf());
        if may_wrap && !is_open {
            self.call(span, "alone", &[leaf])
        } else {
            leaf
        }
    }
}

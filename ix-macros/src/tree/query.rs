//! Questions that the checks and the expansion ask of the tree.

use proc_macro2::TokenTree;

use super::{Callee, Expr, Index, Item, ItemKind, Kind, Nature, Op, Slice};
use crate::function::{Arguments, Form, Gives};

/// Whether an integer literal may end in this. The `i` of Julia's `2i` is a factor.
pub fn is_integer_suffix(suffix: &str) -> bool {
    let width = suffix.strip_prefix(['i', 'u']);
    suffix.is_empty() || matches!(width, Some("8" | "16" | "32" | "64" | "128" | "size"))
}

pub fn is_punct(token: &TokenTree, punct: char) -> bool {
    matches!(token, TokenTree::Punct(it) if it.as_char() == punct)
}

impl Kind {
    /// The expressions directly inside it, those of a subscript's index included.
    pub fn children(&self) -> Vec<&Expr> {
        match self {
            Self::Literal(_)
            | Self::Bool(_)
            | Self::Place(_)
            | Self::Temporary(_)
            | Self::Edge(_) => Vec::new(),
            Self::Branch(pieces) => pieces.iter().filter_map(|(_, test)| test.as_ref()).collect(),
            Self::Method(base, _, arguments)
            | Self::Reduced(base, _, arguments)
            | Self::Call(base, arguments)
            | Self::Point(base, arguments)
            | Self::Apply(Callee::User(base), arguments) => {
                [&**base].into_iter().chain(arguments).collect()
            }
            Self::Tuple(all)
            | Self::Join(all)
            | Self::Apply(_, all)
            | Self::Whole(_, all)
            | Self::List(all) => all.iter().collect(),
            Self::Power { sides, .. } => sides.iter().collect(),
            Self::Negate(inner)
            | Self::Not(inner)
            | Self::Complement(inner)
            | Self::Borrow(_, inner)
            | Self::Deref(inner)
            | Self::Starred(inner)
            | Self::Exponent(inner)
            | Self::Cast(inner, _)
            | Self::Field(inner, _)
            | Self::Measure(inner, _)
            | Self::Transpose(inner, _)
            | Self::Try(inner) => vec![inner],
            Self::Binary(_, left, right) => vec![left, right],
            Self::Subscript(base, index) => {
                [&**base].into_iter().chain(index.items.iter().flat_map(Item::exprs)).collect()
            }
            Self::Range(range) => range.start.iter().chain(&range.end).collect(),
            Self::Colon(slice) => slice.parts().collect(),
        }
    }
}

impl Expr {
    /// Whether it applies element by element.
    pub fn is_operator(&self) -> bool {
        matches!(
            self.kind,
            Kind::Negate(_)
                | Kind::Not(_)
                | Kind::Complement(_)
                | Kind::Binary(..)
                | Kind::Power { .. }
                | Kind::Apply(..)
        ) || self.is_element_cast()
    }

    /// Whether it is exact when it forms a position, bound or step.
    pub fn is_arithmetic(&self) -> bool {
        match &self.kind {
            Kind::Binary(operator, ..) => operator.op.is_arithmetic(),
            Kind::Complement(inner) => inner.is_arithmetic() || inner.integer().is_some(),
            Kind::Negate(_) | Kind::Power { .. } => true,
            Kind::Apply(..) => self.function().is_some_and(|it| it.exact.is_some()),
            _ => false,
        }
    }

    /// Whether it is a call that gives one of its arguments, which need not be numbers. Where it
    /// forms an index, the integers among them are exact.
    pub fn is_chosen(&self) -> bool {
        let chooses =
            |form| matches!(form, Form::Each(Arguments::Ordered | Arguments::Alternatives(_)));
        matches!(self.kind, Kind::Apply(..))
            && self.function().is_some_and(|it| it.exact.is_none() && chooses(it.form))
            && self.terms().iter().all(|it| it.nature() != Nature::Weak)
    }

    /// Whether its syntax alone shows that it gives `bool`.
    pub fn is_test(&self) -> bool {
        match &self.kind {
            Kind::Not(inner) | Kind::Complement(inner) => inner.is_test(),
            Kind::Binary(operator, left, right) => {
                let bitwise = matches!(operator.op, Op::BitAnd | Op::BitOr | Op::BitXor);
                operator.op.is_test() || (bitwise && (left.is_test() || right.is_test()))
            }
            _ => self.function().is_some_and(|it| it.gives == Gives::Test),
        }
    }

    /// The operands under its operators, literals aside.
    pub fn leaves(&self) -> Vec<&Self> {
        match &self.kind {
            Kind::Literal(_) | Kind::Bool(_) => Vec::new(),
            Kind::Apply(_, arguments) => arguments.iter().flat_map(Self::leaves).collect(),
            kind if self.is_operator() => {
                kind.children().into_iter().flat_map(Self::leaves).collect()
            }
            _ => vec![self],
        }
    }

    /// Whether it has nothing but literals under its operators.
    pub fn is_all_literals(&self) -> bool {
        self.leaves().is_empty()
    }

    /// Its value, if it is an integer literal with or without a sign.
    pub fn integer(&self) -> Option<i128> {
        match &self.kind {
            Kind::Negate(inner) => inner.integer()?.checked_neg(),
            Kind::Literal(literal) => match syn::Lit::new(literal.clone()) {
                syn::Lit::Int(int) if is_integer_suffix(int.suffix()) => int.base10_parse().ok(),
                _ => None,
            },
            _ => None,
        }
    }

    /// The operand and the signed literal, if it is `operand + 1` or `operand - 1`.
    pub fn as_shift(&self) -> Option<(&Self, i128)> {
        let Kind::Binary(operator, operand, by) = &self.kind else { return None };
        let by = match operator.op {
            Op::Add => by.integer()?,
            Op::Sub => by.integer()?.checked_neg()?,
            _ => return None,
        };
        (!operand.is_operator() && !operand.is_all_literals()).then_some((operand, by))
    }

    /// Whether it is exactly this name or dotted name.
    pub fn is_named(&self, name: &str) -> bool {
        match (&self.kind, name.split_once('.')) {
            (Kind::Place(tokens), None) => tokens.to_string() == name,
            (Kind::Field(base, field), Some((first, last))) => {
                base.is_named(first) && field.to_string().trim_start_matches(['.', ' ']) == last
            }
            _ => false,
        }
    }

    /// What a postfix operator or a `*` is applied to.
    pub fn base(&self) -> Option<&Self> {
        match &self.kind {
            Kind::Field(base, _)
            | Kind::Method(base, ..)
            | Kind::Reduced(base, ..)
            | Kind::Measure(base, _)
            | Kind::Transpose(base, _)
            | Kind::Try(base)
            | Kind::Deref(base)
            | Kind::Subscript(base, _) => Some(base),
            _ => None,
        }
    }

    /// Itself, its base, that one's base, and so on.
    pub fn chain(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |link| link.base())
    }

    pub fn is_subscript(&self) -> bool {
        matches!(self.kind, Kind::Subscript(..))
    }

    /// Whether `ref` and `mut` have something to borrow in its chain.
    pub fn is_borrowable(&self) -> bool {
        self.chain().any(|link| link.is_subscript() || matches!(link.kind, Kind::Transpose(..)))
    }

    /// Whether it is a subscript whose syntax leaves it open that it selects one element.
    pub fn may_be_element(&self) -> bool {
        let is_open = |item: &Item| matches!(item.kind, ItemKind::Value(_) | ItemKind::Spread(_));
        matches!(&self.kind, Kind::Subscript(_, index) if index.items.iter().all(is_open))
    }

    /// Whether it is a subscript that adds an axis, and so is meant to be broadcast.
    pub fn has_new_axis(&self) -> bool {
        let is_new = |item: &Item| matches!(item.kind, ItemKind::NewAxis);
        matches!(&self.kind, Kind::Subscript(_, index) if index.items.iter().any(is_new))
    }

    pub fn is_place(&self) -> bool {
        matches!(
            self.kind,
            Kind::Place(_)
                | Kind::Field(..)
                | Kind::Measure(..)
                | Kind::Deref(_)
                | Kind::Starred(_)
                | Kind::Exponent(_)
        )
    }

    /// Whether it holds a `begin` or `end` that belongs to the subscript around it.
    fn has_edge(&self) -> bool {
        match &self.kind {
            Kind::Edge(_) => true,
            Kind::Subscript(base, _) => base.has_edge(),
            kind => kind.children().into_iter().any(Self::has_edge),
        }
    }

    /// Whether its operands and its result have one type: arithmetic, or a function such as `min`.
    pub fn is_homogeneous(&self) -> bool {
        match &self.kind {
            Kind::Binary(operator, ..) => operator.op.is_arithmetic(),
            Kind::Negate(_) => true,
            Kind::Apply(..) => self.function().is_some_and(|it| it.gives == Gives::SameInteger),
            _ => false,
        }
    }

    /// Whether it takes its type from a `begin` or `end`.
    pub fn meets_edge(&self) -> bool {
        matches!(self.kind, Kind::Edge(_))
            || (self.is_homogeneous() && self.kind.children().into_iter().any(Self::meets_edge))
    }

    /// The lengths of a list literal at each depth, going by its first entries.
    pub fn list_shape(&self) -> Vec<usize> {
        let lists = std::iter::successors(Some(self), |list| list.as_list()?.first());
        lists.map_while(Self::as_list).map(<[Self]>::len).collect()
    }

    /// The entries of a list literal at any depth, in order.
    pub fn list_entries(&self) -> Vec<&Self> {
        self.as_list()
            .map_or_else(|| vec![self], |all| all.iter().flat_map(Self::list_entries).collect())
    }

    pub fn is_list(&self) -> bool {
        matches!(self.kind, Kind::List(_) | Kind::Join(_))
    }

    pub fn as_list(&self) -> Option<&[Self]> {
        match &self.kind {
            Kind::List(entries) => Some(entries),
            _ => None,
        }
    }
}

impl Slice {
    pub fn parts(&self) -> impl Iterator<Item = &Expr> {
        self.start.iter().chain(&self.stop).chain(&self.step)
    }
}

impl Item {
    pub fn exprs(&self) -> Vec<&Expr> {
        match &self.kind {
            ItemKind::Value(expr) | ItemKind::Spread(expr) => vec![expr],
            ItemKind::Slice(slice) => slice.parts().collect(),
            ItemKind::Range(range, step) => [range].into_iter().chain(step.as_deref()).collect(),
            ItemKind::Not(inner) => inner.exprs(),
            ItemKind::Dots | ItemKind::Ellipsis | ItemKind::NewAxis => Vec::new(),
        }
    }

    pub fn has_edge(&self) -> bool {
        self.exprs().into_iter().any(Expr::has_edge)
    }

    /// The first literal position in it that lies below 1.
    pub fn below_one(&self) -> Option<&Expr> {
        match &self.kind {
            ItemKind::Value(Expr { kind: Kind::Join(parts), .. }) => {
                parts.iter().find(|part| part.integer().is_some_and(|it| it < 1))
            }
            ItemKind::Value(value) => value
                .list_entries()
                .into_iter()
                .find(|entry| entry.integer().is_some_and(|it| it < 1)),
            ItemKind::Not(inner) => inner.below_one(),
            _ => None,
        }
    }
}

impl Index {
    pub fn has_edge(&self) -> bool {
        self.items.iter().any(Item::has_edge)
    }

    /// Whether `..` is written more than once, so that each is one axis, as in `s![]`.
    pub fn names_every_axis(&self) -> bool {
        self.items.iter().filter(|item| matches!(item.kind, ItemKind::Dots)).count() > 1
    }

    /// Where its ellipsis stands.
    pub fn ellipsis(&self) -> Option<usize> {
        let dots = !self.names_every_axis();
        self.items.iter().position(|item| match item.kind {
            ItemKind::Dots => dots,
            ref kind => matches!(kind, ItemKind::Ellipsis),
        })
    }
}

//! Where Rust's integer arithmetic departs from Python's or Julia's, and what can be worked out instead.

use super::{is_integer_suffix, number::TALLEST, Callee, Expr, Kind, Nature, Op};

/// What `/` between integers means.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Division {
    /// In Fortran, and under a cast.
    Truncates,
    /// It may have been pasted, or stand for Python's `//`. Between literals it is true division,
    Unclear,
    /// and in an exponent, a literal numerator is enough for that.
    InExponent,
}

/// How integer arithmetic may depart from what it gives at home.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Departure {
    /// It has a true division, or a difference or power that may wrap.
    pub needs_working: bool,
    /// It has such a difference, which unlike a power would not fail loudly.
    pub may_wrap: bool,
    /// It has a quotient or remainder that could be meant in two ways.
    pub is_unclear: bool,
}

impl Division {
    pub fn in_exponent(self) -> Self {
        match self {
            Self::Truncates => self,
            _ => Self::InExponent,
        }
    }
}

impl Expr {
    /// Its [`terms`](Self::terms), each with what `/` means there.
    pub fn terms_under(&self, division: Division) -> Vec<(&Self, Division)> {
        match (&self.kind, self.as_power()) {
            (_, Some([base, power])) => vec![(base, division), (power, division.in_exponent())],
            (Kind::Cast(inner, _), _) if self.is_operator() => vec![(inner, Division::Truncates)],
            _ if self.is_operator() => self.terms().into_iter().map(|it| (it, division)).collect(),
            _ => Vec::new(),
        }
    }

    /// Whether it is a true division of integers, or arithmetic on one.
    pub fn is_fraction(&self, division: Division) -> bool {
        let divides = match (&self.kind, division) {
            (_, Division::Truncates) | (Kind::Apply(Callee::User(_), _), _) => return false,
            (Kind::Binary(it, left, right), _) if it.op == Op::Div => {
                left.is_all_literals()
                    && (right.is_all_literals() || division == Division::InExponent)
            }
            _ => false,
        };
        let has_fraction = |it: &Self| it.is_fraction(division);
        divides
            || self.as_list().is_some_and(|all| all.iter().any(has_fraction))
            || self.terms_under(division).iter().any(|(it, under)| it.is_fraction(*under))
    }

    /// For an expression whose nature is `Whole`.
    pub fn departure(&self, division: Division) -> Departure {
        let (mut needs_working, mut may_wrap, mut is_unclear) =
            (false, false, self.hides_quotient(division));
        match (&self.kind, self.as_power()) {
            // What these are given is Rust's, by the user's own word.
            (Kind::Cast(..) | Kind::Apply(Callee::User(_), _), _) => return Departure::default(),
            (Kind::Binary(it, ..), _) => match it.op {
                Op::Sub => may_wrap = !self.is_open_integer(),
                Op::Div | Op::Rem if self.is_fraction(division) => needs_working = true,
                Op::Div | Op::Rem => is_unclear = division != Division::Truncates,
                _ => {}
            },
            (_, Some([base, power])) => {
                needs_working = base.is_open_integer() || power.integer().is_none_or(|it| it < 0);
            }
            _ => {}
        }
        for (term, under) in self.terms_under(division) {
            let inner = term.departure(under);
            needs_working |= inner.needs_working;
            may_wrap |= inner.may_wrap;
            is_unclear |= inner.is_unclear;
        }
        Departure { needs_working: needs_working || may_wrap, may_wrap, is_unclear }
    }

    /// Whether it is a reduction of quotients, or one picked from a list: `np.sum(k / 2)`.
    fn hides_quotient(&self, division: Division) -> bool {
        fn divides(it: &Expr) -> bool {
            match &it.kind {
                Kind::Binary(operator, ..) if operator.op == Op::Div => true,
                Kind::Cast(..) | Kind::Apply(Callee::User(_), _) => false,
                _ => {
                    (it.is_operator() || it.is_list())
                        && !it.is_test()
                        && it.terms().into_iter().any(divides)
                }
            }
        }
        let is_of_values = |name: &str| {
            matches!(name, "sum" | "prod" | "min" | "max" | "minimum" | "maximum" | "dot")
        };
        division != Division::Truncates
            && match &self.kind {
                Kind::Whole(built_in, all) => {
                    is_of_values(built_in.function.name) && all.iter().any(divides)
                }
                Kind::Method(base, ..) => self.is_method("sum") && divides(base),
                Kind::Reduced(base, ..) => {
                    self.method_name().is_some_and(|it| is_of_values(&it.to_string()))
                        && divides(base)
                }
                Kind::Subscript(base, _) => divides(base),
                _ => false,
            }
    }

    /// The operations of the runtime's `formula` that join its terms, one after another.
    pub fn operations(&self, division: Division) -> Option<&'static str> {
        Some(match &self.kind {
            Kind::Negate(_) => "Minus",
            Kind::Power { .. } if division == Division::Truncates => "WholePower",
            Kind::Power { .. } => "Power",
            Kind::Binary(operator, ..) => match operator.op {
                Op::Add => "Plus",
                Op::Sub => "Minus",
                Op::Mul => "Times",
                Op::Div if self.is_fraction(division) => "Over",
                Op::Div => "Quotient",
                Op::Rem => "Remainder",
                Op::Shl => "ShiftLeft",
                Op::Shr => "ShiftRight",
                Op::BitAnd => "BitAnd",
                Op::BitOr => "BitOr",
                Op::BitXor => "BitXor",
                _ => return None,
            },
            _ => self.function()?.formula?,
        })
    }

    /// Whether the runtime can work it out from its parts.
    pub fn has_formula(&self) -> bool {
        let is_known = match &self.kind {
            Kind::Literal(_) => return self.integer().is_some(),
            _ if !self.is_operator() => return self.nature() != Nature::Weak && !self.is_list(),
            _ if self.height > TALLEST => return false,
            Kind::Cast(_, target) => is_integer_suffix(&target.to_string()),
            _ => self.operations(Division::Truncates).is_some(),
        };
        is_known && self.terms().iter().all(|it| it.has_formula())
    }

    /// Whether a count, a length or a position that ix computes is among its parts.
    pub fn holds_count(&self) -> bool {
        let counts = |link: &Self| {
            matches!(link.kind, Kind::Whole(..) | Kind::Reduced(..) | Kind::Measure(..))
                || link.is_method("sum")
        };
        self.parts().iter().any(|it| it.chain().any(counts))
    }
}

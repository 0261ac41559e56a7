//! What syntax alone shows of the number that an expression gives.

use proc_macro2::Literal;

use super::{is_integer_suffix, Callee, Expr, Kind, Op};
use crate::function::{Alone, Arguments, Form, Gives};

/// Nobody writes taller arithmetic on integer scalars, and a long chain would be slow to build if
/// each of its steps were described.
const TALLEST: usize = 10;

/// In the order in which they absorb each other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nature {
    /// It is an integer scalar if its [`parts`](Expr::parts) are.
    Whole,
    /// It is then a float of no stated type, as `0.5 * n` and `np.sqrt(n)` are.
    Weak,
    Other,
}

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

/// The digits and the suffix of a number.
fn digits(literal: &Literal) -> Option<(String, String)> {
    match syn::Lit::new(literal.clone()) {
        syn::Lit::Int(it) => Some((it.base10_digits().into(), it.suffix().into())),
        syn::Lit::Float(it) => Some((it.base10_digits().into(), it.suffix().into())),
        _ => None,
    }
}

/// The `2.0` of `2j`.
pub fn imaginary_part(literal: &Literal) -> Option<f64> {
    let (digits, _) = digits(literal).filter(|(_, suffix)| suffix.eq_ignore_ascii_case("j"))?;
    digits.parse().ok().filter(|part: &f64| part.is_finite())
}

impl Expr {
    pub fn nature(&self) -> Nature {
        let of_all =
            |all: &[&Self]| all.iter().map(|it| it.nature()).max().unwrap_or(Nature::Whole);
        match &self.kind {
            _ if self.is_operator() && self.height > TALLEST || self.is_test() => Nature::Other,
            Kind::Literal(_) if self.integer().is_some() => Nature::Whole,
            Kind::Literal(it) => match digits(it) {
                Some((_, suffix)) if matches!(&*suffix, "" | "j" | "J") => Nature::Weak,
                _ => Nature::Other,
            },
            Kind::Power { sides, .. } if sides[1].is_float_exponent() => {
                sides[0].nature().max(Nature::Weak)
            }
            Kind::Cast(_, target) if matches!(&*target.to_string(), "f32" | "f64") => Nature::Other,
            // These may make an integer of anything.
            Kind::Cast(..) | Kind::Apply(Callee::User(_), _) if self.is_operator() => {
                let is_scalar = |it: &&Self| it.nature() != Nature::Other;
                if self.terms().iter().all(is_scalar) {
                    Nature::Whole
                } else {
                    Nature::Other
                }
            }
            _ if self.constant().is_some() => Nature::Weak,
            _ => match self.function().filter(|it| matches!(it.form, Form::Each(_))) {
                Some(it) if it.gives == Gives::Test => Nature::Other,
                Some(it) if it.alone == Some(Alone::Floating) => {
                    of_all(&self.terms()).max(Nature::Weak)
                }
                Some(_) => of_all(&self.terms()),
                None if self.is_operator() => {
                    // A mask takes the type of a float beside it.
                    let (masks, numbers): (Vec<_>, Vec<_>) =
                        self.terms().into_iter().partition(|it| it.is_test());
                    match of_all(&numbers) {
                        Nature::Whole if !masks.is_empty() => Nature::Other,
                        nature => nature,
                    }
                }
                None if self.may_be_scalar() => Nature::Whole,
                None => Nature::Other,
            },
        }
    }

    /// The operands that its value is made of. A condition merely chooses among them.
    pub fn terms(&self) -> Vec<&Self> {
        match (&self.kind, self.function().map(|it| it.form)) {
            (Kind::Apply(_, all), Some(Form::Each(Arguments::Alternatives(at)))) => {
                all[at..at + 2].iter().collect()
            }
            (Kind::Apply(_, all), _) => all.iter().collect(),
            (kind, _) => kind.children(),
        }
    }

    /// The leaves whose types settle its [`Nature`].
    pub fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            _ if self.is_test() => Vec::new(),
            _ if self.is_operator() => self.terms().into_iter().flat_map(Self::parts).collect(),
            Kind::Literal(_) => Vec::new(),
            _ if self.nature() == Nature::Weak => Vec::new(),
            _ => vec![self],
        }
    }

    fn may_be_scalar(&self) -> bool {
        match &self.kind {
            Kind::Subscript(..) => self.may_be_element(),
            Kind::Exponent(inner) => inner.may_be_scalar(),
            Kind::Bool(_) | Kind::Tuple(_) | Kind::Colon(_) | Kind::Range(_) => false,
            _ => !self.is_list(),
        }
    }

    /// Whether it is integer arithmetic on literals that have no suffix, and so no type yet.
    pub fn is_open_integer(&self) -> bool {
        match &self.kind {
            Kind::Literal(it) => {
                self.integer().is_some() && digits(it).is_some_and(|(_, suffix)| suffix.is_empty())
            }
            Kind::Cast(..) | Kind::Apply(Callee::User(_), _) => false,
            _ => {
                self.is_operator()
                    && self.nature() == Nature::Whole
                    && self.terms().iter().all(|it| it.is_open_integer())
            }
        }
    }

    /// Whether it is a real literal that is not an integer, with or without a sign.
    pub fn is_float_literal(&self) -> bool {
        match &self.kind {
            Kind::Negate(inner) => inner.is_float_literal(),
            Kind::Literal(it) if imaginary_part(it).is_none() => {
                digits(it).is_some_and(|(_, suffix)| {
                    self.integer().is_none() && (suffix.is_empty() || !is_integer_suffix(&suffix))
                })
            }
            _ => false,
        }
    }

    /// Whether it is a literal to whose power only a float can be raised.
    pub fn is_float_exponent(&self) -> bool {
        self.is_float_literal() || self.integer().is_some_and(|it| it < 0)
    }

    /// Whether there is an imaginary literal under its operators.
    pub fn is_imaginary(&self) -> bool {
        match &self.kind {
            Kind::Literal(it) => imaginary_part(it).is_some(),
            _ => self.nature() == Nature::Weak && self.terms().iter().any(|it| it.is_imaginary()),
        }
    }

    /// Its base and exponent, if it is a power in any spelling.
    pub fn as_power(&self) -> Option<[&Self; 2]> {
        let is_call = self.function().is_some_and(|it| it.form == Form::Each(Arguments::Exponent));
        match &self.kind {
            Kind::Power { sides, .. } => Some(sides.each_ref()),
            Kind::Apply(_, all) if is_call => Some([&all[0], &all[1]]),
            _ => None,
        }
    }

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
        let is_of_values = |name| matches!(name, "sum" | "min" | "max");
        division != Division::Truncates
            && match &self.kind {
                Kind::Whole(built_in, all) => {
                    is_of_values(built_in.function.name) && divides(&all[0])
                }
                Kind::Method(base, ..) => self.is_method("sum") && divides(base),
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

    /// Whether a count or a position that a function of ours computes is among its parts.
    pub fn holds_count(&self) -> bool {
        let counts = |link: &Self| matches!(link.kind, Kind::Whole(..)) || link.is_method("sum");
        self.nature() == Nature::Whole && self.parts().iter().any(|it| it.chain().any(counts))
    }
}

//! What syntax alone shows of the number that an expression gives.

use proc_macro2::Literal;

use super::{is_integer_suffix, Callee, Expr, Kind};
use crate::function::{Arguments, Form, Gives};

/// Nobody writes taller arithmetic on integer scalars, and a long chain would be slow to build if
/// each of its steps were described.
pub(super) const TALLEST: usize = 10;

/// In the order in which they absorb each other.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nature {
    /// It is an integer scalar if its [`parts`](Expr::parts) are.
    Whole,
    /// It is then a float of no stated type, as `0.5 * n` and `np.sqrt(n)` are.
    Weak,
    Other,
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
                Some(it) if it.gives == Gives::Double => Nature::Other,
                Some(it) if it.makes_floats() => of_all(&self.terms()).max(Nature::Weak),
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
}

//! The functions that the macros know by name: what a row of their [`table`] says.
//!
//! The parser looks a call up there, and the expansion follows the row. What a function computes is
//! in the runtime's `function` folder.

mod table;

use std::ops::RangeInclusive;

use self::{
    table::FUNCTIONS,
    Alone::{Floating, Magnitude, Real},
    Form::{Constant, OwnIndex, Product, Reduction, Scan},
    Spelling::{Dotted, Np},
};
use crate::tree::Op;

pub struct Function {
    pub name: &'static str,
    spellings: &'static [Spelling],
    /// As messages show them. They give the arity too: `[, x]` may be left out, and after a last `…`
    /// any more may follow, which are then combined in pairs.
    parameters: &'static str,
    /// Those that are given by name alone.
    keywords: &'static str,
    pub form: Form,
    pub gives: Gives,
    pub cost: Cost,
    /// Its method on the runtime's `Exact`, if it is index arithmetic where it forms an index.
    pub exact: Option<&'static str>,
    /// The operations of the runtime's `formula` that join its integer arguments, one after another.
    pub formula: Option<&'static str>,
    pub alone: Option<Alone>,
    /// Where it is defined, as `file::function`, or for `Np` the name of its method. A bare name is
    /// a function of `np`, and its own name is the default. A type, as `file::Type`, stands in for
    /// `np` in a call that its method does not fit. For a form that [takes arrays](Form::takes_arrays),
    /// it is a type in that form's module.
    pub at: &'static str,
    /// The type that takes the place of that one for a mask.
    pub of_mask: Option<&'static str>,
    /// If that type holds an integer, such as a shift or `ddof`, its default.
    pub setting: Option<i128>,
}

/// How a name has to be written to mean the function.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    /// `np.name(x)`, in every dialect.
    Np,
    /// `name.(x)`, in every dialect, with Julia's meaning.
    Dotted,
    /// `name(x)` in Fortran, in any letter case.
    Fortran,
    /// The same with an expression for its array, as in `lbound((u), 1)`. That has lower bounds of 1.
    FortranOfValue,
    /// The same in `full`, whose rows come before those of `Fortran`. The tree has `Fortran` for it.
    Intrinsic,
    /// `name(x)` in the Julia of `full`. A function of each element takes only scalars this way.
    Julia,
    /// `name(i, j)` in every dialect, where it forms a position, bound or step.
    Index,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// It applies to each element, in the statement's closure.
    Each(Arguments),
    /// It makes one value of all the elements of its first argument, or of each lane along an axis.
    Reduction,
    /// It is a reduction of a vector to one of that vector's own indices.
    OwnIndex,
    /// It makes a new lane of each lane along an axis.
    Scan(DefaultAxis),
    /// It multiplies two arrays.
    Product,
    /// It is NumPy's `.T`.
    Transpose,
    /// It makes index arrays, from arrays or from integers.
    Positions { of_arrays: bool },
    /// It looks at an array's bounds, and not at its elements.
    Inquiry,
    /// It takes an array, and a mask that stays lazy.
    Pack,
    /// It is written with no parentheses.
    Constant,
}

impl Form {
    /// Whether it is a `Function` of the runtime's `whole`.
    pub fn takes_arrays(self) -> bool {
        matches!(self, Reduction | OwnIndex | Scan(_) | Product)
    }
}

/// What an argument after the first is to a function that takes arrays.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Parameter {
    Axis,
    /// Julia's, which a reduction keeps.
    Dims,
    /// Whether NumPy's reduction does.
    KeepDims,
    Mask,
    /// Fortran tells `sum(a, mask)` from `sum(a, dim)` by the type.
    DimOrMask,
    Shift,
    /// Any other setting, or a second array.
    Other,
}

impl Parameter {
    pub fn named(name: &str) -> Self {
        match name {
            "axis" | "dim" => Self::Axis,
            "dims" => Self::Dims,
            "keepdims" => Self::KeepDims,
            "mask" => Self::Mask,
            "shift" => Self::Shift,
            _ => Self::Other,
        }
    }

    pub fn is_axis(self) -> bool {
        matches!(self, Self::Axis | Self::Dims | Self::DimOrMask)
    }
}

/// What a function works along if it is given no axis.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DefaultAxis {
    /// All elements, as a vector.
    Flat,
    /// The same, but the result has the array's shape.
    FlatInShape,
    Literal(i128),
    /// It then takes nothing but a vector.
    OfVector,
}

/// How the arguments of an element-wise function go together.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arguments {
    /// One argument, or several whose types have nothing to do with each other.
    Apart,
    /// Numbers of one type.
    Alike,
    /// A base and its exponent, which may be of another type.
    Exponent,
    /// Values of one type that it does nothing but compare, so they need not be numbers.
    Ordered,
    /// Two values of any one type, from this place on, and a condition that chooses between them.
    Alternatives(usize),
    /// The sides of this operator, which is all that it is.
    Operator(Op),
}

/// What each argument of an element-wise function is made into, before it meets the others.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Alone {
    /// An integer scalar becomes a float.
    Floating,
    /// So does each element of an integer array.
    Real,
    /// A complex number becomes its modulus.
    Magnitude,
}

impl Alone {
    pub fn role(self) -> &'static str {
        match self {
            Floating => "Floating",
            Real => "Real",
            Magnitude => "Magnitude",
        }
    }

    pub fn makes_floats(self) -> bool {
        self != Magnitude
    }
}

/// What the result of an element-wise function is, where the macro needs to know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    /// A `bool`, so the call is a mask.
    Test,
    /// For integers, an integer of their type. Beside Julia's `end`, they all become `isize`.
    SameInteger,
    /// An `f64`, whatever stands beside it.
    Double,
    /// Anything else, such as a float.
    Other,
}

/// What an element-wise function costs beside an addition. A costly one is computed ahead.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Cost {
    Cheap,
    /// It has loops of its own in the runtime, whose `costly` has a type of this name.
    Elementary(&'static str),
    /// It calls the C library,
    Library,
    /// or does so for some exponents.
    Power,
}

const fn row(
    name: &'static str,
    spellings: &'static [Spelling],
    parameters: &'static str,
    form: Form,
) -> Function {
    let (gives, exact, formula, alone) = (Gives::Other, None, None, None);
    let (keywords, at, of_mask, setting) = ("", name, None, None);
    Function {
        name,
        spellings,
        parameters,
        keywords,
        form,
        gives,
        cost: Cost::Cheap,
        exact,
        formula,
        alone,
        at,
        of_mask,
        setting,
    }
}

impl Function {
    const fn gives(self, gives: Gives) -> Self {
        Self { gives, ..self }
    }

    const fn costs(self, cost: Cost) -> Self {
        Self { cost, ..self }
    }

    const fn exact(self, method: &'static str) -> Self {
        Self { exact: Some(method), ..self }
    }

    const fn formula(self, operations: &'static str) -> Self {
        Self { formula: Some(operations), ..self }
    }

    const fn alone(self, alone: Alone) -> Self {
        Self { alone: Some(alone), ..self }
    }

    const fn at(self, path: &'static str) -> Self {
        Self { at: path, ..self }
    }

    const fn named(self, keywords: &'static str) -> Self {
        Self { keywords, ..self }
    }

    const fn of_mask(self, path: &'static str) -> Self {
        Self { of_mask: Some(path), ..self }
    }

    const fn setting(self, default: i128) -> Self {
        Self { setting: Some(default), ..self }
    }

    /// The names of the parameters that have a place, in order.
    pub fn positional(&self) -> impl Iterator<Item = &'static str> {
        self.parameters.split(['[', ']', ',', ' ']).filter(|name| !name.is_empty())
    }

    /// The parameter that may be given by this name.
    pub fn keyword(&self, name: &str) -> Option<&'static str> {
        self.positional().chain(self.keywords.split(' ')).find(|&it| it == name)
    }

    /// Whether it makes a float of an integer scalar.
    pub fn makes_floats(&self) -> bool {
        self.alone.is_some_and(Alone::makes_floats)
    }

    /// Whether it takes any number of arguments, two at a time.
    pub fn folds(&self) -> bool {
        self.parameters.ends_with('…')
    }

    /// The places at which it has to be given `None`. The tree leaves those arguments out.
    pub fn nones(&self) -> impl Iterator<Item = usize> {
        self.parameters.split(", ").enumerate().filter(|it| it.1 == "None").map(|it| it.0)
    }

    /// Whether `at` names a type, whose method is called in place of that of `np`.
    pub fn has_stand_in(&self) -> bool {
        self.at.contains(char::is_uppercase)
    }

    pub fn arity(&self) -> RangeInclusive<usize> {
        let all = self.parameters.split(',').count();
        let least = all - self.parameters.matches(['[', '…']).count();
        least..=if self.folds() { usize::MAX } else { all }
    }
}

impl Spelling {
    /// The rows for a name. They differ in arity.
    pub fn rows(self, name: &str) -> impl Iterator<Item = &'static Function> + Clone + '_ {
        FUNCTIONS.iter().filter(move |it| it.name == name && it.spellings.contains(&self))
    }

    /// The function that a call with so many arguments means.
    pub fn find(self, name: &str, arguments: usize) -> Option<&'static Function> {
        self.find_with(name, arguments, &[])
    }

    /// The same, where the arguments at some places are `None`.
    pub fn find_with(
        self,
        name: &str,
        arguments: usize,
        nones: &[usize],
    ) -> Option<&'static Function> {
        let mut fitting =
            self.rows(name).filter(|it| it.form != Constant && it.arity().contains(&arguments));
        fitting.clone().find(|it| it.nones().eq(nones.iter().copied())).or(fitting.next())
    }

    /// What to say of a call that has the wrong number of arguments.
    pub fn expected(self, name: &str) -> String {
        let usage = |Function { parameters, keywords, .. }: &Function| {
            let keywords: String =
                keywords.split_whitespace().map(|it| format!("[, {it}=]")).collect();
            match self {
                Np => format!("`np.{name}({parameters}{keywords})`"),
                Dotted => format!("`{name}.({parameters})`"),
                _ => format!("`{name}({parameters}{keywords})`"),
            }
        };
        format!("expected {}", self.rows(name).map(usage).collect::<Vec<_>>().join(" or "))
    }
}

#[cfg(test)]
mod tests {
    use super::{Dotted, Np, Spelling::Fortran, FUNCTIONS};

    #[test]
    fn the_parameters_give_the_arity() {
        let counts = |spelling: super::Spelling, name| {
            (0..9).filter(|&count| spelling.find(name, count).is_some()).collect::<Vec<_>>()
        };
        assert_eq!(counts(Np, "clip"), [3]);
        assert_eq!(counts(Np, "arange"), [1, 2, 3]);
        assert_eq!(counts(Np, "where"), [1, 3]);
        assert_eq!(counts(Dotted, "max"), [2, 3, 4, 5, 6, 7, 8]);
        assert_eq!((counts(Np, "pi"), counts(Fortran, "sqrt")), (vec![], vec![]));
    }

    #[test]
    fn no_row_hides_another() {
        for row in FUNCTIONS {
            for spelling in row.spellings {
                let fits = |it: &&super::Function| {
                    it.arity().contains(row.arity().start()) && it.nones().eq(row.nones())
                };
                assert_eq!(spelling.rows(row.name).filter(fits).count(), 1, "{}", row.name);
            }
        }
    }
}

//! The table of every function that the macros know by name.
//!
//! The parser looks a call up here, and the expansion follows the row. What a function computes is
//! in the runtime's `function` folder.

use std::ops::RangeInclusive;

use self::{
    Alone::{Floating, Magnitude},
    Arguments::{Alike, Alternatives, Apart, Exponent, Operator, Ordered},
    Form::{Constant, Each, Inquiry, Pack, Positions, Reduction},
    Gives::{SameInteger, Test},
    Reduces::{Flags, Summands, Values},
    Spelling::{Dotted, Fortran, FortranOfValue, Index, Np},
};
use crate::tree::Op;

#[rustfmt::skip]
static FUNCTIONS: &[Function] = &[
    // arithmetic
    row("abs", &[Np], "x", Each(Alike)).alone(Magnitude).gives(SameInteger).formula("Abs"),
    row("abs", &[Dotted], "x", Each(Alike)).alone(Magnitude).gives(SameInteger).exact("abs").formula("Abs"),
    row("abs", &[Fortran], "a", Each(Ordered)).alone(Magnitude).exact("abs").formula("Abs").at("arithmetic::fortran_abs"),
    row("sign", &[Np], "x", Each(Apart)).formula("Sign"),
    row("sign", &[Dotted], "x", Each(Apart)).formula("Sign").at("arithmetic::julia_sign"),
    row("mod", &[Np], "x, y", Each(Alike)).gives(SameInteger).exact("numpy_modulo").formula("Modulo"),
    row("mod", &[Dotted], "x, y", Each(Alike)).gives(SameInteger).exact("modulo").formula("Modulo").at("arithmetic::julia_mod"),
    row("mod", &[Fortran], "a, p", Each(Operator(Op::Rem))).exact("remainder").formula("Remainder"),
    row("modulo", &[Fortran], "a, p", Each(Ordered)).exact("modulo").formula("Modulo").at("arithmetic::fortran_modulo"),
    row("floor_divide", &[Np], "x, y", Each(Alike)).gives(SameInteger).formula("FloorQuotient"),
    row("square", &[Np], "x", Each(Apart)).gives(SameInteger).formula("Times"),
    row("round", &[Np], "x", Each(Alike)).alone(Floating),
    row("round", &[Np], "x, decimals", Each(Apart)).at("arithmetic::Decimals"),

    // power
    row("power", &[Np], "x, y", Each(Exponent)).formula("Power"),

    // complex
    row("sqrt", &[Np], "x", Each(Alike)).alone(Floating),
    row("exp", &[Np], "x", Each(Alike)).alone(Floating),
    row("log", &[Np], "x", Each(Alike)).alone(Floating),
    row("sqrt", &[Dotted], "x", Each(Alike)).alone(Floating).at("complex::sqrt"),
    row("exp", &[Dotted], "x", Each(Alike)).alone(Floating).at("complex::exp"),
    row("log", &[Dotted], "x", Each(Alike)).alone(Floating).at("complex::log"),
    row("real", &[Np], "z", Each(Alike)).alone(Floating),
    row("imag", &[Np], "z", Each(Alike)).alone(Floating),
    row("conj", &[Np], "z", Each(Alike)).alone(Floating),
    row("angle", &[Np], "z", Each(Alike)).alone(Floating),

    // math
    row("sin", &[Np, Dotted], "x", Each(Alike)).alone(Floating),
    row("cos", &[Np, Dotted], "x", Each(Alike)).alone(Floating),
    row("tan", &[Np, Dotted], "x", Each(Alike)).alone(Floating),
    row("tanh", &[Np, Dotted], "x", Each(Alike)).alone(Floating),
    row("floor", &[Np, Dotted], "x", Each(Alike)).alone(Floating),
    row("ceil", &[Np, Dotted], "x", Each(Alike)).alone(Floating),
    row("arcsin", &[Np], "x", Each(Alike)).alone(Floating),
    row("arccos", &[Np], "x", Each(Alike)).alone(Floating),
    row("arctan", &[Np], "x", Each(Alike)).alone(Floating),
    row("sinh", &[Np], "x", Each(Alike)).alone(Floating),
    row("cosh", &[Np], "x", Each(Alike)).alone(Floating),
    row("log2", &[Np], "x", Each(Alike)).alone(Floating),
    row("log10", &[Np], "x", Each(Alike)).alone(Floating),
    row("log1p", &[Np], "x", Each(Alike)).alone(Floating),
    row("expm1", &[Np], "x", Each(Alike)).alone(Floating),
    row("arctan2", &[Np], "y, x", Each(Alike)).alone(Floating),
    row("hypot", &[Np], "x, y", Each(Alike)).alone(Floating),
    row("isnan", &[Np, Dotted], "x", Each(Alike)).alone(Floating).gives(Test),
    row("isinf", &[Np, Dotted], "x", Each(Alike)).alone(Floating).gives(Test),
    row("isfinite", &[Np, Dotted], "x", Each(Alike)).alone(Floating).gives(Test),

    // order
    row("minimum", &[Np], "x, y", Each(Ordered)).gives(SameInteger).formula("Min"),
    row("maximum", &[Np], "x, y", Each(Ordered)).gives(SameInteger).formula("Max"),
    row("clip", &[Np], "x, low, high", Each(Ordered)).gives(SameInteger).formula("Max Min"),
    row("clip", &[Np], "x, None, high", Each(Ordered)).gives(SameInteger).formula("Min").at("order::NoLow"),
    row("clip", &[Np], "x, low, None", Each(Ordered)).gives(SameInteger).formula("Max").at("order::NoHigh"),
    row("clip", &[Np], "x, None, None", Each(Ordered)).gives(SameInteger).formula("Max").at("order::NoBounds"),
    row("min", &[Dotted], "x, y, …", Each(Ordered)).gives(SameInteger).exact("min").formula("Min").at("order::julia_min"),
    row("max", &[Dotted], "x, y, …", Each(Ordered)).gives(SameInteger).exact("max").formula("Max").at("order::julia_max"),
    row("clamp", &[Dotted], "x, low, high", Each(Ordered)).gives(SameInteger).exact("clamp").formula("Max Min").at("order::julia_clamp"),
    row("min", &[Fortran, Index], "a, b, …", Each(Ordered)).exact("min").formula("Min").at("order::fortran_min"),
    row("max", &[Fortran, Index], "a, b, …", Each(Ordered)).exact("max").formula("Max").at("order::fortran_max"),

    // select
    row("where", &[Np], "condition, x, y", Each(Alternatives(1))).gives(SameInteger),
    row("ifelse", &[Dotted], "condition, x, y", Each(Alternatives(1))).gives(SameInteger).at("select::julia_ifelse"),
    row("merge", &[Fortran], "tsource, fsource, mask", Each(Alternatives(0))).at("select::fortran_merge"),
    row("pack", &[Fortran], "array, mask", Pack).at("select::fortran_pack"),
    row("logical_and", &[Np], "x, y", Each(Apart)).gives(Test),
    row("logical_or", &[Np], "x, y", Each(Apart)).gives(Test),
    row("logical_not", &[Np], "x", Each(Apart)).gives(Test),

    // reduce
    row("sum", &[Np], "a", Reduction(Summands)),
    row("min", &[Np], "a", Reduction(Values)),
    row("max", &[Np], "a", Reduction(Values)),
    row("any", &[Np], "a", Reduction(Values)),
    row("all", &[Np], "a", Reduction(Values)),
    row("count_nonzero", &[Np], "a", Reduction(Values)),
    row("sum", &[Fortran], "array", Reduction(Values)).at("reduce::sum"),
    row("any", &[Fortran], "array", Reduction(Flags)).at("reduce::any"),
    row("all", &[Fortran], "array", Reduction(Flags)).at("reduce::all"),
    row("count", &[Fortran], "array", Reduction(Flags)).at("reduce::fortran_count"),

    // arange, nonzero, mesh
    row("arange", &[Np], "start[, stop][, step]", Positions { of_arrays: false }),
    row("nonzero", &[Np], "mask", Positions { of_arrays: true }),
    row("where", &[Np], "mask", Positions { of_arrays: true }).at("nonzero"),
    row("ix_", &[Np], "a[, b][, c][, d][, e][, f]", Positions { of_arrays: true }),

    // inquiry
    row("size", &[Fortran], "array", Inquiry).at("inquiry::total_size"),
    row("size", &[Fortran], "array, dim", Inquiry).at("inquiry::size"),
    row("lbound", &[Fortran], "array, dim", Inquiry).at("inquiry::lbound"),
    row("ubound", &[Fortran], "array, dim", Inquiry).at("inquiry::ubound"),
    row("lbound", &[FortranOfValue], "array, dim", Inquiry).at("inquiry::value_lbound"),
    row("ubound", &[FortranOfValue], "array, dim", Inquiry).at("inquiry::size"),

    // namespace
    row("pi", &[Np], "", Constant),
    row("inf", &[Np], "", Constant),
    row("nan", &[Np], "", Constant),
];

pub struct Function {
    pub name: &'static str,
    spellings: &'static [Spelling],
    /// As messages show them. They give the arity too: `[, x]` may be left out, and after a last `…`
    /// any more may follow, which are then combined in pairs.
    parameters: &'static str,
    pub form: Form,
    pub gives: Gives,
    /// Its method on the runtime's `Exact`, if it is index arithmetic where it forms an index.
    pub exact: Option<&'static str>,
    /// The operations of the runtime's `formula` that join its integer arguments, one after another.
    pub formula: Option<&'static str>,
    pub alone: Option<Alone>,
    /// Where it is defined, as `file::function`, or for `Np` the name of its method. A bare name is
    /// a function of `np`, and its own name is the default. A type, as `file::Type`, stands in for
    /// `np` in a call that its method does not fit.
    pub at: &'static str,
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
    /// `name(i, j)` in every dialect, where it forms a position, bound or step.
    Index,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Form {
    /// It applies to each element, in the statement's closure.
    Each(Arguments),
    /// It makes one scalar of all the elements of one argument.
    Reduction(Reduces),
    /// It makes index arrays, from arrays or from integers.
    Positions { of_arrays: bool },
    /// It looks at an array's bounds, and not at its elements.
    Inquiry,
    /// It takes an array, and a mask that stays lazy.
    Pack,
    /// It is written with no parentheses.
    Constant,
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
    /// A complex number becomes its modulus.
    Magnitude,
}

impl Alone {
    pub fn role(self) -> &'static str {
        match self {
            Floating => "Floating",
            Magnitude => "Magnitude",
        }
    }
}

/// What the result of an element-wise function is, where the macro needs to know.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Gives {
    /// A `bool`, so the call is a mask.
    Test,
    /// For integers, an integer of their type. Beside Julia's `end`, they all become `isize`.
    SameInteger,
    /// Anything else, such as a float.
    Other,
}

/// What a reduction makes of its argument's elements.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Reduces {
    /// It takes them as they are.
    Values,
    /// It adds them, so those of a test count as 0 and 1.
    Summands,
    /// They have to be `bool`.
    Flags,
}

const fn row(
    name: &'static str,
    spellings: &'static [Spelling],
    parameters: &'static str,
    form: Form,
) -> Function {
    let (gives, exact, formula, alone) = (Gives::Other, None, None, None);
    Function { name, spellings, parameters, form, gives, exact, formula, alone, at: name }
}

impl Function {
    const fn gives(self, gives: Gives) -> Self {
        Self { gives, ..self }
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

    fn arity(&self) -> RangeInclusive<usize> {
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
        let usage = |Function { parameters, .. }: &Function| match self {
            Np => format!("`np.{name}({parameters})`"),
            Dotted => format!("`{name}.({parameters})`"),
            _ => format!("`{name}({parameters})`"),
        };
        format!("expected {}", self.rows(name).map(usage).collect::<Vec<_>>().join(" or "))
    }
}

#[cfg(test)]
mod tests {
    use super::{Dotted, Fortran, Np, FUNCTIONS};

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

//! The arguments of a call, and the parameters that they are given for.

use proc_macro2::Ident;
use syn::Result;

use super::Parser;
use crate::{
    dialect::Dialect,
    function::{Form, Function, Parameter, Spelling},
    tree::{BuiltIn, Expr, Extent, Kind},
};

pub const NO_KEYWORDS: &str =
    "this call takes no keyword arguments; pass the value alone, or to compare, write `==`";

/// What to say of a function that the macro of this `dialect` has only in `full`.
pub fn needs_full(function: &str, dialect: &str) -> String {
    format!("{function} is in `full`, whose macros reserve such names; write `use ix_runtime::full::{dialect};`")
}

/// The `axis=` of `axis=0`.
struct Keyword {
    name: String,
    extent: Extent,
}

pub struct Arguments(Vec<(Option<Keyword>, Expr)>);

impl Parser {
    /// All the tokens, as arguments. In Julia, a `;` may stand before those that have names.
    pub(super) fn arguments(self, value: fn(&mut Self) -> Result<Expr>) -> Result<Arguments> {
        self.all(|parser| {
            let argument = |parser: &mut Self| Ok((parser.keyword_argument(), value(parser)?));
            let (mut all, _) = parser.separated(argument)?;
            if parser.dialect == Dialect::Julia && parser.cursor.sees(";") && parser.sees_keyword(1)
            {
                parser.cursor.skip(1);
                all.extend(parser.separated(argument)?.0);
            }
            Ok(Arguments(all))
        })
    }

    fn sees_keyword(&self, ahead: usize) -> bool {
        let cursor = &self.cursor;
        cursor.ident_at(ahead).is_some()
            && cursor.sees_at(ahead + 1, "=")
            && !cursor.sees_at(ahead + 1, "==")
    }

    /// Whether an argument after the first has a name.
    pub(super) fn has_keyword(&self) -> bool {
        (0..self.cursor.rest().len())
            .any(|at| self.cursor.sees_at(at, ",") && self.sees_keyword(at + 1))
    }

    fn keyword_argument(&mut self) -> Option<Keyword> {
        let name = self.cursor.word_at(0).filter(|_| self.sees_keyword(0))?;
        let name = if self.dialect == Dialect::Fortran { name.to_lowercase() } else { name };
        let extent = self.cursor.ahead(2);
        self.cursor.skip(2);
        Some(Keyword { name, extent })
    }
}

impl Arguments {
    pub fn first_keyword(&self) -> Option<Extent> {
        self.0.iter().find_map(|(keyword, _)| Some(keyword.as_ref()?.extent))
    }

    pub fn starts_unnamed(&self) -> bool {
        matches!(self.0.first(), Some((None, _)))
    }

    /// With the receiver of a method as the first.
    pub fn after(mut self, receiver: Expr) -> Self {
        self.0.insert(0, (None, receiver));
        self
    }

    /// The values, of which none may have a name.
    pub fn unnamed(self) -> Result<Vec<Expr>> {
        self.in_order(&[])
    }

    /// The values, of which those after the first may have one of these `names`.
    pub fn in_order(self, names: &[&str]) -> Result<Vec<Expr>> {
        let value = |(at, (keyword, value)): (usize, (Option<Keyword>, Expr))| match keyword {
            Some(it) if at == 0 || !names.contains(&&*it.name) => Err(it.extent.error(NO_KEYWORDS)),
            _ => Ok(value),
        };
        self.0.into_iter().enumerate().map(value).collect()
    }

    /// A call of the function of the table that has this spelling and `name`.
    pub fn bound(self, spelling: Spelling, name: &Ident, np: Option<Ident>) -> Result<Kind> {
        let word = name.to_string().to_lowercase();
        let refuse = |extent: Extent, why: String| {
            extent.error(format!("{why}{}", spelling.expected(&word)))
        };
        let function = spelling.find(&word, self.0.len()).or(spelling.rows(&word).next());
        let function = function.expect("the caller has looked the name up");

        if let (Spelling::Intrinsic, "real", [_, (_, kind)]) = (spelling, &*word, &self.0[..]) {
            return Err(kind.extent.error(
                "`real` gives the float that the statement needs; drop the kind, or write `dble(n)` or `n as f32`",
            ));
        }
        let (mut names, mut parameters) = (Vec::new(), Vec::new());
        for (at, (keyword, value)) in self.0.iter().enumerate() {
            let name = match keyword {
                Some(Keyword { name, extent }) => function
                    .keyword(name)
                    .filter(|it| !names.contains(it) && has_place(function, it, at))
                    .ok_or_else(|| refuse(*extent, format!("`{name}=` cannot be given here; ")))?,
                None if self.0[..at].iter().any(|it| it.0.is_some()) => {
                    let message = "this must have a name too, or stand before those that do";
                    return Err(value.extent.error(message));
                }
                None => (function.positional().nth(at))
                    .or(function.folds().then_some("…"))
                    .ok_or_else(|| refuse(value.extent, String::new()))?,
            };
            let may_be_mask = keyword.is_none()
                && (at, self.0.len()) == (1, 2)
                && has_optional_dim_and_mask(function);
            let parameter = match Parameter::named(name) {
                _ if may_be_mask && value.is_test() => Parameter::Mask,
                _ if may_be_mask && value.integer().is_none() => Parameter::DimOrMask,
                parameter => parameter,
            };
            check_argument(function, parameter, value, spelling)?;
            names.push(name);
            parameters.push(parameter);
        }
        if !function.positional().take(*function.arity().start()).all(|it| names.contains(&it)) {
            return Err(refuse(Extent::of(name.span()), String::new()));
        }
        let spelling = if spelling == Spelling::Intrinsic { Spelling::Fortran } else { spelling };
        let has_keywords = self.first_keyword().is_some();
        let built_in = BuiltIn {
            np,
            parameters,
            has_keywords,
            ..BuiltIn::new(function, spelling, name.clone())
        };
        Ok(built_in.of(self.0.into_iter().map(|(_, value)| value).collect()))
    }
}

/// Whether a parameter can be given by name at this place. Only settings may come in any order.
fn has_place(function: &Function, parameter: &str, at: usize) -> bool {
    let is_setting = at > 0 && matches!(function.form, Form::Reduction | Form::Scan(_));
    is_setting || function.positional().nth(at) == Some(parameter)
}

fn has_optional_dim_and_mask(function: &Function) -> bool {
    function.positional().skip(*function.arity().start()).eq(["dim", "mask"])
}

fn check_argument(
    function: &Function,
    parameter: Parameter,
    value: &Expr,
    spelling: Spelling,
) -> Result<()> {
    let is_axis = matches!(parameter, Parameter::Axis | Parameter::Dims);
    Err(value.extent.error(match &value.kind {
        Kind::Tuple(_) | Kind::List(_) | Kind::Colon(_) if is_axis => {
            "this takes one axis; for several, put one call inside another"
        }
        _ if is_axis && spelling != Spelling::Np && value.integer().is_some_and(|it| it < 1) => {
            "axes are 1-based here; the first is 1, and none counts from the end"
        }
        _ if function.name == "diff" && is_axis && value.is_named("None") => {
            "`diff` needs an axis; leave it out for the last"
        }
        _ if parameter == Parameter::KeepDims && value.flag().is_none() => {
            "`keepdims` settles the rank of the result, so it must be `True` or `False`"
        }
        _ => return Ok(()),
    }))
}

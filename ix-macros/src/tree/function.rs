//! The functions in the tree, and the questions about them.

use proc_macro2::{Ident, TokenStream, TokenTree};

use super::{Expr, Kind};
use crate::function::{Form, Function, Parameter, Spelling};

/// What is applied to each element.
pub enum Callee {
    /// The `f` of `f.(x)`.
    User(Box<Expr>),
    BuiltIn(BuiltIn),
}

/// A function of the table, as it was written.
pub struct BuiltIn {
    pub function: &'static Function,
    pub spelling: Spelling,
    pub name: Ident,
    /// The user's own token, since `np` may be a variable of theirs.
    pub np: Option<Ident>,
    /// For a function that takes arrays, the parameter that each argument is given for,
    pub parameters: Vec<Parameter>,
    /// and whether any is given by name, as no call in Rust can.
    pub has_keywords: bool,
}

impl BuiltIn {
    pub fn new(function: &'static Function, spelling: Spelling, name: Ident) -> Self {
        let parameters = function.positional().map(Parameter::named).collect();
        Self { function, spelling, name, np: None, parameters, has_keywords: false }
    }

    /// A call of it.
    pub fn of(self, mut arguments: Vec<Expr>) -> Kind {
        match self.function.form {
            Form::Transpose => Kind::Transpose(Box::new(arguments.remove(0)), None),
            Form::Each(_) => Kind::Apply(Callee::BuiltIn(self), arguments),
            _ => Kind::Whole(self, arguments),
        }
    }
}

/// The tokens, without the invisible group around a fragment from another macro.
fn flat(tokens: &TokenStream) -> Vec<TokenTree> {
    match &tokens.clone().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Group(group)] if group.delimiter() == proc_macro2::Delimiter::None => {
            flat(&group.stream())
        }
        all => all.to_vec(),
    }
}

impl Expr {
    /// The function of the table that it calls.
    pub fn built_in(&self) -> Option<&BuiltIn> {
        match &self.kind {
            Kind::Apply(Callee::BuiltIn(built_in), _) | Kind::Whole(built_in, _) => Some(built_in),
            _ => None,
        }
    }

    pub fn function(&self) -> Option<&'static Function> {
        self.built_in().map(|built_in| built_in.function)
    }

    /// Whether it is a new array, or a scalar, that an operator or `pack` computes.
    pub fn is_computed(&self) -> bool {
        self.is_operator() || self.function().is_some_and(|it| it.form == Form::Pack)
    }

    /// Whether it may be an array that a function of ours has made, which only its type tells.
    pub fn may_be_made(&self) -> bool {
        matches!(self.kind, Kind::Transpose(..) | Kind::Reduced(..))
            || self.function().is_some_and(|it| it.form.takes_arrays())
    }

    /// Whether it is, or is picked from, what a reserved name gives that is smaller than its array.
    pub fn is_summary(&self) -> bool {
        self.chain().any(|link| matches!(link.kind, Kind::Reduced(..) | Kind::Measure(..)))
    }

    /// The one name that it is.
    pub fn word(&self) -> Option<Ident> {
        let Kind::Place(tokens) = &self.kind else { return None };
        let [TokenTree::Ident(word)] = &flat(tokens)[..] else { return None };
        Some(word.clone())
    }

    /// Its value, if it is `True` or `False` in Python's spelling or Rust's.
    pub fn flag(&self) -> Option<bool> {
        match self.kind {
            Kind::Bool(flag) => Some(flag),
            _ => ["False", "True"].iter().position(|it| self.is_named(it)).map(|at| at == 1),
        }
    }

    pub fn is_closure(&self) -> bool {
        let Kind::Temporary(tokens) = &self.kind else { return false };
        flat(tokens).first().is_some_and(|it| matches!(it.to_string().as_str(), "|" | "move"))
    }

    /// The name of the method that it calls, if that has no generics.
    pub fn method_name(&self) -> Option<Ident> {
        let (Kind::Method(_, tokens, _) | Kind::Reduced(_, tokens, _)) = &self.kind else {
            return None;
        };
        let [_, TokenTree::Ident(name)] = &flat(tokens)[..] else { return None };
        Some(name.clone())
    }

    pub fn is_method(&self, name: &str) -> bool {
        self.method_name().is_some_and(|it| it == name)
    }

    /// Whether it is a number literal, with or without a sign.
    pub fn is_number(&self) -> bool {
        match &self.kind {
            Kind::Negate(inner) => inner.is_number(),
            Kind::Literal(it) => {
                matches!(syn::Lit::new(it.clone()), syn::Lit::Int(_) | syn::Lit::Float(_))
            }
            _ => false,
        }
    }

    /// Its two names, if it is `np.pi` or its kin.
    pub fn constant(&self) -> Option<(Ident, Ident)> {
        let Kind::Field(base, field) = &self.kind else { return None };
        let [_, TokenTree::Ident(name)] = &flat(field)[..] else { return None };
        let np = base.word().filter(|np| np == "np")?;
        let is_constant = Spelling::Np.rows(&name.to_string()).any(|it| it.form == Form::Constant);
        is_constant.then(|| (np, name.clone()))
    }

    /// Whether it is one of those, or arithmetic on nothing but them and literals.
    pub fn is_constant(&self) -> bool {
        let leaves = self.leaves();
        !leaves.is_empty() && leaves.iter().all(|leaf| leaf.constant().is_some())
    }

    /// Whether it is a cast to a number, or to a plain name that may be an alias of one.
    pub fn is_element_cast(&self) -> bool {
        let Kind::Cast(inner, target) = &self.kind else { return false };
        let is_name = flat(target).iter().all(|token| match token {
            TokenTree::Ident(word) => word != "_" && word != "dyn",
            token => token.to_string() == ":",
        });
        // These cast to pointers and trait objects, or are variants, which need not be `Clone`.
        let is_single = inner.is_closure()
            || matches!(inner.kind, Kind::Borrow(..))
            || matches!(&inner.kind, Kind::Place(path) if is_variant(path));
        !is_single && is_name
    }

    /// Whether it is a `~` that may be on positions as well as on a mask.
    pub fn is_complement(&self) -> bool {
        matches!(self.kind, Kind::Complement(_)) && !self.is_test()
    }
}

/// Whether a path ends in a name such as `Red`.
fn is_variant(path: &TokenStream) -> bool {
    let last = flat(path).last().map(ToString::to_string).unwrap_or_default();
    last.starts_with(char::is_uppercase)
        && last.contains(char::is_lowercase)
        && flat(path).len() > 1
}

//! Dot calls, powers, and the calls that are known by their names.

use proc_macro2::{Group, Ident, TokenStream, TokenTree};
use syn::Result;

use super::{
    arguments::{needs_full, NO_KEYWORDS},
    node, Parser,
};
use crate::{
    dialect::{Dialect, Names},
    elsewhere,
    function::{Arguments, Form, Function, Spelling},
    tree::{Access, BuiltIn, Callee, Expr, Index, Item, ItemKind, Kind, Nature, Slice},
};

fn last_word(tokens: &TokenStream) -> Option<Ident> {
    match tokens.clone().into_iter().last()? {
        TokenTree::Ident(word) => Some(word),
        _ => None,
    }
}

impl Parser {
    /// `callee.(…)`. Only a `bare` name can be a built-in.
    pub(super) fn dot_call(&self, callee: Expr, bare: bool, group: &Group) -> Result<Kind> {
        let arguments = self.inside(group).arguments(Self::expr_or_colon)?.unnamed()?;
        let is_known = |name: &Ident| Spelling::Dotted.rows(&name.to_string()).next().is_some();
        let Some(name) = callee.word().filter(|name| bare && is_known(name)) else {
            if arguments.is_empty() {
                let message = "a dot call needs an argument to take its shape from; \
                               to fill an array, call `a.mapv_inplace(|_| f())`";
                return Err(syn::Error::new(group.span(), message));
            }
            return Ok(Kind::Apply(Callee::User(Box::new(callee)), arguments));
        };
        let (spelling, word) = (Spelling::Dotted, name.to_string());
        match spelling.find(&word, arguments.len()) {
            Some(function) => Ok(BuiltIn::new(function, spelling, name).of(arguments)),
            None => Err(callee.extent.error(format!(
                "{}; to call a function of your own, write `({name}).(…)`",
                spelling.expected(&word)
            ))),
        }
    }

    /// Under `@.`, Julia would apply `sum` and its kin to each element, which is never meant.
    pub(super) fn refuse_dotted_whole(&self, callee: &Expr, bare: bool) -> Result<()> {
        let name = callee.word().filter(|_| bare && self.names == Names::Reserved);
        let name = name.map(|it| it.to_string()).unwrap_or_default();
        if Spelling::Julia.rows(&name).all(|it| matches!(it.form, Form::Each(_))) {
            return Ok(());
        }
        Err(callee.extent.error(format!(
            "`@.` would call `{name}` on each element; to take the whole array, write `${name}(…)`"
        )))
    }

    /// `base.name(…)`, which is NumPy's function if the base is `np` and the arguments fit.
    pub(super) fn method(&self, base: Expr, tokens: TokenStream, group: &Group) -> Result<Kind> {
        let name = last_word(&tokens);
        let word = name.as_ref().map(Ident::to_string).unwrap_or_default();
        let inside = Self { takes_ranges: !base.is_named("np"), ..self.inside(group) };
        let arguments = inside.arguments(Self::expr)?;
        let (spelling, np) = (Spelling::Np, base.word().filter(|it| it == "np"));
        let form = spelling.rows(&word).next().map(|it| it.form);
        if let (Some(keyword), Some(name)) = (arguments.first_keyword(), &name) {
            let is_function = np.is_some() && arguments.starts_unnamed();
            let absent = elsewhere::path_of(&base, name).filter(|_| form.is_none());
            return match (absent, form) {
                (Some(path), _) => Err(syn::Error::new(name.span(), elsewhere::lacking(&path))),
                (_, Some(_)) if is_function => arguments.bound(spelling, name, np),
                (_, Some(Form::Reduction | Form::Scan(_))) => {
                    arguments.after(base).bound(spelling, name, None)
                }
                _ => Err(keyword.error(NO_KEYWORDS)),
            };
        }
        let mut arguments = arguments.unnamed()?;
        let (Some(np), Some(name)) = (np, name) else {
            let is_reserved = self.reserves_attributes()
                && form == Some(Form::Reduction)
                && matches!(&arguments[..], [] | [_])
                && !arguments.iter().any(|it| it.is_closure() || it.is_named("None"));
            let kind = if is_reserved { Kind::Reduced } else { Kind::Method };
            return Ok(kind(Box::new(base), tokens, arguments));
        };
        // No method of a user's can be named by a keyword.
        let is_keyword = word == "mod" || word == "where";
        let nones: Vec<_> =
            (0..arguments.len()).filter(|&at| arguments[at].is_named("None")).collect();
        match spelling.find_with(&word, arguments.len(), &nones) {
            Some(function) if is_keyword || !is_plain_call(function.form, &arguments) => {
                if function.nones().next().is_some() {
                    arguments.retain(|it| !it.is_named("None"));
                }
                let built_in = BuiltIn { np: Some(np), ..BuiltIn::new(function, spelling, name) };
                Ok(match !is_keyword && is_computed_once(function, &arguments) {
                    true => Kind::Whole(built_in, arguments),
                    false => built_in.of(arguments),
                })
            }
            None if is_keyword => Err(syn::Error::new(name.span(), spelling.expected(&word))),
            _ => Ok(Kind::Method(Box::new(base), tokens, arguments)),
        }
    }

    /// Whether NumPy's attributes and methods are reserved.
    pub(super) fn reserves_attributes(&self) -> bool {
        self.names == Names::Reserved && self.dialect.is_python()
    }

    /// `callee(…)`, which in Julia may be `CartesianIndex(i, j)`, or if it is `bare`, a built-in.
    pub(super) fn call(&self, callee: Expr, bare: bool, group: &Group) -> Result<Kind> {
        let inside = Self { takes_ranges: true, ..self.inside(group) };
        let is_julias = |name: &Ident| Spelling::Julia.rows(&name.to_string()).next().is_some();
        let name =
            callee.word().filter(|it| self.dialect == Dialect::Julia && bare && is_julias(it));
        if let (Some(name), Names::Reserved) = (&name, self.names) {
            return inside.arguments(Self::expr_or_colon)?.bound(Spelling::Julia, name, None);
        }
        let arguments = inside.arguments(Self::expr)?;
        if let (Some(name), Some(keyword)) = (name, arguments.first_keyword()) {
            return Err(keyword.error(needs_full(&format!("Julia's `{name}`"), "julia")));
        }
        let mut arguments = arguments.unnamed()?;
        let is_point = self.names_point(&callee);
        let mut coordinates = match &mut arguments[..] {
            [Expr { kind: Kind::Tuple(all), .. }] if is_point => std::mem::take(all),
            [sole] if is_point && (sole.integer().is_some() || sole.is_arithmetic()) => arguments,
            [_, _, ..] if is_point => arguments,
            _ => return Ok(Kind::Call(Box::new(callee), arguments)),
        };
        coordinates.iter_mut().for_each(make_exact);
        Ok(Kind::Point(Box::new(callee), coordinates))
    }

    pub(super) fn names_point(&self, callee: &Expr) -> bool {
        self.dialect == Dialect::Julia
            && matches!(&callee.kind, Kind::Place(path)
                if last_word(path).is_some_and(|it| it == "CartesianIndex"))
    }

    /// An operand, and its exponent if it has one.
    pub(super) fn power(&mut self) -> Result<Expr> {
        let start = self.cursor.at;
        let base = self.postfix()?;
        let (cursor, julia) = (&self.cursor, self.dialect == Dialect::Julia);
        let (dotted, len) = match julia {
            true if cursor.sees(".") && cursor.sees_at(1, "^") => (true, 2),
            true if cursor.sees("^") => (self.is_dotted, 1),
            // rustfmt may part the two stars.
            false if cursor.sees("*") && cursor.sees_at(1, "*") => (false, 2),
            _ => return Ok(base),
        };
        if cursor.sees_at(len, "=") {
            return Ok(base);
        }
        self.cursor.skip(len);
        let mut exponent = self.unary()?;
        if !julia {
            guard_exponent(&mut exponent);
        }
        self.node(start, Kind::Power { dotted, sides: Box::new([base, exponent]) })
    }

    /// Applies Rust's `*` or `&`, which binds tighter than a power.
    pub(super) fn pointer(
        &mut self,
        start: usize,
        prefix: impl FnOnce(Box<Expr>) -> Kind,
    ) -> Result<Kind> {
        let first = self.cursor.at;
        let inner = self.unary()?;
        let is_whole = self.cursor.at == first + 1;
        match inner.kind {
            Kind::Power { dotted, sides } if !is_whole => {
                let [base, exponent] = *sides;
                let base = node(self.cursor.extent(start), prefix(Box::new(base)))?;
                Ok(Kind::Power { dotted, sides: Box::new([base, exponent]) })
            }
            _ => Ok(prefix(Box::new(inner))),
        }
    }
}

/// rustfmt turns `x**k` into `x * *k`, so the operand that follows the stars must be no pointer.
fn guard_exponent(exponent: &mut Expr) {
    if let Kind::Power { sides, .. } = &mut exponent.kind {
        return guard_exponent(&mut sides[0]);
    }
    let is_known =
        exponent.is_all_literals() || exponent.is_constant() || exponent.built_in().is_some();
    if !(is_known || exponent.is_operator() || exponent.is_list()) {
        let inner =
            Expr { kind: std::mem::replace(&mut exponent.kind, Kind::Bool(false)), ..*exponent };
        (exponent.kind, exponent.height) = (Kind::Exponent(Box::new(inner)), exponent.height + 1);
    }
}

/// Whether a call of literals is an operand, and is so computed before the loop. One that may divide
/// integers or overflow stays an operator, which has its home value beside a float.
fn is_computed_once(function: &Function, arguments: &[Expr]) -> bool {
    let is_plain = |it: &Expr| it.integer().is_some() || it.nature() != Nature::Whole;
    let may_grow = matches!(function.form, Form::Each(Arguments::Exponent | Arguments::Apart))
        && arguments.iter().all(|it| it.nature() == Nature::Whole);
    let stays_exact = !may_grow && arguments.iter().all(is_plain);
    arguments.iter().all(Expr::is_all_literals) && (function.makes_floats() || stays_exact)
}

/// Whether the arguments of `np.name(…)` are to be passed as Rust would, for `np` may be a variable.
fn is_plain_call(form: Form, arguments: &[Expr]) -> bool {
    let is_rust = |it: &Expr| match it.kind {
        Kind::Borrow(access, ref inner) => {
            access == Access::Unique || matches!(form, Form::Each(_)) || inner.is_closure()
        }
        _ => it.is_closure(),
    };
    let lacks_array =
        || arguments[0].is_all_literals() || arguments.iter().any(|it| it.is_named("None"));
    arguments.iter().any(is_rust) || (form.takes_arrays() && lacks_array())
}

/// Turns each bare `min` and `max` that forms a position, bound or step into index arithmetic.
pub(super) fn make_index_exact(index: &mut Index) {
    fn item(it: &mut Item) {
        match &mut it.kind {
            ItemKind::Value(value) => make_exact(value),
            ItemKind::Slice(slice) => make_slice_exact(slice),
            ItemKind::Range(range, step) => {
                [range].into_iter().chain(step.as_deref_mut()).for_each(make_exact);
            }
            ItemKind::Not(inner) => item(inner),
            ItemKind::Dots | ItemKind::Ellipsis | ItemKind::NewAxis | ItemKind::Spread(_) => {}
        }
    }
    index.items.iter_mut().for_each(item);
}

pub(super) fn make_slice_exact(Slice { start, stop, step }: &mut Slice) {
    [start, stop, step].into_iter().flatten().for_each(make_exact);
}

fn make_exact(expr: &mut Expr) {
    if let Kind::Call(callee, terms) = &mut expr.kind {
        let is_term = |it: &Expr| !it.is_closure() && !matches!(it.kind, Kind::Borrow(..));
        let (spelling, Some(name)) = (Spelling::Index, callee.word()) else { return };
        let function = spelling.find(&name.to_string(), terms.len());
        let Some(function) = function.filter(|_| terms.iter().all(is_term)) else { return };
        expr.kind = BuiltIn::new(function, spelling, name).of(std::mem::take(terms));
    }
    match &mut expr.kind {
        Kind::Negate(inner) | Kind::Complement(inner) => make_exact(inner),
        Kind::Binary(operator, left, right) if operator.op.is_arithmetic() => {
            make_exact(left);
            make_exact(right);
        }
        Kind::Power { sides, .. } => sides.iter_mut().for_each(make_exact),
        // Under a dot call or `np.mod`, a bare `min` is the user's own.
        Kind::Apply(
            Callee::BuiltIn(BuiltIn {
                function,
                spelling: Spelling::Fortran | Spelling::Index | Spelling::Julia,
                ..
            }),
            all,
        ) if function.exact.is_some() => {
            all.iter_mut().for_each(make_exact);
        }
        Kind::List(all) | Kind::Join(all) => all.iter_mut().for_each(make_exact),
        Kind::Range(range) => range.start.iter_mut().chain(&mut range.end).for_each(make_exact),
        _ => {}
    }
}

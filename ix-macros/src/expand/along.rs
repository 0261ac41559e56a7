//! Calls of the functions that take arrays whole; see the runtime's `function::whole` and `along`.

use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{quote, quote_spanned};

use super::{items::wide, reference, site, stretched, Expander};
use crate::{
    function::{DefaultAxis, Form, Function, Parameter, Spelling},
    tree::{BuiltIn, Expr, Nature},
};

/// The greatest rank that the runtime counts in types.
const HIGHEST_RANK: u128 = 16;

/// An argument after the first, and the variable that holds its value.
pub struct Given<'e> {
    pub parameter: Parameter,
    pub expr: &'e Expr,
    pub name: Ident,
}

/// A function, and what is known of it where it is called.
pub struct Call<'c> {
    function: &'static Function,
    spelling: Spelling,
    span: Span,
    array: &'c Expr,
    given: &'c [Given<'c>],
    keeps_axis: bool,
    /// Whether its axis is given as `None`.
    is_flat: bool,
    is_masked: bool,
}

impl<'c> Call<'c> {
    pub fn new(
        function: &'static Function,
        spelling: Spelling,
        span: Span,
        array: &'c Expr,
        given: &'c [Given<'c>],
    ) -> Self {
        let (keeps_axis, is_flat, is_masked) = Default::default();
        Self { function, spelling, span, array, given, keeps_axis, is_flat, is_masked }
    }
}

impl Expander {
    /// `np.sum(a, axis=k)` and its kin, in any spelling.
    pub(super) fn of_arrays(&mut self, built_in: &BuiltIn, arguments: &[Expr]) -> TokenStream {
        let BuiltIn { function, spelling, name, np, parameters, has_keywords } = built_in;
        let (at, span) = (name.span(), site(name.span()));
        let rest = parameters.iter().copied().zip(arguments).skip(1);
        let find = |parameter| rest.clone().find(|it| it.0 == parameter).map(|it| it.1);
        let (array, mask) = (&arguments[0], find(Parameter::Mask));
        let keeps_axis = find(Parameter::KeepDims).and_then(Expr::flag) == Some(true)
            || find(Parameter::Dims).is_some();
        let is_flat = find(Parameter::Axis).is_some_and(|it| it.is_named("None"));
        let given = rest.clone().filter(|(parameter, _)| match parameter {
            Parameter::Mask | Parameter::KeepDims => false,
            Parameter::Axis => !is_flat,
            _ => true,
        });
        let given =
            given.map(|(parameter, expr)| Given { parameter, expr, name: self.fresh("given", at) });
        let given: Vec<_> = given.collect();

        // With no keywords, it may be a method of a variable, which gets plain values.
        let variable = np.as_ref().filter(|_| !has_keywords);
        let needs_shape = function.form != Form::Reduction || keeps_axis || !given.is_empty();
        let first = match (mask, spelling) {
            (Some(mask), _) => self.masked_values(array, mask),
            (None, Spelling::Fortran) => self.fortran_values(array),
            (None, _) => self.values_of(array, needs_shape, variable),
        };
        let others = given.iter().map(|it| match function.form {
            Form::Product => self.values_of(it.expr, true, variable),
            _ => self.setting(it, variable),
        });
        let others: Vec<_> = others.collect();

        let (values, is_masked) = (self.fresh("values", array.extent.first), mask.is_some());
        let call = Call::new(function, *spelling, at, array, &given);
        let call = Call { keeps_axis, is_flat, is_masked, ..call };
        let names: Vec<_> = given.iter().map(|it| &it.name).collect();
        let result = match variable {
            Some(np) => {
                let choice = self.namespace(np);
                let function = self
                    .function(&call, quote_spanned!(span=> #choice.summands_of_argument(&#values)));
                let first =
                    self.unwrap(at, quote_spanned!(span=> #choice.applied(#function, #values)));
                let call = quote_spanned!(span=> #np.#name(#values #(, #names)*));
                let call = self.with_methods_taking(names.len() + 1, span, call);
                quote_spanned!(span=> match #first { #values => #call })
            }
            None => {
                let function =
                    self.function(&call, self.call(at, "summands", &[reference(at, &values)]));
                let certain = self.path(at, "Certain");
                self.unwrap(at, quote_spanned!(span=> #certain.applied(#function, #values)))
            }
        };
        // An `np` that is not needed still counts as used.
        let np = np.iter().filter(|_| variable.is_none());
        quote_spanned!(span=> (match (#first, #(#others,)* #(&#np,)*) { (#values, #(#names,)* ..) => #result }))
    }

    /// An axis or an integer. Arithmetic that forms a shift is exact, as in an index.
    fn setting(
        &mut self,
        &Given { parameter, expr, .. }: &Given<'_>,
        variable: Option<&Ident>,
    ) -> TokenStream {
        let at = expr.extent.first;
        let is_exact =
            expr.is_arithmetic() && expr.integer().is_none() && expr.nature() == Nature::Whole;
        match (parameter, variable) {
            (Parameter::DimOrMask, _) => self.node(expr, None),
            (_, None) if is_exact => self.part(expr, "integer"),
            (Parameter::Shift, Some(np)) if is_exact => {
                let (choice, exact) = (self.namespace(np), self.exact_scalar(expr));
                self.unwrap(at, quote_spanned!(site(at)=> #choice.exact_setting(#exact, 0)))
            }
            _ => self.value(expr),
        }
    }

    /// A `call` of a method of `np`, with the trait for so many arguments in scope.
    fn with_methods_taking(&self, count: usize, span: Span, call: TokenStream) -> TokenStream {
        let methods = match count {
            1 => return call,
            2 => Ident::new("TakingTwo", span),
            _ => Ident::new("TakingThree", span),
        };
        let krate = &self.krate;
        quote_spanned!(span=> { use #krate::__private::#methods as _; #call })
    }

    /// The runtime's `Function` for a call. `summands` is the choice between numbers and a mask.
    pub(super) fn function(&self, call: &Call<'_>, summands: TokenStream) -> TokenStream {
        let Call { function, span, given, .. } = *call;
        let is_axis = |it: &&Given<'_>| it.parameter.is_axis();
        let (axis, setting) = (given.iter().find(is_axis), given.iter().find(|it| !is_axis(it)));
        let module = match function.form {
            Form::Scan(_) => "scan",
            Form::Product => "product",
            _ => "reducers",
        };
        let setting = setting.map(|it| quote!(#it)).or(function.setting.map(|it| wide(span, it)));
        let made = |name| {
            let path = self.path(span, &format!("{module}::{name}"));
            setting.iter().fold(path, |path, it| quote_spanned!(site(span)=> #path(&#it)))
        };
        let mut inner = match function.of_mask.map(made) {
            // Syntax can show a mask before its type is inferred.
            Some(of_mask) if call.array.is_test() => of_mask,
            Some(of_mask) => {
                let of_numbers = made(function.at);
                quote_spanned!(site(span)=> #summands.for_summands(#of_numbers, #of_mask))
            }
            None => made(function.at),
        };
        if call.is_masked {
            inner = self.call(span, "reducers::Masked", &[inner]);
        }
        let (name, default) = match function.form {
            Form::Product => return inner,
            Form::OwnIndex => return self.call(span, "reduce::OwnIndex", &[inner]),
            Form::Scan(DefaultAxis::FlatInShape) if axis.is_none() => {
                ("scan::ScanInShape", DefaultAxis::Flat)
            }
            Form::Scan(default) => ("scan::Scan", default),
            _ if call.keeps_axis => ("reduce::ReduceKeeping", DefaultAxis::Flat),
            _ => ("reduce::Reduce", DefaultAxis::Flat),
        };
        let axis = match (axis, default) {
            (Some(Given { parameter: Parameter::DimOrMask, name, .. }), _) => {
                return self.call(span, "reduce::by_dim_or_mask", &[inner, quote!(#name)]);
            }
            (Some(it), _) => {
                let axis =
                    self.axis(it.expr.extent.first, call.spelling, quote!(#it), it.expr.integer());
                stretched(it.expr.extent, axis)
            }
            _ if call.is_flat => self.path(span, "along::Flat"),
            (None, DefaultAxis::Literal(it)) => {
                self.axis(span, call.spelling, wide(span, it), Some(it))
            }
            (None, DefaultAxis::OfVector) => {
                self.call(span, "along::One", &[self.path(span, "along::OfVector")])
            }
            (None, DefaultAxis::Flat | DefaultAxis::FlatInShape) => self.path(span, "along::Flat"),
        };
        self.call(span, name, &[inner, axis])
    }

    /// An axis by its `number`. If that is a `literal`, the rank is checked against it.
    fn axis(
        &self,
        span: Span,
        spelling: Spelling,
        number: TokenStream,
        literal: Option<i128>,
    ) -> TokenStream {
        let is_from_zero = spelling == Spelling::Np;
        let numbering = if is_from_zero { "along::FromZero" } else { "along::FromOne" };
        let mut axis = self.call(span, numbering, &[reference(span, &number)]);
        if let Some(literal) = literal {
            let needed = literal.unsigned_abs() + u128::from(is_from_zero && literal >= 0);
            let (needed, literal) =
                (Literal::u128_unsuffixed(needed.min(HIGHEST_RANK)), wide(span, literal));
            let (function, rank) = (self.path(span, "along::literal"), self.path(span, "Rank"));
            axis = quote_spanned!(site(span)=> #function::<#rank<#needed>, { #literal }, _>(#axis));
        }
        self.call(span, "along::One", &[axis])
    }
}

impl quote::ToTokens for Given<'_> {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        self.name.to_tokens(tokens);
    }
}

//! The table of every function that the macros know by name.

use super::{
    row,
    Alone::{Floating, Magnitude, Real},
    Arguments::{Alike, Alternatives, Apart, Exponent, Operator, Ordered},
    DefaultAxis::{Flat, FlatInShape, Literal, OfVector},
    Form::{
        Constant, Each, Inquiry, OwnIndex, Pack, Positions, Product, Reduction, Scan, Transpose,
    },
    Function,
    Gives::{Double, SameInteger, Test},
    Spelling::{Dotted, Fortran, FortranOfValue, Index, Intrinsic, Julia, Np},
};
use crate::tree::Op;

#[rustfmt::skip]
pub static FUNCTIONS: &[Function] = &[
    // arithmetic
    row("abs", &[Np], "x", Each(Alike)).alone(Magnitude).gives(SameInteger).formula("Abs"),
    row("abs", &[Dotted, Julia], "x", Each(Alike)).alone(Magnitude).gives(SameInteger).exact("abs").formula("Abs"),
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
    row("sqrt", &[Dotted, Julia, Intrinsic], "x", Each(Alike)).alone(Floating).at("complex::sqrt"),
    row("exp", &[Dotted, Julia, Intrinsic], "x", Each(Alike)).alone(Floating).at("complex::exp"),
    row("log", &[Dotted, Julia, Intrinsic], "x", Each(Alike)).alone(Floating).at("complex::log"),
    row("real", &[Np], "z", Each(Alike)).alone(Floating),
    row("real", &[Intrinsic], "a", Each(Alike)).alone(Real).at("complex::real"),
    row("dble", &[Intrinsic], "a", Each(Alike)).alone(Real).gives(Double).at("complex::fortran_dble"),
    row("imag", &[Np], "z", Each(Alike)).alone(Floating),
    row("conj", &[Np], "z", Each(Alike)).alone(Floating),
    row("angle", &[Np], "z", Each(Alike)).alone(Floating),

    // math
    row("sin", &[Np, Dotted, Intrinsic], "x", Each(Alike)).alone(Floating),
    row("cos", &[Np, Dotted, Intrinsic], "x", Each(Alike)).alone(Floating),
    row("tan", &[Np, Dotted, Intrinsic], "x", Each(Alike)).alone(Floating),
    row("tanh", &[Np, Dotted, Intrinsic], "x", Each(Alike)).alone(Floating),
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
    row("min", &[Dotted, Julia], "x, y, …", Each(Ordered)).gives(SameInteger).exact("min").formula("Min").at("order::julia_min"),
    row("max", &[Dotted, Julia], "x, y, …", Each(Ordered)).gives(SameInteger).exact("max").formula("Max").at("order::julia_max"),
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
    row("sum", &[Np], "a[, axis]", Reduction).named("keepdims").at("Sum").of_mask("Count"),
    row("prod", &[Np], "a[, axis]", Reduction).named("keepdims").at("Product"),
    row("mean", &[Np], "a[, axis]", Reduction).named("keepdims").at("Mean").of_mask("Share"),
    row("var", &[Np], "a[, axis]", Reduction).named("keepdims ddof").at("Var").setting(0),
    row("std", &[Np], "a[, axis]", Reduction).named("keepdims ddof").at("Std").setting(0),
    row("min", &[Np], "a[, axis]", Reduction).named("keepdims").at("Min"),
    row("max", &[Np], "a[, axis]", Reduction).named("keepdims").at("Max"),
    row("any", &[Np], "a[, axis]", Reduction).named("keepdims").at("Any"),
    row("all", &[Np], "a[, axis]", Reduction).named("keepdims").at("All"),
    row("count_nonzero", &[Np], "a[, axis]", Reduction).named("keepdims").at("Count"),
    row("argmin", &[Np], "a[, axis]", Reduction).named("keepdims").at("ArgMin"),
    row("argmax", &[Np], "a[, axis]", Reduction).named("keepdims").at("ArgMax"),
    row("sum", &[Julia], "a", Reduction).named("dims").at("Sum").of_mask("CountFlags"),
    row("prod", &[Julia], "a", Reduction).named("dims").at("Product"),
    row("mean", &[Julia], "a", Reduction).named("dims").at("Mean").of_mask("Share"),
    row("minimum", &[Julia], "a", Reduction).named("dims").at("JuliaMin").of_mask("Min"),
    row("maximum", &[Julia], "a", Reduction).named("dims").at("JuliaMax").of_mask("Max"),
    row("any", &[Julia], "a", Reduction).named("dims").at("AnyFlag"),
    row("all", &[Julia], "a", Reduction).named("dims").at("AllFlags"),
    row("count", &[Julia], "a", Reduction).named("dims").at("CountFlags"),
    row("argmin", &[Julia], "v", OwnIndex).at("JuliaArgMin").of_mask("ArgMin"),
    row("argmax", &[Julia], "v", OwnIndex).at("JuliaArgMax").of_mask("ArgMax"),
    row("sum", &[Fortran], "array", Reduction).at("Sum"),
    row("any", &[Fortran], "mask", Reduction).at("AnyFlag"),
    row("all", &[Fortran], "mask", Reduction).at("AllFlags"),
    row("count", &[Fortran], "mask", Reduction).at("CountFlags"),
    row("sum", &[Intrinsic], "array[, dim][, mask]", Reduction).at("Sum"),
    row("any", &[Intrinsic], "mask[, dim]", Reduction).at("AnyFlag"),
    row("all", &[Intrinsic], "mask[, dim]", Reduction).at("AllFlags"),
    row("count", &[Intrinsic], "mask[, dim]", Reduction).at("CountFlags"),
    row("product", &[Intrinsic], "array[, dim][, mask]", Reduction).at("Product"),
    row("minval", &[Intrinsic], "array[, dim][, mask]", Reduction).at("FortranMin"),
    row("maxval", &[Intrinsic], "array[, dim][, mask]", Reduction).at("FortranMax"),
    row("minloc", &[Intrinsic], "array, dim[, mask]", Reduction).at("MinLoc"),
    row("maxloc", &[Intrinsic], "array, dim[, mask]", Reduction).at("MaxLoc"),

    // scan
    row("diff", &[Np], "a[, n][, axis]", Scan(Literal(-1))).at("differences").of_mask("changes").setting(1),
    row("cumsum", &[Np], "a[, axis]", Scan(Flat)).at("CumSum").of_mask("CumCount"),
    row("roll", &[Np], "a, shift[, axis]", Scan(FlatInShape)).at("Roll").setting(0),
    row("argsort", &[Np], "a[, axis]", Scan(Literal(-1))).at("ArgSort"),
    row("diff", &[Julia], "a", Scan(OfVector)).named("dims").at("differences").setting(1),
    row("cumsum", &[Julia], "a", Scan(OfVector)).named("dims").at("CumSum").of_mask("SignedCumCount"),
    row("circshift", &[Julia], "v, shift", Scan(OfVector)).at("Roll").setting(0),
    row("cshift", &[Intrinsic], "array, shift[, dim]", Scan(Literal(1))).at("RollBack").setting(0),

    // product, transpose
    row("dot", &[Np], "a, b", Product).at("Dot"),
    row("outer", &[Np], "a, b", Product).at("Outer"),
    row("matmul", &[Intrinsic], "matrix_a, matrix_b", Product).at("Dot"),
    row("dot_product", &[Intrinsic], "vector_a, vector_b", Product).at("DotProduct"),
    row("transpose", &[Intrinsic], "matrix", Transpose),

    // arange, nonzero, mesh
    row("arange", &[Np], "start[, stop][, step]", Positions { of_arrays: false }),
    row("nonzero", &[Np], "mask", Positions { of_arrays: true }),
    row("where", &[Np], "mask", Positions { of_arrays: true }).at("nonzero"),
    row("ix_", &[Np], "a[, b][, c][, d][, e][, f]", Positions { of_arrays: true }),

    // inquiry
    row("size", &[Fortran], "array", Inquiry).at("inquiry::total_size"),
    row("size", &[Fortran], "array, dim", Inquiry).at("inquiry::size"),
    row("length", &[Julia], "a", Inquiry).at("inquiry::total_size"),
    row("size", &[Julia], "a, dim", Inquiry).at("inquiry::julia_size"),
    row("lbound", &[Fortran], "array, dim", Inquiry).at("inquiry::lbound"),
    row("ubound", &[Fortran], "array, dim", Inquiry).at("inquiry::ubound"),
    row("lbound", &[FortranOfValue], "array, dim", Inquiry).at("inquiry::value_lbound"),
    row("ubound", &[FortranOfValue], "array, dim", Inquiry).at("inquiry::size"),

    // namespace
    row("pi", &[Np], "", Constant),
    row("inf", &[Np], "", Constant),
    row("nan", &[Np], "", Constant),
];

//! Numbers whose suffix means something at home, and nothing or something else in Rust.

use proc_macro2::Literal;

use crate::{
    dialect::Dialect,
    tree::{imaginary_part, is_integer_suffix},
};

/// Julia's `2i` is a product, and Fortran's `1_8` is 1.
pub fn misread_number(literal: &Literal, dialect: Dialect) -> Option<String> {
    let (text, parsed) = (literal.to_string(), syn::Lit::new(literal.clone()));
    let suffix = parsed.suffix();
    if !matches!(parsed, syn::Lit::Int(_) | syn::Lit::Float(_)) {
        return None;
    }
    let is_rust = is_integer_suffix(suffix) || matches!(suffix, "f32" | "f64");
    if dialect.is_python() && imaginary_part(literal).is_some() {
        return None;
    }
    match text.rsplit_once('_').filter(|_| dialect == Dialect::Fortran) {
        Some((number, kind)) if !is_rust || ["1", "2", "4", "8", "10", "16"].contains(&kind) => {
            Some(format!("`_{kind}` is a kind in Fortran, but not in Rust; write `{number}`"))
        }
        _ if is_rust => None,
        _ => {
            let fix = instead_of_suffix(text.strip_suffix(suffix)?, suffix, dialect);
            Some(format!("a number cannot have the suffix `{suffix}`; {fix}"))
        }
    }
}

/// Rust's spelling of what a number with this suffix means at home.
fn instead_of_suffix(number: &str, suffix: &str, dialect: Dialect) -> String {
    let julia = dialect == Dialect::Julia;
    let point = if number.contains(['.', 'e', 'E']) { "" } else { ".0" };
    // In `1f-3`, the suffix ends before the sign.
    let is_exponent = |letters: &[char]| {
        suffix.strip_prefix(letters).is_some_and(|rest| rest.bytes().all(|it| it.is_ascii_digit()))
    };
    if (julia && suffix == "im") || (!julia && suffix.eq_ignore_ascii_case("j")) {
        format!(
            "for an imaginary number, write `Complex::new(0.0, {number}{point})`, from num-complex"
        )
    } else if julia && is_exponent(&['f']) {
        "an exponent follows `e`, and single precision is `f32`, as in `1.5e-3f32`".into()
    } else if !julia && is_exponent(&['d', 'D', 'q', 'Q']) {
        "an exponent follows `e`, as in `1.5e-3`".into()
    } else if julia {
        format!("to multiply, write `{number} * {suffix}`, and after `/` or `^` put that in parentheses")
    } else {
        format!("drop it, or to multiply, write `{number} * {suffix}`")
    }
}

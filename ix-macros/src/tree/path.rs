//! Variables and their fields, which can be named twice with no effect.

use proc_macro2::{Delimiter, TokenStream, TokenTree};

use super::{Expr, Kind};

/// A variable and the fields after it, such as `self.grid`.
pub type Path = Vec<String>;

impl Expr {
    /// The path that it is, if it is nothing else.
    pub fn path(&self) -> Option<Path> {
        match &self.kind {
            Kind::Place(tokens) => words(tokens),
            Kind::Field(base, name) => Some([base.path()?, words(name)?].concat()),
            _ => None,
        }
    }

    /// Whether evaluating its operands may do more than borrow variables.
    pub fn has_effects(&self) -> bool {
        self.leaves().into_iter().any(|leaf| leaf.path().is_none())
    }
}

fn words(tokens: &TokenStream) -> Option<Path> {
    let text = tokens.to_string();
    let words: Path =
        text.split('.').map(str::trim).filter(|it| !it.is_empty()).map(unraw).collect();
    words.iter().all(|word| word.chars().all(|c| c.is_alphanumeric() || c == '_')).then_some(words)
}

/// Whether plain Rust can be evaluated twice: it calls nothing.
pub fn is_pure(tokens: &TokenStream) -> bool {
    let mut after_operand = false;
    tokens.clone().into_iter().all(|token| {
        let operand = !matches!(&token, TokenTree::Punct(it) if it.as_char() != '>');
        let follows = std::mem::replace(&mut after_operand, operand);
        match token {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Brace => false,
                Delimiter::Parenthesis if follows => false,
                _ => is_pure(&group.stream()),
            },
            TokenTree::Punct(punct) => !matches!(punct.as_char(), '!' | '?'),
            _ => true,
        }
    })
}

/// `r#a` and `a` are one name.
pub fn unraw(name: &str) -> String {
    name.strip_prefix("r#").unwrap_or(name).to_owned()
}

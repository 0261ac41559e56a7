//! A [`Spec`](super::Spec) as text. `docs/spec.md` has the grammar.
//!
//! People store this text, so whatever is read today must always be read, with the same meaning.

mod array;
mod error;
mod lex;
mod parse;
mod write;

pub use self::error::ParseSpecError;

/// How deeply brackets may nest, which bounds the recursion. NumPy's greatest rank is the same.
const MAX_DEPTH: usize = 64;

/// How many items may stand outside lists. Each takes far more memory than its text.
const MAX_ITEMS: usize = 100_000;

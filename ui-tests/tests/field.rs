//! What `field!` refuses, because a view of it would be unsound.

mod compiler;

use std::collections::BTreeSet;

#[test]
fn refusals() {
    for compiler::Refusal { name, text } in compiler::refusals("field") {
        let expected = refused_lines(&name, &compiler::snapshot("field", &name));
        assert!(!expected.is_empty(), "the snapshot of {name} holds no error");
        assert_eq!(refused_lines(&name, &text), expected, "{text}");
    }
}

/// The lines of the file `name` that have an error, whatever its wording.
fn refused_lines(name: &str, errors: &str) -> BTreeSet<usize> {
    let line = |error: &str| {
        let (_, place) = error.lines().nth(1)?.split_once(&format!("/{name}:"))?;
        place.split(':').next()?.parse().ok()
    };
    format!("\n{errors}").split("\nerror").filter_map(line).collect()
}

//! What `field!` refuses, because a view of it would be unsound.

#[test]
fn refusals() {
    trybuild::TestCases::new().compile_fail("tests/field/*.rs");
}

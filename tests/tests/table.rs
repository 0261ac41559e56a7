//! The macro's table and the runtime have the same functions of `np`. One that lacks its row would
//! still compile on scalars, and give a misleading error on arrays.

use std::{collections::BTreeSet, fs, path::Path};

/// The names that `np_functions!` defines in a file: those before a `[T` or `[M`.
fn defined(source: &str) -> impl Iterator<Item = &str> {
    source.lines().filter_map(|line| {
        let line = line.strip_prefix("    ")?.trim_start_matches("fn ").trim_start_matches("r#");
        let (name, generics) = line.split_once('[')?;
        let is_name = name.starts_with(char::is_lowercase) && !name.contains([' ', '(', '.', '!']);
        (is_name && generics.starts_with(char::is_uppercase)).then_some(name)
    })
}

#[test]
fn each_definition_has_a_row_and_each_row_a_definition() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let table = fs::read_to_string(root.join("ix-macros/src/function/table.rs")).unwrap();
    let is_wanted = |row: &&str| row.contains("&[Np") && row.contains("Each(");
    let rows: BTreeSet<_> =
        table.lines().filter(is_wanted).map(|row| row.split('"').nth(1).unwrap()).collect();

    let files = fs::read_dir(root.join("ix-runtime/src/function")).unwrap();
    let sources: Vec<_> =
        files.filter_map(|it| fs::read_to_string(it.unwrap().path()).ok()).collect();
    assert!(rows.contains("sqrt"));
    assert_eq!(rows, sources.iter().flat_map(|it| defined(it)).collect());
}

#[test]
fn np_has_a_method_for_each_function_of_whole_arrays() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let table = fs::read_to_string(root.join("ix-macros/src/function/table.rs")).unwrap();
    let source = fs::read_to_string(root.join("ix-runtime/src/function/whole.rs")).unwrap();
    for (list, forms) in
        [("reductions: ", &[", Reduction)"][..]), ("others: ", &["Scan(", ", Product)"])]
    {
        let is_wanted =
            |row: &&str| row.contains("&[Np") && forms.iter().any(|it| row.contains(it));
        let rows: BTreeSet<_> =
            table.lines().filter(is_wanted).map(|row| row.split('"').nth(1).unwrap()).collect();
        let names = source.lines().find_map(|line| line.trim().strip_prefix(list)).unwrap();
        assert_eq!(rows, names.trim_end_matches(';').split(' ').collect());
    }
}

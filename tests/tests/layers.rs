//! The runtime's parts use only those below them, and few of them hold `unsafe`.

use std::{
    fs,
    path::{Path, PathBuf},
};

/// From the bottom up. The parts that are not named stand above these.
const LAYERS: [&str; 6] = ["error", "types", "kernel", "resolve", "operand", "statement"];
const MAY_BE_UNSAFE: [&str; 3] = ["kernel", "operand", "field"];

fn code(path: &Path) -> String {
    if path.is_dir() {
        return fs::read_dir(path).unwrap().map(|entry| code(&entry.unwrap().path())).collect();
    }
    let text = fs::read_to_string(path).unwrap();
    text.lines().flat_map(|line| [line.split("//").next().unwrap(), " "]).collect()
}

/// The name and the code of each top-level module.
fn parts() -> Vec<(String, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../ix-runtime/src");
    let part = |path: PathBuf| (path.file_stem().unwrap().to_str().unwrap().into(), code(&path));
    fs::read_dir(root).unwrap().map(|entry| part(entry.unwrap().path())).collect()
}

/// The names that follow `crate::`, alone or in braces. Those in a macro's expansion do not count.
fn uses(code: &str) -> Vec<String> {
    let mut names = Vec::new();
    for tree in code.replace("$crate", "").split("crate::").skip(1) {
        let (mut depth, mut starts) = (0, vec![0]);
        for (at, mark) in tree.char_indices() {
            depth += i32::from(mark == '{') - i32::from(mark == '}');
            match (depth, mark) {
                (0, _) => break,
                (1, '{' | ',') if mark == ',' || at == 0 => starts.push(at + 1),
                _ => {}
            }
        }
        let name = |at: usize| tree[at..].trim_start().split(|c| !is_in_name(c)).next();
        names.extend(starts.into_iter().filter_map(name).map(String::from));
    }
    names.retain(|name| !name.is_empty());
    names
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

#[test]
fn nested_imports_are_read() {
    assert_eq!(uses("use crate::{a::{b, c}, d}; crate::e::f(); $crate::g"), ["a", "d", "e"]);
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let parts = parts();
    for (height, layer) in LAYERS.into_iter().enumerate() {
        let (_, code) = parts.iter().find(|(name, _)| name == layer).unwrap();
        for used in uses(code).into_iter().filter(|used| !used.starts_with("__")) {
            assert!(LAYERS[..=height].contains(&&*used), "`{layer}` uses `{used}`");
        }
    }
}

#[test]
fn the_parts_form_no_circle() {
    let mut left = parts();
    left.retain(|(name, _)| !["lib", "private"].contains(&&**name));
    while !left.is_empty() {
        let names: Vec<_> = left.iter().map(|(name, _)| name.clone()).collect();
        left.retain(|(name, code)| uses(code).iter().any(|it| it != name && names.contains(it)));
        assert!(left.len() < names.len(), "a circle among {names:?}");
    }
}

#[test]
fn unsafe_stays_in_its_parts() {
    for (name, code) in parts() {
        let is_unsafe = code.split(|c| !is_in_name(c)).any(|word| word == "unsafe");
        assert_eq!(is_unsafe, MAY_BE_UNSAFE.contains(&&*name), "{name}");
    }
}

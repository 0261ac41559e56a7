//! The runtime's parts use only the layers below them, say where each name lives, and few of them
//! hold `unsafe`.

use std::{
    collections::BTreeSet,
    fs,
    path::{Path, PathBuf},
};

/// From the bottom up. The parts that are not named stand above these.
const LAYERS: [&str; 6] = ["error", "types", "kernel", "resolve", "operand", "statement"];
const MAY_BE_UNSAFE: [&str; 3] = ["kernel", "operand", "field"];
/// They export the parts, and no part may use them.
const ROOTS: [&str; 2] = ["lib", "private"];
/// The root, and the folders whose files are independent topics. In none do they form a circle.
const FOLDERS: [&[&str]; 3] = [&[], &["function"], &["function", "notation"]];

type Names = Vec<String>;

/// A file, without its comments.
struct Module {
    path: Names,
    code: String,
}

fn modules_in(file: PathBuf, path: Names) -> Vec<Module> {
    if file.is_file() {
        let text = fs::read_to_string(file).unwrap();
        let code = text.lines().flat_map(|line| [line.split("//").next().unwrap(), " "]).collect();
        return vec![Module { path, code }];
    }
    let inner = |file: PathBuf| {
        let name = file.file_stem().unwrap().to_str().unwrap().to_owned();
        modules_in(file, path.iter().cloned().chain((name != "mod").then_some(name)).collect())
    };
    fs::read_dir(file).unwrap().flat_map(|entry| inner(entry.unwrap().path())).collect()
}

fn modules(package: &str) -> Vec<Module> {
    modules_in(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(package).join("src"), vec![])
}

fn runtime() -> Vec<Module> {
    let mut all = modules("ix-runtime");
    all.retain(|it| !ROOTS.contains(&&*it.path[0]));
    all
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// Every path in the import tree at the start of `text`, after `prefix`, and what follows that tree.
fn tree<'t>(text: &'t str, mut prefix: Names, all: &mut Vec<Names>) -> &'t str {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        loop {
            rest = tree(rest, prefix.clone(), all);
            let end = rest.find([',', '}']).unwrap();
            let (mark, after) = rest[end..].split_at(1);
            if mark == "}" {
                return after;
            }
            rest = after;
        }
    }
    let (name, rest) = text.split_at(text.find(|c| !is_in_name(c)).unwrap_or(text.len()));
    match name {
        "" => return rest,
        "super" => drop(prefix.pop()),
        _ => prefix.push(name.into()),
    }
    match rest.strip_prefix("::") {
        Some(rest) if !rest.starts_with(['*', '<']) => tree(rest, prefix, all),
        _ => {
            all.push(prefix);
            rest
        }
    }
}

impl Module {
    /// What it names through `crate` or `super`, from the crate's root. Exported macros do not count.
    fn uses(&self) -> Vec<Names> {
        let (mut all, mut rest) = (Vec::new(), &*self.code);
        while let Some(at) = ["crate::", "super::"].iter().filter_map(|it| rest.find(it)).min() {
            let before = &self.code[..self.code.len() - rest.len() + at];
            let is_in_braces = before.matches('{').count() > before.matches('}').count();
            rest = match rest[at..].strip_prefix("crate::") {
                Some(path) => tree(path, vec![], &mut all),
                // Inside an inline module, `super` is the file itself.
                None if is_in_braces && before.ends_with("use ") => &rest[at + 1..],
                None => tree(&rest[at..], self.path.clone(), &mut all),
            };
        }
        all.retain(|path| !path[0].starts_with("__"));
        all
    }
}

/// The members of `folder` that are left when those that use no other are taken away, again and again.
fn tangled(modules: &[Module], folder: &[&str]) -> BTreeSet<String> {
    let member = |path: &Names| {
        let is_inside = path.len() > folder.len() && path[..folder.len()] == *folder;
        is_inside.then(|| path[folder.len()].clone())
    };
    let mut edges = Vec::new();
    for module in modules {
        let pairs = module.uses().into_iter().map(|used| member(&module.path).zip(member(&used)));
        edges.extend(pairs.flatten().filter(|(user, used)| user != used));
    }
    loop {
        let users: BTreeSet<_> = edges.iter().map(|(user, _)| user.clone()).collect();
        let count = edges.len();
        edges.retain(|(_, used)| users.contains(used));
        if edges.len() == count {
            return users;
        }
    }
}

fn module(path: &str, code: &str) -> Module {
    Module { path: path.split("::").map(String::from).collect(), code: code.into() }
}

#[test]
fn every_kind_of_import_is_read() {
    let code = "use crate::{a::{b, c as x,}, D}; crate::e::f::<T>(); $crate::__g; \
                use super::{h, super::I}; mod tests { use super::j; }";
    let paths: Vec<_> = module("p::q", code).uses().iter().map(|it| it.join("::")).collect();
    assert_eq!(paths, ["a::b", "a::c", "D", "e::f", "p::h", "I"]);
}

#[test]
fn a_circle_is_found() {
    let mut all = vec![module("f::a", "use super::b::X;"), module("f::b", "crate::f::c::y()")];
    assert!(tangled(&all, &["f"]).is_empty());
    all.push(module("f::c", "use super::a::Z;"));
    assert_eq!(Vec::from_iter(tangled(&all, &["f"])), ["a", "b", "c"]);
}

/// Otherwise the checks below could not tell which part a name comes from.
#[test]
fn nothing_is_imported_through_a_reexport_above_it() {
    let all = runtime();
    for folder in FOLDERS {
        let depth = folder.len();
        for (module, used) in all.iter().flat_map(|it| it.uses().into_iter().map(move |u| (it, u)))
        {
            let is_defined = |it: &Module| it.path.starts_with(&used[..=depth]);
            let is_inside = used.len() > depth && used[..depth] == *folder;
            assert!(!is_inside || all.iter().any(is_defined), "{:?} uses {used:?}", module.path);
        }
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    for module in runtime() {
        let Some(height) = LAYERS.iter().position(|it| *it == module.path[0]) else { continue };
        for used in module.uses() {
            assert!(LAYERS[..=height].contains(&&*used[0]), "{:?} uses {used:?}", module.path);
        }
    }
}

#[test]
fn neither_the_parts_nor_the_topics_form_a_circle() {
    let all = runtime();
    for folder in FOLDERS {
        assert_eq!(tangled(&all, folder), BTreeSet::new(), "in {folder:?}");
    }
}

#[test]
fn globs_are_kept_for_what_gathers_like_a_prelude() {
    for module in modules("ix-runtime").into_iter().chain(modules("ix-macros")) {
        let code =
            module.code.replace("::np::*", "").replace("methods::*", "").replace("prelude::*", "");
        assert!(!code.contains("::*"), "{:?}", module.path);
    }
}

#[test]
fn unsafe_stays_in_its_parts() {
    let has_unsafe = |it: &&Module| it.code.split(|c| !is_in_name(c)).any(|word| word == "unsafe");
    let all = modules("ix-runtime");
    let parts: BTreeSet<_> = all.iter().filter(has_unsafe).map(|it| &*it.path[0]).collect();
    assert_eq!(parts, MAY_BE_UNSAFE.into());
}

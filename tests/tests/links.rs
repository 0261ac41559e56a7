//! Every link in the README and the manual leads somewhere, on a git host and in the API docs.

use std::{fs, path::Path};

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");

fn read(path: &str) -> String {
    fs::read_to_string(Path::new(ROOT).join(path)).unwrap()
}

fn pages() -> Vec<String> {
    let files = fs::read_dir(Path::new(ROOT).join("docs")).unwrap();
    let names = files.map(|file| file.unwrap().file_name().into_string().unwrap());
    names.filter(|name| name.ends_with(".md")).collect()
}

/// The text outside code, where brackets are links.
fn prose(text: &str) -> String {
    text.split("```").step_by(2).flat_map(|text| text.split('`').step_by(2)).collect()
}

/// What stands between each `open` and the next `close`, other than web addresses.
fn targets<'t>(prose: &'t str, open: &str, close: char) -> impl Iterator<Item = &'t str> {
    let all = prose.split(open).skip(1).filter_map(move |rest| Some(rest.split_once(close)?.0));
    all.filter(|target| !target.contains("://"))
}

/// Whether the file that `target` names from `page` exists, and has the heading that it names.
fn exists(page: &str, target: &str) -> bool {
    let (file, anchor) = target.split_once('#').unwrap_or((target, ""));
    let page = Path::new(ROOT).join(page);
    let path = if file.is_empty() { page } else { page.with_file_name(file) };
    let slug = |heading: &str| {
        let words = heading.trim_start_matches('#').trim().to_lowercase().replace(' ', "-");
        words.replace(|c: char| !c.is_alphanumeric() && c != '-' && c != '_', "")
    };
    let has_heading =
        |text: String| text.lines().any(|it| it.starts_with('#') && slug(it) == anchor);
    path.exists() && (anchor.is_empty() || fs::read_to_string(path).is_ok_and(has_heading))
}

#[test]
fn the_readme_links_to_what_exists() {
    for target in targets(&prose(&read("README.md")), "](", ')') {
        assert!(exists("README.md", target), "{target}");
    }
}

#[test]
fn the_manual_links_to_what_rustdoc_has_too() {
    let listing = read("ix-runtime/src/manual.rs");
    let listed = |page: &str, part: &str| {
        let has = |line: &str, text| line.contains(&format!("\"{text}\""));
        listing.lines().any(|line| has(line, page) && has(line, part))
    };
    let mut faults = Vec::new();
    for name in pages() {
        let page = format!("docs/{name}");
        let text = prose(&read(&page));
        let mut check = |holds: bool, fault: String| {
            faults.extend((!holds).then(|| format!("{page}: {fault}")));
        };
        check(listed(&name, &name), "add it to ix-runtime/src/manual.rs".into());
        for target in targets(&text, "](", ')') {
            check(exists(&page, target), format!("{target} does not exist"));
            if target.ends_with(".svg") {
                check(listed(&name, target), format!("add {target} to manual.rs"));
            } else {
                check(target.starts_with('#'), format!("write `[text][{target}]`, for rustdoc"));
            }
        }
        for target in targets(&text, "][", ']') {
            let (file, anchor) =
                target.find('#').map_or((target, target), |at| target.split_at(at));
            let definition = format!("[{target}]: {target}");
            check(exists(&page, target), format!("{target} does not exist"));
            check(listed(file, anchor), format!("add {target} to manual.rs"));
            check(text.lines().any(|line| line == definition), format!("add `{definition}`"));
        }
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn every_example_in_the_manual_is_a_doctest() {
    let doctests = read("tests/src/manual.rs");
    for page in pages().iter().map(|name| format!("docs/{name}")) {
        assert!(doctests.contains(&page) || !read(&page).contains("```rust"), "{page}");
    }
}

//! Programs that must not compile, grouped by topic under `ui/`.
//!
//! Under each mistake, a comment marks the tokens that its error must point at and gives a phrase
//! that it must hold. `TRYBUILD=overwrite cargo test -p ix-ui-tests` refreshes the snapshots of the
//! whole messages, and the comments are then checked against those. On another compiler than the
//! snapshots', they are checked against what that compiler says.

mod compiler;

use std::collections::BTreeSet;

const MISPLACED: &str = "the error is at";
const FOLLOWED: &str = "the right error has company";

#[test]
fn each_mistake_gets_one_error_that_explains_it() {
    let mut faults = Vec::new();
    for compiler::Refusal { name, text } in compiler::refusals("ui") {
        let source = std::fs::read_to_string(compiler::path("ui", &name)).unwrap();
        faults.extend(compare(&name, &source, &text).iter().map(|it| format!("{name}:{it}")));
    }
    if !compiler::wrote_the_snapshots() {
        // Releases differ in what they underline, and in how far they read on after an unknown name.
        faults.retain(|fault| !fault.contains(MISPLACED) && !fault.contains(FOLLOWED));
    }
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

#[test]
fn par_idx_without_its_feature_gets_one_error_that_names_it() {
    let (folder, name) = ("featureless", "par_idx.rs");
    let (source, text) = (
        std::fs::read_to_string(compiler::path(folder, name)),
        compiler::compile(folder, name, &[]),
    );
    let calls = source.unwrap().matches("par_idx!").count();
    assert_eq!(
        text.matches("error: `par_idx!` needs the `rayon` feature").count(),
        calls,
        "{text}"
    );
    assert_eq!(text.lines().filter(|line| line.starts_with("error")).count(), calls, "{text}");
}

/// `fixes.rs` compiles and runs what it holds.
#[test]
fn all_the_code_that_a_message_recommends_is_among_the_fixes() {
    let fixes = squeezed(include_str!("fixes.rs"));
    let mut missing = BTreeSet::new();
    for name in compiler::programs("ui") {
        let snapshot = compiler::snapshot("ui", &name);
        let untried = snapshot.lines().flat_map(recommended).filter(|it| !holds(&fixes, it));
        missing.extend(untried.map(str::to_owned));
    }
    assert!(missing.is_empty(), "fixes.rs lacks {missing:#?}");
}

#[test]
fn advice_is_told_from_the_mistake_and_from_the_compilers_own_words() {
    let line = "error: there is no `@`; write `a.dot(&b)` or `f(…, 1)`, as `b` is; `c` is not";
    assert_eq!(recommended(line), ["a.dot(&b)", "f(…, 1)", "b"]);
    assert_eq!(recommended("help: use `x`"), [""; 0]);
    assert_eq!(recommended("12 |     //  ^ write `x`"), [""; 0]);
    assert!(holds("f(x+y,1)", "f(…, 1)") && !holds("f(x,2)", "f(…, 1)"));
}

/// The code that follows a word of advice, up to the end of its clause.
fn recommended(line: &str) -> Vec<&str> {
    const ADVICE: [&str; 6] = ["write", "call", "use", "with", "has", "put"];
    let words = line.trim_start_matches([' ', '|', '=']);
    let is_ours = ["error", "note: ", "^", "-"].iter().any(|start| words.starts_with(start))
        && !words.contains("required by")
        && !words.contains("originates");
    let (mut is_advice, mut all) = (false, Vec::new());
    for (at, part) in words.split('`').enumerate().filter(|_| is_ours) {
        if at % 2 == 0 {
            let clause = part.rsplit(';').next().unwrap();
            let is_example = clause.contains("as in ") || clause.contains("such as ");
            let advises = is_example || clause.split(' ').any(|word| ADVICE.contains(&word));
            is_advice = (is_advice && clause == part) || advises;
        } else if is_advice {
            all.push(part);
        }
    }
    all
}

/// Whether squeezed `source` has `code` in it, where a `…` stands for anything short.
fn holds(source: &str, code: &str) -> bool {
    let code = squeezed(code);
    let (start, end) = code.split_once('…').unwrap_or((&code, ""));
    source.match_indices(start).any(|(at, _)| {
        let rest = &source[at + start.len()..];
        rest.find(end).is_some_and(|distance| distance < 40)
    })
}

/// Source without its comments and its white space.
fn squeezed(source: &str) -> String {
    let code = source.lines().filter(|line| !line.trim_start().starts_with("//"));
    code.flat_map(str::split_whitespace).collect()
}

#[test]
fn a_refreshed_snapshot_cannot_hide_a_regression() {
    let source = "    idx!(a[x]);\n    //     ^ not an index\n";
    let error = "error: not an index\n --> tests/ui/a.rs:1:12\n  |\n1 |     idx!(a[x]);\n  |            ^\n";
    assert_eq!(compare("a.rs", source, error), [""; 0]);

    let regressions = [
        String::new(),
        error.repeat(2),
        error.replace("not an index", "mismatched types"),
        error.replace("1:12", "1:10"),
        error.replace('^', "^^"),
        error.replace("tests/ui/a.rs", "src/lib.rs"),
        format!("{error}  = note: the full name for the type has been written to a file\n"),
        format!("{error}{}", error.replace("1:12", "7:12")),
    ];
    for snapshot in regressions {
        assert_ne!(compare("a.rs", source, &snapshot), [""; 0], "{snapshot}");
    }
}

/// Some tokens on one line. Lines and columns count from 1.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Tokens {
    line: usize,
    column: usize,
    width: usize,
}

/// How the errors in a snapshot fall short of what the comments in its source declare.
fn compare(name: &str, source: &str, snapshot: &str) -> Vec<String> {
    let snapshot = format!("\n{snapshot}");
    let mut errors: Vec<_> =
        snapshot.split("\nerror").skip(1).map(|text| (blamed(name, text), text)).collect();
    let mut faults = Vec::new();
    for (tokens, phrase) in declared(source) {
        let on_line =
            |(at, _): &mut (Option<Tokens>, _)| at.is_some_and(|at| at.line == tokens.line);
        let fault = match errors.extract_if(.., on_line).collect::<Vec<_>>()[..] {
            [(_, text)] if !says(text, phrase) => format!("the error does not say {phrase:?}"),
            [(_, text)] if text.contains("the full name") => "the error holds a long type".into(),
            [(Some(at), _)] if at != tokens => format!("{MISPLACED} {at:?}"),
            [_] => continue,
            [(_, first), _, ..] if says(first, phrase) => FOLLOWED.into(),
            ref all => format!("{} errors instead of 1", all.len()),
        };
        faults.push(format!("{}: {fault}", tokens.line));
    }
    faults.extend(errors.iter().map(|(_, text)| format!(" an undeclared error{text}")));
    faults
}

/// The tokens above each `// ^^^ phrase`, and that phrase.
fn declared(source: &str) -> impl Iterator<Item = (Tokens, &str)> {
    source.lines().enumerate().filter_map(|(line_above, text)| {
        let (before, after) = text.split_once('^').filter(|(it, _)| it.trim() == "//")?;
        let phrase = after.trim_start_matches('^');
        let width = 1 + after.len() - phrase.len();
        Some((Tokens { line: line_above, column: before.len() + 1, width }, phrase.trim()))
    })
}

/// The primary span of an error, if that lies in the file `name`.
fn blamed(name: &str, error: &str) -> Option<Tokens> {
    let mut lines = error.lines().skip(1);
    let (line, column) = lines.next()?.split_once(&format!("/{name}:"))?.1.split_once(':')?;
    let (line, column) = (line.parse().ok()?, column.parse().ok()?);
    // A secondary label may draw over the start of the underline, so only its end is read.
    let end = lines.find_map(|text| text.trim_start().strip_prefix('|')?.rfind('^'))?;
    Some(Tokens { line, column, width: (end + 1).checked_sub(column)? })
}

/// Whether the compiler's own words hold `phrase`. Quoted source does not count: it has the comment.
fn says(error: &str, phrase: &str) -> bool {
    let is_source =
        |text: &str| text.trim_start().starts_with(|first: char| first.is_ascii_digit());
    error.lines().any(|text| !is_source(text) && text.contains(phrase))
}

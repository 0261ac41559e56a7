//! What the compiler in use says about a folder of programs that must not compile.

use std::{env, fs, path::Path, process::Command};

/// The compiler whose wording the snapshots hold.
const SNAPSHOT_COMPILER: &str = "rustc 1.95.";

/// A program, and its errors.
pub struct Refusal {
    pub name: String,
    pub text: String,
}

/// The errors for each program in `tests/{folder}`. They must equal the snapshots, unless another
/// compiler, which is free to word them differently, is in use.
pub fn refusals(folder: &str) -> Vec<Refusal> {
    let names = programs(folder);
    let errors = if wrote_the_snapshots() {
        // The cases run, and the snapshots are rewritten, when this is dropped.
        trybuild::TestCases::new().compile_fail(format!("tests/{folder}/*.rs"));
        snapshot
    } else {
        assert!(env::var_os("TRYBUILD").is_none(), "the snapshots need {SNAPSHOT_COMPILER}x");
        |folder: &str, name: &str| compile(folder, name, &["rayon"])
    };
    names.into_iter().map(|name| Refusal { text: errors(folder, &name), name }).collect()
}

pub fn programs(folder: &str) -> Vec<String> {
    let files = fs::read_dir(path(folder, "")).unwrap().map(|entry| entry.unwrap().file_name());
    let names: Vec<_> =
        files.map(|name| name.into_string().unwrap()).filter(|it| it.ends_with(".rs")).collect();
    assert!(!names.is_empty(), "tests/{folder} holds no programs");
    names
}

pub fn wrote_the_snapshots() -> bool {
    let rustc = env::var_os("RUSTC").unwrap_or("rustc".into());
    let version = Command::new(rustc).arg("--version").output().unwrap().stdout;
    version.starts_with(SNAPSHOT_COMPILER.as_bytes())
}

pub fn path(folder: &str, name: &str) -> String {
    format!("{}/tests/{folder}/{name}", env!("CARGO_MANIFEST_DIR"))
}

pub fn snapshot(folder: &str, name: &str) -> String {
    fs::read_to_string(Path::new(&path(folder, name)).with_extension("stderr")).unwrap()
}

/// Checks one program as a project of its own, with these features of the runtime.
pub fn compile(folder: &str, name: &str, features: &[&str]) -> String {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let scratch = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let (project, program) = (scratch.join(folder), path(folder, name));
    let runtime = root.join("ix-runtime");
    let manifest = format!(
        r#"workspace = {{}}
        package = {{ name = "refused", edition = "2024" }}
        bin = [{{ name = "refused", path = {program:?} }}]
        [dependencies]
        ix-runtime = {{ path = {runtime:?}, features = {features:?} }}
        ndarray = "0.17"
        num-complex = "0.4"
        ndarray16 = {{ package = "ndarray", version = "0.16" }}"#
    );
    fs::create_dir_all(&project).unwrap();
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::copy(root.join("Cargo.lock"), project.join("Cargo.lock")).unwrap();

    let output = Command::new(env!("CARGO"))
        .args(["rustc", "--profile=check", "--offline", "--quiet", "--color=never"])
        // Types are printed and lines are cut as they are for the snapshots.
        .args(["--", "--verbose", "--diagnostic-width=140", "--allow=warnings"])
        .env("CARGO_TARGET_DIR", scratch.join("target"))
        .current_dir(project)
        .output()
        .unwrap();
    let text = String::from_utf8(output.stderr).unwrap();
    let (errors, _) = text
        .split_once("error: could not compile `refused`")
        .unwrap_or_else(|| panic!("{name} was not refused:\n{text}"));
    errors.into()
}

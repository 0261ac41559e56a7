//! Draws writes that name their own target, as source for `tests/mentions.rs`.
//!
//! Whether such a write compiles depends on its syntax, so it cannot be drawn at run time.

#[allow(dead_code)]
#[path = "../../tests/src/entropy.rs"]
mod entropy;
mod operand;
mod syntax;
mod write;

use std::{env, fs, path::Path};

use self::{entropy::Seeded, syntax::Dialect};

const COUNT: u64 = 120;

fn main() {
    println!("cargo::rerun-if-env-changed=IX_SEED");
    let round: u64 = env::var("IX_SEED").map_or(0, |seed| seed.parse().unwrap());
    let tests = (round * COUNT..(round + 1) * COUNT).map(|seed| {
        let dialect = Dialect::ALL[seed as usize % Dialect::ALL.len()];
        format!("#[test] fn seed_{seed}() {{ {} }}\n", write::test(Seeded(seed), dialect))
    });
    let file = Path::new(&env::var_os("OUT_DIR").unwrap()).join("mentions.rs");
    fs::write(file, tests.collect::<String>()).unwrap();
}

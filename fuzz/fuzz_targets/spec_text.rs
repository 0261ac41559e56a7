//! Any text is refused or parses, and what parses is written back as text that gives the same spec.

#![no_main]

use ix_runtime::{Spec, ndarray::ArrayD, try_idx};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let spec = match text.parse::<Spec>() {
        Ok(spec) => spec,
        Err(error) => return assert!(error.to_string().contains("column")),
    };
    assert_eq!(spec.to_string().parse().as_ref(), Ok(&spec));

    // Whatever it holds, it selects elements of the array or is an error.
    let array = ArrayD::from_shape_vec(vec![2, 3, 4], (1..=24u8).collect()).unwrap();
    if let Ok(selected) = try_idx![array; spec] {
        assert!(selected.iter().all(|element| (1..=24).contains(element)));
    }
});

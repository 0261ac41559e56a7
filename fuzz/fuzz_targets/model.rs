//! The resolver and the kernels agree with the naive model, on the case that the input describes.

#![no_main]

libfuzzer_sys::fuzz_target!(|choices: &[u8]| {
    ix_tests::check_case(&mut { choices });
});

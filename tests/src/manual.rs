//! The README and the manual, so that `cargo test` runs their examples.

macro_rules! pages {
    ($($page:ident $path:literal,)*) => {$(
        #[doc = include_str!(concat!("../../", $path))]
        mod $page {}
    )*};
}

pages! {
    readme "README.md",
    companions "docs/companions.md",
    differences "docs/differences.md",
    errors "docs/errors.md",
    from_fortran "docs/from-fortran.md",
    from_julia "docs/from-julia.md",
    from_ndarray "docs/from-ndarray.md",
    from_numpy "docs/from-numpy.md",
    language "docs/language.md",
    recipes "docs/recipes.md",
    spec "docs/spec.md",
    threads "docs/threads.md",
}

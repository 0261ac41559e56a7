//! The manual. Start with [`language`], or with the page for the language that you come from.

// The pages are the repository's `docs/*.md`, which `ix-runtime/docs` links to so that they are
// packaged. Their examples run as doctests of the `tests` crate.
//
// A page links to another as `[text][other.md]`, and defines that label at its foot for a git host.
// Of two definitions the first counts, so those made here take over for rustdoc.

macro_rules! pages {
    ($($page:ident $file:literal [$($anchor:literal)*] $(charts [$($chart:literal)*])?,)*) => {
        macro_rules! labels {
            () => {
                concat!($(
                    "[", $file, "]: crate::manual::", stringify!($page), "\n",
                    $("[", $file, $anchor, "]: crate::manual::", stringify!($page), $anchor, "\n",)*
                )*)
            };
        }
        $(
            #[doc = concat!(labels!(), "\n", include_str!(concat!("../docs/", $file)))]
            // rustdoc serves no images, so the charts are drawn at the end of the page instead.
            $(#[doc = concat!(
                "\n<style>.docblock img { display: none }</style>\n\n## Charts\n\n",
                $(include_str!(concat!("../docs/", $chart)), "\n",)*
            )])?
            pub mod $page {}
        )*
    };
}

// Each page, with the headings that other pages link to.
pages! {
    architecture "architecture.md" [],
    companions "companions.md" [],
    differences "differences.md" [],
    errors "errors.md" [],
    from_fortran "from-fortran.md" [],
    from_julia "from-julia.md" [],
    from_ndarray "from-ndarray.md" [],
    from_numpy "from-numpy.md" [],
    language "language.md" ["#functions" "#mixed-numbers" "#axes-and-products" "#bare-names"],
    performance "performance.md" ["#functions" "#fresh-memory" "#memory" "#compile-time" "#threads"] charts ["programs.svg" "speed.svg"],
    recipes "recipes.md" ["#a-loop-that-makes-large-arrays-is-slow"],
    spec "spec.md" [],
    testing "testing.md" [],
    threads "threads.md" [],
}

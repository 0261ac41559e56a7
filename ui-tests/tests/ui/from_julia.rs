//! Julia that would mean something else here, or nothing.

use ix_runtime::prelude::*;

fn main() {
    julia::idx!(v[2i]);
    //            ^^ write `2 * i`
    julia::idx!(v[1:2i - 1]);
    //              ^^ write `2 * i`
    julia::idx!(v[1] = 2x);
    //                 ^^ write `2 * x`
    julia::idx!(v[2(n + 1)]);
    //            ^^^^^^^^ write `2 * (…)`
    julia::idx!(v[[1 3]]);
    //               ^ `array![[1, 2], [3, 4]]`
    julia::idx!(a[:, :] .= [1.0 -2.0]);
    //                     ^^^^^^^^^^ `array![[1, 2], [3, 4]]`
    julia::idx!(v[[[1, 2], [3, 4]]]);
    //             ^^^^^^ vector of vectors
    julia::idx!(v[1:end .!= 2]);
    //            ^^^^^^^^^^^ put the range in parentheses
    julia::idx!(v[:] = 1:3);
    //                  ^ as in `(1:3)`
    julia::idx!(v[flag ? 1 : 2]);
    //                   ^ `if c { x } else { y }`
    julia::idx!(@view a[:, 1]);
    //          ^^^^^ `ref` or `mut`
    julia::idx!(a .*= sign.(@view a[1:2]));
    //                      ^^^^^ drop this one
    julia::idx!(@views a[1:2] .= a[2:3]);
    //          ^^^^^^ drop this one
    julia::idx!(@inbounds a[1]);
    //          ^^^^^^^^^ drop this one
    idx!(@. a = sqrt(a) * b);
    //   ^^ use `julia::idx!`
    julia::idx!(v[1] = 2im);
    //                 ^^^ write `Complex::new(0.0, 2.0)`
    julia::idx!(v[1] = 1.5f0);
    //                 ^^^^^ as in `1.5e-3f32`
    julia::idx!(v[0.0 .< v .< 1.0]);
    //                     ^^ `(0 .< a) .& (a .< 5)`
    julia::idx!(v[Not(..)]);
    //                ^^ `Not` takes
    idx!(a[0, :] .= 0.0);
    //           ^^ `.=` is Julia's
    idx!(a[a .> 0.0]);
    //       ^^ `.>` is Julia's
    idx!(a[.!mask]);
    //     ^^ `.!` is Julia's
    idx!(v[Not(1)]);
    //     ^^^ `Not` is Julia's
    fortran::idx!(a .* a);
    //              ^^ `.*` is Julia's
    fortran::idx!(a .+= a);
    //              ^^^ write it out
}

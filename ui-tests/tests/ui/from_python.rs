//! Python that would mean something else here, or nothing.

use ix_runtime::prelude::*;

fn main() {
    idx!(a[0.0 < a < 5.0]);
    //             ^ `(0 < a) & (a < 5)`
    idx!(a[a > 0.0 & a < 5.0]);
    //                 ^ put each in parentheses
    idx!(a[a > 0.0 and a < 5.0]);
    //             ^^^ write `(x) & (y)`
    idx!(a[a < 0.0 or a > 5.0]);
    //             ^^ write `(x) | (y)`
    idx!(a[not mask]);
    //     ^^^ write `~(x)`
    idx!(a[not ~mask]);
    //     ^^^ write `~(x)`
    idx!(a[:] **= 2);
    //        ^^ there is no `**=`
    idx!(a @= v);
    //     ^^ `a[:] = a @ b`
    idx!(v[0 if flag else 1]);
    //       ^^ `if c { x } else { y }`
    idx!(v[[i for i in rows]]);
    //        ^^^ no comprehensions
    idx!(v[n in rows]);
    //       ^^ there is no `in`
    idx!(v[[0] + [2, 3]]);
    //     ^^^^^^^^^^^^ in Python this joins the lists
    fortran::idx!(v = 2j);
    //                ^^ write `Complex::new(0.0, 2.0)`
    idx!(v[:] = 1.5d0);
    //          ^^^^^ as in `1.5e-3`
    idx!(v[:] = 2x);
    //          ^^ write `2 * x`
    julia::idx!(v[2:]);
    //            ^^ has both its ends
    julia::idx!(v[::2]);
    //            ^^^ has both its ends
    julia::idx!(a[..., 1]);
    //            ^^^ Julia's ellipsis is `..`
    julia::idx!(v[1..]);
    //            ^^^ write this as a Julia range
    julia::idx!(a[(1, 2)]);
    //            ^^^^^^ a tuple is not an index
    julia::idx!(a[a .> 0.0 and mask]);
    //                     ^^^ write `(x) .& (y)`
    fortran::idx!(a[1, 2]);
    //             ^^^^^^ go in parentheses
    fortran::idx!(a(..., 1));
    //              ^^^ no ellipsis
    fortran::idx!(a(:, None));
    //                 ^^^^ no new axes
    fortran::idx!(v(1..3));
    //              ^^^^ `lower:upper:stride`
    fortran::idx!(a(at...));
    //              ^^^^^ no spreading
    fortran::idx!(v(1) += 1.0);
    //                 ^^ Fortran has no `+=`
}

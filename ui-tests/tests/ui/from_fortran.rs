//! Fortran that would mean something else here, or nothing.

use ix_runtime::prelude::*;

fn main() {
    fortran::idx!(v(1_8));
    //              ^^^ a kind in Fortran
    fortran::idx!(v(1) = 1.0_8);
    //                   ^^^^^ a kind in Fortran
    fortran::idx!(v(1) = 0.5_dp);
    //                   ^^^^^^ a kind in Fortran
    fortran::idx!(v(1) = n & + k);
    //                     ^ continues a line
    fortran::idx!(v(1) = x ! the first);
    //                     ^ a comment
    fortran::idx!(v([(i, i = 1, n)]));
    //                     ^ no implied loops
    fortran::idx!(v(lbound(v)));
    //              ^^^^^^^^^ expected `lbound(array, dim)`
    fortran::idx!(v((/ 1, 2)));
    //                     ^ close this list with `/)`
    fortran::idx!(grid % u(1:n) = 0.0);
    //            ^^^^^^^^^^^^^ as in `grid.u`
    fortran::idx!(sum(j) = 0.0);
    //            ^^^^^^ as in `(sum)(j)`
    fortran::idx!(sum(1:n));
    //            ^^^^^^^^ as in `(sum)(j)`
    fortran::idx!(z = 2.0 * (0.0, 1.0));
    //                ^^^^^^^^^^^^^^^^ `Complex::new(re, im)`
    fortran::idx!(where (mask) a);
    //                         ^ expected `=`
    fortran::idx!(pack(a, 0.0 < a < 1.0));
    //                            ^ `(0 < a) .and. (a < 5)`
    idx!(a(1:n, 2));
    //      ^ `fortran::idx!` takes
    julia::idx!(a(:, 2));
    //            ^ `fortran::idx!` takes
    idx!(a(1, 2) = 0.0);
    //   ^^^^^^^ subscripts go in square brackets
    idx!(where (mask) a = 0.0);
    //   ^^^^^ `where` is Fortran's
    idx!(a[a .gt. 0.0]);
    //       ^^^^ `.gt.` is Fortran's
    idx!(a[(a > 0.0) .and. mask]);
    //               ^^^^^ `.and.` is Fortran's
    idx!(a[.not. mask]);
    //     ^^^^^ `.not.` is Fortran's
    idx!(a[a /= 0.0]);
    //       ^ `!=`
    idx!(v[(/ 1, 2 /)]);
    //      ^ Fortran's
}

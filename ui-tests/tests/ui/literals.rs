//! Indices that are wrong whatever their types.

use ix_runtime::prelude::*;

fn main() {
    idx!(v[1.0]);
    //     ^^^ a float cannot be used as an index
    idx!(v[n / 2.0]);
    //         ^^^ a float cannot be used as an index
    idx!(v[[0, 1.5]]);
    //         ^^^ a float cannot be used as an index
    idx!(v[:1e3]);
    //      ^^^ a float cannot be used as an index
    idx!(a[(0, 1.5)]);
    //         ^^^ a float cannot be used as an index
    idx!(v["x"]);
    //     ^^^ text cannot be used as an index
    idx!(v[True]);
    //     ^^^^ a scalar `bool` cannot be used as an index
    fortran::idx!(v(.true.));
    //              ^^^^^^ a scalar `bool` cannot be used as an index
    idx!(v[[0, true]]);
    //         ^^^^ but not both
    idx!(a[..., 0, ...]);
    //             ^^^ only one ellipsis
    idx!(a[.., ...]);
    //         ^^^ only one ellipsis
    julia::idx!(a[.., 1, ..]);
    //                   ^^ only one ellipsis
    idx!(v[::0]);
    //       ^ step cannot be zero
    idx!(v[1..;0]);
    //         ^ step cannot be zero
    julia::idx!(v[1:0:3]);
    //              ^ step cannot be zero
    fortran::idx!(v(1:3:0));
    //                  ^ step cannot be zero
    idx!(v[[[0, 1], [2]]]);
    //              ^^^ ragged
    idx!(a[:] = [[1.0, 2.0], 3.0]);
    //                       ^^^ ragged
    idx!(a[[0, 1], [0, 1, 2]]);
    //             ^^^^^^^^^ shapes [2] and [3] cannot be broadcast
    idx!(a[[true, true, false], [0, 1, 2]]);
    //                          ^^^^^^^^^ cannot be broadcast
    spec![1:2:0];
    //        ^ step cannot be zero
}

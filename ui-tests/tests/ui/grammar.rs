//! Calls that do not parse.

use ix_runtime::prelude::*;

fn main() {
    idx![; 0];
    //   ^ expected an array
    idx![a, 0, 1];
    //    ^ a `;` parts the array from its index
    idx!(a[0 1]);
    //       ^ expected an operator or a comma
    idx!(a[0,, 1]);
    //       ^ expected an expression
    idx!(a[1:2:3:4]);
    //          ^ at most three parts
    idx!(a[n +]);
    //       ^ expected an expression after this
    idx!(a[0] =);
    //        ^ expected an expression after this
    idx!(a[0] = 1.0;);
    //             ^ put the `;` after it
    idx!(a[0] = b[0] = 1.0);
    //               ^ one assignment
    idx!(a[a = 0.0]);
    //       ^ to compare, write `==`
    idx!(a[0] + 1.0 = 2.0);
    //   ^^^^^^^^^^ can be assigned to
    idx!((a + a)[0] = 2.0);
    //   ^^^^^^^ put it in a variable first
    idx!(mut (a + a)[0]);
    //       ^^^^^^^ put it in a variable first
    idx!(ref a[0] = 1.0);
    //   ^^^ read-only
    idx!(mut a);
    //       ^ drop the keyword
    idx![a; mut 0];
    //      ^^^ stand first
    idx!(let row = a[0]);
    //   ^^^ put `let` in braces
    idx!(a[(1:2)]);
    //       ^ directly inside square brackets
    idx!(a[[0:2, 5]]);
    //       ^ use `r_![0:2, 5]`
    idx!(a[a > .5f32]);
    //         ^^^^^ as in `0.5`
}

use ix_runtime::{Spec, idx, ndarray::*};

trait Reset {
    fn reset(&mut self) {}
}

impl Reset for Array2<i32> {}

fn reshaped(a: Array2<i32>) {
    idx!(a.to_shape(4).unwrap()[::3] = -1);
    //                       ^^ would be lost
}

fn cloned(a: Array2<i32>) {
    idx![a.clone(); 0 = 1];
    //          ^^ would be lost
}

fn method_through_a_spec(a: Array2<i32>, s: Spec) {
    idx!(a[s].fill(7));
    //    ^^^ mut_stands_before
}

fn closure_through_a_list(a: Array2<i32>) {
    idx!(a[[0, 2]].mapv_inplace(|x| x + 1));
    //    ^^^^^^^^ mut_stands_before
}

fn own_method(a: Array2<i32>) {
    idx!(a[[0, 2]].reset());
    //    ^^^^^^^^ mut_stands_before
}

fn main() {}

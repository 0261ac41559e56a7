//! Julia's items and assignments.

use ix_runtime::julia::{CartesianIndex, cartesian_indices, idx, try_idx};
use ndarray::prelude::*;

use crate::{assert_is, counting, error};

#[test]
fn ranges_include_both_ends_and_never_clamp() {
    let (a, zero) = (counting(5), 0);
    assert_is!(idx!(a[2:4]), ArrayView1<i32>, array![1, 2, 3]);
    assert_eq!(idx!(a[5:-2:1]), array![4, 2, 0]);
    assert_eq!(idx!(a[1:4:8]), array![0, 4]);
    assert_eq!(idx!(a[9:8]).len() + idx!(a[zero:-1:3]).len(), 0);
    assert!(error(try_idx!(a[2:2:7])).starts_with("index 6 "));
    assert!(error(try_idx!(a[zero:2])).starts_with("index 0 "));
    assert!(error(try_idx!(a[zero - 1])).starts_with("index -1 "));
}

#[test]
fn a_rust_range_is_the_positions_that_it_yields() {
    let (a, range) = (counting(5), 2..=3);
    assert_eq!(idx!(a[1..3]), array![0, 1]);
    assert_eq!(idx!(a[range]), array![1, 2]);
    assert_eq!(idx!(a[4..=end]), array![3, 4]);
}

#[test]
fn a_range_is_an_operand_in_parentheses() {
    let mut a = counting(5);
    assert_eq!(idx!(a[(1:2) .* 2]), array![1, 3]);
    assert_eq!(idx!(a[(end:-2:1)[2:end]]), array![2, 0]);
    idx!(a[(1:5) .> 3] .= 0);
    assert_eq!(a, array![0, 1, 2, 0, 0]);
}

#[test]
fn begin_and_end_go_into_arithmetic_lists_and_calls() {
    let a = counting((3, 4));
    assert_eq!((idx!(a[begin, end]), idx!(a[end - 1, begin + end / 2])), (3, 6));
    assert_eq!(idx!(a[[end, begin], end:-3:begin]), array![[11, 8], [3, 0]]);
    assert_eq!(idx!(a[isize::min(end, 9), end.min(2)]), 9);
    assert_eq!(idx!(a[Not(end), end]), array![3, 7]);
    assert_eq!(idx!(a[CartesianIndex([1, 2])]), 1);
}

#[test]
fn end_belongs_to_the_innermost_subscript() {
    let (a, v) = (counting(9), array![4, 2]);
    assert_eq!(idx!(a[v[end]]), 1);
    assert_eq!(idx!(a[end - v[end - 1]:end - v[end]]), array![4, 5, 6]);
    assert_eq!(idx!(a[2:4][end]), 3);
}

#[test]
fn end_finds_the_axis_that_its_item_lands_on() {
    let (a, mask) = (counting((2, 3, 4)), counting((2, 3)).mapv(|k| k == 1));
    let (point, pair) = (CartesianIndex([1, 2]), vec![1, 2]);
    assert_eq!(idx!(a[mask, end]), array![7]);
    assert_eq!(idx!(a[point, end]), 7);
    assert_eq!(idx!(a[pair..., end]), 7);
    assert_eq!(idx!(a[newaxis, end, 1, 1]), array![12]);
    assert_eq!(idx!(a[.., end, 1]), array![8, 20]);
    assert_eq!(idx!(a[1, .., end, newaxis]), array![[3], [7], [11]]);
    assert_eq!(idx!(a[end]), 23);
}

#[test]
fn a_sole_index_is_linear_and_column_major() {
    let a = counting((2, 3));
    assert_is!(idx!(a[2]), i32, 3);
    assert_is!(idx!(a[2:4]), Array1<i32>, array![3, 1, 4]);
    assert_is!(idx!(a.t()[:]), Array1<i32>, counting(6));
    assert_is!(idx!(a[array![[1, 2], [6, 5]]]), Array2<i32>, array![[0, 3], [5, 2]]);
    assert_eq!(idx!(a[[true, true, false, false, false, true]]), array![0, 3, 5]);
    assert_eq!(idx!(a[a .> 0]), array![3, 1, 4, 2, 5]);
}

#[test]
fn an_index_array_adds_its_shape() {
    let a = counting((2, 3));
    assert_eq!(idx!(a[[2, 1], array![[1, 3]]]), array![[[3, 5]], [[0, 2]]]);
    assert_eq!(idx!(a[[], :]).shape(), [0, 3]);
}

#[test]
fn cartesian_indices_pick_points() {
    let (a, corner) = (counting((2, 2, 2)), CartesianIndex([2, 1]));
    let diagonal = [CartesianIndex([1, 1]), CartesianIndex([2, 2])];
    assert_eq!((idx!(a[corner, 2]), idx!(a[corner.append(2)])), (5, 5));
    assert_eq!(idx!(a[diagonal, :]), array![[0, 1], [6, 7]]);
    assert_eq!(idx!(a[1, [corner, CartesianIndex([1, 2])]]), array![2, 1]);
    let all: Vec<_> = cartesian_indices(&a).collect();
    assert_eq!(idx!(a[all]), array![0, 4, 2, 6, 1, 5, 3, 7]);
}

#[test]
fn not_takes_the_other_positions() {
    let mut a = counting((2, 4));
    assert_eq!(idx!(a[Not(1), Not(2:3)]), array![[4, 7]]);
    assert_eq!(idx!(a[1, Not([4, 1, 4])]), array![1, 2]);
    assert_eq!(idx!(a[1, Not(Not(2))]), array![1]);
    assert_eq!(idx!(a[Not(a .> 1)]), array![0, 1]);
    assert_eq!(idx!(a[Not(CartesianIndex([1, 2]))]), array![0, 4, 5, 2, 6, 3, 7]);
    assert_eq!((idx!(a[Not(:), 1]).len(), idx!(a[Not([]), 1]).len()), (0, 2));
    assert!(error(try_idx!(a[1, Not(5)])).starts_with("index 5 is out of bounds for axis 2 "));
    idx!(a[:, Not(a[1, :] .== 2)] .= 0);
    assert_eq!(a, array![[0, 0, 2, 0], [0, 0, 6, 0]]);
}

#[test]
fn at_dynamic_rank_axes_of_length_1_come_and_go() {
    let a = counting(vec![2, 3, 1]);
    assert_is!(idx!(a[2, 3]), i32, 5);
    assert_is!(idx!(a[2, :, 1, 1:1, end]), ArrayView2<i32>, array![[3], [4], [5]]);
    assert_is!(idx!(a[2, ..]), ArrayViewD<i32>, array![[3], [4], [5]].into_dyn());
    assert!(error(try_idx!(a[1, 1, 1, 2])).contains("axis 4 with range 1:1"));
    assert!(error(try_idx!(counting(vec![2, 3, 2])[1, 1])).starts_with("too few indices"));
}

#[test]
fn plain_assignment_pours_and_never_broadcasts() {
    let mut a = counting((2, 2));
    idx!(a[:, :] = [1, 2, 3, 4]);
    assert_eq!(a, array![[1, 3], [2, 4]]);
    idx!(a[1:1, :] = array![[5], [6]]);
    idx!(a[2, :] = 0);
    assert!(try_idx!(a[:, :] = [1, 2]).is_err() && try_idx!(a[1, :] = [1]).is_err());
    assert_eq!(a, array![[5, 6], [0, 0]]);
    idx!(a[:, :] = a[:] .* 2 .+ 1);
    assert_eq!(a, array![[11, 13], [1, 1]]);
}

#[test]
fn dots_broadcast_on_the_leading_axes() {
    let (mut a, column) = (counting((2, 3)), array![10, 20]);
    assert_eq!(idx!(a .+ column), array![[10, 11, 12], [23, 24, 25]]);
    idx!(a[:, 1:2] .= column);
    idx!(a[:, 2:3] .+= array![[1, 2]]);
    idx!(a[a[:, 1] .> 10, :] .*= 2);
    assert_eq!(a, array![[10, 11, 4], [40, 42, 14]]);
    idx!(a .-= column);
    idx!(a .= a ./ 2);
    assert_eq!(a, array![[0, 0, -3], [10, 11, -3]]);
    assert_eq!(idx!(a[(a .> 0) .& .!(a .== 10)]), array![11]);
}

#[test]
fn with_repeats_the_last_write_in_column_major_order_wins() {
    let mut a = counting(2);
    idx!(a[array![[1, 2], [2, 1]]] = array![[5, 6], [7, 8]]);
    assert_eq!(a, array![8, 6]);
    idx!(a[[1, 1]] .+= 1);
    assert_eq!(a, array![9, 6]);
}

#[test]
fn undotted_sums_need_equal_shapes() {
    let (mut a, one) = (counting(2), counting(1));
    assert_eq!(idx!(2 * a + a - a / 1), array![0, 2]);
    assert_eq!(error(try_idx!(a + one)), "shapes [2] and [1] must be equal for this operator");
    assert!(try_idx!(a[:] += one).is_err());
    idx!(a[:] += a);
    idx!(a[:] *= 3);
    assert_eq!(a, array![0, 6]);
}

#[test]
fn a_mask_of_the_target_keeps_the_rules_of_undotted_operators() {
    let (mut a, column) = (array![[1, -1], [2, 3]], array![1, -9]);
    let error = try_idx!(a[a + column .> 0] .= 0).unwrap_err();
    assert!(matches!(error, ix_runtime::IndexError::Conformance { .. }));
    idx!(a[a .+ column .> 0] .= 0);
    assert_eq!(a, array![[0, -1], [2, 3]]);
}

#[test]
fn begin_and_end_go_with_any_integers_and_functions() {
    let (x, q, k) = (array![10, 20, 30], array![1usize, 3], 2u8);
    let mirrored = |i: usize, n: usize| n + 1 - i;
    assert_eq!(idx!(x[min.(q .+ 1, end)]), array![20, 30]);
    assert_eq!(idx!(x[max.(q .- 2, begin)]), array![10, 10]);
    assert_eq!(idx!(x[clamp.(q .* k, begin + 1, end)]), array![20, 30]);
    assert_eq!(idx!(x[clamp.(k - 3:end + 1, 1, end)]), array![10, 10, 10, 20, 30, 30]);
    assert_eq!(idx!(x[mod.(q, end) .+ 1]), array![20, 10]);
    assert_eq!(idx!(x[ifelse.(q .== end, end - 1, q)]), array![10, 20]);
    assert_eq!(idx!(x[mirrored.(q, end)]), array![30, 10]);
    assert_eq!(idx!(x[[mirrored(1, end), k.min(end)]]), array![30, 20]);

    fn is_signed<T>(_: T) -> usize {
        (std::any::type_name::<T>() == "isize").into()
    }
    assert_eq!(idx!(x[is_signed(end) + is_signed.(end - 1)]), 20);

    let huge = array![u64::MAX];
    assert_eq!(idx!(x[min.(huge, end)]), array![30]);
    let text = crate::panic_text(|| idx!(x[ifelse.(huge .> end, 1, 2)]));
    assert!(text.contains("must fit an `isize`"), "{text}");
    let text = crate::panic_text(|| idx!(x[mirrored(1, end - 4)]));
    assert!(text.contains("does not fit the function's integer type"), "{text}");
}

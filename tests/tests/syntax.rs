//! Valid calls whose tokens could be read in more than one way.

use ix_runtime::prelude::*;
use ndarray::{Array1, Array2, array};

/// Each element is its own 0-based position.
fn digits() -> Array1<i64> {
    (0..10).collect()
}

mod limits {
    pub const LAST: usize = 9;

    pub fn middle() -> usize {
        5
    }

    pub mod inner {
        #[allow(non_upper_case_globals)]
        pub const third: usize = 2;
    }
}

#[test]
fn two_colons_are_a_slice_unless_the_path_looks_like_rust() {
    const N: usize = 4;
    let (a, start, step, t) = (digits(), 1, 4, (3, 5));
    assert_eq!(idx!(a[start::step]), array![1, 5, 9]);
    assert_eq!(idx!(a[N::2]), array![4, 6, 8]);
    assert_eq!(idx!(a[1::N]), array![1, 5, 9]);
    assert_eq!(idx!(a[::step]), array![0, 4, 8]);
    assert_eq!(idx!(a[start::-1]), array![1, 0]);
    assert_eq!(idx!(a[start::t.1]), array![1, 6]);
    assert_eq!(idx!(a[t.0::N]), array![3, 7]);
    assert_eq!(idx!(a[start + start::step - 1]), array![2, 5, 8]);
    assert_eq!(fortran::idx!(a(start::step)), array![0, 4, 8]);

    assert_eq!(idx!(a[limits::LAST]), 9);
    assert_eq!(idx!(a[limits::middle()]), 5);
    assert_eq!(idx!(a[limits::inner::third]), 2);
    assert_eq!(idx!(a[std::vec![1, 2]]), array![1, 2]);
    assert_eq!(idx!(a[size_of::<u32>()]), 4);
    assert_eq!(idx!(a[<u8>::MIN]), 0);
    assert_eq!(idx!(a[limits::middle():usize::MAX:limits::inner::third]), array![5, 7, 9]);
    assert_eq!(julia::idx!(a[limits::LAST:end]), array![8, 9]);
}

#[test]
fn casts_and_generics_end_where_they_do_in_rust() {
    let (a, x, step) = (digits(), 2.9f64, 3);
    assert_eq!(idx!(a[x as usize]), 2);
    assert_eq!(idx!(a[-x as isize]), 8);
    assert_eq!(idx!(a[x as usize::step]), array![2, 5, 8]);
    assert_eq!(idx!(a[x as u8 as usize:x as usize + 2]), array![2, 3]);
    assert_eq!(idx!(a[x as std::primitive::usize:4]), array![2, 3]);
    assert_eq!(idx!(a[a < x as i64]), array![0, 1]);
    assert_eq!(idx!(a[(1..3).collect::<Vec<u8>>()]), array![1, 2]);
    assert_eq!(idx!(a[Result::<u8, ()>::Ok(7).unwrap_or(0):]), array![7, 8, 9]);
}

#[test]
fn closures_blocks_and_macro_calls_are_plain_rust() {
    let (a, v) = (digits(), [3, 1, 2]);
    assert_eq!(julia::idx!(a[{ v[0] }]), 2);
    assert_eq!(julia::idx!(a[v[1]]), 2);
    assert_eq!(julia::idx!(a[vec![v[1]]]), array![0]);
    assert_eq!(julia::idx!(a[(0..2).map(|k: usize| v[k]).collect::<Vec<_>>()]), array![2, 0]);
    assert_eq!(idx!(a[v.iter().fold(0, |sum, k| -> i32 { sum + k }):]), array![6, 7, 8, 9]);
    assert_eq!(idx!(a[a.mapv(move |x| x > 8 || x == 0)]), array![0, 9]);
    assert_eq!(idx!(a[[4; 2]]), array![4, 4]);
}

#[test]
fn struct_literals_and_branches_are_operands() {
    struct Cut {
        at: usize,
    }
    let (a, at, flag, found) = (digits(), 8, true, Some(3));
    assert_eq!(idx!(a[Cut { at: 7 }.at:Cut { at }.at]), array![7]);
    assert_eq!(idx!(a[if flag { 8 } else { 0 }:]), array![8, 9]);
    assert_eq!(idx!(a[:if a[-1] < 9 { 1 } else if flag { 2 } else { 3 }]), array![0, 1]);
    assert_eq!(idx!(a[if let Some(k @ 1..=5) = found { k + 1 } else { 0 }::5]), array![4, 9]);
    assert_eq!(julia::idx!(a[match a[end] { 9 => 9, _ => 1 }:end]), array![8, 9]);
}

#[test]
fn fields_of_tuples_are_not_floats() {
    let (a, t) = (digits(), ((1, 3), 2));
    assert_eq!(idx!(a[t.0.1]), 3);
    assert_eq!(idx!(a[t.0.0:t.0.1:t.1]), array![1]);
    assert_eq!(fortran::idx!(a(t.0.0:t.0.1)), array![0, 1, 2]);
    let mut nested = ((0, digits()), 0);
    idx!(nested.0.1[1:] = nested.0.1[:-1]);
    assert_eq!(idx!(nested.0.1[:3]), array![0, 0, 1]);
}

#[test]
fn fragments_of_other_macros_keep_their_grouping() {
    macro_rules! doubled {
        ($a:expr, $k:expr) => {
            idx!($a[$k * 2])
        };
    }
    macro_rules! every {
        ($a:expr, $start:expr, $step:expr) => {
            idx![$a; $start::$step]
        };
    }
    macro_rules! pick {
        ($a:ident, $($item:expr),*) => {
            idx!($a[$($item),*])
        };
    }
    macro_rules! bounded {
        ($a:expr, $t:ty, $n:literal, $f:path) => {
            (idx!($a[<$t>::MIN]), idx!($a[$n]), idx!($a[$f()]), fortran::idx!($a(1:$f():4)))
        };
    }
    let (a, k, grid) = (digits(), 1usize, array![[1, 2], [3, 4]]);
    assert_eq!(doubled!(a, k + 2), 6);
    assert_eq!(doubled!(a, k - 2), 8);
    assert_eq!(doubled!(&a, a[-9]), 2);
    assert_eq!(every!(a.view(), k, limits::LAST - 1), array![1, 9]);
    assert_eq!(pick!(grid, -1, None, [1, 0]), array![[4], [3]]);
    assert_eq!(pick!(grid, .., 0), array![1, 3]);
    assert_eq!(pick!(grid, grid > 2), array![3, 4]);
    assert_eq!(pick!(a, 1..3), array![1, 2]);
    assert_eq!(bounded!(a, u8, -2, limits::middle), (0, 8, 5, ndarray::aview1(&[0, 4])));
}

#[test]
fn fortran_tells_a_section_of_a_field_from_a_method() {
    struct Rod {
        u: Array1<i64>,
    }
    impl Rod {
        fn half(&self, n: usize) -> usize {
            n / 2
        }

        fn shift(&mut self, n: usize) -> Array1<i64> {
            fortran::idx!(self.u(2:n) = self.u(1:n - 1));
            fortran::idx!(self.u(1) = -1);
            fortran::idx!(self.u(:self.half(n))).to_owned()
        }
    }
    assert_eq!(Rod { u: digits() }.shift(6), array![-1, 0, 1]);
}

#[test]
fn keywords_of_other_dialects_are_ordinary_names() {
    struct Span {
        le: Option<usize>,
    }
    let (a, begin, end, not, span) = (digits(), 1, 3, 2, Span { le: Some(3) });
    assert_eq!(idx!(a[begin:end]), array![1, 2]);
    assert_eq!(fortran::idx!(a(begin:end)), array![0, 1, 2]);
    assert_eq!(idx!(a[not - 1]), 1);
    assert_eq!(idx!(a[not..span.le.unwrap()]), array![2]);
}

#[test]
fn pasted_operators_keep_their_meaning_from_home() {
    let (a, k, at) = (digits(), 1usize, &1usize);
    assert_eq!(idx!(a[~k:]), array![8, 9]);
    assert_eq!(idx!(a[7:~k + 1]), array![7, 8]);
    assert_eq!(idx!(a[1 << 1 + 1]), 4);
    assert_eq!(julia::idx!(a[1 << 1 + 1]), 2);
    assert_eq!(idx!(a[2 + 3 & 1]), 1);
    assert_eq!(julia::idx!(a[2 + 3 & 1]), 2);
    assert_eq!(fortran::idx!(pack(a, .not. a > 1 .or. a == 9)), array![0, 1, 9]);
    assert_eq!(idx!([2, 3] * a[1:3]), array![2, 6]);
    let grid = array![[1, 2], [3, 4]];
    assert_eq!(idx!(grid[(*at, 0)]), 3);
}

#[test]
fn the_value_under_where_takes_the_type_of_its_target() {
    let (mut a, zeros) = (digits(), Array1::zeros(10));
    fortran::idx!(where (a > 1) a = zeros);
    assert_eq!(a.sum(), 1);
}

#[test]
fn rusts_own_spellings_of_numbers_work_in_every_dialect() {
    let a = digits();
    assert_eq!(julia::idx!(a[[2i8, 0x3, 4_usize, 1_000 - 995]]), array![1, 2, 3, 4]);
    assert_eq!(fortran::idx!(a([2_i8, 0xd - 10, 1_000 - 995])), array![1, 2, 4]);
}

/// The same calls twice: as they are pasted, and as rustfmt leaves them.
mod spacing {
    use super::*;

    type Results = ([Array1<f64>; 9], [f64; 5]);

    #[rustfmt::skip]
    fn pasted(x: &Array1<f64>, m: &Array1<bool>, (i, k): (usize, usize)) -> Results {
        let selections = [
            idx!(x[x<-1.0]),
            idx!(x[x>1.e-3]),
            idx!(x[i :: k]).to_owned(),
            idx!(x[m & &m]),
            julia::idx!(x[x.>0.0]),
            fortran::idx!(pack(x, x .gt. 0.5)),
            fortran::idx!(PACK(x, x .GT. 0.05 .And. m)),
            fortran::idx!(pack(x, m.and..not.x.lt.0.0)),
            fortran::idx!(pack(x, m .neqv. .TRUE.)),
        ];
        let numbers = [
            fortran::idx!(1.5d-3),
            fortran::idx!(1.D+2),
            fortran::idx!(2.e0*x(i)),
            fortran::idx!(1d0-x(k)),
            fortran::idx!(x(SIZE(x,DIM=1))),
        ];
        (selections, numbers)
    }

    fn formatted(x: &Array1<f64>, m: &Array1<bool>, (i, k): (usize, usize)) -> Results {
        let selections = [
            idx!(x[x<-1.0]),
            idx!(x[x > 1.e - 3]),
            idx!(x[i::k]).to_owned(),
            idx!(x[m & &m]),
            julia::idx!(x[x.>0.0]),
            fortran::idx!(pack(x, x.gt.0.5)),
            fortran::idx!(PACK(x, x.GT.0.05.And.m)),
            fortran::idx!(pack(x, m.and..not.x.lt.0.0)),
            fortran::idx!(pack(x, m .neqv. .TRUE.)),
        ];
        let numbers = [
            fortran::idx!(1.5d - 3),
            fortran::idx!(1.D + 2),
            fortran::idx!(2.e0 * x(i)),
            fortran::idx!(1d0 - x(k)),
            fortran::idx!(x(SIZE(x, DIM = 1))),
        ];
        (selections, numbers)
    }

    #[test]
    fn rustfmt_changes_no_meaning() {
        let (x, m) = (array![-2.0, 0.0, 0.25, 3.0], array![true, false, true, true]);
        let selections = [
            array![-2.0],
            array![0.25, 3.0],
            array![0.0, 3.0],
            array![-2.0, 0.25, 3.0],
            array![0.25, 3.0],
            array![3.0],
            array![0.25, 3.0],
            array![0.25, 3.0],
            array![0.0],
        ];
        let expected = (selections, [0.0015, 100.0, -4.0, 1.0, 3.0]);
        assert_eq!(pasted(&x, &m, (1, 2)), expected);
        assert_eq!(formatted(&x, &m, (1, 2)), expected);
    }

    /// Before the 2024 style, rustfmt parts what it takes for two fields of a tuple.
    #[test]
    #[rustfmt::skip]
    fn a_float_that_rustfmt_has_split_is_still_one() {
        let x = array![0.04, 0.1];
        assert_eq!(fortran::idx!(pack(x, x.gt.0 .05)), array![0.1]);
    }
}

/// Calls `then!` with the tokens in brackets, repeated tenfold for each `x`.
macro_rules! repeated {
    ($then:ident [$($entry:tt)*]) => { $then!($($entry)*) };
    ($then:ident [$($e:tt)*] x $($more:tt)*) => {
        repeated!($then [$($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)* $($e)*] $($more)*)
    };
}

#[test]
fn lists_of_ten_thousand_entries_compile() {
    let (a, mut floats) = (digits(), Array1::<f32>::zeros(10_000));
    let (mut integers, mut grid) = (Array1::<i16>::zeros(10_000), Array2::<u8>::zeros((2, 10_000)));
    macro_rules! lists {
        ($($k:literal $x:literal)*) => {
            assert_eq!(idx!(a[[$(-$k),*]]).sum(), 45_000);
            idx!(integers[:] = [$($k),*]);
            idx!(floats[:] = [$($x),*]);
            idx!(grid[:] = [[$($k),*], [$($k),*]]);
        };
    }
    repeated!(lists [0 0.5 1 1.5 2 2.5 3 3.5 4 4.5 5 5.5 6 6.5 7 7.5 8 8.5 9 9.5] x x x);
    assert_eq!(idx!(integers[-3:]), array![7, 8, 9]);
    assert_eq!(idx!(floats[-3:]), array![7.5, 8.5, 9.5]);
    assert_eq!(idx!(grid[:, -1]), array![9, 9]);
}

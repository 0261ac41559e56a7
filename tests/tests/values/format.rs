//! Format version 1. People have these texts in their files: add lines here, but change none.

use ix_runtime::{Spec, SpecItem, SpecItem::*};
use ndarray::{ArrayD, arr0, array};

fn slice(start: Option<isize>, stop: Option<isize>, step: isize) -> SpecItem {
    Slice { start, stop, step }
}

fn range(start: isize, end: Option<isize>, step: isize) -> SpecItem {
    Range(ndarray::Slice { start, end, step })
}

fn list<const N: usize>(positions: [isize; N]) -> SpecItem {
    Indices(ndarray::arr1(&positions).into_dyn())
}

fn full() -> SpecItem {
    slice(None, None, 1)
}

#[test]
fn these_texts_are_written_and_read() {
    let deep = format!("np.array([7], dtype=int).reshape({})", ["1"; 65].join(", "));
    let deepest_list = format!("{}7{}", "[".repeat(64), "]".repeat(64));
    let stored = [
        ("()", vec![]),
        ("0, -12", vec![Position(0), Position(-12)]),
        (":, 1:, :-2", vec![full(), slice(Some(1), None, 1), slice(None, Some(-2), 1)]),
        ("::-1, 1:5:2", vec![slice(None, None, -1), slice(Some(1), Some(5), 2)]),
        ("::0", vec![slice(None, None, 0)]),
        ("0.., 1..3;-2", vec![range(0, None, 1), range(1, Some(3), -2)]),
        ("-3..-1, 2..;0", vec![range(-3, Some(-1), 1), range(2, None, 0)]),
        ("None, ..., ...", vec![NewAxis, Ellipsis, Ellipsis]),
        ("[2, -1], []", vec![list([2, -1]), list([])]),
        ("[[0], [2]]", vec![Indices(array![[0], [2]].into_dyn())]),
        ("[[True, False]]", vec![Mask(array![[true, false]].into_dyn())]),
        ("np.array(3)", vec![Indices(arr0(3).into_dyn())]),
        ("np.array(False)", vec![Mask(arr0(false).into_dyn())]),
        ("np.array([], dtype=bool)", vec![Mask(ArrayD::default(vec![0]))]),
        ("np.array([], dtype=int).reshape(0, 3)", vec![Indices(ArrayD::zeros(vec![0, 3]))]),
        ("np.array([], dtype=bool).reshape(2, 0)", vec![Mask(ArrayD::default(vec![2, 0]))]),
        (&deepest_list, vec![Indices(ArrayD::from_elem(vec![1; 64], 7))]),
        (&deep, vec![Indices(ArrayD::from_elem(vec![1; 65], 7))]),
        #[cfg(target_pointer_width = "64")]
        (
            "-9223372036854775808, 9223372036854775807",
            vec![Position(isize::MIN), Position(isize::MAX)],
        ),
    ];
    for (text, items) in stored {
        let spec = Spec::from(items);
        assert_eq!(spec.to_string(), text);
        assert_eq!(text.parse(), Ok(spec), "{text}");
    }
}

#[test]
fn these_texts_are_read_too() {
    let typed = [
        ("", vec![]),
        ("\u{feff} \r\n", vec![]),
        (
            "\u{feff}1\u{a0},\t2\u{3000},\u{200b}\r\n3,\n",
            vec![Position(1), Position(2), Position(3)],
        ),
        ("−1, - 2, +3", vec![Position(-1), Position(-2), Position(3)]),
        ("1_000, 010, (4)", vec![Position(1000), Position(10), Position(4)]),
        ("::, None:None:None, 1::", vec![full(), full(), slice(Some(1), None, 1)]),
        ("slice(3), slice(1, None,)", vec![slice(None, Some(3), 1), slice(Some(1), None, 1)]),
        ("(slice(None, None, -1), Ellipsis)", vec![slice(None, None, -1), Ellipsis]),
        ("newaxis, np.newaxis, numpy.newaxis, NewAxis", vec![NewAxis; 4]),
        ("…, 0", vec![Ellipsis, Position(0)]),
        (".., 0", vec![Ellipsis, Position(0)]),
        (".., 0, ..", vec![full(), Position(0), full()]),
        ("(.., 0)", vec![full(), Position(0)]),
        ("..2, ..;-1", vec![range(0, Some(2), 1), range(0, None, -1)]),
        ("1..=2, ..=-1", vec![range(1, Some(3), 1), range(0, None, 1)]),
        ("(0, 1)", vec![Position(0), Position(1)]),
        ("(0, 1),", vec![list([0, 1])]),
        ("((0, 1), (2,), ())", vec![list([0, 1]), list([2]), list([])]),
        ("[(0, 1), [2, 3,],]", vec![Indices(array![[0, 1], [2, 3]].into_dyn())]),
        ("[[], []]", vec![Indices(ArrayD::zeros(vec![2, 0]))]),
        ("[true, false]", vec![Mask(array![true, false].into_dyn())]),
        ("(array([0, 2]), numpy.array([1], dtype=np.intp,))", vec![list([0, 2]), list([1])]),
        ("array([0, 2], dtype=int64).reshape(2, 1)", vec![Indices(array![[0], [2]].into_dyn())]),
    ];
    for (text, items) in typed {
        assert_eq!(text.parse(), Ok(Spec::from(items)), "{text}");
    }
}

#[test]
fn what_the_first_release_read_means_the_same() {
    let corpus = include_str!("../../fixtures/spec_texts.txt");
    let mut count = 0;
    for line in corpus.lines().filter(|line| !line.starts_with('#')) {
        let (typed, written) = line.split_once(" => ").unwrap();
        let spec: Spec =
            typed.replace("\\n", "\n").parse().unwrap_or_else(|e| panic!("{line}: {e}"));
        assert_eq!(spec.to_string(), written, "{line}");
        assert_eq!(written.parse(), Ok(spec), "{line}");
        count += 1;
    }
    assert!(count >= 500);
}

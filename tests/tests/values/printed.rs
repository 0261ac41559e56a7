//! A `Spec` from text that NumPy printed, or that another keyboard typed.

use ix_runtime::prelude::*;
use ndarray::{Array2, arr0};

#[test]
fn these_are_read() {
    let texts = [
        ("(np.int64(0), [np.True_, np.False_])", spec![0, [true, false]]),
        ("np.int8(-128), numpy.uint8(255), np.longlong(3)", spec![-128, 255, 3]),
        ("slice(np.int64(1), np.int32(-1), None)", spec![1:-1]),
        ("np.intc(1):np.uint64(4), [np.int16(2)]", spec![1:4, [2]]),
        ("array([0, 2], dtype=int32), array([1], dtype=uint8)", spec![[0, 2], [1]]),
        ("array([-1], dtype='>i4'), array(3, dtype=np.int8)", spec![[-1], arr0(3)]),
        ("array([], shape=(0, 2), dtype=int64)", spec![Array2::<i64>::zeros((0, 2))]),
        ("array([], shape=(2, 0),\n  dtype=bool)", spec![Array2::<bool>::default((2, 0))]),
        (
            "[10 -1], [ True False], [[0 1]\n [2 3]]",
            spec![[10, -1], [true, false], [[0, 1], [2, 3]]],
        ),
        ("np.s_[1:, ::2]", spec![1:, ::2]),
        ("np.s_[(0, 1)]", spec![0, 1]),
        ("np.s_[(0, 1),]", spec![[0, 1]]),
        ("s_[[0, 1]], np.s_[::2], np.s_[3]", spec![[0, 1], ::2, 3]),
        ("np.index_exp[2:]", spec![2:]),
        ("np.index_exp[(0, 1)]", spec![0, 1]),
        ("np.index_exp[2], 0", spec![[2], 0]),
        ("１２：－３，（０、１），【２】，．．．，Ｎｏｎｅ", spec![12:-3, [0, 1], [2], ..., None]),
    ];
    for (text, spec) in texts {
        assert_eq!(text.parse(), Ok(spec), "{text}");
    }
}

#[test]
fn these_would_mean_something_else() {
    let mistakes = [
        ("array([0, 1, ..., 8, 9], shape=(10,))", 14, "left elements out"),
        ("array([[0], ..., [9]])", 13, "left elements out"),
        ("[0 1 ... 8 9]", 6, "left elements out"),
        ("array([1], shape=(2,))", 7, "cannot have the shape"),
        ("array([], dtype=float64)", 17, "found `float64`"),
        ("array([1, -1], dtype=uint8)", 11, "does not fit"),
        ("np.int8(128)", 4, "does not fit"),
        ("np.float64(1)", 4, "found `float64`"),
        ("np.True_", 4, "not an index"),
        ("[3-1]", 3, "expected `,` or `]`"),
        ("[3 - 1]", 4, "expected `,` or `]`"),
        ("[2\u{200b}0]", 4, "expected `,` or `]`"),
        ("[3 +1]", 4, "expected `,` or `]`"),
        ("[[0][0]]", 5, "expected `,` or `]`"),
        ("[1, 2 3]", 7, "expected `,` or `]`"),
        ("[1 2 , 3]", 6, "expected a blank or `]`"),
        ("np.s_[1 2]", 9, "expected `,` or `]`"),
        ("１，２．５", 3, "whole number"),
    ];
    for (text, column, message) in mistakes {
        let error = text.parse::<Spec>().unwrap_err();
        assert_eq!(error.column(), column, "{text}: {error}");
        assert!(error.to_string().contains(message), "{text}: {error}");
    }
}

#[test]
fn too_many_items_are_refused_at_the_first_one_too_many() {
    for (open, item, close) in
        [("", ":,", ""), ("", "0,", ""), ("(", "0,", ")"), ("s_[", ":,", "]")]
    {
        let parse = |count| format!("{open}{}{close}", item.repeat(count)).parse::<Spec>();
        assert_eq!(parse(100_000).unwrap().len(), 100_000);
        let column = open.len() + 200_001;
        let message = format!("column {column}: an index has at most 100000 items outside lists");
        assert_eq!(parse(100_001).unwrap_err().to_string(), message);
    }
    // These never close, so only a refusal on the way can name the limit.
    for (open, item) in [("(", ":,"), ("[", "None,"), ("(", "(:,),")] {
        let error = format!("{open}{}", item.repeat(100_001)).parse::<Spec>().unwrap_err();
        assert!(error.to_string().contains("at most 100000"), "{error}");
    }
    let entries = "0,".repeat(100_001);
    assert_eq!(format!("[{entries}], ({entries})").parse::<Spec>().unwrap().len(), 2);
}

#[test]
fn nested_scalars_count_as_brackets() {
    let error = "np.int8(".repeat(100_000).parse::<Spec>().unwrap_err();
    assert!(error.to_string().contains("deeper than 64"), "{error}");
}

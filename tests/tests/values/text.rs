//! A `Spec` from text and back.

use ix_runtime::{SpecItem, prelude::*};
use ndarray::{ArrayD, ShapeBuilder};

use crate::support::{Random, counting};

fn parse(text: &str) -> Spec {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn number(random: &mut Random) -> isize {
    random.pick(&[0, 1, 1, -1, 2, -7, 1234, isize::MIN, isize::MAX])
}

fn optional(random: &mut Random) -> Option<isize> {
    (random.below(3) > 0).then(|| number(random))
}

fn any_array<A>(random: &mut Random, element: fn(&mut Random) -> A) -> ArrayD<A> {
    let mut shape = vec![1; random.pick(&[0, 0, 0, 0, 0, 0, 0, 62])];
    shape.extend((0..random.below(4)).map(|_| random.below(4)));
    ArrayD::from_shape_simple_fn(shape.set_f(random.below(2) == 0), || element(random))
}

fn any_item(random: &mut Random) -> SpecItem {
    let (start, end, step) = (optional(random), optional(random), number(random));
    match random.below(7) {
        0 => SpecItem::Position(step),
        1 => SpecItem::Slice { start, stop: end, step },
        2 => SpecItem::Range(ndarray::Slice { start: start.unwrap_or(0), end, step }),
        3 => SpecItem::NewAxis,
        4 => SpecItem::Ellipsis,
        5 => SpecItem::Indices(any_array(random, number)),
        _ => SpecItem::Mask(any_array(random, |random| random.below(2) == 0)),
    }
}

fn any_spec(random: &mut Random) -> Spec {
    (0..random.below(5)).map(|_| any_item(random)).collect()
}

#[test]
fn every_spec_round_trips() {
    let mut random = Random(1);
    for _ in 0..2000 {
        let spec = any_spec(&mut random);
        assert_eq!(parse(&spec.to_string()), spec);
    }
}

#[test]
fn format_flags_do_not_reach_the_numbers() {
    assert_eq!(format!("{:+04}", spec![1, 2:3, [4]]), "1, 2:3, [4]");
}

#[test]
fn pasted_text_means_what_clean_text_means() {
    let mut random = Random(2);
    for _ in 0..500 {
        let spec = any_spec(&mut random);
        let blank = random.pick(&["", "\t", "\r\n", "\u{a0}", "\u{2009}", "\u{2028}", "\u{200b}"]);
        let mut text = spec.to_string().replace(' ', "").replace('-', "−").replace("...", "…");
        for mark in [",", ":", ";", "[", "]", "(", ")"] {
            text = text.replace(mark, &format!("{blank}{mark}{blank}"));
        }
        assert_eq!(parse(&format!("\u{feff}{text}\n")), spec);
    }
}

#[test]
fn damaged_text_is_refused_at_a_column_in_it_or_round_trips() {
    let marks: Vec<char> = "[](),:;.=-_07 aN…é".chars().collect();
    let (mut random, mut refused) = (Random(3), 0);
    for _ in 0..2000 {
        let mut text: Vec<char> = any_spec(&mut random).to_string().chars().collect();
        let at = random.below(text.len());
        let inserted = (random.below(3) > 0).then(|| random.pick(&marks));
        text.splice(at..at + random.below(2), inserted);
        match String::from_iter(&text).parse::<Spec>() {
            Ok(spec) => assert_eq!(parse(&spec.to_string()), spec),
            Err(error) => {
                assert!((1..=text.len() + 1).contains(&error.column()));
                refused += 1;
            }
        }
    }
    assert!((500..1900).contains(&refused), "{refused}");
}

/// Checks that the text is the `spec!` of these tokens, and selects what they select in place.
macro_rules! agree {
    ($a:ident, $text:expr, $($index:tt)*) => {{
        let (text, spec) = (&$text, parse(&$text));
        assert_eq!(spec, spec![$($index)*], "{text}");
        let literal = try_idx![$a; $($index)*].map(|it| it.to_owned().into_dyn()).ok();
        assert_eq!(try_idx![$a; spec].map(|it| it.into_owned()).ok(), literal, "{text}");
        literal.is_some()
    }};
}

#[test]
fn literal_text_selects_what_the_macro_selects() {
    let a = counting(vec![3, 4, 5]);
    macro_rules! all {
        ($([$($index:tt)*])*) => {$(
            assert!(agree!(a, stringify!($($index)*), $($index)*));
        )*};
    }
    all! {
        [] [()] [1, -2, 3] [None:2, np.newaxis, ::-2,]
        [.., 1] [.., 1, ..] [(.., 1)] [(..), 1] [..;-1, 1..=-1, ..=2]
        [(1, 2)] [(1, 2),] [((0, 1), (2, 3))] [(None, 1..3, [0, 0])]
        [[[0], [2]], :, [1, 4]] [[0], ..., [1]] [[], 1] [[[], []]] [[True, False, true], 1]
    }
}

#[test]
fn random_text_selects_what_the_macro_selects() {
    let (a, mut random, mut valid) = (counting(vec![3, 4, 5]), Random(4), [0; 6]);
    for _ in 0..500 {
        let [i, j, k, l] = [(); 4].map(|()| random.within(5));
        let [p, q, r] = [(); 3].map(|()| random.below(2) == 0);
        let outcomes = [
            agree!(a, format!("{i}:{j}:{k}, {l}"), i:j:k, l),
            agree!(a, format!("..., {i}::{j}, None, :{k}"), ..., i::j, None, :k),
            agree!(a, format!("{i}..{j};{k}, {l}.."), i..j;k, l..),
            agree!(a, format!(":, {i}..={j}, ..={k};{l}"), :, i..=j, ..=k;l),
            agree!(a, format!("{i}, :, [[{j}], [{k}]]"), i, :, [[j], [k]]),
            agree!(a, format!("[{p}, {q}, {r}], {i}:, [{j}]"), [p, q, r], i:, [j]),
        ];
        valid.iter_mut().zip(outcomes).for_each(|(count, ok)| *count += usize::from(ok));
    }
    assert!(valid.iter().all(|count| (100..500).contains(count)), "{valid:?}");
}

#[test]
fn a_mistake_is_reported_at_its_column() {
    let mistakes = [
        ("1 2", 3, "expected `,`, but found `2`"),
        ("1,,2", 3, "found `,`"),
        ("1:2:3:4", 6, "found `:`"),
        ("0, n", 4, "found `n`"),
        ("\u{feff}…, −1, ！", 8, "U+FF01"),
        ("0, 1.5", 4, "whole number"),
        ("1e3", 1, "whole number"),
        ("0x10", 1, "whole number"),
        ("--1", 1, "digits after"),
        ("1...3", 2, "found `...`"),
        ("1..=", 5, "expected an integer, but the text ends"),
        ("1..2;", 6, "expected an integer"),
        ("[1, 2\n", 6, "expected `,` or `]`, but the text ends"),
        ("(1, 2]", 6, "expected `,` or `)`"),
        ("1]", 2, "found `]`"),
        ("0, True", 4, "not an index"),
        ("[1, True]", 5, "only integers"),
        ("[True, 1]", 8, "a mask holds only"),
        ("[[1, 2], [3]]", 10, "ragged"),
        ("[1, [2]]", 5, "ragged"),
        ("[[], 1]", 6, "ragged"),
        ("[1:, 0]", 2, "no square brackets"),
        ("..., ..", 6, "beside an ellipsis"),
        ("slice()", 1, "one, two or three"),
        ("np.zeros(3)", 4, "found `zeros`"),
        ("array([1], dtype=bool)", 8, "a mask holds only"),
        ("array([1], dtype=float)", 18, "found `float`"),
        ("array([1]).reshape(-1)", 20, "negative"),
        ("array([1, 2]).reshape(3)", 7, "size 2 cannot have the shape [3]"),
    ];
    for (text, column, message) in mistakes {
        let error = text.parse::<Spec>().unwrap_err();
        assert_eq!((error.line(), error.column()), (1, column), "{text}: {error}");
        assert!(error.to_string().contains(message), "{text}: {error}");
    }
}

#[test]
fn lines_are_counted_however_they_end() {
    for end in ["\n", "\r\n", "\r"] {
        let error = format!("0,{end}{end} 1 2").parse::<Spec>().unwrap_err();
        assert_eq!(error.to_string(), "line 3, column 4: expected `,`, but found `2`");
    }
}

#[test]
fn deep_nesting_is_refused_at_the_first_bracket_too_many() {
    for open in ["[", "(", "array("] {
        let error = open.repeat(100_000).parse::<Spec>().unwrap_err();
        let column = 65 * open.len();
        assert_eq!(error.to_string(), format!("column {column}: brackets nest deeper than 64"));
    }
    let deepest = parse(&format!("{}7{}", "[".repeat(64), "]".repeat(64)));
    assert_eq!(deepest, spec![ndarray::ArrayD::from_elem(vec![1; 64], 7)]);
}

#[test]
fn huge_numbers_are_refused() {
    let beyond = [isize::MAX as i128 + 1, isize::MIN as i128 - 1].map(|it| it.to_string());
    for number in beyond.into_iter().chain(["9".repeat(100_000)]) {
        let error = format!(":{number}").parse::<Spec>().unwrap_err();
        assert_eq!(error.to_string(), "column 2: this number does not fit in an `isize`");
    }
}

#[test]
fn a_huge_shape_takes_no_room() {
    let huge = isize::MAX / 8;
    let text = format!("np.array([], dtype=int).reshape({huge}, 0)");
    assert_eq!(parse(&text).to_string(), text);
    let a = counting(3);
    assert_eq!(idx![a; parse(&text)].shape(), [huge as usize, 0]);

    for shape in [format!("{huge}"), format!("{huge}, {huge}, 0")] {
        let error = format!("array([]).reshape({shape})").parse::<Spec>().unwrap_err();
        assert!(error.to_string().contains("cannot have the shape"), "{error}");
    }
}

#[test]
fn long_texts_are_read_without_recursion() {
    let entries = "1,".repeat(50_000);
    assert_eq!(parse(&entries).len(), 50_000);
    assert_eq!(parse(&format!("[{entries}]")), spec![vec![1; 50_000]]);
}

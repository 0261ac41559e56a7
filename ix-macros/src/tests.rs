//! Drives the whole macro on text. What its expansions compute is tested from the `ix-tests` crate.

use proc_macro2::TokenStream;

use crate::{
    dialect::Dialect::{self, Fortran, Julia, NumPy, Outer},
    expand,
};

/// Expands a call of `idx!`, `try_idx!` and `par_idx!`.
fn expand(dialect: Dialect, call: &str) -> syn::Result<[TokenStream; 3]> {
    let [panicking, fallible, threaded] = ["panic", "try", "par"]
        .map(|face| expand::index(format!("ix {} {face} {call}", dialect.name()).parse().unwrap()));
    Ok([panicking?, fallible?, threaded?])
}

fn refusal(dialect: Dialect, call: &str) -> String {
    expand(dialect, call).err().unwrap_or_else(|| panic!("`{call:.80}` is accepted")).to_string()
}

/// `a[index]`, as the dialect writes it.
fn subscript(dialect: Dialect, index: &str) -> String {
    match dialect {
        Fortran => format!("a({index})"),
        _ => format!("a[{index}]"),
    }
}

#[test]
fn well_formed_calls_expand_to_rust_expressions() {
    #[rustfmt::skip]
    let shared = [
        "1", ":", "1:n", "1:2:n", "i + 1, :,", "", "[1, 2], j", "[i, n - 1]", "[]", "*p", "&rows",
        "x as usize", "x as usize + 1", "t.0.1", "self.at", "usize::MAX", "cmp::min::<u8>(i, j)",
        "<T as Size>::N", "if p { 1 } else if q { 2 } else { 3 }", "match k { _ => 1 }",
        "if let Some(k) = found { k } else { 1 }", "v.iter().position(|x| *x > 0)?", "vec![1, 2]",
        "P { x: 1 }.x", "{ let k = 1; k }", "unsafe { *p }", "(a > 0) & !m", "x<-1",
        "m && self.test()", "-k:n % 2", "a.len() - 1", "v > 1.e-3",
    ];
    for dialect in Dialect::ALL {
        for index in shared {
            let a = subscript(dialect, index);
            #[rustfmt::skip]
            let calls = [
                a.clone(), format!("ref {a}"), format!("&mut {a}"), format!("{a}.sum()"),
                format!("mut {a}.x"), format!("{a} = 0"), format!("{a} = {a} * 2 + b"),
                format!("{a} = [1, x]"), format!("a.t(); {index}"), format!("a; {index} = a"),
            ];
            calls.iter().for_each(|call| assert_is_rust(dialect, call));
        }
    }
    #[rustfmt::skip]
    let own = [
        (NumPy, "a[..., None, ::-1, i::k, :~k]"), (NumPy, "a[.., 1..;-2, ..=n, r;2]"),
        (NumPy, "a[t..., (0, 1)][[[0], [1]]] <<= 1"), (NumPy, "a[a < 0.0] = 0.0"),
        (NumPy, "a[(*p, None)]"), (Outer, "[1, 2] * (a + b)[0]"), (NumPy, "x = a[[1; 3]]"),
        (Julia, "a[begin + 1:end, .., Not(1, end)][end] .*= (1:3)"), (Julia, "a[.!m .& (b .> 0)]"),
        (Julia, "f(a)[b[end]:end] .= 1"), (Fortran, "WHERE (a /= 0 .AND..NOT. m) b = 1.d-3 / a"),
        (Fortran, "self.u(::2, (/ 1, 3 /)) = max(size(a, dim=1), mod(i, 2), abs(k))"),
        (Fortran, "pack(a, a .gt. 0 .eqv..true.)(1)"),
    ];
    own.into_iter().for_each(|(dialect, call)| assert_is_rust(dialect, call));
}

fn assert_is_rust(dialect: Dialect, call: &str) {
    let fail = |error| panic!("{dialect:?} `{call}`: {error}");
    for expansion in expand(dialect, call).map_err(fail).unwrap() {
        syn::parse2::<syn::Expr>(expansion).map_err(fail).unwrap();
    }
}

#[test]
fn an_unfinished_operand_reaches_the_compiler_for_editors_to_complete() {
    for dialect in Dialect::ALL {
        let inside = ["v.", "v., 1", "v.:n", "1 + v.", "b > v."].map(|it| subscript(dialect, it));
        let around = ["v.".into(), "v.; 1".into(), format!("{} = v.", subscript(dialect, "1"))];
        for call in inside.iter().chain(&around) {
            let [expansion, ..] = expand(dialect, call).unwrap();
            assert!(expansion.to_string().replace(' ', "").contains("(v.)"), "{call}");
        }
    }
}

#[test]
fn absurd_nesting_is_refused() {
    #[rustfmt::skip]
    let layers = [
        ("(", ")"), ("[", "]"), ("{", "}"), ("f(", ")"), ("-", ""), ("+", ""), ("!", ""), ("&", ""),
        ("if ", " {} else {}"), ("", " + 1"), ("", " && m"), ("", ".x"), ("", ".f()"), ("", "?"),
        ("", "(1)"), ("", " as u8"), ("1 + (", ")"),
    ];
    let own = [(NumPy, ("", "[0]")), (Julia, ("Not(", ")")), (Fortran, (".not. ", ""))];
    let shared = Dialect::ALL.into_iter().flat_map(|dialect| layers.map(|it| (dialect, it)));
    for (dialect, (before, after)) in shared.chain(own) {
        let index = format!("{}x{}", before.repeat(5_000), after.repeat(5_000));
        let message = refusal(dialect, &subscript(dialect, &index));
        assert!(message.contains("compute a part of it"), "{before}x{after}: {message}");
    }
}

/// On half the stack that the compiler has.
#[test]
fn a_chain_or_a_nest_is_refused_one_past_its_limit() {
    let thread = std::thread::Builder::new().stack_size(4 << 20);
    thread.spawn(try_the_limits).unwrap().join().unwrap();
}

fn try_the_limits() {
    let highest = |more| format!("x{}{}", " * x".repeat(256), " + x".repeat(more));
    assert!(expand(NumPy, &highest(127)).is_ok());
    assert!(refusal(NumPy, &highest(128)).contains("nested too deeply"));

    #[rustfmt::skip]
    let layers = [
        (256, "", " + x"), (256, "", " * x.y(1)"), (256, "", " && x > -1"), (64, "(", " + 1)"),
        (64, "{", "}"), (64, "f.(", ")"), (64, "-", ""), (64, "! ", ""),
    ];
    for (dialect, (limit, before, after)) in
        Dialect::ALL.into_iter().flat_map(|it| layers.map(|layer| (it, layer)))
    {
        let call = |count| format!("y = {}x{}", before.repeat(count), after.repeat(count));
        assert!(expand(dialect, &call(limit)).is_ok(), "{dialect:?} {before}x{after}");
        assert!(refusal(dialect, &call(limit + 1)).contains("compute a part"), "{before}x{after}");
    }
}

#[test]
fn hundreds_of_items_or_dozens_of_links_are_refused() {
    let chain = |links| format!("a{} = 0", "[1:end]".repeat(links));
    assert!(expand(Julia, &chain(32)).is_ok());
    assert!(refusal(Julia, &chain(33)).contains("nested too deeply"));
    for dialect in Dialect::ALL {
        assert!(expand(dialect, &subscript(dialect, &"i,".repeat(128))).is_ok());
        assert!(refusal(dialect, &subscript(dialect, &"i,".repeat(129))).contains("at most 128"));
    }
    assert!(refusal(NumPy, &format!("a[({})]", "i,".repeat(129))).contains("at most 128"));
}

/// No part of a call is repeated at every level, which would double the expansion each time.
#[test]
fn an_expansion_does_not_explode_with_depth() {
    #[rustfmt::skip]
    let layers = [
        (NumPy, "a[", "]"), (NumPy, "a[a > ", "]"), (NumPy, "(", " && f())"), (NumPy, "&mut a[", "]"),
        (NumPy, "(2 * ", ")"), (Julia, "a[end - ", "]"), (Julia, "", "[end]"), (Julia, "&mut ", "[end]"),
        (Julia, "(&mut a[end, ", "])[end]"), (Fortran, "max(a, ", ")"), (Fortran, "pack(a, ", ")"),
    ];
    for (dialect, before, after) in layers {
        let [shallow, deep] = [6, 12].map(|depth| {
            let nested = format!("{}a{}", before.repeat(depth), after.repeat(depth));
            let call = format!("{} = {nested}", subscript(dialect, &nested));
            expand(dialect, &call).unwrap()[0].to_string().len()
        });
        assert!(deep < 5 * shallow, "{before}a{after}: {shallow} bytes, then {deep}");
    }
}

#[test]
fn a_long_list_of_literals_stays_a_plain_array() {
    for dialect in Dialect::ALL {
        let list = format!("[{}]", "7, ".repeat(10_000));
        let call = format!("{} = {list}", subscript(dialect, &list));
        let [expansion, ..] = expand(dialect, &call).unwrap();
        assert!(expansion.to_string().len() < 2 * call.len());
    }
}

//! The macro calls that cases are run through.
//!
//! A `Spec` holds any items of the 0-based dialects. All others have to be written out.

use std::fmt;

use ix_runtime::{IndexError, OffsetArray, Spec, SpecItem, fortran, julia, outer};
use ndarray::ArrayRefD;

use super::{
    Write,
    draw::{Case, Kind},
};
use crate::{
    Element, Mix, Observe,
    model::{Dialect, Grid, Item},
};

/// What the array is turned into before it is indexed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Base {
    Array,
    Offset,
    Selection,
}

/// The elements of a result, and its own lower bounds.
type Read<A> = (Grid<A>, Option<Vec<isize>>);
type Seen<A> = Result<Read<A>, IndexError>;
type Written = Result<(), IndexError>;

/// One spelling of an index, in every role.
pub struct Form<A> {
    pub dialect: Dialect,
    pub base: Base,
    pub kinds: Option<&'static [Kind]>,
    text: &'static str,
    /// Gives the results of a read and of `ref`.
    pub read: fn(&ArrayRefD<A>, &Case) -> [Seen<A>; 2],
    pub write: fn(&mut ArrayRefD<A>, &Case, &Write<A>) -> Written,
    /// The same read and write with `par_idx!`, which cannot mix.
    pub shared_read: fn(&ArrayRefD<A>, &Case) -> Read<A>,
    pub shared_write: fn(&mut ArrayRefD<A>, &Case, &Write<A>),
}

impl<A> fmt::Display for Form<A> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?} {:?}[{}]", self.dialect, self.base, self.text)
    }
}

/// The `Spec` of these items, which must be of a 0-based dialect.
pub fn spec_of(items: &[Item]) -> Spec {
    let mut spec = Spec::default();
    for item in items.iter().cloned() {
        spec.push(match item {
            Item::Position(index) => SpecItem::Position(index),
            Item::Full => SpecItem::Slice { start: None, stop: None, step: 1 },
            Item::Slice(start, stop, step) => SpecItem::Slice { start, stop, step },
            Item::Range(range) => SpecItem::Range(range),
            Item::NewAxis => SpecItem::NewAxis,
            Item::Ellipsis => SpecItem::Ellipsis,
            Item::Indices(indices) => SpecItem::Indices(indices),
            Item::Mask(mask) => SpecItem::Mask(mask),
            other => unreachable!("no `Spec` holds {other:?}"),
        });
    }
    spec
}

macro_rules! base {
    (Array, $access:tt, $view:expr, $case:ident) => {
        $view
    };
    (Offset, $access:tt, $view:expr, $case:ident) => {
        OffsetArray::new($view, &$case.lower)
    };
    (Selection, $access:tt, $view:expr, $case:ident) => {
        outer::idx![$access $view; spec_of(&$case.selection)]
    };
}

macro_rules! call {
    (NumPy $face:ident, $($input:tt)*) => { ix_runtime::$face![$($input)*] };
    (Outer $face:ident, $($input:tt)*) => { outer::$face![$($input)*] };
    (Julia $face:ident, $($input:tt)*) => { julia::$face![$($input)*] };
    (Fortran $face:ident, $($input:tt)*) => { fortran::$face![$($input)*] };
}

/// Carries out the assignments that a dialect has.
macro_rules! assign {
    (Fortran $face:ident, $write:ident, $a:ident; $($index:tt)*) => {
        match $write {
            Write::Fill(value) => fortran::$face![$a; $($index)* = *value],
            Write::Assign(values) => fortran::$face![$a; $($index)* = values],
            _ => unreachable!(),
        }
    };
    (Julia $face:ident, $write:ident, $a:ident; $($index:tt)*) => {
        match $write {
            Write::Fill(value) => julia::$face![$a; $($index)* .= *value],
            Write::Assign(values) => julia::$face![$a; $($index)* .= values],
            Write::Pour(values) => julia::$face![$a; $($index)* = values],
            Write::AddScalar(value) => julia::$face![$a; $($index)* .+= *value],
            Write::Add(values) => julia::$face![$a; $($index)* .+= values],
            Write::Mix(_) => unreachable!(),
        }
    };
    ($dialect:ident $face:ident, $write:ident, $a:ident; $($index:tt)*) => {
        match $write {
            Write::Fill(value) => call!($dialect $face, $a; $($index)* = *value),
            Write::Assign(values) => call!($dialect $face, $a; $($index)* = values),
            Write::AddScalar(value) => call!($dialect $face, $a; $($index)* += *value),
            Write::Add(values) => call!($dialect $face, $a; $($index)* += values),
            _ => unreachable!(),
        }
    };
}

/// A [`Form`] whose index uses the variables that `$items` binds.
macro_rules! form {
    ($dialect:ident $base:ident, $kinds:expr, $items:pat => $($index:tt)*) => {
        Form {
            dialect: Dialect::$dialect,
            base: Base::$base,
            kinds: $kinds,
            text: stringify!($($index)*),
            read: |array, case| {
                let Some($items) = Some(&case.items[..]) else { unreachable!() };
                let a = base!($base, ref, array.view(), case);
                [
                    call!($dialect try_idx, a; $($index)*).map(|it| (it.observe(), it.lower())),
                    call!($dialect try_idx, ref a; $($index)*).map(|it| (it.observe(), it.lower())),
                ]
            },
            write: |array, case, write| {
                let Some($items) = Some(&case.items[..]) else { unreachable!() };
                let mut a = base!($base, mut, array.view_mut(), case);
                if let Write::Mix(values) = write {
                    return call!($dialect try_idx, mut a; $($index)*).map(|it| it.mix_in(values));
                }
                assign!($dialect try_idx, write, a; $($index)*)
            },
            shared_read: |array, case| {
                let Some($items) = Some(&case.items[..]) else { unreachable!() };
                let a = base!($base, ref, array.view(), case);
                let read = call!($dialect par_idx, a; $($index)*);
                (read.observe(), read.lower())
            },
            shared_write: |array, case, write| {
                let Some($items) = Some(&case.items[..]) else { unreachable!() };
                let mut a = base!($base, mut, array.view_mut(), case);
                assign!($dialect par_idx, write, a; $($index)*)
            },
        }
    };
}

/// The forms that are compiled for every element type. A lone vector or mask has kernels of its own.
pub fn zero_based<A: Element>() -> [Form<A>; 6] {
    [
        form!(NumPy Array, None, items => spec_of(items)),
        form!(NumPy Selection, None, items => spec_of(items)),
        form!(NumPy Array, Some(&[Kind::Indices]), [Item::Indices(v)] => v),
        form!(NumPy Array, Some(&[Kind::Mask]), [Item::Mask(m)] => m),
        form!(Outer Array, None, items => spec_of(items)),
        form!(Outer Selection, None, items => spec_of(items)),
    ]
}

macro_rules! forms {
    ($($dialect:ident $base:ident: $($kind:ident $(($($part:ident),*))?),* => [$($index:tt)*];)*) => {
        &[$(form!(
            $dialect $base,
            Some(&[$(Kind::$kind),*]),
            [$(Item::$kind $(($($part),*))?),*] => $($index)*
        )),*]
    };
}

pub const WRITTEN_OUT: &[Form<i32>] = forms! {
    NumPy Array: Position(i), Slice(l, u, s) => [i, l:u:s];
    NumPy Array: Slice(l, u, s), NewAxis, Ellipsis, Range(r) => [l:u:s, None, ..., r];
    NumPy Array: Positive(x) => [x > 0];
    NumPy Array: Slice(l, u, s), Positive(x) => [l:u:s, x > 0];
    NumPy Array: Positive(x), Ellipsis, Indices(v) => [x > 0, ..., v];
    NumPy Selection: Full, Positive(x) => [:, x > 0];
    Outer Array: Indices(v), Positive(x) => [v, x > 0];
    Outer Array: Positive(x), Position(i), Positive(y) => [x > 0, i, y > 0];

    Julia Array: Position(i) => [i];
    Julia Array: Triplet(l, u, s) => [l:s:u];
    Julia Array: Indices(v) => [v];
    Julia Array: Mask(m) => [m];
    Julia Array: Positive(x) => [x .> 0];
    Julia Array: NotIndices(v) => [Not(v)];
    Julia Array: Triplet(l, u, s), Position(i), Full => [l:s:u, i, :];
    Julia Array: Indices(v), Indices(w) => [v, w];
    Julia Array: Mask(m), Triplet(l, u, s), Indices(v) => [m, l:s:u, v];
    Julia Array: Full, Positive(x) => [:, x .> 0];
    Julia Array: Points(p), Ellipsis => [p, ..];
    Julia Array: Ellipsis, NewAxis, NotMask(m) => [.., newaxis, Not(m)];
    Julia Offset: Full => [:];
    Julia Offset: Indices(v) => [v];
    Julia Offset: NotIndices(v) => [Not(v)];
    Julia Offset: Position(i), Position(j) => [i, j];
    Julia Offset: Full, Triplet(l, u, s), Ellipsis => [:, l:s:u, ..];
    Julia Offset: Indices(v), Full, NotIndices(w) => [v, :, Not(w)];
    Julia Offset: Mask(m), Points(p) => [m, p];
    Julia Selection: Indices(v) => [v];
    Julia Selection: NotMask(m) => [Not(m)];
    Julia Selection: Triplet(l, u, s), Indices(v) => [l:s:u, v];

    Fortran Array: Triplet(l, u, s) => [l:u:s];
    Fortran Array: Indices(v) => [v];
    Fortran Array: Full, Position(i), Triplet(l, u, s) => [:, i, l:u:s];
    Fortran Array: Indices(v), Full, Indices(w) => [v, :, w];
    Fortran Offset: Indices(v) => [v];
    Fortran Offset: Position(i), Position(j) => [i, j];
    Fortran Offset: Triplet(l, u, s), Full => [l:u:s, :];
    Fortran Offset: Triplet(l, u, s), Indices(v), Position(i) => [l:u:s, v, i];
    Fortran Selection: Indices(v), Triplet(l, u, s) => [v, l:u:s];
};

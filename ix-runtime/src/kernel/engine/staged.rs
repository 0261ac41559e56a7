//! The source for a costly function: a node whose values can be computed ahead of the closure.
//!
//! That lets `exp` and its kin run over many values at once, in loops that are compiled once, and
//! spares a function of a broadcast operand its repeats. A node of scalars is computed when it is
//! made, and one of arrays by [`Staging`](super::Staging). Elsewhere the closure computes it.

use core::{
    any::TypeId,
    marker::PhantomData,
    mem::{ManuallyDrop, MaybeUninit, transmute_copy},
    ops::Range,
    slice,
};

use super::{At, Filling, IS_TUNED, Line, Loops, Map, Operands, Sink, Source, Tile, Track};
use super::{Tracks, Traits, scalar};
use crate::kernel::{Elementary, is_plain};

/// What the macro knows of a call.
pub trait Costly {
    /// Whether the function is ours. A user's may have effects.
    const IS_OURS: bool = true;
    /// Whether the closure may do without its value, which might then fail to exist.
    const IS_OPTIONAL: bool = false;
    /// Whether its argument may divide integers.
    const DIVIDES: bool = false;
    /// If it has loops of its own, its closure [`postpones`] it.
    const ELEMENTARY: Option<Elementary> = None;
}

/// The function that is left to apply to values `T`.
#[inline]
fn postponed<K: Costly, T>() -> Option<Elementary> {
    let is_real = |id| id == TypeId::of::<f64>() || id == TypeId::of::<f32>();
    K::ELEMENTARY.filter(|_| is_real(typeid::of::<T>()))
}

/// Passes an argument off as the result, if its `Staged` will apply the function.
#[inline]
pub fn postpones<K: Costly, A, T>(_: K, argument: A) -> Result<T, (A,)> {
    if postponed::<K, T>().is_none() {
        return Err((argument,));
    }
    assert!(typeid::of::<A>() == typeid::of::<T>());
    // SAFETY: both are one and the same type of float.
    Ok(unsafe { transmute_copy(&ManuallyDrop::new(argument)) })
}

/// Applies any function that was postponed to one value.
#[inline(never)]
fn finished<K: Costly, T>(value: T) -> T {
    let Some(function) = postponed::<K, T>() else { return value };
    // SAFETY: `T` is the float of that size.
    unsafe {
        match const { size_of::<T>() == size_of::<f32>() } {
            true => transmute_copy(&function.of_f32(transmute_copy(&value))),
            false => transmute_copy(&function.of_f64(transmute_copy(&value))),
        }
    }
}

/// The same for so many values.
///
/// # Safety
///
/// They must lie side by side, and nothing else may refer to them.
unsafe fn finish<K: Costly, T>(first: *mut u8, len: usize) {
    let Some(function) = postponed::<K, T>() else { return };
    // SAFETY: `T` is the float of that size.
    unsafe {
        match const { size_of::<T>() == size_of::<f32>() } {
            true => function.apply_f32(slice::from_raw_parts_mut(first.cast(), len)),
            false => function.apply_f64(slice::from_raw_parts_mut(first.cast(), len)),
        }
    }
}

/// The values `T` of a call `K`, which `F` computes from those of `S`. Each comes with a note `L`.
pub struct Staged<S, F, K, L, T> {
    pub(crate) call: Map<S, F>,
    pub(crate) note: L,
    /// The one value, if it has no arrays and is computed ahead.
    known: MaybeUninit<T>,
    kind: PhantomData<K>,
}

/// The value of a [`Staged`], or the means to compute it.
pub enum Call<I, F, K, T> {
    Ready(T),
    Pending(I, F, PhantomData<K>),
}

/// The value of a call, at the place in the closure where it was written.
#[inline(always)]
pub fn called<I, F: Fn(I) -> T, K: Costly, T>(call: Call<I, F, K, T>) -> T {
    match call {
        Call::Ready(value) => value,
        Call::Pending(inputs, function, _) => compute::<I, K, T>(inputs, function),
    }
}

/// Most loops never come here, and are quicker to build if they hold no copy of the function.
#[inline]
fn compute<I, K: Costly, T>(inputs: I, function: impl Fn(I) -> T) -> T {
    let value = function(inputs);
    if const { K::ELEMENTARY.is_some() } { finished::<K, T>(value) } else { value }
}

impl<S: Source, F: Fn(S::Item) -> T + Copy, K: Costly, L, T> Staged<S, F, K, L, T> {
    #[inline]
    pub(crate) fn new(call: Map<S, F>, note: L) -> Self {
        let mut known = MaybeUninit::uninit();
        if const { S::ARRAYS == 0 } && Self::is_ahead() {
            known.write(compute::<_, K, T>(scalar(&call.0), call.1));
        }
        Self { call, note, known, kind: PhantomData }
    }

    /// # Safety
    ///
    /// As for [`Source::value`], with tracks that are still those of `S`.
    #[inline]
    unsafe fn pending(&self, tracks: &S::Tracks, at: At) -> Call<S::Item, F, K, T> {
        // SAFETY: the caller's promise is the same.
        Call::Pending(unsafe { self.call.0.value(tracks, at) }, self.call.1, PhantomData)
    }

    /// Whether it may be computed ahead. Arithmetic on floats cannot fail, so it may be done in vain.
    #[inline]
    fn is_ahead() -> bool {
        // A scalar is not wanted beside an empty array. A debug build checks integers for overflow.
        let may_fail_in_vain =
            const { K::IS_OPTIONAL || (S::ARRAYS == 0 && (K::DIVIDES || !IS_TUNED)) };
        (const { K::IS_OURS }) && is_plain::<T>() && (!may_fail_in_vain || S::is_inexact())
    }
}

// SAFETY: it has the operands of `S`. At a staged place, its first track leads to values `T` if it
// has listed a stage, and it then follows no other. `T` is plain if it is ahead, and may be copied.
unsafe impl<S: Source, F: Fn(S::Item) -> T + Copy, K: Costly, L: Copy, T> Source
    for Staged<S, F, K, L, T>
{
    type Item = (L, Call<S::Item, F, K, T>);
    type Tracks = S::Tracks;
    const TRAITS: Traits = Traits {
        stages: S::ARRAYS > 0,
        lends_array: false,
        clones_array: false,
        width: size_of::<T>(),
        stretched: if S::ARRAYS == 1 { S::TRAITS.stretched } else { 0 },
        ..S::TRAITS
    };

    #[inline]
    fn is_inexact() -> bool {
        S::is_inexact()
    }

    #[inline]
    fn list<'s>(&'s self, operands: &mut Operands<'s>) {
        self.call.0.list(operands);
        if const { S::ARRAYS > 0 } && Self::is_ahead() {
            let (end, loops) = (operands.arrays.len(), const { Loops::of::<Map<S, F>, Ahead>() });
            let (arrays, size, finish) = (end - S::ARRAYS..end, size_of::<T>(), finish::<K, T>);
            operands.stages.push(Stage { call: &self.call, loops, arrays, size, finish });
        }
    }

    #[inline(always)]
    fn along(&self, line: &mut Line) -> S::Tracks {
        line.has_stages |= const { S::ARRAYS > 0 } && Self::is_ahead();
        self.call.0.along(line)
    }

    #[inline(always)]
    unsafe fn finds(&self, tracks: &S::Tracks, at: At) -> bool {
        // SAFETY: the caller's promise is the same, and the tracks are still those of `S`.
        (const { !S::TRAITS.gathers })
            || (at.is_staged && Self::is_ahead())
            || unsafe { self.call.0.finds(tracks, at) }
    }

    #[inline(always)]
    unsafe fn value(&self, tracks: &S::Tracks, at: At) -> Self::Item {
        // SAFETY: the caller's promise is the same, and `new` has computed a scalar that is ahead.
        let value = unsafe {
            if !Self::is_ahead() || (const { S::ARRAYS > 0 } && !at.is_staged) {
                self.pending(tracks, at)
            } else if const { S::ARRAYS == 0 } {
                Call::Ready(self.known.assume_init_read())
            } else {
                Call::Ready(first_value(tracks.as_slice(), at))
            }
        };
        (self.note, value)
    }
}

/// # Safety
///
/// The first track must lead to a value `T` at this place, which may be copied.
#[inline]
unsafe fn first_value<T>(tracks: &[Track], at: At) -> T {
    // SAFETY: the caller vouches for it.
    unsafe { tracks[0].address::<T>(at).read() }
}

/// A [`Staged`] that has arrays, without its type.
#[derive(Clone)]
pub(super) struct Stage<'s> {
    pub(super) call: &'s dyn Computes,
    pub(super) loops: Loops,
    /// The numbers of its operands, of which it has one at least.
    pub(super) arrays: Range<usize>,
    /// The size of its values, which are plain.
    pub(super) size: usize,
    /// Its [`finish`]. A program thus holds the loops of no function that it does not use.
    pub(super) finish: unsafe fn(*mut u8, usize),
}

/// The call of a stage.
pub(super) trait Computes {
    /// Fills the target with its values, up to a gather that fails.
    ///
    /// # Safety
    ///
    /// As for [`Tile::run`], with room for the values as the target.
    unsafe fn fill(&self, tile: &Tile<'_>) -> bool;
}

impl<S: Source> Computes for S {
    unsafe fn fill(&self, tile: &Tile<'_>) -> bool {
        // SAFETY: the caller's promise is the same.
        unsafe { tile.run(self, &mut Ahead) }
    }
}

/// [`Filling`], with less code: a stage has loops of its own, and its function takes most of the time.
struct Ahead;

impl<V> Sink<V> for Ahead {
    const WIDTH: usize = size_of::<V>();
    const LANES: Option<usize> = Some(if IS_TUNED { 8 } else { 1 });
    const IS_CHECKED: bool = false;

    #[inline]
    unsafe fn put(&mut self, target: &Track, at: At, value: V) {
        // SAFETY: the caller's promise is the same.
        unsafe { Filling.put(target, at, value) };
    }

    #[inline]
    unsafe fn put_chunk(&mut self, target: &Track, at: At, values: &[MaybeUninit<V>]) {
        // SAFETY: the caller's promise is the same.
        unsafe { Filling.put_chunk(target, at, values) };
    }
}

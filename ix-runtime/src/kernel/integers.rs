//! Index arrays without their integer type, so that the code that reads them is compiled once.

use alloc::vec::Vec;

use num_traits::ToPrimitive;

use super::{
    AlignedAt, At, Column, Elements, Layout, Numbering, Operand, Order, Output, PerAxis, Report,
    Threads, Tile, Walk, allocate, filled_lazily,
};
use crate::error::Outcome;

/// The layout of a primitive integer type.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct IntKind {
    pub(super) bytes: u8,
    pub(super) signed: bool,
}

/// A primitive integer type. Only this module can make an [`IntKind`], so its own is true.
pub trait Int: Copy {
    #[doc(hidden)]
    const KIND: IntKind;

    /// The value, unless it is a `u128` too large for that.
    #[doc(hidden)]
    fn to_wide(self) -> Option<i128>;

    #[doc(hidden)]
    fn low_bits(self) -> i64;
}

macro_rules! integers {
    ($($int:ty)*) => {$(
        impl Int for $int {
            const KIND: IntKind = IntKind { bytes: size_of::<$int>() as u8, signed: <$int>::MIN != 0 };

            #[inline(always)]
            fn to_wide(self) -> Option<i128> {
                self.to_i128()
            }

            #[inline(always)]
            fn low_bits(self) -> i64 {
                self as i64
            }
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

/// Runs `$body` with the type `$int` set to the one that `$kind` describes.
macro_rules! by_kind {
    ($kind:expr, |$int:ident| $body:expr) => {
        by_kind!(@arms $kind, $int, $body, 1 i8 u8, 2 i16 u16, 4 i32 u32, 8 i64 u64, 16 i128 u128)
    };
    (@arms $kind:expr, $int:ident, $body:expr, $($bytes:literal $signed:ident $unsigned:ident),*) => {
        match ($kind.bytes, $kind.signed) {
            $(
                ($bytes, true) => { type $int = $signed; $body }
                ($bytes, false) => { type $int = $unsigned; $body }
            )*
            _ => unreachable!("no integer has this size"),
        }
    };
}
pub(super) use by_kind;

/// An array of integers of one kind, which is borrowed for `'i`.
#[derive(Clone, Copy)]
pub struct Integers<'i> {
    pub(super) operand: Operand<'i>,
    pub(super) kind: IntKind,
}

impl<'i> Integers<'i> {
    #[inline(always)]
    pub(crate) fn new<I: Int>(elements: Elements<'i, &'i I>) -> Self {
        assert!(elements.layout.mapping.is_none());
        let operand = Operand::new(elements.first.at(0), elements.layout);
        Self { operand, kind: I::KIND }
    }

    /// One coordinate of each element, where an element is `N` integers in a row.
    ///
    /// # Safety
    ///
    /// `P` must have the layout of `[I; N]`, and `coordinate` must be less than `N`.
    #[inline(always)]
    pub(crate) unsafe fn coordinate<P, I: Int>(
        points: Elements<'i, &'i P>,
        coordinate: usize,
    ) -> Self {
        assert!(points.layout.mapping.is_none());
        let mut operand = Operand::new(points.first.at(0), points.layout);
        operand.first = operand.first.wrapping_add(coordinate * size_of::<I>());
        Self { operand, kind: I::KIND }
    }

    #[inline(always)]
    pub(crate) fn layout(&self) -> &Layout<'i> {
        &self.operand.layout
    }

    /// The integers of a stretch, whose track with this number follows the array.
    #[inline]
    pub(super) fn column(&self, tile: &Tile<'_>, number: usize) -> Column {
        let track = tile.tracks[number];
        let first = track.address(At::new(tile.rows.start, tile.columns.start));
        Column { first, step: track.column, len: tile.columns.len(), kind: self.kind }
    }

    /// Visits the rows of a walk that follows it, up to one that fails.
    fn try_columns<E>(
        &self,
        walk: &mut Walk,
        mut visit: impl FnMut(Column) -> Result<(), E>,
    ) -> Result<(), E> {
        while let Some(tile) = walk.stretch(usize::MAX) {
            visit(self.column(&tile, 0))?;
        }
        Ok(())
    }

    /// Visits its integers, up to one that fails, as an array of this shape. A huge one saturates.
    fn try_each<E>(
        &self,
        shape: &[usize],
        order: Order,
        mut visit: impl FnMut(i128) -> Result<(), E>,
    ) -> Result<(), E> {
        let mut walk = Walk::default();
        walk.follow_broadcast((&[self.operand], AlignedAt::Trailing), (shape, order), None);
        self.try_columns(&mut walk, |Column { first, step, len, kind }| {
            (0..len as isize).try_for_each(|k| {
                let at = first.wrapping_offset(k * step);
                // SAFETY: `try_columns` gives parts of the array, which holds this kind.
                let index = unsafe { by_kind!(kind, |I| (*at.cast::<I>()).to_wide()) };
                visit(index.unwrap_or(i128::MAX))
            })
        })
    }

    /// Finds the first index, in this order, that is out of bounds.
    pub(crate) fn check(
        &self,
        axis: Numbering,
        (order, threads): (Order, Threads),
        report: &dyn Report,
    ) -> Outcome {
        // The copies in an array that is itself broadcast may be far too many to visit.
        let distinct =
            self.layout().axes().map(|(len, stride)| if stride == 0 { len.min(1) } else { len });
        let shape: PerAxis<usize> = distinct.collect();
        let (mut walk, fastest) =
            (Walk::default(), self.layout().order().unwrap_or(Order::RowMajor));
        walk.follow_broadcast((&[self.operand], AlignedAt::Trailing), (&shape, fastest), None);
        // SAFETY: `try_columns` gives parts of the array.
        let fits = |column: Column| unsafe { column.decode(&axis, 0, Output::Discard) };
        let sweep =
            |walk: &mut Walk| self.try_columns(walk, |it| fits(it).then_some(()).ok_or(())).is_ok();
        // SAFETY: this reads integers, and writes nothing.
        if unsafe { walk.share((threads, self.operand.size), &sweep) } {
            return Ok(());
        }
        self.try_each(&shape, order, |index| {
            axis.position(index).map(drop).ok_or_else(|| report.outside(axis, index))
        })
    }

    /// An index that occurs twice, found by marking positions or, on a far longer axis, by sorting.
    pub(crate) fn repeated(&self, axis: Numbering) -> Outcome<Option<i128>> {
        let (layout, words) = (self.layout(), axis.len.div_ceil(64));
        if words / 16 <= layout.len() {
            let (mut few, mut many) = ([0u64; 6], None);
            let seen = match few.get_mut(..words) {
                Some(few) => few,
                None => many.insert(filled_lazily(0, &[words])?),
            };
            let marked = self.try_each(layout.shape(), Order::RowMajor, |index| {
                let Some(position) = axis.position(index) else { return Ok(()) };
                let (word, bit) = (&mut seen[position / 64], 1 << (position % 64));
                if core::mem::replace(word, *word | bit) & bit == 0 { Ok(()) } else { Err(index) }
            });
            return Ok(marked.err());
        }
        let mut indices = self.to_vec()?;
        indices.sort_unstable();
        Ok(indices.windows(2).find(|pair| pair[0] == pair[1]).map(|pair| pair[0] as i128))
    }

    /// All of them in row-major order, saturated.
    pub(crate) fn to_vec(self) -> Outcome<Vec<isize>> {
        let (shape, mut all) = (self.layout().shape(), allocate(self.layout().shape())?);
        let Ok(()) = self.try_each::<core::convert::Infallible>(shape, Order::RowMajor, |index| {
            all.push(saturate(index));
            Ok(())
        });
        Ok(all)
    }
}

/// The nearest `isize`. No axis is longer than that, so a bound or step loses nothing.
#[inline]
pub fn saturate(value: i128) -> isize {
    isize::try_from(value).unwrap_or(if value < 0 { isize::MIN } else { isize::MAX })
}

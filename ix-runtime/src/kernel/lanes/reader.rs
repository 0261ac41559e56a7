//! Lends the values of a source, a block of its shape at a time.

use core::{array, marker::PhantomData, mem::MaybeUninit, mem::needs_drop, ops::Range, slice};

use smallvec::SmallVec;

use crate::error::Outcome;
use crate::kernel::engine::{Direction, stray};
use crate::kernel::{
    AlignedAt, Alignment, At, Filling, Layout, Listed, Loops, Operand, Operands, Order, PerAxis,
    Room, Sink, Source, Staging, Tile, Track, Walk, flat_stride, packed_strides,
};
use crate::types::Sharing;

/// A block whose two fastest axes hold fewer values than this costs more to walk than to compute.
const TINY: usize = 64;

/// Rows of neighbouring values, each so many elements after the one before.
pub struct Rows<'b, T> {
    first: *const T,
    count: usize,
    width: usize,
    stride: isize,
    values: PhantomData<&'b [T]>,
}

impl<T> Copy for Rows<'_, T> {}

impl<T> Clone for Rows<'_, T> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<'b, T> Rows<'b, T> {
    #[inline]
    pub(super) fn one(row: &'b [T]) -> Self {
        Self { first: row.as_ptr(), count: 1, width: row.len(), stride: 0, values: PhantomData }
    }

    #[inline(always)]
    pub(crate) fn count(self) -> usize {
        self.count
    }

    #[inline(always)]
    pub(super) fn width(self) -> usize {
        self.width
    }

    #[inline(always)]
    pub(crate) fn row(self, row: usize) -> &'b [T] {
        assert!(row < self.count);
        // SAFETY: each row is `width` values that are borrowed for `'b`.
        unsafe { slice::from_raw_parts(self.first.offset(row as isize * self.stride), self.width) }
    }

    /// These `lanes` of `N` rows from `top` on. Past the last row, that one comes again.
    #[inline(always)]
    pub(crate) fn group<const N: usize>(self, top: usize, lanes: Range<usize>) -> [&'b [T]; N] {
        array::from_fn(|k| &self.row((top + k).min(self.count - 1))[lanes.clone()])
    }

    /// So many of them, from the row `top` on.
    #[inline(always)]
    pub(super) fn part(self, top: usize, count: usize) -> Self {
        assert!(top <= self.count && count <= self.count - top);
        Self { first: self.first.wrapping_offset(top as isize * self.stride), count, ..self }
    }
}

/// Computes a tile of values into their room, up to a gather that fails.
type Fill<'f, T> = &'f dyn Fn(&Tile<'_>, &mut Room<'_, T>) -> bool;

/// Values that have a drop are counted one by one, so that a panic or a failure leaks none.
impl<T> Sink<T> for Room<'_, T> {
    const WIDTH: usize = size_of::<T>();
    const LANES: Option<usize> = Some(1);
    const IS_CHECKED: bool = false;

    #[inline]
    unsafe fn put(&mut self, _: &Track, _: At, value: T) {
        self.push(value);
    }
}

/// A source of values `T`, without its type. `P` says whether threads may share it.
pub struct Reader<'r, T, P> {
    source: &'r dyn Listed,
    aligned_at: AlignedAt,
    /// Whether the values are the elements of its one array.
    is_stored: bool,
    loops: Loops,
    fill: Fill<'r, T>,
    sharing: PhantomData<P>,
}

/// Lends `then` a reader of `source`, whose operands are aligned at `aligned_at`.
#[inline]
pub(crate) fn read<S: Source, P: Sharing, R>(
    source: &S,
    (aligned_at, _): (AlignedAt, P),
    then: impl FnOnce(Reader<'_, S::Item, P>) -> R,
) -> R {
    // SAFETY: `Blocks::computed` makes the tiles, of these operands and of room for the values.
    let fill = &|tile: &Tile<'_>, room: &mut Room<'_, S::Item>| unsafe {
        match const { needs_drop::<S::Item>() } {
            true => tile.run(source, room),
            false => tile.run(source, &mut Filling),
        }
    };
    let (loops, is_stored) = const { (Loops::of::<S, Filling>(), S::TRAITS.clones_array) };
    then(Reader { source, aligned_at, is_stored, loops, fill, sharing: PhantomData })
}

impl<T, P: Sharing> Reader<'_, T, P> {
    /// Works out the shape, and lends `then` the blocks of it.
    pub(super) fn open<R>(self, then: impl FnOnce(&mut Blocks<'_, T>) -> Outcome<R>) -> Outcome<R> {
        let (mut operands, mut memory) = (Operands::default(), MaybeUninit::uninit());
        operands.add(self.source, None);
        operands.is_shared = P::IS_SHARED;
        let shape = operands.shape(self.aligned_at)?;
        // With no values, no lookup would meet a bad index.
        if shape.contains(&0) {
            operands.check()?;
        }
        let Self { source, aligned_at, is_stored, loops, fill, .. } = self;
        operands.staged((shape.iter().product(), aligned_at), |staging| {
            let shape =
                Shape { staging, order: operands.order(), aligned_at, lengths: &shape, is_stored };
            then(&mut Blocks { shape, source, loops, fill, room: Room::new(&mut memory) })
        })
    }
}

/// An open [`Reader`].
pub(super) struct Blocks<'r, T> {
    pub(super) shape: Shape<'r>,
    source: &'r dyn Listed,
    loops: Loops,
    fill: Fill<'r, T>,
    room: Room<'r, T>,
}

/// The operands of a source, and the shape that they broadcast to.
#[derive(Clone, Copy)]
pub(super) struct Shape<'r> {
    staging: Staging<'r>,
    order: Order,
    aligned_at: AlignedAt,
    pub(super) lengths: &'r [usize],
    pub(super) is_stored: bool,
}

/// The axes from the fastest on. So many of them make a row, and the others count the rows.
pub(super) type Axes<'a> = (&'a [usize], usize);

#[cfg(feature = "rayon")]
impl<T> Blocks<'_, T> {
    /// A team for so many of its values, unless that is small work.
    pub(super) fn team(&self, len: usize) -> Option<crate::kernel::Team> {
        self.shape.staging.threads.team(len)
    }

    /// Lends `then` the same blocks with room of their own, for another thread.
    pub(super) fn fork<R>(&self, then: impl FnOnce(&mut Blocks<'_, T>) -> R) -> R {
        let Self { shape, source, loops, fill, .. } = *self;
        then(&mut Blocks {
            shape,
            source,
            loops,
            fill,
            room: Room::new(&mut MaybeUninit::uninit()),
        })
    }
}

impl<T> Blocks<'_, T> {
    /// The most values in a block.
    pub(super) fn most(&self, axes: Axes<'_>) -> usize {
        if self.stride(axes).is_some() { usize::MAX } else { Room::<T>::CAPACITY }
    }

    /// How far apart its rows are, if they all lie in memory.
    pub(super) fn stride(&self, axes: Axes<'_>) -> Option<isize> {
        let all: PerAxis<_> = self.shape.lengths.iter().map(|&len| 0..len).collect();
        self.shape.stored(&all, axes).map(|(_, stride)| stride)
    }

    /// The values in a block that is not empty, and has at [`most`](Self::most) so many.
    pub(super) fn rows(&mut self, block: &[Range<usize>], axes: Axes<'_>) -> Outcome<Rows<'_, T>> {
        let Shape { lengths, .. } = self.shape;
        assert!(block.len() == lengths.len());
        assert!(block.iter().zip(lengths).all(|(part, &len)| !part.is_empty() && part.end <= len));
        assert!(axes.0.len() == block.len() && (0..block.len()).all(|it| axes.0.contains(&it)));
        let count_of = |axes: &[usize]| axes.iter().map(|&axis| block[axis].len()).product();
        let (width, count): (usize, usize) =
            (count_of(&axes.0[..axes.1]), count_of(&axes.0[axes.1..]));
        let (first, stride) = match self.shape.stored(block, axes) {
            Some((first, stride)) => (first.cast(), stride),
            None => (self.computed(block, axes.0, width * count)?, width as isize),
        };
        Ok(Rows { first, count, width, stride, values: PhantomData })
    }

    /// Fills the room with the `len` values of a block within the shape, in this order of all axes.
    fn computed(
        &mut self,
        block: &[Range<usize>],
        axes: &[usize],
        len: usize,
    ) -> Outcome<*const T> {
        assert!(len <= Room::<T>::CAPACITY);
        self.room.clear();
        let room = Operand::new(self.room.slots(), Layout::line(0));
        let fill = &mut |tile: &Tile<'_>| (self.fill)(tile, &mut self.room);
        if !self.shape.walk(block, (axes, needs_drop::<T>()), room, (self.loops, fill)) {
            return Err(stray(self.source));
        }
        // SAFETY: the walk has reached every place of the block.
        unsafe { self.room.set_len(len) };
        Ok(self.room.slots())
    }
}

impl<'r> Shape<'r> {
    /// The axes, in the order that follows memory best.
    pub(super) fn fastest_first(&self) -> PerAxis<usize> {
        let spans_all = |layout: &Layout<'_>| {
            layout.has_shape(self.lengths)
                && layout.axes().all(|(len, stride)| len == 1 || stride != 0)
        };
        match self.staging.arrays.iter().map(|operand| operand.layout).find(spans_all) {
            Some(layout) => layout.fastest_first(),
            None => self.order.fastest_first(self.lengths.len()).collect(),
        }
    }

    /// The operand, from the first place of a block on.
    fn moved(&self, operand: Operand<'r>, block: &[Range<usize>]) -> Operand<'r> {
        let stride = |axis| operand.layout.broadcast_stride(self.aligned_at, axis, block.len());
        let offset: isize = (0..block.len()).map(|it| block[it].start as isize * stride(it)).sum();
        Operand { first: operand.first.wrapping_offset(offset * operand.size as isize), ..operand }
    }

    /// The first value of a block and the stride of its rows, if they lie in memory as rows.
    fn stored(
        &self,
        block: &[Range<usize>],
        (axes, split): Axes<'_>,
    ) -> Option<(*const u8, isize)> {
        let &array = self.staging.arrays.first().filter(|_| self.is_stored)?;
        let flat_stride = |axes: &[usize]| {
            flat_stride(axes.iter().map(|&axis| (block[axis].len(), array.layout.axis(axis).1)))
        };
        let stride =
            flat_stride(&axes[split..]).filter(|_| flat_stride(&axes[..split]) == Some(1))?;
        Some((self.moved(array, block).first, stride))
    }

    /// Visits the tiles of a block, and of room for its values in this order of axes. Unless
    /// that `is_in_order`, they may come in another.
    fn walk(
        &self,
        block: &[Range<usize>],
        (axes, is_in_order): (&[usize], bool),
        room: Operand<'_>,
        (loops, fill): (Loops, &mut dyn FnMut(&Tile<'_>) -> bool),
    ) -> bool {
        let lengths: PerAxis<usize> = block.iter().map(Range::len).collect();
        let strides = packed_strides(&lengths, axes.iter().copied());
        let room = Operand { layout: Layout::new(&lengths, &strides), ..room };
        let operands: SmallVec<[_; 32]> =
            self.staging.arrays.iter().map(|&operand| self.moved(operand, block)).collect();
        let alignment = Alignment::broadcast(self.aligned_at, lengths.len());
        let follow = |walk: &mut Walk, axes: &[usize]| {
            walk.follow((&operands, &alignment), (&lengths, axes), Some((&room, Direction::Any)));
        };
        let mut walk = Walk::default();
        follow(&mut walk, axes);
        // The block stays in the first cache, so any order is as fast.
        if !is_in_order && walk.tile_len() < TINY.min(room.layout.len()) {
            let mut longest_first = PerAxis::from_slice(axes);
            longest_first.sort_unstable_by_key(|&axis| core::cmp::Reverse(lengths[axis]));
            walk = Walk::default();
            follow(&mut walk, &longest_first);
        }
        self.staging.of(&operands).run(&mut walk, (Some(&room), loops), fill)
    }
}

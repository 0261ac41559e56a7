//! `a[a < 0.0] = 0.0`: a write through a mask that is computed from the target, with no temporary.

use core::marker::PhantomData;

use ndarray::Ix1;

use super::{
    Subscript, base::Loan, store::picked, update::Update, value::Repeatable, write::Write,
};
use crate::{
    dialect::{Order, Reach, Rules},
    error::Outcome,
    expr::{
        leaf::Leaf,
        node::{Node, map, pair, scalar},
        predicate::Computed,
    },
    index::value::item,
    kernel::plain::is_plain,
    operand::{
        slot::Copyable,
        storage::{Storage, StorageMut},
    },
    resolve::{
        extent::{Fit, Join},
        space::Space,
    },
    types::{
        admission::Honoured,
        flag::Flag,
        language::Language,
        origin::Plain,
        rank::{Dyn, Ranked},
    },
};

/// The class of such a target.
pub struct OwnMask;

/// The mask's other operands, and the test of one element beside their values.
pub struct Test<N, F>(N, F);

/// The elements of `base` that pass `test`.
#[inline(always)]
pub fn own_mask<'a, L, S, R, N, F>(
    _: L,
    base: Ranked<Loan<'a, S>, R>,
    others: N,
    test: F,
) -> Subscript<'a, S, Test<N, F>, OwnMask, Ix1, Plain>
where
    L: Language,
    S: Storage<Origin: Honoured<L>>,
    N: Node,
    F: Fn(&S::Elem, N::Item) -> bool,
{
    Subscript::new(base.0, Test(others, test), Rules { dialect: L::DIALECT, reach: Reach::Closed })
}

/// The target, seen as an operand.
struct Alias<'s, A, F>(*const A, Space<'s>, PhantomData<F>);

// SAFETY: made only below, from the parts of a storage. The planner reads a lone computed mask
// at each position before it writes there, and no reference outlives the test.
unsafe impl<A, F: Flag> Storage for Alias<'_, A, F> {
    type Elem = A;
    type Dim = ndarray::IxDyn;
    type Unstrided = F;
    type Origin = Plain;

    fn ptr(&self) -> *const A {
        self.0
    }

    #[inline(always)]
    fn space(&self) -> Space<'_> {
        self.1
    }
}

impl<A: Copyable, N: Node, F: Fn(&A, N::Item) -> bool, V: Repeatable> Write<Test<N, F>, A, Ix1, V>
    for OwnMask
{
    fn write<S: StorageMut<Elem = A>, O, U>(
        Subscript { mut storage, items, rules, .. }: Subscript<'_, S, Test<N, F>, Self, Ix1, O>,
        fit: Fit,
        values: V,
    ) -> Outcome
    where
        V::Item: Update<U, A>,
    {
        let ((base, space), Test(others, test)) = (storage.parts_mut(), items);
        if N::LEAVES + V::Node::LEAVES == 0
            && is_plain::<A>()
            && space.is_packed(space.order().unwrap_or(Order::RowMajor))
        {
            // SAFETY: the storage lends all its elements, which lie side by side from `base` on.
            let elements = unsafe { core::slice::from_raw_parts_mut(base, space.len()) };
            let update = |own: &mut A| V::Item::apply(own, scalar(values.node()));
            update_where(elements, |own| test(own, scalar(&others)), update);
            return Ok(());
        }
        let target = Alias::<A, S::Unstrided>(base, space, PhantomData);
        let operands = pair(Leaf::<_, Dyn>::new(&target), others, Join::Broadcast);
        let mask = Computed::new(map(operands, |(own, others)| test(own, others)), rules.dialect)?;
        // SAFETY: the parts are those of one storage, which only this lone mask also reads.
        unsafe {
            picked::<A, V, U>(base, space, (rules, fit), None, &item(&mask).ranked(), &values)
        }
    }
}

/// Tests and updates in one pass. Storing every element, changed or not, lets the loop vectorise.
#[inline]
fn update_where<A: Clone>(elements: &mut [A], test: impl Fn(&A) -> bool, update: impl Fn(&mut A)) {
    for slot in elements {
        let mut element = slot.clone();
        if test(&element) {
            update(&mut element);
        }
        *slot = element;
    }
}

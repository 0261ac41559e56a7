//! Lines the values of a write up with its target, and chooses the kernel.

use super::{update::Update, value::Repeatable};
use crate::{
    dialect::{Dialect, Rules},
    error::Outcome,
    expr::node::Node,
    index::{AnyItems, Pick},
    kernel::{
        gather::gather,
        lockstep::Lockstep,
        scatter,
        shortcut::Shortcut,
        zip::{self, Sources},
    },
    resolve::{
        extent::{Alignment, Extent, Fit},
        plan::{Plan, Purpose},
        planner::with_plan,
        space::Space,
    },
};

/// A [`Node`], as far as code that is compiled once needs it.
trait Shaped {
    fn extent(&self, dialect: Dialect) -> Outcome<Extent>;
    fn sources<'s>(&'s self, sources: &mut Sources<'s>);
}

impl<N: Node> Shaped for N {
    fn extent(&self, dialect: Dialect) -> Outcome<Extent> {
        Node::extent(self, dialect)
    }

    fn sources<'s>(&'s self, sources: &mut Sources<'s>) {
        Node::sources(self, &mut |source| sources.push(source));
    }
}

/// Checks the values against a target's shape, and makes new `steps` follow them over it.
/// Says whether there is anything to write.
fn align(
    steps: &mut Lockstep,
    values: &dyn Shaped,
    (shape, fastest_first): (&[usize], &[usize]),
    target: Option<&Space<'_>>,
    (fit, dialect): (Fit, Dialect),
) -> Outcome<bool> {
    let mut sources = Sources::new();
    values.sources(&mut sources);
    let alike = sources.iter().all(|it| it.space.shape() == shape && it.space.lower.is_none());
    let alignment = if alike {
        Alignment::Side(dialect.side())
    } else {
        Alignment::new(&values.extent(dialect)?.shape, shape, fit, dialect.side())?
    };
    let is_empty = shape.contains(&0);
    if !is_empty {
        zip::follow(steps, &sources, &alignment, (shape, fastest_first), target);
    }
    Ok(!is_empty)
}

/// Writes to a view.
///
/// # Safety
///
/// `first` and `target` must describe distinct elements that nothing else uses meanwhile.
#[inline]
pub(super) unsafe fn strided<A, N: Node<Item: Update<U, A>>, U>(
    first: *mut A,
    target: Space<'_>,
    node: &N,
    fit: Fit,
    dialect: Dialect,
) -> Outcome {
    fn align_to(
        steps: &mut Lockstep,
        values: &dyn Shaped,
        target: Space<'_>,
        rule: (Fit, Dialect),
    ) -> Outcome<bool> {
        align(steps, values, (target.shape(), &target.fastest_first()), Some(&target), rule)
    }

    let mut steps = Lockstep::new();
    if zip::follow_directly(&mut steps, node, &target)
        || align_to(&mut steps, node, target, (fit, dialect))?
    {
        // SAFETY: the steps follow the sources and the target, which the sources cannot borrow.
        unsafe { zip::update(first, node, &mut steps, N::Item::apply) };
    }
    Ok(())
}

/// Writes through index arrays and masks. `sole` is the whole index, if that is one of them.
///
/// # Safety
///
/// `base` must point to the first element of `space`, and nothing but a lone computed mask among
/// the items may use its elements meanwhile.
#[inline(never)]
pub(super) unsafe fn picked<A: Clone, V: Repeatable<Item: Update<U, A>>, U>(
    base: *mut A,
    space: Space<'_>,
    (rules, fit): (Rules, Fit),
    sole: Option<Pick<'_>>,
    items: &dyn AnyItems,
    values: &V,
) -> Outcome {
    let replacement = values.scalar().and_then(V::Item::replacement);
    // SAFETY: the caller vouches for `base`, and the shortcut was found for its space.
    let done = Shortcut::find(&space, rules.dialect, sole).is_some_and(|shortcut| unsafe {
        match (shortcut, replacement) {
            (Shortcut::Sieve(sieve), Some(value)) => sieve.fill(base, value),
            // Repeats need the plan where old values are read, and where Fortran refuses them.
            (Shortcut::Vector(vector), _)
                if !V::Item::READS && rules.dialect != Dialect::Fortran =>
            {
                vector.put(base, values.node(), V::Item::apply)
            }
            _ => false,
        }
    });
    if done {
        return Ok(());
    }

    let purpose = if values.scalar().is_some() { Purpose::Fill } else { Purpose::Write };
    with_plan(space, rules, items, purpose, |plan| {
        plan.check_definable()?;
        // SAFETY: the caller vouches for `base`, and the plan was made for its space.
        unsafe {
            if let Some(value) = replacement {
                scatter::fill(base, plan, value)
            } else if V::Item::READS && plan.may_repeat() {
                // A repeated position is updated once, so every update starts from the old value.
                let mut old = gather(base, plan)?.into_iter();
                each(base, plan, values.node(), (fit, rules.dialect), |slot, value| {
                    let mut element = old.next().expect("both walks are equally long");
                    V::Item::apply(&mut element, value);
                    *slot = element;
                })
            } else {
                each(base, plan, values.node(), (fit, rules.dialect), V::Item::apply)
            }
        }
    })
}

/// Calls `update` on each element of a checked plan, with its value.
///
/// # Safety
///
/// As for [`scatter::for_each`].
pub(crate) unsafe fn each<A, N: Node>(
    base: *mut A,
    plan: &Plan<'_>,
    node: &N,
    rule: (Fit, Dialect),
    update: impl FnMut(&mut A, N::Item),
) -> Outcome {
    let (mut steps, shape) = (Lockstep::new(), (plan.shape(), plan.fastest_first()));
    if N::LEAVES == 0 || align(&mut steps, node, shape, None, rule)? {
        // SAFETY: the caller's promise is the same, and the steps follow the plan's shape.
        unsafe { scatter::scatter(base, plan, node, &mut steps, update) }?;
    }
    Ok(())
}

//! Shares lanes among threads: many as they are, and a few long ones in sections.
//!
//! Either way the accumulator gets the runs that one thread would give it, and their states are
//! merged in the same tree. So the results have the same bits.

use alloc::vec::Vec;
use core::{mem::MaybeUninit, ops::Range};

use super::traversal::{Arrangement, Block, cut, whole};
use super::{Accumulator, Axes, Blocks, Grouping, LONGEST_RUN, RUN, Running, Strip};
use crate::error::Outcome;
use crate::kernel::{Cascade, PerAxis, Room, Team, Unfilled, allocate, is_plain};

/// About the most units that work is cut into.
const UNITS: usize = 256;
/// With this many for each thread, they end at about the same time.
const ENOUGH: usize = 8;

/// A part of a shape, and its numbers among all the places on the axes along which it was cut.
struct Part {
    block: PerAxis<Range<usize>>,
    places: Range<usize>,
}

/// What [`cut`] visits.
fn parts(block: &Block, axes: &[usize], most: usize) -> Vec<Part> {
    let mut parts = Vec::<Part>::new();
    let listed = cut(&mut PerAxis::from(block), axes, most, &mut |block| {
        let start = parts.last().map_or(0, |it| it.places.end);
        let places = start..start + len_on(block, axes);
        parts.push(Part { block: PerAxis::from(&*block), places });
        Ok(())
    });
    listed.map(|()| parts).expect("no visit fails")
}

fn len_on(block: &Block, axes: &[usize]) -> usize {
    axes.iter().map(|&axis| block[axis].len()).product()
}

/// The result of one `lane`, which is a row on these `axes`, unless it is not to be shared.
pub(super) fn lane<T, A: Accumulator<T>>(
    accumulator: &A,
    blocks: &mut Blocks<'_, T>,
    (lane, axes): (&Block, Axes<'_>),
) -> Option<Outcome<A::Output>> {
    let (len, most) = (len_on(lane, axes.0), blocks.most(axes));
    let run = Running::<T, A>::LONGEST.max(LONGEST_RUN);
    let is_one_run = A::GROUPING == Grouping::Sequence || len <= most.min(run);
    let team = blocks.team(len).filter(|_| !is_one_run)?;
    let runs = if len <= most {
        blocks.rows(lane, axes).and_then(|rows| {
            // SAFETY: a range of runs reads the row, and writes nothing but its own states.
            unsafe {
                team.map(len.div_ceil(run), &|numbers| {
                    let mut running = Running::part(accumulator, numbers.start * run);
                    running
                        .take_more(&rows.row(0)[numbers.start * run..len.min(numbers.end * run)]);
                    Ok(running.into_runs())
                })
            }
        })
    } else {
        // Parts of a whole number of blocks are cut into the blocks that the lane would be.
        let block_len = first_len(lane, axes.0, most);
        let parts = parts(lane, axes.0, block_len * len.div_ceil(block_len).div_ceil(UNITS));
        // SAFETY: a range of parts reads the source, and writes nothing but its own room and states.
        unsafe {
            team.map(parts.len(), &|numbers| {
                let mut running = Running::part(accumulator, parts[numbers.start].places.start);
                blocks.fork(|blocks| {
                    parts[numbers].iter().try_for_each(|part| {
                        cut(&mut part.block.clone(), axes.0, most, &mut |block| {
                            blocks.rows(block, axes).map(|rows| running.take_more(rows.row(0)))
                        })
                    })
                })?;
                Ok(running.into_runs())
            })
        }
    };
    Some(runs.and_then(|runs| {
        let mut running = Running::new(accumulator);
        running.take_runs(runs.into_iter().flatten(), len);
        running.finish()
    }))
}

/// The places in the first part that [`cut`] visits, which no other exceeds.
fn first_len(block: &Block, axes: &[usize], most: usize) -> usize {
    axes.iter().fold(1, |inner, &axis| inner * block[axis].len().min(most / inner))
}

/// The results of all lanes, which have this `shape`, unless they are not to be shared.
pub(super) fn lanes<T, A: Accumulator<T>>(
    team: Team,
    accumulator: &A,
    blocks: &mut Blocks<'_, T>,
    (lanes, shape): (&Arrangement<'_>, &[usize]),
) -> Option<Outcome<Vec<A::Output>>> {
    let across: PerAxis<usize> =
        lanes.axes.iter().copied().filter(|&it| it != lanes.axis()).collect();
    let (all, count) = (whole(lanes.lengths), shape.iter().product::<usize>());
    let (groups, enough) = (count.div_ceil(lanes.abreast), ENOUGH * team.threads());
    let is_long = lanes.len >= 2 * RUN && blocks.team(lanes.len * lanes.abreast).is_some();
    // Side by side, a free grouping goes in sequence. A user's partial order could tell that from sections.
    let may_cut = match A::GROUPING {
        Grouping::Pairs => true,
        Grouping::Free => lanes.width == 1 || is_plain::<T>(),
        Grouping::Sequence => false,
    };
    if groups < enough && is_long && may_cut {
        return Some(few(
            accumulator,
            blocks,
            (lanes, shape),
            &parts(&all, &across, lanes.abreast),
        ));
    }
    // A narrower strip is slower, so there are no more of those than it takes to keep all threads busy.
    let size = count.div_ceil(team.most_units().min(groups.clamp(enough / 2, UNITS.max(enough))));
    let size = if size > lanes.abreast { size.next_multiple_of(lanes.abreast) } else { size };
    let parts = parts(&all, &across, size);
    (parts.len() > 1).then(|| many(team, accumulator, blocks, (lanes, shape), &parts))
}

/// Shares `parts` that are whole lanes.
fn many<T, A: Accumulator<T>>(
    team: Team,
    accumulator: &A,
    blocks: &Blocks<'_, T>,
    (lanes, shape): (&Arrangement<'_>, &[usize]),
    parts: &[Part],
) -> Outcome<Vec<A::Output>> {
    let all = Unfilled::new(shape)?;
    // SAFETY: a part reads the source, and writes nothing but its own room and the slots of its own
    // lanes. Those come in the order of the results, and the parts have them all.
    unsafe {
        team.map(parts.len(), &|numbers| {
            let mut results = allocate(&[parts[0].places.len()])?;
            blocks.fork(|blocks| {
                parts[numbers].iter().try_for_each(|Part { block, places }| {
                    lanes.accumulate(accumulator, blocks, &mut block.clone(), &mut results)?;
                    assert_eq!(results.len(), places.len());
                    all.fill(places.clone(), |slots| slots.append(&mut results));
                    Ok(())
                })
            })
        })?;
        Ok(all.finish())
    }
}

/// Takes one group of lanes after another, and shares the sections of each.
fn few<T, A: Accumulator<T>>(
    accumulator: &A,
    blocks: &mut Blocks<'_, T>,
    (lanes, shape): (&Arrangement<'_>, &[usize]),
    groups: &[Part],
) -> Outcome<Vec<A::Output>> {
    let mut results = allocate(shape)?;
    for Part { block, places } in groups {
        if lanes.width == 1 {
            if let Some(result) = lane(accumulator, blocks, (block, lanes.rows())) {
                results.push(result?);
                continue;
            }
        } else if let Some(team) = blocks.team(places.len() * lanes.len) {
            for state in strip(team, accumulator, blocks, (lanes, block))? {
                results.push(accumulator.finish(state, lanes.len)?);
            }
            continue;
        }
        lanes.accumulate(accumulator, blocks, &mut block.clone(), &mut results)?;
    }
    Ok(results)
}

/// The states of a `group` of lanes that lie side by side.
fn strip<T, A: Accumulator<T>>(
    team: Team,
    accumulator: &A,
    blocks: &Blocks<'_, T>,
    (lanes, group): (&Arrangement<'_>, &Block),
) -> Outcome<Vec<A::State>> {
    // A power of two of runs is one branch of the tree in which they are merged.
    let most = team.most_units().min(2 * ENOUGH * team.threads());
    let size = lanes.len.div_ceil(most).next_power_of_two().max(RUN);
    let section = |strip: &mut Strip<'_, T, A>, blocks: &mut Blocks<'_, T>, number: usize| {
        let (mut rows, mut block) =
            (number * size..lanes.len.min((number + 1) * size), PerAxis::from(group));
        strip.begin_section(&rows);
        while !rows.is_empty() {
            // The blocks end where they would for the whole lanes.
            let height = (lanes.height() - rows.start % lanes.height()).min(rows.len());
            block[lanes.axis()] = rows.start..rows.start + height;
            rows.start += height;
            strip.take(blocks.rows(&block, lanes.rows())?, &mut Vec::new())?;
        }
        Ok(strip.states().to_vec())
    };
    // SAFETY: a range of sections reads the source, and writes nothing but its own room and states.
    let sections = unsafe {
        team.map(lanes.len.div_ceil(size), &|numbers| {
            let mut memory = MaybeUninit::uninit();
            let strip =
                &mut Strip::new(accumulator, (lanes.len, lanes.is_stream), Room::new(&mut memory));
            blocks.fork(|blocks| {
                numbers.map(|it| section(strip, blocks, it)).collect::<Outcome<Vec<_>>>()
            })
        })?
    };
    let merge = |earlier: Vec<A::State>, later: Vec<A::State>| {
        earlier.into_iter().zip(later).map(|(a, b)| accumulator.merge(a, b)).collect()
    };
    let mut tree = Cascade::new();
    sections.into_iter().flatten().for_each(|states| tree.push(states, merge));
    Ok(tree.take(merge).expect("there is a section"))
}

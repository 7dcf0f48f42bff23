//! The comparison loop of System 7.5, faults included. It is the reference for everything else here.
//!
//! Each round *fetches* a unit from both texts, and *projects* the two to primary weights if they
//! differ. Different weights decide. Otherwise the difference is *weak*, as that of `a` and `A` is,
//! and the units of the first such one are kept as the *deciders*. If the texts end with no other
//! difference, the *vernier* gives the deciders their secondary keys, and those decide.

use core::cmp::Ordering;

use super::built_in;
use super::hooks::{DifferentTexts, Projection, ResourceHooks, SortHooks, State, Which};
use super::prefix::common_len;
use crate::resource::Itl2;
use crate::{Error, ErrorKind};

/// The Toolbox passes a length as a word, and a side counts its bytes in one.
pub(crate) const MAX_TEXT_LEN: usize = u16::MAX as usize;
/// Sound hooks need at most two rounds for each byte of the two texts.
const ROUNDS_PER_BYTE: usize = 8;

/// CompareText if `ordered`, else IdenticalText.
#[inline]
pub(crate) fn compare(
    a: &[u8],
    b: &[u8],
    ordered: bool,
    hooks: &mut (impl SortHooks + ?Sized),
) -> Result<i16, Error> {
    if a.len().max(b.len()) > MAX_TEXT_LEN {
        return Err(Error::new(
            ErrorKind::LimitExceeded,
            "a text for the sorting hooks",
            "is over 65,535 bytes long",
        ));
    }
    let common = common_len(a, b);
    // If one text starts with the other, the lengths decide and no hook runs.
    if common == a.len() || common == b.len() {
        return Ok(answer(a.len().cmp(&b.len()), ordered));
    }
    let texts = DifferentTexts { a, b, common };
    match hooks.shortcut(texts) {
        Some(order) => Ok(answer(order, ordered)),
        None => run_hooks(texts, ordered, hooks),
    }
}

/// The same for a resource. The shortcut needs its hooks in registers, where they have no room for an error.
pub(crate) fn compare_by_resource(
    a: &[u8],
    b: &[u8],
    ordered: bool,
    itl2: Itl2<'_>,
) -> Result<i16, Error> {
    if a.len().max(b.len()) <= MAX_TEXT_LEN
        && let common = common_len(a, b)
        && common < a.len().min(b.len())
        && let Ok(Some(hooks)) = ResourceHooks::without_code(itl2)
        && let Some(order) = hooks.shortcut(DifferentTexts { a, b, common })
    {
        return Ok(answer(order, ordered));
    }
    compare_by_new_hooks(a, b, ordered, itl2)
}

#[inline(never)]
fn compare_by_new_hooks(a: &[u8], b: &[u8], ordered: bool, itl2: Itl2<'_>) -> Result<i16, Error> {
    compare(a, b, ordered, &mut ResourceHooks::new(itl2)?)
}

/// IdenticalText answers 0 or 1, where CompareText answers -1, 0 or 1.
#[inline]
fn answer(order: Ordering, is_signed: bool) -> i16 {
    if is_signed { order as i16 } else { order.is_ne().into() }
}

#[inline(never)]
pub(super) fn run_hooks(
    texts: DifferentTexts<'_>,
    ordered: bool,
    hooks: &mut (impl SortHooks + ?Sized),
) -> Result<i16, Error> {
    let state = &mut State::new(texts.a, texts.b, texts.common, ordered);
    hooks.init(state)?;
    let order = run(state, hooks)?;
    state.result = answer(order, state.ordered || state.force);
    hooks.exit(state)?;
    Ok(state.result)
}

/// The loop itself, between the init hook and the exit hook.
fn run(state: &mut State<'_>, hooks: &mut (impl SortHooks + ?Sized)) -> Result<Ordering, Error> {
    let mut rounds = 0..ROUNDS_PER_BYTE * (state.a.text.len() + state.b.text.len());
    let stalled = Error::new(
        ErrorKind::LimitExceeded,
        "the sorting hooks",
        "keep the comparison from ending",
    );
    let ended = loop {
        rounds.next().ok_or(stalled)?;
        let ended = (fetch(state, hooks, Which::A)?, fetch(state, hooks, Which::B)?);
        if ended != (false, false) {
            break ended;
        }
        if state.a.unit == state.b.unit {
            continue;
        }
        project(state, hooks, Which::B)?;
        project(state, hooks, Which::A)?;
        let State { a, b, weak, .. } = state;
        if a.weight != b.weight {
            if a.ignore == 0 && b.ignore == 0 {
                return Ok(a.weight.cmp(&b.weight));
            }
            // Only an ignorable unit is passed over. The other side offers its unit again.
            (a.hold, b.hold) = (!a.ignore, !b.ignore);
        }
        if !*weak {
            (*weak, a.decider, b.decider) = (true, a.unit, b.unit);
        }
    };

    // One text is longer. It sorts last, unless a weak difference is on record and all the rest of
    // it is ignorable.
    if ended != (true, true) {
        let (longer, order) =
            if ended.0 { (Which::B, Ordering::Less) } else { (Which::A, Ordering::Greater) };
        if !state.weak {
            return Ok(order);
        }
        loop {
            rounds.next().ok_or(stalled)?;
            project(state, hooks, longer)?;
            if state.side(longer).ignore == 0 {
                return Ok(order);
            }
            if fetch(state, hooks, longer)? {
                break;
            }
        }
    }
    if !state.weak || !state.ordered {
        return Ok(Ordering::Equal);
    }
    let keys = (vernier(state, hooks, Which::A)?, vernier(state, hooks, Which::B)?);
    Ok(keys.0.cmp(&keys.1).then(state.a.after.cmp(&state.b.after)))
}

/// Moves a side to its next unit. True at the end of the text.
pub(super) fn fetch(
    state: &mut State<'_>,
    hooks: &mut (impl SortHooks + ?Sized),
    which: Which,
) -> Result<bool, Error> {
    let side = state.side(which);
    side.ignore = 0;
    if core::mem::take(&mut side.hold) != 0 {
        return Ok(false);
    }
    // The second letter of an expansion comes before the next byte of the text.
    if side.pending != 0 {
        side.unit = u16::from(core::mem::take(&mut side.pending)) << 8;
        return Ok(false);
    }
    let outside = Error::new(
        ErrorKind::CodeFault,
        "the sorting hooks",
        "lead the comparison out of the text",
    );
    let byte = (side.left != 0).then(|| side.text.get(side.next).ok_or(outside)).transpose()?;
    // This moves at the end of the text too, which leaves $FFFF in `left` for the hooks to see.
    side.advance(1);
    let unit = hooks.fetch(state, which, byte.map(|&byte| u16::from(byte) << 8))?;
    state.side(which).unit = unit.unwrap_or(0);
    Ok(unit.is_none())
}

/// Sets a side's weight, expanding its unit if that is a ligature.
pub(super) fn project(
    state: &mut State<'_>,
    hooks: &mut (impl SortHooks + ?Sized),
    which: Which,
) -> Result<(), Error> {
    let side = state.side(which);
    side.weight = 0;
    let unit = side.unit;
    let projection = hooks.project(state, which, unit)?;
    let (weak, side) = (state.weak, state.side(which));
    side.weight = match projection {
        Projection::Final(weight) => weight,
        Projection::Default(unit) => {
            let mut byte = unit.to_be_bytes()[0];
            if built_in::ligature(byte).is_some() {
                // Mac OS looks up the side's unit, not the hook's, and its search ends on `ﬂ`.
                let [high, low] = side.unit.to_be_bytes();
                [byte, side.pending] = built_in::ligature(high).unwrap_or(*b"fl");
                side.unit = u16::from_be_bytes([byte, low]);
                side.after = side.after.wrapping_add((!weak).into());
            }
            u16::from(built_in::primary(byte)) << 8
        }
    };
    Ok(())
}

/// The secondary key of a side's decider.
pub(super) fn vernier(
    state: &mut State<'_>,
    hooks: &mut (impl SortHooks + ?Sized),
    which: Which,
) -> Result<u16, Error> {
    let decider = state.side(which).decider;
    Ok(match hooks.vernier(state, which, decider)? {
        Projection::Default(unit) if unit & 0xFF == 0 => built_in::secondary((unit >> 8) as u8),
        Projection::Default(key) | Projection::Final(key) => key,
    })
}

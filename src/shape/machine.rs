//! Walks a state table over glyphs, and does the two simple kinds of subtable: rearrangement and
//! contextual substitution. Where TrueType GX leaves a corner open, this does as HarfBuzz does.

use core::hint::select_unpredictable;

use super::Glyph;
use crate::resource::itl5::state_table::{
    DONT_ADVANCE, Entry, GlyphMachine, MARK_LAST, SET_MARK, VERB, VERBS,
};
use crate::{Error, ErrorKind};

/// How often a machine may stay at one glyph.
const MAX_STALLS: u8 = 64;
/// How far back a rearrangement or an insertion may move glyphs. It keeps the work linear.
pub(super) const MAX_REACH: usize = 256;

pub(crate) const NEVER_ADVANCES: Error =
    Error::new(ErrorKind::LimitExceeded, "entry", "never advances: it stays at a glyph 64 times");
pub(super) const TOO_FAR: Error =
    Error::new(ErrorKind::LimitExceeded, "entry", "reaches back over more than 256 glyphs");

/// A machine's state.
pub(super) struct Walk {
    row: u16,
    stalls: u8,
}

impl Walk {
    pub const fn new(table: &GlyphMachine<'_>) -> Self {
        Self { row: table.first_row, stalls: 0 }
    }

    /// Takes the entry for a glyph, or for the end of the text.
    #[inline(always)]
    pub fn step(
        &mut self,
        table: &GlyphMachine<'_>,
        glyph: Option<&Glyph>,
    ) -> Result<Entry, Error> {
        let entry = table.step(self.row, table.class(glyph.map(|glyph| glyph.number)))?;
        self.row = entry.next_row;
        Ok(entry)
    }

    /// Whether the entry goes on to the next glyph.
    #[inline(always)]
    pub fn advances(&mut self, table: &GlyphMachine<'_>, entry: Entry) -> Result<bool, Error> {
        if entry.flags & DONT_ADVANCE == 0 {
            self.stalls = 0;
            return Ok(true);
        }
        self.stalls += 1;
        if self.stalls < MAX_STALLS {
            Ok(false)
        } else {
            Err(table.fault(entry.offset, NEVER_ADVANCES))
        }
    }
}

/// Calls `act` with each entry and the index of its glyph. The last index is that of the end.
#[inline(always)]
pub(super) fn drive(
    table: &GlyphMachine<'_>,
    glyphs: &mut [Glyph],
    mut act: impl FnMut(&mut [Glyph], usize, Entry) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut walk = Walk::new(table);
    let mut index = 0;
    loop {
        let entry = walk.step(table, glyphs.get(index))?;
        act(glyphs, index, entry)?;
        if index >= glyphs.len() {
            return Ok(());
        }
        if walk.advances(table, entry)? {
            index += 1;
        }
    }
}

pub(super) fn rearrange(table: &GlyphMachine<'_>, glyphs: &mut [Glyph]) -> Result<(), Error> {
    let mut marked = 0..0;
    drive(table, glyphs, |glyphs, index, entry| {
        if entry.flags & SET_MARK != 0 {
            marked.start = index;
        }
        if entry.flags & MARK_LAST != 0 {
            marked.end = glyphs.len().min(index + 1);
        }
        if entry.flags & VERB != 0 && !marked.is_empty() {
            if marked.len() > MAX_REACH {
                return Err(table.fault(entry.offset, TOO_FAR));
            }
            apply_verb(VERBS[usize::from(entry.flags & VERB)], &mut glyphs[marked.clone()]);
        }
        Ok(())
    })
}

/// Does what a verb such as `ABxD>DxBA` spells out. A range that is too short stays as it is.
fn apply_verb(verb: &str, range: &mut [Glyph]) {
    let (before, after) = verb.split_once('>').unwrap_or_default();
    let (front, back) = before.split_once('x').unwrap_or_default();
    let Some(rest) = range.len().checked_sub(front.len()) else { return };
    if rest < back.len() {
        return;
    }
    // ABxCD becomes xCDAB, and then CDxAB.
    range.rotate_left(front.len());
    range[..rest].rotate_right(back.len());
    if after.starts_with("DC") {
        range.swap(0, 1);
    }
    if after.ends_with("BA") {
        range.swap(rest, rest + 1);
    }
}

pub(super) fn substitute(table: &GlyphMachine<'_>, glyphs: &mut [Glyph]) -> Result<(), Error> {
    let mut has_mark = false;
    let mut mark = 0;
    drive(table, glyphs, |glyphs, index, entry| {
        let len = glyphs.len();
        if index == len && !has_mark {
            return Ok(());
        }
        // Until a mark is set, the first glyph has it. At the end, the last glyph is current.
        let [for_marked, for_current] = entry.operands;
        replace(table, entry, for_marked, &mut glyphs[mark])?;
        replace(table, entry, for_current, &mut glyphs[index.min(len - 1)])?;
        let sets_mark = entry.flags & SET_MARK != 0;
        mark = select_unpredictable(sets_mark, index, mark);
        has_mark |= sets_mark;
        Ok(())
    })
}

#[inline(always)]
fn replace(
    table: &GlyphMachine<'_>,
    entry: Entry,
    base: u16,
    glyph: &mut Glyph,
) -> Result<(), Error> {
    // In real text the forms follow no pattern that a branch could predict. So the word is read
    // whether or not it is wanted, and only then chosen.
    let is_wanted = (base != 0) & glyph.is_replaceable();
    match table.word_at((base as i16).into(), glyph.number) {
        Some(number) => {
            glyph.number = select_unpredictable(is_wanted & (number != 0), number, glyph.number);
        }
        None if is_wanted => return Err(table.outside(glyph.number, entry.offset)),
        None => {}
    }
    Ok(())
}

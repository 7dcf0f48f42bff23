//! The machine of `'kash'`, which tells where a word may be stretched.
//!
//! WorldScript.h gives its layout and not its working. We take an entry to give a priority to the
//! place after the marked glyph and to that after the current one, and 0 to change nothing.

use super::Glyph;
use crate::Error;
use crate::resource::Kashidas;
use crate::resource::itl5::kashida::{
    CURRENT_PRIORITY, END_OF_LINE, END_OF_RUN, MARKED_PRIORITY, NEXT_ROW, SET_MARK,
};

/// `priorities` has a zero for each glyph.
pub(super) fn run(
    table: Kashidas<'_>,
    glyphs: &[Glyph],
    priorities: &mut [u8],
) -> Result<(), Error> {
    let glyph_count = table.glyph_count();
    let mut row = 0;
    let mut mark = None;
    for index in 0..=glyphs.len() {
        let class = match glyphs.get(index).map(|glyph| glyph.number()) {
            Some(Some(number)) if usize::from(number) < glyph_count => table.class_of(number)?,
            Some(_) => END_OF_RUN,
            None => END_OF_LINE,
        };
        let entry = table.entry(row, class)?;
        let for_marked = MARKED_PRIORITY.byte(entry);
        let for_current = CURRENT_PRIORITY.byte(entry);
        for (place, byte) in [(mark, for_marked), (Some(index), for_current)] {
            if let Some(slot) = place.and_then(|place| priorities.get_mut(place))
                && byte & !SET_MARK != 0
            {
                *slot = byte & !SET_MARK;
            }
        }
        if (for_marked | for_current) & SET_MARK != 0 {
            mark = Some(index);
        }
        row = NEXT_ROW.word(entry);
    }
    Ok(())
}

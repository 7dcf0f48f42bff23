//! Word breaks and script runs.

use super::Guest;
use super::call::{Call, Served, words};
use crate::resource::{BreakTable, Itl2, ResourceType, RunTable};
use crate::toolbox;

const WORD_SELECTION: u32 = 0;
const LINE_BREAK: u32 = u32::MAX;
/// A table's offsets are words, and a row of classes may follow the last.
const LONGEST_TABLE: usize = 0x2_0100;

pub fn find_word_breaks(call: &mut Call<'_, impl Guest + ?Sized>, has_script: bool) -> Served {
    let script = call.pop_script(has_script)?;
    let out = call.pop_long()?;
    let table = call.pop_long()?;
    let leading_edge = call.pop_byte()? != 0;
    let offset = call.pop_word()?;
    let len = call.pop_word()?;
    let text = call.pop_long()?;
    let table = if let WORD_SELECTION | LINE_BREAK = table {
        let handle = call.script_resource(script, ResourceType::ITL2)?;
        let open =
            if table == WORD_SELECTION { BreakTable::for_words } else { BreakTable::for_lines };
        open(Itl2::parse(call.contents(handle)?)?)?
    } else {
        BreakTable::parse(call.bytes_up_to(table, LONGEST_TABLE)?)?
    };
    let word = toolbox::find_word_breaks(call.text(text, len)?, offset, leading_edge, table)?;
    call.finish(
        [(out, words([word.start as i16, word.end as i16, 0, 0, 0, 0]).as_flattened())],
        &[],
    )
}

pub fn find_script_run(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let used = call.pop_long()?;
    let len = call.pop_long()?.cast_signed();
    let text = call.pop_long()?;
    let script = call.manager().font_script();
    let handle = call.script_resource(script, ResourceType::ITL2)?;
    let table = RunTable::of(Itl2::parse(call.contents(handle)?)?)?;
    let run = toolbox::find_script_run(call.text(text, len)?, script, table)?;
    call.finish([(used, &(run.len as u32).to_be_bytes())], &[run.script.0 as u8, run.variant])
}

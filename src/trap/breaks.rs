//! Word breaks and script runs.

use super::Guest;
use super::call::{Call, ScriptFrom, Served, length, words};
use crate::code::Script;
use crate::resource::{BreakTable, Itl2, Itl5, ResourceType, RunTable};
use crate::{Error, toolbox};

// In place of a table's address, these choose one of the script's own.
const WORD_SELECTION: u32 = 0;
const LINE_BREAK: u32 = u32::MAX;
/// A table's offsets are words, and a row of classes may follow the last.
const LONGEST_TABLE: usize = 0x2_0100;

/// The handles of the resources that hold a script's break and script-run tables. As in the everyday
/// engines, a table of the `'itl5'` comes before that of the `'itl2'`.
pub struct BreakResources {
    itl2: u32,
    itl5: Option<u32>,
}

impl BreakResources {
    pub fn of(call: &mut Call<'_, impl Guest + ?Sized>, script: Script) -> Result<Self, Error> {
        let itl2 = call.script_resource(script, ResourceType::ITL2)?;
        Ok(Self { itl2, itl5: call.find_resource(script, ResourceType::ITL5) })
    }

    fn in_itl5<'g, T>(
        &self,
        call: &'g Call<'_, impl Guest + ?Sized>,
        table: fn(Itl5<'g>) -> Result<Option<T>, Error>,
    ) -> Result<Option<T>, Error> {
        self.itl5.map_or(Ok(None), |handle| table(Itl5::parse(call.contents(handle)?)?))
    }

    fn words<'g>(&self, call: &'g Call<'_, impl Guest + ?Sized>) -> Result<BreakTable<'g>, Error> {
        if let Some(table) = self.in_itl5(call, Itl5::word_table)? {
            return Ok(table);
        }
        BreakTable::for_words(Itl2::parse(call.contents(self.itl2)?)?)
    }

    pub fn lines<'g>(
        &self,
        call: &'g Call<'_, impl Guest + ?Sized>,
    ) -> Result<BreakTable<'g>, Error> {
        if let Some(table) = self.in_itl5(call, Itl5::line_table)? {
            return Ok(table);
        }
        BreakTable::for_lines(Itl2::parse(call.contents(self.itl2)?)?)
    }

    fn runs<'g>(
        &self,
        call: &'g Call<'_, impl Guest + ?Sized>,
    ) -> Result<Option<RunTable<'g>>, Error> {
        if let Some(table) = self.in_itl5(call, Itl5::run_table)? {
            return Ok(Some(table));
        }
        RunTable::of(Itl2::parse(call.contents(self.itl2)?)?)
    }
}

pub fn find_word_breaks(call: &mut Call<'_, impl Guest + ?Sized>, from: ScriptFrom) -> Served {
    let code = call.pop_script_code(from)?;
    let out = call.pop_long()?;
    let table = call.pop_long()?;
    let leading_edge = call.pop_byte()? != 0;
    let offset = call.pop_word()?;
    let len = call.pop_word()?;
    let text = call.pop_long()?;

    let target = offset.wrapping_sub((!leading_edge).into());
    let is_scripts_table = matches!(table, WORD_SELECTION | LINE_BREAK);
    if len < 0 {
        // Mac OS compares the target with both ends of the text as signed numbers.
        let end = if target < 0 { 0 } else { len };
        return answer_word(call, out, end, end);
    }
    if is_scripts_table && call.names_absent_script(code) && (0..len).contains(&target) {
        // With no table, each byte is a word.
        return answer_word(call, out, target, target + 1);
    }
    let word = if is_scripts_table {
        let script = call.served_script(code);
        let resources = BreakResources::of(call, script)?;
        let table =
            if table == WORD_SELECTION { resources.words(call)? } else { resources.lines(call)? };
        toolbox::find_word_breaks(call.bytes(text, length(len))?, offset, leading_edge, table)?
    } else {
        let text = call.bytes(text, length(len))?;
        call.with_table_at(table, LONGEST_TABLE, |table| {
            toolbox::find_word_breaks(text, offset, leading_edge, BreakTable::parse(table)?)
        })?
    };
    answer_word(call, out, word.start as i16, word.end as i16)
}

/// The caller has room for three pairs of offsets, of which this routine uses one.
fn answer_word(call: &mut Call<'_, impl Guest + ?Sized>, out: u32, start: i16, end: i16) -> Served {
    call.finish([(out, words([start, end, 0, 0, 0, 0]).as_flattened())], &[])
}

pub fn find_script_run(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let len_used_at = call.pop_long()?;
    let len = length(call.pop_signed_long()?);
    let text = call.pop_long()?;
    let script = call.manager().font_script();
    let table = BreakResources::of(call, script)?.runs(call)?;
    let run = toolbox::find_script_run(call.bytes(text, len)?, script, table)?;
    call.finish(
        [(len_used_at, &(run.len as u32).to_be_bytes())],
        &[run.script.0 as u8, run.variant],
    )
}

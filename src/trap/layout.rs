//! Fitting text into a line. The guest measures the text, in the font of its current port.

use core::cell::Cell;

use super::call::{Call, Served, at, length};
use super::{Guest, Outcome, Register, Registers, breaks};
use crate::Error;
use crate::resource::field::{Field, Form, record_len};
use crate::resource::{Itl4, ResourceType};
use crate::toolbox::{self, LineBreakCode, StyleRun, TruncationStatus, TruncationStyle};

// The stack of a direction function, from its top.
const PARAMETER: Field = Field::new("dirParam", 0, 4, Form::Hex);
const RUN: Field = Field::new("theFormat", 4, 2, Form::Signed);
const DIRECTION: Field = Field::new("result", 6, 2, Form::Hex);
const DIRECTION_FRAME_LEN: usize = record_len(&[PARAMETER, RUN, DIRECTION]);

/// Asks a guest for widths, and remembers whether it gave them all.
struct Ruler<'g, G: ?Sized> {
    guest: &'g G,
    has_failed: Cell<bool>,
}

impl<'g, G: Guest + ?Sized> Ruler<'g, G> {
    /// `None` if the guest offers no widths.
    fn of(guest: &'g G) -> Option<Self> {
        guest.text_width(&[])?;
        Some(Self { guest, has_failed: Cell::new(false) })
    }

    fn width(&self, text: &[u8]) -> i32 {
        self.guest.text_width(text).unwrap_or_else(|| {
            self.has_failed.set(true);
            0
        })
    }
}

pub fn visible_length(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let len = length(call.pop_signed_long()?);
    let text = call.pop_long()?;
    let visible = toolbox::visible_length(call.bytes(text, len)?) as u32;
    call.finish([], &visible.to_be_bytes())
}

/// Where a text that is to be truncated keeps its length.
#[derive(Clone, Copy)]
enum LengthAt {
    Byte(u32),
    Word(u32),
}

pub fn trunc_string(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let code = call.pop_word()?;
    let string = call.pop_long()?;
    let width = call.pop_word()?;
    truncate(call, at(string, 1), LengthAt::Byte(string), width, code)
}

pub fn trunc_text(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let code = call.pop_word()?;
    let len_at = call.pop_long()?;
    let text = call.pop_long()?;
    let width = call.pop_word()?;
    truncate(call, text, LengthAt::Word(len_at), width, code)
}

fn truncate(
    call: &mut Call<'_, impl Guest + ?Sized>,
    address: u32,
    len_at: LengthAt,
    width: i16,
    code: i16,
) -> Served {
    let script = call.manager().font_script();
    let itl4 = call.find_resource(script, ResourceType::ITL4);
    let Some(ruler) = Ruler::of(call.guest) else { return Ok(Outcome::NotMine) };

    let len = match len_at {
        LengthAt::Byte(address) => u8::from_be_bytes(call.array(address)?).into(),
        LengthAt::Word(address) => length(call.word_at(address)?),
    };
    let itl4 = itl4.map(|handle| Itl4::parse(call.contents(handle)?)).transpose()?;
    let style = TruncationStyle::new(code, itl4, call.encoding(script))?;
    let left =
        toolbox::trunc_text(call.bytes(address, len)?, width, style, |text| ruler.width(text));
    if ruler.has_failed.get() {
        return Ok(Outcome::NotMine);
    }
    let status = left.status;
    if status == TruncationStatus::Whole {
        return call.finish_with([], status as i16);
    }
    let text = call.scratch.joined(&left.pieces)?;
    let new_len = (text.len() as u16).to_be_bytes();
    let len_write = match len_at {
        LengthAt::Byte(address) => (address, &new_len[1..]),
        LengthAt::Word(address) => (address, &new_len[..]),
    };
    call.finish_with([(address, text), len_write], status as i16)
}

pub fn styled_line_break(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let offset_at = call.pop_long()?;
    let width_at = call.pop_long()?;
    let _reserved_flags = call.pop_long()?;
    let end = call.pop_signed_long()?;
    let start = call.pop_signed_long()?;
    let len = length(call.pop_signed_long()?);
    let text = call.pop_long()?;
    if Ruler::of(call.guest).is_none() {
        return Ok(Outcome::NotMine);
    }
    if end <= start {
        return call.finish([(offset_at, &end.to_be_bytes())], &[LineBreakCode::Overflow as u8]);
    }

    let script = call.manager().font_script();
    let resources = breaks::BreakResources::of(call, script)?;
    let run = StyleRun {
        script_run: call.bytes(text, len)?,
        range: length(start)..length(end),
        starts_line: call.long_at(offset_at)? != 0,
        encoding: call.encoding(script),
    };
    let Some(ruler) = Ruler::of(call.guest) else { return Ok(Outcome::NotMine) };
    let width = call.long_at(width_at)?.cast_signed();
    let found =
        toolbox::styled_line_break(&run, width, resources.lines(call)?, |text| ruler.width(text))?;
    if ruler.has_failed.get() {
        return Ok(Outcome::NotMine);
    }
    let offset = (found.offset as u32).to_be_bytes();
    call.finish([(offset_at, &offset), (width_at, &found.width.to_be_bytes())], &[found.code as u8])
}

pub fn get_format_order(call: &mut Call<'_, impl Guest + ?Sized>) -> Served {
    let parameter = call.pop_long()?;
    let function = call.pop_long()?;
    let line_direction = call.pop_byte()?;
    let last = call.pop_word()?;
    let first = call.pop_word()?;
    let out = call.pop_long()?;
    if !call.guest.runs_code() {
        return Ok(Outcome::NotMine);
    }
    let count = length(i32::from(last) - i32::from(first) + 1);
    if count < 2 {
        return call.finish([], &[]);
    }
    let len = count * size_of::<i16>();
    call.check_target(out, len)?;
    let (order, _) = call.scratch.take(len)?.as_chunks_mut();
    call.commit(0)?;
    // Mac OS compares the two bytes, and not their truth.
    let opposes_line =
        |run| Ok::<_, Error>(direction_of(call, function, run, parameter)? != line_direction);
    toolbox::try_format_order(order, first, line_direction != 0, i16::to_be_bytes, opposes_line)?;
    call.finish([(out, order.as_flattened())], &[])
}

/// Calls the guest's direction function, with its arguments just below the stack of the trap.
fn direction_of(
    call: &mut Call<'_, impl Guest + ?Sized>,
    function: u32,
    run: i16,
    parameter: u32,
) -> Result<u8, Error> {
    let mut frame = [0; DIRECTION_FRAME_LEN];
    PARAMETER.set(&mut frame, parameter.into());
    RUN.set(&mut frame, run.into());
    let stack = call.guest.register(Register::A7).wrapping_sub(DIRECTION_FRAME_LEN as u32);
    call.store(stack, &frame)?;

    let mut registers = Registers::default();
    // An application finds its global variables through A5.
    registers.a[5] = call.guest.register(Register::A5);
    registers.a[7] = stack;
    call.run_in_guest(function, &mut registers)?;
    let [direction] = call.array(at(stack, DIRECTION.offset))?;
    Ok(direction)
}

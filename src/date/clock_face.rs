//! The fast path for the usual times, such as `4:05:09 PM` and `16.05`. `plain` is its reference.
//!
//! Lookup tables give the digits, and a template gives all that follows the hour. That goes after
//! the hour, which has one digit or two:
//!
//! ```text
//! template    :00:00 PM
//! | digits     05 09
//! whole      4:05:09 PM
//! ```
//!
//! That takes a third of the time of writing field by field. It declines longer separators, a period
//! before the time, and texts of over 16 bytes.

use super::DateTime;
use super::fast::two_digits;
use super::layout::Layout;
use super::lexicon::Lexicon;
use super::pattern::DateField::{MinutePadded, Period, SecondPadded};
use super::plain::shown_hour;
use crate::resource::HourCycle;
use crate::text::InlineText;
use crate::text::short::{PackedText, Piece, ShortText};

const CYCLES: [HourCycle; 3] = [HourCycle::H23, HourCycle::H12, HourCycle::H11];

#[derive(Clone, Copy)]
struct ShownHour {
    /// ASCII, with the first in the lower byte.
    digits: u16,
    len: u8,
    /// 0 before noon, and 1 from noon.
    half: u8,
}

/// For each of those clocks, a row of hours without a leading zero and a row with one.
static SHOWN_HOURS: [[ShownHour; 24]; 2 * CYCLES.len()] = {
    let mut rows = [[ShownHour { digits: 0, len: 0, half: 0 }; _]; _];
    let mut index = 0;
    while index < rows.len() * 24 {
        let row = index / 24;
        let hour = index % 24;
        let shown = shown_hour(CYCLES[row / 2], hour as u8);
        let digits = u16::from_le_bytes([b'0' + shown / 10, b'0' + shown % 10]);
        let dropped = (row % 2 == 0 && shown < 10) as u8;
        rows[row][hour] =
            ShownHour { digits: digits >> (8 * dropped), len: 2 - dropped, half: hour as u8 / 12 };
        index += 1;
    }
    rows
};

/// What is left beside an hour of two digits.
const TEMPLATE_LEN: usize = PackedText::MAX_LEN - 2;

#[derive(Clone, Copy, Debug)]
pub(super) struct ClockFace {
    /// `:00:00 AM` and `:00:00 PM`, as the locale writes them.
    pub templates: [InlineText<{ PackedText::MAX_LEN }>; 2],
    /// The digits of the seconds are ANDed with this, which is 0 if they do not show.
    pub seconds_mask: u16,
    /// Where its row of [`SHOWN_HOURS`] starts.
    pub first_hour: u8,
}

impl ClockFace {
    pub const NONE: Self =
        Self { templates: [InlineText::EMPTY; 2], seconds_mask: 0, first_hour: 0 };

    /// `None` if the layout is not a usual time.
    pub fn of(layout: &Layout, lexicon: &Lexicon) -> Option<Self> {
        let (hour, numbers, has_period) = match layout.fields {
            [Some(hour), Some(MinutePadded), period @ (None | Some(Period)), None, ..] => {
                (hour, 2, period.is_some())
            }
            [
                Some(hour),
                Some(MinutePadded),
                Some(SecondPadded),
                period @ (None | Some(Period)),
                None,
                ..,
            ] => (hour, 3, period.is_some()),
            _ => return None,
        };
        let cycle = CYCLES.iter().position(|&cycle| Some(cycle) == hour.hour_cycle())?;
        let separators = &layout.steps[..numbers - 1];
        if layout.lead.text_len() > 0 || separators.iter().any(|step| step.text_len() != 1) {
            return None;
        }
        let mut templates = [InlineText::EMPTY; 2];
        let room = &mut [0; 8];
        for (half, template) in templates.iter_mut().enumerate() {
            template.push(&[layout.steps[0].text(lexicon, room)]).ok()?;
            for step in &layout.steps[1..numbers] {
                template.push(&[b"00", step.text(lexicon, room)]).ok()?;
            }
            if has_period {
                let period = layout.steps[numbers];
                let name = lexicon.name(period.first_name() + half);
                template.push(&[name, period.text(lexicon, room)]).ok()?;
            }
        }
        if templates.iter().any(|template| template.len() > TEMPLATE_LEN) {
            return None;
        }
        let row = 2 * cycle + usize::from(hour.width() == 2);
        let seconds_mask = if numbers == 3 { u16::MAX } else { 0 };
        Some(Self { templates, seconds_mask, first_hour: 24 * row as u8 })
    }

    #[inline(always)]
    pub fn text(&self, moment: DateTime) -> Option<ShortText<1>> {
        /// 2^32 / 3600, rounded up. The upper half of a product with it is the hour, and the lower
        /// half is the fraction of that hour.
        const PER_HOUR: u64 = 1_193_047;

        let hours = u64::from(moment.second_of_day) * PER_HOUR;
        let minutes = u64::from(hours as u32) * 60;
        let seconds = u64::from(minutes as u32) * 60;
        let hour = SHOWN_HOURS
            .as_flattened()
            .get(usize::from(self.first_hour) + (hours >> 32) as usize)?;
        let minute = two_digits((minutes >> 32) as u32);
        let second = two_digits((seconds >> 32) as u32) & self.seconds_mask;

        let template = &self.templates[usize::from(hour.half % 2)];
        let digits = u64::from(minute) << 8 | u64::from(second) << 32;
        let bytes = u128::from_le_bytes(template.padded()) | u128::from(digits);
        let hour = Piece { bytes: hour.digits.into(), len: hour.len.into() };
        Some(ShortText { pieces: [hour], rest: PackedText { bytes, len: template.len() } })
    }
}

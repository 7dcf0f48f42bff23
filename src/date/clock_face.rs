//! The fast path for the usual times, such as `4:05:09 PM` and `16.05`. `plain` is its reference.
//!
//! `hh:mm:ss` is eight bytes, so it is made in one word. Hour, minute and second go to bytes 0, 3
//! and 6, and one multiplication splits all three into tens and units:
//!
//! ```text
//! values      4  .  .  5  .  .  9  .
//! digits      0  4  .  0  5  .  0  9
//! | template '0''0'':''0''0'':''0''0'
//! ```
//!
//! The template goes on with the suffix, and a shift drops a leading zero. That takes half the time
//! of writing field by field. It declines longer separators, a period before the time, and texts of
//! over 16 bytes.

use super::DateTime;
use super::layout::Layout;
use super::lexicon::Lexicon;
use super::pattern::DateField::{MinutePadded, Period, SecondPadded};
use super::plain::shown_hour;
use crate::resource::HourCycle;
use crate::text::InlineText;
use crate::text::render::PackedText;

const CYCLES: [HourCycle; 3] = [HourCycle::H23, HourCycle::H12, HourCycle::H11];
/// What each hour is called on each of those clocks. The sizes are powers of two, which turns the
/// bounds checks into bit masks.
static SHOWN_HOURS: [[u8; 32]; 4] = {
    let mut table = [[0; 32]; 4];
    let mut index = 0;
    while index < CYCLES.len() * 24 {
        table[index / 24][index % 24] = shown_hour(CYCLES[index / 24], (index % 24) as u8);
        index += 1;
    }
    table
};

#[derive(Clone, Copy, Debug)]
pub(super) struct ClockFace {
    /// `00:00:00 AM` and `00:00:00 PM`, as the locale writes them.
    pub templates: [InlineText<{ PackedText::MAX_LEN }>; 2],
    /// A mask of the bytes that hold digits, which leaves out any seconds that do not show.
    pub shown: u64,
    /// The place of the clock in [`CYCLES`].
    pub cycle: u8,
    /// 10 if the hour has no leading zero, else 0.
    pub two_digits_from: u8,
}

impl ClockFace {
    pub const NONE: Self =
        Self { templates: [InlineText::EMPTY; 2], shown: 0, cycle: 0, two_digits_from: 0 };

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
            for step in &layout.steps[..numbers] {
                template.push(&[b"00", step.text(lexicon, room)]).ok()?;
            }
            if has_period {
                let period = layout.steps[numbers];
                let name = lexicon.name(period.first_name() + half);
                template.push(&[name, period.text(lexicon, room)]).ok()?;
            }
        }
        Some(Self {
            templates,
            shown: u64::MAX >> (24 * (3 - numbers)),
            cycle: cycle as u8,
            two_digits_from: layout.steps[0].two_digits_from() as u8,
        })
    }

    #[inline(always)]
    pub fn packed(&self, moment: DateTime) -> PackedText {
        /// 2^32 / 3600, rounded up. The upper half of a product with it is the hour, and the lower
        /// half is the fraction of that hour.
        const PER_HOUR: u64 = 1_193_047;
        /// The low four bits of bytes 0, 3 and 6.
        const TENS: u64 = 0x000F_0000_0F00_000F;

        let hours = u64::from(moment.second_of_day) * PER_HOUR;
        let minutes = u64::from(hours as u32) * 60;
        let seconds = u64::from(minutes as u32) * 60;
        let hour = (hours >> 32) as usize;
        let shown = SHOWN_HOURS[usize::from(self.cycle) % 4][hour % 32];
        let values = u64::from(shown) | (minutes >> 32) << 24 | (seconds >> 32) << 48;

        // Below 100, × 103 / 1024 is a division by 10. The units go one byte above their tens.
        let tens = ((values * 103) >> 10) & TENS;
        let digits = ((values - 10 * tens) << 8) + tens;
        let dropped = usize::from(shown < self.two_digits_from);
        let template = &self.templates[usize::from(hour >= 12)];
        let whole = u128::from_le_bytes(template.padded()) | u128::from(digits & self.shown);
        PackedText { bytes: whole >> (8 * dropped), len: template.len() - dropped }
    }
}

//! The fast path for the usual times, such as `4:05:09 PM` and `16.05`. `plain` is its reference.
//!
//! `hh:mm:ss` is eight bytes, so it is made in one word. Hour, minute and second go to bytes 0, 3
//! and 6, and one multiplication splits all three into tens and units:
//!
//! ```text
//! values      4  .  .  5  .  .  9  .
//! digits      0  4  .  0  5  .  0  9
//! + template '0''0'':''0''0'':''0''0'
//! ```
//!
//! A shift drops a leading zero, and a second store adds the suffix. That takes half the time of
//! writing field by field. It declines longer separators or suffixes, and a period before the time.

use super::DateTime;
use super::layout::Layout;
use super::lexicon::Lexicon;
use super::pattern::DateField::{MinutePadded, Period, SecondPadded};
use super::plain::shown_hour;
use crate::resource::HourCycle;
use crate::text::InlineText;
use crate::text::render::{Block, store};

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
    /// `00:00:00`, with the locale's separators.
    pub template: u64,
    /// All that follows the last digit, before noon and from noon.
    pub suffixes: [InlineText<8>; 2],
    /// The place of the clock in [`CYCLES`].
    pub cycle: u8,
    /// 10 if the hour has no leading zero, else 0.
    pub two_digits_from: u8,
    /// How much of the template shows: 5 bytes, or 8 with seconds.
    pub len: u8,
}

impl ClockFace {
    pub const NONE: Self = Self {
        template: 0,
        suffixes: [InlineText::EMPTY; 2],
        cycle: 0,
        two_digits_from: 0,
        len: 0,
    };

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
        let mut template = *b"00\x0000\x0000";
        for (index, step) in separators.iter().enumerate() {
            template[3 * index + 2] = step.short_text() as u8;
        }
        let mut suffixes = [InlineText::EMPTY; 2];
        let room = &mut [0; 8];
        for (half, suffix) in suffixes.iter_mut().enumerate() {
            suffix.push(&[layout.steps[numbers - 1].text(lexicon, room)]).ok()?;
            if has_period {
                let period = layout.steps[numbers];
                let name = lexicon.name(period.first_name() + half);
                suffix.push(&[name, period.text(lexicon, room)]).ok()?;
            }
        }
        Some(Self {
            template: u64::from_le_bytes(template),
            suffixes,
            cycle: cycle as u8,
            two_digits_from: layout.steps[0].two_digits_from() as u8,
            len: 3 * numbers as u8 - 1,
        })
    }

    /// Writes the time, and returns its length.
    #[inline(always)]
    pub fn fill(&self, moment: DateTime, block: &mut Block) -> usize {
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
        store(block, 0, ((digits + self.template) >> (8 * dropped)).to_le_bytes());

        // Without seconds, the suffix overwrites them.
        let at = usize::from(self.len) - dropped;
        let suffix = &self.suffixes[usize::from(hour >= 12)];
        store(block, at, suffix.padded::<8>());
        at + suffix.text().len()
    }
}

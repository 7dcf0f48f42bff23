//! ToggleDate: one field changed by an arrow or a key, as in the Date & Time control panel.

use super::LongDateField::{self, Day, Hour, Month, Pm, Year};
use super::{DateFlags, LongDateRec, long_date_to_seconds, long_seconds_to_date, valid_date};
use crate::toolbox::folding::Uppercase;

/// How far a step that fails goes back, from the year to the second, before it steps on again.
const SPANS: [i16; 6] = [150, 13, 35, 24, 60, 60];

/// The result of [`toggle_date`]. Its value is the Toolbox's.
#[doc(alias = "ToggleResults")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ToggleResult {
    /// The seconds were changed.
    Ok = 1,
    /// The field is not one from the year to the second, nor pm.
    BadField = 2,
    /// The step is not −1, 0 or 1.
    BadDelta = 3,
    /// There is neither a step nor a character.
    BadChar = 4,
    /// The date is BC.
    Unknown = 5,
    /// The character gives no valid value.
    BadNum = 6,
    /// The date lies outside the range of the flags.
    OutOfRange = 7,
}

/// The settings of [`toggle_date`].
#[doc(alias = "TogglePB")]
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct ToggleParams {
    /// Bits 0 to 6 choose the fields that must stay valid, and bits 27 to 31 the manner.
    pub flags: DateFlags,
    /// The text for before noon in upper case, padded with NULs.
    pub am: [u8; 4],
    /// That from noon.
    pub pm: [u8; 4],
}

/// Steps the field with this number by `delta`, wrapping without a carry; or if that is 0, types
/// `character` into it. `seconds` change only with [`ToggleResult::Ok`].
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{DateFlags, LongDateField, ToggleParams, ToggleResult, toggle_date};
///
/// let (mut seconds, minute) = (59 * 60, LongDateField::Minute as u8);
/// let params = ToggleParams { flags: DateFlags::STANDARD, ..ToggleParams::default() };
/// assert_eq!(toggle_date(&mut seconds, minute, 1, 0, &params), ToggleResult::Ok);
/// assert_eq!(seconds, 0);
/// ```
#[doc(alias = "ToggleDate")]
pub fn toggle_date(
    seconds: &mut i64,
    field: u8,
    delta: i8,
    character: u8,
    params: &ToggleParams,
) -> ToggleResult {
    let mut editor = Editor { date: long_seconds_to_date(*seconds), flags: params.flags };
    let field = match LongDateField::ALL.get(usize::from(field)) {
        _ if editor.date.era != 0 => return ToggleResult::Unknown,
        _ if editor.has(DateFlags::SMALL_DATE) && u32::try_from(*seconds).is_err() => {
            return ToggleResult::OutOfRange;
        }
        _ if !(-1..=1).contains(&delta) => return ToggleResult::BadDelta,
        Some(&field) if matches!(field as u8, 1..=6 | 10) => field,
        _ => return ToggleResult::BadField,
    };
    editor.recentre();
    let other_half = if editor.date.pm == 0 { params.pm } else { params.am };
    let (is_valid, fault) = match (delta, character) {
        (0, 0) => return ToggleResult::BadChar,
        (0, b'0'..=b'9' | 0xB0..=0xB9) => {
            (editor.type_digit(field, (character & 15).into()), ToggleResult::BadNum)
        }
        (0, _) if field != Pm || !other_half.contains(&Uppercase::us().of(character)) => {
            return ToggleResult::BadNum;
        }
        _ if field == Pm => (editor.flip_half(), ToggleResult::OutOfRange),
        _ => (editor.step(field, delta.into()), ToggleResult::OutOfRange),
    };
    if !is_valid {
        return fault;
    }
    *seconds = long_date_to_seconds(&editor.date);
    ToggleResult::Ok
}

/// Each change tells whether it left a valid date.
struct Editor {
    date: LongDateRec,
    flags: DateFlags,
}

impl Editor {
    const RANGE: DateFlags = DateFlags(DateFlags::SMALL_DATE.0 | DateFlags::CONTROL_PANEL_RANGE.0);

    fn has(&self, flags: DateFlags) -> bool {
        self.flags.contains(flags)
    }

    fn bad_field(&self) -> Option<LongDateField> {
        let mut flags = DateFlags(self.flags.0 & (Self::RANGE | DateFlags::STANDARD).0);
        if self.has(DateFlags::STEP_12_HOURS) {
            flags = flags | DateFlags::checking(Pm);
        }
        valid_date(&self.date, flags).0
    }

    /// Whether one of `values` makes the date valid. The first that does stays in the field.
    fn try_each(&mut self, field: LongDateField, values: impl IntoIterator<Item = i16>) -> bool {
        values.into_iter().any(|value| {
            self.date[field] = value;
            self.bad_field().is_none()
        })
    }

    fn recentre(&mut self) {
        match self.date.year {
            _ if !self.has(Self::RANGE) => {}
            ..1920 => self.date.year += 100,
            2020.. => self.date.year -= 100,
            _ => {}
        }
    }

    fn type_digit(&mut self, field: LongDateField, digit: i16) -> bool {
        let LongDateRec { year, hour, .. } = self.date;
        let is_12_hour = field == Hour && self.has(DateFlags::TYPE_12_HOURS);
        let first_hour = i16::from(!self.has(DateFlags::TYPE_FROM_ZERO));
        let shown = match self.date[field] {
            _ if is_12_hour => (hour + 12 - first_hour) % 12 + first_hour,
            value => value,
        };
        [shown % 10 * 10 + digit, digit, 10 * digit, 0].into_iter().any(|typed| {
            self.date[field] = match field {
                Year => year / 100 * 100 + typed,
                _ if !is_12_hour => typed,
                _ if (first_hour..first_hour + 12).contains(&typed) => hour / 12 * 12 + typed % 12,
                _ => -1,
            };
            self.recentre();
            self.bad_field().is_none()
        })
    }

    fn flip_half(&mut self) -> bool {
        self.date.pm ^= 1;
        self.try_each(Hour, [(self.date.hour + 12) % 24])
    }

    fn step(&mut self, field: LongDateField, delta: i16) -> bool {
        self.date[field] += delta;
        match self.bad_field() {
            None => return true,
            Some(later @ (Month | Day)) if later > field => {
                let value = self.date[later];
                if self.try_each(later, (1..value).rev()) {
                    return true;
                }
                self.date[later] = value;
            }
            Some(_) => {}
        }
        // Twice the span passes the value that it started from. Mac OS would go on for ever.
        let span = SPANS[field as usize - 1];
        let start = self.date[field] - delta * span;
        self.try_each(field, (0..=2 * span).map(|steps| start + delta * steps))
    }
}

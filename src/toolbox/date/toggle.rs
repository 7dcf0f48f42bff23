//! ToggleDate: one field changed by an arrow or a key, as in the Date & Time control panel.

use super::LongDateField::{self, Day, Hour, Minute, Month, Pm, Second, Year};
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
    /// The date is BC, or a step is in the year 2401, which Mac OS cannot convert.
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
    toggle_date_by_word(seconds, field, delta, character.into(), params)
}

/// The trap's character is a word. With a high byte it is no digit, but its low byte may still name a half
/// of the day.
pub(crate) fn toggle_date_by_word(
    seconds: &mut i64,
    field: u8,
    delta: i8,
    character: u16,
    params: &ToggleParams,
) -> ToggleResult {
    let mut editor = DateEditor { date: long_seconds_to_date(*seconds), flags: params.flags };
    if editor.date.era != 0 {
        return ToggleResult::Unknown;
    }
    if editor.has(DateFlags::SMALL_DATE) && u32::try_from(*seconds).is_err() {
        return ToggleResult::OutOfRange;
    }
    if !(-1..=1).contains(&delta) {
        return ToggleResult::BadDelta;
    }
    let Some(&field @ (Year | Month | Day | Hour | Minute | Second | Pm)) =
        LongDateField::ALL.get(usize::from(field))
    else {
        return ToggleResult::BadField;
    };
    if delta == 0 && character == 0 {
        return ToggleResult::BadChar;
    }
    editor.recentre();

    let other_half = if editor.date.pm == 0 { params.pm } else { params.am };
    let names_other_half = || other_half.contains(&Uppercase::us().of(character as u8));
    if field == Pm && (delta != 0 || names_other_half()) {
        // Mac OS does not check the result of this.
        editor.date.hour = (editor.date.hour + 12) % 24;
    } else if delta != 0 {
        let is_unconvertible = editor.date.year == 2401 && field != Year;
        if !editor.step(field, delta.into()) {
            return if is_unconvertible { ToggleResult::Unknown } else { ToggleResult::OutOfRange };
        }
    } else {
        // The second range has the digits of the Arabic script.
        let is_digit = matches!(character, 0x30..=0x39 | 0xB0..=0xB9);
        if !is_digit || !editor.type_digit(field, (character & 0x0F) as i16) {
            return ToggleResult::BadNum;
        }
    }
    *seconds = long_date_to_seconds(&editor.date);
    ToggleResult::Ok
}

/// Each change tells whether it left a valid date.
struct DateEditor {
    date: LongDateRec,
    flags: DateFlags,
}

impl DateEditor {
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

    /// Brings the year within the century of the control panel, if the flags ask for that.
    fn recentre(&mut self) {
        if !self.has(Self::RANGE) {
            return;
        }
        match self.date.year {
            ..1920 => self.date.year += 100,
            2020.. => self.date.year -= 100,
            _ => {}
        }
    }

    fn type_digit(&mut self, field: LongDateField, digit: i16) -> bool {
        let LongDateRec { year, hour, .. } = self.date;
        let is_12_hour = field == Hour && self.has(DateFlags::TYPE_12_HOURS);
        let first_hour = i16::from(!self.has(DateFlags::TYPE_FROM_ZERO));
        let shown =
            if is_12_hour { (hour + 12 - first_hour) % 12 + first_hour } else { self.date[field] };
        // The digit is shifted in from the right. If that gives no date, it stands alone, and then as the tens.
        for typed in [shown % 10 * 10 + digit, digit, 10 * digit, 0] {
            self.date[field] = if field == Year {
                year / 100 * 100 + typed
            } else if !is_12_hour {
                typed
            } else if (first_hour..first_hour + 12).contains(&typed) {
                hour / 12 * 12 + typed % 12
            } else {
                // No valid hour.
                -1
            };
            self.recentre();
            if self.bad_field().is_none() {
                return true;
            }
        }
        false
    }

    fn step(&mut self, field: LongDateField, delta: i16) -> bool {
        self.date[field] += delta;
        match self.bad_field() {
            None => return true,
            // As from 31 January to February: the day goes down until it fits.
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

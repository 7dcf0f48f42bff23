//! The plain path for writing a date or time, which takes any layout, calendar and digits.

use core::cell::LazyCell;

use super::layout::Layout;
use super::lexicon::{FIRST_YEAR, Lexicon};
use super::pattern::DateField;
use super::{CalendarDate, DateForm, DateTime};
use crate::resource::{DateElement, HourCycle};
use crate::text::Sink;

/// Writes `moment` by a layout. In a join, `write_part` writes the whole date and the whole time.
pub(super) fn stream(
    layout: &Layout,
    lexicon: &Lexicon,
    moment: DateTime,
    write_part: &dyn Fn(DateField, &mut dyn Sink),
    sink: &mut dyn Sink,
) {
    // Some calendars are slow, and a time does not need the date.
    let date = LazyCell::new(|| lexicon.arithmetic.date(moment.day_number));
    let era = lexicon.eras.of(moment);
    let room = &mut [0; 8];
    put_unless_empty(layout.lead.text(lexicon, room), sink);
    for (field, step) in layout.iter() {
        // The number to write, or the index of the name.
        let value = match field.element() {
            None => time_value(field, moment).into(),
            Some(_) if field.is_era() => era as i32,
            Some(DateElement::Month) if field.is_name() => {
                lexicon.arithmetic.name_of_month(date.year, date.month).into()
            }
            Some(element) => {
                let in_era = CalendarDate { year: date.year - lexicon.eras.offset(era), ..*date };
                date_value(field, element, in_era, moment)
            }
        };
        // An era's first year has a word only in dates that are spelt out.
        let is_first_year =
            field == DateField::Year && value == 1 && era > 0 && layout.form != DateForm::Short;
        if matches!(field, DateField::Date | DateField::Time) {
            write_part(field, sink);
        } else if field.is_name() {
            sink.put(lexicon.name(step.first_name() + value as usize));
        } else if is_first_year && !lexicon.name(FIRST_YEAR).is_empty() {
            sink.put(lexicon.name(FIRST_YEAR));
        } else {
            if value < 0 {
                sink.put(b"-");
            }
            lexicon.digits_of(layout.form).write_padded(value.unsigned_abs(), field.width(), sink);
        }
        let text = step.text(lexicon, room);
        // Before the first era there is no name, so no space after it either.
        let follows_blank = field.is_era() && era == 0 && text == b" ";
        if !follows_blank {
            put_unless_empty(text, sink);
        }
    }
}

/// Many texts are empty, and a call of the sink is not free.
fn put_unless_empty(text: &[u8], sink: &mut dyn Sink) {
    if !text.is_empty() {
        sink.put(text);
    }
}

fn date_value(field: DateField, element: DateElement, date: CalendarDate, moment: DateTime) -> i32 {
    // Outside these years, two digits would pass for another year.
    if field == DateField::YearOfCentury && (0..=9999).contains(&date.year) {
        return date.year % 100;
    }
    match element {
        DateElement::Year => date.year,
        DateElement::Month => date.month.into(),
        DateElement::Day => date.day.into(),
        DateElement::Weekday => (moment.day_of_week() - 1).into(),
    }
}

#[inline(always)]
pub(super) fn time_value(field: DateField, moment: DateTime) -> u8 {
    match field {
        DateField::Minute | DateField::MinutePadded => moment.minute(),
        DateField::Second | DateField::SecondPadded => moment.second(),
        // 0 before noon.
        DateField::Period => moment.hour() / 12,
        _ => shown_hour(field.hour_cycle().unwrap_or(HourCycle::H23), moment.hour()),
    }
}

/// What an hour of the day is called on a clock.
pub(super) const fn shown_hour(cycle: HourCycle, hour: u8) -> u8 {
    match cycle {
        HourCycle::H23 => hour,
        HourCycle::H12 => (hour + 11) % 12 + 1,
        HourCycle::H11 => hour % 12,
    }
}

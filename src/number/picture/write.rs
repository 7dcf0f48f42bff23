//! The plain path for writing a number by a picture, which takes every picture and value.
//!
//! A *place* is the power of ten that a digit counts: 0 for the units, 2 for the hundreds.

use super::{NEGATIVE, POSITIVE, PictureItem, PictureSection, Placeholder, Plan, ZERO};
use crate::number::decimal::{Decimal, Rounded};
use crate::number::value::Magnitude;
use crate::number::{Number, Rounding};
use crate::text::Sink;

impl Plan {
    pub(super) fn stream(&self, number: &Number<'_>, rounding: Rounding, sink: &mut dyn Sink) {
        let is_zero = number.is_zero();
        let is_negative = number.is_negative && !is_zero;
        let own = match (is_zero, is_negative) {
            (true, _) => &self.sections[ZERO],
            (false, true) => &self.sections[NEGATIVE],
            (false, false) => &self.sections[POSITIVE],
        };
        let section = if own.is_empty() { &self.sections[POSITIVE] } else { own };
        if matches!(number.magnitude, Magnitude::Float(value) if value.is_nan()) {
            return sink.put(self.style.not_a_number.text());
        }
        if is_negative && own.is_empty() {
            sink.put(self.text_of(PictureItem::Minus));
        }
        let [before, body, after] = split_affixes(self.items_of(section));
        self.stream_texts(before, sink);
        if body.is_empty() {
            // The section is only text.
        } else if matches!(number.magnitude, Magnitude::Float(f64::INFINITY)) {
            sink.put(self.style.infinity.text());
        } else {
            let buffer = &mut [0; _];
            let exact = Decimal::new(number.magnitude, buffer);
            self.stream_body(section, body, exact, (rounding, is_negative), sink);
        }
        self.stream_texts(after, sink);
    }

    fn stream_texts(&self, items: &[PictureItem], sink: &mut dyn Sink) {
        for &item in items {
            sink.put(self.text_of(item));
        }
    }

    /// Writes the digits of a finite value: whole part, decimals and exponent.
    fn stream_body(
        &self,
        section: &PictureSection,
        items: &[PictureItem],
        exact: Decimal<'_>,
        (rounding, is_negative): (Rounding, bool),
        sink: &mut dyn Sink,
    ) {
        let mut exact = exact.shifted(section.scale.into());
        let decimals = section.decimals.into();
        let mut exponent = 0;
        if section.has_exponent
            && let Some(first) = exact.first_power()
        {
            // Choose the exponent so that the digits fill every placeholder before the point.
            exponent = first + 1 - isize::from(section.whole);
            // Rounding may add a digit, as from 9.99 to 10.0.
            if exact.shifted(-exponent).round(decimals, rounding, is_negative).whole_digits()
                > section.whole.into()
            {
                exponent += 1;
            }
            exact = exact.shifted(-exponent);
        }
        let rounded = exact.round(decimals, rounding, is_negative);
        let (mantissa, power) =
            split_before(items, |item| matches!(item, PictureItem::Exponent { .. }));
        let (whole, fraction) = split_before(mantissa, |item| *item == PictureItem::Point);

        let shown = shown_decimals(fraction, &rounded);
        // With no decimals to show, even 0 has a digit.
        let digits = rounded.whole_digits().max((shown == 0).into());
        self.stream_whole(whole, digits, section.groups, &|place| rounded.digit(place), sink);
        self.stream_fraction(fraction, shown, &rounded, sink);
        if let [PictureItem::Exponent { letter, has_plus }, items @ ..] = power {
            sink.put(&[*letter]);
            if exponent < 0 {
                sink.put(self.text_of(PictureItem::Minus));
            } else if *has_plus {
                sink.put(b"+");
            }
            let size = exponent.unsigned_abs();
            let digit =
                |place| 10_usize.checked_pow(place as u32).map_or(0, |one| size / one % 10) as u8;
            self.stream_whole(items, size.max(1).ilog10() as isize + 1, [0; 2], &digit, sink);
        }
    }

    /// Writes a whole number of `digits` digits, of which `digit` gives the one at each place.
    ///
    /// The placeholders fill from the right, and any further digits go before the first. `last` and
    /// `others` are the sizes of the groups.
    fn stream_whole(
        &self,
        items: &[PictureItem],
        digits: isize,
        [last, others]: [u8; 2],
        digit: &dyn Fn(isize) -> u8,
        sink: &mut dyn Sink,
    ) {
        let ends_group = |place: isize| {
            last > 0
                && place >= last.into()
                && (place - isize::from(last)) % isize::from(others) == 0
        };
        let write = |place: isize, sink: &mut dyn Sink| {
            self.style.digits.write(digit(place), sink);
            if ends_group(place) {
                sink.put(self.text_of(PictureItem::Group));
            }
        };
        let mut place = items.iter().filter(is_digit).count() as isize;
        for extra in (place..digits).rev() {
            write(extra, sink);
        }
        let mut has_started = false;
        // Text after an unused `#` is left out with it.
        let mut is_hidden = false;
        for &item in items {
            let PictureItem::Digit(filler) = item else {
                if !is_hidden {
                    sink.put(self.text_of(item));
                }
                continue;
            };
            place -= 1;
            has_started |= place < digits || filler == Placeholder::Zero;
            is_hidden = !has_started && filler == Placeholder::Nothing;
            if has_started {
                write(place, sink);
            } else if filler == Placeholder::Space {
                sink.put(self.padding.text());
                // A separator with no digit before it keeps its column too.
                if ends_group(place) && !self.text_of(PictureItem::Group).is_empty() {
                    sink.put(self.padding.text());
                }
            }
        }
    }

    /// Writes the point and the first `shown` decimals. If the picture has more decimals than that,
    /// the texts and separators after the last one shown are left out with them.
    fn stream_fraction(
        &self,
        items: &[PictureItem],
        shown: isize,
        rounded: &Rounded<'_>,
        sink: &mut dyn Sink,
    ) {
        let drops_some = items.iter().filter(is_digit).count() as isize > shown;
        let mut written = 0;
        for &item in items {
            if written == shown && drops_some {
                break;
            }
            if matches!(item, PictureItem::Digit(_)) {
                written += 1;
                self.style.digits.write(rounded.digit(-written), sink);
            } else {
                sink.put(self.text_of(item));
            }
        }
    }
}

fn is_digit(item: &&PictureItem) -> bool {
    matches!(item, PictureItem::Digit(_))
}

/// How many decimals to show: all but the trailing zeros that stand at a `#`.
fn shown_decimals(items: &[PictureItem], rounded: &Rounded<'_>) -> isize {
    let places = items.iter().filter(is_digit).zip(1..);
    let needed = places.filter(|&(&item, place)| {
        item != PictureItem::Digit(Placeholder::Nothing) || rounded.digit(-place) != 0
    });
    needed.last().map_or(0, |(_, place)| place)
}

fn split_before(
    items: &[PictureItem],
    is_start: impl Fn(&PictureItem) -> bool,
) -> (&[PictureItem], &[PictureItem]) {
    items.split_at(items.iter().position(is_start).unwrap_or(items.len()))
}

/// Splits a section in three: the texts before its first placeholder or point, all from there to
/// the last one, and the texts after that.
pub(in crate::number) fn split_affixes(items: &[PictureItem]) -> [&[PictureItem]; 3] {
    let is_numeric =
        |item: &PictureItem| matches!(item, PictureItem::Digit(_) | PictureItem::Point);
    let (before, rest) = split_before(items, is_numeric);
    let (body, after) = rest.split_at(rest.iter().rposition(is_numeric).map_or(0, |last| last + 1));
    [before, body, after]
}

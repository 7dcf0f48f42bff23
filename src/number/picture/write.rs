//! The plain way to write a number by a picture, which takes every picture and value.

use super::{Filler, Item, Plan, Section};
use crate::number::Number;
use crate::number::decimal::{Decimal, Rounded};
use crate::number::value::Magnitude;
use crate::writer::Sink;

impl Plan {
    pub(super) fn stream(&self, number: &Number<'_>, sink: Sink<'_>) {
        let is_zero = number.is_zero();
        let is_negative = number.is_negative && !is_zero;
        let own = &self.sections[if is_zero { 2 } else { is_negative.into() }];
        let section = if own.is_empty() { &self.sections[0] } else { own };
        let special = match number.magnitude {
            Magnitude::Float(value) if value.is_nan() => {
                return sink(self.style.not_a_number.text());
            }
            Magnitude::Float(f64::INFINITY) => Some(self.style.infinity.text()),
            _ => None,
        };
        if is_negative && own.is_empty() {
            sink(self.text_of(Item::Minus));
        }
        let [before, body, after] = split_affixes(self.items_of(section));
        self.stream_texts(before, sink);
        match special {
            _ if body.is_empty() => {}
            Some(text) => sink(text),
            None => {
                self.stream_body(section, body, Decimal::new(number.magnitude, &mut [0; _]), sink)
            }
        }
        self.stream_texts(after, sink);
    }

    fn stream_texts(&self, items: &[Item], sink: Sink<'_>) {
        items.iter().for_each(|&item| sink(self.text_of(item)));
    }

    fn stream_body(&self, section: &Section, items: &[Item], exact: Decimal<'_>, sink: Sink<'_>) {
        let (mut exact, decimals) = (exact.shifted(section.scale.into()), section.decimals.into());
        let mut exponent = 0;
        if let Some(first) = exact.first_power().filter(|_| section.has_exponent) {
            // The digits fill every placeholder before the point. Rounding may add one.
            exponent = first + 1 - isize::from(section.whole);
            exponent += isize::from(
                exact.shifted(-exponent).round(decimals).whole_digits() > section.whole.into(),
            );
            exact = exact.shifted(-exponent);
        }
        let rounded = exact.round(decimals);
        let (mantissa, power) = split_before(items, |item| matches!(item, Item::Exponent { .. }));
        let (whole, fraction) = split_before(mantissa, |item| *item == Item::Point);

        let shown = shown_decimals(fraction, &rounded);
        let digits = rounded.whole_digits().max((shown == 0).into());
        self.stream_whole(whole, digits, section.groups, &|place| rounded.digit(place), sink);
        self.stream_fraction(fraction, shown, &rounded, sink);
        if let [Item::Exponent { letter, has_plus }, items @ ..] = power {
            sink(&[*letter]);
            sink(if exponent < 0 {
                self.text_of(Item::Minus)
            } else {
                &b"+"[..usize::from(*has_plus)]
            });
            let size = exponent.unsigned_abs();
            let digit =
                |place| 10_usize.checked_pow(place as u32).map_or(0, |one| size / one % 10) as u8;
            self.stream_whole(items, size.max(1).ilog10() as isize + 1, [0; 2], &digit, sink);
        }
    }

    /// Fills the placeholders from the right. The digits that find none go before the first.
    fn stream_whole(
        &self,
        items: &[Item],
        digits: isize,
        [last, others]: [u8; 2],
        digit: &dyn Fn(isize) -> u8,
        sink: Sink<'_>,
    ) {
        let ends_group = |place: isize| {
            last > 0
                && place >= last.into()
                && (place - isize::from(last)) % isize::from(others) == 0
        };
        let write = |place: isize, sink: Sink<'_>| {
            self.style.digits.write(digit(place), sink);
            sink(if ends_group(place) { self.text_of(Item::Group) } else { &[] });
        };
        let mut place = items.iter().filter(|item| matches!(item, Item::Digit(_))).count() as isize;
        (place..digits).rev().for_each(|place| write(place, sink));
        let (mut has_started, mut is_hidden) = (false, false);
        for &item in items {
            let Item::Digit(filler) = item else {
                sink(if is_hidden { &[] } else { self.text_of(item) });
                continue;
            };
            place -= 1;
            has_started |= place < digits || filler == Filler::Zero;
            is_hidden = !has_started && filler == Filler::Nothing;
            if has_started {
                write(place, sink);
            } else if filler == Filler::Space {
                // A separator with no digit before it keeps its column too.
                let separator = ends_group(place) && !self.text_of(Item::Group).is_empty();
                (0..=usize::from(separator)).for_each(|_| sink(self.padding.text()));
            }
        }
    }

    /// A text or separator shows only if a digit follows it.
    fn stream_fraction(&self, items: &[Item], shown: isize, rounded: &Rounded<'_>, sink: Sink<'_>) {
        let mut place = 0;
        for &item in items {
            if place == shown
                && !matches!(item, Item::Digit(_))
                && items.iter().filter(is_digit).count() as isize > place
            {
                continue;
            }
            match item {
                Item::Digit(_) if place == shown => {}
                Item::Digit(_) => {
                    place += 1;
                    self.style.digits.write(rounded.digit(-place), sink);
                }
                _ => sink(self.text_of(item)),
            }
        }
    }
}

fn is_digit(item: &&Item) -> bool {
    matches!(item, Item::Digit(_))
}

/// Up to the last decimal that is not both zero and optional.
fn shown_decimals(items: &[Item], rounded: &Rounded<'_>) -> isize {
    let places = items.iter().filter(is_digit).zip(1..);
    let needed = places.filter(|&(&item, place)| {
        item != Item::Digit(Filler::Nothing) || rounded.digit(-place) != 0
    });
    needed.last().map_or(0, |(_, place)| place)
}

fn split_before(items: &[Item], is_start: impl Fn(&Item) -> bool) -> (&[Item], &[Item]) {
    items.split_at(items.iter().position(is_start).unwrap_or(items.len()))
}

/// The texts before the first placeholder or point, all up to the last one, and the texts after it.
pub(in crate::number) fn split_affixes(items: &[Item]) -> [&[Item]; 3] {
    let is_numeric = |item: &Item| matches!(item, Item::Digit(_) | Item::Point);
    let (before, rest) = split_before(items, is_numeric);
    let (body, after) = rest.split_at(rest.iter().rposition(is_numeric).map_or(0, |last| last + 1));
    [before, body, after]
}

//! The fast path for pictures. [`Plan::stream`] is its reference.
//!
//! Most pictures say no more than a [`NumberStyle`] can, so they are turned into one and take the
//! fast path of plain numbers. `#,##0.00;(#,##0.00)` becomes groups of three, two decimals, and
//! parentheses as the affixes of a negative number.
//!
//! It takes `0` or `#,##0`, then decimals that are all `0` or all `#`, with any texts around them.
//! It declines other pictures, sections that differ in their digits, and the value zero.

use super::write::split_affixes;
use super::{PictureItem, PictureSection, Placeholder, Plan};
use crate::number::fast::{self, FastStyle};
use crate::number::signs::SignText;
use crate::number::style::{NumberStyle, Precision};
use crate::number::{Number, Rounding};
use crate::text::render::Block;

#[derive(Clone, Debug)]
pub(super) struct FastPicture {
    style: NumberStyle,
    precision: Precision,
}

impl FastPicture {
    pub fn of(plan: &Plan) -> Option<Self> {
        let [positive, negative, _] = &plan.sections;
        // Without a negative section, a minus goes before the positive one.
        let minus: &[PictureItem] = if negative.is_empty() { &[PictureItem::Minus] } else { &[] };
        let negative = if negative.is_empty() { positive } else { negative };
        let shape = DigitShape::of(plan, positive)?;
        if DigitShape::of(plan, negative)? != shape {
            return None;
        }
        let mut style = plan.style;
        style.affixes = [affixes(plan, &[], positive)?, affixes(plan, minus, negative)?];
        if shape.is_grouped {
            style.grouped_from = 1000;
            style.grouping = 3;
        } else {
            style.grouped_from = u64::MAX;
            style.group = SignText::EMPTY;
        }
        style.fast = FastStyle::of(&style);
        let precision = Precision::new(shape.decimals, shape.drops_zeros);
        Some(Self { style, precision })
    }

    /// It declines zero, which may have a section of its own, and never has a sign.
    #[inline(always)]
    pub fn fill(
        &self,
        number: &Number<'_>,
        rounding: Rounding,
        block: &mut Block,
    ) -> Option<usize> {
        let precision = Precision { rounding, ..self.precision };
        if number.is_zero() { None } else { fast::fill(&self.style, number, precision, block) }
    }
}

/// How a usual section writes its digits.
#[derive(PartialEq)]
struct DigitShape {
    is_grouped: bool,
    decimals: usize,
    drops_zeros: bool,
}

impl DigitShape {
    /// `None` if the section is not a usual one.
    fn of(plan: &Plan, section: &PictureSection) -> Option<Self> {
        let [_, body, _] = split_affixes(plan.items_of(section));
        let optional = body
            .iter()
            .take_while(|&&item| item == PictureItem::Digit(Placeholder::Nothing))
            .count();
        let decimals = match &body[optional..] {
            [PictureItem::Digit(Placeholder::Zero)] => &[],
            [PictureItem::Digit(Placeholder::Zero), PictureItem::Point, rest @ ..]
                if !rest.is_empty() =>
            {
                rest
            }
            _ => return None,
        };
        let are_all = |filler| decimals.iter().all(|&item| item == PictureItem::Digit(filler));
        let is_usual = section.scale == 0
            && matches!(section.groups, [0, 0] | [3, 3])
            && (are_all(Placeholder::Zero) || are_all(Placeholder::Nothing));
        is_usual.then(|| Self {
            is_grouped: section.groups[0] > 0,
            decimals: decimals.len(),
            drops_zeros: are_all(Placeholder::Nothing),
        })
    }
}

/// The texts before and after a section's digits, with `sign` first; `None` if one is too long.
fn affixes(plan: &Plan, sign: &[PictureItem], section: &PictureSection) -> Option<[SignText; 2]> {
    let [before, _, after] = split_affixes(plan.items_of(section));
    let mut texts = [SignText::EMPTY; 2];
    for &item in sign.iter().chain(before) {
        texts[0].push(&[plan.text_of(item)]).ok()?;
    }
    for &item in after {
        texts[1].push(&[plan.text_of(item)]).ok()?;
    }
    Some(texts)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::locales;
    use crate::testing::{Coverage, seeded};

    const PICTURES: &str = r"(€ )?(#,##0|0|##0)(\.0{1,4}|\.#{1,4})?\)?(;\((#,##0|0)(\.00)?\))?";

    #[test]
    fn it_writes_what_the_plain_way_writes() {
        let coverage = Coverage::default();
        let locales = 0..locales::all().len();
        let values = (any::<i64>(), 20..64, 0..7)
            .prop_map(|(units, shift, scale)| (units >> shift) as f64 / 10_f64.powi(scale));
        proptest!(seeded(2000), |(picture in PICTURES, locale in locales, value in values)| {
            let plan = locales::all().nth(locale).unwrap().picture(&picture).unwrap().plan;
            prop_assert!(plan.fast.is_some() || picture.contains(';'));
            let number = Number::from(value);
            let mut plain = Vec::new();
            plan.stream(&number, Rounding::HalfEven, &mut plain);
            let mut block = [0; _];
            let len = plan.fast.and_then(|fast| fast.fill(&number, Rounding::HalfEven, &mut block));
            if let Some(len) = coverage.count(len) {
                prop_assert_eq!(&block[..len], plain);

            }
        });
        coverage.assert_took_percent(40);
    }
}

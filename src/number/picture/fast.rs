//! The usual pictures as a [`Style`], so that they take the fast path of plain numbers.
//!
//! Those are `0` or `#,##0`, then decimals that are all `0` or all `#`, with any texts around them.
//! [`Plan::stream`] is the reference.

use super::write::split_affixes;
use super::{Filler, Item, Plan, Section};
use crate::number::signs::Text;
use crate::number::style::{Precision, Style};
use crate::number::{Number, fast};

#[derive(Clone, Debug)]
pub(super) struct Shortcut {
    style: Style,
    precision: Precision,
}

impl Shortcut {
    pub fn of(plan: &Plan) -> Option<Self> {
        let [positive, negative, _] = &plan.sections;
        let (minus, negative) =
            if negative.is_empty() { (&[Item::Minus][..], positive) } else { (&[][..], negative) };
        let (is_grouped, decimals, drops_zeros) =
            shape(plan, positive).filter(|&own| Some(own) == shape(plan, negative))?;
        let mut style = plan.style.clone();
        for (affixes, (sign, section)) in
            style.affixes.iter_mut().zip([(&[][..], positive), (minus, negative)])
        {
            let [before, _, after] = split_affixes(plan.items_of(section));
            *affixes = [join(plan, [sign, before])?, join(plan, [&[], after])?];
        }
        style.grouped_from = if is_grouped { 1000 } else { u64::MAX };
        if !is_grouped {
            style.group = Text::EMPTY;
        }
        style.fast_below = fast::limit(&style);
        Some(Self { style, precision: Precision { decimals, drops_zeros } })
    }

    /// Zero has a section of its own, and no sign.
    #[inline(always)]
    pub fn fill(&self, number: &Number<'_>, block: &mut [u8; fast::BLOCK]) -> Option<usize> {
        if number.is_zero() { None } else { fast::fill(&self.style, number, self.precision, block) }
    }
}

/// Whether a section has groups, its decimals, and whether they are optional.
fn shape(plan: &Plan, section: &Section) -> Option<(bool, usize, bool)> {
    let [_, body, _] = split_affixes(plan.items_of(section));
    let optional = body.iter().take_while(|&&item| item == Item::Digit(Filler::Nothing)).count();
    let decimals = match &body[optional..] {
        [Item::Digit(Filler::Zero)] => &[],
        [Item::Digit(Filler::Zero), Item::Point, decimals @ ..] if !decimals.is_empty() => decimals,
        _ => return None,
    };
    let are_all = |filler| decimals.iter().all(|&item| item == Item::Digit(filler));
    let is_usual = section.scale == 0
        && matches!(section.groups, [0, 0] | [3, 3])
        && (are_all(Filler::Zero) || are_all(Filler::Nothing));
    is_usual.then(|| (section.groups[0] > 0, decimals.len(), are_all(Filler::Nothing)))
}

fn join(plan: &Plan, items: [&[Item]; 2]) -> Option<Text> {
    let mut text = Text::EMPTY;
    items.into_iter().flatten().try_for_each(|&item| text.push(&[plan.text_of(item)])).ok()?;
    Some(text)
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use proptest::prelude::*;

    use super::*;
    use crate::locales;

    proptest! {
        #![proptest_config(crate::writer::seeded())]

        #[test]
        fn it_writes_what_the_plain_way_writes(
            picture in r"(€ )?(#,##0|0|##0)(\.0{1,4}|\.#{1,4})?\)?(;\((#,##0|0)(\.00)?\))?",
            locale in 0..locales::all().len(),
            (units, shift, scale) in (any::<i64>(), 20..64, 0..7),
        ) {
            let plan = locales::all().nth(locale).unwrap().picture(&picture).unwrap().plan;
            prop_assert!(plan.fast.is_some() || picture.contains(';'));
            let number = Number::from((units >> shift) as f64 / 10_f64.powi(scale));
            let (mut block, mut plain) = ([0; fast::BLOCK], Vec::new());
            plan.stream(&number, &mut |text| plain.extend(text));
            if let Some(len) = plan.fast.and_then(|fast| fast.fill(&number, &mut block)) {
                prop_assert_eq!(&block[..len], plain);
                prop_assert!(str::from_utf8(&block).is_ok());
            }
        }
    }
}

//! Reading a number as a picture writes it.
//!
//! Each section of the picture is tried in turn. Its texts must be there, and the one that matches
//! gives the sign: with `0' CR';0' DB'`, the text `5 DB` is −5.

use core::marker::PhantomData;

use super::digits::{DigitGrammar, NumberCursor};
use super::marks::Marks;
use super::{ParsedNumber, further};
use crate::conventions::typed::{Folding, Typed};
use crate::number::picture::{
    NEGATIVE, POSITIVE, PictureItem, Placeholder, Plan, ZERO, split_affixes,
};
use crate::{Error, TextForm};

/// Reads folded text by a picture whose own texts are in the form `F`.
pub(super) fn read<F: TextForm + ?Sized>(
    text: &str,
    plan: &Plan,
    marks: &Marks,
    folding: &Folding,
) -> Result<ParsedNumber, Error> {
    let matcher = PictureMatcher::<F> { plan, marks, folding, form: PhantomData };
    let start = NumberCursor::new(text);
    let mut error = Error::missing("a digit");
    for section in [POSITIVE, NEGATIVE, ZERO] {
        match matcher.read_section(section, start) {
            Ok(number) => return Ok(number.signed(section == NEGATIVE)),
            Err(other) => error = further(error, other),
        }
    }
    // Without a negative section, a picture writes a minus before the positive one.
    let mut after_minus = start;
    if !(after_minus.skip(&marks.minus) || after_minus.skip("-")) {
        return Err(error);
    }
    match matcher.read_section(POSITIVE, after_minus) {
        Ok(number) => Ok(number.signed(true)),
        Err(other) => Err(further(error, other)),
    }
}

struct PictureMatcher<'a, F: ?Sized> {
    plan: &'a Plan,
    marks: &'a Marks,
    folding: &'a Folding,
    form: PhantomData<fn(&F)>,
}

impl<F: TextForm + ?Sized> PictureMatcher<'_, F> {
    /// Reads all the rest of the text by one section, and returns the magnitude.
    fn read_section(
        &self,
        index: usize,
        mut cursor: NumberCursor<'_>,
    ) -> Result<ParsedNumber, Error> {
        let section = &self.plan.sections[index];
        let [before, body, after] = split_affixes(self.plan.items_of(section));
        let mismatch = |cursor: NumberCursor<'_>| {
            Error::invalid("the text", "does not follow the picture").at(cursor.at())
        };
        // A section without digits does not say which number it stands for, unless that is zero.
        let tells_number = !section.is_empty() && (!body.is_empty() || index == ZERO);
        if !self.skip_affix(&mut cursor, before) || !tells_number {
            return Err(mismatch(cursor));
        }
        let whole = body.iter().take_while(|&&item| item != PictureItem::Point);
        let grammar = DigitGrammar {
            marks: self.marks,
            separators: &self.marks.separators,
            groups: if section.groups[0] == 0 { [3, 3] } else { section.groups },
            has_leading_zeros: whole
                .filter(|&&item| item == PictureItem::Digit(Placeholder::Zero))
                .count()
                > 1,
            passes_over: &|cursor| self.skip_inner_text(cursor, body),
        };
        let number =
            if body.is_empty() { ParsedNumber::new(&[], 0)? } else { grammar.read(&mut cursor)? };
        if !self.skip_affix(&mut cursor, after) {
            return Err(mismatch(cursor));
        }
        cursor.finish()?;
        // Undo the picture's `%` and scaling commas.
        number.scaled((-section.scale).into())
    }

    /// Steps over the texts before or after the digits. Spaces do not count there.
    fn skip_affix(&self, cursor: &mut NumberCursor<'_>, items: &[PictureItem]) -> bool {
        items.iter().all(|&item| self.fold(item).is_ok_and(|folded| cursor.skip(folded.text())))
    }

    /// Steps over any one text that `body` has among its digits, such as the `-` of `000-0000`.
    fn skip_inner_text(&self, cursor: &mut NumberCursor<'_>, body: &[PictureItem]) -> bool {
        let is_text = |item: &PictureItem| {
            matches!(item, PictureItem::Text { .. } | PictureItem::Minus | PictureItem::Group)
        };
        for text in body.split(|item| !is_text(item)).filter(|text| !text.is_empty()) {
            // Such a separator belongs among the decimals. Before the point, groups are checked.
            if text == [PictureItem::Group] && !cursor.follows(&self.marks.separators.decimal) {
                continue;
            }
            let mut ahead = *cursor;
            if text.iter().all(|&item| self.fold(item).is_ok_and(|it| ahead.take(it.text()))) {
                *cursor = ahead;
                return true;
            }
        }
        false
    }

    /// The folded text of an item, which is one character or a sign.
    fn fold(&self, item: PictureItem) -> Result<Typed<64>, Error> {
        let bytes = self.plan.text_of(item);
        match str::from_utf8(bytes) {
            Ok(text) if F::IS_UNICODE => Typed::new(text, self.folding),
            _ => Typed::new(bytes, self.folding),
        }
    }
}

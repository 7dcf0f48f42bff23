//! Reading a number as a picture writes it.

use super::digits::{Cursor, Grammar};
use super::{Marks, ParsedNumber, further};
use crate::number::picture::{Filler, Item, Plan, split_affixes};
use crate::writer::typed::{Folding, Typed};
use crate::{Error, TextForm};

/// Tries the sections in their order.
pub(super) fn read<F: TextForm + ?Sized>(
    text: &str,
    plan: &Plan,
    marks: &Marks,
    folding: &Folding,
) -> Result<ParsedNumber, Error> {
    // Each item is one character of text, or a sign.
    let skip_item = |cursor: &mut Cursor<'_>, item: Item, is_exact: bool| {
        let bytes = plan.text_of(item);
        let folded = match str::from_utf8(bytes) {
            Ok(text) if F::IS_UNICODE => Typed::<64>::new(text, folding),
            _ => Typed::new(bytes, folding),
        };
        folded.is_ok_and(|folded| {
            if is_exact { cursor.take(folded.text()) } else { cursor.skip(folded.text()) }
        })
    };
    let skip = |cursor: &mut Cursor<'_>, items: &[Item]| {
        items.iter().all(|&item| skip_item(cursor, item, false))
    };

    let read_section = |index: usize, mut cursor: Cursor<'_>| {
        let section = &plan.sections[index];
        let [before, body, after] = split_affixes(plan.items_of(section));
        let passes_over = |cursor: &mut Cursor<'_>| {
            let runs =
                body.split(|item| !matches!(item, Item::Text { .. } | Item::Minus | Item::Group));
            runs.filter(|run| !run.is_empty()).any(|run| {
                let mut ahead = *cursor;
                let is_there = run.iter().all(|&item| skip_item(&mut ahead, item, true));
                // A group separator of the decimals is no text before the point.
                is_there && (run != [Item::Group] || cursor.follows(&marks.decimal)) && {
                    *cursor = ahead;
                    true
                }
            })
        };
        let whole = body.iter().take_while(|&&item| item != Item::Point);
        let grammar = Grammar {
            marks,
            groups: if section.groups[0] == 0 { [3, 3] } else { section.groups },
            has_leading_zeros: whole.filter(|&&item| item == Item::Digit(Filler::Zero)).count() > 1,
            passes_over: &passes_over,
        };
        let unlike = |cursor: Cursor<'_>| {
            Error::invalid("the text", "does not follow the picture").at(cursor.at())
        };
        // Of the sections that are only text, just that of zero says which number it was.
        if !skip(&mut cursor, before) || section.is_empty() || body.is_empty() && index != 2 {
            return Err(unlike(cursor));
        }
        let number =
            if body.is_empty() { ParsedNumber::new(&[], 0) } else { grammar.read(&mut cursor) }?;
        if !skip(&mut cursor, after) {
            return Err(unlike(cursor));
        }
        cursor.finish()?;
        number.scaled((-section.scale).into())
    };

    let (cursor, mut unsigned) = (Cursor::new(text), Cursor::new(text));
    let mut error = Error::missing("a digit");
    let has_minus = unsigned.skip(&marks.minus) || unsigned.skip("-");
    let attempts = [(0, cursor, false), (1, cursor, true), (2, cursor, false), (0, unsigned, true)];
    for (index, cursor, is_negative) in attempts.into_iter().take(3 + usize::from(has_minus)) {
        match read_section(index, cursor) {
            Ok(number) => return Ok(number.signed(is_negative)),
            Err(other) => error = further(error, other),
        }
    }
    Err(error)
}

//! Visual order: Unicode's bidirectional algorithm, with the directions of a `'prop'` table.
//!
//! The crate `unicode-bidi` takes a string. So each glyph is spelt as its own character if Unicode
//! gives that the same class, which keeps brackets paired, and else as a stand-in of its class.

use alloc::string::String;

use unicode_bidi::{BidiClass, Level, ParagraphBidiInfo, bidi_class};

use super::Glyph;
use super::repertoire::Repertoire;
use crate::resource::GlyphProperties;
use crate::{Error, ErrorKind};

/// Some steps of the algorithm take more than linear time.
const MAX_LINE_LEN: usize = 65_536;

/// The direction classes of `'prop'` by number: the name in a dump, and a character of the class.
pub(crate) const DIRECTION_CLASSES: [(&str, char); 20] = [
    ("left-to-right", 'a'),
    ("right-to-left", '\u{5D0}'),
    ("arabic-letter", '\u{627}'),
    ("european-number", '0'),
    ("number-separator", '+'),
    ("number-terminator", '#'),
    ("arabic-number", '\u{660}'),
    ("common-separator", ','),
    ("paragraph-separator", '\n'),
    ("segment-separator", '\t'),
    ("whitespace", ' '),
    ("neutral", '!'),
    ("strong-european-number", '0'),
    ("left-to-right-embedding", '\u{202A}'),
    ("left-to-right-override", '\u{202D}'),
    ("right-to-left-embedding", '\u{202B}'),
    ("right-to-left-override", '\u{202E}'),
    ("pop-direction", '\u{202C}'),
    ("mark", '\u{300}'),
    ("boundary-neutral", '\u{200C}'),
];

/// The direction of a line as a whole.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Direction {
    /// That of its first letter, or left to right if it has none.
    #[default]
    Auto,
    /// As English runs.
    LeftToRight,
    /// As Arabic and Hebrew run.
    RightToLeft,
}

/// Gives each glyph its level. A line's end keeps level 0, so that it stays after its line.
pub(super) fn set_levels(
    glyphs: &mut [Glyph],
    repertoire: &Repertoire<'_>,
    properties: Option<GlyphProperties<'_>>,
    direction: Direction,
) -> Result<(), Error> {
    let base = match direction {
        Direction::Auto => None,
        Direction::LeftToRight => Some(Level::ltr()),
        Direction::RightToLeft => Some(Level::rtl()),
    };
    let mut line = String::new();
    let mut line_start = 0;
    for index in 0..=glyphs.len() {
        if let Some(&glyph) = glyphs.get(index) {
            let character = spelling(glyph, repertoire, properties)?;
            let class = bidi_class(character);
            if class != BidiClass::B {
                if index - line_start == MAX_LINE_LEN {
                    let problem = "has more than 65,536 characters";
                    let error = Error::new(ErrorKind::LimitExceeded, "the line", problem);
                    return Err(error.at(glyphs[line_start].offset()));
                }
                glyphs[index].clings = class == BidiClass::NSM;
                line.push(character);
                continue;
            }
        }
        if !line.is_empty() {
            let levels =
                ParagraphBidiInfo::new(&line, base).reordered_levels_per_char(0..line.len());
            for (glyph, level) in glyphs[line_start..index].iter_mut().zip(levels) {
                glyph.level = level.number();
            }
        }
        line.clear();
        line_start = index + 1;
    }
    Ok(())
}

fn spelling(
    glyph: Glyph,
    repertoire: &Repertoire<'_>,
    properties: Option<GlyphProperties<'_>>,
) -> Result<char, Error> {
    let own = repertoire.character(glyph).unwrap_or(char::REPLACEMENT_CHARACTER);
    let (Some(properties), Some(number)) = (properties, glyph.number()) else { return Ok(own) };
    match DIRECTION_CLASSES.get(usize::from(properties.get(number)?.direction_class())) {
        Some(&(_, stand_in)) if bidi_class(stand_in) != bidi_class(own) => Ok(stand_in),
        _ => Ok(own),
    }
}

/// Turns the brackets of right-to-left runs round.
pub(super) fn mirror(
    glyphs: &mut [Glyph],
    properties: Option<GlyphProperties<'_>>,
) -> Result<(), Error> {
    let Some(properties) = properties else { return Ok(()) };
    for glyph in glyphs.iter_mut().filter(|it| it.is_right_to_left() && it.is_replaceable()) {
        if let Some(distance) = properties.get(glyph.number)?.mirror_distance() {
            glyph.number = glyph.number.wrapping_add_signed(distance.into());
        }
    }
    Ok(())
}

pub(super) fn reorder(glyphs: &mut [Glyph]) {
    // Rule L3, as FriBidi has it: a letter and its marks are reversed twice, and so keep their order.
    for cluster in glyphs.chunk_by_mut(|glyph, next| next.clings && next.level == glyph.level) {
        if cluster[0].is_right_to_left() {
            cluster.reverse();
        }
    }
    // Rule L2: from the highest level down, each run of that level or above is reversed.
    let highest = glyphs.iter().map(|glyph| glyph.level).max().unwrap_or(0);
    for level in (1..=highest).rev() {
        for run in glyphs.split_mut(|glyph| glyph.level < level) {
            run.reverse();
        }
    }
}

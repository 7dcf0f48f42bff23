//! StyledLineBreak and VisibleLength: where a line ends.

use core::ops::Range;

use super::FRACTION_BITS;
use crate::encoding::Encoding;
use crate::resource::BreakTable;
use crate::toolbox::breaks::unit_around;
use crate::{Error, ErrorKind};

const RETURN: u8 = 0x0D;
/// These are fixed: Mac OS does not consult the whitespace table of the `'itl4'`.
const BLANKS: [u8; 4] = [0x00, b'\t', RETURN, b' '];
/// The width that is left once the line is full: −1 pixel.
const FULL: i32 = -1 << FRACTION_BITS;

/// The length of a text without the blanks and returns at its end.
///
/// # Example
///
/// ```
/// assert_eq!(itlkit::toolbox::visible_length(b"the end \r"), 7);
/// ```
#[doc(alias = "VisibleLength")]
pub fn visible_length(text: &[u8]) -> usize {
    text.iter().rposition(|byte| !BLANKS.contains(byte)).map_or(0, |last| last + 1)
}

/// Text in one font and style, which [`styled_line_break`] is to add to a line.
#[derive(Clone, Debug)]
pub struct StyleRun<'a> {
    /// All of the line's text that is in this script, since a word may start in an earlier style.
    pub script_run: &'a [u8],
    /// The part of it that has this style.
    pub range: Range<usize>,
    /// Whether `script_run` starts the line.
    pub starts_line: bool,
    /// Tells where its characters end.
    pub encoding: Encoding,
}

/// How a line ends. Its value is the Toolbox's.
#[doc(alias = "StyledLineBreakCode")]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LineBreakCode {
    /// Between two words, or after a return.
    Word = 0,
    /// Inside a word that is longer than the line.
    Character = 1,
    /// Not yet: the whole run fits.
    Overflow = 2,
}

/// What [`styled_line_break`] found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LineBreak {
    /// Whether and how the line ends.
    pub code: LineBreakCode,
    /// Where in the script run it ends, or else the end of the style run.
    pub offset: usize,
    /// The width that is left for further runs, as a Fixed.
    pub width: i32,
}

/// Finds where a line ends, if it does in this run.
///
/// `width` is the room that is left on the line, and `text_width` gives that of each character. Both are
/// in pixels times 65,536. As in Mac OS, text that fits exactly does not fit.
///
/// # Errors
///
/// The range lies outside the script run, or the table fails as for
/// [`find_word_breaks`](crate::toolbox::find_word_breaks).
///
/// # Example
///
/// ```
/// use itlkit::toolbox::{LineBreakCode, StyleRun, styled_line_break};
/// use itlkit::{encoding::Encoding, locales, resource::BreakTable};
///
/// let table = BreakTable::for_lines(locales::EN_US_CLASSIC.itl2()?)?;
/// let text = b"one two three";
/// let run = StyleRun { script_run: text, range: 0..13, starts_line: true, encoding: Encoding::ROMAN };
/// let found = styled_line_break(&run, 60 << 16, table, |_| 6 << 16)?;
/// assert_eq!((found.code, found.offset), (LineBreakCode::Word, 8));
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias = "StyledLineBreak")]
pub fn styled_line_break(
    run: &StyleRun<'_>,
    mut width: i32,
    table: BreakTable<'_>,
    mut text_width: impl FnMut(&[u8]) -> i32,
) -> Result<LineBreak, Error> {
    let StyleRun { script_run, ref range, starts_line, encoding } = *run;
    if range.is_empty() {
        return Ok(LineBreak { code: LineBreakCode::Overflow, offset: range.end, width });
    }
    // A line has at least one character, or its caller would never get on.
    let first_character_len = encoding.cursor(script_run).next().map_or(1, <[u8]>::len);
    if width < 0 {
        return Ok(if starts_line {
            LineBreak { code: LineBreakCode::Character, offset: first_character_len, width }
        } else {
            LineBreak { code: LineBreakCode::Word, offset: 0, width }
        });
    }
    let outside = Error::new(ErrorKind::OutOfRange, "the style run", "lies outside the text");
    let styled = script_run.get(range.clone()).ok_or(outside)?;

    let mut at = range.start;
    for character in encoding.cursor(styled) {
        width = width.saturating_sub(text_width(character));
        if width <= 0 {
            let word = unit_around(script_run, at, table)?;
            let (code, offset) =
                if script_run.get(word.start).is_some_and(|byte| BLANKS.contains(byte)) {
                    // Blanks hang past the margin.
                    (LineBreakCode::Word, word.end)
                } else if word.start == 0 && starts_line {
                    (LineBreakCode::Character, at.max(first_character_len))
                } else {
                    (LineBreakCode::Word, word.start)
                };
            return Ok(LineBreak { code, offset, width: FULL });
        }
        at += character.len();
        if character == [RETURN] {
            return Ok(LineBreak { code: LineBreakCode::Word, offset: at, width });
        }
    }
    Ok(LineBreak { code: LineBreakCode::Overflow, offset: range.end, width })
}

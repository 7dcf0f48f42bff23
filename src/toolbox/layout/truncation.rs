//! TruncString and TruncText: shortening a text with an ellipsis until it fits.

use super::FRACTION_BITS;
use crate::Error;
use crate::code::TokenCode;
use crate::encoding::Encoding;
use crate::resource::Itl4;
use crate::truncate::{Cut, shortest_gap};

/// `…` in Mac OS Roman.
const ROMAN_ELLIPSIS: &[u8] = &[0xC9];

/// Where and with what [`trunc_text`] shortens a text.
#[derive(Clone, Copy, Debug)]
pub struct TruncationStyle<'a> {
    cut: Cut,
    ellipsis: &'a [u8],
    encoding: Encoding,
}

impl<'a> TruncationStyle<'a> {
    /// For a code of the Toolbox: 0 cuts at the end, and any other, usually $4000, in the middle.
    ///
    /// The ellipsis is that of the script's `'itl4'`. Without that resource, or if it names none, it is the
    /// byte $C9.
    ///
    /// # Errors
    ///
    /// The untoken table of the resource is damaged.
    #[doc(alias("TruncCode", "truncEnd", "truncMiddle"))]
    pub fn new(code: i16, itl4: Option<Itl4<'a>>, encoding: Encoding) -> Result<Self, Error> {
        let mut ellipsis = None;
        if let Some(itl4) = itl4 {
            ellipsis = itl4.untoken_table()?.string(TokenCode::ELLIPSIS)?;
        }
        let cut = if code == 0 { Cut::End } else { Cut::Middle };
        Ok(Self { cut, ellipsis: ellipsis.unwrap_or(ROMAN_ELLIPSIS), encoding })
    }
}

/// Whether a text was shortened. Its value is the Toolbox's.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TruncationStatus {
    /// Not even the ellipsis fits, so nothing is left.
    #[doc(alias = "truncErr")]
    NoRoom = -1,
    /// It fits as it is.
    #[doc(alias = "notTruncated")]
    Whole = 0,
    /// It was shortened.
    Truncated = 1,
}

/// What [`trunc_text`] leaves of a text.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Truncation<'a> {
    /// Whether it was shortened.
    pub status: TruncationStatus,
    /// The start of the text, the ellipsis and the end of the text; any may be empty. Together they are
    /// never longer than the text.
    pub pieces: [&'a [u8]; 3],
}

/// Keeps as much of `text` as fits into `width` pixels with an ellipsis.
///
/// `text_width` measures a piece of text, in pixels times 65,536.
///
/// # Example
///
/// ```
/// use itlkit::{encoding::Encoding, locales, toolbox::{TruncationStyle, trunc_text}};
///
/// let in_middle = TruncationStyle::new(0x4000, Some(locales::EN_US.itl4()?), Encoding::ROMAN)?;
/// let six_pixels_each = |text: &[u8]| (6 * text.len() as i32) << 16;
/// let left = trunc_text(b"Annual Report 1994", 60, in_middle, six_pixels_each);
/// assert_eq!(left.pieces.concat(), b"Annua\xC91994");
/// # Ok::<(), itlkit::Error>(())
/// ```
#[doc(alias("TruncText", "TruncString"))]
pub fn trunc_text<'a>(
    text: &'a [u8],
    width: i16,
    style: TruncationStyle<'a>,
    mut text_width: impl FnMut(&[u8]) -> i32,
) -> Truncation<'a> {
    let TruncationStyle { cut, ellipsis, encoding } = style;
    let room = i64::from(width) << FRACTION_BITS;
    if text.is_empty() || i64::from(text_width(text)) <= room {
        return Truncation { status: TruncationStatus::Whole, pieces: [text, &[], &[]] };
    }
    let character_lens = encoding.cursor(text).map(<[u8]>::len);
    let gap = shortest_gap(character_lens, cut, |gap| {
        let pieces = [&text[..gap.start], ellipsis, &text[gap.end..]];
        let width: i64 = pieces.map(|piece| i64::from(text_width(piece))).iter().sum();
        // The trap works in place, so a long ellipsis must not make the text grow.
        width <= room && ellipsis.len() <= gap.len()
    });
    match gap {
        Some(gap) => Truncation {
            status: TruncationStatus::Truncated,
            pieces: [&text[..gap.start], ellipsis, &text[gap.end..]],
        },
        None => Truncation { status: TruncationStatus::NoRoom, pieces: [&[]; 3] },
    }
}

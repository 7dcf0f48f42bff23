//! FormatRecToString: a compiled format back as text, in the symbols of any locale.

use super::record::code;
use super::symbols::{Symbols, part};
use super::{FormatStatus, NumFormatString};
use crate::Error;
use crate::resource::NumberParts;
use crate::text::{BufferSink, Sink};

/// A format as text; see [`format_rec_to_string`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct FormatText<'b> {
    /// [`FormatStatus::EmptyFormat`] if there are no codes.
    pub status: FormatStatus,
    /// The filled part of the buffer.
    pub text: &'b [u8],
    /// The start, counted from 1, and the length of the positive, the negative and the zero section.
    /// Both are 0 for one that is absent.
    #[doc(alias = "TripleInt")]
    pub positions: [[u16; 2]; 3],
}

/// Writes a compiled format back in the symbols of `parts`.
/// [`string_to_format_rec`](super::string_to_format_rec) has an example.
///
/// As in Mac OS, a literal that other codes follow is closed with the opening quote.
///
/// # Errors
///
/// The buffer is too small.
#[doc(alias = "FormatRecToString", alias = "Format2Str")]
pub fn format_rec_to_string<'b>(
    format: &NumFormatString,
    parts: NumberParts<'_>,
    buffer: &'b mut [u8],
) -> Result<FormatText<'b>, Error> {
    let symbols = Symbols::new(parts);
    let mut output = BufferSink::new(buffer);
    let mut positions = [[0; 2]; 3];
    let mut separator = &[][..];
    for (section, position) in format.sections().iter().zip(&mut positions) {
        if !section.codes.is_empty() {
            output.put(core::mem::replace(&mut separator, symbols.part(part::SECTION_SEPARATOR)));
            let start = output.len();
            write_codes(section.codes, &symbols, &mut output);
            *position = [start + 1, output.len() - start].map(|value| value as u16);
        }
    }
    let status = if format.count() == 0 { FormatStatus::EmptyFormat } else { FormatStatus::Ok };
    Ok(FormatText { status, text: output.finish()?, positions })
}

fn write_codes(codes: &[u8], symbols: &Symbols<'_>, output: &mut BufferSink<'_>) {
    let mut is_quoting = false;
    for &each in codes {
        let is_literal = each >= code::LITERAL;
        if is_literal != is_quoting && !code::is_idle(each) {
            output.put(symbols.part(part::LEFT_QUOTE));
        }
        is_quoting = is_literal;
        if is_literal
            && [part::RIGHT_QUOTE, part::ESCAPE]
                .iter()
                .any(|&special| symbols.part(special) == [each])
        {
            output.put(symbols.part(part::ESCAPE));
        }
        output.put(match each {
            code::LITERAL.. => core::slice::from_ref(&each),
            code::PAD => symbols.part(part::PAD_PLACEHOLDER),
            code::EXPONENT_PLUS => &symbols.plus,
            code::EXPONENT_MINUS => &symbols.minus,
            code::OPTIONAL..=code::GROUP | code::POINT => symbols.part(each),
            _ => b"???",
        });
    }
    if is_quoting {
        output.put(symbols.part(part::RIGHT_QUOTE));
    }
}

//! `Display` for formatted dates and numbers, with the formatter's width, fill and alignment.

use core::fmt::{self, Alignment, Write};

use super::Sink;
use super::render::{self, Render, unicode};

/// Writes the value. `default` is the alignment unless the formatter has one.
#[inline(always)]
pub(crate) fn display(
    value: &impl Render,
    default: Alignment,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let has_width = f.width().is_some();
    let written = render::with_padded_str(
        value,
        #[inline(always)]
        |padded, len| {
            let text = padded.get(..len).unwrap_or_default();
            if has_width {
                pad(&|sink| sink.put(text.as_bytes()), default, f)
            } else {
                f.write_str(text)
            }
        },
    );
    written.unwrap_or_else(|| pad(&|sink| render::stream_whole(*value, sink), default, f))
}

/// `write` gives the text. It runs twice if there is a width: first to measure, then to write.
fn pad(
    write: &dyn Fn(&mut dyn Sink),
    default: Alignment,
    f: &mut fmt::Formatter<'_>,
) -> fmt::Result {
    let mut padding = f.width().unwrap_or(0);
    if padding > 0 {
        write(&mut |piece: &[u8]| {
            let columns = unicode(piece).chars().filter(|&c| takes_a_column(c)).count();
            padding = padding.saturating_sub(columns);
        });
    }
    let before = match f.align().unwrap_or(default) {
        Alignment::Left => 0,
        Alignment::Center => padding / 2,
        Alignment::Right => padding,
    };
    let fill = f.fill();
    for _ in 0..before {
        f.write_char(fill)?;
    }
    // A sink cannot fail, so keep the first error for afterwards.
    let mut result = Ok(());
    write(&mut |piece: &[u8]| result = result.and_then(|()| f.write_str(unicode(piece))));
    result?;
    for _ in before..padding {
        f.write_char(fill)?;
    }
    Ok(())
}

/// The direction marks and joiners in Arabic, Persian and Hebrew patterns take none.
const fn takes_a_column(character: char) -> bool {
    !matches!(character, '\u{61C}' | '\u{200B}'..='\u{200F}')
}

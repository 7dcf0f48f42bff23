//! Keeping a resource's text as text, whatever characters it has, in markup and in a listing.

use core::fmt::{self, Write};

/// XML 1.0 cannot hold most control characters at all, so they become their pictures, such as ␛.
fn visible(character: char) -> char {
    const FIRST_PICTURE: u32 = '␀' as u32;
    match character {
        '\0'..' ' => char::from_u32(FIRST_PICTURE + u32::from(character))
            .unwrap_or(char::REPLACEMENT_CHARACTER),
        '\x7F' => '␡',
        _ => character,
    }
}

/// Text for an element or a quoted attribute of XML or HTML.
pub(super) struct Markup<T>(pub T);

impl<T: fmt::Display> fmt::Display for Markup<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(Escaper(f), "{}", self.0)
    }
}

/// Escapes all that is written through it.
struct Escaper<'f, 'o>(&'f mut fmt::Formatter<'o>);

impl Write for Escaper<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            match character {
                '&' => self.0.write_str("&amp;")?,
                '<' => self.0.write_str("&lt;")?,
                '>' => self.0.write_str("&gt;")?,
                '"' => self.0.write_str("&quot;")?,
                // In an attribute, a reader would take these for spaces.
                '\t' | '\n' | '\r' => write!(self.0, "&#{};", u32::from(character))?,
                _ => self.0.write_char(visible(character))?,
            }
        }
        Ok(())
    }
}

/// Text on one line, with single spaces between its words.
pub(super) struct OneLine<'t>(pub &'t str);

impl fmt::Display for OneLine<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, word) in self.0.split_ascii_whitespace().enumerate() {
            if index > 0 {
                f.write_char(' ')?;
            }
            for character in word.chars() {
                f.write_char(visible(character))?;
            }
        }
        Ok(())
    }
}

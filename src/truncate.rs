//! Shortening a text with an ellipsis, at its end or in its middle, until it fits.
//!
//! ```
//! use itlkit::truncate::Truncator;
//!
//! assert_eq!(Truncator::at_end(10).truncate("Annual Report 1994").to_string(), "Annual Re…");
//! assert_eq!(Truncator::in_middle(10).truncate("Annual Report 1994").to_string(), "Annua…1994");
//! ```
//!
//! A letter stays with its combining marks, and an emoji stays whole. The rule is that of
//! [`toolbox::trunc_text`](crate::toolbox::trunc_text), which serves Mac bytes.

use core::fmt;
use core::ops::Range;

use crate::unicode::joins;

/// Which part of a text gives way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cut {
    End,
    Middle,
}

/// Shortens texts to a width.
#[derive(Clone, Copy, Debug)]
pub struct Truncator<'a> {
    width: usize,
    cut: Cut,
    ellipsis: &'a str,
}

impl<'a> Truncator<'a> {
    /// Keeps the start of a text.
    pub const fn at_end(width: usize) -> Self {
        Self { width, cut: Cut::End, ellipsis: "…" }
    }

    /// Keeps as many characters of the end as of the start, which suits the names of files.
    pub const fn in_middle(width: usize) -> Self {
        Self { cut: Cut::Middle, ..Self::at_end(width) }
    }

    /// With this in place of `…`.
    #[must_use]
    pub const fn ellipsis(self, ellipsis: &'a str) -> Self {
        Self { ellipsis, ..self }
    }

    /// Shortens a text to the width in characters, as a reader would count them.
    pub fn truncate(&self, text: &'a str) -> Truncated<'a> {
        self.truncate_by(text, |piece| character_lens(piece).count())
    }

    /// Shortens a text to the width in any unit, such as pixels, columns or bytes.
    ///
    /// `width_of` is asked about the ellipsis, and about pieces from the start and the end of the text. If not
    /// even the ellipsis fits, nothing is left.
    ///
    /// # Example
    ///
    /// ```
    /// let within_8_bytes = itlkit::truncate::Truncator::at_end(8).ellipsis("...");
    /// assert_eq!(within_8_bytes.truncate_by("Žluťoučký", str::len).to_string(), "Žlu...");
    /// ```
    pub fn truncate_by(
        &self,
        text: &'a str,
        mut width_of: impl FnMut(&str) -> usize,
    ) -> Truncated<'a> {
        if width_of(text) <= self.width {
            return Truncated { pieces: [text, "", ""], is_whole: true };
        }
        let pieces_around =
            |gap: Range<usize>| [&text[..gap.start], self.ellipsis, &text[gap.end..]];
        let gap = shortest_gap(character_lens(text), self.cut, |gap| {
            let widths = pieces_around(gap).map(&mut width_of);
            widths.into_iter().fold(0, usize::saturating_add) <= self.width
        });
        Truncated { pieces: gap.map_or([""; 3], pieces_around), is_whole: text.is_empty() }
    }
}

/// What is left of a text. It borrows the text; print it, or take its pieces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Truncated<'a> {
    pieces: [&'a str; 3],
    is_whole: bool,
}

impl<'a> Truncated<'a> {
    /// The start of the text, the ellipsis and the end of the text. Any may be empty.
    pub const fn pieces(&self) -> [&'a str; 3] {
        self.pieces
    }

    /// Whether nothing was cut.
    pub const fn is_whole(&self) -> bool {
        self.is_whole
    }
}

impl fmt::Display for Truncated<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for piece in self.pieces {
            f.write_str(piece)?;
        }
        Ok(())
    }
}

/// The length in bytes of each character that a reader sees.
fn character_lens(text: &str) -> impl Iterator<Item = usize> + Clone {
    // A flag is a pair of these, and two flags may stand side by side.
    let is_flag_letter = |character| matches!(character, '\u{1F1E6}'..='\u{1F1FF}');
    let mut characters = text.chars().peekable();
    core::iter::from_fn(move || {
        let mut last = characters.next()?;
        let mut len = last.len_utf8();
        if is_flag_letter(last) {
            len += characters.next_if(|&next| is_flag_letter(next)).map_or(0, char::len_utf8);
        }
        while let Some(next) =
            characters.next_if(|&next| !is_flag_letter(next) && joins(last, next))
        {
            len += next.len_utf8();
            last = next;
        }
        Some(len)
    })
}

/// The fewest bytes to leave out so that the rest `fits`; at least one character. `None` if nothing fits.
pub(crate) fn shortest_gap(
    character_lens: impl Iterator<Item = usize> + Clone,
    cut: Cut,
    mut fits: impl FnMut(Range<usize>) -> bool,
) -> Option<Range<usize>> {
    let count = character_lens.clone().count();
    let all_but_one = count.checked_sub(1)?;
    let gap_if_keeping = |kept: usize| {
        let head = match cut {
            Cut::End => kept,
            // In Mac OS an odd character goes to the head, unless only one is left out.
            Cut::Middle if kept == all_but_one => kept / 2,
            Cut::Middle => kept.div_ceil(2),
        };
        let mut lens = character_lens.clone();
        let start: usize = lens.by_ref().take(head).sum();
        start..start + lens.take(count - kept).sum::<usize>()
    };
    if fits(gap_if_keeping(all_but_one)) {
        return Some(gap_if_keeping(all_but_one));
    }
    // Below that, keeping more is never narrower, so a binary search finds the most that fits.
    let mut untried = 0..all_but_one;
    let mut best = None;
    while !untried.is_empty() {
        let kept = untried.start.midpoint(untried.end);
        let gap = gap_if_keeping(kept);
        if fits(gap.clone()) {
            best = Some(gap);
            untried.start = kept + 1;
        } else {
            untried.end = kept;
        }
    }
    best
}

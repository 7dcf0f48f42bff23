//! Finding one text in another, at the collator's strength.
//!
//! Both become a row of *pieces*: the elements that count at that strength. A match is an equal row
//! that starts and ends between characters, so `a` is not found in half of `æ`. To stay linear without
//! a buffer, this is Rabin and Karp's search: two readers, as far apart as the pattern is long, keep a
//! rolling hash of the pieces between them.

use core::ops::Range;

use super::Collator;
use crate::TextForm;
use crate::sort::Sortable;
use crate::sort::elements::{Bookmark, ElementSource};
use crate::sort::levels::{LevelSettings, Weigher};
use crate::sort::options::{DigitOrder, Strength};

/// The hash is a polynomial in `BASE`, modulo the prime 2⁶¹ − 1.
const MODULUS: u64 = (1 << 61) - 1;
const BASE: u64 = 0x1E37_79B9_7F4A_7C15;

impl Collator<'_> {
    /// The bytes of the first part of `text` that is [equal](Self::equal) to `pattern`.
    ///
    /// A match takes whole letters with their accents, so Czech `c` is not found in `ch`. Digits match
    /// one by one, even in a natural order. A pattern with nothing that counts is found at `0..0`.
    ///
    /// ```
    /// let collator = itlkit::locales::EN_US.collator()?.primary_only(true);
    /// let name = "Sigrid Æsa Berg";
    /// assert_eq!(&name[collator.find(name, "aesa").unwrap()], "Æsa");
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn find<T: Sortable + ?Sized>(
        &self,
        text: &T,
        pattern: &(impl Sortable<Reading = T::Reading> + ?Sized),
    ) -> Option<Range<usize>> {
        self.search::<T::Reading>(text.sortable_bytes(), pattern.sortable_bytes())
    }

    /// Whether [`find`](Self::find) finds the pattern.
    pub fn contains<T: Sortable + ?Sized>(
        &self,
        text: &T,
        pattern: &(impl Sortable<Reading = T::Reading> + ?Sized),
    ) -> bool {
        self.find(text, pattern).is_some()
    }

    /// The same as [`find`](Self::find), for a match with nothing that counts before it.
    pub fn find_at_start<T: Sortable + ?Sized>(
        &self,
        text: &T,
        prefix: &(impl Sortable<Reading = T::Reading> + ?Sized),
    ) -> Option<Range<usize>> {
        self.match_at::<T::Reading>(text.sortable_bytes(), Bookmark::at(0), prefix.sortable_bytes())
    }

    /// Whether [`find_at_start`](Self::find_at_start) finds the prefix.
    ///
    /// ```
    /// let collator = itlkit::locales::DE_DE.collator()?.primary_only(true);
    /// assert!(collator.starts_with("Müller", "mul"));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn starts_with<T: Sortable + ?Sized>(
        &self,
        text: &T,
        prefix: &(impl Sortable<Reading = T::Reading> + ?Sized),
    ) -> bool {
        self.find_at_start(text, prefix).is_some()
    }

    fn with_pieces<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        start: Bookmark,
        read: &mut dyn FnMut(&mut PieceReader<'_>),
    ) {
        let settings = LevelSettings { digits: DigitOrder::AsText, ..self.settings };
        self.with_source::<F>(text, &mut |source| {
            read(&mut PieceReader::new(&settings, source, start));
        });
    }

    fn match_at<F: TextForm + ?Sized>(
        &self,
        text: &[u8],
        start: Bookmark,
        pattern: &[u8],
    ) -> Option<Range<usize>> {
        let mut found = None;
        self.with_pieces::<F>(text, start, &mut |text| {
            self.with_pieces::<F>(pattern, Bookmark::at(0), &mut |pattern| {
                found = text.match_next(pattern);
            });
        });
        found
    }

    fn search<F: TextForm + ?Sized>(&self, text: &[u8], pattern: &[u8]) -> Option<Range<usize>> {
        let mut wanted = RollingHash::EMPTY;
        self.with_pieces::<F>(pattern, Bookmark::at(0), &mut |pieces| {
            for piece in pieces {
                wanted.push(piece.weights);
            }
        });
        if wanted.len == 0 {
            return Some(0..0);
        }
        let mut found = None;
        self.with_pieces::<F>(text, Bookmark::at(0), &mut |firsts| {
            self.with_pieces::<F>(text, Bookmark::at(0), &mut |lasts| {
                let mut window = RollingHash::EMPTY;
                for last in lasts {
                    window.push(last.weights);
                    if window.len < wanted.len {
                        continue;
                    }
                    let Some(first) = firsts.next() else { return };
                    if window.value == wanted.value
                        && let (Some(start), Some(_)) = (first.start, last.end)
                    {
                        found = self.match_at::<F>(text, start, pattern);
                        if found.is_some() {
                            return;
                        }
                    }
                    window.remove_first(first.weights, wanted.first_factor);
                }
            });
        });
        found
    }
}

struct RollingHash {
    value: u64,
    len: usize,
    /// What the first piece is multiplied by, if none has been removed.
    first_factor: u64,
}

impl RollingHash {
    const EMPTY: Self = Self { value: 0, len: 0, first_factor: 1 };

    fn push(&mut self, weights: u64) {
        self.value = (multiply(self.value, BASE) + weights % MODULUS) % MODULUS;
        if self.len > 0 {
            self.first_factor = multiply(self.first_factor, BASE);
        }
        self.len += 1;
    }

    fn remove_first(&mut self, weights: u64, factor: u64) {
        self.value = (self.value + MODULUS - multiply(weights % MODULUS, factor)) % MODULUS;
        self.len -= 1;
    }
}

fn multiply(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    // 2⁶¹ leaves 1, so the high part adds to the low.
    ((product as u64 & MODULUS) + (product >> 61) as u64) % MODULUS
}

/// An element that counts.
#[derive(Clone, Copy)]
struct SearchPiece {
    /// From the top: the primary, secondary and tertiary weights that the strength heeds.
    weights: u64,
    /// Where a match that starts with this piece does, if one can.
    start: Option<Bookmark>,
    /// Where a match that ends with it does, if one can.
    end: Option<usize>,
}

struct PieceReader<'a> {
    settings: &'a LevelSettings,
    weigher: Weigher<'a>,
    /// A piece's end depends on the next one, so the reader is one ahead.
    ahead: Option<SearchPiece>,
}

impl<'a> PieceReader<'a> {
    fn new(
        settings: &'a LevelSettings,
        source: &'a mut dyn ElementSource,
        start: Bookmark,
    ) -> Self {
        let mut reader = Self { settings, weigher: Weigher::new(settings, source), ahead: None };
        reader.weigher.seek(start);
        reader.read_ahead();
        reader
    }

    /// Reads the next piece, and returns where the one before it ends.
    fn read_ahead(&mut self) -> Option<usize> {
        let strength = self.settings.strength;
        let mut start = None;
        let mut end = None;
        loop {
            if let Some(bookmark) = self.weigher.bookmark() {
                start = Some(bookmark);
                end.get_or_insert(bookmark.at);
            }
            let Some(weighed) = self.weigher.next_weighed() else {
                self.ahead = None;
                return end;
            };
            let element = weighed.element;
            let mut weights = u64::from(element.primary) << 32;
            if strength >= Strength::Secondary {
                weights |= u64::from(element.secondary) << 16;
            }
            if strength >= Strength::Tertiary && element.tertiary != 0 {
                weights |= u64::from(self.settings.tertiary_weight(element));
            }
            // An accent belongs to the letter before it, whether it counts or not.
            if element.primary == 0 && element.tertiary != 0 {
                end = None;
            }
            if weights != 0 {
                self.ahead = Some(SearchPiece { weights, start, end: None });
                return end;
            }
        }
    }

    /// The range of the next pieces, if they are those of the pattern and make a match.
    fn match_next(&mut self, pattern: &mut PieceReader<'_>) -> Option<Range<usize>> {
        let mut first_and_last = None;
        for wanted in pattern {
            let piece = self.next().filter(|piece| piece.weights == wanted.weights)?;
            first_and_last.get_or_insert((piece, piece)).1 = piece;
        }
        let Some((first, last)) = first_and_last else { return Some(0..0) };
        Some(first.start?.at..last.end?)
    }
}

impl Iterator for PieceReader<'_> {
    type Item = SearchPiece;

    fn next(&mut self) -> Option<SearchPiece> {
        let piece = self.ahead?;
        Some(SearchPiece { end: self.read_ahead(), ..piece })
    }
}

//! A text in canonical decomposition (NFD), a character at a time and without a buffer.
//!
//! NFD sorts each run of combining marks by class, and a run can be of any length. So the run stays
//! in the text, and each of its classes gets a queue, which is only the place of that class's next
//! mark. Each queue passes over the run once, which keeps the cost linear.

use arrayvec::ArrayVec;

use super::root::{self, RootCharacter};
use super::utf8;

/// Unicode 17.0 has 55 combining classes beside 0.
const MAX_CLASSES: usize = 56;

/// A part of the decomposition of the character at a byte offset.
#[derive(Clone, Copy, Debug)]
struct PartPlace {
    at: usize,
    part: u8,
    /// In a queue, the class of its marks.
    class: u8,
}

#[derive(Clone, Debug)]
pub(crate) struct Decomposed<'t> {
    text: &'t [u8],
    /// What comes after the queued marks.
    next: PartPlace,
    /// In order of class.
    queues: ArrayVec<PartPlace, MAX_CLASSES>,
}

impl<'t> Decomposed<'t> {
    #[inline]
    pub fn new(text: &'t [u8]) -> Self {
        Self { text, next: PartPlace { at: 0, part: 0, class: 0 }, queues: ArrayVec::new() }
    }

    pub const fn text(&self) -> &'t [u8] {
        self.text
    }

    /// The offset that has been read up to, unless that is inside a character or a run of marks.
    #[inline]
    pub fn offset(&self) -> Option<usize> {
        (self.next.part == 0 && self.queues.is_empty()).then_some(self.next.at)
    }

    #[inline]
    pub fn seek(&mut self, at: usize) {
        self.next = PartPlace { at, part: 0, class: 0 };
        self.queues.clear();
    }

    /// The first mark of one of the classes that come next, counting from the lowest class. These are
    /// the marks that UTS 10 calls unblocked.
    pub fn peek_mark(&mut self, queue: usize) -> Option<RootCharacter> {
        if self.queues.is_empty() {
            self.queue_marks();
        }
        self.read(*self.queues.get(queue)?).map(|(mark, _)| mark)
    }

    /// Takes the mark that [`peek_mark`](Self::peek_mark) shows out of the text.
    pub fn take_mark(&mut self, queue: usize) -> Option<RootCharacter> {
        let (mark, mut place) = self.read(*self.queues.get(queue)?)?;
        // The queue moves on to the run's next mark of this class, or is dropped if there is none.
        while (place.at, place.part) != (self.next.at, self.next.part) {
            let (later, after) = self.read(place)?;
            if later.class == mark.class {
                self.queues[queue] = PartPlace { class: mark.class, ..place };
                return Some(mark);
            }
            place = after;
        }
        self.queues.remove(queue);
        Some(mark)
    }

    /// Moves past the run of marks that comes next, and notes the first of each class.
    fn queue_marks(&mut self) {
        while let Some((RootCharacter { class: class @ 1.., .. }, after)) = self.read(self.next) {
            if let Err(index) = self.queues.binary_search_by_key(&class, |queue| queue.class) {
                self.queues.insert(index, PartPlace { class, ..self.next });
            }
            self.next = after;
        }
    }

    /// The character at a place, and the place after it.
    fn read(&self, place: PartPlace) -> Option<(RootCharacter, PartPlace)> {
        let (character, len) = utf8::first_char(self.text.get(place.at..)?)?;
        let part = root::part_of(character, place.part.into());
        let after = if part.is_last {
            PartPlace { at: place.at + len, part: 0, class: 0 }
        } else {
            PartPlace { part: place.part + 1, ..place }
        };
        Some((part.root, after))
    }
}

impl Iterator for Decomposed<'_> {
    type Item = RootCharacter;

    fn next(&mut self) -> Option<RootCharacter> {
        if self.queues.is_empty() {
            let (character, after) = self.read(self.next)?;
            if character.class == 0 {
                self.next = after;
                return Some(character);
            }
            self.queue_marks();
        }
        self.take_mark(0)
    }
}

#[cfg(test)]
mod tests {
    use alloc::{collections::BTreeSet, string::String};

    use super::*;

    fn decomposed(text: &str) -> String {
        Decomposed::new(text.as_bytes()).map(|part| part.character).collect()
    }

    #[test]
    fn the_examples_of_the_standard_decompose() {
        assert_eq!(decomposed("\u{212B}\u{2126}"), "A\u{30A}\u{3A9}");
        assert_eq!(decomposed("\u{1E0B}\u{323}"), "d\u{323}\u{307}");
        assert_eq!(decomposed("q\u{307}\u{323}\u{301}x"), "q\u{323}\u{307}\u{301}x");
        assert_eq!(decomposed("한가"), "\u{1112}\u{1161}\u{11AB}\u{1100}\u{1161}");
    }

    #[test]
    fn every_class_has_room_for_a_queue() {
        let classes: BTreeSet<u8> =
            ('\0'..='\u{1FFFF}').map(|character| root::part_of(character, 0).root.class).collect();
        assert!(classes.len() <= MAX_CLASSES);
    }
}

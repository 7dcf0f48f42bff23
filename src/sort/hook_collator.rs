//! Sorting by any hooks at all, even those whose order is not transitive.

use alloc::{borrow::Cow, format, vec::Vec};
use core::cmp::Ordering;

use super::{SortHooks, mac_loop, merge, permute};
use crate::encoding::{Encoding, code_bytes};
use crate::text::sealed::Sealed;
use crate::unicode::{base_letters, composed_chars};
use crate::{Error, Text};

/// A comparison and a sort that run the loop of Mac OS with the given hooks.
///
/// This is for hooks that no table equals, for which there is no [`Collator`](super::Collator). It
/// is far slower, can fail, and takes texts of up to 65,535 bytes. Do not hand its comparison to
/// `slice::sort_by`, which may panic if the order is not total.
///
/// Hooks see Mac bytes. A Latin letter outside the character set reaches them as its base letters,
/// and any other such character as $FF and its code point in hexadecimal.
///
/// # Example
///
/// ```
/// let mut words = ["Zoe", "Äpfel", "apple"];
/// itlkit::locales::EN_US_CLASSIC.hook_collator()?.sort(&mut words)?;
/// assert_eq!(words, ["Äpfel", "apple", "Zoe"]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Debug)]
pub struct HookCollator<H> {
    hooks: H,
    encoding: Encoding,
}

impl<H: SortHooks> HookCollator<H> {
    /// A collator for text in `encoding`.
    pub const fn new(hooks: H, encoding: Encoding) -> Self {
        Self { hooks, encoding }
    }

    /// The order of two texts.
    ///
    /// # Errors
    ///
    /// A hook fails, or a text is too long.
    pub fn compare<T: Text + ?Sized>(
        &mut self,
        a: &T,
        b: &(impl Text<Form = T::Form> + ?Sized),
    ) -> Result<Ordering, Error> {
        self.compare_bytes(&self.mac_bytes(a), &self.mac_bytes(b))
    }

    /// Sorts stably.
    ///
    /// # Errors
    ///
    /// As for [`compare`](Self::compare). The items are then as they were.
    pub fn sort<T: Text>(&mut self, items: &mut [T]) -> Result<(), Error> {
        let order = self.sorted_indices(items)?;
        permute::apply(items, order);
        Ok(())
    }

    /// The indices of the items in their sorted order. A merge sort, which ends whatever the answers.
    ///
    /// # Errors
    ///
    /// As for [`compare`](Self::compare).
    pub fn sorted_indices<T: Text>(&mut self, items: &[T]) -> Result<Vec<usize>, Error> {
        let texts: Vec<_> = items.iter().map(|item| self.mac_bytes(item)).collect();
        let mut order = Vec::from_iter(0..texts.len());
        let mut outcome = Ok(Ordering::Equal);
        merge::sort(&mut order, |a, b| {
            // After a failure the hooks run no more, and the sort soon ends.
            outcome = outcome.and_then(|_| self.compare_bytes(&texts[a], &texts[b]));
            outcome == Ok(Ordering::Greater)
        });
        outcome.map(|_| order)
    }

    fn compare_bytes(&mut self, a: &[u8], b: &[u8]) -> Result<Ordering, Error> {
        Ok(mac_loop::compare(a, b, true, &mut self.hooks)?.cmp(&0))
    }

    fn mac_bytes<'t, T: Text + ?Sized>(&self, text: &'t T) -> Cow<'t, [u8]> {
        let text = text.as_text();
        let Some(text) = text.unicode().filter(|text| !text.is_ascii()) else {
            return text.bytes().into();
        };
        let mut bytes = Vec::with_capacity(text.len());
        for character in composed_chars(text) {
            match (self.encoding.encode_char(character), base_letters(character)) {
                (Some(code), _) => bytes.extend(code_bytes(code)),
                (None, Some(letters)) => bytes.extend(letters.bytes()),
                (None, None) => bytes.extend(
                    [0xFF].into_iter().chain(format!("{:06X}", u32::from(character)).bytes()),
                ),
            }
        }
        bytes.into()
    }
}

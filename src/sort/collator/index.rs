//! The section headers of a sorted list, as ICU's AlphabeticIndex gives them.

use arrayvec::ArrayVec;

use super::Collator;
use crate::TextForm;
use crate::resource::IndexSection;
use crate::sort::Sortable;
use crate::sort::levels::{CollationLevel, Weigher};
use crate::unicode::CollationElement;

/// The headers of an order that names none.
const LATIN_LETTERS: &str = "A B C D E F G H I J K L M N O P Q R S T U V W X Y Z";

type FirstPrimaries = ArrayVec<u32, { IndexSection::MAX_START_LEN }>;

impl<'a> Collator<'a> {
    /// The header that a text goes under in a sorted list, such as a list of contacts. It is `None`
    /// for a text that sorts before or after all of the [`index_letters`](Self::index_letters), as a
    /// number or a name in another script does.
    ///
    /// ```
    /// use itlkit::locales;
    ///
    /// assert_eq!(locales::DE_DE.collator()?.index_letter("Österreich"), Some("O"));
    /// assert_eq!(locales::SV_SE.collator()?.index_letter("Österrike"), Some("Ö"));
    /// assert_eq!(locales::CS_CZ.collator()?.index_letter("chata"), Some("CH"));
    /// assert_eq!(locales::CS_CZ.collator()?.index_letter("42"), None);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "AlphabeticIndex", alias = "bucket")]
    pub fn index_letter<T: Sortable + ?Sized>(&self, text: &T) -> Option<&'a str> {
        let primaries = self.first_primaries::<T::Reading>(text.sortable_bytes());
        let Some(tailoring) = self.tailoring.as_ref().filter(|it| it.index().next().is_some())
        else {
            let first = primaries.first()?;
            return LATIN_LETTERS.split(' ').find(|letter| {
                self.first_primaries::<[u8]>(letter.as_bytes()).first() == Some(first)
            });
        };
        let section = tailoring.index().rfind(|section| {
            let start = section.start.list(tailoring.pool).iter();
            start.map(|record| CollationElement::read(record).primary).le(primaries.iter().copied())
        })?;
        Some(section.label).filter(|label| !label.is_empty())
    }

    /// The headers, in order. Apple's resources and the `@classic` locales have `A` to `Z`.
    ///
    /// ```
    /// let letters: Vec<&str> = itlkit::locales::SV_SE.collator()?.index_letters().collect();
    /// assert!(letters.ends_with(&["Z", "Å", "Ä", "Ö"]));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn index_letters(&self) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let named = self.tailoring.as_ref().map(|tailoring| tailoring.index_letters());
        named.filter(|letters| !letters.is_empty()).unwrap_or(LATIN_LETTERS).split(' ')
    }

    fn first_primaries<F: TextForm + ?Sized>(&self, text: &[u8]) -> FirstPrimaries {
        let mut primaries = FirstPrimaries::new();
        self.with_source::<F>(text, &mut |source| {
            let mut weigher = Weigher::new(&self.settings, source);
            while !primaries.is_full()
                && let Some(primary) = weigher.next_weight(CollationLevel::Primary)
            {
                primaries.push(primary);
            }
        });
        primaries
    }
}

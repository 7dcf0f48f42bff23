//! The everyday collator.
//!
//! `units` and `plain` define the order. `quick_compare`, `quick_key` and `bulk` are fast paths that
//! must agree with them.

#[cfg(feature = "alloc")]
mod alphabet;
#[cfg(feature = "alloc")]
mod buckets;
#[cfg(feature = "alloc")]
mod bulk;
#[cfg(feature = "alloc")]
mod key;
mod narrow;
mod plain;
mod quick_compare;
mod quick_key;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;
mod units;

use core::cmp::Ordering;
use core::fmt;

use super::built_in;
use super::hooks::{Kind, ResourceHooks};
use crate::encoding::Encoding;
use crate::resource::order_table::{ByteTables, OrderTable, RANKS, Rule, flag};
use crate::resource::{Aliases, Itl2, Itlx};
use crate::{Error, Text};
use narrow::Narrower;

#[cfg(feature = "alloc")]
pub use key::SortKey;

/// Lowered hooks have no resource to borrow their rules from.
#[cfg(feature = "alloc")]
type Rules<'a> = alloc::borrow::Cow<'a, [[u8; Rule::LEN]]>;
#[cfg(not(feature = "alloc"))]
type Rules<'a> = &'a [[u8; Rule::LEN]];

/// A locale's order on `&str` or on Mac bytes. It is total, so it is safe for `sort_by`.
///
/// Letters decide first; then the first difference of accent or case. A decomposed letter counts as
/// its composed form. A Latin letter outside the character set weighs as its base letters, any other
/// character sorts last, and ties among those go by code point.
///
/// # Example
///
/// ```
/// let collator = itlkit::locales::SV_SE.collator()?;
/// assert!(collator.compare("zebra", "åka").is_lt());
///
/// let mut words = ["öra", "Äta", "apa", "zebra"];
/// collator.sort(&mut words);
/// assert_eq!(words, ["apa", "zebra", "Äta", "öra"]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone)]
pub struct Collator<'a> {
    byte_tables: ByteTables,
    rules: Rules<'a>,
    is_reversed: bool,
    encoding: Encoding,
    aliases: Aliases<'a>,
    is_natural: bool,
    is_primary_only: bool,
    /// The primary weight of each byte that is a whole, plain unit if the bytes before it are; else 0.
    simple: [u8; 256],
    /// The same for the bytes that are so whatever comes before them: in Mac text, then in UTF-8.
    decisive: [[u8; 256]; 2],
    narrower: Narrower,
}

impl<'a> Collator<'a> {
    /// Prepares the order of a resource for text in `encoding`, with the aliases of a supplement.
    ///
    /// Hooks that hold 68k code are run on every byte and pair to find the table that they equal,
    /// which takes about a tenth of a second.
    ///
    /// # Errors
    ///
    /// The resource is damaged, or its code fails or needs the `m68k` feature. If the code runs but
    /// equals no table, the kind is [`Unsupported`](crate::ErrorKind::Unsupported), and a
    /// [`HookCollator`](super::HookCollator) can still sort by it.
    pub fn new(
        resource: Itl2<'a>,
        encoding: Encoding,
        supplement: Option<Itlx<'a>>,
    ) -> Result<Self, Error> {
        let aliases = Aliases::of(supplement)?;
        let table = match ResourceHooks::with_lead_bytes(resource, |byte| {
            encoding.is_lead_byte(byte)
        })?
        .0
        {
            Kind::Empty(_) => built_in::TABLE,
            Kind::Table(hooks) => hooks.0.validate()?,
            #[cfg(feature = "m68k")]
            Kind::Code(mut hooks) => {
                let lowered = super::lowering::lower(&mut hooks)?;
                let table = OrderTable::parse(&lowered, 0)?;
                return Ok(Self::prepare(table, table.rules.to_vec().into(), encoding, aliases));
            }
        };
        #[allow(clippy::useless_conversion, reason = "it converts with `alloc`")]
        Ok(Self::prepare(table, table.rules.into(), encoding, aliases))
    }

    fn prepare(
        table: OrderTable<'_>,
        rules: Rules<'a>,
        encoding: Encoding,
        aliases: Aliases<'a>,
    ) -> Self {
        let mut collator = Self {
            byte_tables: *table.bytes,
            rules,
            is_reversed: table.is_reversed,
            encoding,
            aliases,
            is_natural: false,
            is_primary_only: false,
            simple: [0; 256],
            decisive: [[0; 256]; 2],
            narrower: if table.has_leads() { Narrower::NONE } else { Narrower::new(encoding) },
        };
        collator.derive_quick_tables();
        collator
    }

    fn derive_quick_tables(&mut self) {
        const JOINS_BACKWARD: u8 = flag::CONTINUES | flag::CONSONANT;
        let [primaries, _, flags] = &self.byte_tables;
        // Any byte may be the second of a 2-byte character.
        let has_leads = self.table().has_leads();
        for byte in 0..256 {
            self.simple[byte] =
                if flags[byte] & !JOINS_BACKWARD == 0 { primaries[byte] } else { 0 };
            self.decisive[0][byte] =
                if flags[byte] == 0 && !has_leads { primaries[byte] } else { 0 };
        }
        // In Japanese, this byte is another character in UTF-8 than in Mac text.
        if self.encoding.decode_byte(b'\\') != Some('\\') {
            self.simple[usize::from(b'\\')] = 0;
            self.decisive[0][usize::from(b'\\')] = 0;
        }
        if self.is_natural {
            let digits = usize::from(b'0')..=usize::from(b'9');
            self.simple[digits.clone()].fill(0);
            self.decisive[0][digits].fill(0);
        }
        // The quick comparison takes the end of a text for a NUL, which is right if nothing is lighter.
        if self.decisive[0][0] != *RANKS.start() {
            self.decisive[0][0] = 0;
        }
        let [mac, utf8] = &mut self.decisive;
        utf8[..0x80].copy_from_slice(&mac[..0x80]);
    }

    /// Orders runs of ASCII digits by their value.
    ///
    /// ```
    /// let collator = itlkit::locales::EN_US.collator()?.natural(true);
    /// assert!(collator.compare("file9", "file10").is_lt());
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "numeric")]
    #[must_use]
    pub fn natural(mut self, is_natural: bool) -> Self {
        self.is_natural = is_natural;
        self.derive_quick_tables();
        self
    }

    /// Heeds letters only, and not their accents or case, as IdenticalText does.
    ///
    /// ```
    /// let collator = itlkit::locales::DE_DE.collator()?.primary_only(true);
    /// assert!(collator.equal("Straße", "STRASSE"));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "strength")]
    #[must_use]
    pub fn primary_only(mut self, is_primary_only: bool) -> Self {
        self.is_primary_only = is_primary_only;
        self
    }

    /// The order of two texts.
    #[inline(always)]
    pub fn compare<T: Text + ?Sized>(
        &self,
        a: &T,
        b: &(impl Text<Form = T::Form> + ?Sized),
    ) -> Ordering {
        self.quick_compare(a.as_text(), b.as_text())
    }

    /// Whether two texts take the same place.
    #[inline]
    pub fn equal<T: Text + ?Sized>(&self, a: &T, b: &(impl Text<Form = T::Form> + ?Sized)) -> bool {
        self.compare(a, b).is_eq()
    }

    /// Writes a sort key: bytes that compare as their texts do. Returns the part of `buffer` that it
    /// filled.
    ///
    /// Keys are not for storage: they may change with any release. Most take twice the text's
    /// length and one byte; none takes more than 12 times and 8.
    ///
    /// # Errors
    ///
    /// The buffer is too small.
    ///
    /// # Example
    ///
    /// ```
    /// let (collator, mut a, mut b) = (itlkit::locales::CS_CZ.collator()?, [0; 64], [0; 64]);
    /// assert!(collator.write_key("hrad", &mut a)? < collator.write_key("chata", &mut b)?);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline]
    pub fn write_key<'b, T: Text + ?Sized>(
        &self,
        text: &T,
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], Error> {
        let len = self.fill_key(text.as_text(), buffer);
        buffer.get(..len).ok_or(Error::buffer_too_small())
    }

    #[inline]
    #[cfg_attr(not(feature = "alloc"), allow(clippy::redundant_slicing))]
    fn table(&self) -> OrderTable<'_> {
        OrderTable {
            bytes: &self.byte_tables,
            rules: &self.rules[..],
            is_reversed: self.is_reversed,
        }
    }
}

impl fmt::Debug for Collator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Collator")
            .field("encoding", &self.encoding)
            .field("is_natural", &self.is_natural)
            .field("is_primary_only", &self.is_primary_only)
            .finish_non_exhaustive()
    }
}

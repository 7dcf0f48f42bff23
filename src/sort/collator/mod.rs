//! The everyday collator.
//!
//! `plain` states the order, on top of `sort::elements` and `sort::levels`. These are fast paths, which
//! `tests` holds to it:
//!
//! | Module | Speeds up |
//! |---|---|
//! | `quick_compare`, and the steps that it lists | comparing |
//! | `quick_key`, `minor_levels` | keys |
//! | `quick_wide`, `wide_key` | the same two, for Chinese, Japanese and Korean |
//! | `bulk` | sorting many texts |
//!
//! All of them read a text as `letters`, as far as the `limits` that the options set allow.

#[cfg(feature = "alloc")]
mod alphabet;

#[cfg(feature = "alloc")]
mod bulk;
mod first_steps;
mod index;
#[cfg(feature = "alloc")]
mod key;
mod letters;
mod limits;
mod minor_levels;
mod plain;
mod quick_compare;
mod quick_key;
mod quick_wide;

mod search;
#[cfg(test)]
#[cfg(feature = "alloc")]
mod tests;
mod third_step;
mod walk;
mod wide_key;

use core::cmp::Ordering;
use core::fmt;

use super::elements::{AnyTable, SetOrder};
use super::hooks::{HookKind, ResourceHooks};
use super::levels::LevelSettings;
use super::options::{CaseFirst, DigitOrder, NamedOptions, Strength};
use super::{Sortable, built_in};
use crate::Error;
use crate::chars::ByteEntries;
use crate::encoding::Encoding;
use crate::resource::checksum::{checksum, mix};
use crate::resource::level_table::LevelTable;
#[cfg(feature = "m68k")]
use crate::resource::order_table::{ByteTables, Rule};
use crate::resource::order_table::{CompiledTable, OrderTable};
use crate::resource::{Aliases, CharacterList, Itl2, Itlx, Tailoring};
use crate::unicode::root;
use letters::KeptLetters;
use limits::QuickLimits;

#[cfg(feature = "alloc")]
pub use key::SortKey;
pub(crate) use letters::{LetterTables, List, PreparedOrder, TableFacts};

/// Part of every [`Collator::version`]. Raise it whenever the code gives another order or other keys
/// from the same tables; a test notices if that is forgotten.
const ENGINE_VERSION: u64 = 1;

/// Where the tables of letters of a built-in order come from.
#[derive(Clone, Copy)]
pub(crate) enum BuiltInLetters {
    Prepared(&'static PreparedOrder),
    /// They are derived once, and kept under the order's number.
    Shared(usize),
}

/// Lowered hooks have no resource to borrow their table from.
#[cfg(feature = "m68k")]
#[derive(Clone)]
struct LoweredTable {
    bytes: ByteTables,
    rules: alloc::vec::Vec<[u8; Rule::LEN]>,
    is_reversed: bool,
}

/// A locale's order on Unicode text or on Mac bytes. It is total, so it is safe for `sort_by`.
///
/// Letters decide first, then accents, then case. Today's locales sort any text as ICU does. Apple's
/// resources and the `@classic` locales have their own order, in which accent and case are one level.
///
/// A byte slice is read as **Mac bytes**. For UTF-8 in bytes, see [`Sortable`].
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
    table: KeptTable<'a>,
    /// Only with the table of version 2 that was compiled with it.
    tailoring: Option<Tailoring<'a>>,
    encoding: Encoding,
    aliases: Aliases<'a>,
    lowercase: Option<ByteEntries<'a>>,
    settings: LevelSettings,
    letters: KeptLetters,
    limits: QuickLimits,
}

#[derive(Clone)]
enum KeptTable<'a> {
    Ranks(OrderTable<'a>),
    Levels(LevelTable<'a>),
    #[cfg(feature = "m68k")]
    Lowered(alloc::boxed::Box<LoweredTable>),
}

impl<'a> Collator<'a> {
    /// Prepares the order of a resource for text in `encoding`. The supplement says how characters
    /// outside that set sort.
    ///
    /// Hooks that hold 68k code are run on every byte and pair to find the table that they equal,
    /// which takes about a tenth of a second. Any other order takes some microseconds to open, and a
    /// fraction of a millisecond more at its first Unicode text.
    ///
    /// # Errors
    ///
    /// The resource or the supplement's tailoring is damaged, or the code fails or needs the `m68k`
    /// feature. If the code runs but equals no table, the kind is
    /// [`Unsupported`](crate::ErrorKind::Unsupported), and a [`HookCollator`](super::HookCollator) can
    /// still sort by it.
    pub fn new(
        resource: Itl2<'a>,
        encoding: Encoding,
        supplement: Option<Itlx<'a>>,
    ) -> Result<Self, Error> {
        Self::with_options(resource, encoding, supplement, NamedOptions::NONE)
    }

    pub(crate) fn with_options(
        resource: Itl2<'a>,
        encoding: Encoding,
        supplement: Option<Itlx<'a>>,
        options: NamedOptions,
    ) -> Result<Self, Error> {
        let tailoring = Tailoring::of(supplement)?;
        let hooks = ResourceHooks::with_lead_bytes(resource, |byte| encoding.is_lead_byte(byte))?;
        let table = match hooks.0 {
            HookKind::Empty(_) => KeptTable::Ranks(built_in::TABLE),
            HookKind::Table(hooks) => KeptTable::Ranks(hooks.0.validate()?),
            HookKind::Levels(hooks) => KeptTable::Levels(hooks.0.validate()?),
            #[cfg(feature = "m68k")]
            HookKind::Code(mut hooks) => {
                let lowered = super::lowering::lower(&mut hooks)?;
                let OrderTable { bytes, rules, is_reversed } = OrderTable::parse(&lowered, 0)?;
                let table = LoweredTable { bytes: *bytes, rules: rules.into(), is_reversed };
                KeptTable::Lowered(table.into())
            }
        };
        // An order table that was edited has other weights, and the edit must count.
        let tailoring = tailoring.filter(|tailoring| {
            table.levels().is_some_and(|table| table.checksum() == tailoring.order_table_checksum)
        });
        let aliases = Aliases::of(supplement)?;
        let mut collator = Self::assemble(resource, table, tailoring, encoding, aliases);
        collator.letters = KeptLetters::derive(&collator);
        collator.set_options(options);
        Ok(collator)
    }

    /// Opens a built-in order, whose resources were checked when its tables were prepared.
    #[inline(always)]
    pub(crate) fn of_built_in(
        letters: BuiltInLetters,
        resource: Itl2<'a>,
        encoding: Encoding,
        supplement: Option<Itlx<'a>>,
        options: NamedOptions,
    ) -> Result<Self, Error> {
        let (table, tailoring) = match CompiledTable::of(resource)? {
            None => (KeptTable::Ranks(built_in::TABLE), None),
            Some(CompiledTable::Ranks(table)) => (KeptTable::Ranks(table), None),
            Some(CompiledTable::Levels(table)) => {
                (KeptTable::Levels(table), Tailoring::without_checksum(supplement)?)
            }
        };
        let aliases = Aliases::of(supplement)?;
        let mut collator = Self::assemble(resource, table, tailoring, encoding, aliases);
        collator.letters = match letters {
            BuiltInLetters::Prepared(order) => KeptLetters::prepared(order),
            BuiltInLetters::Shared(number) => KeptLetters::shared(&collator, number),
        };
        collator.set_options(options);
        Ok(collator)
    }

    /// Prepares the tables of a built-in order. Returns their path and that of the order's number, unless
    /// it cannot be opened by [`of_built_in`](Self::of_built_in).
    #[cfg(feature = "source")]
    pub(crate) fn generate_prepared(
        &self,
        generator: &mut crate::generate::Generator,
    ) -> Option<(alloc::string::String, alloc::string::String)> {
        use alloc::{format, string::ToString};

        match self.table {
            KeptTable::Levels(_) if self.tailoring.is_none() => return None,
            #[cfg(feature = "m68k")]
            KeptTable::Lowered(_) => return None,
            _ => {}
        }
        let path =
            generator.once(self.version(), |generator| KeptLetters::generate(self, generator));
        let number = generator.add_to_list("sort", "ORDER", "&str", format!("{path:?}"));
        Some((path, generator.add_static("sort", "usize", number.to_string())))
    }

    /// A collator with the table's own options, and no letters yet.
    #[inline]
    fn assemble(
        resource: Itl2<'a>,
        table: KeptTable<'a>,
        tailoring: Option<Tailoring<'a>>,
        encoding: Encoding,
        aliases: Aliases<'a>,
    ) -> Self {
        Self {
            settings: table.settings(),
            table,
            tailoring,
            encoding,
            aliases,
            lowercase: ByteEntries::new(resource, CharacterList::Lowercase).ok(),
            letters: KeptLetters::pending(),
            limits: QuickLimits::PENDING,
        }
    }

    fn set_options(&mut self, options: NamedOptions) {
        let settings = &mut self.settings;
        settings.strength = options.strength.unwrap_or(settings.strength);
        settings.case_first = options.case_first.unwrap_or(settings.case_first);
        settings.ignores_punctuation =
            options.ignores_punctuation.unwrap_or(settings.ignores_punctuation);
        settings.digits = options.digits.unwrap_or(settings.digits);
        self.update_limits();
    }

    /// Sets which differences count.
    #[must_use]
    pub fn strength(mut self, strength: Strength) -> Self {
        self.settings.strength = strength;
        self.update_limits();
        self
    }

    /// Heeds letters only, and not their accents or case, as IdenticalText does. It is short for
    /// [`Strength::Primary`]; `false` undoes that.
    ///
    /// ```
    /// let collator = itlkit::locales::DE_DE.collator()?.primary_only(true);
    /// assert!(collator.equal("Straße", "STRASSE") && collator.equal("Иван", "ИВАН"));
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[must_use]
    pub fn primary_only(self, is_primary_only: bool) -> Self {
        match self.settings.strength {
            Strength::Primary if !is_primary_only => self.strength(Strength::Tertiary),
            _ if is_primary_only => self.strength(Strength::Primary),
            _ => self,
        }
    }

    /// Orders runs of digits, of any script, by their value. Leading zeros only break ties.
    ///
    /// ```
    /// let collator = itlkit::locales::EN_US.collator()?.natural(true);
    /// assert!(collator.compare("file9", "file10").is_lt());
    /// assert!(collator.compare("٩", "١٠").is_lt());
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "numeric")]
    #[must_use]
    pub fn natural(mut self, is_natural: bool) -> Self {
        self.settings.digits =
            if is_natural { DigitOrder::ByValueThenZeros } else { DigitOrder::AsText };
        self.update_limits();
        self
    }

    /// Passes over spaces and punctuation, but not symbols. At [`Strength::Quaternary`] they break
    /// ties. Thai does this unless it is told not to.
    ///
    /// ```
    /// let collator = itlkit::locales::EN_US.collator()?.ignore_punctuation(true);
    /// assert!(collator.equal("black bird", "black-bird"));
    /// assert!(collator.compare("deluge", "de Luz").is_lt());
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "shifted", alias = "alternate")]
    #[must_use]
    pub fn ignore_punctuation(mut self, ignores_punctuation: bool) -> Self {
        self.settings.ignores_punctuation = ignores_punctuation;
        self.update_limits();
        self
    }

    /// Puts `A` before `a` where nothing else differs. Danish does this unless it is told not to.
    ///
    /// ```
    /// let collator = itlkit::locales::EN_US.collator()?.capitals_first(true);
    /// assert!(collator.compare("Polish", "polish").is_lt());
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[doc(alias = "case_first")]
    #[must_use]
    pub fn capitals_first(mut self, has_capitals_first: bool) -> Self {
        self.settings.case_first =
            if has_capitals_first { CaseFirst::Upper } else { CaseFirst::Off };
        self.update_limits();
        self
    }

    /// The order of two texts.
    #[inline(always)]
    pub fn compare<T: Sortable + ?Sized>(
        &self,
        a: &T,
        b: &(impl Sortable<Reading = T::Reading> + ?Sized),
    ) -> Ordering {
        self.quick_compare::<T::Reading>(a.sortable_bytes(), b.sortable_bytes())
    }

    /// Whether two texts take the same place.
    #[inline]
    pub fn equal<T: Sortable + ?Sized>(
        &self,
        a: &T,
        b: &(impl Sortable<Reading = T::Reading> + ?Sized),
    ) -> bool {
        self.compare(a, b).is_eq()
    }

    /// Writes a sort key: bytes that compare as their texts do. Returns the part of `buffer` that it
    /// filled. It may overwrite the rest of the buffer too, and is fastest with 40 bytes to spare.
    ///
    /// Keys may change with any release; store the [`version`](Self::version) with them. Most take
    /// the text's length and a few bytes. None takes more than 12 times that length and 8, or twice as
    /// much at [`Strength::Quaternary`].
    ///
    /// # Errors
    ///
    /// The buffer is too small.
    ///
    /// # Example
    ///
    /// ```
    /// let collator = itlkit::locales::CS_CZ.collator()?;
    /// let [mut a, mut b] = [[0; 64]; 2];
    /// assert!(collator.write_key("hrad", &mut a)? < collator.write_key("chata", &mut b)?);
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    #[inline]
    pub fn write_key<'b, T: Sortable + ?Sized>(
        &self,
        text: &T,
        buffer: &'b mut [u8],
    ) -> Result<&'b [u8], Error> {
        let len = self.fill_key::<T::Reading>(text.sortable_bytes(), buffer);
        buffer.get(..len).ok_or(Error::buffer_too_small())
    }

    /// A number that changes whenever this collator's order or keys do: with its locale, its options,
    /// or a release of the library. It is the same on every platform.
    ///
    /// Store it with an index or with keys, and rebuild them when it differs.
    ///
    /// ```
    /// let collator = itlkit::locales::SV_SE.collator()?;
    /// assert_ne!(collator.version(), collator.clone().natural(true).version());
    /// # Ok::<(), itlkit::Error>(())
    /// ```
    pub fn version(&self) -> u64 {
        let sum = |bytes: &[u8]| u64::from(checksum(bytes));
        let tables = match (self.table.borrow(), &self.tailoring) {
            (_, Some(tailoring)) => tailoring.checksum.into(),
            (AnyTable::Levels(table), None) => {
                mix(table.checksum().into(), sum(self.aliases.as_bytes()))
            }
            (AnyTable::Ranks(OrderTable { bytes, rules, .. }), None) => {
                let order = self.set_order();
                let small_letters: [u8; 256] =
                    core::array::from_fn(|byte| order.small_letter(byte as u8));
                let parts = [bytes.as_flattened(), rules.as_flattened(), &small_letters];
                parts.into_iter().map(sum).fold(sum(self.aliases.as_bytes()), mix)
            }
        };
        let settings = &self.settings;
        let options = [
            settings.strength as u8,
            settings.case_first as u8,
            settings.ignores_punctuation.into(),
            settings.digits as u8,
            settings.has_backward_accents.into(),
            settings.is_reversed.into(),
        ];
        let parts =
            [root::CHECKSUM.into(), tables, sum(&options), sum(self.encoding.name().as_bytes())];
        parts.into_iter().fold(ENGINE_VERSION, mix)
    }

    fn set_order(&self) -> SetOrder<'_> {
        SetOrder {
            splits_case: self.settings.splits_case(),
            drops_punctuation: self.settings.ignores_punctuation,
            ..self.set_order_without_options()
        }
    }

    fn set_order_without_options(&self) -> SetOrder<'_> {
        SetOrder {
            table: self.table.borrow(),
            encoding: self.encoding,
            aliases: self.aliases,
            splits_case: false,
            lowercase: self.lowercase.as_ref(),
            drops_punctuation: false,
        }
    }
}

impl<'a> KeptTable<'a> {
    fn settings(&self) -> LevelSettings {
        match self.borrow() {
            AnyTable::Levels(table) => LevelSettings::of(table),
            AnyTable::Ranks(table) => LevelSettings {
                is_reversed: table.is_reversed,
                number_weight: table.primary(b'0'),
                ..LevelSettings::PLAIN
            },
        }
    }

    #[inline]
    fn borrow(&self) -> AnyTable<'_> {
        match self {
            Self::Ranks(table) => AnyTable::Ranks(*table),
            Self::Levels(table) => AnyTable::Levels(table),
            #[cfg(feature = "m68k")]
            Self::Lowered(table) => {
                let LoweredTable { bytes, rules, is_reversed } = &**table;
                AnyTable::Ranks(OrderTable { bytes, rules, is_reversed: *is_reversed })
            }
        }
    }

    #[inline]
    const fn levels(&self) -> Option<&LevelTable<'a>> {
        if let Self::Levels(table) = self { Some(table) } else { None }
    }
}

impl fmt::Debug for Collator<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Collator")
            .field("encoding", &self.encoding)
            .field("strength", &self.settings.strength)
            .field("case_first", &self.settings.case_first)
            .field("ignores_punctuation", &self.settings.ignores_punctuation)
            .field("digits", &self.settings.digits)
            .finish_non_exhaustive()
    }
}

//! Where a collator keeps its tables of letters.
//!
//! | The locale | Its tables |
//! |---|---|
//! | A constant | Are prepared by `tables/rebuild`, and borrowed |
//! | A built-in one that was found by name | Are derived once, and shared. `find` would link all the prepared ones |
//! | Any other, or without `std` a found one | Are derived from its resources when it opens |

#[cfg(feature = "std")]
use std::sync::{OnceLock, atomic::AtomicBool, atomic::Ordering};

use super::{LetterTables, Letters};
use crate::TextForm;
use crate::sort::collator::Collator;

static EMPTY: LetterTables = LetterTables::EMPTY;

/// The tables of a built-in order.
pub(crate) struct PreparedOrder {
    pub mac: &'static LetterTables,
    pub utf8: &'static LetterTables,
}

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "there may be no allocator to box one")]
pub(in crate::sort::collator) enum KeptLetters {
    /// For Mac text, and for UTF-8.
    Prepared([&'static LetterTables; 2]),
    #[cfg(feature = "std")]
    Shared(&'static DerivedOrder),
    #[cfg(feature = "alloc")]
    Derived(alloc::boxed::Box<DerivedOrder>),
    #[cfg(not(feature = "alloc"))]
    Derived(DerivedOrder),
}

#[derive(Clone)]
pub(in crate::sort::collator) struct DerivedOrder {
    mac: LetterTables,
    /// These wait for the first Unicode text, so a program that has none does not link the root order.
    #[cfg(feature = "std")]
    utf8: OnceLock<LetterTables>,
    #[cfg(not(feature = "std"))]
    utf8: LetterTables,
}

/// Whether any tables have been derived. In a program that opens only constants, nothing sets it. Link-time
/// optimization sees that, and drops the code that it guards.
#[cfg(feature = "std")]
static HAS_DERIVED: AtomicBool = AtomicBool::new(false);

impl DerivedOrder {
    fn new(collator: &Collator<'_>) -> Self {
        let mac = LetterTables::for_mac_text(collator);
        #[cfg(feature = "std")]
        HAS_DERIVED.store(true, Ordering::Relaxed);
        #[cfg(feature = "std")]
        let utf8 = OnceLock::new();
        #[cfg(not(feature = "std"))]
        let utf8 = LetterTables::for_utf8(collator, mac.facts);
        Self { mac, utf8 }
    }

    #[cfg(feature = "std")]
    #[inline(never)]
    fn utf8(&self, collator: &Collator<'_>) -> &LetterTables {
        if !HAS_DERIVED.load(Ordering::Relaxed) {
            return &EMPTY;
        }
        self.utf8.get_or_init(|| LetterTables::for_utf8(collator, self.mac.facts))
    }

    #[cfg(not(feature = "std"))]
    const fn utf8(&self, _: &Collator<'_>) -> &LetterTables {
        &self.utf8
    }

    #[inline(always)]
    fn ready_tables<F: TextForm + ?Sized>(&self) -> Option<&LetterTables> {
        #[cfg(feature = "std")]
        let utf8 = || self.utf8.get();
        #[cfg(not(feature = "std"))]
        let utf8 = || Some(&self.utf8);
        if F::IS_UNICODE { utf8() } else { Some(&self.mac) }
    }
}

impl KeptLetters {
    /// Stands in while a collator's real tables are being derived.
    pub fn pending() -> Self {
        Self::Prepared([&EMPTY; 2])
    }

    pub const fn prepared(order: &PreparedOrder) -> Self {
        Self::Prepared([order.mac, order.utf8])
    }

    #[allow(clippy::useless_conversion, reason = "it boxes with `alloc`")]
    pub fn derive(collator: &Collator<'_>) -> Self {
        Self::Derived(DerivedOrder::new(collator).into())
    }

    /// The tables of the built-in order that has this number.
    #[cfg(feature = "std")]
    pub fn shared(collator: &Collator<'_>, number: usize) -> Self {
        const COUNT: usize = crate::sort::prepared::ORDER_LIST.len();
        static ORDERS: [OnceLock<alloc::boxed::Box<DerivedOrder>>; COUNT] =
            [const { OnceLock::new() }; COUNT];
        match ORDERS.get(number) {
            Some(order) => Self::Shared(order.get_or_init(|| DerivedOrder::new(collator).into())),
            None => Self::derive(collator),
        }
    }

    #[cfg(not(feature = "std"))]
    pub fn shared(collator: &Collator<'_>, _: usize) -> Self {
        Self::derive(collator)
    }

    /// `Err` has the tables if they are prepared.
    #[inline(always)]
    fn derived(&self) -> Result<&DerivedOrder, &[&'static LetterTables; 2]> {
        match self {
            Self::Prepared(tables) => Err(tables),
            #[cfg(feature = "std")]
            Self::Shared(order) => Ok(order),
            Self::Derived(order) => Ok(order),
        }
    }

    /// Derives the tables of a built-in order, and returns the path of their [`PreparedOrder`].
    #[cfg(feature = "source")]
    pub fn generate(
        collator: &Collator<'_>,
        generator: &mut crate::generate::Generator,
    ) -> alloc::string::String {
        use alloc::format;

        generator.add_file("root_letters.bin", super::root::generate);
        let mut add_tables = |tables: &LetterTables| {
            let slots = generator.add_bytes("sort", tables.slots.as_flattened());
            let mut add_list = |bytes: &[u8]| {
                if bytes.is_empty() {
                    return "List::Prepared(&[])".into();
                }
                let expression = format!("*{}", generator.add_bytes("sort", bytes));
                let path =
                    generator.add_static("sort", &format!("[u8; {}]", bytes.len()), expression);
                format!("List::Prepared({path}.as_chunks().0)")
            };
            let expression = format!(
                "LetterTables {{ slots: *{slots}.as_chunks().0.first_chunk().unwrap(), facts: {:?}, \
                 traits: {}, home: {}, index: {}, pages: {}, letters: {}, pairs: {}, leading_weights: {}, short_weights: {}, \
                 short_minors: {}, long_vowels: {} }}",
                tables.facts,
                add_list(tables.traits.as_flattened()),
                add_list(tables.home.as_flattened()),
                add_list(tables.index.as_flattened()),
                add_list(tables.pages.as_flattened()),
                add_list(tables.letters.as_flattened()),
                add_list(tables.pairs.as_flattened()),
                add_list(tables.leading_weights.as_flattened()),
                add_list(tables.short_weights.as_flattened()),
                add_list(tables.short_minors.as_flattened()),
                add_list(tables.long_vowels.as_flattened()),
            );
            generator.add_static("sort", "LetterTables", expression)
        };
        let utf8 = add_tables(collator.letters::<str>().tables);
        let mac = add_tables(collator.letters::<[u8]>().tables);
        let expression = format!("PreparedOrder {{ mac: &{mac}, utf8: &{utf8} }}");
        generator.add_static("sort", "PreparedOrder", expression)
    }
}

impl Collator<'_> {
    #[inline(always)]
    pub(in crate::sort::collator) fn letters<F: TextForm + ?Sized>(&self) -> Letters<'_, F> {
        let tables = match self.letters.derived() {
            Err(prepared) => prepared[usize::from(F::IS_UNICODE)],
            Ok(order) => order.ready_tables::<F>().unwrap_or_else(|| order.utf8(self)),
        };
        Letters::new(self, tables)
    }

    /// The same, unless they must be derived first. This makes no call, so it suits the hottest code.
    #[inline(always)]
    pub(in crate::sort::collator) fn ready_letters<F: TextForm + ?Sized>(
        &self,
    ) -> Option<Letters<'_, F>> {
        let tables = match self.letters.derived() {
            Err(prepared) => prepared[usize::from(F::IS_UNICODE)],
            Ok(order) => order.ready_tables::<F>()?,
        };
        Some(Letters::new(self, tables))
    }
}

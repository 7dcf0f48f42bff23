//! The `'coll'` table: how a locale's order differs from the root order, for any Unicode text.
//!
//! The layout is ours; `docs/order-tables.md` describes it. After the header come the sections of
//! [`Tailoring`], in the order of its fields, each after a long word with its length.

use super::Itlx;
use crate::bytes::{Bytes, long, word};
use crate::resource::checksum::checksum;
use crate::unicode::{ContextRules, ElementRecord, MappingEntry, root};
use crate::{Error, ErrorKind};

/// The offsets of the header's fields, which are long words.
pub(crate) mod header {
    pub const VERSION: usize = 0;
    /// The checksum of the root order whose weights the segments name.
    pub const ROOT: usize = 4;
    /// The checksum of all that follows this field.
    pub const CHECKSUM: usize = 8;
    /// The checksum of the order table that was compiled with this one, and has the same weights.
    pub const ORDER_TABLE: usize = 12;
    pub const LEN: usize = 16;
}

const NAME: &str = "tailoring";

/// Checks the table that starts at an offset against the checksum that it states.
type Verifier = fn(Bytes<'_>, usize, u32) -> Result<(), Error>;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Tailoring<'a> {
    pub checksum: u32,
    pub order_table_checksum: u32,
    /// A primary weight of the root and what it becomes; those up to the next segment follow suit.
    segments: &'a [[u8; 8]],
    pub pool: &'a [ElementRecord],
    /// For each 64 characters of the Basic Multilingual Plane, the number of their page. Only the
    /// locales of 2-byte sets have pages.
    page_numbers: &'a [[u8; 2]],
    pages: &'a [[u8; 4]],
    /// For a character whose entry in the pages has rules: its code, the code of a character before
    /// it or 0 for any other, and the entry that it then has. They are in order.
    page_rules: &'a [[u8; 8]],
    /// Two sections: records and text. Single characters that no page holds are here too.
    pub rules: ContextRules<'a>,
    /// The starters that are a later character of some contraction, in order.
    joiners: &'a [[u8; 4]],
    /// Where each section of an index starts, in order. See [`IndexSection`].
    index: &'a [[u8; IndexSection::LEN]],
    /// The headers in their order, with a space between two.
    index_text: &'a [u8],
}

/// A stretch of the order that has one header in an index.
#[derive(Clone, Copy, Debug)]
pub(crate) struct IndexSection<'a> {
    /// The list of the primary weights that it starts at.
    pub start: MappingEntry,
    /// Empty for what lies outside the alphabet.
    pub label: &'a str,
}

impl IndexSection<'_> {
    /// The start (4 bytes), then the label's offset in the text and its length (2 each).
    pub const LEN: usize = 8;
    /// The most weights that a start has.
    pub const MAX_START_LEN: usize = 8;

    #[cfg(feature = "source")]
    pub fn to_record(self, label_at: u16) -> [u8; IndexSection::LEN] {
        let mut record = [0; Self::LEN];
        record[..4].copy_from_slice(&self.start.0.to_be_bytes());
        record[4..6].copy_from_slice(&label_at.to_be_bytes());
        record[6..].copy_from_slice(&(self.label.len() as u16).to_be_bytes());
        record
    }
}

impl<'a> Tailoring<'a> {
    pub const TAG: [u8; 4] = *b"coll";
    pub const VERSION: u32 = 1;
    pub const PAGE_LEN: usize = 64;

    /// The root order as it is.
    pub const NONE: Self = Self {
        checksum: 0,
        order_table_checksum: 0,
        segments: &[],
        pool: &[],
        page_numbers: &[],
        pages: &[],
        page_rules: &[],
        rules: ContextRules::NONE,
        joiners: &[],
        index: &[],
        index_text: &[],
    };

    /// The table of a supplement, if it has one.
    pub fn of(supplement: Option<Itlx<'a>>) -> Result<Option<Self>, Error> {
        Self::find(supplement, |bytes, start, stated| {
            if checksum(&bytes.data()[start + header::ORDER_TABLE..]) != stated {
                return Err(bytes.invalid(NAME, start, "does not match its checksum"));
            }
            Ok(())
        })
    }

    /// The same in constant time, for a supplement that is known to be whole.
    pub fn without_checksum(supplement: Option<Itlx<'a>>) -> Result<Option<Self>, Error> {
        Self::find(supplement, |_, _, _| Ok(()))
    }

    fn find(supplement: Option<Itlx<'a>>, verify: Verifier) -> Result<Option<Self>, Error> {
        let Some(supplement) = supplement else { return Ok(None) };
        let Some(table) = supplement.locate(Self::TAG)? else { return Ok(None) };
        let tailoring = Self::parse(table.bytes, table.start, verify);
        tailoring.map(Some).map_err(|error| error.with_tag(Self::TAG))
    }

    fn parse(bytes: Bytes<'a>, start: usize, verify: Verifier) -> Result<Self, Error> {
        let head: &[u8; header::LEN] = bytes.array(NAME, start)?;
        let unsupported = |problem| {
            Error::new(ErrorKind::Unsupported, NAME, problem).in_resource(super::TYPE).at(start)
        };
        if long::<{ header::VERSION }, _>(head) != Self::VERSION {
            return Err(unsupported("has an unknown version"));
        }
        if long::<{ header::ROOT }, _>(head) != root::CHECKSUM {
            return Err(unsupported("is for an unknown edition of the root order"));
        }
        let stated_checksum = long::<{ header::CHECKSUM }, _>(head);
        verify(bytes, start, stated_checksum)?;

        let mut sections: [&[u8]; 10] = [&[]; 10];
        let mut at = start + header::LEN;
        for section in &mut sections {
            let len = u32::from_be_bytes(*bytes.array(NAME, at)?) as usize;
            *section = bytes.slice(NAME, at + 4, len)?;
            at += 4 + len;
        }
        let [
            segments,
            pool,
            page_numbers,
            pages,
            page_rules,
            records,
            text,
            joiners,
            index,
            index_text,
        ] = sections;
        Ok(Self {
            checksum: stated_checksum,
            order_table_checksum: long::<{ header::ORDER_TABLE }, _>(head),
            segments: segments.as_chunks().0,
            pool: pool.as_chunks().0,
            page_numbers: page_numbers.as_chunks().0,
            pages: pages.as_chunks().0,
            page_rules: page_rules.as_chunks().0,
            rules: ContextRules { records: records.as_chunks().0, text },
            joiners: joiners.as_chunks().0,
            index: index.as_chunks().0,
            index_text,
        })
    }

    /// The locale's weight for a primary weight of the root.
    #[inline(never)]
    pub fn primary(&self, root_primary: u32) -> u32 {
        // The first segment starts at 1, so a weight of 0 stays 0.
        let segment = self.segments.get(self.segment_of(root_primary));
        let segment = segment.filter(|segment| long::<0, _>(segment) <= root_primary);
        segment.map_or(root_primary, |segment| renumber(segment, root_primary))
    }

    /// The same, with no search if the weight lies in the segment that has this index.
    #[inline(always)]
    pub fn primary_near(&self, index: usize, root_primary: u32) -> u32 {
        if let Some([segment, next]) = self.segments.get(index..index + 2)
            && (long::<0, _>(segment)..long::<0, _>(next)).contains(&root_primary)
        {
            return renumber(segment, root_primary);
        }
        self.primary(root_primary)
    }

    /// The index of the segment that holds a primary weight of the root.
    #[inline]
    pub fn segment_of(&self, root_primary: u32) -> usize {
        let after = self.segments.partition_point(|segment| long::<0, _>(segment) <= root_primary);
        after.saturating_sub(1)
    }

    /// Whether a character that does not decompose has other elements or rules than in the root order.
    pub fn names(&self, character: char) -> bool {
        self.page_entry(character) != MappingEntry::ABSENT
            || !self.rules.of(character).records.is_empty()
            || self.is_joiner(character)
    }

    /// The codes of all that it [names](Self::names) outside its pages.
    pub fn named_characters(&self) -> impl Iterator<Item = u32> + use<'a> {
        let rules = self.rules;
        let in_rules = rules.records.iter().map(move |record| rules.read(record).character);
        in_rules.chain(self.joiners.iter().map(long::<0, 4>))
    }

    /// What the pages say of a character, composed or not. The entry holds whatever follows, unless
    /// it has marks or rules and a mark follows.
    #[inline(always)]
    pub fn page_entry(&self, character: char) -> MappingEntry {
        self.entry_of_code(character.into())
    }

    #[inline(always)]
    pub fn entry_of_code(&self, code: u32) -> MappingEntry {
        self.entry_in_page(code as usize / Self::PAGE_LEN, code as usize % Self::PAGE_LEN)
    }

    /// The same for a code that is already divided by [`PAGE_LEN`](Self::PAGE_LEN).
    #[inline(always)]
    pub fn entry_in_page(&self, quotient: usize, remainder: usize) -> MappingEntry {
        let Some(&number) = self.page_numbers.get(quotient) else { return MappingEntry::ABSENT };
        let page = usize::from(u16::from_be_bytes(number));
        let entry = self.pages.get(page * Self::PAGE_LEN + remainder);
        entry.map_or(MappingEntry::ABSENT, MappingEntry::read)
    }

    /// The entry of a character with rules, after another character of the pages.
    pub fn page_entry_after(&self, previous: char, character: char) -> Option<MappingEntry> {
        let find = |previous: char| {
            let key = u32::from(character) << 16 | u32::from(previous);
            self.page_rules.binary_search_by_key(&key, long::<0, 8>).ok()
        };
        let index = find(previous).or_else(|| find('\0'))?;
        Some(MappingEntry(long::<4, _>(&self.page_rules[index])))
    }

    #[inline]
    pub const fn has_pages(&self) -> bool {
        !self.pages.is_empty()
    }

    pub fn is_joiner(&self, character: char) -> bool {
        self.joiners.binary_search_by_key(&character.into(), long::<0, 4>).is_ok()
    }

    /// The headers of the index, with a space between two.
    pub fn index_letters(&self) -> &'a str {
        str::from_utf8(self.index_text).unwrap_or_default()
    }

    pub fn index(&self) -> impl DoubleEndedIterator<Item = IndexSection<'a>> + Clone + use<'a> {
        let text = self.index_text;
        self.index.iter().map(move |record| {
            let at = usize::from(word::<4, _>(record));
            let label = text.get(at..at + usize::from(word::<6, _>(record))).unwrap_or_default();
            IndexSection {
                start: MappingEntry(long::<0, _>(record)),
                label: str::from_utf8(label).unwrap_or_default(),
            }
        })
    }
}

#[inline(always)]
const fn renumber(segment: &[u8; 8], root_primary: u32) -> u32 {
    long::<4, _>(segment).wrapping_add(root_primary.wrapping_sub(long::<0, _>(segment)))
}

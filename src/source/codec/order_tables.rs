//! Writing the two tables of an order that is based on the root order: version 2 of the order table,
//! and the tailoring. Their views, `LevelTable` and `Tailoring`, state the layouts.

use alloc::collections::{BTreeMap, BTreeSet};
use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;
use core::ops::RangeInclusive;

use crate::resource::checksum::checksum;
use crate::resource::itlx::tailoring::header;
use crate::resource::level_table::{BODY_OFFSET_AT, LevelRule, LevelTable, body};
use crate::resource::order_table::{OPTIONS_AT, OrderTable, VERSION_AT};
use crate::resource::{IndexSection, Itl2, Tailoring};
use crate::unicode::{CollationElement, ContextRule, ElementRecord, MappingEntry, root};

/// Elements, each with its combining class.
type MarkedElements = Vec<(CollationElement, u8)>;

pub struct LevelTableParts {
    pub options: u16,
    pub punctuation_end: u32,
    pub number_weight: u8,
    pub leads: Vec<u8>,
    pub trails: RangeInclusive<u8>,
    /// For each single byte, and then for each lead byte with each trail byte.
    pub mappings: Vec<CodeMapping>,
}

pub struct CodeMapping {
    pub code: u16,
    pub elements: MarkedElements,
    pub flags: u32,
    /// In the order in which they are tried.
    pub rules: Vec<CodeRule>,
}

pub struct CodeRule {
    pub previous: u16,
    pub suffix: Vec<u8>,
    pub elements: MarkedElements,
}

pub struct TailoringParts {
    pub segments: Vec<(u32, u32)>,
    pub pages: BTreeMap<char, PageMapping>,
    /// In order of character, prefix and suffix.
    pub contexts: Vec<ContextMapping>,
    pub joiners: BTreeSet<char>,
    pub index: IndexParts,
}

pub struct PageMapping {
    pub elements: Vec<CollationElement>,
    pub flags: u32,
    /// Its elements after certain characters, if it has rules.
    pub after: BTreeMap<char, Vec<CollationElement>>,
}

pub struct ContextMapping {
    pub character: char,
    pub prefix: String,
    pub suffix: String,
    pub elements: Vec<CollationElement>,
}

#[derive(Default)]
pub struct IndexParts {
    /// Each header once, in order.
    pub labels: Vec<String>,
    pub rows: Vec<IndexRow>,
}

#[derive(Clone, Debug)]
pub struct IndexRow {
    /// Primary weights.
    pub start: Vec<u32>,
    pub label: String,
}

/// The two tables, which belong together.
pub struct OrderTables {
    options: u16,
    /// All of the order table but its header.
    pub body: Vec<u8>,
    pub tailoring: Vec<u8>,
}

impl OrderTables {
    /// `None` if an index or an offset does not fit its field.
    pub fn new(table: &LevelTableParts, tailoring: &TailoringParts) -> Option<Self> {
        let mut body = write_body(table)?;
        let sum = checksum(&body[body::RULES..]);
        set_long(&mut body, body::CHECKSUM, sum);
        Some(Self { options: table.options, body, tailoring: write_tailoring(tailoring, sum)? })
    }

    /// The order table's header, but for the offset that [`append_body`] sets.
    pub fn header(&self) -> [u8; OrderTable::HEADER_LEN] {
        let mut header = [0; OrderTable::HEADER_LEN];
        header[..VERSION_AT].copy_from_slice(&OrderTable::TAG);
        header[VERSION_AT..][..2].copy_from_slice(&LevelTable::VERSION.to_be_bytes());
        header[OPTIONS_AT..][..2].copy_from_slice(&self.options.to_be_bytes());
        header
    }
}

/// Ends an `'itl2'` with the body of its order table. `None` if it is too short to have the header.
pub fn append_body(resource: &mut Vec<u8>, body: &[u8]) -> Option<()> {
    // A 68000 reads words only at even addresses.
    resource.resize(resource.len().next_multiple_of(2), 0);
    let start = resource.len() as u32;
    let header = resource.get_mut(Itl2::LONG_HEADER_LEN..)?.get_mut(..OrderTable::HEADER_LEN)?;
    set_long(header, BODY_OFFSET_AT, start);
    resource.extend(body);
    Some(())
}

fn set_long(bytes: &mut [u8], at: usize, value: u32) {
    bytes[at..at + 4].copy_from_slice(&value.to_be_bytes());
}

/// The elements of a table. Equal lists are stored once.
#[derive(Default)]
struct ElementPool {
    records: Vec<ElementRecord>,
    starts: BTreeMap<Vec<CollationElement>, u16>,
}

impl ElementPool {
    /// The entry for a character's elements.
    fn entry(&mut self, elements: &[CollationElement], flags: u32) -> Option<MappingEntry> {
        match *elements {
            [only]
                if flags == 0
                    && only.primary != 0
                    && only == CollationElement::of_primary(only.primary) =>
            {
                Some(MappingEntry(only.primary))
            }
            _ => Some(MappingEntry(self.list(elements)?.0 | flags)),
        }
    }

    /// The same in an order table, where the low word of a primary weight is the combining class.
    fn marked_entry(&mut self, elements: &MarkedElements, mut flags: u32) -> Option<MappingEntry> {
        let mut with_classes = Vec::new();
        for &(element, class) in elements {
            with_classes
                .push(CollationElement { primary: element.primary | u32::from(class), ..element });
            if class != 0 {
                flags |= MappingEntry::HAS_MARKS;
            }
        }
        self.entry(&with_classes, flags)
    }

    fn list(&mut self, elements: &[CollationElement]) -> Option<MappingEntry> {
        // One element of zeros keeps the entry of an ignored character from reading as absent.
        let elements = if elements.is_empty() { &[CollationElement::default()] } else { elements };
        if elements.len() > MappingEntry::MAX_LIST_LEN {
            return None;
        }
        if !self.starts.contains_key(elements) {
            self.starts.insert(elements.into(), u16::try_from(self.records.len()).ok()?);
            self.records.extend(elements.iter().map(|element| element.to_record()));
        }
        Some(MappingEntry::of_list(self.starts[elements], elements.len()))
    }
}

/// The body, but for its checksum.
fn write_body(parts: &LevelTableParts) -> Option<Vec<u8>> {
    let mut bytes = vec![0; body::ENTRIES];
    set_long(&mut bytes, body::PUNCTUATION_END, parts.punctuation_end);
    bytes[body::NUMBER_WEIGHT] = parts.number_weight;
    if !parts.leads.is_empty() {
        bytes[body::FIRST_TRAIL] = *parts.trails.start();
        bytes[body::ROW_LEN] = u8::try_from(parts.trails.len()).ok()?;
    }
    for (row, &lead) in (1..=u8::MAX).zip(&parts.leads) {
        bytes[body::ROWS + usize::from(lead)] = row;
    }

    let mut pool = ElementPool::default();
    let mut rules = Vec::new();
    for mapping in &parts.mappings {
        let entry = if mapping.rules.is_empty() {
            pool.marked_entry(&mapping.elements, mapping.flags)?
        } else {
            MappingEntry(
                MappingEntry::of_list(u16::try_from(rules.len()).ok()?, 0).0 | mapping.flags,
            )
        };
        bytes.extend(entry.0.to_be_bytes());
        for CodeRule { previous, suffix, elements } in &mapping.rules {
            let entry = pool.marked_entry(elements, mapping.flags & MappingEntry::JOINS)?;
            rules.push(
                LevelRule { code: mapping.code, previous: *previous, entry, suffix }.to_record(),
            );
        }
    }
    let sections = [
        (body::RULES, rules.as_flattened()),
        (body::POOL, pool.records.as_flattened()),
        (body::END, &[]),
    ];
    for (field, section) in sections {
        let start = bytes.len() as u32;
        set_long(&mut bytes, field, start);
        bytes.extend(section);
    }
    Some(bytes)
}

fn write_tailoring(parts: &TailoringParts, order_table_checksum: u32) -> Option<Vec<u8>> {
    let mut pool = ElementPool::default();
    let segments =
        parts.segments.iter().flat_map(|&(from, to)| [from, to]).flat_map(u32::to_be_bytes);
    let joiners = parts.joiners.iter().flat_map(|&joiner| u32::from(joiner).to_be_bytes());
    let [page_numbers, pages, page_rules] = write_pages(&parts.pages, &mut pool)?;
    let [records, text] = write_contexts(&parts.contexts, &mut pool)?;
    let [index, index_text] = write_index(&parts.index, &mut pool)?;
    let pool = pool.records.concat();
    let sections = [
        segments.collect(),
        pool,
        page_numbers,
        pages,
        page_rules,
        records,
        text,
        joiners.collect(),
        index,
        index_text,
    ];

    let mut bytes = vec![0; header::LEN];
    for section in sections {
        bytes.extend((section.len() as u32).to_be_bytes());
        bytes.extend(section);
    }
    set_long(&mut bytes, header::VERSION, Tailoring::VERSION);
    set_long(&mut bytes, header::ROOT, root::CHECKSUM);
    set_long(&mut bytes, header::ORDER_TABLE, order_table_checksum);
    let sum = checksum(&bytes[header::ORDER_TABLE..]);
    set_long(&mut bytes, header::CHECKSUM, sum);
    Some(bytes)
}

fn write_pages(
    mappings: &BTreeMap<char, PageMapping>,
    pool: &mut ElementPool,
) -> Option<[Vec<u8>; 3]> {
    let Some(&last) = mappings.keys().next_back() else { return Some(Default::default()) };
    let mut numbers = vec![0u16; last as usize / Tailoring::PAGE_LEN + 1];
    // Page 0 stays empty, for all the characters that have none.
    let mut entries = vec![MappingEntry::ABSENT; Tailoring::PAGE_LEN];
    let mut rules = Vec::new();
    for (&character, mapping) in mappings {
        let number = &mut numbers[character as usize / Tailoring::PAGE_LEN];
        if *number == 0 {
            *number = u16::try_from(entries.len() / Tailoring::PAGE_LEN).ok()?;
            entries.resize(entries.len() + Tailoring::PAGE_LEN, MappingEntry::ABSENT);
        }
        let index =
            usize::from(*number) * Tailoring::PAGE_LEN + character as usize % Tailoring::PAGE_LEN;
        entries[index] = pool.entry(&mapping.elements, mapping.flags)?;
        if mapping.flags & MappingEntry::HAS_RULES != 0 {
            let flags = mapping.flags & MappingEntry::JOINS;
            for (&previous, elements) in
                [(&'\0', &mapping.elements)].into_iter().chain(&mapping.after)
            {
                rules.extend((u32::from(character) << 16 | u32::from(previous)).to_be_bytes());
                rules.extend(pool.entry(elements, flags)?.0.to_be_bytes());
            }
        }
    }
    let numbers = numbers.into_iter().flat_map(u16::to_be_bytes);
    let entries = entries.into_iter().flat_map(|entry| entry.0.to_be_bytes());
    Some([numbers.collect(), entries.collect(), rules])
}

fn write_contexts(mappings: &[ContextMapping], pool: &mut ElementPool) -> Option<[Vec<u8>; 2]> {
    let mut records = Vec::new();
    let mut text = Vec::new();
    for mapping in mappings {
        let rule = ContextRule {
            character: mapping.character.into(),
            entry: pool.entry(&mapping.elements, 0)?,
            prefix: mapping.prefix.as_bytes(),
            suffix: mapping.suffix.as_bytes(),
        };
        records.extend(rule.to_record(u16::try_from(text.len()).ok()?));
        text.extend(rule.prefix);
        text.extend(rule.suffix);
    }
    Some([records, text])
}

fn write_index(index: &IndexParts, pool: &mut ElementPool) -> Option<[Vec<u8>; 2]> {
    let text = index.labels.join(" ");
    let mut records = Vec::new();
    for row in &index.rows {
        let start: Vec<_> = row.start.iter().copied().map(CollationElement::of_primary).collect();
        let section = IndexSection { start: pool.list(&start)?, label: &row.label };
        // Any place that spells the label will do.
        records.extend(section.to_record(u16::try_from(text.find(&row.label)?).ok()?));
    }
    Some([records, text.into_bytes()])
}

//! The state table of a `'mort'` subtable, as TrueType GX lays it out.
//!
//! A class table sorts the glyphs. The state array has a row for each state and a byte for each
//! class, which is the index of an entry. An entry names the next row, and says what to do. Every
//! offset counts from the start of the state table's header.

use core::hint::select_unpredictable;

use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form};

pub const CLASS_COUNT: Field = Field::new("class_count", 0, 2, Form::Unsigned);
pub const CLASSES: Field = Field::new("classes", 2, 2, Form::Derived);
pub const STATES: Field = Field::new("states", 4, 2, Form::Derived);
pub const ENTRIES: Field = Field::new("entries", 6, 2, Form::Derived);
/// Only in a contextual subtable.
pub const SUBSTITUTIONS: Field = Field::new("substitutions", 8, 2, Form::Derived);
// Only in a ligature subtable.
pub const ACTIONS: Field = Field::new("actions", 8, 2, Form::Derived);
pub const COMPONENTS: Field = Field::new("components", 10, 2, Form::Derived);
pub const LIGATURES: Field = Field::new("ligatures", 12, 2, Form::Derived);

// The head of the class table. A byte for each glyph follows.
pub const FIRST_GLYPH: Field = Field::new("first_glyph", 0, 2, Form::Unsigned);
pub const GLYPH_COUNT: Field = Field::new("glyph_count", 2, 2, Form::Derived);

// An entry. Only contextual and insertion subtables have the two operands.
pub const NEXT_ROW: Field = Field::new("next", 0, 2, Form::Derived);
pub const FLAGS: Field = Field::new("flags", 2, 2, Form::Hex);
pub const OPERANDS: [Field; 2] =
    [Field::new("operand", 4, 2, Form::Derived), Field::new("operand", 6, 2, Form::Derived)];

// The classes that every table has. The fourth, end of line, is never met: a text is one line.
const END_OF_TEXT: u8 = 0;
pub const OUT_OF_RANGE: u8 = 1;
const DELETED: u8 = 2;
pub const FIXED_CLASSES: u8 = 4;
pub const DELETED_GLYPH: u16 = 0xFFFF;

// The flags of an entry.
/// Also "mark the first" in a rearrangement, and "push" in a ligature subtable.
pub const SET_MARK: u16 = 0x8000;
pub const DONT_ADVANCE: u16 = 0x4000;
pub const MARK_LAST: u16 = 0x2000;
pub const VERB: u16 = 0x000F;
pub const ACTION_OFFSET: u16 = 0x3FFF;
pub const BEFORE_CURRENT: u16 = 0x0800;
pub const BEFORE_MARKED: u16 = 0x0400;
pub const CURRENT_COUNT: u16 = 0x03E0;
pub const MARKED_COUNT: u16 = 0x001F;

// A ligature action. Its other 30 bits are a signed number.
pub const LAST_ACTION: u32 = 0x8000_0000;
pub const STORE_ACTION: u32 = 0x4000_0000;

/// What each verb of a rearrangement does. `x` is any number of glyphs, and a capital is one.
pub const VERBS: [&str; 16] = [
    "x>x",
    "Ax>xA",
    "xD>Dx",
    "AxD>DxA",
    "ABx>xAB",
    "ABx>xBA",
    "xCD>CDx",
    "xCD>DCx",
    "AxCD>CDxA",
    "AxCD>DCxA",
    "ABxD>DxAB",
    "ABxD>DxBA",
    "ABxCD>CDxAB",
    "ABxCD>CDxBA",
    "ABxCD>DCxAB",
    "ABxCD>DCxBA",
];

/// The signed number in a ligature action.
pub const fn action_base(action: u32) -> i32 {
    (action << 2) as i32 >> 2
}

/// The kinds of subtable that have a state table, by their numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MachineKind {
    Rearrangement = 0,
    Contextual = 1,
    Ligature = 2,
    Insertion = 5,
}

impl MachineKind {
    pub fn from_number(number: u8) -> Option<Self> {
        let all = [Self::Rearrangement, Self::Contextual, Self::Ligature, Self::Insertion];
        all.into_iter().find(|&kind| kind as u8 == number)
    }

    /// The offsets that follow the four words of every header.
    pub const fn lists(self) -> &'static [Field] {
        match self {
            Self::Contextual => &[SUBSTITUTIONS],
            Self::Ligature => &[ACTIONS, COMPONENTS, LIGATURES],
            Self::Rearrangement | Self::Insertion => &[],
        }
    }

    pub const fn header_len(self) -> usize {
        ENTRIES.end() + 2 * self.lists().len()
    }

    pub const fn entry_len(self) -> usize {
        match self {
            Self::Contextual | Self::Insertion => OPERANDS[1].end(),
            Self::Rearrangement | Self::Ligature => FLAGS.end(),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Entry {
    pub next_row: u16,
    pub flags: u16,
    /// Contextual: for the marked glyph, then the current one. Insertion: the other way round.
    pub operands: [u16; 2],
    /// Where the entry lies in the state table.
    pub offset: usize,
}

/// How much of a state table can be reached.
#[derive(Clone, Copy, Debug)]
pub struct Extent {
    pub states: usize,
    pub entries: usize,
}

/// A state table, read in place.
#[derive(Clone, Copy, Debug)]
pub struct GlyphMachine<'a> {
    pub kind: MachineKind,
    /// From the header to the end of the subtable.
    pub body: &'a [u8],
    pub classes: &'a [u8],
    pub first_glyph: u16,
    pub class_count: u16,
    /// The offset of the first row, where a text starts.
    pub first_row: u16,
    entries: u16,
    /// Where the body lies in the resource.
    start: usize,
}

impl<'a> GlyphMachine<'a> {
    /// `bytes` must end with the subtable.
    pub fn parse(kind: MachineKind, bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header = bytes.slice("state table", start, kind.header_len())?;
        let class_count = CLASS_COUNT.word(header);
        if !(FIXED_CLASSES.into()..=256).contains(&class_count) {
            return Err(bytes.invalid("state table", start, "does not have 4 to 256 classes"));
        }
        let at = start + usize::from(CLASSES.word(header));
        let head: &[u8; GLYPH_COUNT.end()] = bytes.array("class table", at)?;
        Ok(Self {
            kind,
            body: &bytes.data()[start..],
            classes: bytes.slice("class table", at + head.len(), GLYPH_COUNT.word(head).into())?,
            first_glyph: FIRST_GLYPH.word(head),
            class_count,
            first_row: STATES.word(header),
            entries: ENTRIES.word(header),
            start,
        })
    }

    /// The class of a glyph, or of the end of the text.
    #[inline]
    pub fn class(&self, glyph: Option<u16>) -> u8 {
        let Some(glyph) = glyph else { return END_OF_TEXT };
        if glyph == DELETED_GLYPH {
            return DELETED;
        }
        // Glyphs inside and outside the table alternate at random, which a branch would mispredict.
        let index = usize::from(glyph).wrapping_sub(self.first_glyph.into());
        let is_inside = index < self.classes.len();
        let Some(&class) = self.classes.get(select_unpredictable(is_inside, index, 0)) else {
            return OUT_OF_RANGE;
        };
        select_unpredictable(is_inside & (u16::from(class) < self.class_count), class, OUT_OF_RANGE)
    }

    /// The entry for a class in the row at an offset.
    #[inline(always)]
    pub fn step(&self, row: u16, class: u8) -> Result<Entry, Error> {
        let &[index] = self.read("state", usize::from(row) + usize::from(class))?;
        self.entry(index.into())
    }

    #[inline(always)]
    pub fn entry(&self, index: usize) -> Result<Entry, Error> {
        let len = self.kind.entry_len();
        let offset = usize::from(self.entries) + index * len;
        let head: &[u8; FLAGS.end()] = self.read("entry", offset)?;
        let mut operands = [0; 2];
        if len > head.len() {
            let whole: &[u8; OPERANDS[1].end()] = self.read("entry", offset)?;
            operands = [OPERANDS[0].word(whole), OPERANDS[1].word(whole)];
        }
        Ok(Entry { next_row: NEXT_ROW.word(head), flags: FLAGS.word(head), operands, offset })
    }

    /// The number of the state to which an entry leads.
    pub fn next_state(&self, entry: Entry) -> Result<usize, Error> {
        match entry.next_row.checked_sub(self.first_row) {
            Some(distance) if distance % self.class_count == 0 => {
                Ok(usize::from(distance / self.class_count))
            }
            _ => Err(self.fault(entry.offset, Error::invalid("entry", "leads to no state's row"))),
        }
    }

    pub fn row(&self, state: usize) -> Result<&'a [u8], Error> {
        let len = usize::from(self.class_count);
        let at = usize::from(self.first_row) + state * len;
        self.body.get(at..at + len).ok_or_else(|| self.truncated("state", at))
    }

    /// Reads every state and entry up to the last that can be reached, since nothing counts them.
    pub fn extent(&self) -> Result<Extent, Error> {
        let mut known = Extent { states: 1, entries: 0 };
        let mut state = 0;
        while state < known.states {
            let highest = self.row(state)?.iter().max().map_or(0, |&index| usize::from(index));
            while known.entries <= highest {
                let next = self.next_state(self.entry(known.entries)?)?;
                known.states = known.states.max(next + 1);
                known.entries += 1;
            }
            state += 1;
        }
        Ok(known)
    }

    #[inline(always)]
    pub fn read<const N: usize>(
        &self,
        name: &'static str,
        at: usize,
    ) -> Result<&'a [u8; N], Error> {
        let array = self.body.get(at..).and_then(<[u8]>::first_chunk);
        array.ok_or_else(|| self.truncated(name, at))
    }

    /// The word at `2 × (base + glyph)`. `base` comes from the entry or action at `source`.
    #[inline(always)]
    pub fn word_for(&self, base: i32, glyph: u16, source: usize) -> Result<u16, Error> {
        self.word_at(base, glyph).ok_or_else(|| self.outside(glyph, source))
    }

    #[inline(always)]
    pub fn word_at(&self, base: i32, glyph: u16) -> Option<u16> {
        // A negative index becomes a large one.
        let index = (base + i32::from(glyph)) as usize;
        self.body.as_chunks().0.get(index).map(|&word| u16::from_be_bytes(word))
    }

    #[cold]
    pub fn outside(&self, glyph: u16, source: usize) -> Error {
        let error = Error::invalid("the offset for glyph", "lies outside the subtable");
        self.fault(source, error.with_number(glyph.into()))
    }

    /// Gives an error the place of a byte of the state table.
    #[cold]
    pub fn fault(&self, at: usize, error: Error) -> Error {
        error.in_resource(super::TYPE).at(self.start.saturating_add(at))
    }

    #[cold]
    fn truncated(&self, name: &'static str, at: usize) -> Error {
        self.fault(at, Error::truncated(name, at))
    }
}

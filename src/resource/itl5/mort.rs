//! `'mort'`: chains of glyph changes, laid out as in TrueType GX. `shape` applies them.

use core::iter;

use super::lookup::Lookup;
use super::require_version;
use super::state_table::{GlyphMachine, MachineKind};
use crate::Error;
use crate::bytes::Bytes;
use crate::resource::field::{Field, Form};

pub const VERSION: Field = Field::new("version", 0, 4, Form::Hex);
/// The chains follow.
pub const CHAIN_COUNT: Field = Field::new("chain_count", 4, 4, Form::Derived);

// The header of a chain. Its features follow, then its subtables.
pub const DEFAULT_FLAGS: Field = Field::new("default_flags", 0, 4, Form::Hex);
pub const CHAIN_LENGTH: Field = Field::new("length", 4, 4, Form::Derived);
pub const FEATURE_COUNT: Field = Field::new("feature_count", 8, 2, Form::Derived);
pub const SUBTABLE_COUNT: Field = Field::new("subtable_count", 10, 2, Form::Derived);
pub const CHAIN_HEADER_LEN: usize = SUBTABLE_COUNT.end();

pub const FEATURE_TYPE: Field = Field::new("type", 0, 2, Form::Unsigned);
pub const FEATURE_SETTING: Field = Field::new("setting", 2, 2, Form::Unsigned);
pub const FEATURE_SETS: Field = Field::new("sets", 4, 4, Form::Hex);
pub const FEATURE_KEEPS: Field = Field::new("keeps", 8, 4, Form::Hex);
pub const FEATURE: &[Field] = &[FEATURE_TYPE, FEATURE_SETTING, FEATURE_SETS, FEATURE_KEEPS];
pub const FEATURE_LEN: usize = FEATURE_KEEPS.end();

pub const SUBTABLE_LENGTH: Field = Field::new("length", 0, 2, Form::Derived);
pub const COVERAGE: Field = Field::new("coverage", 2, 2, Form::Hex);
pub const SUBTABLE_FLAGS: Field = Field::new("flags", 4, 4, Form::Hex);
pub const SUBTABLE_HEADER_LEN: usize = SUBTABLE_FLAGS.end();

// The bits of the coverage word.
pub const VERTICAL_ONLY: u16 = 0x8000;
pub const DESCENDING: u16 = 0x4000;
pub const ANY_ORIENTATION: u16 = 0x2000;
pub const KIND: u16 = 0x0007;
/// The one kind that has no state table.
pub const NONCONTEXTUAL: u8 = 4;

/// The `'mort'` table of an [`Itl5`](super::Itl5).
#[doc(alias = "mort")]
#[derive(Clone, Copy, Debug)]
pub struct Metamorphosis<'a> {
    count: u32,
    bytes: Bytes<'a>,
    first: usize,
}

impl<'a> Metamorphosis<'a> {
    pub(crate) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'mort' version", start, 1)?;
        let header: &[u8; CHAIN_COUNT.end()] = bytes.array("'mort' header", start)?;
        Ok(Self { count: CHAIN_COUNT.long(header), bytes, first: start + header.len() })
    }

    /// The chains, up to the first that is damaged.
    pub fn chains(self) -> impl Iterator<Item = Result<MortChain<'a>, Error>> {
        records(self.count, self.first, move |at| {
            let header: &[u8; CHAIN_HEADER_LEN] = self.bytes.array("chain", at)?;
            let chain = self.bytes.ending_with("chain", at, CHAIN_LENGTH.long(header) as usize)?;
            Ok((MortChain::parse(chain, at)?, chain.data().len()))
        })
    }
}

/// Records that follow one another, up to the first error. `read` gives a record and its end.
pub(super) fn records<T>(
    mut count: u32,
    mut at: usize,
    read: impl Fn(usize) -> Result<(T, usize), Error>,
) -> impl Iterator<Item = Result<T, Error>> {
    iter::from_fn(move || {
        count = count.checked_sub(1)?;
        match read(at) {
            Ok((record, end)) => {
                at = end;
                Some(Ok(record))
            }
            Err(error) => {
                count = 0;
                Some(Err(error))
            }
        }
    })
}

/// Subtables, and the features that switch them on and off.
#[derive(Clone, Copy, Debug)]
pub struct MortChain<'a> {
    header: &'a [u8; CHAIN_HEADER_LEN],
    pub(crate) features: &'a [[u8; FEATURE_LEN]],
    /// The resource up to the end of the chain.
    pub(crate) bytes: Bytes<'a>,
    /// Where the first subtable starts.
    pub(crate) body: usize,
}

impl<'a> MortChain<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header: &[u8; CHAIN_HEADER_LEN] = bytes.array("chain header", start)?;
        let at = start + CHAIN_HEADER_LEN;
        let features = bytes.records("chain features", at, FEATURE_COUNT.word(header).into())?;
        Ok(Self { header, features, bytes, body: at + size_of_val(features) })
    }

    /// The flags that are set unless a feature changes them.
    pub const fn default_flags(self) -> u32 {
        DEFAULT_FLAGS.long(self.header)
    }

    /// The features.
    pub fn features(self) -> impl ExactSizeIterator<Item = MortFeature> + 'a {
        self.features.iter().map(|entry| MortFeature {
            kind: FEATURE_TYPE.word(entry),
            setting: FEATURE_SETTING.word(entry),
            sets: FEATURE_SETS.long(entry),
            keeps: FEATURE_KEEPS.long(entry),
        })
    }

    /// The subtables, up to the first that is damaged.
    pub fn subtables(self) -> impl Iterator<Item = Result<MortSubtable<'a>, Error>> {
        self.placed_subtables().map(|placed| Ok(placed?.subtable))
    }

    pub(crate) fn placed_subtables(
        self,
    ) -> impl Iterator<Item = Result<PlacedSubtable<'a>, Error>> {
        records(self.subtable_count(), self.body, move |at| {
            let header: &[u8; SUBTABLE_HEADER_LEN] = self.bytes.array("subtable", at)?;
            let whole = self.bytes.slice("subtable", at, SUBTABLE_LENGTH.word(header).into())?;
            let short = self.bytes.invalid("subtable", at, "is shorter than its header");
            let body = whole.get(header.len()..).ok_or(short)?;
            let coverage = COVERAGE.word(header);
            let flags = SUBTABLE_FLAGS.long(header);
            let subtable = MortSubtable { kind: (coverage & KIND) as u8, coverage, flags, body };
            let bytes = self.bytes.ending_with("subtable", at, whole.len())?;
            Ok((PlacedSubtable { subtable, bytes, start: at }, at + whole.len()))
        })
    }

    pub(super) fn subtable_count(self) -> u32 {
        SUBTABLE_COUNT.word(self.header).into()
    }
}

/// What one setting of a feature does to the flags of a [`MortChain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MortFeature {
    /// The feature type.
    pub kind: u16,
    /// The setting.
    pub setting: u16,
    /// The flags that it sets.
    pub sets: u32,
    /// The flags that it keeps.
    pub keeps: u32,
}

/// One step of a [`MortChain`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct MortSubtable<'a> {
    /// 0 rearrangement, 1 contextual, 2 ligature, 4 noncontextual, 5 insertion.
    pub kind: u8,
    /// The whole coverage word, whose low bits are the kind.
    pub coverage: u16,
    /// It applies if the chain has any of these flags.
    pub flags: u32,
    /// What follows the header.
    pub body: &'a [u8],
}

/// A subtable with its place, which errors need.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedSubtable<'a> {
    pub subtable: MortSubtable<'a>,
    /// The resource up to the end of the subtable.
    pub bytes: Bytes<'a>,
    pub start: usize,
}

/// What follows the header of a subtable.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SubtableBody<'a> {
    Lookup(Lookup<'a>),
    Machine(GlyphMachine<'a>),
}

impl<'a> PlacedSubtable<'a> {
    pub fn body(self) -> Result<SubtableBody<'a>, Error> {
        let at = self.start + SUBTABLE_HEADER_LEN;
        if self.subtable.kind == NONCONTEXTUAL {
            return Lookup::parse(self.bytes, at).map(SubtableBody::Lookup);
        }
        match MachineKind::from_number(self.subtable.kind) {
            Some(kind) => GlyphMachine::parse(kind, self.bytes, at).map(SubtableBody::Machine),
            None => Err(self.bytes.invalid("subtable", self.start, "is of an unknown kind")),
        }
    }
}

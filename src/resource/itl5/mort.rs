//! `'mort'`: chains of glyph changes, laid out as in TrueType GX. Nothing here applies them.

use core::iter;

use super::{TYPE, require_version};
use crate::Error;
use crate::bytes::{Bytes, long, word};

const CHAIN_HEADER_LEN: usize = 12;
const FEATURE_LEN: usize = 12;
const SUBTABLE_HEADER_LEN: usize = 8;

/// The `'mort'` table of an [`Itl5`](super::Itl5).
#[doc(alias = "mort")]
#[derive(Clone, Copy, Debug)]
pub struct Metamorphosis<'a> {
    count: u32,
    bytes: Bytes<'a>,
    first: usize,
}

impl<'a> Metamorphosis<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        require_version(bytes, "'mort' version", start, 1)?;
        let header: &[u8; 8] = bytes.array("'mort' header", start)?;
        Ok(Self { count: long::<4, _>(header), bytes, first: start + header.len() })
    }

    /// The chains, up to the first that is damaged.
    pub fn chains(self) -> impl Iterator<Item = Result<MortChain<'a>, Error>> {
        records(self.count, self.first, move |at| {
            let len = long::<4, CHAIN_HEADER_LEN>(self.bytes.array("chain", at)?) as usize;
            let end = at + self.bytes.slice("chain", at, len)?.len();
            Ok((MortChain::parse(Bytes::new(TYPE, &self.bytes.data()[..end]), at)?, end))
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
        let record = read(at).inspect(|&(_, end)| at = end).inspect_err(|_| count = 0);
        Some(record.map(|(record, _)| record))
    })
}

/// Subtables, and the features that switch them on and off.
#[derive(Clone, Copy, Debug)]
pub struct MortChain<'a> {
    header: &'a [u8; CHAIN_HEADER_LEN],
    features: &'a [[u8; FEATURE_LEN]],
    bytes: Bytes<'a>,
    /// Where the first subtable starts.
    pub(super) body: usize,
}

impl<'a> MortChain<'a> {
    pub(super) fn parse(bytes: Bytes<'a>, start: usize) -> Result<Self, Error> {
        let header = bytes.array("chain header", start)?;
        let at = start + CHAIN_HEADER_LEN;
        let len = FEATURE_LEN * usize::from(word::<8, _>(header));
        let (features, _) = bytes.slice("chain features", at, len)?.as_chunks();
        Ok(Self { header, features, bytes, body: at + len })
    }

    /// The flags that are set unless a feature changes them.
    pub const fn default_flags(self) -> u32 {
        long::<0, _>(self.header)
    }

    /// The features.
    pub fn features(self) -> impl ExactSizeIterator<Item = MortFeature> + 'a {
        self.features.iter().map(|entry| MortFeature {
            kind: word::<0, _>(entry),
            setting: word::<2, _>(entry),
            sets: long::<4, _>(entry),
            keeps: long::<8, _>(entry),
        })
    }

    /// The subtables, up to the first that is damaged.
    pub fn subtables(self) -> impl Iterator<Item = Result<MortSubtable<'a>, Error>> {
        records(self.subtable_count(), self.body, move |at| {
            let header: &[u8; SUBTABLE_HEADER_LEN] = self.bytes.array("subtable", at)?;
            let whole = self.bytes.slice("subtable", at, word::<0, _>(header).into())?;
            let short = self.bytes.invalid("subtable", at, "is shorter than its header");
            let body = whole.get(header.len()..).ok_or(short)?;
            let coverage = word::<2, _>(header);
            let flags = long::<4, _>(header);
            Ok((MortSubtable { kind: coverage as u8 & 7, coverage, flags, body }, at + whole.len()))
        })
    }

    pub(super) fn subtable_count(self) -> u32 {
        word::<10, _>(self.header).into()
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

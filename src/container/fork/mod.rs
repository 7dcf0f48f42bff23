//! The resources of one file, whichever way they were written down.
//!
//! Each notation has a reader here that makes an index of the bytes: Macintosh and IIgs forks, DeRez
//! text and IIgs font files. `write/` goes the other way.

pub(super) mod iigs;
pub(super) mod iigs_font;
pub(super) mod mac;
pub(super) mod rez;
mod write;

use alloc::{borrow::Cow, format, string::String, vec, vec::Vec};
use core::{fmt, ops::Range};

use super::dcmp;
use super::limits::{FORK_GROWTH, PLAIN_FORK};
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// The attribute of a compressed resource.
const COMPRESSED: u16 = 0x01;

/// The resources of one file. Opening it reads the map; no resource is copied or decompressed.
///
/// # Example
///
/// ```
/// use itlkit::{container::Fork, resource::ResourceType};
///
/// let fork = Fork::from_rez(br#"data 'itlk' (3) { $"0000" };"#);
/// assert_eq!(*fork.get(ResourceType::ITLK, 3).unwrap().data()?, [0, 0]);
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Default)]
pub struct Fork<'a> {
    bytes: Cow<'a, [u8]>,
    index: ForkIndex,
}

#[derive(Clone, Default)]
struct ForkIndex {
    entries: Vec<ForkEntry>,
    skipped: Vec<Skipped>,
}

impl ForkIndex {
    /// This index, where damage kept the rest of the map from being read.
    fn ending_in(mut self, error: Error) -> Self {
        self.skipped.push(Skipped::damage(error));
        self
    }
}

/// A resource, as places in the fork's bytes.
#[derive(Clone)]
struct ForkEntry {
    kind: ResourceKind,
    id: i64,
    name: Option<Range<usize>>,
    attributes: u16,
    stored: Result<Range<usize>, Error>,
}

impl<'a> Fork<'a> {
    /// Opens a Macintosh or IIgs resource fork. One of length 0 has no resources.
    ///
    /// # Errors
    ///
    /// The header or the start of the map is damaged. Damage further on spoils only its own
    /// resources: see [`skipped`](Self::skipped) and [`Resource::data`].
    pub fn parse(bytes: impl Into<Cow<'a, [u8]>>) -> Result<Self, Error> {
        let bytes = bytes.into();
        let index = match *bytes {
            [] => ForkIndex::default(),
            [0, 0, 0, 0, ..] => iigs::index(&bytes)?,
            _ => mac::index(&bytes)?,
        };
        Ok(Self { bytes, index }.within_limit())
    }

    /// Reads the `data` statements of DeRez text. All others are [`skipped`](Self::skipped).
    pub fn from_rez(text: &[u8]) -> Self {
        let (bytes, index) = rez::compile(text);
        Self { bytes: bytes.into(), index }.within_limit()
    }

    /// One resource that is a file by itself, compressed or not.
    pub fn bare(kind: ResourceKind, id: i64, bytes: impl Into<Cow<'a, [u8]>>) -> Self {
        let bytes = bytes.into();
        let stored = Ok(0..bytes.len());
        // Outside a fork the signature alone decides.
        let attributes = if bytes.starts_with(&dcmp::SIGNATURE) { COMPRESSED } else { 0 };
        let entries = vec![ForkEntry { kind, id, name: None, attributes, stored }];
        Self { bytes, index: ForkIndex { entries, skipped: Vec::new() } }
    }

    pub(super) fn from_iigs_font(bytes: Cow<'a, [u8]>) -> Self {
        let index = iigs_font::index(&bytes);
        Self { bytes, index }
    }

    /// The number of resources.
    pub fn len(&self) -> usize {
        self.index.entries.len()
    }

    /// Whether there is no resource.
    pub fn is_empty(&self) -> bool {
        self.index.entries.is_empty()
    }

    /// Every resource, in the order of the map. A repeated type and ID is listed each time.
    pub fn iter(&self) -> Resources<'_> {
        Resources { bytes: &self.bytes, entries: self.index.entries.iter() }
    }

    /// The first resource with this type and ID.
    #[doc(alias = "Get1Resource")]
    pub fn get(&self, kind: impl Into<ResourceKind>, id: i64) -> Option<Resource<'_>> {
        let kind = kind.into();
        self.iter().find(|resource| resource.kind == kind && resource.id == id)
    }

    /// The parts of the map or the text that could not be read as resources.
    pub fn skipped(&self) -> &[Skipped] {
        &self.index.skipped
    }

    /// Withholds the resources that come after the limit is reached.
    fn within_limit(mut self) -> Self {
        let limit = self.bytes.len().saturating_mul(FORK_GROWTH).saturating_add(PLAIN_FORK);
        let problem = "together exceed the limit of 64 MiB plus 32 times their fork";
        let mut total = 0usize;
        for entry in &mut self.index.entries {
            total = total.saturating_add(entry.resource(&self.bytes).size().unwrap_or(0));
            if total > limit {
                entry.stored = Err(Error::new(ErrorKind::LimitExceeded, "the resources", problem));
            }
        }
        self
    }
}

impl ForkEntry {
    /// The resource that this entry places in a fork's `bytes`.
    fn resource<'a>(&self, bytes: &'a [u8]) -> Resource<'a> {
        let part = |range: Range<usize>| bytes.get(range).unwrap_or_default();
        Resource {
            kind: self.kind,
            id: self.id,
            name: self.name.clone().map(part),
            attributes: self.attributes,
            stored: self.stored.clone().map(part),
        }
    }
}

impl<'a> IntoIterator for &'a Fork<'_> {
    type Item = Resource<'a>;
    type IntoIter = Resources<'a>;

    fn into_iter(self) -> Resources<'a> {
        self.iter()
    }
}

/// The resources of a fork; see [`Fork::iter`].
#[derive(Clone)]
pub struct Resources<'a> {
    bytes: &'a [u8],
    entries: core::slice::Iter<'a, ForkEntry>,
}

impl<'a> Iterator for Resources<'a> {
    type Item = Resource<'a>;

    fn next(&mut self) -> Option<Resource<'a>> {
        self.entries.next().map(|entry| entry.resource(self.bytes))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.entries.size_hint()
    }
}

impl ExactSizeIterator for Resources<'_> {}

impl fmt::Debug for Resources<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Resources").field("len", &self.len()).finish_non_exhaustive()
    }
}

impl fmt::Debug for Fork<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter().map(|resource| (resource.kind, resource.id))).finish()
    }
}

/// The type of a resource, on either machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[non_exhaustive]
pub enum ResourceKind {
    /// Four bytes, on the Macintosh.
    Mac(ResourceType),
    /// A number, on the Apple IIgs.
    Iigs(u16),
    /// A compressed resource that is a file by itself does not tell its type. Its ID is 0.
    Unknown,
}

impl ResourceKind {
    /// How a message names the resource of this type with this ID, such as `'STR ' 128`.
    #[doc(hidden)]
    pub fn describe(self, id: i64) -> String {
        match self {
            Self::Mac(_) => format!("'{self}' {id}"),
            Self::Iigs(_) => format!("{self} {id}"),
            Self::Unknown => "the resource".into(),
        }
    }
}

/// `STR `, `$8024` or `?`. A type is always Mac OS Roman, and its control characters are `\xHH`.
impl fmt::Display for ResourceKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let character = |&byte: &u8| match Encoding::ROMAN.decode_byte(byte) {
            Some(character) if !character.is_control() => character.into(),
            _ => format!("\\x{byte:02X}"),
        };
        match self {
            Self::Mac(kind) => f.pad(&kind.0.iter().map(character).collect::<String>()),
            Self::Iigs(number) => f.pad(&format!("${number:04X}")),
            Self::Unknown => f.pad("?"),
        }
    }
}

impl From<ResourceType> for ResourceKind {
    fn from(kind: ResourceType) -> Self {
        Self::Mac(kind)
    }
}

/// One resource of a [`Fork`].
#[derive(Clone, Copy, Debug)]
pub struct Resource<'a> {
    kind: ResourceKind,
    id: i64,
    name: Option<&'a [u8]>,
    attributes: u16,
    stored: Result<&'a [u8], Error>,
}

impl<'a> Resource<'a> {
    /// The type.
    pub const fn kind(&self) -> ResourceKind {
        self.kind
    }

    /// The ID: 16 bits with a sign on the Macintosh, 32 without on the IIgs.
    pub const fn id(&self) -> i64 {
        self.id
    }

    /// The name, in the file's script; see [`decode_name`](crate::encoding::decode_name).
    pub const fn name(&self) -> Option<&'a [u8]> {
        self.name
    }

    /// The attribute byte, or on the IIgs the attribute word.
    pub const fn attributes(&self) -> u16 {
        self.attributes
    }

    /// Whether it has both the attribute and the signature of a compressed resource.
    pub fn is_compressed(&self) -> bool {
        self.attributes & COMPRESSED != 0
            && !matches!(self.kind, ResourceKind::Iigs(_))
            && self.stored.is_ok_and(|stored| stored.starts_with(&dcmp::SIGNATURE))
    }

    /// The bytes as the fork holds them.
    ///
    /// # Errors
    ///
    /// They lie outside the fork, or past the [limit](super::limits::PLAIN_FORK).
    pub const fn stored(&self) -> Result<&'a [u8], Error> {
        self.stored
    }

    /// The length that [`data`](Self::data) will have, without decompressing anything.
    ///
    /// # Errors
    ///
    /// The bytes lie outside the fork, or their compression header is cut short or over the limit.
    pub fn size(&self) -> Result<usize, Error> {
        let stored = self.stored?;
        if self.is_compressed() { dcmp::plain_len(stored) } else { Ok(stored.len()) }
    }

    /// The bytes: borrowed, or decompressed if they need it.
    ///
    /// # Errors
    ///
    /// They lie outside the fork, or [`decompress`](super::decompress) fails.
    pub fn data(&self) -> Result<Cow<'a, [u8]>, Error> {
        let stored = self.stored?;
        Ok(if self.is_compressed() { dcmp::decompress(stored)?.into() } else { stored.into() })
    }
}

/// A part of a fork that gave no resources.
#[derive(Clone, Copy, Debug)]
pub struct Skipped {
    error: Error,
    line: Option<usize>,
    is_warning: bool,
}

impl Skipped {
    const fn damage(error: Error) -> Self {
        Self { error, line: None, is_warning: false }
    }

    const fn warning(error: Error) -> Self {
        Self { error, line: None, is_warning: true }
    }

    const fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// Why it was skipped.
    pub const fn error(&self) -> Error {
        self.error
    }

    /// Its line in DeRez text, from 1.
    pub const fn line(&self) -> Option<usize> {
        self.line
    }

    /// Whether nothing is damaged that a resource's bytes depend on: it is a Rez statement that
    /// needs a type declaration, a Rez string of doubtful encoding, or only a name.
    pub const fn is_warning(&self) -> bool {
        self.is_warning
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(line) = self.line {
            write!(f, "line {line}: ")?;
        }
        self.error.fmt(f)
    }
}

/// The `N` bytes at `at`.
fn record<'a, const N: usize>(
    bytes: &'a [u8],
    field: &'static str,
    at: usize,
) -> Result<&'a [u8; N], Error> {
    bytes.get(at..).and_then(<[u8]>::first_chunk).ok_or(Error::truncated(field, at))
}

/// The place of `len` bytes from `at`, if they are all there.
fn place(bytes: &[u8], at: usize, len: usize) -> Option<Range<usize>> {
    let end = at.checked_add(len)?;
    (end <= bytes.len()).then_some(at..end)
}

/// The place of a Pascal string's text.
fn pstring(bytes: &[u8], at: usize) -> Option<Range<usize>> {
    let len = *bytes.get(at)?;
    place(bytes, at + 1, len.into())
}

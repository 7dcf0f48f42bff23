//! The one error type.

use core::fmt;

use crate::code::resource_type::ResourceType;

/// What went wrong, and where: the resource, the field and the offset.
///
/// It allocates nothing. Match on [`kind`](Self::kind); the message is for people and may change.
///
/// # Example
///
/// ```
/// use itlkit::{ErrorKind, resource::Itl2};
///
/// let error = Itl2::parse(&[0, 12]).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Truncated);
/// assert_eq!(error.to_string(), "'itl2': header at byte 0 runs past the end");
/// ```
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    resource: Option<[u8; 4]>,
    subject: &'static str,
    problem: &'static str,
    value: Detail,
    offset: Option<u32>,
}

/// The broad class of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A field or table reaches past the end of its bytes.
    Truncated,
    /// The bytes or the text are there, but make no sense.
    Invalid,
    /// A resource or table that the service needs is absent.
    Missing,
    /// The input is recognised, but not served.
    Unsupported,
    /// The service needs a Cargo feature that is off.
    FeatureOff,
    /// A stated limit of size, nesting or steps was reached.
    LimitExceeded,
    /// The caller's buffer is too small.
    BufferTooSmall,
    /// A character or byte has no counterpart in the other encoding.
    Unmappable,
    /// A value lies outside the range that the service covers.
    OutOfRange,
    /// A hook or routine failed: code inside a resource, or the caller's own.
    CodeFault,
}

/// What a message prints after its subject, such as the number in "version 3 is unknown".
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Detail {
    None,
    Number(i64),
    Hex(u32),
    Character(char),
    Tag([u8; 4]),
    /// Codes that the caller may have meant. They follow the problem.
    Suggestions([[u8; 3]; 3]),
    /// The item that holds the subject, by its index at each level.
    #[cfg(any(feature = "iigs", feature = "terminology"))]
    Path(&'static Path, [u16; 3]),
}

/// What the levels of a nested list are called, from the outside in; empty below the last.
#[cfg(any(feature = "iigs", feature = "terminology"))]
pub(crate) type Path = [&'static str; 3];

impl Error {
    /// An error that reads "`subject` `problem`", such as "the fetch hook" "lost its CPU".
    /// A caller's own hooks fail with one of these.
    pub const fn new(kind: ErrorKind, subject: &'static str, problem: &'static str) -> Self {
        Self { kind, resource: None, subject, problem, value: Detail::None, offset: None }
    }

    /// The class of the error.
    pub const fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The type of the resource at fault, if one is.
    pub fn resource(&self) -> Option<ResourceType> {
        self.resource.map(ResourceType)
    }

    /// The byte offset of the fault in that resource, or else in the input.
    pub fn offset(&self) -> Option<usize> {
        self.offset.map(|offset| offset as usize)
    }

    /// The subject with its value, and the problem.
    #[cfg(feature = "source")]
    pub(crate) fn parts(self) -> (alloc::string::String, &'static str) {
        let subject =
            alloc::format!("{}", Self { resource: None, offset: None, problem: "", ..self });
        (subject.trim_end().into(), self.problem)
    }

    pub(crate) const fn truncated(field: &'static str, offset: usize) -> Self {
        Self::new(ErrorKind::Truncated, field, "runs past the end").at(offset)
    }

    pub(crate) const fn invalid(subject: &'static str, problem: &'static str) -> Self {
        Self::new(ErrorKind::Invalid, subject, problem)
    }

    pub(crate) const fn missing(subject: &'static str) -> Self {
        Self::new(ErrorKind::Missing, subject, "is missing")
    }

    pub(crate) const fn buffer_too_small() -> Self {
        Self::new(ErrorKind::BufferTooSmall, "the output buffer", "is too small")
    }

    pub(crate) const fn in_resource(mut self, resource: [u8; 4]) -> Self {
        self.resource = Some(resource);
        self
    }

    /// Offsets past 4 GiB are left out, which keeps every `Result` small.
    pub(crate) const fn at(mut self, offset: usize) -> Self {
        self.offset = if offset > u32::MAX as usize { None } else { Some(offset as u32) };
        self
    }

    pub(crate) const fn with_number(mut self, number: i64) -> Self {
        self.value = Detail::Number(number);
        self
    }

    pub(crate) const fn with_hex(mut self, number: u32) -> Self {
        self.value = Detail::Hex(number);
        self
    }

    pub(crate) const fn with_character(mut self, character: char) -> Self {
        self.value = Detail::Character(character);
        self
    }

    pub(crate) const fn with_suggestions(mut self, codes: [[u8; 3]; 3]) -> Self {
        self.value = Detail::Suggestions(codes);
        self
    }

    pub(crate) const fn names_character(&self) -> bool {
        matches!(self.value, Detail::Character(_))
    }

    /// Notes that the fault lies in an item of the last level of `path`. Inner levels call this first.
    #[cfg(any(feature = "iigs", feature = "terminology"))]
    pub(crate) fn within(mut self, path: &'static Path, index: u16) -> Self {
        let Some(level) = path.iter().rposition(|name| !name.is_empty()) else { return self };
        let (path, mut indices) = if let Detail::Path(inner, indices) = self.value {
            (inner, indices)
        } else {
            (path, [0; 3])
        };
        indices[level] = index;
        self.value = Detail::Path(path, indices);
        self
    }

    pub(crate) const fn with_tag(mut self, tag: [u8; 4]) -> Self {
        self.value = Detail::Tag(tag);
        self
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(resource) = self.resource {
            write!(f, "'{}': ", resource.escape_ascii())?;
        }
        #[cfg(any(feature = "iigs", feature = "terminology"))]
        if let Detail::Path(path, indices) = self.value {
            for (level, index) in path.iter().zip(indices).filter(|(level, _)| !level.is_empty()) {
                write!(f, "{level} {}: ", u32::from(index) + 1)?;
            }
        }
        f.write_str(self.subject)?;
        match self.value {
            Detail::None | Detail::Suggestions(_) => {}
            #[cfg(any(feature = "iigs", feature = "terminology"))]
            Detail::Path(..) => {}
            Detail::Number(number) => write!(f, " {number}")?,
            Detail::Hex(number) => write!(f, " ${number:02X}")?,
            Detail::Character(c) if c.is_control() => write!(f, " U+{:04X}", u32::from(c))?,
            Detail::Character(c) => write!(f, " {c} (U+{:04X})", u32::from(c))?,
            Detail::Tag(tag) => write!(f, " '{}'", tag.escape_ascii())?,
        }
        if let Some(offset) = self.offset {
            write!(f, " at byte {offset}")?;
        }
        write!(f, " {}", self.problem)?;
        if let Detail::Suggestions(codes) = &self.value {
            for (lead, code) in ["; the nearest are ", ", ", " and "].into_iter().zip(codes) {
                write!(f, "{lead}{}", code.escape_ascii())?;
            }
        }
        Ok(())
    }
}

/// With the message, since this is what `unwrap` and a failed `main` print.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}: {self}", self.kind)
    }
}

impl core::error::Error for Error {}

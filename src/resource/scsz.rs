//! `'scsz'`: how a scripting component is to treat an application.

use super::ResourceType;
use crate::Error;
use crate::bytes::{Bytes, long, word};

/// A scripting size resource (`'scsz'`), read in place.
///
/// ```
/// let mut data = [0; 26];
/// data[0] = 0x80;
/// let scsz = itlkit::resource::Scsz::parse(&data)?;
/// assert!(scsz.launches_for_terminology() && scsz.is_found_by_signature() && !scsz.always_sends_subject());
/// # Ok::<(), itlkit::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Scsz<'a>(&'a [u8; Scsz::LEN]);

impl<'a> Scsz<'a> {
    pub(crate) const LEN: usize = 26;

    /// Opens the resource.
    ///
    /// # Errors
    ///
    /// It is shorter than 26 bytes.
    pub fn parse(data: &'a [u8]) -> Result<Self, Error> {
        Bytes::new(ResourceType::SCSZ.0, data).array("record", 0).map(Self)
    }

    /// The whole flag word.
    pub const fn flags(self) -> u16 {
        word::<0, _>(self.0)
    }

    /// Whether the application is launched and asked for its terms with the Get AETE event. The
    /// `'aete'` in its file may then be only a part of them.
    pub const fn launches_for_terminology(self) -> bool {
        self.flags() & 0x8000 != 0
    }

    /// Whether a lost application is looked for by its signature.
    pub const fn is_found_by_signature(self) -> bool {
        self.flags() & 0x4000 == 0
    }

    /// Whether every event carries the subject attribute.
    pub const fn always_sends_subject(self) -> bool {
        self.flags() & 0x2000 != 0
    }

    /// The least, the preferred and the greatest size of the stack, in bytes. 0 is the default.
    pub const fn stack_sizes(self) -> [u32; 3] {
        [long::<2, _>(self.0), long::<6, _>(self.0), long::<10, _>(self.0)]
    }

    /// The same for the heap.
    pub const fn heap_sizes(self) -> [u32; 3] {
        [long::<14, _>(self.0), long::<18, _>(self.0), long::<22, _>(self.0)]
    }
}

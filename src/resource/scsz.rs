//! `'scsz'`: how a scripting component is to treat an application.
//!
//! The layout is that of *Inside Macintosh: Interapplication Communication*.

use super::ResourceType;
use super::field::{Field, Form, record_len};
use crate::Error;
use crate::bytes::Bytes;

pub const FLAGS: Field = Field::new("flags", 0, 2, Form::Flags(FLAG_NAMES));
/// The least, the preferred and the greatest size.
const SIZES: Form = Form::List(3, &Form::Unsigned);
pub const STACK: Field = Field::new("stack", 2, 12, SIZES);
pub const HEAP: Field = Field::new("heap", 14, 12, SIZES);

const LAUNCH: u32 = 0x8000;
const NOT_BY_SIGNATURE: u32 = 0x4000;
const SEND_SUBJECT: u32 = 0x2000;
const FLAG_NAMES: &[(&str, u32)] = &[
    ("launch-for-terminology", LAUNCH),
    ("do-not-find-by-signature", NOT_BY_SIGNATURE),
    ("always-send-subject", SEND_SUBJECT),
];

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
    pub(crate) const LEN: usize = record_len(&[FLAGS, STACK, HEAP]);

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
        FLAGS.word(self.0)
    }

    /// Whether the application is launched and asked for its terms with the Get AETE event. The
    /// `'aete'` in its file may then be only a part of them.
    pub const fn launches_for_terminology(self) -> bool {
        FLAGS.has(self.0, LAUNCH)
    }

    /// Whether a lost application is looked for by its signature.
    pub const fn is_found_by_signature(self) -> bool {
        !FLAGS.has(self.0, NOT_BY_SIGNATURE)
    }

    /// Whether every event carries the subject attribute.
    pub const fn always_sends_subject(self) -> bool {
        FLAGS.has(self.0, SEND_SUBJECT)
    }

    /// The least, the preferred and the greatest size of the stack, in bytes. 0 is the default.
    pub const fn stack_sizes(self) -> [u32; 3] {
        [STACK.item(0).long(self.0), STACK.item(1).long(self.0), STACK.item(2).long(self.0)]
    }

    /// The same for the heap.
    pub const fn heap_sizes(self) -> [u32; 3] {
        [HEAP.item(0).long(self.0), HEAP.item(1).long(self.0), HEAP.item(2).long(self.0)]
    }
}

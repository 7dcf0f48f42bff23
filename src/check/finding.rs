//! One thing that is wrong with a resource, or odd about it.

use alloc::string::String;
use core::fmt;

use crate::container::ResourceKind;

/// A fault or an oddity, with its resource, field and offset.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    pub(super) is_fault: bool,
    pub(super) kind: ResourceKind,
    pub(super) id: i64,
    pub(super) field: String,
    pub(super) offset: usize,
    pub(super) message: String,
}

impl Finding {
    /// Whether a service would fail, hang or answer wrongly. If not it is an oddity: unusual, but
    /// Mac OS and this library cope with it.
    pub const fn is_fault(&self) -> bool {
        self.is_fault
    }

    /// The type of the resource.
    pub const fn kind(&self) -> ResourceKind {
        self.kind
    }

    /// The ID of the resource.
    pub const fn id(&self) -> i64 {
        self.id
    }

    /// The field or table, by its key in a dump. A number after a period is an item of a list.
    pub fn field(&self) -> &str {
        &self.field
    }

    /// Where the field is, in bytes from the start of the resource.
    pub const fn offset(&self) -> usize {
        self.offset
    }

    /// What is the matter with the field.
    pub fn message(&self) -> &str {
        &self.message
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            ResourceKind::Mac(kind) => write!(f, "{kind:?} {}: ", self.id)?,
            ResourceKind::Iigs(kind) => write!(f, "${kind:04X} {}: ", self.id)?,
            ResourceKind::Unknown => {}
        }
        write!(f, "{} at byte {} {}", self.field, self.offset, self.message)
    }
}

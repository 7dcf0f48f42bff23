//! Collecting the findings of one resource.

use alloc::{borrow::Cow, collections::BTreeMap, format, string::String, vec::Vec};
use core::{cell::Cell, fmt::UpperHex};

use super::Finding;
use crate::bytes::{Bytes, long};
use crate::code::Script;
use crate::container::{Fork, Resource, ResourceKind};
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// A damaged table can have a fault in every entry.
const MOST_FINDINGS: usize = 1000;

/// Trying hooks can take seconds, and many entries may share one body.
const MOST_HOOKED: usize = 64;

/// The resources of a file by type and ID.
pub(crate) struct Neighbours<'a> {
    resources: BTreeMap<(ResourceKind, i64), Resource<'a>>,
    hooked: Cell<usize>,
}

impl<'a> Neighbours<'a> {
    pub fn of(fork: &'a Fork<'_>) -> Self {
        let mut resources = BTreeMap::new();
        for resource in fork.iter() {
            resources.entry((resource.kind(), resource.id())).or_insert(resource);
        }
        Self { resources, hooked: Cell::new(0) }
    }
}

/// A finding reads "`field` at byte `offset` `message`".
pub(crate) struct Report<'a> {
    /// The file of the resource, for what it refers to.
    pub fork: &'a Fork<'a>,
    neighbours: &'a Neighbours<'a>,
    pub resource: Resource<'a>,
    pub encoding: Encoding,
    findings: Vec<Finding>,
}

impl<'a> Report<'a> {
    pub fn new(
        fork: &'a Fork<'a>,
        neighbours: &'a Neighbours<'a>,
        resource: Resource<'a>,
        encoding: Encoding,
    ) -> Self {
        Self { fork, neighbours, resource, encoding, findings: Vec::new() }
    }

    pub fn fault(&mut self, field: impl Into<String>, offset: usize, message: impl Into<String>) {
        self.add(true, field.into(), offset, message.into());
    }

    pub fn oddity(&mut self, field: impl Into<String>, offset: usize, message: impl Into<String>) {
        self.add(false, field.into(), offset, message.into());
    }

    /// A view's error, as a fault.
    pub fn error(&mut self, error: Error) {
        let (field, problem) = error.parts();
        self.fault(field, error.offset().unwrap_or(0), problem);
    }

    /// The value; or nothing, with the error noted as a fault.
    pub fn ok<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.error(error)).ok()
    }

    /// Notes any bytes after `end`, where the resource's layout ends.
    pub fn trailing(&mut self, data: &[u8], end: usize) {
        if let Some(len @ 1..) = data.len().checked_sub(end) {
            self.oddity("trailing data", end, format!("has {len} bytes that no field explains"));
        }
    }

    /// Notes a value that is none of the usual ones.
    pub fn expect_one_of<T: PartialEq + UpperHex>(
        &mut self,
        field: &str,
        at: usize,
        value: T,
        usual: &[T],
    ) {
        if !usual.contains(&value) {
            let usual: Vec<String> = usual.iter().map(|value| format!("${value:X}")).collect();
            self.oddity(field, at, format!("is ${value:X}, not {}", usual.join(" or ")));
        }
    }

    /// Notes text that the character set cannot read. Without the tables of a 2-byte set, nothing can.
    pub fn expect_text(&mut self, field: &str, at: usize, text: &[u8]) {
        if self.encoding.decode(text).is_err_and(|error| error.kind() != ErrorKind::FeatureOff) {
            self.oddity(field, at, format!("is not text in the `{}` character set", self.encoding));
        }
    }

    /// Whether code or a table of words can start at `at`, to which `field` points.
    pub fn expect_place(&mut self, name: &str, field: usize, at: usize, header_end: usize) -> bool {
        if at < header_end {
            self.fault(name, field, "points into the header");
        } else if at % 2 == 1 {
            self.fault(name, field, format!("has the odd offset {at}, which crashes a 68000"));
        }
        at >= header_end && at.is_multiple_of(2)
    }

    /// Notes a reference to a resource that the file lacks. A bare resource has no file to look in.
    pub fn expect_resource(
        &mut self,
        field: &str,
        at: usize,
        kind: ResourceType,
        id: i16,
        is_needed: bool,
    ) {
        if self.fork.iter().len() > 1 && !self.has_other(kind, id.into()) {
            self.add(
                is_needed,
                field.into(),
                at,
                format!("is dangling: {kind:?} {id} is missing from this file"),
            );
        }
    }

    /// The offset and length that two long words give, if that lies inside the resource.
    pub fn directory_entry(
        &mut self,
        bytes: Bytes<'_>,
        name: &str,
        at: usize,
    ) -> Option<(usize, usize)> {
        let entry: &[u8; 8] = self.ok(bytes.array("directory", at))?;
        let start = long::<0, _>(entry) as usize;
        let len = long::<4, _>(entry) as usize;
        if bytes.slice("", start, len).is_err() {
            self.fault(
                name,
                at,
                format!("runs past the end: it has {len} bytes from byte {start}"),
            );
            return None;
        }
        Some((start, len))
    }

    pub fn has_other(&self, kind: ResourceType, id: i64) -> bool {
        self.neighbours.resources.contains_key(&(kind.into(), id))
    }

    /// Another resource of the same file.
    pub fn other(&self, kind: ResourceType, id: i64) -> Option<Cow<'a, [u8]>> {
        self.neighbours.resources.get(&(kind.into(), id))?.data().ok()
    }

    /// Leave to run the hooks of one more resource of this file.
    pub fn admit_hooks(&self) -> Result<(), Error> {
        let hooked = &self.neighbours.hooked;
        hooked.set(hooked.get() + 1);
        let problem = "is not tried: the limit is 64 'itl2' in one file";
        let over = Error::new(ErrorKind::LimitExceeded, "order", problem);
        if hooked.get() <= MOST_HOOKED { Ok(()) } else { Err(over) }
    }

    /// The script that owns the resource's ID.
    pub fn script(&self) -> Script {
        super::script_of(self.resource.kind(), self.resource.id()).unwrap_or(Script::ROMAN)
    }

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }

    fn add(&mut self, is_fault: bool, field: String, offset: usize, message: String) {
        let kind = self.resource.kind();
        let id = self.resource.id();
        let mut finding = Finding { is_fault, kind, id, field, offset, message };
        if let Some(last) = self.findings.get_mut(MOST_FINDINGS) {
            last.is_fault |= is_fault;
        } else if !self.findings.contains(&finding) {
            if self.findings.len() == MOST_FINDINGS {
                finding.message += "; further findings are not listed";
            }
            self.findings.push(finding);
        }
    }
}

//! Collecting the findings of one resource.

use alloc::{borrow::Cow, collections::BTreeMap, format, string::String, vec::Vec};
use core::cell::Cell;

use super::Finding;

use crate::code::Script;
use crate::container::{Fork, Resource, ResourceKind};
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::resource::field::{Field, Form, Span};
use crate::{Error, ErrorKind};

/// A damaged table can have a fault in every entry.
const MOST_FINDINGS: usize = 1000;

/// Trying hooks can take seconds, and many entries may share one body.
const MOST_HOOKED: usize = 64;

/// The resources of a file by type and ID.
pub(crate) struct Neighbours<'a> {
    resources: BTreeMap<(ResourceKind, i64), Resource<'a>>,
    /// How many resources have had their 68k hooks run.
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

/// What a finding is about: a name, and an offset in the resource.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    name: String,
    offset: usize,
}

impl Subject {
    /// One item of a field that is a list, as in `months.0`.
    pub fn item(field: Field, index: usize) -> Self {
        Self { name: format!("{}.{index}", field.key), offset: field.item(index).offset }
    }

    /// A field that a dump has inside a table, as in `extension.version`.
    pub fn inside(table: &str, field: Field) -> Self {
        Self { name: format!("{table}.{}", field.key), offset: field.offset }
    }

    /// The same name for another byte.
    pub fn at(&self, offset: usize) -> Self {
        Self { name: self.name.clone(), offset }
    }
}

impl From<Field> for Subject {
    fn from(field: Field) -> Self {
        Self { name: field.key.into(), offset: field.offset }
    }
}

impl<S: Into<String>> From<(S, usize)> for Subject {
    fn from((name, offset): (S, usize)) -> Self {
        Self { name: name.into(), offset }
    }
}

/// The findings of one resource. Each reads "`name` at byte `offset` `message`".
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

    /// Notes something that makes a service fail, hang or answer wrongly.
    pub fn fault(&mut self, subject: impl Into<Subject>, message: impl Into<String>) {
        self.add(true, subject.into(), message.into());
    }

    /// Notes something unusual that Mac OS and this library cope with.
    pub fn oddity(&mut self, subject: impl Into<Subject>, message: impl Into<String>) {
        self.add(false, subject.into(), message.into());
    }

    /// A view's error, as a fault.
    pub fn error(&mut self, error: Error) {
        let (name, problem) = error.parts();
        self.fault((name, error.offset().unwrap_or(0)), problem);
    }

    /// Notes the first error of several, since one damaged table tends to give many.
    pub fn first_error<T>(&mut self, results: impl IntoIterator<Item = Result<T, Error>>) {
        if let Some(error) = results.into_iter().find_map(Result::err) {
            self.error(error);
        }
    }

    /// The value; or nothing, with the error noted as a fault.
    pub fn ok<T>(&mut self, result: Result<T, Error>) -> Option<T> {
        result.map_err(|error| self.error(error)).ok()
    }

    /// Notes any bytes after `end`, where the resource's layout ends.
    pub fn trailing(&mut self, data: &[u8], end: usize) {
        if let Some(len @ 1..) = data.len().checked_sub(end) {
            self.oddity(("trailing", end), format!("has {len} bytes that no field explains"));
        }
    }

    /// Notes a value that is none of the usual ones.
    pub fn expect_one_of<T: Into<u32> + Copy>(
        &mut self,
        subject: impl Into<Subject>,
        value: T,
        usual: &[T],
    ) {
        let value: u32 = value.into();
        if usual.iter().all(|&other| other.into() != value) {
            let usual: Vec<String> =
                usual.iter().map(|&other| format!("${:X}", other.into())).collect();
            self.oddity(subject, format!("is ${value:X}, not {}", usual.join(" or ")));
        }
    }

    /// Notes a value that the field's form has no meaning for: a switch that is neither on nor off, a
    /// number without a name, or an undefined bit.
    pub fn expect_defined(&mut self, field: Field, record: &[u8]) {
        let value = field.number(record);
        match field.form {
            Form::Switch => self.expect_one_of(field, value, &[0, 0xFF]),
            Form::Named(names) => {
                let named: Vec<u32> = names.iter().map(|&(_, number)| number as u32).collect();
                self.expect_one_of(field, value, &named);
            }
            Form::Flags(names) => {
                let whole_masks = names.iter().filter(|&&(_, mask)| value & mask == mask);
                let undefined = whole_masks.fold(value, |rest, &(_, mask)| rest & !mask);
                if undefined != 0 {
                    self.oddity(field, format!("has the undefined bits ${undefined:02X}"));
                }
            }
            _ => {}
        }
    }

    /// Notes text that the character set cannot read. Without the tables of a 2-byte set, nothing can.
    pub fn expect_text(&mut self, subject: impl Into<Subject>, text: &[u8]) {
        if self.encoding.decode(text).is_err_and(|error| error.kind() != ErrorKind::FeatureOff) {
            self.oddity(subject, format!("is not text in the `{}` character set", self.encoding));
        }
    }

    /// Whether code or a table of words can start at `at`, which is what `pointer` holds.
    pub fn expect_place(
        &mut self,
        pointer: impl Into<Subject>,
        at: usize,
        header_end: usize,
    ) -> bool {
        if at < header_end {
            self.fault(pointer, "points into the header");
        } else if at % 2 == 1 {
            self.fault(pointer, format!("has the odd offset {at}, which crashes a 68000"));
        }
        at >= header_end && at.is_multiple_of(2)
    }

    /// Notes a reference to a resource that the file lacks. A bare resource has no file to look in.
    pub fn expect_resource(
        &mut self,
        subject: impl Into<Subject>,
        kind: ResourceType,
        id: i16,
        is_needed: bool,
    ) {
        if self.fork.iter().len() > 1 && !self.has_other(kind, id.into()) {
            let message = format!("is dangling: {kind:?} {id} is missing from this file");
            self.add(is_needed, subject.into(), message);
        }
    }

    /// Whether the table that an entry of a directory locates lies inside `data`.
    pub fn expect_inside(
        &mut self,
        entry: impl Into<Subject>,
        Span { start, len }: Span,
        data: &[u8],
    ) -> bool {
        let is_inside = start.checked_add(len).is_some_and(|end| end <= data.len());
        if !is_inside {
            self.fault(entry, format!("runs past the end: it has {len} bytes from byte {start}"));
        }
        is_inside
    }

    pub fn has_other(&self, kind: ResourceType, id: i64) -> bool {
        self.neighbours.resources.contains_key(&(kind.into(), id))
    }

    /// Another resource of the same file.
    pub fn other(&self, kind: ResourceType, id: i64) -> Option<Cow<'a, [u8]>> {
        self.neighbours.resources.get(&(kind.into(), id))?.data().ok()
    }

    /// Takes one resource from the file's budget for running 68k hooks; an error once it is spent.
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

    fn add(&mut self, is_fault: bool, Subject { name: field, offset }: Subject, message: String) {
        let kind = self.resource.kind();
        let id = self.resource.id();
        let mut finding = Finding { is_fault, kind, id, field, offset, message };
        if let Some(last) = self.findings.get_mut(MOST_FINDINGS) {
            // The list is full, and its last finding stands for all further ones.
            last.is_fault |= is_fault;
        } else if !self.findings.contains(&finding) {
            if self.findings.len() == MOST_FINDINGS {
                finding.message += "; further findings are not listed";
            }
            self.findings.push(finding);
        }
    }
}

//! Collecting the findings of one resource.

use alloc::{format, string::String, vec::Vec};

use super::Finding;
use crate::Error;
use crate::container::{Fork, Resource};
use crate::encoding::Encoding;

/// A damaged table can have a fault in every entry.
const MOST_FINDINGS: usize = 1000;

/// A finding reads "`field` at byte `offset` `message`".
pub(crate) struct Report<'a> {
    /// The file of the resource, for what it refers to.
    pub fork: &'a Fork<'a>,
    pub resource: Resource<'a>,
    pub encoding: Encoding,
    findings: Vec<Finding>,
}

impl<'a> Report<'a> {
    pub fn new(fork: &'a Fork<'a>, resource: Resource<'a>, encoding: Encoding) -> Self {
        Self { fork, resource, encoding, findings: Vec::new() }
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

    pub fn into_findings(self) -> Vec<Finding> {
        self.findings
    }

    fn add(&mut self, is_fault: bool, field: String, offset: usize, message: String) {
        let (kind, id) = (self.resource.kind(), self.resource.id());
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

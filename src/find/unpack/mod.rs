//! Archives for the walk, with a bound on what they may unpack to.
//!
//! A small archive can unpack to terabytes, above all if it holds other archives. So all the archives
//! in one file of this computer draw on one *allowance* of bytes.

mod gzip;
mod spool;
mod zip;
mod zip_directory;

use alloc::{boxed::Box, rc::Rc};
use core::cell::Cell;
use std::io::{self, Read};

use super::Search;
use crate::container::{Data, File, Format, Members};
use crate::{Error, ErrorKind};
use spool::Spooled;

pub use spool::{Want, spool};

/// The most that one stream may unpack to, by default.
pub const LONGEST_STREAM: u64 = 4 << 30;
/// DEFLATE cannot do better than 1,032 to 1, so only streams within streams can exceed this.
const MOST_GROWTH: u64 = 1100;
const FREE_ALLOWANCE: u64 = 64 << 20;

pub const OVER_LIMIT: Error = Error::new(
    ErrorKind::LimitExceeded,
    "the unpacked data",
    "exceeds its limit (by default 1,100 times the file's size, or 4 GiB for one member), \
     so the rest is not read",
);

/// Unpacks the archives of one file of this computer.
#[derive(Clone)]
pub struct Unpacker {
    search: Rc<Search>,
    /// `None` once it has been overdrawn.
    allowance: Rc<Cell<Option<u64>>>,
    /// Members are unpacked to their end, even if they cannot hold resources.
    pub needs_whole_members: bool,
}

impl Unpacker {
    pub fn new(search: &Search, file_len: u64) -> Self {
        let by_size = file_len.saturating_mul(MOST_GROWTH).saturating_add(FREE_ALLOWANCE);
        Self {
            search: Rc::new(search.clone()),
            allowance: Rc::new(Cell::new(Some(search.unpack_limit.unwrap_or(by_size)))),
            needs_whole_members: false,
        }
    }

    /// The files in an archive. `None` if its format is not read.
    pub fn members(&self, format: Format, data: Data<'static>) -> Option<Members<'static>> {
        let members = match format {
            Format::Zip => zip::members(data, self.clone()),
            Format::Gzip => self.gunzip(&data),
            _ => return self.extract(format, &data),
        };
        Some(members.unwrap_or_else(|error| Box::new([Err(error.into())].into_iter())))
    }

    fn gunzip(&self, data: &Data<'static>) -> Result<Members<'static>, Error> {
        let spooled = self.unpack(gzip::decoder(data), &self.search.path.to_string_lossy())?;
        // What came before a fault is still listed.
        let fault = spooled.fault.map(|_| Err(damaged("the gzip stream").into()));
        Ok(Box::new(fault.into_iter().chain([Ok(File::new(spooled.data))])))
    }

    /// All that `data` unpacks to, if it is a sound gzip stream.
    pub fn whole_gzip(mut self, data: &Data<'static>) -> Option<Data<'static>> {
        if Format::of(data) != Ok(Some(Format::Gzip)) {
            return None;
        }
        self.needs_whole_members = true;
        let spooled = self.unpack(gzip::decoder(data), "").ok()?;
        spooled.is_whole.then_some(spooled.data)
    }

    /// Lets the caller's own extractor unpack an archive, out of the same allowance.
    fn extract(&self, format: Format, data: &Data<'static>) -> Option<Members<'static>> {
        let members = self.search.extractor.as_ref()?(format, data, self.longest_stream())?;
        let unpacker = self.clone();
        Some(Box::new(members.map(move |member| {
            let file = member?;
            for fork in [file.data_fork(), file.resource_fork()].into_iter().flatten() {
                unpacker.spend(fork.len())?;
            }
            Ok(file)
        })))
    }

    /// Reads the stream of a file with this name, as far as it is needed.
    fn unpack(&self, stream: impl Read, name: &str) -> Result<Spooled, Error> {
        let want = if self.needs_whole_members { Want::Anything } else { Want::for_name(name) };
        let spooled = spool(stream, want, self.longest_stream()).map_err(|_| {
            let problem = "could not be written; see TMPDIR";
            Error::new(ErrorKind::Unsupported, "a temporary file", problem)
        })?;
        self.spend(spooled.data.len())?;
        match &spooled.fault {
            Some(fault) if fault.kind() == io::ErrorKind::FileTooLarge => Err(OVER_LIMIT),
            _ => Ok(spooled),
        }
    }

    fn longest_stream(&self) -> u64 {
        let left = self.allowance.get().unwrap_or(0);
        left.min(self.search.unpack_limit.unwrap_or(LONGEST_STREAM))
    }

    fn spend(&self, len: u64) -> Result<(), Error> {
        let left = self.allowance.get().and_then(|left| left.checked_sub(len));
        self.allowance.set(left);
        if left.is_some() { Ok(()) } else { Err(OVER_LIMIT) }
    }

    fn is_spent(&self) -> bool {
        self.allowance.get().is_none()
    }
}

const fn damaged(subject: &'static str) -> Error {
    Error::invalid(subject, "is damaged or cut short")
}

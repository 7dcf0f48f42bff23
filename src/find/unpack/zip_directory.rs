//! The list of a zip archive's members, which the crate `rawzip` reads.

use alloc::{string::String, vec, vec::Vec};
use std::io;

use rawzip::extra_fields::ExtraFieldId;
use rawzip::{CompressionMethod, ZipArchive, ZipArchiveEntryWayfinder, ZipFileHeaderRecord};

use super::damaged;
use crate::Error;
use crate::container::Data;
use crate::date::DateTime;
use crate::encoding::decode_name;
use crate::find::Search;

/// The bytes of an archive, as `rawzip` reads them.
pub struct ZipBytes(pub Data<'static>);

impl rawzip::ReaderAt for ZipBytes {
    fn read_at(&self, buffer: &mut [u8], at: u64) -> io::Result<usize> {
        let len = self.0.len().saturating_sub(at).min(buffer.len() as u64) as usize;
        if len > 0 {
            self.0.read_at(at, &mut buffer[..len]).map_err(io::Error::other)?;
        }
        Ok(len)
    }
}

pub struct ZipMember {
    /// With `/` between its folders, and after the name of a folder.
    pub name: String,
    pub is_encrypted: bool,
    pub method: CompressionMethod,
    pub crc: u32,
    /// In seconds since 1904.
    pub modified: Option<i64>,
    /// Its place and its two sizes.
    pub wayfinder: ZipArchiveEntryWayfinder,
}

pub struct ZipDirectory {
    pub archive: ZipArchive<ZipBytes>,
    /// The members up to the first fault.
    pub members: Vec<ZipMember>,
    pub fault: Option<Error>,
}

pub fn read(data: Data<'static>, search: &Search) -> Result<ZipDirectory, Error> {
    let lost = damaged("the zip directory");
    let len = data.len();
    let mut buffer = vec![0; rawzip::MAX_CENTRAL_DIRECTORY_RECORD_SIZE];
    let located = rawzip::ZipLocator::new().locate_in_reader(ZipBytes(data), &mut buffer, len);
    let archive = located.map_err(|_| lost)?;
    let mut members = Vec::new();
    let mut records = archive.entries(&mut buffer);
    let is_sound = loop {
        match records.next_entry() {
            Ok(Some(record)) => members.push(member(&record, search)),
            Ok(None) => break true,
            Err(_) => break false,
        }
    };
    let is_whole = is_sound && members.len() as u64 >= archive.entries_hint();
    Ok(ZipDirectory { archive, members, fault: (!is_whole).then_some(lost) })
}

fn member(record: &ZipFileHeaderRecord<'_>, search: &Search) -> ZipMember {
    let time = record.last_modified_dos();
    let modified = DateTime::new(time.year().into(), time.month(), time.day())
        .and_then(|day| day.with_time(time.hour(), time.minute(), time.second()));
    ZipMember {
        name: name(record, search),
        is_encrypted: record.flags().is_encrypted(),
        method: record.compression_method(),
        crc: record.crc32(),
        modified: modified.ok().map(DateTime::mac_seconds),
        wayfinder: record.wayfinder(),
    }
}

fn name(record: &ZipFileHeaderRecord<'_>, search: &Search) -> String {
    let stored = record.file_path().as_bytes();
    if let Some(name) = unicode_path(record, stored) {
        return name.into();
    }
    // macOS writes UTF-8 without setting the flag that says so.
    match str::from_utf8(stored) {
        Ok(name) => name.into(),
        Err(_) if search.has_cp437_zip_names => yore::code_pages::CP437.decode(stored).into(),
        Err(_) => decode_name(stored, search.encoding),
    }
}

/// Info-ZIP's extra field: the version 1, the CRC of the `stored` name, and the name in UTF-8. If the
/// CRC differs, a program that did not know the field has renamed the member since.
fn unicode_path<'a>(record: &'a ZipFileHeaderRecord<'_>, stored: &[u8]) -> Option<&'a str> {
    let (_, field) =
        record.extra_fields().find(|&(id, _)| id == ExtraFieldId::INFO_ZIP_UNICODE_PATH)?;
    let (&crc, name) = field.strip_prefix(&[1])?.split_first_chunk()?;
    if name.is_empty() || u32::from_le_bytes(crc) != crc32fast::hash(stored) {
        return None;
    }
    str::from_utf8(name).ok()
}

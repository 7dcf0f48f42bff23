//! zip and gzip for the library's walk, with the bounds on what they may unpack to.

use std::cell::Cell;
use std::io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write};
use std::rc::Rc;

use flate2::bufread::GzDecoder;
use itlkit::container::{Data, File, Format, Members, Problem, limits};
use itlkit::encoding::Encoding;
use itlkit::{Error, ErrorKind};
use tempfile::SpooledTempFile;

use super::zip;

/// The most that one stream may unpack to.
pub const MAX_UNPACKED: u64 = 4 << 30;
/// DEFLATE cannot do better than 1,032 to 1, so only streams within streams can exceed this.
const MAX_RATIO: u64 = 1100;
const FREE_ALLOWANCE: u64 = 64 << 20;
/// More than this goes to a temporary file, which has no name and is gone when the program ends.
const MAX_IN_MEMORY: usize = 4 << 20;
const CHUNK_LEN: usize = 64 << 10;

/// Unpacks the archives of one file of this computer, out of one allowance.
#[derive(Clone)]
pub struct Unpacker {
    /// `None` once it has been overdrawn.
    allowance: Rc<Cell<Option<u64>>>,
    pub names: Encoding,
}

impl Unpacker {
    pub fn new(file_len: u64, names: Encoding) -> Self {
        let allowance = file_len.saturating_mul(MAX_RATIO).saturating_add(FREE_ALLOWANCE);
        Self { allowance: Rc::new(Cell::new(Some(allowance))), names }
    }

    pub fn members(&self, format: Format, data: Data<'static>) -> Option<Members<'static>> {
        let failed =
            |error: Error| -> Members<'static> { Box::new([Err(error.into())].into_iter()) };
        match format {
            Format::Zip => Some(zip::members(data, self.clone()).unwrap_or_else(failed)),
            Format::Gzip => Some(self.gunzip(data).unwrap_or_else(failed)),
            _ => None,
        }
    }

    fn gunzip(&self, data: Data<'static>) -> Result<Members<'static>, Error> {
        let spooled =
            self.unpack(GzipStreams(Some(GzDecoder::new(reader(data)))), Want::Container)?;
        // What came before a fault is still listed.
        let damaged = Error::new(ErrorKind::Invalid, "the gzip stream", "is damaged or cut short");
        let fault = spooled.fault.map(|_| Err(Problem::from(damaged)));
        Ok(Box::new(fault.into_iter().chain([Ok(File::new(spooled.data))])))
    }

    /// All that `data` unpacks to, if it is a sound gzip stream.
    pub fn whole_gzip(&self, data: &Data<'static>) -> Option<Data<'static>> {
        Format::of(data).ok().filter(|&format| format == Some(Format::Gzip))?;
        let stream = GzipStreams(Some(GzDecoder::new(reader(data.clone()))));
        self.unpack(stream, Want::Anything).ok().filter(|it| it.is_whole).map(|it| it.data)
    }

    pub fn unpack(&self, stream: impl Read, want: Want) -> Result<Spooled, Error> {
        let unwritable = Error::new(
            ErrorKind::Unsupported,
            "a temporary file",
            "could not be written; see TMPDIR",
        );
        let spooled = spool(stream, want, self.allowance.get().unwrap_or(0).min(MAX_UNPACKED))
            .map_err(|_| unwritable)?;
        self.spend(spooled.data.len())?;
        match &spooled.fault {
            Some(fault) if fault.kind() == io::ErrorKind::FileTooLarge => Err(over_limit()),
            _ => Ok(spooled),
        }
    }

    pub fn spend(&self, len: u64) -> Result<(), Error> {
        let left = self.allowance.get().and_then(|left| left.checked_sub(len));
        self.allowance.set(left);
        left.map(drop).ok_or(over_limit())
    }

    pub fn is_spent(&self) -> bool {
        self.allowance.get().is_none()
    }
}

fn over_limit() -> Error {
    let problem = "exceeds the limit of 4 GiB, or of 1,100 times the file's size";
    Error::new(ErrorKind::LimitExceeded, "the unpacked data", problem)
}

/// What a stream is read for.
#[derive(Clone, Copy, PartialEq)]
pub enum Want {
    /// If its start is that of no container, the rest is left unread.
    Container,
    /// It may be one bare resource, whatever it holds.
    Anything,
}

impl Want {
    pub fn new(may_be_bare: bool) -> Self {
        if may_be_bare { Self::Anything } else { Self::Container }
    }
}

pub struct Spooled {
    pub data: Data<'static>,
    /// The stream was read to its end.
    pub is_whole: bool,
    /// What stopped it, unless that was only that its start is no container.
    pub fault: Option<io::Error>,
}

/// Copies a stream to where it can be read in any order.
pub fn spool(mut stream: impl Read, want: Want, limit: u64) -> io::Result<Spooled> {
    let mut chunk = Vec::new();
    let mut read = stream.by_ref().take(2 * limits::PREAMBLE as u64).read_to_end(&mut chunk);
    let is_short = chunk.len() < 2 * limits::PREAMBLE;
    if is_short || want == Want::Container && !Format::may_start_with(&chunk) {
        return Ok(Spooled {
            data: chunk.into(),
            is_whole: is_short && read.is_ok(),
            fault: read.err(),
        });
    }
    let (mut file, mut len) = (SpooledTempFile::new(MAX_IN_MEMORY), 0);
    while !chunk.is_empty() {
        len += chunk.len() as u64;
        // Disk images are mostly zeros, which need take no room.
        if file.is_rolled() && chunk.iter().fold(0, |any, byte| any | byte) == 0 {
            file.seek(SeekFrom::Start(len))?;
        } else {
            file.write_all(&chunk)?;
        }
        chunk.clear();
        if len > limit {
            read =
                Err(io::Error::new(io::ErrorKind::FileTooLarge, "it exceeds the limit of 4 GiB"));
        } else if read.is_ok() {
            read = stream.by_ref().take(CHUNK_LEN as u64).read_to_end(&mut chunk);
        }
    }
    file.set_len(len)?;
    Ok(Spooled { data: Data::from_reader(file)?, is_whole: read.is_ok(), fault: read.err() })
}

pub fn reader(data: Data<'static>) -> impl BufRead {
    BufReader::with_capacity(CHUNK_LEN.min(data.len() as usize + 1), DataReader { data, at: 0 })
}

struct DataReader {
    data: Data<'static>,
    at: u64,
}

impl Read for DataReader {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let len = (self.data.len() - self.at).min(buffer.len() as u64) as usize;
        self.data.read_at(self.at, &mut buffer[..len]).map_err(io::Error::other)?;
        self.at += len as u64;
        Ok(len)
    }
}

/// gzip streams one after another, up to the padding that old transfers leave behind them.
struct GzipStreams<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for GzipStreams<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut decoder) = self.0.take() {
            let len = decoder.read(buffer)?;
            if len > 0 || buffer.is_empty() {
                self.0 = Some(decoder);
                return Ok(len);
            }
            let mut rest = decoder.into_inner();
            self.0 = rest.fill_buf()?.starts_with(&[0x1F]).then(|| GzDecoder::new(rest));
        }
        Ok(0)
    }
}

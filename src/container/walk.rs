//! Going through a file and everything inside it.

use alloc::{boxed::Box, format, string::String, vec, vec::Vec};
use core::{fmt, iter};

use super::data::over_limit;
use super::volume::{self, hfs, mfs, partition};
use super::wrapper::{apple_single, bin_hex, disk_copy, mac_binary};
use super::{Data, File, Format, Problem, limits};
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// The files directly inside one container, with paths that start there.
pub type Members<'a> = Box<dyn Iterator<Item = Result<File<'a>, Problem>> + 'a>;

type Unpacker<'a> = Box<dyn FnMut(Format, Data<'a>) -> Option<Members<'a>> + 'a>;

/// An iterator over a file and the files inside it, at any depth, in their containers' order.
///
/// A file that is only a container is replaced by its contents. An `Err` spoils only the place that
/// it names, so keep iterating.
///
/// # Example
///
/// ```no_run
/// use itlkit::container::{Data, File, Walk};
///
/// let image = Data::from_reader(std::fs::File::open("System 7.5.dsk")?)?;
/// for found in Walk::new(File::new(image)) {
///     match found {
///         Ok(file) => println!("{}: {} resources", file.path(), file.resources()?.iter().len()),
///         Err(problem) => eprintln!("{problem}"),
///     }
/// }
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Walk<'a> {
    /// The containers that are open, outermost first, each with its path.
    open: Vec<(String, Members<'a>)>,
    /// How many of them only stand for the outermost file: itself, and gzip around it.
    outermost: usize,
    encoding: Encoding,
    unpacker: Option<Unpacker<'a>>,
}

impl<'a> Walk<'a> {
    /// The error for an outermost file that is no container at all.
    pub const UNRECOGNISED: Error = Error::new(
        ErrorKind::Unsupported,
        "the file",
        "is not a resource fork, wrapper, archive or disk image of a known format",
    );

    /// Starts at `file`.
    pub fn new(file: File<'a>) -> Self {
        let open = vec![(String::new(), one(Ok(file)))];
        Self { open, outermost: 1, encoding: Encoding::ROMAN, unpacker: None }
    }

    /// Sets the encoding of the names on volumes. The default is Mac OS Roman.
    pub fn with_encoding(self, encoding: Encoding) -> Self {
        Self { encoding, ..self }
    }

    /// Offers `unpacker` each file of a format that is recognised but not read, such as zip. It
    /// answers `None` for those that it does not read either.
    pub fn with_unpacker(
        self,
        unpacker: impl FnMut(Format, Data<'a>) -> Option<Members<'a>> + 'a,
    ) -> Self {
        Self { unpacker: Some(Box::new(unpacker)), ..self }
    }

    /// Queues what is inside `file`, and gives it back unless it is nothing but a container.
    fn enter(&mut self, mut file: File<'a>) -> Option<File<'a>> {
        let is_outermost = self.open.len() == self.outermost;
        let contents = match file.data.clone().and_then(|data| Ok((format_of(&file, &data)?, data)))
        {
            Err(error) => one(Err(error.into())),
            Ok((None, data)) if is_outermost && !file.has_resource_fork() && !data.is_empty() => {
                self.open.push((file.path, one(Err(Self::UNRECOGNISED.into()))));
                return None;
            }
            Ok((None, _)) => match text_in_place_of_fork(&mut file) {
                Some(warning) => one(Err(warning)),
                None => return Some(file),
            },
            Ok((Some(format), data)) => match self.members(format, data, &file) {
                Some(members) if !file.has_resource_fork() => {
                    self.outermost += usize::from(is_outermost && format == Format::Gzip);
                    self.open.push((file.path, members));
                    return None;
                }
                Some(members) => members,
                None => {
                    let has_more = file.has_resource_fork() && format != Format::Ndif;
                    one(Err(Problem::unread(format, has_more || !file.path.is_empty())))
                }
            },
        };
        self.open.push((file.path.clone(), contents));
        Some(file)
    }

    fn members(&mut self, format: Format, data: Data<'a>, outer: &File<'a>) -> Option<Members<'a>> {
        if self.open.len() > limits::NESTING {
            let error = over_limit("the nesting of containers", "exceeds the limit of 10");
            return Some(one(Err(error.into())));
        }
        let as_resources = |data, notation| {
            let file = File::from_forks(Ok(Data::default()), Ok(data));
            Ok(one(Ok(File { notation, finder_info: outer.finder_info, ..file })))
        };
        let members = match format {
            Format::MacFork | Format::IigsFork => as_resources(data, None),
            Format::Rez | Format::Compressed => as_resources(data, Some(format)),
            Format::AppleSingle | Format::AppleDouble => apple_single::open(&data).map(Ok).map(one),
            Format::MacBinary => mac_binary::open(&data).map(Ok).map(one),
            Format::BinHex => bin_hex::open(data),
            Format::DiskCopy => disk_copy::open(&data),
            Format::PartitionMap => partition::open(data),
            Format::Hfs => hfs::open(data, self.encoding),
            Format::Mfs => mfs::open(data, self.encoding),
            _ => return self.unpacker.as_mut()?(format, data),
        };
        Some(members.unwrap_or_else(|error| one(Err(error.into()))))
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Result<File<'a>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let (outer_path, members) = self.open.last_mut()?;
            match members.next() {
                None => drop(self.open.pop()),
                Some(Err(mut problem)) => {
                    prefix(outer_path, &mut problem.path);
                    return Some(Err(problem));
                }
                Some(Ok(mut file)) => {
                    prefix(outer_path, &mut file.path);
                    if let Some(file) = self.enter(file) {
                        return Some(Ok(file));
                    }
                }
            }
        }
    }
}

impl fmt::Debug for Walk<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Walk").field("depth", &self.open.len()).finish_non_exhaustive()
    }
}

fn one<'a>(item: Result<File<'a>, Problem>) -> Members<'a> {
    Box::new(iter::once(item))
}

fn prefix(outer: &str, path: &mut String) {
    if !outer.is_empty() {
        *path = if path.is_empty() { outer.into() } else { format!("{outer}:{path}") };
    }
}

fn format_of(file: &File<'_>, data: &Data<'_>) -> Result<Option<Format>, Error> {
    if data.is_empty() {
        return Ok(None);
    }
    let is_named = !file.path.is_empty();
    let format = Format::recognise(data, is_named)?;
    // A compressed NDIF image can start as its volume does; only a whole one is that volume.
    let may_be_ndif = match format {
        Some(Format::Hfs) => !volume::is_whole(data),
        Some(_) => false,
        None => !is_named || file.creator().is_none_or(|creator| creator == *b"ddsk"),
    };
    let has_block_map = || {
        let is_block_map = |kind| kind == ResourceType(*b"bcem").into();
        file.resources().is_ok_and(|fork| fork.iter().any(|entry| is_block_map(entry.kind())))
    };
    Ok(if may_be_ndif && has_block_map() { Some(Format::Ndif) } else { format })
}

/// Some programs keep plain text in the resource fork. That is odd, but it is no damage.
fn text_in_place_of_fork(file: &mut File<'_>) -> Option<Problem> {
    let is_text = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
    let fork = file.resource_fork.as_ref().ok().filter(|_| file.notation.is_none())?;
    let head = fork.clamped(0, 16).into_bytes().ok()?;
    file.holds_text = !head.is_empty() && head.iter().all(is_text);
    let error = Error::invalid("the resource fork", "holds text, not resources");
    file.holds_text.then(|| Problem::warning("", error))
}

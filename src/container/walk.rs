//! Going through a file and everything inside it.
//!
//! The walk keeps a stack of the containers that are open, and takes the next file from the
//! innermost. If that file is a container too, it goes on the stack. Nothing recurses.

use alloc::{boxed::Box, format, string::String, vec, vec::Vec};
use core::{fmt, iter};

use super::data::over_limit;
use super::file::Notation;
use super::recognise::{Surroundings, recognise};
use super::volume::pro_dos::{self, HoleBudget};
use super::volume::{self, hfs, mfs, partition};
use super::wrapper::{apple_single, bin_hex, disk_copy, mac_binary, two_img};
use super::{Data, File, Format, Problem, limits};
use crate::encoding::Encoding;
use crate::resource::ResourceType;
use crate::{Error, ErrorKind};

/// The files directly inside one container, with paths that start there.
pub type Members<'a> = Box<dyn Iterator<Item = Result<File<'a>, Problem>> + 'a>;

type UnpackFn<'a> = Box<dyn FnMut(Format, Data<'a>) -> Option<Members<'a>> + 'a>;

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
    /// The containers that are open, outermost first.
    open: Vec<OpenContainer<'a>>,
    /// How many of them only stand for the outermost file: itself, and gzip around it.
    outermost: usize,
    encoding: Encoding,
    unpacker: Option<UnpackFn<'a>>,
    is_catalogue: bool,
    holes: HoleBudget,
}

struct OpenContainer<'a> {
    path: String,
    members: Members<'a>,
}

/// What a look into a file's data fork finds.
enum Inside<'a> {
    /// Ordinary data.
    Nothing,
    /// Something to report.
    Problem(Problem),
    /// Other files.
    Members(Members<'a>),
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
        Self {
            open: vec![OpenContainer { path: String::new(), members: one(Ok(file)) }],
            outermost: 1,
            encoding: Encoding::ROMAN,
            unpacker: None,
            is_catalogue: false,
            holes: HoleBudget::new(),
        }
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

    /// Gives the files as their volumes and archives list them, for a catalogue.
    ///
    /// A container then comes before its contents and is not replaced by them. A data fork that
    /// holds resources, such as DeRez text, stays a data fork.
    pub fn cataloguing(self) -> Self {
        Self { is_catalogue: true, ..self }
    }

    /// Queues what is inside `file`, and gives it back unless its contents replace it.
    fn enter(&mut self, mut file: File<'a>) -> Option<File<'a>> {
        let inside = self.look_inside(&mut file);
        let is_replaced = match &inside {
            Inside::Nothing => false,
            Inside::Problem(problem) => problem.error() == Self::UNRECOGNISED,
            Inside::Members(_) => !file.has_resource_fork(),
        };
        let is_given = if self.is_catalogue {
            // A bare stream, such as a partition, is no file, unless it is all that we were given.
            let is_only_file = file.path.is_empty() && matches!(inside, Inside::Nothing);
            file.is_catalogued || file.has_resource_fork() || is_only_file
        } else {
            !is_replaced
        };
        let members = match inside {
            Inside::Nothing => return is_given.then_some(file),
            Inside::Problem(problem) => one(Err(problem)),
            Inside::Members(members) => members,
        };
        self.open.push(OpenContainer { path: file.path.clone(), members });
        is_given.then_some(file)
    }

    fn look_inside(&mut self, file: &mut File<'a>) -> Inside<'a> {
        let is_outermost = self.open.len() == self.outermost;
        let data = match file.data_fork() {
            Ok(data) => data,
            Err(error) => return Inside::Problem(error.into()),
        };
        let format = match format_of(file, &data) {
            Ok(Some(format)) => format,
            Ok(None) if is_outermost && !file.has_resource_fork() && !data.is_empty() => {
                return Inside::Problem(Self::UNRECOGNISED.into());
            }
            Ok(None) if self.is_catalogue => return Inside::Nothing,
            Ok(None) => return check_for_text_in_fork(file),
            Err(error) => return Inside::Problem(error.into()),
        };
        if self.is_catalogue && notation_of(format).is_some() {
            return Inside::Nothing;
        }
        let Some(members) = self.members(format, data, file) else {
            // It is only a warning if the user still gets something: other files, or this one's
            // resources. Those of an NDIF image are merely its block map.
            let has_resources = file.has_resource_fork() && format != Format::Ndif;
            let is_warning = has_resources || !file.path.is_empty();
            return Inside::Problem(Problem::unread(format, is_warning));
        };
        if is_outermost && format == Format::Gzip && !file.has_resource_fork() {
            self.outermost += 1;
        }
        Inside::Members(members)
    }

    /// The files in `data`, which is the data fork of `outer`. `None` if the format is not read.
    fn members(&mut self, format: Format, data: Data<'a>, outer: &File<'a>) -> Option<Members<'a>> {
        if self.open.len() > limits::NESTING {
            let error = over_limit("the nesting of containers", "exceeds the limit of 10");
            return Some(one(Err(error.into())));
        }
        if let Some(notation) = notation_of(format) {
            // A data fork that holds resources becomes the resource fork of a file of that name.
            let file = File::from_forks(Ok(Data::default()), Ok(data));
            return Some(one(Ok(File { notation, info: outer.info, ..file })));
        }
        let members = match format {
            Format::AppleSingle | Format::AppleDouble => apple_single::open(&data).map(Ok).map(one),
            Format::MacBinary => mac_binary::open(&data).map(Ok).map(one),
            Format::BinHex => bin_hex::open(data),
            Format::DiskCopy => disk_copy::open(&data),
            Format::TwoImg => two_img::open(&data),
            Format::PartitionMap => partition::open(data),
            Format::Hfs => hfs::open(data, self.encoding),
            Format::Mfs => mfs::open(data, self.encoding),
            Format::ProDos => pro_dos::open(data, self.holes.clone()),
            _ => return self.unpacker.as_mut()?(format, data),
        };
        Some(members.unwrap_or_else(|error| one(Err(error.into()))))
    }
}

impl<'a> Iterator for Walk<'a> {
    type Item = Result<File<'a>, Problem>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let innermost = self.open.last_mut()?;
            match innermost.members.next() {
                None => {
                    self.open.pop();
                }
                Some(Err(mut problem)) => {
                    prefix(&innermost.path, &mut problem.path);
                    return Some(Err(problem));
                }
                Some(Ok(mut file)) => {
                    prefix(&innermost.path, &mut file.path);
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

/// Makes `path`, which starts at a container, start where that container's path does.
fn prefix(outer: &str, path: &mut String) {
    if !outer.is_empty() {
        *path = if path.is_empty() { outer.into() } else { format!("{outer}:{path}") };
    }
}

/// How a format writes down resources, if it holds these and not files.
const fn notation_of(format: Format) -> Option<Notation> {
    match format {
        Format::MacFork | Format::IigsFork => Some(Notation::Fork),
        Format::Rez => Some(Notation::Rez),
        Format::Compressed => Some(Notation::Compressed),
        Format::IigsFont => Some(Notation::IigsFont),
        _ => None,
    }
}

/// The format of `data`, the data fork of `file`. Only NDIF needs the rest of the file.
fn format_of(file: &File<'_>, data: &Data<'_>) -> Result<Option<Format>, Error> {
    if data.is_empty() {
        return Ok(None);
    }
    let surroundings = Surroundings::of_path(&file.path);
    let format = recognise(data, surroundings)?;
    let may_be_ndif = match format {
        // A compressed NDIF image can start as its volume does; only a whole one is that volume.
        Some(Format::Hfs) => !volume::is_whole(data),
        Some(_) => false,
        // The creator spares us opening the resource fork of every file on a disk.
        None => {
            surroundings == Surroundings::Alone
                || file.creator().is_none_or(|code| code == *b"ddsk")
        }
    };
    if may_be_ndif && has_ndif_block_map(file) {
        return Ok(Some(Format::Ndif));
    }
    Ok(format)
}

fn has_ndif_block_map(file: &File<'_>) -> bool {
    let block_map = ResourceType(*b"bcem").into();
    file.resources().is_ok_and(|fork| fork.iter().any(|resource| resource.kind() == block_map))
}

/// Some programs keep plain text in the resource fork. That is odd, but it is no damage.
fn check_for_text_in_fork<'a>(file: &mut File<'a>) -> Inside<'a> {
    /// The length of a fork's header, which always has zeros in it.
    const SAMPLE_LEN: u64 = 16;
    let is_text = |byte: &u8| !byte.is_ascii_control() || byte.is_ascii_whitespace();
    let sample = file.resource_fork().and_then(|fork| fork.clamped(0, SAMPLE_LEN).into_bytes());
    let holds_text = sample.is_ok_and(|sample| !sample.is_empty() && sample.iter().all(is_text));
    if !holds_text || file.notation != Notation::Fork {
        return Inside::Nothing;
    }
    file.notation = Notation::Text;
    let error = Error::invalid("the resource fork", "holds text, not resources");
    Inside::Problem(Problem::warning("", error))
}

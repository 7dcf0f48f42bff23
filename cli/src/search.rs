//! The options of every command that reads resources from a path, and the search that they make.

use std::path::Path;
use std::str::FromStr;

use anyhow::Result;
use itlkit::container::{Fork, ResourceKind};
use itlkit::encoding::Encoding;
use itlkit::find::{Diagnostic, FoundFile, Search};

use crate::failure::tell;
use crate::type_arg::resource_kind;
use crate::{progress, target, unar};

// How to read disks and archives. A doc comment would replace the command's help.
#[derive(Clone, Copy, Debug, clap::Args)]
pub struct ReadArgs {
    /// The Mac encoding of the names of files and resources; or cp437, for a zip from Windows
    #[arg(long, visible_alias = "encoding", value_name = "ENCODING", default_value = "roman")]
    pub names: NameEncoding,
    /// Let the program unar unpack StuffIt, Compact Pro and other archives
    #[arg(long)]
    pub unar: bool,
    /// The most that the archives in one file may unpack to, such as 2G [default: 1,100 times its size]
    #[arg(long, value_name = "SIZE", value_parser = byte_count)]
    pub unpack_limit: Option<u64>,
}

impl ReadArgs {
    /// A search of `path`, which from now on no output may replace.
    pub fn search(
        &self,
        path: &Path,
        inner: Option<&str>,
        bare_kind: Option<ResourceKind>,
    ) -> Result<Search> {
        target::protect(path)?;
        let encoding = self.names.mac();
        let mut search = Search::new(path)
            .with_encoding(encoding)
            .on_notice(tell)
            .on_open(|place| progress::set(format!("reading {place}")));
        if self.names == NameEncoding::Cp437 {
            search = search.with_cp437_zip_names();
        }
        if let Some(inner) = inner {
            search = search.inside(inner);
        }
        if let Some(kind) = bare_kind {
            search = search.with_bare_type(kind);
        }
        if let Some(limit) = self.unpack_limit {
            search = search.with_unpack_limit(limit);
        }
        if self.unar {
            search = search.with_extractor(move |format, data, limit| {
                unar::members(format, data, limit, encoding)
            });
        }
        Ok(search)
    }
}

// The same, for the commands that pick a file. A doc comment would replace the command's help.
#[derive(Debug, clap::Args)]
pub struct FileArgs {
    /// The file inside the disk or archive
    #[arg(long = "in", value_name = "INNER_PATH")]
    pub inner: Option<String>,
    /// The type of a bare resource whose file name does not tell it
    #[arg(long = "type", value_name = "TYPE", value_parser = resource_kind)]
    pub bare_kind: Option<ResourceKind>,
    #[command(flatten)]
    pub read: ReadArgs,
}

impl FileArgs {
    pub fn search(&self, path: &Path) -> Result<Search> {
        self.read.search(path, self.inner.as_deref(), self.bare_kind)
    }
}

/// What can be read of a file's resources, for a command that goes on to the next file whatever is
/// wrong with this one.
pub fn readable_resources(
    file: &FoundFile,
    mut note: impl FnMut(&Diagnostic),
) -> Option<Fork<'static>> {
    let fork = file.resources().inspect_err(&mut note).ok()?;
    for fault in file.damage(&fork) {
        note(&fault);
    }
    Some(fork)
}

/// The value of `--names`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum NameEncoding {
    Mac(Encoding),
    /// Zip's own set, for the names of its members alone.
    Cp437,
}

impl NameEncoding {
    /// The encoding of the names on volumes and in forks.
    pub const fn mac(self) -> Encoding {
        match self {
            Self::Mac(encoding) => encoding,
            Self::Cp437 => Encoding::ROMAN,
        }
    }
}

impl Default for NameEncoding {
    fn default() -> Self {
        Self::Mac(Encoding::ROMAN)
    }
}

impl FromStr for NameEncoding {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        if ["cp437", "ibm437", "437"].iter().any(|known| known.eq_ignore_ascii_case(name)) {
            return Ok(Self::Cp437);
        }
        mac_encoding(name).map(Self::Mac).map_err(|known| known + " and cp437")
    }
}

/// An encoding by our name for it, or as iconv spells it: `MacCyrillic`, `macintosh`.
pub fn mac_encoding(name: &str) -> Result<Encoding, String> {
    let name = name.to_lowercase();
    if name == "macintosh" {
        return Ok(Encoding::ROMAN_EURO);
    }
    name.strip_prefix("mac").unwrap_or(&name).parse().map_err(|_| {
        let known: Vec<&str> = Encoding::all().map(Encoding::name).collect();
        format!("the encodings are {}", known.join(", "))
    })
}

/// A number of bytes, which may end in K, M, G or T for powers of 1,024.
pub fn byte_count(text: &str) -> Result<u64, &'static str> {
    const EXPECTED: &str = "expected a size, such as 500M or 2G";
    let unit_at = text.find(|character: char| !character.is_ascii_digit()).unwrap_or(text.len());
    let (digits, unit) = text.split_at(unit_at);
    let shift = match unit.trim().to_lowercase().trim_end_matches('b').trim_end_matches('i') {
        "" => 0,
        "k" => 10,
        "m" => 20,
        "g" => 30,
        "t" => 40,
        _ => return Err(EXPECTED),
    };
    digits.parse::<u64>().ok().and_then(|count| count.checked_mul(1 << shift)).ok_or(EXPECTED)
}

#[test]
fn sizes_take_units() {
    assert_eq!(["7", "2k", "3 MiB", "1GB"].map(byte_count), [7, 2048, 3 << 20, 1 << 30].map(Ok));
    assert!(["", "G", "1.5G", "99999999999T"].iter().all(|text| byte_count(text).is_err()));
}

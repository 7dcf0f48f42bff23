//! What a search has to say: errors, warnings and notes, each about one place.

use alloc::{boxed::Box, format, string::String, vec::Vec};
use core::fmt::{self, Display};

use super::Place;
use crate::Error;
use crate::container::Format;

/// How many files or faults one message lists.
pub(super) const MOST_LISTED: usize = 8;

/// An error, a warning or a note about one place. The message is for people and may change.
#[derive(Clone)]
pub struct Diagnostic(Box<DiagnosticParts>);

#[derive(Clone)]
struct DiagnosticParts {
    place: Place,
    message: String,
    severity: Severity,
    remedy: Option<Remedy>,
    cause: Option<Error>,
    unread_format: Option<Format>,
}

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// A choice was made that the user may want to know of.
    Note,
    /// Something is odd or was passed over, but what was asked for could be read.
    Warning,
    /// What lies at this place could not be read.
    Error,
}

/// What would help. A program can put this in terms of its own options.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Remedy {
    /// If the file is one bare resource, [tell its type](super::Search::with_bare_type).
    TellType,
    /// The file has many resources, so [ask for one](super::Search::resource) by type and ID.
    TellTypeAndId,
    /// [Name](super::Search::inside) one of these files.
    ChooseFile(String),
    /// [Name](super::Search::inside) one of these System files, if the wrong one was taken.
    ChooseSystemFile(String),
    /// Look at [what is there](super::Search::files).
    List,
    /// Name no file inside, since this path holds none.
    DropInnerPath,
    /// Unpack the file with this program.
    OpenWith(&'static str),
    /// [Raise the limit](super::Search::with_unpack_limit) on what archives unpack to.
    RaiseUnpackLimit,
}

impl Diagnostic {
    /// An error whose `message` is a whole sentence, and names the place itself.
    pub(super) fn new(place: &Place, message: String) -> Self {
        Self(Box::new(DiagnosticParts {
            place: place.clone(),
            message,
            severity: Severity::Error,
            remedy: None,
            cause: None,
            unread_format: None,
        }))
    }

    /// An error that reads "`place`: `problem`".
    pub(super) fn at(place: &Place, problem: impl Display) -> Self {
        Self::new(place, format!("{place}: {problem}"))
    }

    pub(super) fn of_error(place: &Place, error: Error) -> Self {
        let mut this = Self::at(place, error);
        this.0.cause = Some(error);
        this
    }

    pub(super) fn with_severity(mut self, severity: Severity) -> Self {
        self.0.severity = severity;
        self
    }

    pub(super) fn with_remedy(mut self, remedy: Remedy) -> Self {
        self.0.remedy = Some(remedy);
        self
    }

    pub(super) fn with_unread_format(mut self, format: Format) -> Self {
        self.0.unread_format = Some(format);
        self.0.remedy = format.opened_by().map(Remedy::OpenWith);
        self
    }

    /// Where it is.
    pub fn place(&self) -> &Place {
        &self.0.place
    }

    /// What is the matter and where, without the severity and the remedy.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// Whether something could not be read.
    pub fn is_error(&self) -> bool {
        self.0.severity == Severity::Error
    }

    /// What would help, if anything is known to.
    pub fn remedy(&self) -> Option<&Remedy> {
        self.0.remedy.as_ref()
    }

    /// The fault in the bytes, if that is the matter. The message includes it.
    pub fn error(&self) -> Option<Error> {
        self.0.cause
    }

    /// The format, if the matter is that it is recognised but not read.
    pub fn unread_format(&self) -> Option<Format> {
        self.0.unread_format
    }
}

impl Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.severity() == Severity::Warning {
            f.write_str("warning: ")?;
        }
        f.write_str(self.message())?;
        match self.remedy() {
            Some(remedy) => write!(f, "; {remedy}"),
            None => Ok(()),
        }
    }
}

/// With the message, since this is what `unwrap` and a failed `main` print.
impl fmt::Debug for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl core::error::Error for Diagnostic {}

impl Display for Remedy {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::TellType => f.write_str("if it is one bare resource, give its type"),
            Self::TellTypeAndId => f.write_str("give a type and an ID"),
            Self::ChooseFile(files) => write!(f, "pick one: {files}"),
            Self::ChooseSystemFile(files) => write!(f, "the other System files are {files}"),
            Self::List => f.write_str("list it to see what it has"),
            Self::DropInnerPath => f.write_str("name no file inside it"),
            Self::OpenWith(program) => write!(f, "open it with {program}"),
            Self::RaiseUnpackLimit => f.write_str("the limit can be raised"),
        }
    }
}

/// A name with its control characters as `\xHH`. Names may hold returns, tabs and zero bytes, which
/// would break the lines and columns of a message or a listing.
pub fn on_one_line(name: &str) -> String {
    let mut line = String::with_capacity(name.len());
    for character in name.chars() {
        if character.is_control() {
            line += &format!("\\x{:02X}", u32::from(character));
        } else {
            line.push(character);
        }
    }
    line
}

/// The first few of these names, for a message.
pub(super) fn listed(names: &[String]) -> String {
    let shown: Vec<String> = names.iter().take(MOST_LISTED).map(|name| on_one_line(name)).collect();
    match names.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

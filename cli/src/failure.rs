//! Messages on standard error, and the exit status.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;

use itlkit::find::{Diagnostic, Remedy, Severity};
use itlkit::resource::ResourceType;

use crate::output::escape_controls;
use crate::progress;

const BAD_INPUT: u8 = 1;
const BAD_USAGE: u8 = 2;

/// Bad usage that `clap` cannot see. The exit status is 2.
#[derive(Debug)]
pub struct Usage(pub String);

impl Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for Usage {}

/// Tells the user something that does not stop the work.
pub fn notice(message: impl Display) {
    let line = format!("itlkit: {message}\n");
    progress::erase();
    // With standard error gone there is nobody left to tell.
    let _ = io::stderr().write_all(&escape_controls(line.as_bytes()));
}

/// The same for what a search of files has to say.
pub fn tell(diagnostic: &Diagnostic) {
    notice(in_our_words(diagnostic));
}

/// A diagnostic, with its remedy in terms of this program's options.
fn in_our_words(diagnostic: &Diagnostic) -> String {
    let level = if diagnostic.severity() == Severity::Warning { "warning: " } else { "" };
    let message = diagnostic.message();
    let advice = match diagnostic.remedy() {
        None => return format!("{level}{message}"),
        Some(Remedy::TellType) => "if it is one bare resource, give its --type".into(),
        Some(Remedy::TellTypeAndId) => "give a TYPE and an ID (`itlkit ls` lists them)".into(),
        Some(Remedy::ChooseFile(files)) => format!("pick one with --in: {files}"),
        Some(Remedy::ChooseSystemFile(files)) => format!("--in picks another System file: {files}"),
        Some(Remedy::List) => "`itlkit ls` lists what it has".into(),
        Some(Remedy::DropInnerPath) => "put --in after the --from of its disk or archive".into(),
        Some(Remedy::OpenWith("unar")) => "open it with unar, which --unar does for you".into(),
        Some(Remedy::RaiseUnpackLimit) => {
            "raise it with --unpack-limit, such as --unpack-limit 8G".into()
        }
        Some(other) => other.to_string(),
    };
    format!("{level}{message}; {advice}")
}

/// Tells the error that ended the work, and gives the exit status for it.
pub fn report(error: &anyhow::Error) -> ExitCode {
    let mut parts = Vec::new();
    let mut status = BAD_INPUT;
    let mut faulty_resource = None;
    for cause in error.chain() {
        // The reader has had enough, as `head` does. That is no failure.
        if cause
            .downcast_ref::<io::Error>()
            .is_some_and(|it| it.kind() == io::ErrorKind::BrokenPipe)
        {
            return ExitCode::SUCCESS;
        }
        let diagnostic = cause.downcast_ref::<Diagnostic>();
        parts.push(diagnostic.map_or_else(|| cause.to_string(), in_our_words));
        if diagnostic.and_then(Diagnostic::remedy) == Some(&Remedy::TellTypeAndId) {
            status = BAD_USAGE;
        }
        let fault = cause.downcast_ref().copied().or(diagnostic.and_then(Diagnostic::error));
        faulty_resource =
            faulty_resource.or(fault.and_then(|fault: itlkit::Error| fault.resource()));
    }
    notice(parts.join(": "));
    if faulty_resource == Some(ResourceType::ITLX) {
        notice("--no-supplement goes on with Apple's fields alone");
    }
    ExitCode::from(if error.is::<Usage>() { BAD_USAGE } else { status })
}

/// `1 fault` or `2 faults`.
pub fn counted(count: usize, one: &str, many: &str) -> String {
    format!("{count} {}", if count == 1 { one } else { many })
}

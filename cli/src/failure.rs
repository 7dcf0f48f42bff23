//! Messages on standard error, and the exit status.

use std::fmt::{self, Display};
use std::io::{self, Write};
use std::process::ExitCode;

use itlkit::resource::ResourceType;

use crate::output::escape_controls;
use crate::progress;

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

pub fn report(error: &anyhow::Error) -> ExitCode {
    let mut causes = error.chain().filter_map(|cause| cause.downcast_ref::<io::Error>());
    if causes.any(|cause| cause.kind() == io::ErrorKind::BrokenPipe) {
        return ExitCode::SUCCESS;
    }
    notice(format_args!("{error:#}"));
    let mut faults = error.chain().filter_map(|cause| cause.downcast_ref::<itlkit::Error>());
    if faults.any(|fault| fault.resource() == Some(ResourceType::ITLX)) {
        notice("--no-supplement goes on with Apple's fields alone");
    }
    ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
}

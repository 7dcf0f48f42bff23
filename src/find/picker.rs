//! Choosing one file among those of a disk, an archive or a folder.
//!
//! The file whose path fits best wins, and among equals the System file. If that still leaves
//! several, System files are ranked, and other files are an error: we do not guess.

use alloc::{format, string::String, vec::Vec};

use super::diagnostic::{MOST_LISTED, listed};
use super::inner_path::{Fit, split_path};
use super::{Diagnostic, FoundFile, Place, Remedy, Search, Severity, on_one_line};

/// How many faults are kept in case one turns out to matter.
const MOST_FAULTS: usize = MOST_LISTED * MOST_LISTED;

/// What decides between files, the weightiest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub fit: Fit,
    pub is_system: bool,
    /// It is a System file in the folder that its volume starts up from.
    is_blessed: bool,
    has_system_name: bool,
}

impl Rank {
    fn of(file: &FoundFile, fit: Fit) -> Self {
        let (_, name) = split_path(&file.place.relative);
        // `System.rsrc` and `._System` are that file's fork.
        let stem = name.strip_prefix("._").unwrap_or(name).split('.').next();
        let has_system_name = stem.is_some_and(|stem| stem.eq_ignore_ascii_case("System"));
        let has_system_type =
            file.file.file_type().is_some_and(|kind| kind.eq_ignore_ascii_case(b"zsys"));
        let is_system = has_system_name || has_system_type;
        let is_blessed = is_system && file.file.is_in_blessed_folder();
        Self { fit, is_system, is_blessed, has_system_name }
    }

    /// A file with a system's configuration, the `'itlc'`, is a System file under any name.
    pub const fn with_configuration(self, has_configuration: bool) -> Self {
        Self { is_system: self.is_system || has_configuration, ..self }
    }

    /// For when the System file is no likelier to be meant than any other.
    pub const fn by_path_alone(self) -> Self {
        Self { fit: self.fit, is_system: false, is_blessed: false, has_system_name: false }
    }

    /// Files of one class are rivals, and the user is told of those that lose.
    const fn class(self) -> (Fit, bool) {
        (self.fit, self.is_system)
    }
}

struct Candidate<T> {
    rank: Rank,
    place: Place,
    value: T,
}

/// Keeps the best of the files that it is offered, and what is needed to explain the choice.
pub struct Picker<'a, T> {
    search: &'a Search,
    best: Option<Candidate<T>>,
    /// The paths of the other files in the best one's class.
    rivals: Vec<String>,
    faults: Vec<Diagnostic>,
    least_fit: Fit,
}

impl<'a, T> Picker<'a, T> {
    pub const fn new(search: &'a Search) -> Self {
        Self { search, best: None, rivals: Vec::new(), faults: Vec::new(), least_fit: Fit::Inside }
    }

    /// A file with its rank, if it could still win or be a rival, and so is worth opening. A fault is
    /// noted.
    pub fn consider(&mut self, found: Result<FoundFile, Diagnostic>) -> Option<(FoundFile, Rank)> {
        let file = found.map_err(|fault| self.note(fault)).ok()?;
        let rank = Rank::of(&file, self.search.fit(&file.place)?);
        let is_outclassed = self.best.as_ref().is_some_and(|best| best.rank.class() > rank.class());
        (rank.fit >= self.least_fit && !is_outclassed).then_some((file, rank))
    }

    /// Offers a file that was considered, and has what is sought.
    pub fn offer(&mut self, place: Place, rank: Rank, value: T) {
        let offered = Candidate { rank, place, value };
        let Some(best) = self.best.take_if(|best| best.rank.class() == rank.class()) else {
            self.rivals.clear();
            self.best = Some(offered);
            return;
        };
        let (winner, loser) = if rank > best.rank { (offered, best) } else { (best, offered) };
        // A file and the fork that its data fork is have one path, and are no rivals.
        if loser.place.relative != winner.place.relative {
            self.rivals.push(loser.place.relative);
        }
        self.best = Some(winner);
    }

    /// The file that the inner path names is there, so no other of the same name may answer for it.
    pub fn exclude_looser_fits(&mut self) {
        self.least_fit = Fit::Same;
        self.best.take_if(|best| best.rank.fit < Fit::Same);
    }

    /// A fault is told only if it touches the chosen file, or if nothing is found.
    pub fn note(&mut self, fault: Diagnostic) {
        if self.faults.len() < MOST_FAULTS {
            self.faults.push(fault);
        }
    }

    /// The value of the chosen file. `sought` says what the files were offered for having.
    pub fn finish(mut self, sought: &str) -> Result<Option<T>, Diagnostic> {
        let Some(best) = self.best.take() else {
            return self.cause_of_absence().map_or(Ok(None), Err);
        };
        let near = self.faults.iter().filter(|fault| touches(fault, &best.place));
        for fault in near.take(MOST_LISTED) {
            self.search.notify(fault);
        }
        let root = self.search.root();
        let name = on_one_line(&best.place.relative);
        let note = |text: String| Diagnostic::at(&root, text).with_severity(Severity::Note);
        if self.rivals.is_empty() {
            if !best.rank.is_system && best.rank.fit == Fit::Inside && !name.is_empty() {
                self.search.notify(&note(format!("took {name}, the only file with {sought}")));
            }
        } else if best.rank.is_system {
            let others = Remedy::ChooseSystemFile(listed(&self.rivals));
            self.search.notify(&note(format!("took {name}")).with_remedy(others));
        } else {
            let several = format!("no System file, but several files have {sought}");
            let all = Remedy::ChooseFile(format!("{name}, {}", listed(&self.rivals)));
            return Err(Diagnostic::at(&root, several).with_remedy(all));
        }
        Ok(Some(best.value))
    }

    /// The last fault that may have hidden the file. The others are told first.
    fn cause_of_absence(mut self) -> Option<Diagnostic> {
        self.faults.truncate(MOST_LISTED);
        let may_hide = |fault: &Diagnostic| fault.is_error() || fault.unread_format().is_some();
        let cause = self.faults.iter().rposition(may_hide).map(|at| self.faults.remove(at));
        for fault in &self.faults {
            self.search.notify(fault);
        }
        cause.map(|cause| cause.with_severity(Severity::Error))
    }
}

/// Whether a fault lies in the file at `place`, or in a container around it.
fn touches(fault: &Diagnostic, place: &Place) -> bool {
    let outer = &fault.place().relative;
    let Some(rest) = place.relative.strip_prefix(outer.as_str()) else { return false };
    let encloses = outer.is_empty() || rest.is_empty() || rest.starts_with(':');
    encloses && fault.unread_format().is_none()
}

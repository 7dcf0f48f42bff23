//! Choosing one file among those of a disk, an archive or a folder.

use std::path::Path;

use anyhow::{Error, Result, anyhow};
use itlkit::encoding::Encoding;

use super::names::{on_one_line, split_path};
use super::scan::{Fault, Holder};
use crate::failure::notice;

/// How many other files and faults a message lists.
const MOST_LISTED: usize = 8;

/// How well a path answers to `--in`, the best last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// `--in` names a folder, partition or image that holds it, or was not given.
    Inside,
    /// One is the end of the other: `--in` has the volume's name, or lacks the folders.
    Ending,
    /// The same but for letter case, separators or composition.
    Same,
    Exact,
}

pub fn fit(wanted: Option<&str>, path: &str) -> Option<Fit> {
    let Some(wanted) = wanted else {
        return Some(if path.is_empty() { Fit::Exact } else { Fit::Inside });
    };
    if wanted == path || wanted == on_one_line(path) {
        return Some(Fit::Exact);
    }
    let (wanted, path) = (loosely(wanted), loosely(path));
    if wanted == path {
        Some(Fit::Same)
    } else if path.len() > 1
        && (path.ends_with(&wanted)
            || wanted[1..].split_once(':').is_some_and(|(_, rest)| rest == &path[1..]))
    {
        Some(Fit::Ending)
    } else {
        path.contains(&wanted).then_some(Fit::Inside)
    }
}

/// A path in lower case with a colon before and after each name.
fn loosely(path: &str) -> String {
    let names = path.split([':', '/']).filter(|name| !name.is_empty());
    // Encoding composes the accents that macOS keeps apart.
    let composed =
        |name| Encoding::ROMAN.encode(name).and_then(|bytes| Encoding::ROMAN.decode(&bytes));
    let names = names
        .map(|name| on_one_line(&composed(name).unwrap_or_else(|_| name.into())).to_lowercase());
    names.fold(":".into(), |path, name| path + &name + ":")
}

/// The signs that a file is the System file, the weightiest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Standing {
    pub is_system: bool,
    is_blessed: bool,
    has_name: bool,
}

impl Standing {
    pub fn of(holder: &Holder) -> Self {
        let (_, name) = split_path(&holder.place.relative);
        let name = name.strip_prefix("._").unwrap_or(name);
        let has_name =
            name.split('.').next().is_some_and(|stem| stem.eq_ignore_ascii_case("System"));
        let has_type =
            holder.file.file_type().is_some_and(|kind| kind.eq_ignore_ascii_case(b"zsys"));
        let is_system = has_name || has_type;
        Self { is_system, is_blessed: is_system && holder.file.is_in_blessed_folder(), has_name }
    }

    /// A file with a system's configuration is a System file under any name.
    pub fn with_configuration(self, has_configuration: bool) -> Self {
        Self { is_system: self.is_system || has_configuration, ..self }
    }
}

/// Keeps the best of the files that it is offered, and what is needed to explain the choice.
pub struct Picker<'a, T> {
    path: &'a Path,
    wanted: Option<&'a str>,
    best: Option<(Fit, Standing, String, T)>,
    /// The files that fit as well as the best, and are System files if that is one.
    rivals: Vec<String>,
    faults: Vec<Fault>,
    least_fit: Fit,
}

impl<'a, T> Picker<'a, T> {
    pub fn new(path: &'a Path, wanted: Option<&'a str>) -> Self {
        Self {
            path,
            wanted,
            best: None,
            rivals: Vec::new(),
            faults: Vec::new(),
            least_fit: Fit::Inside,
        }
    }

    /// Whether a file could still be chosen or be a rival, so that it is worth opening.
    pub fn may_take(&self, path: &str, standing: Standing) -> bool {
        let best = self.best.as_ref().map(|best| (best.0, best.1.is_system));
        fit(self.wanted, path)
            .is_some_and(|fit| fit >= self.least_fit && Some((fit, standing.is_system)) >= best)
    }

    pub fn offer(&mut self, path: &str, standing: Standing, value: T) {
        let Some(fit) = fit(self.wanted, path).filter(|_| self.may_take(path, standing)) else {
            return;
        };
        let offered = (fit, standing, path.to_owned(), value);
        self.best = Some(match self.best.take() {
            Some(best) if (best.0, best.1.is_system) == (fit, standing.is_system) => {
                let (winner, loser) =
                    if standing > best.1 { (offered, best) } else { (best, offered) };
                // A file and the fork that its data fork is have one path.
                self.rivals.extend(Some(loser.2).filter(|path| *path != winner.2));
                winner
            }
            _ => {
                self.rivals.clear();
                offered
            }
        });
    }

    /// The file that `--in` names is there, so no other of the same name may answer for it.
    pub fn exclude_looser_fits(&mut self) {
        self.least_fit = Fit::Same;
        self.best.take_if(|best| best.0 < Fit::Same);
    }

    /// A fault is told only if it touches the chosen file, or nothing is found.
    pub fn note(&mut self, fault: Fault) {
        let is_relevant = fault.place.relative.is_empty() || self.wanted.is_none() || {
            let place = fault.place.relative.as_str();
            fit(self.wanted, place).or(fit(Some(place), self.wanted.unwrap_or_default())).is_some()
        };
        if is_relevant && self.faults.len() < MOST_LISTED * MOST_LISTED {
            self.faults.push(fault);
        }
    }

    /// The chosen file's path and value. `sought` says what the files were offered for having.
    pub fn finish(mut self, sought: &str) -> Result<Option<(String, T)>> {
        let Some((fit, standing, chosen, value)) = self.best.take() else {
            return self.explain_absence();
        };
        let encloses = |fault: &&Fault| {
            let place = &fault.place.relative;
            let rest = chosen.strip_prefix(place.as_str());
            !fault.is_unread
                && rest.is_some_and(|rest| {
                    place.is_empty() || rest.is_empty() || rest.starts_with(':')
                })
        };
        self.faults.iter().filter(encloses).take(MOST_LISTED).for_each(notice);
        let (path, name, others) =
            (self.path.display(), on_one_line(&chosen), listed(&self.rivals));
        match (self.rivals.is_empty(), standing.is_system) {
            (true, false) if fit == Fit::Inside => {
                notice(format_args!("{path}: took {name}, the only file with {sought}"))
            }
            (true, _) => {}
            (false, true) => notice(format_args!(
                "{path}: took {name}; --in picks another System file: {others}"
            )),
            (false, false) => {
                return Err(anyhow!(
                    "{path}: no System file, but several files have {sought}; pick one with --in: {name}, {others}"
                ));
            }
        }
        Ok(Some((chosen, value)))
    }

    fn explain_absence(mut self) -> Result<Option<(String, T)>> {
        self.faults.truncate(MOST_LISTED);
        let cause = self.faults.iter().rposition(|fault| !fault.is_warning || fault.is_unread);
        let cause = cause.map(|at| Fault { is_warning: false, ..self.faults.remove(at) });
        self.faults.iter().for_each(notice);
        cause.map_or(Ok(None), |cause| Err(Error::msg(cause.to_string())))
    }
}

pub fn listed(names: &[String]) -> String {
    let shown: Vec<String> = names.iter().take(MOST_LISTED).map(|name| on_one_line(name)).collect();
    match names.len() - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {more} more", shown.join(", ")),
    }
}

#[test]
fn paths_fit_as_people_write_them() {
    let fit = |wanted| fit(Some(wanted), "2:Dossier Système:System");
    assert_eq!(fit("2:Dossier Système:System"), Some(Fit::Exact));
    assert_eq!(fit(":2/dossier syste\u{300}me/SYSTEM"), Some(Fit::Same));
    assert_eq!([fit("system"), fit("Disk:2:Dossier Système:System")], [Some(Fit::Ending); 2]);
    assert_eq!([fit("2"), fit("Dossier Système")], [Some(Fit::Inside); 2]);
    assert_eq!([fit("Sys"), fit("3:Dossier Système:System")], [None; 2]);
}

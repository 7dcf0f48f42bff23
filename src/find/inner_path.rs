//! Matching the path that a user wrote against the paths of the files in a container.

use alloc::string::String;

use unicode_normalization::UnicodeNormalization;

use super::on_one_line;

/// How well a file's path answers to the wanted one, the best last.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fit {
    /// The wanted path names a folder, partition or image that holds the file, or none is wanted.
    Inside,
    /// One is the end of the other: the wanted path has the volume's name, or lacks the folders.
    Ending,
    /// The same but for letter case, separators or composition.
    Same,
    Exact,
}

/// `None` if the file at `path` is not meant.
pub fn fit(wanted: Option<&str>, path: &str) -> Option<Fit> {
    let Some(wanted) = wanted else {
        return Some(if path.is_empty() { Fit::Exact } else { Fit::Inside });
    };
    if wanted == path || wanted == on_one_line(path) {
        return Some(Fit::Exact);
    }
    let wanted = folded(wanted);
    let path = folded(path);
    if wanted == path {
        return Some(Fit::Same);
    }
    let has_names = path != ":";
    let after_volume_name = wanted[1..].find(':').map(|colon| &wanted[1 + colon..]);
    if has_names && (path.ends_with(&wanted) || after_volume_name == Some(&path)) {
        return Some(Fit::Ending);
    }
    path.contains(&wanted).then_some(Fit::Inside)
}

/// A path in lower case and in Unicode's composed form (NFC), since macOS keeps accents apart from
/// their letters. A colon stands before and after each name, so that only whole names match.
fn folded(path: &str) -> String {
    let mut folded = String::from(":");
    for name in path.split([':', '/']).filter(|name| !name.is_empty()) {
        folded.extend(on_one_line(name).to_lowercase().nfc());
        folded.push(':');
    }
    folded
}

/// The folder and the name of a path on this computer, in an archive or on a volume.
pub fn split_path(path: &str) -> (&str, &str) {
    path.rsplit_once(['/', ':', std::path::MAIN_SEPARATOR]).unwrap_or(("", path))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn paths_fit_as_people_write_them() {
        let fit = |wanted| fit(Some(wanted), "2:Dossier Système:System");
        assert_eq!(fit("2:Dossier Système:System"), Some(Fit::Exact));
        assert_eq!(fit(":2/dossier syste\u{300}me/SYSTEM"), Some(Fit::Same));
        assert_eq!([fit("system"), fit("Disk:2:Dossier Système:System")], [Some(Fit::Ending); 2]);
        assert_eq!([fit("2"), fit("Dossier Système")], [Some(Fit::Inside); 2]);
        assert_eq!([fit("Sys"), fit("3:Dossier Système:System")], [None; 2]);
    }

    #[test]
    fn names_in_any_script_fit_composed_or_not() {
        for (composed, decomposed) in
            [("Čeština", "C\u{30C}es\u{30C}tina"), ("й", "и\u{306}"), ("ガ", "カ\u{3099}")]
        {
            assert_eq!(fit(Some(composed), decomposed), Some(Fit::Same));
            assert_eq!(fit(Some(decomposed), composed), Some(Fit::Same));
        }
    }
}

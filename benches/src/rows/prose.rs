//! The texts that the rows of breaks, runs and tokens work on.

use itlkit::encoding::Encoding;

use crate::corpus;

const FORTUNES: &str = "/usr/share/games/fortunes";
/// About how many lines a corpus keeps.
const LINES: usize = 15_000;

/// One text in both forms.
#[derive(Clone, Copy)]
pub struct Sample {
    pub text: &'static str,
    /// Empty if the row is for `&str` alone.
    pub bytes: &'static [u8],
}

impl Sample {
    /// The lines that the set can spell: in UTF-8, and as Mac bytes with CR.
    pub fn in_set(text: &str, encoding: Encoding) -> Self {
        let lines = text.lines().filter(|line| encoding.encode(line).is_ok());
        let text: String = lines.flat_map(|line| [line, "\n"]).collect();
        let bytes = encoding.encode(&text.replace('\n', "\r")).unwrap();
        Self { text: text.leak(), bytes: bytes.leak() }
    }

    pub fn unicode(text: String) -> Self {
        Self { text: text.leak(), bytes: &[] }
    }

    /// Its lines of 20 to 60 bytes, each as a text of its own.
    pub fn short_lines(self) -> &'static [Self] {
        let lines = self.text.split('\n').zip(self.bytes.split(|&byte| byte == b'\r'));
        let short = lines.filter(|(text, _)| (20..=60).contains(&text.len()));
        short.map(|(text, bytes)| Self { text, bytes }).collect::<Vec<_>>().leak()
    }

    /// What times are divided by.
    pub fn characters(self) -> usize {
        self.text.chars().count()
    }
}

fn fortunes(names: &[&str]) -> String {
    names.iter().map(|name| corpus::read(&format!("{FORTUNES}/{name}"))).collect()
}

/// The files of a folder whose names pass a test, joined in order of name.
fn read_folder(folder: &str, is_wanted: fn(&str) -> bool) -> String {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut paths: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    paths.sort();
    let paths = paths.iter().filter_map(|path| path.to_str());
    paths.filter(|path| is_wanted(path)).map(corpus::read).collect()
}

fn first_lines(text: &str) -> String {
    text.lines().take(LINES).flat_map(|line| [line, "\n"]).collect()
}

fn english() -> String {
    fortunes(&["cookie", "literature", "people", "science", "wisdom"])
}

pub fn english_and_german() -> String {
    english() + &fortunes(&["de/anekdoten", "de/witze"])
}

/// As Windows saves it.
pub fn german_with_crlf() -> String {
    first_lines(&fortunes(&["de/zitate"])).replace('\n', "\r\n")
}

pub fn russian() -> String {
    let is_text = |path: &str| !path.ends_with(".dat") && !path.ends_with(".u8");
    first_lines(&read_folder(&format!("{FORTUNES}/ru"), is_text))
}

/// Random lines, two thirds of them Russian.
pub fn russian_and_english() -> String {
    let russian = russian();
    let english = english();
    let pools = [&russian, &russian, &english].map(|text| text.lines().collect::<Vec<_>>());
    let mut random = corpus::random();
    let lines = (0..LINES).map(|_| {
        let pool = &pools[random.usize(..pools.len())];
        pool[random.usize(..pool.len())]
    });
    lines.flat_map(|line| [line, "\n"]).collect()
}

pub fn edict() -> String {
    let bytes = std::fs::read("/usr/share/edict/edict").expect("run benches/install-corpora");
    encoding_rs::EUC_JP.decode(&bytes).0.into_owned()
}

/// Entries of a dictionary: a word, its reading, and its meanings in English.
pub fn japanese() -> String {
    edict().lines().step_by(25).flat_map(|line| [line, "\n"]).collect()
}

pub fn chinese() -> String {
    first_lines(&fortunes(&["chinese"]))
}

/// Random words of a Hunspell dictionary, ten to a line. Debian has no prose in these languages.
pub fn words_of(dictionary: &str) -> String {
    let list = corpus::read(&format!("/usr/share/hunspell/{dictionary}.dic"));
    let words: Vec<&str> = list.lines().filter_map(|line| line.split('/').next()).collect();
    let mut random = corpus::random();
    let mut line = || [(); 10].map(|()| words[random.usize(..words.len())]).join(" ") + ".\n";
    (0..LINES / 3).map(|_| line()).collect()
}

pub fn cpp() -> String {
    read_folder("/usr/include/c++/12/bits", |path| path.ends_with(".tcc"))
}

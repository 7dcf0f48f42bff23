//! The texts that the sorting rows work on, each list in a random order.

use std::collections::BTreeSet;

use crate::corpus;

const ITEMS: usize = 100_000;

/// English, French, German and Swedish, a quarter each.
pub fn words() -> Vec<String> {
    let dictionaries = ["american-english", "french", "ngerman", "swedish"];
    let samples = dictionaries.iter().flat_map(|name| sample(&format!("dict/{name}"), ITEMS / 4));
    shuffled(samples)
}

pub fn dictionary(list: &str) -> Vec<String> {
    sample(list, ITEMS)
}

/// 33 shared bytes, one of 6 × 20 folders, one of 30 stems, four digits and a suffix. Most have a
/// letter outside ASCII, and over 64 bytes.
pub fn paths() -> Vec<String> {
    let words = sample("dict/french", 56);
    let mut random = corpus::random();
    let mut path = || {
        let [outer, inner, stem] = [0..6, 6..26, 26..56].map(|range| &words[random.usize(range)]);
        let number = random.u32(..10_000);
        let suffix = ["txt", "pict", "sit"][random.usize(..3)];
        format!("Macintosh HD:Documents:Archive 7:{outer}:{inner}:{stem} {number:04}.{suffix}")
    };
    (0..ITEMS).map(|_| path()).collect()
}

/// The names of the world's provinces and languages. Many have letters that Mac OS Roman lacks.
pub fn places() -> Vec<String> {
    let files = ["3166-2", "639-3"];
    let texts =
        files.map(|name| corpus::read(&format!("/usr/share/iso-codes/json/iso_{name}.json")));
    let lines = texts.iter().flat_map(|text| text.lines());
    let values = lines.filter_map(|line| line.trim().strip_prefix("\"name\": \""));
    shuffled(values.map(|value| value.trim_end_matches(['"', ',']).into()))
}

/// The names of countries, provinces, languages and currencies in one language, from gettext's catalogs.
pub fn translated_names(language: &str) -> Vec<String> {
    let mut names = BTreeSet::new();
    for list in ["3166-1", "3166-2", "639-2", "639-3", "4217"] {
        let path = format!("/usr/share/locale/{language}/LC_MESSAGES/iso_{list}.mo");
        // Not every list has been translated into every language.
        let Ok(catalog) = std::fs::read(path) else { continue };
        let long = |at: usize| u32::from_le_bytes(*catalog[at..].first_chunk().unwrap()) as usize;
        // The header has the number of messages and the place of a table, with the length and the place of
        // each translation. The first is the catalog's description.
        for index in 1..long(8) {
            let entry = long(16) + 8 * index;
            let name = &catalog[long(entry + 4)..][..long(entry)];
            names.insert(String::from_utf8(name.into()).unwrap());
        }
    }
    assert!(!names.is_empty(), "no names in `{language}`; run benches/install-corpora");
    shuffled(names.into_iter())
}

/// The different words of some running text, as it spells them.
pub fn russian() -> Vec<String> {
    let folder =
        std::fs::read_dir("/usr/share/games/fortunes/ru").expect("run benches/install-corpora");
    let mut paths: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    paths.retain(|path| path.is_file() && path.extension().is_none());
    paths.sort();
    let text: String = paths.iter().map(|path| corpus::read(path.to_str().unwrap())).collect();
    let words = text.split(|character| !('А'..='ё').contains(&character));
    let words: BTreeSet<&str> = words.filter(|word| !word.is_empty()).collect();
    shuffled(words.into_iter().map(String::from))
}

/// The headwords of a dictionary, and their readings.
pub fn japanese() -> Vec<String> {
    let bytes = std::fs::read("/usr/share/edict/edict").expect("run benches/install-corpora");
    let (text, ..) = encoding_rs::EUC_JP.decode(&bytes);
    let heads = text.lines().filter_map(|line| line.split(" /").next());
    shuffled(heads.flat_map(str::split_whitespace).map(|word| word.trim_matches(['[', ']']).into()))
}

/// Clauses: runs of ideographs.
pub fn chinese() -> Vec<String> {
    let text = corpus::read("/usr/share/games/fortunes/chinese");
    let clauses = text.split(|character| !('一'..='\u{9FFF}').contains(&character));
    shuffled(clauses.filter(|clause| !clause.is_empty()).map(String::from))
}

/// Random words of a list with one a line, without Hunspell's flags.
fn sample(list: &str, count: usize) -> Vec<String> {
    let text = corpus::read(&format!("/usr/share/{list}"));
    let mut words: Vec<&str> = text.lines().filter_map(|line| line.split('/').next()).collect();
    corpus::random().shuffle(&mut words);
    words[..count].iter().map(|&word| word.into()).collect()
}

fn shuffled(texts: impl Iterator<Item = String>) -> Vec<String> {
    let mut texts: Vec<String> = texts.collect();
    corpus::random().shuffle(&mut texts);
    texts.truncate(ITEMS);
    texts
}

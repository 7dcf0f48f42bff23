//! Words, line breaks, script runs and tokens.

use std::hint::black_box;

use icu_properties::CodePointMapData;
use icu_properties::props::Script;
use icu_segmenter::{LineSegmenter, WordSegmenter};
use itlkit::encoding::Encoding;
use itlkit::token::{Syntax, Tokenizer};
use itlkit::{Text, locales};
use logos::Logos;
use unicode_segmentation::UnicodeSegmentation;

use crate::{Row, corpus, keep};

const FORTUNES: &str = "/usr/share/games/fortunes";

pub fn rows() -> Vec<Row> {
    let mut rows = Vec::from(breaks());
    rows.extend([script_runs(), tokens()]);
    rows
}

/// The lines that the set can spell: in UTF-8, and as Mac bytes with CR.
fn both_forms<'a>(
    lines: impl Iterator<Item = &'a str>,
    encoding: Encoding,
) -> (&'static str, &'static [u8]) {
    let text: String =
        lines.filter(|line| encoding.encode(line).is_ok()).flat_map(|line| [line, "\n"]).collect();
    let bytes = encoding.encode(&text.replace('\n', "\r")).unwrap();
    (text.leak(), bytes.leak())
}

fn fortunes(names: &[&str]) -> String {
    names.iter().map(|name| corpus::read(&format!("{FORTUNES}/{name}"))).collect()
}

fn english() -> String {
    fortunes(&["cookie", "literature", "people", "science", "wisdom"])
}

/// The files of a folder whose names pass a test, joined in order of name.
fn read_folder(folder: &str, is_wanted: fn(&str) -> bool) -> String {
    let entries = std::fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder}: {error}"));
    let mut paths: Vec<_> =
        entries.map(|entry| entry.unwrap().path()).filter(|path| path.is_file()).collect();
    paths.sort();
    paths
        .iter()
        .filter_map(|path| path.to_str())
        .filter(|path| is_wanted(path))
        .map(corpus::read)
        .collect()
}

fn breaks() -> [Row; 2] {
    let prose = english() + &fortunes(&["de/anekdoten", "de/witze"]);
    let (text, bytes) = both_forms(prose.lines(), Encoding::ROMAN);
    let breaker = keep(locales::EN_US_CLASSIC.breaker().unwrap());
    let words = WordSegmenter::new_for_non_complex_scripts(Default::default());
    let lines = LineSegmenter::new_for_non_complex_scripts(Default::default());
    [
        Row::new("word breaks", "byte", bytes.len())
            .ours("Mac bytes", 6.0, move || breaker.word_breaks(black_box(bytes)).sum::<usize>())
            .ours("&str", 4.0, move || breaker.word_breaks(black_box(text)).sum::<usize>())
            .peer("icu_segmenter", move || words.segment_str(black_box(text)).sum::<usize>())
            .peer("unicode-segmentation", move || {
                black_box(text).split_word_bound_indices().map(|(at, _)| at).sum::<usize>()
            }),
        Row::new("line breaks", "byte", bytes.len())
            .ours("Mac bytes", 6.5, move || breaker.line_breaks(black_box(bytes)).sum::<usize>())
            .ours("&str", 4.0, move || breaker.line_breaks(black_box(text)).sum::<usize>())
            .peer("icu_segmenter", move || lines.segment_str(black_box(text)).sum::<usize>()),
    ]
}

fn script_runs() -> Row {
    let russian = read_folder(&format!("{FORTUNES}/ru"), |path| {
        !path.ends_with(".dat") && !path.ends_with(".u8")
    });
    let english = english();
    let pools = [&russian, &russian, &english].map(|text| text.lines().collect::<Vec<_>>());
    let mut random = corpus::random();
    let lines = (0..15_000).map(|_| {
        let pool = &pools[random.usize(..pools.len())];
        pool[random.usize(..pool.len())]
    });
    let (text, bytes) = both_forms(lines, locales::RU_RU.encoding().unwrap());
    let finder = keep(locales::RU_RU.run_finder().unwrap());
    Row::new("script runs, Cyrillic", "byte", bytes.len())
        .ours("Mac bytes", 7.0, move || {
            finder.runs(black_box(bytes)).map(|run| run.range().end).sum::<usize>()
        })
        .peer("icu_properties", move || icu_script_runs(black_box(text)))
}

/// The sum of the offsets at which the script changes.
pub fn icu_script_runs(text: &str) -> usize {
    let scripts = CodePointMapData::<Script>::new();
    let (mut current, mut sum) = (Script::Common, 0);
    for (at, character) in text.char_indices() {
        let script = scripts.get(character);
        if ![current, Script::Common, Script::Inherited].contains(&script) {
            (current, sum) = (script, sum + at);
        }
    }
    sum
}

/// The classes of `Syntax::C`, but that a quote or a comment is one token.
#[derive(Logos)]
enum CToken {
    #[regex(r"[ \t]+")]
    White,
    #[token("\n")]
    NewLine,
    #[regex("[A-Za-z_][A-Za-z0-9_]*")]
    Name,
    #[regex("[0-9]+")]
    Integer,
    #[regex(r"[0-9]+\.[0-9]*")]
    Real,
    #[regex(r#""([^"\\]|\\(.|\n))*""#)]
    #[regex(r"'([^'\\]|\\(.|\n))*'")]
    Quote,
    #[regex(r"/\*([^*]|\*+[^*/])*\*+/")]
    #[regex(r"//[^\n]*\n", allow_greedy = true)]
    Comment,
    #[regex("<=|>=|==|:=|!=|<>")]
    Operator,
    #[regex(r#"[^ \t\nA-Za-z0-9_"']"#)]
    Sign,
}

fn tokens() -> Row {
    fn walk<T: Text + ?Sized>(tokenizer: &Tokenizer<'_>, text: &T) -> usize {
        tokenizer
            .tokens(black_box(text))
            .map(|token| token.code().0 as usize + token.range().end)
            .sum()
    }
    let source = read_folder("/usr/include/c++/12/bits", |path| path.ends_with(".tcc"));
    let (text, bytes) = both_forms(source.lines(), Encoding::ROMAN);
    let tokenizer = keep(locales::EN_US_CLASSIC.tokenizer(Syntax::C).unwrap());
    Row::new("tokens", "byte", bytes.len())
        .ours("Mac bytes", 3.0, move || walk(tokenizer, bytes))
        .ours("&str", 2.0, move || walk(tokenizer, text))
        .peer("logos", move || {
            let tokens = CToken::lexer(black_box(text)).spanned();
            tokens
                .map(|(kind, span)| kind.map_or(0, |kind| kind as usize) + span.end)
                .sum::<usize>()
        })
}

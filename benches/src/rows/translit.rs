//! Romaji to kana, and script runs in Japanese.

use std::hint::black_box;

use daachorse::{DoubleArrayAhoCorasick, DoubleArrayAhoCorasickBuilder, MatchKind};
use itlkit::encoding::Encoding;
use itlkit::locales::JA_JP;
use itlkit::resource::{TextKind, Trsl};
use itlkit::translit::Target;
use wana_kana::ConvertJapanese;

use crate::{Row, keep};

pub fn rows() -> Vec<Row> {
    let edict = std::fs::read("/usr/share/edict/edict").expect("run benches/install-corpora");
    let edict = encoding_rs::EUC_JP.decode(&edict).0;
    let mut rows = Vec::from(romaji(&edict));
    rows.push(script_runs(&edict));
    rows
}

/// The same rules as ours. It has no look-ahead, so it is told how much of a match to consume.
struct Automaton(DoubleArrayAhoCorasick<u32>, Vec<(usize, String)>);

impl Automaton {
    fn new(rules: &[(String, usize, String)]) -> Self {
        let builder = DoubleArrayAhoCorasickBuilder::new().match_kind(MatchKind::LeftmostLongest);
        let outputs = rules.iter().map(|rule| (rule.1, rule.2.clone())).collect();
        Self(builder.build(rules.iter().map(|rule| &rule.0)).unwrap(), outputs)
    }

    fn convert(&self, mut text: &str, output: &mut String) {
        'restart: loop {
            let mut copied = 0;
            for found in self.0.leftmost_find_iter(text) {
                let (consumed, replacement) = &self.1[found.value() as usize];
                output.push_str(&text[copied..found.start()]);
                output.push_str(replacement);
                copied = found.start() + consumed;
                if copied != found.end() {
                    text = &text[copied..];
                    continue 'restart;
                }
            }
            return output.push_str(&text[copied..]);
        }
    }
}

fn rules_of(resource: Trsl<'_>) -> Vec<(String, usize, String)> {
    let text = |bytes| Encoding::JAPANESE.decode(bytes).unwrap();
    let rules = resource.rules(|byte| Encoding::JAPANESE.is_lead_byte(byte)).map(Result::unwrap);
    rules
        .map(|rule| {
            let consumed = text(rule.consumed());
            (consumed.clone() + &text(rule.look_ahead()), consumed.len(), text(rule.replacement()))
        })
        .collect()
}

fn romaji(edict: &str) -> [Row; 3] {
    let readings =
        edict.lines().filter_map(|line| Some(line.split_once(" [")?.1.split_once(']')?.0));
    let readings = readings.filter(|reading| reading.chars().all(|c| ('ぁ'..='ん').contains(&c)));
    let kana: String = readings.step_by(3).take(50_000).flat_map(|line| [line, "\n"]).collect();
    let text: &str = JA_JP.transliterator(Target::Ascii).unwrap().convert(&kana).leak();
    let open = || JA_JP.transliteration_step(TextKind::ASCII, TextKind::HIRAGANA).unwrap();
    let (step, chain) = (keep(open()), keep(JA_JP.transliterator(Target::Hiragana).unwrap()));
    let rules = keep(rules_of(step.resource()));
    let automaton = keep(Automaton::new(rules));
    let (mut bytes, mut ours, mut theirs) = (Vec::new(), String::new(), String::new());
    automaton.convert(text, &mut theirs);
    assert!(theirs == chain.convert(text));
    [
        Row::new("romaji to kana", "byte", text.len())
            .ours("Mac bytes", 4.0, move || {
                bytes.clear();
                step.push_converted(black_box(text.as_bytes()), &mut bytes);
            })
            .ours("&str", 4.0, move || {
                ours.clear();
                step.push_converted(black_box(text), &mut ours);
            })
            .peer("daachorse", move || {
                theirs.clear();
                automaton.convert(black_box(text), &mut theirs);
            }),
        Row::new("romaji to kana, new String", "byte", text.len())
            .ours("&str", 5.0, move || chain.convert(black_box(text)))
            .peer("wana_kana", move || black_box(text).to_kana()),
        Row::new("open romaji to kana", "engine", 1)
            .ours("both forms", 2.0, open)
            .peer("daachorse", move || Automaton::new(rules)),
    ]
}

fn script_runs(edict: &str) -> Row {
    let lines = edict.lines().step_by(25).filter(|line| Encoding::JAPANESE.encode(line).is_ok());
    let text: &str = lines.flat_map(|line| [line, "\n"]).collect::<String>().leak();
    let bytes: &[u8] = Encoding::JAPANESE.encode(&text.replace('\n', "\r")).unwrap().leak();
    let finder = keep(JA_JP.run_finder().unwrap());
    Row::new("script runs, Japanese", "byte", bytes.len())
        .ours("Mac bytes", 2.3, move || {
            finder.runs(black_box(bytes)).map(|run| run.range().end).sum::<usize>()
        })
        .peer("icu_properties", move || super::breaks::icu_script_runs(black_box(text)))
}

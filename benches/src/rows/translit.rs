//! Romaji to kana.

use std::hint::black_box;

use daachorse::{DoubleArrayAhoCorasick, DoubleArrayAhoCorasickBuilder, MatchKind};
use itlkit::encoding::Encoding;
use itlkit::locales::JA_JP;
use itlkit::resource::{TextKind, Trsl};
use itlkit::toolbox;
use itlkit::translit::Target;
use wana_kana::ConvertJapanese;

use super::prose;
use crate::{Row, keep};

const OPENINGS: usize = 100;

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

pub fn rows() -> Vec<Row> {
    let edict = prose::edict();
    let readings =
        edict.lines().filter_map(|line| Some(line.split_once(" [")?.1.split_once(']')?.0));
    let readings = readings.filter(|reading| reading.chars().all(|c| ('ぁ'..='ん').contains(&c)));
    let kana: String = readings.step_by(3).take(50_000).flat_map(|line| [line, "\n"]).collect();
    let text: &str = JA_JP.transliterator(Target::Ascii).unwrap().convert(&kana).leak();
    let open =
        || black_box(&JA_JP).transliteration_step(TextKind::ASCII, TextKind::HIRAGANA).unwrap();
    let step = keep(open());
    let chain = keep(JA_JP.transliterator(Target::Hiragana).unwrap());
    let rules = keep(rules_of(step.resource()));
    let automaton = keep(Automaton::new(rules));
    let by_automaton = move || {
        let mut output = String::new();
        automaton.convert(black_box(text), &mut output);
        output
    };
    let check_step = move || {
        let mut output = String::new();
        open().push_converted(text, &mut output);
        assert!(output == by_automaton());
        let mut bytes = Vec::new();
        step.push_converted(text.as_bytes(), &mut bytes);
        assert!(Encoding::JAPANESE.decode(&bytes).unwrap() == output);
    };
    let mut bytes = Vec::new();
    let mut ours = String::new();
    let mut theirs = String::new();
    vec![
        Row::new("kana", "Romaji to kana", "byte", text.len())
            .on_mac_bytes(move || {
                bytes.clear();
                step.push_converted(black_box(text.as_bytes()), &mut bytes);
            })
            .on_str(move || {
                ours.clear();
                step.push_converted(black_box(text), &mut ours);
            })
            .peer("daachorse", move || {
                theirs.clear();
                automaton.convert(black_box(text), &mut theirs);
            })
            .same_work(check_step),
        Row::new("kana-string", "Romaji to kana, into a new `String`", "byte", text.len())
            .on_str(move || chain.convert(black_box(text)))
            .peer("daachorse", by_automaton)
            .peer("wana_kana", move || black_box(text).to_kana())
            .same_work(move || assert!(chain.convert(text) == by_automaton())),
        Row::new("open-kana", "Open romaji to kana", "engine", OPENINGS)
            .on_str(repeatedly(open))
            .peer("daachorse", repeatedly(move || Automaton::new(rules)))
            .same_work(check_step),
        toolbox_kana(step.resource(), automaton, text),
    ]
}

/// Our time includes reading the rules, which the peer has done before.
fn toolbox_kana(resource: Trsl<'static>, automaton: &'static Automaton, text: &'static str) -> Row {
    let convert = move |buffer: &mut [u8]| {
        let text = black_box(text.as_bytes());
        let target = TextKind::HIRAGANA.0;
        let mask = TextKind::ASCII.mask();
        let resources = black_box([resource]);
        let answer =
            toolbox::transliterate_text(text, target, mask, &resources, Encoding::JAPANESE, buffer);
        answer.unwrap().1.len()
    };
    let mut ours = vec![0; 2 * text.len()];
    let mut theirs = String::new();
    Row::new("toolbox-kana", "TransliterateText, romaji to kana", "byte", text.len())
        .on_mac_bytes(move || convert(&mut ours))
        .peer("daachorse", move || {
            theirs.clear();
            automaton.convert(black_box(text), &mut theirs);
        })
        .same_work(move || {
            let mut ours = vec![0; 2 * text.len()];
            let len = convert(&mut ours);
            let mut theirs = String::new();
            automaton.convert(text, &mut theirs);
            assert!(Encoding::JAPANESE.decode(&ours[..len]).unwrap() == theirs);
        })
}

fn repeatedly<T>(open: impl Fn() -> T) -> impl FnMut() {
    move || {
        for _ in 0..OPENINGS {
            black_box(open());
        }
    }
}

//! Script runs, beside a loop over ICU4X's property Script.

use std::hint::black_box;

use icu_properties::CodePointMapData;
use icu_properties::props::Script;
use itlkit::encoding::Encoding;
use itlkit::resource::RunTable;
use itlkit::runs::RunFinder;
use itlkit::{Locale, Text, locales, toolbox};

use super::prose::{self, Sample};
use crate::{Row, keep};

pub fn rows() -> Vec<Row> {
    let russian = Sample::in_set(&prose::russian_and_english(), locales::RU_RU.encoding().unwrap());
    let japanese = Sample::in_set(&prose::japanese(), Encoding::JAPANESE);
    vec![
        runs("runs-cyrillic", "Russian and English", locales::RU_RU, russian),
        runs("runs-japanese", "Japanese", locales::JA_JP, japanese),
        runs("runs-chinese", "Chinese", locales::ZH_CN, Sample::unicode(prose::chinese())),
        toolbox_runs(russian),
    ]
}

/// Reports each offset at which the script changes.
fn icu_runs(text: &str, mut found: impl FnMut(usize)) {
    let scripts = CodePointMapData::<Script>::new();
    let mut current = Script::Common;
    for (at, character) in text.char_indices() {
        let script = scripts.get(character);
        if ![current, Script::Common, Script::Inherited].contains(&script) {
            current = script;
            found(at);
        }
    }
}

fn icu_sum(text: &str) -> usize {
    let mut sum = 0;
    icu_runs(black_box(text), |at| sum += at);
    sum
}

/// A few characters, such as full-width letters, have a script of their own for us.
fn assert_as_many_as_icu(ours: usize, text: &str) {
    let mut theirs = 0;
    icu_runs(text, |_| theirs += 1);
    assert!(20 * ours.abs_diff(theirs) <= theirs, "{ours} runs against {theirs}");
}

fn our_sum<T: Text + ?Sized>(finder: &RunFinder<'_>, text: &T) -> usize {
    let mut sum = 0;
    for run in finder.runs(black_box(text)) {
        sum += run.range().end;
    }
    sum
}

fn runs(name: &str, language: &str, locale: Locale<'static>, sample: Sample) -> Row {
    let Sample { text, bytes } = sample;
    let finder = keep(locale.run_finder().unwrap());
    let row = Row::new(name, format!("Script runs, {language}"), "character", sample.characters())
        .on_str(move || our_sum(finder, text))
        .peer("icu_properties", move || icu_sum(text))
        .same_work(move || assert_as_many_as_icu(finder.runs(text).count(), text));
    if bytes.is_empty() {
        return row;
    }
    row.on_mac_bytes(move || our_sum(finder, bytes))
        .same_work(move || assert_as_many_as_icu(finder.runs(bytes).count(), text))
}

fn toolbox_runs(sample: Sample) -> Row {
    let Sample { text, bytes } = sample;
    let script = locales::RU_RU.script();
    let table = RunTable::of(locales::RU_RU.itl2().unwrap()).unwrap();
    let count_runs = move || {
        let mut rest = black_box(bytes);
        let mut count = 0;
        while !rest.is_empty() {
            rest = &rest[toolbox::find_script_run(rest, script, black_box(table)).unwrap().len..];
            count += 1;
        }
        count
    };
    Row::new("toolbox-runs", "FindScriptRun on each run", "character", bytes.len())
        .on_mac_bytes(count_runs)
        .peer("icu_properties", move || icu_sum(text))
        .same_work(move || assert_as_many_as_icu(count_runs(), text))
}

//! Comparison, bulk sort and sort keys. ICU4C gets its UTF-16 for free: conversion is not timed.

use std::cmp::Ordering;
use std::hint::black_box;

use itlkit::sort::Collator;
use itlkit::{Locale, Text, locales};

use crate::{Row, corpus, icu4c, keep};

const ITEMS: usize = 100_000;

pub fn rows() -> Vec<Row> {
    let dictionaries = ["american-english", "french", "ngerman", "swedish"];
    let mut words: Vec<String> =
        dictionaries.iter().flat_map(|name| sample(&format!("dict/{name}"), ITEMS / 4)).collect();
    corpus::random().shuffle(&mut words);
    let (words, names) =
        (Input::new(locales::EN_US, words), Input::new(locales::EN_US, path_names()));
    let czech = Input::new(locales::CS_CZ, sample("hunspell/cs_CZ.dic", ITEMS));
    let polish = Input::new(locales::PL_PL, sample("dict/polish", ITEMS));
    let russian = Input::new(locales::RU_RU, sample("hunspell/ru_RU.dic", ITEMS));
    vec![
        words.compare("Sort words by compare", "word", [4.0, 3.0]),
        names.compare("Sort paths by compare", "path", [5.5, 5.0]),
        words.bulk("Bulk sort of words", "word", [7.0, 6.0]),
        names.bulk("Bulk sort of paths", "path", [10.0, 9.0]),
        czech.bulk("Bulk sort, Czech", "word", [3.0, 3.0]),
        polish.bulk("Bulk sort, Polish", "word", [3.0, 3.0]),
        russian.bulk("Bulk sort, Russian", "word", [3.0, 3.0]),
        words.keys("Sort keys of words", "word", [11.0, 6.0]),
        names.keys("Sort keys of paths", "path", [11.0, 6.0]),
    ]
}

/// Random words of a list with one a line, without Hunspell's flags.
fn sample(list: &str, count: usize) -> Vec<String> {
    let text = corpus::read(&format!("/usr/share/{list}"));
    let mut words: Vec<&str> = text.lines().filter_map(|line| line.split('/').next()).collect();
    corpus::random().shuffle(&mut words);
    words[..count].iter().map(|&word| word.into()).collect()
}

/// 33 shared bytes, one of 6 × 20 folders, one of 30 stems, four digits and a suffix.
fn path_names() -> Vec<String> {
    let words: Vec<String> =
        sample("dict/american-english", 200).into_iter().filter(|word| word.is_ascii()).collect();
    let mut random = corpus::random();
    let mut path = || {
        let [outer, inner, stem] = [0..6, 6..26, 26..56].map(|range| &words[random.usize(range)]);
        let (number, suffix) = (random.u32(..10_000), ["txt", "pict", "sit"][random.usize(..3)]);
        format!("Macintosh HD:Documents:Archive 7:{outer}:{inner}:{stem} {number:04}.{suffix}")
    };
    (0..ITEMS).map(|_| path()).collect()
}

/// The same texts in each form.
#[derive(Clone, Copy)]
struct Input {
    locale: Locale<'static>,
    collator: &'static Collator<'static>,
    icu4c: icu4c::Collator,
    mac: &'static [&'static [u8]],
    utf8: &'static [&'static str],
    utf16: &'static [&'static [u16]],
}

impl Input {
    /// The few texts that the character set cannot spell are left out for everyone.
    fn new(locale: Locale<'static>, mut texts: Vec<String>) -> Self {
        let encoding = locale.encoding().unwrap();
        texts.retain(|text| encoding.encode(text).is_ok());
        Self {
            locale,
            collator: keep(locale.collator().unwrap()),
            icu4c: icu4c::Collator::open(locale.name()),
            mac: packed(&texts, |text| encoding.encode(text).unwrap()),
            utf8: packed(&texts, |text| text.into())
                .iter()
                .map(|text| str::from_utf8(text).unwrap())
                .collect::<Vec<_>>()
                .leak(),
            utf16: packed(&texts, |text| text.encode_utf16().collect()),
        }
    }

    fn compare(self, name: &str, unit: &'static str, [mac_target, utf8_target]: [f64; 2]) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        let language: icu_locale_core::Locale =
            self.locale.name().replace('_', "-").parse().unwrap();
        let icu4x = icu_collator::Collator::try_new(language.into(), Default::default()).unwrap();
        let mut feruca = feruca::Collator::default();
        Row::new(name, unit, mac.len())
            .ours("Mac bytes", mac_target, move || sorted_by(mac, |a, b| collator.compare(a, b)))
            .ours("&str", utf8_target, move || sorted_by(utf8, |a, b| collator.compare(a, b)))
            .peer("ICU4C", move || sorted_by(utf16, |a, b| icu4c.compare(a, b)))
            .peer("ICU4C on UTF-8", move || sorted_by(utf8, |a, b| icu4c.compare_utf8(a, b)))
            .peer("icu_collator", move || sorted_by(utf8, |a, b| icu4x.compare(a, b)))
            .peer("feruca", move || sorted_by(utf8, |a, b| feruca.collate(a, b)))
    }

    fn bulk(self, name: &str, unit: &'static str, [mac_target, utf8_target]: [f64; 2]) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        let (mut buffer, mut keys, mut ends) = ([0; 1024], Vec::new(), Vec::new());
        Row::new(name, unit, mac.len())
            .ours("Mac bytes", mac_target, move || sorted_in_bulk(collator, mac))
            .ours("&str", utf8_target, move || sorted_in_bulk(collator, utf8))
            .peer("ICU4C", move || sorted_by(utf16, |a, b| icu4c.compare(a, b)))
            .peer("ICU4C keys", move || {
                keys.clear();
                ends.clear();
                ends.push(0);
                for text in utf16 {
                    keys.extend_from_slice(icu4c.key(text, &mut buffer));
                    ends.push(keys.len());
                }
                let mut keyed: Vec<_> =
                    ends.windows(2).map(|key| &keys[key[0]..key[1]]).zip(utf16).collect();
                keyed.sort_unstable_by_key(|&(key, _)| key);
                keyed.into_iter().map(|(_, &text)| text).collect::<Vec<_>>()
            })
    }

    fn keys(self, name: &str, unit: &'static str, [mac_target, utf8_target]: [f64; 2]) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        Row::new(name, unit, mac.len())
            .ours("Mac bytes", mac_target, move || {
                each_key(mac, |text, buffer| collator.write_key(text, buffer).unwrap())
            })
            .ours("&str", utf8_target, move || {
                each_key(utf8, |text, buffer| collator.write_key(text, buffer).unwrap())
            })
            .peer("ICU4C", move || each_key(utf16, |text, buffer| icu4c.key(text, buffer)))
    }
}

/// The texts in one form, end to end in memory as the lines of a file are.
fn packed<T: Clone>(texts: &[String], convert: impl Fn(&str) -> Vec<T>) -> &'static [&'static [T]] {
    let texts: Vec<Vec<T>> = texts.iter().map(|text| convert(text)).collect();
    let mut rest: &[T] = texts.concat().leak();
    texts.iter().map(|text| rest.split_off(..text.len()).unwrap()).collect::<Vec<_>>().leak()
}

fn sorted_by<T: Copy>(texts: &[T], mut compare: impl FnMut(T, T) -> Ordering) -> Vec<T> {
    let mut texts = texts.to_vec();
    texts.sort_unstable_by(|&a, &b| compare(a, b));
    texts
}

fn sorted_in_bulk<T: Text + Copy>(collator: &Collator<'_>, texts: &[T]) -> Vec<T> {
    let mut texts = texts.to_vec();
    collator.sort(&mut texts);
    texts
}

fn each_key<T: Copy>(texts: &[T], write: impl Fn(T, &mut [u8]) -> &[u8]) {
    let mut buffer = [0; 1024];
    for &text in texts {
        black_box(write(text, &mut buffer));
    }
}

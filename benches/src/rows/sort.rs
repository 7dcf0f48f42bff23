//! Comparison, bulk sort and sort keys. ICU4C gets its UTF-16 for free: conversion is not timed.

use std::cmp::Ordering;
use std::hint::black_box;

use itlkit::sort::Collator;
use itlkit::{Locale, Text, locales};

use super::sort_texts;
use crate::{Row, icu4c, keep};

/// How many words `sort-few` sorts at a time.
const FEW: usize = 20;

pub fn rows() -> Vec<Row> {
    let words = Input::in_mac_set(locales::EN_US, "word", sort_texts::words());
    let names = Input::in_mac_set(locales::EN_US, "path", sort_texts::paths());
    let places = Input::new(locales::EN_US, "name", sort_texts::places());
    let russian = Input::in_mac_set(locales::RU_RU, "word", sort_texts::russian());
    let japanese = Input::in_mac_set(locales::JA_JP, "word", sort_texts::japanese());
    let chinese = Input::new(locales::ZH_CN, "clause", sort_texts::chinese());
    let czech =
        Input::in_mac_set(locales::CS_CZ, "word", sort_texts::dictionary("hunspell/cs_CZ.dic"));
    let polish = Input::in_mac_set(locales::PL_PL, "word", sort_texts::dictionary("dict/polish"));
    vec![
        words.compare("cmp-words"),
        names.compare("cmp-names"),
        places.compare("cmp-places"),
        russian.compare("cmp-russian"),
        japanese.compare("cmp-japanese"),
        chinese.compare("cmp-chinese"),
        words.bulk("sort-words", usize::MAX),
        names.bulk("sort-names", usize::MAX),
        places.bulk("sort-places", usize::MAX),
        russian.bulk("sort-russian", usize::MAX),
        japanese.bulk("sort-japanese", usize::MAX),
        chinese.bulk("sort-chinese", usize::MAX),
        czech.bulk("sort-czech", usize::MAX),
        polish.bulk("sort-polish", usize::MAX),
        words.bulk("sort-few", FEW),
        words.keys("key-words"),
        names.keys("key-names"),
        places.keys("key-places"),
        russian.keys("key-russian"),
        japanese.keys("key-japanese"),
        chinese.keys("key-chinese"),
    ]
}

/// The same texts in each form.
#[derive(Clone, Copy)]
struct Input {
    locale: Locale<'static>,
    unit: &'static str,
    collator: &'static Collator<'static>,
    icu4c: icu4c::Collator,
    /// Empty if the rows are for `&str` alone.
    mac: &'static [&'static [u8]],
    utf8: &'static [&'static str],
    utf16: &'static [&'static [u16]],
}

impl Input {
    fn new(locale: Locale<'static>, unit: &'static str, texts: Vec<String>) -> Self {
        let utf8 =
            packed(&texts, |text| text.into()).iter().map(|text| str::from_utf8(text).unwrap());
        Self {
            locale,
            unit,
            collator: keep(locale.collator().unwrap()),
            icu4c: icu4c::Collator::open(locale.name()),
            mac: &[],
            utf8: utf8.collect::<Vec<_>>().leak(),
            utf16: packed(&texts, |text| text.encode_utf16().collect()),
        }
    }

    /// The few texts that the character set cannot spell are left out for everyone.
    fn in_mac_set(locale: Locale<'static>, unit: &'static str, mut texts: Vec<String>) -> Self {
        let encoding = locale.encoding().unwrap();
        texts.retain(|text| encoding.encode(text).is_ok());
        let mac = packed(&texts, |text| encoding.encode(text).unwrap());
        Self { mac, ..Self::new(locale, unit, texts) }
    }

    /// A row with our passes.
    fn row<A, B>(
        self,
        name: &str,

        on_mac: impl FnMut() -> A + 'static,
        on_utf8: impl FnMut() -> B + 'static,
    ) -> Row {
        let mut row = Row::new(name, name, self.unit, self.utf8.len());
        if !self.mac.is_empty() {
            row = row.on_mac_bytes(on_mac);
        }
        row.on_str(on_utf8)
    }

    fn compare(self, name: &str) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        let language: icu_locale_core::Locale =
            self.locale.name().replace('_', "-").parse().unwrap();
        let icu4x = icu_collator::Collator::try_new(language.into(), Default::default()).unwrap();
        let on_mac = move || sorted_by(mac, |a, b| collator.compare(a, b));
        let on_utf8 = move || sorted_by(utf8, |a, b| collator.compare(a, b));
        let row = self
            .row(name, on_mac, on_utf8)
            .peer("ICU4C", move || sorted_by(utf16, |a, b| icu4c.compare(a, b)))
            .peer("ICU4C on UTF-8", move || sorted_by(utf8, |a, b| icu4c.compare_utf8(a, b)))
            .peer("icu_collator", move || sorted_by(utf8, |a, b| icu4x.compare(a, b)));
        // feruca has the root order, but not the tailorings of the other rows.
        if self.locale != locales::EN_US {
            return row;
        }
        let mut feruca = feruca::Collator::default();
        row.peer("feruca", move || sorted_by(utf8, |a, b| feruca.collate(a, b)))
    }

    /// Sorts the texts in batches of `batch_len`.
    fn bulk(self, name: &str, batch_len: usize) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        let on_mac = move || each_batch(mac, batch_len, |texts| sorted_in_bulk(collator, texts));
        let on_utf8 = move || each_batch(utf8, batch_len, |texts| sorted_in_bulk(collator, texts));
        let mut buffer = [0; 1024];
        let mut keys = Vec::new();
        let mut ends = Vec::new();
        let mut by_keys = move |texts: &[&'static [u16]]| {
            keys.clear();
            ends.clear();
            ends.push(0);
            for text in texts {
                keys.extend_from_slice(icu4c.key(text, &mut buffer));
                ends.push(keys.len());
            }
            let mut keyed: Vec<_> =
                ends.windows(2).map(|key| &keys[key[0]..key[1]]).zip(texts).collect();
            keyed.sort_unstable_by_key(|&(key, _)| key);
            keyed.into_iter().map(|(_, &text)| text).collect()
        };
        let by_compare =
            move |texts: &[&'static [u16]]| sorted_by(texts, |a, b| icu4c.compare(a, b));
        self.row(name, on_mac, on_utf8)
            .peer("ICU4C", move || each_batch(utf16, batch_len, by_compare))
            .peer("ICU4C keys", move || each_batch(utf16, batch_len, &mut by_keys))
    }

    fn keys(self, name: &str) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        let on_mac =
            move || each_key(mac, |text, buffer| collator.write_key(text, buffer).unwrap());
        let on_utf8 =
            move || each_key(utf8, |text, buffer| collator.write_key(text, buffer).unwrap());
        self.row(name, on_mac, on_utf8)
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

fn each_batch<T>(texts: &[T], batch_len: usize, mut sort: impl FnMut(&[T]) -> Vec<T>) {
    for batch in texts.chunks(batch_len) {
        black_box(sort(batch));
    }
}

fn each_key<T: Copy>(texts: &[T], write: impl Fn(T, &mut [u8]) -> &[u8]) {
    let mut buffer = [0; 1024];
    for &text in texts {
        black_box(write(text, &mut buffer));
    }
}

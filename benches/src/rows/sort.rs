//! Comparison, bulk sort and sort keys. ICU4C gets its UTF-16 for free: conversion is not timed.

use std::cmp::Ordering;
use std::hint::black_box;

use itlkit::sort::Collator;
use itlkit::{Locale, Text, locales, toolbox};

use super::sort_texts;
use crate::{Row, icu4c, keep};

/// How many words `sort-few` sorts at a time.
const FEW: usize = 20;

/// How many pairs `once-compare` opens a collator for.
const OPENINGS: usize = 1000;

pub fn rows() -> Vec<Row> {
    let words = Input::in_mac_set(locales::EN_US, "words", "word", sort_texts::words());
    let mut inputs = vec![
        words,
        Input::in_mac_set(locales::EN_US, "names", "path", sort_texts::paths()),
        Input::new(locales::EN_US, "places", "name", sort_texts::places()),
        Input::in_mac_set(locales::RU_RU, "Russian", "word", sort_texts::russian()),
        Input::in_mac_set(locales::JA_JP, "Japanese", "word", sort_texts::japanese()),
        Input::new(locales::ZH_CN, "Chinese", "clause", sort_texts::chinese()),
        Input::in_mac_set(
            locales::CS_CZ,
            "Czech",
            "word",
            sort_texts::dictionary("hunspell/cs_CZ.dic"),
        ),
        Input::in_mac_set(locales::PL_PL, "Polish", "word", sort_texts::dictionary("dict/polish")),
    ];
    for (locale, language) in [
        (locales::AR_EG, "Arabic"),
        (locales::EL_GR, "Greek"),
        (locales::HI_IN, "Hindi"),
        (locales::HU_HU, "Hungarian"),
        (locales::KO_KR, "Korean"),
        (locales::TA_IN, "Tamil"),
        (locales::TH_TH, "Thai"),
        (locales::VI_VN, "Vietnamese"),
    ] {
        let texts = sort_texts::translated_names(&locale.name()[..2]);
        inputs.push(Input::new(locale, language, "name", texts));
    }

    let mut rows = Vec::new();
    for input in inputs {
        let name = input.name.to_lowercase();
        rows.push(input.compare(&format!("cmp-{name}")));
        rows.push(input.bulk(
            &format!("sort-{name}"),
            &format!("Bulk sort: {}", input.name),
            usize::MAX,
        ));
        rows.push(input.keys(&format!("key-{name}")));
    }
    rows.push(words.bulk("sort-few", "Bulk sort: 20 words at a time", FEW));
    rows.push(words.once());
    rows.extend(words.toolbox());
    rows
}

/// The same texts in each form.
#[derive(Clone, Copy)]
struct Input {
    locale: Locale<'static>,
    name: &'static str,
    unit: &'static str,
    collator: &'static Collator<'static>,
    icu4c: icu4c::Collator,
    /// Empty if the rows are for `&str` alone.
    mac: &'static [&'static [u8]],
    utf8: &'static [&'static str],
    utf16: &'static [&'static [u16]],
}

impl Input {
    fn new(
        locale: Locale<'static>,
        name: &'static str,
        unit: &'static str,
        texts: Vec<String>,
    ) -> Self {
        let utf8 =
            packed(&texts, |text| text.into()).iter().map(|text| str::from_utf8(text).unwrap());
        Self {
            locale,
            name,
            unit,
            collator: keep(locale.collator().unwrap()),
            icu4c: icu4c::Collator::open(locale.name()),
            mac: &[],
            utf8: utf8.collect::<Vec<_>>().leak(),
            utf16: packed(&texts, |text| text.encode_utf16().collect()),
        }
    }

    /// The few texts that the character set cannot spell are left out for everyone.
    fn in_mac_set(
        locale: Locale<'static>,
        name: &'static str,
        unit: &'static str,
        mut texts: Vec<String>,
    ) -> Self {
        let encoding = locale.encoding().unwrap();
        texts.retain(|text| encoding.encode(text).is_ok());
        let mac = packed(&texts, |text| encoding.encode(text).unwrap());
        Self { mac, ..Self::new(locale, name, unit, texts) }
    }

    /// A row with our passes.
    fn row<A, B>(
        self,
        name: &str,
        work: &str,
        on_mac: impl FnMut() -> A + 'static,
        on_utf8: impl FnMut() -> B + 'static,
    ) -> Row {
        let mut row = Row::new(name, work, self.unit, self.utf8.len());
        if !self.mac.is_empty() {
            row = row.on_mac_bytes(on_mac);
        }
        row.on_str(on_utf8)
    }

    fn compare(self, name: &str) -> Row {
        let Self { collator, mac, utf8, .. } = self;
        let on_mac = move || sorted_by(mac, |a, b| collator.compare(a, b));
        let on_utf8 = move || sorted_by(utf8, |a, b| collator.compare(a, b));
        let check = move || {
            self.assert_sorted(&order_by(utf8, |a, b| collator.compare(a, b)));
            self.assert_sorted(&order_by(mac, |a, b| collator.compare(a, b)));
        };
        let work = format!("Sort by `compare`: {}", self.name);
        self.with_comparing_peers(self.row(name, &work, on_mac, on_utf8)).same_work(check)
    }

    fn with_comparing_peers(self, row: Row) -> Row {
        let Self { icu4c, utf8, utf16, .. } = self;
        let language: icu_locale_core::Locale =
            self.locale.name().replace('_', "-").parse().unwrap();
        let icu4x = icu_collator::Collator::try_new(language.into(), Default::default()).unwrap();
        let row = row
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
    fn bulk(self, name: &str, work: &str, batch_len: usize) -> Row {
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
        let check = move || {
            self.assert_sorted(&collator.sorted_indices(utf8));
            self.assert_sorted(&collator.sorted_indices(mac));
        };
        self.row(name, work, on_mac, on_utf8)
            .same_work(check)
            .peer("ICU4C", move || each_batch(utf16, batch_len, by_compare))
            .peer("ICU4C keys", move || each_batch(utf16, batch_len, &mut by_keys))
    }

    fn keys(self, name: &str) -> Row {
        let Self { collator, icu4c, mac, utf8, utf16, .. } = self;
        let on_mac =
            move || each_key(mac, |text, buffer| collator.write_key(text, buffer).unwrap());
        let on_utf8 =
            move || each_key(utf8, |text, buffer| collator.write_key(text, buffer).unwrap());
        let check = move || {
            self.assert_sorted(&order_by(utf8, |a, b| collator.key(a).cmp(&collator.key(b))));
            self.assert_sorted(&order_by(mac, |a, b| collator.key(a).cmp(&collator.key(b))));
        };
        self.row(name, &format!("Keys: {}", self.name), on_mac, on_utf8)
            .same_work(check)
            .peer("ICU4C", move || each_key(utf16, |text, buffer| icu4c.key(text, buffer)))
    }

    /// The texts must be those of `en_US`.
    fn once(self) -> Row {
        fn each_pair<T: Copy>(texts: &[T], compare: impl Fn(T, T) -> Ordering) -> Vec<Ordering> {
            texts.windows(2).take(OPENINGS).map(|pair| compare(pair[0], pair[1])).collect()
        }
        let Self { utf8, utf16, .. } = self;
        let language = keep(icu_locale_core::locale!("en-US"));
        let open_icu4x =
            move || icu_collator::Collator::try_new(black_box(language).into(), Default::default());
        let ours = move || {
            each_pair(utf8, |a, b| black_box(&locales::EN_US).collator().unwrap().compare(a, b))
        };
        let icu4c = move || each_pair(utf16, |a, b| icu4c::Collator::compare_once(c"en_US", a, b));
        let icu4x = move || each_pair(utf8, |a, b| open_icu4x().unwrap().compare(a, b));
        Row::new("once-compare", "Open, and compare once", "pair", OPENINGS)
            .on_str(ours)
            .peer("ICU4C", icu4c)
            .peer("icu_collator", icu4x)
            .same_work(move || assert!(ours() == icu4c() && ours() == icu4x()))
    }

    /// The Toolbox's routines get the view anew for each comparison, and the peers are open already.
    fn toolbox(self) -> [Row; 3] {
        let Self { icu4c, mac, utf16, .. } = self;
        let compare_text = |locale: Locale<'static>| {
            let view = locale.itl2().unwrap();
            move |a: &[u8], b: &[u8]| toolbox::compare_text(a, b, black_box(view)).unwrap().cmp(&0)
        };
        let today = compare_text(self.locale);
        let classic = compare_text(locales::EN_US_CLASSIC);
        let names =
            |a: &[u8], b: &[u8]| toolbox::rel_string(a, b, black_box(false), black_box(true));
        // The two older orders are not ICU's, but they agree with it on words of small letters of ASCII.
        let check_older = move |compare: &dyn Fn(&[u8], &[u8]) -> Ordering| {
            let mut order = order_by(mac, compare);
            order.retain(|&index| mac[index].iter().all(u8::is_ascii_lowercase));
            assert!(order.is_sorted_by(|&a, &b| icu4c.compare(utf16[a], utf16[b]).is_le()));
        };
        let row =
            |name, work| self.with_comparing_peers(Row::new(name, work, self.unit, mac.len()));
        [
            row("toolbox-compare", "Sort by CompareText")
                .on_mac_bytes(move || sorted_by(mac, today))
                .same_work(move || self.assert_sorted(&order_by(mac, today))),
            row("toolbox-classic", "Sort by CompareText, in Apple's order")
                .on_mac_bytes(move || sorted_by(mac, classic))
                .same_work(move || check_older(&classic)),
            row("toolbox-relstring", "Sort by RelString")
                .on_mac_bytes(move || sorted_by(mac, names))
                .same_work(move || check_older(&names)),
        ]
    }

    /// Panics unless ICU4C finds the texts with these indices in order.
    fn assert_sorted(self, order: &[usize]) {
        for pair in order.windows(2) {
            let is_in_order = self.icu4c.compare(self.utf16[pair[0]], self.utf16[pair[1]]).is_le();
            assert!(is_in_order, "{:?} before {:?}", self.utf8[pair[0]], self.utf8[pair[1]]);
        }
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

fn order_by<T: Copy>(texts: &[T], compare: impl Fn(T, T) -> Ordering) -> Vec<usize> {
    sorted_by(&Vec::from_iter(0..texts.len()), |a, b| compare(texts[a], texts[b]))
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

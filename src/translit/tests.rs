//! The transducer and the sorted rules against the plain loop, and that against a naive one.

use alloc::{string::String, vec::Vec};

use proptest::collection::vec;
use proptest::prelude::*;

use super::sorted::SortedRules;
use super::{Plain, Rivals, Step, Transliterator};
use crate::encoding::Encoding;
use crate::resource::Trsl;

/// The text to consume, the look-ahead and the replacement.
type RuleTexts = (String, String, String);

/// The second bytes of ー and ァ are `[` and `@`.
const WIDE: &[char] = &['a', 'b', 'A', 'ー', 'ァ', 'ｱ', 'ア', 'ａ', '\\', '¥'];
const NARROW: &[char] = &['a', 'b', 'c', 'A', 'é', '†'];
const ENCODING: Encoding = if cfg!(feature = "cjk") { Encoding::JAPANESE } else { Encoding::ROMAN };

fn text(len: core::ops::Range<usize>) -> impl Strategy<Value = String> {
    let letters = if cfg!(feature = "cjk") { WIDE } else { NARROW };
    let letter = prop_oneof![prop::sample::select(&letters[..2]), prop::sample::select(letters)];
    vec(letter, len).prop_map(String::from_iter)
}

fn rules() -> impl Strategy<Value = Vec<RuleTexts>> {
    let of = |longest| vec((text(1..4), text(0..3), text(0..longest)), 0..10);
    prop_oneof![of(2), of(7)]
}

fn resource(rules: &[RuleTexts], properties: u8) -> Vec<u8> {
    let mut data = Vec::from([0, 0, 0, 1, 0, 1, 0, properties, 0, rules.len() as u8]);
    for (consumed, ahead, replacement) in rules {
        let rule = ENCODING.encode(&[consumed, "[", ahead, " ", replacement].concat()).unwrap();
        data.push(rule.len() as u8);
        data.extend(rule);
    }
    data
}

fn naive(rules: &[RuleTexts], mut text: &str) -> String {
    let mut output = String::new();
    while let Some(first) = text.chars().next() {
        let matching =
            rules.iter().rev().filter(|rule| text.starts_with(&(rule.0.clone() + &rule.1)));
        let best = matching.max_by_key(|rule| (rule.0.len() + rule.1.len(), rule.0.len()));
        let len = best.map_or(first.len_utf8(), |rule| rule.0.len());
        output += best.map_or(&text[..len], |rule| &rule.2);
        text = &text[len..];
    }
    output
}

proptest! {
    #![proptest_config(crate::testing::seeded(600))]

    #[test]
    fn the_transducer_takes_the_longest_match(rules in rules(), text in text(0..400)) {
        let data = resource(&rules, 0);
        let step = Step::new(Trsl::parse(&data)?, ENCODING)?;
        prop_assert!(step.has_transducers());
        let engine = Transliterator::new([step])?;
        let expected = naive(&rules, &text);
        prop_assert_eq!(&engine.convert(&text), &expected);
        prop_assert_eq!(engine.convert(&ENCODING.encode(&text)?), ENCODING.encode(&expected)?);
    }

    #[test]
    fn long_stretches_of_ascii_come_out_the_same(
        rules in rules(), parts in vec(("[ab]{0,9}|[abA ]{0,700}", text(0..2)), 0..5),
    ) {
        let text: String = parts.into_iter().map(|(ascii, other)| ascii + &other).collect();
        let data = resource(&rules, 0);
        let plain = Plain::new(Trsl::parse(&data)?, ENCODING);
        let mut expected = Vec::new();
        plain.run(text.as_str(), false, &mut expected);
        let engine = Transliterator::new([Step::new(Trsl::parse(&data)?, ENCODING)?])?;
        let found = engine.convert(&text);
        let expected = String::from_utf8(expected)?;
        prop_assert_eq!(engine.convert(&ENCODING.encode(&text)?), ENCODING.encode(&expected)?);
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn it_settles_what_the_plain_loop_does(
        rules in rules(), properties in 0..4u8, start in text(0..9), end in text(0..9),
        between in prop::sample::select(&["", " ", "Z", "\u{301}", "😀"][..]),
    ) {
        let data = resource(&rules, properties);
        let text = [&start, between, &end].concat();
        let resource = Trsl::parse(&data)?;
        let mut expected = Vec::new();
        let len = Plain::new(resource, ENCODING).run(text.as_str(), true, &mut expected);
        let step = Step::new(resource, ENCODING)?;
        let buffer = &mut [0; 1024];
        let (settled, pending) = step.write_settled(&text, buffer)?;
        prop_assert_eq!((settled.as_bytes(), pending), (&expected[..], &text[len..]));
    }

    #[test]
    fn the_sorted_rules_do_what_the_plain_loop_does(
        rules in rules(), properties in 0..4u8, start in text(0..9), end in text(0..9),
        between in prop::sample::select(&["", " ", "Z", "\u{301}", "😀"][..]), is_partial: bool,
    ) {
        let data = resource(&rules, properties);
        let text = [&start, between, &end].concat();
        let plain = Plain::new(Trsl::parse(&data)?, ENCODING);
        let sorted = SortedRules::new(&plain);
        let mut found = Vec::new();
        let mut expected = Vec::<u8>::new();
        prop_assert_eq!(
            sorted.run(&plain, text.as_str(), is_partial, &mut found),
            plain.run(text.as_str(), is_partial, &mut expected)
        );
        // With a lead byte at the end, in a 2-byte script.
        let bytes = [ENCODING.encode(&start)?, Vec::from([0x81])].concat();
        prop_assert_eq!(
            sorted.run(&plain, &bytes[..], is_partial, &mut found),
            plain.run(&bytes[..], is_partial, &mut expected)
        );
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn rivals_do_what_the_plain_loop_does(
        resources in vec((rules(), 0..4u8), 1..3), text in text(0..80),
    ) {
        let data: Vec<_> = resources.iter().map(|(rules, flags)| resource(rules, *flags)).collect();
        let plains = data.iter().map(|data| Plain::new(Trsl::parse(data).unwrap(), ENCODING));
        // With a lead byte at the end, in a 2-byte script.
        let bytes = [ENCODING.encode(&text)?, Vec::from([0x81])].concat();
        let rivals = Rivals::new(plains.clone(), &bytes);
        prop_assert!(rivals.has_transducer() || data.len() > 1 || bytes.len() < data[0].len());
        let mut found = Vec::<u8>::new();
        let mut expected = Vec::<u8>::new();
        rivals.run(&mut found);
        Rivals::plain(plains, &bytes).run(&mut expected);
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn pieces_give_what_the_whole_does(
        first in rules(), second in rules(), text in text(0..30), size in 1..4usize,
    ) {
        let data = [resource(&first, 0), resource(&second, 3)];
        let step = |data| Step::new(Trsl::parse(data).unwrap(), ENCODING).unwrap();
        let engine = Transliterator::new([step(&data[0]), step(&data[1])])?;
        let bytes = ENCODING.encode(&text)?;
        let mut input = engine.input::<[u8]>();
        let mut output: Vec<u8> = bytes.chunks(size).flat_map(|piece| input.push(piece)).collect();
        output.extend(input.finish());
        prop_assert_eq!(output, engine.convert(&bytes));
    }
}

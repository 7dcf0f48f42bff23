//! The class map against [`ScanText`], which reads one character at a time.

use alloc::{string::String, vec, vec::Vec};

use proptest::prelude::*;

use super::{ClassMap, FIRST_CLASS, INSIDE, derive_class_map};
use crate::encoding::Encoding;
use crate::resource::{Aliases, Itlx};
use crate::scan::samples::{mac_texts, unicode_texts};
use crate::scan::{Repertoire, ScanText};
use crate::testing::{Coverage, seeded};
use crate::text::Character;
use crate::unicode::family::Family;
use crate::{TextForm, vector};

/// Checks every block of a text, with classes that tell most characters apart.
fn check<F: TextForm + ?Sized>(
    encoding: Encoding,
    class_count: u16,
) -> impl Fn(&F, usize, &Coverage) {
    let repertoire = Repertoire::new(encoding);
    let leads = core::array::from_fn(|byte| 0x80 * u8::from(encoding.is_lead_byte(byte as u8)));
    let class_of = move |character| {
        let number = match character {
            // Whole rows of ideographs have one class, as they do in real tables.
            Character::Code(0x9000..) => Family::Ideograph as u16,
            Character::Code(code) => code,
            Character::Outside(outside) => Family::of(outside) as u16,
        };
        FIRST_CLASS + (number % class_count) as u8
    };
    let bytes = derive_class_map(&leads, &repertoire, &class_of).unwrap();
    move |text, most, coverage| {
        let Some(unit) = vector::detect() else { return };
        let map = ClassMap::new(&bytes).unwrap();
        let text = ScanText::everyday(text, &leads, &repertoire);
        let mut expected = Vec::new();
        while expected.len() < text.len() {
            let (character, end) = text.read(expected.len());
            expected.push(class_of(character));
            expected.resize(end, INSIDE);
        }
        let last_starts =
            (text.len().saturating_sub(63)..text.len()).filter(|&at| expected[at] != INSIDE);
        for start in last_starts.step_by(9) {
            if let Some(window) = map.classify_short(unit, &text, start, &class_of) {
                let mut classes = [0; 64];
                vector::store_window(window, &mut classes);
                assert_eq!(classes[..text.len() - start], expected[start..]);
            }
        }
        for start in (0..text.len()).filter(|&at| expected[at] != INSIDE).take(20) {
            let end = (start + 30..text.len()).find(|&at| expected[at] != INSIDE);
            let part = text.part(start, end.unwrap_or(text.len()) - start);
            let mut classes = vec![INSIDE; part.len()];
            if map.visit_few(&part, 0, |at, class| classes[at] = class).is_some() {
                assert_eq!(classes, expected[start..start + part.len()]);
            }
        }
        let mut at = 0;
        while at < text.len() {
            let mut classes = vec![0; most + 64];
            let found = map.classify(unit, &text, (at, most), &class_of, &mut classes);
            coverage.count((found.len > 0).then_some(()));
            assert_eq!(classes[..found.len], expected[at..at + found.len], "from {at}");
            assert!(classes[found.len..].iter().all(|&class| class == INSIDE));
            assert!(!found.is_simple || !classes[..found.len].contains(&INSIDE));
            at = text.read(at).1.max(at + found.len);
            assert_ne!(expected.get(at), Some(&INSIDE));
        }
    }
}

fn encodings() -> impl Iterator<Item = Encoding> {
    let some = [Encoding::ROMAN, Encoding::ARABIC, Encoding::JAPANESE];
    some.into_iter().filter(|encoding| encoding.complete().is_ok())
}

#[test]
fn blocks_have_the_classes_of_the_plain_reader() {
    let coverage = Coverage::default();
    for (encoding, class_count) in encodings().zip([3, 14, 100]) {
        let check_unicode = check::<str>(encoding, class_count);
        let check_mac = check::<[u8]>(encoding, class_count);
        proptest!(seeded(60), |(text in unicode_texts(), bytes in mac_texts(), most in 20..600_usize)| {
            check_unicode(&text, most, &coverage);
            check_mac(&bytes, most, &coverage);
        });
    }
    coverage.assert_took_percent_with_vectors(90);
}

#[test]
fn every_character_has_the_class_of_the_plain_reader() {
    let coverage = Coverage::default();
    let text: String = ('\0'..='\u{FFFF}').chain('\u{1F100}'..='\u{1FBFF}').collect();
    for encoding in encodings() {
        check::<str>(encoding, 100)(&text, 4096, &coverage);
    }
    coverage.assert_took_percent_with_vectors(90);
}

#[test]
fn an_emoji_may_have_an_alias() {
    let Some(unit) = vector::detect() else { return };
    // One table, `'alia'`, in which U+1F600 counts as `a`.
    let supplement = b"\0\x01\0\x01\0\0\0\x1Calia\0\0\0\x14\0\0\0\x08\0\x01\xF6\0a\0\0\0";
    let aliases = Aliases::of(Itlx::parse(supplement).ok()).unwrap();
    let repertoire = Repertoire { encoding: Encoding::ROMAN, aliases };
    let class_of = |character| FIRST_CLASS + u8::from(character == Character::Code(b'a'.into()));
    let bytes = derive_class_map(&[0; 256], &repertoire, &class_of).unwrap();
    let text = ScanText::everyday("😀😁", &[0; 256], &repertoire);
    let mut classes = [0; 64];
    ClassMap::new(&bytes).unwrap().classify(unit, &text, (0, 64), &class_of, &mut classes);
    assert_eq!([classes[0], classes[4]], [FIRST_CLASS + 1, FIRST_CLASS]);
}

/// A map looks only at the characters that decoding gives.
#[test]
fn no_set_encodes_a_character_that_it_cannot_decode() {
    for encoding in Encoding::all().filter(|encoding| encoding.complete().is_ok()) {
        let mut is_known = vec![false; 0x1_0000];
        for (character, _) in Repertoire::new(encoding).known_characters() {
            is_known[character as usize] = true;
        }
        for character in ('\u{80}'..='\u{FFFF}').filter(|&it| !is_known[it as usize]) {
            assert_eq!(encoding.encode_char(character), None, "{character:?} in {encoding:?}");
        }
    }
}

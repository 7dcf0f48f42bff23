//! The 68k code of every built-in, run in the sandbox, gives the answers of its tables.

#![cfg(feature = "m68k")]

use itlkit::code::TokenCode;
use itlkit::locales;
use itlkit::resource::{Itl2, Itl4, ResourceType};
use itlkit::token::{
    ExtensionFetch, SandboxRoutines, StringCopy, Syntax, TableRoutines, TokenBlock, TokenRecord,
};
use itlkit::toolbox;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::support;

/// Each distinct resource of a type, with the name of a locale that has it.
fn distinct(kind: ResourceType) -> Vec<(&'static str, &'static [u8])> {
    let mut all: Vec<_> =
        locales::all().map(|it| (it.name(), it.resource(kind).unwrap())).collect();
    all.sort_by_key(|(_, data)| *data);
    all.dedup_by_key(|(_, data)| *data);
    all
}

/// All that two calls, the second appending, leave in the block.
fn tokenized(
    texts: &[Vec<u8>; 2],
    capacity: usize,
    itl4: Itl4<'_>,
    routines: &mut (impl ExtensionFetch + StringCopy),
) -> String {
    let (mut tokens, mut strings) = (vec![TokenRecord::default(); 600], vec![0xEE; capacity]);
    let mut block = TokenBlock::new(Syntax::C.with_decimal_point(TokenCode::COMMA), &mut tokens);
    block.strings = Some(&mut strings);
    let mut record = String::new();
    for text in texts {
        let status = toolbox::intl_tokenize_with(text, &mut block, itl4, routines);
        record += &format!(
            "{status:?} {:?} {} {:X?}\n",
            block.filled(),
            block.string_count,
            block.strings
        );
        (block.append, block.text_offset) = (true, text.len());
    }
    record
}

fn texts() -> impl Strategy<Value = Vec<u8>> {
    let pieces: &[&[u8]] = &[
        b"ab",
        b"12",
        b",",
        b" ",
        b"\"",
        b"\xA3\xB1",
        b"\xA3\xC1",
        b"\xA3\xAC",
        b"\xB1",
        b"\xF1",
        &[b'x'; 128],
    ];
    let piece = prop_oneof![3 => prop::sample::select(pieces).prop_map(Vec::from), 1 => vec(any::<u8>(), 1..3)];
    vec(piece, 0..10).prop_map(|pieces| pieces.concat())
}

#[test]
fn the_fetch_routines_give_each_character_the_code_of_the_table() {
    for (name, data) in distinct(ResourceType::ITL4) {
        let itl4 = Itl4::parse(data).unwrap();
        let (mut tables, mut code) =
            (TableRoutines::of(itl4).unwrap().unwrap(), SandboxRoutines::new(itl4).unwrap());
        for lead in (0..=255).filter(|&byte| itl4.token_table().unwrap()[usize::from(byte)] >= 0x80)
        {
            for text in (0..=255).map(|second| vec![lead, second]).chain([vec![lead]]) {
                assert_eq!(code.fetch(&text), tables.fetch(&text), "{name} {text:X?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(support::seeded(100))]

    #[test]
    fn the_routines_fill_the_lists_as_the_tables_do(texts in [texts(), texts()], capacity in prop_oneof![0..40usize, Just(2000)]) {
        for (name, data) in distinct(ResourceType::ITL4) {
            let itl4 = Itl4::parse(data).unwrap();
            let by_code = tokenized(&texts, capacity, itl4, &mut SandboxRoutines::new(itl4).unwrap());
            let by_tables = tokenized(&texts, capacity, itl4, &mut TableRoutines::of(itl4).unwrap().unwrap());
            prop_assert_eq!(by_code, by_tables, "{}", name);
        }
    }

    #[test]
    fn the_hooks_compare_as_the_tables_do(
        letters in vec(prop_oneof![prop::sample::select(b"aAcChHsSzZlj -".to_vec()), any::<u8>()], 4),
        picks in vec([vec(0..4usize, 0..5), vec(0..4usize, 0..5)], 4),
    ) {
        for (name, data) in distinct(ResourceType::ITL2).into_iter().filter(|(_, data)| data[64..].starts_with(b"itlkSORT")) {
            // Without its tag the table is not recognised, so the 68k hooks run.
            let untagged = [&data[..64], &[0], &data[65..]].concat();
            for pair in &picks {
                let [a, b] = pair.each_ref().map(|text| text.iter().map(|&pick| letters[pick]).collect::<Vec<u8>>());
                let [by_tables, by_code] = [data, &untagged].map(|data| {
                    let itl2 = Itl2::parse(data).unwrap();
                    (toolbox::compare_text(&a, &b, itl2).unwrap(), toolbox::identical_text(&a, &b, itl2).unwrap())
                });
                prop_assert_eq!(by_code, by_tables, "{} {:X?} {:X?}", name, a, b);
            }
        }
    }
}

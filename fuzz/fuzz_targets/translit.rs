//! Any `'trsl'` gives an error or an engine that agrees with the plain loop, and any `'itl5'` can be
//! read.

#![no_main]

use itlkit::encoding::Encoding;
use itlkit::resource::{Itl5, Trsl};
use itlkit::toolbox;
use itlkit::translit::{Step, Transliterator};

const TAGS: [&[u8; 4]; 9] =
    [b"btyp", b"ctyp", b"c2c#", b"pamc", b"prop", b"mort", b"kash", b"fwrd", b"fstb"];

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<&[u8]>, &[u8])| {
    let (choice, rules, text) = input;
    let encoding = [Encoding::ROMAN, Encoding::JAPANESE, Encoding::KOREAN][usize::from(choice) % 3];
    let format = 1 + u8::from(rules.is_empty());
    let mut data = vec![0, 0, 0, 8, 0, format, 0, choice >> 6, 0, rules.len() as u8];
    data.extend(rules.iter().flat_map(|rule| [&[rule.len() as u8], *rule].concat()));
    let resource = Trsl::parse(&data).unwrap();
    if let Ok(step) = Step::new(resource, encoding) {
        let (engine, mut buffer) =
            (Transliterator::new([step]).unwrap(), vec![0; 255 * text.len()]);
        let plain = toolbox::transliterate_text(text, 8, 1, &[resource], encoding, &mut buffer);
        assert_eq!(engine.convert(text), plain.unwrap().1);
        engine.convert(&String::from_utf8_lossy(text));
    }

    let (tag, len) = (TAGS[usize::from(choice) % TAGS.len()], (text.len() as u32).to_be_bytes());
    let data =
        [&b"\0\x01\0\0\0\x01\0\0\0\0\0\0"[..], tag, b"\0\0\0\0\0\0\0\x1C", &len, text].concat();
    read_tables(Itl5::parse(&data).unwrap(), choice);
});

fn read_tables(tables: Itl5<'_>, code: u8) {
    fn with<T, U>(table: Result<Option<T>, itlkit::Error>, read: impl FnOnce(T) -> U) {
        table.ok().flatten().map(read);
    }
    with(tables.byte_types(), |it| it.get(code));
    with(tables.character_types(), |it| it.get(code, code));
    with(tables.ligatures(), |it| it.write_expanded(&[code, 0, 1], &mut [0; 64]).is_ok());
    with(tables.glyph_characters(), |it| it.get(code.into()));
    with(tables.glyph_properties(), |it| it.get(code.into()));
    with(tables.metamorphosis(), |it| it.chains().flatten().flat_map(|it| it.subtables()).count());
    with(tables.kashidas(), |it| (it.inserted(), it.class(code), it.row(code)));
    _ = (tables.word_table(), tables.line_table(), tables.run_table());
}

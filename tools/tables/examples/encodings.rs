//! Writes `src/encoding/two_byte/*.bin`: where Apple's 2-byte sets differ from those of `encoding_rs`.
//!
//! `cargo run -p itlkit-tables --example encodings FOLDER`, with Apple's mapping tables in FOLDER.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS};

fn main() -> Result<()> {
    let folder = std::env::args().nth(1).context("name the folder that holds JAPANESE.TXT")?;
    let output = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../src/encoding/two_byte");
    for (table, name, base) in [
        ("JAPANESE.TXT", "japanese.bin", SHIFT_JIS),
        ("KOREAN.TXT", "korean.bin", EUC_KR),
        ("CHINSIMP.TXT", "simp-chinese.bin", GBK),
        ("CHINTRAD.TXT", "trad-chinese.bin", BIG5),
    ] {
        let table = fs::read(Path::new(&folder).join(table)).context(table)?;
        let mappings =
            String::from_utf8_lossy(&table).split(['\r', '\n']).filter_map(mapping).collect();
        let bytes: Vec<u8> =
            differences(&mappings, base).into_iter().flat_map(u16::to_be_bytes).collect();
        fs::write(output.join(name), bytes)?;
    }
    Ok(())
}

fn mapping(line: &str) -> Option<(u16, Vec<u16>)> {
    let number = |field: &str| u16::from_str_radix(field.strip_prefix("0x")?, 16).ok();
    let mut fields = line.split('\t');
    let code = number(fields.next()?).filter(|&code| code > 0xFF)?;
    Some((code, fields.next()?.split('+').filter_map(number).collect()))
}

fn differences(mappings: &BTreeMap<u16, Vec<u16>>, base: &'static Encoding) -> Vec<u16> {
    let (mut ranges, mut patches, mut is_open) = (Vec::<[u16; 2]>::new(), Vec::new(), false);
    for code in 0x8100..=u16::MAX {
        let bytes = code.to_be_bytes();
        let decoded = base.decode_without_bom_handling_and_without_replacement(&bytes);
        let wanted = mappings.get(&code);
        let is_plain = decoded.as_ref().zip(wanted).is_some_and(|(text, wanted)| {
            wanted.len() == 1
                && text.encode_utf16().eq([wanted[0]])
                && *base.encode(text).0 == bytes
        });
        match ranges.last_mut() {
            Some([_, last]) if is_plain && is_open => *last = code,
            _ if is_plain => ranges.push([code, code]),
            _ => patches.extend(wanted.map(|text| (code, text))),
        }
        // A range may span codes that neither set has.
        is_open = is_plain || is_open && decoded.is_none() && wanted.is_none();
    }
    let mut by_text: Vec<u16> = (0..patches.len() as u16).collect();
    by_text.sort_by_key(|&index| patches[usize::from(index)].1);

    let mut words = vec![ranges.len() as u16, patches.len() as u16];
    words.extend(ranges.as_flattened());
    for (code, text) in patches {
        words.extend([code].iter().chain(text).chain(&[0; 5]).take(6));
    }
    words.extend(by_text);
    words
}

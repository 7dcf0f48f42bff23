//! `'itl4'`.

use alloc::format;

use super::Report;
use crate::bytes::Bytes;
use crate::code::TokenCode;
use crate::resource::{Itl4, Itl4Block as Block, NumberPart, ResourceType};

/// `STOP`, which a Roman resource has in place of a fetch routine.
const HALT: [u8; 2] = [0x4E, 0x72];

pub fn itl4(data: &[u8], report: &mut Report<'_>) {
    let Some(itl4) = report.ok(Itl4::parse(data)) else { return };
    header(itl4, report);
    token_table(itl4, report);
    report.ok(itl4.string_copy_offset());
    number_parts(itl4, report);
    strings(itl4, report);
    if let Some(Some(_)) = report.ok(itl4.ranges()) {
        let bytes = Bytes::new(ResourceType::ITL4.0, data);
        let at = itl4.offset(Block::Ranges);
        let count = bytes.u16("count", at + 6).unwrap_or(0).into();
        let lasts = (at + 8..).step_by(6).take(count).flat_map(|at| bytes.u16("range", at));
        if !lasts.clone().is_sorted_by(|a, b| a < b) || lasts.last() != Some(0xFFFF) {
            report.fault("character ranges", at, "do not ascend to $FFFF");
        }
    }
}

fn header(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let data = itl4.as_bytes();
    let id = report.resource.id();
    if data[2..6] != ResourceType::ITL4.0 {
        report.oddity("type", 2, "is not 'itl4'");
    }
    let stated = i16::from_be_bytes([data[6], data[7]]);
    // Apple's Roman ones have 0 whatever their ID.
    if stated != 0 && i64::from(stated) != id {
        report.oddity("resourceNum", 6, format!("is {stated}, not the resource's ID"));
    }
    report.expect_one_of("version", 8, itl4.version(), &[0x0100, 0x0700]);
    let is_long = itl4.header_len() == Itl4::LONG_HEADER_LEN;
    if is_long != (itl4.format() == 1) {
        let format = itl4.format();
        let len = itl4.header_len();
        report.oddity("format", 10, format!("is {format}, though the header has {len} bytes"));
    }
    for (name, block) in [
        ("token table", Block::TokenTable),
        ("string-copy routine", Block::StringCopy),
        ("untoken table", Block::Untoken),
        ("number parts", Block::NumberParts),
        ("whitespace table", Block::Whitespace),
    ] {
        let at = itl4.offset(block);
        if at == 0 {
            continue;
        }
        report.expect_place(name, block.offset_field(), at, itl4.header_len());
        let stated = Bytes::new(ResourceType::ITL4.0, data).u16(name, block.length_field());
        match stated.ok().filter(|_| is_long).map(usize::from) {
            Some(len) if at < data.len() && at + len > data.len() => {
                report.fault(name, block.length_field(), "has a length that runs past the end");
            }
            Some(0) if block.offset_field() >= Block::Untoken.offset_field() => {
                report.oddity(name, block.length_field(), "has length 0 in the header");
            }
            _ => {}
        }
    }
}

fn token_table(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let Some(table) = report.ok(itl4.token_table()) else { return };
    let start = itl4.offset(Block::TokenTable);
    let fetch = report.ok(itl4.fetch_offset());
    if let Some(fetch) = fetch {
        report.expect_place("fetch routine", start - 4, fetch, itl4.header_len());
        if fetch != itl4.offset(Block::Fetch) {
            report.oddity(
                "fetchOffset",
                28,
                "disagrees with the distance before the token table, which Mac OS follows",
            );
        }
    }
    let halts = fetch.is_some_and(|fetch| itl4.as_bytes()[fetch..].starts_with(&HALT));
    let mut disagreement = None;
    for (byte, &entry) in (0..=255).zip(table) {
        let at = start + usize::from(byte);
        let halt = format!("sends byte ${byte:02X} to a fetch routine that halts the processor");
        match entry {
            // Apple shipped this in System 6.0.4.
            0x80.. if halts && byte == 0 => report.oddity("token table", at, halt),
            0x80.. if halts => report.fault("token table", at, halt),
            _ if TokenCode(entry.into()).is_reserved() => {
                let code = TokenCode(entry.into());
                report.fault(
                    "token table",
                    at,
                    format!("gives byte ${byte:02X} the code {code}, which stops the tokenizer"),
                );
            }
            _ if (entry >= 0x80) != report.encoding.is_lead_byte(byte) => {
                _ = disagreement.get_or_insert(at)
            }
            _ => {}
        }
    }
    if let Some(at) = disagreement {
        report.oddity(
            "token table",
            at,
            format!("has other lead bytes than the `{}` character set", report.encoding),
        );
    }
}

fn number_parts(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let Some(parts) = report.ok(itl4.number_parts()) else { return };
    let start = itl4.offset(Block::NumberParts);
    let thousands = parts.part(NumberPart::THOUSANDS_SEPARATOR);
    if thousands.as_bytes() == parts.part(NumberPart::DECIMAL_POINT).as_bytes() {
        report.fault("thousands separator", start + 20, "is the same as the decimal point");
    } else if thousands.as_bytes() == b"'" {
        report.oddity("thousands separator", start + 20, "is `'`, so formats need other quotes");
    }
    let bytes = Bytes::new(ResourceType::ITL4.0, itl4.as_bytes());
    for (name, at) in [("pePlus", 64), ("peMinus", 86), ("peMinusPlus", 108), ("altNumTable", 130)]
    {
        if bytes.u16(name, start + at).is_ok_and(|last| !(-1..10).contains(&(last as i16))) {
            report.fault(name, start + at, "counts more characters than its field holds");
        }
    }
}

fn strings(itl4: Itl4<'_>, report: &mut Report<'_>) {
    if let Some(table) = report.ok(itl4.untoken_table()) {
        let at = itl4.offset(Block::Untoken);
        if itl4.as_bytes()[at..].starts_with(&[0, 0]) {
            report.oddity("untoken table", at, "has the older layout, with no length");
        }
        let codes = table.tokens().start().0..=table.tokens().end().0;
        report.ok(codes.map(TokenCode).try_for_each(|code| table.string(code).map(drop)));
    }
    if let Some(Some(table)) = report.ok(itl4.whitespace_table()) {
        report.ok(table.characters().try_for_each(|character| character.map(drop)));
    }
}

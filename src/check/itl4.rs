//! The checks of an `'itl4'`: its header, its token table, and the tables of symbols and strings.

use alloc::format;

use super::Report;
use super::report::Subject;
use crate::code::TokenCode;
use crate::resource::itl4::number_parts::THOUSANDS_SEPARATOR;
use crate::resource::itl4::{
    FETCH, FETCH_DISTANCE, FIRST_LEAD_ENTRY, FORMAT, NUMBER_PARTS, RANGES, STATED_ID, STATED_TYPE,
    STRING_COPY, SYSTEM_6_VERSION, SYSTEM_7_VERSION, TOKENS, UNTOKEN, VERSION, WHITESPACE,
    offset_field, ranges,
};
use crate::resource::{Itl4, NumberPart, ResourceType};

/// `STOP`, which a Roman resource has in place of a fetch routine.
const HALT: [u8; 2] = [0x4E, 0x72];

pub fn itl4(data: &[u8], report: &mut Report<'_>) {
    let Some(itl4) = report.ok(Itl4::parse(data)) else { return };
    header(itl4, report);
    pointers(itl4, report);
    token_table(itl4, report);
    report.ok(itl4.string_copy_offset());
    number_parts(itl4, report);
    strings(itl4, report);
    if let Some(Some(table)) = report.ok(itl4.ranges())
        && !ranges::ascend_to_the_end(table.records())
    {
        report.fault((RANGES.key, itl4.offset(RANGES)), "do not ascend to $FFFF");
    }
}

fn header(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let data = itl4.as_bytes();
    let subject = |field| Subject::inside("header", field);
    if STATED_TYPE.bytes(data) != ResourceType::ITL4.0 {
        report.oddity(subject(STATED_TYPE), "is not 'itl4'");
    }
    // Apple's Roman ones have 0 whatever their ID.
    let stated = STATED_ID.word(data) as i16;
    if stated != 0 && i64::from(stated) != report.resource.id() {
        report.oddity(subject(STATED_ID), format!("is {stated}, not the resource's ID"));
    }
    report.expect_one_of(subject(VERSION), itl4.version(), &[SYSTEM_6_VERSION, SYSTEM_7_VERSION]);
    let format = itl4.format();
    let len = itl4.header_len();
    if (len == Itl4::LONG_HEADER_LEN) != (format == 1) {
        report.oddity(subject(FORMAT), format!("is {format}, though the header has {len} bytes"));
    }
}

fn pointers(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let size = itl4.as_bytes().len();
    for pointer in [TOKENS, STRING_COPY, UNTOKEN, NUMBER_PARTS, WHITESPACE] {
        let start = itl4.offset(pointer);
        if start == 0 {
            continue;
        }
        report.expect_place(offset_field(pointer), start, itl4.header_len());
        let Some(len) = itl4.stated_len(pointer) else { continue };
        // GetIntlResourceTable hands out the lengths of the others. Apple leaves these two 0.
        let is_length_used = pointer != TOKENS && pointer != STRING_COPY;
        if start < size && start + len > size {
            report.fault((pointer.key, pointer.length_at), "has a length that runs past the end");
        } else if len == 0 && is_length_used {
            report.oddity((pointer.key, pointer.length_at), "has length 0 in the header");
        }
    }
}

fn token_table(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let Some(table) = report.ok(itl4.token_table()) else { return };
    let start = itl4.token_table_offset();
    let mut halts = false;
    if let Some(fetch) = report.ok(itl4.fetch_offset()) {
        report.expect_place((FETCH.key, start - FETCH_DISTANCE.len), fetch, itl4.header_len());
        if fetch != itl4.offset(FETCH) {
            let message =
                "disagrees with the distance before the token table, which Mac OS follows";
            report.oddity(("routines.stated_fetch", FETCH.offset_at), message);
        }
        halts = itl4.as_bytes()[fetch..].starts_with(&HALT);
    }
    let mut first_disagreement = None;
    for (byte, &entry) in (0..=255).zip(table) {
        let subject = (TOKENS.key, start + usize::from(byte));
        let is_lead = entry >= FIRST_LEAD_ENTRY;
        let code = TokenCode(entry.into());
        if is_lead && halts {
            let message =
                format!("sends byte ${byte:02X} to a fetch routine that halts the processor");
            // Apple shipped this for NUL in System 6.0.4.
            if byte == 0 { report.oddity(subject, message) } else { report.fault(subject, message) }
        } else if code.is_reserved() {
            report.fault(
                subject,
                format!("gives byte ${byte:02X} the code {code}, which stops the tokenizer"),
            );
        } else if is_lead != report.encoding.is_lead_byte(byte) {
            first_disagreement.get_or_insert(subject);
        }
    }
    if let Some(subject) = first_disagreement {
        report.oddity(
            subject,
            format!("has other lead bytes than the `{}` character set", report.encoding),
        );
    }
}

fn number_parts(itl4: Itl4<'_>, report: &mut Report<'_>) {
    let Some(parts) = report.ok(itl4.number_parts()) else { return };
    let subject =
        Subject::inside(NUMBER_PARTS.key, THOUSANDS_SEPARATOR.within(itl4.offset(NUMBER_PARTS)));
    let thousands = parts.part(NumberPart::THOUSANDS_SEPARATOR).as_bytes();
    if thousands == parts.part(NumberPart::DECIMAL_POINT).as_bytes() {
        report.fault(subject, "is the same as the decimal point");
    } else if thousands == b"'" {
        report.oddity(subject, "is `'`, so formats need other quotes");
    }
}

fn strings(itl4: Itl4<'_>, report: &mut Report<'_>) {
    if let Some(table) = report.ok(itl4.untoken_table()) {
        if table.has_older_layout() {
            report.oddity(
                (UNTOKEN.key, itl4.offset(UNTOKEN)),
                "has the older layout, with no length",
            );
        }
        let (first, last) = table.tokens().into_inner();
        report.first_error((first.0..=last.0).map(|code| table.string(TokenCode(code))));
    }
    if let Some(Some(table)) = report.ok(itl4.whitespace_table()) {
        report.first_error(table.characters());
    }
}

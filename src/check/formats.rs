//! `'itl0'`, `'itl1'` and `'INTL'`.

use alloc::{format, vec::Vec};

use super::Report;
use crate::bytes::Bytes;
use crate::encoding::decode_name;
use crate::resource::{
    Intl, Itl0, Itl1, Itl4, Itlb, NameKind, NumberPart, ResourceType, StringList,
};

pub fn itl0(data: &[u8], report: &mut Report<'_>) {
    let Some(itl0) = report.ok(Itl0::parse(data)) else { return };
    report.ok(itl0.date_order());
    let decimal = data[0];
    let group = data[1];
    let list = data[2];
    if decimal == 0 {
        report.fault("decimalPt", 0, "is empty");
    } else if decimal == group {
        report.fault("thousSep", 1, "is the same as decimalPt");
    }
    for (name, other) in [("decimalPt", decimal), ("thousSep", group)] {
        if list == other && list != 0 {
            report.oddity("listSep", 2, format!("is the same as {name}"));
        }
    }
    for (field, at, known) in
        [("currFmt", 6, 0xF0), ("shrtDateFmt", 8, 0xE0), ("timeFmt", 11, 0xE0)]
    {
        if data[at] & !known != 0 {
            report.oddity(field, at, format!("has the undefined bits ${:02X}", data[at] & !known));
        }
    }
    report.expect_one_of("timeCycle", 10, data[10], &[0, 1, 255]);
    report.expect_one_of("metricSys", 29, data[29], &[0, 255]);
    for (field, at) in [("mornStr", 12), ("eveStr", 16), ("time1Suff", 21), ("time5Suff", 25)] {
        let text = &data[at..at + 4];
        if !text.contains(&0) {
            report.oddity(field, at, "fills its 4 bytes, with no NUL after it");
        } else if at < 20 && text == [0; 4] && data[10] != 0 {
            report.oddity(field, at, "is empty, so its 12-hour times are ambiguous");
        }
        report.expect_text(field, at, text);
    }
    report.expect_text("currSym", 3, &data[3..6]);
    report.trailing(data, Itl0::LEN);
    if report.resource.kind() == ResourceType::ITL0.into() {
        companions(itl0, report);
    }
}

/// The `'itl2'` and the `'itl4'` of the same region.
fn companions(itl0: Itl0<'_>, report: &mut Report<'_>) {
    let id = report.resource.id();
    let itl4 = report.other(ResourceType::ITL4, id);
    if let Some(Ok(parts)) = itl4.as_deref().map(|data| Itl4::parse(data)?.number_parts()) {
        for (field, at, own, part) in [
            ("decimalPt", 0, itl0.decimal_separator(), NumberPart::DECIMAL_POINT),
            ("thousSep", 1, itl0.group_separator(), NumberPart::THOUSANDS_SEPARATOR),
        ] {
            let other = parts.part(part);
            if own != other.as_bytes() {
                let [own, other] =
                    [own, other.as_bytes()].map(|text| decode_name(text, report.encoding));
                report.oddity(field, at, format!("is {own:?}, but 'itl4' {id} has {other:?}"));
            }
        }
    }
    let bundle = report.other(ResourceType::ITLB, report.script().0.into());
    let Some(Ok(bundle)) = bundle.as_deref().map(Itlb::parse) else { return };
    let is_borrowed = |kind: &ResourceType| {
        report.other(*kind, id).is_none() && bundle.resource_id(*kind).map(i64::from) != Some(id)
    };
    let borrowed = [ResourceType::ITL2, ResourceType::ITL4].into_iter().filter(is_borrowed);
    let borrowed: Vec<_> = borrowed.map(|kind| format!("{kind:?}")).collect();
    if !borrowed.is_empty() {
        let kinds = borrowed.join(" or ");
        report.oddity(
            "region",
            30,
            format!("has no {kinds} of its own, so the script's default serves"),
        );
    }
}

const SLOT_LEN: usize = 16;
const ROUTINE: usize = 330;
const DIRECTORY: usize = 338;
const LISTS: [&str; 5] = [
    "extra day names",
    "extra month names",
    "abbreviated day names",
    "abbreviated month names",
    "extra separators",
];

pub fn itl1(data: &[u8], report: &mut Report<'_>) {
    let Some(itl1) = report.ok(Itl1::parse(data)) else { return };
    for (index, slot) in data.chunks(SLOT_LEN).take(7 + 12).enumerate() {
        let field =
            if index < 7 { format!("day {}", index + 1) } else { format!("month {}", index - 6) };
        let at = SLOT_LEN * index;
        match slot[1..].get(..slot[0].into()) {
            None => {
                report.fault(field, at, format!("has length {}; its field holds 15 bytes", slot[0]))
            }
            Some(name) if name.contains(&0) => {
                report.oddity(field, at, "has NULs inside its length")
            }
            Some(name) if name.trim_ascii().is_empty() => report.oddity(field, at, "is blank"),
            Some(name) => report.expect_text(&field, at, name),
        }
    }
    if data[304] != 0xFF && data[304] > 0x0F {
        report.oddity("suppressDay", 304, "has undefined bits");
    }
    let order = itl1.order();
    if (1..4).any(|index| order[..index].contains(&order[index])) {
        report.oddity("lngDateFmt", 305, "shows an element twice, and so leaves one out");
    }
    report.expect_one_of("dayLeading0", 306, data[306], &[0, 255]);
    if data.len() % 2 == 1 {
        report.oddity("resource", data.len() - 1, "has an odd size");
    }
    match report.ok(itl1.extension()) {
        Some(Some(extension)) => {
            report.expect_one_of("extension's version", 332, extension.version(), &[0x0700]);
            report.expect_one_of("extension's format", 334, extension.format(), &[1]);
            lists(itl1, report);
        }
        Some(None) if data[ROUTINE..] != [0x4E, 0x75] => {
            report.oddity("localRtn", ROUTINE, "is not the usual RTS; Mac OS never runs it");
        }
        _ => {}
    }
}

fn lists(itl1: Itl1<'_>, report: &mut Report<'_>) {
    let bytes = Bytes::new(ResourceType::ITL1.0, itl1.as_bytes());
    let mut end = DIRECTORY + 8 * LISTS.len();
    for (index, name) in LISTS.into_iter().enumerate() {
        let field = DIRECTORY + 8 * index;
        let Some((at, stated @ 1..)) = report.directory_entry(bytes, name, field) else { continue };
        if at < DIRECTORY + 8 * LISTS.len() {
            report.fault(name, field, "lie inside the header");
        }
        let Some(list) = report.ok(StringList::parse(bytes, name, at)) else { continue };
        let len = list.iter().fold(2, |len, string| len + 1 + string.len());
        if !(len..=len + 1).contains(&stated) {
            report.oddity(
                name,
                field + 4,
                format!("have {len} bytes, but their length says {stated}"),
            );
        }
        if at % 2 == 1 {
            report.oddity(name, at, "lie at an odd offset");
        }
        match index {
            2 => abbreviations(itl1, NameKind::Day, list, (name, at), report),
            3 => abbreviations(itl1, NameKind::Month, list, (name, at), report),
            _ => {}
        }
        end = end.max(at + len.max(stated));
    }
    report.trailing(bytes.data(), end.next_multiple_of(2));
}

fn abbreviations(
    itl1: Itl1<'_>,
    kind: NameKind,
    list: StringList<'_>,
    (field, start): (&str, usize),
    report: &mut Report<'_>,
) {
    let least = if kind == NameKind::Day { 7 } else { 12 };
    if (1..least).contains(&list.len()) {
        report.oddity(field, start, format!("are only {}, so the other names are cut", list.len()));
    }
    let mut at = start + 2;
    let encoding = report.encoding;
    let limit = itl1.abbreviation_len();
    if list.iter().any(|short| short.len() > limit.into()) {
        report.oddity(field, start, format!("are not all within abbrLen, which is {limit}"));
    }
    for (index, short) in list.iter().enumerate().take(least) {
        let [full, text] = [itl1.name(kind, index).unwrap_or(short), short]
            .map(|name| decode_name(name, encoding));
        if !abbreviates(&text, &full) {
            report.oddity(field, at, format!("have {text:?}, which seems misspelt for {full:?}"));
        }
        at += 1 + short.len();
    }
}

/// Whether the letters of `short` are a piece of the name, or else keep its order and are marked as
/// a contraction: by a period, or by the loss of their vowels. Other alphabets have other ways.
fn abbreviates(short: &str, name: &str) -> bool {
    let short = short.to_lowercase();
    let name = name.to_lowercase();
    let is_contraction = short.contains('.') || !short.contains(['a', 'e', 'i', 'o', 'u']);
    let mut letters = name.chars();
    let mut own = short.chars().filter(|letter| letter.is_alphabetic());
    name.contains(short.trim_end())
        || !name.contains(|letter: char| letter.is_ascii_alphabetic())
        || is_contraction && own.all(|own| letters.any(|letter| letter == own))
}

pub fn intl(view: Intl<'_>, report: &mut Report<'_>) {
    let id = report.resource.id();
    let kind = view.layout();
    if !(0..=2).contains(&id) {
        return report.oddity(
            "ID",
            0,
            format!("is not 0, 1 or 2; by its size this is like an {kind:?}"),
        );
    }
    let data = match view {
        Intl::Itl0(itl0) => itl0.as_bytes(),
        Intl::Itl1(itl1) => itl1.as_bytes(),
        Intl::Itl2(_) => return,
    };
    if matches!(view, Intl::Itl1(itl1) if matches!(itl1.extension(), Ok(Some(_)))) {
        report.oddity("localRtn", ROUTINE, "announces the extension of an 'itl1'");
    }
    let bundle = report.other(ResourceType::ITLB, 0);
    let named = bundle.and_then(|bundle| Itlb::parse(&bundle).ok()?.resource_id(kind));
    let Some((named, other)) = named.and_then(|id| Some((id, report.other(kind, id.into())?)))
    else {
        return;
    };
    if let Some(at) =
        data.iter().zip(other.iter()).take(ROUTINE).position(|(own, other)| own != other)
    {
        report.oddity(
            "content",
            at,
            format!("differs from {kind:?} {named}, which the 'itlb' names"),
        );
    }
}

//! Sounds, versions, comments, strings, rectangles and print records.

use alloc::{string::ToString, vec::Vec};

use super::{Built, Context, Explained, counted, with_trailing, word, words};
use crate::code::Region;
use crate::resource::iigs::{
    PrintRecord, Rect, RectList, SoundSample, TaggedStrings, Version, VersionNumber,
};
use crate::source::identity;
use crate::source::toml::{Node, Section};
use crate::source::toml::{Table, Tree};

const PAGE_LEN: usize = 256;

pub fn explain_sound(data: &[u8], _: Context) -> Explained {
    let sound = SoundSample::parse(data)?;
    let mut table = Table::new().with("format", sound.format()).with("rate", sound.rate());
    table.set("pitch", sound.pitch()).comment("In 256ths of a semitone.");
    table.set("channel", sound.channel());
    if usize::from(sound.pages()) != sound.samples().len().div_ceil(PAGE_LEN) {
        table.set("pages", sound.pages()).comment("Without this, it follows from the samples.");
    }
    Ok(table.with("samples", Tree::bytes(sound.samples())))
}

pub fn build_sound(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&["format", "rate", "pitch", "channel", "pages", "samples"])?;
    let samples = section.need("samples")?.bytes()?;
    let pages = section
        .get("pages")
        .map_or_else(|| counted(section, "pages", samples.len().div_ceil(PAGE_LEN)), word)?;
    let pitch = section.get("pitch").map_or(Ok(0), |node| node.integer(-i16::MAX..=i16::MAX))?;
    let pitch = (pitch.unsigned_abs() | u16::from(pitch < 0) << 15).to_le_bytes();
    Ok([
        words(section, &["format"])?,
        [pages, pitch].concat(),
        words(section, &["channel", "rate"])?,
        samples,
    ]
    .concat())
}

pub fn explain_version(data: &[u8], context: Context) -> Explained {
    let version = Version::parse(data)?;
    let table = Table::new()
        .with("version", version.number().to_string())
        .with("region", version.region().name().map_or(version.region().0.into(), Tree::from))
        .with("product", Tree::mac_text(version.name(), context.encoding))
        .with("more_info", Tree::mac_text(version.more_info(), context.encoding));
    Ok(with_trailing(table, data, version.used_len()))
}

pub fn build_version(section: &Section<'_>, context: Context) -> Built {
    section.allow_only(&["version", "region", "product", "more_info", "trailing"])?;
    let number = section.need("version")?;
    let VersionNumber(number) =
        number.text()?.parse().map_err(|error: crate::Error| number.error(error.to_string()))?;
    let region = section.get("region").map_or(Ok(Region::US), identity::region)?;
    let text = |key| section.get(key).map_or(Ok([0].into()), |node| node.pstring(context.encoding));
    Ok([
        number.to_le_bytes().into(),
        region.0.to_le_bytes().into(),
        text("product")?,
        text("more_info")?,
        section.bytes("trailing")?,
    ]
    .concat())
}

pub fn explain_comment(data: &[u8], context: Context) -> Explained {
    Ok(Table::new().with("text", Tree::mac_text(data, context.encoding)))
}

pub fn build_comment(section: &Section<'_>, context: Context) -> Built {
    section.allow_only(&["text"])?;
    section.need("text")?.mac_text(context.encoding)
}

pub fn explain_strings(data: &[u8], context: Context) -> Explained {
    let pairs = TaggedStrings::parse(data)?.iter().collect::<Result<Vec<_>, _>>()?;
    let pair = |&(key, text): &(u16, &[u8])| {
        Table::inline()
            .with("key", Tree::Hex(key.into(), 4))
            .with("text", Tree::mac_text(text, context.encoding))
    };
    let len = 2 + pairs.iter().map(|(_, text)| 3 + text.len()).sum::<usize>();
    Ok(with_trailing(Table::new().with("strings", Tree::list(pairs.iter().map(pair))), data, len))
}

pub fn build_strings(section: &Section<'_>, context: Context) -> Built {
    section.allow_only(&["strings", "trailing"])?;
    let mut data = Vec::from(counted(section, "strings", section.list("strings").len())?);
    for pair in section.list("strings") {
        let pair = pair.table()?;
        pair.allow_only(&["key", "text"])?;
        data.extend(word(pair.need("key")?)?);
        data.extend(pair.need("text")?.pstring(context.encoding)?);
    }
    Ok([data, section.bytes("trailing")?].concat())
}

const EDGES: [&str; 4] = ["top", "left", "bottom", "right"];

fn explain_rect(Rect { top, left, bottom, right }: Rect) -> Table {
    EDGES
        .into_iter()
        .zip([top, left, bottom, right])
        .fold(Table::inline(), |table, (key, edge)| table.with(key, edge))
}

fn build_rect(node: &Node) -> Built {
    let rect = node.table()?;
    rect.allow_only(&EDGES)?;
    words(&rect, &EDGES)
}

pub fn explain_rects(data: &[u8], _: Context) -> Explained {
    let rects = RectList::parse(data)?.iter();
    let len = 2 + 8 * rects.len();
    Ok(with_trailing(
        Table::new().with("rectangles", Tree::list(rects.map(explain_rect))),
        data,
        len,
    ))
}

pub fn build_rects(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&["rectangles", "trailing"])?;
    let mut data = Vec::from(counted(section, "rectangles", section.list("rectangles").len())?);
    for rect in section.list("rectangles") {
        data.extend(build_rect(rect)?);
    }
    Ok([data, section.bytes("trailing")?].concat())
}

/// The words of a print record that have a known meaning, with their offsets.
const PRINT_WORDS: [(&str, usize); 12] = [
    ("version", 0),
    ("device", 2),
    ("vertical_resolution", 4),
    ("horizontal_resolution", 6),
    ("quality", 24),
    ("feed", 32),
    ("paper_type", 34),
    ("carriage_width", 36),
    ("reduction", 38),
    ("first_page", 80),
    ("last_page", 82),
    ("copies", 84),
];
const PRINT_RECTS: [(&str, usize); 2] = [("page", 8), ("paper", 16)];

pub fn explain_print_record(data: &[u8], _: Context) -> Explained {
    let record = PrintRecord::parse(data)?;
    let mut table = Table::new();
    let mut internal = data.to_vec();
    for (key, at) in PRINT_WORDS {
        table.set(key, u16::from_le_bytes([data[at], data[at + 1]]));
        internal[at..at + 2].fill(0);
    }
    for ((key, at), rect) in PRINT_RECTS.into_iter().zip([record.page(), record.paper()]) {
        table.set(key, explain_rect(rect));
        internal[at..at + 8].fill(0);
    }
    table
        .set("internal", Tree::Bytes(internal))
        .comment("The whole record, with zeros where the fields above go.");
    Ok(table)
}

pub fn build_print_record(section: &Section<'_>, _: Context) -> Built {
    let keys: Vec<&str> =
        PRINT_WORDS.iter().chain(&PRINT_RECTS).map(|field| field.0).chain(["internal"]).collect();
    section.allow_only(&keys)?;
    let mut data =
        section.get("internal").map_or(Ok([0; PrintRecord::RESOURCE_LEN].into()), Node::bytes)?;
    PrintRecord::parse(&data).map_err(|_| section.error("`internal` needs at least 140 bytes"))?;
    let words =
        PRINT_WORDS.map(|(key, at)| (at, section.get(key).map(|node| word(node).map(Vec::from))));
    let rects = PRINT_RECTS.map(|(key, at)| (at, section.get(key).map(build_rect)));
    for (at, bytes) in words.into_iter().chain(rects) {
        let bytes = bytes.transpose()?.unwrap_or_default();
        data[at..at + bytes.len()].copy_from_slice(&bytes);
    }
    Ok(data)
}

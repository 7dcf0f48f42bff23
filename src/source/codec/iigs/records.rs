//! The codecs of rSoundSample, rVersion, rRectList and rPrintRecord, which are mostly numbers.

use alloc::{format, string::ToString, vec, vec::Vec};

use super::{Built, Context, Explained, count_of, counted, keys, set_words, with_trailing};
use crate::code::Region;
use crate::resource::iigs::lists::{EDGES, RECT_LEN};
use crate::resource::iigs::print_record::{self, PAGE, PAPER};
use crate::resource::iigs::sound::{self, CHANNEL, FORMAT, PAGE_LEN, PAGES, PITCH, RATE};
use crate::resource::iigs::{PrintRecord, Rect, RectList, SoundSample, Version, VersionNumber};
use crate::source::codec::TRAILING;
use crate::source::identity;
use crate::source::toml::{Node, Section, Table, Tree};

pub fn explain_sound(data: &[u8], _: Context) -> Explained {
    let sound = SoundSample::parse(data)?;
    let mut table = Table::new().with(FORMAT.key, sound.format()).with(RATE.key, sound.rate());
    table.set(PITCH.key, sound.pitch()).comment("In 256ths of a semitone.");
    table.set(CHANNEL.key, sound.channel());
    if usize::from(sound.pages()) != sound.samples().len().div_ceil(PAGE_LEN) {
        table.set(PAGES.key, sound.pages()).comment("Without this, it follows from the samples.");
    }
    Ok(table.with("samples", Tree::bytes(sound.samples())))
}

pub fn build_sound(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&[FORMAT.key, RATE.key, PITCH.key, CHANNEL.key, PAGES.key, "samples"])?;
    let samples = section.need("samples")?.bytes()?;
    let mut data = vec![0; sound::HEADER_LEN];
    set_words(section, &[FORMAT, PAGES, CHANNEL, RATE], &mut data)?;
    if section.get(PAGES.key).is_none() {
        PAGES.set(&mut data, counted(section, "pages", samples.len().div_ceil(PAGE_LEN))?);
    }
    let pitch = section.integer(PITCH.key, -i16::MAX..=i16::MAX)?.unwrap_or(0);
    let sign = if pitch < 0 { sound::PITCH_IS_NEGATIVE } else { 0 };
    PITCH.set(&mut data, sign | pitch.unsigned_abs());
    data.extend(samples);
    Ok(data)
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
    section.allow_only(&["version", "region", "product", "more_info", TRAILING])?;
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
        section.bytes(TRAILING)?,
    ]
    .concat())
}

fn explain_rect(Rect { top, left, bottom, right }: Rect) -> Table {
    let mut table = Table::inline();
    for (edge, value) in EDGES.into_iter().zip([top, left, bottom, right]) {
        table.set(edge.key, value);
    }
    table
}

fn build_rect(node: &Node) -> Built {
    let rect = node.table()?;
    rect.allow_only(&keys(&EDGES))?;
    let mut data = vec![0; RECT_LEN];
    set_words(&rect, &EDGES, &mut data)?;
    Ok(data)
}

pub fn explain_rects(data: &[u8], _: Context) -> Explained {
    let rects = RectList::parse(data)?;
    let table = Table::new().with("rectangles", Tree::list(rects.iter().map(explain_rect)));
    Ok(with_trailing(table, data, rects.used_len()))
}

pub fn build_rects(section: &Section<'_>, _: Context) -> Built {
    section.allow_only(&["rectangles", TRAILING])?;
    let mut data = count_of(section, "rectangles")?;
    for rect in section.list("rectangles") {
        data.extend(build_rect(rect)?);
    }
    data.extend(section.bytes(TRAILING)?);
    Ok(data)
}

pub fn explain_print_record(data: &[u8], _: Context) -> Explained {
    let record = PrintRecord::parse(data)?;
    let mut table = Table::new();
    let mut internal = data.to_vec();
    for field in print_record::WORDS {
        table.set(field.key, field.get(data));
        field.set(&mut internal, 0);
    }
    for (field, rect) in [(PAGE, record.page()), (PAPER, record.paper())] {
        table.set(field.key, explain_rect(rect));
        internal[field.offset..][..RECT_LEN].fill(0);
    }
    table
        .set("internal", Tree::Bytes(internal))
        .comment("The whole record, with zeros where the fields above go.");
    Ok(table)
}

pub fn build_print_record(section: &Section<'_>, _: Context) -> Built {
    let mut known_keys: Vec<_> = keys(print_record::WORDS);
    known_keys.extend([PAGE.key, PAPER.key, "internal"]);
    section.allow_only(&known_keys)?;
    let mut data = match section.get("internal") {
        Some(node) => node.bytes()?,
        None => vec![0; print_record::RESOURCE_LEN],
    };
    let least = print_record::RECORD_LEN;
    if data.len() < least {
        return Err(section.error(format!("`internal` needs at least {least} bytes")));
    }
    set_words(section, print_record::WORDS, &mut data)?;
    for field in [PAGE, PAPER] {
        if let Some(node) = section.get(field.key) {
            data[field.offset..][..RECT_LEN].copy_from_slice(&build_rect(node)?);
        }
    }
    Ok(data)
}

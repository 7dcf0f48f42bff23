//! The resources that are a list of tables or rules: `'itl5'`, `'ITLX'` and `'trsl'`.

use alloc::{collections::BTreeSet, format};

use super::Report;
use crate::bytes::Bytes;
use crate::code::Region;
use crate::date::Calendar;
use crate::encoding::decode_name;
use crate::resource::{Aliases, Itl5, Itlx, ResourceType, ScriptInfo, StringList, Trsl};
use crate::translit::Step;
use crate::{Error, ErrorKind, Locale, locales};

/// Hands over the tag and offset of each sound entry. `field` is where an entry has its offset.
fn each_table(
    bytes: Bytes<'_>,
    entries: impl Iterator<Item = usize> + Clone,
    field: usize,
    report: &mut Report<'_>,
    mut check: impl FnMut(&[u8; 4], usize, &mut Report<'_>),
) {
    let mut seen = BTreeSet::new();
    let end = entries.clone().last().map_or(0, |last| last + field + 8);
    for at in entries {
        let Some(tag) = report.ok(bytes.array::<4>("directory", at)) else { return };
        let name = format!("table '{}'", tag.escape_ascii());
        let Some((start, len)) = report.directory_entry(bytes, &name, at + field) else { continue };
        if start < end && len > 0 {
            report.fault(name, at + field, "lies inside the directory");
        } else if seen.insert(tag) {
            check(tag, start, report);
        } else {
            report.oddity(name, at, "is hidden by an earlier one");
        }
    }
}

pub fn itl5(data: &[u8], report: &mut Report<'_>) {
    let Some(itl5) = report.ok(Itl5::parse(data)) else { return };
    let bytes = Bytes::new(ResourceType::ITL5.0, data);
    if !data.starts_with(&[0, 1, 0, 0]) {
        report.oddity("version", 0, "is not 1.0");
    }
    let entries = (12..).step_by(16).take(bytes.u16("count", 4).unwrap_or(0).into());
    each_table(bytes, entries, 8, report, |tag, start, report| {
        if start % 2 == 1 {
            report.oddity(
                format!("table '{}'", tag.escape_ascii()),
                start,
                "lies at an odd offset",
            );
        }
        match read_through(itl5, tag) {
            // WorldScript has other layouts under the same tags.
            Err(error) if error.kind() == ErrorKind::Unsupported => {
                let (field, problem) = error.parts();
                report.oddity(field, start, format!("{problem}, so the table is not checked"));
            }
            result => _ = report.ok(result),
        }
        let encoding = report.encoding;
        if let Some(types) = itl5.byte_types().ok().flatten().filter(|_| tag == b"btyp")
            && let Some(byte) =
                (0..=255).find(|&byte| types.is_lead_byte(byte) != encoding.is_lead_byte(byte))
        {
            let message = format!("and the `{encoding}` character set disagree on ${byte:02X}");
            report.oddity("table 'btyp'", start + usize::from(byte), message);
        }
    });
}

/// Reads a table as its users would.
fn read_through(itl5: Itl5<'_>, tag: &[u8; 4]) -> Result<(), Error> {
    fn each_byte<V: Copy, T>(
        view: Option<V>,
        read: impl Fn(V, u8) -> Result<T, Error>,
    ) -> Result<(), Error> {
        view.map_or(Ok(()), |view| (0..=255).try_for_each(|byte| read(view, byte).map(drop)))
    }
    match tag {
        b"btyp" => itl5.byte_types().map(drop),
        b"ctyp" => each_byte(itl5.character_types()?, |types, lead| types.get(lead, 0xFF)),
        b"c2c#" => each_byte(itl5.ligatures()?, |ligatures, code| ligatures.get(code)),
        b"pamc" => itl5.glyph_characters().map(drop),
        b"prop" => each_byte(itl5.glyph_properties()?, |table, glyph| table.get(glyph.into())),
        b"kash" => {
            each_byte(itl5.kashidas()?, |table, glyph| table.inserted().and(table.class(glyph)))
        }
        b"fwrd" => itl5.word_table().and(itl5.line_table()).map(drop),
        b"fstb" => itl5.run_table().map(drop),
        b"mort" => {
            let mut chains = itl5.metamorphosis()?.into_iter().flat_map(|table| table.chains());
            chains.try_for_each(|chain| chain?.subtables().try_for_each(|table| table.map(drop)))
        }
        b"info" => {
            let mut entries = itl5.info()?.into_iter().flat_map(ScriptInfo::entries);
            entries.try_for_each(|(_, value)| value.map(drop))
        }
        _ => Ok(()),
    }
}

pub fn itlx(data: &[u8], report: &mut Report<'_>) {
    let Some(itlx) = report.ok(Itlx::parse(data)) else { return };
    let entries = (Itlx::HEADER_LEN..).step_by(Itlx::ENTRY_LEN).take(itlx.tags().count());
    each_table(Bytes::new(ResourceType::ITLX.0, data), entries, 4, report, |_, _, _| {});
    report.ok(itlx.has_euro());
    report.ok(Aliases::of(Some(itlx)));

    // The formatters check every table that they read. Without the file's own 'itl0' and 'itl1',
    // any others let them get that far.
    let id = report.resource.id();
    let parts = [ResourceType::ITL0, ResourceType::ITL1].map(|kind| {
        (kind, report.other(kind, id).or(locales::EN_US_CLASSIC.resource(kind).map(Into::into)))
    });
    let parts = parts.iter().filter_map(|(kind, data)| Some((*kind, data.as_deref()?)));
    let locale =
        Locale::new(report.script(), Region::US, parts.chain([(ResourceType::ITLX, data)]));
    let calendars = Calendar::ALL.iter().map(|&it| locale.in_calendar(it).dates().err());
    let others = [locale.dates().err(), locale.date_parser().err(), locale.numbers().err()];
    for error in others.into_iter().chain(calendars).flatten() {
        if error.resource() == Some(ResourceType::ITLX) {
            report.error(error);
        }
    }
    report.expect_resource("ID", 0, ResourceType::ITL0, id as i16, false);
}

pub fn trsl(data: &[u8], report: &mut Report<'_>) {
    let encoding = report.encoding;
    let Some(trsl) = report.ok(Trsl::parse(data)) else { return };
    if report.ok(Step::new(trsl, encoding)).is_none() || trsl.is_hangul() {
        return;
    }
    let texts = StringList::parse(Bytes::new(ResourceType::TRSL.0, data), "rules", 8);
    let rules = trsl.rules(|byte| encoding.is_lead_byte(byte)).flatten();
    let mut seen = BTreeSet::new();
    let mut at = 10;
    for (rule, text) in rules.zip(texts.unwrap_or_default().iter()) {
        if !seen.insert((rule.consumed(), rule.look_ahead())) {
            let left = decode_name(&text[..text.len() - rule.replacement().len() - 1], encoding);
            report.oddity("rule", at, format!("repeats the left side {left:?}"));
        }
        at += 1 + text.len();
    }
    report.trailing(data, at.next_multiple_of(2));
}

//! `'itlb'` and `'itlc'`: a script's bundle and a system's configuration.

use alloc::vec::Vec;

use super::record::{self, Field, Form::*};
use super::{Codec, Context, Unexplained, mac};
use crate::check;
use crate::date::Calendar;
use crate::source::SourceError;
use crate::source::toml::document::Section;
use crate::source::toml::tree::{Table, Value};

pub const ITLB: Codec = Codec {
    kind: mac(*b"itlb"),
    explain: |data, context| explain(BUNDLE, data, context),
    build: |section, context| build(BUNDLE, section, context),
    check: check::itlb,
};

pub const ITLC: Codec = Codec {
    kind: mac(*b"itlc"),
    explain: |data, context| explain(CONFIGURATION, data, context),
    build: |section, context| build(CONFIGURATION, section, context),
    check: check::itlc,
};

/// The fields that every version has, and those that came later.
pub type Forms = [&'static [Field]; 2];

/// All but the Buddhist one, which Apple gave no code.
pub const CALENDARS: &[(&str, i64)] = &{
    let mut names = [("", 0); Calendar::Buddhist as usize];
    let mut code = 0;
    while code < names.len() {
        names[code] = (Calendar::ALL[code].name(), code as i64);
        code += 1;
    }
    names
};

const NUMERALS: &[(&str, i64)] =
    &[("western", 0), ("arabic", 1), ("roman", 2), ("japanese", 3), ("european", 4)];

const SCRIPT_FLAGS: &[(&str, u32)] = &[
    ("smart-cut-and-paste", 1),
    ("single-byte", 1 << 1),
    ("native-case", 1 << 2),
    ("contextual", 1 << 3),
    ("no-font-force", 1 << 4),
    ("digits-at-b0", 1 << 5),
    ("auto-init", 1 << 6),
    ("worldscript-1", 1 << 7),
    ("sync-unstyled-text", 1 << 8),
    ("contextual-forms", 1 << 13),
    ("ligatures", 1 << 14),
    ("right-to-left", 1 << 15),
];

const STYLES: &[(&str, u32)] = &[
    ("bold", 1),
    ("italic", 1 << 1),
    ("underline", 1 << 2),
    ("outline", 1 << 3),
    ("shadow", 1 << 4),
    ("condense", 1 << 5),
    ("extend", 1 << 6),
];

const BUNDLE: Forms = [
    &[
        Field("itl0", 2, Signed),
        Field("itl1", 2, Signed),
        Field("itl2", 2, Signed),
        Field("flags", 2, Flags(SCRIPT_FLAGS)),
        Field("itl4", 2, Signed),
        Field("itl5", 2, Signed),
        Field("language", 2, Language),
        Field("numerals", 1, Named(NUMERALS)),
        Field("calendar", 1, Named(CALENDARS)),
        Field("keyboard", 2, Signed),
        Field("keyboard_icon", 2, Signed),
    ],
    &[
        Field("variables_size", 4, Unsigned),
        Field("monospaced_font", 4, List(2, &Signed)),
        Field("preferred_font", 4, List(2, &Signed)),
        Field("small_font", 4, List(2, &Signed)),
        Field("system_font", 4, List(2, &Signed)),
        Field("application_font", 4, List(2, &Signed)),
        Field("help_font", 4, List(2, &Signed)),
        Field("valid_styles", 1, Flags(STYLES)),
        Field("alias_style", 1, Flags(STYLES)),
    ],
];

const CONFIGURATION: Forms = [
    &[
        Field("system_script", 2, Script),
        Field("keyboard_cache_size", 2, Unsigned),
        Field("font_force", 1, Switch),
        Field("intl_force", 1, Switch),
    ],
    &[
        Field("old_keyboard", 1, Switch),
        Field("flags", 1, Flags(&[("show-icon", 0x80), ("dual-caret", 0x40), ("no-key-sync", 8)])),
        Field("icon_offset", 2, Signed),
        Field("icon_on_left", 1, Switch),
        Field("reserved_byte", 1, Reserved),
        Field("region", 2, Region),
        Field("system_flags", 2, Flags(&[("right-to-left", 0x8000)])),
        Field("reserved", 32, Reserved),
    ],
];

pub fn explain(
    [first, later]: Forms,
    mut data: &[u8],
    context: Context,
) -> Result<Table, Unexplained> {
    let mut table = Table::new();
    record::explain(first, &mut data, context.encoding, &mut table)?;
    if data.len() >= record::len(later) {
        record::explain(later, &mut data, context.encoding, &mut table)?;
    }
    if !data.is_empty() {
        table.set("trailing", Value::bytes(data));
    }
    Ok(table)
}

pub fn build(
    forms: Forms,
    section: &Section<'_>,
    context: Context,
) -> Result<Vec<u8>, SourceError> {
    record::allow_only(section, &forms, &["trailing"])?;
    let mut data = record::build(forms[0], section, context.encoding)?;
    if record::is_mentioned(forms[1], section) {
        data.extend(record::build(forms[1], section, context.encoding)?);
    }
    data.extend(section.bytes("trailing")?);
    Ok(data)
}

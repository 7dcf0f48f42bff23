//! A field has one name and a byte one escape, in sources and dumps alike; older spellings still read.

#![cfg(feature = "source")]

use itlkit::code::Script;
use itlkit::container::Fork;
use itlkit::manager::{ResourceFile, ScriptManager};
use itlkit::resource::ResourceType;
use itlkit::source::{self, SourceError};

use crate::support::forks::alone;

fn fork(parent: &str, lines: &str) -> Result<Vec<u8>, SourceError> {
    let text = format!("format = 1\nextends = '{parent}'\n{lines}");
    let compiled = source::compile("mine.toml", text.as_bytes())?;
    Ok(compiled.fork().to_bytes().unwrap())
}

/// All spellings give the same bytes, and those are not the parent's.
#[track_caller]
fn assert_same(parent: &str, spellings: &[&str]) {
    let first = fork(parent, spellings[0]).unwrap();
    assert!(first != fork(parent, "").unwrap(), "{} changes nothing", spellings[0]);
    for spelling in &spellings[1..] {
        assert!(fork(parent, spelling).unwrap() == first, "{spelling}");
    }
}

#[test]
fn the_keys_of_a_dump_and_apples_names_set_the_same_fields() {
    for spellings in [
        &[
            "itl0.suffixes_24_hour.0 = ' h'",
            "itl0.suffixes_24_hour = [' h', ' Uhr']",
            "itl0.time1Suff = ' h'",
            "itl0.mornSuff = ' h'",
        ][..],
        &["itl0.date_order = 'ymd'", "itl0.date_order = 2", "itl0.dateOrder = 2"],
        &["itl0.time_format = ['pad-hours']", "itl0.timeFmt = 0x80"],
        &["itl1.separators.4 = '!'", "itl1.st4 = '!'"],
        &["itl1.extension.calendar = 'japanese'", "itl1.calendarCode = 3"],
        &["[itl1.extension]\nextra_separators = ['+']", "itl1.extraSeps = ['+']"],
    ] {
        assert_same("de_DE@classic", spellings);
    }
    assert_same(
        "ru_RU",
        &[
            "translit.r = { source = 'native', target = 'ascii', rules = 'ж=z' }",
            "translit.r = { from = 'native', to = 'ascii', rules = 'ж=z' }",
        ],
    );
}

#[test]
fn a_slip_in_either_name_is_answered_with_the_key_of_a_dump() {
    for (line, hint) in [
        ("itl0.time1Suf = ' h'", "did you mean `suffixes_24_hour`?"),
        ("itl0.sufixes_24_hour = ' h'", "did you mean `suffixes_24_hour`?"),
        ("itl1.extraSep = ['+']", "did you mean `extension.extra_separators`?"),
        ("itl0.suffixes_24_hour.2 = ' h'", "has the items 0 to 1"),
    ] {
        let error = fork("de_DE@classic", line).unwrap_err();
        assert!(error.message().contains(hint), "{error}");
    }
}

#[test]
fn the_escape_means_its_byte_in_every_section() {
    let rule = |text| format!("translit.r = {{ source = 1, target = 0, rules = '{text}' }}");
    assert_same("ru_RU", &[&rule("ж=A"), &rule("ж={$41}"), &rule("{$E6}=A"), &rule(r"ж=\x41")]);
    for spellings in [
        &["sort.rules = ['z < •']", "sort.rules = ['z < {$A5}']", "sort.rules = ['z < $A5']"][..],
        &["sort.rules = ['h < ch']", "sort.rules = ['h < c{$68}']"],
        &["sort.ignore = 'ä'", "sort.ignore = '{$8A}'"],
        &["characters.blanks = '•'", "characters.blanks = '{$A5}'"],
        &["aliases.'ŝ' = 'ä'", "aliases.'ŝ' = '{$8A}'"],
        &["money.symbol = '£'", "money.symbol = '{$A3}'"],
        &["dates.long = '{day} ä {month}'", "dates.long = '{day} {$8A} {month}'"],
        &["itl0.currency_symbol = '£'", "itl0.currency_symbol = '{$A3}'"],
    ] {
        assert_same("en_US", spellings);
    }
    assert_same("ja_JP", &["money.symbol = '円'", "money.symbol = '{$89}{$7E}'"]);
}

#[test]
fn an_intl_is_read_alike_by_the_check_and_by_the_script_manager() {
    let german = itlkit::locales::DE_DE_CLASSIC.resource(ResourceType::ITL0).unwrap();
    for len in [31, 32, 40, 329] {
        let mut data = german.to_vec();
        data.resize(len, 0);
        let fork: Fork<'_> = alone(ResourceType::INTL, 256, &data);
        let is_sound = !source::check(&fork).iter().any(|finding| finding.is_fault());
        let file = [(ResourceType::INTL, 256_i16, &data[..])];
        let manager = ScriptManager::new([&file as &dyn ResourceFile]).unwrap();
        let locale = manager.locale(Script::ROMAN);
        let is_usable = locale.is_ok_and(|locale| locale.itl0().is_ok());
        assert_eq!(is_sound, len >= 32, "{len}");
        assert_eq!(is_usable, is_sound, "{len}");
    }
}

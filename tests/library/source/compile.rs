//! The compiler's frame, and the sections on characters and sorting.

#![cfg(feature = "source")]

use itlkit::source::{self, Compiled, SourceError, SourceFile};

fn compile(body: &str) -> Result<Compiled, SourceError> {
    source::compile("my.toml", format!("format = 1\nextends = \"en_US\"\n{body}").as_bytes())
}

fn sorted(body: &str, words: &str) -> String {
    let mut words: Vec<&str> = words.split(' ').collect();
    compile(body).unwrap().locale().collator().unwrap().sort(&mut words);
    words.join(" ")
}

#[test]
fn rules_and_options_shape_the_order() {
    for (body, words, order) in [
        ("sort.rules = 'c < ch'", "d CH Ch cz", "cz Ch CH d"),
        ("sort.rules = 'z < e'", "é f z e", "f z e é"),
        ("sort.rules = 'ae << ä'", "af Ä ä ae ad", "ad ae ä Ä af"),
        ("sort.rules = 'z < ä << ę'", "ęb äa z äc", "z äa ęb äc"),
        ("sort.rules = 'z < U+0020 < $2D'", "a- az ab", "ab az a-"),
        ("sort.ignore = '-'", "blackbirds black-bird blackbird", "blackbird black-bird blackbirds"),
        ("sort.capitals_first = true", "a A á Á", "A a Á á"),
        ("sort.reverse_ties = true", "a b á", "á a b"),
        ("aliases = { 'ł' = 'w' }", "ł x m", "m ł x"),
    ] {
        assert_eq!(sorted(body, words), order, "{body}");
    }
}

#[test]
fn errors_give_the_place_and_what_to_write() {
    for (body, message) in [
        ("[srot]", "my.toml:3:2: unknown key `srot`; did you mean `sort`?"),
        ("[sort]\nrules = ['å < ä > ö']", "my.toml:4:17: expected `<` for another letter"),
        ("[sort]\nrules = ['z < ł']\nbase = 'code'", "my.toml:4:15: the character set lacks ł"),
        (
            "[sort]\nrules = ['z < ał']\nbase = 'code'",
            "my.toml:4:16: the `roman-euro` character set lacks ł (U+0142)",
        ),
        ("[sort]\nrules = ['z<å']", "my.toml:4:11: expected `<` or `<<`"),
        ("[sort]\nrules = ['z < Z']", "my.toml:4:15: a letter cannot follow itself"),
        (
            "[sort]\nrules = ['z < abcde']\nbase = 'code'",
            "my.toml:4:15: a letter may have at most 4 bytes",
        ),
        ("[sort]\nrules = ['ab < ä']\nbase = 'code'", "my.toml:4:16: `<` must follow one letter"),
        ("[sort]\nrules = [3]", "my.toml:4:10: expected text in quotes"),
        (
            "region = 'Germny'",
            "my.toml:3:10: unknown name `Germny`; write a number, or a name such as `Germany`",
        ),
        ("id = 20000", "my.toml:3:6: expected a whole number from 0 to 16383"),
        ("id = ", "my.toml:3:6: "),
        ("id =\u{A0}1", "my.toml:3:5: a no-break space"),
        ("sort.rules =\u{A0}['a < b']", "my.toml:3:14: a no-break space"),
        ("region = “Germany”", "my.toml:3:10: a curly quote"),
    ] {
        let error = compile(body).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
    for (text, message) in [
        (&b"extends = 'de'"[..], "my.toml:1:1: a source starts with `format = 1`"),
        (b"format = '1'", "my.toml:1:10: write `format = 1`"),
        (b"format = 2", "my.toml:1:10: this source is for a later version"),
        (b"\xFF\xFE\0\0f\0\0\0", "my.toml:1:1: a NUL character, as in UTF-32"),
        (b"format = 1\r# \x8E", "my.toml:2:3: invalid UTF-8"),
        (
            b"format = 1\nextends = 'de_DF'",
            "my.toml:2:11: de_DF: no built-in source has this name; did you mean",
        ),
    ] {
        let error = source::compile("my.toml", text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn cycles_and_endless_chains_of_extends_are_errors() {
    let extending =
        |name: &str| SourceFile::new(name, format!("format = 1\nextends = '{name}'").as_bytes());
    let cycle = source::compile_with(extending("a").unwrap(), |_, name| {
        extending(if name == "a" { "b" } else { "a" })
    });
    assert!(cycle.unwrap_err().message().ends_with("would extend itself"));
    let endless =
        source::compile_with(extending("a").unwrap(), |_, name| extending(&format!("{name}a")));
    assert!(endless.unwrap_err().message().contains("at most 64"));
}

#[test]
fn a_source_gives_the_same_bytes_however_it_was_saved() {
    let clean = "format = 1\nextends = 'de'\n[sort]\nrules = '''\nz < å'''\n";
    let resources = |bytes: &[u8]| {
        let compiled = source::compile("my.toml", bytes).unwrap();
        compiled.resources().map(|(kind, id, data)| (kind, id, data.to_vec())).collect::<Vec<_>>()
    };
    let marked = format!("\u{FEFF}{clean}");
    for saved in [
        marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        marked.replace('\n', "\r\n").into_bytes(),
        clean.replace('\n', "\r").into_bytes(),
        clean.replace('å', "a\u{30A}").replace(" = ", "\t=\t").trim_end().into(),
    ] {
        assert!(resources(&saved) == resources(clean.as_bytes()));
    }
}

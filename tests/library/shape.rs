//! Contextual forms. `tools/shape_witness.py` holds the engine to HarfBuzz and FriBidi.

use itlkit::shape::{Feature, Glyph, Shaper};
use itlkit::{Error, ErrorKind, locales};

fn forms(shaper: &Shaper<'_>, text: &(impl itlkit::Text + ?Sized)) -> Result<String, Error> {
    let mut room = vec![Glyph::default(); 4096];
    Ok(shaper.write_text(shaper.write_glyphs(text, &mut room)?, &mut [0; 8192])?.into())
}

#[test]
fn letters_take_the_form_that_their_neighbours_choose() -> Result<(), Error> {
    let shaper = locales::FA_IR.shaper()?;
    for (text, shaped) in [
        ("سلام", "\u{FEB3}\u{FEFC}\u{FEE1}"),
        ("لا بيت", "\u{FEFB} \u{FE91}\u{FEF4}\u{FE96}"),
        // Persian's kaf and yeh, which Mac Farsi lacks.
        ("کی", "\u{FB90}\u{FBFD}"),
        // A mark is transparent, a non-joiner parts, and a joiner joins.
        ("ب\u{64E}\u{670}ب", "\u{FE91}\u{64E}\u{670}\u{FE90}"),
        ("ب\u{200C}ب\u{200D}", "\u{FE8F}\u{200C}\u{FE91}\u{200D}"),
        ("ب😀漢\u{FFFF}ب", "\u{FE8F}😀漢\u{FFFF}\u{FE8F}"),
        ("", ""),
    ] {
        assert_eq!(forms(&shaper, text)?, shaped);
        assert_eq!(forms(&shaper, shaped)?, shaped);
    }
    assert_eq!(forms(&shaper, b"\xD3\xE4\xC7\xE5")?, "\u{FEB3}\u{FEFC}\u{FEE1}");
    // Far more lams than the ligature stack holds.
    assert!(forms(&shaper, &*("ل".repeat(500) + "ا"))?.ends_with("\u{FEE0}\u{FEFC}"));
    let apart = shaper.with_features(&[Feature::NO_LIGATURES])?;
    assert_eq!(forms(&apart, "لا")?, "\u{FEDF}\u{FE8E}");
    let error = apart.write_glyphs("لا", &mut [Glyph::default()]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::BufferTooSmall);
    Ok(())
}

#[test]
fn a_kashida_goes_between_joined_letters_and_after_their_marks() -> Result<(), Error> {
    let shaper = locales::AR_EG.shaper()?;
    let mut room = [Glyph::default(); 16];
    let glyphs = shaper.write_glyphs("بس\u{64E}م دار", &mut room)?;
    assert_eq!(shaper.write_kashidas(glyphs, &mut [9; 16])?, [3, 0, 2, 0, 0, 0, 0, 0]);
    Ok(())
}

#[cfg(feature = "bidi")]
fn visual(shaper: &Shaper<'_>, text: &(impl itlkit::Text + ?Sized)) -> Result<String, Error> {
    let mut string = String::new();
    shaper.push_text(&shaper.visual_glyphs(text, Default::default())?, &mut string)?;
    Ok(string)
}

#[cfg(feature = "bidi")]
#[test]
fn each_line_is_ordered_by_itself() -> Result<(), Error> {
    let hebrew = locales::HE_IL.shaper()?;
    assert_eq!(
        visual(&hebrew, "\u{5D0} (\u{5D1} 12)\r\na \u{5D0}\u{5D1}")?,
        "(12 \u{5D1}) \u{5D0}\r\na \u{5D1}\u{5D0}"
    );
    // The second set of signs runs from right to left even among Latin letters.
    assert_eq!(visual(&hebrew, b"a\xA1\xBFb")?, "a?!b");
    assert_eq!(visual(&locales::AR_EG.shaper()?, "«ب»")?, "«\u{FE8F}»");
    assert_eq!(visual(&hebrew, &*"a".repeat(65_537)).unwrap_err().kind(), ErrorKind::LimitExceeded);
    Ok(())
}

#[cfg(feature = "source")]
mod tables {
    use itlkit::container::Fork;
    use itlkit::encoding::Encoding;
    use itlkit::resource::{Itl5, ResourceType};
    use itlkit::source::{self, Dump};

    use super::*;

    const SOURCE: &str = include_str!("../fixtures/rendering.toml");

    fn built(source: &str) -> &'static [u8] {
        let compiled = source::compile("rendering.toml", source.as_bytes()).unwrap();
        compiled.fork().get(ResourceType::ITL5, 0).unwrap().data().unwrap().into_owned().leak()
    }

    /// The fixture with one piece of its text replaced.
    fn edited(old: &str, new: &str) -> &'static [u8] {
        assert!(SOURCE.contains(old));
        built(&SOURCE.replacen(old, new, 1))
    }

    fn shaper(data: &[u8]) -> Result<Shaper<'_>, Error> {
        Shaper::new(Itl5::parse(data)?, Encoding::ROMAN)
    }

    fn fork(data: &[u8]) -> Fork<'_> {
        Fork::bare(ResourceType::ITL5.into(), 0, data)
    }

    fn faults(data: &[u8]) -> String {
        let findings = source::check(&fork(data));
        findings.iter().filter(|it| it.is_fault()).map(ToString::to_string).collect()
    }

    /// An `'itl5'` of one table, given in words.
    fn only(tag: &[u8; 4], words: &[u16]) -> Vec<u8> {
        let table: Vec<u8> = words.iter().flat_map(|word| word.to_be_bytes()).collect();
        let len = (table.len() as u32).to_be_bytes();
        [&b"\0\x01\0\0\0\x01\0\0\0\0\0\0"[..], tag, b"\0\0\0\0\0\0\0\x1C", &len, &table].concat()
    }

    fn with_subtables(subtables: &str) -> &'static [u8] {
        let header = "[[resource.table.metamorphosis.chain.subtable]]\nflags = 1\n";
        edited("# `x` becomes", &(subtables.replace("SUBTABLE\n", header) + "\n#"))
    }

    #[test]
    fn each_table_takes_part() -> Result<(), Error> {
        let shaper = shaper(built(SOURCE))?;
        assert_eq!(shaper.shape("ﬁx abbc pqr ss")?, "fiX cbba [pqr] s<>s<>");
        let offsets: Vec<_> = shaper.glyphs(b"\xDEac pr")?.iter().map(|it| it.offset()).collect();
        assert_eq!(offsets, [0, 0, 2, 1, 3, 4, 4, 5, 5]);
        // By this 'prop', capitals run from right to left.
        assert_eq!(visual(&shaper, "AB (CD) ef")?, "ef (DC) BA");
        let glyphs = shaper.glyphs(b"\x01\0a")?;
        assert_eq!(shaper.write_kashidas(&glyphs, &mut [0; 3])?, [1, 0, 0]);
        assert_eq!(shaper.with_features(&[Feature { kind: 3, setting: 0 }])?.shape("x")?, "x");
        Ok(())
    }

    #[test]
    fn glyphs_go_out_through_pamc() -> Result<(), Error> {
        let data = only(b"pamc", &[0x100, 0, 1, 0, 0, 0x4100, 0xC704]);
        let shaper = shaper(&data)?;
        assert_eq!(shaper.shape("\0\x01z")?, "A\u{627}z");
        let code = shaper.font_code(shaper.glyphs("\x01")?[0]);
        assert_eq!(code, Some((0xC7, itlkit::code::Script::ARABIC)));
        Ok(())
    }

    #[test]
    fn dumps_explain_every_rendering_table() {
        let runs = Dump::new(
            &Fork::bare(
                ResourceType::ITL2.into(),
                0,
                locales::AR_EG.resource(ResourceType::ITL2).unwrap(),
            ),
            |_| true,
        )
        .to_toml();
        let (_, runs) = runs.split_once("[resource.runs]").unwrap();
        let runs = runs
            .split("\n[resource.")
            .enumerate()
            .take_while(|(index, it)| *index == 0 || it.starts_with("runs."));
        let runs: Vec<_> = runs.map(|(_, it)| it.trim_start_matches("runs.")).collect();
        let fstb = format!(
            "{SOURCE}[[resource.table]]\ntag = 'fstb'\n[resource.table.runs]\nversion = 0x100\nformat = 0\n\
             default_flags = 1\nfeatures = []\n[[resource.table.runs.subtable]]\nflags = 1\n\
             [resource.table.runs.subtable.table]{}",
            runs.join("\n[resource.table.runs.subtable.table.")
        );
        assert!(Itl5::parse(built(&fstb)).unwrap().run_table().unwrap().is_some());
        // The lookup has the limit of WorldScript.h in place of a count.
        let limit = only(b"prop", &[1, 0, 1, 0, 8, 0xC1, 0xC3, 2, 2]);
        let properties = Itl5::parse(&limit).unwrap().glyph_properties().unwrap().unwrap();
        assert_eq!([0xC2, 0xC3].map(|glyph| properties.get(glyph).unwrap().0), [2, 0]);

        let built_in =
            [locales::AR_EG, locales::HE_IL].map(|it| it.resource(ResourceType::ITL5).unwrap());
        for data in [built(&fstb), &limit, built_in[0], built_in[1]] {
            let dump = Dump::new(&fork(data), |_| true).to_toml();
            assert!(!dump.contains("bytes ="), "{dump}");
            assert_eq!(built(&dump), data);
            assert_eq!(faults(data), "");
        }
    }

    #[test]
    fn junk_is_a_fault_with_its_offset() {
        let junk = only(b"mort", &[1, 0, 0, 1, 0, 1, 0, 28, 0, 1, 16, 1, 0, 1, !0, !0, !0, !0]);
        assert_eq!(shaper(&junk).unwrap_err().offset(), Some(56));
        assert!(faults(&junk).contains("56"));
        assert!(
            faults(&only(b"prop", &[1, 0, 1, 0, 6, 4, 2, 8, 1, 0, 9, 1, 3, 1])).contains("order")
        );
    }

    #[track_caller]
    fn assert_fails(data: &[u8], text: &str, problem: &str) {
        let error = shaper(data).and_then(|shaper| shaper.glyphs(text)).unwrap_err();
        assert!(error.to_string().contains(problem), "{error}");
        assert!(error.offset().is_some_and(|offset| offset < data.len()), "{error}");
    }

    #[test]
    fn a_table_that_runs_wild_is_stopped() {
        let stuck = edited("{ next = 2 },", "{ next = 2, flags = ['stay'] },");
        assert_fails(stuck, "ab", "never advances");
        assert!(faults(stuck).contains("never advances"));
        assert_fails(built(SOURCE), &format!("a{}c", "b".repeat(300)), "256 glyphs");
        assert_fails(built(SOURCE), &format!("p{}r", "q".repeat(300)), "256 glyphs");

        let growing = edited("{ next = 0, current", "{ next = 0, flags = ['stay'], current");
        assert_fails(growing, "s", "never advances");
        let tripling = "SUBTABLE\nkind = 'insertion'\nfirst_glyph = 0\nclasses = []\nstates = [[0, 0, 0, 0]]\n\
            entries = [{ next = 0, current = { index = 0, count = 2 } }]\ninserted = [1, 1]\n";
        assert_fails(with_subtables(&tripling.repeat(9)), "z", "8 times");
        assert_fails(with_subtables(&tripling.repeat(65)), "", "limit of 64");

        let outside = "SUBTABLE\nkind = 'contextual'\nfirst_glyph = 97\nclasses = [4]\n\
            states = [[0, 0, 0, 0, 1]]\nentries = [{ next = 0 }, { next = 0, current = 0 }]\n";
        assert_fails(with_subtables(outside), "a", "outside the subtable");
        assert!(faults(with_subtables(outside)).contains("outside the subtable"));

        let deep = format!(
            "SUBTABLE\nkind = 'ligature'\nfirst_glyph = 97\nclasses = [4, 5]\nstates = [[0, 0, 0, 0, 1, 2]]\n\
             entries = [{{ next = 0 }}, {{ next = 0, flags = ['push'] }}, {{ next = 0, action = 0 }}]\n\
             components = [0]\nactions = [{}]\n",
            "{ base = -97 },".repeat(70)
        );
        assert_fails(with_subtables(&deep), &("a".repeat(70) + "b"), "overflows");
        assert!(faults(with_subtables(&deep)).contains("overflow"));
    }

    #[test]
    fn rules_are_checked_where_they_stand() {
        let error = |rules: &str| {
            let source = format!("format = 1\nextends = 'ar_EG'\n[shaping]\n{rules}");
            source::compile("rules.toml", source.as_bytes()).unwrap_err().to_string()
        };
        assert!(error("forms.x = 'abc'").contains("rules.toml:4"));
        assert!(error("ligatures.xy = 'ab'").contains("4 forms"));
        assert!(error("marks = 'U+0628'").contains("is a letter too"));
        let many: String = ('\u{4E00}'..'\u{5200}').collect();
        assert!(error(&format!("marks = '{many}'")).contains("1000 rules"));
    }

    #[test]
    #[ignore = "needs ../shared"]
    fn a_table_with_its_own_glyph_numbers_runs() -> Result<(), Error> {
        let data = crate::support::shared_bytes("cases/resources/arabic-mort.itl5");
        // Its glyphs are 0, the space, and the forms from U+FE80 on.
        let numbers = [0xFEB1, 0xFEDD, 0xFE8D, 0xFEE1].map(|form| form - 0xFE80 + 2);
        let mut room = [Glyph::default(); 4];
        let glyphs = shaper(&data)?.write_substituted(&numbers, &mut room)?;
        let forms = glyphs.iter().map(|glyph| glyph.number().unwrap() - 2 + 0xFE80);
        assert!(forms.eq([0xFEB3, 0xFEFC, 0xFEE1]));
        assert!(!Dump::new(&fork(&data), |_| true).to_toml().contains("bytes ="));
        assert_eq!(faults(&data), "");
        Ok(())
    }
}

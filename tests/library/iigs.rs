//! Apple IIgs resources: the examples of Technical Note #76, and the real ones.

#![cfg(all(feature = "iigs", feature = "source"))]

use itlkit::container::{Fork, ResourceKind};
use itlkit::iigs::{Bdf, Picture};
use itlkit::resource::iigs::*;
use itlkit::source;
use proptest::prelude::*;

use crate::support;

fn build(kind: IigsType, fields: &str) -> Vec<u8> {
    let text =
        format!("format = 1\n[[resource]]\ntype = '${:04X}'\nid = 1\n{fields}", kind.number());
    let fork = source::compile("test.toml", text.as_bytes()).unwrap().fork().to_bytes().unwrap();
    Fork::parse(fork)
        .unwrap()
        .get(ResourceKind::Iigs(kind.number()), 1)
        .unwrap()
        .data()
        .unwrap()
        .into()
}

#[test]
fn the_cursor_of_the_note_is_a_white_box_with_a_black_edge() {
    let (solid, hollow) = ([0xFF, 0xFF, 0, 0], [0xF0, 0x0F, 0, 0]);
    let rows = [solid, hollow, hollow, hollow, solid, solid, solid, solid, solid, solid];
    let data = [&[5, 0, 2, 0], rows.as_flattened(), &[2, 0, 2, 0, 0x80, 0], &[0; 8]].concat();
    let cursor = Cursor::parse(&data).unwrap();
    assert_eq!((cursor.mode(), cursor.hot_spot()), (Mode::Width640, (2, 2)));

    let picture = Picture::of_cursor(cursor, cursor.mode()).unwrap();
    let (black, white, clear) = ([0, 0, 0, 255], [255; 4], [0; 4]);
    assert_eq!((picture.width(), picture.height()), (16, 5));
    assert_eq!(
        picture.pixels()[16..25],
        [black, black, white, white, white, white, black, black, clear]
    );
    support::assert_explained(ResourceKind::Iigs(0x8027), &data, "cursor");
}

#[test]
fn the_version_of_the_note() {
    let data =
        b"\0\xA0\0\x02\0\0\x18Super Graphics Destroyer\x20\xA9 1991 Pretty as a Picture, Inc.";
    let version = Version::parse(data).unwrap();
    assert_eq!(
        (version.number().to_string(), version.number().stage()),
        ("2.0".into(), Some(Stage::Release))
    );
    let fields = "version = '2.0'\nproduct = 'Super Graphics Destroyer'\nmore_info = '© 1991 Pretty as a Picture, Inc.'";
    assert_eq!(build(IigsType::Version, fields), data);
}

#[test]
fn the_tagged_strings_of_the_note() {
    let data = b"\x03\0\x50\0\x03red\x33\0\x05green\0\x01\x04blue";
    let strings = TaggedStrings::parse(data).unwrap();
    assert_eq!((strings.get(0x100), strings.get(7)), (Ok(Some(&b"blue"[..])), Ok(None)));
    let fields = "strings = [{ key = 0x50, text = 'red' }, { key = 0x33, text = 'green' }, { key = 0x100, text = 'blue' }]";
    assert_eq!(build(IigsType::TaggedStrings, fields), data);

    let error = TaggedStrings::parse(&data[..12]).unwrap().get(0x100).unwrap_err();
    assert_eq!(error.to_string(), "rTaggedStrings pair 2: string at byte 10 runs past the end");
}

#[test]
fn a_sound_without_a_rate_plays_by_its_pitch() {
    for (pitch, rate) in [(0, 26_320), (3072, 52_640), (-3072, 13_160), (-3816, 11_126)] {
        let data = build(IigsType::SoundSample, &format!("pitch = {pitch}\nsamples = '80 FF 00'"));
        let sound = SoundSample::parse(&data).unwrap();
        assert_eq!((sound.pitch(), sound.playback_rate(), sound.pages()), (pitch, rate, 1));
        assert_eq!(sound.audible_samples(), [0x80, 0xFF]);
    }
}

#[test]
fn a_font_is_built_from_pictures_and_written_as_bdf() {
    let fields =
        "first = 65\nlast = 66\nheight = 2\nascent = 1\ndescent = 1\npoints = 2\nkern_max = -1
        glyphs = [{ character = 66, advance = 4, offset = 2, pixels = '#.# .##' }]";
    let data = build(IigsType::Font, fields);
    let font = Font::parse(&data).unwrap();
    assert!(font.glyph(b'A').is_none());
    let bdf = Bdf::new(font, "a\"\nb").unwrap().to_string();
    assert!(
        bdf.contains("FAMILY_NAME \"a__b\"")
            && bdf.contains("DWIDTH 4 0\nBBX 3 2 1 -1\nBITMAP\nA0\n60\nENDCHAR"),
        "{bdf}"
    );
}

#[test]
fn sizes_that_exceed_the_bytes_are_errors() {
    assert_eq!(
        Cursor::parse(&[0xFF; 40]).unwrap_err().to_string(),
        "rCursor image at byte 4 runs past the end"
    );
    assert_eq!(
        RectList::parse(&[2, 0, 0]).unwrap_err().to_string(),
        "rRectList at byte 2 runs past the end"
    );
    assert_eq!(PatternList::parse(&[0; 40]).unwrap_err().offset(), Some(32));
}

proptest! {
    #![proptest_config(support::seeded(2000))]

    #[test]
    fn a_release_or_any_unknown_number_reads_back(bytes: [u8; 4], stage in 0..6u8) {
        let number = VersionNumber(u32::from_be_bytes([bytes[0] % 10, bytes[1] & 0x77, 0x20 * stage, bytes[3] & 0x77]));
        prop_assert_eq!(number.to_string().parse(), Ok(number));
    }
}

/// The fields of a resource, as `expected.tsv` writes them.
fn figures(kind: IigsType, data: &[u8]) -> String {
    let quoted = |text: &[u8]| {
        let plain = |&byte: &u8| {
            if (32..127).contains(&byte) && !b"\"\\".contains(&byte) {
                char::from(byte).into()
            } else {
                format!("\\x{byte:02X}")
            }
        };
        format!("\"{}\"", text.iter().map(plain).collect::<String>())
    };
    let count = |bytes: &[u8], wanted: u8| bytes.iter().filter(|&&byte| byte == wanted).count();
    match kind {
        IigsType::Comment => format!("returns={} tabs={}", count(data, b'\r'), count(data, b'\t')),
        IigsType::PatternList => {
            format!("count={}", PatternList::parse(data).unwrap().patterns().len())
        }
        IigsType::Cursor => {
            let it = Cursor::parse(data).unwrap();
            let ((x, y), mode) = (it.hot_spot(), 1280 / it.mode().bits_per_pixel());
            format!(
                "height={} words={} hot_y={y} hot_x={x} flags=${:04X} mode={mode}",
                it.height(),
                it.row_words(),
                it.flags()
            )
        }
        IigsType::SoundSample => {
            let it = SoundSample::parse(data).unwrap();
            let (len, zeros) = (it.samples().len(), count(it.samples(), 0));
            format!(
                "format={} pages={} pitch={} channel={} rate={} samples={len} zeros={zeros}",
                it.format(),
                it.pages(),
                it.pitch(),
                it.channel(),
                it.rate()
            )
        }
        IigsType::Version => {
            let it = Version::parse(data).unwrap();
            format!(
                "long=${:08X} text={} country={} name={} info={}",
                it.number().0,
                it.number(),
                it.region().0,
                quoted(it.name()),
                quoted(it.more_info())
            )
        }
        IigsType::TaggedStrings => {
            let pairs: Vec<_> =
                TaggedStrings::parse(data).unwrap().iter().map(Result::unwrap).collect();
            let (first, last) = (pairs[0], pairs[pairs.len() - 1]);
            format!(
                "count={} first_key={} first={} last_key={} last={}",
                pairs.len(),
                first.0,
                quoted(first.1),
                last.0,
                quoted(last.1)
            )
        }
        IigsType::RectList => {
            let rects: Vec<_> = RectList::parse(data).unwrap().iter().collect();
            format!("count={} first={} last={}", rects.len(), rects[0], rects[rects.len() - 1])
        }
        IigsType::PrintRecord => {
            let it = PrintRecord::parse(data).unwrap();
            format!(
                "version=${:04X} device=${:04X} v_res={} h_res={} ",
                it.version(),
                it.device(),
                it.vertical_resolution(),
                it.horizontal_resolution()
            ) + &format!("page={} paper={} feed={} ", it.page(), it.paper(), it.feed())
                + &format!(
                    "first_page={} last_page={} copies={}",
                    it.first_page(),
                    it.last_page(),
                    it.copies()
                )
        }
        _ => font_figures(Font::parse(data).unwrap()),
    }
}

fn font_figures(font: Font<'_>) -> String {
    let glyphs = || font.glyphs().map(|(_, glyph)| glyph);
    let ink = |glyph: Glyph<'_>| {
        (0..font.height().into())
            .flat_map(|y| (0..glyph.width()).filter(move |&x| glyph.has_ink(x, y)))
            .count()
    };
    let (first, last) = font.characters().into_inner();
    let advances: u32 = glyphs().map(|glyph| u32::from(glyph.advance())).sum();
    format!(
        "family={} style={} points={} version=${:04X} ",
        font.family(),
        font.style(),
        font.points(),
        font.version()
    ) + &format!("first={first} last={last} kern_max={} height={} ", font.kern_max(), font.height())
        + &format!(
            "ascent={} descent={} leading={} row_words={} ",
            font.ascent(),
            font.descent(),
            font.leading(),
            font.row_words()
        )
        + &format!("glyphs={} advance_sum={advances} ", glyphs().count())
        + &format!(
            "left_sum={} ink={}",
            glyphs().map(Glyph::left).sum::<i32>(),
            glyphs().map(ink).sum::<usize>()
        )
}

#[test]
#[ignore = "needs ../shared"]
fn real_resources_give_their_figures_and_their_bytes_back() {
    let table = support::shared_bytes("real/iigs/expected.tsv");
    for line in String::from_utf8(table).unwrap().lines().skip(1) {
        let row: Vec<&str> = line.split('\t').collect();
        let number = u16::from_str_radix(&row[1][1..], 16).unwrap();
        let data = support::shared_bytes(&format!("real/iigs/{}", row[0]));
        assert_eq!(figures(IigsType::from_number(number).unwrap(), &data), row[5], "{}", row[0]);
        support::assert_explained(ResourceKind::Iigs(number), &data, row[0]);
    }
}

#[test]
fn strings_are_text_in_a_source() {
    assert_eq!(build(IigsType::PString, "text = 'Café'"), b"\x04Caf\x8E");
    assert_eq!(build(IigsType::Text, "text = 'Café'"), b"Caf\x8E");
    assert_eq!(build(IigsType::CString, "text = 'Café'"), b"Caf\x8E\0");
    assert_eq!(build(IigsType::StringList, "strings = ['a', '']"), b"\x02\0\x01a\0");
    for (kind, data) in [
        (IigsType::PString, &b"\x02\x01S and more"[..]),
        (IigsType::CString, b"one\rtwo\0three"),
        (IigsType::StringList, b"\x01\0\x01ab"),
    ] {
        support::assert_explained(ResourceKind::Iigs(kind.number()), data, kind.name());
    }
    assert!(PString::parse(b"\x02a").is_err());
    assert!(CString::parse(b"a").is_err());
    assert!(PStringList::parse(b"\x02\0\x01a").is_err());
}

//! Any rendering tables give an error, or the same glyphs with and without an allocator, each from
//! a place in the text. Visual order has as many glyphs, and a dump builds the same bytes.

#![no_main]

use std::sync::LazyLock;

use itlkit::container::Fork;
use itlkit::encoding::Encoding;
use itlkit::resource::{Itl5, ResourceType};
use itlkit::shape::{Direction, Feature, Glyph, Shaper};
use itlkit::{locales, source};
use itlkit_fuzz::{Change, damaged};

/// It has the kinds of subtable that the built-in locales lack.
static FIXTURE: LazyLock<Vec<u8>> =
    LazyLock::new(|| built(include_str!("../../tests/fixtures/rendering.toml")));

fn built(text: &str) -> Vec<u8> {
    let compiled = source::compile("rendering.toml", text.as_bytes()).unwrap();
    compiled.fork().get(ResourceType::ITL5, 0).unwrap().data().unwrap().into_owned()
}

libfuzzer_sys::fuzz_target!(|input: (u8, Vec<Change>, &[u8])| {
    let (choice, changes, text) = input;
    let arabic = locales::AR_EG.resource(ResourceType::ITL5).unwrap();
    let data = damaged(if choice % 2 == 0 { &FIXTURE } else { arabic }, &changes);
    if choice >= 248 {
        let fork = Fork::bare(ResourceType::ITL5.into(), 0, &data);
        source::check(&fork);
        assert_eq!(built(&source::Dump::new(&fork, |_| true).to_toml()), data);
    }

    let feature = Feature { kind: u16::from(choice >> 1 & 3), setting: u16::from(choice >> 3 & 1) };
    let shaper = Itl5::parse(&data).and_then(|tables| Shaper::new(tables, Encoding::ARABIC));
    let Ok(shaper) = shaper.and_then(|shaper| shaper.with_features(&[feature])) else { return };
    _ = shaper.shape(&String::from_utf8_lossy(text));
    let Ok(glyphs) = shaper.glyphs(text) else {
        assert!(choice % 2 == 0 || data != arabic, "the built-in tables never fail");
        return;
    };
    assert!(glyphs.iter().all(|glyph| glyph.offset() < text.len()));
    if let Ok(in_place) = shaper.write_glyphs(text, &mut [Glyph::default(); 64]) {
        assert_eq!(in_place, glyphs);
    }
    if let Ok(visual) = shaper.visual_glyphs(text, Direction::Auto) {
        assert_eq!(visual.len(), glyphs.len());
    }
    _ = shaper.write_kashidas(&glyphs, &mut vec![0; glyphs.len()]);
});

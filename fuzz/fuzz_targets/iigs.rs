//! Any bytes as any IIgs resource give errors or whole pictures, and dump to themselves.

#![no_main]

use itlkit::container::{Fork, ResourceKind};
use itlkit::iigs::{Bdf, Picture};
use itlkit::resource::iigs::{Cursor, Font, IigsType, SoundSample};
use itlkit::source::{self, Dump};

libfuzzer_sys::fuzz_target!(|input: (u8, &[u8])| {
    let (kind, data) = (IigsType::all().cycle().nth(input.0.into()).unwrap(), input.1);
    let fork = Fork::bare(ResourceKind::Iigs(kind.number()), 1, data);
    source::check(&fork);
    let built = source::compile("fuzz", Dump::new(&fork, |_| true).to_toml().as_bytes()).unwrap();
    assert_eq!(built.fork().iter().next().unwrap().data().unwrap(), data);

    let picture = match kind {
        IigsType::Cursor => {
            Cursor::parse(data).and_then(|cursor| Picture::of_cursor(cursor, cursor.mode()))
        }
        IigsType::Font => Font::parse(data).and_then(|font| {
            assert!(Bdf::new(font, "fuzz")?.to_string().ends_with("ENDFONT\n"));
            Picture::of_font(font)
        }),
        _ => {
            return assert!(
                SoundSample::parse(data).map_or(true, |sound| sound.playback_rate() > 0)
            );
        }
    };
    assert!(
        picture
            .map_or(true, |picture| picture.pixels().len() == picture.width() * picture.height())
    );
});

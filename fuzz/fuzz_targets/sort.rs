//! Any 'itl2' gives an error or an order. A collator's order is that of its keys, and so total.

#![no_main]

use arbitrary::Arbitrary;
use itlkit::chars::{CaseMap, Conversion};
use itlkit::encoding::Encoding;
use itlkit::resource::{Itl2, ResourceType};
use itlkit::sort::Collator;
use itlkit::toolbox;
use itlkit_fuzz::order::{OrderOptions, check};

#[derive(Arbitrary, Debug)]
struct Input<'a> {
    locale: u16,
    /// Changes to that locale's resource.
    patches: Vec<(u16, u8)>,
    len: Option<u16>,
    options: OrderOptions,
    strings: Vec<&'a str>,
    bytes: Vec<&'a [u8]>,
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let locale = itlkit_fuzz::locale(input.locale);
    let mut data =
        itlkit_fuzz::damaged(locale.resource(ResourceType::ITL2).unwrap(), &input.patches);
    data.truncate(input.len.map_or(usize::MAX, usize::from));
    let Ok(resource) = Itl2::parse(&data) else { return };
    let encoding = locale.encoding().unwrap();

    for pair in input.bytes.windows(2) {
        let _ = toolbox::compare_text(pair[0], pair[1], resource);
        let _ = toolbox::character_type(pair[0], 0, resource);
    }
    convert_case(resource, encoding, &input.strings);
    // Lowering code takes a tenth of a second, so the `hooks` target does that.
    if data.get(64..72) == Some(b"itlkSORT") || input.patches.is_empty() {
        let Ok(collator) = Collator::new(resource, encoding, None) else { return };
        let collator = input.options.apply(collator);
        check(&collator, &input.strings);
        check(&collator, &input.bytes);
    }
});

fn convert_case(resource: Itl2<'_>, encoding: Encoding, texts: &[&str]) {
    for conversion in
        [Conversion::Upper, Conversion::Lower, Conversion::Strip, Conversion::UpperStrip]
    {
        let Ok(map) = CaseMap::new(resource, encoding, conversion) else { continue };
        texts.iter().for_each(|text| drop(map.convert(text).to_string()));
    }
}

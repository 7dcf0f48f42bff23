//! The Toolbox's date and number routines end without a panic on any record, table and text.

#![no_main]

use itlkit::locales::EN_US_CLASSIC;
use itlkit::resource::{Itl0, Itl1, Itl4, NumberParts, ResourceType};
use itlkit::toolbox::{self, *};

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    /// Bytes to overwrite in the `'itl0'`, the `'itl1'`, the number parts and the format record.
    damage: [Vec<(u16, u8)>; 4],
    fields: [i16; 11],
    toggle: (i64, u8, i8, u8, u32),
    value: [u8; 10],
    format: &'a [u8],
    text: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let damaged = |index: usize, data: &[u8]| {
        let mut copy = data.to_vec();
        input.damage[index]
            .iter()
            .for_each(|&(at, byte)| copy[usize::from(at) % data.len()] = byte);
        copy
    };
    let resource = |kind| EN_US_CLASSIC.resource(kind).unwrap();
    let (mut date, (mut seconds, field, delta, character, flags)) =
        (LongDateRec::default(), input.toggle);
    LongDateField::ALL.into_iter().zip(input.fields).for_each(|(field, value)| date[field] = value);
    assert_eq!(valid_date(&date, DateFlags(flags)).1, long_date_to_seconds(&date));
    toggle_date(
        &mut seconds,
        field,
        delta,
        character,
        &ToggleParams { flags: DateFlags(flags), ..Default::default() },
    );

    let (itl0, itl1) =
        (damaged(0, resource(ResourceType::ITL0)), damaged(1, resource(ResourceType::ITL1)));
    if let Ok(cache) = DateCache::new(Itl0::parse(&itl0).unwrap(), Itl1::parse(&itl1).unwrap()) {
        let results = [
            string_to_date(input.text, &cache, flags, &mut date),
            string_to_time(input.text, &cache, &mut date),
        ];
        assert!(results.iter().flatten().all(|&(_, used)| used <= input.text.len()));
    }

    let us = Itl4::parse(resource(ResourceType::ITL4)).unwrap().number_parts().unwrap();
    let (table, buffer) = (damaged(2, us.as_bytes()), &mut [0; 255]);
    let (Ok(parts), (_, Some(record))) =
        (NumberParts::parse(&table), string_to_format_rec(input.format, us))
    else {
        return;
    };
    assert_eq!(NumFormatString::parse(record.used_bytes()).as_ref(), Ok(&record));
    toolbox::string_to_format_rec_with(input.format, parts, |byte| byte > 0x80);
    if let Ok(record) = NumFormatString::parse(&damaged(3, record.as_bytes())) {
        _ = format_rec_to_string(&record, parts, buffer);
        _ = extended_to_string(Extended::from_be_bytes(input.value), &record, parts, buffer);
        _ = string_to_extended(input.text, &record, parts);
    }
});

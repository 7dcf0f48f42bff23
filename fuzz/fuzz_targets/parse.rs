//! Any text gives a date or a number, or an error that points into it, also with a damaged locale.

#![no_main]

use itlkit::date::{Calendar, DateTime};
use itlkit::resource::ResourceType;
use itlkit::{Error, Locale, locales};

#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    locale: u16,
    calendar: u8,
    today: u32,
    /// Bytes to overwrite in the `'itl0'`, the `'itl1'` and the `'ITLX'`.
    damage: [Option<[(u16, u8); 2]>; 3],
    picture: &'a str,
    float: f64,
    text: &'a [u8],
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let base = itlkit_fuzz::locale(input.locale);
    let kinds = [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITLX];
    let damaged = kinds.into_iter().zip(input.damage).filter_map(|(kind, edits)| {
        let mut data = base.resource(kind)?.to_vec();
        let len = data.len();
        edits.iter().flatten().for_each(|&(at, byte)| data[usize::from(at) % len] = byte);
        Some((kind, data))
    });
    let resources: Vec<_> = damaged.collect();
    let locale = Locale::new(
        base.script(),
        base.region(),
        resources.iter().map(|(kind, data)| (*kind, &data[..])),
    );
    let (text, today) =
        (String::from_utf8_lossy(input.text), DateTime::from_mac_seconds(input.today));
    let check =
        |error: Option<Error>| assert!(error.and_then(|error| error.offset()) <= Some(text.len()));

    let calendar =
        locale.in_calendar(Calendar::ALL[usize::from(input.calendar) % Calendar::ALL.len()]);
    let calendar = calendar.or_names_of(locales::EN_US);
    if let Ok(dates) = calendar.dates() {
        _ = (dates.long(today).to_string(), dates.time(today).to_string());
    }
    if let Ok(parser) = calendar.date_parser() {
        check(parser.parse(&text, today).err());
        check(parser.parse_time(&text, today).err());
        assert!(
            parser
                .parse_start(&text, today)
                .iter()
                .all(|parsed| text.is_char_boundary(parsed.end()))
        );
    }
    if let Ok(parser) = locale.mac_date_parser() {
        check(parser.parse_date(input.text, today).err());
    }
    let Ok(parser) = locale.number_parser() else { return };
    check(parser.parse_money(&text).err());
    match parser.parse_any_currency(&text) {
        Ok((amount, code)) => {
            assert_eq!(parser.currency(code).unwrap().parse_money(&text), Ok(amount))
        }
        Err(error) => check(Some(error)),
    }
    if let Ok(number) = parser.parse(&text) {
        assert_eq!(number.to_string().parse::<f64>().unwrap().to_bits(), number.to_f64().to_bits());
    }
    if let Ok(picture) = locale.picture(input.picture) {
        check(parser.parse_pictured(&text, &picture).err());
        let mut pushed = String::new();
        picture.format(input.float).push_to(&mut pushed);
        assert_eq!(picture.format(input.float).to_string(), pushed);
    }
});

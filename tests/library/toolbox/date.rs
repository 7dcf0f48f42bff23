//! The Toolbox's date parsing and editing, on answers of System 7.5.

use itlkit::date::DateTime;
use itlkit::locales::EN_US_CLASSIC;
use itlkit::resource::{Itl0, Itl1, ResourceType};
use itlkit::toolbox::{self, DateCache, DateFlags, LongDateField, LongDateRec, ToggleParams};

fn seconds(iso: &str) -> i64 {
    iso.parse::<DateTime>().unwrap().mac_seconds()
}

#[test]
fn dates_are_read_with_a_status() {
    let resource = |kind| EN_US_CLASSIC.resource(kind).unwrap();
    let itl0 = Itl0::parse(resource(ResourceType::ITL0)).unwrap();
    let cache = DateCache::new(itl0, Itl1::parse(resource(ResourceType::ITL1)).unwrap()).unwrap();
    for (text, wanted) in [
        ("3/4/11", (0, 6, 1911)),
        ("1 1987 sEpT", (1, 11, 1987)),
        ("3.4-93", (0x44, 6, 1993)),
        ("foo 3/4/93", (0x10, 10, 1993)),
        ("Ma 4 1993", (0x8814, 0, 0)),
    ] {
        let (mut date, now) = (LongDateRec::default(), seconds("1995-06-15") as u32);
        let (status, used) =
            toolbox::string_to_date(text.as_bytes(), &cache, now, &mut date).unwrap();
        assert_eq!((status.0, used, date.year), wanted, "{text}");
    }
}

#[test]
fn a_field_is_stepped_or_typed() {
    let params = ToggleParams { flags: DateFlags::STANDARD, ..ToggleParams::default() };
    for (before, field, delta, key, after) in [
        ("1980-02-29", LongDateField::Year, 1, 0, "1981-02-28"),
        ("1993-01-01", LongDateField::Year, 0, b'5', "1935-01-01"),
        ("1993-01-01T08:57", LongDateField::Minute, 0, b'2', "1993-01-01T08:02"),
    ] {
        let mut value = seconds(before);
        toolbox::toggle_date(&mut value, field as u8, delta, key, &params);
        assert_eq!(value, seconds(after));
    }
}

//! Any `'itl0'`, `'itl1'` and `'ITLX'` give an error, or formatters whose ways out all agree.

#![no_main]

use itlkit::Locale;
use itlkit::date::{DateForm::*, DateTime};
use itlkit::number::{FormattedNumber, Number, Rounding};
use itlkit::resource::{Intl, NameKind, ResourceType};
use itlkit::toolbox::{self, DateStyle};

/// A built-in locale with damage gets further than random bytes do.
#[derive(Debug, arbitrary::Arbitrary)]
struct Input<'a> {
    locale: u16,
    /// For each resource, the bytes to cut from its end, and bytes to overwrite.
    damage: [(u8, Vec<(u16, u8)>); 3],
    seconds: i64,
    float: f64,
    decimals: u8,
    rounding: u8,
    text: &'a str,
}

const ROUNDINGS: [Rounding; 6] = {
    use Rounding::*;
    [HalfEven, HalfUp, Up, Down, Floor, Ceiling]
};

macro_rules! check_ways_out {
    ($formatted:expr) => {{
        let formatted = $formatted;
        let pushed = itlkit_fuzz::same_at_each_level(|| {
            let mut pushed = String::new();
            formatted.push_to(&mut pushed);
            pushed
        });
        assert_eq!(formatted.to_string(), pushed);
        assert_eq!(formatted.write_to(&mut vec![0; pushed.len()]), Ok(pushed.as_str()));
    }};
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    let base = itlkit_fuzz::locale(input.locale);
    let mut resources = Vec::new();
    for (kind, (cut, edits)) in
        [ResourceType::ITL0, ResourceType::ITL1, ResourceType::ITLX].into_iter().zip(&input.damage)
    {
        let Some(data) = base.resource(kind) else { continue };
        let data = itlkit_fuzz::damaged(&data[..data.len().saturating_sub((*cut).into())], edits);
        check_view(&data, input.seconds);
        resources.push((kind, data));
    }
    let locale = Locale::new(
        base.script(),
        base.region(),
        resources.iter().map(|(kind, data)| (*kind, &data[..])),
    );

    let moment = input.text.parse().or(DateTime::from_long_mac_seconds(input.seconds >> 24));
    let moment = moment.unwrap();
    let dates = locale.dates();
    for form in [Short, Medium, Long, Abbreviated, NoWeekday, MonthYear, Time, TimeWithSeconds] {
        if let Ok(dates) = &dates {
            check_ways_out!(dates.with_seconds(form, moment));
        }
        if let Ok(formatter) = locale.date_formatter(form) {
            check_ways_out!(formatter.format(moment));
        }
        if let Ok(formatter) = locale.mac_date_formatter(form) {
            formatter.format(moment).push_to(&mut Vec::new());
        }
    }
    if let Ok(numbers) = locale.numbers() {
        let number =
            Number::parse(input.text).unwrap_or(Number::scaled(input.seconds, input.decimals));
        check_ways_out!(numbers.number(number));
        check_ways_out!(numbers.money(input.float));
        let rounding = ROUNDINGS[usize::from(input.rounding) % ROUNDINGS.len()];
        check_ways_out!(numbers.percent(input.float).rounding(rounding));
        // As text, the same value takes the plain path.
        let as_text = format!("{}e-{}", input.seconds, input.decimals);
        let values =
            [Number::scaled(input.seconds, input.decimals), Number::parse(&as_text).unwrap()];
        let amounts = values.map(|value| numbers.accounting(value).rounding(rounding));
        let mut column = String::new();
        FormattedNumber::push_joined(amounts, input.text, &mut column);
        assert_eq!(column, format!("{0}{1}{0}", amounts[1], input.text));
        if let Ok(other) = numbers.currency(input.text) {
            check_ways_out!(other.accounting(input.float));
        }
        if let Ok(other) = numbers.with_currency(input.text, input.decimals) {
            check_ways_out!(other.money(input.float));
        }
    }
});

fn check_view(data: &[u8], seconds: i64) {
    let buffer = &mut [0; 255];
    match Intl::parse(128, data) {
        Ok(Intl::Itl0(itl0)) => {
            toolbox::long_time_string(seconds, true, itl0, buffer).unwrap();
            _ = toolbox::long_date_string(seconds, DateStyle::Short(itl0), buffer);
        }
        Ok(Intl::Itl1(itl1)) => {
            _ = (itl1.name(NameKind::Month, seconds as usize), itl1.extra_separators());
            _ = toolbox::long_date_string(seconds, DateStyle::Long(itl1), buffer);
            _ = toolbox::long_date_string(seconds, DateStyle::Abbreviated(itl1), buffer);
        }
        _ => {}
    }
}

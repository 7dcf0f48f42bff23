//! Dates and times.

use itlkit::resource::ResourceType;
use m68k::AddressBus;
use serde_json::{Value, json};

use super::{Case, text};
use crate::trap::mac::{Argument::*, Mac, PACK_6, SCRIPT_UTIL};

const FIELDS: [&str; 11] = [
    "era",
    "year",
    "month",
    "day",
    "hour",
    "minute",
    "second",
    "day_of_week",
    "day_of_year",
    "week_of_year",
    "pm",
];

pub fn answer(op: &str, case: &Case, mac: &mut Mac) -> Option<Value> {
    let (short, seconds) =
        (case.number("seconds") as u32, mac.pointer(&case.number("seconds").to_be_bytes()));
    let record = mac.pointer(
        &[FIELDS.map(|key| (case.number(key) as i16).to_be_bytes()).as_flattened(), &[0; 6]]
            .concat(),
    );
    let (out, flags) = (mac.pointer(&[0; 512]), case.number("flags") as u32);
    let mut answer = match op {
        "DateString" | "LongDateString" | "TimeString" | "LongTimeString" => {
            let is_time = op.contains("Time");
            let option =
                if is_time { case.flag("want_seconds").into() } else { case.number("form") as u8 };
            let handle = case.handle(
                mac,
                if is_time || option == 0 { ResourceType::ITL0 } else { ResourceType::ITL1 },
            );
            let selector = |date: i16| Word(date + 2 * i16::from(is_time));
            let arguments = match (op.starts_with("Long"), handle) {
                (true, _) => vec![
                    Long(seconds),
                    Byte(option),
                    Long(out),
                    handle.unwrap_or(Long(0)),
                    selector(0x14),
                ],
                (_, Some(handle)) => {
                    vec![Long(short), Byte(option), Long(out), handle, selector(0x0E)]
                }
                (_, None) => vec![Long(short), Byte(option), Long(out), selector(0)],
            };
            mac.call(PACK_6, &arguments, 0);
            json!({ "text": text(&mac.pstring(out)) })
        }
        "IsMetric" => json!({ "metric": mac.call(PACK_6, &[Word(4)], 2)[0] == 1 }),
        "SecondsToDate" => {
            json!({ "d0": mac.call_in_registers(0xA9C6, &[], [short, record + 2, 0]) })
        }
        "DateToSeconds" => {
            return Some(
                json!({ "seconds": mac.call_in_registers(0xA9C7, &[], [0, record + 2, 0]) as u32 }),
            );
        }
        "LongSecondsToDate" => {
            json!({ "result": mac.call(SCRIPT_UTIL, &[Long(seconds), Long(record), Long(0x8008_FFF0)], 0) })
        }
        "LongDateToSeconds" => {
            json!({ "result": mac.call(SCRIPT_UTIL, &[Long(record), Long(seconds), Long(0x8008_FFF2)], 0) })
        }
        "ValidDate" => {
            json!({ "result": mac.word_result(SCRIPT_UTIL, &[Long(record), Long(flags), Long(seconds), Long(0x820C_FFE4)]) })
        }
        "ToggleDate" => {
            let padded = |key| [case.text(key), vec![0; 4]].concat()[..4].to_vec();
            let block = mac.pointer(
                &[flags.to_be_bytes().into(), padded("am"), padded("pm"), vec![0; 16]].concat(),
            );
            let [field, delta] = ["field", "delta"].map(|key| Byte(case.number(key) as u8));
            let arguments = [
                Long(seconds),
                field,
                delta,
                Word(padded("ch")[0].into()),
                Long(block),
                Long(0x820E_FFEE),
            ];
            json!({ "result": mac.word_result(SCRIPT_UTIL, &arguments) })
        }
        "StringToDate" | "StringToTime" => {
            mac.machine.memory.write_long(0x020C, case.number("now") as u32);
            assert_eq!(mac.word_result(SCRIPT_UTIL, &[Long(out), Long(0x8204_FFF8)]), 0);
            let source = mac.pointer(&case.text("text"));
            // For an empty text, Mac OS leaves this as it is.
            let used = mac.pointer(&[if case.text("text").is_empty() { 0 } else { 0xFF }; 4]);
            let selector = Long(if op == "StringToDate" { 0x8214_FFF6 } else { 0x8214_FFF4 });
            let arguments = [
                Long(source),
                Long(case.text("text").len() as u32),
                Long(out),
                Long(used),
                Long(record),
                selector,
            ];
            json!({ "status": mac.word_result(SCRIPT_UTIL, &arguments) as u16, "used": mac.long(used) })
        }
        _ => return None,
    };
    answer["seconds"] = i64::from_be_bytes(mac.bytes(seconds, 8).try_into().unwrap()).into();
    FIELDS
        .into_iter()
        .zip(mac.words(record, FIELDS.len()))
        .for_each(|(key, value)| answer[key] = value.into());
    Some(answer)
}

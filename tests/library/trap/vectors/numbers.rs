//! Numbers and their formats.

use itlkit::resource::{Itl4, ResourceType};
use serde_json::{Value, json};

use super::{Case, hex, text};
use crate::trap::mac::{Argument::*, Mac, PACK_7, SCRIPT_UTIL};

pub fn answer(op: &str, case: &Case, mac: &mut Mac) -> Option<Value> {
    let (out, source) = (mac.pointer(&[0; 256]), mac.new_pstring(&case.text("text")));

    Some(match op {
        "NumToString" => {
            let number = case.number("number") as i32;
            assert_eq!(mac.call_in_registers(PACK_7, &[Word(0)], [number as u32, out, 0]), number);
            json!({ "text": text(&mac.pstring(out)) })
        }
        "StringToNum" => {
            json!({ "number": mac.call_in_registers(PACK_7, &[Word(1)], [0, source, 0]) })
        }
        "StringToFormatRec" => {
            let (status, record) = compile(case, mac);
            json!({ "status": status, "record": hex(&mac.bytes(record, 1 + mac.pstring(record).len())) })
        }
        "FormatRecToString" => {
            let (positions, [record, table]) =
                (mac.pointer(&[0xFF; 12]), format_and_table(case, mac));
            let status = mac.word_result(
                SCRIPT_UTIL,
                &[Long(record), Long(table), Long(out), Long(positions), Long(0x8210_FFEA)],
            );
            json!({ "status": status, "text": text(&mac.pstring(out)), "positions": Vec::from_iter(mac.words(positions, 6).chunks(2)) })
        }
        "ExtendedToString" => {
            let (value, [record, table]) =
                (mac.pointer(&case.data("value")?), format_and_table(case, mac));
            let status = mac.word_result(
                SCRIPT_UTIL,
                &[Long(value), Long(record), Long(table), Long(out), Long(0x8210_FFE8)],
            );
            json!({ "status": status, "text": text(&mac.pstring(out)) })
        }
        "StringToExtended" => {
            let [record, table] = format_and_table(case, mac);
            let status = mac.word_result(
                SCRIPT_UTIL,
                &[Long(source), Long(record), Long(table), Long(out), Long(0x8210_FFE6)],
            );
            json!({ "status": status, "value": hex(&mac.bytes(out, 10)) })
        }
        _ => return None,
    })
}

fn parts(case: &Case, prefix: &str) -> Option<Vec<u8>> {
    let in_itl4 =
        |itl4: Vec<u8>| Itl4::parse(&itl4).unwrap().number_parts().unwrap().as_bytes().to_vec();
    let default = || {
        itlkit::locales::EN_US_CLASSIC
            .resource(ResourceType::ITL4)
            .filter(|_| prefix.is_empty())
            .map(Vec::from)
    };
    case.data(&format!("{prefix}parts"))
        .or_else(|| case.data(&format!("{prefix}itl4")).or_else(default).map(in_itl4))
}

fn compile(case: &Case, mac: &mut Mac) -> (i16, u32) {
    let table = mac.pointer(&parts(case, "format_").or_else(|| parts(case, "")).unwrap());
    let (format, record) = (mac.new_pstring(&case.text("format")), mac.pointer(&[0; 256]));
    (
        mac.word_result(SCRIPT_UTIL, &[Long(format), Long(table), Long(record), Long(0x820C_FFEC)]),
        record,
    )
}

fn format_and_table(case: &Case, mac: &mut Mac) -> [u32; 2] {
    let record = match case.data("record") {
        Some(record) => mac.pointer(&record),
        None => compile(case, mac).1,
    };
    [record, mac.pointer(&parts(case, "").unwrap())]
}

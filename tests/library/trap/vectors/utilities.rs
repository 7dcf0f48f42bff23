//! Strings, keys and layout.

use itlkit::resource::ResourceType;
use m68k::AddressBus;
use serde_json::{Value, json};

use super::{Case, hex, text};
use crate::trap::mac::{Argument::*, Mac, PACK_6, PACK_7, SCRIPT_UTIL, UNTOUCHED};

pub fn answer(op: &str, case: &Case, mac: &mut Mac) -> Option<Value> {
    Some(match op {
        "Munger" => munger(case, mac),
        "ReplaceText" => replace_text(case, mac),
        "StuffHex" => stuff_hex(case, mac),
        "PStr2Dec" | "CStr2Dec" => str_to_dec(op, case, mac),
        "Dec2Str" => dec_to_str(case, mac),
        "KeyTranslate" => key_translate(case, mac),
        "TypeSelectClear" | "TypeSelectNewKey" | "TypeSelectCompare" => type_select(op, case, mac),
        "VisibleLength" => visible_length(case, mac),
        "TruncString" | "TruncText" => truncate(op, case, mac),
        "StyledLineBreak" => styled_line_break(case, mac),
        "GetFormatOrder" => format_order(case, mac),
        _ => return None,
    })
}

fn munger(case: &Case, mac: &mut Mac) -> Value {
    let handle = mac.machine.new_handle(&case.text("text"));
    let mut pointer_and_len = |key: &str, len_if_absent: i64| match case.0[key] {
        Value::Null => [Long(0), Long(len_if_absent as u32)],
        _ => [Long(mac.pointer(&case.text(key))), Long(case.text(key).len() as u32)],
    };
    let arguments = [
        [Long(handle), Long(case.number("offset") as u32)],
        pointer_and_len("target", case.number("length")),
        pointer_and_len("replacement", 0),
    ];
    let result = mac.long_result(0xA9E0, arguments.as_flattened());
    json!({ "result": result, "text": text(&mac.contents(handle)) })
}

fn replace_text(case: &Case, mac: &mut Mac) -> Value {
    let [base, substitution] =
        ["text", "substitution"].map(|key| mac.machine.new_handle(&case.text(key)));
    let key = mac.new_pstring(&case.text("key"));
    let result = mac
        .word_result(SCRIPT_UTIL, &[Long(base), Long(substitution), Long(key), Long(0x820C_FFDC)]);
    json!({ "result": result, "text": text(&mac.contents(base)) })
}

fn stuff_hex(case: &Case, mac: &mut Mac) -> Value {
    let digits = mac.new_pstring(&case.text("text"));
    let out = mac.pointer(&[UNTOUCHED; 129]);
    mac.call(0xA866, &[Long(out), Long(digits)], 0);
    let len = case.text("text").len() / 2;
    assert_eq!(mac.bytes(out + len as u32, 1), [UNTOUCHED]);
    json!({ "hex": hex(&mac.bytes(out, len)) })
}

fn str_to_dec(op: &str, case: &Case, mac: &mut Mac) -> Value {
    let (string, selector) = match op {
        "PStr2Dec" => (mac.new_pstring(&case.text("text")), 2),
        _ => (mac.pointer(&[case.text("text"), vec![0]].concat()), 4),
    };
    let index = mac.pointer(&(case.number("index") as i16).to_be_bytes());
    let decimal = mac.pointer(&[UNTOUCHED; 26]);
    let valid = mac.pointer(&[UNTOUCHED]);
    mac.call(PACK_7, &[Long(string), Long(index), Long(decimal), Long(valid), Word(selector)], 0);
    json!({
        "index": mac.words(index, 1)[0],
        "negative": mac.words(decimal, 1)[0] == 0x0100,
        "exp": mac.words(decimal, 2)[1],
        "sig": text(&mac.pstring(decimal + 4)),
        "valid_prefix": mac.bytes(valid, 1) == [1],
    })
}

fn dec_to_str(case: &Case, mac: &mut Mac) -> Value {
    let word = |key| (case.number(key) as i16).to_be_bytes();
    // Only the lowest bit of the style and of the sign counts.
    let form = mac
        .pointer([[0xF0 | u8::from(case.0["style"] == "fixed"), 0], word("digits")].as_flattened());
    let sig = case.text("sig");
    let sign = [0xF0 | u8::from(case.flag("negative")), 0];
    let decimal = mac.pointer(&[&sign[..], &word("exp"), &[sig.len() as u8], &sig].concat());
    let out = mac.pointer(&[0; 256]);
    mac.call(PACK_7, &[Long(form), Long(decimal), Long(out), Word(3)], 0);
    json!({ "text": text(&mac.pstring(out)) })
}

fn key_translate(case: &Case, mac: &mut Mac) -> Value {
    let layout = case.data("kchr").unwrap_or(itlkit::manager::LocalizedSystem::US_KCHR.into());
    mac.machine.add_resource(ResourceType::KCHR, 0, &layout);
    if let Some(remapping) = case.data("itlk") {
        mac.machine.add_resource(ResourceType::ITLK, 0, &remapping);
        mac.machine.memory.write_byte(0x021E, case.number("keyboard") as u8);
    }
    const KCHR_CACHE: i16 = 38;
    let layout = mac.long_result(SCRIPT_UTIL, &[Word(KCHR_CACHE), Long(0x8402_0008)]) as u32;
    let state = mac.pointer(&(case.number("state") as u32).to_be_bytes());
    let mut results = Vec::new();
    for code in case.0["keys"].as_array().unwrap() {
        let code = Word(code.as_i64().unwrap() as i16);
        results.push(mac.long_result(0xA9C3, &[Long(layout), code, Long(state)]) as u32);
    }
    json!({ "results": results, "state": mac.long(state) })
}

fn type_select(op: &str, case: &Case, mac: &mut Mac) -> Value {
    let long = |key| (case.number(key) as u32).to_be_bytes();
    let word = |key| (case.number(key) as u16).to_be_bytes();
    let keys = case.text("keys");
    let record = mac.pointer(
        &[&long("last_time")[..], &word("script"), &[keys.len() as u8], &keys, &[0; 64]].concat(),
    );
    let result = match op {
        "TypeSelectClear" => json!(mac.call(PACK_6, &[Long(record), Word(0x28)], 0)),
        "TypeSelectNewKey" => {
            mac.machine.memory.write_word(0x018E, case.number("key_thresh") as u16);
            let event = mac.pointer(
                &[&word("what")[..], &long("message"), &long("when"), &[0; 4], &word("modifiers")]
                    .concat(),
            );
            json!(mac.byte_result(PACK_6, &[Long(event), Long(record), Word(0x2A)]) == 1)
        }
        _ => {
            let name = mac.new_pstring(&case.text("text"));
            json!(mac.word_result(PACK_6, &[Long(record), Word(0), Long(name), Word(0x2E)]))
        }
    };
    json!({
        "result": result,
        "last_time": mac.long(record),
        "script": mac.words(record + 4, 1)[0],
        "keys": text(&mac.pstring(record + 6)),
    })
}

fn visible_length(case: &Case, mac: &mut Mac) -> Value {
    let bytes = case.text("text");
    let arguments = [Long(mac.pointer(&bytes)), Long(bytes.len() as u32), Long(0x8408_0028)];
    json!({ "result": mac.long_result(SCRIPT_UTIL, &arguments) })
}

fn truncate(op: &str, case: &Case, mac: &mut Mac) -> Value {
    mac.machine.widths = case.data("widths");
    let bytes = case.text("text");
    if op == "TruncString" {
        let string = mac.new_pstring(&bytes);
        let result = mac.word_result(
            SCRIPT_UTIL,
            &[case.word("width"), Long(string), case.word("where"), Long(0x8208_FFE0)],
        );
        return json!({ "result": result, "text": text(&mac.pstring(string)) });
    }
    let address = mac.pointer(&bytes);
    let len = mac.pointer(&(bytes.len() as u16).to_be_bytes());
    let arguments =
        [case.word("width"), Long(address), Long(len), case.word("where"), Long(0x820C_FFDE)];
    let result = mac.word_result(SCRIPT_UTIL, &arguments);
    json!({ "result": result, "text": text(&mac.bytes(address, mac.words(len, 1)[0] as usize)) })
}

fn styled_line_break(case: &Case, mac: &mut Mac) -> Value {
    mac.machine.widths = case.data("widths");
    let bytes = case.text("text");
    let [start, end] = ["start", "end"].map(|key| Long(case.number(key) as u32));
    let [width, offset] =
        ["width", "offset"].map(|key| mac.pointer(&(case.number(key) as u32).to_be_bytes()));
    let run = [Long(mac.pointer(&bytes)), Long(bytes.len() as u32), start, end];
    let result = mac.byte_result(
        SCRIPT_UTIL,
        [run, [Long(0), Long(width), Long(offset), Long(0x821C_FFFE)]].as_flattened(),
    );
    json!({ "result": result, "offset": mac.long(offset), "width": mac.long(width) as i32 })
}

fn format_order(case: &Case, mac: &mut Mac) -> Value {
    // Its parameter points to a byte for each run.
    const DIRECTION_FUNCTION: [u16; 6] = [
        0x225F, // MOVEA.L (SP)+,A1
        0x205F, // MOVEA.L (SP)+,A0
        0x301F, // MOVE.W (SP)+,D0
        0x1EB0, 0x0000, // MOVE.B 0(A0,D0.W),(SP)
        0x4ED1, // JMP (A1)
    ];
    mac.machine.runs_code = true;
    let function = mac.pointer(DIRECTION_FUNCTION.map(u16::to_be_bytes).as_flattened());
    let directions: Vec<u8> =
        case.0["directions"].as_array().unwrap().iter().map(|it| u8::from(*it == true)).collect();
    let first = case.number("first") as i16;
    let parameter = mac.pointer(&directions) - first as u32;
    let out = mac.pointer(&vec![0xFF; 2 * directions.len() + 2]);
    let last = Word(first + (directions.len() as i16 - 1));
    let line = Byte(case.flag("line_right").into());
    mac.call(
        SCRIPT_UTIL,
        &[Long(out), Word(first), last, line, Long(function), Long(parameter), Long(0x8012_FFFC)],
        0,
    );
    let written = mac.words(out, directions.len() + 1).into_iter().take_while(|&word| word != -1);
    json!({ "order": Vec::from_iter(written) })
}

//! Sorting, characters, word breaks and script runs.

use itlkit::resource::ResourceType;
use itlkit::trap::Guest;
use serde_json::{Value, json};

use super::{Case, text};
use crate::trap::mac::{Argument::*, Mac, PACK_6, SCRIPT_UTIL};

pub fn answer(op: &str, case: &Case, mac: &mut Mac) -> Option<Value> {
    let [(a, a_len), (b, b_len), (address, len)] =
        ["a", "b", "text"].map(|key| (mac.pointer(&case.text(key)), case.text(key).len()));
    let texts = [Long(a), Long(b), Word(a_len as i16), Word(b_len as i16)];
    let marks = if case.flag("diac_sensitive") { 0 } else { 0x200 };
    let options = marks | if case.flag("case_sensitive") { 0x400 } else { 0 };
    let names = [(a_len << 16 | b_len) as u32, a, b];
    let out = mac.pointer(&[0xFF; 12]);
    let conversions =
        ["LowercaseText", "StripDiacritics", "UppercaseText", "UppercaseStripDiacritics"];
    Some(match op {
        "CompareText" | "IdenticalText" => {
            let old = if op == "CompareText" { 0x0A } else { 0x0C };
            let rest = case
                .handle(mac, ResourceType::ITL2)
                .map_or(vec![Word(old)], |handle| vec![handle, Word(old + 0x10)]);
            json!({ "result": mac.word_result(PACK_6, &[&texts[..], &rest].concat()) })
        }
        "ScriptOrder" => {
            json!({ "result": mac.word_result(PACK_6, &[case.word("a_script"), case.word("b_script"), Word(0x1E)]) })
        }
        "LanguageOrder" => {
            json!({ "result": mac.word_result(PACK_6, &[case.word("a_language"), case.word("b_language"), Word(0x20)]) })
        }
        "TextOrder" => {
            let codes =
                ["a_script", "b_script", "a_language", "b_language"].map(|key| case.word(key));
            json!({ "result": mac.word_result(PACK_6, &[&texts[..], &codes, &[Word(0x22)]].concat()) })
        }
        "RelString" => json!({ "result": mac.call_in_registers(0xA050 | options, &[], names) }),
        "EqualString" => {
            json!({ "result": mac.call_in_registers(0xA03C | options, &[], names) == 0 })
        }
        "UpperString" => {
            mac.call_in_registers(0xA054 | marks, &[], [len as u32, address, 0]);
            json!({ "text": text(&mac.bytes(address, len)) })
        }
        "CharacterType" => {
            let kind = mac.word_result(
                SCRIPT_UTIL,
                &[Long(address), case.word("offset"), Word(0), Long(0xC206_0012)],
            );
            json!({ "result": kind as u16 })
        }
        "TransliterateText" => {
            let [source, destination] =
                [&case.text("text")[..], b"x"].map(|bytes| mac.machine.new_handle(bytes));
            let arguments = [
                Long(source),
                Long(destination),
                case.word("target"),
                Long(case.number("mask") as u32),
                Long(0x820E_0018),
            ];
            let result = mac.word_result(SCRIPT_UTIL, &arguments);
            let (address, len) = mac.machine.handle(destination)?;
            json!({ "result": result, "text": text(&mac.bytes(address, len)) })
        }
        "FindWordBreaks" => {
            let by_kind = if case.0["kind"] == "line" { u32::MAX } else { 0 };
            let table = case.data("table").map_or(by_kind, |table| mac.pointer(&table));
            let place = [
                Long(address),
                Word(len as i16),
                case.word("offset"),
                Byte(case.flag("leading_edge").into()),
            ];
            mac.call(
                SCRIPT_UTIL,
                &[&place[..], &[Long(table), Long(out), Word(-2), Long(0xC012_001A)]].concat(),
                0,
            );
            assert_eq!(mac.words(out, 6)[2..], [0; 4]);
            json!({ "start": mac.words(out, 2)[0], "end": mac.words(out, 2)[1] })
        }
        "FindScriptRun" => {
            install_run_table(case, mac);
            let run = mac.call(
                SCRIPT_UTIL,
                &[Long(address), Long(len as u32), Long(out), Long(0x820C_0026)],
                2,
            );
            json!({ "script": run[0] as i8, "variant": run[1], "length": mac.long(out) })
        }
        _ => {
            let kind = 0x200 * conversions.iter().position(|name| *name == op)? as u16;
            let copy = mac.pointer(&case.text("text"));
            mac.call(
                SCRIPT_UTIL,
                &[Long(address), Word(len as i16), Word(0), Word(kind as i16), Long(0x800A_FFB6)],
                0,
            );
            mac.call_in_registers(0xA056 | kind, &[], [len as u32, copy, 0]);
            assert_eq!(mac.bytes(address, len), mac.bytes(copy, len));
            json!({ "text": text(&mac.bytes(address, len)) })
        }
    })
}

/// Appends the case's table to the 'itl2' of the font's script.
fn install_run_table(case: &Case, mac: &mut Mac) {
    let mut itl2 = itlkit::locales::EN_US_CLASSIC.resource(ResourceType::ITL2).unwrap().to_vec();
    let table = case.data("table").unwrap_or_default();
    let place = (itl2.len() << 16 | table.len()) as u32;
    itl2[60..64].copy_from_slice(&place.to_be_bytes());
    let id = *itlkit::code::Script(case.number("script") as i16).resource_ids().unwrap().start();
    mac.machine.add_resource(ResourceType::ITL2, id, &[itl2, table].concat());
}

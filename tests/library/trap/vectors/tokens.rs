//! IntlTokenize and GetIntlResourceTable.

use itlkit::resource::ResourceType;
use itlkit::trap::Guest;
use m68k::AddressBus;
use serde_json::{Value, json};

use super::{Case, bytes, text};
use crate::trap::mac::{Argument::*, Mac, PACK_6, SCRIPT_UTIL, UNTOUCHED};

pub fn answer(op: &str, case: &Case, mac: &mut Mac) -> Option<Value> {
    match op {
        "IntlTokenize" => Some(tokenize(case, mac)),
        "GetIntlResourceTable" => Some(resource_table(case, mac)),
        _ => None,
    }
}

fn tokenize(case: &Case, mac: &mut Mac) -> Value {
    let texts: Vec<Vec<u8>> = [&case.0["text"]]
        .into_iter()
        .chain(case.0["append"].as_array().into_iter().flatten())
        .map(bytes)
        .collect();
    let capacity = |key: &str, ample| case.0[key].as_u64().map_or(ample, |stated| stated as u32);
    let (token_capacity, string_capacity) =
        (capacity("token_capacity", 4000), capacity("string_capacity", 30_000));
    let (source, list) =
        (mac.pointer(&texts.concat()), mac.pointer(&vec![0; 14 * token_capacity as usize]));
    let strings = mac.pointer(&vec![UNTOUCHED; string_capacity as usize + 4]);

    let mut block = [source, 0, list, token_capacity, 0, strings, string_capacity, 0]
        .map(u32::to_be_bytes)
        .concat();
    block.extend(
        [case.flag("do_string"), false, case.flag("do_alphanumeric"), case.flag("do_nest")]
            .map(u8::from),
    );
    let lists =
        [("left_delims", 2), ("right_delims", 2), ("left_comment", 4), ("right_comment", 4)];
    let codes =
        lists.into_iter().flat_map(|(key, len)| (0..len).map(move |slot| &case.0[key][slot]));
    let codes = codes.chain([&case.0["escape_code"], &case.0["decimal_code"]]);
    block.extend(codes.flat_map(|code| (code.as_i64().unwrap_or(-2) as i16).to_be_bytes()));
    block.extend(mac.machine.resource(ResourceType::ITL4, 0).unwrap().to_be_bytes());
    let block = mac.pointer(&[block, vec![0; 32]].concat());

    let (mut status, mut next) = (0, source);
    for text in &texts {
        mac.machine.memory.write_long(block, next);
        mac.machine.memory.write_long(block + 4, text.len() as u32);
        status = mac.call(SCRIPT_UTIL, &[Long(block), Long(0x8204_FFFA)], 2)[0];
        if status != 0 {
            break;
        }
        mac.machine.memory.write_byte(block + 33, 1);
        next += text.len() as u32;
    }
    let records = || (0..mac.long(block + 16)).map(|index| list + 14 * index);
    let tokens = records()
        .map(|at| json!([mac.words(at, 1)[0], mac.long(at + 2) - source, mac.long(at + 6)]));
    // A token is pointed at its string before the routine finds that there is no room.
    let written = |at: u32| {
        let string = mac.long(at + 10);
        let len = mac.long(at + 6) as u8;
        // Apple's Chinese routine has by then written a length of 0.
        let is_written = string != 0
            && [UNTOUCHED, 0].iter().all(|&mark| mac.bytes(string, 1) != [mark] || len == mark);
        is_written.then(|| text(&mac.pstring(string)))
    };
    let (tokens, strings) =
        (Value::from_iter(tokens), Value::from_iter(records().map_while(written)));
    json!({ "status": status, "tokens": tokens, "strings": strings, "string_count": mac.long(block + 28) })
}

fn resource_table(case: &Case, mac: &mut Mac) -> Value {
    let out = mac.pointer(&[0xFF; 12]);
    mac.call(
        PACK_6,
        &[Word(0), case.word("table_code"), Long(out), Long(out + 4), Long(out + 8), Word(0x24)],
        0,
    );
    let Some((start, _)) = mac.machine.handle(mac.long(out)) else {
        return json!({ "found": mac.long(out) != 0 });
    };
    let (offset, length) = (mac.long(out + 4), mac.long(out + 8));
    let mut answer = json!({ "found": true, "offset": offset, "length": length });

    // Both tables are a length, a number, and the offsets of Pascal strings.
    let table = start + offset;
    let string = |index: i64| {
        text(&mac.pstring(table + mac.words(table + 4 + 2 * index as u32, 1)[0] as u32))
    };
    if let Some(token) =
        case.0["token"].as_i64().filter(|token| (0..=mac.words(table, 2)[1].into()).contains(token))
    {
        answer["string"] = string(token);
    } else if case.number("table_code") == 4 && offset != 0 {
        answer["characters"] = (0..mac.words(table, 2)[1].into()).map(string).collect();
    }
    answer
}

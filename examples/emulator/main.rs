//! A small emulator whose guest, `guest.s`, sorts, formats and tokenizes through real A-line traps
//! on a Swedish system.

mod machine;

use itlkit::locales;
use itlkit::manager::LocalizedSystem;
use itlkit::trap::{Dispatcher, Guest};
use machine::Machine;

const REPORT_LEN: usize = 256;

fn run() -> Result<Vec<String>, itlkit::Error> {
    // An emulator with a real System file would load that instead.
    let mut machine = Machine::new();
    for (kind, id, bytes) in LocalizedSystem::new(locales::SV_SE).resources() {
        machine.add_resource(kind, id, bytes);
    }
    let mut traps = Dispatcher::new(&mut machine)?;

    let program = machine.new_pointer(include_bytes!("guest.bin"));
    let report = machine.new_pointer(&[0; REPORT_LEN]);
    machine.cpu.set_a(2, report);
    machine.run(program, &mut traps)?;

    // The guest has left a row of Pascal strings there.
    let mut rest = machine.memory(report, REPORT_LEN).unwrap_or_default();
    let mut lines = Vec::new();
    while let [len @ 1..=u8::MAX, after_len @ ..] = rest {
        let (text, after_text) = after_len.split_at(usize::from(*len));
        lines.push(locales::SV_SE.encoding()?.decode(text)?);
        rest = after_text;
    }
    Ok(lines)
}

fn main() -> Result<(), itlkit::Error> {
    run().map(|lines| println!("{}", lines.join("\n")))
}

#[test]
fn the_guest_sorts_formats_and_tokenizes() {
    assert_eq!(
        run().unwrap().join("|"),
        "apa|zebra|åka|äta|öra|lördag 2 februari 1985|pris|:=|12.50"
    );
}

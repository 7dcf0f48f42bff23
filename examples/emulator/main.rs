//! A small emulator whose guest, `guest.s`, sorts, formats and tokenizes through real A-line traps
//! on a Swedish system.

mod machine;

use itlkit::locales;
use itlkit::manager::{BuiltInSystem, ResourceFile, ResourceSet};
use itlkit::trap::{Dispatcher, Guest};
use machine::Machine;

const REPORT_LEN: usize = 256;

fn run() -> Result<Vec<String>, itlkit::Error> {
    // An emulator with a real System file would load that instead.
    let (system, mut machine) = (BuiltInSystem::new(locales::SV_SE), Machine::new());
    for &kind in ResourceSet::INTERNATIONAL_TYPES {
        for id in (0..).map_while(|index| system.id_at(kind, index)) {
            machine.add_resource(kind, id, system.resource(kind, id).unwrap_or_default());
        }
    }
    let mut traps = Dispatcher::new(&mut machine)?;

    let (program, report) =
        (machine.new_pointer(include_bytes!("guest.bin")), machine.new_pointer(&[0; REPORT_LEN]));
    machine.cpu.set_a(2, report);
    machine.run(program, &mut traps)?;

    let (mut rest, mut lines) =
        (machine.memory(report, REPORT_LEN).unwrap_or_default(), Vec::new());
    while let [len @ 1..=u8::MAX, after @ ..] = rest {
        let text;
        (text, rest) = after.split_at(usize::from(*len));
        lines.push(locales::SV_SE.encoding()?.decode(text)?);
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

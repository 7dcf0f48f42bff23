//! Prints how much stack some calls take: it paints the stack, makes a call, and looks for the deepest
//! byte that changed.

use std::hint::black_box;
use std::ptr;

use itlkit::date::DateTime;
use itlkit::{Locale, locales};

const ROOM: usize = 256 << 10;
const PAINT: u8 = 0xA5;

/// Paints the stack below the caller's frame, and returns the lowest address of that.
#[inline(never)]
fn paint() -> usize {
    black_box(&mut [PAINT; ROOM]).as_mut_ptr().expose_provenance()
}

type Call = fn(&Locale<'_>);

fn main() {
    let calls: [(&str, Call); 2] = [
        ("a collator", |locale| {
            let collator = locale.collator().unwrap();
            // These tie until the last level, and so take every step.
            black_box(collator.compare(black_box("Straße ½"), black_box("STRAßE ½")));
            black_box(collator.write_key(black_box("Straße ½"), &mut [0; 80]).unwrap());
        }),
        ("dates()", |locale| {
            let day = DateTime::from_mac_seconds(black_box(0));
            black_box(locale.dates().unwrap().long(day).to_string());
        }),
    ];
    let by_name: Locale<'_> = "de_DE".parse().unwrap();
    for (name, call) in calls {
        for (kind, locale) in [("a constant", locales::DE_DE), ("found by name", by_name)] {
            let bytes = stack_of(black_box(call), &locale);
            println!("stack of {name}, {kind}: {:.1} kB", bytes as f64 / 1000.0);
        }
    }
}

#[inline(never)]
fn stack_of(call: Call, locale: &Locale<'_>) -> usize {
    let lowest = paint();
    call(locale);
    // SAFETY: this is the thread's own stack, which stays mapped, and a volatile read takes it as it is.
    let byte =
        |at: usize| unsafe { ptr::with_exposed_provenance::<u8>(lowest + at).read_volatile() };
    ROOM - (0..ROOM).take_while(|&at| byte(at) == PAINT).count()
}

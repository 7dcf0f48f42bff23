//! Prints how much stack some calls take: it paints the stack, makes a call, and looks for the deepest
//! byte that changed.

use std::hint::black_box;
use std::mem::MaybeUninit;

use itlkit::date::DateTime;
use itlkit::{Locale, locales};

const ROOM: usize = 256 << 10;
const PAINT: u8 = 0xA5;

/// Returns how much of the stack below the caller's frame has lost its paint, and paints it anew.
#[inline(never)]
fn repaint() -> usize {
    let mut room = MaybeUninit::<[u8; ROOM]>::uninit();
    let bytes: *mut u8 = black_box(room.as_mut_ptr()).cast();
    // SAFETY: the pointers lie in `room`. After `black_box` the compiler must assume that it was written.
    let untouched =
        (0..ROOM).take_while(|&at| unsafe { bytes.add(at).read_volatile() } == PAINT).count();
    for at in 0..ROOM {
        unsafe { bytes.add(at).write_volatile(PAINT) };
    }
    ROOM - untouched
}

fn main() {
    let calls: [(&str, fn(&Locale<'_>)); 2] = [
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
fn stack_of(call: fn(&Locale<'_>), locale: &Locale<'_>) -> usize {
    repaint();
    call(locale);
    black_box(repaint())
}

//! Times CompareText and DateString through the trap dispatch, beside the direct call, and counts
//! the allocations. The guest's own pushing of the arguments is part of our time.

#[path = "../../tests/fixtures/flat_guest.rs"]
mod flat;

use std::hint::black_box;

use cpu_time::ThreadTime;
use flat::Flat;
use itlkit::locales::EN_US_CLASSIC;
use itlkit::resource::{Itl1, Itl2, ResourceType};
use itlkit::toolbox::{self, DateStyle};
use itlkit::trap::Dispatcher;
use itlkit_benches::allocations::Counting;

const PACK_6: u16 = 0xA9ED;
const CALLS: usize = 2000;
const PASSES: usize = 5000;
const LOW_MEMORY: usize = 0x400;

#[global_allocator]
static ALLOCATIONS: Counting = Counting::new();

/// One pass, in nanoseconds a call.
fn time<T>(mut call: impl FnMut(usize) -> T) -> f64 {
    let start = ThreadTime::now();
    (0..CALLS).for_each(|index| drop(black_box(call(black_box(index)))));
    start.elapsed().as_nanos() as f64 / CALLS as f64
}

/// The two take turns, so that a slow spell of the machine hits both, and the best passes count.
fn report<const N: usize, T>(
    name: &str,
    mut call: impl FnMut(usize) -> T,
    guest: &mut Flat,
    stacks: &[[u8; N]],
) {
    let mut traps = Dispatcher::new(guest).unwrap();
    let mut dispatch = |index: usize| {
        guest.set_stack(&stacks[index]);
        traps.dispatch(black_box(PACK_6), guest).unwrap()
    };
    let ((direct, dispatched), allocations) = ALLOCATIONS.during(|| {
        (0..PASSES).fold((f64::MAX, f64::MAX), |best, _| {
            (best.0.min(time(&mut call)), best.1.min(time(&mut dispatch)))
        })
    });
    let ratio = dispatched / direct;
    println!(
        "{name}: {dispatched:.1} ns, {ratio:.2} times the direct {direct:.1} ns, {allocations} allocations"
    );
}

fn main() {
    let (mut guest, resource) =
        (Flat::new(EN_US_CLASSIC), |kind| black_box(EN_US_CLASSIC.resource(kind).unwrap()));
    let (itl1, itl2) = (resource(ResourceType::ITL1), resource(ResourceType::ITL2));

    let list =
        std::fs::read("/usr/share/dict/american-english").expect("run benches/install-corpora");
    let words: Vec<&[u8]> =
        list.split(|&byte| byte == b'\n').filter(|word| word.is_ascii()).collect();
    // Half of the pairs are neighbours, as in the last steps of a sort or a search.
    let pairs: Vec<[&[u8]; 2]> =
        (0..CALLS).map(|at| [words[at * 37], words[at * 37 + [1, 9973][at % 2]]]).collect();
    let mut place = |text: &[u8]| {
        guest.memory.extend(text);
        (
            ((guest.memory.len() - text.len()) as u32).to_be_bytes(),
            (text.len() as u16).to_be_bytes(),
        )
    };
    let stacks: Vec<[u8; 20]> = (pairs.iter().map(|pair| pair.map(&mut place)))
        .map(|[a, b]| [&[0, 0x1A, 0, 0, 0, 0][..], &b.1, &a.1, &b.0, &a.0, &[0, 0]].concat())
        .map(|stack| stack.try_into().unwrap())
        .collect();
    let direct = |index: usize| {
        let [a, b] = pairs[index];
        toolbox::compare_text(a, b, Itl2::parse(black_box(itl2)).unwrap()).unwrap()
    };
    report("CompareText", direct, &mut guest, &stacks);

    let (seconds, out) = (|index| index as u32 * 1_999_993, (LOW_MEMORY as u32).to_be_bytes());
    let stacks: Vec<[u8; 16]> = (0..CALLS)
        .map(|at| [&[0, 0x0E, 0, 0, 0, 0][..], &out, &[1, 0], &seconds(at).to_be_bytes()].concat())
        .map(|stack| stack.try_into().unwrap())
        .collect();
    let buffer = &mut [0; 255];
    let direct = |index: usize| {
        let style = DateStyle::Long(Itl1::parse(black_box(itl1)).unwrap());
        toolbox::date_string(seconds(index), style, black_box(buffer)).unwrap().len()
    };
    report("DateString", direct, &mut guest, &stacks);
}

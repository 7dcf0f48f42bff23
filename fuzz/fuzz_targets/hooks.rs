//! Any 68k code, as any of the hooks, ends with an answer or an error, and sorting loses no item.

#![no_main]

use itlkit::encoding::Encoding;
use itlkit::resource::Itl2;
use itlkit::sort::{Collator, HookCollator, ResourceHooks};

#[derive(arbitrary::Arbitrary, Debug)]
struct Input<'a> {
    /// For each word of the header, which word of the code it points to, if not to an empty hook.
    entries: [Option<u8>; 6],
    lot: u16,
    code: Vec<u16>,
    texts: Vec<&'a [u8]>,
}

libfuzzer_sys::fuzz_target!(|input: Input<'_>| {
    const EMPTY_HOOK: u16 = 12;
    let Input { entries, lot, code, mut texts } = input;
    let header =
        entries.map(|entry| entry.map_or(EMPTY_HOOK, |entry| 16 + 2 * u16::from(entry % 16)));
    let words = header.into_iter().chain([0x7000, 0x4E75]).chain(code).chain([0x4E75]);
    let data: Vec<u8> = words.flat_map(u16::to_be_bytes).collect();
    let resource = Itl2::parse(&data).unwrap();
    let Ok(hooks) = ResourceHooks::new(resource) else { return };

    let mut sorted = texts.clone();
    let _ = HookCollator::new(hooks, Encoding::ROMAN).sort(&mut sorted);
    // Lowering is slow, so it takes a draw of the lot.
    if lot == 1984
        && let Ok(collator) = Collator::new(resource, Encoding::ROMAN, None)
    {
        collator.sort(&mut sorted);
        assert!(sorted.is_sorted_by(|a, b| collator.compare(a, b).is_le()));
    }
    sorted.sort();
    texts.sort();
    assert_eq!(sorted, texts);
});

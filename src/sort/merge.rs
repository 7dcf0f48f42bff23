//! A merge sort that ends, and loses nothing, whatever its comparison answers.
//!
//! The standard library's sorts may panic on an order that is not total, and the order here comes from
//! a resource.

use alloc::vec::Vec;

/// Slices up to this length are sorted by insertion.
const SHORT: usize = 8;

/// Sorts stably. `is_after` says whether its first item belongs after its second.
pub(super) fn sort<T: Copy>(items: &mut [T], mut is_after: impl FnMut(T, T) -> bool) {
    sort_with(items, &mut Vec::new(), &mut is_after);
}

fn sort_with<T: Copy>(items: &mut [T], left: &mut Vec<T>, is_after: &mut impl FnMut(T, T) -> bool) {
    if items.len() <= SHORT {
        for end in 1..items.len() {
            let mut at = end;
            while at > 0 && is_after(items[at - 1], items[at]) {
                items.swap(at - 1, at);
                at -= 1;
            }
        }
        return;
    }
    let middle = items.len() / 2;
    sort_with(&mut items[..middle], left, is_after);
    sort_with(&mut items[middle..], left, is_after);
    if !is_after(items[middle - 1], items[middle]) {
        return;
    }

    // The left half moves out, and the merged items fill its room and then follow the right half.
    left.clear();
    left.extend_from_slice(&items[..middle]);
    let mut right = middle;
    let mut out = 0;
    for &item in &*left {
        while right < items.len() && is_after(item, items[right]) {
            items[out] = items[right];
            out += 1;
            right += 1;
        }
        items[out] = item;
        out += 1;
    }
}

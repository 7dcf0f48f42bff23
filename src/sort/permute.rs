//! Putting items in an order that was found on their indices.

/// Moves `items[order[i]]` to place `i`, by following the cycles of the permutation.
pub(super) fn apply<T>(items: &mut [T], order: &mut [usize]) {
    for start in 0..order.len() {
        let mut place = start;
        loop {
            let source = core::mem::replace(&mut order[place], place);
            if source == start {
                break;
            }
            items.swap(place, source);
            place = source;
        }
    }
}

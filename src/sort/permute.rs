//! Putting items in an order that was found on their indices.

use alloc::{vec, vec::Vec};

/// Moves `items[sources[i]]` to place `i`.
///
/// Following the permutation's cycles would need less memory, but there each step waits for the
/// load of the one before.
pub(crate) fn apply<T>(items: &mut [T], mut sources: Vec<usize>) {
    // The inverse of `sources`: where the item at each place must go.
    let mut destinations = vec![0; sources.len()];
    for (destination, &source) in sources.iter().enumerate() {
        destinations[source] = destination;
    }
    for place in 0..sources.len() {
        let (source, displaced) = (sources[place], destinations[place]);
        items.swap(place, source);
        // The item that was at `place` now lies at `source`, and both lists must say so.
        (sources[displaced], destinations[source]) = (source, displaced);
    }
}

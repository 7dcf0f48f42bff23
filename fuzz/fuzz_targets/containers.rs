//! Any bytes can be walked, and each resource has the size that it promises.

#![no_main]

use itlkit::container::{File, Fork, Walk};

/// Keeps a run fast; larger resources take the same paths.
const MAX_PLAIN_LEN: usize = 1 << 20;

fn read(fork: &Fork<'_>) {
    for resource in fork.iter().take(64) {
        if let Ok(size @ ..MAX_PLAIN_LEN) = resource.size()
            && let Ok(data) = resource.data()
        {
            assert_eq!(data.len(), size);
        }
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    for file in Walk::new(File::new(bytes)).flatten() {
        if let Ok(fork) = file.resources() {
            read(&fork);
        }
    }
    // The fuzzer need not find a signature to reach these.
    read(&Fork::from_rez(bytes));
    if let Ok(fork) = Fork::parse(bytes) {
        read(&fork);
    }
});

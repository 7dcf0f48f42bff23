//! Walks every item of a terminology resource, and counts the allocations. It has no peer.
//!
//! `cargo run --release --example terminology -- FILE`, where FILE is one 'aeut', compressed or not.

use std::hint::black_box;

use cpu_time::ThreadTime;
use itlkit::container::Fork;
use itlkit::resource::ResourceType;
use itlkit::resource::aete::Aete;
use itlkit_benches::allocations::Counting;

const WALKS_PER_PASS: usize = 100;

#[global_allocator]
static ALLOCATIONS: Counting = Counting::new();

fn visit<T>(item: T) {
    black_box(&item);
}

fn walk(data: &[u8]) {
    for suite in Aete::parse(data).unwrap().suites().map(Result::unwrap) {
        suite
            .events
            .inspect(|event| visit(event))
            .flat_map(|event| event.parameters)
            .for_each(visit);
        for class in suite.classes.inspect(|class| visit(class)) {
            class.properties.for_each(visit);
            class.elements.flat_map(|element| element.key_forms).for_each(visit);
        }
        suite
            .operators
            .chain(suite.enumerations.flat_map(|group| group.enumerators))
            .for_each(visit);
    }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let path = std::env::args().nth(1).ok_or("name a file that holds one 'aeut'")?;
    let fork = Fork::bare(ResourceType::AEUT.into(), 0, std::fs::read(path)?);
    let data = fork.iter().next().ok_or("no resource")?.data()?;
    let pass = |_| {
        let start = ThreadTime::now();
        (0..WALKS_PER_PASS).for_each(|_| walk(black_box(&data)));
        start.elapsed()
    };
    let (best, allocations) = ALLOCATIONS.during(|| (0..100).map(pass).min().unwrap_or_default());
    let speed = (WALKS_PER_PASS * data.len()) as f64 / best.as_secs_f64() / 1e6;
    println!("{} bytes at {speed:.0} MB/s, with {allocations} allocations", data.len());
    Ok(())
}

//! Every row under criterion.

use criterion::{Criterion, Throughput, criterion_group, criterion_main};

fn all(criterion: &mut Criterion) {
    for mut row in itlkit_benches::FAMILIES.iter().flat_map(|(_, rows)| rows()) {
        row.check();
        let mut group = criterion.benchmark_group(&row.name);
        group.sample_size(10).throughput(Throughput::Elements(row.units_per_pass as u64));
        for mut contender in row.contenders {
            group
                .bench_function(contender.side.name(), |bencher| bencher.iter(&mut contender.pass));
        }
        group.finish();
    }
}

criterion_group!(benches, all);
criterion_main!(benches);

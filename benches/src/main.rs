//! Prints our ratio to the fastest peer for each row, as the table of `docs/speed.md`.
//!
//! `ratios [--runs N] [--family NAME] [WORD…]` measures the rows whose names hold one of the words.
//! Naming their family saves reading the corpora of the others. A run of everything also draws
//! `docs/speed.svg`.

mod chart;
mod measure;
mod table;

use std::error::Error;

use itlkit_benches::{FAMILIES, Row};

const CHART: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/speed.svg");

struct Options {
    runs: usize,
    family: Option<String>,
    words: Vec<String>,
}

fn main() -> Result<(), Box<dyn Error>> {
    let options = parse_arguments()?;
    let mut rows = chosen_rows(&options);
    if rows.is_empty() {
        return Err("no row has such a name".into());
    }
    for row in &mut rows {
        row.check();
    }
    let mut results = measure::medians(&mut rows, options.runs);
    results.sort_by(|a, b| a.lowest_ratio().total_cmp(&b.lowest_ratio()));
    print!("{}", table::write(&results));
    if options.family.is_none() && options.words.is_empty() {
        std::fs::write(CHART, chart::draw(&results))?;
    }
    Ok(())
}

fn parse_arguments() -> Result<Options, Box<dyn Error>> {
    let mut options = Options { runs: 5, family: None, words: Vec::new() };
    let mut arguments = std::env::args().skip(1);
    while let Some(argument) = arguments.next() {
        let mut value = || arguments.next().ok_or(format!("{argument} needs a value"));
        match argument.as_str() {
            "--runs" => options.runs = value()?.parse::<std::num::NonZeroUsize>()?.get(),
            "--family" => options.family = Some(value()?),
            _ => options.words.push(argument),
        }
    }
    Ok(options)
}

fn chosen_rows(options: &Options) -> Vec<Row> {
    let mut rows = Vec::new();
    for (family, rows_of_family) in FAMILIES {
        if options.family.as_deref().is_none_or(|wanted| wanted == *family) {
            rows.extend(rows_of_family());
        }
    }
    if !options.words.is_empty() {
        rows.retain(|row| options.words.iter().any(|word| row.name.contains(word)));
    }
    rows
}

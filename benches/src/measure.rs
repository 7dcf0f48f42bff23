//! Times the rows, in thread CPU time.
//!
//! In one *run* of a row the contenders take turns, so that a slow spell of the machine hits them
//! all, and each one's best pass counts. Every figure that we report is the median of the runs.

use std::time::Duration;

use cpu_time::ThreadTime;
use itlkit_benches::{Contender, Row, Side};

const TURNS: usize = 3;
/// A turn has at least one pass, however long that takes.
const TIME_PER_TURN: Duration = Duration::from_millis(20);

/// The figures of one row.
pub struct Measured {
    pub name: String,
    /// The work, and what the times are divided by.
    pub work: String,
    pub mac: Option<Ours>,
    pub unicode: Option<Ours>,
    /// Their names and nanoseconds, the fastest first.
    pub peers: Vec<(&'static str, f64)>,
}

#[derive(Clone, Copy)]
pub struct Ours {
    pub nanoseconds: f64,
    /// The fastest peer's time over ours, within one run.
    pub ratio: f64,
}

impl Measured {
    pub fn lowest_ratio(&self) -> f64 {
        self.mac.iter().chain(&self.unicode).map(|ours| ours.ratio).fold(f64::MAX, f64::min)
    }
}

/// Goes through all rows for each run, so that the runs of one row lie far apart in time.
pub fn medians(rows: &mut [Row], run_count: usize) -> Vec<Measured> {
    let mut runs_by_row = vec![Vec::new(); rows.len()];
    for number in 1..=run_count {
        eprintln!("run {number} of {run_count}");
        for (row, runs) in rows.iter_mut().zip(&mut runs_by_row) {
            runs.push(best_times(row));
        }
    }
    rows.iter().zip(&runs_by_row).map(|(row, runs)| summarize(row, runs)).collect()
}

/// Each contender's best pass, in nanoseconds per unit.
fn best_times(row: &mut Row) -> Vec<f64> {
    let mut best = vec![Duration::MAX; row.contenders.len()];
    for _ in 0..TURNS {
        for (contender, best) in row.contenders.iter_mut().zip(&mut best) {
            let turn = ThreadTime::now();
            while turn.elapsed() < TIME_PER_TURN {
                let start = ThreadTime::now();
                (contender.pass)();
                *best = start.elapsed().min(*best);
            }
        }
    }
    best.iter().map(|time| time.as_nanos() as f64 / row.units_per_pass as f64).collect()
}

/// `runs` has a time for each contender in each run.
fn summarize(row: &Row, runs: &[Vec<f64>]) -> Measured {
    let mut measured = Measured {
        name: row.name.clone(),
        work: format!("{}, per {}", row.work, row.unit),
        mac: None,
        unicode: None,
        peers: Vec::new(),
    };
    for (index, contender) in row.contenders.iter().enumerate() {
        let nanoseconds = median(runs.iter().map(|times| times[index]));
        let ratios = runs.iter().map(|times| fastest_peer(&row.contenders, times) / times[index]);
        let ours = Some(Ours { nanoseconds, ratio: median(ratios) });
        match contender.side {
            Side::MacBytes => measured.mac = ours,
            Side::Str => measured.unicode = ours,
            Side::Peer(name) => measured.peers.push((name, nanoseconds)),
        }
    }
    measured.peers.sort_by(|a, b| a.1.total_cmp(&b.1));
    measured
}

fn fastest_peer(contenders: &[Contender], times: &[f64]) -> f64 {
    let timed = contenders.iter().zip(times);
    let peers = timed.filter(|(contender, _)| matches!(contender.side, Side::Peer(_)));
    peers.map(|(_, &time)| time).reduce(f64::min).expect("every row has a peer")
}

fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.collect();
    values.sort_by(f64::total_cmp);
    values[(values.len() - 1) / 2].midpoint(values[values.len() / 2])
}

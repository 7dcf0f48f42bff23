//! Prints our ratio to the fastest peer for each row, as a Markdown table.
//!
//! `ratios [FAMILY [WORDS]]` runs one family, or its rows whose names hold these words. A run of
//! everything also draws `docs/speed.svg`.

mod chart;

use std::time::Duration;

use cpu_time::ThreadTime;
use itlkit_benches::{FAMILIES, Row};

/// Contenders take turns, so that a slow spell of the machine hits them all.
const ROUNDS: usize = 7;
const TIME_PER_TURN: Duration = Duration::from_millis(40);

pub struct Ratio {
    row: String,
    form: &'static str,
    peer: &'static str,
    ratio: f64,
}

fn main() -> std::io::Result<()> {
    let mut arguments = std::env::args().skip(1);
    let (family, words) = (arguments.next(), arguments.next().unwrap_or_default());
    let families =
        FAMILIES.iter().filter(|(name, _)| family.as_deref().is_none_or(|family| family == *name));

    println!("| Row | Ours | ns | Ratio | Target | Peers, ns |\n|---|---|--:|--:|--:|---|");
    let rows = families.flat_map(|(_, rows)| rows()).filter(|row| row.name.contains(&words));
    let ratios: Vec<Ratio> = rows.flat_map(report).collect();
    if family.is_none() {
        std::fs::write(
            concat!(env!("CARGO_MANIFEST_DIR"), "/../docs/speed.svg"),
            chart::draw(&ratios),
        )?;
    }
    Ok(())
}

fn report(mut row: Row) -> Vec<Ratio> {
    let times = best_times(&mut row);
    let timed = || row.contenders.iter().zip(times.iter().copied());
    let mut peers: Vec<_> = timed().filter(|(contender, _)| contender.target.is_none()).collect();
    peers.sort_by(|a, b| a.1.total_cmp(&b.1));
    let &(fastest, peer_time) = peers.first().expect("every row has a peer");
    let peer_times: Vec<_> =
        peers.iter().map(|(peer, time)| format!("{} {}", peer.name, rounded(*time))).collect();
    let mut peer_times = peer_times.join(", ");

    let mut ratios = Vec::new();
    for (ours, time) in timed() {
        let Some(target) = ours.target else { continue };
        let ratio = peer_time / time;
        let verdict = if ratio < target { ", missed" } else { "" };
        let (name, unit, form, peers) =
            (&row.name, row.unit, ours.name, std::mem::take(&mut peer_times));
        println!(
            "| {name}, per {unit} | {form} | {} | {ratio:.1} | {target}{verdict} | {peers} |",
            rounded(time)
        );
        ratios.push(Ratio { row: name.clone(), form, peer: fastest.name, ratio });
    }
    ratios
}

/// Each contender's best pass, in nanoseconds of thread CPU time per unit.
fn best_times(row: &mut Row) -> Vec<f64> {
    let mut best = vec![Duration::MAX; row.contenders.len()];
    for _ in 0..ROUNDS {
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

fn rounded(nanoseconds: f64) -> String {
    let decimals = usize::from(nanoseconds < 100.0) + usize::from(nanoseconds < 10.0);
    format!("{nanoseconds:.decimals$}")
}

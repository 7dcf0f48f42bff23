//! The table of the ratios, in Markdown.

use crate::measure::{Measured, Ours};

const HEADER: &str = "| Row | Work | Ratio, Mac bytes | Ratio, `&str` | Ours, ns | Peers, ns |\n\
                      |---|---|--:|--:|--:|---|\n";

pub fn write(rows: &[Measured]) -> String {
    let mut table = String::from(HEADER);
    for row in rows {
        let peers: Vec<String> =
            row.peers.iter().map(|&(name, time)| format!("{name} {}", rounded(time))).collect();
        table += &format!(
            "| `{}` | {} | {} | {} | {} / {} | {} |\n",
            row.name,
            row.work,
            ratio(row.mac),
            ratio(row.unicode),
            time(row.mac),
            time(row.unicode),
            peers.join(", "),
        );
    }
    table
}

fn ratio(ours: Option<Ours>) -> String {
    ours.map_or("–".into(), |ours| rounded_ratio(ours.ratio))
}

fn time(ours: Option<Ours>) -> String {
    ours.map_or("–".into(), |ours| rounded(ours.nanoseconds))
}

/// Two digits, so that a narrow loss does not show as 1.0.
pub fn rounded_ratio(ratio: f64) -> String {
    let decimals = usize::from(ratio < 10.0) + usize::from(ratio < 1.0);
    format!("{ratio:.decimals$}")
}

fn rounded(nanoseconds: f64) -> String {
    let decimals = usize::from(nanoseconds < 100.0) + usize::from(nanoseconds < 10.0);
    format!("{nanoseconds:.decimals$}")
}

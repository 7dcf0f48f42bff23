//! The bar chart of the ratios: every row, the slowest first, in two columns.

use crate::measure::Measured;
use crate::table::rounded_ratio;

const COLUMNS: usize = 2;
const COLUMN_WIDTH: usize = 450;
const TOP: usize = 56;
const BAR_HEIGHT: usize = 8;
const ROW_HEIGHT: usize = 2 * BAR_HEIGHT + 5;
/// From the left of a column.
const BARS_LEFT: f64 = 235.0;
/// Longer bars are cut here; their labels tell the whole.
const LONGEST_RATIO: f64 = 15.0;
const PIXELS_PER_RATIO: f64 = 12.0;
const BYTES_COLOUR: &str = "#0b5cad";
const STR_COLOUR: &str = "#e8871a";

pub fn draw(rows: &[Measured]) -> String {
    let rows_per_column = rows.len().div_ceil(COLUMNS);
    let width = COLUMNS * COLUMN_WIDTH;
    let height = TOP + rows_per_column * ROW_HEIGHT + 18;
    let mut chart = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{width}' height='{height}' font-family='sans-serif' font-size='11'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='{BARS_LEFT}' y='22' font-size='15' font-weight='bold'>Times as fast as the fastest peer</text>\n\
         <text x='{BARS_LEFT}' y='42'><tspan fill='{BYTES_COLOUR}'>■ Mac bytes</tspan> \
         <tspan dx='12' fill='{STR_COLOUR}'>■ &amp;str</tspan></text>\n"
    );
    for (index, rows) in rows.chunks(rows_per_column).enumerate() {
        let left = index * COLUMN_WIDTH;
        chart += &format!("<g transform='translate({left} {TOP})'>\n{}</g>\n", column(rows));
    }
    chart + "</svg>\n"
}

fn column(rows: &[Measured]) -> String {
    let mut bars = String::new();
    for (index, row) in rows.iter().enumerate() {
        bars += &labelled_bars(row, index * ROW_HEIGHT + BAR_HEIGHT);
    }
    let peer_x = BARS_LEFT + PIXELS_PER_RATIO;
    let bottom = rows.len() * ROW_HEIGHT;
    format!(
        "{bars}<path d='M{peer_x} -4V{bottom}' stroke='#222' stroke-dasharray='3'/>\n\
         <text x='{peer_x}' y='{}' text-anchor='middle' font-size='10'>the peer</text>\n",
        bottom + 11,
    )
}

/// One row, centred on the height `middle`.
fn labelled_bars(row: &Measured, middle: usize) -> String {
    let (fastest_peer, _) = row.peers[0];
    let baseline = middle + 4;
    let mut svg = format!(
        "<text x='6' y='{baseline}'>{}</text>\
         <text x='{}' y='{baseline}' text-anchor='end' fill='#666' font-size='9'>{}</text>\n",
        escape(&row.name),
        BARS_LEFT - 6.0,
        escape(fastest_peer),
    );
    let forms = [(row.mac, BYTES_COLOUR), (row.unicode, STR_COLOUR)];
    let bars: Vec<(f64, &str)> =
        forms.iter().filter_map(|&(ours, colour)| Some((ours?.ratio, colour))).collect();
    let mut y = middle - bars.len() * BAR_HEIGHT / 2;
    for (ratio, colour) in bars {
        let width = ratio.min(LONGEST_RATIO) * PIXELS_PER_RATIO;
        svg += &format!(
            "<rect x='{BARS_LEFT}' y='{y}' width='{width:.0}' height='{}' fill='{colour}'/>\
             <text x='{:.0}' y='{}' font-size='9'>{}×</text>\n",
            BAR_HEIGHT - 1,
            BARS_LEFT + width.max(PIXELS_PER_RATIO) + 4.0,
            y + BAR_HEIGHT - 1,
            rounded_ratio(ratio),
        );
        y += BAR_HEIGHT;
    }
    svg
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

//! The bar chart of the ratios.

use crate::Ratio;

const WIDTH: usize = 800;
const TOP: usize = 56;
const BAR_HEIGHT: usize = 11;
const ROW_GAP: usize = 9;
const BARS_LEFT: f64 = 330.0;
/// Longer bars are cut here; their labels tell the whole.
const LONGEST_RATIO: f64 = 14.0;
const PIXELS_PER_RATIO: f64 = 30.0;
const BYTES_COLOUR: &str = "#0b5cad";
const STR_COLOUR: &str = "#e8871a";

pub fn draw(ratios: &[Ratio]) -> String {
    let (mut body, mut y) = (String::new(), TOP);
    for row in ratios.chunk_by(|a, b| a.row == b.row) {
        let label = escape(&format!("{} ({})", row[0].row, row[0].peer));
        let baseline = y + row.len() * BAR_HEIGHT / 2 + 4;
        body += &format!(
            "<text x='{}' y='{baseline}' text-anchor='end'>{label}</text>\n",
            BARS_LEFT - 8.0
        );
        for Ratio { form, ratio, .. } in row {
            let colour = if form.contains("str") { STR_COLOUR } else { BYTES_COLOUR };
            let width = ratio.min(LONGEST_RATIO) * PIXELS_PER_RATIO;
            body += &format!(
                "<rect x='{BARS_LEFT}' y='{y}' width='{width:.0}' height='{}' fill='{colour}'/>\
                 <text x='{:.0}' y='{}' font-size='10'>{ratio:.1}×</text>\n",
                BAR_HEIGHT - 1,
                BARS_LEFT + width + 4.0,
                y + BAR_HEIGHT - 2,
            );
            y += BAR_HEIGHT;
        }
        y += ROW_GAP;
    }
    let (height, peer_x) = (y + 18, BARS_LEFT + PIXELS_PER_RATIO);
    format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='{WIDTH}' height='{height}' font-family='sans-serif' font-size='12'>\n\
         <rect width='100%' height='100%' fill='white'/>\n\
         <text x='{BARS_LEFT}' y='22' font-size='15' font-weight='bold'>Times as fast as the fastest peer</text>\n\
         <text x='{BARS_LEFT}' y='42'><tspan fill='{BYTES_COLOUR}'>■ Mac bytes</tspan> \
         <tspan dx='12' fill='{STR_COLOUR}'>■ &amp;str</tspan></text>\n\
         {body}<path d='M{peer_x} {}V{y}' stroke='#222' stroke-dasharray='3'/>\n\
         <text x='{peer_x}' y='{}' text-anchor='middle' font-size='10'>the peer</text>\n</svg>\n",
        TOP - 4,
        y + 11,
    )
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;")
}

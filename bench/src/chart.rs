//! The README's chart.

use std::path::Path;

use crate::speed::Row;

const LEFT: f64 = 150.0;
const WIDTH: f64 = 480.0;
const ROW: usize = 40;

pub fn draw(rows: &[Row]) {
    let scale = WIDTH
        / rows
            .iter()
            .flat_map(|row| [row.ours(), row.re2c().unwrap_or(0.0)])
            .fold(1.0, f64::max);
    let height = 64 + ROW * rows.len();
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='740' height='{height}' font-family='sans-serif' font-size='13' fill='#222'>\n\
         <rect width='100%' height='100%' fill='#fff'/>\n\
         <text x='{LEFT}' y='22' font-weight='bold'>Speed on real files, as a multiple of logos 0.16.2</text>\n"
    );
    let logos = LEFT + scale;
    svg += &format!(
        "<line x1='{logos:.0}' x2='{logos:.0}' y1='34' y2='{}' stroke='#ccc'/>\n",
        height - 24
    );
    svg += &format!(
        "<text x='{logos:.0}' y='{}' text-anchor='middle'>logos</text>\n",
        height - 8
    );
    for (row, top) in rows.iter().zip((38..).step_by(ROW)) {
        svg += &format!(
            "<text x='{}' y='{}' text-anchor='end'>{}</text>\n",
            LEFT - 8.0,
            top + 20,
            row.name
        );
        for (name, ratio, colour, y) in [
            ("lexgen", Some(row.ours()), "#1f6fb2", top),
            ("re2c in C", row.re2c(), "#b5b5b5", top + 16),
        ] {
            let Some(ratio) = ratio else { continue };
            svg += &format!(
                "<rect x='{LEFT}' y='{y}' width='{:.0}' height='14' fill='{colour}'/>\n",
                ratio * scale
            );
            svg += &format!(
                "<text x='{:.0}' y='{}' font-size='11'>{name} {ratio:.1}</text>\n",
                LEFT + ratio * scale + 5.0,
                y + 11
            );
        }
    }
    std::fs::write(
        Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs/speed.svg"),
        svg + "</svg>\n",
    )
    .expect("docs/ is writable");
}

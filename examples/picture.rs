//! Draws the last frame of a session as SVG. `make picture` makes the README's picture with it.

use std::fmt::Write;

use ratatui::buffer::Cell;
use ratatui::layout::Size;
use ratatui::style::{Color, Modifier};

const SCREEN: Size = Size::new(120, 36);
/// The size of a cell, and the margin, in pixels.
const WIDTH: f64 = 9.0;
const HEIGHT: f64 = 18.0;
const MARGIN: f64 = 14.0;
const INK: &str = "#d8dee4";
const PAPER: &str = "#14171c";
const FONTS: &str = "'DejaVu Sans Mono', Menlo, Consolas, monospace";

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let arguments: Vec<_> = std::env::args_os().skip(1).collect();
    let [session, output] = &arguments[..] else { return Err("usage: picture SESSION OUTPUT.svg".into()) };
    let frame = pellucid::internals::last_frame(&std::fs::read_to_string(session)?, SCREEN)?;

    let (width, height) =
        (f64::from(SCREEN.width) * WIDTH + 2.0 * MARGIN, f64::from(SCREEN.height) * HEIGHT + 2.0 * MARGIN);
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" \
         font-family=\"{FONTS}\" font-size=\"15\">\n<rect width=\"{width}\" height=\"{height}\" rx=\"10\" fill=\"{PAPER}\"/>\n"
    );
    for (row, cells) in frame.content.chunks(SCREEN.width.into()).enumerate() {
        let (mut x, y) = (MARGIN, MARGIN + row as f64 * HEIGHT);
        for run in cells.chunk_by(|first, second| first.style() == second.style()) {
            draw_run(&mut svg, run, x, y)?;
            x += run.len() as f64 * WIDTH;
        }
    }
    Ok(std::fs::write(output, svg + "</svg>\n")?)
}

/// Cells of one style. Lines and dots are drawn as shapes, and each letter is placed, so the font hardly matters.
fn draw_run(svg: &mut String, run: &[Cell], left: f64, y: f64) -> std::fmt::Result {
    let ink = color(run[0].fg).unwrap_or(INK.to_owned());
    if let Some(fill) = color(run[0].bg) {
        writeln!(
            svg,
            r#"<rect x="{left}" y="{y}" width="{}" height="{HEIGHT}" fill="{fill}" shape-rendering="crispEdges"/>"#,
            run.len() as f64 * WIDTH
        )?;
    }
    let (mut letters, mut places, mut strokes) =
        (String::new(), Vec::new(), [String::new(), String::new(), String::new()]);
    for (cell, x) in run.iter().zip((0..).map(|column| left + f64::from(column) * WIDTH)) {
        match (cell.symbol(), cell.symbol().chars().next().and_then(|c| shape(c, x, y))) {
            (" ", _) => {}
            (_, Some((pen, path))) => strokes[pen as usize] += &path,
            (symbol, None) => {
                letters += &symbol.replace('&', "&amp;").replace('<', "&lt;");
                places.push(x.to_string());
            }
        }
    }
    let pens = [r#"stroke-width="1.2""#, r#"stroke-width="2.6""#, r#"stroke-width="2.4" stroke-linecap="round""#];
    for (path, pen) in strokes.iter().zip(pens).filter(|(path, _)| !path.is_empty()) {
        writeln!(svg, r#"<path d="{path}" fill="none" stroke="{ink}" {pen}/>"#)?;
    }
    if !letters.is_empty() {
        let weight = if run[0].modifier.contains(Modifier::BOLD) { r#" font-weight="bold""# } else { "" };
        writeln!(svg, r#"<text x="{}" y="{}" fill="{ink}"{weight}>{letters}</text>"#, places.join(" "), y + 14.0)?;
    }
    Ok(())
}

enum Pen {
    Thin,
    Thick,
    Dot,
}

fn shape(c: char, x: f64, y: f64) -> Option<(Pen, String)> {
    let (middle, centre, right, bottom) = (x + WIDTH / 2.0, y + HEIGHT / 2.0, x + WIDTH, y + HEIGHT);
    let corner = |bend: &str, end_y: f64, end_x: f64| match bend {
        "round" => format!("M{middle} {end_y}Q{middle} {centre} {end_x} {centre}"),
        _ => format!("M{middle} {end_y}V{centre}H{end_x}"),
    };
    let bracket = |stem: f64, from: f64, to: f64, tip: f64| (Pen::Thin, format!("M{stem} {from}V{to}H{tip}"));
    Some(match c {
        '─' => (Pen::Thin, format!("M{x} {centre}H{right}")),
        '━' => (Pen::Thick, format!("M{x} {centre}H{right}")),
        '│' => (Pen::Thin, format!("M{middle} {y}V{bottom}")),
        '┃' | '▌' => (Pen::Thick, format!("M{middle} {y}V{bottom}")),
        '╭' => (Pen::Thin, corner("round", bottom, right)),
        '╮' => (Pen::Thin, corner("round", bottom, x)),
        '╰' => (Pen::Thin, corner("round", y, right)),
        '╯' => (Pen::Thin, corner("round", y, x)),
        '┏' => (Pen::Thick, corner("square", bottom, right)),
        '┓' => (Pen::Thick, corner("square", bottom, x)),
        '┗' => (Pen::Thick, corner("square", y, right)),
        '┛' => (Pen::Thick, corner("square", y, x)),
        '⎡' => bracket(x + 2.0, bottom, y + 2.0, x + 6.0),
        '⎣' => bracket(x + 2.0, y, bottom - 2.0, x + 6.0),
        '⎤' => bracket(right - 2.0, bottom, y + 2.0, right - 6.0),
        '⎦' => bracket(right - 2.0, y, bottom - 2.0, right - 6.0),
        '\u{2800}'..='\u{28ff}' => {
            // Column and row of each bit of a Braille pattern.
            let dots = [[0, 0], [0, 1], [0, 2], [1, 0], [1, 1], [1, 2], [0, 3], [1, 3]].into_iter().enumerate();
            let set = dots.filter(|(bit, _)| u32::from(c) >> bit & 1 == 1).map(|(_, dot)| dot.map(f64::from));
            (Pen::Dot, set.map(|[i, j]| format!("M{} {}h.1", x + 2.25 + 4.5 * i, y + 2.25 + 4.5 * j)).collect())
        }
        _ => return None,
    })
}

/// A colour of the 256-colour palette, which is all that the workbench uses.
fn color(color: Color) -> Option<String> {
    let Color::Indexed(index @ 16..) = color else { return None };
    let level = |step: u8| if step == 0 { 0 } else { 55 + 40 * step };
    let [red, green, blue] = match index - 16 {
        grey @ 216.. => [8 + 10 * (grey - 216); 3],
        cube => [cube / 36, cube / 6 % 6, cube % 6].map(level),
    };
    Some(format!("#{red:02x}{green:02x}{blue:02x}"))
}

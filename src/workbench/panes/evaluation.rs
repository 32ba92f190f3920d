//! The selected long formula in each arithmetic, and the account of its precision.

use num_bigint::Sign;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{chart, facts};
use crate::check::{Ball, Outcome};
use crate::workbench::action::Part;
use crate::workbench::bench::Bench;
use crate::workbench::draw::list::matrix_lines;
use crate::workbench::draw::{Pen, margin, take, take_left};
use crate::workbench::notation::approximate;
use crate::workbench::outline::long_formula;
use crate::workbench::study::{Cells, Chain, Stage, Study};
use crate::workbench::theme::Tone;

/// The width of the names of the counters.
const LABELS: usize = 13;

pub fn draw(pen: &mut Pen, bench: &Bench, area: Rect) {
    let mut area = margin(area, 1);
    let Some(study) = &bench.study else {
        return pen.prose(&mut area, "What the checker computes for the selected step is shown here.", Tone::Muted);
    };
    let (section, part) = (bench.outline.cursor.section, bench.outline.part(study));
    if let Some(failure) = study.failure().filter(|_| part == Part::Claim || study.stop() == Some(part)) {
        facts::fact(pen, &mut area, failure);
        take(&mut area, 1);
    }
    match (&study.chain, bench.stage()) {
        (Some(chain), Some(stage)) => {
            values(pen, &mut area, chain, stage);
            counters(pen, &mut area, chain, stage, study.variables());
            chart::draw(pen, area, chain, stage, bench.breakpoints.below_bits);
        }
        _ if study.sections[section].facts.is_empty() && part != Part::Claim => {
            let text = match &study.outcome {
                Outcome::Inconclusive(doubt) => format!("The check gave up at {doubt}."),
                Outcome::Invalid(_) => "The check failed before it came here, so nothing was evaluated.".to_owned(),
                Outcome::Valid => "The values are past the checker's limits of work and memory.".to_owned(),
            };
            pen.prose(&mut area, &text, Tone::Muted);
        }
        _ => facts::from_section(pen, &mut area, study, section, part != Part::Claim || study.chain.is_some()),
    }
}

fn strings<T>(cells: Cells<T>, text: impl Fn(&T) -> String) -> Vec<Vec<String>> {
    cells.iter().map(|row| row.iter().map(&text).collect()).collect()
}

fn matrix(pen: &mut Pen, mut area: Rect, cells: &[Vec<String>], tone: Tone) {
    for line in matrix_lines(pen.theme, cells, area.width.into()) {
        pen.write(&mut area, pen.span(line, tone));
    }
}

fn values(pen: &mut Pen, area: &mut Rect, chain: &Chain, stage: Stage) {
    let roomy = area.height >= 18 + 2 * u16::from(!chain.watches.is_empty());
    pen.say(area, &long_formula(chain, stage), Tone::Strong);
    take(area, u16::from(roomy));

    let (mut right, modular) = (take(area, 3), strings(chain.modular_cells(stage), ToString::to_string));
    let scaled = if stage == Stage::Solution { "cD·(x, y) " } else { "" };
    let heading = pen.fitted(&format!("{scaled}mod {}", chain.modular.arithmetic.0), area.width * 2 / 5, Tone::Muted);
    let needed =
        matrix_lines(pen.theme, &modular, usize::from(area.width) * 2 / 5)[0].chars().count().max(heading.width());
    let mut left = take_left(&mut right, (needed as u16).max(area.width / 3));
    take_left(&mut right, 2);
    pen.write(&mut left, heading);
    matrix(pen, left, &modular, Tone::Plain);

    pen.say(&mut right, &format!("floating point, {} bits", chain.precision()), Tone::Muted);
    let balls = chain.floating_cells(stage);
    let tone = if balls.iter().flatten().any(is_undecided) { Tone::Warning } else { Tone::Plain };
    // As many digits as fit: a long exponent leaves room for few.
    let each = usize::from(right.width).saturating_sub(2 * balls[0].len()) / balls[0].len();
    let longest =
        balls.iter().flatten().map(|ball| pen.theme.spell(&approximate(ball, 2)).chars().count()).max().unwrap_or(0);
    let digits = (each + 2).saturating_sub(longest).clamp(2, 12);
    matrix(pen, right, &strings(balls, |ball| approximate(ball, digits)), tone);
    take(area, u16::from(roomy));

    match chain.exact_cells(stage) {
        Some(cells) => labelled(pen, take(area, 2), "exactly", &strings(cells, ToString::to_string)),
        None => counter(pen, area, "exactly", "too long to write", Tone::Muted),
    }
    let mut band = take(area, if chain.watches.is_empty() { 0 } else { 2 });
    let share = band.width / chain.watches.len().max(1) as u16;
    for watch in &chain.watches {
        if let Some(cells) = watch.cells(stage) {
            let label = format!("mod {}", watch.run.arithmetic.0);
            labelled(pen, take_left(&mut band, share), &label, &strings(cells, ToString::to_string));
        }
    }
    take(area, u16::from(roomy));
}

fn labelled(pen: &mut Pen, mut area: Rect, label: &str, cells: &[Vec<String>]) {
    let label = pen.fitted(label, (area.width / 2).min(24), Tone::Muted);
    let width = if area.width > 40 { label.width().max(LABELS - 1) } else { label.width() };
    pen.write(&mut take_left(&mut area, width as u16 + 1), label);
    matrix(pen, area, cells, Tone::Plain);
}

fn counter(pen: &mut Pen, area: &mut Rect, name: &str, text: &str, tone: Tone) {
    let text = pen.fitted(text, area.width.saturating_sub(LABELS as u16), tone);
    pen.write(area, vec![pen.span(pen.padded(name, LABELS), Tone::Muted), text]);
}

fn counters(pen: &mut Pen, area: &mut Rect, chain: &Chain, stage: Stage, variables: [&str; 2]) {
    let (loss, precision) = (chain.loss(stage), chain.precision() as f64);
    let tone = if loss.left < 1.0 {
        Tone::Bad
    } else if loss.left < 12.0 {
        Tone::Warning
    } else {
        Tone::Good
    };
    let amount = format!("{:.1} of {precision}  ", loss.left);
    let room = usize::from(area.width).saturating_sub(LABELS + amount.len()).min(40);
    let filled = (loss.left / precision * room as f64).round() as usize;
    let bar = [pen.span("━".repeat(filled), tone), pen.span("─".repeat(room.saturating_sub(filled)), Tone::Muted)];
    let name = pen.span(pen.padded("bits left", LABELS), Tone::Muted);
    pen.write(area, [name, pen.span(amount, Tone::Strong)].into_iter().chain(bar).collect::<Line>());

    let here = format!("{:.1} rounding + {:.1} cancellation", loss.rounding, loss.cancellation);
    let word = if usize::from(area.width) >= LABELS + here.len() + 26 { "Appendix B's bound" } else { "bound" };
    let bounded = |pen: &mut Pen, area: &mut Rect, name: &str, text: &str, bound: f64| {
        let mut row = Rect { height: area.height.min(1), ..*area };
        counter(pen, area, name, text, Tone::Plain);
        take_left(&mut row, (LABELS + text.chars().count() + 2) as u16);
        let text = format!("{word} {bound:.0}");
        if text.len() <= usize::from(row.width) {
            pen.write(&mut row, Line::from(pen.span(text, Tone::Muted)).right_aligned());
        }
    };
    bounded(pen, area, "lost here", &here, loss.bound);
    bounded(pen, area, "lost in all", &format!("{:.1}", precision - loss.left), loss.total_bound);

    if let Some(balls) = &chain.floating.solution {
        let sign = |(name, ball): (&str, &Ball)| match ball.sign() {
            Some(Sign::Minus) => format!("{name} < 0"),
            Some(_) => format!("{name} > 0"),
            None if is_undecided(ball) => format!("{name} undecidable"),
            None => format!("{name} = 0"),
        };
        let text = variables.into_iter().zip(balls).map(sign).collect::<Vec<_>>().join(", ");
        let (mark, tone) = if balls.iter().any(is_undecided) { ("?", Tone::Bad) } else { ("✓", Tone::Good) };
        counter(pen, area, "final signs", &format!("{mark} {text}"), tone);
    }
}

fn is_undecided(ball: &Ball) -> bool {
    ball.sign().is_none() && ball.length() > 0
}

pub fn status(pen: &Pen, bench: &Bench) -> Line<'static> {
    let (Some(study), Some(part)) = (&bench.study, bench.part()) else { return Line::default() };
    let fixed = study.probes.precision.map(|bits| format!("fixed at {bits} bits · ")).unwrap_or_default();
    let part = if bench.stage() == Some(Stage::Solution) { Part::Solution } else { part };
    vec![pen.span(fixed, Tone::Warning), pen.span(part.to_string(), Tone::Muted)].into()
}

pub fn explanation(study: &Study) -> &'static str {
    match study.chain.as_ref().is_some_and(|chain| chain.floating_decides) {
        true => {
            "The checker runs each long formula twice: modulo M for integrality and congruences, and in floating point \
             for the bounds. A sign counts only while the error is smaller than the number."
        }
        false => {
            "The checker runs each long formula modulo M, for integrality and congruences. With no bounds to test, it \
             has no need of floating point here; that run is shown all the same."
        }
    }
}

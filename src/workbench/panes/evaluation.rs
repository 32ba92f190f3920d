//! Whatever the cursor is on, as the checker computes it: a long formula, one number in it, or a fact.

use num_bigint::{BigInt, Sign};
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::counters::{self, counter};
use super::{chart, evaluated, facts};
use crate::check::{Ball, Outcome};
use crate::workbench::canvas::list::matrix_lines;
use crate::workbench::canvas::{Pen, margin, take, take_left};
use crate::workbench::checked::{Cells, Chain, Checked, Stage};
use crate::workbench::notation::approximate;
use crate::workbench::outline::{Subject, long_formula};
use crate::workbench::part::{Pane, Part};
use crate::workbench::state::State;
use crate::workbench::theme::Tone;

/// The rows of a strip with no watches.
const STRIP_ROWS: u16 = 3;

const ROWS_WITH_CHART: usize = 22;

/// The rows that the pane needs beside the tree on a small screen, if there is anything to evaluate.
pub fn strip_height(state: &State) -> Option<u16> {
    Some(STRIP_ROWS + state.checked.as_ref()?.chain.as_ref()?.watches.len() as u16)
}

/// The rows for a formula, its counters and a chart that can be read.
pub fn height(state: &State) -> usize {
    let chain = state.checked.as_ref().and_then(|checked| checked.chain.as_ref());
    ROWS_WITH_CHART + chain.map_or(0, |chain| chain.watches.len())
}

pub fn draw(pen: &mut Pen, state: &State, area: Rect) {
    let mut area = margin(area, 1);
    let Some(checked) = &state.checked else {
        return pen.prose(&mut area, "What the checker computes for the selected step is shown here.", Tone::Muted);
    };
    let (section, part) = (state.outline.cursor.section, state.outline.part(checked));
    let is_strip = strip_height(state).is_some_and(|height| area.height <= height);
    match (state.subject(), checked.chain.as_ref().zip(state.stage())) {
        (Subject::Number(found), Some((chain, stage))) => {
            evaluated::draw(pen, &mut area, found, chain.precision(), is_strip);
            chart::draw(pen, area, chain, stage, state.breakpoints.below_bits);
        }
        (_, Some((chain, stage))) if is_strip => strip(pen, &mut area, checked, chain, stage),
        (Subject::Fact(index), _) if state.view.focus != Pane::Evaluation || state.stage().is_none() => {
            let fact = &checked.sections[section].facts[*index];
            match is_strip {
                true => pen.prose(&mut area, &unevaluated(checked, part), Tone::Muted),
                false => facts::workings(pen, &mut area, std::slice::from_ref(fact)),
            }
        }
        (_, Some((chain, stage))) => {
            values(pen, &mut area, checked, chain, stage);
            account(pen, &mut area, checked, chain, stage);
            chart::draw(pen, area, chain, stage, state.breakpoints.below_bits);
        }
        _ => match checked.failure().filter(|_| part == Part::Claim || checked.stop() == Some(part)) {
            _ if is_strip => pen.prose(&mut area, &unevaluated(checked, part), Tone::Muted),
            Some(failure) => facts::workings(pen, &mut area, std::slice::from_ref(failure)),
            None if checked.sections[section].facts.is_empty() && part != Part::Claim => {
                pen.prose(&mut area, &unevaluated(checked, part), Tone::Muted)
            }
            None if part == Part::Claim => {
                let sections = checked.sections.iter().take(area.height.into());
                facts::workings(pen, &mut area, sections.flat_map(|section| &section.facts));
            }
            None => facts::workings(pen, &mut area, &checked.sections[section].facts),
        },
    }
}

fn unevaluated(checked: &Checked, part: Part) -> String {
    match (&checked.outcome, checked.stop()) {
        _ if checked.sound_draft().is_some() => "Each step has a long formula, which is evaluated here.".to_owned(),
        (_, stop) if matches!(part, Part::Transform | Part::Closing) && stop.is_none_or(|stop| stop > part) => {
            "This part has only short formulas, which are checked exactly. The steps have long ones, evaluated here."
                .to_owned()
        }
        (Outcome::Inconclusive(doubt), _) => format!("The check gave up at {doubt}."),
        (_, Some(stop)) => format!("No long formula is evaluated from {stop} on, until that is mended."),
        (_, None)
            if matches!(
                part,
                Part::Prime(_)
                    | Part::Case(_)
                    | Part::Alternative(_)
                    | Part::Listed(_)
                    | Part::Rest
                    | Part::Unit
                    | Part::Ideal(_)
            ) =>
        {
            "This part has no long formula to step through. Open it for the facts that the checker found.".to_owned()
        }
        (_, None) => "The values are past the checker's limits of work and memory.".to_owned(),
    }
}

fn strings<T>(cells: Cells<T>, text: impl Fn(&T) -> String) -> Vec<Vec<String>> {
    cells.iter().map(|row| row.iter().map(&text).collect()).collect()
}

/// A stage's value on one line.
fn inline(checked: &Checked, stage: Stage, equals: &str, cells: &[Vec<String>]) -> String {
    let rows = cells.iter().map(|row| row.join(", "));
    match stage {
        Stage::Solution => rows
            .zip(checked.variables())
            .map(|(value, name)| format!("{name} {equals} {value}"))
            .collect::<Vec<_>>()
            .join(",  "),
        Stage::Formula(_) => format!("[{}]", rows.collect::<Vec<_>>().join(";  ")),
    }
}

fn watches(pen: &mut Pen, area: &mut Rect, checked: &Checked, chain: &Chain, stage: Stage) {
    for watch in &chain.watches {
        let text = watch.cells(stage).map(|cells| inline(checked, stage, "≡", &strings(cells, BigInt::to_string)));
        counter(
            pen,
            area,
            &format!("mod {}", watch.run.arithmetic.0),
            text.as_deref().unwrap_or("no integers"),
            Tone::Plain,
        );
    }
}

fn strip(pen: &mut Pen, area: &mut Rect, checked: &Checked, chain: &Chain, stage: Stage) {
    let balls = chain.floating_cells(stage);
    let tone = if balls.iter().flatten().any(is_undecided) { Tone::Warning } else { Tone::Plain };
    let residues = strings(chain.modular_cells(stage), BigInt::to_string);
    let (name, digits, modular) = match stage {
        Stage::Formula(index) => (chain.name(index), 6, inline(checked, stage, "≡", &residues)),
        Stage::Solution => {
            ("solution".to_owned(), 10, format!("its numerators leave {}", residues.concat().join(" and ")))
        }
    };
    // While nothing has been rounded, the balls are the exact values.
    let text = match chain.exact_cells(stage).filter(|_| balls.iter().flatten().all(|ball| ball.radius.bits() == 0)) {
        Some(exact) => inline(checked, stage, "=", &strings(exact, BigInt::to_string)),
        None => inline(checked, stage, "≈", &strings(balls, |ball| approximate(ball, digits))),
    };
    counter(pen, area, &name, &text, tone);
    counter(pen, area, &format!("mod {}", chain.modular.arithmetic.0), &modular, Tone::Plain);
    watches(pen, area, checked, chain, stage);
    counters::brief(pen, area, &chain.loss(stage), chain.precision());
}

fn matrix(pen: &mut Pen, mut area: Rect, cells: &[Vec<String>], tone: Tone) {
    for line in matrix_lines(pen.theme, cells, area.width.into()) {
        pen.write(&mut area, pen.span(line, tone));
    }
}

fn values(pen: &mut Pen, area: &mut Rect, checked: &Checked, chain: &Chain, stage: Stage) {
    let roomy = usize::from(area.height) >= 17 + chain.watches.len();
    pen.say(area, &long_formula(chain, stage), Tone::Strong);
    take(area, u16::from(roomy));

    let (mut right, modular) = (take(area, 3), strings(chain.modular_cells(stage), BigInt::to_string));
    let scaled = if stage == Stage::Solution { "numerators " } else { "" };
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
        Some(cells) => {
            counter(pen, area, "exactly", &inline(checked, stage, "=", &strings(cells, BigInt::to_string)), Tone::Plain)
        }
        None => counter(pen, area, "exactly", "too long to write", Tone::Muted),
    }
    watches(pen, area, checked, chain, stage);
    take(area, u16::from(roomy));
}

fn account(pen: &mut Pen, area: &mut Rect, checked: &Checked, chain: &Chain, stage: Stage) {
    let (loss, precision) = (chain.loss(stage), chain.precision());
    counters::bits_left(pen, area, &loss, precision);
    counters::lost_here(pen, area, &loss);
    counters::lost_in_all(pen, area, &loss, precision);
    let Some(balls) = &chain.floating.solution else { return };
    let sign = |(name, ball): (&str, &Ball)| match ball.sign() {
        Some(Sign::Minus) => format!("{name} is negative"),
        Some(_) => format!("{name} is positive"),
        None if is_undecided(ball) => format!("{name} undecidable"),
        None => format!("{name} is 0"),
    };
    // A sign is only read here. Whether it is the right one, the facts of the solution say.
    let text = checked.variables().into_iter().zip(balls).map(sign).collect::<Vec<_>>().join(", ");
    counter(pen, area, "final signs", &text, if balls.iter().any(is_undecided) { Tone::Warning } else { Tone::Plain });
}

fn is_undecided(ball: &Ball) -> bool {
    ball.sign().is_none() && ball.length() > 0
}

pub fn status(pen: &Pen, state: &State) -> Line<'static> {
    let (Some(checked), Some(part)) = (&state.checked, state.part()) else { return Line::default() };
    let fixed = checked.probes.precision.map(|bits| format!("fixed at {bits} bits · ")).unwrap_or_default();
    let part = if state.stage() == Some(Stage::Solution) { Part::Solution } else { part };
    vec![pen.span(fixed, Tone::Warning), pen.span(part.to_string(), Tone::Muted)].into()
}

pub fn explanation(checked: &Checked) -> &'static str {
    match checked.chain.as_ref().is_some_and(|chain| chain.floating_decides) {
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

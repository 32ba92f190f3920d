//! The five panes. Each draws the bench into the inside of its box.

mod certificate;
mod chart;
mod cycle;
mod equation;
mod evaluation;
mod facts;
mod plot;
mod ring;
mod transform;

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::action::Pane;
use super::app::App;
use super::bench::Bench;
use super::draw::Pen;
use super::question::Question;
use super::theme::Tone;

fn shows_ring(bench: &Bench) -> bool {
    bench.cycles.is_some() && !bench.view.plot
}

pub fn title(bench: &Bench, pane: Pane) -> &'static str {
    match pane {
        Pane::Equation => "Equation",
        Pane::Transform => bench.derivation.title,
        Pane::Cycle if shows_ring(bench) => "Cycle",
        Pane::Cycle => "Curve",
        Pane::Certificate => "Certificate",
        Pane::Evaluation => "Evaluation",
    }
}

/// A few words for the right end of the pane's top edge.
pub fn status(pen: &Pen, app: &App, bench: &Bench, pane: Pane) -> Line<'static> {
    match pane {
        Pane::Equation => pen.span(bench.question.kind(), Tone::Muted).into(),
        Pane::Cycle if shows_ring(bench) => pen.span(cycle::status(bench), Tone::Muted).into(),
        Pane::Certificate => certificate::status(pen, app, bench),
        Pane::Evaluation => evaluation::status(pen, bench),
        Pane::Transform | Pane::Cycle => Line::default(),
    }
}

pub fn draw(pen: &mut Pen, app: &App, bench: &Bench, pane: Pane, area: Rect, focused: bool) {
    match pane {
        Pane::Equation => equation::draw(pen, app, bench, area, focused),
        Pane::Transform => transform::draw(pen, bench, area, focused),
        Pane::Cycle if shows_ring(bench) => cycle::draw(pen, bench, area),
        Pane::Cycle => plot::draw(pen, bench, area),
        Pane::Certificate => certificate::draw(pen, app, bench, area, focused),
        Pane::Evaluation => evaluation::draw(pen, bench, area),
    }
}

/// What the focused pane shows, or what its selected row establishes.
pub fn explanation(bench: &Bench) -> String {
    match (bench.view.focus, &bench.study) {
        (Pane::Equation, _) => bench.statements[bench.view.equation_row].row.why.clone(),
        (Pane::Transform, _) => bench.derivation.rows[bench.view.transform_row].why.clone(),
        (Pane::Cycle, _) if shows_ring(bench) => cycle::explanation(bench).to_owned(),
        (Pane::Cycle, _) if matches!(*bench.question, Question::Forms(_)) => {
            "The curve Q₁(x, y) = a₂. If the forms are equivalent, the first column of M is an integer point on it."
                .to_owned()
        }
        (Pane::Cycle, _) => {
            "The real points of the equation, with the listed solutions that are small enough to mark.".to_owned()
        }
        (Pane::Evaluation, Some(study)) if bench.stage().is_some() => evaluation::explanation(study).to_owned(),
        (_, Some(study)) => bench.outline.row(study, bench.outline.cursor).why,
        (_, None) => String::new(),
    }
}

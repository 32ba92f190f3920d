//! The rows of the answer card that hold every solution at once: the least one with its signs, and the general one.

use super::Listing;
use super::card::SHORT_DIGITS;
use crate::api::{Count, Solution};
use crate::problem::{Domain, Problem};
use crate::report::Number;
use crate::report::general::{General, Line, Signs};
use crate::report::rational::over;
use crate::report::typeset::{counted, roughly};
use crate::workbench::glossary::Term;
use crate::workbench::notation::written;
use crate::workbench::row::Row;
use crate::workbench::theme::Tone;

/// Labels are this wide, so that the rows line up.
const LABEL_WIDTH: usize = 5;

fn label(text: &str) -> String {
    format!("{text:LABEL_WIDTH$}")
}

pub fn solution(label: String, problem: &Problem, values: &[Number], either: [bool; 2]) -> Row {
    // A certificate gives no value to a variable that varies with the case, so `values` may end before the names do.
    let (names, places) = (problem.names(), problem.shown_places());
    let named = || {
        let known = places.iter().filter(|&&place| place < values.len());
        known.map(|&place| (names[place], &values[place], either.get(place) == Some(&true)))
    };
    let denominator = values.get(2).filter(|_| problem.domain == Domain::Rationals);
    let text = |(name, value, either): (&str, &Number, bool)| match denominator {
        Some(denominator) => format!("{name} = {}", over(value, denominator, written)),
        None if either => format!("{name} = ±{}", written(&value.abs())),
        None => format!("{name} = {}", written(value)),
    };
    let is_short = values.iter().map(Number::digits).sum::<num_bigint::BigInt>() <= SHORT_DIGITS.into();
    let notes: Vec<_> = named().map(|(_, value, _)| note(value)).collect();
    let row = Row::new(label, named().map(text).collect::<Vec<_>>().join(if is_short { ",  " } else { "\n" }))
        .note(notes.join("\n"));
    let row = row.terms(if problem.domain.is_integers() { &[Term::Least, Term::Ends] } else { &[Term::Ends] });
    named().fold(row, |row, (name, value, _)| match denominator {
        Some(denominator) => {
            row.value(name, over(value, denominator, |own| own.text().map_or_else(|| own.to_string(), str::to_owned)))
        }
        None => row.number(name, value),
    })
}

fn note(number: &Number) -> String {
    match number.digits() {
        // There is room for nine digits of a length.
        digits if digits.bits() > 29 => format!("≈{} digits", roughly(digits)),
        digits if *digits > SHORT_DIGITS.into() => counted(digits, "digit"),
        _ => String::new(),
    }
}

pub fn has_no_zero(solution: &Solution) -> bool {
    solution.numbers().iter().all(|number| number.leading() != "0")
}

/// The least solution, and where a zero makes that trivial, the first without one. Each has its number in the list.
pub fn least(problem: &Problem, listing: &Listing) -> impl Iterator<Item = (Row, usize)> {
    let is_infinite = matches!(listing.count, Some(Ok(Count::Infinite)));
    let proper = listing.solutions.iter().position(has_no_zero).filter(|&index| index > 0 && is_infinite);
    let size = crate::report::argument::size(problem);
    let rows = [
        (Some(0), "least", format!("No solution has a smaller {size}. Open it for its certificate.")),
        (proper, "then", format!("The least by {size} in which no variable is 0. Open it for its certificate.")),
    ];
    rows.into_iter().filter(|_| problem.domain.is_integers()).filter_map(move |(index, name, why)| {
        let values = listing.solutions.get(index?)?.numbers();
        Some((with_signs(name, problem, listing, values).why(why), index? + 1))
    })
}

fn with_signs(name: &str, problem: &Problem, listing: &Listing, values: &[Number]) -> Row {
    let solves = |flips: [bool; 2]| match (values[0].value(), values[1].value()) {
        _ if values.len() > 2 => false,
        (Some(x), Some(y)) => {
            problem.is_solution(&if flips[0] { -x } else { x.clone() }, &if flips[1] { -y } else { y.clone() })
        }
        // The mirror images of a huge solution are listed next.
        _ => listing.opening.iter().any(|other| {
            let mirrors = |(axis, found): (usize, &Number)| {
                let own = &values[axis];
                (found.digits(), found.leading(), found.trailing()) == (own.digits(), own.leading(), own.trailing())
                    && found.is_negative() == (own.is_negative() != flips[axis])
            };
            other.numbers().iter().enumerate().all(mirrors)
        }),
    };
    let signs = Signs::of([0, 1].map(|axis| values[axis].leading() == "0"), solves);
    let mut row =
        solution(label(name), problem, values, if let Signs::Each(either) = signs { either } else { [false; 2] });
    if signs == Signs::Together {
        row.text += if row.note.trim().is_empty() { ",  and its negative" } else { "\nand its negative" };
    }
    row.tone(Tone::Strong).terms(&[Term::Signs])
}

/// With at most `points` single solutions. Also returns whether that is every solution.
pub fn rows(general: &General, problem: &Problem, points: usize) -> (Vec<Row>, bool) {
    let ([x, y], is_integral) = (problem.variables(), problem.domain.is_integers());
    let is_cut = general.lines.iter().any(|line| matches!(line, Line::Points(pairs) if pairs.len() > points));
    let complete = general.complete && !is_cut;
    let (mut first, mut defines) = (Some(if complete { "all" } else { "some" }), Some("where"));
    let once = if is_integral { ", which gives each solution once" } else { "" };
    let rule =
        &format!("The general solution{once}. The solver found it; a certificate proves one solution at a time.");
    let row = |line: &Line| match line {
        Line::Rule(clauses) => {
            let row = Row::clauses(label(first.take().unwrap_or("and")), clauses).tone(Tone::Strong).why(rule);
            row.terms(if is_integral {
                &[Term::Surd, Term::Unit, Term::Signs, Term::Parameter]
            } else {
                &[Term::Slope]
            })
        }
        Line::Points(pairs) => {
            let comma = |at: usize| if at + 1 < pairs.len() { "," } else { "" };
            let listed = pairs.iter().take(points).enumerate().map(|(at, pair)| format!("{pair}{}", comma(at)));
            let clauses = std::iter::once(format!("({x}, {y}) =")).chain(listed).chain(is_cut.then(|| "…".to_owned()));
            Row::clauses(label(first.take().unwrap_or("and")), clauses)
                .tone(Tone::Strong)
                .why(rule)
                .terms(&[Term::Signs])
        }
        Line::Step(clauses) => {
            let why = "The recurrence. It raises the exponent above by one, and so takes a solution to the next of its own family. Other signs give other families.";
            Row::clauses(label("next"), clauses).why(why).terms(&[Term::Arrow])
        }
        Line::Letter { name, number, spelling } => {
            let text = format!("{name} = {}", spelling.clone().unwrap_or_else(|| written(number)));
            let row = Row::new(label(defines.take().unwrap_or("")), text).note(note(number)).terms(&[Term::Ends]);
            row.number(name, number).why("This number is too long to stand in a formula, so it has a letter.")
        }
        Line::Remark(text) if !is_integral => Row { label: label(""), ..Row::prose(text) }.tone(Tone::Muted).why(rule),
        Line::Remark(text) => {
            let row = Row { label: label(defines.take().unwrap_or("")), ..Row::prose(text) };
            row.why("This number is too long to write, so it is described.").terms(&[Term::Unit])
        }
    };
    (general.lines.iter().map(row).collect(), complete)
}

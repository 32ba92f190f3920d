//! A certificate and the trace of its check, as a LaTeX article.

mod argument;
mod ideals;

use std::collections::HashSet;

use argument::{argument, math, matrix};

use super::residues::Residues;
use crate::certificate::{Certificate, Step, Subject, Verdict};
use crate::check::{Fact, Finding, Outcome, Place};
use crate::problem::{Case, Domain};
use crate::report::argument::{list_claim, order};
use crate::report::facts::{meaning, statement};
use crate::report::phrase::say;
use crate::report::rational;
use crate::report::tex::{PREAMBLE, SHOWN_DIGITS, ended, formula, phrase, words};
use crate::statement::in_words;
use crate::trace::Record;

/// Cases of an exhaustion that are listed one by one.
const LISTED_CASES: u64 = 200;
/// The number of the first factor of a long element that has no row.
const LISTED_FACTORS: usize = 4;

pub fn document(certificate: &Certificate, residues: Option<&Residues>, record: &Record, outcome: &Outcome) -> String {
    let facts = &record.facts;
    let parts = [
        PREAMBLE.to_owned(),
        format!(
            "\\section*{{Claim}}\n{}{}\n\n{}",
            claim(certificate),
            congruences(certificate, residues),
            status(outcome)
        ),
        format!("\\section*{{Proof}}\n{}", argument(&certificate.claim, *outcome == Outcome::Valid)),
        certificate.succinct().map_or_else(String::new, |proof| chain(&proof.steps)),
        checks(record),
        reasons(facts),
    ];
    let mut document = parts.join("\n\n");
    if document.contains(r"\omitted{") {
        document += &format!(
            "\n\nNumbers of more than {SHOWN_DIGITS} digits are shortened here. The certificate has them whole."
        );
    }
    ended(&document)
}

fn claim(certificate: &Certificate) -> String {
    let whole = |text: &str| format!("${}$", formula(text, usize::MAX));
    let holds = matches!(certificate.verdict(), Verdict::Solvable | Verdict::Equivalent);
    match certificate.subject() {
        Subject::Problem(problem) => {
            let conditions = |case: &Case| {
                let conditions: Vec<_> = case.typeset_conditions().iter().map(|condition| whole(condition)).collect();
                format!("{}{}", if conditions.is_empty() { "" } else { " with " }, conditions.join(", "))
            };
            let (noun, article) = (rational::noun(&problem.domain), if holds { "a" } else { "no" });
            let third = if let Domain::Triples(name) = &problem.domain { Some(name.as_str()) } else { None };
            let names = problem.variables().into_iter().chain(third).map(whole).collect::<Vec<_>>().join(", ");
            let statement = match &problem.cases[..] {
                [case] => format!(
                    "The equation\n\\begin{{center}}{}\\end{{center}}\nhas {article} {noun} {names}{}.",
                    whole(&problem.typeset_equation(case)),
                    conditions(case),
                ),
                cases => format!(
                    "{} of these alternatives has a {noun} {names}.\n\\begin{{enumerate}}\n{}\\end{{enumerate}}",
                    if holds { "One" } else { "None" },
                    cases
                        .iter()
                        .map(|case| format!("\\item {}{}\n", whole(&problem.typeset_equation(case)), conditions(case)))
                        .collect::<String>(),
                ),
            };
            let definitions = problem
                .typeset_definitions()
                .into_iter()
                .map(|text| format!("\nHere {} must be an integer too.", whole(&text)));
            let list = list_claim(certificate).map(|claim| {
                format!(
                    "\n{}",
                    phrase(&say!["The proof gives " {claim} ". In full, the order is " {order(problem)} "."])
                )
            });
            statement + &definitions.chain(list).collect::<String>()
        }
        Subject::Forms([first, second]) => format!(
            "The forms {} and {} are {}properly equivalent. Here $[a, b, c]$ stands for $ax^2 + bxy + cy^2$.",
            whole(&format!("F₁ = {first}")),
            whole(&format!("F₂ = {second}")),
            if holds { "" } else { "not " },
        ),
    }
}

fn congruences(certificate: &Certificate, residues: Option<&Residues>) -> String {
    let Some((problem, Residues { modulus, values })) = certificate.problem().zip(residues) else {
        return String::new();
    };
    let subject = match certificate.list() {
        Some(list) if list.complete && list.later.is_empty() => "That solution",
        Some(_) => "The least solution",
        None => "The solution that is given below",
    };
    let each = problem
        .stated_names()
        .into_iter()
        .zip(values)
        .map(|(name, value)| format!("${}$", formula(&format!("{name} ≡ {value} (mod {modulus})"), usize::MAX)));
    format!("\n{subject} has {}.", in_words(&each.collect::<Vec<_>>()))
}

fn status(outcome: &Outcome) -> String {
    match outcome {
        Outcome::Valid => "Pellucid's checker has verified the proof below.".to_owned(),
        Outcome::Invalid(failure) => {
            format!(r"\textbf{{The proof below is wrong.}} At {}: {}.", failure.0.place, phrase(&statement(&failure.0)))
        }
        Outcome::Inconclusive(doubt) => {
            format!(r"\textbf{{The proof below is not verified.}} At {}.", words(&doubt.to_string()))
        }
    }
}

/// A table that may run over pages. Each column has a heading and a share of the line.
fn table<const N: usize>(columns: [(&str, f32); N], rows: impl Iterator<Item = [String; N]>) -> String {
    let layout = columns.map(|(_, share)| format!("L{{{share}}}")).concat();
    let headings = columns.map(|(heading, _)| heading).join(" & ");

    let body: String = rows.map(|row| row.join(" & ") + " \\\\\n").collect();
    format!(
        "{{\\small\n\\begin{{longtable}}{{@{{}}{layout}@{{}}}}\n{headings} \\\\ \\hline\n\\endhead\n{body}\\end{{longtable}}}}"
    )
}

fn chain(steps: &[Step]) -> String {
    if steps.is_empty() {
        return String::new();
    }
    let rows = steps.iter().zip(1..).map(|(step, number): (_, usize)| {
        let (origin, data) = match step {
            Step::Neighbor { of, shift, .. } => (format!("neighbour of {of}"), format!(r"$\delta = {}$", math(shift))),
            Step::Compose { of: [i, j], matrix: rows, .. } => {
                (format!(r"${i} \circ {j}$"), format!("$B = {}$", matrix(rows)))
            }
        };
        [number.to_string(), origin, format!("${}$", math(step.form())), data]
    });
    format!("\\section*{{The chain}}\n{}", table([("Step", 0.05), ("From", 0.16), ("Form", 0.27), ("By", 0.43)], rows))
}

fn checks(record: &Record) -> String {
    let mut in_alternatives = 0;
    let mut is_unlisted_case = |fact: &Fact| {
        in_alternatives += u64::from(matches!(fact.place, Place::Alternative(_)));
        let is_plain_link = matches!(fact.finding, Finding::Link { number: LISTED_FACTORS.., .. });
        is_plain_link
            || matches!(fact.place, Place::Ideal(number) | Place::Listed(number) if number as u64 > LISTED_CASES)
            || in_alternatives > LISTED_CASES
            || matches!(fact.place, Place::Case(number) if number > LISTED_CASES)
    };
    let is_step = |fact: &Fact| matches!(fact.place, Place::Step(_));
    let listed = record.facts.iter().filter(|fact| !fact.holds || !(is_step(fact) || is_unlisted_case(fact)));
    let rows = listed.map(|fact| {
        [fact.place.to_string(), phrase(&statement(fact)) + if fact.holds { "" } else { r" \textbf{(fails)}" }]
    });
    let mut notes = vec!["Each row is one thing that the checker worked out.".to_owned()];
    if record.facts.iter().any(is_step) {
        notes.push(
            "The steps of the chain were checked in exact arithmetic, and have no rows unless one fails.".to_owned(),
        );
    }
    if record.facts.iter().any(|fact| matches!(fact.finding, Finding::Link { number: LISTED_FACTORS, .. })) {
        notes.push("Of the factors of a long number, only the first few have rows.".to_owned());
    }
    // The trace itself may have dropped cases, and does not say so.
    if record.facts.iter().any(|fact| matches!(fact.place, Place::Case(_) | Place::Alternative(_))) {
        notes.push(format!("At most {LISTED_CASES} cases are listed; the checker treats any others alike."));
    }
    notes.extend(
        record.modulus.iter().map(|modulus| format!("The long formulas were evaluated modulo ${}$.", math(modulus))),
    );
    notes.extend(record.precision.iter().map(|bits| format!("Floating point had a mantissa of {bits} bits.")));
    let columns = [("Place", 0.13), ("Found", 0.83)];
    format!("\\section*{{What was checked}}\n{}\n{}", notes.join("\n"), table(columns, rows))
}

/// The first fact of each kind, with the reason for it.
fn reasons(facts: &[Fact]) -> String {
    let mut rows: Vec<[String; 2]> = Vec::new();
    let mut seen = HashSet::new();
    for fact in facts.iter().filter(|fact| seen.insert(fact.finding.rule())) {
        let why = phrase(&meaning(fact.finding.rule()));
        if rows.iter().all(|[_, earlier]| *earlier != why) {
            rows.push([phrase(&statement(fact)), why]);
        }
    }
    format!("\\section*{{Why these checks}}\n{}", table([("For example", 0.44), ("Why", 0.52)], rows.into_iter()))
}

//! The top row of each part of a proof, and the sentence that says what it establishes.

use super::goal;
use super::lists::{ideal, listed, rest, unit};
use crate::certificate::{Claim, Equivalence, Refutation, Step, Witness};
use crate::check::Formula;
use crate::report::argument::Principle;
use crate::report::facts::{meaning, statement};
use crate::report::list_claim;
use crate::report::rational::point;
use crate::workbench::checked::{Chain, Checked, Section, Stage};
use crate::workbench::glossary::{self, Term};
use crate::workbench::notation::{counted, indexed, product_of_laps, written};
use crate::workbench::paper;
use crate::workbench::part::Part;
use crate::workbench::row::{Mark, Row, Value, unbroken};
use crate::workbench::theme::Tone;

pub fn head(checked: &Checked, index: usize) -> Row {
    let section = &checked.sections[index];
    if let Some(draft) = checked.sound_draft().filter(|_| section.part == Part::Closing) {
        return goal::row(draft).mark(Mark::Doubtful);
    }
    let mut row = match section.part {
        Part::Closing if checked.draft.is_some() => Row::new("goal", "mend the chain first"),
        Part::Claim => claim(checked),
        Part::Transform => transform(checked),
        Part::Step(index) => step(checked, index),
        Part::Power(_) => power(checked, section.part),
        Part::Closing | Part::Solution if checked.certificate.succinct().is_some() => ending(checked, section.part),
        Part::Solution => Row { values: solution_values(checked), ..Row::new("solution", witness(checked)) }
            .why("The witness is short, so the checker substitutes it."),
        Part::Closing => from_facts("closing".to_owned(), section),
        Part::Alternative(index) => alternative(checked, index),
        Part::Prime(index) => from_facts(format!("prime {index}"), section),
        Part::Case(index) => from_facts(format!("case {index}"), section),
        Part::Listed(index) => listed(checked, index),
        Part::Rest => rest(checked),
        Part::Unit => unit(checked),
        Part::Ideal(index) => ideal(checked, index),
    };
    if checked.stop() == Some(section.part) {
        row.why = match checked.failure() {
            Some(fact) => format!("The proof fails here: {}.", unbroken(&statement(fact))),
            None => {
                format!("The checker does not accept what it cannot decide: {}.", checked.doubt().unwrap_or_default())
            }
        };
    }
    row.citing(citation(checked, section)).mark(checked.mark(section)).terms(&[Term::Marks])
}

fn citation(checked: &Checked, section: &Section) -> &'static str {
    let has_chain = checked.certificate.succinct().is_some();
    match (section.part, &checked.certificate.claim) {
        (Part::Claim, Claim::Unsolvable { proof: Refutation::NegativePell { .. }, .. }) => "Theorem 1.3",
        (Part::Claim, Claim::Equivalent { .. }) => "Theorem 7.1",
        (Part::Claim, _) if has_chain => "Theorem 1.1",
        (Part::Transform, _) => "Lemma 3.1, (3.6)",
        (Part::Step(index), _) => match checked.step(index) {
            None => "Lemma 6.3, (4.28)",
            Some(Step::Neighbor { .. }) => "Lemma 6.3, (6.21)",
            Some(Step::Compose { .. }) => "Lemma 6.3, (6.24)",
        },
        (Part::Closing | Part::Power(_), _) if has_chain => "(8.6)",
        (Part::Solution, _) if has_chain => "Lemma 4.2, (4.35)",
        (Part::Case(_), _) => section.facts.last().map_or("", |fact| paper::of_rule(fact.finding.rule())),
        _ => "",
    }
}

fn transform(checked: &Checked) -> Row {
    let text = match checked.chain.as_ref().map(|chain| &chain.program.transform) {
        Some(transform) => format!("to y₁² − {}y₂² = {}", transform.determinant, transform.g),
        None => "to Pell's shape".to_owned(),
    };
    let why = "A change of variables gives the equation Pell's shape. It is solvable if the form Q₀ lies on the principal cycle.";
    Row::new("transform", text).why(why).terms(&[Term::PellVariables, Term::Goal, Term::Cycle])
}

fn claim(checked: &Checked) -> Row {
    let chain = "A chain of forms names the answer without writing it out. Step through it to see each link checked.";
    let (method, why) = match &checked.certificate.claim {
        Claim::Solvable { proof: Witness::Direct { .. } | Witness::Point(_), .. } => {
            ("by a solution", "The solution is its own certificate.".to_owned())
        }
        Claim::Equivalent { proof: Equivalence::Matrix(_), .. } => {
            ("by a matrix", "The matrix is its own certificate.".to_owned())
        }
        Claim::Solvable { .. } | Claim::Equivalent { .. } => ("by a chain", chain.to_owned()),
        Claim::Unsolvable { proof, .. } => worded(proof.principle()),
        Claim::Inequivalent { proof, .. } => worded(proof.principle()),
    };
    if checked.draft.is_some() {
        let why =
            "Add steps until the chain reaches its goal, and then close it. The checker judges each step as it comes.";
        return Row::new("claim", format!("{}, once the chain is closed", checked.certificate.verdict()))
            .why(why)
            .terms(&[Term::Certificate]);
    }
    let length = checked.certificate.succinct().map(|proof| format!(" of {}", counted(&proof.steps.len(), "step")));
    let list = list_claim(&checked.certificate).map(|claim| format!("; {claim}")).unwrap_or_default();
    Row::new("claim", format!("{}, {method}{}{list}", checked.certificate.verdict(), length.unwrap_or_default()))
        .why(why)
        .terms(&[Term::Certificate, Term::Paper])
}

fn alternative(checked: &Checked, number: usize) -> Row {
    let label = format!("alternative {number}");
    let Some((problem, proof)) = checked.certificate.problem().zip(checked.certificate.refutation()) else {
        return Row::new(label, "");
    };
    let Some((case, proof)) = problem.cases.iter().zip(proof.parts()).nth(number - 1) else {
        return Row::new(label, "");
    };
    let ((method, why), conditions) = (worded(proof.principle()), case.typeset_conditions());
    let admissible = if conditions.is_empty() { String::new() } else { format!(" with {}", conditions.join(", ")) };
    let other = if checked.certificate.list().is_some() { " other" } else { "" };
    Row::new(label, format!("{}: no{other}, {method}", problem.typeset_equation(case)))
        .why(format!("{}{admissible} has no{other} solution. {why}", problem.typeset_equation(case)))
}

pub(super) fn worded(Principle { method, why }: Principle) -> (&'static str, String) {
    (method, unbroken(&why))
}

fn step(checked: &Checked, index: usize) -> Row {
    let width = checked.certificate.succinct().map_or(1, |proof| proof.steps.len().to_string().len());
    let label = |kind: &str| format!("{index:>width$} {kind:<3}");
    let mut row = match checked.step(index) {
        None => Row::new(label("Ĩ"), "start")
            .why("The chain starts at Ĩ, the reduced form of x² − Dy², with the identity matrix."),
        Some(Step::Neighbor { of, .. }) => {
            Row::new(label("I"), format!("neighbour of {of}")).label_tone(Tone::Neighbor).why(format!(
                "Type I: one place along the cycle from step {of}, like one term of a continued fraction. \
                 So this form too is equivalent to Ĩ, by the matrix {}.",
                indexed("V", index)
            ))
        }
        Some(Step::Compose { of: [first, second], .. }) => {
            let leap = match first == second {
                true => format!("step {first} composed with itself lands about twice as far along the cycle"),
                false => format!("steps {first} and {second} composed land near the sum of their distances"),
            };
            Row::new(label("II"), format!("{first} ∘ {second}")).label_tone(Tone::Compose).why(format!(
                "Type II: {leap}, skipping every form between. The form stays small while its matrix {} grows.",
                indexed("V", index)
            ))
        }
    };
    row = row.terms(match checked.step(index) {
        None => &[Term::Start, Term::Gauss, Term::Reduced],
        Some(Step::Neighbor { .. }) => &[Term::Neighbor, Term::Gauss, Term::Start, Term::StepMatrix],
        Some(Step::Compose { .. }) => &[Term::Composition, Term::Gauss, Term::Distance, Term::StepMatrix],
    });
    if let Some(proof) = checked.certificate.succinct().filter(|_| checked.draft.is_none()) {
        if proof.target == index && index > 0 {
            row.why += " It is the target.";
        }
        if proof.automorph == index && index > 0 {
            row.why += " It is Ĩ again: the automorph A.";
        }
    }
    match checked.form(index) {
        Some(form) => row.note(form).value("form", form).value("a", &form.a).value("b", &form.b).value("c", &form.c),
        None => row,
    }
}

fn power(checked: &Checked, part: Part) -> Row {
    let Some((chain, stage)) = checked.chain.as_ref().and_then(|chain| Some((chain, chain.stage(part)?))) else {
        return Row::new(part.to_string(), "");
    };
    let last = chain.ending.as_ref().is_some_and(|ending| stage == Stage::Formula(ending.product));
    Row::new(part.to_string(), long_formula(chain, stage)).terms(&[Term::Power, Term::StepMatrix, Term::Laps]).why(
        match last {
            true => "The last product gives W = Aᵏ·L: k laps of the cycle, and then on to the target.",
            false => {
                "One product on the way to Aᵏ. Repeated squaring makes k laps of the cycle in about log k products."
            }
        },
    )
}

fn ending(checked: &Checked, part: Part) -> Row {
    match (part, checked.certificate.succinct()) {
        (Part::Closing, Some(proof)) => Row::new("closing", format!("W = Aᵏ·L = {}", product_of_laps(proof)))
            .terms(&[Term::Laps, Term::StepMatrix, Term::Start])
            .why(format!(
                "W is the matrix of {}, each {}, followed by the way to the target, {}.",
                counted(&proof.power, "lap"),
                indexed("V", proof.automorph),
                indexed("V", proof.target)
            )),
        _ => Row { values: solution_values(checked), ..Row::new("solution", solution(checked)) }
            .terms(&[Term::Laps, Term::Reduction, Term::CommonFactor, Term::Modulus, Term::Ends])
            .why(
                "The formulas now give x and y. Residues show that they are integers that meet the congruences; \
             floating point shows that they meet the bounds.",
            ),
    }
}

fn solution(checked: &Checked) -> String {
    let [x, y] = checked.variables();
    match checked.solution.as_deref() {
        Some([first, second, ..]) => format!("{x} = {}, {y} = {}", written(first), written(second)),
        _ => format!("{x} and {y} from W, S and h"),
    }
}

fn solution_values(checked: &Checked) -> Vec<Value> {
    let problem = checked.certificate.problem().filter(|problem| !problem.domain.is_integers());
    let names = problem.map_or_else(|| checked.variables().to_vec(), |problem| problem.stated_names());
    let numbers = names.into_iter().zip(checked.solution.iter().flatten());
    numbers.fold(Row::default(), |row, (name, number)| row.number(name, number)).values
}

fn witness(checked: &Checked) -> String {
    let [first, second] = checked.variables();
    match &checked.certificate.claim {
        Claim::Solvable { proof: Witness::Direct { x, y }, .. }
        | Claim::Unsolvable { proof: Refutation::NegativePell { witness: Witness::Direct { x, y }, .. }, .. } => {
            format!("{first} = {x}, {second} = {y}")
        }
        Claim::Solvable { problem, proof: Witness::Point(own), .. } => {
            point(&problem.cases[0].names(), &problem.domain, own).to_string()
        }
        _ => "the matrix M".to_owned(),
    }
}

fn from_facts(label: String, section: &Section) -> Row {
    match section.facts.last() {
        Some(fact) => {
            let rule = fact.finding.rule();
            Row::phrases(label, &[statement(fact)]).why(meaning(rule).to_string()).terms(glossary::of_rule(rule))
        }
        None => Row::new(label, "not finished"),
    }
}

pub fn long_formula(chain: &Chain, stage: Stage) -> String {
    let index = match stage {
        Stage::Formula(index) => index,
        Stage::Solution => return "the solution from U = [[1, λ], [0, 1]]·W·S⁻¹".to_owned(),
    };
    let name = |index: &usize| chain.name(*index);
    match &chain.program.formulas[index] {
        Formula::Start => format!("{} = I", name(&index)),
        Formula::Neighbor { of, .. } => format!("{} = {}·{}", name(&index), name(of), indexed("S", index)),
        Formula::Compose { of: [first, second], .. } => {
            format!("{}·{} = B₀({} ⊗ {})", name(&index), indexed("B", index), name(first), name(second))
        }
        Formula::Multiply { of: [first, second] } => format!("{} = {}·{}", name(&index), name(first), name(second)),
    }
}

//! A conic over the rationals: the lines through one point, or the place at which there is none.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::case::{upright, variables};
use super::math::{Math, equation};
use super::question::quoted;
use super::step::{Rule, Sheet, Step};
use super::table::Table;
use super::{Findings, WORKED_CASES};
use crate::algebra::Pencil;
use crate::certificate::{Diagonal, Refutation};
use crate::check::in_basis;
use crate::problem::{Case, Domain, Equation, Problem};
use crate::report::argument::of_case;
use crate::report::general::{General, Line};
use crate::report::phrase::{Phrase, say};
use crate::report::rational::{self, Variables};
use crate::statement::Property;

/// Up to this modulus the squares are listed.
const LISTED_SQUARES: u32 = 31;

/// The words in the solver's rules.
const RULE_WORDS: [&str; 7] = [
    "for coprime integers ",
    "for coprime ",
    "every rational ",
    "that make the denominator nonzero",
    "the line ",
    "with ",
    "and ",
];

pub fn work(problem: &Problem, findings: &Findings, sheet: &mut Sheet) {
    ask(problem, sheet);
    let refutations = findings.certificate.as_ref().and_then(|own| own.refutation()).map_or(&[][..], Refutation::parts);
    for (index, case) in problem.cases.iter().enumerate().take(WORKED_CASES) {
        let start = findings.start.as_ref().filter(|point| case.equation.homogeneous_at(point.each_ref()).is_zero());
        if problem.cases.len() > 1 {
            sheet.heading(&format!("Case {}", index + 1));
            sheet.add(Step::Quoted(Phrase::math(problem.typeset_equation(case))));
        }
        match (refutations.get(index), start) {
            (Some(Refutation::Diagonal(proof)), _) => obstruction(case, &problem.domain, proof, sheet),
            (Some(proof), _) => sheet.say(of_case(case, &problem.domain, proof)),
            _ if case.equation.determinant().is_zero() => sheet.say(say![
                "The determinant is " ["0"] ", so the conic is degenerate. Its rational points, if it has any, are one point or make up whole lines."
            ]),
            (None, Some(start)) => lines(case, &problem.domain, start, sheet),
            (None, None) => sheet.say(say!["If this conic has a point, the lines through that give all the others."]),
        }
    }
}

fn ask(problem: &Problem, sheet: &mut Sheet) {
    let (Variables { old, .. }, case) = (Variables::of(problem), &problem.cases[0]);
    let letters = Phrase::listed(problem.shown_places().into_iter().map(|place| Phrase::math(&old[place])), "and");
    sheet.heading("The question");
    sheet.say(match problem.domain {
        Domain::Triples(_) => say!["Find all integers " {letters} ", not all " ["0"] ", such that"],
        _ => say!["Find all rational numbers " {letters} " such that"],
    });
    if let Some(asked) = problem.question() {
        let shown = asked.statement.clauses.iter().filter(|own| own.declared(Property::Rational).is_none());
        let constants = asked.statement.constants.iter().map(|own| say![["{} = {}", own.name, own.value]]);
        let given = asked.given().map(|(name, value)| say![["{name} = {value}"]]);
        sheet.add(Step::Quoted(Phrase::joined(shown.map(quoted).chain(constants).chain(given), ", ")));
    } else {
        sheet.add(Step::Quoted(Phrase::math(problem.typeset_equation(case))));
    }
    if let Some(asked) = problem.question().filter(|_| problem.has_filters()) {
        sheet.say(say!["What can only be tested is left to the end: " {Phrase::listed(asked.filters().map(quoted), "and")} "."]);
    }
    if let Domain::Triples(_) = problem.domain {
        let rest = if problem.has_filters() {
            " Their multiples are not tested, though some may meet the conditions."
        } else {
            ""
        };
        sheet.say(say![
            "A multiple of a solution of the equation is another. Only those with no common factor are sought.{rest}"
        ]);
    }
}

fn obstruction(case: &Case, domain: &Domain, Diagonal { basis, modulus }: &Diagonal, sheet: &mut Sheet) {
    let (names, diagonal) = (Variables::new(&case.names(), domain), in_basis(&case.equation, basis));
    let ([x, y, z], [u, v, w]) = (&names.old, &names.new);
    let displayed = |form: &Equation, names| Step::Quoted(say![["{} = 0", rational::form(form, names)]]);
    if !matches!(domain, Domain::Triples(_)) {
        sheet.heading("Clearing the denominator");
        sheet.say(say!["Write a solution as " ["({x}/{z}, {y}/{z})"] " in integers, and multiply by " ["{z}²"] ":"]);
        sheet.add(displayed(&case.equation, &names.old));
    }
    sheet.heading("Only squares");
    sheet.say(say!["Substitute"]);
    sheet.add(Step::Quoted(say![["{}", names.substitution(basis).join(", ")]]));
    sheet.say(say!["and divide by the common factor of the coefficients. That leaves"]);
    sheet.add(displayed(&diagonal, &names.new));
    sheet.say(say![
        "The substitution can be undone over the rationals, so a solution gives one of this in coprime integers."
    ]);
    sheet.heading("Why there is no solution");
    let Some(n) = modulus else {
        return sheet.say(
            say!["The three coefficients have one sign, so " ["{u} = {v} = {w} = 0"] " is its only real solution."],
        );
    };
    let Equation { a, c: b, f: c, .. } = &diagonal;
    let (binary, residue) =
        (rational::form(&Equation { f: BigInt::ZERO, ..diagonal.clone() }, &names.new), (-a * b).mod_floor(n));
    let product =
        say![["−{}·{} ≡ {residue} (mod {n})", crate::report::typeset::factor(a), crate::report::typeset::factor(b)]];
    match u32::try_from(n).ok().filter(|&n| n <= LISTED_SQUARES && (2..n).all(|divisor| n % divisor != 0)) {
        Some(p) => {
            sheet.say(
                say!["Work modulo the prime " ["p = {p}"] ". Here " {product} ", which is not among the squares:"],
            );
            let mut table = Table::new([Math::name("r").into(), Math::name("r").squared().into()]);
            (0..=p / 2)
                .for_each(|root| table.push_for_good([root, root * root % p].map(|own| BigInt::from(own).into())));
            (table.modulus, table.runs_across) = (Some(n.clone()), true);
            sheet.table(table);
        }
        None => sheet.say(say![
            "Here " {product} ", which has the Jacobi symbol " ["−1"] ". So it is no square modulo some prime " ["p"]
            " that divides " ["{n}"] " an odd number of times."
        ]),
    }
    sheet.say(say![
        "So " ["p"] " divides " ["{binary}"] " only by dividing both " ["{u}"] " and " ["{v}"]
        ", and then an even number of times. But it divides " ["{}", c.abs()] " an odd number of times, and so too "
        ["{}{w}²", c.abs()] ". The two cannot cancel, unless " ["{u} = {v} = {w} = 0"] "."
    ]);
}

fn lines(case: &Case, domain: &Domain, start: &[BigInt; 3], sheet: &mut Sheet) {
    let (names, [u, v, w]) = (Variables::new(&case.names(), domain), start);
    let [x, y, z] = &names.old;
    sheet.heading("One point");
    sheet.say(say!["One solution of the equation is " {rational::point(&case.names(), domain, start)} "."]);
    let Some(pencil) = Pencil::new(&case.equation, start) else {
        return sheet.say(say!["Each line through it meets the conic once more, and that gives every other point."]);
    };
    if let Domain::Triples(_) = domain {
        sheet.say(say!["Where " ["{z} ≠ 0"] ", divide by " ["{z}²"] ", and write " ["{x}"] " and " ["{y}"] " for " ["{x}/{z}"] " and " ["{y}/{z}"] "."]);
    }
    sheet.say(say!["The curve is"]);
    sheet.add(Step::Equation(equation(&upright(&case.equation), &variables(case))));
    sheet.heading("The lines through it");
    let m = sheet.letter(&["m", "k", "j", "l"]);
    let slope = [Math::name(&m), Math::One];
    let offset = |name: &str, value: &BigInt| {
        crate::report::typeset::sum([("1".to_owned(), name), (rational::fraction(&-value, w), "")])
    };
    sheet.say(say![
        "The line " ["{} = {m}({})", offset(y, v), offset(x, u)]
        " meets the curve in that point and in one more. Substituting it gives a quadratic in " ["{x}"]
        ". One root is known, and the sum of the roots gives the other:"
    ]);
    let [first, second, third] =
        pencil.forms.map(|[f, d, a]| Math::quadratic(&Equation { a, d, f, ..Equation::default() }, &slope));
    let definitions =
        [(first, x), (second, y)].map(|(above, name)| Math::Quotient(Box::new([above, third.clone()])).named(name));
    sheet.add(Step::Rule(Rule {
        definitions: definitions.into(),
        parameter: m.clone(),
        values: None,
        remaining: Vec::new(),
    }));
    sheet.say(say![
        "A rational slope gives a rational point, unless it makes the denominator " ["0"]
        ". Each rational point lies on such a line, or on the vertical one. Writing " ["{m}"]
        " as a fraction, and changing its two parts to keep the coefficients small, gives the formulas of the answer."
    ]);
}

/// The solver's own rules.
pub fn every_point(general: &General, problem: &Problem, sheet: &mut Sheet) {
    let [x, y] = problem.variables();
    sheet.say(if general.complete { say!["They are as follows."] } else { say!["Here are some of them."] });
    for line in &general.lines {
        match line {
            Line::Rule(clauses) | Line::Step(clauses) => {
                sheet.add(Step::Quoted(Phrase::sorted(&clauses.join(" "), &RULE_WORDS)))
            }
            Line::Points(pairs) => sheet.add(Step::Quoted(say![["({x}, {y}) = {}", pairs.join(", ")]])),
            Line::Letter { name, number, .. } => sheet.add(Step::Quoted(say![["{name} = {}", number.readable()]])),
            Line::Remark(text) => sheet.say(Phrase::words(text)),
        }
    }
}

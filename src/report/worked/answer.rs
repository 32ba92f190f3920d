//! The end of a worked solution: the filters, the answer, and how much of it was checked.

use num_bigint::BigInt;

use super::case::Solved;
use super::math::Math;
use super::question::clause;
use super::step::{Point, Sheet, Step};
use super::table::{Cell, Table};
use super::{Counted, Findings, Tried};
use crate::algebra::Expression;
use crate::problem::{Domain, Problem};
use crate::report::Number;
use crate::report::argument::order;
use crate::report::general::{General, Line};
use crate::report::phrase::{Phrase, say};
use crate::report::rational::{over, representatives};
use crate::report::typeset::{amount, counted};

/// The most single points that are named beside some rules.
const NAMED_POINTS: usize = 12;

/// The words in the solver's own rules.
const RULE_WORDS: [&str; 9] =
    [" that meet the conditions", "for every integer ", "every ", "from ", " to ", "with ", "for ", "and ", "or "];

const REMARK_WORDS: [&str; 4] = [
    " is the least unit above 1 in ",
    "; its logarithm is ",
    " generates the ideal ",
    "; it is positive, with the logarithm ",
];

/// The places among the problem's names of those that were asked about. A root that the question leaves unnamed is not.
fn shown(problem: &Problem) -> Vec<usize> {
    if !problem.domain.is_integers() {
        return problem.shown_places();
    }
    let (names, asked) = (problem.names(), problem.statement().into_iter().flat_map(|own| &own.variables));
    let places: Vec<_> =
        asked.filter_map(|variable| names.iter().position(|name| *name == variable.spelling)).collect();
    if places.is_empty() { (0..names.len()).collect() } else { places }
}

fn headings(problem: &Problem) -> impl Iterator<Item = Cell> {
    let names = problem.names();
    shown(problem).into_iter().map(move |place| Math::name(names[place]).into())
}

fn cells<'a>(problem: &Problem, numbers: &'a [Number]) -> impl Iterator<Item = Cell> + use<'a> {
    let denominator = numbers.get(2).filter(|_| problem.domain == Domain::Rationals);
    shown(problem).into_iter().map(move |place| match (&numbers[place], numbers[place].value(), denominator) {
        (number, value, Some(denominator)) => match value.zip(denominator.value()) {
            Some((above, below)) => Math::fraction(above, below).into(),
            None => Phrase::math(over(number, denominator, Number::brief)).into(),
        },
        (_, Some(value), None) => value.clone().into(),
        (number, None, None) => Phrase::math(number.brief()).into(),
    })
}

pub fn filters(problem: &Problem, tried: &[Tried], are_all: bool, sheet: &mut Sheet) {
    sheet.heading("The remaining conditions");
    let which = if are_all { "each solution" } else { "the solutions in turn. These are the first" };
    sheet.say(say!["What was left to the end is now tested on {which}."]);
    let mut table = Table::new(headings(problem).chain([Phrase::default().into()]));
    for Tried { numbers, failed } in tried {
        let verdict =
            failed.as_ref().map_or_else(|| say!["passes"], |filter| say!["it is false that "{clause(filter)}]);
        table.push(cells(problem, numbers).chain([verdict.into()]), failed.is_none());
    }
    sheet.table(table);
}

/// `solved` has the working of each case, if all were finished.
pub fn solvable(problem: &Problem, findings: &Findings, solved: Option<&[Solved]>, sheet: &mut Sheet) {
    let Findings { listed, count, general, .. } = findings;
    let is_all = *count == Counted::Finite(listed.len().into());
    match count {
        _ if is_all => {}
        Counted::Infinite => sheet.say(say!["There are infinitely many solutions."]),
        Counted::Finite(count) => sheet.say(say!["There are " {Phrase::words(amount(count, "solution"))} "."]),
        Counted::Unknown if problem.has_filters() => {
            let tested = counted(&findings.tested, "solution");
            sheet.say(say![
                "The tests went through the first {tested} of the equation and its other conditions. They do not show whether more would pass."
            ]);
        }
        Counted::Unknown => sheet.say(say!["The number of solutions was out of reach."]),
    }
    if !problem.domain.is_integers() {
        general.iter().filter(|_| !is_all).for_each(|general| super::rational::every_point(general, problem, sheet));
    } else if !is_all && !problem.has_filters() {
        let is_short = |solved: &&[Solved]| {
            solved.iter().any(Solved::has_rules)
                && solved.iter().map(|own| own.points.len()).sum::<usize>() <= NAMED_POINTS
                // A condition that is left to be tested may be on a variable that the answer leaves out.
                && (shown(problem).len() == problem.names().len() || !solved.iter().flat_map(|own| &own.curves).any(|curve| curve.has_remaining_conditions()))
        };
        match (solved.filter(is_short), general) {
            (Some(solved), _) => rules(problem, solved, sheet),
            (None, Some(general)) if general.has_rules() => solvers_rules(problem, general, sheet),
            (None, _) => {}
        }
    }
    if !listed.is_empty() {
        list(problem, findings, is_all, sheet);
    }
}

fn list(problem: &Problem, Findings { listed, is_by_the_unknown, .. }: &Findings, is_all: bool, sheet: &mut Sheet) {
    let order = if *is_by_the_unknown {
        say!["In increasing order"]
    } else {
        let hidden =
            (0..2).filter(|axis| !shown(problem).contains(axis)).map(|axis| Phrase::math(problem.variables()[axis]));
        let hidden: Vec<_> = hidden.collect();
        let note =
            if hidden.is_empty() { say![""] } else { say![", with " {Phrase::listed(hidden, "and")} " as above"] };
        say!["In order " {order(problem)} {note}]
    };
    let count = listed.len();
    let sign = representatives(problem);
    sheet.paragraph(match (is_all, count) {
        (true, _) if !problem.domain.is_integers() => say!["These are all{sign}:"],
        (false, _) if !problem.domain.is_integers() => say!["Here are some small ones{sign}, in no proved order:"],
        (true, 1) => say!["There is just one solution:"],
        (true, _) => say!["There are {count} solutions. " {order} ", they are:"],
        (false, 1) => say![{order} ", the least is:"],
        (false, _) => say![{order} ", the first {count} are:"],
    });
    let mut table = Table::new(headings(problem));
    listed.iter().for_each(|numbers| table.push_for_good(cells(problem, numbers)));
    let digits = |numbers: &Vec<Number>| {
        shown(problem).into_iter().map(|place| numbers[place].digits().clone()).max().unwrap_or_default() + 4
    };
    let width: BigInt = listed.iter().map(digits).sum();
    table.runs_across = count > 1 && width <= 64.into();
    sheet.table(table);
}

fn rules(problem: &Problem, solved: &[Solved], sheet: &mut Sheet) {
    let (names, places) = (problem.names(), shown(problem));
    let mut points = Vec::new();
    let with_rules = solved.iter().filter(|own| own.has_rules()).count();
    sheet.say(say!["They are as follows."]);
    for ((own, case), index) in solved.iter().zip(&problem.cases).zip(0..) {
        let values = problem.values_in(index);
        let unknowns: Vec<(String, Expression)> =
            places.iter().map(|&place| (names[place].to_owned(), values[place].clone())).collect();
        if own.has_rules() && with_rules > 1 {
            let number = index + 1;
            sheet.paragraph(say!["Case {number} gives these."]);
        }
        for curve in &own.curves {
            sheet.add(Step::Rule(curve.rule_for(unknowns.clone(), sheet)));
        }
        own.orbits.iter().for_each(|orbits| orbits.show(case, &unknowns, sheet));
        let at = |[x, y]: &Point| -> Vec<BigInt> {
            unknowns.iter().map(|(_, value)| value.numerator_at(x, y) / &value.denominator).collect()
        };
        points.extend(own.points.iter().map(at));
    }
    points.sort();
    points.dedup();
    if !points.is_empty() {
        sheet.say(if points.len() == 1 { say!["There is also this one:"] } else { say!["There are also these:"] });
        let mut table = Table::new(headings(problem));
        points.into_iter().for_each(|point| table.push_for_good(point.into_iter().map(Cell::from)));
        sheet.table(table);
    }
}

/// For an equation that was too long to work by hand.
fn solvers_rules(problem: &Problem, general: &General, sheet: &mut Sheet) {
    let [x, y] = problem.variables();
    sheet.say(if general.complete {
        say!["The solver goes further, by methods of its own, and writes all of them in this way."]
    } else {
        say!["The solver goes further, by methods of its own. Its families are too many to give, and here are some."]
    });
    let (letters, others): (Vec<_>, Vec<_>) =
        general.lines.iter().partition(|line| matches!(line, Line::Letter { .. }));
    for line in letters.into_iter().chain(others) {
        match line {
            Line::Rule(clauses) | Line::Step(clauses) => {
                sheet.add(Step::Quoted(Phrase::sorted(&clauses.join(" "), &RULE_WORDS)))
            }
            Line::Points(pairs) => sheet.add(Step::Quoted(say![["({x}, {y}) = {}", pairs.join(", ")]])),
            Line::Letter { name, number, .. } => sheet.add(Step::Quoted(say![["{name} = {}", number.readable()]])),
            Line::Remark(text) => sheet.say(say!["Here " {Phrase::sorted(text, &REMARK_WORDS)} "."]),
        }
    }
}

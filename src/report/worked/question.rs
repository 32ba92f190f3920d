//! The question as it was asked, and the way from it to an equation in two variables.

use num_bigint::BigInt;

use super::case::{upright, variables};
use super::math::{Math, equation};
use super::step::{Sheet, Step};
use crate::algebra::Expression;
use crate::asked::Asked;
use crate::problem::{Axis, Case, Problem, Signs};
use crate::report::phrase::{Phrase, say};
use crate::statement::{Property, Proposition, PropositionKind, Statement, Term, Unary};

/// The words in a printed clause. No name can be taken for one, since each has a space.
const CLAUSE_WORDS: [&str; 15] = [
    " is rational",
    " is an integer",
    " is a square",
    " is a triangular number",
    " is odd",
    " is even",
    " is prime",
    " is composite",
    " is squarefree",
    " is fundamental",
    " divides ",
    " and ",
    " or ",
    "not (",
    "primitive solutions",
];

pub fn clause(text: &str) -> Phrase {
    Phrase::sorted(text, &CLAUSE_WORDS)
}

/// The sentence that names the clauses which contradict each other.
pub fn sentence(text: &str) -> Phrase {
    let openings = ["No integers satisfy both ", "No integers satisfy all of ", "No integers satisfy "];
    Phrase::sorted(text, &[&openings[..], &CLAUSE_WORDS].concat())
}

/// The variables that this case defines in its own way.
pub fn varying(problem: &Problem, index: usize, sheet: &mut Sheet) {
    let kept = variables(&problem.cases[index]);
    let own = problem
        .varying()
        .iter()
        .map(|own| say![["{}", Math::polynomial(own.values.of(index), &kept).named(&own.name)]]);
    if !problem.varying().is_empty() {
        sheet.say(say!["Here " {Phrase::listed(own, "and")} "."]);
    }
}

pub fn quoted(proposition: &Proposition) -> Phrase {
    clause(&Signs::UNICODE.part(proposition))
}

/// Every name in the question, which no new letter may take.
pub fn names(problem: &Problem) -> Vec<String> {
    let statement = problem.statement().into_iter();
    let given = statement.flat_map(|own| own.constants.iter().map(|constant| &constant.name).chain(&own.parameters));
    let asked = problem.statement().into_iter().flat_map(|own| own.variables.iter().map(|name| &name.spelling));
    problem.names().into_iter().map(str::to_owned).chain(given.chain(asked).cloned()).collect()
}

/// The equation of a case, and its conditions.
pub fn state(case: &Case, sheet: &mut Sheet) {
    sheet.add(Step::Equation(equation(&upright(&case.equation), &variables(case))));
    let conditions = case.typeset_conditions();
    if !conditions.is_empty() {
        sheet.say(say!["with " {Phrase::listed(conditions.into_iter().map(Phrase::math), "and")} "."]);
    }
}

/// Ends with the equation, if there is just one.
pub fn ask(problem: &Problem, sheet: &mut Sheet) {
    sheet.heading("The question");
    let letters = |names: Vec<&str>| Phrase::listed(names.into_iter().map(Phrase::math), "and");
    let (only, others) = (&problem.cases[0], &problem.cases[1..]);
    let Some(asked) =
        problem.question().filter(|_| !others.is_empty() || problem.names().len() > 2 || problem.asked().is_some())
    else {
        let named = Axis::BOTH
            .into_iter()
            .filter(|axis| sheet.idle != Some(*axis))
            .map(|axis| only.variable(axis).name.as_str());
        sheet.say(say!["Find all integers " {letters(named.collect())} " that satisfy"]);
        return if others.is_empty() {
            state(only, sheet)
        } else {
            sheet.add(Step::Quoted(clause(&problem.typeset())))
        };
    };
    let statement = &*asked.statement;
    let unknowns = letters(statement.variables.iter().map(|name| name.spelling.as_str()).collect());
    sheet.say(match statement.denies_existence {
        true => say!["It is claimed that the following has no solution in integers " {unknowns} ". Any solution is a counterexample."],
        false => say!["Find all integers " {unknowns} " such that"],
    });
    let shown = statement.clauses.iter().filter(|own| !statement.goes_without_saying(own));
    sheet.add(Step::Quoted(Phrase::joined(shown.map(quoted), ", ")));
    let constants = statement.constants.iter().map(|own| say![["{} = {}", own.name, Signs::UNICODE.side(&own.value)]]);
    let parameters = statement.parameters.iter().zip(&asked.parameters).map(|(name, value)| say![["{name} = {value}"]]);
    let given: Vec<_> = constants.chain(parameters).collect();
    if !given.is_empty() {
        sheet.say(say!["where " {Phrase::listed(given, "and")} "."]);
    }
    sheet.heading("The equation");
    rewrite(problem, asked, sheet);
    if others.is_empty() {
        sheet.say(say!["With the terms collected, the equation is"]);
        state(only, sheet);
    } else {
        let count = problem.cases.len();
        sheet.say(say![
            "The question splits into {count} cases, by its alternatives and by the signs that its parts may have."
        ]);
    }
}

/// Says which kinds of rewriting the statement needed.
fn rewrite(problem: &Problem, asked: &Asked, sheet: &mut Sheet) {
    if problem.has_filters() {
        let filters = Phrase::listed(asked.filters().map(quoted), "and");
        sheet.say(say!["What can only be tested is left to the end: " {filters} "."]);
    }
    let mut atoms = Vec::new();
    asked.lowered().for_each(|own| own.each_atom(&mut |atom| atoms.push(atom)));
    let (statement, terms) = (&*asked.statement, || atoms.iter().flat_map(|atom| atom.terms()));
    let new: Vec<_> = problem.variables().into_iter().filter(|name| !statement.is_variable(name)).collect();
    let roots: Vec<_> = atoms.iter().filter_map(|atom| root(problem, atom, statement)).collect();
    let is_congruence =
        |atom: &&Proposition| matches!(atom.kind, PropositionKind::Congruent { .. } | PropositionKind::Divides { .. });
    let letters = Phrase::listed(new.iter().map(|name| Phrase::math(*name)), "and");
    if !roots.is_empty() {
        sheet.say(
            say!["Give each root a name, and take it to be " ["0"] " or more: " {Phrase::listed(roots, "and")} "."],
        );
    } else if !new.is_empty() && atoms.iter().any(|atom| atom.is_figurate() || has_a_whole_root(atom)) {
        let roots = if new.len() == 1 { "root, which is" } else { "roots, which are" };
        sheet.say(say!["Write " {letters} " for the {roots} " ["0"] " or more."]);
    } else if !new.is_empty() && atoms.iter().any(is_congruence) && !atoms.iter().any(|atom| atom.equated().is_some()) {
        sheet.say(say!["A congruence says that a difference is a multiple of the modulus. Write " {letters} " for the multiplier."]);
    }
    if atoms.iter().any(|atom| atom.equated().is_some() && has_a_root(atom)) {
        sheet.say(say!["Put the root alone on one side, and square. The other side must not be negative."]);
    }
    let mut denominators = Vec::new();
    terms().for_each(|term| term.each(&mut |part| denominators.extend(part.operand_of(Unary::Reciprocal))));
    if !denominators.is_empty() {
        let has_a_variable = |term: &&Term| statement.variables.iter().any(|name| term.mentions(&name.spelling));
        let proviso =
            if denominators.iter().any(has_a_variable) { say![", which must not be "["0"]] } else { say![""] };
        sheet.say(say!["Multiply out the denominators" {proviso} "."]);
    }
    if !asked.fixed.is_empty() {
        let fixed = asked.fixed.iter().map(|(name, value)| say![["{name} = {value}"]]);
        sheet.say(say!["The equations give " {Phrase::listed(fixed, "and")} "."]);
    }
    if !problem.eliminated.is_empty() {
        let names = Phrase::listed(problem.eliminated.iter().map(|variable| Phrase::math(&variable.name)), "and");
        sheet.say(say!["Solve for " {names} ":"]);
        let kept = variables(&problem.cases[0]);
        let definitions = problem.eliminated.iter().map(|own| Math::polynomial(&own.value(), &kept).named(&own.name));
        sheet.add(Step::Definitions(definitions.collect()));
        let is_fraction = problem.eliminated.iter().any(|own| own.denominator != BigInt::from(1));
        sheet.say(if is_fraction {
            say![
                "Substitute this in the equation and the conditions. Any solution of what follows makes it an integer."
            ]
        } else {
            say!["Substitute this in the equation and the conditions."]
        });
    }
}

fn has_a_root(atom: &Proposition) -> bool {
    atom.terms().any(|term| term.has_unary(Unary::SquareRoot) && term.has_name())
}

fn has_a_whole_root(atom: &Proposition) -> bool {
    matches!(atom.kind, PropositionKind::Is(..)) && has_a_root(atom)
}

/// Such as `n − 3 = x²`, if the atom says that a term is a square or a triangular number, and its root is kept.
fn root(problem: &Problem, atom: &Proposition, statement: &Statement) -> Option<Phrase> {
    let PropositionKind::Is(term, shape @ (Property::Square | Property::Triangular)) = &atom.kind else { return None };
    let ([case], value) = (&problem.cases[..], problem.expression(term).ok()?) else { return None };
    let new = Axis::BOTH.into_iter().filter(|&axis| !statement.is_variable(&case.variable(axis).name));
    new.into_iter().find_map(|axis| {
        let (name, is_square) = (&case.variable(axis).name, *shape == Property::Square);
        let powers = |power: u32| if axis == Axis::X { [power, 0] } else { [0, power] };
        let terms = [(powers(2), (-1).into())].into_iter().chain((!is_square).then(|| (powers(1), (-1).into())));
        let difference =
            value.of(0).plus(&Expression { terms: terms.collect(), denominator: (2 - u8::from(is_square)).into() });
        let figure = if is_square { format!("{name}²") } else { format!("{name}({name} + 1)/2") };
        difference.is_a_multiple_of(&case.equation).then(|| say![["{} = {figure}", Signs::UNICODE.side(term)]])
    })
}

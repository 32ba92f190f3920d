//! Which clauses of a statement contradict each other. Its problem shows only what is left of them, such as 1 ≤ x ≤ 0.

use super::Lowering;
use super::formula::{Atom, Relation, Test};
use super::polynomial::Polynomial;
use super::restrict::restrict;
use super::work::Work;
use crate::asked::Asked;
use crate::problem::{Case, Conic, Problem};
use crate::statement::{Name, Proposition, Statement};

/// The statement is lowered once more for each clause, so a longer one is not searched.
const SEARCHED_CLAUSES: usize = 64;

impl Problem {
    /// Clauses that no integers satisfy together, if that shows without solving. None of them can be left out.
    pub(crate) fn contradiction(&self) -> Option<Vec<Proposition>> {
        let (asked, work) = (self.question().filter(|_| self.domain.is_integers())?, Work::default());
        let mut clauses = asked.lowered().cloned().collect::<Vec<_>>();
        if clauses.len() > SEARCHED_CLAUSES || !self.cases.iter().all(|case| is_plainly_empty(case, &work)) {
            return None;
        }
        // The problem may also hold bounds that only the filters imply.
        if self.has_filters() && !contradict(&clauses, asked, &work) {
            return None;
        }
        for place in (0..clauses.len()).rev() {
            let clause = clauses.remove(place);
            if !contradict(&clauses, asked, &work) {
                clauses.insert(place, clause);
            }
        }
        Some(clauses)
    }
}

fn contradict(clauses: &[Proposition], asked: &Asked, work: &Work) -> bool {
    let is_needed =
        |name: &Name| clauses.iter().any(|clause| clause.mentions(&name.spelling) || clause.is_of_the_pair());
    let mut statement = Statement { clauses: clauses.to_vec(), ..Statement::clone(&asked.statement) };
    statement.variables.retain(is_needed);
    statement.has_declared_roles &= statement.variables.len() == asked.statement.variables.len();
    let branches = Lowering::new(&statement, &asked.parameters, work).and_then(|mut lowering| {
        let formula = lowering.formula()?;
        lowering.needs_no_equation = true;
        lowering.in_two_variables(formula)
    });
    branches
        .is_ok_and(|branches| branches.iter().flat_map(|branch| &branch.cases).all(|case| is_plainly_empty(case, work)))
}

/// A linear equation counts as one more condition here, so that x + y = 3 contradicts x + y = 5.
fn is_plainly_empty(case: &Case, work: &Work) -> bool {
    if case.is_contradictory() || case.equation.conic() != Conic::Line {
        return case.is_contradictory();
    }
    let line = Atom {
        subject: Polynomial::of(&case.equation),
        test: Test::Compare(Relation::Equal),
        span: 0..0,
        high_degree: None,
    };
    let [mut with_conditions, mut alone] = [case.clone(), Case::unconstrained(case.equation.clone())];
    let is_empty = |case: &mut Case| restrict(case, &line, work).is_ok() && case.is_contradictory();
    is_empty(&mut with_conditions) && !is_empty(&mut alone)
}

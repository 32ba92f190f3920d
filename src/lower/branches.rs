//! Elimination in each alternative by itself, for a variable that they define in different ways, as `b = a ± 1` does.

use super::Lowering;
use super::elimination::{Branch, System};
use super::formula::{Formula, within_case_limit};
use super::polynomial::Symbol;
use crate::algebra::Meeting;
use crate::problem::Case;
use crate::statement::{ParseError, Parsed};

impl Lowering<'_> {
    /// `None` if no two variables can be kept in every alternative.
    pub(super) fn by_branches(&self, system: &System, kept: Option<[Symbol; 2]>) -> Parsed<Option<Vec<Branch>>> {
        let formula = Formula::All(system.clauses.clone());
        let Ok(ways) = formula.alternatives(&self.statement.whole()) else { return Ok(None) };
        let mut first_error = None;
        for kept in kept.map_or_else(|| self.pairs(), |kept| vec![kept]).into_iter().filter(|_| ways.len() > 1) {
            let branch = |way: &Vec<&Formula>| {
                let clauses = way.iter().copied().cloned().collect();
                self.eliminating(System { clauses, left: system.left.clone(), definitions: Vec::new() }, Some(kept))
            };
            let Ok(branches) = ways.iter().map(branch).collect::<Parsed<Vec<_>>>() else { continue };
            match self.joined(branches) {
                Ok(branches) => return Ok(Some(branches)),
                Err(error) => first_error = first_error.or(Some(error)),
            }
        }
        first_error.map_or(Ok(None), Err)
    }

    /// The pairs of variables that could be kept, the likeliest first.
    fn pairs(&self) -> Vec<[Symbol; 2]> {
        let count = self.symbols.len();
        let mut pairs: Vec<_> = (0..count).flat_map(|y| (0..y).map(move |x| [x, y])).collect();
        pairs.sort_by_key(|pair| {
            let [one, other] = pair.map(|symbol| self.reluctance(symbol));
            std::cmp::Reverse((one.max(other), one.min(other)))
        });
        pairs
    }

    /// The branches with no case twice, and none that is plainly empty. A solution is listed once, by the two variables
    /// that are kept, so these must determine the others.
    fn joined(&self, branches: Vec<Branch>) -> Parsed<Vec<Branch>> {
        let has_any = branches.iter().flat_map(|branch| &branch.cases).any(|case| !case.is_contradictory());
        if !has_any {
            return Ok(branches.into_iter().take(1).collect());
        }
        let mut joined: Vec<Branch> = Vec::new();
        for mut branch in branches {
            branch.cases.retain(|case| !case.is_contradictory());
            for earlier in &joined {
                self.require_one_value(earlier, &branch)?;
                branch.cases.retain(|case| !earlier.cases.contains(case));
            }
            joined.extend(Some(branch).filter(|branch| !branch.cases.is_empty()));
            within_case_limit(joined.iter().map(|branch| branch.cases.len()).sum(), &self.statement.whole())?;
        }
        Ok(joined)
    }

    fn require_one_value(&self, first: &Branch, second: &Branch) -> Parsed<()> {
        for (one, other) in
            first.definitions.iter().zip(&second.definitions).filter(|(one, other)| one.value != other.value)
        {
            let Some(name) = self.symbols[one.symbol] else { continue };
            let difference = one.value.minus(&other.value, self.work, &other.span)?.into_expression();
            for pair in first.cases.iter().flat_map(|own| second.cases.iter().map(move |others| [own, others])) {
                let mut spend = |bits| self.work.multiplication(bits, bits, &other.span);
                spend(6400)?;
                let differs = match pair[0].equation.meeting(&pair[1].equation, &mut spend)? {
                    _ if are_plainly_disjoint(pair) => false,
                    Meeting::Along => true,
                    Meeting::At(points) => points.iter().any(|[x, y]| {
                        pair.iter().all(|case| case.is_solution(x, y)) && difference.numerator_at(x, y).bits() > 0
                    }),
                };
                if differs {
                    let [x, y] = pair[0].names();
                    return Err(ParseError::new(
                        &other.span,
                        format!("{name} can have two values for the same {x} and {y}"),
                    )
                    .suggest("solve the alternatives one by one, or add a condition that keeps them apart"));
                }
            }
        }
        Ok(())
    }
}

/// Whether the bounds and congruences of the two cases contradict each other on some linear form.
fn are_plainly_disjoint([first, second]: [&Case; 2]) -> bool {
    let mut both = first.clone();
    for (form, condition) in second.conditions() {
        let own = both.condition_mut(form);
        condition.min.iter().for_each(|bound| own.at_least(bound.clone()));
        condition.max.iter().for_each(|bound| own.at_most(bound.clone()));
        own.require(condition.congruence.clone());
        own.incongruent.extend_from_slice(&condition.incongruent);
    }
    both.is_contradictory()
}

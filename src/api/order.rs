//! The solutions in the order of one variable.

use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Count, Cursor, Held, Options, Solution, Solutions};
use crate::control::{Cause, Undecided};
use crate::limits::{LISTED, WRITTEN_DIGITS};
use crate::report::typeset::grouped;
use crate::solve::Cycles;

/// A finite set of up to so many solutions is simply sorted.
const SORTED_WHOLE: usize = 2000;
/// The length of the lowest bound that is tried, which is within the limit on constants.
const LOWEST_BITS: u64 = 30_000;

impl Solutions {
    /// The `count` solutions at which a variable is least, in its order, with ties in the usual order. `None` if the problem
    /// has no such variable, or if it has no least value. It ends the iteration.
    ///
    /// ```
    /// use pellucid::{Options, solve};
    ///
    /// let mut solutions = solve(&"n - 3 and 200 - n are squares".parse()?, &Options::default())?;
    /// let least = solutions.least_by("n", 1)?.expect("there are finitely many");
    /// assert_eq!(least[0].value("n").expect("n is a variable").to_string(), "4");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn least_by(&mut self, name: &str, count: usize) -> Result<Option<Vec<Solution>>, Undecided> {
        Ok(self.placed_by(name, count)?.map(|sorted| sorted.into_iter().map(|(_, solution)| solution).collect()))
    }

    /// The same, each with its index in the usual order.
    pub(crate) fn placed_by(&mut self, name: &str, count: usize) -> Result<Option<Vec<(usize, Solution)>>, Undecided> {
        let Some(place) = self.problem().names().iter().position(|own| *own == name) else { return Ok(None) };
        let control = self.control();
        let out_of_reach = |why: String| control.stop(Cause::OutOfReach(format!("to order by {name}, {why}")));
        if !self.problem().domain.is_integers() {
            return Err(out_of_reach("the problem must be in two integer variables".to_owned()));
        }
        let value = |solution: &Solution| {
            let long = || out_of_reach(format!("its values must have at most {} digits", grouped(&WRITTEN_DIGITS)));
            solution.numbers()[place].value().cloned().ok_or_else(long)
        };
        let total = self.incidental_total()?.and_then(|total| finite(&total));
        let mut first = Held::default();
        let wanted = total.filter(|&total| total <= SORTED_WHOLE).unwrap_or(count);
        Cursor::rising(1.into(), wanted).add_to(&mut first, self)?;
        let mut keyed = first
            .iter()
            .enumerate()
            .map(|(index, own)| Ok((value(own)?, (index, own.clone()))))
            .collect::<Result<Vec<_>, _>>()?;
        let greatest = keyed.iter().map(|(value, _)| value.clone()).max().filter(|_| total != Some(keyed.len()));
        if let Some(greatest) = greatest {
            let Some((last, before)) = self.last_value_needed(name, greatest)? else { return Ok(None) };
            let mut index = keyed.len();
            keyed.retain(|(value, _)| *value <= last);
            let mut missing = before - keyed.iter().filter(|(value, _)| *value < last).count();
            while missing > 0 || keyed.len() < count {
                if index > LISTED {
                    return Err(out_of_reach(format!(
                        "more than {} solutions would be gone through",
                        grouped(&LISTED)
                    )));
                }
                let Some(solution) = self.next().transpose()? else { break };
                control.reserve(keyed.len(), solution.bytes())?;
                let value = value(&solution)?;
                missing -= usize::from(value < last);
                keyed.extend(
                    (value < last || (value == last && keyed.len() < count + before))
                        .then_some((value, (index, solution))),
                );
                index += 1;
            }
        }
        keyed.sort_by(|left, right| left.0.cmp(&right.0));
        Ok(Some(keyed.into_iter().take(count).map(|(_, placed)| placed).collect()))
    }

    /// A value past which no solution is needed, given that enough have at most `greatest`; and the number of those below
    /// it. `None` if the variable has no least value.
    fn last_value_needed(&mut self, name: &str, greatest: BigInt) -> Result<Option<(BigInt, usize)>, Undecided> {
        if let Some(before) = self.count_up_to(name, &(&greatest - 1))? {
            return Ok(Some((greatest, before)));
        }
        // Infinitely many may share one value, on a line. That value is a short polynomial in the problem's numbers.
        let (mut low, mut high) =
            (-(BigInt::from(1) << (6 * self.problem().bits() + 16).min(LOWEST_BITS)), greatest - 1);
        let Some(mut before) = self.count_up_to(name, &low)? else { return Ok(None) };
        while &high - &low > 1.into() {
            let middle: BigInt = (&low + &high) >> 1;
            match self.count_up_to(name, &middle)? {
                Some(count) => (low, before) = (middle, count),
                None => high = middle,
            }
        }
        Ok(Some((high, before)))
    }

    /// The number of solutions at which a variable is at most `bound`, unless that is infinite.
    fn count_up_to(&mut self, name: &str, bound: &BigInt) -> Result<Option<usize>, Undecided> {
        let control = self.control();
        let out_of_reach = |why: &str| control.stop(Cause::OutOfReach(format!("to order by {name}, {why}")));
        let bounded = self
            .problem()
            .with_bound(name, bound)
            .ok_or_else(|| out_of_reach("a bound on it must be one on a linear form"))?;
        let options = Options { control: control.clone(), ..Options::default() };
        let bounded = Solutions::new(Arc::new(bounded), &options, &mut Cycles::default());
        let total = bounded.total()?;
        if bounded.assumptions() != Default::default() {
            // The same search then tells the caller what the order rests on.
            self.assumes_grh();
        }
        match (&total, finite(&total).filter(|&total| total <= LISTED)) {
            (Count::Infinite, _) => Ok(None),
            (_, None) => {
                Err(out_of_reach(&format!("more than {} solutions would have to be sorted", grouped(&LISTED))))
            }
            (_, total) => Ok(total),
        }
    }
}

fn finite(count: &Count) -> Option<usize> {
    if let Count::Finite(count) = count { Some(count.to_usize().unwrap_or(usize::MAX)) } else { None }
}

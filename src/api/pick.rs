//! Picking some consecutive solutions, and going through them. Every list is made this way.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Count, Interruption, Solution, Solutions};
use crate::control::{Control, Stage, Undecided};
use crate::limits::LISTED;
use crate::report::typeset::grouped;

/// Solutions are found in rising order only, so a falling list takes them in batches of this many.
const FALLING_BATCH: usize = 1000;

/// Which solutions are listed.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Pick {
    First(usize),
    /// Places count from 1, and a lower one stands for 1.
    From {
        place: BigInt,
        count: usize,
    },
    /// The greatest, from the last one down.
    Last(usize),
    All,
}

impl Pick {
    pub(crate) fn begins_with_the_least(&self) -> bool {
        match self {
            Pick::First(count) => *count > 0,
            Pick::From { place, count } => *count > 0 && *place <= BigInt::from(1),
            Pick::Last(_) => false,
            Pick::All => true,
        }
    }
}

/// The picked solutions that are still to come.
pub struct Cursor {
    /// Of the next, counted from 1.
    place: BigInt,
    /// There may be fewer.
    left: usize,
    direction: Direction,
}

enum Direction {
    Rising {
        has_begun: bool,
    },
    /// `batch` holds the solutions up to the next. The first batch is that solution alone.
    Falling {
        batch: Vec<Solution>,
        batch_length: usize,
    },
}

impl Cursor {
    pub fn rising(place: BigInt, count: usize) -> Self {
        Cursor { place, left: count, direction: Direction::Rising { has_begun: false } }
    }

    /// `None` if the pick needs finitely many solutions, and there are infinitely many.
    pub fn new(pick: &Pick, solutions: &Solutions) -> Result<Option<Self>, Undecided> {
        let total =
            || Ok::<_, Undecided>(if let Count::Finite(total) = solutions.total()? { Some(total) } else { None });
        let at_most = |total: &BigInt| total.to_usize().unwrap_or(usize::MAX);
        Ok(match pick {
            Pick::First(count) => Some(Cursor::rising(1.into(), *count)),
            Pick::From { place, count } => Some(Cursor::rising(place.clone().max(1.into()), *count)),
            Pick::All => match total() {
                // What passes the filters is listed for as long as the tests go on.
                Err(stop) if stop.stage() == Stage::Filtering && stop.blames_the_method() => {
                    Some(Cursor::rising(1.into(), LISTED))
                }
                total => total?.map(|total| Cursor::rising(1.into(), at_most(&total))),
            },
            Pick::Last(count) => total()?.map(|total| Cursor {
                left: at_most(&total).min(*count),
                place: total,
                direction: Direction::Falling { batch: Vec::new(), batch_length: 1 },
            }),
        })
    }

    /// The same, but it refuses what cannot be listed. `asker` names what is to blame.
    pub fn within_limits(pick: &Pick, asker: &str, solutions: &Solutions) -> Result<Self, Interruption> {
        let Some(cursor) = Cursor::new(pick, solutions)? else {
            let hint = match solutions.problem() {
                problem if problem.domain.is_integers() => {
                    format!("add a bound, such as |{}| < 10^6", problem.variables()[0])
                }
                _ => "ask for the first few; a bound is only a filter here, and does not end the list".to_owned(),
            };
            return Err(Interruption::Refused(format!(
                "{asker} needs finitely many solutions, and there are infinitely many\nhint: {hint}"
            )));
        };
        if cursor.left > LISTED {
            let total = if *pick == Pick::All { grouped(&solutions.total()?) } else { grouped(&cursor.left) };
            return Err(Interruption::Refused(format!(
                "{asker} would list {total} solutions, past the limit of {}",
                grouped(&LISTED)
            )));
        }
        Ok(cursor)
    }

    /// The place of the next solution.
    pub fn place(&self) -> &BigInt {
        &self.place
    }

    pub fn left(&self) -> usize {
        self.left
    }

    /// The place of the greatest solution to come, unless that is the next.
    pub fn greatest_later_place(&self) -> Option<BigInt> {
        matches!(self.direction, Direction::Rising { .. })
            .then(|| &self.place + self.left - 1)
            .filter(|_| self.left > 1)
    }

    /// Passes over the next solution, which the caller already has.
    pub fn advance(&mut self) {
        self.left -= 1;
        self.place += if let Direction::Rising { .. } = self.direction { 1 } else { -1 };
    }

    /// Nothing else may move `solutions` between two calls.
    pub fn next(&mut self, solutions: &mut Solutions) -> Result<Option<Solution>, Undecided> {
        let next = match &mut self.direction {
            _ if self.left == 0 => None,
            Direction::Rising { has_begun } => {
                if !std::mem::replace(has_begun, true) {
                    solutions.seek(&(&self.place - 1));
                }
                solutions.next().transpose()?
            }
            Direction::Falling { batch, batch_length } => {
                if batch.is_empty() {
                    let length = std::mem::replace(batch_length, FALLING_BATCH).min(self.left);
                    solutions.seek(&(&self.place - length));
                    *batch = solutions.take(length).collect::<Result<_, _>>()?;
                }
                batch.pop()
            }
        };
        Ok(next.inspect(|_| self.advance()))
    }

    /// Adds the rest to a list. What was added before a stop stays there.
    pub fn add_to(mut self, list: &mut Held, solutions: &mut Solutions) -> Result<(), Undecided> {
        let control = solutions.control();
        while let Some(solution) = self.next(solutions)? {
            list.push(solution, &control)?;
        }
        Ok(())
    }
}

/// Solutions that are kept in memory, within its limit.
#[derive(Debug, Default)]
pub struct Held {
    list: Vec<Solution>,
    bytes: usize,
}

impl Held {
    /// There is always room for the first.
    pub fn push(&mut self, solution: Solution, control: &Control) -> Result<(), Undecided> {
        control.reserve(self.bytes, 1)?;
        self.bytes += solution.bytes();
        self.list.push(solution);
        Ok(())
    }
}

impl std::ops::Deref for Held {
    type Target = [Solution];

    fn deref(&self) -> &[Solution] {
        &self.list
    }
}

impl From<Held> for Vec<Solution> {
    fn from(held: Held) -> Self {
        held.list
    }
}

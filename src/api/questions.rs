//! What a caller may ask of the solutions besides the next one.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::{Count, Cursor, Families, Family, Held, Pick, Solution, Solutions};
use crate::certificate::Certificate;
use crate::control::Undecided;
use crate::report::text::Page;
use crate::solve::family::Exclusions;

impl Solutions {
    /// The greatest `count` solutions, greatest first, or `None` if there are infinitely many. It ends the iteration.
    ///
    /// ```
    /// use pellucid::{Options, solve};
    ///
    /// let mut solutions = solve(&"x^2 - 2y^2 = 1, 0 < x < 10^6, y > 0".parse()?, &Options::default())?;
    /// let greatest = solutions.greatest(1)?.expect("x is bounded");
    /// assert_eq!(greatest[0].to_string(), "(665857, 470832)");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn greatest(&mut self, count: usize) -> Result<Option<Vec<Solution>>, Undecided> {
        let Some(cursor) = Cursor::new(&Pick::Last(count), self)? else { return Ok(None) };
        let (total, mut last) = (cursor.place().clone(), Held::default());
        cursor.add_to(&mut last, self)?;
        self.seek(&total);
        Ok(Some(last.into()))
    }

    /// The whole solution set as at most `limit` families. Each point of a finite list counts as one.
    ///
    /// ```
    /// use pellucid::{Family, Options, solve};
    ///
    /// let families = solve(&"x^2 - 2y^2 = 1, x > 0, y > 0".parse()?, &Options::default())?.families(10)?;
    /// assert!(families.complete);
    /// assert!(matches!(&families.list[..], [Family::Recurrence { trace, .. }] if *trace == 6.into()));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn families(&self, limit: usize) -> Result<Families, Undecided> {
        Ok(match self.components()? {
            // No rule describes what passes a filter.
            Some(all) if self.problem().has_filters() => Families { list: Vec::new(), complete: all.is_empty() },
            Some(all) => Families {
                list: all.iter().take(limit).map(Family::of_component).collect(),
                complete: all.len() <= limit,
            },
            None => Families::new(self.rules(limit, Exclusions::Split)?),
        })
    }

    /// The general solution in words, as `pellucid solve` prints it; or `None` if it takes more than `limit` rules and points.
    /// The wording may change.
    pub fn general_solution(&self, limit: usize) -> Result<Option<String>, Undecided> {
        let (general, mut page) = (self.general(limit)?, Page::default());
        page.general(&general, self.problem().variables());
        Ok(general.complete.then_some(page.0))
    }

    /// A checked proof of which the first `count` solutions are, and if they are all, that there is no other.
    /// `None` if there is none to list, if no proof is affordable, and outside the integers. The iteration goes on after them.
    /// With filters, the proof lists every solution that was tested to find them.
    ///
    /// ```
    /// use pellucid::{Options, solve};
    ///
    /// let mut solutions = solve(&"x^2 + y^2 = 65, 0 < x < y".parse()?, &Options::default())?;
    /// let listing = solutions.prove_first(5)?.and_then(|proof| proof.listing()).expect("the problem is small");
    /// assert_eq!((listing.count, listing.complete), (2, true));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn prove_first(&mut self, count: usize) -> Result<Option<Certificate>, Undecided> {
        // A list can be proved though the count is out of reach. It is then not called complete.
        let count = match self.total() {
            Ok(Count::Finite(total)) => total.to_usize().map_or(count, |total| total.min(count)),
            Err(stop) if !stop.blames_the_method() => return Err(stop),
            _ => count,
        };
        if count > crate::limits::STEPS || !self.problem().domain.is_integers() {
            return Ok(None);
        }
        let mut listed = Held::default();
        self.seek(&BigInt::ZERO);
        Cursor::rising(1.into(), count).add_to(&mut listed, self)?;
        let proof = self.prove_list(&listed);
        if proof.is_some() { Ok(proof) } else { self.control().poll().map(|()| None) }
    }
}

//! Tables that keep their ends, and the rows that matter, however many rows they are given.

use num_bigint::BigInt;
use num_integer::Integer;

use super::math::Math;
use super::step::Point;
use crate::check::finding::Unmet;
use crate::problem::Case;
use crate::report::facts::why_not;
use crate::report::phrase::{Phrase, say};

/// A table of up to so many rows is shown whole.
const WHOLE_ROWS: usize = 32;
const FIRST_ROWS: usize = 5;
const LAST_ROWS: usize = 3;
const MARKED_ROWS: usize = 12;

#[derive(Clone, Debug)]
pub enum Cell {
    /// Under a heading that is a formula too, it is that formula's value.
    Value(Math),
    Words(Phrase),
}

impl From<Math> for Cell {
    fn from(value: Math) -> Self {
        Cell::Value(value)
    }
}

impl From<Phrase> for Cell {
    fn from(words: Phrase) -> Self {
        Cell::Words(words)
    }
}

impl From<BigInt> for Cell {
    fn from(value: BigInt) -> Self {
        Cell::Value(Math::Integer(value))
    }
}

#[derive(Clone, Debug)]
pub struct Table {
    pub headings: Vec<Cell>,
    /// If there are any, they are shown in place of the headings.
    pub labels: Vec<Phrase>,
    pub rows: Vec<TableRow>,
    /// The values are residues modulo this.
    pub modulus: Option<BigInt>,
    /// Whether each heading begins a line, as suits short entries.
    pub runs_across: bool,
}

#[derive(Clone, Debug)]
pub struct TableRow {
    pub cells: Vec<Cell>,
    /// The rows that are left out just before it.
    pub omitted: usize,
    is_marked: bool,
}

impl Table {
    pub fn new(headings: impl IntoIterator<Item = Cell>) -> Self {
        Table {
            headings: headings.into_iter().collect(),
            labels: Vec::new(),
            rows: Vec::new(),
            modulus: None,
            runs_across: false,
        }
    }

    /// A marked row is kept where others are left out.
    pub fn push(&mut self, cells: impl IntoIterator<Item = Cell>, is_marked: bool) {
        self.rows.push(TableRow { cells: cells.into_iter().collect(), omitted: 0, is_marked });
        if self.rows.len() > WHOLE_ROWS {
            self.shorten();
        }
    }

    /// For a row that was asked for, and is never left out.
    pub fn push_for_good(&mut self, cells: impl IntoIterator<Item = Cell>) {
        self.rows.push(TableRow { cells: cells.into_iter().collect(), omitted: 0, is_marked: true });
    }

    pub(super) fn finished(mut self) -> Self {
        if self.rows.iter().any(|row| row.omitted > 0) {
            self.shorten();
        }
        self
    }

    fn shorten(&mut self) {
        let (middle, mut marked, mut omitted) = (FIRST_ROWS..self.rows.len() - LAST_ROWS, 0, 0);
        for (place, mut row) in std::mem::take(&mut self.rows).into_iter().enumerate() {
            marked += usize::from(middle.contains(&place) && row.is_marked);
            if middle.contains(&place) && !(row.is_marked && marked <= MARKED_ROWS) {
                omitted += row.omitted + 1;
            } else {
                row.omitted += std::mem::take(&mut omitted);
                self.rows.push(row);
            }
        }
    }
}

/// A rational point of a case's curve, which may be a solution.
pub struct Candidate {
    /// x, y and the verdict.
    pub cells: [Cell; 3],
    pub solution: Option<Point>,
}

impl Candidate {
    pub fn new(case: &Case, numerators: &Point, denominator: &BigInt) -> Self {
        let [x, y] = numerators.each_ref().map(|value| Math::fraction(value, denominator).into());
        let is_whole = numerators.iter().all(|value| value.is_multiple_of(denominator));
        let point = is_whole.then(|| numerators.each_ref().map(|value| value / denominator));
        let (verdict, solution) = match point {
            None => (say!["has a fraction"], None),
            Some([x, y]) if case.admits(&x, &y) => (say!["fits"], Some([x, y])),
            Some([x, y]) => (why_not(Some(&Unmet::at(case, [&x, &y]))), None),
        };
        Candidate { cells: [x, y, verdict.into()], solution }
    }

    pub fn headings(case: &Case) -> [Cell; 3] {
        [Math::name(&case.x.name).into(), Math::name(&case.y.name).into(), say!["this pair"].into()]
    }
}

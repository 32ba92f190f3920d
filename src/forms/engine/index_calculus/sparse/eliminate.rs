//! Structured Gaussian elimination over the integers: from many sparse relations to a small dense core.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use serde::{Deserialize, Serialize};

use super::history::{History, Merge};
use crate::control::{Control, Undecided};
use crate::forms::engine::index_calculus::Map;
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::relations::relation::{Power, Relation};
use crate::forms::engine::index_calculus::saved::Stages;

pub const STAGE: &str = "sparse";
/// An entry of the core, and its place in the factorization.
pub const CORE_ENTRY_BYTES: usize = size_of::<f32>() + size_of::<f64>();
/// Entries stay below this, which keeps the core well conditioned.
const TALLEST_ENTRY: i32 = 1 << 13;
/// A column this light whose entries share a factor shows a lack of relations, not a part of the class group.
const ACCIDENTAL_WEIGHT: usize = 6;

pub struct Elimination<'a> {
    /// The primes of the core's columns.
    pub primes: Vec<u32>,
    pub core: Vec<Vec<f32>>,
    /// How the core's rows arose.
    pub history: History<'a>,
    /// Each involves only the core's primes and those defined after it, unless some of them were lost.
    pub definitions: Vec<Definition>,
}

impl Elimination<'_> {
    /// The memory that it takes, with the core's factorization.
    pub fn bytes(&self) -> usize {
        let powers: usize = self.definitions.iter().map(|definition| definition.factors.len()).sum();
        self.core.len() * self.primes.len() * CORE_ENTRY_BYTES
            + powers * size_of::<Power>()
            + self.history.merges.len() * size_of::<Merge>()
    }
}

/// A relation in which `prime` has the exponent ±1.
#[derive(Serialize, Deserialize)]
pub struct Definition {
    pub prime: u32,
    pub factors: Vec<Power>,
    pub log: f64,
}

#[derive(Clone, Copy, Default, Serialize, Deserialize)]
struct Entry {
    column: u32,
    value: i32,
}

#[derive(Default, Serialize, Deserialize)]
struct SparseRow {
    /// In order of the columns; none once the row is gone.
    entries: Vec<Entry>,
    /// The greatest absolute value among them.
    height: i32,
    log: f64,
    spent: bool,
}

impl SparseRow {
    fn at(&self, column: u32) -> Option<i32> {
        self.entries.binary_search_by_key(&column, |entry| entry.column).ok().map(|i| self.entries[i].value)
    }
}

#[derive(Default, Serialize, Deserialize)]
struct Column {
    prime: u32,
    weight: usize,
    /// Every row that has an entry here, and some that had.
    rows: Vec<u32>,
}

#[derive(Default, Serialize, Deserialize)]
struct Matrix {
    rows: Vec<SparseRow>,
    columns: Vec<Column>,
    merges: Vec<Merge>,
    definitions: Vec<Definition>,
    /// The columns that are yet to be tried, the lightest first.
    queue: BinaryHeap<Reverse<(usize, u32)>>,
    #[serde(skip)]
    scratch: Vec<Entry>,
    /// Entries ever created, as a measure of memory.
    filled: usize,
}

/// Leaves a core with at most `surplus` more rows than columns.
pub fn eliminate<'a>(
    relations: &'a [Relation],
    base: &FactorBase,
    surplus: usize,
    stages: &Stages,
    control: &Control,
) -> Result<Elimination<'a>, Undecided> {
    let relations = without_singletons(relations, base, control)?;
    let mut matrix = stages.resume(STAGE).unwrap_or_else(|| Matrix::new(&relations, base));
    while let Some(Reverse((queued, column))) = matrix.queue.pop() {
        let weight = matrix.columns[column as usize].weight;
        if weight > queued {
            matrix.queue.push(Reverse((weight, column)));
        } else if weight <= base.parameters.heaviest_column {
            control.reserve(matrix.filled, 2 * size_of::<Entry>())?;
            matrix.clear(column);
            stages.pass(STAGE, &matrix, control)?;
        }
    }
    // The lists of rows are half of the state, and only clearing needs them.
    matrix.columns.iter_mut().for_each(|column| column.rows = Vec::new());
    stages.finish(STAGE, &matrix, control)?;

    let mut kept: Vec<usize> = (0..matrix.rows.len()).filter(|&i| !matrix.rows[i].spent).collect();
    let (mut primes, mut places) = (Vec::new(), vec![0; matrix.columns.len()]);
    for (place, column) in places.iter_mut().zip(&matrix.columns).filter(|(_, column)| column.weight > 0) {
        *place = primes.len();
        primes.push(column.prime);
    }
    // Short rows give a small determinant, and so a low precision.
    kept.sort_by_cached_key(|&i| matrix.rows[i].entries.iter().map(|e| i64::from(e.value).pow(2)).sum::<i64>());
    kept.truncate(primes.len() + surplus);
    control.reserve(kept.len() * primes.len(), CORE_ENTRY_BYTES)?;
    let dense = |&i: &usize| {
        let mut row = vec![0.0; primes.len()];
        matrix.rows[i].entries.iter().for_each(|entry| row[places[entry.column as usize]] = entry.value as f32);
        row
    };
    let core = kept.iter().map(dense).collect();
    let history = History { relations, merges: matrix.merges, results: kept };
    Ok(Elimination { primes, core, history, definitions: matrix.definitions })
}

/// Drops, until none is left, the relations with a large prime that no other has.
fn without_singletons<'a>(
    relations: &'a [Relation],
    base: &FactorBase,
    control: &Control,
) -> Result<Vec<&'a Relation>, Undecided> {
    let large = |relation: &'a Relation| relation.large_primes(base);
    let mut counts = Map::<u32, u32>::default();
    relations.iter().flat_map(large).for_each(|p| *counts.entry(p).or_default() += 1);
    let mut kept: Vec<&Relation> = relations.iter().collect();
    loop {
        control.poll()?;
        let before = kept.len();
        kept.retain(|&relation| {
            let shared = large(relation).all(|p| counts[&p] > 1);
            if !shared {
                large(relation).for_each(|p| *counts.entry(p).or_default() -= 1);
            }
            shared
        });
        if kept.len() == before {
            return Ok(kept);
        }
    }
}

impl Matrix {
    fn new(relations: &[&Relation], base: &FactorBase) -> Self {
        let mut matrix = Matrix::default();
        let mut numbers = Map::default();
        for (i, relation) in (0..).zip(relations) {
            let mut row = SparseRow { log: relation.log(&base.order), ..SparseRow::default() };
            row.entries.reserve(relation.factors.len());
            for &Power { prime, exponent } in &relation.factors {
                let column = *numbers.entry(prime).or_insert_with(|| {
                    matrix.columns.push(Column { prime, ..Column::default() });
                    matrix.columns.len() - 1
                });
                matrix.columns[column].weight += 1;
                matrix.columns[column].rows.push(i);
                row.entries.push(Entry { column: column as u32, value: exponent });
                row.height = row.height.max(exponent.abs());
            }
            row.entries.sort_unstable_by_key(|entry| entry.column);
            matrix.rows.push(row);
        }
        matrix.queue = (0..).zip(&matrix.columns).map(|(i, column)| Reverse((column.weight, i))).collect();
        matrix
    }

    /// Empties a column at the cost of one row, if it has a suitable pivot.
    fn clear(&mut self, column: u32) {
        let rows = &mut self.columns[column as usize].rows;
        rows.sort_unstable();
        rows.dedup();
        let held: Vec<(usize, i32)> =
            rows.iter().filter_map(|&i| Some((i as usize, self.rows[i as usize].at(column)?))).collect();
        let cost = |&&(i, value): &&(usize, i32)| (value.abs(), self.rows[i].entries.len());
        let Some(&(source, unit)) = held.iter().min_by_key(cost) else { return };
        let fits = |&(i, value): &(usize, i32)| {
            value % unit == 0 && self.rows[i].height + (value / unit).abs() * self.rows[source].height <= TALLEST_ENTRY
        };
        if (unit.abs() != 1 && held.len() > ACCIDENTAL_WEIGHT) || !held.iter().all(fits) {
            return;
        }
        let pivot = std::mem::replace(&mut self.rows[source], SparseRow { spent: true, ..SparseRow::default() });
        for &(target, value) in held.iter().filter(|&&(i, _)| i != source) {
            self.add(target, &pivot, -value / unit);
            self.merges.push(Merge { target, source, multiple: -value / unit });
        }
        pivot.entries.iter().for_each(|entry| self.columns[entry.column as usize].weight -= 1);
        self.columns[column as usize].rows = Vec::new();
        if unit.abs() == 1 {
            let power = |e: &Entry| Power { prime: self.columns[e.column as usize].prime, exponent: e.value };
            let (prime, factors) = (self.columns[column as usize].prime, pivot.entries.iter().map(power).collect());
            self.definitions.push(Definition { prime, factors, log: pivot.log });
        }
    }

    fn add(&mut self, target: usize, pivot: &SparseRow, multiple: i32) {
        let (row, sum) = (&mut self.rows[target], &mut self.scratch);
        sum.clear();
        sum.reserve(row.entries.len() + pivot.entries.len());
        let mut own = row.entries.iter().copied().peekable();
        for &Entry { column, value } in &pivot.entries {
            while let Some(entry) = own.next_if(|entry| entry.column < column) {
                sum.push(entry);
            }
            let list = &mut self.columns[column as usize];
            let mut value = value * multiple;
            if let Some(entry) = own.next_if(|entry| entry.column == column) {
                value += entry.value;
            } else {
                list.weight += 1;
                list.rows.push(target as u32);
                self.filled += 1;
            }
            if value == 0 {
                list.weight -= 1;
            } else {
                sum.push(Entry { column, value });
            }
        }
        sum.extend(own);
        row.entries.clone_from(sum);
        row.height = sum.iter().fold(0, |height, entry| height.max(entry.value.abs()));
        row.log += f64::from(multiple) * pivot.log;
    }
}

//! A solution of a sparse homogeneous system modulo a prime power, by elimination that keeps it sparse.
//!
//! Source: B. A. LaMacchia and A. M. Odlyzko, *Solving large sparse linear systems over finite fields* (1991).

use super::Ring;
use super::relations::Row;
use crate::arith::residues::Residues;
use crate::control::{Control, Stage, Undecided};

/// Rows beyond a square system that are kept to the end.
const SURPLUS: usize = 20;

type Value = <Ring as Residues>::Value;
type Sparse = Vec<(usize, Value)>;

struct System {
    /// One that has been used or dropped is empty.
    rows: Vec<Sparse>,
    /// For each unknown, the rows that have ever held it, and how many do now.
    holders: Vec<Vec<u32>>,
    weights: Vec<u32>,
}

/// The one solution up to a factor, at the unknowns that the rows determine.
pub fn solve(rows: &[Row], unknowns: usize, ring: &Ring, control: &Control) -> Result<Vec<Option<Value>>, Undecided> {
    let mut system =
        System { rows: vec![Vec::new(); rows.len()], holders: vec![Vec::new(); unknowns], weights: vec![0; unknowns] };
    for (place, row) in rows.iter().enumerate() {
        system.put(place, row.iter().map(|&(unknown, multiple)| (unknown, ring.of(&multiple.into()))).collect());
    }
    let (zero, mut definitions) = (Value::default(), Vec::new());
    while let Some(unknown) = system.lightest() {
        control.report(Stage::DiscreteLog, definitions.len() as u64, Some(unknowns as u64))?;
        let entry = |row: &Sparse| row.binary_search_by_key(&unknown, |(own, _)| *own).ok();
        let mut holders: Vec<_> =
            std::mem::take(&mut system.holders[unknown]).into_iter().map(|place| place as usize).collect();
        holders.sort_unstable_by_key(|&place| (system.rows[place].len(), place));
        holders.dedup();
        let mut definition: Option<Sparse> = None;
        for place in holders {
            let Some(at) = entry(&system.rows[place]) else { continue };
            let mut row = system.rows[place].clone();
            let (_, multiple) = row.remove(at);
            if let Some(definition) = &definition {
                system.put(place, combined(&row, &multiple, definition, ring));
                continue;
            }
            // A row whose entry is no unit is simply lost.
            system.put(place, Vec::new());
            let scale = ring.inverse(&ring.minus(&zero, &multiple));
            definition = scale.map(|scale| combined(&Vec::new(), &scale, &row, ring));
        }
        definitions.extend(definition.map(|definition| (unknown, definition)));
        if definitions.len() % 32 == 0 {
            system.drop_heavy_rows();
            control.reserve(system.weights.iter().map(|&weight| weight as usize).sum(), 64)?;
        }
    }
    let mut solution = vec![None; unknowns];
    let is_free = |unknown: &usize| definitions.iter().all(|(defined, _)| defined != unknown);
    let free =
        definitions.iter().rev().flat_map(|(_, definition)| definition).map(|(unknown, _)| *unknown).find(is_free);
    free.into_iter().for_each(|free| solution[free] = Some(ring.of(&1.into())));
    for (unknown, definition) in definitions.iter().rev() {
        let add = |sum: Value, (other, multiple): &(usize, Value)| {
            Some(ring.plus(&sum, &ring.times(multiple, &solution[*other]?)))
        };
        solution[*unknown] = definition.iter().try_fold(zero, add);
    }
    Ok(solution)
}

impl System {
    fn put(&mut self, place: usize, row: Sparse) {
        let old = std::mem::replace(&mut self.rows[place], row);
        old.iter().for_each(|(unknown, _)| self.weights[*unknown] -= 1);
        let mut held = old.iter().map(|(unknown, _)| unknown).peekable();
        for (unknown, _) in &self.rows[place] {
            self.weights[*unknown] += 1;
            while held.next_if(|own| *own < unknown).is_some() {}
            if held.peek() != Some(&unknown) {
                self.holders[*unknown].push(place as u32);
            }
        }
    }

    fn lightest(&self) -> Option<usize> {
        let least = self.weights.iter().map(|weight| weight.wrapping_sub(1)).min()?.checked_add(1)?;
        self.weights.iter().rposition(|&weight| weight == least)
    }

    /// Spends a little of the excess of rows over unknowns.
    fn drop_heavy_rows(&mut self) {
        let mut live: Vec<_> = (0..self.rows.len()).filter(|&place| !self.rows[place].is_empty()).collect();
        let unknowns = self.weights.iter().filter(|&&weight| weight > 0).count();
        live.sort_by_key(|&place| self.rows[place].len());
        let excess = live.len().saturating_sub(unknowns + SURPLUS);
        for place in live.into_iter().rev().take((excess * 64 / unknowns.max(1)).min(excess)) {
            self.put(place, Vec::new());
        }
    }
}

/// row + multiple·other.
fn combined(row: &Sparse, multiple: &Value, other: &Sparse, ring: &Ring) -> Sparse {
    let (mut sum, mut own) = (Vec::with_capacity(row.len() + other.len()), row.iter().copied().peekable());
    for (unknown, value) in other {
        sum.extend(std::iter::from_fn(|| own.next_if(|(earlier, _)| earlier < unknown)));
        let held = own.next_if(|(same, _)| same == unknown).map_or(Value::default(), |(_, held)| held);
        let total = ring.plus(&held, &ring.times(multiple, value));
        sum.extend((total != Value::default()).then_some((*unknown, total)));
    }
    sum.extend(own);
    sum
}

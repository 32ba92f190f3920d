//! Where the steps of a chain land among the convergents of √D.

use super::State;
use crate::certificate::Step;
use crate::trace::operands;
use crate::workbench::checked::{Checked, Cycles, Expansion};
use crate::workbench::notation::counted;

/// Beyond this many laps, a distance is too rough to count them.
const COUNTED_LAPS: f64 = 1e9;

/// For each step that passed, the number of terms that lead to it, if that is known.
pub fn landings(checked: &Checked, cycles: &Cycles) -> Vec<Option<u64>> {
    let (Some(chain), Some(expansion)) = (&checked.chain, &cycles.expansion) else { return Vec::new() };
    let landing = |step: usize| {
        let (row, distance) = (expansion.position(checked.form(step)?)?, chain.distances[step].to_f64());
        let Some(cycle) = cycles.all.first() else {
            // The same form comes again in every lap.
            let reach = f64::from(expansion.rows[row].p.significant_bits()) + 2.0;
            return (distance < reach).then_some(row as u64);
        };
        let laps = ((distance - cycle.distances[row]) / cycle.length).round();
        (0.0..COUNTED_LAPS).contains(&laps).then(|| row as u64 + laps as u64 * cycle.forms.len() as u64)
    };
    (0..chain.distances.len().min(chain.steps + 1)).map(landing).collect()
}

/// The way of the selected step, in terms of the continued fraction.
#[derive(Clone, Copy)]
pub struct Leap {
    pub step: usize,
    /// Where the further of its operands stands.
    pub from: Option<u64>,
    pub to: Option<u64>,
}

impl State {
    /// The continued fraction, if its cycle is on show.
    pub fn expansion(&self) -> Option<&Expansion> {
        self.cycles.as_ref().filter(|_| !self.view.plot && self.view.cycle == 0)?.expansion.as_ref()
    }

    pub fn leap(&self) -> Option<Leap> {
        let (step, chain) = (self.current_step()?, self.checked.as_ref()?.chain.as_ref()?);
        let landing = |step: &usize| self.landings.get(*step).copied().flatten();
        let from = operands(&chain.program.formulas[step]).iter().map(landing).collect::<Option<Vec<_>>>();
        Some(Leap { step, from: from.and_then(|from| from.into_iter().max()), to: landing(&step) })
    }

    /// What the selected composition does to the convergents, where those are listed.
    pub(super) fn leap_in_words(&self) -> Option<String> {
        let (Leap { step, from, to }, expansion) = (self.leap()?, self.cycles.as_ref()?.expansion.as_ref()?);
        let (Step::Compose { of, .. }, from, to) = (self.checked.as_ref()?.step(step)?, from?, to?) else {
            return None;
        };
        let number = |step: usize| {
            let terms = self.landings.get(step).copied()??;
            let row = expansion.rows.get(terms as usize).filter(|row| row.p.significant_bits() < 40);
            let written = row.map(|row| format!("{} + {}√{}", row.p, row.q, expansion.determinant));
            Some(format!("{} of convergent {terms}", written.unwrap_or("p + q√D".to_owned())))
        };
        let product = match of[0] == of[1] {
            true => format!("squares {}", number(of[0])?),
            false => format!("multiplies {} by {}", number(of[0])?, number(of[1])?),
        };
        let jumped =
            to.checked_sub(from + 1).filter(|&jumped| jumped > 0).map(|jumped| format!(", jumping over {jumped}"));
        Some(format!(
            "Type II: this {product}. Reducing the product, with any short walk that the step folds in, leads to convergent {to}{}. Open the step for why it holds.",
            jumped.unwrap_or_default()
        ))
    }

    /// The row of the table that a chain being built has to reach.
    pub fn row_of_the_aim(&self) -> Option<usize> {
        let (aim, expansion) =
            (self.checked.as_ref()?.sound_draft()?.aim()?, self.cycles.as_ref()?.expansion.as_ref()?);
        let row = expansion.position(&aim.form)?;
        self.cycles.as_ref()?.all.first().map(|cycle| if row == 0 { cycle.forms.len() } else { row })
    }

    /// From the last step to that row, such as `11 convergents`.
    pub(super) fn convergents_left(&self) -> Option<String> {
        let (aim, lap) = (self.row_of_the_aim()?, self.cycles.as_ref()?.all.first()?.forms.len());
        let here = self.row_of((*self.landings.last()?)?) % lap;
        Some(counted(&((aim + lap - here - 1) % lap + 1), "convergent"))
    }

    /// The row of the table for so many terms. A later lap is folded onto the first, which ends at Ĩ.
    pub fn row_of(&self, terms: u64) -> usize {
        match self.cycles.as_ref().and_then(|cycles| cycles.all.first()) {
            Some(cycle) if terms > 0 => ((terms - 1) % cycle.forms.len() as u64 + 1) as usize,
            _ => terms as usize,
        }
    }
}

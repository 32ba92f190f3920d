//! Telling which values exceed all before them.

use std::cmp::Ordering;

use super::Finding;
use crate::api::Value;
use crate::control::{Control, Undecided};
use crate::handle::Handle;

/// The greatest value so far, and the number of its row.
#[derive(Default)]
pub struct Records(Option<(Value, u64)>);

impl Records {
    pub fn holder(&self) -> Option<u64> {
        self.0.as_ref().map(|(_, row)| *row)
    }

    /// Makes the next row the holder, if its value is the greatest so far. Only the limits of `control` count.
    pub fn offer(&mut self, row: u64, value: Value, control: &Control) -> Result<(), Undecided> {
        let against = |(best, _): &(Value, u64)| compare(&value, best, &Handle(control.under(&Control::default())));
        if self.0.as_ref().map_or(Ok(Ordering::Greater), against)?.is_gt() {
            self.0 = Some((value, row));
        }
        Ok(())
    }

    /// Whether the next row is shown: it is a record, or it was cut short.
    pub fn show(&mut self, row: u64, finding: &mut Finding, control: &Control) -> bool {
        if let Some(Err(stop)) = finding.listing.contender.take().map(|value| self.offer(row, value, control)) {
            finding.stopped = Some(stop);
        }
        self.holder() == Some(row) || !finding.tally().is_complete()
    }
}

/// Two numbers are written out only if they have the same length and the same first digits.
fn compare(left: &Value, right: &Value, handle: &Handle) -> Result<Ordering, Undecided> {
    let [one, other] = [left.number(), right.number()];
    let by_size = (one.digits(), one.leading()).cmp(&(other.digits(), other.leading()));
    Ok(
        match other.is_negative().cmp(&one.is_negative()).then(if one.is_negative() {
            by_size.reverse()
        } else {
            by_size
        }) {
            Ordering::Equal => left.expand(handle)?.cmp(&right.expand(handle)?),
            order => order,
        },
    )
}

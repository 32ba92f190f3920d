//! The baby steps: every principal ideal near distance zero, at 8 bytes a slot.
//!
//! An ideal and its mirror image share an entry, so walking to L covers −L to L. A slot holds only a hash and a step
//! number. A match is confirmed, and its distance found, by walking on from the last checkpoint.

use super::word::{Ideal, WordOrder};
use crate::control::{Control, Stage, Undecided};

const CHECKPOINT_EVERY: u32 = 32;

#[derive(Clone, Copy, Default)]
struct Slot {
    hash: u32,
    /// Counted from 1; 0 marks a free slot.
    step: u32,
}

#[derive(Clone, Copy)]
struct Checkpoint {
    ideal: Ideal,
    distance: f64,
}

pub struct Table {
    slots: Vec<Slot>,
    /// The last one is where the walk goes on.
    checkpoints: Vec<Checkpoint>,
    /// Known once the walk has passed the middle of the cycle, when the table holds all of it.
    pub regulator: Option<f64>,
}

fn hash(ideal: Ideal) -> u32 {
    let mixed = (ideal.a.min(ideal.c) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15).wrapping_add(ideal.b as u64);
    (mixed.wrapping_mul(0xd6e8_feb8_6659_fd93) >> 32) as u32
}

/// The distance of the mirror image of an ideal at `distance`.
fn mirrored(order: &WordOrder, ideal: Ideal, distance: f64) -> f64 {
    (ideal.c as f64 / order.ratio(ideal)).ln() - distance
}

impl Table {
    pub fn new(principal: Ideal) -> Self {
        Table {
            slots: vec![Slot::default(); 64],
            checkpoints: vec![Checkpoint { ideal: principal, distance: 0.0 }],
            regulator: None,
        }
    }

    pub fn principal(&self) -> Ideal {
        self.checkpoints[0].ideal
    }

    /// The table holds every ideal from distance 0 up to here, and their mirror images.
    pub fn reach(&self) -> f64 {
        self.checkpoints[self.checkpoints.len() - 1].distance
    }

    /// Walks on to `reach`, or as far as memory allows.
    pub fn extend(&mut self, order: &WordOrder, reach: f64, control: &Control) -> Result<(), Undecided> {
        // While the slots double, the old ones, the new ones and the checkpoints take 13 bytes for each new slot.
        let most_slots = 1usize << (control.memory() / 13).clamp(1 << 12, 1 << 31).ilog2();
        // Steps average 1.19 in length (Lévy's constant), so this fills half the slots.
        self.grow(((reach * 1.7) as usize).min(most_slots).next_power_of_two());
        while self.regulator.is_none() && self.reach() < reach {
            let first = (self.checkpoints.len() as u32 - 1) * CHECKPOINT_EVERY + 1;
            if (first + CHECKPOINT_EVERY) as usize > self.slots.len() / 4 * 3 {
                if self.slots.len() >= most_slots {
                    break;
                }
                self.grow(2 * self.slots.len());
            }
            if first % (1 << 16) == 1 {
                control.report(Stage::BabyGiant, self.reach() as u64, Some(reach as u64))?;
            }
            self.walk_block(order, first);
        }
        Ok(())
    }

    fn walk_block(&mut self, order: &WordOrder, first: u32) {
        let Checkpoint { mut ideal, mut distance } = self.checkpoints[self.checkpoints.len() - 1];
        let (mut product, mut hashes) = (1.0f64, [0; CHECKPOINT_EVERY as usize]);
        for slot in &mut hashes {
            *slot = hash(ideal);
            let (next, ratio) = (order.next(ideal), order.ratio(ideal));
            if (ideal.a == ideal.c || next.b == ideal.b) && self.regulator.is_none() {
                // The mirror image is this ideal or the next, one lap later.
                let here = distance + product.ln();
                let image = if ideal.a == ideal.c { here } else { here + ratio.ln() };
                self.regulator = Some(image - mirrored(order, ideal, here));
            }
            (ideal, product) = (next, product * ratio);
            if product > 1e280 {
                (distance, product) = (distance + product.ln(), 1.0);
            }
        }
        // Storing apart from walking lets the cache misses overlap.
        (first..).zip(hashes).for_each(|(step, hash)| self.insert(Slot { hash, step }));
        self.checkpoints.push(Checkpoint { ideal, distance: distance + product.ln() });
    }

    fn grow(&mut self, slots: usize) {
        if slots > self.slots.len() {
            let old = std::mem::replace(&mut self.slots, vec![Slot::default(); slots]);
            old.into_iter().filter(|slot| slot.step != 0).for_each(|slot| self.insert(slot));
        }
    }

    fn probe(&self, hash: u32) -> impl Iterator<Item = usize> + use<> {
        let mask = self.slots.len() - 1;
        (hash as usize..).map(move |index| index & mask)
    }

    fn insert(&mut self, slot: Slot) {
        if let Some(free) = self.probe(slot.hash).find(|&index| self.slots[index].step == 0) {
            self.slots[free] = slot;
        }
    }

    /// The distance of `ideal`, if the table holds it.
    pub fn distance(&self, order: &WordOrder, ideal: Ideal) -> Option<f64> {
        let wanted = hash(ideal);
        let run = self.probe(wanted).map(|index| self.slots[index]).take_while(|slot| slot.step != 0);
        run.filter(|slot| slot.hash == wanted).find_map(|slot| {
            let Checkpoint { ideal: mut stored, mut distance } =
                self.checkpoints[((slot.step - 1) / CHECKPOINT_EVERY) as usize];
            for _ in 0..(slot.step - 1) % CHECKPOINT_EVERY {
                distance += order.ratio(stored).ln();
                stored = order.next(stored);
            }
            (stored == ideal)
                .then_some(distance)
                .or_else(|| (stored.mirror() == ideal).then(|| mirrored(order, stored, distance)))
        })
    }
}

//! A set of residues given prime by prime, searched by meeting in the middle.
//!
//! With two roots at each of n primes there are 2ⁿ residues. Each is a sum of one from each of two lists of 2^(n/2),
//! so counting those in an interval, or listing them in order, takes time and memory near 2^(n/2).
//!
//! Source: E. Horowitz and S. Sahni, *Computing partitions with applications to the knapsack problem* (1974).

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::sync::Arc;

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::class::Class;
use super::modular::quotient;
use super::range::Range;
use crate::control::{Control, Undecided};

#[derive(Debug)]
pub struct RootSet {
    pub modulus: Integer,
    local: Vec<Vec<Class>>,
    left: Vec<Integer>,
    /// Sorted.
    right: Vec<Integer>,
}

impl RootSet {
    pub fn everything() -> Self {
        RootSet {
            modulus: Integer::from(1),
            local: Vec::new(),
            left: vec![Integer::new()],
            right: vec![Integer::new()],
        }
    }

    /// The integers that lie in one class of each list. A list is not empty, and has one modulus, coprime to the others.
    pub fn new(local: Vec<Vec<Class>>, control: &Control) -> Result<Self, Undecided> {
        control.poll()?;
        let modulus: Integer = local.iter().map(|classes| &classes[0].modulus).product();
        // A cursor on each monotone piece of a curve holds as much again as the left list.
        let (each, doublings) =
            (4 * (modulus.significant_bits() as usize / 8 + 48), local.iter().filter(|c| c.len() > 1).count());
        control.reserve(1 << doublings.div_ceil(2).min(60), each)?;
        let mut halves = [vec![Integer::new()], vec![Integer::new()]];
        for classes in &local {
            let cofactor = (&modulus / &classes[0].modulus).complete();
            let lift = |class: &Class| {
                quotient(class.residue.clone(), &cofactor, &class.modulus).unwrap_or_default() * &cofactor
            };
            let half = &mut halves[usize::from(halves[1].len() <= halves[0].len())];
            let mut sums = Vec::with_capacity(half.len() * classes.len());
            for term in classes.iter().map(lift) {
                for chunk in half.chunks(1 << 14) {
                    control.poll()?;
                    sums.extend(chunk.iter().map(|sum| (sum + &term).complete() % &modulus));
                }
            }
            *half = sums;
        }
        let [left, mut right] = halves;
        right.sort_unstable();
        Ok(RootSet { modulus, local, left, right })
    }

    /// The members that lie in a class, unless there are none.
    pub fn meet(&self, class: &Class, control: &Control) -> Result<Option<Self>, Undecided> {
        let (mut local, mut rest) = (Vec::new(), class.modulus.clone());
        for classes in &self.local {
            let unshared = super::coprime_part(&rest, &classes[0].modulus);
            let part = Class::new(class.residue.clone(), std::mem::replace(&mut rest, unshared) / &rest);
            local.push(classes.iter().filter_map(|own| own.meet(&part)).collect::<Vec<_>>());
        }
        local.extend((rest != 1).then(|| vec![Class::new(class.residue.clone(), rest)]));
        if local.iter().any(Vec::is_empty) { Ok(None) } else { RootSet::new(local, control).map(Some) }
    }

    pub fn as_class(&self) -> Option<Class> {
        let ([left], [right]) = (&self.left[..], &self.right[..]) else { return None };
        Some(Class::new((left + right).complete(), self.modulus.clone()))
    }

    /// The number of members in one period.
    pub fn density(&self) -> Integer {
        Integer::from(self.left.len()) * self.right.len()
    }

    /// The number of members in a range, or `None` if it is infinite.
    pub fn count(&self, range: &Range, control: &Control) -> Result<Option<Integer>, Undecided> {
        let (Some(min), Some(max)) = (&range.min, &range.max) else { return Ok(None) };
        let (end, mut total) = ((max + 1u32).complete(), Integer::new());
        for offset in &self.left {
            control.poll()?;
            total += self.rank((&end - offset).complete()) - self.rank((min - offset).complete());
        }
        Ok(Some(total))
    }

    /// The index of the first member at or above `value`, in the right list repeated with period `modulus`.
    fn rank(&self, value: Integer) -> Integer {
        let (laps, rest) = value.div_rem_euc(self.modulus.clone());
        laps * self.right.len() + self.right.partition_point(|member| *member < rest)
    }

    /// The members of a range in order, from its lower end or from its upper one. That end must be finite.
    pub fn members(self: &Arc<Self>, range: &Range, ascending: bool, control: &Control) -> Result<Members, Undecided> {
        let mut members = Members { set: Arc::clone(self), range: range.clone(), ascending, heap: BinaryHeap::new() };
        let Some(start) = (if ascending { range.min.clone() } else { range.max.clone().map(|max| max + 1) }) else {
            return Err(control.internal("a range has no end to start from"));
        };
        for offset in &self.left {
            control.poll()?;
            let rank = self.rank((&start - offset).complete()) - u32::from(!ascending);
            let (laps, index) = rank.div_rem_euc(self.right.len().into());
            let index = index.to_usize_wrapping();
            members.offer(laps * &self.modulus + offset + &self.right[index], index);
        }
        Ok(members)
    }
}

pub struct Members {
    set: Arc<RootSet>,
    range: Range,
    ascending: bool,
    /// For each entry of the left list, its next member (negated when descending) and that member's right index.
    heap: BinaryHeap<Reverse<(Integer, usize)>>,
}

impl Members {
    fn offer(&mut self, member: Integer, index: usize) {
        if self.range.contains(&member) {
            self.heap.push(Reverse((if self.ascending { member } else { -member }, index)));
        }
    }
}

impl Iterator for Members {
    type Item = Integer;

    fn next(&mut self) -> Option<Integer> {
        let Reverse((key, index)) = self.heap.pop()?;
        let RootSet { modulus, right, .. } = &*self.set;
        let next = (index + if self.ascending { 1 } else { right.len() - 1 }) % right.len();
        let (from, to) = if self.ascending { (index, next) } else { (next, index) };
        let gap = ((&right[to] - &right[from]).complete() - 1u32).rem_euc(modulus) + 1u32;
        let (member, following) = if self.ascending { (key.clone(), key + gap) } else { (-key.clone(), -key - gap) };
        self.offer(following, next);
        Some(member)
    }
}

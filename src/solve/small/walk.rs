//! The first solutions of Pell hyperbolas, by continued fractions.
//!
//! The form of each ideal walks its cycle both ways, carrying the vector at which it takes the value. Wherever it meets
//! the equation's own form, that vector is a solution.

use std::cmp::{Ordering, Reverse};

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};
use rug::ops::NegAssign;
use rug::{Assign, Integer};

use super::Entry;
use super::centre::Centred;
use super::cycle::{Cycles, is_in_the_genus};
use super::form::{Vector, WordForm, stepped};
use super::ideals::{self, WordIdeal};
use crate::arith::convert::from_gmp;
use crate::limits::WRITTEN_DIGITS;
use crate::problem::{Case, Condition, Problem};
use crate::solve::products::is_growing;
use crate::solve::{Found, Pair, Point};

const MOST_WALKERS: usize = 128;
/// The solutions that are found this way, and how many of them may be passed over at once.
const MOST_FOUND: usize = 256;
const LONGEST_SKIP: usize = 16;
/// The steps that one solution may take: about as long as the general method.
const STEPS_PER_SOLUTION: u32 = 30_000;
/// What holding a point to the conditions costs, in steps.
const STEPS_PER_TEST: u32 = 100;
/// Within bounds of this many bits, a walk is shorter than most cycles.
const NEAR_BITS: u32 = 512;

#[derive(Default)]
pub struct Walks {
    planes: Vec<Plane>,
    walkers: Vec<Walker>,
    /// Those that are known to be the first, in order.
    found: Vec<Found>,
    /// The others that have been met, each with its size and its case.
    waiting: Vec<(Integer, Pair, usize)>,
    has_given_up: bool,
}

struct Plane {
    case: usize,
    centred: Centred,
    /// The reduced form, and by rows the matrix that takes its vectors to the centred ones.
    goal: WordForm,
    map: [[i64; 2]; 2],
    /// The k for which (u, v) → (u + kv, −v) keeps the goal. With one, the way back need not be walked.
    reflection: Option<i64>,
    /// The most bits of x and y within the bounds.
    bound: Option<u32>,
}

struct Walker {
    plane: usize,
    /// Whether it goes backwards, as its mirror image goes forwards.
    mirrored: bool,
    form: WordForm,
    vector: [Integer; 2],
    /// Its vectors at the goal, the last time but one and the last.
    laps: [Option<[Integer; 2]>; 2],
}

impl Walks {
    pub fn is_empty(&self) -> bool {
        self.walkers.is_empty()
    }

    /// Adds the walkers of one case. `None` if they are too many, or their cycle is too long.
    pub fn set_out(&mut self, centred: Centred, index: usize, case: &Case, cycles: &mut Cycles) -> Option<()> {
        let mut ideals = if is_in_the_genus(&centred) { ideals::of_value(&centred)? } else { Vec::new() };
        if ideals.is_empty() {
            return Some(());
        }
        let ((goal, map), bound) = (centred.form.reduction(centred.root), most_bits(case));
        if bound.is_none_or(|bits| bits > NEAR_BITS) {
            cycles.keep_those_on(goal, centred.root, &mut ideals)?;
        }
        let word = |entry: i128| i64::try_from(entry).ok();
        let map = [[word(map[0][0])?, word(map[0][1])?], [word(map[1][0])?, word(map[1][1])?]];
        let reflection = (goal.b % goal.a == 0).then_some(goal.b / goal.a);
        for WordIdeal { form, vector: [u, v] } in ideals {
            let (form, [v, u]) = outwards(form.mirrored(), [v, u], centred.root);
            let walker = |mirrored, form, vector: Vector| Walker {
                plane: self.planes.len(),
                mirrored,
                form,
                vector: vector.map(Integer::from),
                laps: [None, None],
            };
            // Each meets the goal after a step, so the one that goes forwards begins a step behind the other.
            let shift = form.shift(centred.root);
            let [behind_v, behind_u] = stepped([v, u], shift);
            let forwards = walker(false, form.step(shift).mirrored(), [behind_u, behind_v]);
            self.walkers.extend(reflection.is_none().then(|| walker(true, form, [v, u])).into_iter().chain([forwards]));
        }
        if !self.walkers.is_empty() {
            self.planes.push(Plane { case: index, centred, goal, map, reflection, bound });
        }
        (self.walkers.len() <= MOST_WALKERS).then_some(())
    }

    pub fn length(&self) -> Option<usize> {
        (self.walkers.is_empty() && self.waiting.is_empty()).then_some(self.found.len())
    }

    pub fn get(&mut self, skipped: usize, problem: &Problem) -> Entry {
        while (self.found.len()..self.found.len() + LONGEST_SKIP).contains(&skipped) && self.advance(problem) {}
        match self.found.get(skipped) {
            Some(found) => Entry::Solution(found.clone()),
            None => self.length().map_or(Entry::Beyond, |_| Entry::End),
        }
    }

    /// Walks to the bounds, if every case has them.
    pub fn finish(&mut self, problem: &Problem) {
        while self.planes.iter().all(|plane| plane.bound.is_some()) && self.advance(problem) {}
    }

    /// Finds the next solution, if there is one within reach.
    fn advance(&mut self, problem: &Problem) -> bool {
        let (mut steps, mut scratch) = (0, <[Integer; 2]>::default());
        while !self.has_given_up {
            let best = self.best();
            let bits = best.map(|best| self.waiting[best].0.significant_bits());
            // The walker that has come least far, of those that may yet find something before the best so far.
            let is_behind =
                |walker: &Walker| bits.is_none_or(|bits| !walker.is_past(self.planes[walker.plane].reach(bits)));
            let behind = self.walkers.iter().enumerate().filter(|(_, walker)| is_behind(walker));
            let Some((place, _)) = behind.min_by_key(|(_, walker)| walker.bits()) else {
                let next = best.map(|best| self.waiting.swap_remove(best));
                self.found.extend(next.map(|(_, pair, case)| Found::new(case, Point::Exact(pair))));
                return best.is_some();
            };
            let walker = &mut self.walkers[place];
            let plane = &self.planes[walker.plane];
            let goal = if walker.mirrored { plane.goal.mirrored() } else { plane.goal };
            let needed =
                bits.into_iter().chain(plane.bound).min().map(|bits| plane.reach(bits).saturating_sub(walker.bits()));
            if needed.is_some() || !walker.lap(goal, plane.centred.value) {
                steps += walker.leap(goal, plane.centred.root, needed, &mut scratch);
            }
            if walker.form == goal {
                walker.laps = [walker.laps[1].take(), Some(walker.vector.clone())];
                steps += STEPS_PER_TEST;
                plane.each_solution(walker, &problem.cases[plane.case], &mut |pair| {
                    if self.waiting.iter().all(|(_, known, _)| *known != pair) {
                        self.waiting.push((pair.size(), pair, plane.case));
                    }
                });
            }
            self.has_given_up = steps > STEPS_PER_SOLUTION
                || walker.is_past(3 * WRITTEN_DIGITS as u32)
                || self.found.len() == MOST_FOUND;
            if plane.bound.is_some_and(|bits| walker.is_past(plane.reach(bits))) {
                self.walkers.swap_remove(place);
            }
        }
        false
    }

    /// The place of the least that is waiting.
    fn best(&self) -> Option<usize> {
        let key = |place: &usize| {
            let (size, Pair { x, y }, _) = &self.waiting[*place];
            (size, Reverse([x, y]))
        };
        (0..self.waiting.len()).min_by_key(key)
    }
}

/// Walks on to where the vectors grow for good.
fn outwards(mut form: WordForm, mut vector: Vector, root: i64) -> (WordForm, Vector) {
    while !is_growing(form.c < 0, vector.map(|entry| entry.cmp(&0))) {
        let shift = form.shift(root);
        (form, vector) = (form.step(shift), stepped(vector, shift));
    }
    (form, vector)
}

/// If one variable is bounded, the equation bounds the other: a root of ct² + pt + q is at most |p| + √|q|.
fn most_bits(case: &Case) -> Option<u32> {
    let own = |Condition { min, max, .. }: &Condition| Some(min.as_ref()?.bits().max(max.as_ref()?.bits()));
    let least = own(&case.x.condition).into_iter().chain(own(&case.y.condition)).min()?;
    Some((least + case.equation.coefficients().map(BigInt::bits).into_iter().max()? + 3) as u32)
}

impl Plane {
    /// The most bits in a vector that gives a point whose coordinates have at most `bits`.
    fn reach(&self, bits: u32) -> u32 {
        let length =
            |words: &[i64]| u64::BITS - words.iter().fold(0, |all, word| all | word.unsigned_abs()).leading_zeros();
        let centred = (bits + length(&[self.centred.denominator])).max(length(&self.centred.offset)) + 1;
        centred + length(self.map.as_flattened()) + length(self.reflection.as_slice()) + 2
    }

    /// Visits the solutions that a walker at the goal stands for.
    fn each_solution(&self, walker: &Walker, case: &Case, visit: &mut impl FnMut(Pair)) {
        let [u, v] = if walker.mirrored { [&walker.vector[1], &walker.vector[0]] } else { walker.vector.each_ref() };
        let reflected = self.reflection.map(|k| [Integer::from(v * k) + u, Integer::from(-v)]);
        let Centred { offset, denominator, .. } = self.centred;
        for [u, v] in std::iter::once([u, v]).chain(reflected.iter().map(|vector| vector.each_ref())) {
            let [mut x, mut y] = self.map.map(|[p, q]| Integer::from(u * p) + v * q);
            for _ in 0..2 {
                [&mut x, &mut y].into_iter().for_each(NegAssign::neg_assign);
                if is_of_the_wrong_sign(&case.x.condition, &x, offset[0])
                    || is_of_the_wrong_sign(&case.y.condition, &y, offset[1])
                {
                    continue;
                }
                let mut pair = Pair { x: Integer::from(&x + offset[0]), y: Integer::from(&y + offset[1]) };
                if denominator > 1 {
                    let denominator = Integer::from(denominator);
                    if !pair.x.is_divisible(&denominator) || !pair.y.is_divisible(&denominator) {
                        continue;
                    }
                    pair = Pair { x: pair.x.div_exact(&denominator), y: pair.y.div_exact(&denominator) };
                }
                if admits(case, &pair) {
                    visit(pair);
                }
            }
        }
    }
}

fn admits(case: &Case, Pair { x, y }: &Pair) -> bool {
    // Most cases have only short bounds, and to convert a long solution for those would cost as much as to find it.
    let within = |Condition { min, max, congruence, conflict, unequal, incongruent }: &Condition, value: &Integer| {
        let is_bare = congruence.modulus.is_one() && conflict.is_none() && unequal.is_empty() && incongruent.is_empty();
        let [min, max] = [min, max].map(|bound| bound.as_ref().map(ToPrimitive::to_i128));
        let meets = |bound: Option<Option<i128>>, beyond| {
            bound.map_or(Some(true), |word| Some(value.partial_cmp(&word?) != Some(beyond)))
        };
        Some(meets(min, Ordering::Less)? && meets(max, Ordering::Greater)?).filter(|_| is_bare)
    };
    match within(&case.x.condition, x).zip(within(&case.y.condition, y)) {
        Some((first, second)) if case.is_plain() => first && second,
        _ => case.admits(&from_gmp(x), &from_gmp(y)),
    }
}

/// Whether the sign of `centred` + `offset` already breaks a bound.
fn is_of_the_wrong_sign(Condition { min, max, .. }: &Condition, centred: &Integer, offset: i64) -> bool {
    (*centred < -offset && min.as_ref().is_some_and(|min| !min.is_negative()))
        || (*centred > -offset && max.as_ref().is_some_and(|max| !max.is_positive()))
}

impl Walker {
    fn bits(&self) -> u32 {
        self.vector[0].significant_bits()
    }

    /// Whether every later vector has more than `bits` bits.
    fn is_past(&self, bits: u32) -> bool {
        self.bits() > bits && is_growing(self.form.c < 0, self.vector.each_ref().map(Integer::cmp0))
    }

    /// Goes to the goal at once, if it has been there twice. Each lap is the same automorph, and so follows from its trace.
    fn lap(&mut self, goal @ WordForm { a, b, c }: WordForm, value: i64) -> bool {
        let [Some([s, t]), Some([u, v])] = &self.laps else { return false };
        let [p, q] = [[2 * a, b], [b, 2 * c]].map(|[p, q]| Integer::from(s * p) + t * q);
        let trace = (p * u + &q * v) / value;
        (self.form, self.vector) = (goal, [Integer::from(&trace * u) - s, trace * v - t]);
        true
    }

    /// Walks to the goal, or until the matrix has the bits that are `needed`, or fills a word. Returns the number of steps.
    fn leap(&mut self, goal: WordForm, root: i64, needed: Option<u32>, scratch: &mut [Integer; 2]) -> u32 {
        let (mut rows, mut steps, enough) = ([[1i64, 0], [0, 1]], 0, needed.map_or(63, |bits| (bits + 2).min(63)));
        while steps == 0 || (self.form != goal && rows[0][0].unsigned_abs() >> enough == 0) {
            let shift = self.form.shift(root);
            let entry = |column: usize| {
                rows[0][column].checked_mul(shift)?.checked_add(rows[1][column]).filter(|&entry| entry > i64::MIN)
            };
            let (Some(p), Some(q)) = (entry(0), entry(1)) else { break };
            rows = [[p, q], rows[0].map(|entry| -entry)];
            self.form = self.form.step(shift);
            steps += 1;
        }
        for (entry, [p, q]) in scratch.iter_mut().zip(rows) {
            entry.assign(&self.vector[0] * p);
            *entry += &self.vector[1] * q;
        }
        std::mem::swap(&mut self.vector, scratch);
        steps
    }
}

//! The first solutions of Pell hyperbolas with small numbers, by continued fractions in machine words.
//!
//! The form of each ideal walks its cycle both ways, carrying the vector at which it takes the value. Wherever it meets
//! the equation's own form, that vector is a solution. This finds no count and no family, and gives up on a long cycle.
//!
//! Source: K. Matthews, *The Diophantine equation ax² + bxy + cy² = N, D = b² − 4ac > 0* (2002), after Lagrange.

use std::collections::BTreeMap;

use rug::{Assign, Integer};

use super::central::{Central, Conductor};
use super::ideals::{self, Ideal};
use super::products::is_growing;
use super::{Context, Found, Instance, Pair, Point};
use crate::forms::{Form, RealOrder};
use crate::limits::WRITTEN_DIGITS;
use crate::problem::{Conic, Problem};

/// The longest coefficient, discriminant and value.
const MOST_BITS: u32 = 48;
const MOST_IDEALS: u64 = 16;
/// The steps that one solution may take: about as long as the general method.
const STEPS_PER_SOLUTION: u32 = 30_000;
/// What holding a point to the conditions costs, in steps.
const STEPS_PER_TEST: u32 = 200;

pub struct Small {
    cases: Vec<Plane>,
    walkers: Vec<Walker>,
    /// Those not yet handed out, each with a case that it solves.
    found: BTreeMap<Pair, usize>,
}

struct Plane {
    instance: Instance,
    /// Its form is reduced.
    central: Central,
}

struct Walker {
    plane: usize,
    /// Whether it goes backwards, as its mirror image goes forwards.
    mirrored: bool,
    /// ⌊√Δ⌋.
    root: i64,
    form: [i64; 3],
    goal: [i64; 3],
    /// Where it began, until it has met the goal.
    start: Option<[i64; 3]>,
    vector: [Integer; 2],
}

impl Small {
    /// `None` if the problem is not of this kind.
    pub fn new(problem: &Problem, context: &mut Context) -> Option<Self> {
        let mut small = Small { cases: Vec::new(), walkers: Vec::new(), found: BTreeMap::new() };
        for stated in &problem.cases {
            let is_short =
                stated.equation.coefficients().iter().all(|coefficient| coefficient.bits() <= u64::from(MOST_BITS));
            let instance = is_short.then(|| Instance::new(stated)).filter(|own| own.conic == Conic::Hyperbola)?;
            let mut central = Central::new(&instance.polynomial).filter(|_| !stated.is_contradictory())?;
            let discriminant = central.form.discriminant();
            if discriminant.significant_bits().max(central.value.significant_bits()) > MOST_BITS {
                return None;
            }
            let factors = central.factor_value(context).ok()?;
            central.lift(&Conductor::at(&discriminant, &factors));
            let order = RealOrder::new(central.form.discriminant());
            let (ideals, count) =
                ideals::of_norm(&order.discriminant, &central.value, &factors, &context.control).ok()?;
            count.filter(|&count| count <= MOST_IDEALS)?;
            let (form, reduction) = order.reduce(&central.form);
            (central.form, central.map) = (form, central.map.times(&reduction));
            let goal = words(&central.form);
            small.cases.push(Plane { instance, central });
            ideals.for_each(|ideal| small.set_out(&order, ideal, goal));
        }
        Some(small)
    }

    fn set_out(&mut self, order: &RealOrder, Ideal { scale, form }: Ideal, goal: [i64; 3]) {
        let (form, reduction) = order.reduce(&form);
        let (form, [u, v]) = (words(&form), [reduction.s * &scale, -reduction.r * scale]);
        let (plane, root, start) =
            (self.cases.len() - 1, order.root.to_i64_wrapping(), Some(form).filter(|form| *form != goal));
        let mirror = |[a, b, c]: [i64; 3]| [c, b, a];
        let vector = [v.clone(), u.clone()];
        self.walkers.push(Walker {
            plane,
            mirrored: true,
            root,
            form: mirror(form),
            goal: mirror(goal),
            start: start.map(mirror),
            vector,
        });
        self.walkers.push(Walker { plane, mirrored: false, root, form, goal, start, vector: [u, v] });
        if form == goal {
            self.collect(self.walkers.len() - 1);
        }
    }

    /// The next solution in order. `None` says only that this method can go no further.
    pub fn next(&mut self) -> Option<Found> {
        let (mut steps, mut scratch) = (0, <[Integer; 2]>::default());
        loop {
            // The walker that has come least far, of those that may yet find something before the best so far.
            let bits = self
                .found
                .first_key_value()
                .map(|(best, _)| best.x.significant_bits().max(best.y.significant_bits()) + 1);
            let is_behind =
                |walker: &Walker| bits.is_none_or(|bits| !walker.is_past(self.cases[walker.plane].central.reach(bits)));
            let behind = self.walkers.iter().enumerate().filter(|(_, walker)| is_behind(walker));
            let Some((place, _)) = behind.min_by_key(|(_, walker)| walker.vector[0].significant_bits()) else {
                return self.found.pop_first().map(|(pair, case)| Found { case, point: Point::Exact(pair) });
            };
            let walker = &mut self.walkers[place];
            if steps > STEPS_PER_SOLUTION || walker.is_past(3 * WRITTEN_DIGITS as u32) {
                return None;
            }
            steps += walker.leap(&mut scratch);
            if walker.form == walker.goal {
                walker.start = None;
                self.collect(place);
                steps += STEPS_PER_TEST;
            } else if Some(walker.form) == walker.start {
                self.walkers.swap_remove(place);
            }
        }
    }

    fn collect(&mut self, place: usize) {
        let Walker { plane, mirrored, vector: [u, v], .. } = &self.walkers[place];
        let Plane { instance, central } = &self.cases[*plane];
        let [x, y] = if *mirrored { central.map.apply(v, u) } else { central.map.apply(u, v) };
        let opposite = [-x.clone(), -y.clone()];
        for pair in [[x, y], opposite]
            .into_iter()
            .filter_map(|image| central.pair_at(image))
            .filter(|pair| instance.admits(pair))
        {
            self.found.insert(pair, *plane);
        }
    }
}

fn words(Form { a, b, c }: &Form) -> [i64; 3] {
    [a, b, c].map(Integer::to_i64_wrapping)
}

impl Walker {
    /// Whether every later vector has more than `bits` bits.
    fn is_past(&self, bits: u32) -> bool {
        self.vector[0].significant_bits() > bits && is_growing(self.form[2] < 0, &self.vector)
    }

    /// Walks to the goal, or to the start, or until the matrix fills a word. Returns the number of steps.
    fn leap(&mut self, scratch: &mut [Integer; 2]) -> u32 {
        let (mut rows, mut steps) = ([[1i64, 0], [0, 1]], 0);
        while steps == 0 || (self.form != self.goal && Some(self.form) != self.start) {
            let [a, b, c] = self.form;
            let shift = i64::from((self.root + b) as u32 / (2 * c.unsigned_abs()) as u32) * c.signum();
            let entry = |column: usize| {
                rows[0][column].checked_mul(shift)?.checked_add(rows[1][column]).filter(|&entry| entry > i64::MIN)
            };
            let (Some(p), Some(q)) = (entry(0), entry(1)) else { break };
            rows = [[p, q], rows[0].map(|entry| -entry)];
            self.form = [c, 2 * c * shift - b, a + shift * (c * shift - b)];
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

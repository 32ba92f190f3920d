//! Proofs by ideals for small discriminants, made by walking whole cycles. The solver has no part in them.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Class, Element, Ideal, Ideals, Matrix, Power, Primality, Prime};
use crate::check::math::forms::{content, identity};
use crate::check::refute::ideals::compact::Compact;
use crate::check::refute::ideals::order::Order;
use crate::check::refute::ideals::plane::{Plane, lifted};
use crate::check::refute::ideals::residues::character;
use crate::check::refute::jacobi::symbol;
use crate::check::tests::number_theory::factors;
use crate::check::walk::Walk;
use crate::check::{Audit, Centred, Logarithm, PrimitiveIdeal, Settings, sieve_modulus};
use crate::problem::{Case, QuadraticForm};

pub fn audit() -> Audit<'static> {
    Audit::new(&Settings::default())
}

pub fn compact_unit<'a>(order: &'a Order, factors: &'a [Element]) -> Compact<'a> {
    Compact::generating(order, factors, &PrimitiveIdeal::whole(), &mut audit()).unwrap()
}

fn primes_of(n: &BigInt) -> impl Iterator<Item = BigInt> + use<> {
    factors(i64::try_from(n.abs()).unwrap()).into_iter().map(|factor| factor.prime)
}

/// The greatest conductor, with a basis for it.
pub fn conductor(form: &QuadraticForm) -> (BigInt, Matrix) {
    let discriminant = i64::try_from(form.discriminant()).unwrap();
    let fits = |f: &i64| discriminant % (f * f) == 0 && discriminant / (f * f) % 4 < 2;
    let f = (1..=discriminant.isqrt()).rev().find(fits).unwrap();
    let columns = (1..=f).flat_map(|s| (0..=f).map(move |q| (q, s))).chain([(1, 0)]);
    let columns = columns.map(|(q, s)| (q, s, s.extended_gcd(&q))).filter(|(.., bezout)| bezout.gcd == 1);
    let mut bases = columns.map(|(q, s, bezout)| [[bezout.x, q], [-bezout.y, s]].map(|row| row.map(BigInt::from)));
    (f.into(), bases.find(|basis| lifted(form, &f.into(), basis, &mut audit()).is_ok()).unwrap())
}

/// An element of the ideal that leads to a reduced one, or if `to_the_whole`, to O after at least one step.
fn element(order: &Order, ideal: &PrimitiveIdeal, to_the_whole: bool) -> Option<Element> {
    let b: BigInt = 2 * &ideal.root + &order.parity;
    let form = QuadraticForm { c: (&b * &b - &order.discriminant) / 4 / &ideal.norm, a: ideal.norm.clone(), b };
    let mut walk = Walk::reducing(&form, &mut audit()).unwrap();
    let start = walk.form.clone();
    let mut is_there = !to_the_whole;
    while !is_there {
        walk.step(&mut audit()).unwrap();
        is_there = walk.form.a.magnitude().is_one();
        if !is_there && walk.form == start {
            return None;
        }
    }
    let [[p, _], [r, _]] = walk.matrix;
    Some([&ideal.norm * p + &ideal.root * &r, r])
}

pub fn generator(order: &Order, ideal: &PrimitiveIdeal) -> Option<Element> {
    element(order, ideal, true)
}

/// ε, as the one step of the principal cycle from a reduced form to the next with |a| = 1.
pub fn fundamental_unit(order: &Order) -> Element {
    let root = (order.discriminant.sqrt() - &order.parity) / 2;
    let unit = generator(order, &PrimitiveIdeal { norm: BigInt::one(), root }).unwrap();
    unit.map(|part| part.abs())
}

pub fn power(order: &Order, base: &Element, k: u32) -> Element {
    (0..k).fold([1.into(), 0.into()], |power, _| order.times(&power, base))
}

/// The factors of an α with α·idealⁿ = O, if there is one.
pub fn inverting(order: &Order, base: &PrimitiveIdeal, n: u64) -> Option<Vec<Element>> {
    let times = |ideal: &PrimitiveIdeal, elements: &[Element]| order.product(ideal, elements, &mut audit()).unwrap().1;
    let (mut ideal, mut factors) = (PrimitiveIdeal::whole(), Vec::new());
    for bit in (0..=n.ilog2()).rev() {
        ideal = times(&ideal, &ideal.basis());
        if n >> bit & 1 == 1 {
            ideal = times(&ideal, &base.basis());
        }
        factors.push(order.conjugate(&element(order, &ideal, bit == 0)?));
        ideal = times(&ideal, &factors[factors.len() - 1..]);
    }
    Some(factors)
}

/// The first pair of characters that would pass, or else a pair of which only the first does.
pub fn residues(order: &Order, ideal: &PrimitiveIdeal, unit: &[Element], n: u64) -> Option<Power> {
    let (factors, degree, whole) = (inverting(order, ideal, n)?, primes_of(&n.into()).next()?, PrimitiveIdeal::whole());
    let unit = compact_unit(order, unit);
    let alpha = Compact::taking(order, &factors, (ideal, &n.into()), &whole, &mut audit()).unwrap();
    let moduli = (1..400).map(|k| 2 * k * &degree + 1).filter(|q| primes_of(q).eq([q.clone()]));
    let found = |q: BigInt| Some((character([&unit, &alpha], &degree, &q, &mut audit()).unwrap()?, q));
    let all: Vec<_> = moduli.filter_map(found).collect();
    let ([of_unit, of_alpha], first) = all.iter().find(|([of_unit, _], _)| !of_unit.is_one())?;
    let exponent = (0..n).map(BigInt::from).find(|e| of_unit.modpow(e, first) == *of_alpha)?;
    let differs = all.iter().find(|([of_unit, of_alpha], q)| of_unit.modpow(&exponent, q) != *of_alpha);
    let moduli = [first.clone(), differs.or(all.last())?.1.clone()];
    Some(Power { power: n.into(), degree, moduli, exponent, factors })
}

/// A hyperbola with a primitive form, taken apart.
pub struct Naive {
    pub plane: Plane,
    pub unit: Element,
    /// Each candidate, its ideal, and the integer by which a generator is multiplied.
    pub ideals: Vec<(QuadraticForm, PrimitiveIdeal, BigInt)>,
    bare: Ideals,
    primes: BTreeSet<BigInt>,
}

impl Naive {
    pub fn new(case: &Case, sets_the_conductor_aside: bool) -> Option<Self> {
        let centred = Some(Centred::new(&case.equation)).filter(|centred| content(&centred.form).is_one())?;
        let (conductor, basis) =
            if sets_the_conductor_aside { conductor(&centred.form) } else { (1.into(), identity()) };
        let plane = Plane::new(case, centred, &conductor, &basis, &mut audit()).unwrap();
        let (order, Centred { form, value, .. }) = (&plane.order, &plane.centred);
        let candidates = plane.centred.candidates(&factors(i64::try_from(value.abs()).unwrap()), &mut audit()).unwrap();
        let ideals = candidates.into_iter().filter(|candidate| content(&candidate.label).is_one()).map(|candidate| {
            let conjugate = order.ideal(&QuadraticForm { b: -&candidate.label.b, ..candidate.label.clone() });
            let (common, ideal) = order.product(&order.ideal(form), &conjugate.basis(), &mut audit()).unwrap();
            (candidate.label, ideal, common * candidate.scale)
        });
        let mut primes: BTreeSet<_> = primes_of(value).chain([2.into(), 3.into()]).collect();
        for prime in primes_of(&sieve_modulus(case, &conductor, &mut audit()).unwrap()).filter(Integer::is_odd) {
            primes.extend(primes_of(&(&prime - symbol(&order.discriminant, &prime))).chain([prime]));
        }
        let bare = Ideals { primes: vec![], conductor, basis, unit: vec![], ideals: vec![], logarithms: vec![] };
        Some(Naive { ideals: ideals.collect(), unit: fundamental_unit(order), plane, bare, primes })
    }

    /// The truth about an ideal.
    pub fn class(&self, ideal: &PrimitiveIdeal, unit: &[Element]) -> Class {
        let order = &self.plane.order;
        match generator(order, ideal) {
            Some(generator) => Class::Principal(vec![generator]),
            None => {
                let power =
                    (2..).find(|&n| inverting(order, ideal, n).is_some()).and_then(|n| residues(order, ideal, unit, n));
                power.map_or(Class::OffCycle, |power| Class::Power(Box::new(power)))
            }
        }
    }

    pub fn proof(&self, unit: Vec<Element>, class: impl Fn(&PrimitiveIdeal, &[Element]) -> Class) -> Ideals {
        let entry = |(label, ideal, _): &(QuadraticForm, _, _)| Ideal {
            form: [label.a.clone(), label.b.clone()],
            class: class(ideal, &unit),
        };
        let ideals: Vec<_> = self.ideals.iter().filter(|_| !unit.is_empty()).map(entry).collect();
        let mut primes = self.primes.clone();
        for ideal in &ideals {
            if let Class::Power(power) = &ideal.class {
                primes.extend(power.moduli.iter().chain([&power.degree]).cloned());
            }
        }
        let primes = primes.into_iter().map(|value| Prime { value, proof: Primality::Division }).collect();
        Ideals { primes, unit, ideals, ..self.bare.clone() }
    }

    /// With the unit εʲ, and the truth about each ideal.
    pub fn honest(&self, j: u32) -> Ideals {
        self.proof(vec![power(&self.plane.order, &self.unit, j)], |ideal, unit| self.class(ideal, unit))
    }

    /// The solutions whose z and conjugate are both below 2^`bits`, and some more.
    pub fn solutions(&self, case: &Case, bits: u64) -> Vec<[BigInt; 2]> {
        let (order, mut found) = (&self.plane.order, Vec::new());
        for (_, ideal, multiple) in &self.ideals {
            let Some(seed) = generator(order, ideal) else { continue };
            let limit = bits + seed[0].bits() + seed[1].bits() + 16;
            for step in [self.unit.clone(), order.conjugate(&self.unit)] {
                let orbit = std::iter::successors(Some(seed.clone()), |z| Some(order.times(z, &step)));
                for z in orbit.take_while(|z| z[1].bits() < limit) {
                    let signed = [multiple.clone(), -multiple].map(|multiple| z.clone().map(|part| part * &multiple));
                    found.extend(
                        signed.iter().filter_map(|z| self.plane.point(z)).filter(|[x, y]| case.is_solution(x, y)),
                    );
                }
            }
        }
        found.sort_by_cached_key(|[x, y]| (x.abs() + y.abs(), -x, -y));
        found.dedup();
        found
    }
}

pub fn logarithm(Logarithm { prime, trace, terms: [first, second], goal }: &Logarithm) -> BigInt {
    let next =
        |[low, high]: &[Element; 2]| Some([high.clone(), [0, 1].map(|at| (trace * &high[at] - &low[at]) % prime)]);
    let is_goal = |[z, _]: [Element; 2]| (0..2).all(|at| ((&z[at] - &goal[at]) % prime).is_zero());
    let terms = std::iter::successors(Some([first.clone(), second.clone()]), next);
    terms.take(2 * usize::try_from(prime).unwrap()).position(is_goal).unwrap().into()
}

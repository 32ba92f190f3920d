//! Which powers of a unit meet linear congruences.
//!
//! A linear function of zᵏ, for z² = τz − 1, is a sequence sₖ with sₖ₊₂ = τ·sₖ₊₁ − sₖ. The k with sₖ ≡ r form a few
//! residue classes. They are found prime by prime: a discrete logarithm modulo p, then one p-adic digit at a time.
//! No period is ever stepped through.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations* (2009),
//! Appendix A, for the periods.

mod field;
mod logarithm;
mod rho;
mod torus;

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use rug::ops::RemRounding;
use rug::{Complete, Integer};

use super::class::Class;
use super::factor::{Factorer, PrimePower};
use super::quadratic::Quadratic;
use super::{dot, roots};
use crate::control::{Control, Stage, Undecided};
use logarithm::Logarithms;
use torus::{Power, Torus};

/// The demand sₖ ≡ target (mod modulus) on the sequence that begins `first`, `second`.
#[derive(Clone, Debug)]
pub struct Demand {
    pub first: Integer,
    pub second: Integer,
    pub target: Integer,
    pub modulus: Integer,
}

impl Demand {
    fn value(&self, power: &Power) -> Integer {
        dot(&power.constant, &self.first, &power.linear, &self.second)
    }

    /// The same demand modulo the power of p in its modulus, cancelled until p does not divide both starting values.
    /// `None` if it can never be met.
    fn localized(&self, p: &Integer) -> Option<Demand> {
        let modulus = &self.modulus / self.modulus.clone().remove_factor(p).0;
        let common = modulus.gcd_ref(&self.first).complete().gcd(&self.second);
        let cancel = |value: &Integer| value.rem_euc(&modulus).complete() / &common;
        self.target.is_divisible(&common).then(|| Demand {
            first: cancel(&self.first),
            second: cancel(&self.second),
            target: cancel(&self.target),
            modulus: (&modulus / &common).complete(),
        })
    }
}

/// Solves demands for one unit, and keeps what it learns about each prime.
pub struct Exponents {
    trace: Integer,
    factors: Vec<PrimePower>,
    logarithms: HashMap<Integer, Logarithms>,
}

impl Exponents {
    /// `factors` are those of a multiple of every demand's modulus, and `trace` is τ modulo that multiple.
    pub fn new(trace: Integer, factors: Vec<PrimePower>) -> Self {
        Exponents { trace, factors, logarithms: HashMap::new() }
    }

    /// Disjoint classes that hold exactly the k that meet every demand.
    pub fn meeting(
        &mut self,
        demands: &[Demand],
        factorer: &mut Factorer,
        control: &Control,
    ) -> Result<Vec<Class>, Undecided> {
        let mut classes = vec![Class::everything()];
        for PrimePower { prime, .. } in self.factors.clone() {
            let Some(mut local) = demands.iter().map(|demand| demand.localized(&prime)).collect::<Option<Vec<_>>>()
            else {
                return Ok(Vec::new());
            };
            local.retain(|demand| demand.modulus != 1);
            let Some(modulus) = local.iter().map(|demand| &demand.modulus).max() else { continue };
            let torus = Torus::new(&self.trace, modulus.clone());
            let starts = self.modulo_prime(&local, &prime, factorer, control)?;
            let allowed = joined(lift(&torus, &local, &prime, starts, control)?);
            classes = Class::intersect(&classes, &allowed, control)?;
            if classes.is_empty() {
                break;
            }
        }
        Ok(classes)
    }

    /// Classes that hold every solution, for a modulus n such that zⁿ − 1 is nilpotent modulo p.
    fn modulo_prime(
        &mut self,
        demands: &[Demand],
        p: &Integer,
        factorer: &mut Factorer,
        control: &Control,
    ) -> Result<Vec<Class>, Undecided> {
        let torus = Torus::new(&self.trace, p.clone());
        let short_period = match () {
            _ if (&torus.trace - 2u32).complete().is_divisible(p) => 1,
            _ if (&torus.trace + 2u32).complete().is_divisible(p) => 2,
            _ if *p == 2 => 3,
            _ => 0,
        };
        if short_period > 0 {
            return Ok((0..short_period).map(|k| Class::new(k.into(), short_period.into())).collect());
        }
        let mut points = torus.on_line(&demands[0], control)?;
        points.retain(|point| demands.iter().all(|demand| demand.value(point).is_congruent(&demand.target, p)));
        if points.is_empty() {
            return Ok(Vec::new());
        }
        let logarithms = match self.logarithms.entry(p.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Logarithms::new(torus, factorer, control)?),
        };
        points.iter().filter_map(|point| logarithms.of(point, control).transpose()).collect()
    }
}

/// The same set, with each pair of classes that are the two halves of a coarser one replaced by that.
fn joined(mut classes: Vec<Class>) -> Vec<Class> {
    let mut index = 0;
    while let Some(Class { residue, modulus }) = classes.get(index) {
        let half = (modulus / 2u32).complete();
        let other = Class::new((residue + &half).complete(), modulus.clone());
        if modulus.is_even() && classes.contains(&other) {
            classes[index] = Class::new(other.residue.clone(), half);
            classes.retain(|class| *class != other);
            index = 0;
        } else {
            index += 1;
        }
    }
    classes
}

/// Refines classes k₀ + nj until each meets the demands throughout or not at all.
///
/// With zⁿ = 1 + Z, a demand is c₀ + c₁j + c₂·j(j − 1)/2 + … ≡ 0, where cᵢ is its value at z^k₀·Zⁱ. As Z is nilpotent
/// and quadratic, the later cᵢ are multiples of p·gcd(c₁, c₂). So the next digit of j is a root of a quadratic.
fn lift(
    torus: &Torus,
    demands: &[Demand],
    p: &Integer,
    starts: Vec<Class>,
    control: &Control,
) -> Result<Vec<Class>, Undecided> {
    struct Branch {
        class: Class,
        /// z to the residue, and z to the modulus.
        start: Power,
        step: Power,
    }
    let branch = |class: Class| Branch {
        start: torus.power(&Power::z(), &class.residue),
        step: torus.power(&Power::z(), &class.modulus),
        class,
    };
    let (mut pending, mut solved): (Vec<_>, _) = (starts.into_iter().map(branch).collect(), Vec::new());
    'branches: while let Some(Branch { class, start, step }) = pending.pop() {
        control.begin(Stage::DiscreteLog)?;
        let difference = Power { constant: (&step.constant - 1u32).complete(), linear: step.linear.clone() };
        let once = torus.times(&start, &difference);
        let twice = torus.times(&once, &difference);
        let mut digits = None;
        for demand in demands {
            let [c0, c1, c2] = [demand.value(&start) - &demand.target, demand.value(&once), demand.value(&twice)];
            let common = demand.modulus.gcd_ref(&c1).complete().gcd(&c2);
            if !c0.is_divisible(&common) {
                continue 'branches;
            }
            if common != demand.modulus && digits.is_none() {
                let doubled = Quadratic::new(&c2, c1 * 2 - &c2, c0 * 2).map(|c| (c / &common).complete());
                digits =
                    Some(if *p == 2 { vec![0.into(), 1.into()] } else { roots::modulo_prime(&doubled, p, control)? });
            }
        }
        let Some(digits) = digits else {
            solved.push(class);
            continue;
        };
        let (modulus, longer) = ((&class.modulus * p).complete(), torus.power(&step, p));
        pending.extend(digits.into_iter().map(|digit| Branch {
            start: torus.times(&start, &torus.power(&step, &digit)),
            step: longer.clone(),
            class: Class { residue: digit * &class.modulus + &class.residue, modulus: modulus.clone() },
        }));
    }
    Ok(solved)
}

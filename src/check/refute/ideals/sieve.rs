//! Which powers θᵏ take a point to one that is integral and meets the conditions on residues.
//!
//! Along a class of k, a form obeys a recurrence of order 3 that runs both ways. So modulo any number at which three values in
//! a condition agree, it is constant. A class is split, a prime at a time, until that rules it out or decides every condition.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::compact::Compact;
use super::plane::{AffineForm, Plane};
use crate::certificate::{Element, Ideals};
use crate::check::audit::Audit;
use crate::check::halt::{Halt, Logarithm};
use crate::check::math::claim::primitive;
use crate::check::math::{PrimePower, Quadratic};
use crate::check::period::period;
use crate::check::refute::jacobi::symbol;
use crate::check::refute::primes::Primes;
use crate::check::refute::roots::each_root;
use crate::problem::{Case, Congruence, Equation};

/// A class is not split into more parts than this where logarithms can serve.
const MOST_PARTS: u32 = 1 << 10;

pub struct Sieve<'a> {
    case: &'a Case,
    plane: &'a Plane,
    logarithms: &'a [BigInt],
    /// The residue of z modulo this decides all the tests.
    pub modulus: BigInt,
    theta: Element,
    /// The required ones first.
    tests: Vec<ClassTest>,
    locals: Vec<Local>,
    /// About the greatest k that a list reaches. It only guides the work.
    laps: Option<BigInt>,
}

/// The numerator of a condition must be in a class, or outside it.
struct ClassTest {
    condition: usize,
    class: Congruence,
    is_required: bool,
}

/// One prime ℓ of the [`sieve_modulus`].
struct Local {
    prime: BigInt,
    /// Of a multiple of the order of every unit modulo ℓ.
    factors: Vec<PrimePower>,
    /// Of θ modulo ℓ.
    order: BigInt,
}

enum Standing<'a> {
    Dead,
    /// Some test still varies modulo this prime.
    Varies(&'a Local, Option<&'a ClassTest>),
    Decided,
}

/// The square of a unit of norm 1 that is rational modulo this takes integer points to integer points, and keeps their
/// residues modulo the moduli, and under `coprime` modulo the constant term.
pub fn sieve_modulus(case: &Case, conductor: &BigInt, audit: &mut Audit) -> Result<BigInt, Halt> {
    let Equation { a, b, c, .. } = primitive(&case.equation);
    Ok(conductor * a.gcd(&b).gcd(&c) * period(case, audit)? * shared(case))
}

/// A multiple of any common divisor of x and y that matters.
fn shared(case: &Case) -> BigInt {
    if case.coprime { case.equation.f.abs() } else { BigInt::one() }
}

impl<'a> Sieve<'a> {
    /// Also gives the residue of the unit.
    pub fn new(
        case: &'a Case,
        plane: &'a Plane,
        unit: &Compact,
        proof: &'a Ideals,
        primes: Primes,
        laps: Option<BigInt>,
        audit: &mut Audit,
    ) -> Result<(Self, Element), Halt> {
        let (order, scale) = (&plane.order, &plane.denominator);
        let needed = 2 * sieve_modulus(case, &proof.conductor, audit)?;
        let modulus = scale * &needed;
        let residue = unit.modulo(&modulus, audit)?;
        let (theta, mut locals) = (order.times_modulo(&residue, &residue, &modulus), Vec::new());
        for PrimePower { prime, .. } in primes.factor(&needed, audit)? {
            audit.spend_gcd(prime.bits())?;
            let multiple = if prime.is_even() { 6.into() } else { 2 * (&prime - symbol(&order.discriminant, &prime)) };
            let (factors, mut least) = (primes.factor(&multiple, audit)?, multiple);
            for factor in &factors {
                while least.is_multiple_of(&factor.prime)
                    && order.power(&theta, &(&least / &factor.prime), &prime, audit)? == [BigInt::one(), BigInt::ZERO]
                {
                    least /= &factor.prime;
                }
            }
            locals.push(Local { prime, factors, order: least });
        }
        let mut tests = Vec::new();
        for (index, (_, condition)) in case.conditions().enumerate() {
            let excluded = condition.incongruent.iter().map(|class| (class, false));
            for (Congruence { residue, modulus }, is_required) in excluded.chain([(&condition.congruence, true)]) {
                tests.push(ClassTest {
                    condition: index,
                    class: Congruence { residue: residue * scale, modulus: modulus * scale },
                    is_required,
                });
            }
        }
        tests.sort_by_key(|test| !test.is_required);
        Ok((Sieve { case, plane, logarithms: &proof.logarithms, modulus, theta, tests, locals, laps }, residue))
    }

    /// Every prime that can divide the period of a unit's signs and residues.
    pub fn degrees(&self) -> impl Iterator<Item = &BigInt> {
        self.locals.iter().flat_map(|local| local.factors.iter().map(|factor| &factor.prime).chain([&local.prime]))
    }

    fn moved(&self, z: &Element, k: &BigInt, modulus: &BigInt, audit: &mut Audit) -> Result<Element, Halt> {
        let order = &self.plane.order;
        Ok(order.times_modulo(z, &order.power(&self.theta, k, modulus, audit)?, modulus))
    }

    pub fn admits(&self, seed: &Element, k: &BigInt, audit: &mut Audit) -> Result<bool, Halt> {
        audit.spend(12 * self.tests.len() as u64, self.modulus.bits())?;
        audit.spend_gcd(self.modulus.bits())?;
        Ok(self.plane.point(&self.moved(seed, k, &self.modulus, audit)?).is_some_and(|[x, y]| {
            self.case.conditions().all(|(form, condition)| condition.admits_residue(&form.at(&x, &y)))
                && x.gcd(&y).gcd(&shared(self.case)).is_one()
        }))
    }

    /// Calls `visit` on classes that hold every k for which seed·θᵏ passes the tests. Returns how many it ruled out.
    pub fn run(
        &self,
        seed: &Element,
        audit: &mut Audit,
        mut visit: impl FnMut(&Congruence, &mut Audit) -> Result<(), Halt>,
    ) -> Result<u64, Halt> {
        let (order, modulus) = (&self.plane.order, &self.modulus);
        // Each entry is a class, and the number of equal parts in which to take it.
        let (mut pending, mut dead) = (vec![(Congruence::default(), BigInt::one())], 0);
        while let Some((whole, parts)) = pending.pop() {
            audit.spend(u64::try_from(100 * &parts).unwrap_or(u64::MAX), 0)?;
            let mut class = Congruence { residue: whole.residue, modulus: &whole.modulus * &parts };
            let (next, step) = (
                order.power(&self.theta, &whole.modulus, modulus, audit)?,
                order.power(&self.theta, &class.modulus, modulus, audit)?,
            );
            let mut z = self.moved(seed, &class.residue, modulus, audit)?;
            while class.residue < class.modulus {
                audit.hold(pending.len() as u64, 4 * class.modulus.bits())?;
                match self.standing(&z, &step, class.modulus.is_odd(), audit)? {
                    Standing::Dead => dead += 1,
                    Standing::Decided => visit(&class, audit)?,
                    Standing::Varies(local, test) => {
                        let parts =
                            Some(&local.order / local.order.gcd(&class.modulus)).filter(|parts| !parts.is_one());
                        let has_few =
                            |most: &BigInt| self.laps.as_ref().is_some_and(|laps| *laps < &class.modulus * most);
                        let is_wide = parts.as_ref().is_some_and(|parts| *parts > MOST_PARTS.into())
                            && !has_few(&MOST_PARTS.into());
                        let pinned = test.filter(|_| is_wide).map(|test| self.pin(seed, local, test, audit));
                        let parts = parts.unwrap_or_else(|| local.prime.clone());
                        match pinned.transpose()?.flatten() {
                            Some(found) => {
                                pending.extend(found.iter().filter_map(|k| Some((class.meet(k)?, BigInt::one()))))
                            }
                            None if has_few(&parts) => visit(&class, audit)?,
                            None => pending.push((class.clone(), parts)),
                        }
                    }
                }
                z = order.times_modulo(&z, &next, modulus);
                class.residue += &whole.modulus;
            }
        }
        Ok(dead)
    }

    /// Of the points z·stepᵗ, where the step is a power of θ.
    fn standing(&self, z: &Element, step: &Element, is_odd: bool, audit: &mut Audit) -> Result<Standing<'_>, Halt> {
        let (Plane { order, denominator, .. }, modulus) = (self.plane, &self.modulus);
        audit.spend(60 + 30 * self.tests.len() as u64, 2 * modulus.bits().max(order.discriminant.bits()))?;
        let second = order.times_modulo(z, step, modulus);
        let three = [z, &second, &order.times_modulo(&second, step, modulus)];
        // The first value of a condition, and the greatest divisor of a modulus at which the condition is constant.
        let mut settled = |condition: usize, modulus: &BigInt| {
            audit.spend_gcd(modulus.bits())?;
            let [first, second, third] = three.map(|z| self.plane.numerator(condition, z));
            Ok((modulus.gcd(&((second - &first) % modulus)).gcd(&((third - &first) % modulus)), first))
        };
        let mut varying = Vec::new();
        for test @ ClassTest { condition, class, is_required } in &self.tests {
            let (constant, value) = settled(*condition, &class.modulus)?;
            let (may_meet, rest) = ((value - &class.residue).is_multiple_of(&constant), &class.modulus / constant);
            if if *is_required { !may_meet } else { may_meet && rest.is_one() } {
                return Ok(Standing::Dead);
            }
            // A list tests its few points one by one.
            if *is_required || (may_meet && self.laps.is_none()) {
                varying.push((rest, is_required.then_some(test)));
            }
        }
        if self.case.coprime {
            let whole = denominator * shared(self.case);
            let [(of_x, x), (of_y, y)] = [settled(0, &whole)?, settled(1, &whole)?];
            let constant = of_x.gcd(&of_y);
            if !denominator.is_multiple_of(&constant.gcd(&x).gcd(&y)) {
                return Ok(Standing::Dead);
            }
            varying.extend(self.laps.is_none().then(|| (whole / constant, None)));
        }
        let local = |(rest, test): (BigInt, _)| {
            // At any other prime of the denominator, the period is 2.
            let halves = || self.locals.iter().find(|local| is_odd && !rest.is_one() && local.prime.is_even());
            let own = self.locals.iter().find(|local| rest.is_multiple_of(&local.prime));
            Some(Standing::Varies(own.or_else(halves)?, test))
        };
        Ok(varying.into_iter().find_map(local).unwrap_or(Standing::Decided))
    }

    /// The classes of k that pass a required test modulo a prime, unless its line or the conic is degenerate there.
    ///
    /// The line meets the conic in at most two points. Each is seed·θᵏ for one class of k, or for none.
    fn pin(
        &self,
        seed: &Element,
        local: &Local,
        test: &ClassTest,
        audit: &mut Audit,
    ) -> Result<Option<Vec<Congruence>>, Halt> {
        let (Local { prime, order: period, .. }, order) = (local, &self.plane.order);
        let (AffineForm { form, offset }, norm) = (&self.plane.forms[test.condition], order.norm(seed));
        audit.spend_gcd(4 * self.modulus.bits())?;
        // The test varies modulo the prime and is not dead, so it is still a congruence modulo the prime after this.
        let common = form.p.gcd(&form.q).gcd(&test.class.modulus);
        let [p, q, value] = &[&form.p, &form.q, &(&test.class.residue - offset)].map(|part| part / &common);
        let start = match [p, q].map(|weight| weight.mod_floor(prime).modinv(prime)) {
            _ if norm.is_multiple_of(prime) => return Ok(None),
            [Some(inverse), _] => [value * inverse, BigInt::ZERO],
            [_, Some(inverse)] => [BigInt::ZERO, value * inverse],
            _ => return Ok(None),
        };
        let at = |s: &BigInt| [&start[0] - q * s, &start[1] + p * s].map(|part| part.mod_floor(prime));
        let (a, c) = (order.norm(&[-q, p.clone()]), order.norm(&start) - &norm);
        let along = Quadratic { b: order.norm(&at(&BigInt::one())) - norm - &a - &c, a, c };
        if along.a.is_multiple_of(prime) && along.b.is_multiple_of(prime) {
            return Ok(None);
        }
        let (mut found, lap) = (Vec::new(), order.power(seed, period, prime, audit)?);
        each_root(&along, &[PrimePower { prime: prime.clone(), exponent: 1 }], audit, |s, audit| {
            let goal = at(&s.residue);
            if order.power(&goal, period, prime, audit)? != lap {
                return Ok(());
            }
            for k in self.logarithms {
                if self.moved(seed, k, prime, audit)? == goal {
                    found.push(Congruence::new(k, period.clone()));
                    return Ok(());
                }
            }
            let terms = [seed.clone(), self.moved(seed, &BigInt::one(), prime, audit)?];
            let trace = &self.theta[0] + &order.conjugate(&self.theta)[0];
            Err(audit.lack(Logarithm { prime: prime.clone(), trace, terms, goal }))
        })?;
        Ok(Some(found))
    }
}

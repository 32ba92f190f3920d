//! Discrete logarithms to the base z among the elements of norm 1 modulo a prime.
//!
//! Sources: S. Pohlig and M. Hellman, *An improved algorithm for computing logarithms over GF(p) and its cryptographic
//! significance* (1978); D. Shanks, *Class number, a theory of factorization, and genera* (1971).

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::field::{self, Indices};
use super::rho;
use super::torus::{Power, Torus};
use crate::arith::class::Class;
use crate::arith::factor::{Factorer, PrimePower};
use crate::arith::modular::quotient;
use crate::arith::quadratic::Quadratic;
use crate::arith::roots;
use crate::control::{Cause, Control, Effort, Stage, Undecided};

/// Up to this prime order a table of baby steps beats the random walk.
const TABLE_ORDER: u64 = 1 << 22;

pub struct Logarithms {
    torus: Torus,
    /// The order of z, and its factors.
    order: Integer,
    factors: Vec<PrimePower>,
    /// Logarithms in the subgroups of prime order. The solutions ±α and their conjugates all ask for the same ones.
    known: HashMap<Power, Integer>,
    /// What index calculus has found, for each prime order.
    indices: HashMap<Integer, Indices>,
}

impl Logarithms {
    /// The modulus of `torus` is an odd prime that does not divide τ² − 4, so the group is cyclic of order p ∓ 1.
    pub fn new(torus: Torus, factorer: &mut Factorer, control: &Control) -> Result<Self, Undecided> {
        let mut order =
            (&torus.modulus - (torus.trace.square_ref().complete() - 4u32).jacobi(&torus.modulus)).complete();
        let mut factors = factorer.factor(&order, control)?;
        control.begin(Stage::DiscreteLog)?;
        for factor in &mut factors {
            control.poll()?;
            while factor.exponent > 0 && torus.power(&Power::z(), &(&order / &factor.prime).complete()) == Power::one()
            {
                order /= &factor.prime;
                factor.exponent -= 1;
            }
        }
        Ok(Logarithms { torus, order, factors, known: HashMap::new(), indices: HashMap::new() })
    }

    /// The k with zᵏ = `target`, if there are any.
    pub fn of(&mut self, target: &Power, control: &Control) -> Result<Option<Class>, Undecided> {
        control.begin(Stage::DiscreteLog)?;
        if self.torus.power(target, &self.order) != Power::one() {
            return Ok(None);
        }
        let mut class = Class::everything();
        for PrimePower { prime, exponent } in self.factors.clone() {
            let mut local = Class::everything();
            for place in 1..=exponent {
                control.poll()?;
                let rest =
                    self.torus.times(target, &self.torus.conjugate(&self.torus.power(&Power::z(), &local.residue)));
                let projected = self.torus.power(&rest, &(&self.order / (&prime).pow(place).complete()));
                local.residue += self.digit(projected, &prime, control)? * &local.modulus;
                local.modulus *= &prime;
            }
            class = class.meet(&local).ok_or_else(|| control.internal("coprime classes do not meet"))?;
        }
        Ok(Some(class))
    }

    /// The logarithm of `target` to the base z^(order/q), which has prime order q.
    fn digit(&mut self, target: Power, q: &Integer, control: &Control) -> Result<Integer, Undecided> {
        let torus = &self.torus;
        let base = torus.power(&Power::z(), &(&self.order / q).complete());
        if let Some(known) = self.known.get(&target) {
            return Ok(known.clone());
        }
        // Conductors and small solutions ask for small logarithms, in subgroups of any size.
        let reach = q.to_u64().filter(|&order| order <= TABLE_ORDER).map_or(32, |order| order.isqrt() + 1);
        let logarithm = match baby_giant(torus, &base, &target, reach) {
            Some(small) => rug::ops::RemRounding::rem_euc(Integer::from(small), q),
            None => self.long_digit(&base, &target, q, control)?,
        };
        self.known.insert(self.torus.conjugate(&target), (q - &logarithm).complete() % q);
        self.known.insert(target, logarithm.clone());
        Ok(logarithm)
    }

    /// By a random walk, or by index calculus where z lies in the prime field, whichever is the quicker.
    fn long_digit(
        &mut self,
        base: &Power,
        target: &Power,
        q: &Integer,
        control: &Control,
    ) -> Result<Integer, Undecided> {
        let (torus, p) = (&self.torus, &self.torus.modulus);
        let root = roots::modulo_prime(&Quadratic::new(1, -&torus.trace, 1), p, control)?.pop();
        let sieving = field::effort(p).filter(|_| root.is_some()).unwrap_or(Effort::UNLIMITED);
        let order = q.to_u64().filter(|&order| order.leading_zeros() > 0 && rho::effort(p, order) < sieving);
        control.begin(Stage::DiscreteLog)?;
        if let Some(order) = order {
            control.afford(rho::effort(p, order))?;
            return Ok(rho::logarithm(torus, base, target, order, control)?.into());
        }
        let Some(root) = root.filter(|_| sieving < Effort::UNLIMITED) else {
            let digits = q.to_string().len();
            let what = format!("a congruence needs a logarithm in a group whose prime order has {digits} digits");
            return Err(control.stop(Cause::OutOfReach(what)));
        };
        control.afford(sieving)?;
        let power = q.pow((p - 1u32).complete().remove_factor(q).1).complete();
        let indices = match self.indices.entry(q.clone()) {
            Entry::Occupied(known) => known.into_mut(),
            Entry::Vacant(place) => place.insert(Indices::new(p, q, &power, control)?),
        };
        let index = |value: &Power| {
            Ok(indices.of(&((&value.linear * &root).complete() + &value.constant), control)? * q / &power)
        };
        quotient(index(target)?, &index(base)?, q)
            .filter(|logarithm| torus.power(base, logarithm) == *target)
            .ok_or_else(|| control.internal("index calculus gave a wrong logarithm"))
    }
}

/// The logarithm, if it is less than `reach`² away from zero.
fn baby_giant(torus: &Torus, base: &Power, target: &Power, reach: u64) -> Option<i64> {
    if *target == Power::one() {
        return Some(0);
    }
    let powers = |start: Power, step: Power| {
        std::iter::successors(Some(start), move |power| Some(torus.times(power, &step))).take(reach as usize)
    };
    let table: HashMap<Power, i64> = powers(Power::one(), base.clone()).zip(0..).collect();
    let giant = torus.conjugate(&torus.power(base, &reach.into()));
    [(target.clone(), 1), (torus.conjugate(target), -1)].into_iter().find_map(|(start, sign)| {
        powers(start, giant.clone())
            .zip(0..)
            .find_map(|(power, laps)| Some(sign * (laps * reach as i64 + table.get(&power)?)))
    })
}

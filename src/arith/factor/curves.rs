//! The searches whose time depends on the factor, and not on the number: rho, p − 1 and elliptic curves.
//!
//! Sources: R. P. Brent, *An improved Monte Carlo factorization algorithm* (1980); J. M. Pollard, *Theorems on
//! factorization and primality testing* (1974); H. W. Lenstra, *Factoring integers with elliptic curves* (1987);
//! P. L. Montgomery, *Speeding the Pollard and elliptic curve methods of factorization* (1987).

use num_integer::Integer as _;
use rayon::prelude::*;
use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::arith::modular::{long_power, quotient};
use crate::arith::residues::{Montgomery, Plain, Residues};
use crate::control::{Control, Effort, Undecided};

/// The steps of rho that open the first round. They find most factors of up to seven digits.
const RHO_STEPS: u32 = 1 << 12;
/// A curve succeeds if its order has one prime up to this many times the bound on the others.
const SECOND_STAGE: usize = 100;
/// p − 1 costs so little that its bound can be this many times that of a curve.
const MINUS_ONE: usize = 30;
/// From this round on the bounds stay as they are, for the sake of memory.
const LAST_GROWING_ROUND: u32 = 16;

/// A batch of curves with one bound. Each round costs three times the last, and finds factors two digits longer.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Round(pub u32);

impl Round {
    fn bound(self) -> usize {
        150 << self.0.min(LAST_GROWING_ROUND)
    }

    fn curves(self) -> u32 {
        (4.0 * 1.5f64.powi(self.0.min(LAST_GROWING_ROUND) as i32)) as u32
    }

    pub fn effort(self, bits: u32) -> Effort {
        Effort::of_product(bits).times(32.0 * self.bound() as f64 * f64::from(self.curves() + 2))
    }

    /// A proper divisor of an odd composite, if one turns up. It does not depend on the number of threads.
    pub fn run(self, n: &Integer, control: &Control) -> Result<Option<Integer>, Undecided> {
        match n.significant_bits() {
            bits if bits <= Montgomery::<2>::BITS => self.search(&Montgomery::<2>::new(n), control),
            bits if bits <= Montgomery::<3>::BITS => self.search(&Montgomery::<3>::new(n), control),
            bits if bits <= Montgomery::<4>::BITS => self.search(&Montgomery::<4>::new(n), control),
            bits if bits <= Montgomery::<5>::BITS => self.search(&Montgomery::<5>::new(n), control),
            bits if bits <= Montgomery::<6>::BITS => self.search(&Montgomery::<6>::new(n), control),
            bits if bits <= Montgomery::<8>::BITS => self.search(&Montgomery::<8>::new(n), control),
            _ => self.search(&Plain(n.clone()), control),
        }
    }

    fn search<R: Residues>(self, ring: &R, control: &Control) -> Result<Option<Integer>, Undecided> {
        let n = ring.modulus();
        let early = if self.0 == 0 { rho(ring, control)? } else { minus_one(n, MINUS_ONE * self.bound(), control)? };
        if early.is_some() {
            return Ok(early);
        }
        let plan = Plan::new(self.bound(), control)?;
        let attempt = |index| plan.curve(ring, (u64::from(self.0 + 1) << 20) + u64::from(index), control).transpose();
        match control.threads() > 1 && self.effort(n.significant_bits()) > Effort(0.05) {
            true => (0..self.curves()).into_par_iter().by_uniform_blocks(2 * control.threads()).find_map_first(attempt),
            false => (0..self.curves()).find_map(attempt),
        }
        .transpose()
    }
}

fn proper_divisor(value: Integer, n: &Integer) -> Option<Integer> {
    Some(value.gcd(n)).filter(|divisor| *divisor != 1 && divisor != n)
}

fn rho<R: Residues>(ring: &R, control: &Control) -> Result<Option<Integer>, Undecided> {
    let one = ring.of(Integer::ONE);
    let (mut walker, mut anchor, mut product) = (ring.of(&2.into()), one.clone(), one.clone());
    for step in 1..=RHO_STEPS {
        walker = ring.plus(&ring.times(&walker, &walker), &one);
        product = ring.times(&product, &ring.minus(&walker, &anchor));
        if step.is_power_of_two() {
            anchor = walker.clone();
        }
        if step.is_power_of_two() || step % 256 == 0 {
            control.poll()?;
            if let Some(divisor) = proper_divisor(ring.integer(&product), ring.modulus()) {
                return Ok(Some(divisor));
            }
        }
    }
    Ok(None)
}

/// The prime powers up to a bound, multiplied together a few dozen at a time.
fn multipliers(bound: usize) -> impl Iterator<Item = Integer> {
    let mut powers = primal::Primes::all().take_while(move |&p| p <= bound).map(move |p| p.pow(bound.ilog(p)) as u64);
    std::iter::from_fn(move || {
        Some(powers.by_ref().take(64).map(Integer::from).product()).filter(|product| *product != 1)
    })
}

fn minus_one(n: &Integer, bound: usize, control: &Control) -> Result<Option<Integer>, Undecided> {
    let mut value = Integer::from(3);
    for multiplier in multipliers(bound) {
        control.poll()?;
        value = long_power(&value, &multiplier, n, control)?;
        if let Some(divisor) = proper_divisor((&value - 1u32).complete(), n) {
            return Ok(Some(divisor));
        }
    }
    Ok(None)
}

/// What the curves of a round share.
struct Plan {
    multipliers: Vec<Integer>,
    /// Each prime of the second stage is a multiple of this, plus or minus a baby step.
    wheel: usize,
    /// For each multiple from the first on, a bit for each baby step that is needed there.
    needed: Vec<[u64; 4]>,
}

impl Plan {
    fn new(bound: usize, control: &Control) -> Result<Self, Undecided> {
        let (wheel, last) = (if bound < 4000 { 210 } else { 2310 }, bound * SECOND_STAGE);
        control.reserve(last / wheel + bound / 100, 32)?;
        let (mut needed, mut places) = (vec![[0; 4]; last / wheel + 1], vec![0; wheel / 2]);
        baby_steps(wheel).enumerate().for_each(|(place, step)| places[step] = place);
        for (count, p) in primal::Primes::all().skip_while(|&p| p <= bound).take_while(|&p| p <= last).enumerate() {
            let multiple = (p + wheel / 2) / wheel;
            let place = places[p.abs_diff(multiple * wheel)];
            needed[multiple - 1][place / 64] |= 1 << (place % 64);
            if count % (1 << 16) == 0 {
                control.poll()?;
            }
        }
        Ok(Plan { multipliers: multipliers(bound).collect(), wheel, needed })
    }

    /// Tries Suyama's curve with the parameter σ, whose order is a multiple of 12.
    fn curve<R: Residues>(&self, ring: &R, sigma: u64, control: &Control) -> Result<Option<Integer>, Undecided> {
        let (n, u, v) = (ring.modulus(), Integer::from(sigma).square() - 5u32, Integer::from(sigma) * 4u32);
        let (x, z) = ((&u).pow(3).complete(), (&v).pow(3).complete());
        let (numerator, denominator) = ((&v - &u).complete().pow(3) * (u * 3u32 + &v), v * &x * 16u32);
        let Some(shape) = quotient(numerator, &denominator, n) else { return Ok(proper_divisor(denominator, n)) };
        let (curve, mut point) = (MontgomeryCurve { ring, shape: ring.of(&shape) }, [ring.of(&x), ring.of(&z)]);
        let divisor = |value: &R::Value| proper_divisor(ring.integer(value), n);
        for multiplier in &self.multipliers {
            control.poll()?;
            let Some(x) = curve.abscissa(&point) else { return Ok(divisor(&point[1])) };
            point = curve.multiple(&x, multiplier);
        }
        let Some(x) = curve.abscissa(&point) else { return Ok(divisor(&point[1])) };

        let (twice, mut odd, mut babies) = (curve.doubled(&point), [point.clone(), point], Vec::new());
        for step in (1..self.wheel / 2).step_by(2) {
            if step.gcd(&self.wheel) == 1 {
                let Some(baby) = curve.abscissa(&odd[1]) else { return Ok(divisor(&odd[1][1])) };
                babies.push(baby);
            }
            odd = [odd[1].clone(), curve.sum(&odd[1], &twice, &odd[0])];
        }
        // Where a giant and a baby step agree modulo p, their sum or difference is a multiple of the order.
        let stride = curve.multiple(&x, &self.wheel.into());
        let (mut giants, mut product) = ([stride.clone(), curve.doubled(&stride)], ring.of(Integer::ONE));
        for needed in &self.needed {
            control.poll()?;
            let [[x, z], following] = &giants;
            for (mut bits, babies) in needed.iter().copied().zip(babies.chunks(64)) {
                while bits != 0 {
                    product =
                        ring.times(&product, &ring.minus(x, &ring.times(&babies[bits.trailing_zeros() as usize], z)));
                    bits &= bits - 1;
                }
            }
            giants = [following.clone(), curve.sum(following, &stride, &giants[0])];
        }
        Ok(divisor(&product))
    }
}

fn baby_steps(wheel: usize) -> impl Iterator<Item = usize> {
    (1..wheel / 2).filter(move |step| step.gcd(&wheel) == 1)
}

/// By² = x³ + Ax² + x, where `shape` is (A + 2)/4.
struct MontgomeryCurve<'a, R: Residues> {
    ring: &'a R,
    shape: R::Value,
}

/// (X : Z), which stands for a point and its negative.
type Point<R> = [<R as Residues>::Value; 2];

impl<R: Residues> MontgomeryCurve<'_, R> {
    fn abscissa(&self, [x, z]: &Point<R>) -> Option<R::Value> {
        Some(self.ring.times(x, &self.ring.inverse(z)?))
    }

    fn square(&self, value: R::Value) -> R::Value {
        self.ring.times(&value, &value)
    }

    fn doubled(&self, [x, z]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (outer, inner) = (self.square(ring.plus(x, z)), self.square(ring.minus(x, z)));
        let gap = ring.minus(&outer, &inner);
        [ring.times(&outer, &inner), ring.times(&gap, &ring.plus(&inner, &ring.times(&self.shape, &gap)))]
    }

    /// The sum of two points, but for the factors Z and X of their difference.
    fn unscaled_sum(&self, [x, z]: &Point<R>, [u, w]: &Point<R>) -> Point<R> {
        let ring = self.ring;
        let (first, second) =
            (ring.times(&ring.minus(x, z), &ring.plus(u, w)), ring.times(&ring.plus(x, z), &ring.minus(u, w)));
        [self.square(ring.plus(&first, &second)), self.square(ring.minus(&first, &second))]
    }

    fn sum(&self, one: &Point<R>, other: &Point<R>, difference: &Point<R>) -> Point<R> {
        let [x, z] = self.unscaled_sum(one, other);
        [self.ring.times(&x, &difference[1]), self.ring.times(&z, &difference[0])]
    }

    /// A positive multiple of the point with abscissa x, by Montgomery's ladder.
    fn multiple(&self, x: &R::Value, k: &Integer) -> Point<R> {
        let point = [x.clone(), self.ring.of(Integer::ONE)];
        let mut rungs = [point.clone(), self.doubled(&point)];
        for bit in (0..k.significant_bits() - 1).rev() {
            let ([top, bottom], high) = (self.unscaled_sum(&rungs[0], &rungs[1]), usize::from(k.get_bit(bit)));
            rungs[1 - high] = [top, self.ring.times(&bottom, x)];
            rungs[high] = self.doubled(&rungs[high]);
        }
        let [multiple, _] = rungs;
        multiple
    }
}

//! The class group of a small order, from all its reduced forms in machine words. This assumes nothing.
//!
//! Every class has a form whose a is at most √(|Δ|/3), so the forms whose a is a prime power up to there generate the group.
//! Each that lies outside the classes so far multiplies them by its powers. A class is a cycle of reduced forms, and in an
//! imaginary order a cycle of one.
//!
//! Source: H. Cohen, *A course in computational algebraic number theory* (1993), § 5.3 to § 5.7.

use std::collections::HashMap;

use foldhash::fast::FixedState;
use num_integer::Integer as _;
use rug::Integer;

use crate::arith::machine::{inverse_times_gcd, jacobi, square_root};
use crate::arith::primes_up_to;
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Form, Presentation};

/// The coefficients of a reduced form then fit 24 bits.
pub const LARGEST_BITS: u32 = 47;
/// A form in a table that has just grown, and in the list of classes.
const BYTES_PER_FORM: usize = 80;

#[derive(Clone, Copy)]
struct Word {
    a: i64,
    b: i64,
    c: i64,
}

struct Count {
    discriminant: i64,
    /// ⌊√|Δ|⌋.
    root: i64,
    /// A form of each class so far. Its place has the exponents of the generators as digits, the first one's last.
    classes: Vec<Word>,
    /// For each reduced form, the place of its class.
    places: HashMap<u64, u32, FixedState>,
    /// The powers of the generators that the earlier ones generate.
    powers: Vec<usize>,
    presentation: Presentation,
}

/// The group, and roughly the regulator of a real order.
pub fn classes(discriminant: i64, control: &Control) -> Result<(Presentation, f64), Undecided> {
    let (root, (classes, powers, presentation)) = (discriminant.abs().isqrt(), Default::default());
    control.begin(Stage::CountingForms)?;
    control.reserve(root as usize / 2, BYTES_PER_FORM)?;
    let places = HashMap::with_capacity_and_hasher(root as usize / 2, FixedState::default());
    let mut count = Count { discriminant, root, classes, places, powers, presentation };
    let principal = count.reduced(count.form(1, discriminant & 1));
    count.add_class(principal);
    let bound = (discriminant.abs() / if discriminant < 0 { 3 } else { 4 }).isqrt();
    for p in primes_up_to(bound as u32).map(i64::from) {
        for form in count.forms_of_prime(p, bound) {
            count.include(form, control)?;
        }
    }
    let regulator = count.regulator(principal);
    Ok((count.presentation, regulator))
}

impl Word {
    /// A form and the one with the signs of a and c changed have the same.
    fn key(self) -> u64 {
        self.a.unsigned_abs() << 32 | u64::from(self.b as u32)
    }
}

impl Count {
    fn form(&self, a: i64, b: i64) -> Word {
        Word { a, b, c: (b * b - self.discriminant) / (4 * a) }
    }

    /// The form that [`crate::forms::Order::prime_form`] gives. A prime of the conductor has instead all the primitive
    /// forms whose a is a power of it.
    fn forms_of_prime(&self, p: i64, bound: i64) -> Vec<Word> {
        let (discriminant, residue) = (self.discriminant, self.discriminant.rem_euclid(p));
        if discriminant % (p * p) == 0 && (p != 2 || discriminant.rem_euclid(16) <= 4) {
            let powers = std::iter::successors(Some(p * p), |a| a.checked_mul(p)).take_while(|&a| a <= bound);
            let pairs = powers.flat_map(|a| (0..=a).step_by(p as usize).map(move |b| (a, b)));
            let forms = pairs.filter(|(a, b)| (b * b - discriminant) % (4 * a) == 0).map(|(a, b)| self.form(a, b));
            return forms.filter(|form| form.c % p != 0).collect();
        }
        let b = match (p, residue) {
            (2, _) if discriminant.rem_euclid(8) == 5 => return Vec::new(),
            (2, _) => (discriminant.rem_euclid(8) + 1) / 2,
            (_, 0) => p * (discriminant & 1),
            _ if jacobi(residue, p as u64) < 0 => return Vec::new(),
            _ => {
                let root = square_root(residue as u64, p as u64) as i64;
                let root = root.min(p - root);
                root + p * ((root ^ discriminant) & 1)
            }
        };
        vec![self.form(p, b)]
    }

    fn include(&mut self, generator: Word, control: &Control) -> Result<(), Undecided> {
        let (known, mut form) = (self.classes.len(), self.reduced(generator));
        let mut place = loop {
            if let Some(&place) = self.places.get(&form.key()) {
                break place as usize;
            }
            // The classes so far times one more power. The first of these is that power itself.
            for _ in 0..known {
                self.add_class(form);
                form = self.product(generator, self.classes[self.classes.len() - known]);
                if self.classes.len().is_multiple_of(1024) {
                    control.report(Stage::CountingForms, self.places.len() as u64, None)?;
                    control.reserve(self.places.len(), BYTES_PER_FORM)?;
                }
            }
        };
        if self.classes.len() > known {
            let digit = |power: &usize| {
                let digit;
                (place, digit) = place.div_rem(power);
                -Integer::from(digit)
            };
            let power = self.classes.len() / known;
            let relation = self.powers.iter().map(digit).chain([power.into()]).collect();
            self.presentation.add(Form::new(generator.a, generator.b, generator.c), relation);
            self.powers.push(power);
        }
        Ok(())
    }

    fn add_class(&mut self, mut form: Word) {
        let place = self.classes.len() as u32;
        self.classes.push(if form.a < 0 { Word { a: -form.a, b: form.b, c: -form.c } } else { form });
        while self.places.insert(form.key(), place).is_none() && self.discriminant > 0 {
            form = self.step(form);
        }
    }

    fn regulator(&self, mut form: Word) -> f64 {
        let (root, mut log, mut product) = ((self.discriminant as f64).sqrt(), 0.0, 1f64);
        while self.discriminant > 0 && (product == 1.0 && log == 0.0 || form.a.abs() != 1) {
            if product > 1e280 {
                (log, product) = (log + product.ln(), 1.0);
            }
            product *= (form.b as f64 + root) / (2 * form.a.abs()) as f64;
            form = self.step(form);
        }
        log + product.ln()
    }

    /// To the neighbour that [`crate::forms::Order::reducing_shift`] chooses.
    fn step(&self, Word { a, b, c }: Word) -> Word {
        let top = if self.discriminant > 0 { self.root.max(c.abs()) } else { c };
        let shift = (top + b).div_euclid(2 * c.abs()) * c.signum();
        Word { a: c, b: 2 * c * shift - b, c: a + shift * (c * shift - b) }
    }

    fn reduced(&self, mut form: Word) -> Word {
        let is_reduced = |Word { a, b, c }| match self.discriminant > 0 {
            true => (a < 0) != (c < 0) && (a + c).abs() < b,
            false => -a < b && b <= a && (a < c || (a == c && b >= 0)),
        };
        while !is_reduced(form) {
            form = self.step(form);
        }
        form
    }

    /// As [`Form::compose`], for positive first coefficients.
    fn product(&self, first: Word, second: Word) -> Word {
        let (mean, residue) = ((first.b + second.b) / 2, second.a % first.a);
        let (m, offset) = match inverse_times_gcd(residue, first.a) {
            (1, inverse) => (1, inverse * (mean - second.b)),
            (common, inverse) => {
                let bezout = common.extended_gcd(&mean);
                (bezout.gcd, bezout.x * inverse % first.a * (mean - second.b) - bezout.y * (second.c % first.a))
            }
        };
        let (a1, a2) = if m == 1 { (first.a, second.a) } else { (first.a / m, second.a / m) };
        let offset = offset.rem_euclid(a1);
        let middle = second.b + offset * a2;
        let c = match offset.checked_mul(middle).and_then(|product| product.checked_add(m * second.c)) {
            Some(short) => short / a1,
            None => ((i128::from(offset) * i128::from(middle) + i128::from(m * second.c)) / i128::from(a1)) as i64,
        };
        self.reduced(Word { a: a1 * a2, b: middle + offset * a2, c })
    }
}

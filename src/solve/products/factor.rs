//! Representations of numbers by forms, which multiply as the numbers do.
//!
//! Source: C. F. Gauss, *Disquisitiones arithmeticae* (1801), §§ 234–244, on composition.

use std::cmp::Ordering;

use rug::ops::Pow;
use rug::{Complete, Integer};

use crate::arith::dot;
use crate::arith::factor::PrimePower;
use crate::control::{Control, Undecided};
use crate::forms::{Form, Matrix, RealOrder};
use crate::solve::ideals;

pub type Vector = [Integer; 2];

/// The number form(vector).
#[derive(Clone, Debug)]
pub struct Factor {
    pub form: Form,
    pub vector: Vector,
}

/// The forms of one discriminant.
#[derive(Clone)]
pub enum Algebra {
    /// Only the form uv.
    Split,
    /// The positive forms of a negative discriminant.
    Definite(Integer),
    Indefinite(RealOrder),
}

impl Algebra {
    /// 1, or −1.
    pub fn unit(&self, sign: i32) -> Factor {
        let (form, second) = match self {
            Algebra::Split => (Form::new(0, 1, 0), sign),
            Algebra::Definite(discriminant) => {
                (Form::with_discriminant(1.into(), discriminant.is_odd().into(), discriminant), 0)
            }
            Algebra::Indefinite(order) => {
                (Form::with_discriminant(sign.into(), order.principal().b, &order.discriminant), 0)
            }
        };
        Factor { form, vector: [1.into(), second.into()] }
    }

    pub fn conjugate(&self, Factor { form, vector: [u, v] }: &Factor) -> Factor {
        match self {
            Algebra::Split => Factor { form: form.clone(), vector: [v.clone(), u.clone()] },
            _ => Factor { form: form.conjugate(), vector: [u.clone(), -v.clone()] },
        }
    }

    /// A reduced form G and a matrix K with G(Kw) = n·form(w), where n is the number that `by` stands for.
    pub fn multiplier(&self, by: &Factor, form: &Form) -> (Form, Matrix) {
        let [u, v] = &by.vector;
        let discriminant = match self {
            Algebra::Split => return (form.clone(), Matrix::new(u, 0, 0, v)),
            Algebra::Definite(discriminant) | Algebra::Indefinite(RealOrder { discriminant, .. }) => discriminant,
        };
        // A vector is the element (s + v√Δ)/2 of its form's ideal, with s = 2au + bv.
        let ((product, common), s) =
            (by.form.compose(form, discriminant), dot(&by.form.a, u, &by.form.b, v) + &by.form.a * u);
        let image = |other_s: &Integer, other_v: &Integer| {
            let second = dot(&s, other_v, other_s, v) / &common / 2u32;
            let trace = dot(&s, other_s, &(v * other_v).complete(), discriminant) / &common / 2u32;
            [(trace - &product.b * &second) / &product.a / 2u32, second]
        };
        let ([p, r], [q, s]) = (image(&(&form.a * 2u32).complete(), &Integer::ZERO), image(&form.b, Integer::ONE));
        let (reduced, reduction) = match self {
            Algebra::Indefinite(order) => order.reduce(&product),
            _ => product.reduce_definite(),
        };
        (reduced, reduction.adjugate().times(&Matrix { p, q, r, s }))
    }

    /// The product, with a reduced form and a short vector.
    pub fn times(&self, left: &Factor, Factor { form, vector: [u, v] }: &Factor) -> Factor {
        let (form, matrix) = self.multiplier(left, form);
        let mut product = Factor { form, vector: matrix.apply(u, v) };
        if let Algebra::Indefinite(order) = self {
            for _ in 0..2 {
                while let Some(next) = Some(product.clone().stepped(order)).filter(|next| next.is_shorter(&product)) {
                    product = next;
                }
                product = product.mirrored();
            }
        }
        product
    }

    /// One factor for each ideal whose norm is this prime power. The order must be maximal at the prime.
    pub fn choices(
        &self,
        PrimePower { prime, exponent }: &PrimePower,
        control: &Control,
    ) -> Result<Vec<Factor>, Undecided> {
        control.reserve(*exponent as usize, 200 + (exponent * prime.significant_bits() / 8) as usize)?;
        let (one, power) = (self.unit(1), |exponent: u32| prime.pow(exponent).complete());
        if let Algebra::Split = self {
            return Ok((0..=*exponent)
                .map(|k| Factor { vector: [k, exponent - k].map(power), ..one.clone() })
                .collect());
        }
        // Each is a power of a prime ideal or of its conjugate, times a power of the prime itself.
        let primes = ideals::above(&one.form.discriminant(), prime, control)?;
        let splits = primes.len() == 2;
        let highest = if splits { *exponent } else { primes.len() as u32 };
        let base = primes.into_iter().next().map(|form| self.times(&Factor { form, ..one.clone() }, &one));
        let (mut choices, mut ideal) = (Vec::new(), one);
        for k in 0..=highest {
            control.poll()?;
            if (exponent - k) % 2 == 0 {
                let scale = power((exponent - k) / 2);
                let scaled =
                    Factor { vector: ideal.vector.clone().map(|entry| entry * &scale), form: ideal.form.clone() };
                choices.extend((splits && k > 0).then(|| self.conjugate(&scaled)));
                choices.push(scaled);
            }
            ideal = base.iter().filter(|_| k < highest).fold(ideal, |ideal, base| self.times(base, &ideal));
        }
        Ok(choices)
    }

    /// Calls `visit` on the factor times each unit, but on only one of each opposite pair. The vectors of one form then
    /// span less than half a turn. Where the units are endless, it goes as far as vectors of `bits` bits.
    pub fn each_associate(
        &self,
        factor: Factor,
        bits: u32,
        control: &Control,
        mut visit: impl FnMut(&Factor),
    ) -> Result<(), Undecided> {
        match self {
            Algebra::Split => visit(&factor),
            Algebra::Definite(_) => {
                let vectors =
                    automorphs(&factor.form).into_iter().map(|turn| turn.apply(&factor.vector[0], &factor.vector[1]));
                let upper = vectors.filter(|[u, v]| v.is_positive() || (v.is_zero() && u.is_positive()));
                upper.for_each(|vector| visit(&Factor { form: factor.form.clone(), vector }));
            }
            Algebra::Indefinite(order) => {
                let is_end = |factor: &Factor| factor.is_growing() && factor.vector[0].significant_bits() > bits;
                let mut factor = factor.mirrored();
                while !is_end(&factor) {
                    control.poll()?;
                    factor = factor.stepped(order);
                }
                factor = factor.mirrored();
                while !is_end(&factor) {
                    control.poll()?;
                    visit(&factor);
                    factor = factor.stepped(order);
                }
            }
        }
        Ok(())
    }

    /// The vector or its negative, whichever lies on the branch that is kept.
    pub fn oriented(&self, Factor { form, vector: [u, v] }: &Factor) -> Vector {
        let is_opposite = matches!(self, Algebra::Indefinite(order) if order.flips_sign(form, u, v));
        [u, v].map(|entry| if is_opposite { -entry.clone() } else { entry.clone() })
    }
}

impl Factor {
    /// The same number at the right neighbour of its reduced form.
    fn stepped(mut self, order: &RealOrder) -> Factor {
        let ([u, v], shift) = (self.vector, order.shift(&self.form));
        self.form.step(&shift);
        Factor { form: self.form, vector: [v + &shift * &u, -u] }
    }

    /// With the variables exchanged, which turns the cycle round.
    fn mirrored(self) -> Factor {
        let Factor { form: Form { a, b, c }, vector: [u, v] } = self;
        Factor { form: Form { a: c, b, c: a }, vector: [v, u] }
    }

    fn is_shorter(&self, previous: &Factor) -> bool {
        self.vector[0].cmp_abs(&previous.vector[1]).is_lt()
    }

    fn is_growing(&self) -> bool {
        is_growing(self.form.c.is_negative(), self.vector.each_ref().map(Integer::cmp0))
    }
}

/// Whether a step along a cycle adds the sizes of two entries with these signs. Since the shifts alternate in sign, every later one
/// then does so too.
pub fn is_growing(shift_is_negative: bool, [u, v]: [Ordering; 2]) -> bool {
    u.is_ne() && (v.is_eq() || (u != v) == shift_is_negative)
}

/// The matrices of determinant 1 that fix a reduced primitive definite form.
fn automorphs(reduced: &Form) -> Vec<Matrix> {
    let rotation = match reduced.discriminant().to_i8() {
        Some(-3) => Matrix::new(0, -1, 1, 1),
        Some(-4) => Matrix::new(0, -1, 1, 0),
        _ => Matrix::new(Integer::NEG_ONE, 0, 0, Integer::NEG_ONE),
    };
    let next = |last: &Matrix| Some(last.times(&rotation)).filter(|next| *next != Matrix::identity());
    std::iter::successors(Some(Matrix::identity()), next).collect()
}

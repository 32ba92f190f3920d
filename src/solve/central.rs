//! A conic about its centre, in a primitive form, with square factors of the discriminant set aside.

use rug::ops::Pow;
use rug::{Complete, Integer};

use super::polynomial::{Centre, Polynomial};
use super::{Context, Pair};
use crate::arith::factor::PrimePower;
use crate::control::Undecided;
use crate::forms::{Form, Matrix};

/// The equation as form(v) = value, where (x, y) = (map·v + offset)/denominator.
///
/// Every integral (x, y) has an integral v, but not the other way round.
#[derive(Clone, Debug)]
pub struct Central {
    pub form: Form,
    pub value: Integer,
    pub map: Matrix,
    pub offset: [Integer; 2],
    pub denominator: Integer,
}

impl Central {
    /// `None` if the value is not an integer, when there is no solution. The discriminant must not be zero.
    pub fn new(polynomial: &Polynomial) -> Option<Self> {
        let Centre { numerators: [p, r], denominator } = polynomial.centre();
        let linear = crate::arith::dot(&polynomial.d, &p, &polynomial.e, &r) + &polynomial.f * &denominator;
        let (value, content) = (-(polynomial.form.at(&p, &r) + linear * &denominator), polynomial.form.content());
        value.is_divisible(&content).then(|| Central {
            form: polynomial.form.divided(&content),
            value: value / content,
            map: Matrix::identity(),
            offset: [p, r],
            denominator,
        })
    }

    /// Factors the value, which shares most of the denominator's primes.
    pub fn factor_value(&self, context: &mut Context) -> Result<Vec<PrimePower>, Undecided> {
        context.factorer.add_piece(&self.denominator);
        context.factorer.factor(&self.value, &context.control)
    }

    /// Moves to a form of discriminant Δ/f².
    pub fn lift(&mut self, conductor: &Conductor) {
        if conductor.value == 1 {
            return;
        }
        let (form, embedding) = conductor.lift(&self.form);
        self.form = form;
        self.map = embedding.adjugate();
        self.offset.iter_mut().for_each(|entry| *entry *= &conductor.value);
        self.denominator *= &conductor.value;
    }

    /// Whether the centre is the origin. The determinant of the map is then ± the denominator.
    pub fn is_about_origin(&self) -> bool {
        self.offset.iter().all(Integer::is_zero)
    }

    /// The point of a vector, if it is integral.
    pub fn pair(&self, [u, v]: &[Integer; 2]) -> Option<Pair> {
        self.pair_at(self.map.apply(u, v))
    }

    /// The point of a vector whose image under the map is given, if it is integral.
    pub fn pair_at(&self, [x, y]: [Integer; 2]) -> Option<Pair> {
        let (x, y) = (x + &self.offset[0], y + &self.offset[1]);
        let integral = x.is_divisible(&self.denominator) && y.is_divisible(&self.denominator);
        integral.then(|| Pair { x: x.div_exact(&self.denominator), y: y.div_exact(&self.denominator) })
    }

    /// The most bits in the vector of a point whose coordinates have at most `bits`.
    pub fn reach(&self, bits: u32) -> u32 {
        let offset = self.offset.iter().map(Integer::significant_bits).fold(0, u32::max);
        (bits + self.denominator.significant_bits()).max(offset) + self.map.bits() + 2
    }
}

/// An f for which Δ/f² is a discriminant.
pub struct Conductor {
    pub value: Integer,
    primes: Vec<Integer>,
}

impl Conductor {
    /// The largest that the factorer finds. It leaves an order that is maximal at every known prime, where a value
    /// has at most two roots.
    pub fn of(discriminant: &Integer, context: &mut Context) -> Result<Self, Undecided> {
        Ok(Conductor::at(discriminant, &context.factorer.square_factors(discriminant, &context.control)?))
    }

    /// The largest that is made of the primes of `factors`.
    pub fn at(discriminant: &Integer, factors: &[PrimePower]) -> Self {
        let (mut value, mut primes) = (Integer::from(1), Vec::new());
        for PrimePower { prime, .. } in factors {
            let mut half = discriminant.remove_factor_ref(prime).complete().1 / 2;
            if *prime == 2 && half > 0 && (discriminant >> (2 * half)).complete().mod_u(4) > 1 {
                half -= 1;
            }
            if half > 0 {
                value *= prime.pow(half).complete();
                primes.push(prime.clone());
            }
        }
        Conductor { value, primes }
    }

    /// A matrix of determinant 1 that takes a primitive form to [a, fb, f²c].
    pub fn basis(&self, form: &Form) -> Matrix {
        let f = &self.value;
        if *f == 1 {
            return Matrix::identity();
        }
        // First make a coprime to f, then move b to a multiple of f, which makes c a multiple of f².
        let x: Integer = self.primes.iter().filter(|p| form.a.is_divisible(p) && !form.c.is_divisible(p)).product();
        let y: Integer = self.primes.iter().filter(|p| !form.a.is_divisible(p)).product();
        let coprime = Matrix::completing(&x, &y);
        let moved = form.transformed(&coprime);
        let gap = (form.discriminant() / f - &moved.b) / 2;
        let shift = crate::arith::modular::quotient(gap, &moved.a, f).unwrap_or_default();
        coprime.times(&Matrix::new(1, shift, 0, 1))
    }

    /// That [a, b, c], and the matrix T of determinant f that takes it to `form`.
    pub fn lift(&self, form: &Form) -> (Form, Matrix) {
        let (f, basis) = (&self.value, self.basis(form));
        let Form { a, b, c } = form.transformed(&basis);
        (Form { a, b: b / f, c: c / f / f }, Matrix::new(1, 0, 0, f).times(&basis.adjugate()))
    }
}

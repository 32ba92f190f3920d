//! A conic about its centre, in a primitive form, with square factors of the discriminant set aside.

use rug::Integer;

use super::polynomial::{Centre, Polynomial};
use super::{Context, Pair};
use crate::arith::factor::PrimePower;
use crate::control::Undecided;
use crate::forms::{Conductor, Form, Matrix};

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

//! One case of a problem, in the solver's own numbers.

use rug::{Complete, Integer};

use super::Pair;
use super::allowed::Allowed;
use super::polynomial::Polynomial;
use crate::arith::factor::Factorer;
use crate::arith::range::Range;
use crate::forms::Form;
use crate::problem::{Case, Conic};

#[derive(Clone, Debug)]
pub struct Instance {
    pub polynomial: Polynomial,
    pub conic: Conic,
    /// The first two are on x and on y.
    pub allowed: Vec<Allowed>,
    pub coprime: bool,
    /// For an equivalence: the primitive form to which every admissible solution leads. Its ideal spares the factoring.
    pub goal: Option<Form>,
}

impl Instance {
    pub fn new(case: &Case) -> Self {
        Instance {
            polynomial: Polynomial::new(&case.equation),
            conic: case.equation.conic(),
            allowed: case.conditions().map(|(form, condition)| Allowed::new(form, condition)).collect(),
            coprime: case.coprime,
            goal: None,
        }
    }

    /// With more conditions.
    pub fn and(&self, more: impl IntoIterator<Item = Allowed>) -> Self {
        let mut narrower = self.clone();
        narrower.allowed.extend(more);
        narrower
    }

    /// With |x| + |y| ≤ `size`.
    pub fn up_to(&self, size: &Integer) -> Self {
        self.and([1, -1].map(|sign| Allowed::within([1.into(), sign.into()], Range::between(-size, size))))
    }

    /// Whether it holds no line, and more than one point.
    pub fn is_curved(&self) -> bool {
        matches!(self.conic, Conic::Parabola | Conic::Ellipse | Conic::SquareHyperbola | Conic::Hyperbola)
    }

    /// Whether it asks for the coprime points of a conic through the origin, which are few.
    pub fn is_through_origin(&self) -> bool {
        self.coprime && self.polynomial.f.is_zero()
    }

    pub fn admits(&self, pair: &Pair) -> bool {
        self.allowed.iter().all(|allowed| allowed.admits(pair))
            && (!self.coprime || pair.x.gcd_ref(&pair.y).complete() == 1)
    }

    pub fn is_solution(&self, pair: &Pair) -> bool {
        self.polynomial.at(&pair.x, &pair.y).is_zero() && self.admits(pair)
    }

    /// Without the bounds and the excluded values.
    pub fn periodic(&self) -> Self {
        let periodic = |allowed: &Allowed| Allowed { range: Range::default(), unequal: Vec::new(), ..allowed.clone() };
        Instance { allowed: self.allowed.iter().map(periodic).collect(), ..self.clone() }
    }

    /// Whether it is plain that no pair meets the conditions of both.
    pub fn excludes(&self, other: &Instance) -> bool {
        self.allowed.iter().any(|own| other.allowed.iter().any(|allowed| own.excludes(allowed)))
    }

    /// Tells the factorer which smaller numbers the large ones are made from.
    pub fn add_pieces(&self, factorer: &mut Factorer) {
        let moduli = self.allowed.iter().map(|allowed| &allowed.class.modulus);
        self.polynomial.coefficients().into_iter().chain(moduli).for_each(|piece| factorer.add_piece(piece));
        factorer.add_piece(&self.polynomial.form.discriminant());
    }
}

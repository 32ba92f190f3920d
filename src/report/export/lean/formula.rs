//! Statements about a point, and what follows of them from signs and residues. This mirrors `Formula.lean` and `Verdict.lean`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::plane::{Matrix, Point, Term, combined, content, linear, negated, point, substituted};
use crate::problem::Equation;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Nonneg(Equation),
    /// An equation has the divisor 0.
    Divides(BigInt, Equation),
    Not(Box<Formula>),
    All(Vec<Formula>),
    Any(Vec<Formula>),
}

/// What is known of a point: some polynomials are positive there, and it has a residue.
pub struct Knowledge<'a> {
    pub is_positive: &'a dyn Fn(&Equation) -> bool,
    pub modulus: &'a BigInt,
    pub residue: &'a Point,
}

/// The old variables are (`matrix`·z + `origin`)/`denominator`.
pub struct Change {
    pub matrix: Matrix,
    pub origin: Point,
    pub denominator: BigInt,
}

fn is_a_positive_constant(polynomial: &Equation) -> bool {
    polynomial.f.is_positive() && polynomial.coefficients()[..5].iter().all(|own| own.is_zero())
}

fn divides(divisor: &BigInt, multiple: &BigInt) -> bool {
    if divisor.is_zero() { multiple.is_zero() } else { (multiple % divisor).is_zero() }
}

impl Formula {
    pub fn zero(polynomial: Equation) -> Self {
        Formula::Divides(BigInt::ZERO, polynomial)
    }

    pub fn denied(self) -> Self {
        Formula::Not(Box::new(self))
    }

    pub fn on(&self, curve: &Equation) -> Self {
        Formula::All(vec![Formula::zero(curve.clone()), self.clone()])
    }

    /// Whether it has that truth value, if `atom` says the same of its atoms.
    pub fn follows(&self, truth: bool, atom: &impl Fn(&Formula, bool) -> bool) -> bool {
        match (self, truth) {
            (Formula::Not(inner), _) => inner.follows(!truth, atom),
            (Formula::All(parts), true) | (Formula::Any(parts), false) => {
                parts.iter().all(|own| own.follows(truth, atom))
            }
            (Formula::All(parts), false) | (Formula::Any(parts), true) => {
                parts.iter().any(|own| own.follows(truth, atom))
            }
            _ => atom(self, truth),
        }
    }

    pub fn holds(&self, [x, y]: &Point) -> bool {
        self.follows(true, &|atom, truth| match atom {
            Formula::Divides(divisor, own) => divides(divisor, &own.at(x, y)) == truth,
            Formula::Nonneg(own) => own.at(x, y).is_negative() != truth,
            _ => false,
        })
    }

    pub fn is_surely(&self, truth: bool, Knowledge { is_positive, modulus, residue: [x, y] }: &Knowledge) -> bool {
        self.follows(truth, &|atom, truth| match (atom, truth) {
            (Formula::Nonneg(own), true) => is_positive(&Equation { f: &own.f + 1, ..own.clone() }),
            (Formula::Nonneg(own), false) => is_positive(&negated(own)),
            (Formula::Divides(divisor, own), true) => {
                divides(divisor, &(*modulus * content(own))) && divides(divisor, &own.at(x, y))
            }
            (Formula::Divides(divisor, own), false) => {
                !divides(&divisor.gcd(&(*modulus * content(own))), &own.at(x, y))
                    || (divisor.is_zero() && (is_positive(own) || is_positive(&negated(own))))
            }
            _ => false,
        })
    }

    /// Whether it has that truth value wherever these polynomials are positive.
    pub fn is_by_signs(&self, truth: bool, is_positive: &dyn Fn(&Equation) -> bool) -> bool {
        self.is_surely(truth, &Knowledge { is_positive, modulus: &BigInt::one(), residue: &point(0, 0) })
    }

    /// Whether it plainly has that truth value at every point.
    pub fn is_always(&self, truth: bool) -> bool {
        self.is_by_signs(truth, &is_a_positive_constant)
    }

    pub fn fails_modulo(&self, modulus: &BigInt, residue: &Point) -> bool {
        self.is_surely(false, &Knowledge { is_positive: &is_a_positive_constant, modulus, residue })
    }

    fn atoms(&self) -> Vec<&Formula> {
        match self {
            Formula::Not(inner) => inner.atoms(),
            Formula::All(parts) | Formula::Any(parts) => parts.iter().flat_map(Formula::atoms).collect(),
            _ => vec![self],
        }
    }

    pub fn polynomials(&self) -> impl Iterator<Item = &Equation> {
        self.atoms().into_iter().filter_map(Formula::polynomial)
    }

    fn polynomial(&self) -> Option<&Equation> {
        if let Formula::Nonneg(own) | Formula::Divides(_, own) = self { Some(own) } else { None }
    }

    /// The residues of a point modulo this settle each congruence.
    pub fn modulus(&self) -> BigInt {
        self.atoms().into_iter().fold(BigInt::one(), |all, atom| match atom {
            Formula::Divides(divisor, own) if !divisor.is_zero() => all.lcm(&(divisor / divisor.gcd(&content(own)))),
            _ => all,
        })
    }

    fn with_atoms(&self, replace: &impl Fn(&Formula) -> Formula) -> Self {
        let each = |parts: &[Formula]| parts.iter().map(|own| own.with_atoms(replace)).collect();
        match self {
            Formula::Not(inner) => inner.with_atoms(replace).denied(),
            Formula::All(parts) => Formula::All(each(parts)),
            Formula::Any(parts) => Formula::Any(each(parts)),
            _ => replace(self),
        }
    }

    /// Replaces each polynomial by one whose value is `scale` times as great.
    fn mapped(&self, scale: &BigInt, replace: &impl Fn(&Equation) -> Equation) -> Self {
        self.with_atoms(&|atom| match atom {
            Formula::Nonneg(own) => Formula::Nonneg(replace(own)),
            Formula::Divides(divisor, own) => Formula::Divides(scale * divisor, replace(own)),
            _ => atom.clone(),
        })
    }

    /// What is left to refute once a curve is dealt with.
    pub fn off(&self, curve: &Equation) -> Self {
        Formula::All(vec![self.away_from(std::slice::from_ref(curve)), Formula::zero(curve.clone()).denied()])
    }

    /// Replaces the equations of these curves by a falsehood.
    fn away_from(&self, curves: &[Equation]) -> Self {
        self.with_atoms(&|atom| match atom {
            Formula::Divides(divisor, own)
                if divisor.is_zero() && (curves.contains(own) || curves.contains(&negated(own))) =>
            {
                Formula::Nonneg(linear(0, 0, -1))
            }
            _ => atom.clone(),
        })
    }

    pub fn substituted(&self, matrix: &Matrix, origin: &Point) -> Self {
        self.mapped(&BigInt::one(), &|own| substituted(own, matrix, origin))
    }

    /// Removes one term from each polynomial, by adding a multiple of the curve's equation, which must have that term.
    pub fn without(&self, term: Term, curve: &Equation) -> Self {
        let scale = term.of(curve).pow(2);
        self.mapped(&scale, &|own| combined(&scale, own, &-(term.of(curve) * term.of(own)), curve))
    }

    /// The same on the curve, where a condition that shares its quadratic part becomes linear.
    pub fn simplified_on(&self, curve: &Equation) -> Self {
        let term = [Term::XSquared, Term::XY, Term::YSquared].into_iter().find(|term| !term.of(curve).is_zero());
        term.map_or_else(|| self.clone(), |term| self.without(term, curve))
    }

    /// Whether it can hold with no help from a quadratic inequality.
    pub fn can_hold_by_linear_signs(&self) -> bool {
        self.follows(true, &|atom, _| !matches!(atom, Formula::Nonneg(own) if own.is_quadratic()))
    }

    /// Curves off which it fails, with none to spare. Where there is a choice, they are quadratic. Where
    /// there are none, 0 = 0 stands for the whole plane.
    pub fn curves(&self) -> Vec<Equation> {
        let fails_off = |curves: &[Equation]| self.away_from(curves).is_always(false);
        let is_an_equation = |atom: &&Formula| matches!(atom, Formula::Divides(divisor, _) if divisor.is_zero());
        let mut curves: Vec<_> =
            self.atoms().into_iter().filter(is_an_equation).filter_map(Formula::polynomial).cloned().collect();
        curves.sort_by_key(|curve| !curve.is_quadratic());
        // A run of curves is dropped at once where that is possible, as a long list of points brings many.
        let mut run = curves.len().next_power_of_two();
        while run > 0 {
            for start in (0..curves.len()).step_by(run).rev() {
                let fewer = [&curves[..start], curves.get(start + run..).unwrap_or_default()].concat();
                if fails_off(&fewer) {
                    curves = fewer;
                }
            }
            run /= 2;
        }
        if fails_off(&curves) { curves } else { vec![Equation::default()] }
    }
}

impl Change {
    /// The change to the new variables A·z + shift.
    pub fn to(matrix: &Matrix, shift: &Point) -> Self {
        let origin = matrix.adjugate().apply(shift).map(|own| -own);
        Change { matrix: matrix.adjugate(), origin, denominator: matrix.determinant() }
    }

    pub fn polynomial(&self, Equation { a, b, c, d, e, f }: &Equation) -> Equation {
        let w = &self.denominator;
        substituted(
            &Equation::new([a.clone(), b.clone(), c.clone(), w * d, w * e, w * w * f]),
            &self.matrix,
            &self.origin,
        )
    }

    pub fn formula(&self, formula: &Formula) -> Formula {
        let ([p, q, r, s], [x, y]) = (self.matrix.0.clone(), self.origin.clone());
        let [first, second] =
            [linear(p, q, x), linear(r, s, y)].map(|own| Formula::Divides(self.denominator.clone(), own));
        Formula::All(vec![first, second, formula.mapped(&self.denominator.pow(2), &|own| self.polynomial(own))])
    }
}

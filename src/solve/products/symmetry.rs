//! The symmetries of an ellipse or of uv = N, and a part of the curve whose images under them are all of it.

use rug::ops::DivRounding;
use rug::{Complete, Integer};

use super::Products;
use super::factor::{Algebra, Vector};
use crate::arith::quadratic::Quadratic;
use crate::arith::range::Range;
use crate::arith::{dot, selections};
use crate::forms::{Form, Matrix};
use crate::solve::allowed::{Allowed, Weights, axis};
use crate::solve::central::Central;
use crate::solve::polynomial::Polynomial;
use crate::solve::{Instance, Pair};

/// The curve in coordinates (u, v) in which its form is reduced, or is uv.
///
/// Its *domain* has one real point for each v in a range. That is the half of an ellipse with the greater u, or the
/// quarter of a hyperbola with u ≥ |v|.
pub struct Symmetries {
    pub central: Central,
    /// From the coordinates of the products to these.
    pub reduction: Matrix,
    /// All that fix the form, reflections included.
    pub group: Vec<Matrix>,
}

impl Symmetries {
    /// `None` on a Pell hyperbola, and for the columns of an equivalence, which reflections do not keep.
    pub fn new(Products { algebra, central, instance, .. }: &Products) -> Option<Self> {
        let (form, basis) = match algebra {
            _ if instance.goal.is_some() => return None,
            Algebra::Indefinite(_) => return None,
            Algebra::Definite(_) => central.form.reduce_definite(),
            Algebra::Split => (central.form.clone(), Matrix::identity()),
        };
        // No entry of an automorph of such a form is greater than 1 in size.
        let small = selections(vec![3; 4]).map(|entries| {
            let [p, q, r, s] = [0, 1, 2, 3].map(|place| entries[place] as i32 - 1);
            Matrix::new(p, q, r, s)
        });
        let group = small.filter(|matrix| form.transformed(matrix) == form).collect();
        let central = Central { form, map: central.map.times(&basis), ..Central::clone(central) };
        Some(Symmetries { central, reduction: basis.adjugate(), group })
    }

    pub fn is_split(&self) -> bool {
        self.central.form.a.is_zero()
    }

    /// The point of a vector's image under each symmetry, if it is integral.
    pub fn images(&self, [u, v]: &Vector) -> impl Iterator<Item = Option<Pair>> {
        self.group.iter().map(|symmetry| self.central.pair(&symmetry.apply(u, v)))
    }

    /// For each symmetry h that keeps the domain's branch, the place in the group of gh for each g.
    pub fn permutations(&self) -> Vec<Vec<usize>> {
        let keeps_branch = |h: &&Matrix| {
            let is_positive = self.central.value.is_positive();
            !self.is_split() || h.p == 1 || h.q == if is_positive { 1 } else { -1 }
        };
        let place = |product: Matrix| self.group.iter().position(|own| *own == product);
        let permutation = |h| self.group.iter().filter_map(|g| place(g.times(h))).collect();
        self.group.iter().filter(keeps_branch).map(permutation).collect()
    }

    /// The greatest and least v of the domain.
    pub fn domain(&self) -> Range {
        let Central { form, value, .. } = &self.central;
        if !self.is_split() {
            let most = ((value * &form.a).complete() * -4i32 / form.discriminant()).sqrt();
            return Range::between(-&most, &most);
        }
        let sizes = Range::between(1, value.clone().abs().sqrt());
        if value.is_negative() { sizes.negated() } else { sizes }
    }

    /// A form that is positive within the domain, and zero where that meets its images.
    fn inward(&self) -> Weights {
        let Central { form, value, .. } = &self.central;
        if self.is_split() { [1.into(), -value.clone().signum()] } else { [form.a.clone() * 2u32, form.b.clone()] }
    }

    /// The number of the curve's vectors that one of the domain stands for.
    pub fn multiplicity(&self, [u, v]: &Vector) -> i64 {
        let Central { form, .. } = &self.central;
        match self.is_split() {
            true if u.cmp_abs(v).is_eq() => 2,
            true => 4,
            false if (dot(&form.a, u, &form.b, v) + &form.a * u).is_zero() => 1,
            false => 2,
        }
    }

    /// The vectors of the domain with v in a part of its range, as a problem of their own.
    pub fn instance(&self, range: &Range) -> Instance {
        let Central { form, value, .. } = &self.central;
        let polynomial = Polynomial::primitive(form.clone(), Integer::new(), Integer::new(), -value.clone());
        let allowed = vec![
            Allowed::within(axis(0), Range::default()),
            Allowed::within(axis(1), range.clone()),
            Allowed::within(self.inward(), Range::from(0)),
        ];
        Instance { conic: polynomial.to_equation().conic(), polynomial, allowed, coprime: false, goal: None }
    }

    /// The floor of a form at the real point of the domain with this v.
    pub fn floor_at(&self, [p, q]: &Weights, v: &Integer) -> Integer {
        let Central { form: form @ Form { a, b, .. }, value, .. } = &self.central;
        if self.is_split() {
            return dot(p, value, q, &v.square_ref().complete()).div_floor(v);
        }
        // Here 2au + bv = √(4aN + Δv²).
        let square = (form.discriminant() * v * v + (a * value).complete() * 4u32) * p * p;
        let (root, rest) = square.sqrt_rem(Integer::new());
        let surd = if p.is_negative() { -root - rest.signum() } else { root };
        (surd + ((a * q).complete() * 2u32 - b * p) * v).div_floor(a.clone() * 2u32)
    }

    /// Some integers, among them every v at which a form lies on another side of a level than at v − 1.
    pub fn crossings(&self, [p, q]: &Weights, level: &Integer) -> Vec<Integer> {
        let Central { form: Form { a, b, c }, value, .. } = &self.central;
        // On the line this is pu, and on the curve the next is zero.
        let rest = Quadratic::new(0, -q, level);
        let Quadratic { a, b, c } = match p.is_zero() {
            true => rest,
            false => {
                let others = Quadratic::new(c, 0, -value).scaled(&p.square_ref().complete());
                rest.scaled(a).plus(&Quadratic::new(0, b * p, 0)).times(&rest).plus(&others)
            }
        };
        let discriminant = b.square_ref().complete() - (&a * &c).complete() * 4u32;
        let roots = if a.is_zero() {
            Vec::from_iter((!b.is_zero()).then(|| (-c).div_floor(b)))
        } else if discriminant.is_negative() {
            Vec::new()
        } else {
            let root = discriminant.sqrt();
            [-root.clone(), root].map(|root| (root - &b).div_floor(a.clone() * 2u32)).into()
        };
        // A root lies between r − ½ and r + 1½.
        roots.iter().flat_map(|r| [0u32, 1, 2].map(|step| (r + step).complete())).collect()
    }
}

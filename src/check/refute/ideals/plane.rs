//! A hyperbola in a primitive form [a, b, c] with the conductor set aside, and its points as elements of an order.
//!
//! The vector (X, Y) is z = aX + Y(b + √Δ)/2, of norm aN. A point is *far* if z or its conjugate is at least 2^`near`
//! in size. Each of the four ends of the curve has one of those two large, with one sign.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::order::Order;
use crate::certificate::{Element, Matrix};
use crate::check::audit::Audit;
use crate::check::finding::Finding;
use crate::check::halt::Halt;
use crate::check::math::claim::constants;
use crate::check::math::forms::{apply, identity, transformed};
use crate::check::math::{Ball, Centred, longest};
use crate::check::refute::target::Target;
use crate::check::witness::short::unimodular;
use crate::problem::{Case, LinearForm, QuadraticForm};

pub struct Plane {
    /// The form and its value. Their vector v is the point (map·v + centre)/scale.
    pub centred: Centred,
    map: Matrix,
    pub order: Order,
    /// The form of each condition, on z.
    pub forms: Vec<AffineForm>,
    pub denominator: BigInt,
    pub near: u64,
    /// Whether the bounds allow an end: for z large and then for its conjugate, each positive and then negative.
    pub open: [[bool; 2]; 2],
}

/// At z = x + yω the form is (form(x, y) + offset)/denominator.
pub struct AffineForm {
    pub form: LinearForm,
    pub offset: BigInt,
}

/// The form [a, b, c] for which `basis` takes `form` to [a, fb, f²c].
pub fn lifted(form: &QuadraticForm, f: &BigInt, basis: &Matrix, audit: &mut Audit) -> Result<QuadraticForm, Halt> {
    if f.is_one() && *basis == identity() {
        return Ok(form.clone());
    }
    audit.spend(40, longest(basis.iter().flatten().chain([f, &form.a, &form.b, &form.c])) * 3)?;
    unimodular('S', basis, audit)?;
    let moved = transformed(form, basis);
    let divides = f.is_positive() && moved.b.is_multiple_of(f) && moved.c.is_multiple_of(&(f * f));
    audit.require(divides, || Finding::Conductor { conductor: f.clone(), form: Box::new(moved.clone()) })?;
    Ok(QuadraticForm { a: moved.a, b: moved.b / f, c: moved.c / (f * f) })
}

impl Plane {
    pub fn new(case: &Case, own: Centred, f: &BigInt, basis: &Matrix, audit: &mut Audit) -> Result<Self, Halt> {
        let form = lifted(&own.form, f, basis, audit)?;
        let (order, map) = (Order::new(form.discriminant()), basis.clone().map(|[first, second]| [first * f, second]));
        let centred = Centred { scale: own.scale * f, centre: own.centre.map(|part| part * f), form, ..own };
        let Centred { form: QuadraticForm { a, b, .. }, scale, centre, value } = &centred;
        audit.spend(20 * case.conditions().count() as u64, longest(constants(case).chain([a, b, scale])) * 4)?;
        let on_z = |(form, _): (&LinearForm, _)| {
            let [p, q] = [0, 1].map(|column| form.at(&map[0][column], &map[1][column]) * a.signum());
            let offset = form.at(&centre[0], &centre[1]) * a.abs();
            AffineForm { form: LinearForm { q: a * q - (b - &order.parity) / 2 * &p, p }, offset }
        };
        let (forms, denominator): (Vec<_>, _) = (case.conditions().map(on_z).collect(), a.abs() * scale);
        // Past this, the large one of z and its conjugate decides the sign of every form, and takes it past every bound.
        let in_forms = longest(
            forms.iter().flat_map(|AffineForm { form, offset }| [&form.p, &form.q, offset]).chain([&denominator]),
        );
        let near = 2 * in_forms + order.discriminant.bits() + longest(constants(case)) + (a * value).bits() + 12;
        let mut plane = Plane { centred, map, order, forms, denominator, near, open: [[true; 2]; 2] };
        for (index, (_, condition)) in case.conditions().enumerate() {
            for (side, weight) in plane.weights(index, 16, audit)?.iter().enumerate() {
                // The end at which the form grows is closed by an upper bound.
                let grows = usize::from(audit.is_negative(weight)?);
                plane.open[side][grows] &= condition.max.is_none();
                plane.open[side][1 - grows] &= condition.min.is_none();
            }
        }
        Ok(plane)
    }

    /// Balls around the λ for which Δ times the form of a condition is λz plus its conjugate, and around the conjugate of λ.
    pub fn weights(&self, condition: usize, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        let (LinearForm { p, q }, parity) = (&self.forms[condition].form, &self.order.parity);
        self.order.balls(&self.order.times(&[-parity, 2.into()], &[q - p * parity, p.clone()]), precision, audit)
    }

    /// The denominator times the form of a condition.
    pub fn numerator(&self, condition: usize, [x, y]: &Element) -> BigInt {
        self.forms[condition].form.at(x, y) + &self.forms[condition].offset
    }

    /// The integer point of z, if it has one. For a residue of z it is a residue too.
    pub fn point(&self, z: &Element) -> Option<[BigInt; 2]> {
        let [(x, x_rest), (y, y_rest)] =
            [0, 1].map(|condition| self.numerator(condition, z).div_rem(&self.denominator));
        (x_rest.is_zero() && y_rest.is_zero()).then_some([x, y])
    }

    pub fn rule_out(&self, target: Target, vector: &[BigInt; 2], audit: &mut Audit) -> Result<(), Halt> {
        self.centred.rule_out(target, &apply(&self.map, vector), audit)
    }
}

//! The short formulas of a succinct certificate, checked in exact arithmetic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::long::{Ending, Formula, Program};
use super::{Audit, Halt, Place, Rule};
use crate::certificate::{Bilinear, GaussForm, Matrix, Step, Succinct};

/// The pairs of columns of a bilinear matrix, in the order of its minors Δ₁₂, Δ₁₃, Δ₁₄, Δ₂₃, Δ₂₄, Δ₃₄.
const COLUMN_PAIRS: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

impl GaussForm {
    pub(super) fn determinant(&self) -> BigInt {
        &self.b * &self.b - &self.a * &self.c
    }

    fn at(&self, x: &BigInt, y: &BigInt) -> BigInt {
        (&self.a * x + 2 * &self.b * y) * x + &self.c * y * y
    }

    pub(crate) fn transformed(&self, [[p, q], [r, s]]: &Matrix) -> GaussForm {
        let b = (&self.a * p + &self.b * r) * q + (&self.b * p + &self.c * r) * s;
        GaussForm { a: self.at(p, r), b, c: self.at(q, s) }
    }

    /// |√D − |a|| < b < √D, put without square roots.
    fn is_reduced(&self) -> bool {
        self.a.is_negative() != self.c.is_negative() && (&self.a + &self.c).abs() < 2 * &self.b
    }
}

/// Checks every short formula, and adds the long formula of each step that passes to `program`.
pub fn check(proof: &Succinct, program: &mut Program, audit: &mut Audit) -> Result<Ending, Halt> {
    let [[p, q], [r, s]] = &proof.reduction;
    audit.spend(30, longest([&proof.h, &proof.form.a, &proof.form.b, &proof.form.c, p, q, r, s]) * 3)?;
    let determinant = program.transform.determinant.clone();
    audit.equal(Rule::SquareDivisor, &(&proof.h * &proof.h * &proof.form.a), &program.transform.g)?;
    audit.equal(Rule::Determinant, &proof.form.determinant(), &determinant)?;
    audit.equal(Rule::Unimodular, &(p * s - q * r), &BigInt::one())?;

    let start = program.start.clone();
    let mut forms = vec![&start];
    for step in &proof.steps {
        audit.place = Place::Step(forms.len());
        let form = step.form();
        audit.spend(3, longest([&form.a, &form.b, &form.c]))?;
        let reduced = form.determinant() == determinant && form.is_reduced();
        audit.require(Rule::Reduced, reduced, || {
            (format!("{form}, of determinant {}", form.determinant()), &determinant)
        })?;
        program.formulas.push(match step {
            Step::Neighbor { of, shift, .. } => {
                let operand = earlier(&forms, *of, audit)?;
                audit.spend(12, shift.bits() + determinant.bits())?;
                let matrix = [[BigInt::ZERO, BigInt::one()], [-BigInt::one(), shift.clone()]];
                audit.equal(Rule::Neighbor, form, &operand.transformed(&matrix))?;
                Formula::Neighbor { of: *of, matrix }
            }
            Step::Compose { of, matrix, .. } => {
                let operands = [earlier(&forms, of[0], audit)?, earlier(&forms, of[1], audit)?];
                let right_inverse = Box::new(composition(operands, form, matrix, audit)?);
                Formula::Compose { of: *of, matrix: matrix.clone(), right_inverse }
            }
        });
        forms.push(form);
    }

    audit.place = Place::Closing;
    let (target, automorph) = (earlier(&forms, proof.target, audit)?, earlier(&forms, proof.automorph, audit)?);
    audit.equal(Rule::Target, &proof.form.transformed(&proof.reduction), target)?;
    audit.equal(Rule::Automorph, automorph, &start)?;
    audit.require(Rule::Power, !proof.power.is_negative(), || (&proof.power, 0))?;
    let product = program.push_power(proof.automorph, &proof.power, proof.target);
    let reduction_inverse = [[s.clone(), -q], [-r, p.clone()]];
    Ok(Ending { product, reduction_inverse, h: proof.h.clone(), signs: proof.signs })
}

fn earlier<'a>(forms: &[&'a GaussForm], index: usize, audit: &mut Audit) -> Result<&'a GaussForm, Halt> {
    audit.require(Rule::Earlier, index < forms.len(), || {
        (format!("step {index}"), format!("steps 0 to {}", forms.len() - 1))
    })?;
    Ok(forms[index])
}

/// Checks a Type II step, and returns an integer R with B·R = I.
pub(super) fn composition(
    [first, second]: [&GaussForm; 2],
    composite: &GaussForm,
    matrix: &Bilinear,
    audit: &mut Audit,
) -> Result<[[BigInt; 2]; 4], Halt> {
    audit.spend(100, longest(matrix.iter().flatten().chain([&first.a, &first.b, &first.c])) * 2)?;
    // Both sides are quadratic forms in x and in y, and three points fix a quadratic form.
    const POINTS: [[u8; 2]; 3] = [[1, 0], [0, 1], [1, 1]];
    let values = |form: &GaussForm| POINTS.map(|[x, y]| form.at(&x.into(), &y.into()));
    let (first_values, second_values) = (values(first), values(second));
    let sides = |i: usize, j: usize| {
        let chosen = |column: &usize| POINTS[i][column / 2] * POINTS[j][column % 2] == 1;
        let [u, v] = matrix.each_ref().map(|row| (0..4).filter(chosen).map(|column| &row[column]).sum::<BigInt>());
        (&first_values[i] * &second_values[j], composite.at(&u, &v))
    };
    let mismatch = (0..9).map(|n| sides(n / 3, n % 3)).find(|(left, right)| left != right);
    audit.require(Rule::Composition, mismatch.is_none(), || mismatch.unwrap_or_else(|| sides(0, 0)))?;

    let minors = COLUMN_PAIRS.map(|(i, j)| &matrix[0][i] * &matrix[1][j] - &matrix[0][j] * &matrix[1][i]);
    // Invariant: B·R = gcd·I, where gcd is that of the minors seen so far.
    let (mut gcd, mut inverse) = (BigInt::ZERO, <[[BigInt; 2]; 4]>::default());
    for (minor, (i, j)) in minors.iter().zip(COLUMN_PAIRS) {
        if gcd.is_one() || minor.is_zero() {
            continue;
        }
        audit.spend_gcd(gcd.bits().min(minor.bits()))?;
        let bezout = gcd.extended_gcd(minor);
        inverse.iter_mut().flatten().for_each(|entry| *entry *= &bezout.x);
        inverse[i][0] += &bezout.y * &matrix[1][j];
        inverse[i][1] -= &bezout.y * &matrix[0][j];
        inverse[j][0] -= &bezout.y * &matrix[1][i];
        inverse[j][1] += &bezout.y * &matrix[0][i];
        gcd = bezout.gcd;
    }
    audit.equal(Rule::Minors, &gcd, &BigInt::one())?;
    let products = [&first.a * &minors[0], &second.a * &minors[1]];
    audit.require(Rule::Oriented, products.iter().all(Signed::is_positive), || {
        (format!("{} and {}", products[0], products[1]), 0)
    })?;
    Ok(inverse)
}

//! The short formulas of a succinct certificate, checked in exact arithmetic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::fact::{Composition, Moved, Role, Trial};
use super::long::{Ending, Formula, Program};
use super::{Audit, Finding, Halt, Place};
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
    let (form, g) = (&proof.form, &program.transform.g);
    let found = &proof.h * &proof.h * &form.a;
    audit.expect(found == *g, || Finding::SquareDivisor {
        h: proof.h.clone(),
        leading: form.a.clone(),
        found,
        g: g.clone(),
    })?;
    let found = form.determinant();
    audit.expect(found == determinant, || Finding::Determinant {
        form: form.clone(),
        found,
        wanted: determinant.clone(),
    })?;
    unimodular('S', &proof.reduction, audit)?;

    let start = program.start.clone();
    let mut forms = vec![&start];
    for step in &proof.steps {
        audit.place = Place::Step(forms.len());
        let formula = check_step(step, &forms, &determinant, audit)?;
        program.formulas.extend(formula.filter(|_| audit.is_sound()));
        forms.push(step.form());
    }

    audit.place = Place::Closing;
    let target = earlier(&forms, proof.target, Role::Target, audit)?;
    let automorph = earlier(&forms, proof.automorph, Role::Automorph, audit)?;
    if let Some(target) = target {
        let found = form.transformed(&proof.reduction);
        audit.expect(found == *target, || Finding::Target {
            step: proof.target,
            forms: Box::new(Moved { from: form.clone(), found, stated: target.clone() }),
        })?;
    }
    if let Some(automorph) = automorph {
        let forms = || Box::new([automorph.clone(), start.clone()]);
        audit.expect(*automorph == start, || Finding::Automorph { step: proof.automorph, forms: forms() })?;
    }
    audit.expect(!proof.power.is_negative(), || Finding::Power(proof.power.clone()))?;
    // The long formulas mean nothing after a fault.
    audit.overlooked()?;
    let product = program.push_power(proof.automorph, &proof.power, proof.target);
    let reduction_inverse = [[s.clone(), -q], [-r, p.clone()]];
    Ok(Ending { product, reduction_inverse, h: proof.h.clone(), signs: proof.signs })
}

pub(super) fn unimodular(symbol: char, matrix @ [[p, q], [r, s]]: &Matrix, audit: &mut Audit) -> Result<(), Halt> {
    let found = p * s - q * r;
    audit.expect(found.is_one(), || Finding::Unimodular { symbol, matrix: Box::new(matrix.clone()), found })
}

/// `None`, here and in [`earlier`], only in a trace that has gone past a missing operand.
fn check_step(
    step: &Step,
    forms: &[&GaussForm],
    determinant: &BigInt,
    audit: &mut Audit,
) -> Result<Option<Formula>, Halt> {
    let (number, form) = (forms.len(), step.form());
    audit.spend(3, longest([&form.a, &form.b, &form.c]))?;
    let found = form.determinant();
    audit.expect(found == *determinant && form.is_reduced(), || Finding::Reduced {
        step: number,
        form: form.clone(),
        found,
        wanted: determinant.clone(),
    })?;
    // Later steps pay for forms as short as a reduced one, so no trace goes past a much longer one.
    if longest([&form.a, &form.b, &form.c]) > determinant.bits() + 64 {
        audit.overlooked()?;
    }
    Ok(Some(match step {
        Step::Neighbor { of, shift, .. } => {
            let Some(operand) = earlier(forms, *of, Role::Operand, audit)? else { return Ok(None) };
            audit.spend(12, shift.bits() + determinant.bits())?;
            let matrix = [[BigInt::ZERO, BigInt::one()], [-BigInt::one(), shift.clone()]];
            let found = operand.transformed(&matrix);
            audit.expect(found == *form, || Finding::Neighbor {
                step: number,
                of: *of,
                shift: shift.clone(),
                forms: Box::new(Moved { from: operand.clone(), found, stated: form.clone() }),
            })?;
            Formula::Neighbor { of: *of, matrix }
        }
        Step::Compose { of, matrix, .. } => {
            let first = earlier(forms, of[0], Role::Operand, audit)?;
            let Some(operands) = first.zip(earlier(forms, of[1], Role::Operand, audit)?) else { return Ok(None) };
            let right_inverse = Box::new(composition((number, *of), operands.into(), form, matrix, audit)?);
            Formula::Compose { of: *of, matrix: matrix.clone(), right_inverse }
        }
    }))
}

fn earlier<'a>(
    forms: &[&'a GaussForm],
    index: usize,
    role: Role,
    audit: &mut Audit,
) -> Result<Option<&'a GaussForm>, Halt> {
    audit.expect(index < forms.len(), || Finding::Earlier { role, index, steps: forms.len() })?;
    Ok(forms.get(index).copied())
}

/// Checks a Type II step, and returns an integer R with B·R = I. `step` and `of` only name the forms.
pub(super) fn composition(
    (step, of): (usize, [usize; 2]),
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
    let trial = |i: usize, j: usize| {
        let points = [POINTS[i], POINTS[j]];
        let [u, v] = matrix.each_ref().map(|row| Trial::columns(points).map(|column| &row[column]).sum::<BigInt>());
        let values = [first_values[i].clone(), second_values[j].clone()];
        Trial { points, values, found: composite.at(&u, &v), image: [u, v] }
    };
    let trials: Vec<_> = (0..9).map(|n| trial(n / 3, n % 3)).collect();
    audit.expect(trials.iter().all(Trial::agrees), || {
        Finding::Composition(Box::new(Composition { step, of, trials }))
    })?;

    let Minors { minors, gcd, right_inverse } = Minors::of(matrix, audit)?;
    audit.expect(gcd.is_one(), || Finding::Minors { step, minors: Box::new(minors.clone()), gcd })?;
    let oriented = (&first.a * &minors[0]).is_positive() && (&second.a * &minors[1]).is_positive();
    audit.expect(oriented, || Finding::Oriented {
        step,
        of,
        leading: [first.a.clone(), second.a.clone()],
        minors: [minors[0].clone(), minors[1].clone()],
    })?;
    Ok(right_inverse)
}

/// The six minors of a bilinear matrix B, and an integer R with B·R = gcd·I.
pub struct Minors {
    minors: [BigInt; 6],
    gcd: BigInt,
    pub right_inverse: [[BigInt; 2]; 4],
}

impl Minors {
    pub fn of(matrix: &Bilinear, audit: &mut Audit) -> Result<Self, Halt> {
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
        Ok(Minors { minors, gcd, right_inverse: inverse })
    }
}

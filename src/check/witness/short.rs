//! The short formulas of a succinct certificate, checked in exact arithmetic. Each rule is one function.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::certificate::{Bilinear, GaussForm, Matrix, Step, Succinct};
use crate::check::audit::Audit;
use crate::check::finding::{Composition, Finding, Moved, Place, Role, Trial};
use crate::check::halt::Halt;
use crate::check::math::{Ending, Formula, Program, columns_at, longest};

/// The pairs of columns of a bilinear matrix, in the order of its minors Δ₁₂, Δ₁₃, Δ₁₄, Δ₂₃, Δ₂₄, Δ₃₄.
const COLUMN_PAIRS: [(usize, usize); 6] = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 3)];

/// The form of a step, with the step's number.
#[derive(Clone, Copy)]
pub struct Numbered<'a> {
    pub step: usize,
    pub form: &'a GaussForm,
}

/// Checks every short formula, and adds the long formula of each step that passes to `program`.
pub fn check(proof: &Succinct, program: &mut Program, audit: &mut Audit) -> Result<Ending, Halt> {
    let Succinct { h, form, reduction: reduction @ [[p, q], [r, s]], target, automorph, power, signs, steps } = proof;
    let (start, determinant) = (program.start.clone(), program.transform.determinant.clone());
    audit.spend(30, longest([h, &form.a, &form.b, &form.c, p, q, r, s]) * 3)?;
    square_divisor(h, form, &program.transform.g, audit)?;
    has_determinant(form, &determinant, audit)?;
    unimodular('S', reduction, audit)?;

    let mut forms = vec![&start];
    for step in steps {
        audit.place = Place::Step(forms.len());
        program.formulas.push(check_step(step, &forms, &determinant, audit)?);
        forms.push(step.form());
    }

    audit.place = Place::Closing;
    let target = earlier(&forms, *target, Role::Target, audit)?;
    let automorph = earlier(&forms, *automorph, Role::Automorph, audit)?;
    reduces_to(form, reduction, target, audit)?;
    returns_to(&start, automorph, audit)?;
    natural_power(power, audit)?;
    let product = program.push_power(automorph.step, power, target.step);
    Ok(Ending { product, reduction_inverse: [[s.clone(), -q], [-r, p.clone()]], h: h.clone(), signs: *signs })
}

fn check_step(step: &Step, forms: &[&GaussForm], determinant: &BigInt, audit: &mut Audit) -> Result<Formula, Halt> {
    let stated = Numbered { step: forms.len(), form: step.form() };
    reduced(stated, determinant, audit)?;
    match step {
        Step::Neighbor { of, shift, form: _ } => {
            let operand = earlier(forms, *of, Role::Operand, audit)?;
            Ok(Formula::Neighbor { of: *of, matrix: neighbor(operand, shift, stated, determinant, audit)? })
        }
        Step::Compose { of, matrix, form: _ } => {
            let operands = [earlier(forms, of[0], Role::Operand, audit)?, earlier(forms, of[1], Role::Operand, audit)?];
            let right_inverse = Box::new(composition(operands, matrix, stated, audit)?);
            Ok(Formula::Compose { of: *of, matrix: matrix.clone(), right_inverse })
        }
    }
}

/// h²·G = g.
pub fn square_divisor(h: &BigInt, form: &GaussForm, g: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let found = h * h * &form.a;
    audit.require(found == *g, || Finding::SquareDivisor { h: h.clone(), leading: form.a.clone(), found, g: g.clone() })
}

pub fn has_determinant(form: &GaussForm, wanted: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    let found = form.determinant();
    audit.require(found == *wanted, || Finding::Determinant { form: form.clone(), found, wanted: wanted.clone() })
}

pub fn unimodular(symbol: char, matrix @ [[p, q], [r, s]]: &Matrix, audit: &mut Audit) -> Result<(), Halt> {
    let found = p * s - q * r;
    audit.require(found.is_one(), || Finding::Unimodular { symbol, matrix: Box::new(matrix.clone()), found })
}

/// A reduced form is no longer than D, which bounds the work of the steps that use it.
pub fn reduced(Numbered { step, form }: Numbered, determinant: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    audit.spend(3, longest([&form.a, &form.b, &form.c]))?;
    let found = form.determinant();
    audit.require(found == *determinant && form.is_reduced(), || Finding::Reduced {
        step,
        form: form.clone(),
        found,
        wanted: determinant.clone(),
    })
}

/// The form of a step that is already proved.
pub fn earlier<'a>(forms: &[&'a GaussForm], index: usize, role: Role, audit: &mut Audit) -> Result<Numbered<'a>, Halt> {
    audit.require(index < forms.len(), || Finding::Earlier { role, index, steps: forms.len() })?;
    Ok(Numbered { step: index, form: forms[index] })
}

/// Checks a Type I step, and returns its matrix.
pub fn neighbor(
    operand: Numbered,
    shift: &BigInt,
    stated: Numbered,
    determinant: &BigInt,
    audit: &mut Audit,
) -> Result<Matrix, Halt> {
    audit.spend(12, shift.bits() + determinant.bits())?;
    let matrix = [[BigInt::ZERO, BigInt::one()], [-BigInt::one(), shift.clone()]];
    let found = operand.form.transformed(&matrix);
    audit.require(found == *stated.form, || Finding::Neighbor {
        step: stated.step,
        of: operand.step,
        shift: shift.clone(),
        forms: Box::new(Moved { from: operand.form.clone(), found, stated: stated.form.clone() }),
    })?;
    Ok(matrix)
}

/// Checks a Type II step, and returns an integer R with B·R = I.
pub fn composition(
    operands: [Numbered; 2],
    matrix: &Bilinear,
    stated: Numbered,
    audit: &mut Audit,
) -> Result<[[BigInt; 2]; 4], Halt> {
    composes(operands, matrix, stated, audit)?;
    let minors = Minors::of(matrix, audit)?;
    minors.coprime(stated.step, audit)?;
    minors.oriented(operands, stated.step, audit)?;
    Ok(minors.right_inverse)
}

/// Q₁(x)·Q₂(y) = Q₃(B·(x ⊗ y)).
pub fn composes(operands: [Numbered; 2], matrix: &Bilinear, stated: Numbered, audit: &mut Audit) -> Result<(), Halt> {
    let [first, second] = operands.map(|operand| operand.form);
    audit.spend(100, longest(matrix.iter().flatten().chain([&first.a, &first.b, &first.c])) * 2)?;
    // Both sides are quadratic forms in x and in y, and three points fix a quadratic form.
    const POINTS: [[u8; 2]; 3] = [[1, 0], [0, 1], [1, 1]];
    let values = |form: &GaussForm| POINTS.map(|[x, y]| form.at(&x.into(), &y.into()));
    let (first_values, second_values) = (values(first), values(second));
    let trial = |i: usize, j: usize| {
        let points = [POINTS[i], POINTS[j]];
        let [u, v] = matrix.each_ref().map(|row| columns_at(points).map(|column| &row[column]).sum::<BigInt>());
        let values = [first_values[i].clone(), second_values[j].clone()];
        Trial { points, values, found: stated.form.at(&u, &v), image: [u, v] }
    };
    let trials: Vec<_> = (0..9).map(|n| trial(n / 3, n % 3)).collect();
    let holds = trials.iter().all(|Trial { values: [left, right], found, .. }| left * right == *found);
    let of = operands.map(|operand| operand.step);
    audit.require(holds, || Finding::Composition(Box::new(Composition { step: stated.step, of, trials })))
}

/// S takes Q₀ to the form of the target.
pub fn reduces_to(form: &GaussForm, reduction: &Matrix, target: Numbered, audit: &mut Audit) -> Result<(), Halt> {
    let found = form.transformed(reduction);
    audit.require(found == *target.form, || Finding::Target {
        step: target.step,
        forms: Box::new(Moved { from: form.clone(), found, stated: target.form.clone() }),
    })
}

pub fn returns_to(start: &GaussForm, Numbered { step, form }: Numbered, audit: &mut Audit) -> Result<(), Halt> {
    audit.require(form == start, || Finding::Automorph { step, forms: Box::new([form.clone(), start.clone()]) })
}

pub fn natural_power(power: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    audit.require(!power.is_negative(), || Finding::Power(power.clone()))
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

    pub fn coprime(&self, step: usize, audit: &mut Audit) -> Result<(), Halt> {
        let Minors { minors, gcd, .. } = self;
        audit.require(gcd.is_one(), || Finding::Minors { step, minors: Box::new(minors.clone()), gcd: gcd.clone() })
    }

    /// a₁·Δ₁₂ > 0 and a₂·Δ₁₃ > 0.
    pub fn oriented(&self, [first, second]: [Numbered; 2], step: usize, audit: &mut Audit) -> Result<(), Halt> {
        let [one_two, one_three, ..] = &self.minors;
        let holds = (&first.form.a * one_two).is_positive() && (&second.form.a * one_three).is_positive();
        audit.require(holds, || Finding::Oriented {
            step,
            of: [first.step, second.step],
            leading: [first.form.a.clone(), second.form.a.clone()],
            minors: [one_two.clone(), one_three.clone()],
        })
    }
}

//! Proofs that a problem has a solution.

use num_bigint::{BigInt, Sign};
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::audit::longest;
use super::long::Ending;
use super::{Arithmetic, Audit, Ball, Floating, Halt, Modular, Place, Program, Rule, Transform, short};
use crate::certificate::{Succinct, Witness};
use crate::limits::PRECISION_BITS;
use crate::problem::{Axis, Congruence, Problem, Variable};

pub fn check(problem: &Problem, witness: &Witness, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    match witness {
        Witness::Direct { x, y } => direct(problem, [x, y], audit).map(|()| None),
        Witness::Succinct(proof) => succinct(problem, proof, audit).map(Some),
    }
}

fn direct(problem: &Problem, values: [&BigInt; 2], audit: &mut Audit) -> Result<(), Halt> {
    audit.place = Place::Solution;
    audit.spend(10, 2 * longest(values))?;
    audit.equal(Rule::Equation, &problem.equation.at(values[0], values[1]), &BigInt::ZERO)?;
    for (variable, value) in [&problem.x, &problem.y].into_iter().zip(values) {
        congruences(variable, value, audit)?;
        for bound in bounds(variable) {
            let holds = (value - bound.value).sign() != -bound.side;
            audit.require(bound.rule, holds, || (format!("{} = {value}", variable.name), bound.value))?;
        }
    }
    Ok(())
}

/// Checks the congruences on a variable, given any number that is congruent to its value.
fn congruences(variable: &Variable, value: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    for congruence @ Congruence { residue, modulus } in variable.condition.congruences().filter(|c| !c.modulus.is_one())
    {
        let sides =
            || (format!("{} ≡ {}", variable.name, value.mod_floor(modulus)), format!("{residue} (mod {modulus})"));
        audit.require(Rule::Congruence, congruence.admits(value), sides)?;
    }
    Ok(())
}

struct Bound<'a> {
    rule: Rule,
    value: &'a BigInt,
    /// The side of the bound on which a value must lie.
    side: Sign,
}

fn bounds(variable: &Variable) -> impl Iterator<Item = Bound<'_>> {
    let lower = variable.condition.min.iter().map(|value| Bound { rule: Rule::LowerBound, value, side: Sign::Plus });
    lower.chain(variable.condition.max.iter().map(|value| Bound { rule: Rule::UpperBound, value, side: Sign::Minus }))
}

/// A rational solution of an equation, known only as the value of long formulas.
#[derive(Clone, Debug)]
pub struct Denoted {
    pub program: Program,
    pub ending: Ending,
}

impl Denoted {
    /// (cD·x, cD·y).
    pub fn scaled<A: Arithmetic>(&self, arithmetic: &A, audit: &mut Audit) -> Result<[A::Value; 2], Halt> {
        let values = self.program.run(arithmetic, audit)?;
        Ok(self.program.scaled_solution(arithmetic, &self.ending, &values))
    }

    /// x and y modulo a positive number, after checking that they are integers.
    pub fn residues(&self, modulus: &BigInt, audit: &mut Audit) -> Result<[BigInt; 2], Halt> {
        let scale = self.program.transform.scale();
        let modular = Modular(scale.abs() * modulus);
        if let Some(record) = &mut audit.record {
            record.modulus = Some(modular.0.clone());
        }
        let scaled = self.scaled(&modular, audit)?;
        for (value, role) in scaled.iter().zip(["x", "y"]) {
            let rest = value.mod_floor(&scale.abs());
            audit.require(Rule::Integral, rest.is_zero(), || {
                (format!("cD·{role} ≡ {rest}"), format!("0 (mod {})", scale.abs()))
            })?;
        }
        Ok(scaled.map(|value| (value / &scale).mod_floor(modulus)))
    }

    /// Balls around x and y.
    pub fn balls(&self, precision: u64, audit: &mut Audit) -> Result<[Ball; 2], Halt> {
        Ok(self.scaled(&Floating(precision), audit)?.map(|ball| ball.over(&self.program.transform.scale(), precision)))
    }

    pub fn first_precision(&self) -> u64 {
        self.program.first_precision()
    }
}

/// Checks the short formulas, which make the long ones denote a rational solution of the equation.
pub fn denoted(problem: &Problem, proof: &Succinct, audit: &mut Audit) -> Result<Denoted, Halt> {
    audit.place = Place::Transform;
    audit.spend(40, 4 * longest(problem.equation.coefficients()))?;
    let transform = Transform::new(&problem.equation);
    let determinant = &transform.determinant;
    let indefinite = determinant.is_positive() && determinant.sqrt().pow(2) != *determinant;
    audit.require(Rule::Indefinite, indefinite, || (format!("D = {determinant}"), "a positive non-square"))?;
    let mut program = Program::new(transform);
    let result = short::check(proof, &mut program, audit);
    if let Some(record) = &mut audit.record {
        record.program = Some(program.clone());
        record.ending = result.clone().ok();
    }
    let ending = result?;
    audit.place = Place::Solution;
    Ok(Denoted { program, ending })
}

fn succinct(problem: &Problem, proof: &Succinct, audit: &mut Audit) -> Result<Denoted, Halt> {
    let solution = denoted(problem, proof, audit)?;
    let variables = Axis::BOTH.map(|axis| problem.variable(axis));
    let moduli = variables.iter().flat_map(|variable| variable.condition.congruences());
    let modulus = moduli.fold(BigInt::one(), |all, congruence| all.lcm(&congruence.modulus));
    for (variable, residue) in variables.into_iter().zip(solution.residues(&modulus, audit)?) {
        congruences(variable, &residue, audit)?;
    }
    if variables.iter().any(|variable| bounds(variable).next().is_some()) {
        real_bounds(&solution, variables, audit)?;
    }
    Ok(solution)
}

fn real_bounds(solution: &Denoted, variables: [&Variable; 2], audit: &mut Audit) -> Result<(), Halt> {
    let mut precision = audit.settings.precision.unwrap_or(solution.first_precision());
    loop {
        if let Some(record) = &mut audit.record {
            record.precision = Some(precision);
        }
        let balls = solution.balls(precision, audit)?;
        let mut tests = Vec::new();
        for (variable, ball) in variables.into_iter().zip(&balls) {
            for bound in bounds(variable) {
                // The value is an integer, so the bound can move out by a half. Then the difference is never zero.
                let edge = BigInt::from_biguint(bound.side, 1u8.into()) - 2 * bound.value;
                let half_edge = Ball { exponent: -BigInt::one(), ..Ball::exact(edge) };
                tests.push((ball.clone().plus(half_edge, precision).sign(), bound, &variable.name, ball));
            }
        }
        match tests.iter().find(|(sign, ..)| sign.is_none()) {
            None => {
                return tests.into_iter().try_for_each(|(sign, bound, name, ball)| {
                    audit.require(bound.rule, sign == Some(bound.side), || (format!("{name} = {ball}"), bound.value))
                });
            }
            Some((_, bound, name, ball)) if audit.settings.precision.is_some() || precision >= PRECISION_BITS => {
                let bound = bound.value;
                return Err(audit.doubt(format!(
                    "at a precision of {precision} bits, {name} = {ball} may lie on either side of {bound}"
                )));
            }
            Some(_) => precision = (2 * precision).min(PRECISION_BITS),
        }
    }
}

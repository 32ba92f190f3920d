//! Proofs that a problem has a solution.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::admissible::{self, Known};
use super::audit::longest;
use super::fact::Point;
use super::long::Ending;
use super::{Arithmetic, Audit, Ball, Finding, Floating, Halt, Modular, Place, Program, Transform, short};
use crate::certificate::{Succinct, Witness};
use crate::problem::{Equation, Problem};

pub fn check(problem: &Problem, index: usize, witness: &Witness, audit: &mut Audit) -> Result<Option<Denoted>, Halt> {
    let count = problem.cases.len();
    if count > 1 || index > 0 {
        audit.require(index < count, || Finding::KnownCase { index, cases: count })?;
    }
    let (case, eliminated) = (&problem.cases[index], &problem.eliminated);
    match witness {
        Witness::Direct { x, y } => {
            audit.place = Place::Solution;
            audit.spend(10, 2 * longest([x, y]))?;
            let found = case.equation.at(x, y);
            audit.expect(found.is_zero(), || Finding::Equation {
                equation: Box::new(case.equation.clone()),
                point: Point::of(case, [x, y]),
                found,
            })?;
            admissible::check(case, eliminated, Known::Exactly([x, y]), audit).map(|()| None)
        }
        Witness::Succinct(proof) => {
            let solution = denoted(&case.equation, proof, audit)?;
            admissible::check(case, eliminated, Known::Denoted(&solution), audit)?;
            Ok(Some(solution))
        }
    }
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
        self.named_residues(["x", "y"], modulus, audit)
    }

    pub(super) fn named_residues(
        &self,
        names: [&str; 2],
        modulus: &BigInt,
        audit: &mut Audit,
    ) -> Result<[BigInt; 2], Halt> {
        let scale = self.program.transform.scale();
        let modular = Modular(scale.abs() * modulus);
        if let Some(record) = audit.chain_record() {
            record.modulus = Some(modular.0.clone());
        }
        let scaled = self.scaled(&modular, audit)?;
        for (value, name) in scaled.iter().zip(names) {
            let rest = value.mod_floor(&scale.abs());
            audit.require(rest.is_zero(), || Finding::Integral {
                name: name.to_owned(),
                scale: scale.clone(),
                rest,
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
pub fn denoted(equation: &Equation, proof: &Succinct, audit: &mut Audit) -> Result<Denoted, Halt> {
    audit.place = Place::Transform;
    audit.spend(40, 4 * longest(equation.coefficients()))?;
    let transform = Transform::new(equation);
    let determinant = &transform.determinant;
    let indefinite = determinant.is_positive() && determinant.sqrt().pow(2) != *determinant;
    audit.require(indefinite, || Finding::Indefinite { symbol: 'D', found: determinant.clone() })?;
    let mut program = Program::new(transform);
    let result = short::check(proof, &mut program, audit);
    if let Some(record) = audit.chain_record() {
        record.program = Some(program.clone());
        record.ending = result.clone().ok();
    }
    let ending = result?;
    audit.place = Place::Solution;
    Ok(Denoted { program, ending })
}

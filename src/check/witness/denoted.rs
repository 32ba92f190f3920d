//! The solution that a chain denotes, and its residues and sizes.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use super::short;
use crate::certificate::{Matrix, Succinct};
use crate::check::audit::{Audit, Evaluation};
use crate::check::finding::{Finding, Place};
use crate::check::halt::Halt;
use crate::check::math::{Arithmetic, Ball, Ending, Floating, Formula, Modular, Program, Transform, longest};
use crate::problem::Equation;

impl Program {
    /// The value of every formula.
    pub fn run<A: Arithmetic>(&self, arithmetic: &A, audit: &mut Audit) -> Result<Vec<Matrix<A::Value>>, Halt> {
        // An exponent gains at most a bit in each doubling. A longer constant than D was paid for with its short formula.
        let bits = arithmetic.bits().max(self.transform.determinant.bits());
        audit.hold(4 * self.formulas.len() as u64, 2 * arithmetic.bits() + self.doublings())?;
        audit.spend_linear(64 * self.formulas.len() as u64, self.doublings())?;
        let mut values = Vec::with_capacity(self.formulas.len());
        for formula in &self.formulas {
            match formula {
                Formula::Neighbor { matrix, .. } => audit.spend_linear(16 + matrix[1][1].bits() / 16, bits)?,
                _ => audit.spend(64, bits)?,
            }
            values.push(self.value(arithmetic, formula, &values));
        }
        Ok(values)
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
        audit.show(Evaluation::Modulo(&modular.0));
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
    let mut program = Program::new(indefinite(equation, audit)?);
    let ending = short::check(proof, &mut program, audit);
    audit.show(Evaluation::Formulas { program: &program, ending: ending.as_ref().ok() });
    let ending = ending?;
    audit.place = Place::Solution;
    Ok(Denoted { program, ending })
}

/// The passage to y₁² − D·y₂² = g, if D is positive and no square.
pub fn indefinite(equation: &Equation, audit: &mut Audit) -> Result<Transform, Halt> {
    audit.place = Place::Transform;
    audit.spend(40, 4 * longest(equation.coefficients()))?;
    let transform = Transform::new(equation);
    let determinant = &transform.determinant;
    let indefinite = determinant.is_positive() && determinant.sqrt().pow(2) != *determinant;
    audit.require(indefinite, || Finding::Indefinite { symbol: 'D', found: determinant.clone() })?;
    Ok(transform)
}

//! The value of every long formula, in each arithmetic.

use num_bigint::{BigInt, BigUint};
use num_traits::Signed;

use super::loss::{Loss, losses, operands};
use crate::certificate::Matrix;
use crate::check::{Arithmetic, Audit, Ball, Ending, Exact, Floating, Halt, Modular, Program, longest};

/// A formula is run exactly while its operands have at most this many bits between them.
const EXACT_BITS: u64 = 4096;

pub struct ModularRun {
    pub arithmetic: Modular,
    pub matrices: Vec<Matrix>,
    /// (cD·x, cD·y).
    pub scaled: Option<[BigInt; 2]>,
}

impl ModularRun {
    pub fn new(program: &Program, ending: Option<&Ending>, modulus: BigInt, audit: &mut Audit) -> Result<Self, Halt> {
        let arithmetic = Modular(modulus);
        let matrices = program.run(&arithmetic, audit)?;
        let scaled = ending.map(|ending| program.scaled_solution(&arithmetic, ending, &matrices));
        Ok(ModularRun { arithmetic, matrices, scaled })
    }
}

pub struct FloatingRun {
    pub arithmetic: Floating,
    pub matrices: Vec<Matrix<Ball>>,
    /// x and y.
    pub solution: Option<[Ball; 2]>,
    /// One for each formula, then one for the solution.
    pub losses: Vec<Loss>,
}

impl FloatingRun {
    pub fn new(program: &Program, ending: Option<&Ending>, precision: u64, audit: &mut Audit) -> Result<Self, Halt> {
        let (arithmetic, scale) = (Floating(precision), program.transform.scale());
        let matrices = program.run(&arithmetic, audit)?;
        let scaled = ending.map(|ending| program.scaled_solution(&arithmetic, ending, &matrices));
        let solution = scaled.map(|scaled| scaled.map(|ball| arithmetic.divide(&ball, &scale)));
        let losses = losses(program, &matrices, ending.zip(solution.as_ref()), precision);
        Ok(FloatingRun { arithmetic, matrices, solution, losses })
    }
}

pub struct ExactRun {
    pub arithmetic: Exact,
    /// Zero where the value is too long.
    pub matrices: Vec<Matrix>,
    short: Vec<bool>,
    /// (cD·x, cD·y).
    pub scaled: Option<[BigInt; 2]>,
}

impl ExactRun {
    pub fn new(program: &Program, ending: Option<&Ending>, audit: &mut Audit) -> Result<Self, Halt> {
        let mut run = ExactRun { arithmetic: Exact(EXACT_BITS), matrices: Vec::new(), short: Vec::new(), scaled: None };
        for formula in &program.formulas {
            let length = |&index: &usize| run.matrix(index).map(|matrix| longest(matrix.as_flattened()));
            let bits = operands(formula).iter().map(length).sum::<Option<u64>>().filter(|&bits| bits <= EXACT_BITS);
            audit.spend(64, bits.unwrap_or(0))?;
            let value = bits.map(|_| program.value(&run.arithmetic, formula, &run.matrices));
            run.short.push(value.is_some());
            run.matrices.push(value.unwrap_or_default());
        }
        let ending = ending.filter(|ending| run.short[ending.product]);
        run.scaled = ending.map(|ending| program.scaled_solution(&run.arithmetic, ending, &run.matrices));
        Ok(run)
    }

    pub fn matrix(&self, index: usize) -> Option<&Matrix> {
        self.short[index].then(|| &self.matrices[index])
    }
}

/// V₁₁ + V₂₁·(λ + √D) for each matrix V. Its logarithm is the distance from the start of the cycle.
pub fn multipliers(program: &Program, matrices: &[Matrix<Ball>]) -> Vec<Ball> {
    const PRECISION: u64 = 128;
    let arithmetic = Floating(PRECISION);
    let root = (program.transform.determinant.abs() << (2 * PRECISION)).sqrt();
    let root = Ball { mantissa: root, radius: BigUint::from(1u8), exponent: -BigInt::from(PRECISION) };
    let first_stride = arithmetic.add(arithmetic.integer(&program.start.b), root);
    let multiplier = |[[top, _], [bottom, _]]: &Matrix<Ball>| {
        arithmetic.add(top.clone().rounded(PRECISION), arithmetic.multiply(bottom, &first_stride))
    };
    matrices.iter().map(multiplier).collect()
}

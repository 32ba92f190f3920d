//! The long formulas of a succinct certificate, with their values.

use std::f64::consts::LN_2;
use std::sync::Arc;

use num_bigint::BigInt;
use num_traits::{Signed, Zero};
use rug::Float;

use super::Probes;
use crate::certificate::Matrix;
use crate::check::{Audit, Ball, Denoted, Ending, Program, Settings};
use crate::control::Control;
use crate::trace::{ExactRun, FloatingRun, Loss, ModularRun, Record, multipliers};
use crate::workbench::notation::{indexed, to_float};
use crate::workbench::part::Part;

/// Something that the long formulas compute.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Formula(usize),
    Solution,
}

pub struct Watch {
    pub run: ModularRun,
    /// x and y, if they are integers.
    pub residues: Option<[BigInt; 2]>,
}

impl Watch {
    pub fn cells(&self, stage: Stage) -> Option<Cells<BigInt>> {
        cells(stage, &self.run.matrices, self.residues.as_ref())
    }
}

/// The value of a stage, by rows: a matrix, or x above y.
pub type Cells<T> = [Vec<T>; 2];

fn cells<T: Clone>(stage: Stage, matrices: &[Matrix<T>], solution: Option<&[T; 2]>) -> Option<Cells<T>> {
    match stage {
        Stage::Formula(index) => Some(matrices[index].clone().map(Vec::from)),
        Stage::Solution => solution.map(|pair| pair.clone().map(|value| vec![value])),
    }
}

pub struct Chain {
    /// Holds only the steps that passed.
    pub program: Program,
    pub ending: Option<Ending>,
    /// The number of steps in the certificate, after step 0.
    pub steps: usize,
    pub exact: Arc<ExactRun>,
    pub modular: Arc<ModularRun>,
    pub floating: FloatingRun,
    /// Whether the checker itself needed floating point. Without bounds it does not.
    pub floating_decides: bool,
    pub watches: Vec<Arc<Watch>>,
    /// How far along the cycle each formula's form lies.
    pub distances: Arc<Vec<Float>>,
}

impl Chain {
    /// `None` if the check stopped before the first formula, or the values are past the checker's budget.
    pub fn new(
        record: Record,
        steps: usize,
        probes: &Probes,
        earlier: Option<&Chain>,
        control: &Control,
    ) -> Option<Self> {
        let (program, ending) = (record.program?, record.ending);
        let audit = || Audit::new(&Settings::under(control));
        let modular = |modulus| ModularRun::new(&program, ending.as_ref(), modulus, &mut audit()).ok();
        let floating = |precision| FloatingRun::new(&program, ending.as_ref(), precision, &mut audit()).ok();

        let ample = program.first_precision();
        let precision = probes.precision.or(record.precision).unwrap_or(ample);
        let shown = floating(precision)?;
        let distances =
            |run: &FloatingRun| Arc::new(multipliers(&program, &run.matrices).iter().map(logarithm).collect());
        let (exact, main, distances) = match earlier {
            Some(earlier) => (earlier.exact.clone(), earlier.modular.clone(), earlier.distances.clone()),
            None => (
                Arc::new(ExactRun::new(&program, ending.as_ref(), &mut audit()).ok()?),
                Arc::new(modular(record.modulus.unwrap_or_else(|| program.transform.scale().abs()))?),
                // The picture of the cycle should outlast a precision that is too low.
                if precision < ample { distances(&floating(ample)?) } else { distances(&shown) },
            ),
        };

        let watch = |modulus: &BigInt| {
            let mut known = earlier.into_iter().flat_map(|earlier| &earlier.watches);
            known.find(|watch| watch.run.arithmetic.0 == *modulus).cloned().or_else(|| {
                let denoted = ending.clone().map(|ending| Denoted { program: program.clone(), ending });
                let residues = denoted.and_then(|denoted| denoted.residues(modulus, &mut audit()).ok());
                Some(Arc::new(Watch { run: modular(modulus.clone())?, residues }))
            })
        };
        let watches = probes.watches.iter().map(watch).collect::<Option<_>>()?;
        let floating_decides = record.precision.is_some();
        Some(Chain {
            program,
            ending,
            steps,
            exact,
            modular: main,
            floating: shown,
            floating_decides,
            watches,
            distances,
        })
    }

    /// What `part` computes, if the check came that far.
    pub fn stage(&self, part: Part) -> Option<Stage> {
        let index = match part {
            Part::Step(index) if index <= self.steps => index,
            Part::Power(index) => self.steps.saturating_add(index),
            Part::Solution => return self.ending.as_ref().map(|_| Stage::Solution),
            _ => return None,
        };
        (index < self.program.formulas.len()).then_some(Stage::Formula(index))
    }

    pub fn part(&self, formula: usize) -> Part {
        if formula <= self.steps { Part::Step(formula) } else { Part::Power(formula - self.steps) }
    }

    /// The name of a formula's matrix: V for a step, P for a power.
    pub fn name(&self, formula: usize) -> String {
        if formula <= self.steps { indexed("V", formula) } else { indexed("P", formula - self.steps) }
    }

    /// The place of a stage in [`FloatingRun::losses`].
    pub fn order(&self, stage: Stage) -> usize {
        match stage {
            Stage::Formula(index) => index,
            Stage::Solution => self.program.formulas.len(),
        }
    }

    pub fn loss(&self, stage: Stage) -> Loss {
        self.floating.losses[self.order(stage)]
    }

    /// For the solution, cD·x and cD·y.
    pub fn modular_cells(&self, stage: Stage) -> Cells<BigInt> {
        cells(stage, &self.modular.matrices, self.modular.scaled.as_ref()).unwrap_or_default()
    }

    pub fn floating_cells(&self, stage: Stage) -> Cells<Ball> {
        cells(stage, &self.floating.matrices, self.floating.solution.as_ref()).unwrap_or_default()
    }

    /// `None` if the values are too long, or the solution is not integral.
    pub fn exact_cells(&self, stage: Stage) -> Option<Cells<BigInt>> {
        if matches!(stage, Stage::Formula(index) if self.exact.matrix(index).is_none()) {
            return None;
        }
        let scale = self.program.transform.scale();
        let integral = self.exact.scaled.as_ref().filter(|pair| pair.iter().all(|value| (value % &scale).is_zero()));
        cells(stage, &self.exact.matrices, integral.map(|pair| pair.each_ref().map(|value| value / &scale)).as_ref())
    }

    pub fn precision(&self) -> u64 {
        self.floating.arithmetic.0
    }
}

fn logarithm(ball: &Ball) -> Float {
    if ball.mantissa.is_zero() {
        return Float::new(64);
    }
    to_float(&ball.exponent) * LN_2 + to_float(&ball.mantissa).abs().ln()
}

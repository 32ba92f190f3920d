//! From a chain to a proof: its target, its automorph, the least power and the signs.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use rug::Float;

use super::with_chain;
use crate::arith::convert::from_gmp;
use crate::certificate::{Certificate, Matrix, Sign, Succinct};
use crate::check::{Audit, Ending, Modular, Outcome, Program, Settings, check_under};
use crate::control::Control;
use crate::handle::Handle;
use crate::report::facts::statement;
use crate::report::typeset::grouped;
use crate::trace::ModularRun;
use crate::workbench::checked::{Chain, Checked, SAME_PLACE};

/// The powers that are tried one by one, and of those that residues allow, how many go to the checker.
const MOST_POWERS: u32 = 200_000;
const MOST_CHECKS: u32 = 4_000;
/// The steps with the target's form that are tried.
const MOST_TARGETS: usize = 8;
const SIGNS: [[Sign; 2]; 4] =
    [[Sign::Plus, Sign::Plus], [Sign::Plus, Sign::Minus], [Sign::Minus, Sign::Plus], [Sign::Minus, Sign::Minus]];

/// A valid certificate with the steps of this one, all of which must have passed; or why there is none.
pub fn closed(checked: &Checked, chain: &Chain, proof: &Succinct, control: &Control) -> Result<Certificate, String> {
    let nearest_first = |form| {
        let mut steps: Vec<usize> = (0..=chain.steps).filter(|&step| checked.form(step) == Some(form)).collect();
        steps.sort_by(|&one, &other| chain.distances[one].total_cmp(&chain.distances[other]));
        steps
    };
    let goal = proof.form.transformed(&proof.reduction);
    let mut targets = nearest_first(&goal);
    targets.truncate(MOST_TARGETS);
    if targets.is_empty() {
        return Err(format!("No step has reached the target {goal} yet.").replace('-', "−"));
    }
    let lap = nearest_first(&chain.program.start).into_iter().find(|&step| chain.distances[step] > SAME_PLACE);
    let mut search = Closing { checked, proof, control, automorph: lap.unwrap_or(0), checks: 0, objection: None };
    if lap.is_some() && goal == chain.program.start {
        // A lap is its own target, and the power counts it.
        targets.truncate(1);
    }
    if let Some(found) = search.through_powers(&chain.program, &targets)? {
        return Ok(found);
    }
    for (target, power) in
        targets.iter().flat_map(|&target| search.guesses(target).map(move |power| (target, power))).collect::<Vec<_>>()
    {
        if let Some(found) = SIGNS.into_iter().find_map(|signs| search.attempt(target, &power, signs)) {
            return Ok(found);
        }
    }
    let objection = search.objection.unwrap_or("a coordinate is not integral, or misses a congruence".to_owned());
    Err(match lap {
        None => format!(
            "The chain has not gone round the cycle yet. Go on until a step is Ĩ again. Without a lap it gives a point where {objection}."
        ),
        Some(step) => format!(
            "No number of laps of step {step} gives a solution, of the first {} at most: {objection}.",
            grouped(&MOST_POWERS)
        ),
    })
}

struct Closing<'a> {
    checked: &'a Checked,
    proof: &'a Succinct,
    control: &'a Control,
    /// 0 if no step goes round.
    automorph: usize,
    checks: u32,
    /// Why the checker refused the first attempt.
    objection: Option<String>,
}

impl Closing<'_> {
    /// Multiplies by the automorph modulo M, and asks the checker only where the congruences on x and y hold.
    fn through_powers(&mut self, program: &Program, targets: &[usize]) -> Result<Option<Certificate>, String> {
        let certificate = &self.checked.certificate;
        let case = certificate.case().filter(|_| certificate.verdict() == crate::certificate::Verdict::Solvable);
        let classes = case.map(|case| [&case.x, &case.y].map(|variable| &variable.condition.congruence));
        let scale = program.transform.scale();
        let modulus = scale.abs() * classes.map_or(BigInt::one(), |[x, y]| x.modulus.lcm(&y.modulus));
        let run = ModularRun::new(program, None, modulus.clone(), &mut Audit::new(&Settings::under(self.control)));
        let matrices = run.map_err(|_| "The chain is past the checker's limits of work and memory.")?.matrices;
        let [[p, q], [r, s]] = &self.proof.reduction;
        let (modular, inverse) = (Modular(modulus), [[s.clone(), -q], [-r, p.clone()]]);
        let endings = SIGNS.map(|signs| Ending {
            product: 0,
            reduction_inverse: inverse.clone(),
            h: self.proof.h.clone(),
            signs,
        });
        let is_allowed = |product: &Matrix, ending: &Ending| {
            let scaled = program.scaled_solution(&modular, ending, std::slice::from_ref(product));
            scaled.iter().enumerate().all(|(axis, value)| {
                let (quotient, rest) = value.div_mod_floor(&scale);
                rest.is_zero() && classes.is_none_or(|classes| classes[axis].admits(&quotient))
            })
        };
        let mut products: Vec<Matrix> = targets.iter().map(|&target| matrices[target].clone()).collect();
        for power in 0..if self.automorph == 0 { 1 } else { MOST_POWERS } {
            self.control.poll().map_err(|stop| stop.to_string())?;
            for (&target, product) in targets.iter().zip(&mut products) {
                // The solution that needs no step is left to the last, as whoever built a lap wants it used.
                let is_idle = power == 0 && target == 0 && self.automorph > 0 && self.proof.form.a.is_one();
                for ending in endings.iter().filter(|ending| !is_idle && is_allowed(product, ending)) {
                    let found = self.attempt(target, &power.into(), ending.signs);
                    if found.is_some() || self.checks >= MOST_CHECKS {
                        return Ok(found);
                    }
                }
                *product = times(&matrices[self.automorph], product, &modular.0);
            }
        }
        Ok(None)
    }

    /// Powers beyond those that are tried in turn: none, the one that is stated, and the one that reaches the goal.
    fn guesses(&self, target: usize) -> impl Iterator<Item = BigInt> + use<> {
        let by_distance = self.checked.draft.as_ref().and_then(|draft| {
            let way: Float = draft.goal.solution.clone() - draft.distances.get(target)?;
            (way / draft.distances.get(self.automorph)?).to_integer().map(|power| from_gmp(&power))
        });
        [BigInt::ZERO, self.proof.power.clone()].into_iter().chain(by_distance)
    }

    fn attempt(&mut self, target: usize, power: &BigInt, signs: [Sign; 2]) -> Option<Certificate> {
        let certificate = with_chain(&self.checked.certificate, |proof| {
            (proof.target, proof.automorph, proof.power, proof.signs) = (target, self.automorph, power.clone(), signs);
        });
        self.checks += 1;
        match check_under(&certificate, &Handle(self.control.clone())) {
            Outcome::Valid => return Some(certificate),
            Outcome::Invalid(failure) => self.objection.get_or_insert_with(|| statement(&failure.0).to_string()),
            Outcome::Inconclusive(doubt) => self.objection.get_or_insert(doubt.reason),
        };
        None
    }
}

fn times(left: &Matrix, right: &Matrix, modulus: &BigInt) -> Matrix {
    left.each_ref().map(|[p, q]| [0, 1].map(|column| (p * &right[0][column] + q * &right[1][column]) % modulus))
}

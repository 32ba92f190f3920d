//! The logarithm of any ideal, from one relation between it and the known primes.

use rug::Complete;

use super::logs::{Log, Logs};
use crate::arith::surd::rough_log;
use crate::control::{Cause, Control, Stage, Undecided};
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::relations::leading::Leading;
use crate::forms::engine::index_calculus::relations::polynomial::Polynomial;
use crate::forms::engine::index_calculus::relations::relation::Power;
use crate::forms::engine::index_calculus::relations::sieve::Sieve;
use crate::forms::{Form, Order};

/// Polynomials tried for a generator, as a multiple of those that a relation took, before it is thought to lie outside
/// the known primes' group.
const GENERATOR_PATIENCE: usize = 300;
/// That multiple for a form, which is known to lie inside the group.
const FORM_PATIENCE: usize = 1_000_000;
/// Values sieved for a reduced form. They grow with x², so the line is short.
const REDUCED_LENGTH: usize = 1 << 13;

pub struct Descent {
    base: FactorBase,
    leading: Leading,
    sieve: Sieve,
    /// Polynomials that a relation took.
    effort: usize,
}

/// The ideal of `form` is that of the target times the `multipliers` and an element with the logarithm −`travelled`.
struct Disguise {
    form: Form,
    multipliers: Vec<Power>,
    travelled: f64,
    length: usize,
}

impl Descent {
    pub fn new(base: FactorBase, logs: &Logs, effort: usize) -> Self {
        Descent { leading: Leading::new(&base, |p| logs.knows(p)), base, sieve: Sieve::default(), effort }
    }

    pub fn order(&self) -> &Order {
        &self.base.order
    }

    /// Learns all the `primes`. False if one of them resists.
    pub fn reach(&mut self, primes: &[u32], logs: &mut Logs, control: &Control) -> Result<bool, Undecided> {
        for (done, &prime) in primes.iter().enumerate() {
            if !logs.knows(prime) {
                control.report(Stage::Locating, done as u64, Some(primes.len() as u64))?;
                let form = self.base.order.prime_form(prime);
                let Some(log) = self.search(&form, GENERATOR_PATIENCE, logs, control)? else { return Ok(false) };
                logs.insert(prime, log);
            }
        }
        Ok(true)
    }

    /// The logarithm of a primitive form's ideal.
    pub fn log(&mut self, form: &Form, logs: &Logs, control: &Control) -> Result<Log, Undecided> {
        self.search(form, FORM_PATIENCE, logs, control)?
            .ok_or_else(|| control.stop(Cause::OutOfReach("index calculus found no relation for a form".into())))
    }

    fn search(
        &mut self,
        form: &Form,
        patience: usize,
        logs: &Logs,
        control: &Control,
    ) -> Result<Option<Log>, Undecided> {
        self.leading.rewind();
        for trial in 0..patience.saturating_mul(self.effort) {
            control.poll()?;
            let Disguise { form, multipliers, travelled, length } = self.disguise(form, trial);
            let polynomial = Polynomial::new(form, length, &self.base);
            for relation in self.sieve.run(&polynomial, &self.base) {
                let log = relation.log(&self.base.order) + travelled;
                if let Some(log) = logs.quotient(log, relation.factors.iter().rev().chain(&multipliers)) {
                    return Ok(Some(log));
                }
            }
        }
        Ok(None)
    }

    /// A random form to sieve in place of `target`.
    fn disguise(&mut self, target: &Form, trial: usize) -> Disguise {
        let order = &self.base.order;
        // A small ideal can be multiplied up to the best size, in a number of ways that grows with the room left.
        let length = self.base.parameters.descent_length;
        let room = self.base.ideal_leading(length) / target.a.to_f64().abs();
        let small = room > 8.0 * (trial as f64 + 1.0).powi(2);
        let primes = if small {
            self.leading.near(room, trial.min(8))
        } else {
            (0..(trial + 1).ilog2()).filter_map(|_| self.leading.any()).collect()
        };
        let mut form = Form::new(target.a.abs_ref(), &target.b, &target.c * target.a.clone().signum());
        for &prime in &primes {
            form = form.compose(&order.prime_form(prime), order.discriminant()).0;
        }
        let mut travelled = 0.0;
        if !small {
            let (reduced, matrix) = order.reduce(&form);
            let norm = rough_log(&reduced.a) - rough_log(&form.a);
            travelled =
                order.real().map_or(0.0, |order| order.gain(&form, &matrix.p, &matrix.r, 32).to_f64() - norm / 2.0);
            form = reduced;
        }
        // Centre the parabola.
        let b = form.b.div_rem_round((&form.a * 2u32).complete()).1;
        Disguise {
            form: Form::with_discriminant(form.a, b, order.discriminant()),
            multipliers: primes.into_iter().map(|prime| Power { prime, exponent: 1 }).collect(),
            travelled,
            length: if small { length } else { length.min(REDUCED_LENGTH) },
        }
    }
}

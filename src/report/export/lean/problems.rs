//! A formula as problems for the solver, which finds the tactic's solutions and counterexamples.

use num_traits::{Signed, Zero};

use super::formula::Formula;
use crate::problem::Equation;
use crate::report::export::writing::polynomial;

impl Formula {
    /// One text for each curve. Together they have the formula's solutions.
    pub fn problems(&self) -> Vec<String> {
        let problem = |curve| format!("{} = 0, {}, variables (x, y)", sum(&curve), self.simplified_on(&curve).text());
        self.curves().into_iter().map(problem).collect()
    }

    /// What is true or false everywhere is left out, where it can be.
    fn text(&self) -> String {
        let joined = |parts: &[Formula], neutral, word| {
            let needed = parts.iter().filter(|part| !part.is_always(neutral));
            needed.map(|part| format!("({})", part.text())).collect::<Vec<_>>().join(word)
        };
        match self {
            _ if self.is_always(true) => "0 <= 1".to_owned(),
            _ if self.is_always(false) => "1 <= 0".to_owned(),
            Formula::Nonneg(own) => format!("{} >= 0", sum(own)),
            Formula::Divides(divisor, own) if divisor.is_zero() => format!("{} = 0", sum(own)),
            Formula::Divides(divisor, own) => format!("{} = 0 mod {}", sum(own), divisor.abs()),
            Formula::Not(inner) => format!("not ({})", inner.text()),
            Formula::All(parts) => joined(parts, true, " and "),
            Formula::Any(parts) => joined(parts, false, " or "),
        }
    }
}

fn sum(own: &Equation) -> String {
    polynomial(own, ["x", "y"])
}

//! A modulus for which no admissible pair of residues satisfies the equation.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive, Zero};

use super::quadratic::Quadratic;
use super::{on_lattice, primitive};
use crate::check::{Audit, Halt, Rule};
use crate::problem::{Congruence, Equation, Problem};

pub fn check(problem: &Problem, modulus: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    audit.require(Rule::PositiveModulus, modulus.is_positive(), || (modulus, 0))?;
    audit.spend_gcd(2 * modulus.bits())?;
    let equation =
        Equation::new(on_lattice(&primitive(&problem.equation), problem).coefficients().map(|c| c % modulus));
    let (x, y) = (&problem.x.condition.congruence, &problem.y.condition.congruence);
    // How many values of u, or v, must be tried: one period of x, or a single value if u drops out.
    let period = |congruence: &Congruence, terms: [&BigInt; 3]| match terms.iter().all(|term| term.is_zero()) {
        true => 1,
        false => (modulus / modulus.gcd(&congruence.modulus)).to_u64().unwrap_or(u64::MAX),
    };
    let Equation { a, b, c, d, e, .. } = &equation;
    let (columns, rows) = (period(x, [a, b, d]), period(y, [c, b, e]));
    audit.spend(columns.saturating_mul(rows).saturating_mul(4), modulus.bits())?;
    let value = |congruence: &Congruence, index: u64| (&congruence.residue + &congruence.modulus * index) % modulus;
    for v in 0..rows {
        audit.next_case();
        audit.spend(8, modulus.bits() + y.modulus.bits())?;
        let row = Quadratic::in_x(&equation, &v.into());
        let mut root = None;
        for u in 0..columns {
            if u % 1024 == 0 {
                // The work is paid for; this only lets a user interrupt it.
                audit.spend(1024.min(columns), 0)?;
            }
            root = root.or(row.at(&u.into()).is_multiple_of(modulus).then_some(u));
        }
        audit.require(Rule::NoResidue, root.is_none(), || {
            let case = if rows == 1 && root.is_none() {
                format!("every admissible {}", problem.y.name)
            } else {
                format!("{} ≡ {}", problem.y.name, value(y, v))
            };
            match root {
                Some(u) => (case, format!("{} ≡ {} gives 0 (mod {modulus})", problem.x.name, value(x, u))),
                None if columns > 16 => (case, format!("no {} gives 0 (mod {modulus})", problem.x.name)),
                None => {
                    let values: Vec<_> =
                        (0..columns).map(|u| row.at(&u.into()).mod_floor(modulus).to_string()).collect();
                    (case, format!("F ≡ {} (mod {modulus})", values.join(", ")))
                }
            }
        })?;
    }
    Ok(())
}

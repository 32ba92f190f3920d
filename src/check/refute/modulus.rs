//! A modulus for which no admissible pair of residues satisfies the equation.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use crate::check::audit::Audit;
use crate::check::finding::{Finding, Residues};
use crate::check::halt::Halt;
use crate::check::math::Quadratic;
use crate::check::math::claim::primitive;
use crate::check::refute::lattice::Lattice;
use crate::problem::{Case, Congruence, Equation, LinearForm};

/// The most values of a row that a trace keeps.
const MOST_RECORDED: u64 = 16;

pub fn check(case: &Case, modulus: &BigInt, audit: &mut Audit) -> Result<(), Halt> {
    audit.require(modulus.is_positive(), || Finding::PositiveModulus(modulus.clone()))?;
    audit.spend_gcd(2 * modulus.bits())?;
    let equation = Equation::new(
        Lattice::of_variables(case).substituted(&primitive(&case.equation)).coefficients().map(|c| c % modulus),
    );
    let (x, y) = (&case.x.condition.congruence, &case.y.condition.congruence);
    // How many values of u, or v, must be tried: one period of x, or a single value if u drops out.
    let period = |congruence: &Congruence, terms: [&BigInt; 3]| match case.is_plain()
        && terms.iter().all(|term| term.is_zero())
    {
        true => 1,
        false => (modulus / modulus.gcd(&congruence.modulus)).to_u64().unwrap_or(u64::MAX),
    };
    let Equation { a, b, c, d, e, .. } = &equation;
    let (columns, rows) = (period(x, [a, b, d]), period(y, [c, b, e]));
    audit.spend(columns.saturating_mul(rows).saturating_mul(4), modulus.bits())?;
    let filter = Filter::new(case, modulus, audit)?;
    audit.spend(columns.saturating_mul(rows).saturating_mul(filter.cost()), modulus.bits())?;
    let [x_class, y_class] = [x, y].map(|class| [&class.residue % modulus, &class.modulus % modulus]);
    let value = |[first, step]: &[BigInt; 2], index: u64| (first + step * index) % modulus;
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
            let is_root =
                row.at(&u.into()).is_multiple_of(modulus) && filter.admits(&value(&x_class, u), &value(&y_class, v));
            root = root.or(is_root.then_some(u));
        }
        audit.require(root.is_none(), || {
            let listed = if columns <= MOST_RECORDED && case.is_plain() { columns } else { 0 };
            Finding::NoResidue(Box::new(Residues {
                names: case.names(),
                modulus: modulus.clone(),
                y: (rows > 1 || root.is_some()).then(|| value(&y_class, v)),
                is_restricted: !case.is_plain() || !x.modulus.is_one() || !y.modulus.is_one(),
                root: root.map(|u| value(&x_class, u)),
                values: (0..listed).map(|u| row.at(&u.into()).mod_floor(modulus)).collect(),
            }))
        })?;
    }
    Ok(())
}

/// What residues modulo m can tell about the wider conditions.
struct Filter<'a> {
    /// A form, a class modulo a divisor of m, and whether the form must be in it or outside.
    tests: Vec<(LinearForm, Congruence, bool)>,
    /// m, if no divisor of it may divide both variables.
    coprime_to: Option<&'a BigInt>,
}

impl<'a> Filter<'a> {
    fn new(case: &Case, modulus: &'a BigInt, audit: &mut Audit) -> Result<Self, Halt> {
        let reduced = |form: &LinearForm| LinearForm { p: &form.p % modulus, q: &form.q % modulus };
        let mut tests = Vec::new();
        for joint in &case.joint {
            let class = &joint.condition.congruence;
            audit.spend_gcd(modulus.bits().max(class.modulus.bits()))?;
            tests.push((reduced(&joint.form), Congruence::new(&class.residue, class.modulus.gcd(modulus)), true));
        }
        for (form, condition) in case.conditions() {
            let seen = condition.incongruent.iter().filter(|class| modulus.is_multiple_of(&class.modulus));
            tests.extend(seen.map(|class| (reduced(form), class.clone(), false)));
        }
        Ok(Filter { tests, coprime_to: case.coprime.then_some(modulus) })
    }

    /// In multiplications.
    fn cost(&self) -> u64 {
        3 * self.tests.len() as u64 + self.coprime_to.map_or(0, |modulus| 2 * modulus.bits())
    }

    fn admits(&self, x: &BigInt, y: &BigInt) -> bool {
        self.tests.iter().all(|(form, class, inside)| class.admits(&form.at(x, y)) == *inside)
            && self.coprime_to.is_none_or(|modulus| x.gcd(y).gcd(modulus).is_one())
    }
}

//! A statement that is lowered once for all values of its parameters.
//!
//! The parameters are taken for further variables, so the formula holds whatever they are. That serves where they end up
//! only in the coefficients of the equations, and of linear conditions that hold throughout.

use std::sync::Arc;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::Lowering;
use super::cases::{Builder, add};
use super::filters::{implied_bounds, is_plainly_finite};
use super::formula::{Atom, Formula, Test};
use super::polynomial::{Polynomial, check_length};
use super::restrict::{restrict, tidy};
use super::work::Work;
use crate::algebra::MONOMIALS;
use crate::asked::Asked;
use crate::limits::{CASES, VARIABLES};
use crate::problem::names::{filled, places};
use crate::problem::{Case, Domain, Equation, Origin, Problem};
use crate::statement::Statement;

/// A longer value is left to the usual lowering, which counts its work.
const VALUE_BITS: u64 = 4096;

pub struct Template {
    statement: Arc<Statement>,
    filters: Vec<usize>,
    ways: Vec<Way>,
    /// Whether fractions were cleared. The usual lowering may then scale an equation otherwise.
    has_fractions: bool,
    /// Whether a filter implies a bound, which the usual lowering gives to an endless problem.
    implies_bounds: bool,
}

/// One alternative.
struct Way {
    equation: Varied,
    /// What the conditions without parameters come to.
    cases: Vec<Case>,
    conditions: Vec<(Atom, Varied)>,
}

/// A quadratic in x and y whose coefficients are polynomials in the parameters.
struct Varied(Vec<Monomial>);

struct Monomial {
    /// Among the coefficients a to f.
    place: usize,
    factor: BigInt,
    /// Each as often as it is a factor.
    parameters: Vec<usize>,
}

impl Varied {
    fn new(polynomial: &Polynomial) -> Option<Self> {
        let monomial = |(powers, factor): (&[u8], &BigInt)| {
            let place = MONOMIALS
                .iter()
                .position(|own| own.iter().copied().eq(powers[..2].iter().map(|&power| u32::from(power))))?;
            let parameters =
                powers[2..].iter().enumerate().flat_map(|(at, &power)| std::iter::repeat_n(at, power.into()));
            Some(Monomial { place, factor: factor.clone(), parameters: parameters.collect() })
        };
        polynomial.terms().map(monomial).collect::<Option<_>>().map(Varied)
    }

    fn is_quadratic(&self) -> bool {
        self.0.iter().any(|monomial| monomial.place < 3)
    }

    /// Whether an instance has the same degree, and has lost no variable.
    fn keeps_its_shape(&self, instance: &Equation) -> bool {
        let coefficients = instance.coefficients();
        let keeps = |variable: usize| {
            let mut places = self.0.iter().map(|monomial| monomial.place).filter(|&at| MONOMIALS[at][variable] > 0);
            places.clone().next().is_none() || places.any(|place| !coefficients[place].is_zero())
        };
        instance.is_quadratic() == self.is_quadratic() && keeps(0) && keeps(1)
    }

    fn at(&self, values: &[BigInt]) -> Option<Equation> {
        let mut coefficients = <[BigInt; 6]>::default();
        for Monomial { place, factor, parameters } in &self.0 {
            coefficients[*place] += parameters.iter().fold(factor.clone(), |product, &at| product * &values[at]);
            check_length(&coefficients[*place], &(0..0)).ok()?;
        }
        Some(Equation::new(coefficients))
    }
}

impl Template {
    /// For the statement of a problem, with the same filters. `None` if that is not of this kind.
    pub fn like(sample: &Problem) -> Option<Self> {
        let Asked { statement, filters, parameters, .. } = sample.question().filter(|_| sample.domain.is_integers())?;
        let (rest, work) = (statement.without(filters), &Work::up_to_degree(12));
        let mut symbols = places(rest.variables.iter().map(|name| name.spelling.as_str()));
        symbols.extend(rest.parameters.iter().map(|name| Some(name.as_str())));
        let mut lowering =
            Lowering::with(&rest, Some(symbols).filter(|all| all.len() <= VARIABLES)?, Vec::new(), work).ok()?;
        let mut parts = lowering.conjuncts(&rest.clauses).ok()?;
        let has_denominators = !lowering.denominators.is_empty();
        parts.append(&mut lowering.denominators);
        if lowering.symbols.len() != 2 + parameters.len() || lowering.listed.is_some() {
            return None;
        }
        let (formula, kept) = (Formula::All(parts), [lowering.symbols[0], lowering.symbols[1]]);
        let names = filled(kept, kept.into_iter().flatten());
        let builder = Builder { names, likely: &[], needs_no_equation: false, work, whole: rest.whole() };
        let ways = formula.alternatives(&rest.whole()).ok()?;
        let template = Template {
            statement: Arc::clone(statement),
            filters: filters.clone(),
            implies_bounds: filters.iter().any(|&place| !implied_bounds(&statement.clauses[place]).is_empty()),
            ways: ways.iter().map(|clauses| Way::new(clauses, &builder)).collect::<Option<_>>()?,
            has_fractions: has_denominators
                || formula.find(&|atom| atom.is_equation() && !atom.subject.is_integral()).is_some(),
        };
        template.at(parameters).is_none_or(|problem| problem == *sample).then_some(template)
    }

    /// `None` at values that change the shape of the problem, or break a limit.
    pub fn at(&self, values: &[BigInt]) -> Option<Problem> {
        if values.iter().any(|value| value.bits() > VALUE_BITS || (self.has_fractions && !value.is_positive())) {
            return None;
        }
        let (mut cases, work) = (Vec::with_capacity(self.ways.len()), &Work::default());
        for way in &self.ways {
            let equation = way.equation.at(values)?;
            let content = || equation.coefficients().into_iter().fold(BigInt::ZERO, |all, value| all.gcd(value));
            if !way.equation.keeps_its_shape(&equation) || (self.has_fractions && !content().is_one()) {
                return None;
            }
            for case in &way.cases {
                let mut case = Case { equation: equation.clone(), ..case.clone() };
                for (atom, subject) in &way.conditions {
                    let atom = Atom { subject: Polynomial::of(&subject.at(values)?), ..atom.clone() };
                    match atom.subject.degree() {
                        0 => atom.test.holds_of(&atom.subject).then_some(())?,
                        _ => restrict(&mut case, &atom, work).ok()?,
                    }
                }
                if !way.conditions.is_empty() {
                    tidy(&mut case);
                }
                add(&mut cases, case);
            }
        }
        let (statement, filters, parameters) = (Arc::clone(&self.statement), self.filters.clone(), values.to_vec());
        let asked = Asked { statement, parameters, filters, fixed: Vec::new(), varying: Vec::new() };
        let origin = Origin { question: Some(Arc::new(asked)), ..Origin::default() };
        (cases.len() <= CASES && (!self.implies_bounds || is_plainly_finite(&cases))).then_some(Problem {
            cases,
            eliminated: Vec::new(),
            domain: Domain::Integers,
            origin,
        })
    }
}

impl Way {
    fn new(clauses: &[&Formula], builder: &Builder) -> Option<Self> {
        let (mut equations, mut plain, mut conditions) = (Vec::new(), Vec::new(), Vec::new());
        let is_plain = |atom: &&Atom| match atom.test {
            Test::Coprime(pair) => pair.is_none_or(|pair| pair == [0, 1]),
            _ => atom.subject.degree() < 2 && atom.subject.symbols().all(|symbol| symbol < 2),
        };
        for &clause in clauses {
            match clause {
                Formula::Atom(atom) if atom.is_equation() => equations.push(Varied::new(&atom.subject)?),
                _ if clause.atoms().iter().all(is_plain) => plain.push(clause),
                Formula::Atom(atom) if !matches!(atom.test, Test::Coprime(_)) && atom.subject.is_integral() => {
                    conditions
                        .push((atom.clone(), Varied::new(&atom.subject).filter(|subject| !subject.is_quadratic())?));
                }
                _ => return None,
            }
        }
        let [equation] = <[Varied; 1]>::try_from(equations).ok()?;
        if equation.0.iter().all(|monomial| MONOMIALS[monomial.place] == [0, 0]) {
            return None;
        }
        Some(Way { equation, cases: builder.on(Equation::default(), &plain, None).ok()?, conditions })
    }
}

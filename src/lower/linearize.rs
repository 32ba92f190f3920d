//! A condition of higher degree as linear ones, which is possible more often than it looks on the points of one conic.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::factors::primes;
use super::formula::{Atom, Formula, Relation, Test, within_case_limit};
use super::polynomial::{Polynomial, gcd};
use super::restrict::primitive_form;
use super::work::Work;
use crate::algebra::{Meeting, Univariate};
use crate::limits::CASES;
use crate::problem::{Equation, LinearForm};
use crate::statement::{ParseError, Parsed, Span};

/// The residues of a quadratic are tried one by one up to this modulus.
const TRIED_MODULUS: u64 = 1_000_000;

pub struct Linearizer<'a> {
    pub conic: &'a Equation,
    /// Polynomials that may divide one of degree above 2.
    pub likely: &'a [Polynomial],
    pub work: &'a Work,
}

/// A subject that depends on one linear form t alone, as `numerator`(t) over the subject's denominator.
struct InOneForm {
    form: LinearForm,
    numerator: Univariate,
}

impl Linearizer<'_> {
    /// A formula that says the same on the conic, and whose atoms have degree 1.
    pub fn linear(&self, atom: &Atom) -> Parsed<Formula> {
        let Atom { subject, test, span, .. } = atom;
        match subject.degree() {
            _ if matches!(test, Test::Coprime(_)) => return Ok(Formula::Atom(atom.clone())),
            0 => return Ok(Formula::constant(test.holds_of(subject))),
            1 => return Ok(Formula::Atom(atom.clone())),
            _ => {}
        }
        if let Some(formula) = self.without_needless_primes(atom)? {
            return Ok(formula);
        }
        let equals = self.equals(subject, span)?;
        if let Some(lower) = equals.iter().find(|other| other.degree() < 2) {
            return self.linear(&Atom { subject: lower.clone(), ..atom.clone() });
        }
        for subject in equals.iter().cloned() {
            if let Some(formula) = self.in_one_form(&Atom { subject, ..atom.clone() })? {
                return Ok(formula);
            }
        }
        for subject in equals {
            if let Some(formula) = self.by_factors(&Atom { subject, ..atom.clone() })? {
                return Ok(formula);
            }
        }
        self.by_points(atom)?.ok_or_else(|| match atom.test {
            _ if atom.is_equation() => ParseError::new(span, "this is a second equation")
                .suggest("substitute one equation into the other, or add `mod m` for a congruence"),
            Test::Multiple(_) | Test::NoMultiple(_) => {
                let limits = format!("degree 2, and a modulus of {TRIED_MODULUS}, or of {CASES} with both variables");
                ParseError::new(span, format!("this needs a congruence past the limits of {limits}"))
                    .suggest("give the residue classes yourself, as in x = ±1 mod 8")
            }
            _ => ParseError::new(span, "this condition does not come down to linear ones")
                .suggest("bound a linear expression, as in x + y < 100, or make this the equation"),
        })
    }

    /// The subject, and what it becomes when a multiple of the equation cancels one of its terms of degree 2.
    fn equals(&self, subject: &Polynomial, span: &Span) -> Parsed<Vec<Polynomial>> {
        let mut equals = vec![subject.clone()];
        let Some(own) = subject.as_equation() else { return Ok(equals) };
        for (term, pivot) in own.coefficients().into_iter().zip(self.conic.coefficients()).take(3) {
            if let Some(inverse) =
                Polynomial::integer(pivot * subject.denominator()).reciprocal().filter(|_| !term.is_zero())
            {
                let multiple = Polynomial::of(self.conic).times(&inverse, self.work, span)?;
                equals.push(subject.minus(
                    &multiple.times(&Polynomial::integer(term.clone()), self.work, span)?,
                    self.work,
                    span,
                )?);
            }
        }
        Ok(equals)
    }

    /// For a congruence that the equation settles at some primes, the same congruence at the other primes alone.
    ///
    /// The subject is a multiple of the equation modulo the gcd of their minors.
    fn without_needless_primes(&self, atom: &Atom) -> Parsed<Option<Formula>> {
        let (work, span) = (self.work, &atom.span);
        let (Some(modulus), Some(own)) = (modulus(atom), atom.subject.as_equation()) else { return Ok(None) };
        let Some(conic) = Polynomial::of(self.conic)
            .primitive(work, span)?
            .as_equation()
            .filter(|conic| *conic != Equation::default())
        else {
            return Ok(None);
        };
        let (own_terms, terms) = (own.coefficients(), conic.coefficients());
        let mut settled = modulus.clone();
        for (i, j) in (0..6).flat_map(|i| (0..i).map(move |j| (i, j))) {
            settled = gcd(&settled, &(own_terms[i] * terms[j] - own_terms[j] * terms[i]), work, span)?;
        }
        let (mut needless, mut common) = (modulus.clone(), &modulus / settled);
        while !common.is_one() {
            needless /= &common;
            common = gcd(&needless, &common, work, span)?;
        }
        if needless.is_one() && !modulus.is_one() {
            return Ok(None);
        }
        let rest = modulus / needless;
        let denied = matches!(atom.test, Test::NoMultiple(_));
        if rest.is_one() {
            return Ok(Some(Formula::constant(!denied)));
        }
        let test = if denied { Test::NoMultiple(rest) } else { Test::Multiple(rest) };
        self.linear(&Atom { subject: Polynomial::of(&own), test, ..atom.clone() }).map(Some)
    }

    fn in_one_form(&self, atom: &Atom) -> Parsed<Option<Formula>> {
        let Some(equation) = atom.subject.as_equation() else { return Ok(None) };
        let Equation { a, b, c, d, e, f } = &equation;
        let (form, _) = match a.is_zero() {
            true => primitive_form(&BigInt::ZERO, &BigInt::one(), self.work, &atom.span)?,
            false => primitive_form(&(2 * a), b, self.work, &atom.span)?,
        };
        let LinearForm { p, q } = &form;
        let (square, slope) = if p.is_zero() { (c.clone(), e.clone()) } else { (a / (p * p), d / p) };
        if Equation::new([&square * p * p, 2 * &square * p * q, &square * q * q, &slope * p, &slope * q, f.clone()])
            != equation
        {
            return Ok(None);
        }
        let subject = InOneForm { form, numerator: Univariate::new([f.clone(), slope, square]) };
        match (&atom.test, modulus(atom)) {
            (Test::Compare(relation), _) => subject.intervals(*relation, atom, self.work).map(Some),
            (_, modulus) => modulus
                .and_then(|m| m.to_u64())
                .filter(|&m| m <= TRIED_MODULUS)
                .map(|m| subject.residues(m, atom, self.work))
                .transpose(),
        }
    }

    /// The sign of a product follows from those of its factors.
    fn by_factors(&self, atom: &Atom) -> Parsed<Option<Formula>> {
        let (Test::Compare(relation), work, span) = (&atom.test, self.work, &atom.span) else { return Ok(None) };
        let factors = atom.subject.factors(self.likely, work, span)?;
        if factors.len() < 2 {
            return Ok(None);
        }
        let test = |factor: &Polynomial, relation| atom.with(factor.clone(), Test::Compare(relation));
        let mut ways = Vec::new();
        if relation.holds(std::cmp::Ordering::Equal) {
            ways.extend(factors.iter().map(|factor| test(factor, Relation::Equal)));
        }
        if *relation == Relation::Unequal {
            ways.push(Formula::All(factors.iter().map(|factor| test(factor, Relation::Unequal)).collect()));
        } else if let Some(side) = relation.direction() {
            let odd = side.is_lt() != atom.subject.is_negative();
            for negatives in (0..1u32 << factors.len()).filter(|negatives| (negatives.count_ones() % 2 == 1) == odd) {
                let sign = |at: usize| if negatives >> at & 1 == 1 { Relation::Less } else { Relation::Greater };
                ways.push(Formula::All(
                    factors.iter().enumerate().map(|(at, factor)| test(factor, sign(at))).collect(),
                ));
            }
        }
        Formula::Any(ways).rewritten(&mut |atom| self.linear(atom)).map(Some)
    }

    /// A quadratic is zero at a few points of the conic, and modulo a small number it is known from the residue of x.
    fn by_points(&self, atom: &Atom) -> Parsed<Option<Formula>> {
        let (work, span) = (self.work, &atom.span);
        let Some(equation) = atom.subject.as_equation() else { return Ok(None) };
        let from =
            |symbol, value: &BigInt| Polynomial::symbol(symbol).minus(&Polynomial::integer(value.clone()), work, span);
        if let Some(modulus) = modulus(atom).filter(|modulus| *modulus <= CASES.into()) {
            let column = |residue: BigInt| {
                let subject = atom.subject.substituted(0, &Polynomial::integer(residue.clone()), work, span)?;
                let class = atom.with(from(0, &residue)?, Test::Multiple(modulus.clone()));
                Ok(Formula::All(vec![class, self.linear(&Atom { subject, ..atom.clone() })?]))
            };
            return Formula::any((0..CASES).map(BigInt::from).take_while(|residue| *residue < modulus).map(column))
                .map(Some);
        } else if atom.test != Test::Compare(Relation::Unequal) {
            return Ok(None);
        }
        let Meeting::At(points) = self.conic.meeting(&equation, &mut |bits| work.multiplication(bits, bits, span))?
        else {
            return Ok(None);
        };
        let differs = |symbol, value: &BigInt| Ok(atom.with(from(symbol, value)?, atom.test.clone()));
        let elsewhere = |[x, y]: &[BigInt; 2]| {
            let column = Formula::All(vec![atom.with(from(0, x)?, Test::Compare(Relation::Equal)), differs(1, y)?]);
            Ok(Formula::Any(vec![differs(0, x)?, column]))
        };
        Formula::all(points.iter().map(elsewhere)).map(Some)
    }
}

impl InOneForm {
    /// The form minus a constant.
    fn minus(&self, value: impl Into<BigInt>) -> Polynomial {
        Polynomial::of(&Equation {
            d: self.form.p.clone(),
            e: self.form.q.clone(),
            f: -value.into(),
            ..Equation::default()
        })
    }

    fn intervals(&self, relation: Relation, atom: &Atom, work: &Work) -> Parsed<Formula> {
        let mut breaks = self.numerator.breaks(&mut |bits| work.multiplication(bits, bits, &atom.span))?;
        let holds = |t: &BigInt| relation.holds(self.numerator.at(t).cmp(&BigInt::ZERO));
        let test = |t: &BigInt, relation| atom.with(self.minus(t.clone()), Test::Compare(relation));
        if relation == Relation::Unequal {
            return Ok(Formula::All(breaks.iter().filter(|t| !holds(t)).map(|t| test(t, relation)).collect()));
        }
        // The answer changes only from one integer to the next, with both or one of them a break.
        breaks = breaks.iter().flat_map(|t| [t - 1, t.clone()]).collect();
        breaks.dedup();
        breaks.retain(|t| holds(t) != holds(&(t + 1)));
        let (mut ways, mut lower) = (Vec::new(), Formula::TRUE);
        for last in &breaks {
            let start = std::mem::replace(&mut lower, test(last, Relation::Greater));
            ways.extend(holds(last).then(|| Formula::All(vec![start, test(last, Relation::AtMost)])));
        }
        ways.extend(holds(&breaks.last().map_or(BigInt::ZERO, |last| last + 1)).then_some(lower));
        Ok(Formula::Any(ways.into_iter().rev().collect()))
    }

    fn residues(&self, modulus: u64, atom: &Atom, work: &Work) -> Parsed<Formula> {
        work.spend(20 * modulus, &atom.span)?;
        let residue = |t: u8| self.numerator.at(&t.into()).mod_floor(&modulus.into()).to_u64().unwrap_or(0);
        // Newton's forward differences give a quadratic from its first three values.
        let [zero, one, two] = [0, 1, 2].map(residue);
        let (first, second) = (one + modulus - zero, (two + zero + 2 * (modulus - one)) % modulus);
        let is_multiple =
            |t: u64| (zero + first * t + t * t.saturating_sub(1) / 2 % modulus * second).is_multiple_of(modulus);
        let mut admitted: Vec<bool> =
            (0..modulus).map(|t| is_multiple(t) == matches!(atom.test, Test::Multiple(_))).collect();
        for prime in primes(&modulus.into()).unwrap_or_default() {
            let shorter = admitted.len() / prime as usize;
            if admitted.len().is_multiple_of(prime as usize)
                && admitted[shorter..] == admitted[..admitted.len() - shorter]
            {
                admitted.truncate(shorter);
            }
        }
        let period = BigInt::from(admitted.len());
        let classes = |wanted: bool| {
            admitted.iter().zip(0u64..).filter(move |(admits, _)| **admits == wanted).map(|(_, t)| self.minus(t))
        };
        let count = admitted.iter().filter(|admits| **admits).count();
        within_case_limit(count.min(admitted.len() - count), &atom.span)?;
        Ok(match 2 * count > admitted.len() {
            true => {
                Formula::All(classes(false).map(|class| atom.with(class, Test::NoMultiple(period.clone()))).collect())
            }
            false => {
                Formula::Any(classes(true).map(|class| atom.with(class, Test::Multiple(period.clone()))).collect())
            }
        })
    }
}

/// For a congruence, what must divide the numerator of its subject, or must not.
fn modulus(atom: &Atom) -> Option<BigInt> {
    let (Test::Multiple(modulus) | Test::NoMultiple(modulus)) = &atom.test else { return None };
    Some(modulus * atom.subject.denominator())
}

//! Remainders and rounded quotients, as congruences and bounds. The quotient ⌊a/m⌋ is (a − r)/m for the remainder r.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, ToPrimitive, Zero};

use super::Lowering;
use super::formula::{Atom, Formula, Relation, Test, within_case_limit};
use super::marks::Mark;
use super::polynomial::{Polynomial, Symbol};
use super::quotient::Quotient;
use crate::limits::{CASES, VARIABLES};
use crate::statement::{Binary, ParseError, Parsed, Span, Term, TermKind, Unary};

/// A polynomial is tried at up to this many points, to find which residues it takes.
const TRIED_POINTS: u64 = 4096;
/// The work charged for each case that a remainder is split into, which bounds the product of several.
const CASE_WORK: u64 = 20_000;

pub struct Remainder {
    /// Its values are integers.
    dividend: Polynomial,
    modulus: BigInt,
    /// The only values that the remainder takes, if they are known.
    values: Option<Vec<u64>>,
}

impl Lowering<'_> {
    pub(super) fn floor(&mut self, value: &Quotient, span: &Span) -> Parsed<Quotient> {
        let fraction = self.remainder(value, &BigInt::one(), span)?;
        value.minus(&fraction, self.work, span)
    }

    /// a − m⌊a/m⌋, where a may have a constant denominator.
    pub(super) fn remainder(&mut self, value: &Quotient, modulus: &BigInt, span: &Span) -> Parsed<Quotient> {
        let (work, value) = (self.work, value.polynomial(span)?);
        if !self.has_integral_symbols(value) {
            return Err(ParseError::new(span, "only a polynomial can be rounded, or have a remainder")
                .suggest("state it by inequalities, as in y^2 <= x < (y + 1)^2"));
        }
        let scale = value.denominator();
        let (dividend, modulus) = (value.times(&Polynomial::integer(scale.clone()), work, span)?, modulus * scale);
        let values = self.residues(&dividend, &modulus, span)?;
        let remainder = match (dividend.as_integer(), values.as_deref()) {
            (Some(constant), _) => Polynomial::integer(constant.mod_floor(&modulus)),
            (None, Some([only])) => Polynomial::integer(*only),
            _ if modulus.is_one() => Polynomial::integer(0),
            _ => self.mark(Mark::Remainder(Remainder { dividend, modulus, values }), span)?,
        };
        remainder.times(&Polynomial::fraction(1.into(), scale.clone(), work, span)?, work, span).map(Quotient::from)
    }

    /// The residues that the numerator of a polynomial takes, if there are few enough points to try.
    fn residues(&self, polynomial: &Polynomial, modulus: &BigInt, span: &Span) -> Parsed<Option<Vec<u64>>> {
        let symbols = polynomial.symbols().count() as u32;
        let is_few = |modulus: &u64| modulus.checked_pow(symbols).is_some_and(|points| points <= TRIED_POINTS);
        let modulus = modulus.to_u64().filter(|modulus| polynomial.degree() > 1 && is_few(modulus));
        modulus.map(|modulus| polynomial.residues(modulus, self.work, span)).transpose()
    }

    /// Whether the term may divide: by a sign, by a power such as 3⁻¹, or through a constant that is a fraction.
    pub(super) fn divides(&mut self, term: &Term) -> Parsed<bool> {
        let divides = match &term.kind {
            TermKind::Unary(operation, _) => *operation == Unary::Reciprocal,
            TermKind::Binary(Binary::Power, operands) => !matches!(operands[1].kind, TermKind::Number(_)),
            TermKind::Name(_) => {
                let value = self.value(term)?;
                value.is_constant() && value.as_integer().is_none()
            }
            _ => false,
        };
        term.operands().iter().try_fold(divides, |divides, operand| Ok(divides || self.divides(operand)?))
    }

    /// To some x/2 ≡ 1 (mod 3) asks for an even x, and to others for x ≡ 2. So a value that the text `divides` to get
    /// must be an integer everywhere, as n(n + 1)/2 is.
    pub(super) fn require_integer(&self, value: &Quotient, divides: bool, span: &Span) -> Parsed<()> {
        let value = value.polynomial(span)?;
        if !divides
            || value.is_integral()
            || self.residues(value, value.denominator(), span)?.is_some_and(|all| all == [0])
        {
            return Ok(());
        }
        Err(holds_fractions(span))
    }

    pub(super) fn has_remainder(&self, polynomial: &Polynomial) -> bool {
        self.marks_in(polynomial).any(|(_, mark)| matches!(mark, Mark::Remainder(_)))
    }

    /// An atom with a remainder r, as a formula without it.
    pub(super) fn by_remainder(&self, atom: &Atom, symbol: Symbol, remainder: &Remainder) -> Parsed<Formula> {
        let (work, span, Remainder { dividend, modulus, .. }) = (self.work, &atom.span, remainder);
        let Some([slope, _]) = atom.subject.linear_in(symbol, work, span)? else {
            return self.by_each_value(atom, symbol, remainder);
        };
        let period = slope.times(&Polynomial::integer(modulus.clone()), work, span)?;
        let unfolded = match (&atom.test, atom.subject.solved_for(symbol, work, span)?) {
            (Test::Multiple(other) | Test::NoMultiple(other), _) if Test::Multiple(other.clone()).holds_of(&period) => {
                Some(atom.substituted(symbol, dividend, work, span)?)
            }
            (Test::Compare(relation), Some(bound)) => {
                let relation = if slope.is_negative() { relation.mirrored() } else { *relation };
                self.compared(atom, remainder, relation, &bound)?
            }
            _ => None,
        };
        unfolded.map_or_else(|| self.by_each_value(atom, symbol, remainder), Ok)
    }

    /// That r stands in `relation` to `bound`, if that needs no case for each value of r.
    fn compared(
        &self,
        atom: &Atom,
        remainder: &Remainder,
        relation: Relation,
        bound: &Polynomial,
    ) -> Parsed<Option<Formula>> {
        let (work, span, Remainder { dividend, modulus, .. }) = (self.work, &atom.span, remainder);
        if relation.direction().is_some() && bound.degree() == 0 {
            return self.within_bound(atom, remainder, relation, bound).map(Some);
        } else if relation.direction().is_some() {
            return self.quotient_within_bound(atom, remainder, relation, bound);
        }
        // An equation of degree 2, or one that can eliminate a variable, must stay an equation.
        let must_stay = bound.degree() > 1 || (bound.degree() == 1 && self.symbols.len() > 2);
        if must_stay && *modulus <= CASES.into() {
            return Ok(None);
        }
        let excess = bound.minus(&Polynomial::integer(modulus.clone()), work, span)?;
        let equal = Formula::All(vec![
            atom.decided(dividend.minus(bound, work, span)?, Test::Multiple(modulus.clone())),
            atom.decided(bound.clone(), Test::Compare(Relation::AtLeast)),
            atom.decided(excess, Test::Compare(Relation::Less)),
        ]);
        if relation == Relation::Equal { Ok(Some(equal)) } else { equal.denied().map(Some) }
    }

    /// r against a constant: the classes that pass, or else those that fail, whichever are fewer.
    fn within_bound(
        &self,
        atom: &Atom,
        remainder: &Remainder,
        relation: Relation,
        bound: &Polynomial,
    ) -> Parsed<Formula> {
        let Remainder { dividend, modulus, .. } = remainder;
        let split =
            first_above(relation, &bound.leading_numerator(), bound.denominator()).clamp(BigInt::ZERO, modulus.clone());
        let lower_are_fewer = 2 * &split <= *modulus;
        let (first, count) = if lower_are_fewer { (BigInt::ZERO, split) } else { (split.clone(), modulus - split) };
        let count = count.to_usize().unwrap_or(usize::MAX);
        within_case_limit(count, &atom.span)?;
        let class = |offset: usize| {
            self.work.spend(CASE_WORK, &atom.span)?;
            let subject = dividend.minus(&Polynomial::integer(&first + offset), self.work, &atom.span)?;
            Ok(atom.with(subject, Test::Multiple(modulus.clone())))
        };
        let among = Formula::any((0..count).map(class))?;
        if relation.direction().is_some_and(|side| side.is_lt()) == lower_are_fewer {
            Ok(among)
        } else {
            among.denied()
        }
    }

    /// r against E says the opposite of q = ⌊a/m⌋ against G = (a − E)/m. Where G is an integer plus a constant, that is a
    /// bound on a.
    fn quotient_within_bound(
        &self,
        atom: &Atom,
        remainder: &Remainder,
        relation: Relation,
        bound: &Polynomial,
    ) -> Parsed<Option<Formula>> {
        let (work, span, Remainder { dividend, modulus, .. }) = (self.work, &atom.span, remainder);
        let target = dividend.minus(bound, work, span)?.times(
            &Polynomial::fraction(1.into(), modulus.clone(), work, span)?,
            work,
            span,
        )?;
        let constant = target.constant_term(work, span)?;
        let whole = target.minus(&constant, work, span)?;
        if !whole.is_integral() || whole.symbols().any(|symbol| symbol >= VARIABLES) {
            return Ok(None);
        }
        let relation = relation.mirrored();
        let split = Polynomial::integer(first_above(relation, &constant.leading_numerator(), constant.denominator()));
        let least = whole.plus(&split, work, span)?.times(&Polynomial::integer(modulus.clone()), work, span)?;
        let side =
            if relation.direction().is_some_and(|side| side.is_lt()) { Relation::Less } else { Relation::AtLeast };
        Ok(Some(atom.decided(dividend.minus(&least, work, span)?, Test::Compare(side))))
    }

    fn by_each_value(&self, atom: &Atom, symbol: Symbol, remainder: &Remainder) -> Parsed<Formula> {
        let (work, span, Remainder { dividend, modulus, values }) = (self.work, &atom.span, remainder);
        let count = values.as_ref().map_or(modulus.to_usize().unwrap_or(usize::MAX), Vec::len);
        within_case_limit(count, span)?;
        Formula::any((0..count).map(|index| {
            work.spend(CASE_WORK, span)?;
            let value = Polynomial::integer(values.as_ref().map_or(index as u64, |values| values[index]));
            let class = atom.with(dividend.minus(&value, work, span)?, Test::Multiple(modulus.clone()));
            Ok(Formula::All(vec![
                atom.decided(atom.subject.substituted(symbol, &value, work, span)?, atom.test.clone()),
                class,
            ]))
        }))
    }
}

/// An inequality against a fraction splits the integers in two. This is the least of the upper part.
fn first_above(relation: Relation, numerator: &BigInt, denominator: &BigInt) -> BigInt {
    let (floor, rest) = numerator.div_mod_floor(denominator);
    let is_itself_above = rest.is_zero() && matches!(relation, Relation::Less | Relation::AtLeast);
    if is_itself_above { floor } else { floor + 1 }
}

pub fn holds_fractions(span: &Span) -> ParseError {
    ParseError::new(span, "a congruence or a remainder cannot hold fractions")
        .suggest("multiply through by the denominator")
}

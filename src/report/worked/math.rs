//! Formulas as data, so that a test can evaluate what a reader is shown.

use std::fmt;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use crate::algebra::Expression;
use crate::problem::Equation;
use crate::report::typeset::{sum, superscript};

/// Letters that Unicode can raise and lower, so that they can be exponents and indices.
pub const INDEX_LETTERS: [&str; 7] = ["t", "k", "n", "j", "i", "m", "l"];
const RAISED_LETTERS: [char; 7] = ['ᵗ', 'ᵏ', 'ⁿ', 'ʲ', 'ⁱ', 'ᵐ', 'ˡ'];
const LOWERED_LETTERS: [char; 7] = ['ₜ', 'ₖ', 'ₙ', 'ⱼ', 'ᵢ', 'ₘ', 'ₗ'];

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Math {
    /// The symbol of a constant term.
    One,
    Integer(BigInt),
    Name(String),
    /// Integer multiples, of which none is 0.
    Sum(Vec<(BigInt, Math)>),
    Product(Vec<Math>),
    Quotient(Box<[Math; 2]>),
    Power(Box<[Math; 2]>),
    Root(BigInt),
    EitherSign(Box<Math>),
    /// The named number, with the sign of its root changed.
    Conjugate(String),
    /// The variable where the parameter `index` is raised by `offset`.
    Shifted {
        name: String,
        index: String,
        offset: i8,
    },
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Formula {
    Equal([Math; 2]),
    Congruent([Math; 2], BigInt),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    pub value: Math,
}

impl Math {
    pub fn integer(value: impl Into<BigInt>) -> Self {
        Math::Integer(value.into())
    }

    pub fn name(name: impl Into<String>) -> Self {
        Math::Name(name.into())
    }

    pub fn sum(terms: impl IntoIterator<Item = (BigInt, Math)>) -> Self {
        let mut terms: Vec<_> = terms.into_iter().filter(|(factor, _)| !factor.is_zero()).collect();
        match &mut terms[..] {
            [] => Math::integer(0),
            [(value, Math::One)] => Math::Integer(std::mem::take(value)),
            [(factor, term)] if factor.is_one() => std::mem::replace(term, Math::One),
            _ => Math::Sum(terms),
        }
    }

    pub fn times(self, factor: impl Into<BigInt>) -> Self {
        Math::sum([(factor.into(), self)])
    }

    /// p + q√D.
    pub fn surd([p, q]: [&BigInt; 2], radicand: &BigInt) -> Self {
        Math::sum([(p.clone(), Math::One), (q.clone(), Math::Root(radicand.clone()))])
    }

    /// In lowest terms.
    pub fn fraction(numerator: &BigInt, denominator: &BigInt) -> Self {
        let common = numerator.gcd(denominator) * denominator.signum();
        Math::Integer(numerator / &common).over(&(denominator / common))
    }

    pub fn over(self, denominator: &BigInt) -> Self {
        if denominator.is_one() { self } else { Math::Quotient(Box::new([self, Math::Integer(denominator.clone())])) }
    }

    pub fn to(self, exponent: Math) -> Self {
        if exponent == Math::integer(1) { self } else { Math::Power(Box::new([self, exponent])) }
    }

    pub fn squared(self) -> Self {
        self.to(Math::integer(2))
    }

    pub fn equals(self, other: Math) -> Formula {
        Formula::Equal([self, other])
    }

    pub fn named(self, name: impl Into<String>) -> Definition {
        Definition { name: name.into(), value: self }
    }

    /// The polynomial in lowest terms, with these in place of x and y.
    pub fn polynomial(Expression { terms, denominator }: &Expression, variables: &[Math; 2]) -> Self {
        let common = terms.values().fold(denominator.clone(), |all, value| all.gcd(value)) * denominator.signum();
        let mut terms: Vec<_> = terms.iter().collect();
        terms.sort_by_key(|([i, j], _)| std::cmp::Reverse((i + j, *i)));
        let monomial = |powers: &[u32; 2]| {
            let present = variables.iter().zip(powers).filter(|(_, power)| **power > 0);
            let mut factors: Vec<_> = present.map(|(base, &power)| base.clone().to(Math::integer(power))).collect();
            if factors.len() > 1 { Math::Product(factors) } else { factors.pop().unwrap_or(Math::One) }
        };
        let mut terms: Vec<_> = terms.into_iter().map(|(powers, value)| (value / &common, monomial(powers))).collect();
        // People write 7 − 3t, and not −3t + 7.
        if matches!(&terms[..], [(first, _), (second, _)] if first.is_negative() && second.is_positive()) {
            terms.reverse();
        }
        Math::sum(terms).over(&(denominator / common))
    }

    pub fn quadratic(equation: &Equation, variables: &[Math; 2]) -> Self {
        Math::polynomial(&Expression::quadratic(equation, &BigInt::one()), variables)
    }

    /// px + qy + r.
    pub fn linear([d, e, f]: &[BigInt; 3], variables: &[Math; 2]) -> Self {
        Math::quadratic(&Equation { d: d.clone(), e: e.clone(), f: f.clone(), ..Equation::default() }, variables)
    }

    /// As a factor of a product.
    fn as_factor(&self) -> String {
        match self {
            Math::Integer(value) if value.is_negative() => format!("({self})"),
            Math::Sum(_) | Math::Quotient(_) | Math::EitherSign(_) => format!("({self})"),
            _ => self.to_string(),
        }
    }

    /// As the base of a power, or as a divisor.
    fn as_atom(&self) -> String {
        match self {
            Math::Product(_) | Math::Power(_) | Math::Root(_) => format!("({self})"),
            _ => self.as_factor(),
        }
    }
}

/// The equation with its constant on the right.
pub fn equation(equation: &Equation, variables: &[Math; 2]) -> Formula {
    Math::quadratic(&Equation { f: BigInt::ZERO, ..equation.clone() }, variables).equals(Math::Integer(-&equation.f))
}

fn in_script(letter: &str, script: [char; 7]) -> Option<char> {
    Some(script[INDEX_LETTERS.iter().position(|own| *own == letter)?])
}

fn written_sum(terms: &[(BigInt, Math)]) -> String {
    let symbol = |(factor, term): &(BigInt, Math)| match term {
        Math::One => String::new(),
        Math::Quotient(_) if factor.magnitude().is_one() => term.to_string(),
        Math::Sum(inner) if factor.is_one() && inner[0].0.is_positive() => term.to_string(),
        _ => {
            let text = term.as_factor();
            // `2e1` would be twenty.
            let needs_a_sign = text.starts_with(|c: char| c.is_ascii_digit() || c == 'e')
                || text.starts_with("(−") && !text.contains(char::is_alphabetic) && !text.contains('√');
            if needs_a_sign && !factor.magnitude().is_one() { format!("·{text}") } else { text }
        }
    };
    let symbols: Vec<_> = terms.iter().map(symbol).collect();
    sum(terms.iter().zip(&symbols).map(|((factor, _), symbol)| (factor, symbol.as_str())))
}

fn written_product(factors: &[Math]) -> String {
    let mut text = String::new();
    for (factor, is_a_number) in factors.iter().map(|factor| (factor.as_factor(), matches!(factor, Math::Integer(_)))) {
        let are_letters =
            text.chars().count() == 1 && factor.chars().count() == 1 && !factor.starts_with(char::is_numeric);
        let may_touch =
            factor.starts_with(['(', '√']) || (text.ends_with(')') && !factor.starts_with(char::is_numeric));
        text += if text.is_empty() || (may_touch && !is_a_number) || are_letters { "" } else { "·" };
        text += &factor;
    }
    text
}

impl fmt::Display for Math {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&match self {
            Math::One => "1".to_owned(),
            Math::Integer(value) => value.to_string().replace('-', "−"),
            Math::Name(name) => name.clone(),
            Math::Sum(terms) => written_sum(terms),
            Math::Product(factors) => written_product(factors),
            Math::Quotient(parts) => match &parts[0] {
                Math::Sum(terms) if terms.len() > 1 => format!("({})/{}", parts[0], parts[1].as_atom()),
                numerator => format!("{numerator}/{}", parts[1].as_atom()),
            },
            Math::Power(parts) => {
                let raised = match &parts[1] {
                    Math::Integer(exponent) => Some(superscript(exponent)),
                    Math::Name(letter) => in_script(letter, RAISED_LETTERS).map(String::from),
                    _ => None,
                };
                parts[0].as_atom() + &raised.unwrap_or_else(|| format!("^({})", parts[1]))
            }
            Math::Root(radicand) => format!("√{radicand}"),
            Math::EitherSign(value) => match &**value {
                Math::Sum(terms) if matches!(&terms[..], [(factor, _)] if factor.is_positive()) => format!("±{value}"),
                _ => format!("±{}", value.as_factor()),
            },
            Math::Conjugate(name) => format!("{name}′"),
            Math::Shifted { name, index, offset } => {
                let name = if name.chars().all(char::is_alphabetic) { name.clone() } else { format!("({name})") };
                let offset = ["₋₁", "", "₊₁"][(offset + 1) as usize];
                format!("{name}{}{offset}", in_script(index, LOWERED_LETTERS).unwrap_or('ₜ'))
            }
        })
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Formula::Equal([left, right]) => write!(out, "{left} = {right}"),
            Formula::Congruent([left, right], modulus) => write!(out, "{left} ≡ {right} (mod {modulus})"),
        }
    }
}

impl fmt::Display for Definition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{} = {}", self.name, self.value)
    }
}

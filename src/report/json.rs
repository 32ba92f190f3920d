//! The JSON of the command line. Integers are decimal strings. Fields may be added, but never changed or removed.

use num_bigint::BigInt;
use serde::{Serialize, Serializer};

use super::{Detailed, Number};
use crate::certificate::{Subject, Verdict};
use crate::problem::{Case, Condition, Congruence, Domain, Eliminated, Form, Problem};

/// One line.
pub fn line(value: &impl Serialize) -> String {
    text(value) + "\n"
}

pub fn text(value: &impl Serialize) -> String {
    // Most lines fit, and a buffer that has to grow is copied each time.
    let mut bytes = Vec::with_capacity(1000);
    serde_json::to_writer(&mut bytes, value).expect("plain data always has a JSON text");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

pub struct Decimal<'a>(pub &'a BigInt);

impl Serialize for Decimal<'_> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        // Most are short, and a word is written without allocating.
        match i64::try_from(self.0) {
            Ok(word) => out.collect_str(&word),
            Err(_) => out.collect_str(self.0),
        }
    }
}

pub fn form(form: &Form) -> [Decimal<'_>; 3] {
    form.coefficients().map(Decimal)
}

/// An object whose names are known only at run time.
pub struct Named<'a, T>(pub Vec<(&'a str, T)>);

impl<T> Named<'_, T> {
    fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

impl<T: Serialize> Serialize for Named<'_, T> {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        out.collect_map(self.0.iter().map(|(name, value)| (name, value)))
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub enum Stated<'a> {
    Forms {
        forms: [[Decimal<'a>; 3]; 2],
    },
    Problem {
        #[serde(flatten)]
        first: Box<StatedCase<'a>>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        or: Vec<StatedCase<'a>>,
        #[serde(skip_serializing_if = "Vec::is_empty")]
        eliminated: Vec<Definition<'a>>,
        #[serde(skip_serializing_if = "Option::is_none")]
        over: Option<&'static str>,
        #[serde(skip_serializing_if = "Option::is_none")]
        third: Option<&'a str>,
    },
}

#[derive(Serialize)]
pub struct Definition<'a> {
    name: &'a str,
    numerator: [Decimal<'a>; 6],
    denominator: Decimal<'a>,
}

#[derive(Serialize)]
pub struct StatedCase<'a> {
    variables: [&'a str; 2],
    coefficients: [Decimal<'a>; 6],
    x: StatedCondition<'a>,
    y: StatedCondition<'a>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    joint: Vec<StatedCondition<'a>>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    coprime: bool,
}

#[derive(Serialize)]
struct StatedCondition<'a> {
    min: Option<Decimal<'a>>,
    max: Option<Decimal<'a>>,
    #[serde(flatten)]
    class: Class<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    conflict: Option<Class<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    unequal: Vec<Decimal<'a>>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    incongruent: Vec<Class<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    form: Option<[Decimal<'a>; 2]>,
}

#[derive(Serialize)]
struct Class<'a> {
    residue: Decimal<'a>,
    modulus: Decimal<'a>,
}

pub fn subject(subject: Subject<'_>) -> Stated<'_> {
    match subject {
        Subject::Forms(forms) => {
            Stated::Forms { forms: forms.each_ref().map(|form| [&form.a, &form.b, &form.c].map(Decimal)) }
        }
        Subject::Problem(Problem { cases, eliminated, domain, origin: _ }) => Stated::Problem {
            first: Box::new(case(&cases[0])),
            or: cases[1..].iter().map(case).collect(),
            eliminated: eliminated.iter().map(definition).collect(),
            over: match domain {
                Domain::Integers => None,
                Domain::Rationals => Some("rationals"),
                Domain::Triples(_) => Some("triples"),
            },
            third: if let Domain::Triples(name) = domain { Some(name) } else { None },
        },
    }
}

fn definition(Eliminated { name, numerator, denominator }: &Eliminated) -> Definition<'_> {
    Definition { name, numerator: numerator.coefficients().map(Decimal), denominator: Decimal(denominator) }
}

fn case(Case { equation, x, y, joint, coprime }: &Case) -> StatedCase<'_> {
    let joint = joint.iter().map(|joint| StatedCondition {
        form: Some([&joint.form.p, &joint.form.q].map(Decimal)),
        ..condition(&joint.condition)
    });
    StatedCase {
        variables: [&x.name, &y.name],
        coefficients: equation.coefficients().map(Decimal),
        x: condition(&x.condition),
        y: condition(&y.condition),
        joint: joint.collect(),
        coprime: *coprime,
    }
}

fn condition(own: &Condition) -> StatedCondition<'_> {
    let Condition { min, max, congruence, conflict, unequal, incongruent } = own;
    StatedCondition {
        min: min.as_ref().map(Decimal),
        max: max.as_ref().map(Decimal),
        class: class(congruence),
        conflict: conflict.as_ref().map(class),
        unequal: unequal.iter().map(Decimal).collect(),
        incongruent: incongruent.iter().map(class).collect(),
        form: None,
    }
}

fn class(Congruence { residue, modulus }: &Congruence) -> Class<'_> {
    Class { residue: Decimal(residue), modulus: Decimal(modulus) }
}

/// The NUMBER of the manual.
#[derive(Serialize)]
pub struct Digits<'a> {
    value: Option<&'a str>,
    negative: bool,
    digits: Decimal<'a>,
    leading: &'a str,
    trailing: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    residue: Option<Decimal<'a>>,
}

pub fn number(number: &Number) -> Digits<'_> {
    Digits {
        value: number.text(),
        negative: number.negative,
        digits: Decimal(&number.digits),
        leading: number.leading(),
        trailing: number.trailing(),
        residue: None,
    }
}

pub fn detailed(Detailed { number: known, digits, residue }: &Detailed) -> Digits<'_> {
    Digits { value: digits.as_deref().or(known.text()), residue: residue.as_ref().map(Decimal), ..number(known) }
}

#[derive(Serialize)]
pub struct Solution<'a> {
    x: Option<Digits<'a>>,
    y: Option<Digits<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    z: Option<Digits<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    denominator: Option<Digits<'a>>,
    #[serde(skip_serializing_if = "Named::is_empty")]
    eliminated: Named<'a, Digits<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    eval: Option<Digits<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub place: Option<Decimal<'a>>,
}

/// From the NUMBERs for the names of the problem, and then that of `--eval` if there is one.
pub fn solution<'a>(problem: &'a Problem, mut numbers: impl Iterator<Item = Digits<'a>>) -> Solution<'a> {
    Solution {
        x: numbers.next(),
        y: numbers.next(),
        z: matches!(problem.domain, Domain::Triples(_)).then(|| numbers.next()).flatten(),
        denominator: (problem.domain == Domain::Rationals).then(|| numbers.next()).flatten(),
        eliminated: Named(
            problem.each_name().skip(2).filter(|_| problem.domain.is_integers()).zip(&mut numbers).collect(),
        ),
        eval: numbers.next(),
        place: None,
    }
}

/// The fields that every answer opens with.
#[derive(Serialize)]
pub struct Claimed<'a> {
    problem: Stated<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub filters: Option<Vec<String>>,
    verdict: String,
    proof: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
    #[serde(rename = "type", skip_serializing_if = "Option::is_none")]
    kind: Option<String>,
}

impl<'a> Claimed<'a> {
    pub fn new(about: Subject<'a>, verdict: Option<Verdict>, is_proved: bool, reason: Option<String>) -> Self {
        let problem = if let Subject::Problem(problem) = about { Some(problem) } else { None };
        let filters = problem.filter(|problem| problem.has_filters()).map(Problem::filters);
        Claimed {
            kind: problem.map(Problem::kind),
            problem: subject(about),
            verdict: verdict.map_or("undecided".to_owned(), |verdict| verdict.to_string()),
            proof: proof(is_proved, filters.is_some()),
            filters,
            reason,
        }
    }
}

pub fn proof(is_proved: bool, has_filters: bool) -> &'static str {
    match (has_filters, is_proved) {
        (true, _) => "partial",
        (false, true) => "checked",
        (false, false) => "none",
    }
}

/// The fields that are known only when the work has ended.
#[derive(Serialize)]
pub struct Reservations {
    pub assumes_grh: bool,
    pub assumes_probable_primes: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hint: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub stopped: Option<String>,
}

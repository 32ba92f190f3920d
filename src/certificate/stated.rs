//! A problem as a certificate states it. The fields that format 1 lacks are written only where they say something.

use num_bigint::BigInt;
use num_traits::Signed;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::decimal;
use super::file::within_constant_limit;
use super::name::{is_variable_name, tell_apart};
use crate::limits::{CASES, VARIABLES, WIDER_CONDITIONS};
use crate::problem::{Case, Condition, Congruence, Domain, Eliminated, Equation, Joint, LinearForm, Problem, Variable};

/// The first case, and in it alone the others, the eliminated variables and the domain.
#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Problem")]
struct Stated {
    #[serde(with = "decimal")]
    coefficients: [BigInt; 6],
    x: StatedCondition,
    y: StatedCondition,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    joint: Vec<StatedJoint>,
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    coprime: bool,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    or: Vec<Stated>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    eliminated: Vec<StatedEliminated>,
    #[serde(default, skip_serializing_if = "Domain::is_integers")]
    over: Domain,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Variable")]
struct StatedCondition {
    /// That of a variable. A joint condition has none.
    #[serde(default, skip_serializing_if = "String::is_empty")]
    name: String,
    #[serde(with = "decimal")]
    min: Option<BigInt>,
    #[serde(with = "decimal")]
    max: Option<BigInt>,
    #[serde(with = "decimal")]
    residue: BigInt,
    #[serde(with = "decimal")]
    modulus: BigInt,
    /// The residue and modulus of a second congruence.
    #[serde(with = "decimal", default, skip_serializing_if = "Option::is_none")]
    conflict: Option<[BigInt; 2]>,
    #[serde(with = "decimal", default, skip_serializing_if = "Vec::is_empty")]
    unequal: Vec<BigInt>,
    #[serde(with = "decimal", default, skip_serializing_if = "Vec::is_empty")]
    incongruent: Vec<[BigInt; 2]>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Joint")]
struct StatedJoint {
    #[serde(with = "decimal")]
    form: [BigInt; 2],
    condition: StatedCondition,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Eliminated")]
struct StatedEliminated {
    name: String,
    #[serde(with = "decimal")]
    numerator: [BigInt; 6],
    #[serde(with = "decimal")]
    denominator: BigInt,
}

impl StatedCondition {
    fn of(name: &str, condition: &Condition) -> Self {
        let Condition { min, max, congruence: Congruence { residue, modulus }, conflict, unequal, incongruent } =
            condition.clone();
        let pair = |class: Congruence| [class.residue, class.modulus];
        let (conflict, incongruent) = (conflict.map(pair), incongruent.into_iter().map(pair).collect());
        StatedCondition { name: name.to_owned(), min, max, residue, modulus, conflict, unequal, incongruent }
    }

    fn validated(self, subject: &str) -> Result<Condition, String> {
        let classes = self.conflict.iter().chain(&self.incongruent).flatten().chain([&self.modulus]);
        within_constant_limit(self.min.iter().chain(&self.max).chain(&self.unequal).chain(classes))?;
        let class = |[residue, modulus]: [BigInt; 2]| match modulus.is_positive() {
            true => Ok(Congruence::new(&residue, modulus)),
            false => Err(format!("the modulus on {subject} must be positive")),
        };
        let (conflict, congruence) = (self.conflict.map(class).transpose()?, class([self.residue, self.modulus])?);
        if conflict.as_ref().is_some_and(|other| congruence.agrees_with(other)) {
            return Err(format!("the two congruences on {subject} do not conflict"));
        }
        let incongruent = self.incongruent.into_iter().map(class).collect::<Result<_, _>>()?;
        Ok(Condition { min: self.min, max: self.max, congruence, conflict, unequal: self.unequal, incongruent })
    }

    fn variable(self) -> Result<Variable, String> {
        let name = validated_name(self.name.clone())?;
        Ok(Variable { condition: self.validated(&name)?, name })
    }
}

fn validated_name(name: String) -> Result<String, String> {
    match is_variable_name(&name) {
        true => Ok(name),
        false => Err(format!("{:?} is not a variable's name", name.chars().take(24).collect::<String>())),
    }
}

impl StatedJoint {
    fn validated(self) -> Result<Joint, String> {
        within_constant_limit(self.form.iter())?;
        let [p, q] = self.form;
        let form = LinearForm { p, q };
        if form.is_zero() || !self.condition.name.is_empty() {
            return Err("a joint condition has a form that is not zero, and no name".to_owned());
        }
        Ok(Joint { form, condition: self.condition.validated("a linear form")? })
    }
}

impl StatedEliminated {
    fn validated(self) -> Result<Eliminated, String> {
        within_constant_limit(self.numerator.iter().chain([&self.denominator]))?;
        let name = validated_name(self.name)?;
        if !self.denominator.is_positive() {
            return Err(format!("the denominator of {name} must be positive"));
        }
        Ok(Eliminated { name, numerator: Equation::new(self.numerator), denominator: self.denominator })
    }
}

impl Stated {
    fn of(Case { equation, x, y, joint, coprime }: &Case) -> Self {
        let stated = |Joint { form, condition }: &Joint| StatedJoint {
            form: [form.p.clone(), form.q.clone()],
            condition: StatedCondition::of("", condition),
        };
        Stated {
            coefficients: equation.coefficients().map(BigInt::clone),
            x: StatedCondition::of(&x.name, &x.condition),
            y: StatedCondition::of(&y.name, &y.condition),
            joint: joint.iter().map(stated).collect(),
            coprime: *coprime,
            or: Vec::new(),
            eliminated: Vec::new(),
            over: Domain::Integers,
        }
    }

    fn case(self) -> Result<Case, String> {
        within_constant_limit(self.coefficients.iter())?;
        if !self.or.is_empty() || !self.eliminated.is_empty() || !self.over.is_integers() {
            return Err("only the first case has `or`, `eliminated` and `over`".to_owned());
        }
        let joint = self.joint.into_iter().map(StatedJoint::validated).collect::<Result<_, _>>()?;
        let (x, y) = (self.x.variable()?, self.y.variable()?);
        let case = Case { equation: Equation::new(self.coefficients), x, y, joint, coprime: self.coprime };
        if case.wider_conditions() > WIDER_CONDITIONS {
            return Err(format!("a case is past the limit of {WIDER_CONDITIONS} exclusions and joint conditions"));
        }
        Ok(case)
    }

    fn problem(mut self) -> Result<Problem, String> {
        let (others, eliminated) = (std::mem::take(&mut self.or), std::mem::take(&mut self.eliminated));
        if others.len() >= CASES || eliminated.len() + 2 > VARIABLES {
            return Err(format!("the problem is past the limit of {CASES} cases or {VARIABLES} variables"));
        }
        let domain = match std::mem::take(&mut self.over) {
            Domain::Triples(name) => Domain::Triples(validated_name(name)?),
            other => other,
        };
        let problem = Problem {
            cases: std::iter::once(self).chain(others).map(Stated::case).collect::<Result<_, _>>()?,
            eliminated: eliminated.into_iter().map(StatedEliminated::validated).collect::<Result<_, _>>()?,
            domain,
            origin: Default::default(),
        };
        tell_apart(&problem.stated_names())?;
        let is_bare = problem.eliminated.is_empty() && problem.cases.iter().all(|case| case.clauses().is_empty());
        if !problem.domain.is_integers() && !is_bare {
            return Err("only a problem over the integers has conditions or eliminated variables".to_owned());
        }
        if problem.cases.iter().any(|case| [&case.x.name, &case.y.name] != problem.variables()) {
            return Err("the cases name their variables differently".to_owned());
        }
        Ok(problem)
    }
}

pub fn serialize<S: Serializer>(problem: &Problem, serializer: S) -> Result<S::Ok, S::Error> {
    let Problem { cases, eliminated, domain, origin: _ } = problem;
    let eliminated = eliminated.iter().map(|Eliminated { name, numerator, denominator }| StatedEliminated {
        name: name.clone(),
        numerator: numerator.coefficients().map(BigInt::clone),
        denominator: denominator.clone(),
    });
    let or = cases[1..].iter().map(Stated::of).collect();
    Stated { or, eliminated: eliminated.collect(), over: domain.clone(), ..Stated::of(&cases[0]) }.serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Problem, D::Error> {
    Stated::deserialize(deserializer)?.problem().map_err(Error::custom)
}

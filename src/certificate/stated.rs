//! A problem as a certificate states it.

use num_bigint::BigInt;
use num_traits::Signed;
use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::decimal;
use crate::problem::{Condition, Congruence, Equation, Problem, Variable, is_variable_name};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Problem")]
struct Stated {
    #[serde(with = "decimal")]
    coefficients: [BigInt; 6],
    x: StatedVariable,
    y: StatedVariable,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Variable")]
struct StatedVariable {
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
}

impl StatedVariable {
    fn of(variable: &Variable) -> Self {
        let Condition { min, max, congruence: Congruence { residue, modulus }, conflict } = variable.condition.clone();
        let conflict = conflict.map(|other| [other.residue, other.modulus]);
        StatedVariable { name: variable.name.clone(), min, max, residue, modulus, conflict }
    }

    fn validated(self) -> Result<Variable, String> {
        if !is_variable_name(&self.name) {
            return Err(format!("{:?} is not a variable's name", self.name.chars().take(24).collect::<String>()));
        }
        let congruence = |[residue, modulus]: [BigInt; 2]| {
            if modulus.is_positive() {
                Ok(Congruence::new(&residue, modulus))
            } else {
                Err(format!("the modulus on {} must be positive", self.name))
            }
        };
        let conflict = self.conflict.map(congruence).transpose()?;
        let congruence = congruence([self.residue, self.modulus])?;
        if conflict.as_ref().is_some_and(|other| congruence.agrees_with(other)) {
            return Err(format!("the two congruences on {} do not conflict", self.name));
        }
        Ok(Variable { name: self.name, condition: Condition { min: self.min, max: self.max, congruence, conflict } })
    }
}

pub fn serialize<S: Serializer>(problem: &Problem, serializer: S) -> Result<S::Ok, S::Error> {
    let coefficients = problem.equation.coefficients().map(BigInt::clone);
    Stated { coefficients, x: StatedVariable::of(&problem.x), y: StatedVariable::of(&problem.y) }.serialize(serializer)
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Problem, D::Error> {
    let Stated { coefficients, x, y } = Stated::deserialize(deserializer)?;
    let variables = [&x, &y].into_iter();
    let conditions =
        variables.flat_map(|v| v.min.iter().chain(&v.max).chain([&v.modulus]).chain(v.conflict.iter().flatten()));
    super::file::within_constant_limit(coefficients.iter().chain(conditions)).map_err(Error::custom)?;
    if x.name == y.name {
        return Err(Error::custom("the two variables have one name"));
    }
    let (x, y) = (x.validated().map_err(Error::custom)?, y.validated().map_err(Error::custom)?);
    Ok(Problem { equation: Equation::new(coefficients), x, y })
}

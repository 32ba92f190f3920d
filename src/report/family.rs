//! Families of solutions as JSON.

use rug::Integer;
use serde_json::{Value, json};

use super::general::decimal;
use crate::arith::quadratic::Quadratic;
use crate::forms::Matrix;
use crate::solve::Pair;
use crate::solve::family::{Family, Parameter};

/// It has no place for excluded classes, so it serves only for families that were split.
pub fn to_json(family: &Family) -> Value {
    let pair = |pair: &Pair| json!({"x": pair.x.to_string(), "y": pair.y.to_string()});
    let texts = |numbers: &[&Integer]| numbers.iter().map(ToString::to_string).collect::<Vec<_>>();
    let parameters = |Parameter { ranges, .. }: &Parameter| -> Vec<Value> {
        let end = |end: &Option<Integer>| end.as_ref().map(Integer::to_string);
        ranges.iter().map(|range| json!({"min": end(&range.min), "max": end(&range.max)})).collect()
    };
    match family {
        Family::Finite(pairs) => json!({"kind": "finite", "points": pairs.iter().map(pair).collect::<Vec<_>>()}),
        Family::Grid => json!({"kind": "all"}),
        Family::Polynomial { coordinates, parameter } => {
            let [x, y] = coordinates.each_ref().map(|Quadratic { a, b, c }| texts(&[c, b, a]));
            json!({"kind": "polynomial", "x": x, "y": y, "t": parameters(parameter)})
        }
        Family::Recurrence { rule, parameter } => json!({
            "kind": "recurrence",
            "seeds": rule.seeds.each_ref().map(pair),
            "trace": rule.trace.to_string(),
            "constant": pair(&rule.constant),
            "step": rule.affine.as_ref().map(|(Matrix { p, q, r, s }, shift)| [texts(&[p, q, &shift.x]), texts(&[r, s, &shift.y])]),
            "t": parameters(parameter),
        }),
        Family::Compact { rule, parameter } => {
            let [x, y] = rule.rows.each_ref().map(|row| texts(&row.each_ref()));
            json!({
                "kind": "compact",
                "discriminant": rule.discriminant.to_string(),
                "regulator": decimal(&rule.regulator, 20),
                "ideal": texts(&[&rule.ideal.a.as_abs(), &rule.ideal.b]),
                "log_generator": decimal(&rule.log_generator, 20),
                "scale": rule.scale.to_string(),
                "exponent": texts(&[&rule.first, &rule.step]),
                "x": x,
                "y": y,
                "denominator": rule.denominator.to_string(),
                "t": parameters(parameter),
            })
        }
    }
}

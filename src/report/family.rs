//! Families of solutions as text and as JSON.

use rug::{Float, Integer};
use serde_json::{Value, json};

use super::typeset::{shorten_numbers, sum};
use crate::arith::quadratic::Quadratic;
use crate::forms::Matrix;
use crate::problem::Problem;
use crate::solve::Pair;
use crate::solve::family::{self as found, Compact, Parameter, Recurrence};

/// Text cuts longer numbers in the middle; JSON never does.
const SHOWN_DIGITS: usize = 60;

#[derive(Clone, Debug)]
pub struct Family {
    /// The rule, in the user's own letters.
    pub lines: Vec<String>,
    /// Whether this is only a list of points, with no rule.
    pub is_list: bool,
    /// It has no place for excluded classes, so it serves only for families that were split.
    pub json: Value,
}

/// Disjoint families, and whether they hold every solution.
#[derive(Clone, Debug)]
pub struct Families {
    pub list: Vec<Family>,
    pub complete: bool,
}

impl Families {
    pub fn new(found: &found::Families, problem: &Problem) -> Self {
        let ([x, y], taken) = (problem.variables(), problem.unknowns());
        let t = ["t", "k", "n", "j", "i", "m", "l"]
            .into_iter()
            .find(|name| taken.iter().all(|(other, _)| other != name))
            .unwrap_or("t");
        let list = found.list.iter().map(|family| {
            let lines =
                Names { x, y, t }.lines(family).iter().map(|line| shorten_numbers(line, SHOWN_DIGITS)).collect();
            Family { lines, is_list: matches!(family, found::Family::Finite(_)), json: to_json(family) }
        });
        Families { list: list.collect(), complete: found.complete }
    }
}

struct Names<'a> {
    x: &'a str,
    y: &'a str,
    t: &'a str,
}

impl Names<'_> {
    fn lines(&self, family: &found::Family) -> Vec<String> {
        let Names { x, y, t } = self;
        match family {
            found::Family::Finite(pairs) => pairs.iter().map(|pair| self.pair(pair)).collect(),
            found::Family::Grid => vec![format!("every {x} and {y} that meet the conditions")],
            found::Family::Polynomial { coordinates, parameter } => {
                let [of_x, of_y] =
                    coordinates.each_ref().map(|Quadratic { a, b, c }| sum([(a, &*format!("{t}²")), (b, t), (c, "")]));
                vec![format!("{x} = {of_x},  {y} = {of_y},  for {}", self.parameter(parameter))]
            }
            found::Family::Recurrence { rule, parameter } => self.recurrence(rule, parameter),
            found::Family::Compact { rule, parameter } => self.compact(rule, parameter),
        }
    }

    fn pair(&self, pair: &Pair) -> String {
        format!("({}, {}) = ({}, {})", self.x, self.y, pair.x, pair.y)
    }

    fn parameter(&self, Parameter { ranges, excluded }: &Parameter) -> String {
        let t = self.t;
        let parts = ranges.iter().map(|range| match (&range.min, &range.max) {
            (None, None) => format!("every integer {t}"),
            (Some(min), None) => format!("{t} ≥ {min}"),
            (None, Some(max)) => format!("{t} ≤ {max}"),
            (Some(min), Some(max)) if min == max => format!("{t} = {min}"),
            (Some(min), Some(max)) => format!("{min} ≤ {t} ≤ {max}"),
        });
        let classes: Vec<_> =
            excluded.iter().map(|class| format!("{t} ≢ {} (mod {})", class.residue, class.modulus)).collect();
        let ranges = parts.collect::<Vec<_>>().join(" or ");
        if classes.is_empty() { ranges } else { format!("{ranges}, with {}", classes.join(", ")) }
    }

    fn recurrence(&self, rule: &Recurrence, parameter: &Parameter) -> Vec<String> {
        let Names { x, y, t } = self;
        let mut lines =
            vec![format!("{} at {t} = 0; solutions for {}", self.pair(&rule.seeds[0]), self.parameter(parameter))];
        if let Some((Matrix { p, q, r, s }, shift)) = &rule.affine {
            let [next_x, next_y] =
                [(p, q, &shift.x), (r, s, &shift.y)].map(|(p, q, k)| sum([(p, *x), (q, *y), (k, "")]));
            lines.push(format!("from {t} to {t} + 1:  {x}′ = {next_x},  {y}′ = {next_y}"));
            return lines;
        }
        lines.push(format!("{} at {t} = 1", self.pair(&rule.seeds[1])));
        lines.extend([(x, &rule.constant.x), (y, &rule.constant.y)].map(|(name, constant)| {
            let terms = [
                (&rule.trace, &*format!("·{name}({t})")),
                (Integer::NEG_ONE, &*format!("{name}({t} − 1)")),
                (constant, ""),
            ];
            format!("{name}({t} + 1) = {}", sum(terms))
        }));
        lines
    }

    fn compact(&self, rule: &Compact, parameter: &Parameter) -> Vec<String> {
        let Compact { discriminant, ideal, denominator, .. } = rule;
        let [of_x, of_y] = rule.rows.each_ref().map(|row| {
            let common = row.iter().fold(denominator.clone(), |gcd, entry| gcd.gcd(entry));
            let numerator = sum(row.iter().map(|entry| Integer::from(entry / &common)).zip(["A", "B", ""]));
            match denominator / common {
                denominator if denominator == 1 => numerator,
                denominator if numerator.contains(' ') => format!("({numerator})/{denominator}"),
                denominator => format!("{numerator}/{denominator}"),
            }
        });
        let trivial = *ideal.a.as_abs() == 1;
        let power =
            format!("{}η^({})", if trivial { "" } else { "γ·" }, sum([(&rule.step, self.t), (&rule.first, "")]));
        let mut lines = vec![
            format!("{} = {of_x},  {} = {of_y},  for {}", self.x, self.y, self.parameter(parameter)),
            format!("where (A + B√{discriminant})/2 = {}", sum([(&rule.scale, &*power)])),
            format!("η > 1 is the fundamental unit, with log η ≈ {}", decimal(&rule.regulator, 4)),
        ];
        let generator = || {
            format!(
                "γ > 0 generates the ideal [{}, ({} − √{discriminant})/2], with log γ ≈ {}",
                *ideal.a.as_abs(),
                ideal.b,
                decimal(&rule.log_generator, 4)
            )
        };
        lines.extend((!trivial).then(generator));
        lines
    }
}

/// A real number, rounded to some places after the point.
fn decimal(value: &Float, places: u32) -> String {
    let unit = Integer::from(Integer::u_pow_u(10, places));
    let scaled = (value.clone() * &unit).to_integer().unwrap_or_default();
    let sign = if scaled.is_negative() { "-" } else { "" };
    let (whole, fraction) = scaled.abs().div_rem(unit);
    format!("{sign}{whole}.{:0>width$}", fraction.to_string(), width = places as usize)
}

fn to_json(family: &found::Family) -> Value {
    let pair = |pair: &Pair| json!({"x": pair.x.to_string(), "y": pair.y.to_string()});
    let texts = |numbers: &[&Integer]| numbers.iter().map(ToString::to_string).collect::<Vec<_>>();
    let parameters = |Parameter { ranges, .. }: &Parameter| -> Vec<Value> {
        let end = |end: &Option<Integer>| end.as_ref().map(Integer::to_string);
        ranges.iter().map(|range| json!({"min": end(&range.min), "max": end(&range.max)})).collect()
    };
    match family {
        found::Family::Finite(pairs) => json!({"kind": "finite", "points": pairs.iter().map(pair).collect::<Vec<_>>()}),
        found::Family::Grid => json!({"kind": "all"}),
        found::Family::Polynomial { coordinates, parameter } => {
            let [x, y] = coordinates.each_ref().map(|Quadratic { a, b, c }| texts(&[c, b, a]));
            json!({"kind": "polynomial", "x": x, "y": y, "t": parameters(parameter)})
        }
        found::Family::Recurrence { rule, parameter } => json!({
            "kind": "recurrence",
            "seeds": rule.seeds.each_ref().map(pair),
            "trace": rule.trace.to_string(),
            "constant": pair(&rule.constant),
            "step": rule.affine.as_ref().map(|(Matrix { p, q, r, s }, shift)| [texts(&[p, q, &shift.x]), texts(&[r, s, &shift.y])]),
            "t": parameters(parameter),
        }),
        found::Family::Compact { rule, parameter } => {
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

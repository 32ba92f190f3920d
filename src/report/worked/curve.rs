//! Points that are polynomials in a parameter, and the values of it that meet the conditions.

use num_bigint::BigInt;
use rug::Integer;

use super::case::Solved;
use super::math::Math;
use super::step::{Rule, Sheet, Step, within};
use super::table::{Candidate, Table};
use crate::algebra::Expression;
use crate::arith::class::Class;
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::dot;
use crate::arith::factor::{Factorer, Partial};
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, complement, intersect, tidy};
use crate::problem::{Axis, Case, Equation, Test};
use crate::report::facts::clause;
use crate::report::phrase::{Phrase, say};
use crate::solve::family::Parameter;

/// The most residues that are tried, and the most classes that a congruence may come to.
pub const MOST_RESIDUES: usize = 20_000;
pub const MOST_CLASSES: usize = 8;
/// So few points are listed one by one.
const LISTED_POINTS: u32 = 24;

#[derive(Clone)]
pub struct Curve {
    coordinates: [Quadratic; 2],
    values: Parameter,
    /// Conditions that are left to be tested at each point.
    remaining: Vec<String>,
}

/// The least length by which a periodic list can be shifted.
pub fn least_period(fits: &[bool]) -> usize {
    let is_a_period =
        |&period: &usize| fits.len().is_multiple_of(period) && fits[period..] == fits[..fits.len() - period];
    (1..=fits.len()).find(is_a_period).unwrap_or(1)
}

/// Such as `t ≡ 1 or 2 (mod 5)`, for classes with one modulus.
pub fn congruent(t: &str, classes: &[Class]) -> Phrase {
    match classes {
        [] => within(t, &[]),
        [first, ..] if first.modulus == 1 => within(t, &[Range::default()]),
        [first, ..] => {
            let residues = classes.iter().map(|class| say![["{}", class.residue]]);
            say![["{t} ≡ "] {Phrase::listed(residues, "or")} " " ["(mod {})", first.modulus]]
        }
    }
}

/// The t at which a polynomial has this residue, unless they are too hard to find or too many.
fn roots(polynomial: &Quadratic, residue: &BigInt, modulus: &BigInt) -> Option<Vec<Class>> {
    let class = Class::new(to_gmp(residue), to_gmp(modulus));
    if polynomial.a.is_divisible(&class.modulus) {
        return Some(class.indices(&polynomial.c, &polynomial.b).into_iter().collect());
    }
    let count = class.modulus.to_usize().filter(|&count| count <= MOST_RESIDUES)?;
    let fits: Vec<_> = (0..count).map(|t| class.contains(&polynomial.at(&t.into()))).collect();
    let period = least_period(&fits);
    let classes: Vec<_> = (0..period).filter(|&t| fits[t]).map(|t| Class::new(t.into(), period.into())).collect();
    (classes.len() <= MOST_CLASSES).then_some(classes)
}

impl Curve {
    /// From the coefficients of t², t and 1, for every t.
    pub fn new(coordinates: [[BigInt; 3]; 2]) -> Self {
        let coordinates = coordinates.map(|[a, b, c]| Quadratic::new(to_gmp(&a), to_gmp(&b), to_gmp(&c)));
        Curve {
            coordinates,
            values: Parameter { ranges: vec![Range::default()], excluded: Vec::new() },
            remaining: Vec::new(),
        }
    }

    pub fn rule(&self, case: &Case, sheet: &Sheet) -> Rule {
        let variables = Axis::BOTH.map(Expression::variable);
        self.rule_for(case.names().into_iter().zip(variables), sheet)
    }

    /// The rule for some polynomials in x and y, with their names.
    pub fn rule_for(&self, unknowns: impl IntoIterator<Item = (String, Expression)>, sheet: &Sheet) -> Rule {
        let [t, _] = sheet.indices();
        let point = self.coordinates.each_ref().map(|Quadratic { a, b, c }| {
            Expression::quadratic(
                &Equation { a: from_gmp(a), d: from_gmp(b), f: from_gmp(c), ..Equation::default() },
                &1.into(),
            )
        });
        let definition = |(name, value): (String, Expression)| {
            Math::polynomial(&value.composed(&point), &[Math::name(&t), Math::One]).named(name)
        };
        let definitions = unknowns.into_iter().map(definition).collect();
        Rule { definitions, parameter: t, values: Some(self.values.clone()), remaining: self.remaining.clone() }
    }

    pub fn has_remaining_conditions(&self) -> bool {
        !self.remaining.is_empty()
    }

    /// The curve has just been shown.
    pub fn meeting_the_conditions(mut self, case: &Case, sheet: &mut Sheet) -> Solved {
        if case.typeset_conditions().is_empty() {
            return Solved { curves: vec![self], ..Solved::default() };
        }
        let ([t, _], mut classes, mut items) = (sheet.indices(), vec![Class::everything()], Vec::new());
        for (form, condition) in case.conditions() {
            let [x, y] = &self.coordinates;
            let (subject, value) =
                (case.typeset_form(form), x.scaled(&to_gmp(&form.p)).plus(&y.scaled(&to_gmp(&form.q))));
            for test in condition.tests() {
                match self.restrict(&value, &test, &mut classes, &t) {
                    Some(values) => items.push(say![["{}", clause(&subject, &test)] {values} "."]),
                    None => self.remaining.push(clause(&subject, &test)),
                }
            }
        }
        if case.coprime {
            let gcd = format!("gcd({}, {})", case.x.name, case.y.name);
            match self.make_coprime(&t) {
                Some(values) => items.push(say![["{gcd}"] {values} "."]),
                None => self.remaining.push(format!("{gcd} = 1")),
            }
        }
        if !items.is_empty() {
            sheet.say(say!["In terms of " ["{t}"] ", the conditions are these."]);
            sheet.add(Step::Items(items));
        }
        let curves: Vec<_> = classes.iter().filter_map(|class| self.in_class(class)).collect();
        let length = |curve: &Curve| curve.values.ranges.iter().map(Range::length).sum::<Option<Integer>>();
        let count = curves.iter().map(length).sum::<Option<Integer>>();
        if curves.is_empty() {
            sheet.say(say!["No " ["{t}"] " meets them all."]);
            return Solved::default();
        } else if count.is_some_and(|count| count <= LISTED_POINTS) {
            return self.listed(&classes, case, sheet);
        }
        if classes.iter().any(|class| class.modulus > 1) {
            let written = |class: &Class| {
                let row = [from_gmp(&class.modulus), BigInt::ZERO, from_gmp(&class.residue)];
                say![["{}", Math::linear(&row, &[Math::name(&t), Math::One])]]
            };
            sheet.say(say!["So put " {Phrase::listed(classes.iter().map(written), "or")} " in place of " ["{t}"] ":"]);
        } else {
            sheet.say(say!["That leaves"]);
        }
        curves.iter().for_each(|curve| sheet.add(Step::Rule(curve.rule(case, sheet))));
        Solved { curves, ..Solved::default() }
    }

    /// Narrows the parameter, and says how. `None` if the test is left as it is.
    fn restrict(&mut self, value: &Quadratic, test: &Test, classes: &mut Vec<Class>, t: &str) -> Option<Phrase> {
        let ranges = tidy(match test {
            Test::AtLeast(bound) => value.at_least(&to_gmp(bound)),
            Test::AtMost(bound) => value.at_most(&to_gmp(bound)),
            Test::Unequal(excluded) => {
                let only = Range::between(to_gmp(excluded), to_gmp(excluded));
                complement(value.within(&only, Integer::ONE))
            }
            Test::Congruent { residue, modulus } => {
                let own = roots(value, residue, modulus).filter(|own| own.len() * classes.len() <= MOST_CLASSES)?;
                *classes = classes.iter().flat_map(|class| own.iter().filter_map(|other| class.meet(other))).collect();
                return Some(say![" holds just for "{congruent(t, &own)}]);
            }
            Test::Incongruent { residue, modulus } => {
                let own = roots(value, residue, modulus)?;
                self.values.excluded.extend(own.iter().cloned());
                return Some(say![" fails just for "{congruent(t, &own)}]);
            }
        });
        self.values.ranges = tidy(intersect(&self.values.ranges, &ranges));
        Some(say![" holds just for "{within(t, &ranges)}])
    }

    /// On a line, Euclid's algorithm turns gcd(x, y) into that of t plus a constant with a constant.
    fn make_coprime(&mut self, t: &str) -> Option<Phrase> {
        let [x, y] = &self.coordinates;
        let (common, u, v) = x.b.clone().extended_gcd(y.b.clone(), Integer::new());
        let (shift, constant) = (dot(&u, &x.c, &v, &y.c), dot(&x.b, &y.c, &-y.b.clone(), &x.c).abs());
        let Partial { factors, rest } = Factorer::default().partial(&constant.clone().max(Integer::from(1)));
        if !x.a.is_zero() || !y.a.is_zero() || common != 1 || rest != 1 {
            return None;
        }
        let shifted = Math::sum([(1.into(), Math::name(t)), (from_gmp(&shift), Math::One)]);
        if constant.is_zero() {
            let ranges = [-1, 1].map(|unit: i32| Range::between(unit - shift.clone(), unit - shift.clone()));
            self.values.ranges = tidy(intersect(&self.values.ranges, &ranges));
            return Some(say![" is " ["|{shifted}|"] ", which is " ["1"] " just for " {within(t, &ranges)}]);
        }
        let holes: Vec<_> = factors.into_iter().map(|power| Class::new(-shift.clone(), power.prime)).collect();
        let unless = Phrase::listed(holes.iter().map(|hole| congruent(t, std::slice::from_ref(hole))), "or");
        let unless = if holes.is_empty() { unless } else { say![" unless "{unless}] };
        self.values.excluded.extend(holes);
        Some(say![" is " ["gcd({shifted}, {constant})"] ", which is " ["1"] {unless}])
    }

    /// The part of the curve at one class of its parameter, unless that is plainly empty.
    fn in_class(&self, class @ Class { residue, modulus }: &Class) -> Option<Curve> {
        let ranges = tidy(self.values.ranges.iter().map(|range| range.indices_in(class)).collect());
        let mut excluded: Vec<_> =
            self.values.excluded.iter().filter_map(|hole| hole.indices(residue, modulus)).collect();
        excluded.sort_by(|left, right| (&left.modulus, &left.residue).cmp(&(&right.modulus, &right.residue)));
        excluded.dedup();
        let is_left = !ranges.is_empty() && excluded.iter().all(|hole| hole.modulus > 1);
        is_left.then(|| Curve {
            coordinates: self.coordinates.each_ref().map(|coordinate| coordinate.substituted(residue, modulus)),
            values: Parameter { ranges, excluded },
            remaining: self.remaining.clone(),
        })
    }

    fn listed(&self, classes: &[Class], case: &Case, sheet: &mut Sheet) -> Solved {
        let mut values = Vec::new();
        for class in classes {
            for Range { min, max } in self.in_class(class).into_iter().flat_map(|curve| curve.values.ranges) {
                let indices = std::iter::successors(min, |index| Some(index.clone() + 1))
                    .take_while(|index| Some(index) <= max.as_ref());
                values.extend(indices.map(|index| index * &class.modulus + &class.residue));
            }
        }
        values.sort();
        let [t, _] = sheet.indices();
        sheet.say(say!["That leaves these values of " ["{t}"] "."]);
        let (mut table, mut points) =
            (Table::new([Math::name(t).into()].into_iter().chain(Candidate::headings(case))), Vec::new());
        for value in values {
            let point = self.coordinates.each_ref().map(|coordinate| from_gmp(&coordinate.at(&value)));
            let Candidate { cells, solution } = Candidate::new(case, &point, &1.into());
            table.push([from_gmp(&value).into()].into_iter().chain(cells), solution.is_some());
            points.extend(solution);
        }
        sheet.table(table);
        Solved::of_points(points)
    }
}

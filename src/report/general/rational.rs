//! Every rational point of a conic, in words.

use rug::Integer;

use super::letters::Letters;
use super::{General, Line};
use crate::arith::convert::from_gmp;
use crate::forms::Form;
use crate::problem::{Domain, Problem};
use crate::report::rational::fraction;
use crate::report::typeset::factor;
use crate::solve::rational::{self, Component, Parametrization};

impl General {
    /// At most `limit` of the components.
    pub fn of_components(components: &[Component], problem: &Problem, limit: usize) -> Self {
        let mut letters = Letters::new(problem);
        let parameters = letters.two_parameters();
        let mut wording = Wording { problem, parameters, letters };
        let mut lines: Vec<_> = components.iter().take(limit).flat_map(|own| wording.lines(own)).collect();
        if !lines.is_empty() && problem.has_filters() {
            lines.push(Line::Remark("Only those that pass the filters count.".to_owned()));
        }
        lines.extend(wording.letters.definitions());
        General { lines, complete: components.len() <= limit, sample: Vec::new() }
    }
}

struct Wording<'a> {
    problem: &'a Problem,
    parameters: [&'static str; 2],
    letters: Letters<'a>,
}

impl Wording<'_> {
    fn lines(&mut self, component: &Component) -> Vec<Line> {
        let [x, y] = self.problem.variables();
        match (component, &self.problem.domain) {
            (Component::Conic(conic), _) => self.conic(conic),
            (Component::Line(line), _) => vec![self.line(line)],
            (Component::Point([u, v, w]), Domain::Triples(z)) => {
                vec![Line::Rule(vec![format!("({x}, {y}, {z}) = ±({u}, {v}, {w})").replace('-', "−")])]
            }
            (Component::Point(point), _) => {
                let [u, v, w] = point.each_ref().map(from_gmp);
                vec![Line::Points(vec![format!("({}, {})", fraction(&u, &w), fraction(&v, &w)).replace('-', "−")])]
            }
            (Component::Plane, _) => vec![Line::Rule(vec![format!("every rational {x} and {y}")])],
        }
    }

    fn line(&mut self, rational::Line { equation, basis: [first, second] }: &rational::Line) -> Line {
        let ([x, y], [s, t]) = (self.problem.variables(), self.parameters);
        let sign = equation.iter().find(|entry| !entry.is_zero()).map_or(1, |leading| leading.cmp0() as i32);
        let [p, q, r] = equation.each_ref().map(|entry| Integer::from(entry * sign));
        let Domain::Triples(z) = &self.problem.domain else {
            let (left, right) = (self.letters.sum([(&p, x), (&q, y)]), self.letters.sum([(&-r, "")]));
            return Line::Rule(vec![format!("every rational {x} and {y}"), format!("with {left} = {right}")]);
        };
        let names = [x, y, z];
        let mut clauses: Vec<_> = (0..3)
            .map(|i| format!("{} = {},", names[i], self.letters.sum([(&first[i], s), (&second[i], t)])))
            .collect();
        clauses.push(format!("for coprime {s} and {t}:"));
        clauses.push(format!("the line {} = 0", self.letters.sum([(&p, x), (&q, y), (&r, z)])));
        Line::Rule(clauses)
    }

    fn conic(&mut self, conic: &Parametrization) -> Vec<Line> {
        let ([x, y], [s, t]) = (self.problem.variables(), self.parameters);
        let monomials = [format!("{s}²"), format!("{s}{t}"), format!("{t}²")];
        let [first, second, third] = conic.shortest.forms().each_ref().map(|Form { a, b, c }| {
            self.letters.sum([a, b, c].into_iter().zip(monomials.each_ref().map(String::as_str)))
        });
        let common = conic.shortest.common_factor();
        let common = (common != 1).then(|| self.letters.sum([(&common, "")]));
        let (mut clauses, remark) = if let Domain::Triples(z) = &self.problem.domain {
            let remark = match common {
                None => "The three have no common factor.".to_owned(),
                Some(common) => format!("Divide the three by their common factor, which divides {common}."),
            };
            let clauses = vec![format!("{x} = {first},"), format!("{y} = {second},"), format!("{z} = {third},")];
            (
                clauses,
                remark + " That gives each coprime solution or its negative. Any other solution is a multiple of one.",
            )
        } else {
            let below = if third.chars().count() > 2 || third.ends_with(t) { format!("({third})") } else { third };
            let above = |text: String| if text.contains(' ') { factor(text) } else { text };
            let remark = match common {
                None => "The numerators and the denominator have no common factor.".to_owned(),
                Some(common) => {
                    format!("The numerators and the denominator may have a common factor, which divides {common}.")
                }
            };
            (vec![format!("{x} = {}/{below},", above(first)), format!("{y} = {}/{below},", above(second))], remark)
        };
        clauses.push(format!("for coprime integers {s} and {t}"));
        let can_vanish =
            self.problem.domain == Domain::Rationals && conic.shortest.forms()[2].discriminant().is_perfect_square();
        clauses.extend(can_vanish.then(|| "that make the denominator nonzero".to_owned()));
        vec![Line::Rule(clauses), Line::Remark(remark)]
    }
}

//! Problems as text that the parser reads back unchanged.

use std::fmt;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, Signed, Zero};

use super::names::{are_twins, imply_roles, may_be_no_name, may_touch, rank};
use super::spelling::Spelling;
use super::{Axis, Case, Condition, Congruence, Domain, Eliminated, Equation, LinearForm, Problem, Signs, Spellings};

struct Notation<'a> {
    signs: &'static Signs,
    spellings: &'a Spellings,
    /// Whether y comes first where x would begin the equation with a minus sign.
    avoids_minus: bool,
}

const ASCII: Notation = Notation { signs: Signs::ASCII, spellings: Spellings::NONE, avoids_minus: false };
const UNICODE: Notation = Notation { signs: Signs::UNICODE, spellings: Spellings::NONE, avoids_minus: false };

impl fmt::Display for Problem {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&ASCII.clauses(self).join(", "))
    }
}

impl Problem {
    /// The problem with superscripts and mathematical signs. Like the plain text, it parses to an equal problem.
    pub fn typeset(&self) -> String {
        UNICODE.clauses(self).join(", ")
    }

    /// The typeset clauses, with long constants as the user wrote them.
    pub(crate) fn echo(&self) -> Vec<String> {
        UNICODE.for_echo(self).clauses(self)
    }

    /// The plain text, likewise.
    pub(crate) fn spelled(&self) -> String {
        ASCII.for_echo(self).clauses(self).join(", ")
    }

    pub(crate) fn typeset_definitions(&self) -> Vec<String> {
        self.eliminated.iter().map(|variable| UNICODE.definition(variable, self.variables())).collect()
    }

    /// The equation of one case, in the letters of the domain.
    pub(crate) fn typeset_equation(&self, case: &Case) -> String {
        UNICODE.equation_in(&self.domain, case)
    }

    /// Whether the equations and the conditions alone show which variable is which.
    fn shows_roles(&self) -> bool {
        if let Domain::Triples(z) = &self.domain {
            let (names, [x, y]) = (self.stated_names(), self.variables());
            let is_plain = |name: &&str| {
                !may_be_no_name(name, names.iter().copied()) && !names.iter().any(|other| are_twins(name, other))
            };
            return rank(x) < rank(y) && rank(y) < rank(z) && names.iter().all(is_plain);
        } else if self.domain == Domain::Rationals {
            return imply_roles(&self.variables(), self.variables());
        }
        let occurs = |case: &Case, axis: Axis| {
            let Case { equation: Equation { a, b, d, .. }, x, joint, coprime, .. } = case.along(axis);
            x.condition != Condition::default() || !joint.is_empty() || coprime || ![a, b, d].iter().all(Zero::is_zero)
        };
        let mentioned = Axis::BOTH.into_iter().filter(|&axis| self.cases.iter().any(|case| occurs(case, axis)));
        let (mentioned, [x, y]) = (mentioned.collect::<Vec<_>>(), self.variables());
        // A linear equation could pass for the definition of a variable.
        let defines = |case: &Case| !case.equation.is_quadratic() || mentioned.len() < 2;
        let is_plain = |variable| !self.cases.iter().any(defines) && self.is_plainly_eliminated(variable);
        let mentioned: Vec<_> = mentioned.iter().map(|&axis| [x, y][axis as usize]).collect();
        self.eliminated.iter().all(is_plain) && imply_roles(&mentioned, [x, y])
    }

    /// Whether its definition alone shows that this is the variable to eliminate, and that it is not one of the others.
    fn is_plainly_eliminated(&self, Eliminated { name, numerator, .. }: &Eliminated) -> bool {
        let (names, Equation { a, b, c, d, e, .. }) = (self.stated_names(), numerator);
        let is_used = |place: usize| {
            [[a, b, d], [b, c, e]].get(place).is_some_and(|terms| !terms.iter().all(|term| term.is_zero()))
        };
        let twins_meet = names.iter().enumerate().all(|(place, other)| !are_twins(name, other) || is_used(place));
        twins_meet && !matches!(name.as_str(), "x" | "y") && !may_be_no_name(name, names.into_iter())
    }
}

impl Case {
    pub fn typeset_equation(&self) -> String {
        UNICODE.equation(self)
    }

    pub fn typeset_conditions(&self) -> Vec<String> {
        UNICODE.conditions(self)
    }

    /// A linear form in this case's letters.
    pub fn typeset_form(&self, form: &LinearForm) -> String {
        UNICODE.form(form, self)
    }
}

impl Notation<'_> {
    fn for_echo(self, problem: &Problem) -> Notation<'_> {
        Notation { spellings: &problem.origin.spellings, avoids_minus: true, ..self }
    }

    /// What all the cases share is said once, and the rest as alternatives in brackets.
    fn clauses(&self, problem: &Problem) -> Vec<String> {
        let Problem { cases, eliminated, domain, origin: _ } = problem;
        let clauses =
            |case| std::iter::once(self.equation_in(domain, case)).chain(self.conditions(case)).collect::<Vec<_>>();
        let mut cases: Vec<Vec<String>> = cases.iter().map(clauses).collect();
        let mut shared = cases[0].clone();
        if cases.len() > 1 {
            shared.retain(|clause| cases.iter().all(|case| case.contains(clause)));
            if cases.iter().any(|case| case.iter().all(|clause| shared.contains(clause))) {
                shared.remove(0);
            }
            // The equation comes first.
            let place = if shared.first() == cases[0].first() { shared.len() } else { 0 };
            cases.iter_mut().for_each(|case| case.retain(|clause| !shared.contains(clause)));
            let alternatives = cases.iter().map(|case| case.join(" and ")).collect::<Vec<_>>().join(" or ");
            shared.insert(place, if shared.is_empty() { alternatives } else { format!("({alternatives})") });
        }
        let [x, y] = problem.variables();
        shared.extend(eliminated.iter().map(|variable| self.definition(variable, [x, y])));
        shared.extend(match domain {
            Domain::Integers => None,
            Domain::Rationals => Some(format!("{x}, {y} rational")),
            Domain::Triples(z) => Some(format!("gcd({x}, {y}, {z}) = 1")),
        });
        shared.extend((!problem.shows_roles()).then(|| format!("variables ({x}, {y})")));
        shared
    }

    fn equation_in(&self, domain: &Domain, case: &Case) -> String {
        let Domain::Triples(z) = domain else { return self.equation(case) };
        let ([x, y], Equation { a, b, c, d, e, f }) = ([&case.x.name, &case.y.name], &case.equation);
        let monomials = [[x, x], [x, y], [y, y], [x, z], [y, z], [z, z]].map(|[u, v]| self.product(u, v));
        format!("{} = 0", self.sum([a, b, c, d, e, f], monomials.each_ref().map(String::as_str)))
    }

    fn product(&self, first: &str, second: &str) -> String {
        if first == second {
            return format!("{first}{}", self.signs.square);
        }
        format!("{first}{}{second}", if may_touch(first, second) { "" } else { self.signs.times })
    }

    fn equation(&self, Case { equation, x, y, .. }: &Case) -> String {
        let left = Equation { f: BigInt::ZERO, ..equation.clone() };
        let left = match self.avoids_minus && left.a.is_negative() && left.c.is_positive() {
            true => self.polynomial(&left.transposed(), [&y.name, &x.name]),
            false => self.polynomial(&left, [&x.name, &y.name]),
        };
        format!("{left} = {}", self.integer(&-&equation.f))
    }

    fn definition(&self, Eliminated { name, numerator, denominator }: &Eliminated, names: [&str; 2]) -> String {
        match self.polynomial(numerator, names) {
            whole if denominator.is_one() => format!("{name} = {whole}"),
            sum if sum.contains(' ') => format!("{name} = ({sum})/{denominator}"),
            term => format!("{name} = {term}/{denominator}"),
        }
    }

    fn polynomial(&self, polynomial: &Equation, [x, y]: [&str; 2]) -> String {
        self.sum(polynomial.coefficients(), [&self.product(x, x), &self.product(x, y), &self.product(y, y), x, y, ""])
    }

    fn sum(&self, coefficients: [&BigInt; 6], monomials: [&str; 6]) -> String {
        let mut sum = String::new();
        for (coefficient, monomial) in coefficients.into_iter().zip(monomials) {
            if coefficient.is_zero() {
                continue;
            }
            match (sum.is_empty(), coefficient.is_negative()) {
                (true, false) => {}
                (true, true) => sum += self.signs.minus,
                (false, false) => sum += " + ",
                (false, true) => sum += &format!(" {} ", self.signs.minus),
            }
            if !coefficient.magnitude().is_one() || monomial.is_empty() {
                let spelling = self.spelling(coefficient.magnitude());
                sum += &spelling.as_ref().map_or_else(|| coefficient.magnitude().to_string(), Spelling::factor);
                // `2e1` would be twenty.
                if monomial.starts_with(['e', 'E']) || (spelling.is_some() && !monomial.is_empty()) {
                    sum += self.signs.times;
                }
            }
            sum += monomial;
        }
        if sum.is_empty() { "0".to_owned() } else { sum }
    }

    fn form(&self, LinearForm { p, q }: &LinearForm, case: &Case) -> String {
        self.polynomial(&Equation { d: p.clone(), e: q.clone(), ..Equation::default() }, [&case.x.name, &case.y.name])
    }

    fn conditions(&self, case: &Case) -> Vec<String> {
        // `Case::conditions` covers the joint forms.
        let Case { equation: _, x, y, joint: _, coprime } = case;
        let mut clauses: Vec<_> =
            case.conditions().filter_map(|(form, condition)| self.bounds(form, condition, case)).collect();
        let [before, after] = self.signs.modulus;
        for (form, condition) in case.conditions() {
            let class = |relation: &str, Congruence { residue, modulus }: &Congruence| {
                let modulus =
                    self.spelling(modulus.magnitude()).map_or(modulus.to_string(), |spelling| spelling.factor());
                format!("{} {before}{modulus}{after}", self.relation(form, relation, residue, case))
            };
            let Condition { min: _, max: _, congruence, conflict, unequal, incongruent } = condition;
            let congruences = std::iter::once(congruence).chain(conflict).filter(|class| !class.modulus.is_one());
            clauses.extend(congruences.map(|congruence| class(self.signs.congruent, congruence)));
            clauses.extend(incongruent.iter().map(|congruence| class(self.signs.incongruent, congruence)));
            clauses.extend(unequal.iter().map(|value| self.relation(form, self.signs.unequal, value, case)));
        }
        clauses.extend(coprime.then(|| format!("gcd({}, {}) = 1", x.name, y.name)));
        clauses
    }

    fn bounds(&self, form: &LinearForm, condition: &Condition, case: &Case) -> Option<String> {
        let Signs { at_most, at_least, .. } = self.signs;
        let (relation, strictly, bound, step) = match (&condition.min, &condition.max) {
            (None, None) => return None,
            (Some(min), None) => (at_least, ">", min, 1),
            (None, Some(max)) => (at_most, "<", max, -1),
            (Some(min), Some(max)) => {
                let (name, is_joint) = (self.form(form, case), !form.p.is_zero() && !form.q.is_zero());
                return Some(match min == max && is_joint && case.equation.is_quadratic() {
                    true => format!("{name} = {}", self.integer(min)),
                    false => format!("{} {at_most} {name} {at_most} {}", self.integer(min), self.integer(max)),
                });
            }
        };
        Some(match is_difference(form) && *bound == step.into() {
            true => self.relation(form, strictly, &BigInt::ZERO, case),
            false => self.relation(form, relation, bound, case),
        })
    }

    /// People write x ≠ y, and not x − y ≠ 0.
    fn relation(&self, form: &LinearForm, relation: &str, value: &BigInt, case: &Case) -> String {
        if !(is_difference(form) && value.is_zero()) {
            return format!("{} {relation} {}", self.form(form, case), self.integer(value));
        }
        let sides = [[form.p.clone(), BigInt::ZERO], [BigInt::ZERO, -&form.q]];
        sides.map(|[p, q]| self.form(&LinearForm { p, q }, case)).join(&format!(" {relation} "))
    }

    fn spelling(&self, size: &BigUint) -> Option<Spelling> {
        self.spellings
            .of(size)
            .map(|spelling| Spelling { text: spelling.text.replace('-', self.signs.minus), ..spelling })
    }

    fn integer(&self, value: &BigInt) -> String {
        match (self.spelling(value.magnitude()), value.is_negative()) {
            (Some(spelling), false) => spelling.text,
            (Some(spelling), true) => format!("{}{}", self.signs.minus, spelling.factor()),
            (None, negative) => format!("{}{}", if negative { self.signs.minus } else { "" }, value.magnitude()),
        }
    }
}

fn is_difference(form: &LinearForm) -> bool {
    form.p.is_positive() && form.q.is_negative()
}

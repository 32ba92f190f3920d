//! Every number in a certificate, by part and name. Sessions hold these names, so none may change.

use num_bigint::BigInt;
use num_traits::{Signed, ToPrimitive};

use crate::certificate::{
    Certificate, Claim, Class, Diagonal, Element, EllipticCurve, Equivalence, Ideal, Ideals, List, Obstruction, Power,
    Primality, Prime, Refutation, Sign, Step, Succinct, Witness,
};
use crate::limits::CERTIFICATE_DIGITS;
use crate::lower::parse_integer;
use crate::problem::{Case, Condition, Congruence, Eliminated, Equation, Joint, LinearForm, Problem, QuadraticForm};
use crate::workbench::part::Part;

enum Slot<'a> {
    Integer(&'a mut BigInt),
    Index(&'a mut usize),
    Sign(&'a mut Sign),
}

/// The numbers of one part, as they are found.
struct Slots<'a> {
    part: Part,
    /// The alternative or the later solution that is being gone through. All its numbers belong to one part.
    within: Option<Part>,
    /// Where a refutation sets itself up.
    opening: Part,
    found: Vec<(String, Slot<'a>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    pub part: Part,
    pub name: String,
    pub value: BigInt,
    /// Whether it is the number of a step.
    pub is_index: bool,
}

pub fn numbers(certificate: &Certificate, part: Part) -> Vec<Entry> {
    let mut copy = certificate.clone();
    let value = |(name, slot)| {
        let (value, is_index) = match slot {
            Slot::Integer(integer) => (integer.clone(), false),
            Slot::Index(index) => ((*index).into(), true),
            Slot::Sign(sign) => (if *sign == Sign::Plus { 1 } else { -1 }.into(), false),
        };
        Entry { part, name, value, is_index }
    };
    Slots::of(&mut copy.claim, part).into_iter().map(value).collect()
}

pub fn edited(certificate: &Certificate, part: Part, name: &str, text: &str) -> Result<Certificate, String> {
    // The parser allows expressions, but not the longest numbers that a certificate may hold.
    let plain = || Some(text).filter(|text| text.len() <= CERTIFICATE_DIGITS + 1)?.parse::<BigInt>().ok();
    let value = parse_integer(text).or_else(|error| plain().ok_or(format!("That is not an integer: {error}.")))?;
    // The checker may assume whatever the reader of files enforces.
    Certificate::from_ron(&with_number(certificate, part, name, value)?.to_ron())
        .map_err(|error| format!("A certificate cannot hold that: {}.", error.cause()))
}

/// Not held to the limits of a file.
pub fn with_number(certificate: &Certificate, part: Part, name: &str, value: BigInt) -> Result<Certificate, String> {
    let mut copy = certificate.clone();
    match Slots::of(&mut copy.claim, part).into_iter().find(|(other, _)| other == name) {
        None => return Err(format!("There is no number “{name}” in {part}.")),
        Some((_, Slot::Integer(integer))) => *integer = value,
        Some((_, Slot::Index(index))) => *index = value.to_usize().ok_or("That is not the number of a step.")?,
        Some((_, Slot::Sign(_))) if value.abs() != 1.into() => return Err("A sign is 1 or −1.".to_owned()),
        Some((_, Slot::Sign(sign))) => *sign = if value.is_positive() { Sign::Plus } else { Sign::Minus },
    }
    Ok(copy)
}

impl<'a> Slots<'a> {
    fn of(claim: &'a mut Claim, part: Part) -> Vec<(String, Slot<'a>)> {
        let mut slots = Slots { part, within: None, opening: Part::Claim, found: Vec::new() };
        match claim {
            Claim::Solvable { problem, proof, list, .. } => {
                slots.problem(problem);
                slots.witness(proof);
                list.iter_mut().for_each(|list| slots.list(list));
            }
            Claim::Unsolvable { problem, proof } => {
                slots.refutation(proof);
                slots.problem(problem);
            }
            Claim::Equivalent { forms, proof } => {
                slots.forms(forms);
                match proof {
                    Equivalence::Matrix(matrix) => slots.matrix(Part::Solution, "M", matrix),
                    Equivalence::Succinct(proof) => slots.succinct(proof),
                }
            }
            Claim::Inequivalent { forms, proof } => {
                match proof {
                    Obstruction::Character { modulus, points: [[x1, y1], [x2, y2]] } => {
                        slots.integers(Part::Claim, ["modulus", "x1", "y1", "x2", "y2"], [modulus, x1, y1, x2, y2]);
                    }
                    Obstruction::Ideals { basis, proof } => {
                        slots.matrix(Part::Claim, "second S", basis);
                        slots.ideals(proof);
                    }
                    _ => {}
                }
                slots.forms(forms);
            }
        }
        slots.found
    }

    fn add(&mut self, part: Part, name: &str, slot: Slot<'a>) {
        if self.within.unwrap_or(part) == self.part {
            let is_inner = self.within.is_some() && part != self.opening;
            self.found.push((if is_inner { format!("{name} of {part}") } else { name.to_owned() }, slot));
        }
    }

    fn integers<const N: usize>(&mut self, part: Part, names: [impl AsRef<str>; N], integers: [&'a mut BigInt; N]) {
        names
            .into_iter()
            .zip(integers)
            .for_each(|(name, integer)| self.add(part, name.as_ref(), Slot::Integer(integer)));
    }

    fn matrix<const C: usize>(&mut self, part: Part, letter: &str, matrix: &'a mut [[BigInt; C]]) {
        for (index, entry) in matrix.as_flattened_mut().iter_mut().enumerate() {
            self.add(part, &format!("{letter}{}{}", index / C + 1, index % C + 1), Slot::Integer(entry));
        }
    }

    /// The numbers of a later alternative are named after it.
    fn problem(&mut self, Problem { cases, eliminated, domain, .. }: &'a mut Problem) {
        for (Case { equation: Equation { a, b, c, d, e, f }, x, y, joint, .. }, number) in cases.iter_mut().zip(1..) {
            let prefix = if number == 1 { String::new() } else { format!("alternative {number} ") };
            self.integers(
                Part::Claim,
                ["a", "b", "c", "d", "e", "f"].map(|name| format!("{prefix}{name}")),
                [a, b, c, d, e, f],
            );
            if !domain.is_integers() {
                continue;
            }
            self.condition(&format!("{prefix}x"), &mut x.condition);
            self.condition(&format!("{prefix}y"), &mut y.condition);
            for (Joint { form: LinearForm { p, q }, condition }, number) in joint.iter_mut().zip(1..) {
                let name = format!("{prefix}form {number}");
                self.integers(Part::Claim, [format!("{name} p"), format!("{name} q")], [p, q]);
                self.condition(&name, condition);
            }
        }
        for Eliminated { name, numerator: Equation { a, b, c, d, e, f }, denominator } in eliminated {
            let names = ["a", "b", "c", "d", "e", "f", "denominator"].map(|part| format!("{part} of {name}"));
            self.integers(Part::Claim, names, [a, b, c, d, e, f, denominator]);
        }
    }

    fn condition(&mut self, subject: &str, condition: &'a mut Condition) {
        let Condition { min, max, congruence, conflict, unequal, incongruent } = condition;
        let mut integers: Vec<_> = [("min", min), ("max", max)]
            .into_iter()
            .filter_map(|(name, bound)| Some((name.to_owned(), bound.as_mut()?)))
            .collect();
        let required = std::iter::once((String::new(), congruence))
            .chain(conflict.iter_mut().map(|class| ("second ".to_owned(), class)));
        let excluded =
            incongruent.iter_mut().zip(1..).map(|(class, number)| (format!("excluded class {number} "), class));
        for (kind, Congruence { residue, modulus }) in required.chain(excluded) {
            integers.extend([(format!("{kind}residue"), residue), (format!("{kind}modulus"), modulus)]);
        }
        integers.extend(unequal.iter_mut().zip(1..).map(|(value, number)| (format!("excluded value {number}"), value)));
        integers
            .into_iter()
            .for_each(|(name, integer)| self.add(Part::Claim, &format!("{subject} {name}"), Slot::Integer(integer)));
    }

    fn forms(&mut self, [first, QuadraticForm { a, b, c }]: &'a mut [QuadraticForm; 2]) {
        self.integers(
            Part::Claim,
            ["a1", "b1", "c1", "a2", "b2", "c2"],
            [&mut first.a, &mut first.b, &mut first.c, a, b, c],
        );
    }

    fn witness(&mut self, witness: &'a mut Witness) {
        match witness {
            Witness::Direct { x, y } => self.integers(Part::Solution, ["x", "y"], [x, y]),
            Witness::Point(point) => self.integers(Part::Solution, ["x", "y", "z"], point.each_mut()),
            Witness::Succinct(proof) => self.succinct(proof),
        }
    }

    fn succinct(&mut self, proof: &'a mut Succinct) {
        let Succinct { h, form, reduction, target, automorph, power, signs: [first, second], steps } = proof;
        self.integers(Part::Transform, ["h", "G", "B", "C"], [h, &mut form.a, &mut form.b, &mut form.c]);
        self.matrix(Part::Transform, "S", reduction);
        self.add(Part::Closing, "power", Slot::Integer(power));
        self.add(Part::Closing, "target", Slot::Index(target));
        self.add(Part::Closing, "automorph", Slot::Index(automorph));
        self.add(Part::Solution, "sign of y1", Slot::Sign(first));
        self.add(Part::Solution, "sign of y2", Slot::Sign(second));
        for (step, number) in steps.iter_mut().zip(1..) {
            if self.within.unwrap_or(Part::Step(number)) == self.part {
                self.step(Part::Step(number), step);
            }
        }
    }

    fn step(&mut self, part: Part, step: &'a mut Step) {
        match step {
            Step::Neighbor { of, shift, form } => {
                self.integers(part, ["a", "b", "c", "shift"], [&mut form.a, &mut form.b, &mut form.c, shift]);
                self.add(part, "operand", Slot::Index(of));
            }
            Step::Compose { of: [first, second], form, matrix } => {
                self.integers(part, ["a", "b", "c"], [&mut form.a, &mut form.b, &mut form.c]);
                self.matrix(part, "B", &mut **matrix);
                self.add(part, "first operand", Slot::Index(first));
                self.add(part, "second operand", Slot::Index(second));
            }
        }
    }

    fn list(&mut self, List { later, rest, .. }: &'a mut List) {
        self.opening = Part::Solution;
        for (entry, number) in later.iter_mut().zip(2..) {
            self.within = Some(Part::Listed(number));
            self.witness(&mut entry.proof);
        }
        (self.within, self.opening) = (None, Part::Rest);
        self.refutation(rest);
    }

    fn primes(&mut self, primes: &'a mut [Prime]) {
        for (Prime { value, proof }, part) in primes.iter_mut().zip((1..).map(Part::Prime)) {
            self.integers(part, ["prime"], [value]);
            match proof {
                Primality::Division => {}
                Primality::Pocklington { base } => self.integers(part, ["base"], [base]),
                Primality::Lucas { trace } => self.integers(part, ["trace"], [trace]),
                Primality::Elliptic(curve) => {
                    let EllipticCurve { a, point: [x, y], order } = &mut **curve;
                    self.integers(part, ["a", "x", "y", "order"], [a, x, y, order]);
                }
            }
        }
    }

    fn factors(&mut self, part: Part, factors: &'a mut [Element]) {
        for ([x, y], number) in factors.iter_mut().zip(1..) {
            self.integers(part, ["x", "y"].map(|name| format!("factor {number} {name}")), [x, y]);
        }
    }

    fn ideals(&mut self, Ideals { primes, conductor, basis, unit, ideals, logarithms }: &'a mut Ideals) {
        self.integers(self.opening, ["conductor"], [conductor]);
        self.matrix(self.opening, "S", basis);
        self.primes(primes);
        self.factors(Part::Unit, unit);
        for (logarithm, number) in logarithms.iter_mut().zip(1..) {
            self.integers(Part::Unit, [format!("logarithm {number}")], [logarithm]);
        }
        for (Ideal { form: [a, b], class }, part) in ideals.iter_mut().zip((1..).map(Part::Ideal)) {
            match class {
                Class::Principal(factors) => self.factors(part, factors),
                Class::Genus(modulus) => self.integers(part, ["modulus"], [modulus]),
                Class::OffCycle => {}
                Class::Power(proof) => {
                    let Power { power, degree, moduli: [first, second], exponent, factors } = &mut **proof;
                    let names = ["exponent", "first modulus", "second modulus", "degree", "power"];
                    self.integers(part, names, [exponent, first, second, degree, power]);
                    self.factors(part, factors);
                }
            }
            self.integers(part, ["a", "b"], [a, b]);
        }
    }

    fn refutation(&mut self, proof: &'a mut Refutation) {
        match proof {
            Refutation::Modulus { modulus } | Refutation::NonResidue { modulus, .. } => {
                self.integers(self.opening, ["modulus"], [modulus]);
            }
            Refutation::InertFactor { factor } => self.integers(self.opening, ["factor"], [factor]),
            Refutation::NegativePell { a, b, witness } => {
                self.integers(self.opening, ["first factor", "second factor"], [a, b]);
                self.witness(witness);
            }
            Refutation::Exhaustion { primes } => self.primes(primes),
            Refutation::Ideals(proof) => self.ideals(proof),
            Refutation::Diagonal(proof) => {
                let Diagonal { basis, modulus } = &mut **proof;
                modulus.iter_mut().for_each(|modulus| self.integers(self.opening, ["modulus"], [modulus]));
                self.matrix(self.opening, "S", basis);
            }
            Refutation::EachCase(proofs) => {
                for (proof, number) in proofs.iter_mut().zip(1..) {
                    self.within = Some(Part::Alternative(number));
                    self.refutation(proof);
                }
                self.within = None;
            }
            Refutation::EmptyCondition { .. }
            | Refutation::EmptyRegion
            | Refutation::RealBound
            | Refutation::JointBound { .. }
            | Refutation::JointScan { .. }
            | Refutation::Scan { .. }
            | Refutation::Degenerate => {}
        }
    }
}

//! A solution as `Witness.lean` takes it: written out, or as a chain of products in ℤ[√D].

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed};

use super::formula::{Change, Formula};
use super::plane::{Matrix, Point, Term, argument, bracketed, point};
use super::reach::{Beyond, CHAIN_BYTES};
use crate::certificate::{Certificate, Claim, GaussForm, Sign, Step, Succinct, Witness};
use crate::check::{Audit, Settings, Transform};
use crate::problem::Equation;
use crate::report::export::writing::coordinates;

/// A longer solution lies beyond every bound that a problem can state, so only its residues and its asymptote matter.
const WRITTEN_BITS: u64 = 70_000;

/// The text of a `Witness` for a formula, from a certificate that has a solution of it.
pub fn witness(certificate: &Certificate, formula: &Formula, settings: &Settings) -> Result<String, Beyond> {
    let Claim::Solvable { problem, case, proof, .. } = &certificate.claim else { return Err(Beyond::NoSolution) };
    if let Some([x, y]) = coordinates(problem, *case, proof, WRITTEN_BITS, &mut Audit::new(settings)) {
        return Ok(format!(".point {} {}", argument(&x), argument(&y)));
    }
    let (Witness::Succinct(proof), Some(case)) = (proof, problem.cases.get(*case)) else {
        return Err(Beyond::NoSolution);
    };
    let text = chain(proof, &case.equation, formula).ok_or(Beyond::NoSolution)?;
    if !formula.simplified_on(&case.equation).can_hold_by_linear_signs() {
        return Err(Beyond::Nonlinear);
    }
    if text.len() > CHAIN_BYTES { Err(Beyond::Chain) } else { Ok(text) }
}

/// (x + y√D)/denominator, in lowest terms.
#[derive(Clone)]
struct Ratio {
    numerator: Point,
    denominator: BigInt,
}

/// A short ratio times the number that a link has made, or times 1.
#[derive(Clone)]
struct Element {
    link: Option<usize>,
    ratio: Ratio,
}

struct Chain {
    radicand: BigInt,
    links: Vec<String>,
}

impl Ratio {
    fn new(x: impl Into<BigInt>, y: impl Into<BigInt>, denominator: impl Into<BigInt>) -> Self {
        let ([x, y], denominator): (Point, BigInt) = (point(x, y), denominator.into());
        // Only an invalid certificate has the denominator 0.
        let common = x.gcd(&y).gcd(&denominator).max(BigInt::one()) * if denominator.is_negative() { -1 } else { 1 };
        Ratio { numerator: [x / &common, y / &common], denominator: denominator / common }
    }
}

impl Chain {
    fn matrix(&self, [x, y]: &Point) -> Matrix {
        Matrix::new(x.clone(), &self.radicand * y, y.clone(), x.clone())
    }

    fn product(&self, first: &Ratio, second: &Ratio) -> Ratio {
        let [x, y] = self.matrix(&first.numerator).apply(&second.numerator);
        Ratio::new(x, y, &first.denominator * &second.denominator)
    }

    fn inverse(&self, Ratio { numerator: numerator @ [x, y], denominator }: &Ratio) -> Ratio {
        Ratio::new(x * denominator, -y * denominator, self.matrix(numerator).determinant())
    }

    fn scaled(&self, element: &Element, ratio: &Ratio) -> Element {
        Element { link: element.link, ratio: self.product(&element.ratio, ratio) }
    }

    /// The product of all three must lie in ℤ[√D]. A factor ±1 or ±√D makes it and its conjugate positive for the link.
    fn multiply(&mut self, first: &Element, second: &Element, factor: &Ratio) -> Element {
        let whole = self.product(&self.product(&first.ratio, &second.ratio), factor);
        let turn = match (self.matrix(&whole.numerator).determinant().is_negative(), &whole.numerator) {
            (true, [_, y]) => Ratio::new(0, y.signum(), 1),
            (false, [x, _]) => Ratio::new(x.signum(), 0, 1),
        };
        let (Ratio { numerator: [x, y], denominator }, count) = (self.product(&whole, &turn), self.links.len());
        let [i, j] = [first, second].map(|own| own.link.map_or(count, |link| count - 1 - link));
        self.links.push(format!("⟨{i}, {j}, {x}, {y}, {denominator}⟩"));
        Element { link: Some(count), ratio: self.inverse(&turn) }
    }
}

/// In the paper's terms, each step's matrix has a first column that is a number of ℤ[√D], and its second is that times
/// (b + √D)/a. `None` if the proof names a step that it does not have.
fn chain(proof: &Succinct, equation: &Equation, formula: &Formula) -> Option<String> {
    let (transform, unit) = (Transform::new(equation), Ratio::new(1, 0, 1));
    transform.determinant.is_positive().then_some(())?;
    let mut chain = Chain { radicand: transform.determinant.clone(), links: Vec::new() };
    let column =
        |GaussForm { a, b, .. }: &GaussForm, [u, v]: [&BigInt; 2]| Ratio::new(a * u + b * v, v.clone(), a.clone());
    let (one, identity) = (Element { link: None, ratio: unit.clone() }, transform.identity_form());
    let mut steps = vec![(one.clone(), &identity)];
    for step in &proof.steps {
        steps.push(match step {
            Step::Neighbor { of, form, .. } => {
                let (element, before) = steps.get(*of)?;
                (chain.scaled(element, &column(before, [&BigInt::ZERO, &-BigInt::one()])), form)
            }
            Step::Compose { of: [i, j], form, matrix } => {
                let factor = chain.inverse(&column(form, [&matrix[0][0], &matrix[1][0]]));
                (chain.multiply(&steps.get(*i)?.0, &steps.get(*j)?.0, &factor), form)
            }
        });
    }
    let (automorph, (target, form)) = (&steps.get(proof.automorph)?.0, steps.get(proof.target)?);
    let mut power = one;
    for bit in (0..proof.power.bits()).rev() {
        power = chain.multiply(&power, &power, &unit);
        if proof.power.bit(bit) {
            power = chain.multiply(&power, automorph, &unit);
        }
    }
    let [_, [r, s]] = &proof.reduction;
    let Ratio { numerator, denominator } = chain.multiply(&power, target, &column(form, [s, &-r])).ratio;

    let [first, second] = proof.signs.map(|sign| if sign == Sign::Plus { proof.h.clone() } else { -&proof.h });
    let [[p, q, x], [r, s, y]] = transform.inverse();
    let change = Change {
        matrix: Matrix::new(p * &first, q * &second, r * first, s * second).times(&chain.matrix(&numerator)),
        origin: [x * &denominator, y * &denominator],
        denominator: transform.scale() * denominator,
    };
    let norm_free = Equation { a: BigInt::one(), c: -&chain.radicand, ..Equation::default() };
    let modulus = change.formula(formula).without(Term::XSquared, &norm_free).modulus();
    let Change { matrix, origin, denominator } = change;
    // Within brackets, Lean takes the lines at any depth of a proof.
    Some(format!(
        "(.chain {} {modulus}\n    ⟨{}, {}, {denominator}⟩ [\n    {}])",
        chain.radicand,
        bracketed(&matrix.0),
        bracketed(&origin),
        chain.links.join(",\n    ")
    ))
}

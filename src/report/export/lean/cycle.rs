//! Refutations on a hyperbola, by the river. This mirrors `River.lean` and `Orbit.lean`.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, ToPrimitive, Zero};

use super::formula::{Formula, Knowledge};
use super::plane::{Matrix, Point, Term, bracketed, linear, negated, point, roots, substituted};
use super::reach::{Beyond, LONGEST_POINT_BITS, MOST_STEPS, MOST_TESTS, SIEVE_GAIN};
use super::refutation::{Plan, Task, least};
use crate::problem::Equation;

pub fn plan(task: &Task) -> Plan {
    let (matrix, shift) = centring(&task.curve);
    task.changed(&matrix, &shift, |centred| {
        centred.changed(&reduction(&centred.curve).adjugate(), &point(0, 0), |reduced| {
            reduced.without(Term::XSquared, &linear(0, 0, 1), round_the_cycle)
        })
    })
}

fn round_the_cycle(Task { curve, formula }: &Task) -> Plan {
    let (origin, Equation { a, b, c, f, .. }) = (point(0, 0), curve);
    let both = Formula::Any(vec![formula.substituted(&Matrix::new(-1, 0, 0, -1), &origin), formula.clone()]);
    if f.is_zero() && both.holds(&origin) {
        return Err(Beyond::Untrue);
    }
    let turned = Equation { a: -c, b: b.clone(), c: -a, f: -f, ..Equation::default() };
    let (first, second) = (River::walk(curve)?, River::walk(&turned)?);
    let orbits = [first.orbits(&both)?, second.orbits(&both.substituted(&Matrix::new(0, -1, 1, 0), &origin))?];
    Ok(format!(".cycle {}\n      {}", first.steps, orbits.join("\n      ")))
}

/// New variables A·z + shift, which are 0 at the centre. Only one of them is scaled, which keeps the constant term small.
fn centring(curve: &Equation) -> (Matrix, Point) {
    let (Equation { a, b, c, d, e, .. }, discriminant) = (curve, curve.discriminant());
    let [x, y]: Point = [2 * c * d - b * e, 2 * a * e - b * d];
    let denominator = &discriminant / discriminant.gcd(&x).gcd(&y);
    let matrix = match denominator.is_one() {
        true => Matrix::one(),
        false => Matrix::new(1, 0, 0, denominator).times(&Matrix::with_row(&y, &-&x)),
    };
    let shift = matrix.apply(&[x, y]).map(|own| -own / &discriminant);
    (matrix, shift)
}

/// A substitution that gives the form a > 0 > c and |a + c| < −b, so that its continued fraction is periodic from the start.
fn reduction(curve: &Equation) -> Matrix {
    let (root, mut matrix, mut form) = (curve.discriminant().sqrt(), Matrix::one(), curve.clone());
    while !(form.a.is_positive() && form.c.is_negative() && (&form.a + &form.c).abs() < form.b) {
        let top = form.c.abs().max(root.clone());
        let middle = &top - (&top + &form.b).mod_floor(&(2 * form.c.abs()));
        let step = Matrix::new(0, -1, 1, (&form.b + middle) / (2 * &form.c));
        (form, matrix) = (substituted(&form, &step, &point(0, 0)), matrix.times(&step));
    }
    matrix.times(&Matrix::new(1, 0, 0, -1))
}

/// One period. Each solution in the quadrant is the image of a seed under a power of the automorph.
struct River {
    steps: u64,
    automorph: Matrix,
    seeds: Vec<Point>,
}

impl River {
    fn walk(curve: &Equation) -> Result<Self, Beyond> {
        let (root, mut form, mut rows) = (curve.discriminant().sqrt(), curve.clone(), 0);
        let mut river = River { steps: 0, automorph: Matrix::one(), seeds: Vec::new() };
        while river.steps < 2 || form != *curve {
            let Equation { a, b, c, f, .. } = &form;
            let quotient: BigInt = (&root - b) / (2 * a);
            let step = Matrix::new(quotient.clone(), 1, 1, 0);
            let next = negated(&substituted(&form, &step, &point(0, 0)));
            let bound = (f.max(&BigInt::ZERO) / next.a.clone().min(-c)).sqrt().to_u64().unwrap_or(u64::MAX);
            rows = bound.saturating_add(rows);
            if river.steps == MOST_STEPS || rows > SIEVE_GAIN * MOST_TESTS / 2 {
                return Err(Beyond::Cycle);
            }
            for y in (1..=bound).map(BigInt::from) {
                let found = roots(a, &(b * &y), &(c * &y * &y + f)).unwrap_or_default();
                let inside = found.into_iter().filter(|x| !x.is_negative() && *x < &quotient * &y);
                river.seeds.extend(inside.map(|x| river.automorph.apply(&[x, y.clone()])));
            }
            (form, river.automorph, river.steps) = (next, river.automorph.times(&step), river.steps + 1);
        }
        Ok(river)
    }

    /// The text of an `Orbits`, with which the formula fails along the orbit of each seed.
    fn orbits(&self, formula: &Formula) -> Plan {
        let (modulus, most) = (formula.modulus(), MOST_TESTS / 2 / self.seeds.len().max(1) as u64);
        let residues = |start: &Point| {
            let reduced = |point: &Point| point.clone().map(|own| own.mod_floor(&modulus));
            std::iter::successors(Some(reduced(start)), move |own| Some(reduced(&self.automorph.apply(own))))
        };
        let returns =
            |seed| residues(seed).skip(1).take(most as usize).position(|own| Some(own) == residues(seed).next());
        let period = self
            .seeds
            .iter()
            .try_fold(1, |all: usize, seed| Some(all.lcm(&(returns(seed)? + 1))).filter(|&own| own as u64 <= most));
        let is_settled = |head: &BigInt| {
            let matrix = self.automorph.power(head.to_u64().unwrap_or_default());
            self.seeds.iter().all(|seed| {
                let start = matrix.apply(seed);
                let signs = Signs::new(formula, |own| is_positive_on_the_quadrant(&substituted(own, &matrix, &start)));
                let is_positive = &|own: &Equation| signs.has(own);
                let fails = |residue| {
                    formula.is_surely(false, &Knowledge { is_positive, modulus: &modulus, residue: &residue })
                };
                formula.is_by_signs(false, is_positive)
                    || period.is_some_and(|period| residues(&start).take(period).all(fails))
            })
        };
        let longest = most.min(LONGEST_POINT_BITS / self.automorph.0[0].bits().max(1));
        let doubled = std::iter::successors(Some(0), |&head| (head < longest).then(|| longest.min(2 * head + 1)));
        let enough = doubled.map(BigInt::from).find(is_settled).ok_or(Beyond::Orbit)?;
        let head = least(&enough / 2, enough, is_settled).and_then(|head| head.to_u64()).ok_or(Beyond::Orbit)?;
        for seed in &self.seeds {
            let doubtful =
                (0..head).zip(residues(seed)).filter(|(_, residue)| !formula.fails_modulo(&modulus, residue));
            // Each such point costs a power of the automorph.
            for ((power, _), count) in doubtful.zip(1..) {
                if count > most / 10 {
                    return Err(Beyond::Orbit);
                } else if formula.holds(&self.automorph.power(power).apply(seed)) {
                    return Err(Beyond::Untrue);
                }
            }
        }
        Ok(format!("⟨{}, {modulus}, {head}, {}⟩", bracketed(&self.automorph.0), period.unwrap_or(0)))
    }
}

fn is_positive_on_the_quadrant(polynomial: &Equation) -> bool {
    polynomial.f.is_positive() && !polynomial.coefficients().iter().any(|own| own.is_negative())
}

/// Those that are positive, of the polynomials that a verdict on one formula can ask about.
struct Signs(Vec<Equation>);

impl Signs {
    fn new(formula: &Formula, is_positive: impl Fn(&Equation) -> bool) -> Self {
        let asked = |own: &Equation| [own.clone(), negated(own), Equation { f: &own.f + 1, ..own.clone() }];
        Signs(formula.polynomials().flat_map(asked).filter(is_positive).collect())
    }

    fn has(&self, polynomial: &Equation) -> bool {
        self.0.contains(polynomial)
    }
}

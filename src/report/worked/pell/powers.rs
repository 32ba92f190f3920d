//! Which products of a seed and a power of the unit are solutions.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};

use super::closed::{Orbits, Ray};
use super::element::Element;
use super::{Pell, unit_letter};
use crate::arith::class::Class;
use crate::arith::range::{Range, tidy};
use crate::problem::{Case, Condition, LinearForm};
use crate::report::phrase::{Phrase, say};
use crate::report::worked::case::{Solved, TooLong, Working};
use crate::report::worked::curve::{congruent, least_period};
use crate::report::worked::math::Math;
use crate::report::worked::step::{Point, Sheet, Step, within};
use crate::report::worked::table::{Candidate, Table};

/// The most powers that are gone through to pass the bounds, and the longest period of residues.
const MOST_POWERS: i64 = 2000;
const MOST_PERIOD: usize = 20_000;
/// No period is sought for a longer modulus.
const MODULUS_BITS: u64 = 2000;
/// The most families in an answer.
const MOST_RAYS: usize = 16;
/// Powers are tabulated for a unit up to this length, and for so many orbits.
const TABULATED_BITS: u64 = 40;
const TABULATED_ORBITS: usize = 4;

/// The numbers seed·εⁿ.
struct Orbit {
    seed: Element,
    /// The n that meet the bounds.
    ranges: Vec<Range>,
    /// Whether n meets the conditions on residues, over one period. It is empty if the bounds leave finitely many.
    fits: Vec<bool>,
}

struct Powers<'a> {
    case: &'a Case,
    pell: &'a Pell,
    unit: &'a Element,
    /// Of the way back to x and y.
    rows: [[BigInt; 3]; 2],
    denominator: BigInt,
}

pub fn meeting_the_conditions(case: &Case, pell: Pell, unit: Element, seeds: &[Element], sheet: &mut Sheet) -> Working {
    let (rows, denominator) = pell.change.inverse();
    let powers = Powers { case, pell: &pell, unit: &unit, rows, denominator };
    let ([_, n], modulus) = (sheet.indices(), powers.modulus());
    let has_bounds = case.conditions().any(|(_, condition)| limits(condition).next().is_some());
    let (general, which) = match seeds {
        [seed] => (Math::EitherSign(Box::new(powers.member(seed, Math::name(&n), sheet))).to_string(), say![""]),
        _ => {
            let seed = sheet.letter(&["α", "β"]);
            (
                format!("±{seed}{}", Math::name(unit_letter(sheet)).to(Math::name(&n))),
                say!["a seed " ["{seed}"] " and "],
            )
        }
    };
    sheet.say(say![
        "So every solution of " ["{}", pell.equation(pell.letters.clone())] " has " ["{} = {general}", pell.number()] ", for " {which}
        "an integer " ["{n}"] "."
    ]);
    let is_restricted = has_bounds || !modulus.is_one();
    if is_restricted {
        sheet.heading("Which powers are solutions");
    }
    let mut orbits = Vec::new();
    for seed in seeds.iter().flat_map(|seed| [seed.clone(), seed.negated()]) {
        let Some(ranges) = powers.within_bounds(&seed) else {
            return sheet
                .too_long(say!["The bounds are passed only after thousands of powers. Logarithms tell where."]);
        };
        orbits.push(Orbit { seed, ranges, fits: Vec::new() });
    }
    if has_bounds {
        sheet.say(say![
            "Raising " ["{n}"] " by " ["1"] " multiplies " ["{}", pell.number()] " by " ["{}", unit_letter(sheet)]
            ", and divides its conjugate by as much. Hence, far enough from " ["{n} = 0"] ", either way, one of the two outweighs the other, and each variable, or sum of multiples of the two, keeps its sign and grows in size. A few powers therefore settle the bounds for all."
        ]);
    }
    let is_endless = |orbit: &&mut Orbit| orbit.ranges.iter().any(|range| range.length().is_none());
    let mut endless: Vec<_> = orbits.iter_mut().filter(is_endless).collect();
    if !endless.is_empty() {
        let period = powers.period(&modulus, &n, sheet)?;
        endless.iter_mut().for_each(|orbit| orbit.fits = powers.fitting(&orbit.seed, &modulus, period));
    }
    if is_restricted {
        powers.tabulate(&orbits, &n, sheet);
        let (dead, live): (Vec<_>, Vec<_>) = orbits.iter().partition(|orbit| orbit.ranges.is_empty());
        let items = live.iter().map(|orbit| powers.summary(orbit, [has_bounds, !modulus.is_one()], &n, sheet));
        let others = match dead[..] {
            [] => None,
            _ if live.is_empty() => Some(say!["No power meets the bounds, with either sign."]),
            [only] => Some(say![["{}", powers.member(&only.seed, Math::name(&n), sheet)] " never meets the bounds."]),
            _ => Some(say!["The other choices of seed and sign never meet the bounds."]),
        };
        sheet.add(Step::Items(items.chain(others).collect()));
    }
    let (points, rays) =
        (orbits.iter().flat_map(|orbit| powers.points(orbit)).collect(), orbits.iter().flat_map(Orbit::rays));
    let rays: Vec<_> = rays.collect();
    if rays.len() > MOST_RAYS {
        return sheet.too_long(say!["Each of these classes is a family of solutions."]);
    }
    let orbits = (!rays.is_empty()).then(|| Orbits::new(pell, unit, rays));
    Ok(Solved { points, orbits, curves: Vec::new() })
}

/// The numbers at which a condition on size changes its verdict.
fn limits(condition: &Condition) -> impl Iterator<Item = &BigInt> {
    condition.min.iter().chain(&condition.max).chain(&condition.unequal)
}

impl Orbit {
    fn classes(&self) -> Vec<Class> {
        let period = self.fits.len();
        (0..period).filter(|&n| self.fits[n]).map(|n| Class::new(n.into(), period.into())).collect()
    }

    fn rays(&self) -> Vec<Ray> {
        let mut rays = Vec::new();
        for (range, class) in
            self.ranges.iter().flat_map(|range| self.classes().into_iter().map(move |class| (range, class)))
        {
            let (first, step, is_whole) = match (&range.min, &range.max) {
                (Some(_), Some(_)) => continue,
                (None, None) => (class.residue, class.modulus, true),
                (Some(min), None) => (class.at_or_above(min), class.modulus, false),
                (None, Some(max)) => (class.at_or_above(&(max.clone() + 1)) - &class.modulus, -class.modulus, false),
            };
            let [first, step] = [first, step].map(|value| value.to_i64_wrapping());
            rays.push(Ray { seed: self.seed.clone(), first, step, is_whole, either_sign: false });
        }
        rays
    }
}

impl Powers<'_> {
    fn at(&self, seed: &Element, n: i64) -> Element {
        seed.times(&self.unit.power(n, &self.pell.radicand), &self.pell.radicand)
    }

    /// seed·εⁿ.
    fn member(&self, seed: &Element, n: Math, sheet: &Sheet) -> Math {
        let power = Math::name(unit_letter(sheet)).to(n);
        match &seed.0 {
            [p, q] if q.is_zero() => power.times(p.clone()),
            [p, q] if q.is_negative() && !p.is_positive() => {
                Math::Product(vec![self.pell.written(&seed.negated()), power]).times(-1)
            }
            _ => Math::Product(vec![self.pell.written(seed), power]),
        }
    }

    /// x and y, times the denominator.
    fn scaled(&self, Element([first, second]): &Element) -> Point {
        self.rows.each_ref().map(|[p, q, k]| p * first + q * second + k)
    }

    /// The n at which the bounds hold, or `None` if that takes too many powers to see.
    ///
    /// Less its value at the centre, a linear form obeys s(n + 1) = 2u·s(n) − s(n − 1). Once it has grown in size it keeps
    /// its sign and goes on growing.
    fn within_bounds(&self, seed: &Element) -> Option<Vec<Range>> {
        let centre = self.scaled(&Element(Point::default()));
        let at = |form: &LinearForm, [x, y]: &Point| form.at(x, y);
        let mut ranges = Vec::new();
        for (direction, factor) in [(1, self.unit.clone()), (-1, self.unit.conjugate())] {
            let (mut n, mut before) = if direction == 1 { (0, self.at(seed, -1)) } else { (-1, seed.clone()) };
            loop {
                let now = before.times(&factor, &self.pell.radicand);
                let (earlier, point) = (self.scaled(&before), self.scaled(&now));
                let (mut holds, mut is_settled) = (true, true);
                for (form, condition) in self.case.conditions() {
                    let (value, middle) = (at(form, &point), at(form, &centre));
                    let scaled = |limit: &BigInt| limit * &self.denominator;
                    holds &= condition.min.iter().all(|min| value >= scaled(min))
                        && condition.max.iter().all(|max| value <= scaled(max))
                        && condition.unequal.iter().all(|other| value != scaled(other));
                    let size = (value - &middle).abs();
                    is_settled &= limits(condition).all(|limit| {
                        size > (scaled(limit) - &middle).abs() && size >= (at(form, &earlier) - &middle).abs()
                    });
                }
                let range = match (is_settled, direction) {
                    (false, _) => Range::between(n, n),
                    (true, 1) => Range::from(n),
                    (true, _) => Range::up_to(n),
                };
                ranges.extend(holds.then_some(range));
                if is_settled {
                    break;
                }
                (n, before) = (Some(n + direction).filter(|n| n.abs() <= MOST_POWERS)?, now);
            }
        }
        Some(tidy(ranges))
    }

    /// X and Y modulo this decide the conditions on residues. It is 0 if no modulus does.
    fn modulus(&self) -> BigInt {
        let classes =
            self.case.conditions().flat_map(|(_, condition)| condition.congruences().chain(&condition.incongruent));
        // A common divisor of x and y divides the constant term.
        let moduli = classes.map(|class| &class.modulus).chain(self.case.coprime.then_some(&self.case.equation.f));
        moduli.fold(BigInt::one(), |all, modulus| all.lcm(modulus)) * &self.denominator
    }

    fn step_modulo(&self, number: &Element, unit: &Element, modulus: &BigInt) -> Element {
        Element(number.times(unit, &(&self.pell.radicand % modulus)).0.map(|part| part.mod_floor(modulus)))
    }

    /// The order of the unit, which is then explained.
    fn period(&self, modulus: &BigInt, n: &str, sheet: &mut Sheet) -> Result<usize, TooLong> {
        if modulus.is_one() {
            return Ok(1);
        } else if modulus.is_zero() {
            return sheet.too_long(say!["At a coprime solution the linear terms add up to a divisor of a fixed number, and each divisor is tried."]);
        }
        let what = match (self.denominator.is_one(), *modulus == self.denominator) {
            (true, _) => "the conditions on residues hold",
            (false, true) => "the way back gives integers",
            (false, false) => "the way back gives integers that meet the conditions on residues",
        };
        let ([first, second], letter) = (&self.pell.letters, unit_letter(sheet));
        sheet
            .say(say!["Whether {what} depends only on " ["{first}"] " and " ["{second}"] " modulo " ["{modulus}"] "."]);
        let unit = Element(self.unit.0.each_ref().map(|part| part.mod_floor(modulus)));
        let powers = std::iter::successors(Some(unit.clone()), |power| Some(self.step_modulo(power, &unit, modulus)));
        let Some(period) = powers
            .take(if modulus.bits() > MODULUS_BITS { 1 } else { MOST_PERIOD })
            .position(|power| power == Element::one())
            .map(|place| place + 1)
        else {
            return sheet.too_long(say![
                "These repeat, but they are too many to go through. The exponents that fit are discrete logarithms."
            ]);
        };
        let (power, radicand) = (Math::name(letter).to(Math::integer(period)), &self.pell.radicand);
        sheet.say(match period {
            1 => say!["As " ["{power} ≡ 1 + 0√{radicand} (mod {modulus})"] " in both parts, these are the same for every " ["{n}"] "."],
            _ => say!["As " ["{power} ≡ 1 + 0√{radicand} (mod {modulus})"] " in both parts, it is enough to try " ["{period}"] " values of " ["{n}"] " in a row."],
        });
        Ok(period)
    }

    fn fitting(&self, seed: &Element, modulus: &BigInt, period: usize) -> Vec<bool> {
        let unit = Element(self.unit.0.each_ref().map(|part| part.mod_floor(modulus)));
        let members =
            std::iter::successors(Some(seed.clone()), |member| Some(self.step_modulo(member, &unit, modulus)));
        let fits = |member: Element| {
            let [(x, left), (y, right)] = self.scaled(&member).map(|part| part.div_mod_floor(&self.denominator));
            (left.is_zero() && right.is_zero())
                && self.case.conditions().all(|(form, condition)| condition.admits_residue(&form.at(&x, &y)))
                && (!self.case.coprime || x.gcd(&y).gcd(&self.case.equation.f).is_one())
        };
        let mut fits: Vec<_> = members.take(period).map(fits).collect();
        fits.truncate(least_period(&fits));
        fits
    }

    /// The solutions in the finite ranges of an orbit.
    fn points(&self, orbit: &Orbit) -> Vec<Point> {
        let finite =
            orbit.ranges.iter().filter_map(|range| Some(range.min.as_ref()?.to_i64()?..=range.max.as_ref()?.to_i64()?));
        finite
            .flatten()
            .filter_map(|n| self.pell.change.candidate(self.case, &self.at(&orbit.seed, n).0).solution)
            .collect()
    }

    /// The powers about the ends of the ranges, and through a short period.
    fn tabulate(&self, orbits: &[Orbit], n: &str, sheet: &mut Sheet) {
        if self.unit.bits() > TABULATED_BITS {
            return;
        }
        let (case, change) = (self.case, &self.pell.change);
        let new = change.new_columns(case, self.pell.letters.clone());
        let mut table = Table::new(
            [Math::name(n).into(), self.pell.number().into()].into_iter().chain(new).chain(Candidate::headings(case)),
        );
        let live: Vec<_> = orbits.iter().filter(|orbit| !orbit.ranges.is_empty()).collect();
        let shown = if live.is_empty() || orbits.len() <= 2 { orbits.iter().collect() } else { live };
        for orbit in shown.iter().take(TABULATED_ORBITS) {
            let ends =
                orbit.ranges.iter().flat_map(|range| range.min.iter().chain(&range.max)).filter_map(|end| end.to_i64());
            let (least, greatest) = ends.fold((0, 0), |(least, greatest), end| (end.min(least), end.max(greatest)));
            for power in least - 1..=(greatest + 1).max(orbit.fits.len().min(4) as i64 - 1) {
                let (Element(value), written) =
                    (self.at(&orbit.seed, power), self.member(&orbit.seed, Math::integer(power), sheet));
                let Candidate { cells, solution } = change.candidate(case, &value);
                let leading = [BigInt::from(power).into(), written.into()].into_iter();
                table.push(leading.chain(change.new_columns(case, value)).chain(cells), solution.is_some());
            }
        }
        sheet.paragraph(say!["Here are some of the powers."]);
        sheet.table(table);
    }

    fn summary(&self, orbit: &Orbit, [has_bounds, has_residues]: [bool; 2], n: &str, sheet: &Sheet) -> Phrase {
        let member = self.member(&orbit.seed, Math::name(n), sheet);
        let bounds = has_bounds.then(|| say!["meets the bounds for "{within(n, &orbit.ranges)}]);
        let classes = orbit.classes();
        let residues = (has_residues && !orbit.fits.is_empty()).then(|| match classes.len() {
            ..=MOST_RAYS => say!["has the right residues for "{congruent(n, &classes)}],
            count => say!["has the right residues for {count} classes of " ["{n}"] " modulo " ["{}", orbit.fits.len()]],
        });
        say![["{member}"] " " {Phrase::joined(bounds.into_iter().chain(residues), ", and ")} "."]
    }
}

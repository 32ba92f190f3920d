//! One solution of X² − DY² = N from each class under the unit.
//!
//! Source of the bounds: T. Nagell, *Introduction to number theory* (1951), Theorems 108 and 108a.

use num_bigint::BigInt;
use num_traits::{One, Signed, ToPrimitive};

use super::element::Element;
use super::forms::{Candidates, no_convergent};
use super::fraction::Expansion;
use super::{Pell, unit_letter};
use crate::report::phrase::{Phrase, say};
use crate::report::worked::case::TooLong;
use crate::report::worked::ellipse::{MOST_TRIED, search};
use crate::report::worked::math::{Formula, Math};
use crate::report::worked::squares::Squares;
use crate::report::worked::step::{Sheet, Step};

/// A search this short is easier to follow than the forms.
const SHORT_SEARCH: u32 = 30;
/// A period this short is easier to follow than the forms.
const SHORT_PERIOD: usize = 16;
/// The most seeds that are followed up.
const MOST_SEEDS: usize = 12;

/// Shows the unit too, unless there is no seed and it is not needed.
pub fn find(pell: &Pell, expansion: Expansion, sheet: &mut Sheet) -> Result<Vec<Element>, TooLong> {
    let (Pell { radicand, value, .. }, unit) = (pell, expansion.unit(&pell.radicand));
    if value.magnitude().is_one() {
        return Ok(of_a_unit(pell, &expansion, sheet));
    }
    let [u, v] = &unit.0;
    let divisor = 2 * (u + value.signum());
    let bound: BigInt = v * v * value.abs() / &divisor;
    let (bound, forms) = (bound.sqrt().to_u32().filter(|&bound| bound <= MOST_TRIED), Candidates::new(pell));
    if let Some(forms) = forms.as_ref().filter(|forms| forms.seeds().next().is_none()) {
        if value * value < *radicand && expansion.period() <= SHORT_PERIOD {
            no_convergent(pell, &expansion, forms, sheet);
        } else {
            forms.show(pell, sheet);
        }
        return Ok(Vec::new());
    }
    expansion.derive_the_unit(pell, sheet);
    let (letter, [_, second]) = (unit_letter(sheet), &pell.letters);
    sheet.say(say![
        "Multiplying " ["{}", pell.number()] " by " ["{letter}"] ", or by " ["−1"]
        ", turns one solution into another. Solutions that are linked in this way form a class, and it is enough to find one in each class, its seed."
    ]);
    let is_by_search = bound.is_some_and(|bound| bound <= SHORT_SEARCH || forms.is_none());
    let found: Vec<_> = match (bound, forms) {
        (Some(bound), _) if is_by_search => {
            sheet.heading("The seeds");
            let [p, q, right] = [&["u", "U"], &["v", "V"], &["N", "M"]].map(|offered| sheet.letter(offered));
            let sign = if value.is_negative() { '−' } else { '+' };
            sheet.say(say![
                "Write " ["{letter} = {p} + {q}√{radicand}"] ", and " ["{right}"] " for the right side " ["{value}"]
                ". By a theorem of Nagell, each class holds a solution with"
            ]);
            let general = format!("{q}√(|{right}|/(2({p} {sign} 1)))");
            sheet.add(Step::Quoted(say![[
                "0 ≤ {second} ≤ {general} = √({})",
                Math::fraction(&(v * v * value.abs()), &divisor)
            ]]));
            sheet.say(say!["So try each " ["{second}"] " up to " ["{bound}"] "."]);
            let squares = Squares { change: pell.change.clone(), a: BigInt::one(), c: -radicand, value: value.clone() };
            let pairs = search(&squares, &pell.letters, bound, sheet);
            pairs.into_iter().flat_map(|[p, q]| [Element([p.clone(), q.clone()]), Element([-p, q])]).collect()
        }
        (_, Some(forms)) => {
            forms.show(pell, sheet);
            forms.seeds().collect()
        }
        (_, None) => {
            return sheet.too_long(say![
                "They come from the square roots of " ["{radicand}"] " modulo " ["{}", value.abs()] ", which are too hard to find by hand."
            ]);
        }
    };
    let mut seeds: Vec<_> = found.iter().map(|seed| seed.clone().least(&unit, radicand)).collect();
    seeds.sort_by_key(|Element([p, q])| (q.clone(), p.is_negative()));
    seeds.dedup();
    let linked: Vec<_> = found.iter().filter_map(|number| link(pell, number, &unit, sheet)).collect();
    if is_by_search && !linked.is_empty() {
        sheet.say(say!["Some of these lie in one class:"]);
        sheet.add(Step::Identities(linked));
    }
    let listed = Phrase::listed(seeds.iter().map(|seed| say![["{}", pell.written(seed)]]), "and");
    match seeds.len() {
        0 => sheet.say(say!["No value is a square, so there is no seed."]),
        1 => sheet.say(say!["Up to sign and powers of " ["{letter}"] " there is one seed, " {listed} "."]),
        2..=MOST_SEEDS => sheet.say(say!["Up to sign and powers of " ["{letter}"] " the seeds are " {listed} "."]),
        count => return sheet.too_long(say!["That makes {count} seeds, too many to follow up here."]),
    }
    Ok(seeds)
}

/// The number as ± its seed times ε or 1/ε, if it is that.
fn link(pell: &Pell, number: &Element, unit: &Element, sheet: &Sheet) -> Option<Formula> {
    let seed = number.clone().least(unit, &pell.radicand);
    let (power, sign) = [(1, 1), (1, -1), (-1, 1), (-1, -1)].into_iter().find(|&(power, sign)| {
        let product = seed.times(&unit.power(power, &pell.radicand), &pell.radicand);
        *number == if sign < 0 { product.negated() } else { product }
    })?;
    let product = Math::Product(vec![pell.written(&seed), Math::name(unit_letter(sheet)).to(Math::integer(power))]);
    Some(pell.written(number).equals(product.times(sign)))
}

/// For N = ±1 the convergents tell all.
fn of_a_unit(pell: &Pell, expansion: &Expansion, sheet: &mut Sheet) -> Vec<Element> {
    let seed = if pell.value.is_one() { Some(Element::one()) } else { expansion.of_negative_norm() };
    if seed.is_some() {
        expansion.derive_the_unit(pell, sheet);
    } else {
        expansion.show(pell, sheet);
        sheet.say(say![
            "A solution in positive integers would be a convergent. But the last column repeats from here on, and it is never "
            ["−1"] "."
        ]);
    }
    Vec::from_iter(seed)
}

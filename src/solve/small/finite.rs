//! Every point of an ellipse, or of a hyperbola with a square discriminant, in words.

use num_integer::Integer;

use super::centre::Centred;
use super::form::{Vector, WordForm};
use super::ideals::{self, WordIdeal};
use crate::arith::machine::{Factoring, WordPower};

/// With more divisors than this, the general method is the quicker.
const MOST_DIVISORS: usize = 4096;

/// `None` if they are too many.
pub fn each_point(centred: &Centred, visit: &mut impl FnMut([i128; 2])) -> Option<()> {
    let mut with_its_opposite = |[u, v]: Vector| {
        [[u, v], [-u, -v]].into_iter().filter_map(|vector| centred.point(vector)).for_each(&mut *visit);
    };
    if centred.discriminant < 0 {
        on_an_ellipse(centred, &mut with_its_opposite)
    } else {
        by_divisors(centred, &mut with_its_opposite)
    }
}

fn on_an_ellipse(centred: &Centred, visit: &mut impl FnMut(Vector)) -> Option<()> {
    let ideals = ideals::of_value(centred)?;
    let (goal, [[p, q], [r, s]]) = centred.form.reduction(0);
    let turns = match centred.discriminant {
        -3 => 3,
        -4 => 2,
        _ => 1,
    };
    for WordIdeal { vector: [mut u, mut v], .. } in ideals.into_iter().filter(|ideal| ideal.form == goal) {
        for _ in 0..turns {
            visit([p * u + q * v, r * u + s * v]);
            (u, v) = (-v, u + i128::from(goal.b) * v);
        }
    }
    Some(())
}

/// The form is (pu + qv)(ru + sv), and each factor is a divisor of the value.
fn by_divisors(centred: &Centred, visit: &mut impl FnMut(Vector)) -> Option<()> {
    let (WordForm { a, b, c }, root) = (centred.form, centred.root);
    let common = (2 * a).gcd(&(b + root));
    let [p, q] = if a == 0 { [0, 1] } else { [2 * a / common, (b + root) / common] };
    let [r, s] = if a == 0 { [b, c] } else { [a / p, (b - q * (a / p)) / p] };
    let [p, q, r, s] = [p, q, r, s].map(i128::from);
    let (determinant, mut divisors) = (p * s - q * r, vec![1]);
    for WordPower { prime, exponent } in Factoring::begin(centred.value.unsigned_abs(), |_| true)?.finish() {
        let more = divisors.len() * exponent as usize;
        if divisors.len() + more > MOST_DIVISORS {
            return None;
        }
        (0..more).for_each(|place| divisors.push(divisors[place] * prime as i64));
    }
    for divisor in divisors {
        let [first, second] = [divisor, centred.value / divisor].map(i128::from);
        let scaled = [s * first - q * second, p * second - r * first];
        if scaled.iter().all(|entry| entry % determinant == 0) {
            visit(scaled.map(|entry| entry / determinant));
        }
    }
    Some(())
}

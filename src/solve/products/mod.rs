//! The solutions of q(v) = N as products, with one factor for each prime of N.
//!
//! With n primes there are about 2ⁿ products. Each is one of 2^(n/2) products of some primes times one of as many of the
//! others, so they are counted and listed in order in time and memory near 2^(n/2) ([`rows`]). This serves ellipses and
//! square discriminants, and any hyperbola within bounds, where a walk as long as the bounds takes the place of the regulator.
//! Far more are counted by formula ([`tally`]), and the last few are found by themselves ([`greatest`]).
//!
//! Source: E. Horowitz and S. Sahni, *Computing partitions with applications to the knapsack problem* (1974).

mod arcs;
mod divisors;
mod factor;
mod greatest;
mod kinds;
mod pieces;
mod rows;
mod symmetry;
mod tally;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use rug::{Complete, Integer};

use super::central::Central;
use super::memo::remembered;
use super::order::Strand;
use super::set::Part;
use super::{Context, Instance, Pair};
use crate::arith::coprime_part;
use crate::control::{Control, Effort, Undecided};
use crate::forms::Conductor;
use crate::forms::{Form, Matrix, RealOrder};
use crate::problem::Conic;
use factor::{Algebra, Factor, Vector};
use pieces::Piece;

pub use factor::is_growing;

/// Up to this many products are simply listed.
const MOST_LISTED: usize = 1 << 14;
/// With more than this many, the least is not worth finding unless it is asked for.
const MOST_SEARCHED: f64 = 1e7;
/// The least and the most that is spent on a way round multiplying them all out.
const SHORTCUT_EFFORT: [Effort; 2] = [Effort(0.01), Effort(4.0)];

#[derive(Clone)]
pub struct Products {
    instance: Instance,
    /// The cases whose solutions are left out.
    earlier: Vec<Instance>,
    central: Arc<Central>,
    algebra: Algebra,
    /// For each prime, and for the sign.
    choices: Arc<[Vec<Factor>]>,
    /// On a Pell hyperbola, the most bits of a vector within the bounds.
    reach: u32,
    pieces: OnceLock<Vec<Piece>>,
    /// The count, if the formula gives it.
    tally: OnceLock<Option<Integer>>,
}

/// On a Pell hyperbola, x and y must have at most `bits` bits.
pub fn solve(instance: &Instance, bits: u32, context: &mut Context) -> Result<Option<Part>, Undecided> {
    let Some(products) = Products::new(instance.clone(), bits, context)? else { return Ok(None) };
    let control = &context.control;
    control.afford(products.effort())?;
    if products.size() <= MOST_LISTED as f64 {
        let rows = products.rows(products.halves(control)?, Integer::ONE, control)?;
        if rows.iter().map(rows::TableRow::len).sum::<usize>() <= 8 * MOST_LISTED {
            let mut pairs = Vec::<Pair>::new();
            for (row, vector) in rows.iter().flat_map(|row| row.vectors().map(move |vector| (row, vector))) {
                control.poll()?;
                pairs.extend(row.pair(vector).filter(|pair| instance.admits(pair)));
                control.reserve(pairs.len(), pairs.last().map_or(0, |last| Pair::bytes(&last.x)))?;
            }
            return Ok(Part::listed(pairs));
        }
    }
    Ok(Some(Part::Products(Box::new(products))))
}

impl Products {
    /// `None` if it is plain that there is no solution.
    fn new(instance: Instance, bits: u32, context: &mut Context) -> Result<Option<Self>, Undecided> {
        let Some(mut central) = Central::new(&instance.polynomial) else { return Ok(None) };
        if instance.conic == Conic::Ellipse && central.form.a.is_negative() {
            (central.form, central.value) = (central.form.divided(Integer::NEG_ONE), -central.value);
        }
        if instance.conic == Conic::Ellipse && central.value.is_negative() {
            return Ok(None);
        }
        let factors = if instance.goal.is_some() { Vec::new() } else { central.factor_value(context)? };
        let algebra = match instance.conic {
            Conic::SquareHyperbola => split(&mut central),
            conic => {
                central.lift(&Conductor::at(&central.form.discriminant(), &factors));
                let discriminant = central.form.discriminant();
                if conic == Conic::Ellipse {
                    Algebra::Definite(discriminant)
                } else {
                    Algebra::Indefinite(RealOrder::new(discriminant))
                }
            }
        };
        let mut choices =
            factors.iter().map(|factor| algebra.choices(factor, &context.control)).collect::<Result<Vec<_>, _>>()?;
        choices.extend(match instance.goal.clone() {
            Some(form) => Some(vec![Factor { form, vector: [1.into(), 0.into()] }]),
            None => central.value.is_negative().then(|| vec![algebra.unit(-1)]),
        });
        choices.iter_mut().for_each(|own| own.retain(|factor| is_kept(&instance, &central, &factor.vector)));
        let (reach, earlier, (pieces, tally)) = (central.reach(bits), Vec::new(), Default::default());
        let (central, choices) = (central.into(), choices.into());
        let products = Products { instance, earlier, central, algebra, choices, reach, pieces, tally };
        Ok((products.size() > 0.0).then_some(products))
    }

    /// The number of products, but for units.
    fn size(&self) -> f64 {
        self.choices.iter().map(|own| own.len() as f64).product()
    }

    /// Modulo this, a vector tells whether its point is integral, and meets the conditions that are periodic.
    fn period(&self) -> Integer {
        let allowed = self.earlier.iter().chain([&self.instance]).flat_map(|instance| &instance.allowed);
        let moduli =
            allowed.flat_map(|allowed| allowed.incongruent.iter().chain([&allowed.class])).map(|class| &class.modulus);
        // A common divisor of x and y divides f. No earlier case asks for coprime points unless this one does.
        let (f, denominator) = (&self.instance.polynomial.f, &self.central.denominator);
        let common = match self.instance.coprime {
            true if self.central.is_about_origin() => f.gcd_ref(denominator).complete(),
            true => f.clone().abs(),
            false => 1.into(),
        };
        moduli.fold(common, |all, modulus| all.lcm(modulus)) * denominator
    }

    /// Whether a point of the curve is one of these solutions.
    fn holds(&self, pair: &Pair) -> bool {
        self.instance.admits(pair) && !self.earlier.iter().any(|other| other.is_solution(pair))
    }

    pub fn without(mut self, other: &Instance) -> Self {
        self.earlier.push(other.clone());
        Products { pieces: OnceLock::new(), tally: OnceLock::new(), ..self }
    }

    fn pieces(&self, control: &Control) -> Result<&[Piece], Undecided> {
        remembered(&self.pieces, || pieces::cut(self, control)).map(Vec::as_slice)
    }

    fn tally(&self, control: &Control) -> Result<Option<&Integer>, Undecided> {
        remembered(&self.tally, || tally::count(self, control)).map(Option::as_ref)
    }

    fn shortcut_allowance(&self) -> Effort {
        Effort(self.effort().0.clamp(SHORTCUT_EFFORT[0].0, SHORTCUT_EFFORT[1].0))
    }

    /// Whether they have been multiplied out, after which no shortcut is worth taking.
    pub fn is_cut(&self) -> bool {
        self.pieces.get().is_some()
    }

    pub fn strands(&self, control: &Control) -> Result<Vec<Box<dyn Strand>>, Undecided> {
        if !self.is_cut() && self.size() > MOST_SEARCHED && self.tally(control)?.is_some_and(Integer::is_zero) {
            return Ok(Vec::new());
        }
        Ok(self.pieces(control)?.iter().map(|piece| Box::new(piece.clone()) as Box<dyn Strand>).collect())
    }

    pub fn count(&self, control: &Control) -> Result<Integer, Undecided> {
        match if self.is_cut() { None } else { self.tally(control)? } {
            Some(count) => Ok(count.clone()),
            None => Ok(self.pieces(control)?.iter().map(Piece::len).sum::<usize>().into()),
        }
    }

    /// The greatest `wanted` solutions and maybe more, or else all, where that is quicker than to list from the least.
    pub fn greatest(&self, wanted: usize, control: &Control) -> Result<Option<Vec<Pair>>, Undecided> {
        let count = self.count(control)?;
        match count.to_usize().map_or(wanted, |count| count.min(wanted)) {
            _ if self.is_cut() => Ok(None),
            0 => Ok(Some(Vec::new())),
            wanted => greatest::find(self, wanted, control),
        }
    }

    /// Any solution, where the products are so many that the least is much harder to find.
    pub fn example(&self, control: &Control) -> Result<Option<Pair>, Undecided> {
        if self.size() > MOST_SEARCHED { kinds::example(self, control) } else { Ok(None) }
    }
}

/// Whether a factor or a product may give a coprime point, or need not.
///
/// About the origin, a prime outside the denominator divides both x and y exactly when it divides both u and v, and it
/// does so in a product exactly when it does in a factor.
fn is_kept(instance: &Instance, central: &Central, [u, v]: &Vector) -> bool {
    !instance.coprime || !central.is_about_origin() || coprime_part(&u.gcd_ref(v).complete(), &central.denominator) == 1
}

/// For a square discriminant, moves to the coordinates in which the equation is uv = N.
fn split(central: &mut Central) -> Algebra {
    let basis = central.form.isotropic_basis(&central.form.discriminant().sqrt());
    // In this basis the form is t·(bs + ct), with b > 0.
    let Form { b, c, .. } = central.form.transformed(&basis);
    central.map = basis.times(&Matrix::new(-c, 1, &b, 0));
    central.offset.iter_mut().for_each(|entry| *entry *= &b);
    central.denominator *= b;
    central.form = Form::new(0, 1, 0);
    Algebra::Split
}

//! The solutions of q(v) = N as products, with one factor for each prime of N.
//!
//! With n primes there are about 2ⁿ products. Each is one of 2^(n/2) products of some primes times one of as many of the
//! others, so they are counted and listed in order in time and memory near 2^(n/2) ([`rows`]). A whole branch is counted by
//! formula ([`tally`]). This serves ellipses and square discriminants, and any hyperbola within bounds, where a walk as
//! long as the bounds takes the place of the regulator.
//!
//! Source: E. Horowitz and S. Sahni, *Computing partitions with applications to the knapsack problem* (1974).

mod factor;
mod pieces;
mod rows;
mod tally;
#[cfg(test)]
mod tests;

use std::sync::{Arc, OnceLock};

use rug::{Complete, Integer};

use super::central::{Central, Conductor};
use super::order::Strand;
use super::set::Part;
use super::{Context, Instance, Pair};
use crate::control::{Control, Undecided};
use crate::forms::{Form, Matrix, RealOrder};
use crate::problem::Conic;
use factor::{Algebra, Factor};
use pieces::Piece;

pub use factor::is_growing;

/// Up to this many products are simply listed.
const FEW: usize = 1 << 14;
/// With more than this many, the least is not worth finding unless it is asked for.
const MANY: f64 = 1e7;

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
}

/// On a Pell hyperbola, x and y must have at most `bits` bits.
pub fn solve(instance: &Instance, bits: u32, context: &mut Context) -> Result<Option<Part>, Undecided> {
    let Some(products) = Products::new(instance.clone(), bits, context)? else { return Ok(None) };
    let control = &context.control;
    control.afford(products.effort())?;
    if products.size() <= FEW as f64 {
        let rows = products.rows(products.halves(control)?, Integer::ONE, control)?;
        if rows.iter().map(rows::Row::len).sum::<usize>() <= 8 * FEW {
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
        if instance.coprime && central.is_plain() {
            // A product is primitive exactly when its factors are.
            let is_primitive = |Factor { vector: [u, v], .. }: &Factor| u.gcd_ref(v).complete() == 1;
            choices.iter_mut().for_each(|own| own.retain(is_primitive));
        }
        let (reach, earlier, pieces) = (central.reach(bits), Vec::new(), OnceLock::new());
        let products =
            Products { instance, earlier, central: central.into(), algebra, choices: choices.into(), reach, pieces };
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
        let constant = (self.instance.coprime && !self.central.is_plain()).then_some(&self.instance.polynomial.f);
        moduli.chain(constant).fold(Integer::from(1), |all, modulus| all.lcm(modulus)) * &self.central.denominator
    }

    pub fn without(mut self, other: &Instance) -> Self {
        self.earlier.push(other.clone());
        Products { pieces: OnceLock::new(), ..self }
    }

    fn pieces(&self, control: &Control) -> Result<&[Piece], Undecided> {
        if let Some(known) = self.pieces.get() {
            return Ok(known);
        }
        let pieces = pieces::cut(self, control)?;
        Ok(self.pieces.get_or_init(|| pieces))
    }

    pub fn strands(&self, control: &Control) -> Result<Vec<Box<dyn Strand>>, Undecided> {
        Ok(self.pieces(control)?.iter().map(|piece| Box::new(piece.clone()) as Box<dyn Strand>).collect())
    }

    pub fn count(&self, control: &Control) -> Result<Integer, Undecided> {
        match if self.pieces.get().is_none() { tally::count(self, control)? } else { None } {
            Some(count) => Ok(count),
            None => Ok(self.pieces(control)?.iter().map(Piece::len).sum::<usize>().into()),
        }
    }

    /// Any solution, where the products are so many that the least is much harder to find.
    pub fn example(&self, control: &Control) -> Result<Option<Pair>, Undecided> {
        if self.size() > MANY { tally::example(self, control) } else { Ok(None) }
    }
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

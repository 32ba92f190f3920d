//! The paper's succinct certificate for a given solution.
//!
//! The search ran in small coordinates. Here the solution is carried over to the paper's y₁² − D·y₂² = g, where its
//! residues modulo g give Q₀, and its logarithm is the distance that the chain must cover.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations* (2009), § 8.

use rug::ops::RemRounding;
use rug::{Complete, Float, Integer};

use super::{is_short, stated};
use crate::arith::convert::{from_gmp, to_gmp};
use crate::arith::{dot, modular, surd};
use crate::certificate::{GaussForm, Sign, Step, Succinct};
use crate::check::Transform;
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Chain, Form, Generator, RealOrder};
use crate::problem::Equation;
use crate::solve::{Context, Pair, Point};

/// The longest conductor that is factored only to shorten a certificate.
const CONDUCTOR_BITS: u32 = 64;

/// Makes certificates, and keeps the automorph, which all the solutions of an equation share.
#[derive(Default)]
pub struct Prover {
    automorph: Option<Automorph>,
}

struct Automorph {
    generator: Generator,
    /// Its distance is this many times the regulator of the search.
    index: Integer,
}

/// A solution of y₁² − D·y₂² = g.
struct PellPoint {
    /// |y₁| and |y₂|, modulo g at least.
    residues: [Integer; 2],
    negative: [bool; 2],
    /// log (|y₁| + |y₂|√D).
    log: Float,
}

impl PellPoint {
    fn new(transform: &Transform, point: &Point, control: &Control) -> Result<Self, Undecided> {
        let [_, b, c, d, e, _] = transform.standard.coefficients().map(to_gmp);
        let determinant = to_gmp(&transform.determinant);
        let image = |Pair { x, y }: &Pair| [dot(&determinant, x, &b, &e) - &c * &d, dot(&b, x, &c, y) + &e];
        Ok(match point {
            Point::Exact(pair) => {
                let values = image(pair);
                let negative = values.each_ref().map(Integer::is_negative);
                let residues = values.map(Integer::abs);
                PellPoint { log: surd::log_abs(&residues[0], &residues[1], &determinant, 48), residues, negative }
            }
            Point::Far(far) => {
                let negative = [far.negative()[0], far.is_negative_at([&b, &c])];
                let [y1, y2] = image(&far.modulo(&to_gmp(&transform.g).abs(), control)?);
                let residues = [if negative[0] { -y1 } else { y1 }, if negative[1] { -y2 } else { y2 }];
                // So far out, |y₂|√D and |y₁| both equal D·|x| to any precision that matters.
                PellPoint { residues, negative, log: far.log_x() + surd::rough_log(&(determinant * 2u32)) }
            }
        })
    }
}

impl Prover {
    pub(super) fn succinct(
        &mut self,
        equation: &Equation,
        point: &Point,
        context: &mut Context,
    ) -> Result<Succinct, Undecided> {
        let control = context.control.clone();
        control.begin(Stage::Certifying)?;
        let transform = Transform::new(equation);
        let order = RealOrder::new(to_gmp(&transform.determinant) * 4u32);
        let PellPoint { residues: [y1, y2], negative, log } = PellPoint::new(&transform, point, &control)?;

        let g = to_gmp(&transform.g);
        let h = g.gcd_ref(&y1).complete().gcd(&y2);
        let value = g / h.square_ref().complete();
        let (size, root) = (value.clone().abs(), (&order.root / 2u32).complete());
        let middle = modular::quotient(-(y1 / &h), &(y2 / &h), &size)
            .ok_or_else(|| control.internal("y₂/h is not a unit modulo G"))?;
        let middle = &root - (&root - middle).rem_euc(&size);
        let form = Form::with_discriminant(value, middle * 2u32, &order.discriminant);

        // Whole laps of the cycle go into the power of the automorph. A learner gets to see it even if there are none.
        let mut log = log - surd::rough_log(&h);
        let excess = log.clone() - surd::rough_log(&size) / 2.0 + 0.001;
        let for_study = matches!(point, Point::Exact(pair) if is_short(pair));
        let mut power = Integer::new();
        let automorph = self.automorph(&order, (!for_study).then_some(&excess), context)?;
        if let Some((_, lap)) = &automorph {
            power = (excess / lap).floor().to_integer().unwrap_or_default();
            log -= lap.clone() * &power;
        }
        control.begin(Stage::Certifying)?;
        let target = Generator::new(&order, form, &log, &control)?;

        let mut steps = Vec::new();
        let target_step = append(&mut steps, &target.chain);
        let automorph_step = automorph.as_ref().map_or(0, |(generator, _)| append(&mut steps, &generator.chain));
        let flipped =
            target.is_negative() != (power.is_odd() && automorph.is_some_and(|(generator, _)| generator.is_negative()));
        Ok(Succinct {
            h: from_gmp(&h),
            form: gauss(&target.form),
            reduction: stated(&target.reduction),
            target: target_step,
            automorph: automorph_step,
            power: from_gmp(&power),
            signs: negative.map(|negative| if negative == flipped { Sign::Plus } else { Sign::Minus }),
            steps,
        })
    }

    /// The fundamental automorph of `order` and its distance, unless that is beyond `useful` or is hard to find.
    fn automorph(
        &mut self,
        order: &RealOrder,
        useful: Option<&Float>,
        context: &mut Context,
    ) -> Result<Option<(&Generator, Float)>, Undecided> {
        let Some(units) = context.units(&order.discriminant).cloned() else { return Ok(None) };
        let laps_bits = useful.and_then(Float::get_exp).unwrap_or(0).max(0).unsigned_abs();
        let lap = |index: &Integer| units.regulator(laps_bits.max(index.significant_bits()) + 32) * index;
        if self.automorph.as_ref().is_none_or(|known| known.generator.chain.order != *order) {
            let conductor = (&order.discriminant / &units.order.discriminant).complete().sqrt();
            if useful.is_some_and(|useful| *useful < units.regulator(0))
                || context.factorer.partial(&conductor).rest.significant_bits() > CONDUCTOR_BITS
            {
                return Ok(None);
            }
            let index = units.index(&conductor, context)?;
            if useful.is_some_and(|useful| *useful < lap(&index)) {
                return Ok(None);
            }
            self.automorph = Some(Automorph {
                generator: Generator::new(order, order.principal(), &lap(&index), &context.control)?,
                index,
            });
        }
        let known = self.automorph.as_ref().map(|known| (&known.generator, lap(&known.index)));
        Ok(known.filter(|(_, lap)| useful.is_none_or(|useful| useful >= lap)))
    }
}

fn gauss(form: &Form) -> GaussForm {
    GaussForm { a: from_gmp(&form.a), b: from_gmp(&form.b) / 2, c: from_gmp(&form.c) }
}

/// Adds a chain to the steps, sharing those that are there already. Returns the number of its last step.
fn append(steps: &mut Vec<Step>, chain: &Chain) -> usize {
    let mut number = |step: Step| {
        1 + steps.iter().position(|known| *known == step).unwrap_or_else(|| {
            steps.push(step);
            steps.len() - 1
        })
    };
    let mut last = 0;
    for neighbor in &chain.neighbors {
        last = number(Step::Neighbor { of: last, shift: from_gmp(&neighbor.shift), form: gauss(&neighbor.form) });
    }
    for square in &chain.squares {
        let matrix = Box::new([0, 1].map(|row| [0, 1, 1, 2].map(|column| from_gmp(&square.columns[column][row]))));
        last = number(Step::Compose { of: [last, last], form: gauss(&square.form), matrix });
    }
    last
}

//! Lines and parabolas: solutions that are polynomials in one parameter.

use rug::{Complete, Integer};

use super::allowed::{Allowed, Weights};
use super::family::{Family, Parameter};
use super::path::{Path, Stretch};
use super::polynomial::Polynomial;
use super::{Context, Pair, Point};
use crate::arith::class::Class;
use crate::arith::quadratic::Quadratic;
use crate::arith::range::{Range, intersect};
use crate::arith::roots;
use crate::control::{Control, Undecided};

/// The points (x(t), y(t))/denominator. The denominator is positive, and is 1 for a line.
pub struct Curve {
    pub coordinates: [Quadratic; 2],
    pub denominator: Integer,
    pub polynomial: Polynomial,
}

impl Curve {
    /// A form along the curve, times the denominator.
    fn scaled(&self, [p, q]: &Weights) -> Quadratic {
        self.coordinates[0].scaled(p).plus(&self.coordinates[1].scaled(q))
    }
}

impl Path for Curve {
    fn polynomial(&self) -> &Polynomial {
        &self.polynomial
    }

    fn within(&self, form: &Weights, range: &Range, _: &Control) -> Result<Vec<Range>, Undecided> {
        Ok(self.scaled(form).within(range, &self.denominator))
    }

    fn congruent(&self, conditions: &[Allowed], context: &mut Context) -> Result<Vec<Class>, Undecided> {
        let mut classes = vec![Class::everything()];
        for Allowed { form, class, .. } in conditions {
            let value = self.scaled(form);
            if value.a.is_zero() && self.denominator == 1 {
                classes = Class::intersect(&classes, class.indices(&value.c, &value.b).as_slice(), &context.control)?;
                continue;
            }
            let excess = value.plus(&Quadratic::new(0, 0, -(&class.residue * &self.denominator).complete()));
            for factor in context.factorer.factor(&class.modulus, &context.control)? {
                let exponent = factor.exponent + self.denominator.clone().remove_factor(&factor.prime).1;
                classes = Class::intersect(
                    &classes,
                    &roots::modulo_power(&excess, &factor.prime, exponent, &context.control)?,
                    &context.control,
                )?;
            }
        }
        Ok(classes)
    }

    fn stretches(&self) -> Vec<Stretch> {
        let sides = |coordinate: &Quadratic| {
            [
                (coordinate.clone(), coordinate.at_least(&Integer::ZERO)),
                (coordinate.scaled(Integer::NEG_ONE), coordinate.at_most(Integer::NEG_ONE)),
            ]
        };
        let mut stretches = Vec::new();
        for (x_size, x_ranges) in sides(&self.coordinates[0]) {
            for (y_size, y_ranges) in sides(&self.coordinates[1]) {
                let quadrant = intersect(&x_ranges, &y_ranges);
                let size = x_size.plus(&y_size);
                // Where the size rises from t to t + 1. On a level line, the larger x comes first.
                let rise = if size.a.is_zero() && size.b.is_zero() {
                    Quadratic::new(0, 0, -&self.coordinates[0].b)
                } else {
                    Quadratic::new(0, &size.a * 2u32, &size.a + &size.b)
                };
                let (up, down) = if rise.b.is_negative() {
                    // The size is concave: it rises up to the first t from which it does not, and falls after that.
                    let shifted = Quadratic::new(0, &rise.b, (&rise.c - &rise.b).complete());
                    (shifted.at_least(Integer::ONE), shifted.at_most(&Integer::ZERO))
                } else {
                    (rise.at_least(Integer::ONE), rise.at_most(&Integer::ZERO))
                };
                for (ascending, ranges) in [(true, up), (false, down)] {
                    stretches
                        .extend(intersect(&ranges, &quadrant).into_iter().map(|range| Stretch { range, ascending }));
                }
            }
        }
        stretches
    }

    fn point(&self, t: &Integer, _: &Control) -> Result<Point, Undecided> {
        let [x, y] = self.coordinates.each_ref().map(|coordinate| coordinate.at(t) / &self.denominator);
        Ok(Point::Exact(Pair { x, y }))
    }

    fn family(&self, origin: &Integer, step: &Integer, parameter: Parameter, _: &Control) -> Result<Family, Undecided> {
        let coordinates = self
            .coordinates
            .each_ref()
            .map(|p| p.substituted(origin, step).map(|c| (c / &self.denominator).complete()));
        Ok(Family::Polynomial { coordinates, parameter })
    }
}

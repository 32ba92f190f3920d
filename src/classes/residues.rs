//! The group (O/f)*/(ℤ/f)* of an order O, as a product of groups of prime power order.
//!
//! Modulo pᵏ it has a cyclic part of order p − χ(p), unless p ramifies, and layers of order p. Layer j holds the x + yω whose
//! y is divisible by exactly pʲ, and from j = 2 on the layers make one cyclic group.

use std::collections::HashMap;

use rug::ops::{Pow, RemRounding};
use rug::{Complete, Integer};

use crate::arith::factor::{Factorer, PrimePower};
use crate::arith::modular::quotient;
use crate::arith::power_by_squaring;
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Element, Form, Order, Ring};

/// The layers that have a generator of their own.
const LAYERS: u32 = 3;

/// The elements whose orders are powers of one prime, modulo one prime power.
pub struct Part {
    /// pᵏ.
    pub modulus: Integer,
    prime: Integer,
    ring: Ring,
    pub size: PrimePower,
    /// The power that takes any element to its component here.
    projection: Integer,
    pub generators: Vec<Power>,
    /// For the part of the layers: the first, and the root that ω has if p ramifies.
    layers: Option<(u32, Integer)>,
}

/// An element, and the least power of it that the later ones generate.
pub struct Power {
    pub element: Element,
    pub exponent: Integer,
}

pub fn parts(
    order: &Order,
    power: &PrimePower,
    factorer: &mut Factorer,
    control: &Control,
) -> Result<Vec<Part>, Undecided> {
    let (PrimePower { prime: p, exponent: k }, principal) = (power, order.principal());
    let symbol = order.discriminant().kronecker(p);
    let (first, cyclic) = if symbol == 0 { (0, Integer::from(1)) } else { (1, (p - symbol).complete()) };
    let of_layers = PrimePower { prime: p.clone(), exponent: k - first };
    let whole = of_layers.value() * &cyclic;
    let mut parts = Vec::new();
    for size in factorer.factor(&cyclic, control)?.into_iter().chain(Some(of_layers).filter(|size| size.exponent > 0)) {
        let cofactor = &whole / size.value();
        let projection = quotient(1.into(), &cofactor, &size.value()).unwrap_or_default() * cofactor;
        let ring = Ring::of(principal.clone(), Some(power.value()));
        let mut part = Part {
            modulus: power.value(),
            prime: p.clone(),
            ring,
            size,
            projection,
            generators: Vec::new(),
            layers: None,
        };
        if part.size.prime == *p {
            part.make_layers(first..*k, &principal)
        } else {
            part.make_cyclic(&principal, control)?
        }
        parts.push(part);
    }
    Ok(parts)
}

impl Part {
    fn make_layers(&mut self, layers: std::ops::Range<u32>, Form { b, c, .. }: &Form) {
        let p = &self.prime;
        let root = quotient(b.clone(), &2.into(), p).unwrap_or_else(|| c.clone());
        for j in layers.clone().take_while(|&j| j < LAYERS) {
            let element = if j == 0 { Element::new(1 - root.clone(), 1) } else { Element::new(1, p.pow(j).complete()) };
            self.generators
                .push(Power { element, exponent: p.pow(if j + 1 == LAYERS { layers.end - j } else { 1 }).complete() });
        }
        self.layers = Some((layers.start, root));
    }

    fn make_cyclic(&mut self, principal: &Form, control: &Control) -> Result<(), Undecided> {
        let mut x = Integer::new();
        while self.generators.is_empty() {
            control.poll()?;
            let element = self.power(&Element::new(&x, 1), &self.projection);
            let is_a_unit = !principal.at(&x, Integer::ONE).is_divisible(&self.prime);
            if is_a_unit && self.key(&self.power(&element, &(self.size.value() / &self.size.prime))).is_some() {
                self.generators.push(Power { element, exponent: self.size.value() });
            }
            x += 1;
        }
        Ok(())
    }

    pub fn power(&self, element: &Element, exponent: &Integer) -> Element {
        power_by_squaring(Element::new(1, 0), element, exponent, |left, right| self.ring.times(left, right))
    }

    /// An element over a power of another. A conjugate is an inverse, up to an integer.
    fn divided(&self, element: &Element, divisor: &Element, exponent: &Integer) -> Element {
        self.ring.times(element, &self.ring.conjugate(&self.power(divisor, exponent)))
    }

    /// x/y modulo p, which tells the elements of a cyclic part apart. `None` for the identity.
    fn key(&self, element: &Element) -> Option<Integer> {
        quotient(element.x.clone(), &element.y, &self.prime)
    }

    /// Whether an element's component here is the identity.
    pub fn lacks(&self, element: &Element) -> bool {
        self.power(element, &self.projection).y.is_zero()
    }

    /// The exponents of the generators in an element's component.
    pub fn log(&self, element: &Element, control: &Control) -> Result<Vec<Integer>, Undecided> {
        let (mut rest, q) = (self.power(element, &self.projection), &self.size.prime);
        let mut exponents = vec![Integer::new(); self.generators.len()];
        // Each digit takes out a power of the next generator, or once those are used up, of a power of the last.
        let (mut step, mut weight) = (Element::new(1, 0), Integer::from(1));
        for place in 0..self.size.exponent {
            control.poll()?;
            match self.generators.get(place as usize) {
                Some(generator) => step = generator.element.clone(),
                None => (step, weight) = (self.power(&step, q), weight * q),
            }
            let digit = match &self.layers {
                Some((first, root)) => {
                    let rational = (&rest.y * root).complete() + &rest.x;
                    quotient(&rest.y / q.pow(first + place).complete(), &rational, q).unwrap_or_default()
                }
                None => {
                    let height = q.pow(self.size.exponent - 1 - place).complete();
                    self.digit(&self.power(&rest, &height), &self.power(&step, &height), control)?
                }
            };
            rest = self.divided(&rest, &step, &digit);
            exponents[(place as usize).min(self.generators.len() - 1)] += digit * &weight;
        }
        if rest.y.is_zero() { Ok(exponents) } else { Err(control.internal("a residue has no logarithm")) }
    }

    /// The logarithm to a base of prime order, by baby and giant steps.
    fn digit(&self, target: &Element, base: &Element, control: &Control) -> Result<Integer, Undecided> {
        if self.key(target).is_none() {
            return Ok(Integer::new());
        }
        let reach = self.size.prime.sqrt_ref().complete().to_usize().map_or(usize::MAX, |root| root.saturating_add(1));
        control.begin(Stage::DiscreteLog)?;
        control.reserve(reach, 150 + self.prime.significant_bits() as usize / 8)?;
        let (mut steps, mut power) = (HashMap::new(), Element::new(1, 0));
        for step in 0..reach {
            control.poll()?;
            steps.entry(self.key(&power)).or_insert(step);
            power = self.ring.times(&power, base);
        }
        let (giant, mut rest) = (self.ring.conjugate(&power), target.clone());
        for laps in 0..reach {
            control.poll()?;
            if let Some(step) = steps.get(&self.key(&rest)) {
                return Ok((Integer::from(laps) * reach + step).rem_euc(&self.size.prime));
            }
            rest = self.ring.times(&rest, &giant);
        }
        Err(control.internal("a residue has no logarithm"))
    }
}

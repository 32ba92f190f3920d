//! The classes of the order of index f in one whose classes are known.
//!
//! A residue α modulo f gives the class of the lattice ℤα + fO. These are the classes that become principal in O, and two
//! residues give the same one when they differ by an integer and a unit.
//!
//! Source: J. Klüners and S. Pauli, *Computing residue class rings and Picard groups of orders* (2005).

use rug::{Complete, Integer};

use super::residues::{self, Part, Power};
use super::{Classes, Measured};
use crate::arith::factor::Factorer;
use crate::arith::modular::quotient;
use crate::control::{Control, Undecided};
use crate::forms::engine::Engine;
use crate::forms::{Conductor, Cyclic, Element, Form, Generator, Matrix, Order, Presentation, Ring};

/// A logarithm in a group of greater prime order is avoided, if that prime occurs nowhere else.
const SEARCHED_ORDER: u32 = 1 << 16;

pub fn classes(
    mut larger: Measured,
    conductor: &Conductor,
    factorer: &mut Factorer,
    control: &Control,
) -> Result<Classes, Undecided> {
    let (f, outer) = (&conductor.value, larger.classes.order.clone());
    let (order, ring) =
        (Order::new(f.square_ref().complete() * outer.discriminant()), Ring::of(outer.principal(), Some(f.clone())));
    let mut parts = Vec::new();
    for power in &conductor.factors {
        parts.extend(residues::parts(&outer, power, factorer, control)?);
    }
    let multiple = parts.iter().map(|part| part.size.value()).product::<Integer>() * larger.classes.class_number();
    // Such a part splits off, and either the unit generates it or it stays whole. So any logarithm but 0 can be taken as 1.
    let is_lone = |part: &Part| {
        part.size.prime > SEARCHED_ORDER && !multiple.is_divisible(&part.size.prime.square_ref().complete())
    };
    let lone: Integer = parts.iter().filter(|part| is_lone(part)).map(|part| &part.size.prime).product();
    let log = |element: &Element| {
        let of_part = |part: &Part| {
            if is_lone(part) { Ok(vec![(!part.lacks(element)).into()]) } else { part.log(element, control) }
        };
        parts.iter().map(of_part).collect::<Result<Vec<_>, _>>().map(|logs| logs.concat())
    };

    // Each relation says that a power of the next generator is a product of residues.
    let (mut generators, mut powers) = (Vec::new(), Vec::new());
    for part in &parts {
        for Power { element, exponent } in &part.generators {
            generators.push(form_of(&spread(element, &part.modulus, f), &outer, conductor));
            powers.push((exponent.clone(), log(&spread(&part.power(element, exponent), &part.modulus, f))?));
        }
    }
    for Cyclic { order: exponent, generator } in larger.classes.factors.clone() {
        let generator = order.power(&conductor.lowered(&generator), &lone);
        let principal = conductor.lift(&order.power(&generator, &exponent)).0;
        powers.push((exponent, log(&residue_of(principal, &mut larger, &ring, control)?)?));
        generators.push(generator);
    }
    let row =
        |logs: Vec<Integer>| logs.into_iter().chain(std::iter::repeat(Integer::new())).take(generators.len()).collect();
    let mut relations: Vec<Vec<Integer>> = Vec::new();
    for (exponent, logs) in powers {
        let mut relation: Vec<Integer> = row(logs);
        relation[relations.len()] -= exponent;
        relations.push(relation);
    }
    let Classes { conductor: hidden, unit, assumes_grh, .. } = larger.classes;
    // Only two imaginary orders have a unit besides ±1, and there it is ω.
    let root_of_unity = (*outer.discriminant() == -3 || *outer.discriminant() == -4).then(|| Element::new(0, 1));
    if let Some(unit) = unit.as_ref().map(|unit| unit.element(&ring, control)).transpose()?.or(root_of_unity) {
        relations.push(row(log(&unit)?));
    }

    let factors = Presentation::of(generators, relations, &multiple, control)?.structure(&order, control)?;
    let index = multiple / factors.iter().map(|factor| &factor.order).product::<Integer>();
    let unit = unit.map(|unit| unit.of_suborder(f.clone(), index));
    Ok(Classes { order, conductor: hidden * f, factors, unit, assumes_grh, assumes_probable_primes: false })
}

/// The residue modulo f that is `element` modulo one of its prime powers, and 1 modulo the others.
fn spread(element: &Element, power: &Integer, f: &Integer) -> Element {
    let others = (f / power).complete();
    let selector = quotient(1.into(), &others, power).unwrap_or_default() * others;
    Element::new(((&element.x - 1u32).complete() * &selector + 1u32) % f, &element.y * selector % f)
}

fn form_of(residue: &Element, outer: &Order, conductor: &Conductor) -> Form {
    conductor.lowered(&outer.principal().transformed(&Matrix::completing(&residue.x, &residue.y)))
}

/// Undoes [`form_of`], from the lift of its result: the generator of a principal form's ideal.
fn residue_of(form: Form, larger: &mut Measured, ring: &Ring, control: &Control) -> Result<Element, Undecided> {
    let (reduced, reduction) = larger.classes.order.reduce(&form);
    let Some(order) = larger.classes.order.real() else { return Ok(Element::new(reduction.s, -reduction.r)) };
    let engine = match &mut larger.engine {
        Some(engine) => engine,
        None => larger.engine.insert(Engine::Auto.measure(order, control)?),
    };
    let distance = engine.locate(&reduced, control)?.ok_or_else(|| control.internal("a class has the wrong order"))?;
    let distance = rug::Float::with_val(engine.regulator().prec() + 64, distance) + engine.regulator();
    let log = distance - order.gain(&form, &reduction.p, &reduction.r, 16);
    Generator::new(order, form, &log, control)?.value(ring, control)
}

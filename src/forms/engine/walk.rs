//! The plain cycle walk (Theorem 1.4). It is the reference for the other engines, and the fastest on short cycles.
//!
//! Source: J. C. Lagarias, *Succinct certificates for the solvability of binary quadratic Diophantine equations*
//! (2009).

use std::collections::HashMap;

use rug::{Float, Integer};

use super::Infrastructure;
use crate::control::{Control, Stage, Undecided};
use crate::forms::{Form, RealOrder};

pub struct CycleWalk {
    /// The distance of every reduced principal ideal.
    distances: HashMap<Ideal, f64>,
    regulator: f64,
}

#[derive(PartialEq, Eq, Hash)]
struct Ideal {
    norm: Integer,
    b: Integer,
}

impl Ideal {
    fn of(form: &Form) -> Self {
        Ideal { norm: form.a.clone().abs(), b: form.b.clone() }
    }
}

impl CycleWalk {
    /// Walks the principal cycle, unless it has more than `most` ideals.
    pub fn new(order: &RealOrder, most: usize, control: &Control) -> Result<Option<Self>, Undecided> {
        let (mut form, mut distances, mut distance) = (order.principal(), HashMap::new(), 0.0);
        // A table that has just grown is half empty, and each number has an allocation of its own.
        let bytes = 200 + order.discriminant.significant_bits() as usize / 8;
        for steps in 0..most {
            if steps % 1024 == 0 {
                control.report(Stage::CycleWalk, steps as u64, None)?;
                control.reserve(steps, bytes)?;
            }
            distances.insert(Ideal::of(&form), distance);
            distance += order.stride(&form);
            form.step(&order.shift(&form));
            if *form.a.as_abs() == 1 {
                return Ok(Some(CycleWalk { distances, regulator: distance }));
            }
        }
        Ok(None)
    }
}

impl Infrastructure for CycleWalk {
    fn regulator(&self) -> Float {
        Float::with_val(64, self.regulator)
    }

    fn locate(&mut self, form: &Form, _: &Control) -> Result<Option<Float>, Undecided> {
        Ok(self.distances.get(&Ideal::of(form)).map(|distance| Float::with_val(64, distance)))
    }

    fn assumes_grh(&self) -> bool {
        false
    }
}

//! The classes of one discriminant, and two of them to compose.

use std::collections::HashMap;

use num_bigint::BigInt;
use rug::Integer;

use crate::api::Options;
use crate::api::class::{QuadraticOrder, class_group};
use crate::arith::convert::from_gmp;
use crate::arith::machine::Factoring;
use crate::classes::Class;
use crate::control::{Control, Undecided};
use crate::forms::{Form, Order};
use crate::handle::Handle;
use crate::report::classes;
use crate::report::typeset::length;

/// A larger group, or one with long cycles, begins with its generators alone.
const LISTED_CLASSES: usize = 5_000;
const REGULATOR_DIGITS: u32 = 15;

pub struct Explorer {
    pub order: Order,
    /// Labelled lines about the whole group.
    pub card: Vec<(&'static str, String)>,
    pub rows: Vec<ClassRow>,
    /// Whether each class has a row, and every reduced form is known.
    pub is_whole: bool,
    /// For each reduced form that is known, its row.
    places: HashMap<Form, usize>,
    /// The rows of the two factors.
    pub selected: [usize; 2],
}

pub struct ClassRow {
    pub class: Class,
    /// Its order, or where it came from.
    pub note: String,
}

impl Explorer {
    pub fn new(order: &QuadraticOrder, control: &Control) -> Result<Self, Undecided> {
        let group = class_group(order, &Options { control: control.clone(), ..Options::default() })?;
        let (known, mut card) = (&group.classes, classes::summary(&group.classes));
        if let Some(unit) = group.unit(&Handle(control.clone()))? {
            let [x, y] = [unit.x().number(), unit.y().number()];
            let text = classes::unit(known, [x, y])
                .unwrap_or_else(|| format!("(x + y√Δ)/2, with x of {}", length(x.digits())));
            let text = format!("of norm {}: {text}", if unit.norm() < 0 { "−1" } else { "1" });
            card.extend([("Regulator", unit.regulator(REGULATOR_DIGITS)), ("Least unit", text)]);
        }
        let grounds = match (group.assumes_grh(), group.assumes_probable_primes()) {
            (false, false) => "no hypothesis",
            (false, true) => "a probable prime",
            (true, false) => "GRH",
            (true, true) => "GRH, and a probable prime",
        };
        card.push(("Rests on", format!("{grounds}; there is no certificate")));
        // On cycles that are too long to walk, the class of a composite cannot be told.
        let is_whole =
            known.narrow_class_number() <= LISTED_CLASSES && (known.unit.is_none() || known.has_short_cycles());
        let (order, (rows, places, selected)) = (known.order.clone(), Default::default());
        let mut explorer = Explorer { order, card, rows, is_whole, places, selected };
        if is_whole {
            known.list(control)?.into_iter().for_each(|class| explorer.add(class, String::new()));
            for row in 0..explorer.rows.len() {
                control.poll()?;
                explorer.rows[row].note = format!("order {}", explorer.order_of(row));
            }
        } else {
            explorer.add(Class { form: known.order.principal(), cycle: None }, String::new());
            for factor in &known.factors {
                explorer.add(
                    Class { form: factor.generator.clone(), cycle: None },
                    format!("generates ℤ/{}", factor.order),
                );
            }
        }
        explorer.rows[0].note = "principal".to_owned();
        explorer.selected = [explorer.rows.len().min(2) - 1; 2];
        Ok(explorer)
    }

    pub fn discriminant(&self) -> BigInt {
        from_gmp(self.order.discriminant())
    }

    fn add(&mut self, class: Class, note: String) {
        let forms = class.cycle.as_deref().unwrap_or(std::slice::from_ref(&class.form));
        self.places.extend(forms.iter().map(|form| (form.clone(), self.rows.len())));
        self.rows.push(ClassRow { class, note });
    }

    pub fn row_of(&self, reduced: &Form) -> Option<usize> {
        self.places.get(reduced).copied()
    }

    pub fn form(&self, row: usize) -> &Form {
        &self.rows[row].class.form
    }

    pub fn product(&self, [first, second]: [usize; 2]) -> Form {
        self.order.product(self.form(first), self.form(second))
    }

    fn order_of(&self, row: usize) -> u64 {
        let mut order = self.rows.len() as u64;
        let is_principal =
            |power: u64| self.row_of(&self.order.power(self.form(row), &Integer::from(power))) == Some(0);
        for factor in Factoring::begin(order, |_| true).into_iter().flat_map(Factoring::finish) {
            while order.is_multiple_of(factor.prime) && is_principal(order / factor.prime) {
                order /= factor.prime;
            }
        }
        order
    }

    /// Makes the product the first factor, with a new row if it has none.
    pub fn go_to_the_product(&mut self) {
        let (form, [first, second]) = (self.product(self.selected), self.selected);
        self.selected[0] = self.row_of(&form).unwrap_or(self.rows.len());
        if self.selected[0] == self.rows.len() {
            self.add(Class { form, cycle: None }, format!("{} ∘ {}", first + 1, second + 1));
        }
    }
}

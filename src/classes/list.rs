//! Every class of forms, one by one.

use super::Classes;
use crate::control::{Cause, Control, Stage, Undecided};
use crate::forms::{Form, RealOrder};
use crate::limits::{CYCLE_FORMS, LISTED};

/// The mean distance from a reduced form to its neighbour, which is Lévy's constant.
const MEAN_STRIDE: f64 = 1.19;

/// A class under proper equivalence.
#[derive(Clone, Debug)]
pub struct Class {
    /// Reduced. Where the cycle is known, its least.
    pub form: Form,
    /// The reduced forms from there on. `None` in an imaginary order, and where the cycles are too long to walk.
    pub cycle: Option<Vec<Form>>,
}

impl Classes {
    /// Whether it is real, with few enough reduced forms to list them all.
    pub fn has_short_cycles(&self) -> bool {
        let forms = |regulator: f64| 2.0 * regulator * self.class_number().to_f64() / MEAN_STRIDE;
        self.unit.as_ref().is_some_and(|unit| forms(unit.rough_log()) < CYCLE_FORMS as f64)
    }

    /// In order of their forms, so the principal class is the first.
    pub fn list(&self, control: &Control) -> Result<Vec<Class>, Undecided> {
        control.begin(Stage::CountingForms)?;
        let Some(count) = self.narrow_class_number().to_usize().filter(|&count| count <= LISTED) else {
            return Err(control
                .stop(Cause::OutOfReach("there are too many classes to list, as the limit is a million".to_owned())));
        };
        control.reserve(count, 250 + self.order.discriminant().significant_bits() as usize / 4)?;
        let mut forms = vec![self.order.principal()];
        for factor in &self.factors {
            for before in 0..forms.len() * (factor.order.to_usize_wrapping() - 1) {
                control.poll()?;
                forms.push(self.order.representative(self.order.product(&forms[before], &factor.generator)));
            }
        }
        if self.has_twins() {
            forms.extend(forms.clone().into_iter().map(|Form { a, b, c }| Form { a: -a, b, c: -c }));
        }
        let walked = self.order.real().filter(|_| self.has_short_cycles());
        let class = |form: Form| match walked.map(|order| cycle(&form, order)) {
            Some(cycle) => Class { form: cycle[0].clone(), cycle: Some(cycle) },
            None => Class { form, cycle: None },
        };
        let mut classes: Vec<Class> = forms.into_iter().map(class).collect();
        classes.sort_by(|first, second| first.form.by_size(&second.form));
        Ok(classes)
    }
}

/// The cycle of a reduced form, beginning with its least.
fn cycle(start: &Form, order: &RealOrder) -> Vec<Form> {
    let (mut forms, mut form) = (Vec::new(), start.clone());
    while forms.is_empty() || form != *start {
        forms.push(form.clone());
        form.step(&order.shift(&form));
    }
    let least = (0..forms.len()).min_by(|&i, &j| forms[i].by_size(&forms[j])).unwrap_or(0);
    forms.rotate_left(least);
    forms
}

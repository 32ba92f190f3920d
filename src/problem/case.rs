//! One equation, with conditions that must all hold.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

use super::{Axis, Condition, Equation, LinearForm};

/// An unknown: the user's name for it, and the values it may take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Variable {
    pub name: String,
    pub condition: Condition,
}

/// A condition on both variables at once: the values that a linear form in them may take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Joint {
    pub form: LinearForm,
    pub condition: Condition,
}

/// One alternative of a problem. Most problems have no other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Case {
    pub equation: Equation,
    pub x: Variable,
    pub y: Variable,
    pub joint: Vec<Joint>,
    /// Whether gcd(x, y) must be 1.
    pub coprime: bool,
}

impl Case {
    /// The equation in x and y, with no side conditions.
    pub fn unconstrained(equation: Equation) -> Self {
        let free = |name: &str| Variable { name: name.to_owned(), condition: Condition::default() };
        Case { equation, x: free("x"), y: free("y"), joint: Vec::new(), coprime: false }
    }

    pub fn variable(&self, axis: Axis) -> &Variable {
        match axis {
            Axis::X => &self.x,
            Axis::Y => &self.y,
        }
    }

    pub fn names(&self) -> [String; 2] {
        [self.x.name.clone(), self.y.name.clone()]
    }

    /// Each linear form with its condition: x, y, and then the joint ones.
    pub fn conditions(&self) -> impl Iterator<Item = (&LinearForm, &Condition)> + Clone {
        let axes = Axis::BOTH.map(|axis| (LinearForm::of(axis), &self.variable(axis).condition));
        axes.into_iter().chain(self.joint.iter().map(|joint| (&joint.form, &joint.condition)))
    }

    /// The condition on a form, which begins as none at all.
    pub fn condition_mut(&mut self, form: &LinearForm) -> &mut Condition {
        if form == LinearForm::of(Axis::X) {
            return &mut self.x.condition;
        } else if form == LinearForm::of(Axis::Y) {
            return &mut self.y.condition;
        }
        let place = self.joint.binary_search_by(|joint| joint.form.cmp(form)).unwrap_or_else(|place| {
            self.joint.insert(place, Joint { form: form.clone(), condition: Condition::default() });
            place
        });
        &mut self.joint[place].condition
    }

    /// The same case with `axis` in the role of x.
    pub fn along(&self, axis: Axis) -> Case {
        let mut case = self.clone();
        if axis == Axis::Y {
            case.equation = self.equation.transposed();
            std::mem::swap(&mut case.x, &mut case.y);
            case.joint.iter_mut().for_each(|joint| joint.form = joint.form.transposed());
        }
        case
    }

    /// Whether there are only bounds and congruences, each on one variable.
    pub fn is_plain(&self) -> bool {
        !self.coprime && self.wider_conditions() == 0
    }

    /// The number of joint forms, excluded values and excluded classes.
    pub fn wider_conditions(&self) -> usize {
        let excluded = self.conditions().map(|(_, condition)| condition.unequal.len() + condition.incongruent.len());
        self.joint.len() + excluded.sum::<usize>()
    }

    /// Whether one of the conditions, taken alone, admits nothing.
    pub fn is_contradictory(&self) -> bool {
        self.conditions().any(|(_, condition)| condition.is_empty())
    }

    /// Whether (x, y) meets every side condition.
    pub fn admits(&self, x: &BigInt, y: &BigInt) -> bool {
        self.x.condition.admits(x)
            && self.y.condition.admits(y)
            && self.joint.iter().all(|joint| joint.condition.admits(&joint.form.at(x, y)))
            && (!self.coprime || x.gcd(y).is_one())
    }

    pub fn is_solution(&self, x: &BigInt, y: &BigInt) -> bool {
        self.equation.at(x, y).is_zero() && self.admits(x, y)
    }
}

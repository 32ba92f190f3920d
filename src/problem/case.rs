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

    /// The same case with `axis` in the role of x.
    pub fn along(&self, axis: Axis) -> Case {
        let Case { equation, x, y, mut joint, coprime } = self.clone();
        if axis == Axis::X {
            return Case { equation, x, y, joint, coprime };
        }
        joint.iter_mut().for_each(|joint| joint.form = joint.form.transposed());
        Case { equation: equation.transposed(), x: y, y: x, joint, coprime }
    }

    /// Whether there are only bounds and congruences, each on one variable.
    pub fn is_plain(&self) -> bool {
        let Case { equation: _, x: _, y: _, joint: _, coprime } = self;
        !coprime && self.wider_conditions() == 0
    }

    /// The number of joint forms, excluded values and excluded classes.
    pub fn wider_conditions(&self) -> usize {
        let excluded = self.conditions().map(|(_, condition)| {
            let Condition { min: _, max: _, congruence: _, conflict: _, unequal, incongruent } = condition;
            unequal.len() + incongruent.len()
        });
        self.joint.len() + excluded.sum::<usize>()
    }

    /// Whether (x, y) meets every side condition.
    pub fn admits(&self, x: &BigInt, y: &BigInt) -> bool {
        let Case { equation: _, x: first, y: second, joint, coprime } = self;
        first.condition.admits(x)
            && second.condition.admits(y)
            && joint.iter().all(|joint| joint.condition.admits(&joint.form.at(x, y)))
            && (!coprime || x.gcd(y).is_one())
    }

    pub fn is_solution(&self, x: &BigInt, y: &BigInt) -> bool {
        self.equation.at(x, y).is_zero() && self.admits(x, y)
    }
}

//! The parts of the findings that say "no".

use num_bigint::BigInt;

use crate::check::math::Ball;
use crate::problem::{Case, Congruence, Conic, Domain, Equation, QuadraticForm, Test};

/// A pair, in the problem's letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedPoint {
    pub names: [String; 2],
    pub values: [BigInt; 2],
}

impl NamedPoint {
    pub fn of(case: &Case, [x, y]: [&BigInt; 2]) -> Box<Self> {
        Box::new(NamedPoint { names: case.names(), values: [x.clone(), y.clone()] })
    }
}

/// What equivalent forms would share, for each of the two.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Invariant {
    Discriminant([BigInt; 2]),
    Content([BigInt; 2]),
    NormalForm(Box<[QuadraticForm; 2]>),
    /// A form on the cycle of the first, and the reduction of the second.
    OnCycle(Box<[QuadraticForm; 2]>),
}

/// What a kind of proof needs of its claim.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Need {
    ConstantTerm,
    OneRefutation,
    Degenerate(Conic),
    NotDegenerate(Conic),
    Centre(Conic),
    NegativePell(Box<Case>),
    Condition(usize),
    Independent([String; 2]),
    /// Of this discriminant, that it be negative or a square.
    NormalForms(BigInt),
    BoundedForm,
    Hyperbola(Conic),
    SameContent,
    /// A proof that is made for this domain, which the claim has.
    Domain(Domain),
    IrrationalLines(Conic),
}

/// The equation modulo a number, along one residue of y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residues {
    pub names: [String; 2],
    pub modulus: BigInt,
    /// `None` if one row stands for every y.
    pub y: Option<BigInt>,
    pub root: Option<BigInt>,
    /// Whether the conditions leave out any residues.
    pub is_restricted: bool,
    /// Left minus right for each x in turn, if those are few and no condition but a congruence picks among them.
    pub values: Vec<BigInt>,
}

/// A way in which a solution could arise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attempt {
    Point {
        point: Box<NamedPoint>,
        unmet: Option<Unmet>,
    },
    /// The point over `scale`, which is not integral.
    Fraction {
        point: Box<NamedPoint>,
        scale: BigInt,
    },
    /// With `subject` at this value, the integer roots in `other`. `None` if every value is one.
    Slice {
        subject: String,
        value: BigInt,
        other: String,
        roots: Option<Vec<BigInt>>,
    },
    Constant(BigInt),
    IrrationalLines,
    /// The line d·x + e·y + f = 0, which may or may not have points that meet the congruences.
    Line {
        line: Box<Equation>,
        names: [String; 2],
        has_points: bool,
    },
    Divisor(BigInt),
    /// A form that takes the value. `goal` is the reduced form that it would have to reach, or `None` for a cycle.
    Form {
        forms: Box<[QuadraticForm; 2]>,
        goal: Option<Box<QuadraticForm>>,
    },
    NoForms,
    /// A class of a parabola's parameter, with a member that gives a solution.
    Class {
        class: Congruence,
        member: Option<BigInt>,
    },
    /// The rest of an orbit.
    Ray(Ray),
    /// A common factor of the centred form, which the value lacks.
    Content(BigInt),
    /// The far points ±α·ηⁱ·θᵏ, for one sign and one i.
    Orbit {
        is_negated: bool,
        is_odd: bool,
        powers: Powers,
    },
    /// One of them, which is a solution.
    Far {
        names: [String; 2],
        k: BigInt,
        point: Box<[Ball; 2]>,
        unmet: Option<Unmet>,
    },
    /// The sum of an exhaustion.
    All {
        count: u64,
        of: Tried,
    },
}

/// The first condition that a point does not meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unmet {
    Test {
        subject: String,
        test: Test,
    },
    Coprime,
    /// It is a solution, but this entry of the list, counted from 1.
    Listed(usize),
    /// It is a solution, but comes after the list.
    Later,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Powers {
    WrongNorm,
    OutsideBounds,
    /// The numbers of classes of k that residues rule out, and that are gone through.
    Sieved {
        dead: u64,
        left: u64,
    },
    /// A class that nothing rules out.
    Left(Congruence),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Ray {
    OutsideBounds,
    NotIntegral,
    Periodic { period: u64, modulus: BigInt },
    Solution { steps: u64 },
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tried {
    Forms,
    Orbits,
    Classes,
}

impl Unmet {
    /// For a point of the conic that is known to be no solution.
    pub fn at(case: &Case, [x, y]: [&BigInt; 2]) -> Self {
        let failed = case.conditions().find_map(|(form, condition)| {
            let value = form.at(x, y);
            let test = condition.tests_of_residues_first().find(|test| !test.admits(&value))?;
            Some(Unmet::Test { subject: case.typeset_form(form), test })
        });
        failed.unwrap_or(Unmet::Coprime)
    }
}

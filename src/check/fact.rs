//! What the checker found, as values. Nothing here decides anything, and `report::facts` has the words.

use num_bigint::BigInt;

use super::audit::longest;
use super::refute::{PrimePower, Range};
use super::{Ball, Place};
use crate::certificate::{GaussForm, Matrix};
use crate::problem::{Case, Condition, Congruence, Conic, Equation, QuadraticForm};

/// One application of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    pub place: Place,
    pub finding: Finding,
    pub holds: bool,
}

/// The numbers that a rule was applied to. Each variant belongs to the [`super::Rule`] of its name, and `found` was worked out by the checker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    Equation {
        equation: Box<Equation>,
        point: Box<Point>,
        found: BigInt,
    },
    /// `subject` is a variable or a linear form, in the problem's letters.
    Condition {
        subject: String,
        test: Test,
        found: Reading,
    },
    Coprime {
        names: [String; 2],
        gcd: BigInt,
    },
    Eliminated {
        name: String,
        denominator: BigInt,
        rest: BigInt,
    },
    KnownCase {
        index: usize,
        cases: usize,
    },
    EveryCase {
        refutations: usize,
        cases: usize,
    },
    /// cD times the variable leaves `rest` modulo |cD|.
    Integral {
        name: String,
        scale: BigInt,
        rest: BigInt,
    },

    Indefinite {
        symbol: char,
        found: BigInt,
    },
    SquareDivisor {
        h: BigInt,
        leading: BigInt,
        found: BigInt,
        g: BigInt,
    },
    Determinant {
        form: GaussForm,
        found: BigInt,
        wanted: BigInt,
    },
    Unimodular {
        symbol: char,
        matrix: Box<Matrix>,
        found: BigInt,
    },
    /// `steps` counts those that are proved so far, step 0 included.
    Earlier {
        role: Role,
        index: usize,
        steps: usize,
    },
    Reduced {
        step: usize,
        form: GaussForm,
        found: BigInt,
        wanted: BigInt,
    },
    Neighbor {
        step: usize,
        of: usize,
        shift: BigInt,
        forms: Box<Moved>,
    },
    Composition(Box<Composition>),
    Minors {
        step: usize,
        minors: Box<[BigInt; 6]>,
        gcd: BigInt,
    },
    Oriented {
        step: usize,
        of: [usize; 2],
        leading: [BigInt; 2],
        minors: [BigInt; 2],
    },
    Target {
        step: usize,
        forms: Box<Moved>,
    },
    Automorph {
        step: usize,
        forms: Box<[GaussForm; 2]>,
    },
    Power(BigInt),

    /// The image of the first form, and the second.
    Transforms(Box<[QuadraticForm; 2]>),
    SameDiscriminant([BigInt; 2]),
    SecondColumn {
        row: usize,
        rest: BigInt,
        modulus: BigInt,
    },
    Differ(Invariant),
    Divides {
        modulus: BigInt,
        discriminant: BigInt,
    },

    Applies(Need),
    EmptyCondition {
        subject: String,
        condition: Box<Condition>,
    },
    /// `None` if it is the congruences that disagree.
    EmptyRegion(Option<(String, Box<Condition>)>),
    PositiveModulus(BigInt),
    NoResidue(Box<Residues>),
    OddModulus(BigInt),
    /// The values of the square for three admissible values of `name` in a row.
    ConstantResidue {
        name: String,
        values: Box<[BigInt; 3]>,
        modulus: BigInt,
    },
    Jacobi {
        residue: BigInt,
        modulus: BigInt,
        symbol: i8,
    },
    Centre {
        names: [String; 2],
        centred: Box<super::Centred>,
    },
    ExactFactor {
        factor: BigInt,
        value: BigInt,
    },
    /// `sign` is 0 if the polynomial keeps none.
    OneSign {
        case: Box<Case>,
        sign: i8,
    },
    Splits {
        factors: [BigInt; 2],
        determinant: BigInt,
    },
    Finite {
        subject: String,
        ranges: Vec<Range>,
    },
    NotASolution(Attempt),
    SmallPrime(BigInt),
    Pocklington {
        prime: BigInt,
        base: BigInt,
    },
    Factored {
        number: BigInt,
        factors: Vec<PrimePower>,
    },
    /// `coefficients` are those of t², t, s and 1, and `ranges` hold the t within the bounds.
    Parameter {
        coefficients: Box<[BigInt; 4]>,
        ranges: Vec<Range>,
    },
    Cycle {
        start: QuadraticForm,
        length: u64,
    },
}

/// A pair, in the problem's letters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Point {
    pub names: [String; 2],
    pub values: [BigInt; 2],
}

impl Point {
    pub(super) fn of(case: &Case, [x, y]: [&BigInt; 2]) -> Box<Self> {
        Box::new(Point { names: case.names(), values: [x.clone(), y.clone()] })
    }
}

/// One clause of a condition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Test {
    AtLeast(BigInt),
    AtMost(BigInt),
    Unequal(BigInt),
    Congruent(Congruence),
    Incongruent(Congruence),
}

/// How much is known of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reading {
    Exact(BigInt),
    Residue(BigInt),
    Ball(Ball),
}

/// Why a step is referred to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Operand,
    Target,
    Automorph,
}

/// A form, where a substitution takes it, and where the certificate says that it does.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Moved {
    pub from: GaussForm,
    pub found: GaussForm,
    pub stated: GaussForm,
}

/// The identity of a Type II step at each of its nine pairs of points.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Composition {
    pub step: usize,
    pub of: [usize; 2],
    pub trials: Vec<Trial>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Trial {
    pub points: [[u8; 2]; 2],
    /// Of each operand at its point.
    pub values: [BigInt; 2],
    /// The sum of the [`Trial::columns`] of B, and the new form there.
    pub image: [BigInt; 2],
    pub found: BigInt,
}

impl Trial {
    /// The columns of B, from 0, that add up to B·(x ⊗ y).
    pub fn columns([x, y]: [[u8; 2]; 2]) -> impl Iterator<Item = usize> {
        (0..4).filter(move |column| x[column / 2] * y[column % 2] == 1)
    }

    pub fn product(&self) -> BigInt {
        &self.values[0] * &self.values[1]
    }

    pub fn agrees(&self) -> bool {
        self.product() == self.found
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
}

/// The equation modulo a number, along one residue of y.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Residues {
    pub names: [String; 2],
    pub modulus: BigInt,
    /// `None` if one row stands for every y.
    pub y: Option<BigInt>,
    pub root: Option<BigInt>,
    /// Left minus right for each x in turn, if those are few and no condition but a congruence picks among them.
    pub values: Vec<BigInt>,
}

/// A way in which a solution could arise.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Attempt {
    Point {
        point: Box<Point>,
        unmet: Option<Unmet>,
    },
    /// The point over `scale`, which is not integral.
    Fraction {
        point: Box<Point>,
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
    /// The sum of an exhaustion.
    All {
        count: u64,
        of: Tried,
    },
}

/// The first condition that a point does not meet.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Unmet {
    Test { subject: String, test: Test },
    Coprime,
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

impl Finding {
    /// About the room that the finding of a case takes.
    pub(super) fn case_bytes(&self) -> u64 {
        let bits = match self {
            Finding::NotASolution(Attempt::Point { point, .. } | Attempt::Fraction { point, .. }) => {
                longest(&point.values)
            }
            Finding::NotASolution(Attempt::Form { forms, .. }) | Finding::Differ(Invariant::OnCycle(forms)) => {
                3 * longest(forms.iter().flat_map(|form| [&form.a, &form.b, &form.c]))
            }
            Finding::NotASolution(Attempt::Slice { value, .. } | Attempt::Divisor(value)) => value.bits(),
            Finding::NotASolution(Attempt::Class { class, .. }) => class.modulus.bits(),
            Finding::NotASolution(Attempt::Line { line, .. }) => longest(line.coefficients()),
            _ => 0,
        };
        32 + bits / 4
    }
}

impl Test {
    /// Those on residues first.
    pub fn all(condition: &Condition) -> impl Iterator<Item = Test> {
        let required = condition.congruences().filter(|class| class.modulus.bits() > 1).cloned().map(Test::Congruent);
        required
            .chain(condition.incongruent.iter().cloned().map(Test::Incongruent))
            .chain(condition.min.clone().map(Test::AtLeast))
            .chain(condition.max.clone().map(Test::AtMost))
            .chain(condition.unequal.iter().cloned().map(Test::Unequal))
    }

    fn admits(&self, value: &BigInt) -> bool {
        match self {
            Test::AtLeast(min) => value >= min,
            Test::AtMost(max) => value <= max,
            Test::Unequal(excluded) => value != excluded,
            Test::Congruent(class) => class.admits(value),
            Test::Incongruent(class) => !class.admits(value),
        }
    }
}

impl Unmet {
    /// For a point of the conic that is known to be no solution.
    pub(super) fn at(case: &Case, [x, y]: [&BigInt; 2]) -> Self {
        let failed = case.conditions().find_map(|(form, condition)| {
            let value = form.at(x, y);
            let test = Test::all(condition).find(|test| !test.admits(&value))?;
            Some(Unmet::Test { subject: case.typeset_form(form), test })
        });
        failed.unwrap_or(Unmet::Coprime)
    }
}

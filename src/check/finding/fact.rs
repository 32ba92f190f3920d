//! One application of a rule, with its numbers.

use num_bigint::BigInt;

use super::chain::{Composition, Moved, Role};
use super::place::Place;
use super::refutation::{Attempt, Invariant, NamedPoint, Need, Residues};
use crate::certificate::{Element, GaussForm, Matrix};
use crate::check::math::{Ball, Centred, PrimePower, PrimitiveIdeal, Range};
use crate::problem::{Case, Condition, Domain, Equation, QuadraticForm, Test};

/// One application of a rule.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fact {
    pub place: Place,
    pub finding: Finding,
    pub holds: bool,
}

/// The numbers that a rule was applied to. Each variant belongs to the rule of its name,
/// and `found` was worked out by the checker.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Finding {
    Equation {
        equation: Box<Equation>,
        point: Box<NamedPoint>,
        found: BigInt,
    },
    /// `subject` is a variable or a linear form, in the problem's letters.
    Condition {
        subject: String,
        test: Test,
        found: FoundValue,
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
        centred: Box<Centred>,
    },
    ExactFactor {
        factor: BigInt,
        symbol: char,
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
    Lucas {
        prime: BigInt,
        trace: BigInt,
    },
    Elliptic {
        prime: BigInt,
        order: BigInt,
    },
    Proved(BigInt),

    /// `form` is the centred one in the new basis.
    Conductor {
        conductor: BigInt,
        form: Box<QuadraticForm>,
    },
    /// The bounds leave `ends` of the four ends of the curve.
    Candidates {
        count: usize,
        ends: usize,
    },
    Near {
        steps: u64,
        bits: u64,
    },
    /// `None` if the certificate passes over this candidate.
    Ideal {
        form: QuadraticForm,
        ideal: Option<PrimitiveIdeal>,
    },
    /// A candidate and its reduction.
    OffCycle(Box<[QuadraticForm; 2]>),
    /// `None` if the factor is zero.
    Link {
        number: usize,
        factor: Box<Element>,
        ideal: Option<PrimitiveIdeal>,
    },
    /// The ideal that is reached and the goal, unless the power is negative or needs more factors.
    Generates {
        power: BigInt,
        ideals: Option<Box<[PrimitiveIdeal; 2]>>,
    },
    /// η and its conjugate.
    Unit(Box<[Ball; 2]>),
    /// `None` if no modulus was found.
    NoPower {
        degree: BigInt,
        modulus: Option<BigInt>,
    },
    /// So many steps show that ε > 2^`walked`, and that η is at most its power `index`.
    Index {
        steps: u64,
        walked: u64,
        index: BigInt,
    },
    Fundamental(BigInt),
    Degree {
        degree: BigInt,
        power: BigInt,
    },
    /// χ(η)ᵉ, χ(η) and χ(α), if the modulus has such a character.
    Character {
        modulus: BigInt,
        exponent: BigInt,
        is_first: bool,
        values: Option<Box<[BigInt; 3]>>,
    },

    /// The ternary form of the equation is `found` at the point.
    Zero {
        equation: Box<Equation>,
        names: [String; 2],
        domain: Domain,
        point: Box<[BigInt; 3]>,
        found: BigInt,
    },
    LowestTerms {
        domain: Domain,
        point: Box<[BigInt; 3]>,
    },
    /// `form` is the ternary form in the new basis, divided by its content.
    Diagonal {
        names: [String; 2],
        domain: Domain,
        basis: Box<[[BigInt; 3]; 3]>,
        form: Box<Equation>,
    },
    Definite(Box<[BigInt; 3]>),

    InOrder {
        number: usize,
        is_repeated: bool,
    },
    Missing {
        listed: usize,
        complete: bool,
    },
}

/// How much is known of a value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FoundValue {
    Exact(BigInt),
    Residue(BigInt),
    Ball(Ball),
}

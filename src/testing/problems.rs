//! Random problems with every kind of condition, as text, each with a plain evaluator that owes nothing to the parser.

use proptest::prelude::*;

use super::coefficients;

/// px + qy + r.
#[derive(Clone, Copy, Debug)]
struct Linear([i64; 3]);

#[derive(Clone, Debug)]
enum Test {
    Compare(Linear, &'static str),
    /// |E| against a constant.
    Absolute(Linear, &'static str, i64),
    /// Whether a modulus divides E.
    Divides(i64, Linear, bool),
    EitherSign(Linear, i64, i64),
    /// A product of two factors against 0.
    Product(Linear, Linear, &'static str),
    /// E² ≡ residue.
    SquareResidue(Linear, i64, i64),
    Coprime,
    Or(Vec<Vec<Test>>),
}

#[derive(Clone, Debug)]
enum Shape {
    Plain,
    /// The constant term has either sign.
    PlusMinus,
    Absolute,
    Squared,
    /// Both sides are divided by this.
    Over(Linear),
    OverQuadratic([i64; 6]),
    /// The second equation comes with conditions of its own.
    Or([i64; 6], Vec<Test>),
}

#[derive(Clone)]
pub struct RandomProblem {
    coefficients: [i64; 6],
    shape: Shape,
    tests: Vec<Test>,
}

impl std::fmt::Debug for RandomProblem {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.text())
    }
}

impl Linear {
    fn at(self, [x, y]: [i128; 2]) -> i128 {
        let [p, q, r] = self.0.map(i128::from);
        p * x + q * y + r
    }

    fn text(self) -> String {
        let [p, q, r] = self.0;
        format!("{p}x + {q}y + {r}")
    }
}

fn compares(left: i128, relation: &str, right: i128) -> bool {
    match relation {
        "<" => left < right,
        "<=" => left <= right,
        ">" => left > right,
        ">=" => left >= right,
        "!=" => left != right,
        _ => left == right,
    }
}

fn gcd(a: i128, b: i128) -> i128 {
    if b == 0 { a.abs() } else { gcd(b, a % b) }
}

impl Test {
    fn holds(&self, point: [i128; 2]) -> bool {
        let divides = |modulus: &i64, value: i128| value % i128::from(*modulus) == 0;
        match self {
            Test::Compare(linear, relation) => compares(linear.at(point), relation, 0),
            Test::Absolute(linear, relation, bound) => compares(linear.at(point).abs(), relation, (*bound).into()),
            Test::Divides(modulus, linear, wanted) => divides(modulus, linear.at(point)) == *wanted,
            Test::EitherSign(linear, residue, modulus) => {
                [*residue, -residue].iter().any(|r| divides(modulus, linear.at(point) - i128::from(*r)))
            }
            Test::Product(left, right, relation) => {
                compares(left.at(point).signum() * right.at(point).signum(), relation, 0)
            }
            Test::SquareResidue(linear, residue, modulus) => {
                divides(modulus, linear.at(point).pow(2) - i128::from(*residue))
            }
            Test::Coprime => gcd(point[0], point[1]) == 1,
            Test::Or(ways) => ways.iter().any(|way| way.iter().all(|test| test.holds(point))),
        }
    }

    fn text(&self) -> String {
        match self {
            Test::Compare(linear, "=") => format!("0 <= {} <= 0", linear.text()),
            Test::Compare(linear, relation) => format!("{} {relation} 0", linear.text()),
            Test::Absolute(linear, relation, bound) => format!("|{}| {relation} {bound}", linear.text()),
            Test::Divides(modulus, linear, true) => format!("{modulus} | {}", linear.text()),
            Test::Divides(modulus, linear, false) => format!("{} != 0 mod {modulus}", linear.text()),
            Test::EitherSign(linear, residue, modulus) => format!("{} = ±{residue} mod {modulus}", linear.text()),
            Test::Product(left, right, relation) => format!("({})*({}) {relation} 0", left.text(), right.text()),
            Test::SquareResidue(linear, residue, modulus) => format!("({})^2 = {residue} mod {modulus}", linear.text()),
            Test::Coprime => "gcd(x, y) = 1".to_owned(),
            Test::Or(ways) => format!("({})", ways.iter().map(|way| joined(way)).collect::<Vec<_>>().join(" or ")),
        }
    }
}

fn joined(tests: &[Test]) -> String {
    tests.iter().map(Test::text).collect::<Vec<_>>().join(" and ")
}

/// All but the constant term.
fn terms([a, b, c, d, e, _]: [i64; 6]) -> String {
    format!("{a}x^2 + {b}xy + {c}y^2 + {d}x + {e}y")
}

fn value(coefficients: [i64; 6], [x, y]: [i128; 2]) -> i128 {
    let [a, b, c, d, e, f] = coefficients.map(i128::from);
    (a * x + b * y + d) * x + (c * y + e) * y + f
}

impl RandomProblem {
    pub fn text(&self) -> String {
        let (left, f) = (terms(self.coefficients), self.coefficients[5]);
        let equation = match &self.shape {
            Shape::Plain => format!("{left} = {}", -f),
            Shape::PlusMinus => format!("{left} = ±{}", f.abs()),
            Shape::Absolute => format!("|{left} + 1| = {}", (f - 1).abs()),
            Shape::Squared => format!("({left})^2 = {}", f * f),
            Shape::Over(linear) => format!("({left})/({0}) = {1}/({0})", linear.text(), -f),
            Shape::OverQuadratic(other) => format!("({left} + {f})/({} + {}) = 0", terms(*other), other[5]),
            Shape::Or(other, tests) => {
                format!("({left} = {} or {} = {} and {})", -f, terms(*other), -other[5], joined(tests))
            }
        };
        std::iter::once(equation).chain(self.tests.iter().map(Test::text)).collect::<Vec<_>>().join(", ")
    }

    /// For a point whose coordinates have fewer than 17 digits.
    pub fn holds(&self, point: [i128; 2]) -> bool {
        let (own, f) = (value(self.coefficients, point), i128::from(self.coefficients[5]));
        let solves = match &self.shape {
            Shape::Plain => own == 0,
            Shape::PlusMinus | Shape::Squared => (own - f).abs() == f.abs(),
            Shape::Absolute => (own - f + 1).abs() == (f - 1).abs(),
            Shape::Over(linear) => own == 0 && linear.at(point) != 0,
            Shape::OverQuadratic(other) => own == 0 && value(*other, point) != 0,
            Shape::Or(other, tests) => {
                own == 0 || (value(*other, point) == 0 && tests.iter().all(|test| test.holds(point)))
            }
        };
        solves && self.tests.iter().all(|test| test.holds(point))
    }

    /// The solutions with |x| + |y| ≤ `size`, in order.
    pub fn brute_force(&self, size: i64) -> Vec<[i64; 2]> {
        super::search(size, |point| self.holds(point.map(i128::from)))
    }

    /// The same within |x|, |y| ≤ `side`.
    pub fn boxed(mut self, side: i64) -> Self {
        self.tests.extend([[1, 0, 0], [0, 1, 0]].map(|axis| Test::Absolute(Linear(axis), "<=", side)));
        self
    }
}

fn linear() -> impl Strategy<Value = Linear> {
    let forms = prop_oneof![Just((1, 0)), Just((0, 1)), Just((1, -1)), (1i64..5, -5i64..6), (-4i64..0, -5i64..6)];
    (forms, prop_oneof![Just(0), -12i64..13]).prop_map(|((p, q), r)| Linear([p, q, r])).boxed()
}

fn simple_test() -> impl Strategy<Value = Test> {
    let relation = || prop::sample::select(["<", "<=", ">", ">=", "!="].as_slice());
    prop_oneof![
        6 => (linear(), relation()).prop_map(|(linear, relation)| Test::Compare(linear, relation)),
        1 => linear().prop_map(|linear| Test::Compare(linear, "=")),
        3 => (linear(), relation(), 0i64..25).prop_map(|(linear, relation, bound)| Test::Absolute(linear, relation, bound)),
        6 => (2i64..10, linear(), any::<bool>()).prop_map(|(modulus, linear, wanted)| Test::Divides(modulus, linear, wanted)),
        1 => (linear(), 0i64..4, 2i64..9).prop_map(|(linear, residue, modulus)| Test::EitherSign(linear, residue, modulus)),
        1 => (linear(), linear(), relation()).prop_map(|(left, right, relation)| Test::Product(left, right, relation)),
        1 => (linear(), 0i64..5, 2i64..13).prop_map(|(linear, residue, modulus)| Test::SquareResidue(linear, residue, modulus)),
        3 => Just(Test::Coprime),
    ].boxed()
}

pub fn random_problem() -> impl Strategy<Value = RandomProblem> {
    let tests = |most| prop::collection::vec(simple_test(), 1..=most);
    let test = prop_oneof![5 => simple_test(), 1 => prop::collection::vec(tests(2), 2..4).prop_map(Test::Or)];
    let is_variable = |coefficients: &[i64; 6]| coefficients[..5] != [0; 5];
    let shape = prop_oneof![
        10 => Just(Shape::Plain),
        2 => Just(Shape::PlusMinus),
        1 => Just(Shape::Absolute),
        1 => Just(Shape::Squared),
        1 => linear().prop_map(Shape::Over),
        1 => coefficients().prop_filter("a constant", is_variable).prop_map(Shape::OverQuadratic),
        3 => (coefficients().prop_filter("a constant", is_variable), tests(1)).prop_map(|(other, tests)| Shape::Or(other, tests)),
    ];
    let equation = prop_oneof![30 => coefficients(), 1 => Just([0; 6])];
    (equation, shape, prop::collection::vec(test, 0..4))
        .prop_map(move |(coefficients, shape, tests)| {
            let shape = if is_variable(&coefficients) { shape } else { Shape::Plain };
            RandomProblem { coefficients, shape, tests }
        })
        .boxed()
}

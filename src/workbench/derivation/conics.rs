//! The derivation for each type of conic, where it does not go by the Pell transform.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::check::Centred;
use crate::problem::{Axis, Case, Conic, Equation, QuadraticForm};
use crate::workbench::glossary::Term;
use crate::workbench::notation::{factor, sum};
use crate::workbench::row::Row;

pub fn rows(case: &Case) -> Vec<Row> {
    let conic = case.equation.conic();
    let meaning = match conic {
        Conic::Constant => {
            let why = "No variable is left. Either every pair is a solution, or none is.";
            return vec![Row::new("f = 0", format!("{} = 0", case.equation.f)).terms(&[Term::Coefficients]).why(why)];
        }
        Conic::Line => return line(case),
        Conic::Parabola | Conic::ParallelLines => "It is zero: the quadratic part is a multiple of a square.",
        Conic::Ellipse => "It is negative: the curve is bounded, and has finitely many integer points.",
        Conic::SquareHyperbola | Conic::CrossingLines => "It is a square: the quadratic part has two linear factors.",
        Conic::Point | Conic::Hyperbola => {
            "It is not a square: the quadratic part vanishes at no rational point but 0."
        }
    };
    let discriminant = case.equation.discriminant();
    let mut rows = vec![
        Row::new("Δ = b² − 4ac", &discriminant)
            .terms(&[Term::Discriminant, Term::Coefficients])
            .why(format!("The discriminant gives the type. {meaning}")),
    ];
    rows.extend(if discriminant.is_zero() { parabolic(case) } else { centred(case) });
    rows
}

fn line(case: &Case) -> Vec<Row> {
    let Equation { d, e, f, .. } = &case.equation;
    let (bezout, constant) = (d.extended_gcd(e), -f);
    let divides = constant.is_multiple_of(&bezout.gcd);
    let mut rows = vec![
        Row::new("n = gcd(d, e)", &bezout.gcd)
            .terms(&[Term::Line, Term::Coefficients])
            .why("The values of dx + ey are exactly the multiples of this number."),
        Row::new("n divides f", format!("{} {} {f}", bezout.gcd, if divides { "divides" } else { "does not divide" }))
            .terms(&[Term::Line, Term::Coefficients])
            .why("The line has an integer point exactly when it does."),
    ];
    if divides {
        let multiple = constant / &bezout.gcd;
        let along = |start: &BigInt, step: BigInt| sum([(&(start * &multiple), ""), (&(step / &bezout.gcd), "t")]);
        let why = "Euclid's algorithm finds one point. The others follow at equal steps, as t runs over the integers.";
        rows.push(
            Row::new("x = x₀ + (e/n)·t", along(&bezout.x, e.clone()))
                .terms(&[Term::Line, Term::Parameter, Term::Coefficients])
                .why(why),
        );
        rows.push(
            Row::new("y = y₀ − (d/n)·t", along(&bezout.y, -d))
                .terms(&[Term::Line, Term::Parameter, Term::Coefficients])
                .why(why),
        );
    }
    rows
}

fn parabolic(case: &Case) -> Vec<Row> {
    let swapped = case.equation.a.is_zero();
    let Case { equation: Equation { a, b, d, e, f, .. }, x, y, .. } =
        &case.along(if swapped { Axis::Y } else { Axis::X });
    let (slope, constant): (BigInt, BigInt) = (2 * b * d - 4 * a * e, d * d - 4 * a * f);
    let mut rows = vec![
        Row::new(
            if swapped { "t = 2cy + e" } else { "t = 2ax + by + d" },
            sum([(&(2 * a), x.name.as_str()), (b, &y.name), (d, "")]),
        )
        .terms(&[Term::Square, Term::Coefficients])
        .why(format!("Completing the square in {} leaves no square of {}.", x.name, y.name)),
        Row::new("t² = p·v + q", format!("t² = {}", sum([(&slope, y.name.as_str()), (&constant, "")])))
            .terms(&[Term::Square])
            .why(format!("The same equation in t and the other variable, v = {}.", y.name)),
    ];
    rows.push(if slope.is_zero() {
        let root = (!constant.is_negative()).then(|| constant.sqrt()).filter(|root| root * root == constant);
        Row::new("t = ±√q", root.map_or("q is not a square".to_owned(), |root| format!("t = ±{root}"))).terms(&[Term::Square])
            .why("Each integer root t is one line, and each line is a linear equation to solve.")
    } else {
        Row::new("t² ≡ q (mod p)", format!("t² ≡ {} (mod {})", constant.mod_floor(&slope.abs()), slope.abs())).terms(&[Term::Square, Term::Congruent]).why(
            "v is an integer only for these t. Each class of roots that also makes the other variable one is a family.",
        )
    });
    rows
}

/// The discriminant must not be zero.
fn centred(case: &Case) -> Vec<Row> {
    let Centred { form, value, scale, centre: [p, r] } = Centred::new(&case.equation);
    let QuadraticForm { a, b, c } = &form;
    let why = "Coordinates about the centre (p/s, r/s), scaled so that they are integers.";
    let mut rows = vec![
        Row::new("X = s·x − p", sum([(&scale, case.x.name.as_str()), (&-p, "")])).terms(&[Term::Centred]).why(why),
        Row::new("Y = s·y − r", sum([(&scale, case.y.name.as_str()), (&-r, "")])).terms(&[Term::Centred]).why(why),
        Row::new("q(X, Y) = N", format!("{} = {value}", sum([(a, "X²"), (b, "XY"), (c, "Y²")])))
            .terms(&[Term::Centred])
            .why("About the centre there are no linear terms. The question is whether a form takes the value N."),
    ];
    let discriminant = form.discriminant();
    let roots = || {
        Row::new("B² ≡ Δ (mod 4N)", format!("B² ≡ {discriminant} (mod {})", 4 * value.abs())).terms(&[Term::Root, Term::Discriminant, Term::Centred, Term::Congruent]).why(
            "A coprime solution gives a root B, and a form [N, B, C] equivalent to q. For a common factor t, take N/t².",
        )
    };
    match case.equation.conic() {
        Conic::Ellipse if value.is_negative() != a.is_negative() => {
            rows.push(
                Row::new("sign of q", "never that of N")
                    .terms(&[Term::Centred])
                    .why("A definite form keeps one sign: there is no real point."),
            );
        }
        Conic::Ellipse => {
            let reach = |other: &BigInt| BigInt::sqrt(&(4 * other * &value / -&discriminant));
            let why = "The ellipse lies in this box, so a search would end. The square roots below are much faster.";
            rows.push(
                Row::new("X² ≤ 4cN/|Δ|", format!("|X| ≤ {}", reach(c)))
                    .terms(&[Term::Centred, Term::Discriminant, Term::Coefficients])
                    .why(why),
            );
            rows.push(
                Row::new("Y² ≤ 4aN/|Δ|", format!("|Y| ≤ {}", reach(a)))
                    .terms(&[Term::Centred, Term::Discriminant, Term::Coefficients])
                    .why(why),
            );
            rows.push(roots());
        }
        Conic::SquareHyperbola | Conic::CrossingLines => rows.push(factored(&form, &value)),
        Conic::Point => rows.push(
            Row::new("X = Y = 0", "the centre alone")
                .terms(&[Term::Centred])
                .why("It is a solution if it is an integer point."),
        ),
        _ => rows.push(roots()),
    }
    rows
}

fn factored(form @ QuadraticForm { a, b, c }: &QuadraticForm, value: &BigInt) -> Row {
    let root = form.discriminant().sqrt();
    let linear = |x: &BigInt, y: &BigInt| factor(sum([(x, "X"), (y, "Y")]));
    let text = if a.is_zero() {
        format!("Y·{} = {value}", linear(b, c))
    } else {
        // Both factors are made primitive; by Gauss's lemma what is taken out is a multiple of 4a.
        let [(first, m), (second, n)] = [b - &root, b + &root].map(|y| {
            let common = y.gcd(&(2 * a));
            (linear(&(2 * a / &common), &(y / &common)), common)
        });
        format!("{} = {value}", sum([(&(m * n / (4 * a)), format!("{first}·{second}").as_str())]))
    };
    Row::new("q in factors", text).terms(&[Term::Centred]).why(match value.is_zero() {
        true => "A product is zero when a factor is. Each factor is a line, and a linear equation to solve.",
        false => "Each factor must divide N. Every divisor gives two linear equations, and at most one point.",
    })
}

//! What holds, or fails, in one sentence.

use num_traits::{Signed, Zero};

use super::attempts::{attempt, residues};
use super::ideals;
use super::parts::*;
use crate::check::finding::{Composition, FoundValue, Invariant, Moved, Need, Role};
use crate::check::{Centred, Fact, Finding};
use crate::problem::{Domain, Test};
use crate::report::phrase::{Phrase, say};
use crate::report::rational::{self, Variables};
use crate::report::typeset::{counted, factor, sum, superscript};

pub fn statement(&Fact { ref finding, holds, .. }: &Fact) -> Phrase {
    let either = |good: Phrase, bad: Phrase| if holds { good } else { bad };
    match finding {
        Finding::Equation { equation, point, found } => {
            let (left, value) = (left_side(equation, &point.names), found - &equation.f);
            say![{pair(point)} " gives " ["{left} = {value}"] {either(say![""], say![", not " ["{}", -&equation.f]])}]
        }
        Finding::Condition { subject, test: test @ Test::Congruent { .. }, found: FoundValue::Residue(_) } if holds => {
            Phrase::math(clause(subject, test))
        }
        Finding::Condition { subject, test, found } => {
            say![["{}", clause(subject, test)] {either(say![", as "], say![" fails: "])} {reading(subject, found)}]
        }
        Finding::Coprime { names: [x, y], gcd } => either(
            say![["{x}"] " and " ["{y}"] " have no common factor"],
            say![["{x}"] " and " ["{y}"] " share the factor {gcd}"],
        ),
        Finding::Eliminated { name, denominator: scale, rest } | Finding::Integral { name, scale, rest } => {
            let scale = scale.abs();
            either(
                say![["{name}"] " is an integer: its numerator is a multiple of " ["{scale}"]],
                say![["{name}"] " is no integer: its numerator leaves " ["{rest}"] " on division by " ["{scale}"]],
            )
        }
        Finding::KnownCase { index, cases } => {
            let number = *index as u128 + 1;
            either(
                say!["the proof is for alternative {number} of {cases}"],
                say!["the proof is for alternative {number}, but there are only {cases}"],
            )
        }
        Finding::EveryCase { refutations, cases } => {
            let (refutations, cases) = (counted(refutations, "refutation"), counted(cases, "alternative"));
            either(
                say!["each of the {cases} has a refutation"],
                say!["the proof has {refutations}, but the problem has {cases}"],
            )
        }

        Finding::Indefinite { symbol, found } => {
            say![["{symbol} = {found}"] {either(say![" is"], say![" should be"])} " positive and no square"]
        }
        Finding::SquareDivisor { h, leading, found, g } => {
            say![
                ["h²·G = {}²·{} = {found}", factor(h), factor(leading)]
                {either(say![", which is " ["g"]], say![", but " ["g = {g}"]])}
            ]
        }
        Finding::Determinant { form, found, wanted } => {
            say![
                ["Q₀ = {form}"] " has determinant " ["{found}"]
                {either(say![", which is " ["D"]], say![", but " ["D = {wanted}"]])}
            ]
        }
        Finding::Unimodular { symbol, found, .. } => {
            say![["{symbol}"] " has determinant " ["{found}"] {either(say![""], say![", not 1"])}]
        }
        Finding::Earlier { role, index, steps } => {
            let (last, role) = (
                steps - 1,
                match role {
                    Role::Operand => "operand",
                    Role::Target => "target",
                    Role::Automorph => "automorph",
                },
            );
            either(
                say!["the {role}, step {index}, comes earlier"],
                say!["the {role} is step {index}, but only steps 0 to {last} come earlier"],
            )
        }
        Finding::Reduced { step, form, found, wanted } => {
            let form = say![["{} = {form}", form_name(*step)]];
            match () {
                () if holds => say![{form} " is reduced, with determinant " ["{found}"]],
                () if found != wanted => say![{form} " has determinant " ["{found}"] ", but " ["D = {wanted}"]],
                () => say![{form} " is not reduced"],
            }
        }
        Finding::Neighbor { step, of, shift, forms } => {
            let (Moved { found, stated, .. }, name) = (&**forms, form_name(*step));
            let image = either(say![["{name} = {found}"]], say![["{found}"] ", but " ["{name} = {stated}"]]);
            say!["the shift " ["{shift}"] " takes " ["{}", form_name(*of)] " to " {image}]
        }
        Finding::Composition(composition) => {
            let (Composition { step, of, .. }, trial) = (&**composition, composition.example());
            let place = columns(trial);
            let (form, matrix, [u, v]) = (form_name(*step), bilinear_name(*step), &trial.image);
            let rest = either(
                say![" equals " ["{form}({u}, {v})"] ", from {place} of " ["{matrix}"] "; 8 more tests agree"],
                say![", but " ["{form}"] " at {place} of " ["{matrix}"] " is " ["{}", trial.found]],
            );
            say![["{} = {}", operands(*of, trial), trial.product()] {rest}]
        }
        Finding::Minors { step, gcd, .. } => {
            say![
                "the minors of " ["{}", bilinear_name(*step)]
                {either(say![" have no common factor"], say![" share the factor " ["{gcd}"]])}
            ]
        }
        Finding::Oriented { step, of, leading, minors } => {
            let wrong = usize::from((&leading[0] * &minors[0]).is_positive());
            say![["{}", bilinear_name(*step)] {either(
                say![
                    " mirrors neither operand: its minors " ["{}", minors[0]] " and " ["{}", minors[1]]
                    " have the signs of their first coefficients"
                ],
                say![
                    " mirrors " ["{}", form_name(of[wrong])] ": its minor " ["{}", minors[wrong]]
                    " lacks the sign of the first coefficient, " ["{}", leading[wrong]]
                ],
            )}]
        }
        Finding::Target { step, forms } => {
            let rest = either(say![", the form of step {step}"], say![", but step {step} has " ["{}", forms.stated]]);
            say![["S"] " takes " ["Q₀"] " to " ["{}", forms.found] {rest}]
        }
        Finding::Automorph { step, forms } => {
            say![
                "step {step} " {either(say!["is back at "], say!["has " ["{}", forms[0]] ", not "])}
                ["Ĩ = {}", forms[1]]
            ]
        }
        Finding::Power(power) => {
            say!["the number of laps, " ["k = {power}"] {either(say![", is not negative"], say![", is negative"])}]
        }

        Finding::Transforms(forms) => {
            say![
                ["M"] " takes " ["F₁"] " to " ["{}", forms[0]]
                {either(say![", which is " ["F₂"]], say![", but " ["F₂ = {}", forms[1]]])}
            ]
        }
        Finding::SameDiscriminant([first, second]) => either(
            say!["both forms have the discriminant "["{first}"]],
            say!["the discriminants differ: " ["{first}"] " and " ["{second}"]],
        ),
        Finding::SecondColumn { row, rest, modulus } => say![["M{}", ["₁₂", "₂₂"][*row]] {either(
            say![" is an integer: its numerator is a multiple of " ["{modulus}"]],
            say![" is no integer: its numerator leaves " ["{rest}"] " on division by " ["{modulus}"]],
        )}],
        Finding::Differ(invariant) => difference(invariant, holds),
        Finding::Divides { modulus, discriminant } => {
            say![["{modulus}"] {either(say![" divides "], say![" does not divide "])} ["Δ = {discriminant}"]]
        }

        Finding::Applies(need) => fit(need, holds),
        Finding::EmptyCondition { subject, condition } if clauses(subject, condition).is_empty() => {
            say!["nothing restricts "["{subject}"]]
        }
        Finding::EmptyCondition { subject, condition } | Finding::EmptyRegion(Some((subject, condition))) => {
            say![
                {either(say!["no"], say!["some"])} " integer has "
                {Phrase::joined(clauses(subject, condition), " and ")}
            ]
        }
        Finding::EmptyRegion(None) => say!["the congruences have no common solution"],
        Finding::PositiveModulus(modulus) => {
            say!["the modulus " ["{modulus}"] {either(say![" is"], say![" should be"])} " positive"]
        }
        Finding::NoResidue(row) => residues(row),
        Finding::OddModulus(n) => say![["n = {n}"] {either(say![" is"], say![" should be"])} " odd and positive"],
        Finding::ConstantResidue { name, values, modulus } => {
            let [first, second, third] = &**values;
            either(
                say!["for every " ["{name}"] ", a square must leave " ["{first}"] " modulo " ["{modulus}"]],
                say![
                    "what the square must leave modulo " ["{modulus}"] " changes with " ["{name}"] ": "
                    ["{first}, {second}, {third}"]
                ],
            )
        }
        Finding::Jacobi { residue, modulus, symbol } => either(
            say![["{residue}"] " is no square modulo " ["{modulus}"] ": the Jacobi symbol is " ["−1"]],
            say![["{residue}"] " has the Jacobi symbol " ["{symbol}"] " modulo " ["{modulus}"] ", not " ["−1"]],
        ),
        Finding::Centre { names, centred } => {
            let Centred { form, value, scale, centre } = &**centred;
            let [x, y] = [0, 1].map(|i| sum([(scale, &*names[i]), (&-&centre[i], "")]));
            let form = sum([(&form.a, "X²"), (&form.b, "XY"), (&form.c, "Y²")]);
            say!["with " ["X = {x}"] " and " ["Y = {y}"] " the equation is " ["{form} = {value}"]]
        }
        Finding::ExactFactor { factor, symbol, value } => {
            say![
                ["{factor}"]
                {either(say![" divides " ["{symbol} = {value}"] ", and shares"], say![" should divide " ["{symbol} = {value}"] ", and share"])}
                " no factor with the quotient"
            ]
        }
        Finding::OneSign { case, sign } => {
            let left = left_side(&case.equation, &case.names());
            let bounds: Vec<_> =
                case.conditions().flat_map(|(form, on)| clauses(&case.typeset_form(form), on)).collect();
            let region = if bounds.is_empty() {
                say![" everywhere"]
            } else {
                say![" wherever " {Phrase::joined(bounds, " and ")}]
            };
            match sign {
                0 => say![["{left}"] " does not stay on one side of " ["{}", -&case.equation.f] {region}],
                _ => say![["{left} {} {}", if *sign > 0 { '>' } else { '<' }, -&case.equation.f] {region}],
            }
        }
        Finding::Splits { factors: [a, b], determinant } => {
            let product = say![["{}·{} = {}", factor(a), factor(b), a * b]];
            match (a * b - determinant).is_zero() {
                true => {
                    say![
                        {product} ", which is " ["D"]
                        {either(say![", and both factors exceed 1"], say![", but both factors should exceed 1"])}
                    ]
                }
                false => say![{product} ", but " ["D = {determinant}"]],
            }
        }
        Finding::Finite { subject, ranges }
            if ranges.iter().all(|range| range.length().is_some_and(|length| !length.is_positive())) =>
        {
            say!["no value of " ["{subject}"] " leaves room for a solution"]
        }
        Finding::Finite { subject, ranges: all } => {
            say![{either(say!["a solution needs "], say!["infinitely many values are left: "])} {ranges(subject, all)}]
        }
        Finding::NotASolution(tried) => attempt(tried, holds),
        Finding::SmallPrime(p) => {
            either(say![["{p}"] " is prime, by trial division"], say![["{p}"] " is not a prime below " ["2³²"]])
        }
        Finding::Pocklington { prime, base } => {
            say![
                ["{prime}"] {either(say![" is prime, by"], say![" fails"])} " Pocklington's test with the base "
                ["{base}"]
            ]
        }
        Finding::Factored { number, factors } => either(
            say![["{number}"] " factors completely as " ["{}", product(factors)]],
            say!["the listed primes make up only " ["{}", product(factors)] " of " ["{number}"]],
        ),
        Finding::Parameter { coefficients, ranges: all } => {
            let left = sum(coefficients.iter().zip(["t²", "t", "s", ""]));
            say![
                "in new integers " ["t"] " and " ["s"] " the equation is " ["{left} = 0"] ", and the bounds allow "
                {ranges("t", all)}
            ]
        }
        Finding::Cycle { start, length } => {
            let length = counted(length, "form");
            say!["the cycle of " ["{start}"] " closes after {length}"]
        }
        Finding::Lucas { prime, trace } => {
            say![["{prime}"] {either(say![" is prime, by"], say![" fails"])} " the " ["p + 1"] " test with the trace " ["{trace}"]]
        }
        Finding::Elliptic { prime, order } => {
            say![
                ["{prime}"] {either(say![" is prime, by"], say![" fails the test of"])}
                " an elliptic curve with a point of order " ["{order}"]
            ]
        }
        Finding::Proved(p) => say![["{p}"] {either(say![" has"], say![" has not"])} " been proved prime"],

        Finding::Conductor { conductor, form } => {
            say![
                ["S"] " takes the form to " ["{form}"] {either(say![", which is "], say![", which should be "])}
                ["[a, fb, f²c]"] " for " ["f = {conductor}"]
            ]
        }
        Finding::Candidates { count, ends } => ideals::candidates(*count, *ends),
        Finding::Near { steps, bits } => {
            say!["a walk of {steps} steps along the cycle has met every point that is not far, up to "["2{}", superscript(bits)]]
        }
        Finding::Ideal { form, ideal: None } => say!["the certificate says nothing of the form "["{form}"]],
        Finding::Ideal { form, ideal: Some(ideal) } => {
            say!["a solution that belongs to " ["{form}"] " would generate " ["I = {}", ideals::lattice(ideal)]]
        }
        Finding::OffCycle(forms) => {
            say![["{}", forms[0]] " reduces to " ["{}", forms[1]] {either(say![", on another cycle"], say![", which is on the cycle"])}]
        }
        Finding::Link { number, factor, ideal } => ideals::link(*number, factor, ideal.as_ref(), holds),
        Finding::Generates { power, ideals } => ideals::generates(power, ideals.as_deref(), holds),
        Finding::Unit(balls) => ideals::unit(balls, holds),
        Finding::NoPower { degree, modulus: Some(modulus) } => {
            say![["±η"] " is no power of degree " ["{degree}"] ", as it is none modulo " ["{modulus}"]]
        }
        Finding::NoPower { degree, modulus: None } => {
            say![["±η"] " is a power of degree " ["{degree}"] " modulo every prime that was tried"]
        }
        Finding::Index { steps, walked, index } => {
            let steps = counted(steps, "step");
            say!["a walk of {steps} shows that " ["ε ≥ 2{}", superscript(walked)] ", so " ["η = ±εʲ"] " with " ["j ≤ {index}"]]
        }
        Finding::Fundamental(index) => {
            say!["no prime up to " ["{index}"] " divides " ["j"] ", so " ["η"] " is fundamental"]
        }
        Finding::Degree { degree, power } => {
            say!["the degree " ["p = {degree}"] {either(say![" divides "], say![" should divide a positive "])} ["n = {power}"]]
        }
        Finding::Character { modulus, exponent, is_first, values } => {
            ideals::character(modulus, exponent, *is_first, values.as_deref())
        }

        Finding::Zero { equation, names, domain, point, found } => {
            let (old, [x, y, z]) = (Variables::new(names, domain).old, &**point);
            say![
                ["({}) = ({x}, {y}, {z})", old.join(", ")] " gives " ["{} = {found}", rational::form(equation, &old)]
                {either(say![""], say![", not " ["0"]])}
            ]
        }
        Finding::LowestTerms { domain, point } => {
            let [x, y, z] = &**point;
            let denominator =
                if *domain == Domain::Rationals { say![", and the denominator is positive"] } else { say![""] };
            match () {
                () if holds => say![["gcd({x}, {y}, {z}) = 1"] {denominator}],
                () if *domain == Domain::Rationals && !z.is_positive() => {
                    say!["the denominator " ["{z}"] " should be positive"]
                }
                () => say![["gcd({x}, {y}, {z})"] " should be " ["1"]],
            }
        }
        Finding::Diagonal { names, domain, basis, form } => {
            let variables = Variables::new(names, domain);
            say![
                "with " {Phrase::listed(variables.substitution(basis).map(Phrase::math), "and")}
                " the form is a multiple of " ["{}", rational::form(form, &variables.new)]
                {either(say![""], say![", which should have no mixed term"])}
            ]
        }
        Finding::Definite(coefficients) => say![
            {Phrase::listed(coefficients.iter().map(|own| say![["{own}"]]), "and")}
            {either(say![" have one sign"], say![" should have one sign"])}
        ],

        Finding::InOrder { number, is_repeated } => {
            let (before, relation) = (
                number - 1,
                if holds {
                    "comes after"
                } else if *is_repeated {
                    "repeats"
                } else {
                    "comes before"
                },
            );
            say!["solution {number} {relation} solution {before}"]
        }
        Finding::Missing { listed, complete } => {
            let other = if *listed == 1 { "the one listed".to_owned() } else { format!("the {listed} listed") };
            let before = if *complete { "" } else { ", and to come before the last" };
            say!["from here on it is a condition to differ from {other}{before}"]
        }
    }
}

fn difference(invariant: &Invariant, holds: bool) -> Phrase {
    let (name, [first, second]) = match invariant {
        Invariant::Discriminant(both) => ("discriminant", both.each_ref().map(ToString::to_string)),
        Invariant::Content(both) => ("gcd", both.each_ref().map(ToString::to_string)),
        Invariant::NormalForm(both) => ("normal form", both.each_ref().map(ToString::to_string)),
        Invariant::OnCycle(forms) if holds => {
            return say![["{}", forms[0]] " is not " ["{}", forms[1]] ", to which " ["F₂"] " reduces"];
        }
        Invariant::OnCycle(forms) => return say![["F₂"] " reduces to " ["{}", forms[1]] ", which is on this cycle"],
    };
    match holds {
        true => say![["F₁"] " has the {name} " ["{first}"] ", and " ["F₂"] " has " ["{second}"]],
        false => say!["both forms have the {name} "["{first}"]],
    }
}

fn fit(need: &Need, holds: bool) -> Phrase {
    let (wanted, found) = match need {
        Need::Domain(domain) => {
            return say!["this kind of proof does not decide a " {Phrase::words(rational::noun(domain))}];
        }
        Need::IrrationalLines(conic) => (
            say!["parallel lines with no rational point"],
            say!["this equation has one, or is smooth: its type is {conic}"],
        ),
        Need::Degenerate(conic) => (say!["a degenerate conic"], say!["the type here is {conic}"]),
        Need::NotDegenerate(conic) => (say!["a conic that is not degenerate"], say!["the type here is {conic}"]),
        Need::Centre(conic) => (say!["a conic with a centre"], say!["the type here is {conic}"]),
        Need::NegativePell(case) => (say![["x² − Dy² = −1"]], say!["this is " ["{}", case.typeset_equation()]]),
        Need::NormalForms(value) => (say!["a discriminant that is negative or a square"], say![["Δ = {value}"]]),
        Need::ConstantTerm => (say!["a constant term to take residues by"], say!["it is 0"]),
        Need::OneRefutation => (say!["one refutation here"], say!["it has a list"]),
        Need::Condition(number) => (say!["condition {number}"], say!["the problem has none of that number"]),
        Need::Hyperbola(conic) => (say!["a hyperbola with irrational asymptotes"], say!["the type here is {conic}"]),
        Need::SameContent => {
            let relation = if holds { "have" } else { "lack" };
            (say!["two forms with one gcd"], say!["these {relation} it"])
        }
        Need::BoundedForm => (say!["a linear form with two bounds"], say!["there is none"]),
        Need::Independent([u, v]) => {
            let relation = if holds { "are" } else { "are not" };
            (say!["two independent linear forms"], say![["{u}"] " and " ["{v}"] " {relation}"])
        }
    };
    say!["this proof needs " {wanted} {if holds { say![", and "] } else { say![", but "] }} {found}]
}

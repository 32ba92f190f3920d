//! The derivation for a conic over the rationals: a point and the lines through it, or a diagonal form.

use num_bigint::BigInt;
use num_traits::Zero;

use crate::algebra::Pencil;
use crate::certificate::{Certificate, Claim, Diagonal, Refutation, Witness};
use crate::check::in_basis;
use crate::problem::{Case, Domain, Problem};
use crate::report::rational::{Variables, form, point};
use crate::workbench::glossary::Term;
use crate::workbench::notation::{factor, sum};
use crate::workbench::row::Row;

pub fn rows(problem: &Problem, case: &Case, certificate: Option<&Certificate>) -> Vec<Row> {
    let (variables, determinant) = (Variables::of(problem), case.equation.determinant());
    let [x, y, z] = &variables.old;
    let origin = match problem.domain {
        Domain::Triples(_) => {
            format!("The equation as one form. A solution stands for the point ({x}/{z}, {y}/{z}) of a conic.")
        }
        _ => format!("With {x}/{z} and {y}/{z} for the two fractions, times {z}², the equation is one in integers."),
    };
    let meaning = match determinant.is_zero() {
        true => "It is zero, so the conic is degenerate: its rational points are one point, or make up lines.",
        false => "Only its odd primes, or the signs, can stand in the way of a solution. No other number is factored.",
    };
    let mut rows = vec![
        Row::new("F = 0", format!("{} = 0", form(&case.equation, &variables.old))).terms(&[Term::Ternary]).why(origin),
        Row::new("4·det F", determinant)
            .terms(&[Term::Ternary])
            .why(format!("The determinant of the form, times 4. {meaning}")),
    ];
    match certificate.map(|own| &own.claim) {
        Some(Claim::Solvable { proof: Witness::Point(start), .. }) => rows.extend(lines(problem, case, start)),
        Some(Claim::Unsolvable { proof, .. }) => {
            if let Some(Refutation::Diagonal(proof)) = proof.parts().first() {
                rows.extend(diagonal(case, &variables, proof));
            }
        }
        _ => {}
    }
    rows
}

fn lines(problem: &Problem, case: &Case, start: &[BigInt; 3]) -> Vec<Row> {
    let why = "One rational point. On a smooth conic, each line through it with a rational slope meets one more.";
    let mut rows = vec![Row::new("P", point(&case.names(), &problem.domain, start)).terms(&[Term::Slope]).why(why)];
    let is_on_it = case.equation.homogeneous_at(start.each_ref()).is_zero();
    let Some(Pencil { forms }) = Pencil::new(&case.equation, start).filter(|_| is_on_it) else { return rows };
    let Variables { old: [x, y, z], .. } = Variables::of(problem);
    let m = ["m", "k", "j", "l"].into_iter().find(|own| ![&x, &y, &z].iter().any(|name| name == own)).unwrap_or("m");
    let [first, second, third] = forms.each_ref().map(|[a, b, c]| sum([(c, &*format!("{m}²")), (b, m), (a, "")]));
    let why = format!("The second point on the line through P of slope {m}. The Curve pane draws that line.");
    for (name, above) in [(x, first), (y, second)] {
        let label =
            if problem.domain == Domain::Rationals { format!("{name}({m})") } else { format!("({name}/{z})({m})") };
        rows.push(Row::new(label, format!("{} / {}", factor(above), factor(&third))).terms(&[Term::Slope]).why(&why));
    }
    rows
}

fn diagonal(case: &Case, variables: &Variables, Diagonal { basis, modulus }: &Diagonal) -> Vec<Row> {
    let new = in_basis(&case.equation, basis);
    let mut rows = vec![
        Row::new("S", variables.substitution(basis).join(",  "))
            .terms(&[Term::Diagonal])
            .why("The certificate's change of variables."),
        Row::new("aX² + bY² + cZ²", form(&new, &variables.new))
            .terms(&[Term::Diagonal])
            .why("The form in the new variables, without its common factor. In a valid proof only squares are left."),
    ];
    rows.extend(modulus.iter().flat_map(|n| {
        let why = "If n divides c exactly and −ab has the Jacobi symbol −1 modulo n, the form has no zero.";
        [Row::new("n", n), Row::new("−ab", -(&new.a * &new.c))]
            .map(|row| row.terms(&[Term::Diagonal, Term::Jacobi]).why(why))
    }));
    rows
}

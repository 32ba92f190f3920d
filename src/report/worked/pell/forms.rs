//! The seeds of X² − DY² = N from the cycle of its form, or why there is none.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, ToPrimitive};

use super::Pell;
use super::element::Element;
use super::fraction::Expansion;
use crate::arith::convert::{from_gmp, to_gmp};
use crate::forms::{Form, RealOrder};
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::counted;
use crate::report::worked::cycle::{self, Reduction, Run};
use crate::report::worked::math::Math;
use crate::report::worked::step::{Sheet, Step};
use crate::report::worked::table::Table;

/// The greatest |N| whose square roots of D are found by trial.
const MOST_VALUE: u64 = 4_000_000;

/// The forms to which a solution would take X² − DY², and the cycle that they would then reach.
pub struct Candidates {
    start: Form,
    reduced: Form,
    cycle: Run,
    all: Vec<Candidate>,
}

struct Candidate {
    /// The greatest common divisor of X and Y.
    scale: u64,
    form: Form,
    /// To a reduced form.
    run: Run,
    seed: Option<Element>,
}

impl Candidates {
    /// `None` if N or the cycle is too long.
    pub fn new(Pell { radicand, value, .. }: &Pell) -> Option<Self> {
        let size = value.abs().to_u64().filter(|&size| size <= MOST_VALUE)?;
        let order = RealOrder::new(to_gmp(&(4 * radicand)));
        let mut forms = Vec::new();
        for scale in square_divisors(size) {
            let modulus = size / (scale * scale);
            let residue = radicand.mod_floor(&modulus.into()).to_u64()?;
            for root in (0..modulus).filter(|root| root * root % modulus == residue) {
                let leading = to_gmp(&(value / (scale * scale)));
                forms.push((scale, Form::with_discriminant(leading, (2 * root).into(), &order.discriminant)));
            }
        }
        let start = Form::new(1, 0, -to_gmp(radicand));
        let (principal, reductions) =
            (Reduction::of(&start, &order), forms.iter().map(|(_, form)| Reduction::of(form, &order)));
        let reductions: Vec<_> = reductions.collect();
        let (cycle, matrices) = principal.cycle(&reductions, &order)?;
        let all = forms.into_iter().zip(reductions).zip(matrices).map(|(((scale, form), reduction), matrix)| {
            let seed = matrix.map(|matrix| Element([&matrix.p, &matrix.r].map(|entry| from_gmp(entry) * scale)));
            Candidate { scale, form, run: reduction.run, seed }
        });
        Some(Candidates { start, reduced: principal.form, cycle, all: all.collect() })
    }

    pub fn seeds(&self) -> impl Iterator<Item = Element> {
        self.all.iter().filter_map(|candidate| candidate.seed.clone())
    }

    pub fn show(&self, pell: &Pell, sheet: &mut Sheet) {
        let (Pell { radicand, value, letters: [first, second], .. }, size) = (pell, pell.value.abs());
        let [g, s] = [sheet.letter(&["g", "G"]), sheet.letter(&["s", "S"])];
        let has_squares = square_divisors(size.to_u64().unwrap_or(1)).count() > 1;
        let (leading, modulus) = if has_squares {
            (format!("{value}/{g}²"), format!("{size}/{g}²"))
        } else {
            (value.to_string(), size.to_string())
        };
        sheet.heading(if self.all.is_empty() { "A square root that is missing" } else { "The cycle of forms" });
        sheet.say(match has_squares {
            true => say!["Take a solution, and let " ["{g} = gcd({first}, {second})"] ", so that " ["{g}²"] " divides " ["{size}"] "."],
            false => say!["In a solution " ["{first}"] " and " ["{second}"] " are coprime, as no square above " ["1"] " divides " ["{size}"] "."],
        });
        let coprime = if has_squares { format!("{second}/{g}") } else { second.to_string() };
        sheet.say(say![
            "Then " ["{coprime}"] " has an inverse modulo " ["{modulus}"] ". Dividing the equation by its square gives an " ["{s}"] " with "
            ["{s}² ≡ {radicand} (mod {modulus})"] ", and we may take " ["0 ≤ {s} < {modulus}"] "."
        ]);
        if self.all.is_empty() {
            return sheet.say(match non_residue(radicand, &size) {
                Some(divisor) => say!["But " ["{divisor}"] " divides that modulus, and " ["{radicand}"] " is no square modulo " ["{divisor}"] "."],
                None => say!["But trying each " ["{s}"] " shows that there is none."],
            });
        }
        let length = counted(&self.cycle.steps, "form");
        sheet.paragraph(say![
            "Write " ["[a, b, c]"] " for the form " ["a{first}² + b{first}{second} + c{second}²"] ". Two forms are equivalent if a substitution with integer coefficients and determinant "
            ["1"] " takes one to the other. They then have the same discriminant " ["b² − 4ac"] ". A coprime pair is the first column of such a substitution, by Euclid's algorithm. So a solution makes "
            ["{}", cycle::written(&self.start)] " equivalent to one of the forms " ["[{leading}, 2{s}, c]"] " with that discriminant, and it remains to see which are."
        ]);
        sheet.paragraph(cycle::indefinite_steps(&format!("2√{radicand}")));
        sheet.say(say![
            "The form " ["{}", cycle::written(&self.start)] " leads to " ["{}", cycle::written(&self.reduced)] ", on this cycle of {length}:"
        ]);
        sheet.add(self.cycle.clone().shown());
        let headings = [say![["{s}"]], say!["the form, and where it leads"], say!["it ends"]];
        let mut table = Table::new(has_squares.then(|| say![["{g}"]]).into_iter().chain(headings).map(Into::into));
        for Candidate { scale, form, run, seed } in &self.all {
            let verdict = if seed.is_some() { say!["on the cycle"] } else { say!["off the cycle"] };
            let cells = [say![["{}", form.b.clone() / 2u32]], say![["{}", run.brief()]], verdict];
            table.push(has_squares.then(|| say![["{scale}"]]).into_iter().chain(cells).map(Into::into), seed.is_some());
        }
        sheet.table(table);
        let Some(Element(pair)) = self.seeds().min_by_key(|seed| (seed.0[1].bits() == 0, seed.bits())) else {
            return sheet.say(say!["None reaches the cycle, so no solution can exist."]);
        };
        sheet.say(say![
            "For a form that reaches the cycle, the substitutions on the way multiply to a solution, such as"
        ]);
        sheet.add(Step::Identities(vec![pell.equation(pair.map(|part| Math::Integer(part.abs())))]));
    }
}

/// For |N| < √D a solution would be a multiple of a convergent.
pub fn no_convergent(pell: &Pell, expansion: &Expansion, forms: &Candidates, sheet: &mut Sheet) {
    let (Pell { radicand, value, letters: [first, second], .. }, size) = (pell, pell.value.abs().to_u64().unwrap_or(1));
    let values = square_divisors(size).map(|scale| say![["{}", value / (scale * scale)]]);
    let values = Phrase::listed(values, "or");
    let signs = if expansion.of_negative_norm().is_some() { ", with its signs changed each time" } else { "" };
    expansion.show(pell, sheet);
    sheet.say(say![
        "As " ["{} < √{radicand}", value.abs()] ", a theorem of Legendre says that in any solution " ["|{first}/{second}|"]
        " is a convergent. The square of any common factor of the two divides " ["{value}"] ", so the last column would hold " {values.clone()} ". But that column repeats from here on{signs}, and never does."
    ]);
    sheet.paragraph(say![
        "In terms of the forms " ["[a, b, c] = a{first}² + b{first}{second} + c{second}²"] ", that column holds the first coefficients round the cycle of "
        ["{}", cycle::written(&forms.start)] ". The cycle lacks a form that begins with " {values} ":"
    ]);
    sheet.add(forms.cycle.clone().shown());
}

/// Each g whose square divides the number.
fn square_divisors(size: u64) -> impl DoubleEndedIterator<Item = u64> {
    (1..=size.isqrt()).filter(move |scale| size.is_multiple_of(scale * scale))
}

/// A number modulo which D is no square, and which divides `size` over any square.
fn non_residue(radicand: &BigInt, size: &BigInt) -> Option<u64> {
    let size = size.to_u64()?;
    let scale = square_divisors(size).next_back()?;
    let core = size / (scale * scale);
    (2..=core).filter(|&divisor| core.is_multiple_of(divisor)).find(|&divisor| {
        let residue = radicand.mod_floor(&divisor.into()).to_u64();
        (0..divisor).all(|root| Some(root * root % divisor) != residue)
    })
}

//! `pellucid lean`, which answers the Lean tactic. `lean/Pellucid/Binary.lean` is the other end.

use std::fmt;
use std::path::Path;
use std::time::Duration;

use num_bigint::BigInt;

use super::{Complaint, Status, print};
use crate::api::{Options, Solution, solve};
use crate::check::Settings;
use crate::files::{printable, read_text};
use crate::limits::FILE_BYTES;
use crate::problem::{Equation, Problem};
use crate::report::export::lean::{self, Beyond, Formula};

const VERSION: &str = "1";
const SOLUTION_TIME: Duration = Duration::from_secs(60);
/// A search for a counterexample only makes a failure more useful, so it gets less time.
const COUNTEREXAMPLE_TIME: Duration = Duration::from_secs(10);
/// The most connectives within each other.
const DEEPEST: usize = 1000;
/// Remainders and truncated differences multiply the cases, and the kernel must go through each.
const MOST_ATOMS: usize = 4000;

/// Answer one request of the Lean tactic, from standard input
#[derive(clap::Args)]
#[command(hide = true)]
pub struct Arguments {}

enum Reply {
    Certificate(String),
    False(String),
    OutOfReach(String),
}

enum Unread {
    Malformed,
    TooDeep,
}

enum Search {
    Found(Box<Solution>),
    Nothing(Grounds),
    Undecided(String),
}

/// What the solver assumed when it found nothing. It is shown as the end of a clause.
#[derive(Default)]
struct Grounds {
    grh: bool,
    probable_primes: bool,
}

impl fmt::Display for Grounds {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(match (self.grh, self.probable_primes) {
            (false, false) => "",
            (true, false) => " (assuming GRH)",
            (false, true) => " (assuming that its probable primes are prime)",
            (true, true) => " (assuming GRH, and that its probable primes are prime)",
        })
    }
}

pub fn run() -> Result<Status, Complaint> {
    let request = read_text(Path::new("-"), FILE_BYTES)?;
    let unreadable =
        || Complaint(format!("this is no request of version {VERSION}; the Lean package and the program must match"));
    let [VERSION, claim, x, y, words] = request.lines().collect::<Vec<_>>()[..] else { return Err(unreadable()) };
    let mut words = words.split(' ');
    let reply = match (formula(&mut words, 0), claim) {
        (Err(Unread::TooDeep), _) => {
            Reply::OutOfReach(format!("its connectives are nested past the limit of {DEEPEST}"))
        }
        _ if words.next().is_some() => return Err(unreadable()),
        (Ok(formula), _) if formula.polynomials().count() > MOST_ATOMS => {
            Reply::OutOfReach(format!("its cases have more than the limit of {MOST_ATOMS} conditions"))
        }
        (Ok(formula), "somewhere") => somewhere(&formula),
        (Ok(formula), "nowhere") => nowhere(&formula, [x, y]),
        _ => return Err(unreadable()),
    };
    print(&match reply {
        Reply::Certificate(text) => format!("certificate\n{text}\n"),
        Reply::False(reason) => format!("false\n{reason}\n"),
        Reply::OutOfReach(reason) => format!("out of reach\n{reason}\n"),
    })?;
    Ok(Status::Success)
}

/// Each operator comes before its operands.
fn formula<'a>(words: &mut impl Iterator<Item = &'a str>, depth: usize) -> Result<Formula, Unread> {
    if depth == DEEPEST {
        return Err(Unread::TooDeep);
    }
    Ok(match words.next() {
        Some("nonneg") => Formula::Nonneg(Equation::new(numbers(words)?)),
        Some("divides") => {
            let [divisor] = numbers(words)?;
            Formula::Divides(divisor, Equation::new(numbers(words)?))
        }
        Some("not") => formula(words, depth + 1)?.denied(),
        Some("and") => Formula::All(vec![formula(words, depth + 1)?, formula(words, depth + 1)?]),
        Some("or") => Formula::Any(vec![formula(words, depth + 1)?, formula(words, depth + 1)?]),
        _ => return Err(Unread::Malformed),
    })
}

fn numbers<'a, const N: usize>(words: &mut impl Iterator<Item = &'a str>) -> Result<[BigInt; N], Unread> {
    let numbers: Vec<_> = words.take(N).map_while(|word| word.parse().ok()).collect();
    numbers.try_into().map_err(|_| Unread::Malformed)
}

fn somewhere(formula: &Formula) -> Reply {
    match search(formula, SOLUTION_TIME) {
        Search::Found(solution) => match lean::witness(&solution.certificate(), formula, &Settings::default()) {
            Ok(text) => Reply::Certificate(text),
            Err(beyond) => Reply::OutOfReach(format!("the solver finds it true, but {beyond}")),
        },
        Search::Nothing(grounds) => Reply::False(format!("there is no solution{grounds}")),
        Search::Undecided(reason) => Reply::OutOfReach(reason),
    }
}

fn nowhere(formula: &Formula, names: [&str; 2]) -> Reply {
    let beyond = match lean::refutation(formula) {
        Ok(text) => return Reply::Certificate(text),
        Err(beyond) => beyond,
    };
    match (search(formula, COUNTEREXAMPLE_TIME), beyond) {
        (Search::Found(solution), _) => {
            let values = names.into_iter().zip([solution.x(), solution.y()]).filter(|(name, _)| !name.is_empty());
            let values: Vec<_> = values.map(|(name, value)| format!("{} = {value}", printable(name))).collect();
            let place = if values.is_empty() { String::new() } else { format!(" at {}", values.join(", ")) };
            Reply::False(format!("it fails{place}"))
        }
        (_, Beyond::Untrue) => Reply::False(beyond.to_string()),
        (Search::Nothing(grounds), _) => Reply::OutOfReach(format!("the solver finds it true{grounds}, but {beyond}")),
        (Search::Undecided(_), _) => Reply::OutOfReach(beyond.to_string()),
    }
}

/// Looks for the least solution on the first curve that has one.
fn search(formula: &Formula, time: Duration) -> Search {
    let (options, mut grounds, mut doubt) = (Options::default().timeout(time), Grounds::default(), None);
    for text in formula.problems() {
        let problem = match text.parse::<Problem>() {
            Ok(problem) => problem,
            Err(error) => {
                doubt = Some(error.to_string());
                continue;
            }
        };
        match solve(&problem, &options).and_then(|mut own| Ok((own.next().transpose()?, own))) {
            Ok((Some(solution), _)) => return Search::Found(Box::new(solution)),
            Ok((None, solutions)) => {
                grounds.grh |= solutions.assumes_grh();
                grounds.probable_primes |= solutions.assumes_probable_primes();
            }
            Err(stop) => {
                doubt = Some(format!("the solver, which gets {} s, left it undecided: {stop}", time.as_secs()))
            }
        }
    }
    doubt.map_or(Search::Nothing(grounds), Search::Undecided)
}

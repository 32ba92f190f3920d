//! `pellucid solve`.

use std::path::{Path, PathBuf};

use num_bigint::BigInt;

use super::search::{Search, Signs, parse, save};
use super::watch::watched;
use super::{Complaint, Status, print, values};
use crate::api::{Answer, Count, Options, Solution};
use crate::certificate::{Subject, Verdict};
use crate::control::{Control, Undecided};
use crate::files::read_text;
use crate::limits::{EXPANDED_DIGITS, PROBLEM_BYTES};
use crate::problem::Problem;
use crate::report::text::{Page, Residues, Row};
use crate::report::typeset::{counted, grouped};
use crate::report::{Families, json};

const EXAMPLES: &str = r#"Examples:
  pellucid solve "x^2 - 61y^2 = 1" --positive --first 3
  pellucid solve "2b(b-1) = n(n-1), b > 0, n > 10^12" --first 1
  pellucid solve "3x + 5y = 7, 0 <= x <= 10^30" --count
  pellucid solve "x^2 - 5^201*y^2 = -1" --positive --first 1 --mod 10^9+7 --cert c.ron

Exit status: 0 decided either way, 2 bad input, 3 undecided or cut short."#;

const FAMILIES_IN_TEXT: usize = 12;
const FAMILIES_IN_JSON: usize = 200;

/// Decide an equation, list its solutions in order, and prove the answer
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// An equation, then any bounds and congruences; `-` reads it from standard input
    #[arg(allow_hyphen_values = true)]
    problem: String,
    /// List this many solutions [default: 5]
    #[arg(long, value_name = "N", value_parser = values::list_length)]
    first: Option<usize>,
    /// Give the number of solutions in place of the lists
    #[arg(long)]
    count: bool,
    /// Describe at most this many families of solutions [default: 12, or 200 in JSON]
    #[arg(long, value_name = "N", value_parser = values::list_length)]
    families: Option<usize>,
    /// Also give each listed solution modulo M
    #[arg(long = "mod", value_name = "M", value_parser = values::positive_integer)]
    modulus: Option<BigInt>,
    /// Write every digit of each listed solution
    #[arg(long)]
    expand: bool,
    #[command(flatten)]
    signs: Signs,
    /// Write the certificate of the first solution, or the refutation
    #[arg(long, value_name = "FILE")]
    cert: Option<PathBuf>,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    search: Search,
}

/// What the flags ask for.
#[derive(Clone)]
struct Request {
    first: usize,
    families: usize,
    modulus: Option<BigInt>,
    expand: bool,
}

/// An answer with the parts that were asked for, as far as they were reached.
struct Findings {
    answer: Answer,
    rows: Vec<Row>,
    count: Option<Count>,
    families: Option<Families>,
}

pub fn run(arguments: Arguments) -> Result<Status, Complaint> {
    let text = if arguments.problem == "-" {
        read_text(Path::new("-"), PROBLEM_BYTES as u64)?
    } else {
        arguments.problem.clone()
    };
    let mut problem: Problem = parse(&text)?;
    arguments.signs.impose(&mut problem);
    let terse = arguments.count && !arguments.json;
    let request = Request {
        first: arguments.first.unwrap_or(if terse { 0 } else { 5 }),
        families: arguments.families.unwrap_or(if terse {
            0
        } else if arguments.json {
            FAMILIES_IN_JSON
        } else {
            FAMILIES_IN_TEXT
        }),
        modulus: arguments.modulus,
        expand: arguments.expand,
    };
    let options = arguments.search.options();
    let (control, job) = (options.control.clone(), (problem.clone(), request.clone()));
    let findings = match watched(&control, move || Findings::new(&job.0, &options, &job.1)) {
        Ok(findings) => findings?,
        Err(stop) => Findings::of(Answer::undecided(&problem, stop)),
    };
    let finished = findings.answer.verdict.is_ok() && findings.answer.stopped.is_none();
    let certificate = findings.answer.certificate.clone();
    // The file comes first, so that it is there when a reader sees the answer; the answer is printed even if it fails.
    let saved = save(arguments.cert.as_ref(), certificate.as_ref());
    print(&if arguments.json { findings.into_json(&request) } else { findings.into_text(&request) })?;
    saved.map(|()| if finished { Status::Success } else { Status::Undecided })
}

impl Findings {
    fn of(answer: Answer) -> Self {
        Findings { answer, rows: Vec::new(), count: None, families: None }
    }

    fn new(problem: &Problem, options: &Options, request: &Request) -> Result<Self, Complaint> {
        let mut findings = Findings::of(Answer::new(problem, options, request.first));
        if request.expand {
            within_expansion_limit(&findings.answer.solutions[..request.first.min(findings.answer.solutions.len())])?;
        }
        if findings.answer.verdict.is_ok() {
            let stop = findings.complete(request, &options.control).err();
            findings.answer.stopped = findings.answer.stopped.take().or(stop);
        }
        Ok(findings)
    }

    fn complete(&mut self, request: &Request, control: &Control) -> Result<(), Undecided> {
        for solution in self.answer.solutions.iter().take(request.first) {
            let values = if request.expand {
                solution.expand(control)?
            } else {
                [solution.x(), solution.y()].map(ToString::to_string)
            };
            let residues = |modulus: &BigInt| {
                Ok(Residues { values: solution.residues(modulus, control)?, modulus: modulus.clone() })
            };
            self.rows.push(Row { values, residues: request.modulus.as_ref().map(residues).transpose()? });
        }
        if self.answer.verdict == Ok(Verdict::Unsolvable) {
            (self.count, self.families) =
                (Some(Count::Finite(BigInt::ZERO)), Some(Families { list: Vec::new(), complete: true }));
            return Ok(());
        }
        self.count = Some(self.answer.count(control)?);
        self.families = Some(self.answer.families(request.families, control)?);
        Ok(())
    }

    fn into_json(self, request: &Request) -> String {
        let mut value = self.answer.to_json(self.rows.len());
        for (index, Row { values: [x, y], residues }) in self.rows.into_iter().enumerate() {
            let solution = &mut value["solutions"][index];
            if request.expand {
                (solution["x"]["value"], solution["y"]["value"]) = (x.into(), y.into());
            }
            residues.inspect(|residues| json::add_residues(solution, &residues.values));
        }
        if let Some(modulus) = &request.modulus {
            value["modulus"] = modulus.to_string().into();
        }
        value["count"] = self.count.map(|count| count.to_string()).into();
        value["families_complete"] = self.families.as_ref().is_some_and(|families| families.complete).into();
        value["families"] =
            self.families.into_iter().flat_map(|families| families.list).map(|family| family.json).collect();
        format!("{value}\n")
    }

    fn into_text(self, request: &Request) -> String {
        let (Findings { answer, rows, count, families }, mut page) = (self, Page::default());
        page.subject(Subject::Problem(&answer.problem));
        page.decision(&answer.verdict, answer.certificate.as_ref(), &answer.caveats());
        count
            .iter()
            .filter(|_| answer.verdict == Ok(Verdict::Solvable) || request.first == 0)
            .for_each(|count| page.field("Count", count));
        answer.stopped.iter().filter(|_| answer.verdict.is_ok()).for_each(|stop| page.field("Stopped", stop));

        let all_shown = count == Some(Count::Finite(rows.len().into()));
        if !rows.is_empty() {
            page.heading(match (all_shown, rows.len()) {
                (true, 1) => "The only solution".to_owned(),
                (true, length) => format!("All {}", counted(&length, "solution")),
                (false, 1) => "The least solution".to_owned(),
                (false, length) => format!("The first {}", counted(&length, "solution")),
            });
            page.solutions(&answer.problem, &rows);
        }
        if let Some(Families { list, complete }) = families.filter(|families| !all_shown && !families.list.is_empty()) {
            if list.iter().all(|family| family.is_list) {
                page.line("  … (--first lists more)");
                return page.0;
            }
            page.heading(if complete {
                "Every solution"
            } else {
                "Some families of solutions (--families lists more)"
            });
            for family in list {
                family
                    .lines
                    .iter()
                    .enumerate()
                    .for_each(|(index, line)| page.line(format!("  {} {line}", if index == 0 { '•' } else { ' ' })));
            }
        }
        page.0
    }
}

fn within_expansion_limit(solutions: &[Solution]) -> Result<(), Complaint> {
    let longest = solutions
        .iter()
        .flat_map(|solution| [solution.x().digits(), solution.y().digits()])
        .enumerate()
        .find(|(_, digits)| **digits > EXPANDED_DIGITS.into());
    let total: BigInt = solutions.iter().map(|solution| solution.x().digits().max(solution.y().digits())).sum();
    let limit = grouped(&EXPANDED_DIGITS);
    match longest {
        Some((index, digits)) => Err(Complaint(format!(
            "solution {} has a number of {} digits, past the limit of {limit} for --expand",
            index / 2 + 1,
            grouped(digits)
        ))),
        None if total > (2 * EXPANDED_DIGITS).into() => Err(Complaint(format!(
            "the solutions have {} digits in all, over twice the limit of {limit} for --expand; lower --first",
            grouped(&total)
        ))),
        None => Ok(()),
    }
}

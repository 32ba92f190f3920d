//! What is asked of each of many problems, for `batch` and `survey`.

use std::sync::Arc;

use super::output::{Extra, Format, Layout};
use super::results::{Contender, Content};
use super::rows::Fault;
use super::run::{Done, Plan, RunFlags};
use super::totals;
use crate::api::survey::{Finding, Outcome, Posed, Query, Records, Total};
use crate::api::{Interruption, Pick, Quantity};
use crate::certificate::Verdict;
use crate::cli::picks::{Picks, quantity};
use crate::cli::search::{Conditions, SearchFlags, write_certificate};
use crate::cli::{Complaint, Status};
use crate::control::Control;
use crate::parse::Setting;
use crate::prove::Witnesses;
use crate::solve::Cycles;
use crate::statement::Parsed;

#[derive(clap::Args)]
pub struct Driver {
    #[command(flatten)]
    picks: Picks,
    /// Leave out the rows with the other verdict, and spare their proofs
    #[arg(long, value_name = "VERDICT", value_enum)]
    only: Option<Only>,
    /// Keep only the rows where a polynomial, at the first listed solution, exceeds every earlier value
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    records: Option<String>,
    /// Write one line of totals in place of the rows, on the solver's word
    #[arg(long, conflicts_with_all = ["records", "eval", "cert_dir"])]
    total: bool,
    #[command(flatten)]
    pub conditions: Conditions,
    #[command(flatten)]
    pub run: RunFlags,
    #[command(flatten)]
    search: SearchFlags,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Only {
    Solvable,
    Unsolvable,
}

/// What the rows of a run have in common.
pub trait Work: Send + Sync + 'static {
    /// One row as it is handed to a thread.
    type Input: Send + 'static;

    fn task(&self, input: &Self::Input) -> impl Task;
}

/// One row, before it is read as a problem.
pub trait Task {
    /// Its line in a file, if it has one.
    fn line(&self) -> Option<u64>;
    /// `None` if it is passed over.
    fn pose(&self, setting: Setting, control: &Control) -> Result<Option<Posed>, Fault>;
    /// The values of the columns that the output adds.
    fn extra(&self) -> Vec<String>;
}

/// What each thread needs.
struct Job {
    driver: Driver,
    query: Query,
    layout: Layout,
}

/// A row that is shown if it is a record, with the texts of its added columns.
struct Candidate {
    job: Arc<Job>,
    finding: Box<Finding>,
    extra: Vec<String>,
}

impl Driver {
    /// `vet` may refuse an expression before any row is begun.
    pub fn query(&self, vet: impl Fn(Quantity) -> Parsed<Quantity>) -> Result<Query, Complaint> {
        let (picks, is_table) = (&self.picks, self.run.format == Format::Csv);
        let (mut pick, asker) = picks.pick(self.total.then_some("--total").or(is_table.then_some("--format csv")));
        if is_table && matches!(pick, Pick::First(_)) && picks.sum.is_none() {
            pick = Pick::First(1);
        }
        if self.records.is_some() && pick == Pick::First(0) {
            return Err(Complaint("--records needs a listed solution, and --first 0 lists none".to_owned()));
        }
        Ok(Query {
            pick,
            asker,
            counts: picks.count,
            eval: quantity("--eval", picks.eval.as_ref(), &vet)?,
            sum: quantity("--sum", picks.sum.as_ref(), &vet)?,
            records: quantity("--records", self.records.as_ref(), &vet)?,
            modulus: picks.modulus.clone(),
            only: self.only.map(|only| if let Only::Solvable = only { Verdict::Solvable } else { Verdict::Unsolvable }),
        })
    }

    /// The flags that decide the bytes of the output, each as a text.
    fn identity(&self, query: &Query) -> Vec<String> {
        let text = |quantity: &Option<Quantity>| quantity.as_ref().map(|quantity| quantity.text.clone());
        let pick = match &query.pick {
            Pick::First(count) => format!("first {count}"),
            Pick::From { place, count } => format!("{count} from {place}"),
            Pick::Last(count) => format!("last {count}"),
            Pick::All => "all".to_owned(),
        };
        let switches = [("csv", self.run.format == Format::Csv), ("count", query.counts), ("total", self.total)];
        let values = [
            ("pick", Some(pick)),
            ("eval", text(&query.eval)),
            ("sum", text(&query.sum)),
            ("records", text(&query.records)),
            ("mod", query.modulus.as_ref().map(ToString::to_string)),
            ("only", query.only.map(|verdict| verdict.to_string())),
        ];
        let switches = switches
            .into_iter()
            .chain(self.conditions.switches())
            .filter(|(_, is_on)| *is_on)
            .map(|(name, _)| name.to_owned());
        let values = values.into_iter().filter_map(|(name, value)| Some(format!("{name}:{}", value?)));
        switches.chain(values).chain(self.run.identity()).chain(self.search.identity()).collect()
    }

    /// `length` and `identity` are those of a [`Plan`], as far as the rows decide them.
    pub fn run<W: Work>(
        self,
        work: W,
        inputs: impl Iterator<Item = Result<W::Input, Complaint>> + Send + 'static,
        query: Query,
        extra: Extra,
        length: impl Fn() -> Option<u64>,
        identity: impl Fn() -> Option<Vec<String>>,
    ) -> Result<Status, Complaint> {
        let job = Arc::new(Job { layout: Layout::new(self.run.format, extra, &query), driver: self, query });
        let (Job { driver, query, layout }, shared) = (&*job, Arc::clone(&job));
        let plan = Plan {
            control: driver.search.limits.control(),
            header: layout.header(),
            empty: query.empty_total(),
            summary: driver.total.then_some(totals::line),
            length: &length,
            identity: &|| identity().map(|rows| [rows, driver.identity(query)].concat()),
        };
        driver.run.run(plan, inputs, move |input, number, cycles, control| {
            shared.finish(&work.task(&input), number, cycles, control)
        })
    }
}

impl Job {
    fn finish(
        self: &Arc<Self>,
        task: &impl Task,
        number: u64,
        cycles: &mut Cycles,
        control: Control,
    ) -> Result<Done, Complaint> {
        let Job { driver, query, layout } = &**self;
        let mut options = driver.search.options_under(control);
        // A certificate that nobody keeps need only be quick to check.
        if driver.run.cert_dir.is_none() {
            options.witnesses = Witnesses::Direct;
        }
        let bad = |fault: Fault| match driver.total {
            true => Content::Unfinished(Interruption::Refused(fault.message)),
            false => Content::Line(
                layout.fault(number, task.line(), &fault, task.extra()),
                Total { bad: 1, ..Total::default() },
            ),
        };
        let content = match task.pose(driver.conditions.setting(), &options.control) {
            Err(fault) => bad(fault),
            Ok(None) => Content::Line(String::new(), Total::default()),
            Ok(Some(posed)) if driver.total => query
                .total(posed, &options, cycles)
                .map_or_else(Content::Unfinished, |total| Content::Line(String::new(), total)),
            Ok(Some(posed)) => match query.answer(posed, &options, cycles) {
                Outcome::Tallied(total) => Content::Line(String::new(), total),
                Outcome::Refused(cause) => bad(Fault::of_refusal(&cause)),
                Outcome::Found(finding) if query.records.is_some() => {
                    Content::Contender(Box::new(Candidate { job: Arc::clone(self), finding, extra: task.extra() }))
                }
                Outcome::Found(finding) => Content::Line(self.line(number, &finding, task.extra())?, finding.tally()),
            },
        };
        Ok(Done(task.line(), content))
    }

    /// Writes the certificate of a row, and gives its line.
    fn line(&self, number: u64, finding: &Finding, extra: Vec<String>) -> Result<String, Complaint> {
        let mut saved = None;
        if let (Some(folder), Some(certificate)) = (&self.driver.run.cert_dir, &finding.decision.certificate) {
            write_certificate(saved.insert(folder.join(format!("{number}.ron"))), certificate)?;
        }
        Ok(self.layout.answer(number, finding, saved.as_deref(), extra))
    }
}

impl Contender for Candidate {
    fn is_shown(&mut self, number: u64, records: &mut Records, control: &Control) -> bool {
        records.show(number, &mut self.finding, control)
    }

    fn tally(&self) -> Total {
        self.finding.tally()
    }

    fn line(self: Box<Self>, number: u64) -> Result<String, Complaint> {
        self.job.line(number, &self.finding, self.extra)
    }
}

//! What `solve` prints: all at once if the list is short, and otherwise a page at a time.

use num_bigint::BigInt;
use num_traits::One;
use serde::Serialize;

use super::work::Update;
use super::{Request, families};
use crate::api::{Count, Decision, Families, Pick, Solution};
use crate::certificate::{Subject, Verdict};
use crate::problem::Problem;
use crate::report::argument::size;
use crate::report::general::General;
use crate::report::json::{self, Claimed, Decimal, Digits, Reservations};
use crate::report::rational::representatives;
use crate::report::text::{Page, PrintedSolution};
use crate::report::typeset::{counted, grouped, shorten_numbers};
use crate::report::{Detailed, list_claim};

/// The findings that have not been printed yet.
pub struct Report<'a> {
    problem: &'a Problem,
    request: &'a Request,
    pub decision: Decision,
    /// Why the work ended early, after the verdict.
    pub stopped: Option<String>,
    count: Option<Count>,
    rows: Vec<PrintedSolution>,
    listed: usize,
    /// Whether the one variable of the question was negative in a row.
    has_listed_a_negative: bool,
    sum: Option<Detailed>,
    families: Option<Families>,
    general: Option<General>,
    /// A rational point of an equation that has no integer one.
    rational: Option<Box<Solution>>,
    /// The fields above the list, once those are printed.
    opening: Option<Vec<(&'static str, String)>>,
}

/// The JSON before the list.
#[derive(Serialize)]
struct Opening<'a> {
    #[serde(flatten)]
    claimed: Claimed<'a>,
    statement: Option<String>,
    order: String,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    contradiction: Vec<String>,
}

/// The JSON after the list.
#[derive(Serialize)]
struct Closing<'a> {
    #[serde(flatten)]
    reservations: Reservations,
    #[serde(skip_serializing_if = "Option::is_none")]
    sum: Option<Option<Digits<'a>>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<Decimal<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    rational_solution: Option<json::Solution<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    list_proof: Option<&'static str>,
    count: Option<String>,
    families_complete: bool,
    families: Vec<families::Written<'a>>,
}

impl<'a> Report<'a> {
    pub fn new(problem: &'a Problem, request: &'a Request, decision: Decision) -> Self {
        let (stopped, count, rows, listed, has_listed_a_negative, sum, families, general, rational, opening) =
            Default::default();
        Report {
            problem,
            request,
            decision,
            stopped,
            count,
            rows,
            listed,
            has_listed_a_negative,
            sum,
            families,
            general,
            rational,
            opening,
        }
    }

    pub fn has_begun(&self) -> bool {
        self.opening.is_some()
    }

    /// Returns any text that is ready.
    pub fn add(&mut self, update: Update) -> Option<String> {
        match update {
            Update::Decision(decision) => self.decision = *decision,
            Update::Count(count) => self.count = Some(count),
            Update::Solution(row) => {
                if let Some(unknown) = self.problem.only_unknown() {
                    let mut values = self.problem.each_name().zip(&row.values);
                    self.has_listed_a_negative |=
                        values.any(|(name, value)| name == unknown && value.number.is_negative());
                }
                self.rows.push(row);
                self.listed += 1;
            }
            Update::PageBreak => return Some(self.page(false)),
            Update::Sum(sum, terms) => (self.sum, self.listed) = (Some(sum), terms),
            Update::Families(families) => self.families = Some(families),
            Update::General(general) => self.general = Some(general),
            Update::Rational(point) => self.rational = Some(point),
        }
        None
    }

    /// All that is left.
    pub fn finish(mut self) -> String {
        let page = self.page(true);
        page + &if self.request.is_for_a_program { self.close_json() } else { self.close_text() }
    }

    fn page(&mut self, is_last: bool) -> String {
        let text = if self.request.is_for_a_program { self.json_page() } else { self.text_page(is_last) };
        self.opening = self.opening.take().or_else(|| Some(self.fields(is_last)));
        text
    }

    fn json_page(&mut self) -> String {
        let mut text = String::new();
        if !self.has_begun() {
            let contradiction = self.problem.contradiction().unwrap_or_default();
            let mut claimed = self.decision.claimed(Subject::Problem(self.problem));
            claimed.filters.get_or_insert_default();
            text = json::text(&Opening {
                statement: self.problem.statement().map(ToString::to_string),
                order: self.order(),
                claimed,
                contradiction: contradiction.iter().map(ToString::to_string).collect(),
            });
            text.replace_range(text.len() - 1.., r#","solutions":["#);
        }
        let shows_places = matches!(self.request.pick, Pick::From { .. } | Pick::Last(_));
        for (index, PrintedSolution { place, values }) in std::mem::take(&mut self.rows).into_iter().enumerate() {
            let mut solution = json::solution(self.problem, values.iter().map(json::detailed));
            solution.place = shows_places.then_some(Decimal(&place));
            text.extend((index > 0 || self.has_begun()).then_some(','));
            text += &json::text(&solution);
        }
        text
    }

    fn close_json(&self) -> String {
        let closing = Closing {
            reservations: self.decision.reservations(self.stopped.clone()),
            sum: self.request.sum.as_ref().map(|_| self.sum.as_ref().map(json::detailed)),
            modulus: self.request.modulus.as_ref().map(Decimal),
            rational_solution: (self.rational.as_ref())
                .map(|point| json::solution(point.problem(), point.numbers().iter().map(json::number))),
            list_proof: self.request.proves_list.then(|| {
                let is_proved = self.list_proof().is_some();
                json::proof(is_proved, is_proved && self.problem.has_filters())
            }),
            count: self.count.as_ref().map(Count::to_string),
            families_complete: self.families.as_ref().is_some_and(|families| families.complete),
            families: self.families.iter().flat_map(|families| &families.list).map(families::written).collect(),
        };
        format!("],{}", &json::line(&closing)[1..])
    }

    /// The labelled lines that more work can add to.
    fn fields(&self, is_last: bool) -> Vec<(&'static str, String)> {
        let shows_count = self.is_solvable() || matches!(self.request.pick, Pick::First(0));
        let count = self.count.as_ref().filter(|_| shows_count).map(Count::to_string);
        let stopped = self.stopped.clone().filter(|_| self.decision.verdict.is_ok());
        // A proof of the list comes last, and may do away with the caveat.
        let is_settled = is_last || !self.request.proves_list;
        let list = (is_last && self.request.proves_list && self.is_solvable()).then(|| match self.list_proof() {
            Some(claim) if self.problem.has_filters() => format!("checked for Problem, before the filters: {claim}"),
            Some(claim) => format!("checked: {claim}"),
            None if !self.problem.domain.is_integers() => "not proved: rational points have no proved order".into(),
            None if !self.request.pick.begins_with_the_least() => {
                "not proved: it does not begin with the least solution".into()
            }
            None if self.stopped.is_some() => "not proved".to_owned(),
            None => "not proved: no affordable proof shows that it misses nothing".to_owned(),
        });
        let caveat = self.decision.caveat().filter(|_| is_settled);
        let note = self.rational.as_ref().map(|point| {
            let [x, y] = self.problem.variables();
            shorten_numbers(
                &format!("It has rational solutions, such as ({x}, {y}) = {point}; --rational lists them."),
                60,
            )
        });
        let omits_some = self.problem.leaves_out_multiples()
            && (self.problem.has_filters() || self.count.as_ref().is_some_and(|own| *own != Count::Infinite));
        let note = note.or_else(|| {
            (omits_some && self.is_solvable())
                .then(|| "Only triples with no common factor are listed and counted.".to_owned())
        });
        let fields = [("List", list), ("Caveat", caveat), ("Note", note), ("Count", count), ("Stopped", stopped)];
        fields.into_iter().filter_map(|(label, value)| Some((label, value?))).collect()
    }

    /// What is proved of the list. A refutation proves the empty one.
    fn list_proof(&self) -> Option<String> {
        let certificate = self.decision.certificate.as_ref()?;
        list_claim(certificate).map(|claim| claim.to_string()).or_else(|| (!self.is_solvable()).then(String::new))
    }

    fn is_solvable(&self) -> bool {
        self.decision.verdict == Ok(Verdict::Solvable)
    }

    /// What the list rises by.
    fn order(&self) -> String {
        let usual = || if self.problem.domain.is_integers() { size(self.problem) } else { "none".to_owned() };
        self.request.order.clone().unwrap_or_else(usual)
    }

    /// Where the question has one variable, its own order may be the one that was meant.
    fn offer_of_an_order(&self) -> Option<String> {
        let name = self.problem.only_unknown().filter(|_| self.request.order.is_none() && self.listed > 0)?;
        let has_several = self.count.as_ref().is_none_or(|count| *count != Count::Finite(1.into()));
        let has_a_least = matches!(self.count, Some(Count::Finite(_))) || !self.has_listed_a_negative;
        (has_several && has_a_least).then(|| format!("  (--order {name} lists them by {name})"))
    }

    fn is_all(&self, listed: usize) -> bool {
        self.count == Some(Count::Finite(listed.into()))
    }

    fn text_page(&mut self, is_last: bool) -> String {
        let (mut page, request) = (Page::default(), self.request);
        if !self.has_begun() {
            page.subject(Subject::Problem(self.problem));
            self.decision
                .fields()
                .into_iter()
                .chain(self.fields(is_last))
                .for_each(|(label, value)| page.field(label, value));
            self.heading(is_last).into_iter().for_each(|heading| page.heading(heading));
        }
        let evaluated = request.eval.as_ref().map(|formula| formula.text.as_str());
        page.solutions(self.problem, evaluated, std::mem::take(&mut self.rows), request.modulus.as_ref());
        page.0
    }

    /// Above a list that goes on, it names the length that the list is to have.
    fn heading(&self, is_last: bool) -> Option<String> {
        let Some(PrintedSolution { place: first, .. }) = self.rows.first() else {
            let Pick::From { place, count: 1.. } = &self.request.pick else { return None };
            let is_past_the_end = self.is_solvable() && self.listed == 0 && self.stopped.is_none();
            return is_past_the_end.then(|| format!("There is no solution number {}.", grouped(place)));
        };
        if !self.problem.domain.is_integers() {
            return Some(self.heading_of_points(first, is_last));
        }
        let asked = match self.request.pick {
            Pick::First(count) | Pick::From { count, .. } | Pick::Last(count) => count,
            Pick::All => usize::MAX,
        };
        let is_downwards = matches!(self.request.pick, Pick::Last(_));
        let length = match &self.count {
            _ if is_last => self.listed,
            None => return Some(format!("Solutions from number {}, by {}", grouped(first), self.order())),
            Some(Count::Infinite) => asked,
            Some(Count::Finite(count)) => {
                let left: BigInt = if is_downwards { count.clone() } else { count + 1 - first };
                usize::try_from(left).map_or(asked, |left| left.min(asked))
            }
        };
        let solutions = counted(&length, "solution");
        let heading = match length {
            1 if self.is_all(1) => return Some("The only solution".to_owned()),
            1 if is_downwards => "The greatest solution".to_owned(),
            _ if is_downwards => format!("The last {solutions}, greatest first"),
            _ if self.is_all(length) => format!("All {solutions}"),
            1 if first.is_one() => "The least solution".to_owned(),
            _ if first.is_one() => format!("The first {solutions}"),
            1 => format!("Solution number {}", grouped(first)),
            _ => format!("{solutions} from number {}", grouped(first)),
        };
        Some(format!("{heading}, by {}", self.order()))
    }

    fn heading_of_points(&self, first: &BigInt, is_last: bool) -> String {
        let sign = representatives(self.problem);
        match self.listed {
            1 if is_last && self.is_all(1) => format!("The only solution{sign}"),
            listed if is_last && self.is_all(listed) => format!("All {listed} solutions{sign}"),
            _ if first.is_one() => format!("Small solutions{sign}, in no proved order"),
            _ => format!("Solutions from number {}{sign}, in no proved order", grouped(first)),
        }
    }

    fn close_text(self) -> String {
        let (mut page, request, all_listed) = (Page::default(), self.request, self.is_all(self.listed));
        self.offer_of_an_order().into_iter().for_each(|offer| page.line(offer));
        let mut late = self.fields(true);
        late.retain(|field| !self.opening.iter().flatten().any(|printed| printed == field));
        if !late.is_empty() {
            page.line("");
            late.into_iter().for_each(|(label, value)| page.field(label, value));
        }
        let general = self.general.filter(|general| !all_listed && !general.lines.is_empty());
        let is_worth_giving = |general: &General| general.complete || general.has_rules();
        if general.as_ref().is_some_and(|general| !is_worth_giving(general)) && matches!(request.pick, Pick::First(_)) {
            page.line("  … (--first or --all lists more)");
        }
        if let Some((sum, formula)) = self.sum.zip(request.sum.as_ref()) {
            let (over, noun) = if all_listed { ("all", "solution") } else { ("the", "listed solution") };
            page.heading(format!("The sum of {} over {over} {}", formula.text, counted(&self.listed, noun)));
            let residue = sum.residue.clone().zip(request.modulus.as_ref());
            page.line(format!("  {}", sum.into_text()));
            residue.inspect(|(residue, modulus)| page.line(format!("  ≡ {residue} (mod {modulus})")));
        }
        if let Some(general) = general.filter(is_worth_giving) {
            page.heading(if general.complete {
                "Every solution"
            } else {
                "Some families of solutions (--families lists more)"
            });
            page.general(&general, self.problem.variables());
        }
        page.0
    }
}

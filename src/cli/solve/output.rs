//! What `solve` prints.

use num_traits::One;

use super::findings::Findings;
use super::{Pick, Request};
use crate::api::Count;
use crate::certificate::{Subject, Verdict};
use crate::report::general::General;
use crate::report::text::{Page, Row};
use crate::report::typeset::{counted, grouped};
use crate::report::{family, json};

impl Findings {
    pub(super) fn into_json(self, request: &Request) -> String {
        let mut value = self.answer.to_json(0);
        let solution = |Row { place, values }| {
            let mut solution = json::solution(&self.answer.problem, values.into_iter().map(json::detailed));
            if matches!(request.pick, Pick::From { .. } | Pick::Last(_)) {
                solution["place"] = place.to_string().into();
            }
            solution
        };
        value["solutions"] = self.rows.into_iter().map(solution).collect();
        if request.sum.is_some() {
            value["sum"] = self.sum.map(json::detailed).into();
        }
        if let Some(modulus) = &request.modulus {
            value["modulus"] = modulus.to_string().into();
        }
        value["count"] = self.count.map(|count| count.to_string()).into();
        value["families_complete"] = self.families.as_ref().is_some_and(|families| families.complete).into();
        value["families"] = self.families.iter().flat_map(|families| &families.list).map(family::to_json).collect();
        format!("{value}\n")
    }

    pub(super) fn into_text(self, request: &Request) -> String {
        let (Findings { answer, places, rows, sum, count, general, .. }, mut page) = (self, Page::default());
        let solvable = answer.verdict == Ok(Verdict::Solvable);
        page.subject(Subject::Problem(&answer.problem));
        page.decision(&answer.verdict, answer.certificate.as_ref(), &answer.caveats());
        count
            .iter()
            .filter(|_| solvable || matches!(request.pick, Pick::First(0)))
            .for_each(|count| page.field("Count", count));
        answer.stopped.iter().filter(|_| answer.verdict.is_ok()).for_each(|stop| page.field("Stopped", stop));

        let all_listed = count == Some(Count::Finite(places.len().into()));
        if !rows.is_empty() {
            page.heading(heading(&request.pick, &rows, all_listed));
            let evaluated = request.eval.as_ref().map(|formula| formula.text.as_str());
            page.solutions(&answer.problem, evaluated, rows, request.modulus.as_ref());
        } else if let (Pick::From { place, count: 1.. }, true) =
            (&request.pick, solvable && places.is_empty() && answer.stopped.is_none())
        {
            page.heading(format!("There is no solution number {}.", grouped(place)));
        }
        let general = general.filter(|general| !all_listed && !general.lines.is_empty());
        let is_worth_giving = |general: &General| general.complete || general.has_rules();
        if general.as_ref().is_some_and(|general| !is_worth_giving(general)) && matches!(request.pick, Pick::First(_)) {
            page.line("  … (--first or --all lists more)");
        }
        if let Some((sum, formula)) = sum.zip(request.sum.as_ref()) {
            let over = if all_listed { "all" } else { "the" };
            page.heading(format!(
                "The sum of {} over {over} {}",
                formula.text,
                counted(&places.len(), if all_listed { "solution" } else { "listed solution" })
            ));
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
            page.general(&general, answer.problem.variables());
        }
        page.0
    }
}

fn heading(pick: &Pick, rows: &[Row], all_listed: bool) -> String {
    let (solutions, first) = (counted(&rows.len(), "solution"), &rows[0].place);
    match (pick, rows.len()) {
        (_, 1) if all_listed => "The only solution".to_owned(),
        (Pick::Last(_), 1) => "The greatest solution".to_owned(),
        (Pick::Last(_), _) => format!("The last {solutions}, greatest first"),
        _ if all_listed => format!("All {solutions}"),
        (_, 1) if first.is_one() => "The least solution".to_owned(),
        _ if first.is_one() => format!("The first {solutions}"),
        (_, 1) => format!("Solution number {}", grouped(first)),
        _ => format!("{solutions} from number {}", grouped(first)),
    }
}

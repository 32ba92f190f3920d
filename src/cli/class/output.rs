//! A class group as text, as JSON and as the cells of a table.

use num_bigint::BigInt;
use num_traits::{One, Signed};
use serde::Serialize;

use super::answer::{Answer, Unit};
use crate::api::class::FormClass;
use crate::cli::batch::written;
use crate::control::Undecided;
use crate::problem::Form;
use crate::report::json::{self, Decimal, Digits};
use crate::report::text::{ECHOED_DIGITS, Page};
use crate::report::typeset::{counted, shorten_numbers};
use crate::report::{classes, list_claim};

pub const COLUMNS: [&str; 14] = [
    "row",
    "discriminant",
    "conductor",
    "class_number",
    "structure",
    "generators",
    "narrow_class_number",
    "regulator",
    "unit_norm",
    "x",
    "y",
    "assumes_grh",
    "assumes_probable_primes",
    "note",
];
pub const RESIDUE_COLUMNS: [&str; 2] = ["x_residue", "y_residue"];

const UNAFFORDABLE: &str = "no proof that the unit is fundamental is affordable";

/// The number that names the order.
pub struct Given {
    pub number: BigInt,
    pub is_a_field: bool,
}

#[derive(Default, Serialize)]
pub struct Json<'a> {
    #[serde(skip_serializing_if = "Option::is_none")]
    field: Option<Decimal<'a>>,
    discriminant: Option<String>,
    conductor: Option<String>,
    class_number: Option<String>,
    structure: Option<Vec<String>>,
    generators: Option<Vec<[String; 3]>>,
    #[serde(flatten)]
    real: Option<Real<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    forms: Option<Vec<[Decimal<'a>; 3]>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cycles: Option<Vec<Vec<[Decimal<'a>; 3]>>>,
    proof: &'static str,
    assumes_grh: bool,
    assumes_probable_primes: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    stopped: Option<String>,
}

#[derive(Serialize)]
struct Real<'a> {
    narrow_class_number: String,
    regulator: Option<&'a str>,
    unit_norm: Option<i8>,
    unit: Option<Pair<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    modulus: Option<Decimal<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    unit_proof: Option<&'static str>,
}

#[derive(Serialize)]
struct Pair<'a> {
    x: Digits<'a>,
    y: Digits<'a>,
}

pub fn json<'a>(given: &'a Given, answer: &'a Result<Answer, Undecided>) -> Json<'a> {
    let field = given.is_a_field.then_some(Decimal(&given.number));
    let answer @ Answer { group, unit, .. } = match answer {
        Ok(answer) => answer,
        Err(stop) => {
            let (discriminant, stopped) =
                ((!given.is_a_field).then(|| given.number.to_string()), Some(stop.to_string()));
            return Json { field, discriminant, proof: "none", stopped, ..Json::default() };
        }
    };
    let (classes, forms) = (&group.classes, answer.forms.as_deref());
    let cycle = |class: &'a FormClass| Some(class.cycle.as_ref()?.iter().map(json::form).collect());
    Json {
        field,
        discriminant: Some(classes.order.discriminant().to_string()),
        conductor: Some(classes.conductor.to_string()),
        class_number: Some(classes.class_number().to_string()),
        structure: Some(classes.factors.iter().map(|factor| factor.order.to_string()).collect()),
        generators: Some(group.generators().iter().map(|form| form.coefficients().map(BigInt::to_string)).collect()),
        real: given.number.is_positive().then(|| Real {
            narrow_class_number: classes.narrow_class_number().to_string(),
            regulator: unit.as_ref().map(|unit| unit.regulator.as_str()),
            unit_norm: unit.as_ref().map(|unit| unit.norm),
            unit: unit
                .as_ref()
                .map(|Unit { coordinates: [x, y], .. }| Pair { x: json::detailed(x), y: json::detailed(y) }),
            modulus: answer.modulus.as_ref().map(Decimal),
            unit_proof: answer.wants_a_proof.then(|| json::proof(answer.certificate.is_some(), false)),
        }),
        forms: forms.map(|classes| classes.iter().map(|class| json::form(&class.form)).collect()),
        cycles: forms.and_then(|classes| classes.iter().map(cycle).collect()),
        proof: "none",
        assumes_grh: group.assumes_grh(),
        assumes_probable_primes: answer.has_probable_primes,
        stopped: answer.stopped.as_ref().map(ToString::to_string),
    }
}

/// Those of [`COLUMNS`] after the row's number, and then any residues and forms.
pub fn cells(given: &Given, answer: &Result<Answer, Undecided>, has_residues: bool, has_forms: bool) -> Vec<String> {
    let Json {
        discriminant,
        conductor,
        class_number,
        structure,
        real,
        assumes_grh,
        assumes_probable_primes,
        stopped,
        ..
    } = json(given, answer);
    let (answer, spaced) =
        (answer.as_ref().ok(), |forms: Vec<&Form>| forms.iter().map(ToString::to_string).collect::<Vec<_>>().join(" "));
    let unit = answer.and_then(|answer| answer.unit.as_ref());
    let [x, y] = [0, 1].map(|axis| unit.map(|unit| &unit.coordinates[axis]));
    let [x_value, y_value] =
        [x, y].map(|own| own.map(|own| own.digits.clone().unwrap_or_else(|| written(&own.number))));
    let mut cells = vec![
        discriminant,
        conductor,
        class_number,
        structure.map(|factors| format!("[{}]", factors.join(", "))),
        answer.map(|answer| spaced(answer.group.generators().iter().collect())),
        real.map(|real| real.narrow_class_number),
        unit.map(|unit| unit.regulator.clone()),
        unit.map(|unit| unit.norm.to_string()),
        x_value,
        y_value,
        Some(assumes_grh.to_string()),
        Some(assumes_probable_primes.to_string()),
        stopped
            .map(|stop| format!("undecided: {stop}"))
            .or(answer.filter(|answer| answer.lacks_its_proof()).map(|_| UNAFFORDABLE.to_owned())),
    ];
    cells.extend([x, y].into_iter().filter(|_| has_residues).map(|own| Some(own?.residue.as_ref()?.to_string())));
    cells.extend(has_forms.then(|| Some(spaced(answer?.forms.as_ref()?.iter().map(|class| &class.form).collect()))));
    cells.into_iter().map(Option::unwrap_or_default).collect()
}

pub fn text(given: &Given, answer: &Result<Answer, Undecided>) -> String {
    let mut page = Page::default();
    let answer @ Answer { group, .. } = match answer {
        Ok(answer) => answer,
        Err(stop) => {
            let number = shorten_numbers(&given.number.to_string(), ECHOED_DIGITS).replace('-', "−");
            page.wide_field(
                if given.is_a_field { "Field" } else { "Discriminant" },
                if given.is_a_field { format!("ℚ(√{number})") } else { format!("Δ = {number}") },
            );
            page.wide_field("Class number", format!("undecided: {stop}"));
            return page.0;
        }
    };
    classes::summary(&group.classes)
        .into_iter()
        .for_each(|(label, value)| page.wide_field(label, shorten_numbers(&value, ECHOED_DIGITS)));
    answer.unit.iter().for_each(|unit| page.wide_field("Regulator", &unit.regulator));
    page.wide_field("Proof", "none: a class number has no certificate");
    if let Some(claim) = answer.certificate.as_ref().and_then(list_claim) {
        page.wide_field(
            "",
            format!("checked: the unit is fundamental, as (x, y) is {claim} of x² − Δy² = ±4 with x, y > 0"),
        );
    } else if answer.lacks_its_proof() {
        page.wide_field("", UNAFFORDABLE);
    }
    group.caveat(answer.certificate.is_some()).into_iter().for_each(|caveat| page.wide_field("Caveat", caveat));
    answer.stopped.iter().for_each(|stop| page.wide_field("Stopped", stop));
    if !group.class_number().is_one() {
        page.heading(if group.classes.has_twins() {
            "Generators, where [a, b, c] and [−a, b, −c] are one class"
        } else {
            "Generators"
        });
        for (form, order) in group.generators().iter().zip(group.structure()) {
            page.line(format!("  {form}, of order {order}"));
        }
    }
    if let Some(Unit { norm, coordinates, .. }) = &answer.unit {
        page.heading(format!("The fundamental unit is (x + y√Δ)/2, of norm {}", norm.to_string().replace('-', "−")));
        coordinates
            .iter()
            .zip(["x", "y"])
            .for_each(|(own, name)| page.line(format!("  {name} = {}", own.clone().into_text())));
        let simplified = classes::unit(&group.classes, coordinates.each_ref().map(|own| &own.number));
        simplified.into_iter().for_each(|unit| page.line(format!("  that is, {unit}")));
        if let (Some(modulus), [Some(x), Some(y)]) =
            (&answer.modulus, coordinates.each_ref().map(|own| own.residue.as_ref()))
        {
            page.line(format!("  x ≡ {x}, y ≡ {y} (mod {modulus})"));
        }
    }
    answer.forms.iter().for_each(|classes| forms(classes, given.number.is_positive(), &mut page));
    page.0
}

fn forms(classes: &[FormClass], is_real: bool, page: &mut Page) {
    page.heading(match (is_real, classes[0].cycle.is_some()) {
        (false, _) => "The reduced form of each class".to_owned(),
        (true, true) => format!("The reduced forms, in {}", counted(&classes.len(), "cycle")),
        (true, false) => "A reduced form of each cycle, as those are too long to list".to_owned(),
    });
    let width = classes.len().to_string().len() + 2;
    for (FormClass { form, cycle }, place) in classes.iter().zip(1..) {
        let forms = cycle.as_deref().unwrap_or(std::slice::from_ref(form));
        let arrow = |at: usize| if at + 1 < forms.len() { " →" } else { "" };
        page.packed(
            &format!("{place:>width$} "),
            forms.iter().enumerate().map(|(at, form)| format!("{form}{}", arrow(at))),
        );
    }
}

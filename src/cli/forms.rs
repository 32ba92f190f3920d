//! `pellucid reduce` and `pellucid compose`.

use serde::Serialize;

use super::search::parse;
use super::steps::StepsFlag;
use super::{Complaint, Status, print};
use crate::api::class::Reduction;
use crate::certificate::Matrix;
use crate::problem::Form;
use crate::report::Number;
use crate::report::json::{self, Decimal, Digits};
use crate::report::text::Page;

const OF_REDUCE: &str = r#"Examples:
  pellucid reduce "[10, 34, 29]"
  pellucid reduce "x^2 - 79y^2" --steps

Exit status: 0, or 2 for bad input."#;

const OF_COMPOSE: &str = r#"Examples:
  pellucid compose "[2, 1, 5]" "[3, 3, 4]"
  pellucid compose "[3, 14, -10]" "[3, 14, -10]" --steps=latex > steps.tex

Exit status: 0, or 2 for bad input."#;

/// Reduce a quadratic form, and give the matrix that does it
#[derive(clap::Args)]
#[command(after_help = OF_REDUCE)]
pub struct Reduce {
    /// A form [a, b, c], which stands for ax² + bxy + cy²
    #[arg(allow_hyphen_values = true)]
    form: String,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    steps: StepsFlag,
}

/// Compose two primitive forms of one discriminant, and reduce the result
#[derive(clap::Args)]
#[command(after_help = OF_COMPOSE)]
pub struct Compose {
    /// A form [a, b, c], which stands for ax² + bxy + cy²
    #[arg(value_name = "FORM", allow_hyphen_values = true)]
    first: String,
    /// The other form
    #[arg(value_name = "FORM", allow_hyphen_values = true)]
    second: String,
    /// Print one line of JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    steps: StepsFlag,
}

#[derive(Serialize)]
struct Json<'a> {
    given: Vec<[Decimal<'a>; 3]>,
    discriminant: String,
    form: [Decimal<'a>; 3],
    #[serde(skip_serializing_if = "Option::is_none")]
    matrix: Option<Matrix<Digits<'a>>>,
}

pub fn reduce(arguments: &Reduce) -> Result<Status, Complaint> {
    let given: Form = parse(&arguments.form, str::parse)?;
    if let Some(format) = arguments.steps.steps {
        return format.print(Ok(given.reduction_steps()));
    }
    let Reduction { form, matrix } = given.reduce();
    answer(&[given], &form, Some(Number::of_matrix(&matrix)), arguments.json)
}

pub fn compose(arguments: &Compose) -> Result<Status, Complaint> {
    let given @ [first, second]: &[Form; 2] =
        &[parse(&arguments.first, str::parse)?, parse(&arguments.second, str::parse)?];
    match arguments.steps.steps {
        Some(format) => format.print(Ok(first.composition_steps(second)?)),
        None => answer(given, &first.compose(second)?, None, arguments.json),
    }
}

fn answer(given: &[Form], form: &Form, matrix: Option<Matrix<Number>>, is_json: bool) -> Result<Status, Complaint> {
    let mut page = Page::default();
    if is_json {
        page.0 = json::line(&Json {
            given: given.iter().map(json::form).collect(),
            discriminant: form.discriminant().to_string(),
            form: json::form(form),
            matrix: matrix.as_ref().map(|rows| rows.each_ref().map(|row| row.each_ref().map(json::number))),
        });
    } else {
        let given: Vec<_> = given.iter().map(Form::to_string).collect();
        page.field("Given", format!("{}, of discriminant {}", given.join(" ∘ "), form.discriminant()));
        page.field("Reduced", form);
        matrix.iter().for_each(|matrix| page.matrix(matrix));
    }
    print(&page.0).map(|()| Status::Success)
}

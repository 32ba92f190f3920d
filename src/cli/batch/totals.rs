//! The line that `--total` writes.

use num_bigint::BigInt;
use serde_json::json;

use super::columns::cell;
use super::output::Format;
use crate::api::survey::{Sum, Total};
use crate::arith::convert::to_gmp;
use crate::report::json::{self, Named};
use crate::report::{Detailed, Number};

/// `is_whole` says that the run was not interrupted.
pub fn line(total: &Total, format: Format, is_whole: bool) -> String {
    let Total { solvable, unsolvable, undecided, bad, count, sum, assumes_grh, assumes_probable_primes } = total;
    let counts = [
        ("rows", &total.rows()),
        ("solvable", solvable),
        ("unsolvable", unsolvable),
        ("undecided", undecided),
        ("bad", bad),
    ];
    let mut fields: Vec<_> = counts.map(|(name, count)| (name, json!(count.to_string()))).into();
    fields.extend(count.as_ref().map(|count| ("count", json!(count.to_string()))));
    if let Some(sum @ Sum { value, .. }) = sum {
        // Every digit is given, so that the totals of shards can be added.
        let (digits, residue) =
            (value.as_ref().map(|value| to_gmp(value).to_string()), sum.residue().map(BigInt::to_string));
        match (format, value.as_ref().zip(digits)) {
            (Format::Csv, whole) => {
                fields.push(("sum", json!(whole.map(|(_, digits)| digits).unwrap_or_default())));
                fields.extend(residue.map(|residue| ("sum_residue", json!(residue))));
            }
            (Format::Json, Some((value, digits))) => {
                let number = Number::written(value, digits.clone());
                fields.push((
                    "sum",
                    json!(json::detailed(&Detailed { number, digits: Some(digits), residue: sum.residue().cloned() })),
                ));
            }
            (Format::Json, None) => fields.push(("sum", json!({"value": null, "residue": residue}))),
        }
        fields.extend(sum.class.as_ref().map(|[_, modulus]| ("modulus", json!(modulus.to_string()))));
    }
    let is_complete = is_whole && total.is_complete();
    let lack = if is_complete { "" } else { " Rows that were bad, undecided or not reached add nothing to them." };
    fields.extend([
        ("complete", json!(is_complete)),
        ("proof", json!("none")),
        ("assumes_grh", json!(assumes_grh)),
        ("assumes_probable_primes", json!(assumes_probable_primes)),
        ("note", json!(format!("These totals are the solver's word.{lack}"))),
    ]);
    fields_line(fields, format)
}

/// One object, or a header and one row.
pub fn fields_line(fields: Vec<(&str, serde_json::Value)>, format: Format) -> String {
    if format == Format::Json {
        return json::line(&Named(fields));
    }
    let cells = fields.iter().map(|(_, value)| value.as_str().map_or_else(|| value.to_string(), cell));
    format!(
        "{}\n{}\n",
        fields.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(","),
        cells.collect::<Vec<_>>().join(",")
    )
}

//! The cells of a table that is written.

use num_bigint::BigInt;

use crate::api::survey::{Finding, Query};
use crate::report::{Detailed, Number};

/// A column that a table has only if its flags are given.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Column {
    Count,
    Eval,
    Sum,
    XResidue,
    YResidue,
    EvalResidue,
    SumResidue,
}

impl Column {
    pub fn all(Query { counts, eval, sum, modulus, .. }: &Query) -> Vec<Column> {
        let [eval, sum, residues] = [eval.is_some(), sum.is_some(), modulus.is_some()];
        let columns = [
            (Column::Count, *counts),
            (Column::Eval, eval),
            (Column::Sum, sum),
            (Column::XResidue, residues),
            (Column::YResidue, residues),
            (Column::EvalResidue, residues && eval),
            (Column::SumResidue, residues && sum),
        ];
        columns.into_iter().filter_map(|(column, is_asked)| is_asked.then_some(column)).collect()
    }

    pub fn name(self) -> &'static str {
        match self {
            Column::Count => "count",
            Column::Eval => "eval",
            Column::Sum => "sum",
            Column::XResidue => "x_residue",
            Column::YResidue => "y_residue",
            Column::EvalResidue => "eval_residue",
            Column::SumResidue => "sum_residue",
        }
    }

    pub fn cell(self, Finding { listing, .. }: &Finding) -> Option<String> {
        let residue = |value: &Detailed| value.residue.as_ref().map(BigInt::to_string);
        match self {
            Column::Count => listing.count.as_ref().map(ToString::to_string),
            Column::Eval => Some(written(&listing.details.first()?.last()?.number)),
            Column::Sum => Some(written(&listing.sum.as_ref()?.number)),
            Column::XResidue => residue(&listing.details.first()?[0]),
            Column::YResidue => residue(&listing.details.first()?[1]),
            Column::EvalResidue => residue(listing.details.first()?.last()?),
            Column::SumResidue => residue(listing.sum.as_ref()?),
        }
    }
}

pub fn written(number: &Number) -> String {
    let sign = if number.is_negative() { "-" } else { "" };
    number.text().map_or_else(|| format!("{sign}{}...{}", number.leading(), number.trailing()), str::to_owned)
}

/// A cell that no spreadsheet runs as a formula, even one that splits rows at semicolons.
pub fn cell(text: &str) -> String {
    let is_integer = |text: &str| text.strip_prefix('-').unwrap_or(text).bytes().all(|byte| byte.is_ascii_digit());
    let disarm = |part: &str| {
        let runs = part.starts_with(['=', '+', '-', '@', '\t', '\r']) && !is_integer(part);
        format!("{}{part}", if runs { "'" } else { "" })
    };
    let text = text.split(';').map(disarm).collect::<Vec<_>>().join(";");
    if text.contains([',', ';', '"', '\n', '\r']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}

#[cfg(test)]
mod tests {
    use super::cell;

    #[test]
    fn no_cell_runs_as_a_formula() {
        let cells = ["-12", "-x^2 = 1", "=1+1", "@a", "a;=1", "say \"a, b\""].map(cell);
        assert_eq!(cells, ["-12", "'-x^2 = 1", "'=1+1", "'@a", "\"a;'=1\"", "\"say \"\"a, b\"\"\""]);
    }
}

//! The flags that say which solutions are listed, and what is worked out from them.

use num_bigint::BigInt;

use super::search::parse;
use super::{Complaint, values};
use crate::api::{Pick, Quantity};

const LISTED_BY_DEFAULT: usize = 5;

#[derive(Clone, Debug, clap::Args)]
pub struct Picks {
    /// List this many solutions [default: 5, or 1 with --nth]
    #[arg(long, value_name = "N", value_parser = values::list_length)]
    pub first: Option<usize>,
    /// List from the K-th solution, counted from 1
    #[arg(long, value_name = "K", value_parser = values::place)]
    nth: Option<BigInt>,
    /// List the greatest N of finitely many solutions, greatest first
    #[arg(long, value_name = "N", value_parser = values::list_length, conflicts_with_all = ["first", "nth"])]
    last: Option<usize>,
    /// List all of finitely many solutions
    #[arg(long, conflicts_with_all = ["first", "nth", "last"])]
    all: bool,
    /// Give the number of solutions, which in text takes the place of the lists
    #[arg(long)]
    pub count: bool,
    /// Give the value of a polynomial at each listed solution
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    pub eval: Option<String>,
    /// Give the sum of a polynomial over the listed solutions; with --count, over all unless some are picked
    #[arg(long, value_name = "EXPR", allow_hyphen_values = true)]
    pub sum: Option<String>,
    /// Also give each listed solution and value modulo M
    #[arg(long = "mod", value_name = "M", value_parser = values::positive_integer)]
    pub modulus: Option<BigInt>,
}

impl Picks {
    /// The pick, and the flags to blame if there are too many solutions for it.
    ///
    /// `hides_list` names a flag under which no solution is printed. A sum is then over all, as it is beside their count.
    pub fn pick(&self, hides_list: Option<&'static str>) -> (Pick, String) {
        let (pick, flag) = match (&self.nth, self.last, self.first) {
            (Some(place), _, count) => (Pick::From { place: place.clone(), count: count.unwrap_or(1) }, "--nth"),
            (_, Some(count), _) => (Pick::Last(count), "--last"),
            (_, _, Some(count)) => (Pick::First(count), "--first"),
            _ if self.all => (Pick::All, "--all"),
            _ => match hides_list.or(self.count.then_some("--count")) {
                Some(flag) if self.sum.is_some() => return (Pick::All, format!("{flag} with --sum")),
                _ => (
                    Pick::First(if hides_list.is_some() && self.eval.is_none() { 0 } else { LISTED_BY_DEFAULT }),
                    "--first",
                ),
            },
        };
        (pick, flag.to_owned())
    }
}

/// Reads the expression of a flag, and does something with it. Either fault is underlined.
pub fn quantity<T>(
    flag: &str,
    text: Option<&String>,
    then: impl FnOnce(Quantity) -> crate::statement::Parsed<T>,
) -> Result<Option<T>, Complaint> {
    let value = text.map(|text| parse(text, |text| then(Quantity::read(text)?))).transpose();
    value.map_err(|Complaint(cause)| Complaint(format!("{flag}: {cause}")))
}

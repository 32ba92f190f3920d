//! Surveys as a library.

use num_bigint::BigInt;

use crate::api::survey::{Parameter, Survey, Total};
use crate::api::{Count, Options, Pick};
use crate::certificate::Verdict;
use crate::control::Cause;
use crate::handle::Handle;

#[test]
fn rows_come_lazily_and_a_stop_loses_none() {
    let survey = Survey::new("x^2 - Dy^2 = -1, D odd", [Parameter::range("D", 1, BigInt::from(10).pow(30))]).unwrap();
    let handle = Handle::default();
    let mut rows = survey.only(Verdict::Solvable).rows(&Options::default().handle(&handle));
    let numbers: Vec<_> = rows.by_ref().take(3).map(|row| row.unwrap().number()).collect();
    assert_eq!((numbers, handle.progress().done), (vec![1, 5, 13], 12));
    handle.cancel();
    assert_eq!(rows.next().unwrap().unwrap_err().cause(), &Cause::Cancelled);
    assert!(rows.next().is_none());
    rows.resume(&Handle::default());
    assert_eq!(rows.next().unwrap().unwrap().parameters(), [17.into()]);
}

#[test]
fn the_totals_of_shards_add_up_to_those_of_the_rows() {
    let parameters = [Parameter::list("a", [1, 2, 0]), Parameter::range("n", -3, 40).then(100, 90, -5)];
    let survey =
        Survey::new("x^2 + y^2/a = n, x >= 0", parameters).unwrap().pick(Pick::All).count().sum("x + n").unwrap();
    let (options, mut added) = (&Options::default(), Total::default());
    (1..=3).for_each(|index| added += survey.clone().shard(index, 3).unwrap().total(options).unwrap());
    assert_eq!(added, survey.total(options).unwrap());

    let rows: Vec<_> = survey.rows(options).map(Result::unwrap).collect();
    let count: usize = rows.iter().map(|row| row.solutions().len()).sum();
    let sum: BigInt = rows.iter().filter_map(|row| row.sum()?.value.clone()).sum();
    assert_eq!((added.rows(), added.bad, added.is_complete()), (141, 47, false));
    assert_eq!((added.count, added.sum.unwrap().value), (Some(Count::Finite(count.into())), Some(sum)));
}

#[test]
fn records_tell_long_values_apart_that_begin_alike() {
    let survey = Survey::new("x^2 - 2y^2 = 1, x > 0, y > 0, x > k - 9", [Parameter::list("k", [2, 1, 2, 3])]).unwrap();
    let survey = survey.pick(Pick::From { place: 20_000.into(), count: 1 }).records("x + k").unwrap();
    assert!(survey.rows(&Options::default()).map(|row| row.unwrap().number()).eq([1, 4]));
}

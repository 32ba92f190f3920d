//! One long formula taken apart in every arithmetic, so that a single entry or product can be followed through them all.

use num_bigint::BigInt;

use super::{Chain, Stage};
use crate::certificate::Matrix;
use crate::check::{Arithmetic, Ball, Formula, Product};
use crate::trace::{Entry, Loss, Recorder, Working};

pub struct Workings {
    pub exact: Option<Vec<Entry<BigInt>>>,
    /// Modulo M, and then modulo each watch.
    pub modular: Vec<(BigInt, Vec<Entry<BigInt>>)>,
    pub floating: Vec<Entry<Ball>>,
    precision: u64,
    composes: bool,
}

/// A number within a formula.
#[derive(Clone, Copy)]
pub struct Address {
    pub product: Product,
    pub position: [usize; 2],
    pub depth: Depth,
    /// Of the arithmetic in which the address was taken. Those that cannot divide end a composition another way.
    pub divides: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Depth {
    Entry,
    Product(usize),
    /// The sum up to this product.
    Sum(usize),
}

/// One number in each arithmetic that computes it.
#[derive(Clone, Debug)]
pub struct Evaluated {
    pub name: String,
    pub exact: Option<BigInt>,
    /// Each modulus with its residue.
    pub residues: Vec<[BigInt; 2]>,
    pub floating: Option<(Ball, Loss)>,
}

impl Workings {
    pub fn new(chain: &Chain, stage: Stage) -> Self {
        let is_short = match stage {
            Stage::Formula(index) => chain.exact.matrix(index).is_some(),
            Stage::Solution => chain.exact.scaled.is_some(),
        };
        let runs = std::iter::once(&*chain.modular).chain(chain.watches.iter().map(|watch| &watch.run));
        Workings {
            exact: is_short.then(|| entries(chain, stage, &chain.exact.arithmetic, &chain.exact.matrices)),
            modular: runs
                .map(|run| (run.arithmetic.0.clone(), entries(chain, stage, &run.arithmetic, &run.matrices)))
                .collect(),
            floating: entries(chain, stage, &chain.floating.arithmetic, &chain.floating.matrices),
            precision: chain.precision(),
            composes: matches!(stage, Stage::Formula(index) if matches!(chain.program.formulas[index], Formula::Compose { .. })),
        }
    }

    pub fn evaluated(&self, name: String, address: Address) -> Evaluated {
        let integer =
            |entries, divides| self.find(entries, divides, address).map(|entry| at(entry, address.depth)).cloned();
        Evaluated {
            name,
            exact: self.exact.as_deref().and_then(|entries| integer(entries, true)),
            residues: self
                .modular
                .iter()
                .filter_map(|(modulus, entries)| Some([modulus.clone(), integer(entries, false)?]))
                .collect(),
            floating: self
                .find(&self.floating, true, address)
                .map(|entry| (at(entry, address.depth).clone(), self.loss(entry, address.depth))),
        }
    }

    fn find<'a, V>(&self, entries: &'a [Entry<V>], divides: bool, address: Address) -> Option<&'a Entry<V>> {
        let product = match address.product {
            product if !self.composes || divides == address.divides => product,
            Product::Divided => Product::Solved,
            Product::Solved if divides && address.depth == Depth::Entry => Product::Divided,
            Product::Solved => return None,
            product => product,
        };
        entries.iter().find(|entry| (entry.name, entry.position) == (product, address.position))
    }

    fn loss(&self, entry: &Entry<Ball>, depth: Depth) -> Loss {
        let (inputs, terms): (Vec<_>, Vec<_>) = match (&entry.working, depth) {
            (Working::Quotient { dividend, .. }, _) => (vec![dividend], Vec::new()),
            (Working::Sum(terms), Depth::Product(index)) => (terms[index].factors.iter().collect(), Vec::new()),
            (Working::Sum(terms), Depth::Sum(index)) => {
                let both = vec![&terms[index.saturating_sub(1)].sum, &terms[index].product];
                (both.clone(), both)
            }
            (Working::Sum(terms), Depth::Entry) => (
                terms.iter().flat_map(|term| &term.factors).collect(),
                terms.iter().map(|term| &term.product).collect(),
            ),
        };
        Loss::of_entry(&inputs, &terms, at(entry, depth), self.precision)
    }
}

fn at<V>(entry: &Entry<V>, depth: Depth) -> &V {
    match (&entry.working, depth) {
        (Working::Sum(terms), Depth::Product(index)) => &terms[index].product,
        (Working::Sum(terms), Depth::Sum(index)) => &terms[index].sum,
        _ => &entry.value,
    }
}

fn entries<A: Arithmetic>(
    chain: &Chain,
    stage: Stage,
    arithmetic: &A,
    earlier: &[Matrix<A::Value>],
) -> Vec<Entry<A::Value>> {
    let (recorder, program) = (Recorder::new(arithmetic), &chain.program);
    match (stage, &chain.ending) {
        (Stage::Formula(index), _) => drop(program.value(&recorder, &program.formulas[index], earlier)),
        (Stage::Solution, Some(ending)) => drop(program.scaled_solution(&recorder, ending, earlier)),
        (Stage::Solution, None) => {}
    }
    recorder.into_entries()
}

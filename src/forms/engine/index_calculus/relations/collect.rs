//! Collecting relations on several threads, with a result that does not depend on their timing.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::family::Family;
use super::leading::Leading;
use super::relation::{Power, Relation};
use super::sieve::Sieve;
use crate::control::{Control, Stage, Undecided};
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::parallel::on_threads;
use crate::forms::engine::index_calculus::{Map, Set};

/// Below this many primes a second thread costs more than it saves.
const THREADED_PRIMES: usize = 100;
/// Families in a row that may bring no new relation, before the factor base is given up.
const MOST_BARREN_FAMILIES: usize = 300;

/// Families are numbered as they are handed out, and taken in by number until there are enough relations.
pub struct Collector<'a> {
    base: &'a FactorBase,
    leading: Leading,
    issued: Set<Vec<u32>>,
    /// How often a leading coefficient came up twice.
    repeats: usize,
    next_out: usize,
    next_in: usize,
    waiting: BTreeMap<usize, Harvest>,
    barren: usize,
    polynomials: usize,
    relations: Vec<Relation>,
    /// The low bits of each u, against duplicates.
    seen: Set<u64>,
    graph: Graph,
    bytes: usize,
}

/// What one family gave.
#[derive(Default)]
struct Harvest {
    relations: Vec<Relation>,
    polynomials: usize,
}

impl<'a> Collector<'a> {
    pub fn new(base: &'a FactorBase) -> Self {
        let ramified = base.primes.iter().zip(&base.roots).filter(|&(_, &root)| root == 0);
        Collector {
            base,
            leading: Leading::new(base, |_| true),
            issued: Set::default(),
            repeats: 0,
            next_out: 0,
            next_in: 0,
            waiting: BTreeMap::new(),
            barren: 0,
            polynomials: 0,
            relations: ramified.map(|(&p, _)| Relation::ramified(p)).collect(),
            seen: Set::default(),
            graph: Graph::default(),
            bytes: 0,
        }
    }

    pub fn relations(&self) -> &[Relation] {
        &self.relations
    }

    /// The memory that the relations take.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    pub fn polynomials_per_relation(&self) -> usize {
        self.polynomials.div_ceil(self.graph.cycles.max(1))
    }

    /// Sieves until the large primes can be eliminated to leave `needed` relations. False if the supply dries up.
    pub fn collect(&mut self, needed: usize, control: &Control) -> Result<bool, Undecided> {
        let base = self.base;
        let threads = if base.len() < THREADED_PRIMES { 1 } else { control.threads() };
        let shared = Mutex::new(&mut *self);
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        on_threads(threads, || {
            let mut sieve = Sieve::default();
            loop {
                let mut collector = lock();
                collector.take_in(needed, control)?;
                if collector.is_finished(needed) {
                    return Ok(());
                }
                let (number, factors) = (collector.next_out, collector.fresh_leading());
                collector.next_out += 1;
                drop(collector);
                let harvest = harvest(&factors, base, &mut sieve, control)?;
                lock().waiting.insert(number, harvest);
            }
        })?;
        Ok(self.graph.cycles >= needed)
    }

    fn is_finished(&self, needed: usize) -> bool {
        self.graph.cycles >= needed || self.barren > MOST_BARREN_FAMILIES
    }

    /// A small discriminant has few leading coefficients of the best size, so repeats push the choice outwards.
    fn fresh_leading(&mut self) -> Vec<u32> {
        let mut factors = Vec::new();
        for _ in 0..MOST_BARREN_FAMILIES {
            let growth = (self.repeats as f64 / 32.0).min(20.0).exp2();
            factors = self
                .leading
                .near(self.base.ideal_leading(self.base.parameters.length).max(3.0) * growth, self.repeats / 2);
            if self.issued.insert(factors.clone()) {
                break;
            }
            self.repeats += 1;
        }
        factors
    }

    fn take_in(&mut self, needed: usize, control: &Control) -> Result<(), Undecided> {
        while !self.is_finished(needed) {
            let Some(harvest) = self.waiting.remove(&self.next_in) else { break };
            self.next_in += 1;
            self.barren += 1;
            self.polynomials += harvest.polynomials;
            for relation in harvest.relations.into_iter().map(Relation::normalized) {
                if self.seen.insert(relation.u.to_u64_wrapping()) {
                    let mut large = relation.factors.iter().map(|f| f.prime).filter(|&p| p > self.base.last());
                    self.graph.join(large.next().unwrap_or(1), large.next().unwrap_or(1));
                    // The constant stands for the integer, the tables' entries and the large prime's logarithm.
                    self.bytes += 200 + relation.factors.capacity() * size_of::<Power>();
                    self.relations.push(relation);
                    self.barren = 0;
                }
            }
        }
        control.reserve(self.bytes, 1)?;
        control.report(Stage::Relations, self.graph.cycles.min(needed) as u64, Some(needed as u64))
    }
}

fn harvest(factors: &[u32], base: &FactorBase, sieve: &mut Sieve, control: &Control) -> Result<Harvest, Undecided> {
    let mut family = Family::new(factors, base);
    let mut harvest = Harvest::default();
    loop {
        control.poll()?;
        harvest.relations.extend(sieve.run(&family.polynomial, base));
        harvest.polynomials += 1;
        if !family.advance() {
            break;
        }
    }
    for relation in &mut harvest.relations {
        factors.iter().for_each(|&q| relation.include(q));
    }
    Ok(harvest)
}

/// The large primes and 1, joined by the relations that hold them. Each cycle is a relation without large primes.
#[derive(Default)]
struct Graph {
    /// A union-find forest, without its roots.
    parents: Map<u32, u32>,
    cycles: usize,
}

impl Graph {
    fn root(&mut self, mut vertex: u32) -> u32 {
        while let Some(&parent) = self.parents.get(&vertex) {
            let Some(&grandparent) = self.parents.get(&parent) else { return parent };
            self.parents.insert(vertex, grandparent);
            vertex = grandparent;
        }
        vertex
    }

    fn join(&mut self, first: u32, second: u32) {
        let (first, second) = (self.root(first), self.root(second));
        if first == second {
            self.cycles += 1;
        } else {
            self.parents.insert(first.max(second), first.min(second));
        }
    }
}

//! Collecting relations on several threads, with a result that does not depend on their timing.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use super::family::Family;
use super::graph::Graph;
use super::leading::Leading;
use super::relation::{Harvest, Power, Relation};
use super::sieve::Sieve;
use crate::control::{Control, Pace, Progress, Stage, Undecided};
use crate::forms::engine::index_calculus::Set;
use crate::forms::engine::index_calculus::base::factor_base::FactorBase;
use crate::forms::engine::index_calculus::parallel::on_threads;
use crate::forms::engine::index_calculus::saved::{Folder, Reader, Writer};
use crate::work::Shard;

/// Below this many primes a second thread costs more than it saves.
const THREADED_PRIMES: usize = 700;
/// Families in a row that may bring no new relation, before the factor base is given up.
const MOST_BARREN_FAMILIES: usize = 300;

/// Families are numbered as they are handed out, and taken in by number until there are enough relations. Those that a
/// folder has saved come first, and are not sieved again.
pub struct Collector<'a> {
    base: &'a FactorBase,
    saved: Option<(Reader<'a>, Writer<'a>)>,
    shard: Option<Shard>,
    leading: Leading,
    drawn: Set<Vec<u32>>,
    /// How often a leading coefficient came up twice.
    repeats: usize,
    /// The leading coefficients of the saved families.
    known: Set<Vec<u32>>,
    next_out: usize,
    next_in: usize,
    waiting: BTreeMap<usize, Harvest>,
    barren: usize,
    polynomials: usize,
    relations: Vec<Relation>,
    /// Those with no large prime.
    full: usize,
    /// The low bits of each u, against duplicates.
    seen: Set<u64>,
    graph: Graph,
    bytes: usize,
}

impl<'a> Collector<'a> {
    pub fn new(base: &'a FactorBase, folder: Option<&'a Folder>) -> Self {
        let ramified = base.primes.iter().zip(&base.roots).filter(|&(_, &root)| root == 0);
        Collector {
            base,
            saved: folder.map(|folder| (Reader::new(folder), Writer::new(folder))),
            shard: folder.and_then(|folder| folder.work.shard),
            leading: Leading::new(base, |_| true),
            drawn: Set::default(),
            repeats: 0,
            known: Set::default(),
            next_out: 0,
            next_in: 0,
            waiting: BTreeMap::new(),
            barren: 0,
            polynomials: 0,
            relations: ramified.map(|(&p, _)| Relation::ramified(p)).collect(),
            full: 0,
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
        self.polynomials.div_ceil(self.graph.cycles.max(1)).max(1)
    }

    /// Goes on until the large primes can be eliminated to leave `needed` relations, or a shard has its share of the work.
    /// False if the supply dries up.
    pub fn collect(&mut self, needed: usize, control: &Control) -> Result<bool, Undecided> {
        let base = self.base;
        while self.part_done(needed) < 1.0
            && let Some((reader, _)) = &mut self.saved
            && let Some(harvest) = reader.next(base, control)?
        {
            self.known.insert(harvest.leading.clone());
            self.add(harvest, control)?;
            control.tell(self.progress(Stage::Reading, needed))?;
        }
        let (threads, pace) =
            (if base.len() < THREADED_PRIMES { 1 } else { control.threads() }, Pace::from(self.part_done(needed)));
        let shared = Mutex::new(&mut *self);
        let lock = || shared.lock().unwrap_or_else(PoisonError::into_inner);
        on_threads(threads, || {
            let mut sieve = Sieve::default();
            loop {
                let mut collector = lock();
                collector.take_in(needed, control)?;
                control.tell(Progress {
                    left: pace.left(collector.part_done(needed)),
                    ..collector.progress(Stage::Relations, needed)
                })?;
                if collector.is_finished(needed) {
                    return Ok(());
                }
                let (number, factors) = (collector.next_out, collector.next_leading());
                collector.next_out += 1;
                drop(collector);
                let harvest = harvest(factors, base, &mut sieve, control)?;
                lock().waiting.insert(number, harvest);
            }
        })?;
        Ok(self.part_done(needed) >= 1.0)
    }

    /// The relations with no large prime that this run is expected to end with. They come at a steady rate, and a shard
    /// cannot count on the others.
    fn expected_full(&self, needed: usize) -> usize {
        (needed as f64 * self.base.parameters.full_share / self.shard.map_or(1.0, |shard| shard.count as f64)).ceil()
            as usize
    }

    /// By time. It reaches 1 exactly when there are enough.
    fn part_done(&self, needed: usize) -> f64 {
        let steady = self.full as f64 / self.expected_full(needed) as f64;
        if self.shard.is_some() { steady } else { steady.min(0.98).max(self.graph.cycles as f64 / needed as f64) }
    }

    fn progress(&self, stage: Stage, needed: usize) -> Progress {
        let (done, total) =
            if self.shard.is_some() { (self.full, self.expected_full(needed)) } else { (self.graph.cycles, needed) };
        Progress { stage, done: done.min(total) as u64, total: Some(total as u64), left: None }
    }

    fn is_finished(&self, needed: usize) -> bool {
        self.part_done(needed) >= 1.0 || self.barren > MOST_BARREN_FAMILIES
    }

    /// The next that is this shard's, and that has not been sieved. A small discriminant has few leading coefficients of
    /// the best size, so repeats push the choice outwards.
    fn next_leading(&mut self) -> Vec<u32> {
        let (ideal, most_repeats) =
            (self.base.ideal_leading(self.base.parameters.length).max(3.0), self.repeats + MOST_BARREN_FAMILIES);
        loop {
            let growth = (self.repeats as f64 / 32.0).min(20.0).exp2();
            let (factors, before) = (self.leading.near(ideal * growth, self.repeats / 2), self.drawn.len() as u64);
            let is_new = self.drawn.insert(factors.clone());
            self.repeats += usize::from(!is_new);
            let is_due = is_new && self.shard.is_none_or(|shard| shard.has(before)) && !self.known.contains(&factors);
            if is_due || self.repeats >= most_repeats {
                return factors;
            }
        }
    }

    fn take_in(&mut self, needed: usize, control: &Control) -> Result<(), Undecided> {
        while !self.is_finished(needed)
            && let Some(harvest) = self.waiting.remove(&self.next_in)
        {
            self.next_in += 1;
            self.barren += 1;
            if let Some((_, writer)) = &mut self.saved {
                writer.add(&harvest, control)?;
            }
            self.add(harvest, control)?;
        }
        Ok(())
    }

    fn add(&mut self, harvest: Harvest, control: &Control) -> Result<(), Undecided> {
        self.polynomials += Family::size(harvest.leading.len());
        for relation in harvest.relations.into_iter().map(Relation::normalized) {
            if self.seen.insert(relation.u.to_u64_wrapping()) {
                let [first, second] = [0, 1].map(|place| relation.large_primes(self.base).nth(place).unwrap_or(1));
                self.graph.join(first, second);
                self.full += usize::from(first == 1);
                // The constant stands for the integer, the tables' entries and the large prime's logarithm.
                self.bytes += 200 + relation.factors.capacity() * size_of::<Power>();
                self.relations.push(relation);
                self.barren = 0;
            }
        }
        control.reserve(self.bytes, 1)
    }
}

fn harvest(leading: Vec<u32>, base: &FactorBase, sieve: &mut Sieve, control: &Control) -> Result<Harvest, Undecided> {
    let (mut family, mut relations) = (Family::new(&leading, base), Vec::new());
    loop {
        control.poll()?;
        relations.extend(sieve.run(&family.polynomial, base));
        if !family.advance() {
            break;
        }
    }
    for relation in &mut relations {
        relation.factors.reserve_exact(leading.len());
        leading.iter().for_each(|&q| relation.include(q));
    }
    Ok(Harvest { leading, relations })
}

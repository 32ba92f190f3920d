//! Counting the relations that the large primes leave.

use crate::forms::engine::index_calculus::Map;

/// The large primes and 1, joined by the relations that hold them. Each cycle is a relation without large primes.
#[derive(Default)]
pub struct Graph {
    /// A union-find forest, without its roots.
    parents: Map<u32, u32>,
    pub cycles: usize,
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

    pub fn join(&mut self, first: u32, second: u32) {
        let (first, second) = (self.root(first), self.root(second));
        if first == second {
            self.cycles += 1;
        } else {
            self.parents.insert(first.max(second), first.min(second));
        }
    }
}

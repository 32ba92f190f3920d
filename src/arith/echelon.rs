//! The Hermite form of a lattice that contains dℤⁿ, one coordinate at a time.

use rug::{Complete, Integer};

/// The lattice's vectors that vanish in all the coordinates passed so far.
pub struct Echelon<'a> {
    generators: Vec<Vec<Integer>>,
    modulus: &'a Integer,
    length: usize,
    coordinate: usize,
}

impl<'a> Echelon<'a> {
    pub fn new(generators: Vec<Vec<Integer>>, modulus: &'a Integer) -> Self {
        Echelon { length: generators.first().map_or(0, Vec::len), generators, modulus, coordinate: 0 }
    }

    /// The vector whose next coordinate is the least positive one, which divides d. It starts at that coordinate.
    pub fn next_pivot(&mut self) -> Vec<Integer> {
        let mut pivot = vec![Integer::new(); self.length - self.coordinate];
        pivot[0].clone_from(self.modulus);
        for generator in &mut self.generators {
            let (head, tail) = (&generator[self.coordinate] % self.modulus, self.coordinate + 1);
            let (head, tail) = (head.complete(), &mut generator[tail..]);
            if head.is_zero() {
                continue;
            }
            if head.is_divisible(&pivot[0]) {
                let quotient = head.div_exact(&pivot[0]);
                for (entry, above) in tail.iter_mut().zip(&pivot[1..]) {
                    *entry -= &quotient * above;
                    *entry %= self.modulus;
                }
                continue;
            }
            let (gcd, x, y) = pivot[0].extended_gcd_ref(&head).complete();
            let (keep, take) = (pivot[0].div_exact_ref(&gcd).complete(), head.div_exact(&gcd));
            for (entry, above) in tail.iter_mut().zip(&mut pivot[1..]) {
                let combined = ((&x * &*above).complete() + &y * &*entry) % self.modulus;
                *entry *= &keep;
                *entry -= &take * &*above;
                *entry %= self.modulus;
                *above = combined;
            }
            pivot[0] = gcd;
        }
        self.coordinate += 1;
        pivot
    }
}

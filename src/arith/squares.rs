//! The places at which a quadratic may be a perfect square, sieved 64 at a time.
//!
//! Source: M. Stoll, *Documentation for the ratpoints program* (2008).

use super::quadratic::Quadratic;

/// Each rules out about half of the places, or more.
const MODULI: [usize; 20] = [64, 63, 65, 11, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71, 73, 79];

pub struct SquareSieve {
    /// For each modulus and each first place below it, a bit for each of 64 places: whether it gives a square.
    masks: Vec<Vec<u64>>,
    /// The share of the places that pass.
    pub density: f64,
}

impl SquareSieve {
    pub fn new(polynomial: &Quadratic) -> Self {
        let (mut masks, mut density) = (Vec::new(), 1.0);
        for modulus in MODULI {
            let squares = (0..modulus).fold(0u128, |squares, root| squares | 1 << (root * root % modulus));
            let [a, b, c] = [&polynomial.a, &polynomial.b, &polynomial.c].map(|n| n.mod_u(modulus as u32) as usize);
            let passes = |t: usize| (squares >> (((a * t + b) * t + c) % modulus)) as u64 & 1;
            let first = (0..64).fold(0, |mask, t| mask | passes(t) << t);
            let following = (64..).scan(first, |mask, t| Some(std::mem::replace(mask, *mask >> 1 | passes(t) << 63)));
            masks.push(following.take(modulus).collect());
            density *= (0..modulus).map(passes).sum::<u64>() as f64 / modulus as f64;
        }
        SquareSieve { masks, density }
    }

    /// The places from 0 on, in blocks of 64, with a bit set for each that passes.
    pub fn blocks(&self) -> impl Iterator<Item = u64> {
        let mut places = [0; MODULI.len()];
        std::iter::repeat_with(move || {
            let mut passed = u64::MAX;
            for ((place, masks), modulus) in places.iter_mut().zip(&self.masks).zip(MODULI) {
                passed &= masks[*place];
                *place = (*place + 64) % modulus;
            }
            passed
        })
    }
}

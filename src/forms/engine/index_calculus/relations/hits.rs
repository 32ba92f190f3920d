//! The primes beyond the length of the sieve. Most of their roots miss it, so those that hit are picked out as the roots move.

use crate::forms::engine::index_calculus::parallel::vectorized;

/// Primes that share one weight.
const STRETCH: usize = 512;
/// Positions that are written at once.
const LANES: usize = 8;
/// Primes that are read before any position is written, since a load may have to wait for the address of each earlier store.
const BATCH: usize = 4 * LANES;

type Positions = [u16; 2 * STRETCH + LANES];

/// What the roots of some primes gain, or lose if they go `back`.
#[derive(Clone, Copy)]
pub struct Shift<'a> {
    pub primes: &'a [u32],
    pub steps: &'a [u32],
    pub back: bool,
}

/// The roots that lie within the sieve.
#[derive(Default)]
pub struct Hits {
    positions: Vec<u16>,
    /// How many each stretch has.
    counts: Vec<usize>,
}

impl Shift<'_> {
    pub fn part(self, range: std::ops::Range<usize>) -> Self {
        Shift { primes: &self.primes[range.clone()], steps: &self.steps[range], back: self.back }
    }

    #[inline(always)]
    pub fn apply(self, [firsts, seconds]: [&mut [u32]; 2]) {
        for ((first, second), (&step, &p)) in firsts.iter_mut().zip(seconds).zip(self.steps.iter().zip(self.primes)) {
            let step = if self.back { p - step } else { step };
            let moved = |root: u32| (root + step).min((root + step).wrapping_sub(p));
            (*first, *second) = (moved(*first), moved(*second));
        }
    }
}

impl Hits {
    /// Moves the roots, and keeps those that are then below `length`.
    pub fn follow(&mut self, [firsts, seconds]: [&mut [u32]; 2], shift: Shift, length: u16) {
        self.positions.resize(2 * firsts.len().next_multiple_of(STRETCH) + LANES, 0);
        self.counts.clear();
        let mut room = &mut self.positions[..];
        for (start, (firsts, seconds)) in
            (0..).step_by(STRETCH).zip(firsts.chunks_mut(STRETCH).zip(seconds.chunks_mut(STRETCH)))
        {
            let shift = shift.part(start..start + firsts.len());
            let count = room.first_chunk_mut().map_or(0, |positions| pick([firsts, seconds], shift, length, positions));
            self.counts.push(count);
            room = &mut room[count..];
        }
    }

    pub fn add_weights(&self, weights: &[u8], bytes: &mut [u8; 1 << 16]) {
        let mut rest = &self.positions[..];
        for (weights, &count) in weights.chunks(STRETCH).zip(&self.counts) {
            let weight = weights[weights.len() / 2];
            for &position in &rest[..count] {
                bytes[usize::from(position)] = bytes[usize::from(position)].wrapping_add(weight);
            }
            rest = &rest[count..];
        }
    }
}

/// Visits the places of the primes that have a root at `position`.
pub fn at([firsts, seconds]: [&[u32]; 2], position: u32, mut visit: impl FnMut(usize)) {
    const CHUNK: usize = 128;
    let is_here = |(&first, &second): (&u32, &u32)| (first == position) | (second == position);
    vectorized(
        #[inline(always)]
        || {
            for (chunk, (firsts, seconds)) in firsts.chunks(CHUNK).zip(seconds.chunks(CHUNK)).enumerate() {
                let pairs = || firsts.iter().zip(seconds);
                if pairs().fold(0, |any, pair| any | u32::from(is_here(pair))) != 0 {
                    pairs().enumerate().filter(|&(_, pair)| is_here(pair)).for_each(|(i, _)| visit(chunk * CHUNK + i));
                }
            }
        },
    );
}

/// Moves the roots, writes those that are below `length`, and counts them.
fn pick(roots: [&mut [u32]; 2], shift: Shift, length: u16, positions: &mut Positions) -> usize {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor has the two features that the function requires.
        #[allow(unsafe_code)]
        return unsafe { pick_by_vectors(roots, shift, length, positions) };
    }
    pick_singly(roots, shift, length, positions)
}

fn pick_singly([firsts, seconds]: [&mut [u32]; 2], shift: Shift, length: u16, positions: &mut [u16]) -> usize {
    shift.apply([firsts, seconds]);
    firsts.iter().chain(&*seconds).fold(0, |count, &root| {
        positions[count] = root as u16;
        count + usize::from(root < u32::from(length))
    })
}

/// The compiler finds no vector code for this loop. Written out, it saves a third of the sieve's time at 90 digits.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,popcnt")]
fn pick_by_vectors(roots: [&mut [u32]; 2], shift: Shift, length: u16, positions: &mut Positions) -> usize {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    /// For each set of lanes, the bytes of its members in order.
    static MEMBERS: [[[u8; 2]; LANES]; 1 << LANES] = {
        let (mut table, mut set) = ([[[0; 2]; LANES]; 1 << LANES], 0);
        while set < table.len() {
            let (mut rest, mut count) = (set, 0);
            while rest != 0 {
                let lane = rest.trailing_zeros() as u8;
                table[set][count] = [2 * lane, 2 * lane + 1];
                (rest, count) = (rest & (rest - 1), count + 1);
            }
            set += 1;
        }
        table
    };
    let [(firsts, last_firsts), (seconds, last_seconds)] = roots.map(|roots| roots.as_chunks_mut::<BATCH>());
    let (greatest, mut count, whole) = (_mm256_set1_epi16((length - 1) as i16), 0, firsts.len() * BATCH);
    let [primes, steps] = [shift.primes, shift.steps].map(|column| column.as_chunks::<BATCH>().0);
    for ((firsts, seconds), (primes, steps)) in firsts.iter_mut().zip(seconds).zip(primes.iter().zip(steps)) {
        let [mut first, mut second, primes, steps] =
            [*firsts, *seconds, *primes, *steps].map(cast::<_, [__m256i; BATCH / LANES]>);
        let mut picked = [(_mm_setzero_si128(), 0); 2 * BATCH / LANES];
        for i in 0..BATCH / LANES {
            let step = if shift.back { _mm256_sub_epi32(primes[i], steps[i]) } else { steps[i] };
            for root in [&mut first[i], &mut second[i]] {
                let sum = _mm256_add_epi32(*root, step);
                *root = _mm256_min_epu32(sum, _mm256_sub_epi32(sum, primes[i]));
            }
            // A root that does not fit 16 bits becomes the greatest number that does.
            let short = _mm256_packus_epi32(first[i], second[i]);
            let hits = _mm256_cmpeq_epi16(_mm256_min_epu16(short, greatest), short);
            let sets = _mm256_movemask_epi8(_mm256_packs_epi16(hits, hits));
            for (j, half) in cast::<_, [__m128i; 2]>(short).into_iter().enumerate() {
                let set = (sets >> (16 * j)) as u8;
                picked[2 * i + j] = (_mm_shuffle_epi8(half, cast(MEMBERS[usize::from(set)])), set.count_ones());
            }
        }
        (*firsts, *seconds) = (cast(first), cast(second));
        for (vector, hits) in picked {
            positions[count % (2 * STRETCH)..][..LANES].copy_from_slice(&cast::<_, [u16; LANES]>(vector));
            count += hits as usize;
        }
    }
    count
        + pick_singly(
            [last_firsts, last_seconds],
            shift.part(whole..shift.primes.len()),
            length,
            &mut positions[count..],
        )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn vectors_move_and_pick_as_single_steps_do() {
        let mut random = fastrand::Rng::with_seed(1);
        for (count, bound) in (0..=STRETCH).zip([1 << 15, 70_000, 1 << 20].into_iter().cycle()) {
            let [firsts, seconds, steps] = [(); 3].map(|()| Vec::from_iter((0..count).map(|_| random.u32(..bound))));
            let shift = Shift { primes: &vec![bound; count], steps: &steps, back: random.bool() };
            let [quick, plain] = [true, false].map(|is_quick| {
                let ([mut firsts, mut seconds], mut positions) =
                    ([firsts.clone(), seconds.clone()], [0; 2 * STRETCH + LANES]);
                let roots = [&mut firsts[..], &mut seconds[..]];
                let count = if is_quick {
                    pick(roots, shift, 63 << 10, &mut positions)
                } else {
                    pick_singly(roots, shift, 63 << 10, &mut positions)
                };
                positions[..count].sort_unstable();
                (firsts, seconds, positions[..count].to_vec())
            });
            assert_eq!(quick, plain);
        }
    }
}

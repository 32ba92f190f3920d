//! The primes beyond the length of the sieve. Most of their roots miss it, so those that hit are first picked out.

use crate::forms::engine::index_calculus::parallel::vectorized;

/// Primes that share one weight, and that are picked through at once.
const STRETCH: usize = 512;
/// Positions that are written at once.
const LANES: usize = 8;

type Positions = [u16; 2 * STRETCH + LANES];

/// Adds a weight at each root below `length`.
pub fn add_weights([firsts, seconds]: [&[u32]; 2], weights: &[u8], length: u16, bytes: &mut [u8; 1 << 16]) {
    let mut positions: Positions = [0; 2 * STRETCH + LANES];
    for (weights, (firsts, seconds)) in weights.chunks(STRETCH).zip(firsts.chunks(STRETCH).zip(seconds.chunks(STRETCH)))
    {
        let (count, weight) = (pick([firsts, seconds], length, &mut positions), weights[weights.len() / 2]);
        let mut add = |position: u16| bytes[usize::from(position)] = bytes[usize::from(position)].wrapping_add(weight);
        let (vectors, rest) = positions[..count].as_chunks::<LANES>();
        vectors.iter().for_each(|&vector| vector.into_iter().for_each(&mut add));
        rest.iter().copied().for_each(add);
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

/// Writes the roots that are below `length`, and counts them.
fn pick(roots: [&[u32]; 2], length: u16, positions: &mut Positions) -> usize {
    #[cfg(target_arch = "x86_64")]
    if std::is_x86_feature_detected!("avx2") && std::is_x86_feature_detected!("popcnt") {
        // SAFETY: the processor has the two features that the function requires.
        #[allow(unsafe_code)]
        return unsafe { pick_by_vectors(roots, length, positions) };
    }
    pick_singly(roots, length, positions)
}

fn pick_singly(roots: [&[u32]; 2], length: u16, positions: &mut [u16]) -> usize {
    roots.into_iter().flatten().fold(0, |count, &root| {
        positions[count] = root as u16;
        count + usize::from(root < u32::from(length))
    })
}

/// The compiler finds no vector code for this loop. Written out, it saves half of the sieve's time at 80 digits.
#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,popcnt")]
fn pick_by_vectors(roots: [&[u32]; 2], length: u16, positions: &mut Positions) -> usize {
    use std::arch::x86_64::*;

    use bytemuck::cast;

    /// Vectors that are read before any is written, since a load may have to wait for the address of each earlier store.
    const BATCH: usize = 4;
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
    let [(firsts, last_firsts), (seconds, last_seconds)] = roots.map(|roots| roots.as_chunks::<{ BATCH * LANES }>());
    let (greatest, mut count) = (_mm256_set1_epi16((length - 1) as i16), 0);
    for (&firsts, &seconds) in firsts.iter().zip(seconds) {
        let [firsts, seconds] = [cast::<_, [__m256i; BATCH]>(firsts), cast(seconds)];
        let mut picked = [(_mm_setzero_si128(), 0); 2 * BATCH];
        for i in 0..BATCH {
            // A root that does not fit 16 bits becomes the greatest number that does.
            let short = _mm256_packus_epi32(firsts[i], seconds[i]);
            let hits = _mm256_cmpeq_epi16(_mm256_min_epu16(short, greatest), short);
            let sets = _mm256_movemask_epi8(_mm256_packs_epi16(hits, hits));
            for (j, half) in cast::<_, [__m128i; 2]>(short).into_iter().enumerate() {
                let set = (sets >> (16 * j)) as u8;
                picked[2 * i + j] = (_mm_shuffle_epi8(half, cast(MEMBERS[usize::from(set)])), set.count_ones());
            }
        }
        for (vector, hits) in picked {
            positions[count % (2 * STRETCH)..][..LANES].copy_from_slice(&cast::<_, [u16; LANES]>(vector));
            count += hits as usize;
        }
    }
    count + pick_singly([last_firsts, last_seconds], length, &mut positions[count..])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_roots_within_the_length_are_picked() {
        let mut random = fastrand::Rng::with_seed(1);
        for (count, bound) in (0..=STRETCH).zip([1 << 15, 70_000, 1 << 20].into_iter().cycle()) {
            let roots = [(); 2].map(|()| Vec::from_iter((0..count).map(|_| random.u32(..bound))));
            let mut expected: Vec<u16> =
                roots.concat().into_iter().filter(|&root| root < 1 << 15).map(|root| root as u16).collect();
            let mut positions: Positions = [0; 2 * STRETCH + LANES];
            let count = pick([&roots[0], &roots[1]], 1 << 15, &mut positions);
            positions[..count].sort_unstable();
            expected.sort_unstable();
            assert_eq!(positions[..count], expected);
        }
    }
}

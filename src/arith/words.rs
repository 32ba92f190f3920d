//! Arithmetic modulo a prime that fits half a word.

pub fn multiply(x: u32, y: u32, p: u32) -> u32 {
    (u64::from(x) * u64::from(y) % u64::from(p)) as u32
}

fn power(x: u32, exponent: u32, p: u32) -> u32 {
    (0..u32::BITS - exponent.leading_zeros()).rev().fold(1, |result, bit| {
        let square = multiply(result, result, p);
        if exponent >> bit & 1 == 1 { multiply(square, x, p) } else { square }
    })
}

/// 1/x modulo p, or 0 if p divides x.
pub fn inverse(x: u32, p: u32) -> u32 {
    let (mut r, mut next_r, mut t, mut next_t) = (p, x, 0i64, 1i64);
    while next_r != 0 {
        (t, next_t) = (next_t, t - i64::from(r / next_r) * next_t);
        (r, next_r) = (next_r, r % next_r);
    }
    (if t < 0 { t + i64::from(p) } else { t }) as u32
}

/// The lesser square root of a square x < p, as in [`super::roots`].
pub fn square_root(x: u32, p: u32) -> u32 {
    if x < 2 {
        return x;
    }
    let mut order = (p - 1).trailing_zeros();
    let odd = (p - 1) >> order;
    let half = power(x, odd / 2, p);
    let mut root = multiply(half, x, p);
    let mut defect = multiply(half, root, p);
    if defect != 1 {
        let mut generator = (2..p).find(|&z| power(z, p / 2, p) != 1).map_or(1, |z| power(z, odd, p));
        while let Some(least @ 1..) = (0..order).find(|&i| power(defect, 1 << i, p) == 1) {
            let step = power(generator, 1 << (order - least - 1), p);
            generator = multiply(step, step, p);
            (root, defect, order) = (multiply(root, step, p), multiply(defect, generator, p), least);
        }
    }
    root.min(p - root)
}

/// 1/n modulo 2⁶⁴, for an odd n.
pub fn reciprocal(n: u64) -> u64 {
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x))))
}

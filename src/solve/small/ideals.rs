//! The ideals whose norm is the value, in words. The order need not be maximal.

use num_integer::Integer;

use super::centre::Centred;
use super::form::{Vector, WordForm};
use crate::arith::machine::{Factoring, WordPower, inverse, jacobi, multiply, square_root};

/// With more ideals than this, the general method is the quicker.
const MOST_IDEALS: usize = 512;

/// A reduced form, which takes the value at a vector.
pub struct WordIdeal {
    pub form: WordForm,
    pub vector: Vector,
}

/// `scale` times the ideal of a form (±norm, 2·root + Δ mod 2, ·).
#[derive(Clone, Copy)]
struct Root {
    scale: u64,
    norm: u64,
    root: u64,
}

/// `None` if they are too many.
pub fn of_value(centred: &Centred) -> Option<Vec<WordIdeal>> {
    let discriminant = centred.discriminant;
    // No ideal has the norm of an odd power of an inert prime. That mostly shows before the factors are all known.
    let is_inert = |n: u64| if n == 2 { discriminant & 7 == 5 } else { jacobi(discriminant, n) < 0 };
    let is_a_norm = |power: WordPower| power.exponent.is_multiple_of(2) || !is_inert(power.prime);
    let factoring =
        Factoring::begin(centred.value.unsigned_abs(), is_a_norm).filter(|factoring| !is_inert(factoring.rest));
    let Some(factors) = factoring.map(Factoring::finish).filter(|factors| factors.iter().copied().all(is_a_norm))
    else {
        return Some(Vec::new());
    };
    let mut roots = vec![Root { scale: 1, norm: 1, root: 0 }];
    for power in factors {
        let local = local(discriminant, power)?;
        if roots.len() * local.len() > MOST_IDEALS {
            return None;
        }
        roots = roots.iter().flat_map(|root| local.iter().map(|other| root.with(other))).collect();
    }
    Some(roots.iter().filter_map(|root| root.reduced(centred)).collect())
}

/// The roots of k² + εk + (ε − Δ)/4, where ε is Δ mod 2, modulo each power of the prime that leaves a square.
fn local(discriminant: i64, WordPower { prime, exponent }: WordPower) -> Option<Vec<Root>> {
    let parity = discriminant & 1;
    let at = |k: u64| (i128::from(k) + i128::from(parity)) * i128::from(k) + i128::from((parity - discriminant) / 4);
    let (mut roots, mut found, mut norm) = (vec![0], Vec::new(), 1);
    for level in 0..=exponent {
        if level == 1 && prime > 2 {
            let halved = |b: u64| if (b & 1) as i64 == parity { b / 2 } else { (b + prime) / 2 };
            roots = match discriminant.rem_euclid(prime as i64) as u64 {
                0 => vec![halved(0)],
                _ if jacobi(discriminant, prime) < 0 => Vec::new(),
                square => {
                    Some(square_root(square, prime)).iter().flat_map(|&b| [halved(b), halved(prime - b)]).collect()
                }
            };
        } else if level > 0 {
            let mut lifted = Vec::new();
            for &root in &roots {
                let excess = (-at(root) / i128::from(norm)).rem_euclid(prime.into()) as u64;
                match (2 * root + parity as u64) % prime {
                    _ if level == 1 => lifted.extend((0..2).filter(|&k| at(k) % 2 == 0)),
                    0 if excess != 0 => {}
                    0 if lifted.len() + prime as usize > MOST_IDEALS => return None,
                    0 => lifted.extend((0..prime).map(|digit| root + digit * norm)),
                    slope => lifted.push(root + multiply(excess, inverse(slope, prime), prime) * norm),
                }
            }
            roots = lifted;
        }
        norm *= if level > 0 { prime } else { 1 };
        if (exponent - level).is_multiple_of(2) {
            found.extend(roots.iter().map(|&root| Root { scale: prime.pow((exponent - level) / 2), norm, root }));
        }
    }
    Some(found)
}

impl Root {
    /// The product with an ideal of coprime norm.
    fn with(&self, other: &Root) -> Root {
        let gap = other.root + other.norm - self.root % other.norm;
        let root = self.root + multiply(gap, inverse(self.norm, other.norm), other.norm) * self.norm;
        Root { scale: self.scale * other.scale, norm: self.norm * other.norm, root }
    }

    /// `None` if its form is not primitive.
    fn reduced(&self, Centred { discriminant, root, value, .. }: &Centred) -> Option<WordIdeal> {
        let (norm, b) = (self.norm as i64, 2 * self.root as i64 + (discriminant & 1));
        let (a, b) = (norm * value.signum(), if b > norm { b - 2 * norm } else { b });
        let c = ((i128::from(b) * i128::from(b) - i128::from(*discriminant)) / i128::from(4 * a)) as i64;
        let mut vectors = [[self.scale.into(), 0]];
        let form = WordForm { a, b, c }.reduce(*root, &mut vectors);
        (norm == 1 || form.a.gcd(&form.b).gcd(&form.c) == 1).then_some(WordIdeal { form, vector: vectors[0] })
    }
}

//! A prime, with the means to prove it one. What a proof draws on comes earlier in the same list.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::decimal;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "Written", into = "Written")]
pub struct Prime {
    pub value: BigInt,
    pub proof: Primality,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Primality {
    /// For a prime below 2³².
    Division,
    /// By the primes of p − 1.
    Pocklington {
        base: BigInt,
    },
    /// By the primes of p + 1.
    Lucas {
        trace: BigInt,
    },
    Elliptic(Box<EllipticCurve>),
}

/// The curve y² = x³ + ax + b through a point, whose order is an earlier prime.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Curve")]
pub struct EllipticCurve {
    #[serde(with = "decimal")]
    pub a: BigInt,
    #[serde(with = "decimal")]
    pub point: [BigInt; 2],
    #[serde(with = "decimal")]
    pub order: BigInt,
}

#[derive(Default, Serialize, Deserialize)]
#[serde(deny_unknown_fields, rename = "Prime")]
struct Written {
    #[serde(with = "decimal")]
    value: BigInt,
    #[serde(with = "decimal", default, skip_serializing_if = "Option::is_none")]
    base: Option<BigInt>,
    #[serde(with = "decimal", default, skip_serializing_if = "Option::is_none")]
    trace: Option<BigInt>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    curve: Option<Box<EllipticCurve>>,
}

impl From<Prime> for Written {
    fn from(Prime { value, proof }: Prime) -> Self {
        let bare = Written { value, ..Written::default() };
        match proof {
            Primality::Division => bare,
            Primality::Pocklington { base } => Written { base: Some(base), ..bare },
            Primality::Lucas { trace } => Written { trace: Some(trace), ..bare },
            Primality::Elliptic(curve) => Written { curve: Some(curve), ..bare },
        }
    }
}

impl TryFrom<Written> for Prime {
    type Error = &'static str;

    fn try_from(Written { value, base, trace, curve }: Written) -> Result<Self, Self::Error> {
        let proof = match (base, trace, curve) {
            (None, None, None) => Primality::Division,
            (Some(base), None, None) => Primality::Pocklington { base },
            (None, Some(trace), None) => Primality::Lucas { trace },
            (None, None, Some(curve)) => Primality::Elliptic(curve),
            _ => return Err("a prime has at most one of `base`, `trace` and `curve`"),
        };
        Ok(Prime { value, proof })
    }
}

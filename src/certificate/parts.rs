//! Reading the refutations of a problem's cases, which stops before a hostile list can fill memory.

use std::fmt;

use serde::Deserializer;
use serde::de::{Error, SeqAccess, Visitor};

use super::Refutation;
use crate::limits::CASES;

struct Parts;

impl<'de> Visitor<'de> for Parts {
    type Value = Vec<Refutation>;

    fn expecting(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str("a list of refutations")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<Self::Value, A::Error> {
        let mut parts = Vec::new();
        while let Some(part) = list.next_element()? {
            if matches!(part, Refutation::EachCase(_)) {
                return Err(Error::custom("EachCase cannot stand inside EachCase"));
            }
            if parts.len() == CASES {
                return Err(Error::custom(format!("the proof is past the limit of {CASES} cases")));
            }
            parts.push(part);
        }
        Ok(parts)
    }
}

pub fn deserialize<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Refutation>, D::Error> {
    deserializer.deserialize_seq(Parts)
}

//! Big integers as decimal strings, alone or inside arrays and forms.

use num_bigint::BigInt;
use serde::de::{DeserializeOwned, Error};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::GaussForm;
use crate::limits::CERTIFICATE_DIGITS;
use crate::problem::QuadraticForm;

pub struct Digits(BigInt);

impl Serialize for Digits {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(&self.0)
    }
}

impl<'de> Deserialize<'de> for Digits {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let text = String::deserialize(deserializer)?;
        let digits = text.strip_prefix('-').unwrap_or(&text);
        if digits.len() > CERTIFICATE_DIGITS {
            return Err(Error::custom(format!("a number is past the limit of {CERTIFICATE_DIGITS} digits")));
        }
        let value = digits.bytes().all(|byte| byte.is_ascii_digit()).then(|| text.parse().ok()).flatten();
        value.map(Digits).ok_or_else(|| {
            Error::custom(format!("expected a decimal integer, found {:?}", text.chars().take(24).collect::<String>()))
        })
    }
}

/// A value with a twin, made of [`Digits`], that serde can handle.
pub trait Written {
    type Twin: Serialize + DeserializeOwned;
    fn write(&self) -> Self::Twin;
    fn read(twin: Self::Twin) -> Self;
}

impl Written for BigInt {
    type Twin = Digits;
    fn write(&self) -> Digits {
        Digits(self.clone())
    }
    fn read(twin: Digits) -> Self {
        twin.0
    }
}

impl<T: Written> Written for Option<T> {
    type Twin = Option<T::Twin>;
    fn write(&self) -> Self::Twin {
        self.as_ref().map(T::write)
    }
    fn read(twin: Self::Twin) -> Self {
        twin.map(T::read)
    }
}

impl<T: Written> Written for Vec<T> {
    type Twin = Vec<T::Twin>;
    fn write(&self) -> Self::Twin {
        self.iter().map(T::write).collect()
    }
    fn read(twin: Self::Twin) -> Self {
        twin.into_iter().map(T::read).collect()
    }
}

impl<T: Written> Written for Box<T> {
    type Twin = T::Twin;
    fn write(&self) -> Self::Twin {
        T::write(self)
    }
    fn read(twin: Self::Twin) -> Self {
        Box::new(T::read(twin))
    }
}

impl<T: Written, const N: usize> Written for [T; N]
where
    [T::Twin; N]: Serialize + DeserializeOwned,
{
    type Twin = [T::Twin; N];
    fn write(&self) -> Self::Twin {
        self.each_ref().map(T::write)
    }
    fn read(twin: Self::Twin) -> Self {
        twin.map(T::read)
    }
}

macro_rules! written_as_triple {
    ($($form:ident),*) => {$(
        impl Written for $form {
            type Twin = [Digits; 3];
            fn write(&self) -> Self::Twin {
                [&self.a, &self.b, &self.c].map(BigInt::write)
            }
            fn read([Digits(a), Digits(b), Digits(c)]: Self::Twin) -> Self {
                $form { a, b, c }
            }
        }
    )*};
}
written_as_triple!(GaussForm, QuadraticForm);

pub fn serialize<T: Written, S: Serializer>(value: &T, serializer: S) -> Result<S::Ok, S::Error> {
    value.write().serialize(serializer)
}

pub fn deserialize<'de, T: Written, D: Deserializer<'de>>(deserializer: D) -> Result<T, D::Error> {
    T::Twin::deserialize(deserializer).map(T::read)
}

//! How the user wrote a problem's long constants, so that an answer can say `5^201` too.

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{Signed, Zero};

/// A number of fewer bits is as easy to read in digits.
const LONG_BITS: u64 = 40;
const MOST_SPELLINGS: usize = 32;
const LONGEST_TEXT: usize = 40;
/// A constant may differ from a spelled one by a term or a factor below this.
const LARGEST_OFFSET: u32 = 10_000;

#[derive(Clone, Debug, Default)]
pub struct Spellings(Vec<(BigInt, Spelling)>);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Spelling {
    pub text: String,
    /// Whether it needs brackets to be a factor.
    pub is_sum: bool,
}

impl Spelling {
    pub fn factor(&self) -> String {
        if self.is_sum { format!("({})", self.text) } else { self.text.clone() }
    }
}

/// A value, and the bytes of the problem that it came from.
pub struct Spelled {
    pub value: BigInt,
    pub span: std::ops::Range<usize>,
    pub is_sum: bool,
}

impl Spelled {
    /// Whether its text is shorter than its digits, and there is room beside `kept` others.
    pub fn is_worth_keeping(&self, kept: usize) -> bool {
        let (length, bits) = (self.span.len(), self.value.bits());
        kept < MOST_SPELLINGS
            && self.value.is_positive()
            && bits > LONG_BITS
            && length <= LONGEST_TEXT
            && (length as u64) < bits * 3 / 10
    }
}

impl Spellings {
    pub const NONE: &Spellings = &Spellings(Vec::new());

    /// Keeps each text that means the same wherever it stands.
    pub fn new(constants: &[Spelled], text: &str) -> Self {
        let is_plain = |c: char| c.is_ascii_digit() || "^*+-!() ·×−⁰¹²³⁴⁵⁶⁷⁸⁹".contains(c);
        let spelled = |Spelled { value, span, is_sum }: &Spelled| {
            let text = text
                .get(span.clone())
                .filter(|text| !text.is_empty() && text.chars().all(is_plain) && !text.contains("+-"))?;
            Some((value.clone(), Spelling { text: text.to_owned(), is_sum: *is_sum }))
        };
        Spellings(constants.iter().take(MOST_SPELLINGS).filter_map(spelled).collect())
    }

    pub fn of(&self, size: &BigUint) -> Option<Spelling> {
        let size = BigInt::from(Some(size).filter(|_| !self.0.is_empty())?.clone());
        let exact = self.0.iter().find(|(value, _)| *value == size).map(|(_, spelling)| spelling.clone());
        let near = |(value, spelling): &(BigInt, Spelling)| {
            let (offset, (multiple, rest)) = (&size - value, size.div_rem(value));
            if offset.abs() < LARGEST_OFFSET.into() {
                let sign = if offset.is_negative() { '-' } else { '+' };
                return Some(Spelling { text: format!("{} {sign} {}", spelling.text, offset.abs()), is_sum: true });
            }
            let is_multiple = rest.is_zero() && multiple.is_positive() && multiple < LARGEST_OFFSET.into();
            is_multiple.then(|| Spelling { text: format!("{multiple}*{}", spelling.factor()), is_sum: false })
        };
        exact.or_else(|| self.0.iter().find_map(near))
    }
}

#[cfg(test)]
mod tests {
    use crate::problem::Problem;

    #[test]
    fn long_constants_are_echoed_as_they_were_written() {
        for (text, spelled) in [
            ("x^2 - 5^201y^2 = -1", "x^2 - 5^201*y^2 = -1"),
            ("x^2 - (10^40+121)y^2 = -30!", "x^2 - (10^40+121)*y^2 = -30!"),
            ("x^2 - 3*7^50y^2 = 1, x < 10^100", "x^2 - 3*7^50*y^2 = 1, x <= 10^100 - 1"),
            ("x + y = 2^61 - 1, x = 1 mod 10^30 + 57", "x + y = 2^61 - 1, x = 1 mod (10^30 + 57)"),
            ("x^2 - Dy^2 = 1 where D = 5^41", "x^2 - 5^41*y^2 = 1"),
            ("q^2 - 13p^2 = 3", "q^2 - 13p^2 = 3"),
            ("x^2 - 2^10y^2 = 10^3", "x^2 - 1024y^2 = 1000"),
        ] {
            let problem: Problem = text.parse().unwrap();
            assert_eq!(problem.spelled(), spelled);
            assert_eq!(problem.echo().join(", ").parse::<Problem>().unwrap(), problem);
        }
    }
}

//! The values of `--for`: ranges, lists and files.

use std::path::{Path, PathBuf};

use num_bigint::BigInt;
use num_traits::One;

use crate::api::survey::Parameter;
use crate::certificate::name::is_variable_name;
use crate::cli::values;
use crate::files::{display_name, read_text};
use crate::limits::FILE_BYTES;
use crate::lower::parse_integer;

const TWO_READINGS: &str = "these commas may group the digits of one number, or divide several; write one number without them, \
                            or a list with a space after each comma";

const SPACED: &str = "this may be one number, several, or the columns of a table; write one without spaces, or put commas between several";

/// A first value, a last one, and the step between.
type Run = [BigInt; 3];

/// A parameter, and the file that its values came from.
#[derive(Clone)]
pub struct Given {
    pub parameter: Parameter,
    pub file: Option<PathBuf>,
}

pub fn given(text: &str) -> Result<Given, String> {
    let file = text.split_once('=').and_then(|(_, values)| values.trim().strip_prefix('@')).map(PathBuf::from);
    Ok(Given { parameter: parameter(text)?, file })
}

fn parameter(text: &str) -> Result<Parameter, String> {
    let named = text.split_once('=').map(|(name, values)| (name.trim(), values.trim()));
    let (name, values) =
        named.filter(|(name, _)| is_variable_name(name)).ok_or("expected a name and its values, such as D=2..100")?;
    let add = |parameter: Parameter, [first, last, step]: Run| parameter.then(first, last, step);
    let mut parameter = Parameter::list::<BigInt>(name, []);
    let Some(path) = values.strip_prefix('@').map(Path::new) else {
        return Ok(list(values)?.into_iter().fold(parameter, add));
    };
    let text = read_text(path, FILE_BYTES).map_err(|error| error.to_string())?;
    for (line, number) in text.split_terminator('\n').flat_map(|line| line.trim_end_matches('\r').split('\r')).zip(1..)
    {
        let line = line
            .split('#')
            .next()
            .unwrap_or_default()
            .trim_matches(|c: char| c.is_whitespace() || "\",;\u{1a}".contains(c));
        let is_heading = parameter.length() == 0 && line.eq_ignore_ascii_case(name);
        if !line.is_empty() && !is_heading {
            let runs = of_line(line).map_err(|cause| format!("{}, line {number}: {cause}", display_name(path)))?;
            parameter = runs.into_iter().fold(parameter, add);
        }
    }
    if parameter.length() > 0 { Ok(parameter) } else { Err(format!("{} holds no value", display_name(path))) }
}

fn of_line(line: &str) -> Result<Vec<Run>, String> {
    match line.parse::<BigInt>() {
        Ok(value) => Ok(vec![[value.clone(), value, BigInt::one()]]),
        Err(_) if are_integers(line) => Err(SPACED.to_owned()),
        Err(_) => list(line),
    }
}

/// Whether spaces divide the text into several integers.
fn are_integers(text: &str) -> bool {
    text.split_whitespace().nth(1).is_some() && text.split_whitespace().all(|word| word.parse::<BigInt>().is_ok())
}

/// In `1,000,000` the marks can only group digits.
fn is_a_group(digits: &&str) -> bool {
    matches!(digits.as_bytes(), [b'0', b'0'..=b'9', ..])
}

fn list(text: &str) -> Result<Vec<Run>, String> {
    let braced = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
    let pieces = split(braced.unwrap_or(text), |after| after.starts_with(char::is_whitespace));
    let (is_plainly_a_list, mut runs) = (braced.is_some() && pieces.len() == 1, Vec::new());
    for piece in pieces {
        let items = split(piece, |_| true);
        // In the end of a range, too, commas can only group digits.
        let has_a_group = items[1..].iter().any(is_a_group);
        match run(piece) {
            whole if items.len() == 1 || has_a_group => runs.push(whole?),
            Ok(whole) if piece.contains("..") && !is_plainly_a_list => runs.push(whole),
            Ok(_) if !is_plainly_a_list => return Err(TWO_READINGS.to_owned()),
            _ => runs.extend(items.into_iter().map(run).collect::<Result<Vec<_>, _>>()?),
        }
    }
    Ok(runs)
}

/// Cuts at each comma outside brackets that `divides` the text, given what follows it.
fn split(text: &str, divides: impl Fn(&str) -> bool) -> Vec<&str> {
    let (mut pieces, mut start, mut depth) = (Vec::new(), 0, 0);
    for (at, c) in text.char_indices() {
        depth += i32::from("([{".contains(c)) - i32::from(")]}".contains(c));
        if c == ',' && depth == 0 && divides(&text[at + 1..]) {
            pieces.push(&text[std::mem::replace(&mut start, at + 1)..at]);
        }
    }
    pieces.push(&text[start..]);
    pieces
}

fn run(text: &str) -> Result<Run, String> {
    let (range, step) = text
        .split_once("step")
        .map_or((text, Ok(BigInt::one())), |(range, step)| (range, values::positive_integer(step)));
    if range.trim_start().starts_with('[') && range.contains(',') {
        return Err("this may be a list or an interval; write {2, 100} or 2..100".to_owned());
    }
    let dashed = range
        .split_once(['-', '–'])
        .and_then(|(first, last)| first.trim().parse::<BigInt>().ok().zip(last.trim().parse().ok()));
    if are_integers(range) && !range.split_whitespace().skip(1).any(|word| is_a_group(&word)) {
        return Err(SPACED.to_owned());
    } else if let Some((first, last)) = dashed.filter(|(first, last)| first < last) {
        return Err(format!("this may be a range or a difference; write {first}..{last} or {}", &first - &last));
    }
    let (first, last) = range.split_once("..").unwrap_or((range, range));
    let [first, last] = [first, last.trim_start_matches(['.', '='])]
        .map(|end| parse_integer(end).map_err(|error| error.message().to_owned()));
    let (first, last) = (first?, last?);
    if first > last { Err("the range is empty; put the lower end first".to_owned()) } else { Ok([first, last, step?]) }
}

#[cfg(test)]
mod tests {
    use super::parameter;

    #[test]
    fn commas_divide_or_group_but_are_never_guessed_at() {
        for (text, values) in [
            ("2,6,61", "2, 6, 61"),
            ("2,6,100", "2, 6, 100"),
            ("52, 256, 991", "52, 256, 991"),
            ("{52,256,991}", "52, 256, 991"),
            ("1,000,000", "1000000"),
            ("1 000 000, 2^5-1, 10 - 3", "1000000, 31, 7"),
            ("{1,000, 2,000}", "1000, 2000"),
            ("1..100,200", "1..100200 step 1"),
            ("2..9 step 3, 61,-1", "2..8 step 3, 61, -1"),
            ("binomial(10, 3),2^5", "120, 32"),
        ] {
            assert_eq!(
                parameter(&format!("D={text}")).map(|read| read.to_string()),
                Ok(format!("D = {values}")),
                "{text}"
            );
        }
        for text in [
            "52,256,991",
            "1, 52,256",
            "[2, 100]",
            "{}",
            "1,,2",
            "2,007,5",
            "1, 2, ..., 9",
            "9..2",
            "1-10",
            "101 103 107",
            "3 -4",
        ] {
            assert!(parameter(&format!("D={text}")).is_err(), "{text}");
        }
    }
}

//! The cells of one row of a table.

/// A row, as far as its quotes go.
pub struct Cells {
    /// With no space before an opening quote, which the `csv` crate would take for the start of a plain cell.
    text: String,
    delimiter: u8,
    /// For each cell, whether it is in quotes.
    pub quoted: Vec<bool>,
    /// Whether the text stops inside a quoted cell, which the next line then continues.
    pub is_unfinished: bool,
}

impl Cells {
    /// A cell may also stand in the curly quotes of a word processor.
    pub fn new(line: &str, delimiter: u8) -> Self {
        let (mut text, mut quoted) = (String::with_capacity(line.len()), vec![false]);
        let (mut start, mut closing, mut may_reopen) = (0, None, false);
        for c in line.chars() {
            let reopens = std::mem::take(&mut may_reopen) && c == '"';
            match closing {
                Some(quote) if c == quote => (closing, may_reopen) = (None, true),
                Some(_) if c == '"' => text.push('"'),
                Some(_) => {
                    text.push(c);
                    continue;
                }
                None if reopens => closing = Some('"'),
                None if matches!(c, '"' | '“') && text[start..].trim_start().is_empty() => {
                    text.truncate(start);
                    closing = Some(if c == '"' { '"' } else { '”' });
                    quoted.last_mut().into_iter().for_each(|last| *last = true);
                }
                None => {
                    text.push(c);
                    if c == char::from(delimiter) {
                        start = text.len();
                        quoted.push(false);
                    }
                    continue;
                }
            }
            text.push('"');
        }
        Cells { text, delimiter, quoted, is_unfinished: closing.is_some() }
    }

    pub fn split(&self) -> Vec<String> {
        let mut format = csv::ReaderBuilder::new();
        format.has_headers(false).delimiter(self.delimiter).trim(csv::Trim::All).buffer_capacity(self.text.len() + 1);
        // Reading valid UTF-8 from memory cannot fail.
        let record =
            format.from_reader(self.text.as_bytes()).into_records().next().and_then(Result::ok).unwrap_or_default();
        record.iter().map(str::to_owned).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::Cells;

    #[test]
    fn a_quote_opens_a_cell_after_any_space() {
        let cells = Cells::new("1, \"a, \"\"b\"\"\" ,\u{a0}“c, \"d\"”, 5\" e", b',');
        assert_eq!(cells.split(), ["1", "a, \"b\"", "c, \"d\"", "5\" e"]);
        assert_eq!((cells.quoted, cells.is_unfinished), (vec![false, true, true, false], false));
        assert!(Cells::new("1,  \"a, b", b',').is_unfinished);
    }
}

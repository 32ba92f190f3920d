//! Words and Unicode formulas as LaTeX. No character of them can become a command.

use crate::certificate::name::{is_letter, is_word};
use crate::report::phrase::{Phrase, Piece};

/// Longer numbers keep only their ends, except in a claim.
pub const SHOWN_DIGITS: usize = 200;
const END_DIGITS: usize = 20;
/// A long number may break after every so many digits.
const BREAK_DIGITS: usize = 5;
/// A line cannot break within a root or a fraction, so longer ones are set on the line.
const UNBROKEN_CHARACTERS: usize = 70;

/// Only packages that every LaTeX installation has.
pub const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[margin=22mm]{geometry}
\usepackage{amsmath,array,longtable}
\newcommand{\digitbreak}{\allowbreak}
\newcommand{\omitted}[1]{\allowbreak\langle\text{#1 digits}\rangle\allowbreak}
\newcolumntype{L}[1]{>{\raggedright\arraybackslash}p{#1\linewidth}}
\renewcommand{\arraystretch}{1.2}
\setlength{\parskip}{1ex}
\raggedright
\begin{document}";

const OPERATORS: [&str; 12] =
    ["mod", "gcd", "det", "abs", "floor", "ceil", "binomial", "max", "min", "qfbsolve", "Qfb", "sqrt"];
const RAISED: (&str, &str) = ("⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᵀᵖᵏʲᵉⁿᵗⁱᵐˡ", "0123456789-Tpkjentiml");
const LOWERED: (&str, &str) = ("₀₁₂₃₄₅₆₇₈₉₊₋ₜₖₙⱼᵢₘₗ", "0123456789+-tknjiml");
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi - pi rho varsigma sigma \
                     tau upsilon phi chi psi omega";
const GREEK_CAPITALS: &str =
    r"A B \Gamma \Delta E Z H \Theta I K \Lambda M N \Xi O \Pi P - \Sigma T \Upsilon \Phi X \Psi \Omega";

pub fn phrase(Phrase(pieces): &Phrase) -> String {
    let piece = |piece: &Piece| match piece {
        Piece::Words(text) => words(text),
        Piece::Math(text) => format!("${}$", formula(text, SHOWN_DIGITS)),
    };
    // Two dollars in a row would open a display.
    pieces.iter().map(piece).collect::<String>().replace("$$", "")
}

/// Running text, in which anything but letters, digits and plain punctuation is set as a symbol.
pub fn words(text: &str) -> String {
    let (mut latex, mut rest) = (String::new(), text);
    let is_plain = |c: char| c.is_ascii_alphabetic() || " ,.;:'-()–?".contains(c);
    while !rest.is_empty() {
        latex += &take_while(&mut rest, is_plain).replace('–', "--");
        let other = take_while(&mut rest, |c| !is_plain(c));
        latex.extend((!other.is_empty()).then(|| format!("${}$", formula(other, SHOWN_DIGITS))));
    }
    latex
}

/// Closes a document that began with [`PREAMBLE`].
pub fn ended(document: &str) -> String {
    // TeX reads a line at a time into a buffer of fixed size.
    document.replace(r"\digitbreak ", "\\digitbreak\n") + "\n\\end{document}\n"
}

/// The inside of a formula, in which numbers of more than `shown_digits` digits are shortened.
pub fn formula(text: &str, shown_digits: usize) -> String {
    Setter { shown_digits, stacks_fractions: false }.formula(text)
}

/// The same for a line of its own, where fractions are stacked.
pub fn displayed(text: &str) -> String {
    Setter { shown_digits: SHOWN_DIGITS, stacks_fractions: true }.formula(text)
}

#[derive(Clone, Copy)]
struct Setter {
    shown_digits: usize,
    stacks_fractions: bool,
}

/// A number, a name or a bracket, with any scripts.
struct Operand {
    latex: String,
    /// The same without its outer brackets.
    bare: String,
    characters: usize,
}

impl Setter {
    fn formula(self, mut rest: &str) -> String {
        let (mut latex, mut product) = (String::new(), Vec::<Operand>::new());
        while let Some(next) = rest.chars().next() {
            if let Some(operand) = self.operand(&mut rest) {
                product.push(operand);
            } else if let Some(fraction) = self.fraction(&product, &mut rest) {
                product = vec![fraction];
            } else {
                rest = &rest[next.len_utf8()..];
                product.push(Operand { latex: symbol(next), bare: symbol(next), characters: 1 });
                if next != '·' {
                    latex.extend(product.drain(..).map(|operand| operand.latex));
                }
            }
        }
        latex.extend(product.into_iter().map(|operand| operand.latex));
        latex
    }

    /// The product so far over the operand that follows a slash.
    fn fraction(self, product: &[Operand], rest: &mut &str) -> Option<Operand> {
        let mut after = rest.strip_prefix('/').filter(|_| self.stacks_fractions && !product.is_empty())?;
        let divisor = self.operand(&mut after)?;
        let characters = product.iter().map(|operand| operand.characters).sum::<usize>() + divisor.characters;
        let numerator = match product {
            _ if characters > UNBROKEN_CHARACTERS => return None,
            [only] => only.bare.clone(),
            _ => product.iter().map(|operand| operand.latex.as_str()).collect(),
        };
        *rest = after;
        let latex = format!(r"\frac{{{numerator}}}{{{}}}", divisor.bare);
        Some(Operand { bare: latex.clone(), latex, characters })
    }

    fn operand(self, rest: &mut &str) -> Option<Operand> {
        let whole = *rest;
        let mut operand = self.base(rest)?;
        let (inline, plain_length) = (Setter { stacks_fractions: false, ..self }, operand.latex.len());
        loop {
            let mut after = rest.get(1..).unwrap_or_default();
            operand.latex += &match rest.chars().next() {
                Some(next) if RAISED.0.contains(next) => format!("^{{{}}}", translated(rest, RAISED)),
                Some(next) if LOWERED.0.contains(next) => format!("_{{{}}}", translated(rest, LOWERED)),
                Some('!') => take_while(rest, |c| c == '!').to_owned(),
                Some('^') => {
                    let sign = take_while(&mut after, |c| c == '-');
                    let Some(exponent) = inline.base(&mut after) else { break };
                    *rest = after;
                    format!("^{{{sign}{}}}", exponent.bare)
                }
                _ => break,
            };
        }
        if operand.latex.len() > plain_length {
            operand.bare.clone_from(&operand.latex);
        }
        Some(Operand { characters: whole[..whole.len() - rest.len()].chars().count(), ..operand })
    }

    /// An operand without its powers.
    fn base(self, rest: &mut &str) -> Option<Operand> {
        let (whole, next) = (*rest, rest.chars().next()?);
        let (latex, bare) = match next {
            '0'..='9' => (number(take_while(rest, |c| c.is_ascii_digit()), self.shown_digits), None),
            '(' => {
                let text = enclosed(rest, ')')?;
                let inside = self.formula(text);
                match text.ends_with(" digits") {
                    true => (format!(r"\ ({})", inside.replace(r",\allowbreak ", "{,}")), None),
                    false => (between(["(", ")"], &inside), Some(inside)),
                }
            }
            // A bar with a space after it means "divides".
            '|' if !rest.starts_with("| ") => {
                (between([r"\lvert ", r"\rvert "], &self.formula(enclosed(rest, '|')?)), None)
            }
            '√' => {
                let mut after = &rest[next.len_utf8()..];
                let radicand = self.base(&mut after)?;
                *rest = after;
                (root(&radicand), None)
            }
            _ if is_letter(next) || next == 'Ĩ' => (self.name(rest), None),
            _ => return None,
        };
        let characters = whole[..whole.len() - rest.len()].chars().count();
        Some(Operand { bare: bare.unwrap_or_else(|| latex.clone()), latex, characters })
    }

    /// A name with its subscript and primes, or a function with its arguments.
    fn name(self, rest: &mut &str) -> String {
        let run = take_while(rest, |c| c.is_ascii_alphabetic());
        if OPERATORS.contains(&run) {
            return match rest.starts_with('(').then(|| self.base(rest)).flatten() {
                Some(argument) if run == "sqrt" => root(&argument),
                argument => format!(r"\operatorname{{{run}}}{}", argument.map(|own| own.latex).unwrap_or_default()),
            };
        }
        let mut latex = match run.len() {
            0 => take_one(rest).map(symbol).unwrap_or_default(),
            _ if matches!(run, "digit" | "digits") => format!(r"\text{{ {run}}}"),
            _ if !is_word(run) => run.to_owned(),
            _ => format!(r"\mathit{{{run}}}"),
        };
        latex += take_while(rest, |c| c.is_ascii_digit());
        if let Some(after) = rest.strip_prefix('_') {
            *rest = after;
            let is_number = after.starts_with(|c: char| c.is_ascii_digit());
            let subscript = take_while(rest, |c| if is_number { c.is_ascii_digit() } else { c.is_ascii_alphabetic() });
            latex += &format!("_{{{subscript}}}");
        }
        latex + &take_while(rest, |c| "'′″".contains(c)).chars().map(symbol).collect::<String>()
    }
}

fn root(radicand: &Operand) -> String {
    match radicand.characters > UNBROKEN_CHARACTERS {
        true => format!(r"\surd {}", radicand.latex),
        false => format!(r"\sqrt{{{}}}", radicand.bare),
    }
}

fn between([open, close]: [&str; 2], inside: &str) -> String {
    match inside {
        _ if inside.starts_with(r"\operatorname{mod}") => format!(r"\allowbreak\;{open}{inside}{close}"),
        _ if inside.contains(r"\frac") && inside.len() < 3 * UNBROKEN_CHARACTERS => {
            format!(r"\left{open}{inside}\right{close}")
        }
        _ => format!("{open}{inside}{close}"),
    }
}

/// What lies between the first character and the sign that closes it, if there is one.
fn enclosed<'a>(rest: &mut &'a str, close: char) -> Option<&'a str> {
    let (inside, mut depth) = (&rest[1..], 0);
    let end = inside.find(|c| {
        let closes = c == close && depth == 0;
        depth += i32::from(c == '(') - i32::from(c == ')');
        closes
    })?;
    *rest = &inside[end + 1..];
    Some(&inside[..end])
}

fn take_one(rest: &mut &str) -> Option<char> {
    let next = rest.chars().next()?;
    *rest = &rest[next.len_utf8()..];
    Some(next)
}

fn take_while<'a>(rest: &mut &'a str, test: impl Fn(char) -> bool) -> &'a str {
    let taken;
    (taken, *rest) = rest.split_at(rest.find(|c| !test(c)).unwrap_or(rest.len()));
    taken
}

fn translated(rest: &mut &str, (from, to): (&str, &str)) -> String {
    let run = take_while(rest, |c| from.contains(c));
    run.chars().filter_map(|c| from.chars().position(|known| known == c)).filter_map(|at| to.chars().nth(at)).collect()
}

fn number(digits: &str, shown_digits: usize) -> String {
    let length = digits.len();
    if length > shown_digits {
        let [head, tail] = [&digits[..END_DIGITS], &digits[length - END_DIGITS..]].map(|end| number(end, length));
        return format!(r"{head}\omitted{{{}}}{tail}", length - 2 * END_DIGITS);
    }
    if length < END_DIGITS {
        return digits.to_owned();
    }
    let groups: Vec<_> = digits.as_bytes().chunks(BREAK_DIGITS).map(String::from_utf8_lossy).collect();
    groups.join(r"\digitbreak ")
}

fn symbol(c: char) -> String {
    let command = match c {
        ' ' | '+' | '-' | '=' | '<' | '>' | '(' | ')' | '[' | ']' | '/' | '!' | '.' | ':' | ';' | '\'' => {
            return c.into();
        }
        ',' => r",\allowbreak ",
        '−' => "-",
        '|' => r"\mid ",
        '%' => r"\mathbin{\%}",
        '…' => r"\ldots ",
        '→' => r"\to ",
        'ℤ' => r"\mathbf{Z}",
        '^' => r"\wedge ",
        '′' => "'",
        '″' => "''",
        '·' => r"\cdot ",
        '×' => r"\times ",
        '≈' => r"\approx ",
        '±' => r"\pm ",
        '≡' => r"\equiv ",
        '≢' => r"\not\equiv ",
        '≠' => r"\ne ",
        '≤' => r"\le ",
        '≥' => r"\ge ",
        '√' => r"\surd ",
        '∞' => r"\infty ",
        '⊗' => r"\otimes ",
        'Ĩ' => r"\tilde I",
        'ο' => "o",
        'α'..='ω' => return format!(r"\{} ", nth_word(GREEK, c, 'α')),
        'Α'..='Ω' => return format!("{} ", nth_word(GREEK_CAPITALS, c, 'Α')),
        // A script with nothing to stand on.
        _ if RAISED.0.contains(c) => return format!("{{}}^{{{}}}", translated(&mut c.to_string().as_str(), RAISED)),
        _ if LOWERED.0.contains(c) => return format!("{{}}_{{{}}}", translated(&mut c.to_string().as_str(), LOWERED)),
        _ => return format!(r"\text{{[U+{:04X}]}}", u32::from(c)),
    };
    command.to_owned()
}

fn nth_word(words: &str, letter: char, first: char) -> &str {
    words.split(' ').nth(letter as usize - first as usize).unwrap_or("-")
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::report::phrase::say;

    #[test]
    fn words_and_formulas_are_set_apart() {
        assert_eq!(phrase(&say![["D > 0"] " is a " ["a"] ["²"]]), "$D > 0$ is a $a{}^{2}$");
        assert_eq!(formula("x_10′ = a^((p−1)/q)·Δ₁₂", 9), r"x_{10}' = a^{(p-1)/q}\cdot \Delta _{12}");
    }

    #[test]
    fn a_fraction_takes_the_product_before_it_and_one_operand_after() {
        assert_eq!(displayed("k(k + 1)/2·x − 1/y²"), r"\frac{k(k + 1)}{2}\cdot x - \frac{1}{y^{2}}");
        assert_eq!(displayed("((3 + √5)/2)ⁿ"), r"\left(\frac{3 + \sqrt{5}}{2}\right)^{n}");
        assert_eq!(displayed("3 | |x + y|/2"), r"3 \mid  \frac{\lvert x + y\rvert }{2}");
        assert_eq!(displayed("x_1^α_2 = (x // 2"), r"x_{1}^{\alpha _{2}} = (x // 2");
    }

    #[test]
    fn commands_stay_text() {
        assert_eq!(words(r"\input{x}%"), r"$\text{[U+005C]}$input$\text{[U+007B]}$x$\text{[U+007D]}\mathbin{\%}$");
        assert_eq!(formula(r"\input", 9), r"\text{[U+005C]}\mathit{input}");
    }

    #[test]
    fn long_numbers_keep_their_ends() {
        let shortened = formula(&format!("1{}2", "0".repeat(998)), SHOWN_DIGITS).replace(r"\digitbreak ", "");
        assert_eq!(shortened, r"10000000000000000000\omitted{960}00000000000000000002");
    }
}

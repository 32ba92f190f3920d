//! The variables of a text: which symbol each name has, and which names play x and y.

use super::error::{ParseError, Parsed, Span, quoted};
use super::polynomial::Symbol;
use super::token::{Function, Kind, Property, Relation, Token};
use crate::limits::VARIABLES;

#[derive(Debug, Default)]
pub(super) struct Names {
    /// By symbol; at least two. Of any two that are kept, the earlier plays x.
    spellings: Vec<Option<String>>,
    /// Whether `variables (u, v)` has said that the first two are kept.
    pub declared: bool,
    /// Whether a square may bring in a variable, which then takes a symbol that has no name.
    has_squares: bool,
}

/// A name where it first occurs.
pub(super) struct Mention<'a> {
    pub name: &'a str,
    pub span: Span,
}

impl Names {
    /// The names in use, after those that a `variables (u, v)` clause declares.
    pub fn of(tokens: &[Token]) -> Parsed<Names> {
        let used = distinct(tokens);
        if used.len() > VARIABLES {
            return Err(too_many(&used[VARIABLES].span));
        }
        let is_square =
            |token: &Token| matches!(token.kind, Kind::Property(Property::Square) | Kind::Function(Function::Root));
        let has_squares = tokens.iter().any(is_square);
        let Some(clause) = tokens.iter().position(|token| token.kind == Kind::Variables) else {
            return Ok(Names { has_squares, ..Names::assign(&used)? });
        };
        let declared: Vec<_> = mentions(&tokens[clause..]).take(2).map(|mention| mention.name).collect();
        if declared.len() < 2 || declared[0] == declared[1] {
            return Err(ParseError::new(&tokens[clause].span, "two different names must follow")
                .suggest("write variables (u, v)"));
        }
        let is_twin = |name: &str| declared.iter().any(|other| folded(other) == folded(name));
        let is_spelt_apart = used.iter().filter(|mention| is_twin(mention.name)).count() > 2;
        let mut others: Vec<_> = used.iter().map(|mention| mention.name).collect();
        others.retain(|name| !declared.contains(name) && (is_spelt_apart || !is_twin(name)));
        others.sort_by_key(|name| rank(name));
        Ok(Names { declared: true, has_squares, ..Names::listed(declared.into_iter().chain(others).take(VARIABLES)) })
    }

    pub fn listed<'a>(names: impl IntoIterator<Item = &'a str>) -> Names {
        Names { spellings: names.into_iter().map(|name| Some(name.to_owned())).collect(), ..Names::default() }
    }

    /// Gives out the symbols in alphabetical order, except that a lone y stays y.
    pub fn assign(mentions: &[Mention]) -> Parsed<Names> {
        if let Some(lost) = mentions.iter().find(|mention| may_be_square(mention.name, mentions)) {
            let stem = &lost.name[..lost.name.len() - 1];
            return Err(ParseError::new(&lost.span, format!("{} may be a square or a name", quoted(lost.name)))
                .suggest(format!("write {stem}^2 or {stem}_2")));
        }
        let mut sorted: Vec<_> = mentions.iter().map(|mention| mention.name).collect();
        sorted.sort_by_key(|name| rank(name));
        let mut names = Names::listed(sorted.iter().copied());
        if matches!(sorted[..], ["y" | "Y"]) {
            names.spellings.insert(0, None);
        }
        names.spellings.resize(names.spellings.len().max(2), None);
        Ok(names)
    }

    pub fn symbol(&self, mention: &Mention) -> Parsed<Symbol> {
        let find =
            |same: &dyn Fn(&str) -> bool| self.spellings.iter().position(|name| name.as_deref().is_some_and(same));
        find(&|name| name == mention.name).or_else(|| find(&|name| folded(name) == folded(mention.name))).ok_or_else(
            || {
                let known: Vec<_> = self.spellings.iter().flatten().map(String::as_str).collect();
                ParseError::new(&mention.span, format!("{} is not a variable of the problem", quoted(mention.name)))
                    .suggest(format!("use {}", in_words(&known)))
            },
        )
    }

    pub fn spelling(&self, symbol: Symbol) -> Option<&str> {
        self.spellings.get(symbol)?.as_deref()
    }

    /// The symbol of the variable that square number `index` brings in, counted from 0.
    pub fn root(&self, index: usize) -> Option<Symbol> {
        (0..VARIABLES).filter(|&symbol| self.spelling(symbol).is_none()).nth(index)
    }

    /// The number of symbols in use, once there are this many squares.
    pub fn count(&self, roots: usize) -> usize {
        let last_root = roots.checked_sub(1).and_then(|index| self.root(index));
        last_root.map_or(0, |symbol| symbol + 1).max(self.spellings.len())
    }

    /// Whom `in positive integers` is about.
    pub fn everyone(&self) -> impl Iterator<Item = Symbol> {
        (0..self.spellings.len()).filter(|&symbol| self.spelling(symbol).is_some() || !self.has_squares)
    }

    /// The names of the two symbols that are kept. One that has none is called x or y, if that is free.
    pub fn roles(&self, kept: [Symbol; 2]) -> [String; 2] {
        let mut taken: Vec<String> = self.spellings.iter().flatten().map(|name| folded(name)).collect();
        let capital = kept.iter().any(|&symbol| matches!(self.spelling(symbol), Some("X" | "Y")));
        [0, 1].map(|role| {
            self.spelling(kept[role]).map(str::to_owned).unwrap_or_else(|| {
                let letters = [["x", "y"][role], "u", "v", "w", "s", "r", "q", "p"].map(str::to_owned);
                let free = letters.into_iter().find(|letter| !taken.contains(letter)).unwrap_or_default();
                taken.push(free.clone());
                if capital { free.to_uppercase() } else { free }
            })
        })
    }
}

pub(super) fn too_many(span: &Span) -> ParseError {
    ParseError::new(span, format!("this is past the limit of {VARIABLES} variables"))
        .suggest("give some of them values, as in x^2 - Dy^2 = 1 where D = 61")
}

/// For a text with too many variables to solve. Blames the names that look most like constants.
pub(super) fn third_variable(tokens: &[Token]) -> ParseError {
    let mut names = distinct(tokens);
    let is_raised = |name: &str| {
        tokens
            .windows(2)
            .any(|pair| matches!(&pair[0].kind, Kind::Name(other) if other == name) && pair[1].kind == Kind::Caret)
    };
    names.sort_by_key(|Mention { name, .. }| {
        (
            !matches!(&*folded(name), "x" | "y"),
            is_spelled_out(name),
            !is_raised(name),
            name.starts_with(char::is_uppercase),
        )
    });
    if names.len() < 3 {
        let whole = 0..tokens.last().map_or(0, |end| end.span.end);
        return ParseError::new(
            &whole,
            "each square brings in a variable, and here more than two cannot be eliminated",
        )
        .suggest("two squares need linear expressions in one variable, as in 2n + 1 and 3n + 1 are squares");
    }
    let surplus = names.split_off(2);
    let (first, kept) = (&surplus[0], in_words(&[names[0].name, names[1].name]));
    let values: Vec<_> = surplus.iter().map(|mention| format!("{} = 5", mention.name)).collect();
    let suggestion = match surplus.iter().find(|mention| is_spelled_out(mention.name)) {
        Some(word) => format!("`{}` is not a known word; if it is no variable, remove it", word.name),
        None => format!(
            "give {} a value: where {}; or try a range: pellucid survey --for {}=2..100",
            in_words(&surplus.iter().map(|mention| mention.name).collect::<Vec<_>>()),
            values.join(", "),
            first.name
        ),
    };
    ParseError::new(&first.span, format!("{} has no value, and is a third variable beside {kept}", quoted(first.name)))
        .suggest(suggestion)
}

/// `a, b and c`.
fn in_words(names: &[&str]) -> String {
    match names {
        [first @ .., last] if !first.is_empty() => format!("{} and {last}", first.join(", ")),
        _ => names.concat(),
    }
}

/// Whether a clause begins `name = …`.
pub(super) fn is_defined(name: &str, tokens: &[Token]) -> bool {
    tokens.split(|token| token.kind.ends_clause()).any(|clause| defines(clause) == Some(name))
}

fn defines(clause: &[Token]) -> Option<&str> {
    match clause {
        [Token { kind: Kind::Name(name), .. }, Token { kind: Kind::Relation(Relation::Equal), .. }, ..] => Some(name),
        _ => None,
    }
}

/// Whether a name is a word rather than a letter.
pub(super) fn is_spelled_out(name: &str) -> bool {
    name.chars().nth(1).is_some_and(char::is_alphabetic)
}

fn mentions(tokens: &[Token]) -> impl Iterator<Item = Mention<'_>> {
    tokens.iter().filter_map(|token| match &token.kind {
        Kind::Name(name) => Some(Mention { name, span: token.span.clone() }),
        _ => None,
    })
}

/// The first mention of each name, as far as one past the limit.
fn first_few<'a, K: PartialEq>(tokens: &'a [Token], key: impl Fn(&'a str) -> K) -> Vec<Mention<'a>> {
    let (mut found, mut keys) = (Vec::new(), Vec::new());
    for mention in mentions(tokens) {
        let key = key(mention.name);
        if found.len() <= VARIABLES && !keys.contains(&key) {
            found.push(mention);
            keys.push(key);
        }
    }
    found
}

/// The variables. Case is ignored, unless it alone tells apart two names in one clause, as in R² − r² or in
/// T = t(t + 1)/2 = m². X is always x, though, and Y is y.
pub(super) fn distinct(tokens: &[Token]) -> Vec<Mention<'_>> {
    let exact = first_few(tokens, |name| name);
    if exact.iter().all(|mention| mention.name.bytes().all(|byte| byte.is_ascii_lowercase())) {
        return exact;
    }
    let merged = first_few(tokens, folded);
    if exact.len() == merged.len() {
        return exact;
    }
    let equalities = tokens.iter().filter(|token| token.kind == Kind::Relation(Relation::Equal)).count();
    let tells_apart = |clause: &[Token]| {
        let names = first_few(clause, |name| name);
        let has_twin = |name: &str| {
            !matches!(name, "x" | "X" | "y" | "Y")
                && names.iter().any(|other| other.name != name && folded(other.name) == folded(name))
        };
        match merged.len() {
            // Two variables make a problem already, so only a definition beside the equation shows that there is a third.
            2 => equalities > 1 && defines(clause).is_some_and(has_twin),
            _ => names.iter().any(|mention| has_twin(mention.name)) && (merged.len() > 2 || exact.len() == 2),
        }
    };
    if tokens.split(|token| token.kind.ends_clause()).any(tells_apart) { exact } else { merged }
}

pub(super) fn folded(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

/// Orders x_2 before x_10.
fn rank(name: &str) -> (String, usize, String, &str) {
    let folded = folded(name);
    (folded.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), folded.len(), folded, name)
}

/// Copying from a web page turns x² into x2. Beside x1, though, x2 is a name.
fn may_be_square(name: &str, all: &[Mention]) -> bool {
    let Some(stem) = name.strip_suffix('2').filter(|stem| stem.chars().count() == 1) else { return false };
    let sibling =
        |other: &str| other.strip_prefix(stem).is_some_and(|index| index.parse::<u32>().is_ok_and(|n| n != 2));
    !all.iter().any(|other| sibling(other.name))
}

//! How names compare, and which of them play x and y. Reading and printing must agree on it.

/// What is left of a name without its case and its underscore. Names that agree in this are *twins*.
pub fn folded(name: &str) -> String {
    name.to_lowercase().replace('_', "")
}

pub fn are_twins(first: &str, second: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        name.chars().filter(|&c| c != '_').flat_map(char::to_lowercase)
    }
    first != second && letters(first).eq(letters(second))
}

/// Whether the name is x or y, in either case.
pub fn is_axis(name: &str) -> bool {
    matches!(name, "x" | "y" | "X" | "Y")
}

/// A key for alphabetical order, with x_2 before x_10.
pub fn rank(name: &str) -> (String, usize, String, String) {
    let folded = folded(name);
    (folded.trim_end_matches(|c: char| c.is_ascii_digit()).to_owned(), folded.len(), folded, name.to_owned())
}

/// Whether a name is a word rather than a letter.
pub fn is_spelled_out(name: &str) -> bool {
    name.chars().nth(1).is_some_and(char::is_alphabetic)
}

pub fn is_number_word(name: &str) -> bool {
    const WORDS: &str = "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen \
        sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety hundred thousand \
        million billion dozen half twice thrice";
    name.len() > 2 && WORDS.split(' ').any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether a reader could take the name for a number or a square. It is a variable only where `variables (u, v)` stands.
pub fn may_be_no_name<'a>(name: &str, mut all: impl Iterator<Item = &'a str>) -> bool {
    if is_number_word(name) {
        return true;
    }
    // Copying from a web page turns x² into x2. Beside x1, though, x2 is a name.
    let Some(stem) = name.strip_suffix('2').filter(|stem| stem.chars().count() == 1) else { return false };
    !all.any(|other| other.strip_prefix(stem).is_some_and(|index| index.parse::<u32>().is_ok_and(|n| n != 2)))
}

/// Whether two names may be written side by side as a product. Two letters can spell a word, such as `in`.
pub fn may_touch(first: &str, second: &str) -> bool {
    const WORDS: [&str; 9] = ["eq", "if", "in", "is", "ln", "oo", "or", "pi", "to"];
    let is_letter = |name: &str| name.chars().count() == 1;
    is_letter(first) && is_letter(second) && !WORDS.contains(&&*format!("{first}{second}").to_lowercase())
}

/// The variables, in alphabetical order, in their places as x and y. There are two places at least, and a lone y stays y.
pub fn places<'a>(sorted: impl IntoIterator<Item = &'a str>) -> Vec<Option<&'a str>> {
    let mut places: Vec<_> = sorted.into_iter().map(Some).collect();
    if matches!(places[..], [Some("y" | "Y")]) {
        places.insert(0, None);
    }
    places.resize(places.len().max(2), None);
    places
}

/// The names in the roles x and y. A place that has none is called x or y, unless one of `others` is.
pub fn filled<'a>(roles: [Option<&str>; 2], others: impl Iterator<Item = &'a str>) -> [String; 2] {
    if let [Some(x), Some(y)] = roles {
        return [x.to_owned(), y.to_owned()];
    }
    let mut taken: Vec<String> = others.map(folded).collect();
    let is_capital = roles.iter().any(|name| matches!(name, Some("X" | "Y")));
    [0, 1].map(|role| {
        roles[role].map(str::to_owned).unwrap_or_else(|| {
            let letters = [["x", "y"][role], "u", "v", "w", "s", "r", "q", "p"].map(str::to_owned);
            let free = letters.into_iter().find(|letter| !taken.contains(letter)).unwrap_or_default();
            taken.push(free.clone());
            if is_capital { free.to_uppercase() } else { free }
        })
    })
}

/// Whether a text that mentions just these names gives the roles to `x` and `y`.
pub fn imply_roles(mentioned: &[&str], [x, y]: [&str; 2]) -> bool {
    let mut sorted = mentioned.to_vec();
    sorted.sort_by_cached_key(|name| rank(name));
    let is_doubtful = mentioned.iter().any(|name| may_be_no_name(name, mentioned.iter().copied()));
    let places = places(sorted);
    !is_doubtful && !are_twins(x, y) && filled([places[0], places[1]], mentioned.iter().copied()) == [x, y]
}

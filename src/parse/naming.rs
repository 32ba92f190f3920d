//! From clauses to a statement: which names are variables, and which are constants, as in `where D = 61`.

use super::ambiguity::Ambiguities;
use super::parser::Notes;
use super::twins;
use crate::limits::{NAMES, VARIABLES};
use crate::problem::names::{are_twins, filled, is_axis, is_number_word, may_be_no_name, places, rank};
use crate::statement::{
    Binary, Conic, Constant, Name, ParseError, Parsed, Property, Proposition, PropositionKind, Span, Statement, Term,
    TermKind, Unary, quoted, too_many_variables,
};

pub fn named(
    text: &str,
    mut clauses: Vec<Proposition>,
    notes: Notes,
    parameters: &[String],
    ambiguities: &mut Ambiguities,
) -> Parsed<Statement> {
    let (whole, Notes { of_everyone, roles, denies_existence, bound, introduced, .. }) = (0..text.len(), notes);
    refuse_stray_rational(&clauses)?;
    let mut names = mentioned(&clauses, roles.iter().flatten().chain(&introduced))?;
    names.retain(|name| !parameters.contains(&name.spelling));
    twins::merge(&mut clauses, &mut names, roles.as_ref(), &bound, ambiguities);
    as_coefficients(&mut clauses, &mut names, &whole);
    let constants = take_constants(&mut clauses, &mut names, roles.as_ref())?;
    refuse_stray_sides(&clauses)?;
    refuse_shared_modulus(text, &clauses)?;
    if names.len() > 2 && roles.is_none() {
        refuse_coprime_of_many(text, &clauses)?;
    }
    let (text, parameters, has_declared_roles) = (text.to_owned(), parameters.to_vec(), roles.is_some());
    let mut statement =
        Statement { text, clauses, variables: names, has_declared_roles, constants, parameters, denies_existence };
    order(&mut statement, roles)?;
    // Only their binder says that x and X are two, and the echo has none.
    if let [one, other] = &statement.variables[..] {
        let are_bound = [one, other].iter().all(|name| bound.contains(&name.spelling));
        statement.has_declared_roles |= are_bound && are_twins(&one.spelling, &other.spelling);
    }
    if of_everyone.is_empty() {
        return Ok(statement);
    }
    add_second_variable(&mut statement);
    for (adjective, span) in of_everyone {
        if let ([], [first, ..]) = (&statement.variables[..], &statement.parameters[..]) {
            return Err(ParseError::new(&span, "this is no condition on a parameter")
                .suggest(format!("name what it describes, as in {first} prime")));
        }
        let variables: Vec<_> = statement.variables.iter().map(|name| Term::name(&name.spelling, &span)).collect();
        adjective.of_all(&variables, &span)?.append_to(&mut statement.clauses);
    }
    Ok(statement)
}

/// The word sets the domain of a variable, and is no condition that could fail.
fn refuse_stray_rational(clauses: &[Proposition]) -> Parsed<()> {
    let has_the_word = |atom: &Proposition| matches!(atom.kind, PropositionKind::Is(_, Property::Rational));
    match clauses.iter().find(|clause| clause.has_atom(&has_the_word) && clause.declared(Property::Rational).is_none())
    {
        Some(clause) => {
            Err(ParseError::new(&clause.span, "only a variable can be called rational, in a clause of its own")
                .suggest("write, for example, 2x^2 + 1 = y^2, x, y rational"))
        }
        None => Ok(()),
    }
}

/// In `x = 1, y = 1 (mod 5)` the modulus may serve both.
fn refuse_shared_modulus(text: &str, clauses: &[Proposition]) -> Parsed<()> {
    for (clause, next) in clauses.iter().zip(clauses.iter().skip(1)) {
        let PropositionKind::Congruent { modulus, .. } = &next.kind else { continue };
        let value = definition(clause).and_then(|(_, value)| value.as_literal());
        let is_a_residue = value.zip(modulus.as_literal()).is_some_and(|(value, modulus)| value < modulus);
        let written = text.get(next.span.clone()).unwrap_or_default();
        if is_a_residue && written.contains(" = ") && (written.contains("(mod") || written.contains("\\pmod")) {
            return Err(ParseError::new(&clause.span, "this may be an equation, or share the modulus that follows")
                .suggest("write ≡ for each congruence: `x ≡ 1, y ≡ 1 (mod 5)` or `x = 1, y ≡ 1 (mod 5)`"));
        }
    }
    Ok(())
}

/// A lone `coprime` needs just two variables. `primitive solutions`, like the flag, is about the two that are kept.
fn refuse_coprime_of_many(text: &str, clauses: &[Proposition]) -> Parsed<()> {
    let is_bare = |atom: &Proposition| {
        let written = text.get(atom.span.clone()).filter(|written| written.len() < text.len());
        matches!(atom.kind, PropositionKind::Coprime) && written.is_some_and(|words| !words.contains("primitive"))
    };
    match clauses.iter().find(|clause| clause.has_atom(&is_bare)) {
        Some(clause) => Err(ParseError::new(&clause.span, "it is unclear which of the variables are coprime")
            .suggest("name two of them, as in gcd(x, y) = 1")),
        None => Ok(()),
    }
}

/// Each name once, in the order of the text.
fn mentioned<'a>(clauses: &[Proposition], declared: impl Iterator<Item = &'a Name>) -> Parsed<Vec<Name>> {
    let mut names: Vec<Name> = Vec::new();
    let mut note = |spelling: &str, span: &Span| {
        if names.len() <= NAMES && names.iter().all(|name| name.spelling != spelling) {
            names.push(Name { spelling: spelling.to_owned(), span: span.clone() });
        }
    };
    for clause in clauses {
        clause.each_atom(&mut |atom| {
            for term in atom.terms() {
                term.each(&mut |part| part.as_name().into_iter().for_each(|name| note(name, &part.span)));
            }
        });
    }
    declared.for_each(|name| note(&name.spelling, &name.span));
    if let Some(surplus) = names.get(NAMES) { Err(too_many_variables(&surplus.span)) } else { Ok(names) }
}

/// The name and its value, if the clause is `name = value` with a single value.
pub fn definition(clause: &Proposition) -> Option<(&str, &Term)> {
    let [name, value] = clause.equated()? else { return None };
    Some((name.as_name()?, value)).filter(|_| !value.has_unary(Unary::EitherSign))
}

/// `a = 1, b = 0, c = -61, d = 0, e = 0, f = -1` with no other use of these names stands for the list of the values.
fn as_coefficients(clauses: &mut Vec<Proposition>, names: &mut Vec<Name>, whole: &Span) {
    const LETTERS: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
    if names.len() < LETTERS.len() {
        return;
    }
    let defined = |letter: &str| {
        let gives_letter = |(name, value): &(&str, &Term)| name.eq_ignore_ascii_case(letter) && !value.has_name();
        let (name, value) = clauses.iter().filter_map(definition).find(gives_letter)?;
        (clauses.iter().filter(|clause| clause.mentions(name)).count() == 1).then(|| (name.to_owned(), value.clone()))
    };
    let Some(found) = LETTERS.into_iter().map(defined).collect::<Option<Vec<_>>>() else { return };
    let (letters, values): (Vec<_>, Vec<_>) = found.into_iter().unzip();
    let Ok(coefficients) = values.try_into() else { return };
    clauses.retain(|clause| !letters.iter().any(|letter| clause.mentions(letter)));
    names.retain(|name| !letters.contains(&name.spelling));
    let conic = PropositionKind::Conic(Box::new(Conic { coefficients, is_primitive: false }));
    clauses.insert(0, Proposition::new(conic, whole));
}

/// Takes out the definitions of constants, as long as two variables are left.
///
/// Where that would leave fewer, or a name is used nowhere else, the definitions were meant as conditions.
fn take_constants(
    clauses: &mut Vec<Proposition>,
    names: &mut Vec<Name>,
    roles: Option<&[Name; 2]>,
) -> Parsed<Vec<Constant>> {
    // A list has two variables, whether or not the text names them.
    let has_list = clauses.iter().any(|clause| matches!(clause.kind, PropositionKind::Conic(_)));
    let unnamed = if has_list { 2 - names.iter().filter(|name| is_axis(&name.spelling)).count().min(2) } else { 0 };
    // `a = 3, b = 1 mod 2` is about a and b, but `x^2 = 2 mod p, p = 7` can only be about x and a multiple of p.
    let has_named_modulus =
        |atom: &Proposition| matches!(&atom.kind, PropositionKind::Congruent { modulus, .. } if modulus.has_name());
    let may_be_congruence = names.len() > 2 || clauses.iter().any(|clause| clause.has_atom(&has_named_modulus));
    let brings_in_another = has_root(clauses) || (may_be_congruence && has_only_congruences(clauses));
    let mut left = names.len() + unnamed + usize::from(brings_in_another);
    let (mut constants, mut places) = (Vec::<Constant>::new(), Vec::new());
    while left > 2 {
        let is_known = |name: &str| {
            constants.iter().any(|constant| constant.name == name) || names.iter().all(|own| own.spelling != name)
        };
        let may_be_constant = |name: &str| {
            !matches!(name, "x" | "y")
                && names.iter().any(|own| own.spelling == name)
                && roles.is_none_or(|roles| roles.iter().all(|role| role.spelling != name))
        };
        let mut found = Vec::<Constant>::new();
        for (place, clause) in
            clauses.iter().enumerate().filter(|(place, _)| !places.contains(place)).collect::<Vec<_>>()
        {
            let Some((name, value)) = definition(clause).filter(|(name, _)| may_be_constant(name)) else { continue };
            if value.has(&|term| term.as_name().is_some_and(|name| !is_known(name))) {
                continue;
            } else if found.iter().chain(&constants).any(|constant| constant.name == name) {
                return Err(ParseError::new(&clause.span, format!("{name} is given two values")).suggest("remove one"));
            }
            found.push(Constant { name: name.to_owned(), value: value.clone() });
            places.push(place);
        }
        let is_used =
            |constant: &Constant| clauses.iter().filter(|clause| clause.mentions(&constant.name)).nth(1).is_some();
        if found.is_empty() || found.len() + 2 > left || !found.iter().all(is_used) {
            places.truncate(constants.len());
            break;
        }
        left = left.saturating_sub(found.len());
        constants.extend(found);
    }
    places.sort_unstable();
    places.into_iter().rev().for_each(|place| drop(clauses.remove(place)));
    names.retain(|name| constants.iter().all(|constant| constant.name != name.spelling));
    Ok(constants)
}

/// Whether the clauses bring in a variable that they do not name, as `E is a square` does.
fn has_root(clauses: &[Proposition]) -> bool {
    let names_a_root = |atom: &Proposition| match &atom.kind {
        PropositionKind::Is(_, Property::Square | Property::Triangular) => true,
        PropositionKind::Is(term, _) => term.has_unary(Unary::SquareRoot),
        _ => false,
    };
    clauses.iter().any(|clause| clause.has_atom(&names_a_root))
}

/// Whether there is no equation but those that give a name a number, so that a congruence must serve as one.
fn has_only_congruences(clauses: &[Proposition]) -> bool {
    let gives_a_number = |clause: &Proposition| definition(clause).is_some_and(|(_, value)| !value.has_name());
    let has_modulus = |atom: &Proposition| {
        matches!(atom.kind, PropositionKind::Congruent { .. } | PropositionKind::Divides { .. })
            || atom.terms().any(is_remainder)
    };
    clauses.iter().all(|clause| gives_a_number(clause) || !clause.has_atom(&is_equation))
        && clauses.iter().any(|clause| clause.has_atom(&has_modulus))
}

fn is_equation(atom: &Proposition) -> bool {
    is_written_equation(atom) || matches!(atom.kind, PropositionKind::Zero(_))
}

/// Whether the atom is a list, or equates sides of which none is a remainder or a gcd.
fn is_written_equation(atom: &Proposition) -> bool {
    let is_polynomial = |side: &Term| !is_remainder(side) && side.operands_of(Binary::Gcd).is_none();
    atom.equated().is_some_and(|sides| sides.iter().all(is_polynomial))
        || matches!(atom.kind, PropositionKind::Conic(_))
}

/// An expression alone equals 0. Beside another equation, it is more likely what is left of a clause that was misread.
fn refuse_stray_sides(clauses: &[Proposition]) -> Parsed<()> {
    let is_bare = |atom: &Proposition| matches!(atom.kind, PropositionKind::Zero(_));
    let Some(first) = clauses.iter().position(|clause| clause.has_atom(&is_bare)) else { return Ok(()) };
    let is_sum = matches!(&clauses[first].kind, PropositionKind::Zero(Term { kind: TermKind::Sum(_), .. }));
    let is_rival = |(place, clause): (usize, &Proposition)| match (clause.equated(), &clause.kind) {
        (Some([name, value]), _) if name.as_name().is_some() => !is_sum || (place < first && value.has_name()),
        (_, PropositionKind::Not(_) | PropositionKind::Any(_)) if place > first => false,
        (_, PropositionKind::Not(_)) => false,
        _ => clause.has_atom(&is_written_equation),
    };
    if clauses[..first].iter().any(|clause| clause.has_atom(&Proposition::is_figurate)) {
        return Err(ParseError::new(&clauses[first].span, "this is not a condition")
            .suggest("complete it, as in x + y = 0 or x + y is a square"));
    } else if !clauses.iter().enumerate().any(is_rival) {
        return Ok(());
    }
    Err(ParseError::new(&clauses[first].span, "this has no `=`, though another clause has")
        .suggest("complete it, as in x + y = 0 or x + y > 0; for its value at each solution, give it to --eval"))
}

fn is_remainder(term: &Term) -> bool {
    term.operands_of(Binary::Remainder).is_some()
}

/// Puts the variables in the order in which they take the roles x and y.
fn order(statement: &mut Statement, roles: Option<[Name; 2]>) -> Parsed<()> {
    let mut lists = statement.clauses.iter().filter(|clause| matches!(clause.kind, PropositionKind::Conic(_)));
    let list = lists.next().map(|list| list.span.clone());
    if let Some(second) = lists.next() {
        return Err(ParseError::new(&second.span, "a list or a call must be the only equation")
            .suggest("write the equations out"));
    }
    let variables = &mut statement.variables;
    if let Some(surplus) = variables.get(VARIABLES) {
        return Err(too_many_variables(&surplus.span));
    }
    let spellings = || variables.iter().map(|name| name.spelling.as_str());
    if let Some(lost) = variables.iter().find(|name| roles.is_none() && may_be_no_name(&name.spelling, spellings())) {
        let stem = &lost.spelling[..lost.spelling.len() - 1];
        let (other, suggestion) = match is_number_word(&lost.spelling) {
            true => {
                ("a number", "write numbers in digits, or name the two unknowns, as in variables (u, v)".to_owned())
            }
            false => ("a square", format!("write {stem}^2 or {stem}_2")),
        };
        let message = format!("{} may be {other} or a name", quoted(&lost.spelling));
        return Err(ParseError::new(&lost.span, message).suggest(suggestion));
    }
    if let Some(span) = list.as_ref().filter(|_| roles.is_none()) {
        name_the_axes(variables, span)?;
    }
    if let Some(role) = roles.iter().flatten().find(|role| variables.iter().all(|name| name.spelling != role.spelling))
    {
        return Err(ParseError::new(&role.span, format!("{} has a value, and is no variable", quoted(&role.spelling)))
            .suggest("name two others"));
    }
    let role = |name: &Name| match &roles {
        Some(roles) => roles.iter().position(|role| role.spelling == name.spelling).unwrap_or(2),
        None => usize::from(list.is_some() && !is_axis(&name.spelling)),
    };
    variables.sort_by_cached_key(|name| (role(name), rank(&name.spelling)));
    Ok(())
}

/// The variables of a list are x and y, unless the conditions name two others and no more.
fn name_the_axes(variables: &mut Vec<Name>, list: &Span) -> Parsed<()> {
    match &variables[..] {
        [one, other] if !is_axis(&one.spelling) && !is_axis(&other.spelling) => return Ok(()),
        // A lone `n > 0` could mean either variable.
        [lone] if !is_axis(&lone.spelling) => {
            return Err(ParseError::new(&lone.span, "the variables of a list are x and y")
                .suggest(format!("write x or y, or give it a value: where {} = 5", lone.spelling)));
        }
        _ => {}
    }
    let is_capital = variables.iter().any(|name| matches!(&*name.spelling, "X" | "Y"));
    for axis in if is_capital { ["X", "Y"] } else { ["x", "y"] } {
        if variables.iter().all(|name| !name.spelling.eq_ignore_ascii_case(axis)) {
            variables.push(Name { spelling: axis.to_owned(), span: list.clone() });
        }
    }
    variables.get(VARIABLES).map_or(Ok(()), |surplus| Err(too_many_variables(&surplus.span)))
}

/// The solutions of `x^2 = 4` are pairs too, so `in positive integers` is also about the y that it does not name.
fn add_second_variable(statement: &mut Statement) {
    let has_equation = statement.clauses.iter().any(|clause| clause.has_atom(&is_equation));
    if statement.variables.len() >= 2 || !has_equation || has_root(&statement.clauses) {
        return;
    }
    let named = || statement.variables.iter().map(|name| name.spelling.as_str());
    let (places, given) =
        (places(named()), statement.parameters.iter().chain(statement.constants.iter().map(|constant| &constant.name)));
    let pair = filled([places[0], places[1]], named().chain(given.map(String::as_str)));
    let span = statement.variables.first().map_or(statement.whole(), |name| name.span.clone());
    statement.variables = pair.map(|spelling| Name { spelling, span: span.clone() }).into();
    statement.has_declared_roles = rank(&statement.variables[0].spelling) > rank(&statement.variables[1].spelling);
}

//! How far an `or` reaches. By the rules it binds before a comma and after `and`, but people do not always mean that.

use std::collections::BTreeSet;

use super::ambiguity::Ambiguity;
use super::parser::Parser;
use super::token::{Comparison, Kind};
use crate::statement::{ParseError, Parsed, Proposition, PropositionKind, Span, Term, Unary};

/// The most clauses that are taken for one group.
const LONGEST_GROUP: usize = 8;

impl Parser<'_> {
    /// `x = 2, y = 3 or x = 3, y = 2` may be two pairs. `loose` are the places of the alternatives that have no brackets.
    pub fn regrouped(&mut self, mut clauses: Vec<Proposition>, loose: &[usize]) -> Vec<Proposition> {
        let listed = loose.iter().find_map(|&place| Some((start_of_list(&clauses, place)?, place)));
        if let Some((first, place)) =
            listed.filter(|&(_, place)| self.takes_other_way(Ambiguity::ListBeforeOr, &clauses[place].span))
        {
            let span = clauses[first].span.start..clauses[place].span.end;
            let ways = clauses.drain(first..=place).collect();
            clauses.insert(first, Proposition::any(ways, &span));
            return clauses;
        }
        let found = loose.iter().find_map(|&place| Some((start_of_parallel(&clauses, place)?, place)));
        let Some((first, _)) =
            found.filter(|&(_, place)| self.takes_other_way(Ambiguity::CommaBeforeOr, &clauses[place].span))
        else {
            return clauses;
        };
        let span = clauses[first].span.start..clauses[clauses.len() - 1].span.end;
        let (mut ways, mut parts) = (Vec::new(), Vec::new());
        for (place, clause) in (first..).zip(clauses.split_off(first)) {
            match clause.kind {
                PropositionKind::Any(own) if loose.contains(&place) => {
                    for (index, way) in own.into_iter().enumerate() {
                        ways.extend((index > 0).then(|| Proposition::all(std::mem::take(&mut parts), &span)));
                        parts.push(way);
                    }
                }
                _ => parts.push(clause),
            }
        }
        ways.push(Proposition::all(parts, &span));
        clauses.push(Proposition::any(ways, &span));
        clauses
    }

    /// In `x = 1 or x = 4 (mod 5)`, which has just been read from token number `start`, the modulus may serve both.
    pub fn refuse_modulus_of_one(&self, ways: &[Proposition], start: usize) -> Parsed<()> {
        let PropositionKind::Congruent { terms, .. } = &ways[ways.len() - 1].kind else { return Ok(()) };
        let (tokens, last) = (&self.tokens.list[start..self.at], self.token_at(self.at - 1));
        let is_bracketed = matches!(last.kind, Kind::Close(_)) && self.token_at(last.partner + 1).kind == Kind::Mod;
        let is_spelled_as_equal = tokens.iter().all(|token| token.kind != Kind::Comparison(Comparison::Congruent));
        match ways.iter().find(|way| way.defined_name().is_some() && way.defined_name() == terms[0].as_name()) {
            Some(way) if is_bracketed && is_spelled_as_equal => {
                Err(ParseError::new(&way.span, "this may be an equation, or share the modulus that follows")
                    .suggest("write either `x = 1 or 4 mod 5` or `x = 1 or x ≡ 4 (mod 5)`"))
            }
            _ => Ok(()),
        }
    }

    /// `x = 0 or y/x > 1` is meant to hold where x is 0, but a zero denominator anywhere rules a point out.
    pub fn refuse_guarded_division(&self, ways: &[Proposition]) -> Parsed<()> {
        let divisors = |way: &Proposition| {
            let mut names = BTreeSet::new();
            let mut note = |part: &Term| {
                let divisor = part.operand_of(Unary::Reciprocal).filter(|divisor| self.has_variable(divisor));
                names.extend(divisor.map(Term::to_string));
            };
            way.each_atom(&mut |atom| atom.terms().for_each(|term| term.each(&mut note)));
            names
        };
        let zero = |way: &Proposition| match conjuncts(way)[0].equated()? {
            [side, other] if other.as_literal() == Some(0.into()) => Some(side.to_string()),
            _ => None,
        };
        let zeros: BTreeSet<_> = ways.iter().filter_map(zero).collect();
        // A program does not even look at an alternative after one that holds.
        let is_guarded = self.dialect.is_program && divisors(&ways[0]).is_empty();
        match ways.iter().find(|way| divisors(way).iter().any(|divisor| is_guarded || zeros.contains(divisor))) {
            Some(way) => {
                Err(ParseError::new(&way.span, "where this divides by 0, another alternative may still count, or not")
                    .suggest("multiply through by the denominator"))
            }
            None => Ok(()),
        }
    }

    /// In prose, `xy = 60 and x = 2 or x = 3` may give two values of x on one curve.
    pub fn with_shared_clauses(&mut self, mut ways: Vec<Proposition>, span: &Span) -> Proposition {
        let (first, last) = (conjuncts(&ways[0]), conjuncts(&ways[ways.len() - 1]));
        let subject = last[0].defined_name();
        let mut others = ways[1..ways.len() - 1].iter().chain(first.last());
        let has_one_subject = subject.is_some() && others.all(|way| way.defined_name() == subject);
        let shared = [&first[..first.len() - 1], &last[1..]];
        let is_one_sided = shared[0].is_empty() != shared[1].is_empty();
        if !(has_one_subject
            && is_one_sided
            && shared.concat().iter().any(is_curve)
            && self.takes_other_way(Ambiguity::AndBeforeOr, span))
        {
            return Proposition::any(ways, span);
        }
        let (mut parts, ends) = (shared.concat(), [first[first.len() - 1].clone(), last[0].clone()]);
        let end = ways.len() - 1;
        [ways[0], ways[end]] = ends;
        parts.push(Proposition::any(ways, span));
        Proposition::all(parts, span)
    }
}

/// The first of the clauses that give one subject a value each, up to the alternatives at `place`: `x = 1, x = 2 or x = 3`.
fn start_of_list(clauses: &[Proposition], place: usize) -> Option<usize> {
    let subject = |clause: &Proposition| match &clause.kind {
        PropositionKind::Congruent { terms, modulus } => Some(format!("{} mod {modulus}", terms[0])),
        _ => clause.equated().map(|sides| sides[0].to_string()),
    };
    let ways = clauses[place].parts()?;
    let shared = Some(subject(&ways[0])?).filter(|first| ways.iter().all(|way| subject(way).as_ref() == Some(first)));
    (0..place)
        .rev()
        .take(LONGEST_GROUP)
        .take_while(|&earlier| shared.is_some() && subject(&clauses[earlier]) == shared)
        .last()
}

/// The earlier clause that the second alternative at `place` begins again from, if the two run in parallel.
fn start_of_parallel(clauses: &[Proposition], place: usize) -> Option<usize> {
    let PropositionKind::Any(ways) = &clauses[place].kind else { return None };
    let (before, after) = (conjuncts(&ways[0]), conjuncts(&ways[1]));
    if before.iter().any(|clause| are_alike(clause, &after[0])) {
        return None;
    }
    let first = (0..place).rev().take(LONGEST_GROUP).find(|&earlier| are_alike(&clauses[earlier], &after[0]))?;
    let second = if first + 1 == place { &before[0] } else { &clauses[first + 1] };
    let goes_on_alike = after.get(1).or(clauses.get(place + 1)).is_some_and(|next| are_alike(second, next));
    (goes_on_alike || is_curve(&after[0])).then_some(first)
}

fn conjuncts(proposition: &Proposition) -> &[Proposition] {
    match &proposition.kind {
        PropositionKind::All(parts) if !parts.is_empty() => parts,
        _ => std::slice::from_ref(proposition),
    }
}

/// Whether it is an equation with two names or more.
fn is_curve(clause: &Proposition) -> bool {
    clause.equated().is_some() && clause.defined_name().is_none() && names(clause).len() > 1
}

/// Whether the two begin by saying the same kind of thing about the same names.
fn are_alike(first: &Proposition, second: &Proposition) -> bool {
    let [first, second] = [first, second].map(first_atom);
    std::mem::discriminant(&first.kind) == std::mem::discriminant(&second.kind)
        && first.equated().is_some() == second.equated().is_some()
        && names(first) == names(second)
}

fn first_atom(clause: &Proposition) -> &Proposition {
    clause.parts().and_then(<[_]>::first).map_or(clause, first_atom)
}

fn names(atom: &Proposition) -> BTreeSet<&str> {
    let mut names = BTreeSet::new();
    atom.terms().for_each(|term| term.each(&mut |part| names.extend(part.as_name())));
    names
}

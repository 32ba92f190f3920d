//! Quantifiers, and what the types of Lean and Coq do to arithmetic: `/` rounds down, and on ℕ `-` stops at 0.

use num_traits::Zero;

use super::ambiguity::Ambiguity;
use super::parser::Parser;
use super::token::{Adjective, Bracket, Comparison, Kind, Word};
use crate::limits::NESTING;
use crate::statement::{
    Binary, ParseError, Parsed, Property, Proposition, PropositionKind, Span, Term, TermKind, Unary, too_deep,
};

/// What the quantifiers so far have said.
#[derive(Default)]
pub struct Binder {
    typing: Typing,
    is_coq: bool,
    /// The variables of type ℕ.
    naturals: Vec<String>,
    /// Whether a variable with no type of its own is one, as those before it are.
    defaults_to_natural: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Typing {
    #[default]
    None,
    /// As in `∃ x y, …`, read as a mathematician would.
    Untyped,
    Typed,
}

impl Binder {
    pub fn is_typed(&self) -> bool {
        self.typing == Typing::Typed
    }

    pub fn is_coq(&self) -> bool {
        self.is_coq
    }
}

impl Parser<'_> {
    /// Reads from `∃` to the end of its variables, and gives what that says of them.
    /// In `∃ x, y ∈ ℤ` and `there exist integers x, y` it only opens an ordinary clause.
    pub fn quantifier(&mut self) -> Parsed<Vec<Proposition>> {
        let sign = self.advance();
        self.notes.last_place = Some(sign.span.clone());
        if self.peek(0) == Kind::Bang {
            return Err(ParseError::new(&(sign.span.start..self.token(0).span.end), "uniqueness cannot be asked")
                .suggest("write ∃, and read the count of solutions"));
        }
        let (is_formal, mut said) = (!self.written(sign).to_lowercase().starts_with("there"), Vec::new());
        self.binder.is_coq |= self.written(sign) == "exists";
        while self.peek(0) == Kind::Open(Bracket::Round) && self.type_follows(1) {
            self.advance();
            let names = self.bound_names()?;
            said.extend(self.typed(&names)?);
            self.close(Bracket::Round)?;
        }
        let count = self.names_ahead(0);
        let begins_a_list = self.peek(1) == Kind::Comma && self.is_further_bound_name(2);
        if count == 0 || (count == 1 && (begins_a_list || !is_formal)) {
            return Ok(said);
        }
        let start = self.at;
        if self.type_follows(0) {
            let names = self.bound_names()?;
            said.extend(self.typed(&names)?);
            return Ok(said);
        } else if !self.peek(count).ends_clause() && !self.peek(count).is_predicate() {
            return Ok(said);
        }
        let names = self.bound_names()?;
        let is_as_in_lean =
            matches!(self.peek(0), Kind::Comma | Kind::Comparison(Comparison::Plain(_) | Comparison::Unequal));
        if self.notes.is_rational {
            self.notes.introduce(names.clone(), &self.since(start));
        } else {
            let is_natural = is_formal && is_as_in_lean && self.untyped_are_natural(&self.since(start));
            said.extend(self.bound(&names, if is_natural { Adjective::Natural } else { Adjective::Integer })?);
        }
        if self.peek(0).is_predicate() {
            said.push(self.predicates(names.into_iter().map(Into::into).collect(), start)?);
        }
        Ok(said)
    }

    /// Tells the y of `∃ x, y ∈ ℤ` from the x of `∃ k, x = 2k`, which begins the claim.
    fn is_further_bound_name(&self, distance: usize) -> bool {
        let is_new = matches!(self.peek(distance), Kind::Name(index) if self.tokens.names[index].first == self.token(distance).span.start);
        is_new
            && self.continues_a_list(self.at, self.at + distance)
            && self.peek(distance + 1) != Kind::Comparison(Comparison::EQUAL)
    }

    fn names_ahead(&self, distance: usize) -> usize {
        (distance..).take_while(|&distance| self.peek(distance).is_name()).count()
    }

    fn type_follows(&self, distance: usize) -> bool {
        let colon = distance + self.names_ahead(distance);
        colon > distance && self.peek(colon) == Kind::Colon && matches!(self.peek(colon + 1), Kind::Set(_))
    }

    fn bound_names(&mut self) -> Parsed<Vec<Term>> {
        let mut names = Vec::new();
        while let Kind::Name(index) = self.peek(0) {
            let (name, span) = (&self.tokens.names[index], &self.token(0).span);
            if name.first < span.start {
                return Err(ParseError::new(span, format!("{} is bound here, and was used before", name.text))
                    .suggest("give one of the two another name"));
            }
            self.notes.bound.push(name.text.clone());
            names.push(self.atom()?);
        }
        Ok(names)
    }

    /// Reads the colon and the type after some names.
    fn typed(&mut self, names: &[Term]) -> Parsed<Vec<Proposition>> {
        self.advance();
        let set = self.advance();
        let Kind::Set(adjective) = set.kind else { return Err(self.expected("a type")) };
        if self.notes.is_rational && adjective != Adjective::Rational {
            return Err(ParseError::new(&set.span, "a type of integers is not read beside rational variables")
                .suggest("give every variable the type ℚ, or write the question in plain words"));
        } else if adjective == Adjective::Positive
            && self.tokens.list.iter().any(|token| matches!(token.kind, Kind::Minus | Kind::Slash))
            && !self.dialect.is_informal
        {
            return Err(ParseError::new(&set.span, "subtraction and division in this type are not read")
                .suggest("write ℤ, with the condition 0 < x"));
        }
        self.binder.typing = Typing::Typed;
        self.binder.is_coq |= matches!(self.written(set), "Z" | "N" | "nat");
        self.binder.defaults_to_natural = adjective == Adjective::Natural;
        self.bound(names, adjective)
    }

    fn untyped_are_natural(&mut self, names: &Span) -> bool {
        let has_scope = || self.tokens.list.iter().any(|token| token.kind == Kind::Word(Word::ScopeZ));
        if self.binder.is_typed() || has_scope() {
            self.binder.typing = Typing::Typed;
        } else if self.takes_other_way(Ambiguity::UntypedBinder, names) {
            (self.binder.typing, self.binder.defaults_to_natural) = (Typing::Typed, true);
        } else {
            self.binder.typing = Typing::Untyped;
        }
        self.binder.defaults_to_natural
    }

    /// That the names are in the set. A proof assistant's ℕ begins at 0.
    fn bound(&mut self, names: &[Term], set: Adjective) -> Parsed<Vec<Proposition>> {
        let mut adjective = set;
        if set == Adjective::Natural {
            self.binder.naturals.extend(names.iter().filter_map(Term::as_name).map(str::to_owned));
            adjective = Adjective::NonNegative;
        }
        names.iter().map(|name| adjective.of(name.clone(), &name.span)).collect()
    }

    /// Whether the `/` ahead rounds down.
    pub fn division_rounds(&mut self, dividend: &[Term]) -> Parsed<bool> {
        let sign = self.token(0);
        if self.binder.is_coq && self.written(sign) == "÷" {
            return Err(ParseError::new(&sign.span, "Coq's ÷ rounds towards 0, which is not read").suggest("write /"));
        }
        if self.notes.is_rational {
            // A proof assistant's x/0 is 0, and its 1/2 is 0 too wherever that is taken for a natural number.
            let is_plain = matches!(self.peek(1), Kind::Numeral(_)) && self.clause.brackets == 0;
            return match self.binder.is_typed() && !self.dialect.is_informal && !is_plain {
                true => Err(ParseError::new(&sign.span, "in a proof assistant this division may round, or be by 0")
                    .suggest("multiply the denominator out")),
                false => Ok(false),
            };
        }
        let looks_formal = self.dialect.has_logic_signs && self.dialect.has_times_sign && !self.dialect.is_informal;
        let is_by_a_number = matches!(self.peek(1), Kind::Numeral(_));
        Ok(match self.binder.typing {
            Typing::Typed if !self.dialect.is_informal => true,
            Typing::Typed | Typing::Untyped => self.takes_other_way(Ambiguity::Rounding, &sign.span),
            Typing::None => {
                looks_formal
                    && is_by_a_number
                    && dividend.iter().any(Term::has_name)
                    && self.takes_other_way(Ambiguity::Rounding, &sign.span)
            }
        })
    }

    /// Whether the `mod` ahead is an operator that binds as `*` does.
    pub fn mod_binds_as_in_coq(&mut self, factors: &[Term]) -> bool {
        let sign = self.token(0);
        if self.written(sign) != "mod"
            || self.clause.tail.is_some_and(|tail| tail.comparison.is_some_and(is_congruence))
        {
            return false;
        } else if self.binder.is_coq && !self.dialect.is_informal {
            return true;
        }
        (self.binder.is_coq || self.dialect.has_coq_signs)
            && factors.iter().any(Term::has_name)
            && self.takes_other_way(Ambiguity::CoqMod, &sign.span)
    }

    /// An exponent has a type of its own in Lean, and in Coq a negative one gives 0.
    pub fn refuse_typed_exponent(&self, exponent: &Term) -> Parsed<()> {
        if self.binder.is_typed() && !self.dialect.is_informal && exponent.has_unary(Unary::Negative) {
            return Err(ParseError::new(
                &exponent.span,
                "a minus sign in an exponent means something else in Lean and Coq",
            )
            .suggest("work the exponent out"));
        }
        Ok(())
    }

    /// Reads the `: ℤ` of `(x : ℤ)`.
    pub fn cast(&mut self, inner: &Term) -> Parsed<()> {
        self.advance();
        match self.peek(0) {
            _ if self.notes.is_rational => {
                return Err(ParseError::new(&inner.span, "a cast is not read beside rational variables")
                    .suggest("leave it out"));
            }
            Kind::Set(Adjective::Integer) if !inner.has_unary(Unary::Reciprocal) => self.clause.is_cast = true,
            Kind::Set(Adjective::Natural) if matches!(inner.kind, TermKind::Number(_)) => {}
            _ => return Err(self.expected("the type ℤ").suggest("only a cast to ℤ is read, as in (x : ℤ)")),
        }
        self.advance();
        Ok(())
    }

    /// Makes subtraction stop at 0 in an atom whose variables are all of type ℕ. In ℚ it lets only plain arithmetic pass.
    pub fn in_its_type(&mut self, clause: &mut Proposition) -> Parsed<()> {
        if self.notes.is_rational && self.binder.is_typed() && clause.has_atom(&differs_in_a_field) {
            return Err(ParseError::new(&clause.span, "in a proof assistant this means something else for ℚ")
                .suggest("keep to comparisons of polynomials, or write the question in plain words"));
        }
        if self.binder.naturals.is_empty() {
            return Ok(());
        }
        let mut result = Ok(());
        clause.each_atom_mut(&mut |atom| {
            result = std::mem::replace(&mut result, Ok(())).and_then(|()| self.truncate_atom(atom))
        });
        result
    }

    fn truncate_atom(&mut self, atom: &mut Proposition) -> Parsed<()> {
        let is_natural =
            |term: &Term| term.as_name().is_some_and(|name| self.binder.naturals.iter().any(|own| own == name));
        let is_integer = |term: &Term| {
            term.as_name().is_some_and(|name| !is_natural(term) && !self.parameters.iter().any(|own| own == name))
        };
        // A function's arguments get their types by themselves, whatever stands round it.
        let subtracts_inside = |term: &Term| {
            let is_function = matches!(
                term.kind,
                TermKind::Unary(Unary::Absolute, _)
                    | TermKind::Binary(Binary::Gcd | Binary::Max | Binary::Min | Binary::Binomial, _)
            );
            is_function && term.has_unary(Unary::Negative) && term.has(&is_natural)
        };
        if atom.terms().any(|term| term.has(&subtracts_inside)) {
            return Err(ParseError::new(&atom.span, "the type of this subtraction is unclear")
                .suggest("give the variables the type ℤ"));
        }
        let is_in_integers = self.clause.is_cast || atom.terms().any(|term| term.has(&is_integer));
        let is_exact = is_in_integers || !atom.terms().any(|term| term.has_unary(Unary::Negative));
        if is_exact || (self.dialect.is_informal && !self.takes_other_way(Ambiguity::Rounding, &atom.span)) {
            return Ok(());
        }
        let mut subtractions = 0;
        atom.terms_mut().try_for_each(|term| truncate(term, &mut subtractions))
    }
}

/// In Lean's ℚ, 0⁻¹ and 7 % 4 are 0, every number is both even and odd, and none is prime.
fn differs_in_a_field(atom: &Proposition) -> bool {
    let is_plain = |term: &Term| match &term.kind {
        TermKind::Unary(Unary::Reciprocal, divisor) => divisor.as_literal().is_some_and(|value| !value.is_zero()),
        TermKind::Unary(operation, _) => matches!(operation, Unary::Negative | Unary::Absolute),
        TermKind::Binary(Binary::Power, operands) => matches!(operands[1].kind, TermKind::Number(_)),
        TermKind::Binary(operation, _) => matches!(operation, Binary::Max | Binary::Min),
        _ => true,
    };
    let compares = matches!(
        atom.kind,
        PropositionKind::Compare { .. } | PropositionKind::Zero(_) | PropositionKind::Is(_, Property::Rational)
    );
    !compares || atom.terms().any(|term| term.has(&|part| !is_plain(part)))
}

fn is_congruence(comparison: Comparison) -> bool {
    matches!(comparison, Comparison::Congruent | Comparison::Incongruent)
}

/// Rewrites each a − b as max(a − b, 0), from left to right.
fn truncate(term: &mut Term, subtractions: &mut usize) -> Parsed<()> {
    let span = term.span.clone();
    if term.operand_of(Unary::Negative).is_some() {
        return Err(
            ParseError::new(&span, "the natural numbers have no negatives").suggest("give the variables the type ℤ")
        );
    }
    let TermKind::Sum(terms) = &mut term.kind else {
        return term.operands_mut().iter_mut().try_for_each(|operand| truncate(operand, subtractions));
    };
    let mut so_far = Vec::new();
    for mut next in std::mem::take(terms) {
        if so_far.is_empty() || next.operand_of(Unary::Negative).is_none() {
            truncate(&mut next, subtractions)?;
            so_far.push(next);
            continue;
        }
        *subtractions += 1;
        if *subtractions > NESTING {
            return Err(too_deep(&span));
        }
        truncate(&mut next.operands_mut()[0], subtractions)?;
        let span = span.start..next.span.end;
        so_far.push(next);
        let difference = Term { kind: TermKind::Sum(so_far), span: span.clone() };
        so_far = vec![Term::binary(Binary::Max, [difference, Term::integer(0, &span)], &span)];
    }
    *term = if so_far.len() == 1 { so_far.remove(0) } else { Term { kind: TermKind::Sum(so_far), span } };
    Ok(())
}

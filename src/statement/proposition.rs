//! What is said of expressions, and the words that join it.

use super::{Binary, Span, Term};

#[derive(Clone, Debug)]
pub struct Proposition {
    pub kind: PropositionKind,
    pub span: Span,
}

/// All but the first three are *atoms*.
#[derive(Clone, Debug)]
pub enum PropositionKind {
    All(Vec<Proposition>),
    Any(Vec<Proposition>),
    /// x ≠ y stands as the denial of x = y, so that x ≠ ±1 excludes both values.
    Not(Box<Proposition>),
    /// A chain such as 0 < x ≤ y, with one relation between each term and the next.
    Compare {
        terms: Vec<Term>,
        relations: Vec<Relation>,
    },
    /// An expression that stood alone, and so equals 0.
    Zero(Term),
    /// The terms are integers, and all leave the same remainder.
    Congruent {
        terms: Vec<Term>,
        modulus: Term,
    },
    Divides {
        divisor: Term,
        multiple: Term,
    },
    Is(Term, Property),
    /// The two variables that are kept are coprime.
    Coprime,
    Conic(Box<Conic>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

/// From `Integer` on, each says that the term is an integer, and the later ones say more.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Property {
    /// It is said only of a name, in a clause of its own, and makes the statement one about fractions.
    Rational,
    Integer,
    Odd,
    Even,
    /// k², for some k ≥ 0.
    Square,
    /// k(k + 1)/2, for some k ≥ 0.
    Triangular,
    /// A prime or a composite number is above 1.
    Prime,
    Composite,
    /// No square above 1 divides it, whatever its sign.
    Squarefree,
    /// The discriminant of a quadratic field, or 1.
    Fundamental,
}

impl Property {
    /// Whether it speaks of prime factors, which no bounds and congruences describe.
    pub fn is_of_factors(self) -> bool {
        matches!(self, Property::Prime | Property::Composite | Property::Squarefree | Property::Fundamental)
    }
}

/// The equation ax² + bxy + cy² + dx + ey + f = 0, in the two variables that are kept.
#[derive(Clone, Debug)]
pub struct Conic {
    pub coefficients: [Term; 6],
    /// Whether x and y must be coprime, as for gp's `qfbsolve`. Then d and e are 0.
    pub is_primitive: bool,
}

impl Proposition {
    pub fn new(kind: PropositionKind, span: &Span) -> Self {
        Proposition { kind, span: span.clone() }
    }

    pub fn compare(left: Term, relation: Relation, right: Term, span: &Span) -> Self {
        Proposition::new(PropositionKind::Compare { terms: vec![left, right], relations: vec![relation] }, span)
    }

    /// That the gcd of two terms or more is 1.
    pub fn coprime(terms: impl IntoIterator<Item = Term>, span: &Span) -> Self {
        let gcd = terms.into_iter().reduce(|all, term| Term::binary(Binary::Gcd, [all, term], span));
        Proposition::compare(
            gcd.unwrap_or_else(|| Term::integer(0, span)),
            Relation::Equal,
            Term::integer(1, span),
            span,
        )
    }

    /// The conjunction, with no level to spare.
    pub fn all(parts: Vec<Proposition>, span: &Span) -> Self {
        let mut flat = Vec::with_capacity(parts.len());
        parts.into_iter().for_each(|part| part.append_to(&mut flat));
        if flat.len() == 1 { flat.remove(0) } else { Proposition::new(PropositionKind::All(flat), span) }
    }

    pub fn any(mut parts: Vec<Proposition>, span: &Span) -> Self {
        if parts.len() == 1 { parts.remove(0) } else { Proposition::new(PropositionKind::Any(parts), span) }
    }

    pub fn denied(self, span: &Span) -> Self {
        Proposition::new(PropositionKind::Not(Box::new(self)), span)
    }

    /// Adds the proposition to a list of clauses, or its parts if it is a conjunction.
    pub fn append_to(self, clauses: &mut Vec<Proposition>) {
        match self.kind {
            PropositionKind::All(parts) => parts.into_iter().for_each(|part| part.append_to(clauses)),
            _ => clauses.push(self),
        }
    }

    /// The propositions that this one joins or denies, or `None` if it is an atom.
    pub fn parts(&self) -> Option<&[Proposition]> {
        match &self.kind {
            PropositionKind::All(parts) | PropositionKind::Any(parts) => Some(parts),
            PropositionKind::Not(inner) => Some(std::slice::from_ref(inner)),
            _ => None,
        }
    }

    pub fn each_atom<'a>(&'a self, visit: &mut impl FnMut(&'a Proposition)) {
        match self.parts() {
            Some(parts) => parts.iter().for_each(|part| part.each_atom(visit)),
            None => visit(self),
        }
    }

    pub fn each_atom_mut(&mut self, visit: &mut impl FnMut(&mut Proposition)) {
        match &mut self.kind {
            PropositionKind::All(parts) | PropositionKind::Any(parts) => {
                parts.iter_mut().for_each(|part| part.each_atom_mut(visit))
            }
            PropositionKind::Not(inner) => inner.each_atom_mut(visit),
            _ => visit(self),
        }
    }

    pub fn has_atom(&self, test: &impl Fn(&Proposition) -> bool) -> bool {
        self.parts().map_or_else(|| test(self), |parts| parts.iter().any(|part| part.has_atom(test)))
    }

    /// The terms of an atom.
    pub fn terms(&self) -> impl Iterator<Item = &Term> {
        let (several, last): (&[Term], _) = match &self.kind {
            PropositionKind::All(_) | PropositionKind::Any(_) | PropositionKind::Not(_) => (&[], None),
            PropositionKind::Coprime => (&[], None),
            PropositionKind::Compare { terms, .. } => (terms, None),
            PropositionKind::Zero(term) | PropositionKind::Is(term, _) => (&[], Some(term)),
            PropositionKind::Congruent { terms, modulus } => (terms, Some(modulus)),
            PropositionKind::Divides { divisor, multiple } => (std::slice::from_ref(divisor), Some(multiple)),
            PropositionKind::Conic(conic) => (&conic.coefficients, None),
        };
        several.iter().chain(last)
    }

    pub fn terms_mut(&mut self) -> impl Iterator<Item = &mut Term> {
        let (several, last): (&mut [Term], _) = match &mut self.kind {
            PropositionKind::All(_) | PropositionKind::Any(_) | PropositionKind::Not(_) => (&mut [], None),
            PropositionKind::Coprime => (&mut [], None),
            PropositionKind::Compare { terms, .. } => (terms, None),
            PropositionKind::Zero(term) | PropositionKind::Is(term, _) => (&mut [], Some(term)),
            PropositionKind::Congruent { terms, modulus } => (terms, Some(modulus)),
            PropositionKind::Divides { divisor, multiple } => (std::slice::from_mut(divisor), Some(multiple)),
            PropositionKind::Conic(conic) => (&mut conic.coefficients, None),
        };
        several.iter_mut().chain(last)
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.has_atom(&|atom| atom.terms().any(|term| term.mentions(name)))
    }

    pub fn is_of_factors(&self) -> bool {
        self.has_atom(&|atom| matches!(atom.kind, PropositionKind::Is(_, property) if property.is_of_factors()))
    }

    /// Whether it says that a term is a square or a triangular number, which can stand for an equation.
    pub fn is_figurate(&self) -> bool {
        matches!(self.kind, PropositionKind::Is(_, Property::Square | Property::Triangular))
    }

    /// Whether it speaks of the two variables that are kept, without naming them.
    pub fn is_of_the_pair(&self) -> bool {
        self.has_atom(&|atom| matches!(atom.kind, PropositionKind::Conic(_) | PropositionKind::Coprime))
    }

    /// The terms, if this is a chain of equalities.
    pub fn equated(&self) -> Option<&[Term]> {
        match &self.kind {
            PropositionKind::Compare { terms, relations } if relations.iter().all(|&r| r == Relation::Equal) => {
                Some(terms)
            }
            _ => None,
        }
    }

    /// The name, if this says that one has the property.
    pub fn declared(&self, property: Property) -> Option<&str> {
        match &self.kind {
            PropositionKind::Is(term, own) if *own == property => term.as_name(),
            _ => None,
        }
    }

    /// The name, if this begins `name = …`.
    pub fn defined_name(&self) -> Option<&str> {
        self.equated()?[0].as_name()
    }
}

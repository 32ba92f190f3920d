//! Statements as text that reads back with the same meaning. Brackets show every grouping that languages differ on.

use std::fmt;

use super::{Binary, Conic, Property, Proposition, PropositionKind, Relation, Statement, Term, TermKind, Unary};
use crate::problem::Signs;
use crate::problem::names::may_touch;

/// How tightly a printed term holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    /// It begins with a sign.
    Signed,
    Product,
    Power,
    Atom,
}

impl fmt::Display for Statement {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.printed(Signs::ASCII).join(", "))
    }
}

impl fmt::Display for Proposition {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Signs::ASCII.proposition(self))
    }
}

impl fmt::Display for Term {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&Signs::ASCII.term(self, Binding::Sum))
    }
}

impl Statement {
    /// The clauses, to be joined by commas.
    pub fn printed(&self, signs: &Signs) -> Vec<String> {
        let shown: Vec<_> = self.clauses.iter().filter(|clause| !self.goes_without_saying(clause)).collect();
        let is_alone = shown.len() == 1 && self.constants.is_empty() && !self.has_declared_roles;
        // An expression that stands alone is the equation. `= 0` would leave that open beside another equality, or where it
        // could be a condition, as `floor(x/3) = 0` can.
        let is_unlike = |atom: &Proposition| match &atom.kind {
            PropositionKind::Zero(term) => term.has(&is_unfolded),
            _ => atom.equated().is_some() || atom.is_figurate(),
        };
        let stays_bare = self.clauses.iter().any(|clause| clause.has_atom(&is_unlike));
        let clause = |clause: &&Proposition| match &clause.kind {
            PropositionKind::Zero(term) if stays_bare => signs.side(term),
            _ if is_alone => signs.proposition(clause),
            _ => signs.part(clause),
        };
        let mut clauses: Vec<String> = shown.iter().map(clause).collect();
        let definitions = self.constants.iter();
        clauses.extend(definitions.map(|constant| format!("{} = {}", constant.name, signs.side(&constant.value))));
        let names: Vec<&str> = self.variables.iter().map(|variable| variable.spelling.as_str()).collect();
        if self.has_declared_roles {
            clauses.push(format!("variables ({}, {})", names[0], names[1]));
        }
        if let Some(first) = clauses.first_mut().filter(|_| self.denies_existence && !names.is_empty()) {
            first.insert_str(0, &format!("there do not exist {} such that ", names.join(", ")));
        }
        clauses
    }

    /// Whether the clause says only that a variable of another clause is an integer, as every variable is. Where
    /// equations may fix a third variable, it also shows that this is meant, and is no slip.
    pub fn goes_without_saying(&self, clause: &Proposition) -> bool {
        clause.declared(Property::Integer).is_some_and(|name| {
            self.is_variable(name)
                && !self.is_rational()
                && self.clauses.iter().any(|other| other.declared(Property::Integer).is_none() && other.mentions(name))
                && (self.variables.len() <= 2 || !self.may_fix_a_variable())
        })
    }

    /// Whether some of the variables have as many equations among themselves as there are of them.
    fn may_fix_a_variable(&self) -> bool {
        let named = |term: &Term| -> u32 {
            (0..).zip(&self.variables).map(|(place, name)| u32::from(term.mentions(&name.spelling)) << place).sum()
        };
        let mut equations = Vec::new();
        for clause in &self.clauses {
            clause.each_atom(&mut |atom| match (&atom.kind, atom.equated()) {
                (PropositionKind::Zero(term), _) => equations.push(named(term)),
                (_, sides) => {
                    equations.extend(sides.unwrap_or_default().windows(2).map(|pair| named(&pair[0]) | named(&pair[1])))
                }
            });
        }
        let within = |set: u32| equations.iter().filter(|&&own| own != 0 && own & !set == 0).count();
        (1..1u32 << self.variables.len()).any(|set| within(set) >= set.count_ones() as usize)
    }
}

impl Signs {
    /// A proposition that stands beside others.
    pub fn part(&self, proposition: &Proposition) -> String {
        match &proposition.kind {
            PropositionKind::All(_) | PropositionKind::Any(_) => format!("({})", self.proposition(proposition)),
            _ => self.proposition(proposition),
        }
    }

    pub fn proposition(&self, proposition: &Proposition) -> String {
        let joined = |parts: &[Proposition], word| {
            let parts: Vec<_> = parts.iter().map(|part| self.part(part)).collect();
            parts.join(word)
        };
        match &proposition.kind {
            PropositionKind::All(parts) => joined(parts, " and "),
            PropositionKind::Any(parts) => joined(parts, " or "),
            PropositionKind::Not(inner) => self.denial(inner),
            PropositionKind::Compare { terms, relations } => self.chain(terms, relations),
            PropositionKind::Zero(term) => format!("{} = 0", self.side(term)),
            PropositionKind::Congruent { terms, modulus } => self.congruence(terms, self.congruent, modulus),
            PropositionKind::Divides { divisor, multiple } => {
                let has_bars = [divisor, multiple].iter().any(|term| term.has_unary(Unary::Absolute));
                format!("{} {} {}", self.side(divisor), if has_bars { "divides" } else { "|" }, self.side(multiple))
            }
            PropositionKind::Is(term, property) => format!("{} is {}", self.side(term), words(*property)),
            PropositionKind::Coprime => "primitive solutions".to_owned(),
            PropositionKind::Conic(conic) => self.conic(conic),
        }
    }

    fn denial(&self, denied: &Proposition) -> String {
        match (&denied.kind, denied.equated()) {
            (_, Some([left, right])) => format!("{} {} {}", self.side(left), self.unequal, self.side(right)),
            (PropositionKind::Congruent { terms, modulus }, _) if terms.len() == 2 => {
                self.congruence(terms, self.incongruent, modulus)
            }
            _ => format!("not ({})", self.proposition(denied)),
        }
    }

    fn chain(&self, terms: &[Term], relations: &[Relation]) -> String {
        let sign = |relation: Relation| match relation {
            Relation::Equal => "=",
            Relation::Less => "<",
            Relation::AtMost => self.at_most,
            Relation::Greater => ">",
            Relation::AtLeast => self.at_least,
        };
        let mut chain = self.side(&terms[0]);
        for (place, (&relation, term)) in relations.iter().zip(&terms[1..]).enumerate() {
            // A bare `1 - 5` in the middle could be the ends of two clauses.
            let is_constant_inside = place + 1 < relations.len() && !term.has_name();
            let least = if is_constant_inside { Binding::Signed } else { Binding::Sum };
            chain += &format!(" {} {}", sign(relation), self.term(term, least));
        }
        // Without brackets, `0 < x, y < 9` would bound both variables.
        let could_run_on = matches!((terms, relations), ([first, last], [relation])
            if !first.has_name() && last.as_name().is_some() && *relation != Relation::Equal);
        if could_run_on { format!("({chain})") } else { chain }
    }

    fn congruence(&self, terms: &[Term], sign: &str, modulus: &Term) -> String {
        let sides: Vec<_> = terms.iter().map(|term| self.side(term)).collect();
        let [before, after] = self.modulus;
        format!("{} {before}{}{after}", sides.join(&format!(" {sign} ")), self.term(modulus, Binding::Power))
    }

    fn conic(&self, Conic { coefficients, is_primitive }: &Conic) -> String {
        let entries = coefficients.each_ref().map(|entry| self.side(entry));
        match coefficients[5].operand_of(Unary::Negative).filter(|_| *is_primitive) {
            Some(value) => format!("qfbsolve(Qfb({}), {})", entries[..3].join(", "), self.side(value)),
            None => format!("[{}]", entries.join(", ")),
        }
    }

    pub fn side(&self, term: &Term) -> String {
        self.term(term, Binding::Sum)
    }

    /// The term, in brackets unless it binds at least as tightly as `least`.
    fn term(&self, term: &Term, least: Binding) -> String {
        let (text, binding) = match &term.kind {
            TermKind::Number(value) => (value.to_string(), Binding::Atom),
            TermKind::Name(name) => (name.clone(), Binding::Atom),
            TermKind::Sum(terms) => (self.sum(terms), Binding::Sum),
            TermKind::Product(factors) => self.product(factors),
            TermKind::Unary(operation, operand) => self.unary(*operation, operand),
            TermKind::Binary(operation, operands) => self.binary(*operation, operands),
        };
        if binding < least { format!("({text})") } else { text }
    }

    fn sum(&self, terms: &[Term]) -> String {
        let mut sum = self.term(&terms[0], Binding::Signed);
        for term in &terms[1..] {
            let (sign, operand) = match &term.kind {
                TermKind::Unary(Unary::Negative, operand) => (self.minus, &**operand),
                TermKind::Unary(Unary::EitherSign, operand) => (self.either_sign, &**operand),
                _ => ("+", term),
            };
            sum += &format!(" {sign} {}", self.term(operand, Binding::Product));
        }
        sum
    }

    fn product(&self, factors: &[Term]) -> (String, Binding) {
        let is_signed = matches!(factors[0].kind, TermKind::Unary(Unary::Negative | Unary::EitherSign, _));
        let mut product = self.term(&factors[0], if is_signed { Binding::Signed } else { Binding::Power });
        for (index, factor) in factors.iter().enumerate().skip(1) {
            match factor.operand_of(Unary::Reciprocal) {
                // `x^1/2` would be taken for a square root that lacks its brackets.
                Some(divisor) if product.ends_with("^1") => {
                    product += &format!(" / {}", self.term(divisor, Binding::Power));
                }
                Some(divisor) => product += &format!("/{}", self.term(divisor, Binding::Power)),
                None if needs_no_sign(&factors[..index], factor) => product += &self.term(factor, Binding::Power),
                None => product += &format!("{}{}", self.times, self.term(factor, Binding::Power)),
            }
        }
        (product, if is_signed { Binding::Signed } else { Binding::Product })
    }

    fn unary(&self, operation: Unary, operand: &Term) -> (String, Binding) {
        let call = |name: &str| (format!("{name}({})", self.side(operand)), Binding::Atom);
        match operation {
            Unary::Negative => (format!("{}{}", self.minus, self.term(operand, Binding::Product)), Binding::Signed),
            Unary::EitherSign => {
                (format!("{}{}", self.either_sign, self.term(operand, Binding::Product)), Binding::Signed)
            }
            Unary::Reciprocal => (format!("1/{}", self.term(operand, Binding::Power)), Binding::Product),
            Unary::Absolute if operand.has_unary(Unary::Absolute) => call("abs"),
            Unary::Absolute => (format!("|{}|", self.side(operand)), Binding::Atom),
            Unary::SquareRoot => call("sqrt"),
            Unary::Factorial => (format!("{}!", self.term(operand, Binding::Atom)), Binding::Power),
            Unary::Floor => call("floor"),
            Unary::Ceiling => call("ceil"),
        }
    }

    fn binary(&self, operation: Binary, [left, right]: &[Term; 2]) -> (String, Binding) {
        let call = |name: &str| (format!("{name}({}, {})", self.side(left), self.side(right)), Binding::Atom);
        let infix = |sign: &str| {
            let [left, right] = [left, right].map(|operand| self.term(operand, Binding::Power));
            (format!("({left} {sign} {right})"), Binding::Atom)
        };
        match operation {
            Binary::Power => {
                let (base, exponent) = (self.term(left, Binding::Atom), self.term(right, Binding::Atom));
                (if exponent == "2" { base + self.square } else { format!("{base}^{exponent}") }, Binding::Power)
            }
            Binary::Remainder => infix("%"),
            Binary::Quotient => infix("//"),
            Binary::Binomial => call("binomial"),
            Binary::Gcd if left.operands_of(Binary::Gcd).is_some() => (
                format!("{}, {})", self.side(left).strip_suffix(')').unwrap_or_default(), self.side(right)),
                Binding::Atom,
            ),
            Binary::Gcd => call("gcd"),
            Binary::Max => call("max"),
            Binary::Min => call("min"),
        }
    }
}

/// Whether `factor` can follow the others with no sign of multiplication, as in 2xy or k(k + 1).
fn needs_no_sign(earlier: &[Term], factor: &Term) -> bool {
    let base = factor.operands_of(Binary::Power).map_or(factor, |[base, _]| base);
    let previous = &earlier[earlier.len() - 1];
    let previous = previous.operand_of(Unary::Negative).filter(|_| earlier.len() == 1).unwrap_or(previous);
    let follows_a_letter = earlier.len() > 1 && !matches!(earlier[earlier.len() - 2].kind, TermKind::Number(_));
    let is_latin_letter = |name: &str| name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_alphabetic());
    match (&previous.kind, &base.kind) {
        // `2e1` would be twenty, and `0x1` one.
        (TermKind::Number(value), TermKind::Name(name)) => value.bits() > 0 && !name.starts_with(['e', 'E']),
        (TermKind::Name(first), TermKind::Name(second)) => {
            !follows_a_letter
                && first != second
                && is_latin_letter(first)
                && is_latin_letter(second)
                && may_touch(first, second)
        }
        (TermKind::Name(name), TermKind::Sum(_)) => !follows_a_letter && is_latin_letter(name),
        (TermKind::Number(_) | TermKind::Sum(_), TermKind::Sum(_)) => true,
        _ => false,
    }
}

/// Whether the lowering takes the operation apart into alternatives.
fn is_unfolded(term: &Term) -> bool {
    match term.kind {
        TermKind::Unary(operation, _) => !matches!(operation, Unary::Negative | Unary::Reciprocal | Unary::Factorial),
        TermKind::Binary(operation, _) => !matches!(operation, Binary::Power | Binary::Binomial),
        _ => false,
    }
}

fn words(property: Property) -> &'static str {
    match property {
        Property::Rational => "rational",
        Property::Integer => "an integer",
        Property::Odd => "odd",
        Property::Even => "even",
        Property::Square => "a square",
        Property::Triangular => "a triangular number",
        Property::Prime => "prime",
        Property::Composite => "composite",
        Property::Squarefree => "squarefree",
        Property::Fundamental => "fundamental",
    }
}

//! Which language a text is in, as far as its signs tell. It matters only where languages give one sign two meanings.

use super::token::{Bracket, Comparison, Gap, Joint, Kind, Tokens};

#[derive(Clone, Copy, Default)]
pub struct Dialect {
    pub is_mathematica: bool,
    /// It has a function or a sign that only gp has.
    pub is_gp: bool,
    /// It has `==` and no `=`, and is neither informal nor Mathematica's.
    pub is_program: bool,
    /// It has `==`, and nothing that gp would refuse.
    pub may_be_gp: bool,
    /// It has `==`, and nothing that Python would refuse.
    pub may_be_python: bool,
    /// It is a program with the word `and` or `or`.
    pub is_python: bool,
    /// It has LaTeX, superscripts or products with no sign, so no programming language would take it as it stands.
    pub is_informal: bool,
    /// It has ∧ or ∨ in some spelling, or Lean's `[ZMOD n]`, and so may come from a proof assistant.
    pub has_logic_signs: bool,
    /// It has `/\` or `\/`.
    pub has_coq_signs: bool,
    pub has_times_sign: bool,
}

impl Dialect {
    pub fn of(tokens: &Tokens, text: &str) -> Dialect {
        let mut dialect = Dialect { is_informal: tokens.is_latex, ..Dialect::default() };
        let (mut has_double_equals, mut has_single_equals, mut has_words) = (false, false, false);
        for pair in tokens.list.windows(2) {
            let (token, next) = (&pair[0], &pair[1]);
            let written = || &text[token.span.clone()];
            let is_called_with_square_brackets = next.kind == Kind::Open(Bracket::Square) && next.gap == Gap::None;
            match token.kind {
                Kind::Numeral(_) => {
                    dialect.is_informal |= next.kind.is_name() || next.kind == Kind::Open(Bracket::Round)
                }
                Kind::Name(_) if written() != "range" => {
                    dialect.is_informal |=
                        next.gap == Gap::None && (next.kind.is_name() || matches!(next.kind, Kind::Open(_)));
                }
                Kind::Times => dialect.has_times_sign = true,
                Kind::Caret => dialect.is_informal |= !written().is_ascii(),
                Kind::Comparison(Comparison::EQUAL) if written() == "==" => has_double_equals = true,
                Kind::Comparison(Comparison::EQUAL) => has_single_equals = true,
                Kind::And(Joint::Word) | Kind::Or(Joint::Word) => has_words = true,
                Kind::And(Joint::Wedge) | Kind::Or(Joint::Wedge) => {
                    dialect.has_logic_signs = true;
                    dialect.has_coq_signs |= matches!(written(), "/\\" | "\\/");
                }
                Kind::FloorSlash => dialect.is_gp |= written() == "\\",
                Kind::Function(_) | Kind::Call(_) | Kind::Word(_) | Kind::Mod | Kind::Not => {
                    dialect.is_mathematica |= is_called_with_square_brackets && !tokens.is_latex;
                    dialect.is_gp |= matches!(written(), "issquare" | "qfbsolve");
                    dialect.has_logic_signs |= matches!(written(), "ZMOD" | "MOD");
                }
                _ => {}
            }
        }
        dialect.is_program = has_double_equals && !has_single_equals && !dialect.is_informal && !dialect.is_mathematica;
        dialect.may_be_gp = dialect.is_program && !has_words && !dialect.has_logic_signs && !text.contains("**");
        dialect.may_be_python = dialect.is_program && !text.contains('^');
        dialect.is_python = dialect.is_program && has_words;
        dialect
    }
}

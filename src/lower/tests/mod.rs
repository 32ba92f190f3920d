mod evaluator;
mod filters;
mod laws;
mod names;

use num_bigint::BigInt;

use super::parse_integer;
use crate::certificate::name::is_variable_name;
use crate::limits::{CONSTANT_DIGITS, NAME_LENGTH, NESTING, PROBLEM_BYTES};
use crate::problem::{Domain, Problem, QuadraticForm};
use crate::testing::problem;

fn cases(table: &str) -> impl Iterator<Item = &str> {
    table.lines().filter(|line| !line.starts_with('#'))
}

fn printed(text: &str) -> String {
    text.parse::<Problem>()
        .map_or_else(|error| format!("{error}\n{}", error.render(text)), |problem| problem.to_string())
}

fn refusal(text: &str) -> String {
    text.parse::<Problem>().unwrap_err().to_string()
}

#[test]
fn reads_every_spelling() {
    let mut expected = "";
    let mut failures = Vec::new();
    for line in cases(include_str!("accepted.txt")) {
        if !line.starts_with(' ') {
            expected = line;
        }
        if printed(line) != expected {
            failures.push(format!("{line}\n{}", printed(line)));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn refuses_with_a_span_and_a_suggestion() {
    let mut failures = Vec::new();
    for line in cases(include_str!("refused.txt")) {
        let (marked, cause) = line.split_once(" ⇒ ").unwrap();
        let text = marked.replace(['«', '»'], "");
        let span = marked.find('«').unwrap()..marked.find('»').unwrap() - '«'.len_utf8();
        let as_expected = text.parse::<Problem>().is_err_and(|error| {
            error.span() == span && error.message().contains(cause) && error.suggestion().is_some()
        });
        if !as_expected {
            failures.push(format!("{line}\n{}", printed(&text)));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
fn line_breaks_separate_clauses_but_not_terms() {
    assert_eq!(printed("x^2\r\n- 2y^2\n= 1\n\n-5 < x\ny odd\n"), "x^2 - 2y^2 = 1, x >= -4, y = 1 mod 2");
}

#[test]
fn thin_spaces_group_digits() {
    assert_eq!(printed("\u{feff}x\u{a0}=\u{2009}1\u{202f}000\u{202f}000\u{2009}y"), "x - 1000000y = 0");
}

#[test]
fn limits_are_named() {
    assert!(refusal("x = 9^9^9^9").contains("10000 digits"));
    assert!(refusal("x = 10^10000").contains("10000 digits"));
    assert!(refusal("x = 1e999999999999").contains("10000 digits"));
    assert!(refusal("x = 1000000!").contains("10000 digits"));
    assert!(refusal("x = y, x = 0 mod 10^10000").contains("10000 digits"));
    assert!(refusal("x^1000000000000 = 1").contains("degree"));
    assert!(refusal(&format!("{}x", "(".repeat(NESTING + 1))).contains("nested"));
    assert!(refusal(&format!("{}x", "-".repeat(NESTING + 1))).contains("nested"));
    assert!(refusal(&format!("x = {}", "\\frac".repeat(10_000))).contains("nested"));
    assert!(refusal(&format!("x_{} = 1", "1".repeat(NAME_LENGTH))).contains("32 characters"));
    assert!(refusal(&" ".repeat(PROBLEM_BYTES + 1)).contains("262144 bytes"));
    assert!(refusal(&format!("x = 0{}", "+9^9999-9^9999".repeat(10_000))).contains("more arithmetic"));
}

#[test]
fn the_largest_problem_is_read_back() {
    let [a, m] = ["(10^10000 - 1)", "(7^11800)"];
    let conditions = |v: &str| format!("-{a} <= {v} <= {a}, {v} = 3^20000 mod {m}, {v} = 0 mod {m}");
    let text = format!("{a}(x^2 + xy + y^2 + x + y + 1), {}, {}", conditions("x"), conditions("y"));
    let problem: Problem = text.parse().unwrap();
    assert_eq!(problem.cases[0].equation.a.to_string().len() as u64, CONSTANT_DIGITS);
    assert_eq!(problem.typeset().parse(), Ok(problem));
    assert_eq!(printed(&format!("{}x{} = 1", "(".repeat(NESTING), ")".repeat(NESTING))), "x = 1");
}

#[test]
fn reads_forms() {
    let spellings = [
        "[2, -1, 3]",
        "(2,-1,3)",
        "2 -1 3",
        "2, -1, 3",
        "Qfb(2, -1, 3)",
        "⟨2, −1, 3⟩",
        "2x^2 - xy + 3y^2",
        "2u² − uv + 3v²",
    ];
    for text in spellings {
        assert_eq!(text.parse(), Ok(QuadraticForm { a: 2.into(), b: (-1).into(), c: 3.into() }), "{text}");
    }
    assert_eq!("[1,100,200]".parse::<QuadraticForm>().unwrap().to_string(), "[1, 100, 200]");
    for (text, cause) in
        [("[1, 2]", "2 coefficients"), ("x^2 + y", "degree 2"), ("x^2/2", "integer"), ("xy = 1", "nothing more")]
    {
        assert!(text.parse::<QuadraticForm>().unwrap_err().message().contains(cause), "{text}");
    }
}

#[test]
fn reads_integers() {
    for text in ["10^9+7", "1,000,000,007", "1e9 + 7", "0x3b9aca07", " 10**9 + 14/2 ", "10⁹+7"] {
        assert_eq!(parse_integer(text), Ok(BigInt::from(1_000_000_007)), "{text}");
    }
    for (text, cause) in
        [("1/2", "integer"), ("n", "found `n`"), ("1 2", "nothing more"), ("", "the end"), ("4,10286E+14", "rounded")]
    {
        assert!(parse_integer(text).unwrap_err().message().contains(cause), "{text}");
    }
}

#[test]
fn knows_names() {
    for name in ["x", "N", "x_1", "x1", "x'", "α", "width", "a_n"] {
        assert!(is_variable_name(name), "{name}");
    }
    for name in ["", "xy", " x", "1", "mod", "x\u{1b}", "x_", "x²", "ｘ", "\\alpha", "x;"] {
        assert!(!is_variable_name(name), "{name}");
    }
}

#[test]
fn renders_a_safe_window() {
    let text = format!("{}\u{1b}[2J{}", "x + ".repeat(20), " + y".repeat(20));
    let rendered = text.parse::<Problem>().unwrap_err().render(&text);
    assert_eq!(
        rendered,
        format!("…x + x + x + x + x + x + \\u{{1b}}[2J + y + y + y + y + y …\n{}^^^^^^", " ".repeat(25))
    );
}

#[test]
fn typesets() {
    let problem: Problem = "-x^2 + 3xy = 2y + 1, x > -3, 0 <= y < 9, y odd".parse().unwrap();
    assert_eq!(problem.cases[0].typeset_equation(), "−x² + 3xy − 2y = 1");
    assert_eq!(problem.cases[0].typeset_conditions(), ["x ≥ −2", "0 ≤ y ≤ 8", "y ≡ 1 (mod 2)"]);
}

#[test]
fn an_echo_keeps_what_decides_the_lowering() {
    for text in [
        "xy = 12, z - 5 = 0, z integer",
        "1/x - y/12",
        "floor(x/3) + 0",
        "xy = 12, expr = x + y",
        "∃ x X : ℤ, x + X = 5",
    ] {
        let read = problem(text);
        assert!(problem(&read.statement().unwrap().to_string()).asks_the_same(&read), "{text}");
    }
}

#[test]
fn a_point_is_held_to_the_case_that_it_solves() {
    let ternary = problem("x^2 + y^2 = z^2 or x^2 + y^2 = 2z^2");
    assert_eq!(*ternary.domain(), Domain::Triples("z".to_owned()));
    let through = |point: [i32; 3]| {
        let case = ternary.case_through(point.map(BigInt::from).each_ref())?;
        Some(ternary.typeset_equation(&ternary.cases[case]))
    };
    assert_eq!(through([3, 4, 5]).as_deref(), Some("x² + y² − z² = 0"));
    assert_eq!(through([1, 7, 5]).as_deref(), Some("x² + y² − 2z² = 0"));
    assert_eq!(through([1, 2, 3]), None);

    let integral = problem("x^2 + y^2 = 25, 2z = x");
    let solves = |x: i32, y: i32| integral.is_solution(&x.into(), &y.into());
    assert_eq!([solves(4, 3), solves(3, 4), solves(4, 4)], [true, false, false]);
}

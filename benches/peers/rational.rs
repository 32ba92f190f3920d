//! Rational points, against gp's `qfsolve`. Both are given the primes of the determinant.

use std::time::Instant;

use num_bigint::BigInt;
use pellucid::{Options, Problem};

use crate::Result;
use crate::pell::geometric_mean;
use crate::process;

const SIZES: [usize; 4] = [20, 50, 100, 200];
const FORMS: usize = 5;

/// How gp draws a form with entries of `n` digits, as its matrix G and the primes P of its determinant.
const KINDS: [(&str, &str); 3] = [
    ("three primes", "P = vector(3, i, prime_of(n)); G = matdiagonal([P[1], P[2], -P[3]])"),
    ("six primes", "P = vector(6, i, prime_of(n / 2)); G = matdiagonal([P[1] * P[2], P[3] * P[4], -P[5] * P[6]])"),
    (
        "general",
        "until (ispseudoprime(P[1]), G = matrix(3, 3, i, j, random(10^n) - 10^n / 2); G += G~; P = [abs(matdet(G)) / 2])",
    ),
];

struct Sample {
    text: String,
    matrix: String,
    primes: Vec<String>,
}

fn samples(draw: &str, digits: usize, has_a_point: bool) -> Result<Vec<Sample>> {
    let script = format!(
        r#"setrand({digits}); n = {digits}; prime_of(n) = randomprime([10^(n - 1), 10^n]);
        for (k = 1, {FORMS}, until ((type(S) == "t_COL") == {}, {draw}; addprimes(P); S = qfsolve(G); removeprimes(addprimes())); print([x, y, z] * G * [x, y, z]~, " = 0;", G, ";", strjoin(P, " ")))"#,
        u8::from(has_a_point)
    );
    let sample = |line: &str| {
        let ((text, _), (rest, primes)) = (line.split_once(';')?, line.rsplit_once(';')?);
        let primes = primes.split(' ').map(str::to_owned).collect();
        Some(Sample { text: text.to_owned(), matrix: rest[text.len() + 1..].to_owned(), primes })
    };
    Ok(process::gp(&script)?.output.lines().map(sample).collect::<Option<_>>().ok_or("gp drew no form")?)
}

/// One call in each program, and then each as a whole process.
fn times(Sample { text, matrix, primes }: &Sample, has_a_point: bool) -> Result<[f64; 4]> {
    // gp's clock counts milliseconds, and a "no" takes microseconds.
    let (problem, repeats): (Problem, u32) = (text.parse()?, if has_a_point { 30 } else { 1000 });
    let factors = primes.iter().map(|prime| prime.parse()).collect::<std::result::Result<Vec<BigInt>, _>>()?;
    let (options, start) = (factors.into_iter().fold(Options::default(), Options::factor), Instant::now());
    for _ in 0..repeats {
        let mut solutions = pellucid::solve(&problem, &options)?;
        let proof = if has_a_point {
            solutions.next().transpose()?.map(|own| own.certificate())
        } else {
            solutions.refutation()
        };
        proof.ok_or_else(|| format!("gp has another verdict on {text}"))?;
    }
    let call = start.elapsed().as_secs_f64() / f64::from(repeats);
    let given = format!("addprimes([{}]); G = {matrix};", primes.join(", "));
    let timed = format!("{given} t = getabstime(); for (i = 1, {repeats}, qfsolve(G)); print(getabstime() - t)");
    let peer_call = process::gp(&timed)?.output.trim().parse::<f64>()?.max(1.0) / 1e3 / f64::from(repeats);
    let mut own = process::pellucid(&["solve", "--json", "--first", "1"]);
    own.args(primes.iter().flat_map(|prime| ["--factor", prime])).args(["--", text]);
    let whole = [process::time(&mut own)?, process::gp(&format!("{given} print(qfsolve(G))"))?];
    Ok([call, peer_call, whole[0].processor.0, whole[1].processor.0])
}

pub fn run() -> Result<()> {
    print!("PARI/GP {}", process::gp("print(version())")?.output);
    println!("| Form | Point | Digits | One call: pellucid | gp | pellucid ÷ gp | As whole processes |");
    println!("|---|---|--:|--:|--:|--:|--:|");
    for ((kind, draw), has_a_point) in KINDS.into_iter().flat_map(|kind| [(kind, true), (kind, false)]) {
        for digits in SIZES {
            let each = samples(draw, digits, has_a_point)?
                .iter()
                .map(|own| times(own, has_a_point))
                .collect::<Result<Vec<_>>>()?;
            let means = [0, 1, 2, 3].map(|column| geometric_mean(&Vec::from_iter(each.iter().map(|row| row[column]))));
            print!("| {kind} | {} | {digits} |", if has_a_point { "yes" } else { "no" });
            let [call, peer_call, whole, peer_whole] = means;
            println!(
                " {:.0} µs | {:.0} µs | {:.2} | {:.2} |",
                call * 1e6,
                peer_call * 1e6,
                call / peer_call,
                whole / peer_whole
            );
        }
    }
    Ok(())
}

//! Problems whose whole cost is one factorization, logarithm or square root, beside gp's function for it.

use rug::integer::IsPrime;
use rug::ops::Pow;
use rug::{Complete, Integer};
use serde_json::Value;

use crate::Result;
use crate::pell::samples;
use crate::process::{self, Seconds, pellucid};

/// A problem, a script, and what the problem's JSON must hold for the two to agree.
struct Task {
    problem: String,
    script: String,
    agree: fn(&Value, &str) -> bool,
}

/// Luck varies much from one task to the next, so it is the totals that are compared.
fn compare(name: &str, tasks: impl Iterator<Item = Task>) -> Result<()> {
    let (mut count, mut own, mut peer) = (0, 0.0, 0.0);
    for Task { problem, script, agree } in tasks {
        let solved = process::time(&mut pellucid(&["solve", &problem, "--first", "1", "--families", "0", "--json"]))?;
        let answered = process::gp(&script)?;
        if !agree(&serde_json::from_str(&solved.output)?, answered.output.trim()) {
            return Err(format!("gp disagrees on {problem}").into());
        }
        (count, own, peer) = (count + 1, own + solved.processor.0, peer + answered.processor.0);
    }
    let [each, peers] = [own, peer].map(|total| Seconds(total / f64::from(count)));
    println!("| {name} | {count} | {each} | {peers} | {:.2} |", own / peer);
    Ok(())
}

fn header(first: &str) {
    println!("| {first} | Problems | pellucid | gp | pellucid ÷ gp |");
    println!("|---|--:|--:|--:|--:|");
}

fn same_count(answer: &Value, printed: &str) -> bool {
    answer["count"] == printed
}

pub fn factoring() -> Result<()> {
    header("Digits of the primes");
    let shapes: [(&[usize], usize); 10] = [
        (&[10; 6], 10),
        (&[15; 4], 10),
        (&[20; 2], 10),
        (&[20; 3], 4),
        (&[25; 2], 6),
        (&[10, 70], 10),
        (&[15, 45], 10),
        (&[15, 65], 10),
        (&[20, 60], 6),
        (&[25, 75], 2),
    ];
    for (lengths, count) in shapes {
        let task = |index: usize| {
            let prime = |(place, &digits): (usize, &usize)| {
                samples(digits).nth(index * lengths.len() + place).map(Integer::next_prime)
            };
            let n: Integer = lengths.iter().enumerate().filter_map(prime).product();
            Task { problem: format!("xy = {n}"), script: format!("print(2 * numdiv({n}))"), agree: same_count }
        };
        compare(&lengths.iter().map(usize::to_string).collect::<Vec<_>>().join(", "), (0..count).map(task))?;
    }
    Ok(())
}

/// The modulus is 2q + 1 for a prime q, which is the hardest case, and 2 is a square modulo it.
pub fn logarithms() -> Result<()> {
    header("Digits of the modulus");
    for (digits, count) in [(19, 5), (22, 5), (25, 3), (30, 2), (35, 1)] {
        let task = |start: Integer| {
            let primes =
                std::iter::successors(Some((&start / 2u32).complete().next_prime()), |q| Some(q.clone().next_prime()));
            let is_fit = |p: &Integer| p.mod_u(8) == 7 && p.is_probably_prime(24) != IsPrime::No;
            let p = primes.map(|q| q * 2u32 + 1u32).find(is_fit)?;
            let root = Integer::from(2).pow_mod(&((&p + 1u32).complete() / 4u32), &p).ok()?;
            let (unit, k) = ((root * 2u32 + 3u32) % &p, start.pow(2) % (&p >> 2u32).complete());
            let power = unit.clone().pow_mod(&k, &p).ok()?;
            let x = (&power + power.clone().invert(&p).ok()?) * ((&p + 1u32).complete() / 2u32) % &p;
            Some(Task {
                problem: format!("x^2 - 2y^2 = 1, x > 0, y > 0, x = {x} mod {p}"),
                // The logarithm gives the length of x.
                script: format!(
                    "k = znlog({power}, Mod({unit}, {p}));\ndefault(realprecision, 100);\nprint(1 + (k * log(3 + sqrt(8)) - log(2)) \\ log(10))"
                ),
                agree: |answer, printed| answer["solutions"][0]["x"]["digits"] == printed,
            })
        };
        compare(&digits.to_string(), samples(digits).take(count).filter_map(task))?;
    }
    Ok(())
}

pub fn forms() -> Result<()> {
    header("Problem");
    let primes = primal::Primes::all().filter(|p| p % 4 == 1).take(20);
    let n: Integer = primes.map(Integer::from).product();
    let is_solved = |answer: &Value, printed: &str| answer["verdict"] == "solvable" && printed == "2";
    for (name, c, n) in [
        ("x² + 2y² = 3·2³⁹¹² + 1", 2, "3*2^3912 + 1".to_owned()),
        ("x² + y² = a product of 20 primes", 1, n.to_string()),
    ] {
        let script = format!("print(#qfbsolve(Qfb(1, 0, {c}), {n}))");
        compare(name, std::iter::once(Task { problem: format!("x^2 + {c}y^2 = {n}"), script, agree: is_solved }))?;
    }
    Ok(())
}

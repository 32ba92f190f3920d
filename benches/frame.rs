//! The time from a key to a finished frame, on a certificate of 10,000 steps at 200×60.
//!
//! `cargo bench --features internals --bench frame`

use std::time::{Duration, Instant};

use crossterm::event::KeyCode::{self, Char, Down, End, Home, Left, PageDown, Right};
use pellucid::internals::Harness;
use pellucid::{Certificate, Options, Outcome, Problem, check, solve};
use ratatui::backend::{Backend, CrosstermBackend};
use ratatui::layout::Size;

const STEPS: usize = 10_000;
const SCREEN: Size = Size::new(200, 60);
const ROUNDS: usize = 100;

/// A real certificate with numbers of 70 digits, lengthened by repeating its walk and its last compositions.
fn certificate() -> Result<Certificate, Box<dyn std::error::Error>> {
    let problem: Problem = "x^2 - 5^201y^2 = -1, x > 0, y > 0".parse()?;
    let text = solve(&problem, &Options::default())?.next().ok_or("there is a solution")??.certificate().to_ron();
    let of_kind = |kind: &'static str| text.lines().filter(move |line| line.trim_start().starts_with(kind));
    let (walk, leaps): (Vec<_>, Vec<_>) = (of_kind("Neighbor(").collect(), of_kind("Compose(").collect());
    let repeated = walk.iter().chain(&leaps[leaps.len() - 10..]).cycle().take(STEPS - walk.len() - leaps.len());
    let (head, tail) = text.split_at(text.rfind(']').ok_or("there is a list of steps")?);
    Ok(Certificate::from_ron(&format!("{head}{}{tail}", repeated.copied().collect::<String>()))?)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let certificate = certificate()?;
    assert_eq!(check(&certificate), Outcome::Valid);
    let start = Instant::now();
    let mut harness = Harness::on(certificate);
    println!("opening, off the drawing thread: {:.2?}", start.elapsed());

    let expand = [Right, Down, Down, Right, Down, Down, Down, Down, Right, Down, Right, Down, Down, Right];
    let step_270: Vec<KeyCode> = "#270".chars().map(Char).chain([KeyCode::Enter]).collect();
    let cases: [(&str, &[KeyCode], &[KeyCode]); 7] = [
        ("next step", &[Home], &[Char('n')]),
        ("ten rows down", &[], &[PageDown]),
        ("first and last row", &[], &[End, Home]),
        ("steps near the end", &[End], &[Char('p')]),
        ("open and close a product", &[&step_270[..], &expand].concat(), &[Left, Right]),
        ("change of pane", &[], &[KeyCode::Tab]),
        // This time includes the check of each move, which the real program does off the drawing thread.
        ("add and retract a step", &[Char('O'), Char('N'), Char('N')], &[Char('N'), Char('Z')]),
    ];
    println!("{:<26}{:>10}{:>10}", "key", "median", "worst");
    for (name, setup, keys) in cases {
        setup.iter().for_each(|&key| harness.press(key));
        let mut previous = harness.frame(SCREEN);
        let mut times: Vec<Duration> = Vec::new();
        for &key in keys.iter().cycle().take(ROUNDS) {
            let start = Instant::now();
            harness.press(key);
            let frame = harness.frame(SCREEN);
            // Up to the bytes that a terminal would be sent.
            CrosstermBackend::new(Vec::new()).draw(previous.diff(&frame).into_iter())?;
            times.push(start.elapsed());
            assert_ne!(previous, frame, "{name} must change the screen");
            previous = frame;
        }
        times.sort();
        println!("{name:<26}{:>10.2?}{:>10.2?}", times[ROUNDS / 2], times[ROUNDS - 1]);
    }
    Ok(())
}

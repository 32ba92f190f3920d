//! Single solutions: with their signs folded, and as a sample of a family.

use std::collections::BTreeSet;

use rug::{Complete, Integer};

use crate::solve::Pair;
use crate::solve::family::Family;

/// Which changes of sign turn a solution into others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Signs {
    /// For each variable, whether its sign may change alone.
    Each([bool; 2]),
    Together,
}

impl Signs {
    /// `solves` is asked about the point with the chosen variables negated. A variable that is 0 is never chosen.
    pub fn of(is_zero: [bool; 2], solves: impl Fn([bool; 2]) -> bool) -> Self {
        let solves = |flips: [bool; 2]| (0..2).all(|axis| !(flips[axis] && is_zero[axis])) && solves(flips);
        match [[true, false], [false, true], [true, true]].map(solves) {
            [true, true, true] => Signs::Each([true, true]),
            [true, ..] => Signs::Each([true, false]),
            [_, true, _] => Signs::Each([false, true]),
            [.., true] => Signs::Together,
            _ => Signs::Each([false, false]),
        }
    }

    fn flips(self) -> Vec<[bool; 2]> {
        match self {
            Signs::Together => vec![[false; 2], [true; 2]],
            Signs::Each([x, y]) => vec![[false; 2], [x, false], [false, y], [x, y]],
        }
    }
}

/// Such as `(±3, ±1)` and `±(2, −5)`, in the order of the pairs.
pub fn folded(pairs: &[Pair]) -> Vec<String> {
    let mut left: BTreeSet<[Integer; 2]> = pairs.iter().map(|pair| [pair.x.clone(), pair.y.clone()]).collect();
    let mut texts = Vec::new();
    for Pair { x, y } in pairs {
        let flipped = |flips: [bool; 2]| {
            [(x, flips[0]), (y, flips[1])].map(|(value, flip)| if flip { -value.clone() } else { value.clone() })
        };
        if !left.contains(&flipped([false; 2])) {
            continue;
        }
        let signs = Signs::of([x.is_zero(), y.is_zero()], |flips| left.contains(&flipped(flips)));
        signs.flips().into_iter().for_each(|flips| _ = left.remove(&flipped(flips)));
        let text = |value: &Integer, either: bool| {
            if either { format!("±{}", *value.as_abs()) } else { value.to_string().replace('-', "−") }
        };
        texts.push(match signs {
            Signs::Each(either) => format!("({}, {})", text(x, either[0]), text(y, either[1])),
            Signs::Together => format!("±({}, {})", text(x, false), text(y, false)),
        });
    }
    texts
}

/// All of a list, and of a rule the solutions with a small parameter.
pub fn sample(family: &Family) -> Vec<Pair> {
    match family {
        Family::Finite(pairs) => pairs.clone(),
        Family::Polynomial { coordinates: [x, y], parameter } => {
            let chosen = (-100..=100).map(Integer::from).filter(|t| parameter.contains(t));
            chosen.map(|t| Pair { x: x.at(&t), y: y.at(&t) }).collect()
        }
        Family::Recurrence { rule, parameter } if rule.trace.significant_bits() < 64 => {
            let next = |(before, now): &(Pair, Pair)| {
                let x = (&rule.trace * &now.x).complete() - &before.x + &rule.constant.x;
                Some((now.clone(), Pair { x, y: (&rule.trace * &now.y).complete() - &before.y + &rule.constant.y }))
            };
            let ray = |from: usize| {
                std::iter::successors(Some((rule.seeds[from].clone(), rule.seeds[1 - from].clone())), next)
                    .map(|(_, now)| now)
            };
            let numbered = ray(0).zip(1..=6).chain(ray(1).zip((-6..=0).rev()));
            numbered.filter(|(_, t)| parameter.contains(&Integer::from(*t))).map(|(pair, _)| pair).collect()
        }
        Family::Grid | Family::Recurrence { .. } | Family::Compact { .. } => Vec::new(),
    }
}

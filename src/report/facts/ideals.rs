//! The parts of a proof by ideals, in words.

use num_bigint::BigInt;

use super::attempts::why_not;
use super::parts::reading;
use crate::certificate::Element;
use crate::check::finding::{FoundValue, Powers, Unmet};
use crate::check::{Ball, PrimitiveIdeal};
use crate::report::phrase::{Phrase, say};
use crate::report::typeset::{sum, superscript};

pub fn element([x, y]: &Element) -> String {
    sum([(x, ""), (y, "ω")])
}

pub fn lattice(ideal @ PrimitiveIdeal { norm, .. }: &PrimitiveIdeal) -> String {
    if *ideal == PrimitiveIdeal::whole() { "O".to_owned() } else { format!("[{norm}, {}]", element(&ideal.basis()[1])) }
}

pub fn candidates(count: usize, ends: usize) -> Phrase {
    let forms = match count {
        0 => "no primitive form takes".to_owned(),
        1 => "1 primitive form takes".to_owned(),
        _ => format!("{count} primitive forms take"),
    };
    let ends = match ends {
        0 => "close all four ends of the curve".to_owned(),
        4 => "close no end of the curve".to_owned(),
        _ => format!("leave {ends} of the curve's four ends open"),
    };
    say!["{forms} the value " ["N"] ", and the bounds {ends}"]
}

pub fn link(number: usize, factor: &Element, ideal: Option<&PrimitiveIdeal>, holds: bool) -> Phrase {
    let result = match ideal {
        None => say![", but a factor must not be 0"],
        Some(ideal) if holds => say![", leads to "["{}", lattice(ideal)]],
        Some(ideal) => say![", leads to an ideal of norm " ["{}", ideal.norm] ", which exceeds " ["Δ"]],
    };
    say!["factor {number}, " ["{}", element(factor)] {result}]
}

pub fn generates(power: &BigInt, ideals: Option<&[PrimitiveIdeal; 2]>, holds: bool) -> Phrase {
    let Some([found, goal]) = ideals else {
        return say!["the power " ["n = {power}"] " should be at least 0, with a factor for each of its bits"];
    };
    let result = match *power == BigInt::ZERO {
        true => say!["the product of the factors generates "["{}", lattice(found)]],
        false => say!["the product " ["α"] " of the factors has " ["α·I{} = {}", superscript(power), lattice(found)]],
    };
    if holds { result } else { say![{result} ", not " ["{}", lattice(goal)]] }
}

pub fn unit([own, conjugate]: &[Ball; 2], holds: bool) -> Phrase {
    let (size, norm) =
        (reading("η", &FoundValue::Ball(own.clone())), if own.sign() == conjugate.sign() { 1 } else { -1 });
    if holds {
        say!["the unit " {size} " has norm " ["{norm}"]]
    } else {
        say!["the unit " {size} " should exceed 1 in size"]
    }
}

pub fn character(modulus: &BigInt, exponent: &BigInt, is_first: bool, values: Option<&[BigInt; 3]>) -> Phrase {
    let Some([wanted, of_unit, of_alpha]) = values else {
        return say!["there is no character of this degree modulo " ["{modulus}"] ", or it is 0 at " ["η"] " or " ["α"]];
    };
    let (relation, should) = (if of_alpha == wanted { '=' } else { '≠' }, if is_first { "agree" } else { "differ" });
    let remark = match () {
        () if is_first && *of_unit == BigInt::from(1) => say![", but " ["χ(η)"] " should not be 1"],
        () if is_first != (of_alpha == wanted) => say![", but they should {should}"],
        () => say![""],
    };
    say![
        "modulo " ["{modulus}"] ", " ["χ(η) = {of_unit}"] " and " ["χ(α) = {of_alpha} {relation} χ(η){}", superscript(exponent)] {remark}
    ]
}

pub fn orbit(is_negated: bool, is_odd: bool, powers: &Powers) -> Phrase {
    let points = say![["{}α{}·θᵏ", if is_negated { "−" } else { "" }, if is_odd { "·η" } else { "" }]];
    match powers {
        Powers::WrongNorm => say![{points} " has a norm of the wrong sign"],
        Powers::OutsideBounds => say![{points} " is outside the bounds wherever it is far"],
        Powers::Sieved { dead: 1, left: 0 } => say![{points} " fails a condition on residues for every " ["k"]],
        Powers::Sieved { dead, left: 0 } => {
            say![{points} " fails a condition on residues in each of {dead} classes of " ["k"] ", which are all"]
        }
        Powers::Sieved { dead: 0, .. } => say!["no far point " {points} " is missing from the list"],
        Powers::Sieved { dead, left } => {
            let all = dead + left;
            say![
                "for " {points} ", residues rule out {dead} of {all} classes of " ["k"]
                ", and no far point of the rest is missing from the list"
            ]
        }
        Powers::Left(class) if class.modulus.bits() == 1 => say!["nothing rules out " {points}],
        Powers::Left(class) => {
            say!["nothing rules out " {points} " for " ["k ≡ {} (mod {})", class.residue, class.modulus]]
        }
    }
}

pub fn far([x, y]: &[String; 2], k: &BigInt, [first, second]: &[Ball; 2], unmet: Option<&Unmet>) -> Phrase {
    let [x, y] = [(x, first), (y, second)].map(|(name, ball)| reading(name, &FoundValue::Ball(ball.clone())));
    say!["at " ["k = {k}"] ", the point with " {x} " and " {y} {why_not(unmet)}]
}

//! How a certificate reaches a solution that is too long to write.

use num_bigint::BigInt;

use super::step::Sheet;
use super::table::Table;
use crate::check::{Audit, Denoted, Floating, Formula, Settings};
use crate::control::Control;
use crate::report::phrase::say;
use crate::report::typeset::roughly;

pub fn chain(denoted: &Denoted, control: &Control, sheet: &mut Sheet) {
    let (program, audit) = (&denoted.program, &mut Audit::new(&Settings::under(control)));
    let Ok(matrices) = program.run(&Floating(program.first_precision()), audit) else { return };
    sheet.heading("Doubling");
    sheet.say(say![
        "A convergent is held in a product of matrices, one for each term so far. Squaring a number " ["p + q√D"]
        " gives one that lies about twice as far along the continued fraction, and a few more terms correct that to a convergent again. So each doubling stands for twice as many terms as the one before, though only short numbers are needed to describe it. The solver has found how far along the solution lies, by a search of its own, and has chosen the corrections so that this chain ends just there."
    ]);
    let mut table = Table::new([say!["step"], say!["is"], say!["digits in its matrix, about"]].map(Into::into));
    for ((formula, matrix), step) in program.formulas.iter().zip(&matrices).zip(0usize..).skip(1) {
        let how = match formula {
            Formula::Start | Formula::Multiply { of: [_, 0] } => continue,
            Formula::Neighbor { of: 0, .. } => say!["the first term"],
            Formula::Neighbor { of, .. } => say!["step {of} and one more term"],
            Formula::Compose { of: [first, second], .. } | Formula::Multiply { of: [first, second] }
                if first == second =>
            {
                say!["step {first} doubled"]
            }
            Formula::Compose { of: [first, second], .. } | Formula::Multiply { of: [first, second] } => {
                say!["steps {first} and {second} joined"]
            }
        };
        let bits = matrix.iter().flatten().map(|entry| entry.ceiling()).max().unwrap_or_default();
        let digits: BigInt = bits * 30_103 / 100_000 + 1;
        let digits = if digits.bits() > 20 { roughly(&digits) } else { digits.to_string() };
        table.push([say![["{step}"]], how, say![["{digits}"]]].map(Into::into), false);
    }
    sheet.table(table);
    sheet.say(say![
        "The matrices are never written out. They are worked out modulo a number, which gives the last digits and the congruences, and in floating point, which gives the first digits and the bounds."
    ]);
}

//! Making the steps of a chain. Nothing here is believed: the checker judges each result.

mod close;
mod hint;
mod moves;

use crate::certificate::{Certificate, Claim, Equivalence, Refutation, Step, Succinct, Witness};
use crate::limits::STEPS;

pub use close::closed;
pub use hint::hint;
pub use moves::{Mover, StepMove};

/// The certificate with its chain changed. One with no chain stays as it is.
pub fn with_chain(certificate: &Certificate, change: impl FnOnce(&mut Succinct)) -> Certificate {
    let mut copy = certificate.clone();
    if let Claim::Solvable { proof: Witness::Succinct(proof), .. }
    | Claim::Unsolvable { proof: Refutation::NegativePell { witness: Witness::Succinct(proof), .. }, .. }
    | Claim::Equivalent { proof: Equivalence::Succinct(proof), .. } = &mut copy.claim
    {
        change(proof);
    }
    copy
}

/// The claim and the transform, with no step and no list.
pub fn emptied(certificate: &Certificate) -> Certificate {
    let mut claim = with_chain(certificate, |proof| {
        (proof.steps, proof.target, proof.automorph, proof.power) = Default::default();
    })
    .claim;
    if let Claim::Solvable { list, .. } = &mut claim {
        *list = None;
    }
    Certificate::new(claim)
}

/// Puts a step in after another. Every later step keeps its operands, under their new numbers.
pub fn inserted(certificate: &Certificate, after: usize, step: Step) -> Result<Certificate, String> {
    let longer = with_chain(certificate, |proof| {
        renumber(proof, |number| number.saturating_add(usize::from(number > after)));
        proof.steps.insert(after, step);
    });
    longer.within_limits().map(|()| longer).map_err(|_| format!("A certificate holds at most {STEPS} steps."))
}

/// Takes a step out. Whatever used it uses its last operand instead.
pub fn without(certificate: &Certificate, number: usize) -> Certificate {
    with_chain(certificate, |proof| {
        let (Step::Neighbor { of: heir, .. } | Step::Compose { of: [_, heir], .. }) = proof.steps.remove(number - 1);
        renumber(
            proof,
            |other| if other == number { heir.min(number - 1) } else { other - usize::from(other > number) },
        );
    })
}

fn renumber(proof: &mut Succinct, new: impl Fn(usize) -> usize) {
    let operands = proof.steps.iter_mut().flat_map(|step| match step {
        Step::Neighbor { of, .. } => std::slice::from_mut(of),
        Step::Compose { of, .. } => of,
    });
    for number in operands.chain([&mut proof.target, &mut proof.automorph]) {
        *number = new(*number);
    }
}

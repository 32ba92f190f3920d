//! The argument of a proof by ideals, with just the paragraphs that it uses.

use super::argument::math;
use crate::certificate::{Class, Ideals};
use crate::report::argument::Examined;

const NEAR: &str = r"Call such a form a \emph{candidate}.

\paragraph{The points that are not far.} Write $q = [a, b, c]$ and $z = aX + Y(b + \sqrt\Delta)/2$, an element of the order
$O = \mathbf{Z}[\omega]$ of discriminant $\Delta$. Once $z$ or its conjugate is large, the point is \emph{far}: it lies at one
of the four ends of the curve, and that alone decides whether it is within the bounds. Any other point gives a short
matrix from $q$ to its candidate, so a short walk along the cycle of $q$ meets it. None of those is a solution.";

const BOUNDED: &str = "The bounds close all four ends, or there is no candidate, so that is all.";

const FAR: &str = r"\paragraph{The far points.} The $z$ of a solution is a rational multiple of a generator of an ideal $I$, which
is that of $q$ times the conjugate of the candidate's. The units of $O$ are $\pm\varepsilon^k$. A number that is too long to write
is given by short factors, each of which follows a squaring, and multiplying out their ideals shows what it generates.";

const GENUS: &str = r"A candidate gives nothing if it lies in another genus than $q$: modulo a divisor of $\Delta$, the product of a value of each is
no square.";

const OFF_CYCLE: &str = "A candidate gives nothing if it reduces to a form that is missing from the cycle of $q$.";

const POWER: &str = r"\paragraph{Ideals with no generator.} The certificate gives a unit $\eta$, a number $\alpha$ with
$\alpha I^n = O$, and a prime $p$ that divides $n$. Were $I$ principal, $\alpha$ would be $\pm\varepsilon^i$ times a $p$th power.
For a prime $r \equiv 1 \pmod{2p}$ with a root of $\Delta$, the character $\chi(z) = z^{(r-1)/p} \bmod r$ is 1 at $-1$ and at
every $p$th power. One such character has $\chi(\eta) \ne 1$ and $\chi(\alpha) = \chi(\eta)^e$. That fixes $i$ modulo $p$, so
every other would have $\chi(\alpha) = \chi(\eta)^e$ too. A second one does not.";

const PRINCIPAL: &str = r"\paragraph{Ideals with a generator.} For a generator $\alpha$, a unit $\eta$ and $\theta = \eta^2$, consider
the points $\pm\alpha\theta^k$ and $\pm\alpha\eta\theta^k$. Their signs do not depend on $k$, and their residues are periodic
in it. Each class of $k$ lies at a closed end, or fails a condition on residues, or has its points compared with the list.
It remains to see that $\eta = \pm\varepsilon^j$ can stand for $\varepsilon$. A prime $p$ does not divide $j$ if $\eta$ is no
$p$th power modulo some prime. That is checked for every prime of the period; or, where points are compared with a list, for
every prime up to a bound on $j$ that the first steps of the principal cycle give.";

/// Without the facts of a check, it describes every entry of the certificate.
pub fn ideals(proof: &Ideals, examined: Option<Examined>) -> String {
    let stated = || proof.ideals.iter().map(|ideal| &ideal.class).collect();
    let classes: Vec<_> = examined.map_or_else(stated, |examined| examined.classes(proof));
    let uses = |is_kind: fn(&Class) -> bool| classes.iter().any(|class| is_kind(class));
    let conductor = format!(
        "In another basis $q$ is $[a, fb, f^2c]$, with $f = {}$. From here on $q$ stands for $[a, b, c]$ and $\\Delta$ for \
         its discriminant, and it is one more congruence that $f$ divides $Y$.",
        math(&proof.conductor),
    );
    let parts = [
        (proof.conductor.bits() > 1, &*conductor),
        (true, NEAR),
        (true, if classes.is_empty() { BOUNDED } else { FAR }),
        (uses(|class| matches!(class, Class::Genus(_))), GENUS),
        (uses(|class| matches!(class, Class::OffCycle)), OFF_CYCLE),
        (uses(|class| matches!(class, Class::Power(_))), POWER),
        (uses(|class| matches!(class, Class::Principal(_))), PRINCIPAL),
    ];
    parts.into_iter().filter_map(|(is_used, text)| is_used.then_some(text)).collect::<Vec<_>>().join("\n")
}

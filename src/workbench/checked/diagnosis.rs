//! Which numbers a fault points to, and whether changing one of them mends it. The checker judges every attempt.

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{Signed, Zero};

use crate::certificate::Certificate;
use crate::check::finding::{Role, Trial};
use crate::check::{Audit, Fact, Finding, Outcome, Settings, check_observed, columns_at, verify};
use crate::control::Control;
use crate::trace::Record;
use crate::workbench::numbers::{Entry, numbers, with_number};
use crate::workbench::part::Part;

/// No mend is sought in a longer chain, or with more work than this for one attempt.
const LONGEST_MENDED_CHAIN: usize = 1_000;
const WORK_PER_ATTEMPT: u64 = 200_000_000;
/// How far from a wrong step number the right one is sought.
const STEP_SEARCH_RADIUS: i32 = 16;

#[derive(Clone, Debug)]
pub struct Diagnosis {
    /// The likeliest first.
    pub suspects: Vec<Entry>,
    pub mend: Option<Mend>,
}

#[derive(Clone, Debug)]
pub struct Mend {
    /// A suspect, with its new value.
    pub entry: Entry,
    /// Whether the certificate is then valid, and does not merely fail later.
    pub is_whole: bool,
}

impl Diagnosis {
    pub fn new(certificate: &Certificate, fault: &Fact, control: &Control) -> Self {
        let (named, mut suspects) = (names(fault), Vec::new());
        for group in named.chunk_by(|one, other| one.0 == other.0) {
            let known = numbers(certificate, group[0].0);
            suspects
                .extend(group.iter().filter_map(|(_, name)| known.iter().find(|entry| entry.name == *name).cloned()));
        }
        let search = RepairSearch {
            certificate,
            fault,
            settings: Settings { work: WORK_PER_ATTEMPT, ..Settings::under(control) },
        };
        let is_short = certificate.succinct().is_none_or(|proof| proof.steps.len() <= LONGEST_MENDED_CHAIN);
        let mut mend: Option<Mend> = None;
        for found in suspects.iter().filter(|_| is_short).flat_map(|suspect| search.mends(suspect)) {
            if found.is_whole {
                mend = Some(found);
                break;
            }
            mend.get_or_insert(found);
        }
        Diagnosis { suspects, mend }
    }

    pub fn suspects(&self, part: Part, name: &str) -> bool {
        self.suspects.iter().any(|suspect| suspect.part == part && suspect.name == name)
    }
}

/// The numbers of the proof that enter a rule, and that nothing which holds has vouched for.
fn names(fault: &Fact) -> Vec<(Part, String)> {
    let here = Part::from(fault.place);
    let within = |part: Part, names: &[&str]| names.iter().map(|name| (part, (*name).to_owned())).collect::<Vec<_>>();
    let columns = |columns: Vec<usize>| {
        columns.into_iter().flat_map(|j| [1, 2].map(|i| (here, format!("B{i}{}", j + 1)))).collect::<Vec<_>>()
    };
    let reduction = within(Part::Transform, &["S11", "S12", "S21", "S22"]);
    match &fault.finding {
        Finding::SquareDivisor { .. } => within(here, &["h", "G"]),
        Finding::Determinant { .. } => within(here, &["B", "C"]),
        Finding::Unimodular { symbol: 'S', .. } => within(here, &["S11", "S12", "S21", "S22"]),
        Finding::Unimodular { .. } | Finding::Transforms(_) => within(here, &["M11", "M12", "M21", "M22"]),
        Finding::Earlier { role: Role::Operand, .. } => within(here, &["operand", "first operand", "second operand"]),
        Finding::Earlier { role: Role::Target, .. } => within(here, &["target"]),
        Finding::Earlier { role: Role::Automorph, .. } | Finding::Automorph { .. } => within(here, &["automorph"]),
        Finding::Reduced { .. } => within(here, &["a", "b", "c"]),
        // A shift leaves the first coefficient alone.
        Finding::Neighbor { forms, .. } if forms.found.a == forms.stated.a => within(here, &["shift"]),
        Finding::Neighbor { .. } => within(here, &["operand"]),
        Finding::Composition(composition) => {
            let is_cleared = |column: &usize| {
                let mut trials =
                    composition.trials.iter().filter(|trial| columns_at(trial.points).any(|used| used == *column));
                trials.any(Trial::agrees)
                    && composition
                        .trials
                        .iter()
                        .filter(|trial| !trial.agrees())
                        .any(|trial| columns_at(trial.points).all(|used| used != *column))
            };
            match (0..4).filter(|column| !is_cleared(column)).collect::<Vec<_>>() {
                few if (1..=2).contains(&few.len()) => columns(few),
                _ => [within(here, &["first operand", "second operand"]), columns((0..4).collect())].concat(),
            }
        }
        Finding::Minors { .. } | Finding::Oriented { .. } => columns((0..4).collect()),
        Finding::Target { .. } => [within(here, &["target"]), reduction].concat(),
        Finding::Power(_) => within(here, &["power"]),
        Finding::Link { number, .. } => ["x", "y"].map(|name| (here, format!("factor {number} {name}"))).into(),
        Finding::Character { is_first: true, .. } => within(here, &["exponent", "first modulus"]),
        Finding::Character { .. } => within(here, &["second modulus"]),
        Finding::Degree { .. } => within(here, &["degree"]),
        Finding::Generates { .. } => within(here, &["power"]),
        Finding::Conductor { .. } => within(here, &["conductor"]),
        Finding::Elliptic { .. } => within(here, &["a", "x", "y", "order"]),
        Finding::Zero { .. } | Finding::LowestTerms { .. } => within(here, &["x", "y", "z"]),
        Finding::Diagonal { form, .. } => {
            // One wrong column spoils its two mixed terms, or only one, which it shares with another column.
            let mixed = [[&form.b, &form.d], [&form.b, &form.e], [&form.d, &form.e]];
            let wrong = |most| {
                (1..).zip(mixed).filter(move |(_, terms)| terms.iter().filter(|term| !term.is_zero()).count() == most)
            };
            let columns: Vec<usize> = wrong(2).map(|(j, _)| j).collect();
            let columns = if columns.is_empty() { wrong(1).map(|(j, _)| j).collect() } else { columns };
            columns.into_iter().flat_map(|j| [1, 2, 3].map(|i| (here, format!("S{i}{j}")))).collect()
        }
        _ if matches!(here, Part::Listed(_)) => within(here, &["x", "y"]),
        _ if here == Part::Solution => {
            [within(here, &["x", "y", "sign of y1", "sign of y2"]), within(Part::Closing, &["power"])].concat()
        }
        _ => [
            within(here, &["prime", "base", "trace"]),
            within(Part::Claim, &["modulus", "factor", "first factor", "second factor"]),
        ]
        .concat(),
    }
}

/// The differences between the two sides of a rule. Each is at most quadratic in any one number.
fn gaps(finding: &Finding) -> Vec<BigInt> {
    match finding {
        Finding::Equation { found, .. } | Finding::Zero { found, .. } => vec![found.clone()],
        Finding::Diagonal { form, .. } => [&form.b, &form.d, &form.e].map(BigInt::clone).into(),
        Finding::Unimodular { found, .. } => vec![found - 1],
        Finding::SquareDivisor { found, g: wanted, .. }
        | Finding::Determinant { found, wanted, .. }
        | Finding::Reduced { found, wanted, .. } => vec![found - wanted],
        Finding::Neighbor { forms, .. } | Finding::Target { forms, .. } => {
            vec![&forms.found.a - &forms.stated.a, &forms.found.b - &forms.stated.b]
        }
        Finding::Transforms(forms) => vec![&forms[0].a - &forms[1].a, &forms[0].b - &forms[1].b],
        Finding::Composition(composition) => {
            composition.trials.iter().map(|trial| trial.product() - &trial.found).collect()
        }
        Finding::Splits { factors: [a, b], determinant } => vec![a * b - determinant],
        _ => Vec::new(),
    }
}

struct RepairSearch<'a> {
    certificate: &'a Certificate,
    fault: &'a Fact,
    settings: Settings,
}

impl RepairSearch<'_> {
    fn with(&self, suspect: &Entry, value: BigInt) -> Option<Certificate> {
        with_number(self.certificate, suspect.part, &suspect.name, value).ok()
    }

    fn mends<'s>(&'s self, suspect: &'s Entry) -> impl Iterator<Item = Mend> + 's {
        let reach = if suspect.is_index { STEP_SEARCH_RADIUS } else { 1 };
        let near = (1..=reach).flat_map(|offset| [&suspect.value - offset, &suspect.value + offset]);
        let roots = if suspect.is_index { vec![BigInt::ZERO] } else { self.roots(suspect).unwrap_or_default() };
        roots.into_iter().chain([-&suspect.value]).chain(near).filter_map(move |value| {
            let is_whole = match verify(&self.with(suspect, value.clone())?, &mut Audit::new(&self.settings)).into() {
                Outcome::Valid => true,
                Outcome::Invalid(later) if self.is_passed(later.0.place.into()) => false,
                _ => return None,
            };
            Some(Mend { entry: Entry { value, ..suspect.clone() }, is_whole })
        })
    }

    /// Only along a chain does a later fault mean progress.
    fn is_passed(&self, later: Part) -> bool {
        let here = Part::from(self.fault.place);
        matches!(here, Part::Step(_)) && later > here
    }

    /// The values that close the first gap, from the gap at three values in a row.
    fn roots(&self, suspect: &Entry) -> Option<Vec<BigInt>> {
        let (index, middle) = gaps(&self.fault.finding).into_iter().enumerate().find(|(_, gap)| !gap.is_zero())?;
        let gap = |offset: i8| {
            let (certificate, mut record) = (self.with(suspect, &suspect.value + offset)?, Record::default());
            check_observed(&certificate, &self.settings, &mut record);
            record.go_past_faults(&certificate, &self.settings);
            let same = record
                .facts
                .iter()
                .find(|fact| (fact.place, fact.finding.rule()) == (self.fault.place, self.fault.finding.rule()))?;
            gaps(&same.finding).into_iter().nth(index)
        };
        // Twice the gap at an offset t is at² + bt + c.
        let (below, above) = (gap(-1)?, gap(1)?);
        let (a, b, c): (BigInt, BigInt, BigInt) = (&above + &below - 2 * &middle, above - below, 2 * middle);
        let fractions = if a.is_zero() {
            vec![(-c, b)]
        } else {
            let root = Some(&b * &b - 4 * &a * c).filter(|square: &BigInt| !square.is_negative())?.sqrt();
            vec![(&root - &b, 2 * &a), (-root - b, 2 * a)]
        };
        let whole = fractions.into_iter().filter(|(top, bottom)| !bottom.is_zero() && top.is_multiple_of(bottom));
        Some(whole.map(|(top, bottom)| top / bottom + &suspect.value).collect())
    }
}

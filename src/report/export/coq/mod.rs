//! A file that Coq compiles alone: the verified checker of `coq/`, the proof as its data, and the theorem.
//!
//! Nothing here is trusted. A mistake can only give a file that does not compile, or a theorem that reads wrongly.

mod library;
mod refutation;
mod statement;
mod term;
mod witness;

use num_bigint::BigInt;
use num_traits::Signed;

use super::residues::Residues;
use super::uncovered::{Uncovered, obstruction_kind};
use crate::certificate::{Certificate, Claim, Equivalence};
use crate::check::Settings;
use statement::{Statement, quadratic_form};
use term::{applied, list};

const HEADER: &str = "(* Written by Pellucid, for Coq 8.16 with Bignums. Check it with: coqc FILE.v
   Only the theorem at the end needs reading. The rest is a checker, its proof of soundness, and a certificate. *)
";

/// What sets one kind of claim apart.
struct Theorem {
    /// The file of the library that has its checker.
    topic: &'static str,
    checker: &'static str,
    /// The checker's arguments, each with a name.
    data: Vec<(&'static str, String)>,
    /// The lemma that takes the same arguments, and the checker's verdict.
    soundness: &'static str,
    conclusion: Conclusion,
}

enum Conclusion {
    Plain(String),
    /// For all values of the variables, the problem holds exactly at the points.
    Exactly {
        variables: String,
        problem: String,
        points: String,
        first: [BigInt; 2],
    },
}

/// `residues` are stated of the first point of a list.
pub fn file(
    certificate: &Certificate,
    residues: Option<&Residues>,
    precision: Option<u64>,
    settings: &Settings,
) -> Result<String, Uncovered> {
    let Theorem { topic, checker, data, soundness, conclusion } = theorem(certificate, precision, settings)?;
    let (requirements, imports, modules) = (library::requirements(), library::names(topic), library::modules(topic));
    let definitions: String = data.iter().map(|(name, value)| format!("Definition {name} :=\n  {value}.\n")).collect();
    let arguments = data.iter().map(|(name, _)| *name).collect::<Vec<_>>().join(" ");
    let theorems = match conclusion {
        Conclusion::Plain(claim) => {
            format!("Theorem pellucid_claim :\n  {claim}.\nProof. exact Certificate.conclusion. Qed.\n")
        }
        Conclusion::Exactly { variables, problem, points, first } => format!(
            "{}Theorem pellucid_converse :\n  forall {variables} : Z, {points} ->\n  {problem}.\n\
             Proof. exact (fun x y => proj2 (Certificate.conclusion x y)). Qed.\n\n\
             Theorem pellucid_claim :\n  forall {variables} : Z, {problem} ->\n  {points}.\n\
             Proof. exact (fun x y => proj1 (Certificate.conclusion x y)). Qed.\n",
            residues.map(|residues| of_the_first(&first, residues)).unwrap_or_default(),
        ),
    };
    Ok(format!(
        "{HEADER}\n{requirements}\n{modules}\
         Module Certificate.\nImport {imports}.\n\n{definitions}\n\
         (* The kernel runs the checker, at Qed. *)\n\
         Lemma accepted : {checker} {arguments} = true.\nProof. vm_cast_no_check (eq_refl true). Qed.\n\n\
         Definition conclusion := {soundness} {arguments} accepted.\nEnd Certificate.\n\n\
         Open Scope Z_scope.\n\n{theorems}"
    ))
}

fn of_the_first([x, y]: &[BigInt; 2], Residues { modulus, values }: &Residues) -> String {
    format!(
        "(* The first point of the list. *)\nTheorem pellucid_residues :\n  ({x}) mod {modulus} = {} /\\ ({y}) mod {modulus} = {}.\n\
         Proof. split; vm_compute; reflexivity. Qed.\n\n",
        values[0], values[1]
    )
}

fn theorem(certificate: &Certificate, precision: Option<u64>, settings: &Settings) -> Result<Theorem, Uncovered> {
    if certificate.problem().is_some_and(|problem| !problem.domain.is_integers()) {
        return Err(Uncovered::Domain("Coq"));
    }
    Ok(match &certificate.claim {
        Claim::Solvable { problem, case, proof, list: None } => {
            let (statement, solved) = (Statement::of(problem), certificate.case().expect("the claim has a problem"));
            let witness = witness::of(proof, &solved.equation, &witness::modulus(solved, problem), precision);
            Theorem {
                topic: "Solvable",
                checker: "check_solvable",
                data: vec![("problem", statement.data()), ("number", format!("{case}%N")), ("solution", witness)],
                soundness: "solvable",
                conclusion: Conclusion::Plain(statement.solvable()),
            }
        }
        Claim::Solvable { problem, case, proof, list: Some(listed) } => {
            let (statement, whole) =
                (Statement::of(problem), refutation::Whole::new(problem, (*case, proof), listed, settings)?);
            let pairs = list(whole.points.iter().map(|[x, y]| format!("({x}, {y})")));
            Theorem {
                topic: "Refutation",
                checker: "check_list",
                data: vec![("listed", pairs), ("problem", statement.data()), ("proofs", whole.rest)],
                soundness: "exactly",
                conclusion: Conclusion::Exactly {
                    variables: statement.variables(),
                    problem: statement.text(),
                    points: statement.one_of(&whole.points),
                    first: whole.points[0].clone(),
                },
            }
        }
        Claim::Unsolvable { problem, proof } => {
            let statement = Statement::of(problem);
            Theorem {
                topic: "Refutation",
                checker: "check_list []",
                data: vec![("problem", statement.data()), ("proofs", refutation::of(problem, proof)?)],
                soundness: "unsolvable",
                conclusion: Conclusion::Plain(format!("~ {}", statement.solvable())),
            }
        }
        Claim::Equivalent { forms: forms @ [first, second], proof } => {
            let proof = match proof {
                Equivalence::Matrix(rows) => format!("ByMatrix {}", witness::matrix(rows)),
                Equivalence::Succinct(proof) => {
                    let equation = first.representing(&second.a).equation;
                    format!("ByColumn ({})", witness::succinct(proof, &equation, &(2 * second.a.abs()), precision))
                }
            };
            let [first, second] = forms.each_ref().map(|form| applied("QuadraticForm", [&form.a, &form.b, &form.c]));
            Theorem {
                topic: "Equivalence",
                checker: "check_equivalence",
                data: vec![("first_form", first), ("second_form", second), ("proof", proof)],
                soundness: "equivalence_is_sound",
                conclusion: Conclusion::Plain(format!(
                    "exists p q r s : Z, p*s - q*r = 1 /\\ forall x y : Z,\n  {} = {}",
                    quadratic_form(&forms[0], ["(p*x + q*y)", "(r*x + s*y)"]),
                    quadratic_form(&forms[1], ["x", "y"])
                )),
            }
        }
        Claim::Inequivalent { proof, .. } => return Err(Uncovered::Refutation(obstruction_kind(proof))),
    })
}

import Pellucid.Binary
import Pellucid.Kernel

/-! The tactic `pellucid`, which asks the program for its certificate. -/

namespace Pellucid

open Lean Meta Elab Tactic

def Question.certificate (q : Question) : MetaM String := do
  match ← ask q.claim (q.names.getD 0 "") (q.names.getD 1 "") (← evaluated q.whole) with
  | .certificate text => return text
  | .untrue reason =>
    q.fail (if q.gaps.isEmpty then m!"the goal is false: {reason}" else m!"what it could read is not enough: {reason}")
  | .outOfReach reason => q.fail m!"the goal is out of reach: {reason}"

/-- Returns the certificate by which it closed the goal. -/
def Question.answer (q : Question) : TermElabM String := do
  let text ← q.certificate
  let .ok certificate := Parser.runParserCategory (← getEnv) `term text | q.fail "the program's certificate is no term"
  q.close ⟨certificate⟩
  return text

/--
Closes a goal about one quadratic equation in two variables of type `Int` or `Nat`, with linear inequalities, `%`
and `∣`: that there is a solution, that there is none, or that each has some linear property.

It asks the program `pellucid` for a certificate, which the kernel checks.
-/
elab "pellucid" : tactic => withQuestion (discard ·.answer)

/-- The same as `pellucid`, and prints a proof that holds its certificate and so needs no program. -/
elab "pellucid?" : tactic => withQuestion fun q => do
  TryThis.addSuggestion (← getRef) { suggestion := .string s!"pellucid using {← q.answer}" }

end Pellucid

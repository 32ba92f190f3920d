import Pellucid.Question

/-! Hands a certificate to the kernel. The tactic only builds a proof for that to check, so none of it is trusted. -/

namespace Pellucid

open Lean Meta Elab Tactic

def Question.whole (q : Question) : Expr :=
  mkAppN (.const ``Formula.within []) #[q.x.type, q.y.type, q.x.carrier, q.y.carrier, q.formula]

def Question.fail (q : Question) (reason : MessageData) : MetaM α :=
  throwError q.gaps.foldl (m!"{·}\n\n{·}") m!"pellucid: {reason}."

/-- The size of a certificate bounds this work, so the usual limits are lifted. -/
def withoutLimits (work : TermElabM α) : TermElabM α :=
  withTheReader Core.Context ({ · with maxHeartbeats := 0, maxRecDepth := 100000 }) <|
    withOptions (fun options => Elab.async.set (maxHeartbeats.set (maxRecDepth.set options 100000) 0) false) work

def Question.close (q : Question) (certificate : Term) : TermElabM Unit := withoutLimits do
  let type := mkConst (match q.claim with | .somewhere => ``Witness | .nowhere => ``Refutation)
  let certificate ← Term.withoutErrToSorry <| Term.withSynthesize <| Term.elabTermEnsuringType certificate type
  let certificate ← instantiateMVars certificate
  let check := match q.claim with
    | .somewhere => mkApp2 (.const ``Witness.check []) q.whole certificate
    | .nowhere => mkApp2 (.const ``Refutation.check []) certificate q.whole
  let passed ← tryCatchRuntimeEx (mkAuxLemma [] (← mkEq check (toExpr true)) (← mkEqRefl (toExpr true))) fun _ =>
    q.fail "the kernel did not accept the certificate. It is wrong, or for another goal"
  q.conclude certificate (.const passed [])

/-- Closes the main goal, by what `answer` does with its question. -/
def withQuestion (answer : Question → TermElabM Unit) : TacticM Unit := focus <| withMainContext do
  if let some q ← question then answer q
  setGoals []

/-- Closes a goal by a certificate that `pellucid?` has printed. It needs no program. -/
elab "pellucid" " using " certificate:term : tactic => withQuestion (·.close certificate)

end Pellucid

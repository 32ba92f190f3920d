import Pellucid.Conclusion
import Pellucid.Context

/-! Brings a goal and its hypotheses to one formula, which must hold somewhere or nowhere. -/

namespace Pellucid

open Lean Meta Elab Tactic

/-- Whether the goal says that the formula holds somewhere, or that it holds nowhere. -/
inductive Claim
  | somewhere
  | nowhere

/-- A term of type `Int` or `Nat`. -/
structure Variable where
  term : Expr
  type : Expr
  carrier : Expr

def Variable.of (integer : Expr) : Variable :=
  match natural? integer with
  | some term => ⟨term, .const ``Nat [], .const ``Carrier.nat []⟩
  | none => ⟨integer, .const ``Int [], .const ``Carrier.int []⟩

/-- What a goal has come to: a certificate for this formula would close it. -/
structure Question where
  claim : Claim
  x : Variable
  y : Variable
  /-- For a counterexample. -/
  names : List String := []
  formula : Expr
  /-- What the formula does not capture. Unless this is empty, a counterexample to it need be none to the goal. -/
  gaps : Array MessageData
  /-- Takes a certificate, and the proof that it passes its check. -/
  conclude : Expr → Expr → MetaM Unit

/-- All in the context but numbers and the hypotheses that are `used`. Even data can carry a fact, as a `Fin n` does. -/
def leftOut (used : Array FVarId) : MetaM (Array MessageData) := do
  (← getLCtx).foldlM (init := #[]) fun gaps own => do
    if own.isImplementationDetail || own.isLet || used.contains own.fvarId || (← isNumber own.toExpr) then return gaps
    return gaps.push (← addMessageContext m!"It left out{indentD m!"{own.toExpr} : {own.type}"}")

/-- The goal is `∃ x y, …`. -/
def existence (goal : MVarId) : MetaM Question := goal.withContext do
  let gaps ← leftOut #[]
  let withBinder (proposition : Expr) (rest : Expr → Expr → MetaM Question) := do
    let_expr Exists type property := proposition | throwError "pellucid: the goal is out of reach: it cannot be read."
    withLocalDeclD (if property.isLambda then property.bindingName! else `x) type fun v => rest v (property.beta #[v])
  withBinder (← spelledOut (← goal.getType)) fun first inner =>
    withBinder inner fun second body => do
      let bound := #[first, second]
      unless ← bound.allM isNumber do
        throwError "pellucid: the goal is out of reach: each variable must be an `Int` or a `Nat`."
      let asInteger (v : Expr) : MetaM Expr :=
        return if (← whnfR (← inferType v)).isConstOf ``Nat then mkIntNatCast v else v
      let (first, second) := (← asInteger first, ← asInteger second)
      let reading ← try readProposition first second body
        catch error => throwError "pellucid: the goal is out of reach. {error.toMessageData}"
      let (x, y) := (Variable.of first, Variable.of second)
      let (property, means) := (← mkLambdaFVars bound body, ← mkLambdaFVars bound reading.proof)
      let conclude witness passed := goal.assign <| mkAppN (.const ``witnessed [])
        #[x.type, y.type, x.carrier, y.carrier, property, reading.formula, means, witness, passed]
      return { claim := .somewhere, x, y, formula := reading.formula, gaps, conclude }

/-- The goal is `False`. -/
def contradiction (goal : MVarId) : MetaM Question := goal.withContext do
  let hypotheses := (← getPropHyps).reverse
  let integers ← chooseVariables (← hypotheses.toList.mapM statement)
  let (first, second) := (integers.getD 0 (mkIntLit 0), integers.getD 1 (mkIntLit 0))
  let mut (proposition, all, gaps) := (mkConst ``True, mkConst ``True.intro, ← leftOut hypotheses)
  for hypothesis in hypotheses do
    let own ← statement hypothesis
    try
      discard (readProposition first second own)
      (proposition, all) :=
        (mkAnd own proposition, mkApp4 (.const ``And.intro []) own proposition (.fvar hypothesis) all)
    catch error => gaps := gaps.push (← addMessageContext m!"It left out{indentExpr own}\n{error.toMessageData}")
  let terms := integers.map (Variable.of · |>.term)
  for term in terms.filter (!·.isFVar) do
    gaps := gaps.push (← addMessageContext m!"It knows nothing of{indentExpr term}")
  let mut { formula, proof := means } ← readProposition first second proposition
  if integers.length < 2 then
    means ← mkAppM ``Means.on_axis #[means]
    formula := (← inferType means).appArg!
  let (x, y) := (Variable.of first, Variable.of second)
  let conclude refutation passed := goal.assign <| mkAppN (.const ``refuted [])
    #[x.type, y.type, x.carrier, y.carrier, x.term, y.term, proposition, formula, means, refutation, passed, all]
  let names ← terms.mapM fun term => return (← ppExpr term).pretty 1000 |>.replace "✝" ""
  return { claim := .nowhere, x, y, names, formula, gaps, conclude }

/-- `none` if the goal was closed on the way. -/
def question : TacticM (Option Question) := do
  liftMetaTactic1 fun goal => return (← goal.intros).2
  let target : TacticM Expr := withMainContext do spelledOut (← getMainTarget)
  -- A conclusion such as `∃ k, y = 2 * k` is only a congruence.
  if !(← target).isAppOf ``Exists || !(← withMainContext do explore [← target]).2.isEmpty then
    let some goal ← (← getMainGoal).falseOrByContra true | return none
    return ← contradiction (← eliminateDownTo 2 (← takeApart goal))
  liftMetaTactic1 (eliminateDownTo 0 ·)
  let isPair : TacticM Bool := do
    let property := (← target).appArg!
    return property.isLambda && property.bindingBody!.cleanupAnnotations.isAppOf ``Exists
  unless ← isPair do evalTactic (← `(tactic| try simp +singlePass -failIfUnchanged only [← exists_and_left]))
  if (← getUnsolvedGoals).isEmpty then return none
  unless ← isPair do evalTactic (← `(tactic| apply exists_of_exists_pair))
  existence (← getMainGoal)

end Pellucid

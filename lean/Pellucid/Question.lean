import Pellucid.Reader

/-! Brings a goal and its hypotheses to one formula, which must hold somewhere or nowhere. -/

namespace Pellucid

open Lean Meta Elab Tactic

/-- Whether the goal says that the formula holds somewhere, or that it holds nowhere. -/
inductive Claim
  | somewhere
  | nowhere

/-- What a goal has come to: a certificate for this formula would close it. -/
structure Question where
  claim : Claim
  x : Variable
  y : Variable
  names : String × String
  formula : Expr
  /-- Why some hypotheses are no part of the formula. -/
  leftOut : Array MessageData := #[]
  /-- Takes a certificate, and the proof that it passes its check. -/
  conclude : Expr → Expr → MetaM Unit

def Variable.name (v : Variable) : MetaM String :=
  if v.term.isFVar then return (← v.term.fvarId!.getUserName).eraseMacroScopes.toString else return ""

/-- The value only serves to look for a certificate, so the interpreter may work it out. -/
def evaluated (formula : Expr) : MetaM Formula := unsafe evalExpr Formula (.const ``Formula []) formula

def existence (goal : MVarId) (property : Expr) : MetaM Question :=
  lambdaBoundedTelescope property 1 fun firsts inner => do
    let_expr Exists _ rest := inner.consumeMData | throwError "pellucid: the goal is out of reach: it cannot be read."
    lambdaBoundedTelescope rest 1 fun seconds body => do
      let bound := firsts ++ seconds
      let #[some x, some y] ← bound.mapM Variable.of?
        | throwError "pellucid: the goal is out of reach: each variable must be an `Int` or a `Nat`."
      let reading ← try readProposition x y body
        catch error => throwError "pellucid: the goal is out of reach. {error.toMessageData}"
      let (property, means) := (← mkLambdaFVars bound body, ← mkLambdaFVars bound reading.proof)
      let conclude witness passed := goal.assign <| mkAppN (.const ``witnessed [])
        #[x.type, y.type, x.carrier, y.carrier, property, reading.formula, means, witness, passed]
      return { claim := .somewhere, x, y, names := (← x.name, ← y.name), formula := reading.formula, conclude }

def statement (hypothesis : FVarId) : MetaM Expr := return (← instantiateMVars (← hypothesis.getType)).cleanupAnnotations

/-- Takes apart each hypothesis that says that something exists. -/
partial def obtainAll (goal : MVarId) : MetaM MVarId := goal.withContext do
  for hypothesis in ← getPropHyps do
    let type ← statement hypothesis
    if type.isAppOf ``Exists || type.isAppOf ``And && (type.find? (·.isConstOf ``Exists)).isSome then
      let names := if type.appArg!.isLambda then [type.appArg!.bindingName!] else []
      let #[inner] ← goal.cases hypothesis #[{ varNames := names }] | continue
      return ← obtainAll inner.mvarId
  return goal

/-- In the order of the context. -/
def variablesOf (propositions : Array Expr) : MetaM (Array Variable) := do
  let occurring := (propositions.foldl collectFVars {}).fvarSet
  ((← getLCtx).getFVarIds.filter occurring.contains).filterMapM (Variable.of? <| .fvar ·)

/-- Uses equations such as `n = 34` and `z = x + y` to remove variables, until at most `most` are left. -/
partial def substituteDownTo (most : Nat) (goal : MVarId) : MetaM MVarId := goal.withContext do
  let statements ← (← getPropHyps).mapM statement
  if (← variablesOf (statements.push (← instantiateMVars (← goal.getType)))).size ≤ most then return goal
  for hypothesis in ← getPropHyps do
    let some (_, left, right) := (← statement hypothesis).eq? | continue
    unless left.isFVar || right.isFVar do continue
    if let some rest ← subst? goal hypothesis then return ← substituteDownTo most rest
  return goal

def Formula.hasConic : Formula → Bool
  | .nonneg _ => false
  | .divides m P => m = 0 && !P.isLinear
  | .not F => F.hasConic
  | .and F G | .or F G => F.hasConic || G.hasConic

/-- The first two variables. The number 0 stands in for one that is missing. -/
def pairOf (variables : Array Variable) : Variable × Variable :=
  let zero : Variable := ⟨mkIntLit 0, .const ``Int [], .const ``Carrier.int [], mkIntLit 0⟩
  (variables.getD 0 zero, variables.getD 1 zero)

/-- Of more than two variables, those of the last quadratic equation are taken. -/
def chooseVariables (statements : Array Expr) : MetaM (Variable × Variable) := do
  let all ← variablesOf statements
  if all.size ≤ 2 then return pairOf all
  for statement in statements.reverse do
    let (x, y) := pairOf (← variablesOf #[statement])
    if let some reading ← observing? (readProposition x y statement) then
      if (← evaluated reading.formula).hasConic then return (x, y)
  return pairOf all

/-- The goal is `False`. -/
def contradiction (goal : MVarId) : MetaM Question := goal.withContext do
  let hypotheses ← getPropHyps
  let (x, y) ← chooseVariables (← hypotheses.mapM statement)
  let mut (all, leftOut) := (Expr.const ``True.intro [], #[])
  for hypothesis in hypotheses.reverse do
    try
      discard (readProposition x y (← statement hypothesis))
      all ← mkAppM ``And.intro #[.fvar hypothesis, all]
    catch error => leftOut := leftOut.push m!"It left out{indentExpr (← statement hypothesis)}\n{error.toMessageData}"
  let proposition ← instantiateMVars (← inferType all)
  let reading ← readProposition x y proposition
  let conclude refutation passed := goal.assign <| mkAppN (.const ``refuted [])
    #[x.type, y.type, x.carrier, y.carrier, x.term, y.term, proposition, reading.formula, reading.proof, refutation, passed, all]
  return { claim := .nowhere, x, y, names := (← x.name, ← y.name), formula := reading.formula, leftOut, conclude }

/-- `none` if the goal was closed on the way. -/
def question : TacticM (Option Question) := do
  liftMetaTactic1 fun goal => return (← goal.intros).2
  let target : TacticM Expr := return (← getMainTarget).cleanupAnnotations
  unless (← target).isAppOf ``Exists do
    let some goal ← (← getMainGoal).falseOrByContra true | return none
    return ← contradiction (← substituteDownTo 2 (← obtainAll goal))
  liftMetaTactic1 (substituteDownTo 0 ·)
  let isPair : TacticM Bool := do
    let property := (← target).appArg!
    return property.isLambda && property.bindingBody!.consumeMData.isAppOf ``Exists
  unless ← isPair do evalTactic (← `(tactic| try simp +singlePass -failIfUnchanged only [← exists_and_left]))
  if (← getUnsolvedGoals).isEmpty then return none
  unless ← isPair do evalTactic (← `(tactic| apply exists_of_exists_pair))
  withMainContext do existence (← getMainGoal) (← target).appArg!

end Pellucid

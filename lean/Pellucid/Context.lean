import Pellucid.Reader

/-! Puts the hypotheses in order, and chooses the two variables. -/

namespace Pellucid

open Lean Meta

/-- With the value of each `let` in its place. -/
def spelledOut (proposition : Expr) : MetaM Expr :=
  return (← zetaReduce (← instantiateMVars proposition)).cleanupAnnotations

def statement (hypothesis : FVarId) : MetaM Expr := do spelledOut (← hypothesis.getType)

def isNumber (term : Expr) : MetaM Bool := do
  let type ← whnfR (← inferType term)
  return type.isConstOf ``Int || type.isConstOf ``Nat

/-- The names for the parts of a conjunction, or of a statement that something exists. -/
partial def partsOf? (proposition : Expr) : MetaM (Option (List Name)) := do
  if proposition.isAppOf ``And then return some []
  if let some (_, property) := proposition.app2? ``Exists then
    return some (if property.isLambda then [property.bindingName!] else [])
  (← unfolded? proposition).bindM partsOf?

partial def takeApart (goal : MVarId) : MetaM MVarId := goal.withContext do
  for hypothesis in ← getPropHyps do
    let some names ← partsOf? (← statement hypothesis) | continue
    if let some #[inner] ← observing? (goal.cases hypothesis #[{ varNames := names }]) then
      return ← takeApart inner.mvarId
  return goal

/-- Replaces a variable by a value, if `omega` finds that this follows from one equation. -/
def replaceVariable (goal : MVarId) (equation : FVarId) (old value : Expr) : MetaM MVarId := do
  let proof ← mkFreshExprSyntheticOpaqueMVar (← mkEq old value)
  if let some absurd ← proof.mvarId!.falseOrByContra then
    absurd.withContext do Elab.Tactic.Omega.omega [.fvar equation, (← getLCtx).lastDecl.get!.toExpr] absurd
  let (known, goal) ← goal.note `solved (← instantiateMVars proof) (← mkEq old value)
  subst goal known

/-- Solves equations such as `n = 34` and `x + y + z = 1000` for later variables, until at most `most` are left. -/
partial def eliminateDownTo (most : Nat) (goal : MVarId) : MetaM MVarId := goal.withContext do
  let statements ← (← getPropHyps).mapM statement
  let occurring := ((statements.push (← spelledOut (← goal.getType))).foldl collectFVars {}).fvarSet
  let variables ← (← getLCtx).getFVars.filterM fun v => pure (occurring.contains v.fvarId!) <&&> isNumber v
  if variables.size ≤ most then return goal
  for old in variables.reverse do
    let zero ← mkNumeral (← inferType old) 0
    for equation in ← getPropHyps, statement in statements do
      let some (_, left, right) := statement.eq? | continue
      unless statement.containsFVar old.fvarId! do continue
      for (plus, minus) in [(right, left), (left, right)] do
        let solved := do
          let value ← if minus == old then pure plus else mkSub (plus.replaceFVar old zero) (minus.replaceFVar old zero)
          replaceVariable goal equation old value
        if let some rest ← observing? solved then return ← eliminateDownTo most rest
  return goal

/-- Reads what it can of each statement in turn. Returns the terms that became variables, and the formulas. -/
def explore (statements : List Expr) : MetaM (List Expr × List Expr) := withoutModifyingState do
  let (x, y) := (← mkFreshExprMVar (mkConst ``Int), ← mkFreshExprMVar (mkConst ``Int))
  let readings ← statements.filterMapM (observing? <| readProposition x y ·)
  return ((← [x, y].mapM instantiateMVars).filter (!·.isMVar), readings.map (·.formula))

def Formula.hasConic : Formula → Bool
  | .nonneg _ => false
  | .divides m P => m = 0 && !P.isLinear
  | .not F => F.hasConic
  | .and F G | .or F G => F.hasConic || G.hasConic

/-- At most two, in the order of the context.
The statements come latest first, and so begin with the denied conclusion. -/
def chooseVariables (statements : List Expr) : MetaM (List Expr) := do
  let conics ← statements.filterM fun own => do (← explore [own]).2.anyM (Formula.hasConic <$> evaluated ·)
  let (near, far) := conics.partition fun conic => (statements.take 1).any (conic.hasAnyFVar ·.containsFVar)
  let context ← getLCtx
  let place (term : Expr) := ((collectFVars {} term).fvarIds.map (context.get! · |>.index)).foldl max 0
  return (← explore (near ++ far ++ statements)).1.mergeSort (place · ≤ place ·)

end Pellucid

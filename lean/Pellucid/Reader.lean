import Lean
import Pellucid.Reading

/-! Reads a proposition as a formula, by the first of the rules that fits at each place. -/

namespace Pellucid

open Lean Meta

def termRules : List Name :=
  [``Reads.add, ``Reads.sub, ``Reads.neg, ``Reads.mul, ``Reads.square, ``Reads.first_power, ``Reads.max, ``Reads.min,
    ``Reads.remainder, ``Reads.cast_add, ``Reads.cast_succ, ``Reads.cast_mul, ``Reads.cast_power, ``Reads.cast_remainder,
    ``Reads.cast_sub, ``Reads.cast_max, ``Reads.cast_min, ``Reads.cast_toNat, ``Reads.cast_absolute]

/-- A special rule comes before the general one. -/
def propositionRules : List Name :=
  [``Means.and, ``Means.or, ``Means.not, ``Means.implies, ``Means.iff, ``Means.given, ``Means.true, ``Means.false,
    ``Means.le, ``Means.lt, ``Means.divides, ``Means.remainders, ``Means.remainder, ``Means.remainder_right,
    ``Means.quotient, ``Means.quotient_right, ``Means.eq, ``Means.cast_le, ``Means.cast_lt, ``Means.cast_divides,
    ``Means.cast_remainders, ``Means.cast_remainder, ``Means.cast_remainder_right, ``Means.cast_quotient,
    ``Means.cast_quotient_right, ``Means.cast_eq, ``Means.pair, ``Means.member, ``Means.no_member]

def withoutCast (term : Expr) : Expr := if term.isAppOfArity ``Nat.cast 3 then term.appArg! else term

def whyUnread (subject : Expr) : MessageData :=
  let subject := withoutCast subject
  let reason :=
    if subject.isFVar then "This would be a third variable:"
    else if subject.isAppOf ``HMul.hMul || subject.isAppOf ``HPow.hPow then "This is no polynomial of degree at most 2:"
    else if subject.isAppOf ``HMod.hMod then "Outside an equation `a % m = r`, a modulus must be a constant from 1 to 64:"
    else if subject.isAppOf ``HDiv.hDiv then "A quotient must be by a constant, and a whole side of an equation:"
    else "It has no rule for this:"
  m!"{reason}{indentExpr subject}"

/-- What a definition stands for. Operators are left alone, since their definitions lead nowhere. -/
def unfolded? (subject : Expr) : MetaM (Option Expr) := do
  let inner := withoutCast subject
  let some name := inner.getAppFn.constName? | return none
  if ← isProjectionFn name then return none
  return (← unfoldDefinition? inner).map fun body => if inner == subject then body else mkIntNatCast body

/-- Proves a goal `Reads …` or `Means …`, and so finds its last argument. -/
partial def read (x y : Expr) (goal : MVarId) : MetaM Unit := withIncRecDepth do
  let type ← instantiateMVars (← goal.getType)
  let close (proof : Expr) := do
    unless ← isDefEq type.appArg! (← inferType proof).appArg! do throwError "two readings differ"
    goal.assign proof
  match_expr type with
  | Reads z term _ =>
    let term := term.consumeMData
    if !term.hasFVar then return ← close (mkApp2 (.const ``Reads.constant []) z term)
    for (coordinate, rule) in [(x, ``Reads.x), (y, ``Reads.y)] do
      if ← withReducibleAndInstances (isDefEq term coordinate) then return ← close (mkApp2 (.const rule []) x y)
    byRules termRules term (mkApp3 type.getAppFn z · type.appArg!)
  | Means z proposition formula => byRules propositionRules proposition.consumeMData (mkApp3 type.getAppFn z · formula)
  | _ => unreachable!
where
  byRules (rules : List Name) (subject : Expr) (restated : Expr → Expr) : MetaM Unit := do
    for rule in rules do
      if ← commitWhen (tryRule rule) then return
    let some body ← unfolded? subject | throwError whyUnread subject
    try read x y (← goal.replaceTargetDefEq (restated body)) catch _ => throwError whyUnread subject
  /-- A rule is passed over if it does not fit, or if one of its conditions fails. -/
  tryRule (rule : Name) : MetaM Bool := do
    let (arguments, _, conclusion) ← forallMetaTelescope (← getConstInfo rule).type
    unless ← withReducibleAndInstances (isDefEq conclusion (← goal.getType)) do return false
    for argument in arguments do
      let type ← instantiateMVars (← inferType argument)
      match_expr type with
      | Closed term =>
        if term.hasFVar then return false
        argument.mvarId!.assign (mkApp (.const ``Closed.mk []) term)
      | Eq _ test passed =>
        unless Kernel.isDefEqGuarded (← getEnv) {} test passed do return false
        argument.mvarId!.assign (← mkEqRefl passed)
      | Reads _ _ _ => read x y argument.mvarId!
      | Means _ _ _ => read x y argument.mvarId!
      | _ => pure ()
    goal.assign (mkAppN (.const rule []) arguments)
    return true

/-- A variable of type `Int` or `Nat`. -/
structure Variable where
  term : Expr
  type : Expr
  carrier : Expr
  asInteger : Expr

def Variable.of? (term : Expr) : MetaM (Option Variable) := do
  let type ← whnfR (← inferType term)
  if type.isConstOf ``Int then return some ⟨term, type, .const ``Carrier.int [], term⟩
  if type.isConstOf ``Nat then return some ⟨term, type, .const ``Carrier.nat [], mkIntNatCast term⟩
  return none

structure Reading where
  formula : Expr
  proof : Expr

def readProposition (x y : Variable) (proposition : Expr) : MetaM Reading := do
  let formula ← mkFreshExprMVar (mkConst ``Formula)
  let point := mkApp2 (.const ``Point.mk []) x.asInteger y.asInteger
  let proof ← mkFreshExprMVar (mkApp3 (.const ``Means []) point proposition formula)
  read x.asInteger y.asInteger proof.mvarId!
  return ⟨← instantiateMVars formula, ← instantiateMVars proof⟩

end Pellucid

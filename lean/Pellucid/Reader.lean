import Lean
import Pellucid.Reading

/-! Reads a proposition as a formula, by the first of the rules that fits at each place. -/

namespace Pellucid

open Lean Meta

/-- The rule for `max` also fits the `if` that it leads to, so the rule for `if` comes first. -/
def termRules : List Name :=
  [``Reads.add, ``Reads.sub, ``Reads.neg, ``Reads.mul, ``Reads.square, ``Reads.first_power, ``Reads.ite, ``Reads.max,
    ``Reads.min, ``Reads.remainder, ``Reads.quotient, ``Reads.cast_add, ``Reads.cast_succ, ``Reads.cast_mul,
    ``Reads.cast_power, ``Reads.cast_remainder, ``Reads.cast_quotient, ``Reads.cast_sub, ``Reads.cast_max,
    ``Reads.cast_min, ``Reads.cast_toNat, ``Reads.cast_absolute, ``Reads.cast_ite]

/-- A special rule comes before the general one. -/
def propositionRules : List Name :=
  [``Means.and, ``Means.or, ``Means.not, ``Means.implies, ``Means.iff, ``Means.given, ``Means.true, ``Means.false,
    ``Means.le, ``Means.lt, ``Means.divides, ``Means.remainders, ``Means.remainder, ``Means.remainder_right, ``Means.eq,
    ``Means.cast_le, ``Means.cast_lt, ``Means.cast_divides, ``Means.cast_remainders, ``Means.cast_remainder,
    ``Means.cast_remainder_right, ``Means.cast_eq, ``Means.pair, ``Means.member, ``Means.no_member, ``Means.multiple,
    ``Means.multiple_plus, ``Means.double, ``Means.cast_multiple, ``Means.cast_multiple_plus, ``Means.cast_double]

/-- The value of an integer without variables, unless the kernel cannot work it out. -/
def value? (term : Expr) : MetaM (Option Int) := do
  if term.hasFVar || term.hasMVar || term.hasLooseBVars then return none
  let reduce := Kernel.whnf (← getEnv) {}
  let .ok (.app (.const sign _) size) := reduce term | return none
  let .ok (.lit (.natVal successor)) := reduce (mkApp (.const ``Nat.succ []) size) | return none
  return if sign == ``Int.ofNat then some (successor - 1) else if sign == ``Int.negSucc then some (-successor) else none

/-- The value only serves to look for a certificate, so the interpreter may work it out.
Integers become literals first, since a definition of the user's may have no code. -/
def evaluated (formula : Expr) : MetaM Formula := do
  let literal (part : Expr) : MetaM TransformStep := do
    unless (← inferType part).isConstOf ``Int do return .continue
    return (← value? part).elim .continue (.done <| toExpr ·)
  unsafe evalExpr Formula (.const ``Formula []) (← Meta.transform formula literal)

def natural? (term : Expr) : Option Expr :=
  if [``Nat.cast, ``NatCast.natCast, ``Int.ofNat].any term.isAppOf then some term.appArg! else none

/-- What a definition stands for. Operators are left alone, since their definitions lead nowhere. -/
def unfolded? (subject : Expr) : MetaM (Option Expr) := do
  let some name := subject.getAppFn.constName? | return none
  if ← isProjectionFn name then return none
  unfoldDefinition? subject

/-- Proves a goal `Reads …` or `Means …`, and so finds its last arguments.

A coordinate of the point that is still a metavariable becomes the first term that is no arithmetic. -/
partial def read (goal : MVarId) : MetaM Unit := withIncRecDepth do
  match_expr ← instantiateMVars (← goal.getType) with
  | Reads z term k A =>
    if ← byRules [``Reads.constant] then return
    let known := [(z.appFn!.appArg!, ``Reads.x), (z.appArg!, ``Reads.y)].filter (!·.1.isMVar)
    if ← byRules (known.map (·.2) ++ termRules) then return
    let (inner, isCast) := (natural? term.consumeMData).elim (term.consumeMData, false) (·.consumeMData, true)
    if let some body ← unfolded? inner then
      let body := if isCast then mkIntNatCast body else body
      return ← read (← goal.replaceTargetDefEq (mkApp4 (.const ``Reads []) z body k A))
    if inner.isAppOf ``HMul.hMul || inner.isAppOf ``HPow.hPow then
      throwError "This is no polynomial of degree at most 2:{indentExpr inner}"
    if inner.isAppOf ``HMod.hMod || inner.isAppOf ``HDiv.hDiv then
      throwError "Outside an equation `a % m = r`, a divisor must be a constant from 1 to 64:{indentExpr inner}"
    unless ← byRules [``Reads.x, ``Reads.y] do
      throwError "This is neither a number nor one of the two variables:{indentExpr inner}"
  | Means z proposition F =>
    if ← byRules propositionRules then return
    let some body ← unfolded? proposition.consumeMData | throwError "It has no rule for this:{indentExpr proposition}"
    read (← goal.replaceTargetDefEq (mkApp3 (.const ``Means []) z body F))
  | _ => unreachable!
where
  byRules (rules : List Name) : MetaM Bool := rules.anyM (commitWhen <| tryRule ·)
  /-- A rule is passed over if it does not fit, or if one of its conditions fails. -/
  tryRule (rule : Name) : MetaM Bool := do
    let (arguments, _, conclusion) ← forallMetaTelescope (← getConstInfo rule).type
    unless ← withReducibleAndInstances (isDefEq conclusion (← goal.getType)) do return false
    for argument in arguments do
      match_expr ← instantiateMVars (← inferType argument) with
      | Closed term =>
        if (← value? term).isNone then return false
        argument.mvarId!.assign (mkApp (.const ``Closed.mk []) term)
      | Eq _ test passed =>
        unless Kernel.isDefEqGuarded (← getEnv) {} test passed do return false
        argument.mvarId!.assign (← mkEqRefl passed)
      | Reads _ _ _ _ => read argument.mvarId!
      | Means _ _ _ => read argument.mvarId!
      | _ => pure ()
    goal.assign (mkAppN (.const rule []) arguments)
    return true

structure Reading where
  formula : Expr
  proof : Expr

def readProposition (x y proposition : Expr) : MetaM Reading := do
  if proposition.hasExprMVar then throwError "It has a metavariable."
  let formula ← mkFreshExprMVar (mkConst ``Formula)
  let proof ← mkFreshExprMVar (mkApp3 (.const ``Means []) (mkApp2 (.const ``Point.mk []) x y) proposition formula)
  read proof.mvarId!
  return ⟨← instantiateMVars formula, ← instantiateMVars proof⟩

end Pellucid

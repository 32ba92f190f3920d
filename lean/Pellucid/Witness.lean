import Pellucid.Chain
import Pellucid.Verdict

/-! Proofs that a formula holds somewhere.

A long solution is never compared with a bound. Some powers of a unit keep its residues and carry it as far along the
asymptote as we like, and there the sign of a linear form is that of its slope. -/

namespace Pellucid

open Point

/-- A test that the polynomial is positive far along the asymptote x = y√D > 0. -/
def Quadratic.rises (D : Int) (P : Quadratic) : Bool :=
  P.isPositiveConstant || P.isLinear && (IsPositive D ⟨P.e, P.d⟩ || IsPositive D ⟨D * P.d, P.e⟩)

theorem rises_sound {D u z} {P : Quadratic} (positive : 0 < D) (unit : u.norm D = 1 ∧ 0 < u.x ∧ 0 < u.y)
    (hz : IsPositive D z) (passed : P.rises D = true) : Eventually fun n => 0 < P.value (iterate (mul D u) z n) := by
  simp only [Quadratic.rises, Quadratic.isLinear, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at passed
  -- The linear part is a coordinate of a multiple of the point, which grows like the point itself.
  have multiple w n : iterate (mul D u) (mul D w z) n = mul D w (iterate (mul D u) z n) := by
    induction n with
    | zero => rfl
    | succ n ih => simp only [iterate, ih]; ext <;> simp only [Point.mul, times, Matrix.apply] <;> grind
  have large {w} (hw : IsPositive D w) (bound : Int) :
      Eventually fun n => bound < (mul D w (iterate (mul D u) z n)).x ∧ bound < (mul D w (iterate (mul D u) z n)).y :=
    ⟨(bound - (mul D w z).y + 1).toNat, fun n _ => by
      have := (grows positive unit (hw.mul (Int.le_of_lt positive) hz) n).2
      simp only [multiple] at this; omega⟩
  rcases passed with constant | ⟨⟨⟨a, b⟩, c⟩, first | second⟩
  · exact ⟨0, fun _ _ => Quadratic.isPositiveConstant_sound constant _⟩
  · exact (large first (-P.f)).imp fun n far => by
      generalize iterate _ z n = w at far
      simp only [Point.mul, times, Matrix.apply, Quadratic.value, a, b, c] at *; grind
  · exact (large second (-(D * P.f))).imp fun n far => Int.pos_of_mul_pos_right (a := D) (by
      generalize iterate _ z n = w at far
      simp only [Point.mul, times, Matrix.apply, Quadratic.value, a, b, c] at *; grind) positive

/-- Multiplication by a unit can be undone, so it brings a residue back to itself. -/
theorem returns {D m : Int} {u : Point} (positive : 0 < m) (unit : u.norm D = 1) (z) :
    ∃ period, 0 < period ∧ ∀ t, Congruent m (iterate (mul D u) z (period * t)) z := by
  have shift d i : iterate (mul D u) z (i + 1 + d) = mul D u (iterate (mul D u) z (i + d)) := by
    rw [Nat.add_right_comm]; rfl
  have undo w : mul D u.conjugate (mul D u w) = w := by
    ext <;> simp only [mul, times, Matrix.apply, conjugate, norm] at * <;> grind
  obtain ⟨i, d, x, y, _⟩ :=
    repeats m (fun i => (iterate (mul D u) z i).x % m) (fun i => (iterate (mul D u) z i).y % m) (fun _ => 0)
    fun i => by
      have bounded n := And.intro (Int.emod_nonneg n (Int.ne_of_gt positive)) (Int.emod_lt_of_pos n positive)
      have := bounded (iterate (mul D u) z i).x
      have := bounded (iterate (mul D u) z i).y
      simp only [List.mem_cons, List.not_mem_nil, or_false]; omega
  have same : Congruent m (iterate (mul D u) z (i + (d + 1))) (iterate (mul D u) z i) :=
    (congruent_reduce ..).trans (by rw [reduce, x, y]; exact (congruent_reduce ..).symm)
  have once : Congruent m (iterate (mul D u) z (d + 1)) z := by
    clear x y
    induction i with
    | zero => simpa [iterate] using same
    | succ i ih =>
      exact ih (by simpa only [shift, iterate.eq_2 _ _ i, undo] using (Congruent.refl m u.conjugate).mul (D := D) same)
  have step n : Congruent m (iterate (mul D u) z (d + 1 + n)) (iterate (mul D u) z n) := by
    induction n with
    | zero => exact once
    | succ n ih => exact (Congruent.refl ..).mul ih
  refine ⟨d + 1, by omega, fun t => ?_⟩
  induction t with
  | zero => exact .refl ..
  | succ t ih => rw [Nat.mul_succ, Nat.add_comm]; exact (step _).trans ih

/-- Whether the formula holds far along the asymptote, at the numbers with this norm and residue. -/
def checkFar (D : Int) (F : Formula) (m : Int) (N : Node) : Bool :=
  0 < m && 0 < root D && root D * root D < D && D < (root D + 1) * (root D + 1) &&
    (F.eliminate (·.a) ⟨1, 0, -D, 0, 0, -N.norm⟩).isSurely ⟨Quadratic.rises D, m, N.residue⟩ true

theorem checkFar_sound {D F m N} (passed : checkFar D F m N = true) : N.Exists D m → ∃ z, F.holds z = true
  | ⟨z, hz, norm, residue⟩ => by
    simp only [checkFar, Bool.and_eq_true, decide_eq_true_eq] at passed
    obtain ⟨⟨⟨⟨modulus, root⟩, low⟩, high⟩, sure⟩ := passed
    obtain ⟨u, unit⟩ := exists_unit root low high
    obtain ⟨period, positive, congruent⟩ := returns modulus unit.1 z
    obtain ⟨t, holds⟩ := Formula.eventually (points := fun t => iterate (mul D u) z (period * t))
      (fun P rises =>
        have ⟨start, far⟩ := rises_sound (Int.lt_of_le_of_lt (square_nonneg _) low) unit hz rises
        ⟨start, fun t late => far _ (Nat.le_trans late (Nat.le_mul_of_pos_left t positive))⟩)
      (fun t => (congruent t).trans residue) sure
    have same n : (iterate (mul D u) z n).norm D = N.norm := by
      induction n with
      | zero => exact norm
      | succ n ih => rw [iterate, norm_mul, ih, unit.1, Int.one_mul]
    refine ⟨_, (Formula.holds_eliminate ?_ _ F).symm.trans (holds t (Nat.le_refl t))⟩
    rw [← same (period * t)]
    simp only [Quadratic.value, Point.norm, Int.neg_mul, Int.zero_mul, Int.one_mul, Int.add_zero, Int.mul_assoc]; omega

inductive Witness
  | point (x y : Int)
  /-- The change takes the last number of the chain to a solution, whose residues modulo `m` settle the congruences. -/
  | chain (D m : Int) (change : Change) (links : List Link)

def Witness.check (F : Formula) : Witness → Bool
  | point x y => F.holds ⟨x, y⟩
  | chain D m T links =>
    let mirrored := (T.formula F).substitute ⟨1, 0, 0, -1⟩ ⟨0, 0⟩
    let finish m N := checkFar D (T.formula F) m N || checkFar D mirrored m ⟨N.norm, N.residue.conjugate⟩
    0 ≤ D && T.denominator != 0 && withModulus links m fun m => runChain D finish links m []
where
  withModulus : List Link → Int → (Int → Bool) → Bool
    | [], m, run => run m
    | link :: rest, m, run => force (m * link.divisor) (withModulus rest · run)

theorem Witness.check_sound {witness : Witness} {F} (passed : witness.check F = true) : ∃ z, F.holds z = true := by
  cases witness with
  | point => exact ⟨_, passed⟩
  | chain D m T links =>
    have some {links m run} (passed : check.withModulus links m run = true) : ∃ m, run m = true := by
      induction links generalizing m with
      | nil => exact ⟨m, passed⟩
      | cons _ _ ih => exact ih (by simpa only [check.withModulus, force_eq] using passed)
    simp only [check, Bool.and_eq_true, decide_eq_true_eq, bne_iff_ne] at passed
    obtain ⟨_, run⟩ := some passed.2
    obtain ⟨m, N, far, z, hz, norm, shift, equal⟩ := runChain_sound passed.1.1 run (by simp)
    suffices ∃ new, (T.formula F).holds new = true from
      have ⟨_, holds⟩ := this
      ((Change.holds_formula passed.1.2).1 holds).imp fun _ => And.right
    rcases Bool.or_eq_true_iff.1 far with far | far
    · exact checkFar_sound far ⟨z, hz, norm, shift, equal⟩
    have same : z.conjugate.norm D = z.norm D := by simp [Point.norm, conjugate, Int.neg_mul_neg]
    obtain ⟨_, holds⟩ := checkFar_sound far
      ⟨z.conjugate, ⟨hz.1, same ▸ hz.2⟩, same ▸ norm, shift.conjugate,
        by subst equal; ext <;> grind [conjugate, add, scale]⟩
    exact ⟨_, Formula.holds_substitute .. ▸ holds⟩

end Pellucid

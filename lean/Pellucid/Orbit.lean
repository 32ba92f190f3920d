import Pellucid.Verdict

/-! That a formula fails at a point of the quadrant, and at all its images under the powers of a positive matrix. -/

namespace Pellucid

/-- The first `head` images are tested singly. Then signs are settled, and residues repeat with the `period`. -/
structure Orbits where
  matrix : Matrix
  modulus : Int
  head : Nat
  period : Nat

def Matrix.IsPositive (A : Matrix) : Prop := 1 ≤ A.p ∧ 1 ≤ A.q ∧ 1 ≤ A.r ∧ 1 ≤ A.s

instance (A : Matrix) : Decidable A.IsPositive := inferInstanceAs (Decidable (_ ∧ _))

theorem Matrix.IsPositive.grows {A : Matrix} (positive : A.IsPositive) {z : Point} (inside : z.InQuadrant) :
    z.x + z.y ≤ (A.apply z).x ∧ z.x + z.y ≤ (A.apply z).y := by
  obtain ⟨p, q, r, s⟩ := positive
  have := Int.mul_le_mul_of_nonneg_right p inside.1
  have := Int.mul_le_mul_of_nonneg_right q inside.2
  have := Int.mul_le_mul_of_nonneg_right r inside.1
  have := Int.mul_le_mul_of_nonneg_right s inside.2
  simp only [apply]; omega

def Quadratic.isPositiveOnQuadrant (P : Quadratic) : Bool :=
  0 < P.f && 0 ≤ P.d && 0 ≤ P.e && 0 ≤ P.a && 0 ≤ P.b && 0 ≤ P.c

theorem Quadratic.isPositiveOnQuadrant_sound {P : Quadratic} {z : Point} (inside : z.InQuadrant)
    (passed : P.isPositiveOnQuadrant = true) : 0 < P.value z := by
  simp only [isPositiveOnQuadrant, Bool.and_eq_true, decide_eq_true_eq] at passed
  have := Int.mul_nonneg (a := P.a) (by omega) inside.1
  have := Int.mul_nonneg (a := P.b) (by omega) inside.2
  have := Int.mul_nonneg (a := P.c) (by omega) inside.2
  have := Int.mul_nonneg (a := P.a * z.x + P.b * z.y + P.d) (by omega) inside.1
  have := Int.mul_nonneg (a := P.c * z.y + P.e) (by omega) inside.2
  simp only [value]; omega

namespace Orbits

def nextResidue (O : Orbits) (z : Point) : Point := (O.matrix.apply z).reduce O.modulus

def checkTail (O : Orbits) (F : Formula) (seed residue : Point) : Bool :=
  force (O.matrix.power O.head O.head) fun A => force (A.apply seed) fun start =>
    let isPositive (P : Quadratic) := (P.substitute A start).isPositiveOnQuadrant
    F.isSurely ⟨isPositive, 1, ⟨0, 0⟩⟩ false || 0 < O.period &&
      along O.nextResidue (fun _ z => F.isSurely ⟨isPositive, O.modulus, z⟩ false) (· = residue) O.period residue

def check (O : Orbits) (F : Formula) (seed : Point) : Bool :=
  let exactly n := force ((O.matrix.power n n).apply seed) fun z => !F.holds z
  along O.nextResidue (fun left z => F.failsModulo O.modulus z || exactly (O.head - left - 1))
    (O.checkTail F seed) O.head (seed.reduce O.modulus)

theorem congruent (O : Orbits) (seed : Point) (n) :
    Point.Congruent O.modulus (iterate O.matrix.apply seed n) (iterate O.nextResidue (seed.reduce O.modulus) n) := by
  induction n with
  | zero => exact Point.congruent_reduce ..
  | succ n ih => exact (O.matrix.apply_congruent ih).trans (Point.congruent_reduce ..)

theorem periodic {next : α → α} {start period} (returns : iterate next start period = start) (n) :
    iterate next start n = iterate next start (n % period) := by
  have whole k : iterate next start (period * k) = start := by
    induction k with
    | zero => rfl
    | succ k ih => rw [Nat.mul_succ, iterate_add, ih, returns]
  conv => lhs; rw [← Nat.div_add_mod n period, iterate_add, whole]

theorem beyond_seed {A : Matrix} (positive : A.IsPositive) {seed : Point} (inside : seed.InQuadrant) (n) :
    seed.x ≤ (iterate A.apply seed n).x ∧ seed.y ≤ (iterate A.apply seed n).y := by
  induction n with
  | zero => simp [iterate]
  | succ n ih =>
    have := positive.grows (z := iterate A.apply seed n)
    simp only [Point.InQuadrant, iterate] at *; omega

/-- A late point is the image of one that lies beyond the seed in both coordinates. -/
theorem late_sign {A : Matrix} (positive : A.IsPositive) {seed : Point} (inside : seed.InQuadrant) (n k) (P : Quadratic)
    (sign : (P.substitute (A.power n n) ((A.power n n).apply seed)).isPositiveOnQuadrant = true) :
    0 < P.value (iterate A.apply seed (n + k)) := by
  have beyond := beyond_seed positive inside k
  have := Quadratic.isPositiveOnQuadrant_sound (z := (iterate A.apply seed k).add (seed.scale (-1)))
    (by simp only [Point.InQuadrant, Point.add, Point.scale]; omega) sign
  rw [Quadratic.value_substitute, ← Matrix.apply_add, Matrix.power_apply _ (Nat.le_refl _)] at this
  rw [Nat.add_comm, iterate_add]
  simpa [Point.add, Point.scale, Int.add_assoc, Int.add_left_neg] using this

theorem check_sound {O : Orbits} {F seed} (positive : O.matrix.IsPositive) (inside : seed.InQuadrant)
    (passed : O.check F seed = true) (n) : F.holds (iterate O.matrix.apply seed n) = false := by
  obtain ⟨head, tail⟩ := along_sound passed
  by_cases early : n < O.head
  · have test := head n early
    simp only [show O.head - (O.head - n - 1) - 1 = n by omega, force_eq, Matrix.power_apply _ (Nat.le_refl n),
      Bool.or_eq_true, Bool.not_eq_true'] at test
    exact test.elim (Formula.failsModulo_sound · (O.congruent seed n)) id
  obtain ⟨k, rfl⟩ := Nat.exists_eq_add_of_le (Nat.le_of_not_lt early)
  simp only [checkTail, force_eq, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at tail
  have signs := late_sign positive inside O.head k
  rcases tail with sure | ⟨nonzero, cycle⟩
  · exact Formula.isSurely_sound sure signs (Point.congruent_one _)
  obtain ⟨tests, returns⟩ := along_sound cycle
  have sure := tests (k % O.period) (Nat.mod_lt _ nonzero)
  rw [← periodic (of_decide_eq_true returns), ← iterate_add] at sure
  exact Formula.isSurely_sound sure signs (O.congruent seed _)

end Orbits

end Pellucid

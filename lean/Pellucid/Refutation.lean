import Pellucid.Divisors
import Pellucid.River

/-! Proofs that a formula holds nowhere. -/

namespace Pellucid

/-- A proof that a formula fails at each point of one curve. -/
inductive Miss
  | modulus (m : Nat)
  | scan (first : Int) (count m : Nat)
  | divisors (factors : Factors)
  | cycle (steps : Nat) (first second : Orbits)
  /-- Goes on in the variables `A·z + shift`. -/
  | change (A : Matrix) (shift : Point) (rest : Miss)
  /-- Removes one term from each polynomial, with the help of the equation times `factor`. -/
  | without (term : Quadratic → Int) (factor : Quadratic) (rest : Miss)
  /-- `k` times the equation is the product of two lines. -/
  | lines (k : Int) (L M : Quadratic) (first second : Miss)

def Miss.check (E : Quadratic) (F : Formula) : Miss → Bool
  | modulus m => checkModulus E F.pruned m
  | scan first count m => checkScan E F.pruned first count m
  | divisors factors => checkDivisors E F.pruned factors
  | cycle steps first second => checkCycle E F.pruned steps first second
  | change A shift rest =>
    A.determinant != 0 && rest.check ((Change.to A shift).quadratic E) ((Change.to A shift).formula F)
  | without term factor rest => E.fits factor && rest.check E (F.eliminate term (E.mul factor))
  | lines k L M first second => L.fits M && L.mul M = E.scale k && first.check L F && second.check M F

theorem Misses.of_pruned {E} {F : Formula} (misses : Misses E F.pruned) : Misses E F :=
  fun z zero => F.holds_pruned z ▸ misses z zero

theorem Miss.check_sound {E F} {proof : Miss} (passed : proof.check E F = true) : Misses E F := by
  induction proof generalizing E F with
  | modulus => exact (checkModulus_sound passed).of_pruned
  | scan => exact (checkScan_sound passed).of_pruned
  | divisors => exact (checkDivisors_sound passed).of_pruned
  | cycle => exact (checkCycle_sound passed).of_pruned
  | change A shift rest ih =>
    intro z zero
    simp only [check, Bool.and_eq_true, bne_iff_ne] at passed
    have takes := Change.to_takes A shift z
    have fails := ih passed.2 _ (by rw [Change.value_quadratic takes, zero, Int.mul_zero])
    refine Bool.eq_false_iff.2 fun holds => ?_
    simp [(Change.holds_formula (T := .to A shift) passed.1).2 ⟨z, takes, holds⟩] at fails
  | without term factor rest ih =>
    intro z zero
    simp only [check, Bool.and_eq_true] at passed
    have multiple : (E.mul factor).value z = 0 := by rw [Quadratic.value_mul passed.1, zero, Int.zero_mul]
    exact Formula.holds_eliminate multiple term F ▸ ih passed.2 z zero
  | lines k L M _ _ first second =>
    intro z zero
    simp only [check, Bool.and_eq_true, decide_eq_true_eq] at passed
    have product := Quadratic.value_mul passed.1.1.1 z
    rw [passed.1.1.2, Quadratic.value_scale, zero, Int.mul_zero] at product
    exact (Int.mul_eq_zero.1 product.symm).elim (first passed.1.2 z) (second passed.2 z)

/-- Replaces the equation of a curve by a falsehood. -/
def Formula.off (E : Quadratic) : Formula → Formula
  | .divides m P => if m = 0 ∧ (P = E ∨ P = E.scale (-1)) then .nonneg (.constant (-1)) else .divides m P
  | .nonneg P => .nonneg P
  | .not F => .not (F.off E)
  | .and F G => .and (F.off E) (G.off E)
  | .or F G => .or (F.off E) (G.off E)

theorem Formula.holds_off {E : Quadratic} {z} (nonzero : E.value z ≠ 0) (F : Formula) :
    (F.off E).holds z = F.holds z := by
  induction F with
  | divides m P =>
    unfold off
    split
    · obtain ⟨rfl, rfl | rfl⟩ := ‹_ ∧ _› <;> simp [holds, nonzero]
    · rfl
  | _ => simp [off, holds, *]

/-- Curves on which the formula fails, until it plainly fails off them. The curve 0 = 0 is the whole plane. -/
abbrev Refutation := List (Quadratic × Miss)

def Refutation.check : Refutation → Formula → Bool
  | [], F => F.isAlways false
  | (E, miss) :: rest, F => miss.check E F && check rest (.and (F.off E) (.not (.divides 0 E)))

theorem Refutation.check_sound {proof : Refutation} {F} (passed : proof.check F = true) (z) : F.holds z = false := by
  induction proof generalizing F with
  | nil => exact Formula.isAlways_sound passed z
  | cons part rest ih =>
    simp only [check, Bool.and_eq_true] at passed
    by_cases zero : part.1.value z = 0
    · exact Miss.check_sound passed.1 z zero
    · simpa [Formula.holds, Formula.holds_off zero, zero] using ih passed.2

end Pellucid

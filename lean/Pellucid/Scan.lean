import Pellucid.Columns
import Pellucid.Verdict

/-! Refutations by a modulus, and by a scan of the values of x. -/

namespace Pellucid

/-- The formula fails at every point of the curve `E = 0`. -/
def Misses (E : Quadratic) (F : Formula) : Prop := ∀ z, E.value z = 0 → F.holds z = false

def Formula.on (E : Quadratic) (F : Formula) : Formula := .and (.divides 0 E) F

theorem Formula.holds_on {E : Quadratic} {z} (zero : E.value z = 0) (F : Formula) : (F.on E).holds z = F.holds z := by
  simp [on, holds, zero]

/-- Whether the equation has no solution with this residue of x, whatever y is. -/
def skipsColumn (E : Quadratic) (m x : Int) : Bool :=
  !decide ((Int.gcd m (Int.gcd E.b (Int.gcd E.c E.e)) : Int) ∣ (E.a * x + E.d) * x + E.f)

theorem skipsColumn_sound {E : Quadratic} {m} {z : Point} (zero : E.value z = 0) :
    skipsColumn E m (z.x % m) = false := by
  simp only [skipsColumn, Bool.not_eq_false', decide_eq_true_eq, Int.emod_def]
  generalize z.x / m = k
  generalize hg : (Int.gcd m (Int.gcd E.b (Int.gcd E.c E.e)) : Int) = g
  have divides : g ∣ Int.gcd m (Int.gcd E.b (Int.gcd E.c E.e)) := hg ▸ Int.dvd_refl _
  simp only [Int.dvd_coe_gcd_iff] at divides
  obtain ⟨⟨n, hm⟩, ⟨b, hb⟩, ⟨c, hc⟩, ⟨e, he⟩⟩ := divides
  refine ⟨-(b * z.x + c * z.y + e) * z.y - n * k * (E.a * (2 * z.x - m * k) + E.d), ?_⟩
  simp only [Quadratic.value, hb, hc, he] at zero
  clear hg; subst hm; grind

def checkModulus (E : Quadratic) (F : Formula) (m : Nat) : Bool :=
  0 < m && allBelow (fun x => skipsColumn E m x || allBelow (fun y => (F.on E).failsModulo m ⟨x, y⟩) m) m

theorem checkModulus_sound {E F m} (passed : checkModulus E F m = true) : Misses E F := by
  intro z zero
  simp only [checkModulus, Bool.and_eq_true, decide_eq_true_eq] at passed
  obtain ⟨x, hx, column⟩ :=
    allBelow_sound passed.2 (Int.emod_nonneg z.x (b := m) (by omega)) (Int.emod_lt_of_pos _ (by omega))
  rw [show skipsColumn E m x = false from hx ▸ skipsColumn_sound zero, Bool.false_or] at column
  obtain ⟨y, hy, fails⟩ :=
    allBelow_sound column (Int.emod_nonneg z.y (b := m) (by omega)) (Int.emod_lt_of_pos _ (by omega))
  exact F.holds_on zero ▸ Formula.failsModulo_sound fails (hx ▸ hy ▸ Point.congruent_reduce m z)

/-- A test that it is positive wherever x ≥ 0. -/
def Quadratic.isPositiveOnHalf (P : Quadratic) : Bool := P.b = 0 && P.e = 0 && 0 ≤ P.a && 0 ≤ P.c && 0 ≤ P.d && 0 < P.f

theorem Quadratic.isPositiveOnHalf_sound {P : Quadratic} {z : Point} (right : 0 ≤ z.x)
    (passed : P.isPositiveOnHalf = true) :
    0 < P.value z := by
  simp only [isPositiveOnHalf, Bool.and_eq_true, decide_eq_true_eq] at passed
  have := Int.mul_nonneg (a := P.a) (by omega) (square_nonneg z.x)
  have := Int.mul_nonneg (a := P.c) (by omega) (square_nonneg z.y)
  have := Int.mul_nonneg (a := P.d) (by omega) right
  grind [value]

/-- Whether the formula fails wherever x = start + direction·t for a t ≥ 0. Each residue of t is taken by itself. -/
def checkBeyond (F : Formula) (start direction : Int) (m : Nat) : Bool :=
  0 < m && allBelow (fun r =>
    (F.substitute ⟨direction * m, 0, 0, 1⟩ ⟨start + direction * r, 0⟩).isSurely
      ⟨Quadratic.isPositiveOnHalf, 1, ⟨0, 0⟩⟩ false) m

theorem checkBeyond_sound {F start direction m} (passed : checkBeyond F start direction m = true) {z : Point} (t : Int)
    (nonneg : 0 ≤ t) (place : z.x = start + direction * t) : F.holds z = false := by
  simp only [checkBeyond, Bool.and_eq_true, decide_eq_true_eq] at passed
  obtain ⟨r, residue, sure⟩ :=
    allBelow_sound passed.2 (Int.emod_nonneg t (b := m) (by omega)) (Int.emod_lt_of_pos _ (by omega))
  have fails := Formula.isSurely_sound (z := ⟨t / m, z.y⟩) sure
    (fun _ => Quadratic.isPositiveOnHalf_sound (Int.ediv_nonneg nonneg (by omega))) (Point.congruent_one _)
  rw [← fails, Formula.holds_substitute]
  have := Int.emod_add_mul_ediv t m
  congr 1; ext <;> grind [Matrix.apply, Point.add]

/-- Tests `count` values of x from `first` on. On either side of them, signs and residues modulo `m` must decide. -/
def checkScan (E : Quadratic) (F : Formula) (first : Int) (count m : Nat) : Bool :=
  checkBeyond (F.on E) (first - 1) (-1) m && checkBeyond (F.on E) (first + count) 1 m &&
    checkColumns E (!F.holds ·) first count

theorem checkScan_sound {E F first count m} (passed : checkScan E F first count m = true) : Misses E F := by
  intro z zero
  simp only [checkScan, Bool.and_eq_true] at passed
  by_cases below : z.x < first
  · exact F.holds_on zero ▸ checkBeyond_sound passed.1.1 (first - 1 - z.x) (by omega) (by omega)
  by_cases above : first + count ≤ z.x
  · exact F.holds_on zero ▸ checkBeyond_sound passed.1.2 (z.x - first - count) (by omega) (by omega)
  simpa using checkColumns_sound passed.2 (by omega) (by omega) zero

end Pellucid

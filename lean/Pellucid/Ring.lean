import Pellucid.Integers
import Pellucid.Formula

/-! Points as numbers `x + y√D`: their products, Pell's theorem, and growth under a unit. -/

namespace Pellucid.Point

def norm (D : Int) (z : Point) : Int := z.x * z.x - D * (z.y * z.y)

/-- The matrix of multiplication by `z`. -/
def times (D : Int) (z : Point) : Matrix := ⟨z.x, D * z.y, z.y, z.x⟩

def mul (D : Int) (z w : Point) : Point := (z.times D).apply w

def conjugate (z : Point) : Point := ⟨z.x, -z.y⟩

/-- The number and its conjugate are both positive. -/
def IsPositive (D : Int) (z : Point) : Prop := 0 < z.x ∧ 0 < z.norm D

instance (D z) : Decidable (IsPositive D z) := inferInstanceAs (Decidable (_ ∧ _))

theorem mul_comm (D z w) : mul D z w = mul D w z := by ext <;> grind [mul, times, Matrix.apply]

theorem norm_mul (D z w) : (mul D z w).norm D = z.norm D * w.norm D := by
  simp only [norm, mul, times, Matrix.apply]; grind

theorem Congruent.mul {D m z z' w w'} (first : Congruent m z z') (second : Congruent m w w') :
    Congruent m (mul D z w) (mul D z' w') :=
  ((z.times D).apply_congruent second).trans (mul_comm D w' z ▸ mul_comm D w' z' ▸ (w'.times D).apply_congruent first :
    Congruent m (Point.mul D z w') (Point.mul D z' w'))

theorem IsPositive.mul {D z w} (nonneg : 0 ≤ D) (hz : IsPositive D z) (hw : IsPositive D w) :
    IsPositive D (mul D z w) := by
  refine ⟨?_, norm_mul .. ▸ Int.mul_pos hz.2 hw.2⟩
  have := Int.mul_pos hz.2 (Int.mul_pos hw.1 hw.1)
  have := Int.mul_nonneg (Int.mul_nonneg nonneg (square_nonneg z.y)) (Int.le_of_lt hw.2)
  have := lt_of_square_lt (m := D * z.y * w.y) (n := z.x * w.x) (by simp only [norm] at *; grind)
    (Int.le_of_lt (Int.mul_pos hz.1 hw.1))
  simp only [Point.mul, times, Matrix.apply]; omega

/-- Conway's river for `x² − D·y²`: the first column has a positive norm, and the second a negative one. -/
def flow (D : Int) (A : Matrix) : Matrix :=
  if 0 < norm D ⟨A.p + A.q, A.r + A.s⟩ then ⟨A.p + A.q, A.q, A.r + A.s, A.s⟩ else ⟨A.p, A.p + A.q, A.r, A.r + A.s⟩

def OnRiver (D : Int) (A : Matrix) : Prop :=
  A.determinant = 1 ∧ 0 < A.r ∧ 0 < A.s ∧ 0 < norm D ⟨A.p, A.r⟩ ∧ norm D ⟨A.q, A.s⟩ < 0

theorem OnRiver.discriminant {D A} (on : OnRiver D A) :
    (A.p * A.q - D * (A.r * A.s)) * (A.p * A.q - D * (A.r * A.s)) - norm D ⟨A.p, A.r⟩ * norm D ⟨A.q, A.s⟩ = D := by
  have := on.1; simp only [norm, Matrix.determinant] at *; grind

theorem OnRiver.flow {D A} (irrational : ∀ t, t * t ≠ D) (on : OnRiver D A) :
    OnRiver D (flow D A) ∧ A.r + A.s < (flow D A).r + (flow D A).s := by
  have nonzero : norm D ⟨A.p + A.q, A.r + A.s⟩ ≠ 0 := fun zero =>
    irrational (A.p * (A.p + A.q) - D * (A.r * (A.r + A.s)))
      (by have := on.1; simp only [norm, Matrix.determinant] at *; grind)
  unfold Point.flow OnRiver Matrix.determinant at *
  split <;> grind

theorem OnRiver.bounded {D A} (on : OnRiver D A) :
    ∀ n ∈ [norm D ⟨A.p, A.r⟩, A.p * A.q - D * (A.r * A.s), norm D ⟨A.q, A.s⟩], -D ≤ n ∧ n ≤ D := by
  have equal := on.discriminant
  obtain ⟨_, _, _, ha, hc⟩ := on
  generalize norm D ⟨A.p, A.r⟩ = a, A.p * A.q - D * (A.r * A.s) = b, norm D ⟨A.q, A.s⟩ = c at *
  have := Int.mul_nonneg (a := a - 1) (b := -c - 1) (by omega) (by omega)
  have := square_nonneg (b - 1)
  have := square_nonneg (b + 1)
  have := square_nonneg b
  simp only [List.mem_cons, List.not_mem_nil]; grind

/-- Pell's theorem. The river has finitely many forms, and between two that are equal lies a unit. -/
theorem exists_unit {D s : Int} (positive : 0 < s) (low : s * s < D) (high : D < (s + 1) * (s + 1)) :
    ∃ u : Point, u.norm D = 1 ∧ 0 < u.x ∧ 0 < u.y := by
  have irrational t : t * t ≠ D := fun square =>
    no_square_between (t := t) (Int.le_of_lt positive) (by omega) (by omega)
  let river := iterate (flow D) ⟨s + 1, s, 1, 1⟩
  have on i : OnRiver D (river i) := by
    induction i with
    | zero => simp only [river, iterate, OnRiver, norm, Matrix.determinant]; omega
    | succ i ih => exact (ih.flow irrational).1
  obtain ⟨i, d, same⟩ := repeats D _ _ _ fun i => (on i).bounded
  have grows : (river i).r + (river i).s < (river (i + (d + 1))).r + (river (i + (d + 1))).s := by
    clear same
    induction d with
    | zero => exact ((on i).flow irrational).2
    | succ d ih => exact Int.lt_trans ih ((on _).flow irrational).2
  obtain ⟨first, _, _, _⟩ := on i
  obtain ⟨second, _, _, _⟩ := on (i + (d + 1))
  generalize river i = A, river (i + (d + 1)) = B at *
  simp only [norm, Matrix.determinant] at same first second
  obtain ⟨x, hx⟩ : ∃ x, x = B.p * A.s - B.q * A.r := ⟨_, rfl⟩
  obtain ⟨y, hy⟩ : ∃ y, y = B.r * A.s - B.s * A.r := ⟨_, rfl⟩
  have unit : x * x - D * (y * y) = 1 := by
    have : x * x - D * (y * y) = (B.p * B.p - D * (B.r * B.r)) * (A.s * A.s) -
      2 * (B.p * B.q - D * (B.r * B.s)) * (A.r * A.s) + (B.q * B.q - D * (B.s * B.s)) * (A.r * A.r) := by
      clear same first second; grind
    rw [this, same.1, same.2.1, same.2.2]; clear same second this hx hy; grind
  have : y ≠ 0 := by
    rintro rfl
    have := lt_of_square_lt (m := x) (n := 2) (by omega) (by omega)
    have : x * (B.r + B.s) = A.r + A.s := by clear same first unit; grind
    rcases (by omega : x = -1 ∨ x = 0 ∨ x = 1) with rfl | rfl | rfl <;> omega
  have : x ≠ 0 := by
    rintro rfl
    have := Int.mul_nonneg (a := D) (by have := square_nonneg s; omega) (square_nonneg y)
    omega
  exact ⟨⟨x.natAbs, y.natAbs⟩, by simpa only [norm, Int.natAbs_mul_self'] using unit, by simp only; omega,
    by simp only; omega⟩

/-- Each multiplication by the unit raises y, and x stays above y. -/
theorem grows {D : Int} {u z : Point} (positive : 0 < D) (unit : u.norm D = 1 ∧ 0 < u.x ∧ 0 < u.y)
    (hz : IsPositive D z) (n : Nat) :
    let w := iterate (mul D u) z n
    IsPositive D w ∧ z.y + n ≤ w.y ∧ w.y < w.x := by
  have above {w} (hw : IsPositive D w) : w.y < w.x :=
    have := Int.mul_le_mul_of_nonneg_right (show 1 ≤ D from positive) (square_nonneg w.y)
    (lt_of_square_lt (by have := hw.2; simp only [norm] at this; omega) (Int.le_of_lt hw.1)).2
  induction n with
  | zero => exact ⟨hz, by simp [iterate], above hz⟩
  | succ n ih =>
    simp only [iterate] at ih ⊢
    generalize iterate (mul D u) z n = w at ih
    have next := IsPositive.mul (Int.le_of_lt positive) (z := u) ⟨unit.2.1, by omega⟩ ih.1
    refine ⟨next, ?_, above next⟩
    have := Int.mul_pos (Int.mul_pos unit.2.2 unit.2.2) ih.1.2
    have := Int.mul_nonneg (a := u.x - 1) (by omega) (square_nonneg w.y)
    have : u.y * w.x * (u.y * w.x) - (u.x - 1) * w.y * ((u.x - 1) * w.y) =
        u.y * u.y * w.norm D + 2 * ((u.x - 1) * (w.y * w.y)) := by have := unit.1; simp only [norm] at this ⊢; grind
    have := lt_of_square_lt (m := (u.x - 1) * w.y) (n := u.y * w.x) (by omega)
      (Int.le_of_lt (Int.mul_pos unit.2.2 ih.1.1))
    simp only [mul, times, Matrix.apply]; grind

end Pellucid.Point

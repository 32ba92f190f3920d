import Pellucid.Quadratic

/-! Statements about a point of the plane, and changes of variables in them. -/

namespace Pellucid

open Quadratic

/-- An equation says that 0 divides its polynomial. -/
inductive Formula
  | nonneg (P : Quadratic)
  | divides (m : Int) (P : Quadratic)
  | not (F : Formula)
  | and (F G : Formula)
  | or (F G : Formula)

namespace Formula

def holds (z : Point) : Formula → Bool
  | nonneg P => 0 ≤ P.value z
  | divides m P => m ∣ P.value z
  | not F => !F.holds z
  | and F G => F.holds z && G.holds z
  | or F G => F.holds z || G.holds z

/-- Replaces each polynomial by one whose value is `k` times as great. -/
def map (k : Int) (replace : Quadratic → Quadratic) : Formula → Formula
  | nonneg P => nonneg (replace P)
  | divides m P => divides (k * m) (replace P)
  | not F => not (F.map k replace)
  | and F G => and (F.map k replace) (G.map k replace)
  | or F G => or (F.map k replace) (G.map k replace)

theorem holds_map {k replace z w} (positive : 0 < k) (same : ∀ P : Quadratic, (replace P).value w = k * P.value z)
    (F : Formula) : (F.map k replace).holds w = F.holds z := by
  have sign n : 0 ≤ k * n ↔ 0 ≤ n := by simpa using Int.mul_le_mul_left (b := 0) (c := n) positive
  induction F <;> simp [map, holds, *, Int.mul_dvd_mul_iff_left (Int.ne_of_gt positive)]

def substitute (A : Matrix) (origin : Point) : Formula → Formula := map 1 (Quadratic.substitute A origin)

@[simp] theorem holds_substitute (A origin F z) : (substitute A origin F).holds z = F.holds ((A.apply z).add origin) :=
  holds_map (by decide) (by simp) F

/-- Removes one term from each polynomial, by adding a multiple of an equation that has that term. -/
def eliminate (term : Quadratic → Int) (E : Quadratic) (F : Formula) : Formula :=
  if term E = 0 then F else F.map (term E * term E) fun P => (P.scale (term E * term E)).sub (E.scale (term E * term P))

theorem square_pos {n : Int} (nonzero : n ≠ 0) : 0 < n * n := by
  rw [← Int.natAbs_mul_self]; exact Int.natCast_pos.2 (Nat.mul_pos (by omega) (by omega))

theorem holds_eliminate {E : Quadratic} {z} (zero : E.value z = 0) (term F) :
    (eliminate term E F).holds z = F.holds z := by
  unfold eliminate
  split
  · rfl
  · exact holds_map (square_pos ‹_›) (by simp [zero]) F

end Formula

/-- The old variables are `(matrix·z + origin) / denominator`, for the new ones `z`. -/
structure Change where
  matrix : Matrix
  origin : Point
  denominator : Int

namespace Change

def quadratic (T : Change) (P : Quadratic) : Quadratic := (P.over T.denominator).substitute T.matrix T.origin

/-- That the old variables are integers, and that the formula holds of them. -/
def formula (T : Change) (F : Formula) : Formula :=
  .and (.and (.divides T.denominator (linear T.matrix.p T.matrix.q T.origin.x))
    (.divides T.denominator (linear T.matrix.r T.matrix.s T.origin.y)))
    (F.map (T.denominator * T.denominator) T.quadratic)

def Takes (T : Change) (new old : Point) : Prop := (T.matrix.apply new).add T.origin = old.scale T.denominator

theorem value_quadratic {T : Change} {new old} (takes : T.Takes new old) (P) :
    (T.quadratic P).value new = T.denominator * T.denominator * P.value old := by
  rw [quadratic, value_substitute, takes, value_over]

theorem holds_formula {T : Change} (nonzero : T.denominator ≠ 0) {F : Formula} {new} :
    (T.formula F).holds new = true ↔ ∃ old, T.Takes new old ∧ F.holds old = true := by
  have same {old} (takes : T.Takes new old) := F.holds_map (Formula.square_pos nonzero) (value_quadratic takes)
  simp only [formula, Formula.holds, Bool.and_eq_true, decide_eq_true_eq, value_linear]
  constructor
  · rintro ⟨⟨⟨x, hx⟩, ⟨y, hy⟩⟩, holds⟩
    have takes : T.Takes new ⟨x, y⟩ := Point.ext hx hy
    exact ⟨_, takes, same takes ▸ holds⟩
  · rintro ⟨old, takes, holds⟩
    exact ⟨⟨⟨old.x, congrArg Point.x takes⟩, ⟨old.y, congrArg Point.y takes⟩⟩, same takes ▸ holds⟩

/-- The change to the new variables `A·z + shift`. -/
def to (A : Matrix) (shift : Point) : Change := ⟨A.adjugate, (A.adjugate.apply shift).scale (-1), A.determinant⟩

theorem to_takes (A shift z) : (to A shift).Takes ((A.apply z).add shift) z := by
  apply Point.ext <;> grind [to, Matrix.apply, Matrix.adjugate, Matrix.determinant, Point.add, Point.scale]

end Change

end Pellucid

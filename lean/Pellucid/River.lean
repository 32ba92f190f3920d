import Pellucid.Orbit
import Pellucid.Scan

/-! Refutations round a cycle, by Conway's river. They need only induction, and no theory of reduction.

Each step cuts a cone off the quadrant. On that cone the form has one sign, so its solutions are few. After a whole
period what is left is the image of the quadrant under an automorph, and a solution there is the image of a smaller one.
-/

namespace Pellucid

/-- The equation `ax² + bxy + cy² + f = 0` on the quadrant, which `matrix` takes back to the first variables. -/
structure River where
  (a b c f : Int)
  matrix : Matrix
  deriving DecidableEq

instance : Strict River where
  force R k := force R.a fun a => force R.b fun b => force R.c fun c => force R.f fun f =>
    force R.matrix fun matrix => k ⟨a, b, c, f, matrix⟩
  force_eq := by simp [force_eq]

namespace River

def value (R : River) (z : Point) : Int := (R.a * z.x + R.b * z.y) * z.x + R.c * z.y * z.y + R.f

/-- The next term of the continued fraction, where `s` is the root of the discriminant. -/
def quotient (s : Int) (R : River) : Int := (s - R.b) / (2 * R.a)

/-- What is left where x ≥ k·y, with the variables exchanged and the equation negated. -/
def next (s : Int) (R : River) : River :=
  let k := R.quotient s
  ⟨-((R.a * k + R.b) * k + R.c), -(2 * R.a * k + R.b), -R.a, -R.f,
    ⟨R.matrix.p * k + R.matrix.q, R.matrix.p, R.matrix.r * k + R.matrix.s, R.matrix.r⟩⟩

/-- Tests the solutions with x < k·y. There the form is at most −m·y², which bounds y. -/
def checkBank (s : Int) (test : Point → Bool) (R : River) : Bool :=
  force (R.quotient s) fun k => force (min (-R.c) (R.next s).a) fun m =>
    0 ≤ R.a && 0 < k && 0 < m && (R.f < m || force (root (R.f / m) + 1) fun bound =>
      0 ≤ bound && R.f < m * (bound * bound) &&
        checkColumns ⟨R.c, R.b, R.a, 0, 0, R.f⟩
          (fun ⟨y, x⟩ => x < 0 || k * y ≤ x || test (R.matrix.apply ⟨x, y⟩)) 1 (bound - 1).toNat)

theorem bank_bound {a b c k m x y : Int} (convex : 0 ≤ a) (positive : 0 < k) (first : m ≤ -c)
    (second : m ≤ -((a * k + b) * k + c)) (hx : 0 ≤ x) (hy : 0 ≤ y) (inside : x < k * y) :
    m * (y * y) ≤ -((a * x + b * y) * x + c * y * y) := by
  have gap : 0 ≤ k * y - x := by omega
  have := Int.mul_le_mul_of_nonneg_right first (Int.mul_nonneg gap hy)
  have := Int.mul_le_mul_of_nonneg_right second (Int.mul_nonneg hx hy)
  have := Int.mul_nonneg (Int.mul_nonneg convex (Int.le_of_lt positive)) (Int.mul_nonneg hx gap)
  exact Int.le_of_mul_le_mul_left (a := k) (by grind) positive

/-- Each solution passes the test, or is left for later. -/
def Covers (test : Point → Bool) (R : River) (z : Point) : Prop :=
  test z = true ∨ ∃ w : Point, w.InQuadrant ∧ R.value w = 0 ∧ R.matrix.apply w = z

theorem Covers.next {s test R z} (passed : checkBank s test R = true) : Covers test R z → Covers test (R.next s) z
  | .inl tested => .inl tested
  | .inr ⟨⟨x, y⟩, ⟨(hx : 0 ≤ x), (hy : 0 ≤ y)⟩, zero, image⟩ => by
    by_cases left : R.quotient s * y ≤ x
    · refine .inr ⟨⟨y, x - R.quotient s * y⟩, ⟨hy, by simp only; omega⟩, ?_, ?_⟩
      · simp only [River.next, value] at *; grind
      · subst image; ext <;> simp only [River.next, Matrix.apply] <;> grind
    simp only [checkBank, force_eq, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at passed
    have bounded := bank_bound (m := min (-R.c) (R.next s).a) passed.1.1.1 passed.1.1.2 (Int.min_le_left ..)
      (Int.min_le_right ..) hx hy (by omega)
    generalize min (-R.c) (R.next s).a = m at passed bounded
    generalize root (R.f / m) + 1 = bound at passed
    simp only [value] at zero
    obtain ⟨⟨_, positive⟩, none | ⟨⟨nonneg, beyond⟩, rows⟩⟩ := passed
    · have := Int.mul_le_mul_of_nonneg_left (Formula.square_pos (n := y) (by grind)) (Int.le_of_lt positive)
      omega
    have := lt_of_square_lt (Int.lt_of_mul_lt_mul_left (a := m) (b := y * y) (by omega) (by omega)) nonneg
    have : y ≠ 0 := by grind
    have tested :=
      checkColumns_sound (z := ⟨y, x⟩) rows (by simp only; omega) (by simp only; omega) (by grind [Quadratic.value])
    exact .inl (by simpa [left, Int.not_lt.2 hx, image] using tested)

/-- Whether the formula fails at each solution in the quadrant. The period has `steps` steps. -/
def check (R : River) (F : Formula) (steps : Nat) (O : Orbits) : Bool :=
  R.matrix = .one && O.matrix.IsPositive && (R.f != 0 || !F.holds ⟨0, 0⟩) &&
    force (root (R.b * R.b - 4 * R.a * R.c)) fun s =>
      along (next s) (fun _ => checkBank s fun z => 0 ≤ z.x && 0 ≤ z.y && force z (O.check F))
        (· = { R with matrix := O.matrix }) steps R

theorem check_sound {R : River} {F steps O} (passed : R.check F steps O = true) {z : Point} (inside : z.InQuadrant)
    (zero : R.value z = 0) (n) : F.holds (iterate O.matrix.apply z n) = false := by
  have whole := passed
  simp only [check, force_eq, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at passed
  obtain ⟨⟨⟨start, positive⟩, origin⟩, walk⟩ := passed
  obtain ⟨banks, returns⟩ := along_sound walk
  generalize root _ = s at banks returns
  have covered i (within : i ≤ steps) :
      Covers (fun z => 0 ≤ z.x && 0 ≤ z.y && O.check F z) (iterate (next s) R i) z := by
    induction i with
    | zero => exact .inr ⟨z, inside, zero, by simp [iterate, start]⟩
    | succ i ih => exact (ih (by omega)).next (banks i within)
  rcases of_decide_eq_true returns ▸ covered steps (Nat.le_refl _) with tested | ⟨w, within, smaller, image⟩
  · exact Orbits.check_sound positive inside (by simp_all) n
  by_cases both : w = ⟨0, 0⟩
  · have fixed n : iterate O.matrix.apply ⟨0, 0⟩ n = ⟨0, 0⟩ := by
      induction n with
      | zero => rfl
      | succ n ih => simp [iterate, ih, Matrix.apply]
    obtain rfl : z = ⟨0, 0⟩ := by simp [← image, both, Matrix.apply]
    simpa [fixed, show R.f = 0 by simpa [value] using zero] using origin
  have : w.x + w.y < z.x + z.y := by
    have := image ▸ positive.grows within
    have : w.x ≠ 0 ∨ w.y ≠ 0 := by cases w; grind
    simp only [Point.InQuadrant] at within; omega
  have := check_sound whole within smaller (1 + n)
  rwa [iterate_add, show iterate O.matrix.apply w 1 = z from image] at this
termination_by (z.x + z.y).toNat
decreasing_by simp only [Point.InQuadrant] at within; omega

end River

/-- Two quadrants are walked, and each stands for its opposite too. -/
def checkCycle (E : Quadratic) (F : Formula) (steps : Nat) (first second : Orbits) : Bool :=
  let both := Formula.or F (F.substitute ⟨-1, 0, 0, -1⟩ ⟨0, 0⟩)
  E.d = 0 && E.e = 0 && River.check ⟨E.a, E.b, E.c, E.f, .one⟩ both steps first &&
    River.check ⟨-E.c, E.b, -E.a, -E.f, .one⟩ (both.substitute ⟨0, -1, 1, 0⟩ ⟨0, 0⟩) steps second

theorem checkCycle_sound {E F steps first second} (passed : checkCycle E F steps first second = true) : Misses E F := by
  rintro ⟨x, y⟩ zero
  simp only [checkCycle, Bool.and_eq_true, decide_eq_true_eq] at passed
  obtain ⟨⟨⟨d, e⟩, upright⟩, turned⟩ := passed
  simp only [Quadratic.value, d, e] at zero
  have a inside := River.check_sound (z := ⟨x, y⟩) upright inside (by grind [River.value]) 0
  have b inside := River.check_sound (z := ⟨-x, -y⟩) upright inside (by grind [River.value]) 0
  have c inside := River.check_sound (z := ⟨y, -x⟩) turned inside (by grind [River.value]) 0
  have d inside := River.check_sound (z := ⟨-y, x⟩) turned inside (by grind [River.value]) 0
  simp [iterate, Formula.holds, Matrix.apply, Point.add, Point.InQuadrant] at a b c d
  grind

end Pellucid

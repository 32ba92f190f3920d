import Pellucid.Loop

/-! Points of the plane, their residues, and matrices. -/

namespace Pellucid

@[ext] structure Point where
  (x y : Int)
  deriving DecidableEq

instance : Strict Point where
  force z k := force z.x fun x => force z.y fun y => k ⟨x, y⟩
  force_eq := by simp [force_eq]

namespace Point

def add (z w : Point) : Point := ⟨z.x + w.x, z.y + w.y⟩

def scale (k : Int) (z : Point) : Point := ⟨k * z.x, k * z.y⟩

def reduce (m : Int) (z : Point) : Point := ⟨z.x % m, z.y % m⟩

def InQuadrant (z : Point) : Prop := 0 ≤ z.x ∧ 0 ≤ z.y

def Congruent (m : Int) (z w : Point) : Prop := ∃ shift, z = w.add (scale m shift)

theorem Congruent.refl (m z) : Congruent m z z := ⟨⟨0, 0⟩, by simp [add, scale]⟩

theorem Congruent.symm {m z w} : Congruent m z w → Congruent m w z
  | ⟨shift, equal⟩ => ⟨scale (-1) shift, by ext <;> grind [add, scale]⟩

theorem Congruent.trans {m z w v} : Congruent m z w → Congruent m w v → Congruent m z v
  | ⟨first, _⟩, ⟨second, _⟩ => ⟨first.add second, by ext <;> grind [add, scale]⟩

theorem congruent_reduce (m z) : Congruent m z (reduce m z) :=
  ⟨⟨z.x / m, z.y / m⟩, by simp [add, scale, reduce, Int.emod_add_mul_ediv]⟩

end Point

/-- The rows are `p q` and `r s`. -/
@[ext] structure Matrix where
  (p q r s : Int)
  deriving DecidableEq

instance : Strict Matrix where
  force A k := force A.p fun p => force A.q fun q => force A.r fun r => force A.s fun s => k ⟨p, q, r, s⟩
  force_eq := by simp [force_eq]

namespace Matrix

def one : Matrix := ⟨1, 0, 0, 1⟩

def apply (A : Matrix) (z : Point) : Point := ⟨A.p * z.x + A.q * z.y, A.r * z.x + A.s * z.y⟩

def mul (A B : Matrix) : Matrix :=
  ⟨A.p * B.p + A.q * B.r, A.p * B.q + A.q * B.s, A.r * B.p + A.s * B.r, A.r * B.q + A.s * B.s⟩

def determinant (A : Matrix) : Int := A.p * A.s - A.q * A.r

def adjugate (A : Matrix) : Matrix := ⟨A.s, -A.q, -A.r, A.p⟩

@[simp] theorem one_apply (z) : one.apply z = z := by simp [one, apply]

@[simp] theorem mul_apply (A B : Matrix) (z) : (A.mul B).apply z = A.apply (B.apply z) := by
  ext <;> grind [mul, apply]

theorem apply_add (A : Matrix) (z w : Point) : A.apply (z.add w) = (A.apply z).add (A.apply w) := by
  ext <;> grind [apply, Point.add]

theorem apply_congruent (A : Matrix) {m z w} : Point.Congruent m z w → Point.Congruent m (A.apply z) (A.apply w)
  | ⟨shift, equal⟩ => ⟨A.apply shift, by subst equal; ext <;> grind [apply, Point.add, Point.scale]⟩

/-- By squaring. Any fuel of at least `n` will do. -/
def power (A : Matrix) : (fuel n : Nat) → Matrix
  | 0, _ => one
  | fuel + 1, n =>
    if n = 0 then one else
    let half := power A fuel (n / 2)
    if n % 2 = 0 then half.mul half else A.mul (half.mul half)

theorem power_apply (A : Matrix) {fuel n} (enough : n ≤ fuel) (z) : (A.power fuel n).apply z = iterate A.apply z n := by
  induction fuel generalizing n z with
  | zero => simp [power, Nat.le_zero.1 enough, iterate]
  | succ fuel ih =>
    unfold power
    split
    · simp [*, iterate]
    · have half := @ih (n / 2) (by omega)
      split <;> simp only [mul_apply, half, ← iterate_add]
      · congr 1; omega
      · exact congrArg (iterate A.apply z) (show n / 2 + n / 2 + 1 = n by omega)

end Matrix

end Pellucid

import Pellucid.Formula

/-! Terms that are a polynomial on each of some parts of the plane, such as a difference of natural numbers. -/

namespace Pellucid

inductive Piecewise
  | plain (P : Quadratic)
  | choice (guard : Formula) (yes no : Piecewise)

namespace Piecewise

def piece (z : Point) : Piecewise → Quadratic
  | plain P => P
  | choice guard yes no => if guard.holds z then yes.piece z else no.piece z

def bind (next : Quadratic → Piecewise) : Piecewise → Piecewise
  | plain P => next P
  | choice guard yes no => choice guard (yes.bind next) (no.bind next)

def test (formula : Quadratic → Formula) : Piecewise → Formula
  | plain P => formula P
  | choice guard yes no => .or (.and guard (yes.test formula)) (.and (.not guard) (no.test formula))

def all (property : Quadratic → Bool) : Piecewise → Bool
  | plain P => property P
  | choice _ yes no => yes.all property && no.all property

def combine (operation : Quadratic → Quadratic → Quadratic) (A B : Piecewise) : Piecewise :=
  A.bind fun P => B.bind fun Q => plain (operation P Q)

/-- The remainder modulo `m`, where that is at most `r`. -/
def remainder (m : Int) (P : Quadratic) : Nat → Piecewise
  | 0 => plain (.constant 0)
  | r + 1 => choice (.divides m (P.sub (.constant (r + 1)))) (plain (.constant (r + 1))) (remainder m P r)

@[simp] theorem piece_plain (P z) : (plain P).piece z = P := rfl

@[simp] theorem piece_bind (next A z) : (bind next A).piece z = (next (A.piece z)).piece z := by
  induction A <;> grind [bind, piece]

@[simp] theorem holds_test (formula A z) : (test formula A).holds z = (formula (A.piece z)).holds z := by
  induction A <;> grind [test, piece, Formula.holds]

theorem all_sound {property A} (passed : all property A = true) (z) : property (A.piece z) = true := by
  induction A <;> grind [all, piece]

theorem emod_eq_iff {a m r : Int} : a % m = r ↔ m ∣ a - r ∧ r % m = r := by
  rw [Int.dvd_iff_emod_eq_zero, ← Int.emod_eq_emod_iff_emod_sub_eq_zero]
  exact ⟨by rintro rfl; simp, fun ⟨first, second⟩ => first.trans second⟩

theorem value_remainder {m : Int} {P : Quadratic} {z} {r : Nat} (below : r < m) (bound : P.value z % m ≤ r) :
    ((remainder m P r).piece z).value z = P.value z % m := by
  have := Int.emod_nonneg (P.value z) (b := m) (by omega)
  induction r with
  | zero => simp [remainder]; omega
  | succ r ih =>
    have := @emod_eq_iff (P.value z) m (r + 1)
    rw [Int.emod_eq_of_lt (a := r + 1) (by omega) (by omega)] at this
    simp only [remainder, piece, Formula.holds, Quadratic.value_sub, Quadratic.value_constant, decide_eq_true_eq]
    split
    · simp only [Quadratic.value_constant]; grind
    · exact ih (by omega) (by grind)

end Piecewise

end Pellucid

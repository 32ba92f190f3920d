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

def scale (k : Int) (A : Piecewise) : Piecewise := if k = 1 then A else A.bind fun P => plain (P.scale k)

/-- The greatest number up to a bound whose guard holds, or else 0. -/
def greatest (guard : Int → Formula) : Nat → Piecewise
  | 0 => plain (.constant 0)
  | r + 1 => choice (guard (r + 1)) (plain (.constant (r + 1))) (greatest guard r)

@[simp] theorem piece_plain (P z) : (plain P).piece z = P := rfl

@[simp] theorem piece_bind (next A z) : (bind next A).piece z = (next (A.piece z)).piece z := by
  induction A <;> grind [bind, piece]

@[simp] theorem holds_test (formula A z) : (test formula A).holds z = (formula (A.piece z)).holds z := by
  induction A <;> grind [test, piece, Formula.holds]

theorem all_sound {property A} (passed : all property A = true) (z) : property (A.piece z) = true := by
  induction A <;> grind [all, piece]

@[simp] theorem value_scale (k A z) : ((scale k A).piece z).value z = k * (A.piece z).value z := by
  unfold scale; split <;> simp [*]

theorem value_greatest {guard : Int → Formula} {z} {n : Int} {bound : Nat} (nonneg : 0 ≤ n) (below : n ≤ bound)
    (only : ∀ r : Int, 0 ≤ r → r ≤ bound → ((guard r).holds z = true ↔ n = r)) :
    ((greatest guard bound).piece z).value z = n := by
  induction bound with
  | zero => simp [greatest]; omega
  | succ r ih =>
    simp only [greatest, piece, only (r + 1) (by omega) (by omega)]
    split
    · simp [*]
    · exact ih (by omega) fun r _ _ => only r (by omega) (by omega)

end Piecewise

end Pellucid

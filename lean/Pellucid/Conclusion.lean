import Pellucid.Reading
import Pellucid.Refutation
import Pellucid.Witness

/-! The two theorems by which a reading and a certificate close a goal. -/

namespace Pellucid

open Quadratic

/-- A type of variable, as the integers at which `sign` times the value is not negative. -/
structure Carrier (α : Type) where
  toInt : α → Int
  sign : Int
  range : ∀ n, (∃ a, toInt a = n) ↔ 0 ≤ sign * n

def Carrier.int : Carrier Int := ⟨id, 0, by simp⟩

def Carrier.nat : Carrier Nat := ⟨Nat.cast, 1, fun n => ⟨by rintro ⟨_, rfl⟩; omega, fun _ => ⟨n.toNat, by omega⟩⟩⟩

def Formula.within (X : Carrier α) (Y : Carrier β) (F : Formula) : Formula :=
  .and F (.and (.nonneg (linear X.sign 0 0)) (.nonneg (linear 0 Y.sign 0)))

theorem refuted (X : Carrier α) (Y : Carrier β) (a : α) (b : β) {p F} (means : Means ⟨X.toInt a, Y.toInt b⟩ p F)
    {proof : Refutation} (passed : proof.check (F.within X Y) = true) (holds : p) : False := by
  simpa [Formula.within, Formula.holds, means.1.1 holds, (X.range _).1 ⟨a, rfl⟩, (Y.range _).1 ⟨b, rfl⟩]
    using Refutation.check_sound passed ⟨X.toInt a, Y.toInt b⟩

theorem witnessed (X : Carrier α) (Y : Carrier β) (p : α → β → Prop) {F}
    (means : ∀ a b, Means ⟨X.toInt a, Y.toInt b⟩ (p a b) F)
    {witness : Witness} (passed : witness.check (F.within X Y) = true) : ∃ a b, p a b := by
  obtain ⟨⟨x, y⟩, holds⟩ := Witness.check_sound passed
  simp [Formula.within, Formula.holds, ← Carrier.range] at holds
  obtain ⟨holds, ⟨a, rfl⟩, b, rfl⟩ := holds
  exact ⟨a, b, (means a b).1.2 holds⟩

theorem exists_of_exists_pair {α : Type} {p : α → Prop} : (∃ a, ∃ _ : Int, p a) → ∃ a, p a
  | ⟨a, _, holds⟩ => ⟨a, holds⟩

end Pellucid

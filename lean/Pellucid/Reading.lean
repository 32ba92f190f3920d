import Pellucid.Piecewise
import Pellucid.Refutation
import Pellucid.Witness

/-! The rules by which a term or a proposition of Lean's is read. Each reading comes with its proof. -/

namespace Pellucid

open Quadratic Piecewise

structure Reads (z : Point) (term : Int) (A : Piecewise) : Prop where
  value : term = (A.piece z).value z

structure Means (z : Point) (proposition : Prop) (F : Formula) : Prop where
  holds : proposition ↔ F.holds z = true

/-- A premise that the tactic grants only for a term without variables. -/
structure Closed (term : Int) : Prop

namespace Reads

variable {z : Point} {a b m : Int} {i j k : Nat} {A B : Piecewise}

theorem x (x y : Int) : Reads ⟨x, y⟩ x (plain (linear 1 0 0)) := ⟨by simp⟩
theorem y (x y : Int) : Reads ⟨x, y⟩ y (plain (linear 0 1 0)) := ⟨by simp⟩
theorem constant (z : Point) (a : Int) : Reads z a (plain (.constant a)) := ⟨by simp⟩

theorem add (p : Reads z a A) (q : Reads z b B) : Reads z (a + b) (combine .add A B) := ⟨by simp [combine, ← p.1, ← q.1]⟩
theorem sub (p : Reads z a A) (q : Reads z b B) : Reads z (a - b) (combine .sub A B) := ⟨by simp [combine, ← p.1, ← q.1]⟩
theorem neg (p : Reads z (0 - a) A) : Reads z (-a) A := by simpa using p

theorem mul (p : Reads z a A) (q : Reads z b B) (low : A.all (fun P => B.all P.fits) = true) :
    Reads z (a * b) (combine .mul A B) :=
  ⟨by simp [combine, value_mul (all_sound (all_sound low z) z), ← p.1, ← q.1]⟩

theorem square (p : Reads z a A) (low : A.all (fun P => P.fits P) = true) :
    Reads z (a ^ 2) (A.bind fun P => plain (P.mul P)) :=
  ⟨by simp [value_mul (all_sound low z), ← p.1, Int.pow_succ]⟩

theorem first_power (p : Reads z a A) : Reads z (a ^ 1) A := by simpa [Int.pow_succ] using p

theorem max (p : Reads z a A) (q : Reads z b B) :
    Reads z (max a b) (A.bind fun P => B.bind fun Q => choice (.nonneg (P.sub Q)) (plain P) (plain Q)) :=
  ⟨by simp only [piece_bind, piece, Formula.holds, value_sub, p.1, q.1]; grind⟩

theorem min (p : Reads z (-Max.max (-a) (-b)) A) : Reads z (min a b) A := ⟨by have := p.1; omega⟩

theorem remainder (_ : Closed m) (small : (0 < m && m ≤ 64) = true) (p : Reads z a A) :
    Reads z (a % m) (A.bind fun P => remainder m P (m - 1).toNat) := by
  simp only [Bool.and_eq_true, decide_eq_true_eq] at small
  have := Int.emod_lt_of_pos a small.1
  exact ⟨by rw [piece_bind, value_remainder (by omega) (by rw [← p.1]; omega), ← p.1]⟩

theorem cast_add (p : Reads z (i + j) A) : Reads z (i + j : Nat) A := p
theorem cast_succ (p : Reads z (i + 1) A) : Reads z i.succ A := p
theorem cast_mul (p : Reads z (i * j) A) : Reads z (i * j : Nat) A := p
theorem cast_power (p : Reads z ((i : Int) ^ k) A) : Reads z (i ^ k : Nat) A := by simpa using p
theorem cast_remainder (p : Reads z (i % j) A) : Reads z (i % j : Nat) A := p
theorem cast_sub (p : Reads z (Max.max (i - j : Int) 0) A) : Reads z (i - j : Nat) A := ⟨by have := p.1; omega⟩
theorem cast_max (p : Reads z (Max.max (i : Int) j) A) : Reads z (Max.max i j : Nat) A := ⟨by have := p.1; omega⟩
theorem cast_min (p : Reads z (Min.min (i : Int) j) A) : Reads z (Min.min i j : Nat) A := ⟨by have := p.1; omega⟩
theorem cast_toNat (p : Reads z (Max.max a 0) A) : Reads z a.toNat A := ⟨by have := p.1; omega⟩
theorem cast_absolute (p : Reads z (Max.max a (-a)) A) : Reads z a.natAbs A := ⟨by have := p.1; omega⟩

end Reads

namespace Means

variable {z : Point} {a b m : Int} {i j k : Nat} {A : Piecewise} {p q : Prop} {F G : Formula}

theorem congr (same : p ↔ q) (h : Means z q F) : Means z p F := ⟨same.trans h.1⟩

theorem le (h : Reads z (b - a) A) : Means z (a ≤ b) (A.test .nonneg) := ⟨by simp [Formula.holds, ← h.1]⟩
theorem divides (_ : Closed m) (h : Reads z a A) : Means z (m ∣ a) (A.test (.divides m)) := ⟨by simp [Formula.holds, ← h.1]⟩
theorem not (h : Means z p F) : Means z (¬ p) (.not F) := ⟨by simp [Formula.holds, h.1]⟩
theorem and (g : Means z p F) (h : Means z q G) : Means z (p ∧ q) (.and F G) := ⟨by simp [Formula.holds, g.1, h.1]⟩
theorem or (g : Means z p F) (h : Means z q G) : Means z (p ∨ q) (.or F G) := ⟨by simp [Formula.holds, g.1, h.1]⟩

theorem true : Means z (0 ≤ (0 : Int)) F → Means z True F := congr (by simp)
theorem false : Means z (¬ True) F → Means z False F := congr (by simp)
theorem implies : Means z (¬ p ∨ q) F → Means z (p → q) F := congr (by grind)
theorem iff : Means z (p ∧ q ∨ ¬ p ∧ ¬ q) F → Means z (p ↔ q) F := congr (by grind)
theorem given : Means z (p ∧ q) F → Means z (∃ _ : p, q) F := congr exists_prop
theorem lt : Means z (a + 1 ≤ b) F → Means z (a < b) F := congr .rfl
theorem eq : Means z (0 ∣ a - b) F → Means z (a = b) F := congr (by simp [Int.sub_eq_zero])

theorem pair {α β : Type} {u u' : α} {v v' : β} : Means z (u = u' ∧ v = v') F → Means z ((u, v) = (u', v')) F :=
  congr (by simp)

theorem member {α : Type} {u v : α} {rest : List α} : Means z (u = v ∨ u ∈ rest) F → Means z (u ∈ v :: rest) F :=
  congr List.mem_cons

theorem no_member {α : Type} {u : α} : Means z False F → Means z (u ∈ []) F := congr (by simp)

/-- A remainder that is one side of an equation may have a modulus of any size. -/
theorem remainder (_ : Closed b) : Means z (m ∣ a - b ∧ 0 ∣ b % m - b) F → Means z (a % m = b) F :=
  congr (by simp [emod_eq_iff (a := a), Int.sub_eq_zero])

theorem remainder_right (_ : Closed b) : Means z (a % m = b) F → Means z (b = a % m) F := congr eq_comm

theorem remainders : Means z (m ∣ a - b) F → Means z (a % m = b % m) F :=
  congr (by rw [Int.dvd_iff_emod_eq_zero, Int.emod_eq_emod_iff_emod_sub_eq_zero])

theorem quotient (_ : Closed m) (nonzero : (m != 0) = Bool.true) : Means z (a - a % m = m * b) F → Means z (a / m = b) F :=
  congr (by rw [Int.emod_def, Int.sub_sub_self, Int.mul_eq_mul_left_iff (by simpa using nonzero)])

theorem quotient_right : Means z (a / m = b) F → Means z (b = a / m) F := congr eq_comm

theorem cast_le : Means z ((i : Int) ≤ j) F → Means z (i ≤ j) F := congr (by omega)
theorem cast_lt : Means z ((i : Int) < j) F → Means z (i < j) F := congr (by omega)
theorem cast_eq : Means z ((i : Int) = j) F → Means z (i = j) F := congr (by omega)
theorem cast_divides : Means z ((i : Int) ∣ j) F → Means z (i ∣ j) F := congr Int.natCast_dvd_natCast.symm
theorem cast_remainder : Means z ((i : Int) % k = j) F → Means z (i % k = j) F := congr Int.natCast_inj.symm
theorem cast_remainder_right : Means z (j = (i : Int) % k) F → Means z (j = i % k) F := congr Int.natCast_inj.symm
theorem cast_remainders : Means z ((i : Int) % k = j % k) F → Means z (i % k = j % k) F := congr Int.natCast_inj.symm
theorem cast_quotient : Means z ((i : Int) / k = j) F → Means z (i / k = j) F := congr Int.natCast_inj.symm
theorem cast_quotient_right : Means z (i / k = j) F → Means z (j = i / k) F := congr eq_comm

end Means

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

theorem witnessed (X : Carrier α) (Y : Carrier β) (p : α → β → Prop) {F} (means : ∀ a b, Means ⟨X.toInt a, Y.toInt b⟩ (p a b) F)
    {witness : Witness} (passed : witness.check (F.within X Y) = true) : ∃ a b, p a b := by
  obtain ⟨⟨x, y⟩, holds⟩ := Witness.check_sound passed
  simp [Formula.within, Formula.holds, ← Carrier.range] at holds
  obtain ⟨holds, ⟨a, rfl⟩, b, rfl⟩ := holds
  exact ⟨a, b, (means a b).1.2 holds⟩

theorem exists_of_exists_pair {α : Type} {p : α → Prop} : (∃ a, ∃ _ : Int, p a) → ∃ a, p a
  | ⟨a, _, holds⟩ => ⟨a, holds⟩

end Pellucid

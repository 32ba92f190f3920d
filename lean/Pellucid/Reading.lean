import Pellucid.Piecewise
import Pellucid.Scan

/-! The rules by which a term or a proposition of Lean's is read. Each reading comes with its proof. -/

namespace Pellucid

open Quadratic Piecewise

/-- The term is `A / k`. -/
structure Reads (z : Point) (term k : Int) (A : Piecewise) : Prop where
  positive : 0 < k
  value : k * term = (A.piece z).value z

structure Means (z : Point) (proposition : Prop) (F : Formula) : Prop where
  holds : proposition ↔ F.holds z = true

/-- A premise that the tactic grants only for a term that the kernel can work out. -/
structure Closed (term : Int) : Prop

theorem emod_eq_iff {a m r : Int} : a % m = r ↔ m ∣ a - r ∧ r % m = r := by
  rw [Int.dvd_iff_emod_eq_zero, ← Int.emod_eq_emod_iff_emod_sub_eq_zero]
  exact ⟨by rintro rfl; simp, fun ⟨first, second⟩ => first.trans second⟩

namespace Reads

variable {z : Point} {a b k l m : Int} {i j n : Nat} {A B : Piecewise} {c : Prop} {F : Formula}

theorem congr (same : a = b) (p : Reads z b k A) : Reads z a k A := same ▸ p

theorem x {x y : Int} : Reads ⟨x, y⟩ x 1 (plain (linear 1 0 0)) := ⟨by decide, by simp⟩
theorem y {x y : Int} : Reads ⟨x, y⟩ y 1 (plain (linear 0 1 0)) := ⟨by decide, by simp⟩
theorem constant (_ : Closed a) : Reads z a 1 (plain (.constant a)) := ⟨by decide, by simp⟩

theorem add (p : Reads z a k A) (q : Reads z b l B) : Reads z (a + b) (k * l) (combine .add (A.scale l) (B.scale k)) :=
  ⟨Int.mul_pos p.1 q.1, by simp [combine, ← p.2, ← q.2]; grind⟩

theorem sub (p : Reads z a k A) (q : Reads z b l B) : Reads z (a - b) (k * l) (combine .sub (A.scale l) (B.scale k)) :=
  ⟨Int.mul_pos p.1 q.1, by simp [combine, ← p.2, ← q.2]; grind⟩

theorem mul (p : Reads z a k A) (q : Reads z b l B) (low : A.all (fun P => B.all P.fits) = true) :
    Reads z (a * b) (k * l) (combine .mul A B) :=
  ⟨Int.mul_pos p.1 q.1, by simp [combine, value_mul (all_sound (all_sound low z) z), ← p.2, ← q.2]; grind⟩

theorem square (p : Reads z a k A) (low : A.all (fun P => P.fits P) = true) :
    Reads z (a ^ 2) (k * k) (A.bind fun P => plain (P.mul P)) :=
  ⟨Int.mul_pos p.1 p.1, by simp [value_mul (all_sound low z), ← p.2]; grind⟩

theorem ite {_ : Decidable c} (h : Means z c F) (p : Reads z a k A) (q : Reads z b l B) :
    Reads z (if c then a else b) (k * l) (choice F (A.scale l) (B.scale k)) :=
  ⟨Int.mul_pos p.1 q.1, by simp only [piece, ← h.1]; split <;> simp [← p.2, ← q.2] <;> grind⟩

theorem remainder (_ : Closed m) (small : (0 < m && m ≤ 64) = true) (p : Reads z a k A) :
    Reads z (a % m) 1
      (greatest (fun r => A.test fun P => .divides (k * m) (P.sub (.constant (k * r)))) (m - 1).toNat) := by
  simp only [Bool.and_eq_true, decide_eq_true_eq] at small
  have := Int.emod_lt_of_pos a small.1
  refine ⟨by decide, (value_greatest (by have := Int.emod_nonneg a (b := m); omega)
    (by omega) fun r low high => ?_).symm⟩
  simp [Formula.holds, ← p.2, ← Int.mul_sub, Int.mul_dvd_mul_iff_left (Int.ne_of_gt p.1), emod_eq_iff (a := a),
    Int.emod_eq_of_lt low (show r < m by omega)]

theorem quotient (_ : Closed m) (small : (0 < m && m ≤ 64) = true) (p : Reads z (a - a % m) k A) :
    Reads z (a / m) (k * m) A :=
  ⟨Int.mul_pos p.1 (by simp_all), by rw [← p.2, Int.emod_def, Int.sub_sub_self, Int.mul_assoc]⟩

theorem neg : Reads z (0 - a) k A → Reads z (-a) k A := congr (by simp)
theorem first_power : Reads z a k A → Reads z (a ^ 1) k A := congr (Int.pow_one a)
theorem max : Reads z (if b ≤ a then a else b) k A → Reads z (max a b) k A := congr (by omega)
theorem min : Reads z (if a ≤ b then a else b) k A → Reads z (min a b) k A := congr (by omega)

theorem cast_add : Reads z (i + j) k A → Reads z (i + j : Nat) k A := id
theorem cast_succ : Reads z (i + 1) k A → Reads z i.succ k A := id
theorem cast_mul : Reads z (i * j) k A → Reads z (i * j : Nat) k A := id
theorem cast_power : Reads z ((i : Int) ^ n) k A → Reads z (i ^ n : Nat) k A := congr (by simp)
theorem cast_remainder : Reads z (i % j) k A → Reads z (i % j : Nat) k A := id
theorem cast_quotient : Reads z (i / j) k A → Reads z (i / j : Nat) k A := id
theorem cast_sub : Reads z (Max.max (i - j : Int) 0) k A → Reads z (i - j : Nat) k A := congr (by omega)
theorem cast_max : Reads z (Max.max (i : Int) j) k A → Reads z (Max.max i j : Nat) k A := congr (by omega)
theorem cast_min : Reads z (Min.min (i : Int) j) k A → Reads z (Min.min i j : Nat) k A := congr (by omega)
theorem cast_toNat : Reads z (Max.max a 0) k A → Reads z a.toNat k A := congr (by omega)
theorem cast_absolute : Reads z (if 0 ≤ a then a else -a) k A → Reads z a.natAbs k A := congr (by omega)

theorem cast_ite {_ : Decidable c} :
    Reads z (if c then (i : Int) else j) k A → Reads z (if c then i else j : Nat) k A :=
  congr (by split <;> rfl)

end Reads

namespace Means

variable {z : Point} {a b l m : Int} {i j k : Nat} {A : Piecewise} {p q : Prop} {F G : Formula}

theorem congr (same : p ↔ q) (h : Means z q F) : Means z p F := ⟨same.trans h.1⟩

theorem le (h : Reads z (b - a) l A) : Means z (a ≤ b) (A.test .nonneg) :=
  ⟨by simpa [Formula.holds, ← h.2] using (Int.mul_le_mul_left (b := 0) (c := b - a) h.1).symm⟩

theorem divides (_ : Closed m) (h : Reads z a l A) : Means z (m ∣ a) (A.test (.divides (l * m))) :=
  ⟨by simp [Formula.holds, ← h.2, Int.mul_dvd_mul_iff_left (Int.ne_of_gt h.1)]⟩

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

theorem multiple (_ : Closed m) : Means z (m ∣ a) F → Means z (∃ t, a = m * t) F := congr .rfl

theorem multiple_plus (_ : Closed m) : Means z (m ∣ a - b) F → Means z (∃ t, a = m * t + b) F :=
  congr (exists_congr fun _ => by omega)

theorem double : Means z (2 ∣ a) F → Means z (∃ t, a = t + t) F := congr (exists_congr fun _ => by omega)

theorem cast_le : Means z ((i : Int) ≤ j) F → Means z (i ≤ j) F := congr (by omega)
theorem cast_lt : Means z ((i : Int) < j) F → Means z (i < j) F := congr (by omega)
theorem cast_eq : Means z ((i : Int) = j) F → Means z (i = j) F := congr (by omega)
theorem cast_divides : Means z ((i : Int) ∣ j) F → Means z (i ∣ j) F := congr Int.natCast_dvd_natCast.symm
theorem cast_remainder : Means z ((i : Int) % k = j) F → Means z (i % k = j) F := congr Int.natCast_inj.symm
theorem cast_remainder_right : Means z (j = (i : Int) % k) F → Means z (j = i % k) F := congr Int.natCast_inj.symm
theorem cast_remainders : Means z ((i : Int) % k = j % k) F → Means z (i % k = j % k) F := congr Int.natCast_inj.symm
theorem cast_multiple : Means z (k ∣ i) F → Means z (∃ t, i = k * t) F := congr .rfl

theorem cast_multiple_plus : Means z (j ≤ i ∧ k ∣ i - j) F → Means z (∃ t, i = k * t + j) F :=
  congr ⟨fun ⟨t, _⟩ => ⟨by omega, t, by omega⟩, fun ⟨_, t, _⟩ => ⟨t, by omega⟩⟩

theorem cast_double : Means z (2 ∣ i) F → Means z (∃ t, i = t + t) F := congr (exists_congr fun _ => by omega)

/-- With only one variable, the second coordinate is 0. Its line is then a curve that can be scanned. -/
theorem on_axis {x : Int} (h : Means ⟨x, 0⟩ p F) : Means ⟨x, 0⟩ p (F.on (linear 0 1 0)) :=
  ⟨by rw [h.1, F.holds_on (by simp)]⟩

end Means

end Pellucid

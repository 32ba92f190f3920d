import Pellucid.Formula

/-! The truth of a formula where only some signs and residues are known. -/

namespace Pellucid

open Quadratic

/-- What is known of a point: some polynomials are positive there, and it has a residue. -/
structure Knowledge where
  isPositive : Quadratic → Bool
  modulus : Int
  residue : Point

/-- Whether the formula is sure to have that truth value. -/
def Formula.isSurely (known : Knowledge) : Formula → Bool → Bool
  | .nonneg P, true => known.isPositive (P.add (constant 1))
  | .nonneg P, false => known.isPositive (P.scale (-1))
  | .divides m P, true => m ∣ known.modulus * P.content && m ∣ P.value known.residue
  | .divides m P, false =>
    !decide ((Int.gcd m (known.modulus * P.content) : Int) ∣ P.value known.residue) ||
      m = 0 && (known.isPositive P || known.isPositive (P.scale (-1)))
  | .not F, truth => F.isSurely known !truth
  | .and F G, true => F.isSurely known true && G.isSurely known true
  | .and F G, false => F.isSurely known false || G.isSurely known false
  | .or F G, true => F.isSurely known true || G.isSurely known true
  | .or F G, false => F.isSurely known false && G.isSurely known false

def Eventually (property : Nat → Prop) : Prop := ∃ start, ∀ n, start ≤ n → property n

theorem Eventually.imp {p q : Nat → Prop} (implies : ∀ n, p n → q n) : Eventually p → Eventually q
  | ⟨start, holds⟩ => ⟨start, fun n late => implies n (holds n late)⟩

theorem Eventually.and {p q : Nat → Prop} : Eventually p → Eventually q → Eventually fun n => p n ∧ q n
  | ⟨first, hp⟩, ⟨second, hq⟩ => ⟨first + second, fun n _ => ⟨hp n (by omega), hq n (by omega)⟩⟩

/-- Along a sequence of points, each sign need only hold from some place on. -/
theorem Formula.eventually {known : Knowledge} {points : Nat → Point}
    (signs : ∀ P, known.isPositive P = true → Eventually fun n => 0 < P.value (points n))
    (residues : ∀ n, Point.Congruent known.modulus (points n) known.residue)
    {F : Formula} {truth} (sure : F.isSurely known truth = true) : Eventually fun n => F.holds (points n) = truth := by
  induction F generalizing truth with
  | nonneg P => cases truth <;> exact (signs _ sure).imp (by simp [holds] <;> omega)
  | divides m P =>
    have difference n := P.value_congruent (residues n)
    cases truth <;> simp only [isSurely, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at sure
    · rcases sure with residue | ⟨rfl, sign | sign⟩
      · refine ⟨0, fun n _ => decide_eq_false fun divides => ?_⟩
        have := Int.dvd_sub (Int.dvd_trans (Int.gcd_dvd_left m _) divides)
          (Int.dvd_trans (Int.gcd_dvd_right m _) (difference n))
        simp [Int.sub_sub_self] at this
        simp [this] at residue
      all_goals exact (signs _ sign).imp (by simp [holds] <;> omega)
    · exact ⟨0, fun n _ => by simpa [holds] using Int.dvd_add (Int.dvd_trans sure.1 (difference n)) sure.2⟩
  | not F ih => exact (ih sure).imp (by simp [holds])
  | and F G first second | or F G first second =>
    cases truth <;> simp only [isSurely, Bool.or_eq_true, Bool.and_eq_true] at sure <;> first
      | exact ((first sure.1).and (second sure.2)).imp (by simp +contextual [holds])
      | exact sure.elim (first · |>.imp (by simp +contextual [holds])) (second · |>.imp (by simp +contextual [holds]))

theorem Formula.isSurely_sound {known : Knowledge} {z : Point} {F : Formula} {truth}
    (sure : F.isSurely known truth = true)
    (signs : ∀ P, known.isPositive P = true → 0 < P.value z) (residue : Point.Congruent known.modulus z known.residue) :
    F.holds z = truth :=
  have ⟨n, holds⟩ :=
    eventually (points := fun _ => z) (fun P sign => ⟨0, fun _ _ => signs P sign⟩) (fun _ => residue) sure
  holds n (Nat.le_refl n)

def Quadratic.isPositiveConstant (P : Quadratic) : Bool := P.isConstant && 0 < P.f

theorem Quadratic.isPositiveConstant_sound {P : Quadratic} (passed : P.isPositiveConstant = true) (z) :
    0 < P.value z := by
  simp only [isPositiveConstant, Bool.and_eq_true, decide_eq_true_eq] at passed
  exact value_of_isConstant passed.1 z ▸ passed.2

/-- Whether the formula fails at every point that has this residue. -/
def Formula.failsModulo (F : Formula) (m : Int) (residue : Point) : Bool :=
  F.isSurely ⟨isPositiveConstant, m, residue⟩ false

theorem Formula.failsModulo_sound {F : Formula} {m residue z} (passed : F.failsModulo m residue = true)
    (congruent : Point.Congruent m z residue) : F.holds z = false :=
  isSurely_sound passed (fun _ sign => isPositiveConstant_sound sign z) congruent

theorem Point.congruent_one (z : Point) : Congruent 1 z ⟨0, 0⟩ := ⟨z, by simp [add, scale]⟩

/-- Whether the formula plainly has that truth value at every point. -/
def Formula.isAlways (F : Formula) (truth : Bool) : Bool := F.isSurely ⟨isPositiveConstant, 1, ⟨0, 0⟩⟩ truth

theorem Formula.isAlways_sound {F : Formula} {truth} (passed : F.isAlways truth = true) (z) : F.holds z = truth :=
  isSurely_sound passed (fun _ sign => isPositiveConstant_sound sign z) z.congruent_one

/-- Leaves out conditions that always hold, which the kernel would otherwise test at each point. -/
def Formula.pruned : Formula → Formula
  | .and F G => bif F.isAlways true then G.pruned else bif G.isAlways true then F.pruned else .and F.pruned G.pruned
  | F => F

theorem Formula.holds_pruned (F : Formula) (z) : F.pruned.holds z = F.holds z := by
  induction F with
  | and F G =>
    have := @isAlways_sound F true
    have := @isAlways_sound G true
    grind [pruned, holds]
  | _ => rfl

end Pellucid

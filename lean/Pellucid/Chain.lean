import Pellucid.Ring

/-! Numbers of ℤ[√D] that are too long to write, built up by products of which only the norm and a residue are kept. -/

namespace Pellucid

open Point

structure Node where
  norm : Int
  residue : Point

/-- There is such a number, and it is positive like its conjugate. -/
def Node.Exists (D m : Int) (N : Node) : Prop := ∃ z, IsPositive D z ∧ z.norm D = N.norm ∧ Congruent m z N.residue

/-- The product of two earlier numbers and `(x + y√D) / divisor`.
They are counted back from 0, and past the end stands 1. -/
structure Link where
  (first second : Nat)
  (x y divisor : Int)

def Node.at (nodes : List Node) (index : Nat) : Node := nodes.getD index ⟨1, ⟨1, 0⟩⟩

/-- Each division uses up a factor of the modulus. `finish` gets what is left of that, and the last number. -/
def runChain (D : Int) (finish : Int → Node → Bool) : List Link → Int → List Node → Bool
  | [], m, nodes => finish m (Node.at nodes 0)
  | ⟨i, j, x, y, s⟩ :: rest, m, nodes =>
    let (A, B) := (Node.at nodes i, Node.at nodes j)
    force ((mul D ⟨x, y⟩ (mul D A.residue B.residue)).reduce m) fun z =>
      IsPositive D ⟨x, y⟩ && 0 < s && s ∣ m && s ∣ z.x && s ∣ z.y &&
        force (m / s) fun m => force (norm D ⟨x, y⟩ * (A.norm * B.norm) / (s * s)) fun n =>
          force (⟨z.x / s, z.y / s⟩ : Point) fun z => runChain D finish rest m (⟨n, z⟩ :: nodes)

theorem Node.exists_at {D m nodes} (all : ∀ N ∈ nodes, Node.Exists D m N) (index) :
    (Node.at nodes index).Exists D m := by
  unfold Node.at
  rw [List.getD_eq_getElem?_getD]
  cases found : nodes[index]? with
  | none => exact ⟨⟨1, 0⟩, by simp [IsPositive, Point.norm], by simp [Point.norm], .refl ..⟩
  | some N => exact all N (List.mem_of_getElem? found)

theorem Node.Exists.divide {D m s n : Int} {residue : Point} (positive : 0 < s) :
    Node.Exists D (s * m) ⟨n, residue.scale s⟩ → Node.Exists D m ⟨n / (s * s), residue⟩
  | ⟨z, hz, norm, shift, equal⟩ => by
    have whole : z = (residue.add (shift.scale m)).scale s := by subst equal; ext <;> grind [add, scale]
    suffices ∀ w : Point, z = w.scale s → IsPositive D w ∧ w.norm D = n / (s * s) from
      ⟨_, (this _ whole).1, (this _ whole).2, shift, rfl⟩
    rintro w rfl
    have scaled : (w.scale s).norm D = s * s * w.norm D := by grind [Point.norm, scale]
    have square := Int.mul_pos positive positive
    refine ⟨⟨Int.pos_of_mul_pos_right hz.1 positive, Int.pos_of_mul_pos_right (scaled ▸ hz.2) square⟩, ?_⟩
    rw [← show _ = n from norm, scaled, Int.mul_ediv_cancel_left _ (Int.ne_of_gt square)]

theorem runChain_sound {D finish links m nodes} (nonneg : 0 ≤ D) (passed : runChain D finish links m nodes = true)
    (all : ∀ N ∈ nodes, Node.Exists D m N) : ∃ m N, finish m N = true ∧ N.Exists D m := by
  induction links generalizing m nodes with
  | nil => exact ⟨_, _, passed, Node.exists_at all 0⟩
  | cons link rest ih =>
    obtain ⟨i, j, x, y, s⟩ := link
    simp only [runChain, force_eq, Bool.and_eq_true, decide_eq_true_eq] at passed
    obtain ⟨⟨⟨⟨⟨factor, positive⟩, modulus⟩, dx⟩, dy⟩, passed⟩ := passed
    refine ih passed (List.forall_mem_cons.2 ⟨Node.Exists.divide positive ?_, fun N member => ?_⟩)
    · obtain ⟨z, hz, nz, rz⟩ := Node.exists_at all i
      obtain ⟨w, hw, nw, rw⟩ := Node.exists_at all j
      simp only [scale, Int.mul_ediv_cancel' modulus, Int.mul_ediv_cancel' dx, Int.mul_ediv_cancel' dy]
      exact ⟨mul D ⟨x, y⟩ (mul D z w), factor.mul nonneg (hz.mul nonneg hw), by simp only [norm_mul, nz, nw],
        ((Congruent.refl ..).mul (rz.mul rw)).trans (congruent_reduce ..)⟩
    · obtain ⟨z, hz, norm, shift, equal⟩ := all N member
      have := Int.mul_ediv_cancel' modulus
      exact ⟨z, hz, norm, shift.scale s, by subst equal; ext <;> grind [add, scale]⟩

end Pellucid

import Pellucid.Loop

/-! Squares, the roots of a quadratic in one variable, and the pigeonhole principle. -/

namespace Pellucid

theorem square_nonneg (n : Int) : 0 ≤ n * n := by
  rw [← Int.natAbs_mul_self]; omega

theorem lt_of_square_lt {m n : Int} (less : m * m < n * n) (nonneg : 0 ≤ n) : -n < m ∧ m < n := by
  have bound {k : Int} (above : n ≤ k) : n * n ≤ k * k := Int.mul_le_mul above above nonneg (by omega)
  have := @bound m
  have := @bound (-m)
  grind

def newton (n : Nat) : (fuel guess : Nat) → Nat
  | 0, guess => guess
  | fuel + 1, guess =>
    let better := Nat.div (Nat.add guess (Nat.div n guess)) 2
    bif Nat.ble guess better then guess else newton n fuel better

/-- The square root, rounded down. Nothing is proved of it, so whoever relies on it tests the result. -/
def root (n : Int) : Int :=
  Int.ofNat (newton n.toNat 64 (Nat.pow 2 (Nat.div n.toNat.log2 2).succ))

/-- Whether `a·t² + b·t + c` has finitely many roots, all of which pass the test. -/
def allRoots (a b c : Int) (test : Int → Bool) : Bool :=
  let passes t := (a * t + b) * t + c != 0 || test t
  if a = 0 then
    if b = 0 then c != 0 else passes (-c / b)
  else force (b * b - 4 * a * c) fun discriminant =>
    discriminant < 0 || force (root discriminant) fun s =>
      if s * s = discriminant then passes ((s - b) / (2 * a)) && passes ((-s - b) / (2 * a))
      else 0 ≤ s && s * s < discriminant && discriminant < (s + 1) * (s + 1)

theorem no_square_between {s t : Int} (nonneg : 0 ≤ s) (low : s * s < t * t) (high : t * t < (s + 1) * (s + 1)) :
    False := by
  have := lt_of_square_lt high (by omega)
  have := lt_of_square_lt (m := s) (n := t) low
  have := lt_of_square_lt (m := s) (n := -t) (by grind)
  omega

theorem allRoots_sound {a b c t : Int} {test} (passed : allRoots a b c test = true) (zero : (a * t + b) * t + c = 0) :
    test t = true := by
  have quotient {m n : Int} (nonzero : n ≠ 0) (product : m = n * t) : m / n = t := by
    rw [product, Int.mul_ediv_cancel_left _ nonzero]
  simp only [allRoots, force_eq] at passed
  split at passed
  · split at passed
    · grind
    · rw [quotient (by assumption) (by grind)] at passed; grind
  · have square : b * b - 4 * a * c = (2 * a * t + b) * (2 * a * t + b) := by grind
    have := square_nonneg (2 * a * t + b)
    generalize root _ = s at passed
    simp only [square, Bool.or_eq_true, decide_eq_true_eq] at passed
    replace passed := passed.resolve_left (by omega)
    split at passed
    · rw [Bool.and_eq_true] at passed
      rcases Int.mul_eq_zero.1 (show (s - (2 * a * t + b)) * (s + (2 * a * t + b)) = 0 by grind) with sign | sign
      · simpa [quotient (m := s - b) (n := 2 * a) (by omega) (by omega), zero] using passed.1
      · simpa [quotient (m := -s - b) (n := 2 * a) (by omega) (by omega), zero] using passed.2
    · simp only [Bool.and_eq_true, decide_eq_true_eq] at passed
      exact (no_square_between passed.1.1 passed.1.2 passed.2).elim

theorem repeats_in_list (values : List α) (f : Nat → α) (among : ∀ i, f i ∈ values) : ∃ i d, f (i + (d + 1)) = f i := by
  induction values generalizing f with
  | nil => exact nomatch among 0
  | cons first rest ih =>
    by_cases met : ∃ i, f i = first
    · obtain ⟨i, here⟩ := met
      by_cases again : ∃ d, f (i + (d + 1)) = f i
      · exact ⟨i, again⟩
      · obtain ⟨j, d, same⟩ := ih (fun j => f (i + (j + 1))) (fun j => by have := among (i + (j + 1)); grind)
        exact ⟨i + (j + 1), d, by grind⟩
    · exact ih f (fun i => by have := among i; grind)

/-- Three sequences within bounds come back together to values that they have had. -/
theorem repeats (bound : Int) (f g h : Nat → Int) (within : ∀ i, ∀ n ∈ [f i, g i, h i], -bound ≤ n ∧ n ≤ bound) :
    ∃ i d, f (i + (d + 1)) = f i ∧ g (i + (d + 1)) = g i ∧ h (i + (d + 1)) = h i := by
  let all := (List.range (2 * bound + 1).toNat).map fun n : Nat => n - bound
  have member {n} (_ : -bound ≤ n ∧ n ≤ bound) : n ∈ all :=
    List.mem_map.2 ⟨(n + bound).toNat, List.mem_range.2 (by omega), by omega⟩
  have := repeats_in_list (all.flatMap fun a => all.flatMap fun b => all.map fun c => (a, b, c))
    (fun i => (f i, g i, h i))
    fun i => List.mem_flatMap.2 ⟨f i, member (within i _ (by simp)),
      List.mem_flatMap.2 ⟨g i, member (within i _ (by simp)), List.mem_map.2 ⟨h i, member (within i _ (by simp)), rfl⟩⟩⟩
  simpa using this

end Pellucid

/-! Loops that the kernel runs quickly, and what it means that they passed. -/

namespace Pellucid

/-- The kernel is lazy, so a long loop must work out its state at each turn, or its stack overflows at the end. -/
class Strict (α : Type) where
  force : α → (α → Bool) → Bool
  force_eq : ∀ a k, force a k = k a

export Strict (force force_eq)

instance : Strict Int where
  force
    | .ofNat 0, k => k (.ofNat 0)
    | .ofNat (n + 1), k => k (.ofNat n.succ)
    | .negSucc 0, k => k (.negSucc 0)
    | .negSucc (n + 1), k => k (.negSucc n.succ)
  force_eq := by rintro ((_ | _) | (_ | _)) _ <;> rfl

def allBelow (test : Nat → Bool) : Nat → Bool
  | 0 => true
  | n + 1 => test n && allBelow test n

theorem allBelow_sound {test n} (passed : allBelow test n = true) {i : Int} (low : 0 ≤ i) (high : i < n) :
    ∃ j : Nat, i = j ∧ test j = true := by
  induction n with
  | zero => omega
  | succ n ih =>
    simp only [allBelow, Bool.and_eq_true] at passed
    by_cases last : i = n
    · exact ⟨n, last, passed.1⟩
    · exact ih passed.2 (by omega)

def iterate (next : α → α) (start : α) : Nat → α
  | 0 => start
  | n + 1 => next (iterate next start n)

theorem iterate_add (next : α → α) (start : α) (m n : Nat) :
    iterate next start (m + n) = iterate next (iterate next start m) n := by
  induction n with
  | zero => rfl
  | succ n ih => exact congrArg next ih

/-- Tests each of `n` states in a row, and then the one after them. `test` is told how many are left. -/
def along [Strict α] (next : α → α) (test : Nat → α → Bool) (finish : α → Bool) : Nat → α → Bool
  | 0, state => finish state
  | n + 1, state => test n state && force (next state) (along next test finish n)

theorem along_sound [Strict α] {next : α → α} {test finish n start} (passed : along next test finish n start = true) :
    (∀ i < n, test (n - i - 1) (iterate next start i) = true) ∧ finish (iterate next start n) = true := by
  induction n generalizing start with
  | zero => exact ⟨by omega, passed⟩
  | succ n ih =>
    simp only [along, force_eq, Bool.and_eq_true] at passed
    have shift i : iterate next start (i + 1) = iterate next (next start) i := by
      rw [Nat.add_comm, iterate_add]; rfl
    refine ⟨fun i below => ?_, shift n ▸ (ih passed.2).2⟩
    cases i with
    | zero => exact passed.1
    | succ i => simpa [shift] using (ih passed.2).1 i (by omega)

end Pellucid

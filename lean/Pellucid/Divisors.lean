import Pellucid.Scan

/-! Refutations of `x·(ax + by + d) + f = 0`, in which x divides f. -/

namespace Pellucid

/-- Trial division by 2 and by the odd numbers below the square root. -/
def isPrime (p : Nat) : Bool :=
  let half := (root p).toNat / 2 + 1
  p < (2 * half + 1) * (2 * half + 1) && (p = 2 || p % 2 = 1) &&
    allBelow (fun i => Nat.beq i 0 || !Nat.beq (Nat.mod p (Nat.mul 2 i).succ) 0 || Nat.beq (Nat.mul 2 i).succ p) half

theorem isPrime_sound {p d} (passed : isPrime p = true) (divides : d ∣ p) : d = 1 ∨ d = p := by
  simp only [isPrime, Bool.and_eq_true, Bool.or_eq_true, decide_eq_true_eq] at passed
  generalize (root p).toNat / 2 + 1 = half at passed
  obtain ⟨⟨bound, rfl | odd⟩, trials⟩ := passed
  · have := Nat.le_of_dvd (by decide) divides
    have : d ≠ 0 := by rintro rfl; omega
    omega
  have small {m} (divides : m ∣ p) (below : m < 2 * half + 1) : m = 1 ∨ m = p := by
    have : ¬ 2 ∣ m := fun even => by have := Nat.dvd_trans even divides; omega
    obtain ⟨i, _, trial⟩ := allBelow_sound trials (i := (m / 2 : Nat)) (by omega) (by omega)
    rw [show (Nat.mul 2 i).succ = m by simp; omega, show Nat.mod p m = 0 from Nat.mod_eq_zero_of_dvd divides] at trial
    simp at trial; omega
  obtain ⟨e, product⟩ := divides
  by_cases first : d < 2 * half + 1
  · exact small ⟨e, product⟩ first
  by_cases second : e < 2 * half + 1
  · rcases small ⟨d, by grind⟩ second with rfl | rfl
    · omega
    · exact .inl (Nat.eq_of_mul_eq_mul_right (m := e) (by omega) (by omega))
  have := Nat.mul_le_mul (Nat.le_of_not_lt first) (Nat.le_of_not_lt second)
  omega

/-- Tests each divisor of `p^exponent`, times `d`. -/
def allPowers (p : Nat) (test : Nat → Bool) : (exponent d : Nat) → Bool
  | 0, d => test d
  | exponent + 1, d => test d && allPowers p test exponent (d * p)

theorem allPowers_sound {p test exponent d n e} (prime : isPrime p = true) (passed : allPowers p test exponent d = true)
    (divides : e ∣ p ^ exponent * n) : ∃ power rest, e = power * rest ∧ rest ∣ n ∧ test (d * power) = true := by
  induction exponent generalizing d e with
  | zero => exact ⟨1, e, by simp, by simpa using divides, by simpa [allPowers] using passed⟩
  | succ exponent ih =>
    simp only [allPowers, Bool.and_eq_true] at passed
    rcases isPrime_sound prime (Nat.gcd_dvd_right e p) with coprime | multiple
    · exact ⟨1, e, by simp, (Nat.Coprime.pow_right _ coprime).dvd_of_dvd_mul_left divides, by simpa using passed.1⟩
    · obtain ⟨part, rfl⟩ : p ∣ e := multiple ▸ Nat.gcd_dvd_left e p
      have positive : 0 < p := by simp [isPrime] at prime; omega
      rw [Nat.pow_succ', Nat.mul_assoc, Nat.mul_dvd_mul_iff_left positive] at divides
      obtain ⟨power, rest, rfl, divides, passed⟩ := ih passed.2 divides
      exact ⟨p * power, rest, by grind, divides, by rwa [← Nat.mul_assoc]⟩

/-- Each prime has its exponent. -/
abbrev Factors := List (Nat × Nat)

def Factors.product : Factors → Nat
  | [] => 1
  | (p, exponent) :: rest => p ^ exponent * product rest

def allDivisors (test : Nat → Bool) : Factors → Nat → Bool
  | [] => test
  | (p, exponent) :: rest => allPowers p (allDivisors test rest) exponent

theorem allDivisors_sound {test} {factors : Factors} {d e} (primes : factors.all (isPrime ·.1) = true)
    (passed : allDivisors test factors d = true) (divides : e ∣ factors.product) : test (d * e) = true := by
  induction factors generalizing d e with
  | nil => simp_all [Factors.product, allDivisors]
  | cons first rest ih =>
    simp only [List.all_cons, Bool.and_eq_true] at primes
    obtain ⟨power, part, rfl, divides, passed⟩ := allPowers_sound primes.1 passed divides
    exact Nat.mul_assoc .. ▸ ih primes.2 passed divides

def checkDivisors (E : Quadratic) (F : Formula) (factors : Factors) : Bool :=
  E.c = 0 && E.e = 0 && E.f.natAbs = factors.product && factors.all (isPrime ·.1) &&
    allDivisors (fun d => force (d : Int) fun x =>
      checkColumn E (!F.holds ·) x && checkColumn E (!F.holds ·) (-x)) factors 1

theorem checkDivisors_sound {E F factors} (passed : checkDivisors E F factors = true) : Misses E F := by
  intro z zero
  simp only [checkDivisors, Bool.and_eq_true, decide_eq_true_eq, force_eq] at passed
  obtain ⟨⟨⟨shape, product⟩, primes⟩, columns⟩ := passed
  have divides : z.x ∣ E.f := ⟨-(E.a * z.x + E.b * z.y + E.d), by grind [Quadratic.value]⟩
  have both := allDivisors_sound primes columns (product ▸ Int.natAbs_dvd_natAbs.2 divides)
  simp only [Nat.one_mul, Bool.and_eq_true] at both
  rcases Int.natAbs_eq z.x with sign | sign
  · simpa using checkColumn_sound (test := (!F.holds ·)) (by rw [sign]; exact both.1) zero
  · simpa using checkColumn_sound (test := (!F.holds ·)) (by rw [sign]; exact both.2) zero

end Pellucid

import Pellucid.Integers
import Pellucid.Quadratic

/-! Tests the points of a curve whose x lies in a range.

The kernel is some twenty times quicker with natural numbers than with integers. So a sieve in natural numbers first
passes over each x at which the discriminant in y is no square. -/

namespace Pellucid

/-- Tests the points of the curve that have this x. -/
def checkColumn (E : Quadratic) (test : Point → Bool) (x : Int) : Bool :=
  allRoots E.c (E.b * x + E.e) ((E.a * x + E.d) * x + E.f) fun y => test ⟨x, y⟩

theorem checkColumn_sound {E test} {z : Point} (passed : checkColumn E test z.x = true) (zero : E.value z = 0) :
    test z = true :=
  allRoots_sound (t := z.y) passed (by grind [Quadratic.value])

/-- The squares modulo `m` of the numbers below a bound, as bits. The kernel works them out once, and remembers. -/
def squares (m : Nat) : Nat → Nat
  | 0 => 0
  | t + 1 => Nat.lor (squares m t) (Nat.pow 2 (Nat.mod (Nat.mul t t) m))

theorem squares_complete {m t bound : Nat} (below : t < bound) : (squares m bound).testBit (t * t % m) = true := by
  induction bound with
  | zero => omega
  | succ last ih =>
    change (squares m last ||| 2 ^ (last * last % m)).testBit _ = true
    by_cases same : t = last
    · simp [same]
    · simp [ih (by omega)]

def isNoSquare (m n : Nat) : Bool :=
  Nat.beq (Nat.mod (Nat.shiftRight (squares m m) (Nat.mod n m)) (nat_lit 2)) (nat_lit 0)

theorem isNoSquare_sound {m n : Nat} {t : Int} (positive : 0 < m) (congruent : (m : Int) ∣ n - t * t) :
    isNoSquare m n = false := by
  have same : n % m = t.natAbs * t.natAbs % m := Int.natCast_inj.1 <| by
    rw [Int.natCast_emod, Int.natCast_emod, Int.natAbs_mul_self, Int.emod_eq_emod_iff_emod_sub_eq_zero]
    exact Int.emod_eq_zero_of_dvd congruent
  have bit := squares_complete (m := m) (Nat.mod_lt t.natAbs positive)
  rw [← Nat.mul_mod, ← same, Nat.testBit, Nat.one_and_eq_mod_two] at bit
  change Nat.beq (squares m m >>> (n % m) % 2) 0 = false
  cases residue : squares m m >>> (n % m) % 2 <;> simp_all [Nat.beq]

def sieveModuli : List Nat := [63, 64, 65, 11, 17, 19, 23, 29, 31, 37]

def sieveModulus : Int := 63 * 64 * 65 * 11 * 17 * 19 * 23 * 29 * 31 * 37

def isSieved (n : Nat) : List Nat → Bool
  | [] => false
  | m :: rest => isNoSquare m n || isSieved n rest

theorem isSieved_sound {n : Nat} {t : Int} (congruent : sieveModulus ∣ n - t * t) : isSieved n sieveModuli = false := by
  suffices ∀ moduli : List Nat, (∀ m ∈ moduli, 0 < m ∧ (m : Int) ∣ sieveModulus) → isSieved n moduli = false from
    this _ (by decide)
  intro moduli divide
  induction moduli with
  | nil => rfl
  | cons m rest ih =>
    obtain ⟨⟨positive, divides⟩, others⟩ := List.forall_mem_cons.1 divide
    simp [isSieved, ih others, isNoSquare_sound positive (Int.dvd_trans divides congruent)]

def sieveResidue (n : Int) : Nat := (n % sieveModulus).toNat

/-- Tests `count` columns from `first` on. -/
def checkColumns (E : Quadratic) (test : Point → Bool) (first : Int) (count : Nat) : Bool :=
  let (linear, constant) := (E.b * first + E.e, (E.a * first + E.d) * first + E.f)
  let p := sieveResidue (E.b * E.b - 4 * E.a * E.c)
  let q := sieveResidue (2 * E.b * linear - 4 * E.c * (2 * E.a * first + E.d))
  let r := sieveResidue (linear * linear - 4 * E.c * constant)
  allBelow (fun i => isSieved (Nat.add (Nat.mul (Nat.add (Nat.mul p i) q) i) r) sieveModuli ||
    force (first + i) (checkColumn E test)) count

theorem checkColumns_sound {E test first count} {z : Point} (passed : checkColumns E test first count = true)
    (low : first ≤ z.x) (high : z.x < first + count) (zero : E.value z = 0) : test z = true := by
  have congruent {p q r t : Int} {i : Nat} (square : (p * i + q) * i + r = t * t) :
      sieveModulus ∣ ((sieveResidue p * i + sieveResidue q) * i + sieveResidue r : Nat) - t * t := by
    have cast n : sieveResidue n = n - sieveModulus * (n / sieveModulus) := by
      rw [← Int.emod_def]; exact Int.toNat_of_nonneg (Int.emod_nonneg _ (by decide))
    refine ⟨-((p / sieveModulus * i + q / sieveModulus) * i + r / sieveModulus), ?_⟩
    simp only [Int.natCast_add, Int.natCast_mul, cast, ← square]
    generalize p / sieveModulus = p', q / sieveModulus = q', r / sieveModulus = r', sieveModulus = m
    grind
  obtain ⟨i, place, column⟩ := allBelow_sound passed (i := z.x - first) (by omega) (by omega)
  have place : z.x = first + i := by omega
  simp only [Bool.or_eq_true, force_eq, ← place] at column
  refine checkColumn_sound (column.resolve_left (Bool.not_eq_true _ ▸ ?_)) zero
  exact isSieved_sound (congruent (t := 2 * E.c * z.y + E.b * z.x + E.e)
    (by simp only [Quadratic.value, place] at zero ⊢; grind))

end Pellucid

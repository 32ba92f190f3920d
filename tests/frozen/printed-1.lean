-- Proofs that `pellucid?` printed, in format 1.
import Pellucid

theorem by_a_modulus (x y : Int) : x ^ 2 - 7 * y ^ 2 ≠ 3 := by
  pellucid using [(⟨1, 0, -7, 0, 0, -3⟩, .modulus 4)]

theorem by_a_prime (x y : Int) (h : 103 * y = x ^ 2 + 1) : False := by
  pellucid using [(⟨-1, 0, 0, 0, 103, -1⟩, .change ⟨-1, 0, 0, -1⟩ ⟨0, 0⟩ <| .modulus 103)]

theorem by_a_scan (x y : Int) (h : x ^ 2 + x * y + y ^ 2 = 1729) : x ≤ 48 := by
  pellucid using [(⟨1, 1, 1, 0, 0, -1729⟩, .change ⟨1, 0, 1, 2⟩ ⟨0, 0⟩ <| .scan 49 0 1)]

theorem by_divisors (a b : Nat) : a ^ 2 = b ^ 2 + 2020 ↔ (a, b) ∈ [(106, 96), (506, 504)] := by
  pellucid using [(⟨1, 0, -1, 0, 0, -2020⟩, .change ⟨1, 1, -1, 0⟩ ⟨0, 0⟩ <| .change ⟨-1, 0, 0, 1⟩ ⟨0, 0⟩ <| .divisors [(2, 2), (5, 1), (101, 1)]),
      (⟨0, 0, 0, 1, 0, -106⟩, .change ⟨0, -1, 1, 0⟩ ⟨0, 0⟩ <| .without (·.c) ⟨0, 0, 0, 0, 1, 0⟩ <| .without (·.e) ⟨0, 0, 0, 0, 0, 1⟩ <| .scan (-96) 1 1),
      (⟨0, 0, 0, 1, 0, -506⟩, .change ⟨0, -1, 1, 0⟩ ⟨0, 0⟩ <| .without (·.c) ⟨0, 0, 0, 0, 1, 0⟩ <| .without (·.e) ⟨0, 0, 0, 0, 0, 1⟩ <| .scan (-504) 1 1)]

theorem by_lines (x y : Int) (h : x ^ 2 = y ^ 2) : x = y ∨ x = -y := by
  pellucid using [(⟨1, 0, -1, 0, 0, 0⟩, .change ⟨1, 1, -1, 0⟩ ⟨0, 0⟩ <| .change ⟨-1, 0, 0, 1⟩ ⟨0, 0⟩ <| .lines 1 ⟨0, 0, 0, 1, 0, 0⟩ ⟨0, 0, 0, -1, 2, 0⟩ (.change ⟨0, -1, 1, 0⟩ ⟨0, 0⟩ <| .without (·.c) ⟨0, 0, 0, 0, 1, 0⟩ <| .without (·.b) ⟨0, 0, 0, 1, 0, 0⟩ <| .without (·.e) ⟨0, 0, 0, 0, 0, 1⟩ <| .scan (-16) 0 1) (.change ⟨0, 1, -1, 2⟩ ⟨0, 0⟩ <| .without (·.c) ⟨0, 0, 0, 0, 1, 0⟩ <| .without (·.b) ⟨0, 0, 0, 1, 0, 0⟩ <| .without (·.e) ⟨0, 0, 0, 0, 0, 1⟩ <| .scan (-16) 0 1))]

theorem round_a_cycle (n k : Nat) (h : n * (n + 1) / 2 = k ^ 2) (_ : 10 ^ 6 < k) : 1372105 ≤ k := by
  pellucid using [(⟨1, 0, -2, 1, 0, -1⟩, .modulus 2),
      (⟨1, 0, -2, 1, 0, 0⟩, .change ⟨0, 1, -2, 0⟩ ⟨0, -1⟩ <| .change ⟨-2, -1, -1, 0⟩ ⟨0, 0⟩ <| .without (·.a) ⟨0, 0, 0, 0, 0, 1⟩ <| .cycle 2
        ⟨⟨5, 4, 1, 1⟩, 2, 1, 2⟩
        ⟨⟨5, 1, 4, 1⟩, 2, 9, 2⟩)]

theorem one_variable (x : Nat) (_ : x % 3 = 2 ∧ x % 5 = 3 ∧ x % 7 = 2) : 23 ≤ x := by
  pellucid using [(⟨0, 0, 0, 0, 1, 0⟩, .without (·.e) ⟨0, 0, 0, 0, 0, 1⟩ <| .scan 0 23 1)]

theorem three_variables (n a b : Nat) (_ : n + 100 = a ^ 2) (_ : n + 168 = b ^ 2) : n = 156 := by
  pellucid using [(⟨0, 0, -1, 0, 0, 168⟩, .modulus 5),
      (⟨1, 0, -1, 0, 0, 68⟩, .change ⟨1, 1, -1, 0⟩ ⟨0, 0⟩ <| .change ⟨-1, 0, 0, 1⟩ ⟨0, 0⟩ <| .divisors [(2, 2), (17, 1)])]

theorem a_point : ∃ x y : Nat, x ^ 2 = 61 * y ^ 2 + 1 ∧ 0 < y := by
  pellucid using .point 1766319049 226153980

theorem nested : ∃ x y : Int, x ^ 2 - 4729494 * y ^ 2 = 1 ∧ 0 < y ∧ y % 9314 = 0 := by
  refine id ?_
  · refine id ?_
    · refine id ?_
      · pellucid using (.chain 4729494 9314
      ⟨⟨-22368113496036, 0, 0, -22368113496036⟩, ⟨0, 0⟩, -22368113496036⟩ [
      ⟨0, 0, 13973564333652, 6425395419, 1⟩,
      ⟨0, 0, 71771, 33, 102511782450⟩,
      ⟨0, 0, 108737, 50, 1183⟩,
      ⟨3, 3, 1, 0, 1⟩,
      ⟨0, 1, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 5, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 10, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 12, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 0, 1, 0, 1⟩,
      ⟨0, 16, 1, 0, 1⟩,
      ⟨0, 20, 1, 0, 1⟩])

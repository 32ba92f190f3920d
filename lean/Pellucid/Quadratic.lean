import Pellucid.Plane

/-! Polynomials of degree at most 2 in two variables. -/

namespace Pellucid

/-- `a·x² + b·x·y + c·y² + d·x + e·y + f`. -/
structure Quadratic where
  (a b c d e f : Int)
  deriving DecidableEq

namespace Quadratic

def value (P : Quadratic) (z : Point) : Int :=
  (P.a * z.x + P.b * z.y + P.d) * z.x + (P.c * z.y + P.e) * z.y + P.f

def linear (d e f : Int) : Quadratic := ⟨0, 0, 0, d, e, f⟩

def constant (f : Int) : Quadratic := linear 0 0 f

def add (P Q : Quadratic) : Quadratic := ⟨P.a + Q.a, P.b + Q.b, P.c + Q.c, P.d + Q.d, P.e + Q.e, P.f + Q.f⟩

def scale (k : Int) (P : Quadratic) : Quadratic := ⟨k * P.a, k * P.b, k * P.c, k * P.d, k * P.e, k * P.f⟩

def sub (P Q : Quadratic) : Quadratic := P.add (scale (-1) Q)

def isLinear (P : Quadratic) : Bool := P.a = 0 && P.b = 0 && P.c = 0

def isConstant (P : Quadratic) : Bool := P.isLinear && P.d = 0 && P.e = 0

/-- Whether the product has degree at most 2. -/
def fits (P Q : Quadratic) : Bool := P.isConstant || Q.isConstant || P.isLinear && Q.isLinear

/-- The product, without its terms of degree above 2. -/
def mul (P Q : Quadratic) : Quadratic :=
  ⟨P.a * Q.f + P.d * Q.d + P.f * Q.a, P.b * Q.f + P.d * Q.e + P.e * Q.d + P.f * Q.b, P.c * Q.f + P.e * Q.e + P.f * Q.c,
    P.d * Q.f + P.f * Q.d, P.e * Q.f + P.f * Q.e, P.f * Q.f⟩

/-- The polynomial at `A·z + origin`, as one in `z`. -/
def substitute (A : Matrix) (origin : Point) (P : Quadratic) : Quadratic :=
  let u := 2 * P.a * origin.x + P.b * origin.y + P.d
  let v := P.b * origin.x + 2 * P.c * origin.y + P.e
  ⟨(P.a * A.p + P.b * A.r) * A.p + P.c * A.r * A.r,
    2 * (P.a * A.p * A.q + P.c * A.r * A.s) + P.b * (A.p * A.s + A.q * A.r),
    (P.a * A.q + P.b * A.s) * A.q + P.c * A.s * A.s, u * A.p + v * A.r, u * A.q + v * A.s, P.value origin⟩

/-- The polynomial at `z / w`, times `w²`. -/
def over (w : Int) (P : Quadratic) : Quadratic := ⟨P.a, P.b, P.c, w * P.d, w * P.e, w * w * P.f⟩

/-- The greatest common divisor of all coefficients but the last. -/
def content (P : Quadratic) : Int := Int.gcd P.a (Int.gcd P.b (Int.gcd P.c (Int.gcd P.d P.e)))

@[simp] theorem value_linear (d e f z) : (linear d e f).value z = d * z.x + e * z.y + f := by simp [linear, value]

@[simp] theorem value_constant (f z) : (constant f).value z = f := by simp [constant]

@[simp] theorem value_add (P Q z) : (add P Q).value z = P.value z + Q.value z := by grind [add, value]

@[simp] theorem value_scale (k P z) : (scale k P).value z = k * P.value z := by grind [scale, value]

@[simp] theorem value_sub (P Q z) : (sub P Q).value z = P.value z - Q.value z := by simp [sub, Int.sub_eq_add_neg]

theorem value_of_isConstant {P : Quadratic} (constant : P.isConstant = true) (z) : P.value z = P.f := by
  simp_all [isConstant, isLinear, value]

theorem value_mul {P Q : Quadratic} (low : P.fits Q = true) (z) : (P.mul Q).value z = P.value z * Q.value z := by
  simp only [fits, isConstant, isLinear, Bool.or_eq_true, Bool.and_eq_true, decide_eq_true_eq] at low
  rcases low with (zero | zero) | zero <;> simp only [mul, value, zero] <;> grind

@[simp] theorem value_substitute (A origin P z) :
    (substitute A origin P).value z = P.value ((A.apply z).add origin) := by
  simp only [substitute, value, Matrix.apply, Point.add]; grind

theorem value_over (w P z) : (over w P).value (z.scale w) = w * w * P.value z := by
  simp only [over, value, Point.scale]; grind

theorem value_congruent (P : Quadratic) {m z w} : Point.Congruent m z w → m * P.content ∣ P.value z - P.value w
  | ⟨k, equal⟩ => by
    have divides := Int.dvd_refl P.content
    conv at divides => rhs; unfold content
    simp only [Int.dvd_coe_gcd_iff] at divides
    generalize P.content = g at divides ⊢
    obtain ⟨⟨a, ha⟩, ⟨b, hb⟩, ⟨c, hc⟩, ⟨d, hd⟩, ⟨e, he⟩⟩ := divides
    refine ⟨(a * (2 * w.x + m * k.x) + b * (w.y + m * k.y) + d) * k.x +
      (b * w.x + c * (2 * w.y + m * k.y) + e) * k.y, ?_⟩
    simp only [equal, value, Point.add, Point.scale, ha, hb, hc, hd, he]; grind

end Quadratic

end Pellucid

(** Affine changes of variable, which may have a denominator. *)

From Pellucid Require Import Integers Problem.

(** p u + q v + k. *)
Variant affine := Affine (p q k : bigZ).

Definition affine_value (L : affine) (u v : Z) : Z := let (p, q, k) := L in p * u + q * v + k.

Definition affine_evaluate (L : affine) (u v : bigZ) : bigZ := let (p, q, k) := L in (p * u + q * v + k)%bigZ.

Lemma affine_evaluate_is_value L u v : affine_evaluate L u v = affine_value L u v :> Z.
Proof. destruct L. unfold affine_evaluate. now in_Z. Qed.

#[export] Hint Rewrite affine_evaluate_is_value : in_Z.

Record change := Change { scale : bigZ; scaled_x : affine; scaled_y : affine }.

Definition leads (C : change) (u v x y : Z) : Prop :=
  scale C * x = affine_value (scaled_x C) u v /\ scale C * y = affine_value (scaled_y C) u v.

(** scale^2 F(x, y), as a polynomial in u and v. *)
Definition substituted (F : polynomial bigZ) (C : change) : polynomial bigZ :=
  let (a, b, c, d, e, f) := F in
  let '(Change s (Affine p q k) (Affine p' q' k')) := C in
  let square x y := ((a * x + b * y) * x + c * y * y)%bigZ in
  let polar x y x' y' := ((2 * a * x + b * y) * x' + (b * x + 2 * c * y) * y')%bigZ in
  let linear x y := (s * (d * x + e * y))%bigZ in
  Polynomial (square p p') (polar p p' q q') (square q q')
    (polar p p' k k' + linear p p')%bigZ (polar q q' k k' + linear q q')%bigZ
    (square k k' + linear k k' + s * s * f)%bigZ.

Lemma substituted_value F C u v x y :
  leads C u v x y -> value (substituted F C) u v = scale C * scale C * value F x y.
Proof.
  destruct F as [a b c d e f], C as [s [p q k] [p' q' k']]. unfold leads.
  cbn [scale scaled_x scaled_y affine_value substituted value]. intros [Hx Hy]. in_Z.
  transitivity ((a * (s * x) + b * (s * y) + s * d) * (s * x) + (c * (s * y) + s * e) * (s * y) + s * s * f).
  - rewrite Hx, Hy. ring.
  - ring.
Qed.

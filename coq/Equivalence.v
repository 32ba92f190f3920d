(** The checker for proofs that two forms are properly equivalent, and its soundness. *)

From Pellucid Require Import Integers Problem Statement Step Solvable.

(** a x^2 + b xy + c y^2. *)
Variant quadratic_form := QuadraticForm (a b c : Z).

Definition written_form (Q : quadratic_form) : Z -> Z -> Z :=
  let (a, b, c) := Q in written_polynomial (Polynomial a b c 0 0 0).

Definition equivalent (Q Q' : quadratic_form) : Prop :=
  exists p q r s : Z, p * s - q * r = 1 /\
    forall x y : Z, written_form Q (p * x + q * y) (r * x + s * y) = written_form Q' x y.

Strategy expand [equivalent written_form].

Lemma equivalent_by_matrix a b c a' b' c' p q r s :
  p * s - q * r = 1 -> (a * p + b * r) * p + c * r * r = a' ->
  (2 * a * p + b * r) * q + (b * p + 2 * c * r) * s = b' -> (a * q + b * s) * q + c * s * s = c' ->
  equivalent (QuadraticForm a b c) (QuadraticForm a' b' c').
Proof.
  intros H <- <- <-. exists p, q, r, s. split; [exact H|]. intros x y. unfold written_form.
  rewrite !written_polynomial_value. cbn [big_polynomial value]. rewrite !BigZ.spec_of_Z. ring.
Qed.

(** Lagarias's Theorem 7.1: the first column gives the second. *)
Lemma equivalent_by_column a b c a' b' c' p q r s :
  a' <> 0 -> b * b - 4 * a * c = b' * b' - 4 * a' * c' -> (a * p + b * r) * p + c * r * r = a' ->
  (b' - b) * p - 2 * c * r = 2 * a' * q -> 2 * a * p + (b + b') * r = 2 * a' * s ->
  equivalent (QuadraticForm a b c) (QuadraticForm a' b' c').
Proof.
  intros Hnonzero Hdiscriminant Ha Hq Hs.
  assert (Hdeterminant : p * s - q * r = 1).
  { apply (Z.mul_reg_l _ _ (2 * a')); [lia|].
    transitivity (p * (2 * a' * s) - 2 * a' * q * r); [|rewrite <- Hq, <- Hs, <- Ha]; ring. }
  assert (Hb : (2 * a * p + b * r) * q + (b * p + 2 * c * r) * s = b').
  { apply (Z.mul_reg_l _ _ (2 * a')); [lia|].
    transitivity ((2 * a * p + b * r) * (2 * a' * q) + (b * p + 2 * c * r) * (2 * a' * s));
      [|rewrite <- Hq, <- Hs, <- Ha]; ring. }
  apply (equivalent_by_matrix _ _ _ _ _ _ p q r s); try assumption.
  apply (Z.mul_reg_l _ _ (4 * a')); [lia|].
  transitivity (b' * b' - (b * b - 4 * a * c) * ((p * s - q * r) * (p * s - q * r)));
    [rewrite <- Hb, <- Ha|rewrite Hdeterminant, Hdiscriminant]; ring.
Qed.

Variant equivalence := ByMatrix (M : matrix) | ByColumn (first : witness).

Definition check_equivalence (Q Q' : quadratic_form) (proof : equivalence) : bool :=
  let '(QuadraticForm a b c, QuadraticForm a' b' c') := (Q, Q') in
  let '(a, b, c) := (BigZ.of_Z a, BigZ.of_Z b, BigZ.of_Z c) in
  let '(a', b', c') := (BigZ.of_Z a', BigZ.of_Z b', BigZ.of_Z c') in
  match proof with
  | ByMatrix (Matrix p q r s) =>
      (p * s - q * r =? 1) &&& ((a * p + b * r) * p + c * r * r =? a') &&&
      ((2 * a * p + b * r) * q + (b * p + 2 * c * r) * s =? b') &&& ((a * q + b * s) * q + c * s * s =? c')
  | ByColumn first =>
      let integral := Congruent 0 (2 * a') in
      negb (a' =? 0) &&& (b * b - 4 * a * c =? b' * b' - 4 * a' * c') &&&
      check_witness first
        (Case (Polynomial a b c 0 0 (- a')) [On (b' - b) (- (2 * c)) integral; On (2 * a) (b + b') integral])
  end%bigZ.

Theorem equivalence_is_sound Q Q' proof : check_equivalence Q Q' proof = true -> equivalent Q Q'.
Proof.
  destruct Q as [a b c], Q' as [a' b' c'], proof as [[p q r s]|first]; cbn [check_equivalence].
  { intros ?. passed. now apply (equivalent_by_matrix _ _ _ _ _ _ p q r s). }
  intros [? (p & r & Hvalue & Hconditions)%witness_is_sound]%both_true. passed.
  cbn [conditions] in Hconditions. rewrite !Forall_cons_iff in Hconditions. destruct Hconditions as (Hq & Hs & _).
  cbn [equation value meets passes] in Hvalue, Hq, Hs. in_Z in Hvalue. in_Z in Hq. in_Z in Hs.
  apply Z.mod_divide in Hq as [q Hq], Hs as [s Hs]; try lia.
  apply (equivalent_by_column _ _ _ _ _ _ p q r s); lia.
Qed.

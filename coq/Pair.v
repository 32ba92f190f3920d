(** Elements of Z[sqrt D], computed in any arithmetic. *)

From Pellucid Require Import Integers Arithmetic Element Basis.

Definition pair (A : arithmetic) : Type := A * A.

Section Pair.
  Context {A : arithmetic}.
  Variable D : bigZ.

  Definition denotes (a : pair A) (z : element) : Prop :=
    stands_for A (fst a) (rational z) /\ stands_for A (snd a) (irrational z).

  Definition constant (u v : bigZ) : pair A := (integer A u, integer A v).

  Definition pair_plus (a b : pair A) : pair A := (plus A (fst a) (fst b), plus A (snd a) (snd b)).

  Definition pair_times (a b : pair A) : pair A :=
    (plus A (times A (fst a) (fst b)) (times A (integer A D) (times A (snd a) (snd b))),
     plus A (times A (fst a) (snd b)) (times A (snd a) (fst b))).

  Definition combine (p q : bigZ) (a b : pair A) : pair A :=
    (linear A p q (fst a) (fst b), linear A p q (snd a) (snd b)).

  Lemma constant_denotes (u v : bigZ) : denotes (constant u v) (Element u v).
  Proof. split; apply integer_stands. Qed.

  Lemma whole_denotes (n : bigZ) : denotes (constant n 0) (whole n).
  Proof. apply (constant_denotes n 0). Qed.

  Lemma root_denotes (b : bigZ) : denotes (constant b 1) (Element b 1).
  Proof. apply (constant_denotes b 1). Qed.

  Lemma plus_denotes a b z w : denotes a z -> denotes b w -> denotes (pair_plus a b) (add z w).
  Proof. intros [] []. split; now apply plus_stands. Qed.

  Lemma times_denotes a b z w : denotes a z -> denotes b w -> denotes (pair_times a b) (mul D z w).
  Proof. intros [] []. split; cbn [pair_times mul fst snd rational irrational]; auto with stands. Qed.

  Lemma combine_denotes (p q : bigZ) a b z w :
    denotes a z -> denotes b w -> denotes (combine p q a b) (combination D p q z w).
  Proof.
    intros [] []. replace (combination D p q z w)
      with (Element (p * rational z + q * rational w) (p * irrational z + q * irrational w))
      by (unfold combination; by_coordinates).
    split; now apply linear_stands.
  Qed.

  Lemma power_denotes a z k : denotes a z -> denotes (power pair_times a k) (power (mul D) z k).
  Proof. intros H. induction k; cbn [power]; auto using times_denotes. Qed.
End Pair.

#[export] Hint Resolve
  whole_denotes root_denotes constant_denotes plus_denotes times_denotes combine_denotes power_denotes : denotes.

Definition same (a b : pair exact) : bool := ((fst a =? fst b) &&& (snd a =? snd b))%bigZ.

Lemma same_true a b z w : same a b = true -> denotes a z -> denotes b w -> z = w.
Proof.
  unfold same, denotes. destruct z as [u v], w as [u' v']. cbn [stands_for exact rational irrational].
  intros ? [-> ->] [-> ->]. passed. now f_equal.
Qed.

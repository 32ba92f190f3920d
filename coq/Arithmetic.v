(** Ways to compute with integers that are too long to write. Each keeps something true of the result. *)

From Pellucid Require Import Integers Congruence.

Record arithmetic := {
  number :> Type;
  stands_for : number -> Z -> Prop;
  integer : bigZ -> number;
  plus : number -> number -> number;
  times : number -> number -> number;
  integer_stands : forall n : bigZ, stands_for (integer n) n;
  plus_stands : forall a b x y, stands_for a x -> stands_for b y -> stands_for (plus a b) (x + y);
  times_stands : forall a b x y, stands_for a x -> stands_for b y -> stands_for (times a b) (x * y);
}.

#[export] Hint Resolve integer_stands plus_stands times_stands : stands.

Definition linear (A : arithmetic) (p q : bigZ) (a b : A) : A :=
  plus A (times A (integer A p) a) (times A (integer A q) b).

Lemma linear_stands (A : arithmetic) (p q : bigZ) a b x y :
  stands_for A a x -> stands_for A b y -> stands_for A (linear A p q a b) (p * x + q * y).
Proof. unfold linear. auto with stands. Qed.

#[export] Hint Resolve linear_stands : stands.

Lemma sum_is_exact (a b : bigZ) (x y : Z) : x = a -> y = b -> x + y = (a + b)%bigZ.
Proof. intros -> ->. now in_Z. Qed.

Lemma product_is_exact (a b : bigZ) (x y : Z) : x = a -> y = b -> x * y = (a * b)%bigZ.
Proof. intros -> ->. now in_Z. Qed.

(** The number itself, for the short formulas. *)
Definition exact : arithmetic := {|
  stands_for (a : bigZ) (x : Z) := x = a;
  integer n := n;
  integer_stands n := eq_refl;
  plus_stands := sum_is_exact;
  times_stands := product_is_exact;
|}.

Section Modular.
  Variable m : bigZ.

  Lemma sum_is_congruent (a b : bigZ) x y : congruent m x a -> congruent m y b -> congruent m (x + y) (a + b)%bigZ.
  Proof. in_Z. apply congruent_add. Qed.

  Lemma product_is_congruent (a b : bigZ) x y :
    congruent m x a -> congruent m y b -> congruent m (x * y) ((a * b) mod m)%bigZ.
  Proof. in_Z. eauto using congruent_trans, congruent_mul, congruent_to_remainder. Qed.

  (** A residue modulo m. *)
  Definition modular : arithmetic := {|
    stands_for (a : bigZ) x := congruent m x a;
    integer n := n;
    plus := BigZ.add;
    times a b := ((a * b) mod m)%bigZ;
    integer_stands n := congruent_refl m n;
    plus_stands := sum_is_congruent;
    times_stands := product_is_congruent;
  |}.
End Modular.

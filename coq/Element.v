(** The ring Z[sqrt D]. Nothing here needs D to be positive, or no square. *)

From Pellucid Require Import Integers.

(** rational + irrational sqrt D. *)
Record element := Element { rational : Z; irrational : Z }.

Definition whole (n : Z) := Element n 0.
Definition add (a b : element) := Element (rational a + rational b) (irrational a + irrational b).
Definition opp (a : element) := Element (- rational a) (- irrational a).
Definition conjugate (a : element) := Element (rational a) (- irrational a).

Definition mul (D : Z) (a b : element) :=
  Element (rational a * rational b + D * (irrational a * irrational b))
    (rational a * irrational b + irrational a * rational b).

Definition norm (D : Z) (a : element) := rational a * rational a - D * (irrational a * irrational a).

Lemma same_coordinates a b : rational a = rational b -> irrational a = irrational b -> a = b.
Proof. destruct a, b. cbn. congruence. Qed.

(** Proves an identity between elements, one coordinate at a time. *)
Ltac by_coordinates :=
  intros; try apply same_coordinates; unfold norm; cbn [mul add opp conjugate whole rational irrational]; ring.

Lemma elements_are_a_ring D : ring_theory (whole 0) (whole 1) add (mul D) (fun a b => add a (opp b)) opp eq.
Proof. split; by_coordinates. Qed.

Lemma norm_of_product D a b : norm D (mul D a b) = norm D a * norm D b.
Proof. by_coordinates. Qed.

Lemma norm_of_conjugate D a : norm D (conjugate a) = norm D a.
Proof. by_coordinates. Qed.

Lemma norm_of_whole D n : norm D (whole n) = n * n.
Proof. by_coordinates. Qed.

Lemma cancel_whole D n a b : n <> 0 -> mul D (whole n) a = mul D (whole n) b -> a = b.
Proof.
  destruct a as [u v], b as [u' v']. unfold mul. cbn [whole rational irrational]. intros Hn H.
  pose proof (f_equal rational H) as Hu. pose proof (f_equal irrational H) as Hv. cbn [rational irrational] in Hu, Hv.
  f_equal; apply (Z.mul_reg_l _ _ n Hn); lia.
Qed.

(** By repeated squaring. *)
Fixpoint power {T} (times : T -> T -> T) (a : T) (k : positive) : T :=
  match k with
  | xH => a
  | xO half => let root := power times a half in times root root
  | xI half => let root := power times a half in times (times root root) a
  end.

Lemma power_of_unit D a k : norm D a = 1 -> norm D (power (mul D) a k) = 1.
Proof. intros H. induction k as [k IH|k IH|]; cbn [power]; now rewrite ?norm_of_product, ?IH, ?H. Qed.

(** Congruences, and what they keep. *)

From Pellucid Require Import Integers Problem.

Definition congruent (m a b : Z) : Prop := exists k, a = b + k * m.

Lemma congruent_refl m a : congruent m a a.
Proof. exists 0. ring. Qed.

Lemma congruent_sym m a b : congruent m a b -> congruent m b a.
Proof. intros [k ->]. exists (- k). ring. Qed.

Lemma congruent_trans m a b c : congruent m a b -> congruent m b c -> congruent m a c.
Proof. intros [k ->] [l ->]. exists (k + l). ring. Qed.

Lemma congruent_add m a b a' b' : congruent m a a' -> congruent m b b' -> congruent m (a + b) (a' + b').
Proof. intros [k ->] [l ->]. exists (k + l). ring. Qed.

Lemma congruent_mul m a b a' b' : congruent m a a' -> congruent m b b' -> congruent m (a * b) (a' * b').
Proof. intros [k ->] [l ->]. exists (k * b' + l * a' + k * l * m). ring. Qed.

#[export] Hint Resolve congruent_refl congruent_add congruent_mul : congruent.

Lemma congruent_to_remainder m a : congruent m a (a mod m).
Proof. exists (a / m). pose proof (Z_div_mod_eq_full a m). lia. Qed.

Lemma congruent_divisor d m a b : (d | m) -> congruent m a b -> congruent d a b.
Proof. intros [n ->] [k ->]. exists (k * n). ring. Qed.

Lemma same_remainder d m a b : (d | m) -> congruent m a b -> a mod d = b mod d.
Proof. intros Hd [k ->]%(congruent_divisor d); [apply Z_mod_plus_full|exact Hd]. Qed.

Lemma common_divisor d m a b : congruent m a b -> (d | m) -> (d | b) -> (d | a).
Proof. intros [k ->] ? ?. auto using Z.divide_add_r, Z.divide_mul_r. Qed.

Lemma congruent_values m F x y x' y' :
  congruent m x x' -> congruent m y y' -> congruent m (value F x y) (value F x' y').
Proof. destruct F. cbn [value]. auto 10 with congruent. Qed.

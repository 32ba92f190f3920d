(** What a problem is, and whether a given pair solves it. *)

From Pellucid Require Import Integers.

(** a x^2 + b xy + c y^2 + d x + e y + f. *)
Variant polynomial (T : Type) := Polynomial (a b c d e f : T).

Variant test (T : Type) :=
| AtLeast (bound : T)
| AtMost (bound : T)
| Unequal (value : T)
| Congruent (residue modulus : T)
| Incongruent (residue modulus : T).

Variant condition (T : Type) :=
| On (p q : T) (t : test T) (* a test of p x + q y *)
| Coprime
| Multiple (numerator : polynomial T) (denominator : T).

(** A problem is a list of cases, which are alternatives. *)
Record case (T : Type) := Case { equation : polynomial T; conditions : list (condition T) }.

Arguments Polynomial {T}. Arguments AtLeast {T}. Arguments AtMost {T}. Arguments Unequal {T}.
Arguments Congruent {T}. Arguments Incongruent {T}. Arguments On {T}. Arguments Coprime {T}.
Arguments Multiple {T}. Arguments Case {T}. Arguments equation {T}. Arguments conditions {T}.

Definition value (F : polynomial bigZ) (x y : Z) : Z :=
  let (a, b, c, d, e, f) := F in (a * x + b * y + d) * x + (c * y + e) * y + f.

Definition passes (t : test bigZ) (v : Z) : Prop :=
  match t with
  | AtLeast bound => bound <= v
  | AtMost bound => v <= bound
  | Unequal other => v <> other
  | Congruent residue modulus => v mod modulus = residue
  | Incongruent residue modulus => v mod modulus <> residue
  end.

Definition meets (x y : Z) (c : condition bigZ) : Prop :=
  match c with
  | On p q t => passes t (p * x + q * y)
  | Coprime => Z.gcd x y = 1
  | Multiple numerator denominator => value numerator x y mod denominator = 0
  end.

Definition solves (x y : Z) (c : case bigZ) : Prop :=
  value (equation c) x y = 0 /\ Forall (meets x y) (conditions c).

Definition solves_some (x y : Z) (problem : list (case bigZ)) : Prop := Exists (solves x y) problem.

(** The same, as programs. *)

Definition evaluate (F : polynomial bigZ) (x y : bigZ) : bigZ :=
  let (a, b, c, d, e, f) := F in ((a * x + b * y + d) * x + (c * y + e) * y + f)%bigZ.

Definition check_test (t : test bigZ) (v : bigZ) : bool :=
  match t with
  | AtLeast bound => bound <=? v
  | AtMost bound => v <=? bound
  | Unequal other => negb (v =? other)
  | Congruent residue modulus => v mod modulus =? residue
  | Incongruent residue modulus => negb (v mod modulus =? residue)
  end%bigZ.

Definition check_condition (x y : bigZ) (c : condition bigZ) : bool :=
  match c with
  | On p q t => check_test t (p * x + q * y)
  | Coprime => BigZ.gcd x y =? 1
  | Multiple numerator denominator => evaluate numerator x y mod denominator =? 0
  end%bigZ.

Definition check_pair (x y : bigZ) (c : case bigZ) : bool :=
  (evaluate (equation c) x y =? 0)%bigZ &&& forallb (check_condition x y) (conditions c).

Lemma evaluate_is_value F x y : evaluate F x y = value F x y :> Z.
Proof. destruct F. unfold evaluate. now in_Z. Qed.

#[export] Hint Rewrite evaluate_is_value : in_Z.

Lemma check_test_decides t (v : bigZ) : check_test t v = true <-> passes t v.
Proof.
  destruct t; cbn [check_test passes]; rewrite ?negb_true_iff, ?BigZ.spec_leb, ?BigZ.spec_eqb; in_Z;
    auto using Z.leb_le, Z.eqb_eq, Z.eqb_neq.
Qed.

Lemma check_condition_decides (x y : bigZ) c : check_condition x y c = true <-> meets x y c.
Proof.
  destruct c; cbn [check_condition meets]; rewrite ?check_test_decides, ?BigZ.spec_eqb, ?Z.eqb_eq; now in_Z.
Qed.

Lemma check_pair_decides (x y : bigZ) c : check_pair x y c = true <-> solves x y c.
Proof.
  unfold check_pair, solves. rewrite <- andb_lazy_alt, andb_true_iff, BigZ.spec_eqb, Z.eqb_eq. in_Z.
  rewrite forallb_forall, Forall_forall. now setoid_rewrite check_condition_decides.
Qed.

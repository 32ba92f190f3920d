(** A problem as a person writes it, with no zero terms and no factors of 1.

    [written problem x y] unfolds to the very text of the theorem, so the theorem needs no definition of ours. *)

From Pellucid Require Import Integers Problem.

Definition written_term (k : Z) (factors : list Z) : Z :=
  match k, factors with
  | 1, first :: rest => fold_left Z.mul rest first
  | -1, first :: rest => fold_left Z.mul rest (- first)
  | _, _ => fold_left Z.mul factors k
  end.

Definition with_term (sum : option Z) (term : Z * list Z) : option Z :=
  match term, sum with
  | (0, _), _ => sum
  | (k, factors), None => Some (written_term k factors)
  | (Z.pos k, factors), Some sum => Some (sum + written_term (Z.pos k) factors)
  | (Z.neg k, factors), Some sum => Some (sum - written_term (Z.pos k) factors)
  end.

Definition or_zero (sum : option Z) : Z := match sum with Some sum => sum | None => 0 end.

Definition written_polynomial (F : polynomial Z) (x y : Z) : Z :=
  let (a, b, c, d, e, f) := F in
  or_zero (fold_left with_term [(a, [x ^ 2]); (b, [x; y]); (c, [y ^ 2]); (d, [x]); (e, [y]); (f, [])] None).

Definition written_condition (x y : Z) (c : condition Z) : Prop :=
  match c with
  | On p q t =>
      let v := written_polynomial (Polynomial 0 0 0 p q 0) x y in
      match t with
      | AtLeast bound => bound <= v
      | AtMost bound => v <= bound
      | Unequal other => v <> other
      | Congruent residue modulus => v mod modulus = residue
      | Incongruent residue modulus => v mod modulus <> residue
      end
  | Coprime => Z.gcd x y = 1
  | Multiple numerator denominator => written_polynomial numerator x y mod denominator = 0
  end.

Fixpoint all_of {T} (first : Prop) (P : T -> Prop) (rest : list T) : Prop :=
  match rest with [] => first | next :: rest => first /\ all_of (P next) P rest end.

Fixpoint one_of {T} (P : T -> Prop) (choices : list T) : Prop :=
  match choices with [] => False | [last] => P last | first :: rest => P first \/ one_of P rest end.

Definition written_case (x y : Z) (c : case Z) : Prop :=
  all_of (written_polynomial (equation c) x y = 0) (written_condition x y) (conditions c).

Definition written (problem : list (case Z)) (x y : Z) : Prop := one_of (written_case x y) problem.

(** The problem that the checker computes with. *)

Local Notation big := BigZ.of_Z.

Definition big_polynomial (F : polynomial Z) : polynomial bigZ :=
  let (a, b, c, d, e, f) := F in Polynomial (big a) (big b) (big c) (big d) (big e) (big f).

Definition big_test (t : test Z) : test bigZ :=
  match t with
  | AtLeast bound => AtLeast (big bound)
  | AtMost bound => AtMost (big bound)
  | Unequal other => Unequal (big other)
  | Congruent residue modulus => Congruent (big residue) (big modulus)
  | Incongruent residue modulus => Incongruent (big residue) (big modulus)
  end.

Definition big_condition (c : condition Z) : condition bigZ :=
  match c with
  | On p q t => On (big p) (big q) (big_test t)
  | Coprime => Coprime
  | Multiple numerator denominator => Multiple (big_polynomial numerator) (big denominator)
  end.

Definition big_case (c : case Z) : case bigZ := Case (big_polynomial (equation c)) (map big_condition (conditions c)).

Lemma fold_product factors k : fold_left Z.mul factors k = k * fold_right Z.mul 1 factors.
Proof. revert k. induction factors as [|first rest IH]; intros k; cbn [fold_left fold_right]; rewrite ?IH; ring. Qed.

Lemma written_term_value k factors : written_term k factors = k * fold_right Z.mul 1 factors.
Proof.
  destruct factors, k as [|[]|[]]; cbn [written_term]; rewrite fold_product; try reflexivity; cbn [fold_right]; ring.
Qed.

Lemma with_term_value sum k factors :
  or_zero (with_term sum (k, factors)) = or_zero sum + k * fold_right Z.mul 1 factors.
Proof.
  destruct k as [|k|k], sum; cbn [with_term or_zero]; rewrite ?written_term_value, <- ?(Pos2Z.opp_pos k); ring.
Qed.

Lemma written_polynomial_value F x y : written_polynomial F x y = value (big_polynomial F) x y.
Proof.
  destruct F. cbn [written_polynomial fold_left big_polynomial value]. rewrite !with_term_value. in_Z.
  cbn [or_zero fold_right]. ring.
Qed.

Lemma written_condition_meets x y c : written_condition x y c <-> meets x y (big_condition c).
Proof.
  destruct c as [p q t| |]; cbn [written_condition big_condition meets]; rewrite ?written_polynomial_value; in_Z;
    try reflexivity.
  replace (value _ x y) with (p * x + q * y) by (cbn [big_polynomial value]; in_Z; ring).
  destruct t; cbn [big_test passes]; now in_Z.
Qed.

Lemma all_of_forall {T} first (P : T -> Prop) rest : all_of first P rest <-> first /\ Forall P rest.
Proof.
  revert first. induction rest as [|next rest IH]; intros first; cbn [all_of].
  - now split.
  - now rewrite IH, Forall_cons_iff.
Qed.

Lemma one_of_exists {T} (P : T -> Prop) choices : one_of P choices <-> Exists P choices.
Proof.
  induction choices as [|first rest IH]; [now rewrite Exists_nil|].
  rewrite Exists_cons, <- IH. destruct rest; cbn [one_of]; tauto.
Qed.

Lemma written_case_solves x y c : written_case x y c <-> solves x y (big_case c).
Proof.
  unfold written_case, solves. cbn [big_case equation conditions].
  rewrite all_of_forall, written_polynomial_value, Forall_map, !Forall_forall.
  now setoid_rewrite written_condition_meets.
Qed.

Theorem written_solves problem x y : written problem x y <-> solves_some x y (map big_case problem).
Proof.
  unfold written, solves_some. rewrite one_of_exists, Exists_map, !Exists_exists.
  now setoid_rewrite written_case_solves.
Qed.

(* When the kernel compares [written] with a theorem's text, it should unfold our side and leave the arithmetic. *)
Strategy expand
  [written written_case written_condition written_polynomial written_term with_term or_zero all_of one_of fold_left].

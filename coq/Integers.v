(** Two kinds of integer. Statements are about [Z], and programs compute in [bigZ], on machine words. *)

From Coq Require Export Bool List Lia ZArith.
From Coq Require FMapPositive.
From Bignums Require Export BigZ.

Export ListNotations.
Open Scope Z_scope.
Open Scope lazy_bool_scope.

(* These would leave files beside the user's. *)
#[export] Unset Lia Cache.
#[export] Unset Nia Cache.

(* The library has two names for the type, and only this one takes a coercion. *)
Notation bigZ := BigZ.t_.
Coercion BigZ.to_Z : bigZ >-> Z.

Lemma big_0 : BigZ.to_Z 0 = 0. Proof. reflexivity. Qed.
Lemma big_1 : BigZ.to_Z 1 = 1. Proof. reflexivity. Qed.
Lemma big_2 : BigZ.to_Z 2 = 2. Proof. reflexivity. Qed.
Lemma big_4 : BigZ.to_Z 4 = 4. Proof. reflexivity. Qed.

(* Tactics must not look inside these. [vm_compute] still does. *)
#[global] Opaque
  BigZ.add BigZ.sub BigZ.mul BigZ.opp BigZ.div BigZ.modulo BigZ.abs BigZ.min BigZ.max BigZ.gcd BigZ.sqrt BigZ.log2
  BigZ.shiftr BigZ.eqb BigZ.leb BigZ.ltb BigZ.of_Z.

#[export] Hint Rewrite
  big_0 big_1 big_2 big_4 BigZ.spec_of_Z BigZ.spec_add BigZ.spec_sub BigZ.spec_mul BigZ.spec_opp BigZ.spec_div
  BigZ.spec_modulo BigZ.spec_abs BigZ.spec_min BigZ.spec_max BigZ.spec_gcd BigZ.spec_sqrt BigZ.spec_shiftr : in_Z.

(** Restates the goal, or a hypothesis, with the operations of [Z]. *)
Tactic Notation "in_Z" := try rewrite_strat (topdown (hints in_Z)).
Tactic Notation "in_Z" "in" hyp(H) := try rewrite_strat (topdown (hints in_Z)) in H.

Lemma equal_spec (a b : bigZ) : reflect (a = b :> Z) (a =? b)%bigZ.
Proof. rewrite BigZ.spec_eqb. apply Z.eqb_spec. Qed.

Lemma at_most_spec (a b : bigZ) : reflect (a <= b) (a <=? b)%bigZ.
Proof. rewrite BigZ.spec_leb. apply Z.leb_spec0. Qed.

Lemma below_spec (a b : bigZ) : reflect (a < b) (a <? b)%bigZ.
Proof. rewrite BigZ.spec_ltb. apply Z.ltb_spec0. Qed.

Lemma both_true (a b : bool) : a &&& b = true -> a = true /\ b = true.
Proof. now destruct a. Qed.

Lemma unequal_true (a b : bigZ) : negb (a =? b)%bigZ = true -> a <> b :> Z.
Proof. now destruct (equal_spec a b). Qed.

Lemma reflect_true {P : Prop} {b} : reflect P b -> b = true -> P.
Proof. now intros []. Qed.

(* Unlike [injection], this leaves both sides as they are. *)
Lemma some_equal {T} (a b : T) : Some a = Some b -> a = b.
Proof. congruence. Qed.

Definition divides (d n : bigZ) : bool := (n mod d =? 0)%bigZ.

Lemma divides_true d n : divides d n = true -> (d | n).
Proof.
  intros H%(reflect_true (equal_spec _ _)). in_Z in H.
  exists (n / d). pose proof (Z_div_mod_eq_full n d). lia.
Qed.

(** Takes apart each check that has passed, into facts about [Z]. *)
Ltac passed :=
  repeat match goal with
  | H : _ &&& _ = true |- _ => apply both_true in H as [?Hpassed ?Hpassed]
  | H : (_ =? _)%bigZ = true |- _ => apply (reflect_true (equal_spec _ _)) in H; in_Z in H
  | H : (_ <=? _)%bigZ = true |- _ => apply (reflect_true (at_most_spec _ _)) in H; in_Z in H
  | H : (_ <? _)%bigZ = true |- _ => apply (reflect_true (below_spec _ _)) in H; in_Z in H
  | H : negb (_ =? _)%bigZ = true |- _ => apply unequal_true in H; in_Z in H
  | H : divides _ _ = true |- _ => apply divides_true in H; in_Z in H
  end.

(** Goes into each branch of the outermost test, and calls its outcome H. *)
Ltac branch H := match goal with |- context [if ?test then _ else _] => destruct test eqn:H end.

(** Whether every number from [low] to [high] passes. It halves the range, so 64 levels are enough. *)
Fixpoint every_by_halves (levels : nat) (test : bigZ -> bool) (low high : bigZ) : bool :=
  (high <? low)%bigZ |||
  match levels with
  | O => false
  | S rest =>
      let middle := ((low + high) / 2)%bigZ in
      test middle &&& every_by_halves rest test low (middle - 1) &&& every_by_halves rest test (middle + 1) high
  end.

Definition every := every_by_halves 64.

Lemma every_true test (low high : bigZ) n :
  every test low high = true -> low <= n <= high -> exists big : bigZ, n = big /\ test big = true.
Proof.
  unfold every. generalize 64%nat. intros levels. revert low high.
  induction levels as [|rest IH]; intros low high; cbn [every_by_halves];
    destruct (below_spec high low); try easy; try lia.
  generalize ((low + high) / 2)%bigZ. intros middle [[Hmiddle Hlow]%both_true Hhigh]%both_true Hn.
  destruct (Z.lt_total n middle) as [?|[?|?]].
  - apply (IH _ _ Hlow). in_Z. lia.
  - eauto.
  - apply (IH _ _ Hhigh). in_Z. lia.
Qed.

#[global] Opaque every.

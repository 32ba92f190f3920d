(** The checker for proofs that there is no solution, or none but those of a list, and its soundness. *)

From Pellucid Require Import Integers Problem Statement Congruence Classes Range Extent Modulus Scan.

Variant refutation :=
(** No value of p x + q y meets the conditions on it. *)
| EmptyCondition (p q : bigZ)
| ByModulus (m columns rows : bigZ)
| ByScan (p q : bigZ).

Definition is_on (p q : bigZ) (c : condition bigZ) : bool :=
  match c with On p' q' _ => (p =? p')%bigZ &&& (q =? q')%bigZ | _ => false end.

(** Its class fails one of the tests, or lies outside the bounds. *)
Definition check_empty (p q : bigZ) (all : list (condition bigZ)) : bool :=
  let (r, m) := class_of p q all in
  existsb (fun c => is_on p q c &&& match c with On _ _ t => fails_modulo m r t | _ => false end) all |||
  every_in (fun _ => false) (extent (along p q r m) (filter (is_on p q) all)).

Lemma empty_is_sound p q all x y : check_empty p q all = true -> ~ Forall (meets x y) all.
Proof.
  unfold check_empty. intros H Hall. destruct (class_of p q all) as [r m] eqn:Hclass.
  apply (in_class_of _ _ _ _ _ _ _ Hall) in Hclass as [_ Hclass].
  rewrite <- orb_lazy_alt in H. apply orb_prop in H as [([p' q' t| |] & Hin & H)%existsb_exists|H]; try easy.
  - apply both_true in H as [[Hp Hq]%both_true H]. passed. rewrite Forall_forall in Hall.
    apply (fails_modulo_true _ _ _ _ H Hclass). rewrite Hp, Hq. exact (Hall _ Hin).
  - apply along_leads in Hclass as (u & v & HC). apply (every_in_true _ _ v) in H as (_ & _ & [=]).
    eapply in_extent; [exact HC|]. exact (incl_Forall (incl_filter _ _) Hall).
Qed.

Section Listed.
  Variable listed : list (Z * Z).

  Definition big_pairs := map (fun '(x, y) => (BigZ.of_Z x, BigZ.of_Z y)) listed.

  Definition is_among (pairs : list (bigZ * bigZ)) (x y : bigZ) : bool :=
    existsb (fun '(x', y') => (x =? x')%bigZ &&& (y =? y')%bigZ) pairs.

  Definition check_case (proof : refutation) (c : case bigZ) : bool :=
    match proof with
    | EmptyCondition p q => check_empty p q (conditions c)
    | ByModulus m columns rows => check_modulus m columns rows c
    | ByScan p q => check_scan (is_among big_pairs) c p q
    end.

  Lemma case_is_sound proof c x y : check_case proof c = true -> solves x y c -> In (x, y) listed.
  Proof.
    destruct proof; cbn [check_case]; intros H Hsolves.
    - now destruct (empty_is_sound _ _ _ x y H), Hsolves.
    - now destruct (modulus_is_sound _ _ _ _ x y H).
    - destruct (scan_is_sound _ _ _ _ _ _ H Hsolves) as (x' & y' & -> & -> & ([] & Hin & Hsame)%existsb_exists).
      apply in_map_iff in Hin as ([] & [= <- <-] & Hin). passed. congruence.
  Qed.

  (** One proof for each case, in order. *)
  Fixpoint check_cases (proofs : list refutation) (cases : list (case bigZ)) : bool :=
    match proofs, cases with
    | [], [] => true
    | proof :: proofs, c :: cases => check_case proof c &&& check_cases proofs cases
    | _, _ => false
    end.

  Lemma cases_are_sound proofs cases x y : check_cases proofs cases = true -> solves_some x y cases -> In (x, y) listed.
  Proof.
    intros H Hsolves. revert proofs H.
    induction Hsolves; intros [|proof proofs] Hcheck; try easy;
      apply both_true in Hcheck as []; eauto using case_is_sound.
  Qed.

  Definition check_list (problem : list (case Z)) (proofs : list refutation) : bool :=
    let cases := map big_case problem in
    forallb (fun '(x, y) => existsb (check_pair x y) cases) big_pairs &&& check_cases proofs cases.

  Theorem exactly problem proofs :
    check_list problem proofs = true -> forall x y, written problem x y <-> one_of (fun pair => (x, y) = pair) listed.
  Proof.
    intros [Hlisted Hrest]%both_true x y. rewrite written_solves, one_of_exists, Exists_exists. split.
    - intros H%(cases_are_sound _ _ _ _ Hrest). eauto.
    - intros (? & Hin & <-). unfold big_pairs in Hlisted. rewrite forallb_forall in Hlisted.
      apply (in_map (fun '(x, y) => (BigZ.of_Z x, BigZ.of_Z y))), Hlisted, existsb_exists in Hin as (c & ? & H).
      apply check_pair_decides in H. in_Z in H. apply Exists_exists. eauto.
  Qed.
End Listed.

Theorem unsolvable problem proofs : check_list [] problem proofs = true -> ~ exists x y, written problem x y.
Proof. intros H (x & y & Hwritten). exact (proj1 (exactly _ _ _ H x y) Hwritten). Qed.

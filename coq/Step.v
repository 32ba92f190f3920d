(** The two kinds of step. Each checks its short formulas exactly, and follows its long ones in residues and balls. *)

From Pellucid Require Import Integers Arithmetic Ball Element Basis Pair.

(** a x^2 + 2b xy + c y^2. *)
Variant form := Form (a b c : bigZ).

(** By rows. *)
Variant matrix := Matrix (p q r s : bigZ).

(** A row of the matrix B of a composition, or a column of its right inverse. *)
Variant four := Four (k1 k2 k3 k4 : bigZ).

Section Step.
  Variables D modulus precision : bigZ.

  Local Notation residues := (pair (modular modulus)).
  Local Notation balls := (pair (floating precision)).

  Record link := Link { link_form : form; first_residue : residues; second_residue : residues; first_ball : balls }.

  (** What every link keeps true. *)
  Definition is_sound (l : link) : Prop :=
    let (a, b, c) := link_form l in
    a <> 0 :> Z /\ exists first second,
      is_basis D a b c first second /\
      denotes (first_residue l) first /\ denotes (second_residue l) second /\ denotes (first_ball l) first.

  (** Step 0. Any [root] will do for soundness; the paper takes the floor of sqrt D. *)
  Definition start (root : bigZ) : link :=
    Link (Form 1 root (root * root - D)) (constant 1 0) (constant root 1) (constant 1 0).

  Lemma start_is_sound root : is_sound (start root).
  Proof.
    unfold is_sound. cbn [start link_form first_residue second_residue first_ball]. in_Z. split; [easy|].
    exists (whole 1), (Element root 1).
    exact (conj (basis_of_the_ring _ _) (conj (whole_denotes 1) (conj (root_denotes root) (whole_denotes 1)))).
  Qed.

  (** long (u + v sqrt D) / d. The formula for the residues would do, but it cancels most of its digits. *)
  Definition rescaled (long : balls) (u v d : bigZ) : balls :=
    let (x, y) := pair_times D long (constant u v) in (quotient x d, quotient y d).

  Lemma rescaled_denotes long (u v d : bigZ) z w :
    d <> 0 :> Z -> denotes long z -> mul D (whole d) w = mul D z (Element u v) -> denotes (rescaled long u v d) w.
  Proof.
    intros Hd Hz Hw. pose proof (times_denotes D _ _ _ _ Hz (constant_denotes u v)) as H. rewrite <- Hw in H.
    replace (mul D (whole d) w) with (Element (d * rational w) (d * irrational w)) in H by by_coordinates.
    unfold rescaled. destruct (pair_times _ _ _), H. split; now apply quotient_contains.
  Qed.

  (** Type I, for any matrix. *)
  Definition move (l : link) (M : matrix) (stated : form) : option link :=
    let '(Form a b c, Matrix p q r s, Form A B C) := (link_form l, M, stated) in
    if ((p * s - q * r =? 1) &&& negb (A =? 0) &&&
        (A =? (a * p + 2 * b * r) * p + c * r * r) &&&
        (B =? (a * p + b * r) * q + (b * p + c * r) * s) &&&
        (C =? (a * q + 2 * b * s) * q + c * s * s))%bigZ
    then Some (Link stated (combine p r (first_residue l) (second_residue l))
                 (combine q s (first_residue l) (second_residue l)) (rescaled (first_ball l) (a * p + b * r) r a))
    else None.

  Lemma move_is_sound l M stated next : is_sound l -> move l M stated = Some next -> is_sound next.
  Proof.
    unfold is_sound at 1, move. destruct (link_form l) as [a b c], M as [p q r s], stated as [A B C].
    intros (Ha & first & second & Hbasis & Hfirst & Hsecond & Hball).
    branch Hchecks; [|easy]. intros <-%some_equal.
    apply both_true in Hchecks as [[[? HA]%both_true HB]%both_true HC]. passed.
    split; [assumption|]. exists (combination D p r first second), (combination D q s first second).
    cbn [first_residue second_residue first_ball]. split; [|split; [|split]]; auto with denotes.
    - rewrite HA, HB, HC. now apply moved_is_basis.
    - apply (rescaled_denotes _ _ _ _ first); [assumption..|]. in_Z.
      eapply moved_factor, basis_has_ratio, Hbasis.
  Qed.

  Lemma move_reaches l M stated next : move l M stated = Some next -> link_form next = stated.
  Proof. unfold move. destruct (link_form l), M, stated. branch Hchecks; [now intros <-%some_equal|easy]. Qed.

  Definition weighted {A} (k : four) (z1 z2 z3 z4 : pair A) : pair A :=
    let (k1, k2, k3, k4) := k in pair_plus (combine k1 k2 z1 z2) (combine k3 k4 z3 z4).

  Definition check_ratio (a b : bigZ) (z z' : pair exact) : bool :=
    same (pair_times D (constant a 0) z') (pair_times D z (constant b 1)).

  Lemma check_ratio_true a b (u v u' v' : bigZ) :
    check_ratio a b (constant u v) (constant u' v') = true -> has_ratio D a b (Element u v) (Element u' v').
  Proof. intros H. apply (same_true _ _ _ _ H); auto with denotes. Qed.

  (** Type II. The columns of B give z1 to z4 in the basis (A, B + sqrt D), and its right inverse leads back. *)
  Definition compose (l l' : link) (top bottom left right : four) (stated : form) : option link :=
    let '(Form a b _, Form a' b' _, Form A B C) := (link_form l, link_form l', stated) in
    let '(Four m1 m2 m3 m4, Four n1 n2 n3 n4) := (top, bottom) in
    let u := (A * m1 + B * n1)%bigZ in
    let '(z1, z2) := (constant u n1, constant (A * m2 + B * n2) n2) in
    let '(z3, z4) := (constant (A * m3 + B * n3) n3, constant (A * m4 + B * n4) n4) in
    if (negb (A =? 0) &&& (B * B - A * C =? D) &&& (u * u - D * (n1 * n1) =? A * (a * a')))%bigZ &&&
       check_ratio a' b' z1 z2 &&& check_ratio a b z1 z3 &&& check_ratio a b z2 z4 &&&
       same (weighted left z1 z2 z3 z4) (constant A 0) &&& same (weighted right z1 z2 z3 z4) (constant B 1)
    then
      let p1 := pair_times D (first_residue l) (first_residue l') in
      let p2 := pair_times D (first_residue l) (second_residue l') in
      let p3 := pair_times D (second_residue l) (first_residue l') in
      let p4 := pair_times D (second_residue l) (second_residue l') in
      Some (Link stated (weighted left p1 p2 p3 p4) (weighted right p1 p2 p3 p4)
              (rescaled (pair_times D (first_ball l) (first_ball l')) u (- n1) (a * a')))
    else None.

  Lemma compose_is_sound l l' top bottom left right stated next :
    is_sound l -> is_sound l' -> compose l l' top bottom left right stated = Some next -> is_sound next.
  Proof.
    unfold is_sound at 1 2, compose. destruct (link_form l) as [a b c], (link_form l') as [a' b' c'], stated as [A B C].
    destruct top as [m1 m2 m3 m4], bottom as [n1 n2 n3 n4], left as [k1 k2 k3 k4], right as [j1 j2 j3 j4].
    generalize (A * m1 + B * n1)%bigZ (A * m2 + B * n2)%bigZ (A * m3 + B * n3)%bigZ (A * m4 + B * n4)%bigZ.
    intros z1 z2 z3 z4 (Ha & u1 & u2 & Hu & Hu1 & Hu2 & Huball) (Ha' & v1 & v2 & Hv & Hv1 & Hv2 & Hvball).
    branch Hchecks; [|easy]. intros <-%some_equal.
    apply both_true in Hchecks as [[[[[Hforms H2]%both_true H3]%both_true H4]%both_true Hleft]%both_true Hright].
    passed. apply check_ratio_true in H2, H3, H4.
    assert (Hlong : norm D (mul D u1 v1) = a * a') by now rewrite norm_of_product, (proj1 Hu), (proj1 Hv).
    apply basis_has_ratio in Hu, Hv.
    pose proof (products_are_proportional D _ _ _ _ _ _ _ _ _ _ _ _ k1 k2 k3 k4 Ha Ha' Hu Hv H2 H3 H4) as Hfirst.
    pose proof (products_are_proportional D _ _ _ _ _ _ _ _ _ _ _ _ j1 j2 j3 j4 Ha Ha' Hu Hv H2 H3 H4) as Hsecond.
    rewrite (same_true _ _ (add (combination D k1 k2 (Element z1 n1) _) _) (whole A) Hleft) in Hfirst
      by (cbn [weighted]; auto with denotes).
    rewrite (same_true _ _ (add (combination D j1 j2 (Element z1 n1) _) _) (Element B 1) Hright) in Hsecond
      by (cbn [weighted]; auto with denotes).
    assert (Hnonzero : A * norm D (mul D u1 v1) <> 0) by (rewrite Hlong; now repeat (apply Z.neq_mul_0; split)).
    assert (Hnorms : norm D (Element z1 n1) = A * norm D (mul D u1 v1)) by now rewrite Hlong.
    split; [assumption|]. do 2 eexists. split; [eapply quotient_is_basis; eassumption|].
    cbn [first_residue second_residue first_ball weighted]. split; [|split]; [auto 6 with denotes..|].
    apply (rescaled_denotes _ _ _ _ (mul D u1 v1)); in_Z; [now apply Z.neq_mul_0|auto with denotes|].
    rewrite <- Hlong. now apply (quotient_factor D A _ (Element z1 n1)).
  Qed.
End Step.

(** A modulus for which no admissible pair of residues solves the equation. *)

From Pellucid Require Import Integers Problem Substitution Congruence Classes.

(** Whether G modulo m has the period [columns] in u, and [rows] in v. *)
Definition is_periodic (G : polynomial bigZ) (m columns rows : bigZ) : bool :=
  let (a, b, c, d, e, _) := G in
  divides m (columns * a) &&& divides m (columns * b) &&& divides m (columns * d) &&&
  divides m (rows * b) &&& divides m (rows * c) &&& divides m (rows * e).

Lemma periodic_values G (m columns rows : bigZ) u v u' v' :
  is_periodic G m columns rows = true -> congruent columns u u' -> congruent rows v v' ->
  congruent m (value G u v) (value G u' v').
Proof.
  destruct G as [a b c d e f]. cbn [is_periodic]. intros H [i Hu] [j Hv]. passed.
  enough (m | value (Polynomial a b c d e f) u v - value (Polynomial a b c d e f) u' v') as [k ?] by (exists k; lia).
  replace (_ - _) with (i * (u + u') * (columns * a) + i * v * (columns * b) + i * (columns * d)
                        + j * u' * (rows * b) + j * (v + v') * (rows * c) + j * (rows * e))
    by (cbn [value]; subst u v; ring).
  repeat apply Z.divide_add_r; now apply Z.divide_mul_r.
Qed.

(** It goes through so many members of the class of x, and so many of that of y. *)
Definition check_modulus (m columns rows : bigZ) (c : case bigZ) : bool :=
  let '((r, step), (r', step')) := (class_of 1 0 (conditions c), class_of 0 1 (conditions c)) in
  let G := substituted (equation c) (Change 1 (Affine step 0 r) (Affine 0 step' r')) in
  let n := BigZ.gcd m (BigZ.gcd (columns * step) (rows * step')) in
  let is_ruled_out u v :=
    negb (evaluate G u v mod m =? 0)%bigZ ||| existsb (unmet_modulo n (r + u * step) (r' + v * step')) (conditions c) in
  (0 <? m)%bigZ &&& (0 <? columns)%bigZ &&& (0 <? rows)%bigZ &&& is_periodic G m columns rows &&&
  every (fun u => every (is_ruled_out u) 0 (rows - 1)) 0 (columns - 1).

Lemma every_residue test (count : bigZ) n :
  0 < count -> every test 0 (count - 1) = true -> exists big : bigZ, congruent count n big /\ test big = true.
Proof.
  intros Hcount%(Z.mod_pos_bound n) H%(every_true _ _ _ (n mod count)); [|in_Z; lia].
  destruct H as (big & Hbig & H). exists big. rewrite <- Hbig. auto using congruent_to_remainder.
Qed.

Lemma congruent_members count step r u u' :
  congruent count u u' -> congruent (count * step) (r + u * step) (r + u' * step).
Proof. intros [k ->]. exists k. ring. Qed.

Theorem modulus_is_sound m columns rows c x y : check_modulus m columns rows c = true -> ~ solves x y c.
Proof.
  unfold check_modulus. intros H [Hzero Hconditions].
  destruct (class_of 1 0 _) as [r step] eqn:Hx, (class_of 0 1 _) as [r' step'] eqn:Hy.
  apply (in_class_of _ _ _ _ _ _ _ Hconditions) in Hx as [_ [u Hx]], Hy as [_ [v Hy]]. in_Z in Hx. in_Z in Hy.
  apply both_true in H as [[Hpositive Hperiodic]%both_true H]. passed.
  apply (every_residue _ _ u) in H as (u' & Hu & H); [|assumption].
  apply (every_residue _ _ v) in H as (v' & Hv & H); [|assumption].
  rewrite <- orb_lazy_alt in H. apply orb_prop in H as [H|(unmet & Hin & H)%existsb_exists].
  - passed. apply H.
    rewrite <- (same_remainder m m _ _ (Z.divide_refl m) (periodic_values _ _ _ _ _ _ _ _ Hperiodic Hu Hv)).
    rewrite (substituted_value _ _ _ _ x y), Hzero; [now rewrite Z.mul_0_r|].
    split; cbn [scale scaled_x scaled_y affine_value]; in_Z; lia.
  - rewrite Forall_forall in Hconditions. apply (unmet_modulo_true _ _ _ _ x y H); [in_Z..|auto].
    + replace x with (r + u * step) by lia. eapply congruent_divisor, congruent_members, Hu.
      now rewrite Z.gcd_divide_r, Z.gcd_divide_l.
    + replace y with (r' + v * step') by lia. eapply congruent_divisor, congruent_members, Hv.
      now rewrite !Z.gcd_divide_r.
Qed.

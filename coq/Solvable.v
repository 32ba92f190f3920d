(** The checker for proofs of solvability, and its soundness. *)

From Pellucid Require Import Integers Problem Statement Substitution Congruence.
From Pellucid Require Import Arithmetic Ball Element Pair Chain Admissible.

Variant witness :=
| Direct (x y : bigZ)
(** The chain denotes u + v sqrt D, and [way_back] takes (u, v) to (x, y).
    The residues of x and y are found modulo [modulus], and their sizes to [precision] bits. *)
| Succinct (c : chain) (way_back : change) (modulus precision : bigZ).

(** Whether the change turns F into a multiple of u^2 - D v^2 - G. *)
Definition is_pell_transform (F : polynomial bigZ) (C : change) (D G : bigZ) : bool :=
  let (a, b, c, d, e, f) := substituted F C in
  (negb (scale C =? 0) &&& (b =? 0) &&& (d =? 0) &&& (e =? 0) &&& (c =? - a * D) &&& (f =? - a * G))%bigZ.

Lemma pell_transform_solves F C (D G : bigZ) z x y :
  is_pell_transform F C D G = true -> norm D z = G -> leads C (rational z) (irrational z) x y -> value F x y = 0.
Proof.
  unfold is_pell_transform, norm. intros H Hnorm Hvalue%(substituted_value F). destruct (substituted F C).
  apply both_true in H as [[[[[Hscale Hb]%both_true Hd]%both_true He]%both_true Hc]%both_true Hf]. passed.
  apply (Z.mul_reg_l _ _ (scale C * scale C)); [now apply Z.neq_mul_0|].
  rewrite <- Hvalue. cbn [value]. rewrite Hb, Hd, He, Hc, Hf, <- Hnorm. ring.
Qed.

Definition at_pair {A} (L : affine) (z : pair A) : A :=
  let (p, q, k) := L in plus A (linear A p q (fst z) (snd z)) (integer A k).

Lemma at_pair_stands {A} L (a : pair A) z :
  denotes a z -> stands_for A (at_pair L a) (affine_value L (rational z) (irrational z)).
Proof. destruct L. intros []. cbn [at_pair affine_value]. auto with stands. Qed.

Lemma divided_residue (s m residue : bigZ) n :
  s <> 0 :> Z -> congruent (s * m)%bigZ n residue -> (s | residue) ->
  exists x, s * x = n /\ congruent m x (residue / s)%bigZ.
Proof.
  in_Z. intros Hs [k ->] [q ->]. exists (q + k * m). split; [ring|]. rewrite Z.div_mul by exact Hs. now exists k.
Qed.

Definition check_witness (w : witness) (the_case : case bigZ) : bool :=
  match w with
  | Direct x y => check_pair x y the_case
  | Succinct c C modulus precision =>
      let s := scale C in
      is_pell_transform (equation the_case) C (determinant c) (norm_reached c) &&&
      match follow c (s * modulus) precision with
      | None => false
      | Some (residue, ball) =>
          let (x, y) := (at_pair (scaled_x C) residue, at_pair (scaled_y C) residue) in
          let (x_ball, y_ball) := (quotient (at_pair (scaled_x C) ball) s, quotient (at_pair (scaled_y C) ball) s) in
          divides s x &&& divides s y &&&
          forallb (surely_meets modulus precision (equation the_case) (x / s) (y / s) x_ball y_ball)
            (conditions the_case)
      end
  end.

Theorem witness_is_sound w the_case : check_witness w the_case = true -> exists x y, solves x y the_case.
Proof.
  destruct w as [x y|c C modulus precision]; cbn [check_witness].
  { intros H%check_pair_decides. eauto. }
  intros [Htransform H]%both_true.
  assert (Hs : scale C <> 0 :> Z) by (unfold is_pell_transform in Htransform; destruct (substituted _ _); now passed).
  destruct (follow _ _ _) as [[residue ball]|] eqn:Hfollow; [|easy].
  apply follow_is_sound in Hfollow as (z & Hnorm & Hresidue & Hball).
  apply both_true in H as [[Hx%divides_true Hy%divides_true]%both_true Hconditions].
  destruct (divided_residue _ _ _ _ Hs (at_pair_stands (scaled_x C) _ _ Hresidue) Hx) as (x & Hsx & ?).
  destruct (divided_residue _ _ _ _ Hs (at_pair_stands (scaled_y C) _ _ Hresidue) Hy) as (y & Hsy & ?).
  pose proof (pell_transform_solves _ _ _ _ _ _ _ Htransform Hnorm (conj Hsx Hsy)) as Hzero.
  exists x, y. split; [exact Hzero|]. rewrite forallb_forall in Hconditions. apply Forall_forall.
  intros condition Hmeets%Hconditions. revert Hmeets. apply surely_meets_true; try assumption;
    apply quotient_contains; rewrite ?Hsx, ?Hsy; try assumption; exact (at_pair_stands _ ball z Hball).
Qed.

(** The witness is for the case with this number, from 0. *)
Definition check_solvable (problem : list (case Z)) (number : N) (w : witness) : bool :=
  match nth_error (map big_case problem) (N.to_nat number) with Some c => check_witness w c | None => false end.

Theorem solvable problem number w : check_solvable problem number w = true -> exists x y, written problem x y.
Proof.
  unfold check_solvable. destruct (nth_error _ _) as [c|] eqn:Hc; [apply nth_error_In in Hc|easy].
  intros (x & y & H)%witness_is_sound. exists x, y. apply written_solves, Exists_exists. eauto.
Qed.

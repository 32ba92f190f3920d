(** How far one coordinate reaches within the bounds, by Fourier-Motzkin elimination of the other. *)

From Pellucid Require Import Integers Problem Substitution Congruence Classes Range.

Definition is_not_negative_at (u v : Z) (L : affine) : Prop := 0 <= affine_value L u v.

(** p x + q y >= bound, with the bound moved up into the class r modulo m, in the coordinates of C. *)
Definition inequality (C : change) (p q bound r m : bigZ) : affine :=
  let '(Change s (Affine a b k) (Affine a' b' k')) := C in
  let least := (bound + (r - bound) mod m)%bigZ in
  Affine (s * (p * a + q * a')) (s * (p * b + q * b')) (s * (p * k + q * k' - s * least)).

Lemma inequality_holds C (p q bound r m : bigZ) u v x y :
  leads C u v x y -> 0 < m -> congruent m (p * x + q * y) r -> bound <= p * x + q * y ->
  is_not_negative_at u v (inequality C p q bound r m).
Proof.
  destruct C as [s [a b k] [a' b' k']]. unfold leads, is_not_negative_at.
  cbn [inequality scale scaled_x scaled_y affine_value]. intros [Hx Hy] Hm [n Hn] Hbound. in_Z.
  assert (Hleast : (r - bound) mod m <= p * x + q * y - bound).
  { rewrite <- (Z_mod_plus_full _ n). replace (r - bound + n * m) with (p * x + q * y - bound) by lia.
    apply Z.mod_le; lia. }
  transitivity (s * s * (p * x + q * y - bound - (r - bound) mod m)).
  - apply Z.mul_nonneg_nonneg; [apply Z.square_nonneg|lia].
  - apply Z.eq_le_incl. transitivity (s * (p * (s * x) + q * (s * y) - s * (bound + (r - bound) mod m)));
      [|rewrite Hx, Hy]; ring.
Qed.

Definition inequalities (C : change) (all : list (condition bigZ)) : list affine :=
  flat_map (fun c =>
    match c with
    | On p q (AtLeast bound) => let (r, m) := class_of p q all in [inequality C p q bound r m]
    | On p q (AtMost bound) => let (r, m) := class_of p q all in [inequality C (- p) (- q) (- bound) (- r) m]
    | _ => []
    end) all.

Lemma inequalities_hold C all u v x y :
  leads C u v x y -> Forall (meets x y) all -> Forall (is_not_negative_at u v) (inequalities C all).
Proof.
  intros HC Hall. apply Forall_flat_map. refine (Forall_impl _ _ Hall).
  intros [p q []| |]; try easy; cbn [meets passes]; intros H; destruct (class_of p q all) as [r m] eqn:Hclass;
    apply (in_class_of _ _ _ _ _ _ _ Hall) in Hclass as [Hm [n Hn]]; repeat constructor;
    apply (inequality_holds _ _ _ _ _ _ _ _ _ _ HC Hm); in_Z; try lia; [exists n|exists (- n)]; lia.
Qed.

(** What two inequalities say of v alone. *)
Definition narrowed (R : range) (both : affine * affine) : range :=
  let '(Affine p q k, Affine p' q' k') := both in
  if (p =? 0)%bigZ then where_linear q k R
  else if ((0 <? p) &&& (p' <? 0))%bigZ then where_linear (p * q' - p' * q) (p * k' - p' * k) R
  else R.

Lemma in_narrowed R L L' u v :
  is_not_negative_at u v L -> is_not_negative_at u v L' -> in_range v R -> in_range v (narrowed R (L, L')).
Proof.
  destruct L as [p q k], L' as [p' q' k']. unfold is_not_negative_at. cbn [narrowed affine_value]. intros H H' HR.
  destruct (equal_spec p 0) as [Hp|_].
  - apply in_where_linear; [assumption|]. now rewrite Hp in H.
  - branch Hchecks; [passed|assumption]. apply in_where_linear; [assumption|]. in_Z.
    apply (Z.mul_nonneg_nonneg (- p')) in H; [|lia]. apply (Z.mul_nonneg_nonneg p) in H'; lia.
Qed.

Definition extent (C : change) (all : list (condition bigZ)) : range :=
  let known := inequalities C all in fold_right (fun both R => narrowed R both) everything (list_prod known known).

Theorem in_extent C all u v x y : leads C u v x y -> Forall (meets x y) all -> in_range v (extent C all).
Proof.
  intros HC H%(inequalities_hold _ _ _ _ _ _ HC). rewrite Forall_forall in H. unfold extent.
  pose proof (fun L L' => proj1 (in_prod_iff (inequalities C all) (inequalities C all) L L')) as Hpairs.
  induction (list_prod _ _) as [|[L L'] rest IH]; [easy|]. cbn [fold_right].
  destruct (Hpairs L L' (or_introl eq_refl)). apply (in_narrowed _ _ _ u); auto using in_cons.
Qed.

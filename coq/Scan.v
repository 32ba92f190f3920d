(** A linear form has finitely many values, and each is a line that meets the conic in at most two points. *)

From Pellucid Require Import Integers Problem Substitution Congruence Classes Range Extent.

(** Numbers among which are the integer roots of a u^2 + b u + c, unless every u is one. *)
Definition candidates (a b c : bigZ) : option (list bigZ) :=
  if negb (a =? 0)%bigZ then
    let discriminant := (b * b - 4 * a * c)%bigZ in
    let root := BigZ.sqrt discriminant in
    if (root * root =? discriminant)%bigZ then Some [(root - b) / (2 * a); (- root - b) / (2 * a)]%bigZ else Some []
  else if negb (b =? 0)%bigZ then Some [(- c / b)%bigZ]
  else if negb (c =? 0)%bigZ then Some []
  else None.

Lemma discriminant_is_a_square a b c u :
  (a * u + b) * u + c = 0 -> b * b - 4 * a * c = (2 * a * u + b) * (2 * a * u + b).
Proof. intros H. replace c with (- ((a * u + b) * u)) by lia. ring. Qed.

Lemma root_is_a_candidate (a b c : bigZ) found u :
  candidates a b c = Some found -> (a * u + b) * u + c = 0 -> Exists (fun big : bigZ => u = big) found.
Proof.
  unfold candidates. intros H Hroot. destruct (equal_spec a 0) as [Ha|Ha]; in_Z in Ha; cbn [negb] in H.
  - rewrite Ha in Hroot. destruct (equal_spec b 0) as [Hb|Hb]; in_Z in Hb; cbn [negb] in H.
    + rewrite Hb in Hroot. destruct (equal_spec c 0) as [|Hc]; [easy|in_Z in Hc; lia].
    + apply some_equal in H as <-. left. in_Z. apply Z.div_unique_exact; lia.
  - apply discriminant_is_a_square in Hroot. rewrite BigZ.spec_eqb in H.
    assert (Hsize : Z.sqrt (b * b - 4 * a * c) = Z.abs (2 * a * u + b))
      by (rewrite Hroot, <- Z.abs_square; apply Z.sqrt_square, Z.abs_nonneg).
    in_Z in H. rewrite Hsize, Z.abs_square, Hroot, Z.eqb_refl in H. apply some_equal in H as <-.
    destruct (Z.le_ge_cases 0 (2 * a * u + b)); [|right]; left; in_Z; apply Z.div_unique_exact; lia.
Qed.

(** Coordinates (u, v) with p x + q y = r + m v, in which u is x, or else y. *)
Definition along (p q r m : bigZ) : change :=
  if (q =? 0)%bigZ then Change p (Affine 0 m r) (Affine p 0 0) else Change q (Affine q 0 0) (Affine (- p) m r).

Lemma along_leads (p q r m : bigZ) x y : congruent m (p * x + q * y) r -> exists u v, leads (along p q r m) u v x y.
Proof.
  intros [v H]. unfold along, leads.
  destruct (equal_spec q 0) as [Hq|_]; [exists y, v; rewrite Hq in H; in_Z in H|exists x, v];
    cbn [scale scaled_x scaled_y affine_value]; in_Z; lia.
Qed.

Section Scan.
  (** The solutions that are allowed. *)
  Variables (is_listed : bigZ -> bigZ -> bool) (the_case : case bigZ).

  Definition check_line (C : change) (G : polynomial bigZ) (v : bigZ) : bool :=
    let (a, b, c, d, e, f) := G in
    let is_no_other u :=
      let x := (affine_evaluate (scaled_x C) u v / scale C)%bigZ in
      let y := (affine_evaluate (scaled_y C) u v / scale C)%bigZ in
      negb (check_pair x y the_case) ||| is_listed x y in
    match candidates a (b * v + d) ((c * v + e) * v + f) with
    | Some found => forallb is_no_other found
    | None => false
    end.

  Definition accounted_for (x y : Z) : Prop := exists x' y' : bigZ, x = x' /\ y = y' /\ is_listed x' y' = true.

  Lemma line_is_sound C G u (v : bigZ) x y :
    check_line C G v = true -> scale C <> 0 :> Z -> leads C u v x y -> value G u v = 0 -> solves x y the_case ->
    accounted_for x y.
  Proof.
    destruct G as [a b c d e f]. cbn [check_line value]. intros H Hscale [Hx Hy] Hzero Hsolves.
    destruct (candidates _ _ _) as [found|] eqn:Hfound; [|easy].
    apply (root_is_a_candidate _ _ _ _ u), Exists_exists in Hfound as (big & Hin & ->); [|in_Z; lia].
    rewrite forallb_forall in H. apply H in Hin. clear H.
    set (x' := (_ (scaled_x C) _ _ / _)%bigZ) in Hin. set (y' := (_ (scaled_y C) _ _ / _)%bigZ) in Hin.
    assert (x = x') as -> by (unfold x'; in_Z; now apply Z.div_unique_exact).
    assert (y = y') as -> by (unfold y'; in_Z; now apply Z.div_unique_exact).
    apply check_pair_decides in Hsolves. rewrite Hsolves in Hin. now exists x', y'.
  Qed.

  (** It goes through the values of p x + q y that its class, the bounds and the real points of the conic allow. *)
  Definition check_scan (p q : bigZ) : bool :=
    let (r, m) := class_of p q (conditions the_case) in
    let C := along p q r m in
    let G := substituted (equation the_case) C in
    let (a, b, c, d, e, f) := G in
    negb (scale C =? 0)%bigZ &&&
    forallb (every_in (check_line C G))
      (where_quadratic (b * b - 4 * a * c) (2 * b * d - 4 * a * e) (d * d - 4 * a * f)
         (extent C (conditions the_case))).

  Theorem scan_is_sound p q x y : check_scan p q = true -> solves x y the_case -> accounted_for x y.
  Proof.
    unfold check_scan. intros H Hsolves. pose proof Hsolves as [Hzero Hconditions].
    destruct (class_of p q _) as [r m] eqn:Hclass.
    apply (in_class_of _ _ _ _ _ _ _ Hconditions) in Hclass as [_ (u & v & HC)%along_leads].
    pose proof (substituted_value (equation the_case) _ _ _ _ _ HC) as HG. rewrite Hzero, Z.mul_0_r in HG.
    destruct (substituted _ _) as [a b c d e f]. apply both_true in H as [Hscale%unequal_true H].
    set (ranges := where_quadratic _ _ _ _) in H. assert (Hv : Exists (in_range v) ranges).
    { apply in_where_quadratic; [eapply in_extent; eassumption|]. in_Z. cbn [value] in HG.
      pose proof (discriminant_is_a_square a (b * v + d) ((c * v + e) * v + f) u ltac:(lia)).
      pose proof (Z.square_nonneg (2 * a * u + (b * v + d))). lia. }
    apply Exists_exists in Hv as (R & Hin & Hv). rewrite forallb_forall in H.
    destruct (every_in_true _ _ _ (H R Hin) Hv) as (big & -> & Hline). eapply line_is_sound; eassumption.
  Qed.
End Scan.

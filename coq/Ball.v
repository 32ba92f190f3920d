(** Floating point with a rigorous error, and with exponents of any size.

    Every number here is an integer. So no exponent is negative, and a number that fits the precision stays exact. *)

From Pellucid Require Import Integers Arithmetic.

(** (middle +- radius) 2^exponent. *)
Record ball := Ball { middle : bigZ; radius : bigZ; exponent : bigZ }.

Definition within (m r e x : Z) : Prop := 0 <= e /\ Z.abs (x - m * 2 ^ e) <= r * 2 ^ e.

Definition contains (a : ball) : Z -> Prop := within (middle a) (radius a) (exponent a).

Definition point (n : bigZ) : ball := Ball n 0 0.

(** The same ball, or a wider one if that gives it the exponent e. *)
Definition raised (a : ball) (e : bigZ) : ball :=
  let k := (e - exponent a)%bigZ in
  if (k <=? 0)%bigZ then a else Ball (BigZ.shiftr (middle a) k) (BigZ.shiftr (radius a) k + 2) e.

Definition rounded (precision : bigZ) (a : ball) : ball :=
  let size := (BigZ.abs (middle a) + radius a)%bigZ in
  (* A zero with a large exponent would swallow whatever is added to it. *)
  if (size =? 0)%bigZ then point 0 else raised a (exponent a + BigZ.log2 size - precision).

Definition sum (a b : ball) : ball :=
  let e := BigZ.max (exponent a) (exponent b) in
  let (a, b) := (raised a e, raised b e) in
  Ball (middle a + middle b) (radius a + radius b) e.

Definition product (a b : ball) : ball :=
  Ball (middle a * middle b)
    ((BigZ.abs (middle a) + radius a) * radius b + radius a * BigZ.abs (middle b))
    (exponent a + exponent b).

(** For a division that is known to leave no remainder. *)
Definition quotient (a : ball) (d : bigZ) : ball :=
  let m := (middle a / d)%bigZ in
  Ball m ((radius a + BigZ.abs (middle a - d * m) + BigZ.abs d - 1) / BigZ.abs d) (exponent a).

Definition is_not_negative (a : ball) : bool := (radius a <=? middle a)%bigZ.

Lemma power_of_two_positive e : 0 <= e -> 0 < 2 ^ e.
Proof. now apply Z.pow_pos_nonneg. Qed.

Lemma point_contains (n : bigZ) : contains (point n) n.
Proof. unfold contains, within. cbn [point middle radius exponent]. in_Z. lia. Qed.

Lemma within_shifted m r e k x : 0 <= k -> within m r e x -> within (Z.shiftr m k) (Z.shiftr r k + 2) (e + k) x.
Proof.
  intros Hk [He H]. split; [lia|]. rewrite !Z.shiftr_div_pow2, Z.pow_add_r by assumption.
  apply power_of_two_positive in He, Hk. revert He Hk H. generalize (2 ^ e) (2 ^ k). intros unit step Hunit Hstep.
  rewrite (Z_div_mod_eq_full m step), (Z_div_mod_eq_full r step) at 1.
  pose proof (Z.mod_pos_bound m step Hstep) as Hm. pose proof (Z.mod_pos_bound r step Hstep) as Hr.
  assert (0 <= m mod step * unit <= step * unit) by (clear - Hm Hunit; nia).
  assert (r mod step * unit <= step * unit) by (clear - Hr Hunit; nia).
  lia.
Qed.

Lemma raised_contains a e x : contains a x -> contains (raised a e) x.
Proof.
  unfold raised. destruct (at_most_spec (e - exponent a) 0) as [|Hk]; [easy|]. in_Z in Hk.
  intros H%(within_shifted _ _ _ (e - exponent a)); [|lia].
  unfold contains. cbn [middle radius exponent]. in_Z. now rewrite Zplus_minus in H.
Qed.

Lemma raised_exponent a (e : bigZ) : exponent a <= e -> exponent (raised a e) = e :> Z.
Proof. unfold raised. destruct (at_most_spec (e - exponent a) 0) as [Hk|]; [in_Z in Hk; lia|easy]. Qed.

Lemma rounded_contains precision a x : contains a x -> contains (rounded precision a) x.
Proof.
  unfold rounded. destruct (equal_spec (BigZ.abs (middle a) + radius a) 0) as [Hzero|]; [|apply raised_contains].
  in_Z in Hzero. intros [He%power_of_two_positive H].
  assert (0 <= radius a) by (clear Hzero; nia).
  replace (BigZ.to_Z (middle a)) with 0 in H by lia. replace (BigZ.to_Z (radius a)) with 0 in H by lia.
  replace x with 0 by lia. apply (point_contains 0).
Qed.

Lemma sum_contains a b x y : contains a x -> contains b y -> contains (sum a b) (x + y).
Proof.
  unfold sum. set (e := BigZ.max _ _). intros Ha%(raised_contains _ e) Hb%(raised_contains _ e).
  unfold contains, within in *. rewrite raised_exponent in Ha, Hb by (unfold e; in_Z; lia).
  cbn [middle radius exponent]. in_Z. lia.
Qed.

Lemma product_error m n r s x y :
  Z.abs (x - m) <= r -> Z.abs (y - n) <= s -> Z.abs (x * y - m * n) <= (Z.abs m + r) * s + r * Z.abs n.
Proof.
  intros Hx Hy. replace (x * y - m * n) with (x * (y - n) + (x - m) * n) by ring.
  rewrite Z.abs_triangle, !Z.abs_mul. apply Z.add_le_mono; apply Z.mul_le_mono_nonneg; lia.
Qed.

Lemma product_contains a b x y : contains a x -> contains b y -> contains (product a b) (x * y).
Proof.
  intros [Ha Hx] [Hb Hy]. unfold contains, within. cbn [product middle radius exponent]. in_Z. split; [lia|].
  pose proof (product_error _ _ _ _ _ _ Hx Hy) as H.
  rewrite !Z.abs_mul, !(Z.abs_eq (2 ^ _)) in H by now apply Z.pow_nonneg.
  rewrite Z.pow_add_r by assumption. clear - H. lia.
Qed.

Lemma quotient_contains a (d : bigZ) x : d <> 0 :> Z -> contains a (d * x) -> contains (quotient a d) x.
Proof.
  intros Hd [He H]. split; [exact He|]. apply power_of_two_positive in He.
  unfold quotient. generalize (middle a / d)%bigZ. intros m. cbn [middle radius exponent]. in_Z.
  set (error := radius a + Z.abs (middle a - d * m)). set (unit := 2 ^ exponent a) in *.
  assert (Hsize : 0 < Z.abs d) by lia. apply (Z.mul_le_mono_pos_l _ _ _ Hsize). transitivity (error * unit).
  - rewrite <- Z.abs_mul.
    replace (d * (x - m * unit)) with ((d * x - middle a * unit) + (middle a - d * m) * unit) by ring.
    rewrite Z.abs_triangle, Z.abs_mul, (Z.abs_eq unit) by lia. unfold error. lia.
  - rewrite Z.mul_assoc. apply Z.mul_le_mono_pos_r; [exact He|].
    pose proof (Z.mul_succ_div_gt (error + Z.abs d - 1) _ Hsize). lia.
Qed.

Lemma not_negative_true a x : contains a x -> is_not_negative a = true -> 0 <= x.
Proof. unfold is_not_negative. intros [He%power_of_two_positive H] ?. passed. nia. Qed.

(** A ball whose middle has about [precision] bits. *)
Definition floating (precision : bigZ) : arithmetic := {|
  stands_for := contains;
  integer := point;
  plus a b := rounded precision (sum a b);
  times a b := rounded precision (product a b);
  integer_stands := point_contains;
  plus_stands a b x y Ha Hb := rounded_contains _ _ _ (sum_contains a b x y Ha Hb);
  times_stands a b x y Ha Hb := rounded_contains _ _ _ (product_contains a b x y Ha Hb);
|}.

(** Ranges of an integer t, narrowed by linear and quadratic inequalities. *)

From Pellucid Require Import Integers.

(** A missing end is infinite. *)
Variant range := Range (low high : option bigZ).

Definition in_range (t : Z) (R : range) : Prop :=
  let (low, high) := R in
  match low with Some low => low <= t | None => True end /\ match high with Some high => t <= high | None => True end.

Definition everything := Range None None.

Definition tightest (choose : bigZ -> bigZ -> bigZ) (old : option bigZ) (new : bigZ) : option bigZ :=
  Some match old with Some old => choose old new | None => new end.

(** The part where 0 <= k t + l. *)
Definition where_linear (k l : bigZ) (R : range) : range :=
  let (low, high) := R in
  if (0 <? k)%bigZ then Range (tightest BigZ.max low (- (l / k))) high
  else if (k <? 0)%bigZ then Range low (tightest BigZ.min high (l / - k))
  else if (l <? 0)%bigZ then Range (Some 1%bigZ) (Some 0%bigZ)
  else R.

Lemma in_where_linear (k l : bigZ) R t : in_range t R -> 0 <= k * t + l -> in_range t (where_linear k l R).
Proof.
  destruct R as [low high]. intros [Hlow Hhigh] H. unfold where_linear, tightest.
  destruct (below_spec 0 k) as [Hk|Hk]; in_Z in Hk.
  { assert (- t <= l / k) by (apply Z.div_le_lower_bound; lia). split; [destruct low; in_Z; lia|assumption]. }
  destruct (below_spec k 0) as [Hk'|Hk']; in_Z in Hk'.
  { assert (t <= l / - k) by (apply Z.div_le_lower_bound; lia). split; [assumption|destruct high; in_Z; lia]. }
  destruct (below_spec l 0) as [Hl|]; [in_Z in Hl|easy]. replace (BigZ.to_Z k) with 0 in H; lia.
Qed.

(** The parts where 0 <= a t^2 + b t + c. They come from 4a (a t^2 + b t + c) = (2a t + b)^2 - discriminant. *)
Definition where_quadratic (a b c : bigZ) (R : range) : list range :=
  let discriminant := (b * b - 4 * a * c)%bigZ in
  if (0 <? a)%bigZ then
    if (discriminant <=? 0)%bigZ then [R]
    else let least := (BigZ.sqrt (discriminant - 1) + 1)%bigZ in
      [where_linear (2 * a) (b - least) R; where_linear (- (2 * a)) (- b - least) R]
  else if (a <? 0)%bigZ then
    let most := BigZ.sqrt discriminant in [where_linear (2 * a) (b + most) (where_linear (- (2 * a)) (most - b) R)]
  else [where_linear b c R].

Lemma below_the_root n w : w * w <= n -> Z.abs w <= Z.sqrt n.
Proof. intros H%Z.sqrt_le_mono. now rewrite <- Z.abs_square, Z.sqrt_square in H by lia. Qed.

Lemma above_the_root n w : 0 <= n < w * w -> Z.sqrt n < Z.abs w.
Proof. rewrite <- Z.abs_square. intros []. apply Z.sqrt_lt_square; lia. Qed.

Lemma in_where_quadratic (a b c : bigZ) R t :
  in_range t R -> 0 <= (a * t + b) * t + c -> Exists (in_range t) (where_quadratic a b c R).
Proof.
  intros HR H. unfold where_quadratic. destruct (below_spec 0 a) as [Ha|Ha]; in_Z in Ha.
  - destruct (at_most_spec (b * b - 4 * a * c) 0) as [|Hpositive]; [now left|in_Z in Hpositive].
    pose proof (Z.mul_nonneg_nonneg a _ ltac:(lia) H).
    pose proof (above_the_root (b * b - 4 * a * c - 1) (2 * a * t + b) ltac:(lia)).
    destruct (Z.le_ge_cases 0 (2 * a * t + b)); [|right]; left; apply in_where_linear; try assumption; in_Z; lia.
  - destruct (below_spec a 0) as [Ha'|Ha']; in_Z in Ha'; left.
    + pose proof (Z.mul_nonpos_nonneg a _ ltac:(lia) H).
      pose proof (below_the_root (b * b - 4 * a * c) (2 * a * t + b) ltac:(lia)).
      repeat apply in_where_linear; try assumption; in_Z; lia.
    + apply in_where_linear; [assumption|]. replace (BigZ.to_Z a) with 0 in H; lia.
Qed.

(** Whether the range is finite, and all of it passes. *)
Definition every_in (test : bigZ -> bool) (R : range) : bool :=
  match R with Range (Some low) (Some high) => every test low high | _ => false end.

Lemma every_in_true test R t : every_in test R = true -> in_range t R -> exists big : bigZ, t = big /\ test big = true.
Proof. destruct R as [[low|] [high|]]; try easy. apply every_true. Qed.

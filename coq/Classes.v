(** What the congruences of a case say of a linear form, and conditions that a residue rules out. *)

From Pellucid Require Import Integers Problem Congruence.

(** A residue and a positive modulus for p x + q y: those of the first congruence on it. *)
Fixpoint class_of (p q : bigZ) (all : list (condition bigZ)) : bigZ * bigZ :=
  match all with
  | [] => (0, 1)
  | On p' q' (Congruent r m) :: rest => if (p =? p') &&& (q =? q') &&& (0 <? m) then (r, m) else class_of p q rest
  | _ :: rest => class_of p q rest
  end%bigZ.

Lemma in_class_of (p q r m : bigZ) all x y :
  Forall (meets x y) all -> class_of p q all = (r, m) -> 0 < m /\ congruent m (p * x + q * y) r.
Proof.
  induction 1 as [|c rest Hc _ IH]; cbn [class_of].
  - intros [= <- <-]. in_Z. split; [easy|]. exists (p * x + q * y). ring.
  - destruct c as [p' q' [| | |r' m'|]| |]; try exact IH. branch H; [|exact IH].
    apply both_true in H as [[Hp Hq]%both_true ?]. passed. intros [= <- <-]. split; [assumption|].
    cbn [meets passes] in Hc. rewrite Hp, Hq, <- Hc. apply congruent_to_remainder.
Qed.

(** Whether the test fails for all that is congruent to v modulo n. *)
Definition fails_modulo (n v : bigZ) (t : test bigZ) : bool :=
  match t with
  | Congruent r m => let common := BigZ.gcd m n in negb (v mod common =? r mod common)
  | Incongruent r m => divides m n &&& (v mod m =? r)
  | _ => false
  end%bigZ.

Lemma fails_modulo_true (n v : bigZ) t w : fails_modulo n v t = true -> congruent n w v -> ~ passes t w.
Proof.
  destruct t as [| | |r m|r m]; try easy; cbn [fails_modulo passes]; intros H Hw Hpasses.
  - passed. apply H. rewrite <- Hpasses, <- (same_remainder _ _ _ _ (Z.gcd_divide_r m n) Hw).
    apply (same_remainder _ m); [apply Z.gcd_divide_l|apply congruent_to_remainder].
  - passed. now rewrite (same_remainder m n w v) in Hpasses.
Qed.

Definition unmet_modulo (n x y : bigZ) (c : condition bigZ) : bool :=
  match c with
  | On p q t => fails_modulo n (p * x + q * y) t
  | Coprime => negb (BigZ.gcd (BigZ.gcd x y) n =? 1)%bigZ
  | Multiple _ _ => false
  end.

Lemma unmet_modulo_true (n x' y' : bigZ) c x y :
  unmet_modulo n x' y' c = true -> congruent n x x' -> congruent n y y' -> ~ meets x y c.
Proof.
  destruct c; try easy; cbn [unmet_modulo meets]; intros H Hx Hy.
  - apply (fails_modulo_true _ _ _ _ H). in_Z. auto with congruent.
  - passed. contradict H. apply Z.divide_1_r_nonneg; [apply Z.gcd_nonneg|]. rewrite <- H.
    pose proof (Z.gcd_divide_l (Z.gcd x' y') n) as Hboth. apply Z.gcd_divide_iff in Hboth as [].
    eauto using Z.gcd_greatest, common_divisor, Z.gcd_divide_r.
Qed.

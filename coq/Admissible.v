(** The conditions, at a solution that is known only by its residues and by balls around it. *)

From Pellucid Require Import Integers Problem Congruence Arithmetic Ball.

Section Admissible.
  Variables (modulus precision : bigZ) (F : polynomial bigZ).
  Variables (x_residue y_residue : bigZ) (x_ball y_ball : ball).

  Definition at_least (v : ball) (bound : bigZ) : bool := is_not_negative (sum v (point (- bound))).
  Definition at_most (v : ball) (bound : bigZ) : bool := at_least (product (point (-1)) v) (- bound).

  Lemma at_least_true v (bound : bigZ) n : contains v n -> at_least v bound = true -> bound <= n.
  Proof.
    intros Hv H%(not_negative_true _ (n + (- bound)%bigZ)); [in_Z in H; lia|].
    auto using sum_contains, point_contains.
  Qed.

  Lemma at_most_true v (bound : bigZ) n : contains v n -> at_most v bound = true -> n <= bound.
  Proof.
    intros Hv H%(at_least_true _ _ (-1 * n)); [in_Z in H; lia|].
    exact (product_contains _ _ _ _ (point_contains (-1)) Hv).
  Qed.

  Definition surely_passes (t : test bigZ) (residue : bigZ) (v : ball) : bool :=
    match t with
    | AtLeast bound => at_least v bound
    | AtMost bound => at_most v bound
    | Unequal other => at_least v (other + 1) ||| at_most v (other - 1)
    | Congruent _ m | Incongruent _ m => divides m modulus &&& check_test t residue
    end.

  Lemma surely_passes_true t (residue : bigZ) v n :
    congruent modulus n residue -> contains v n -> surely_passes t residue v = true -> passes t n.
  Proof.
    intros Hresidue Hv. destruct t as [| |other| |]; cbn [surely_passes].
    1: now apply at_least_true.
    1: now apply at_most_true.
    2, 3: intros [Hm%divides_true H%check_test_decides]%both_true; cbn [passes];
      now rewrite (same_remainder _ _ _ _ Hm Hresidue).
    cbn [passes]. rewrite <- orb_lazy_alt.
    intros [H%(at_least_true _ _ n Hv)|H%(at_most_true _ _ n Hv)]%orb_prop; in_Z in H; lia.
  Qed.

  Definition surely_meets (c : condition bigZ) : bool :=
    match c with
    | On p q t => surely_passes t (p * x_residue + q * y_residue) (linear (floating precision) p q x_ball y_ball)
    | Coprime =>
        let (_, _, _, _, _, f) := F in
        divides f modulus &&& (BigZ.gcd (BigZ.gcd x_residue y_residue) modulus =? 1)%bigZ
    | Multiple _ denominator => divides denominator modulus &&& check_condition x_residue y_residue c
    end.

  Lemma gcd_divides_the_constant a b c d e f x y : value (Polynomial a b c d e f) x y = 0 -> (Z.gcd x y | f).
  Proof.
    cbn [value]. intros H. replace (BigZ.to_Z f) with (- (a * x + b * y + d) * x + - (c * y + e) * y) by lia.
    auto using Z.divide_add_r, Z.divide_mul_r, Z.gcd_divide_l, Z.gcd_divide_r.
  Qed.

  Theorem surely_meets_true x y c :
    value F x y = 0 -> congruent modulus x x_residue -> congruent modulus y y_residue ->
    contains x_ball x -> contains y_ball y -> surely_meets c = true -> meets x y c.
  Proof.
    intros HF Hx Hy Hxball Hyball. destruct c as [p q t| |numerator denominator]; cbn [surely_meets].
    - apply surely_passes_true; [in_Z; auto with congruent|]. now apply (linear_stands (floating precision)).
    - destruct F. intros [Hf%divides_true Hgcd%(reflect_true (equal_spec _ _))]%both_true. in_Z in Hgcd.
      pose proof (Z.divide_trans _ _ _ (gcd_divides_the_constant _ _ _ _ _ _ _ _ HF) Hf) as Hmodulus.
      apply Z.divide_1_r_nonneg; [apply Z.gcd_nonneg|]. rewrite <- Hgcd. apply congruent_sym in Hx, Hy.
      eauto 6 using Z.gcd_greatest, common_divisor, Z.gcd_divide_l, Z.gcd_divide_r.
    - intros [Hm%divides_true H%check_condition_decides]%both_true. cbn [meets].
      now rewrite (same_remainder _ _ _ _ Hm (congruent_values _ numerator _ _ _ _ Hx Hy)).
  Qed.
End Admissible.

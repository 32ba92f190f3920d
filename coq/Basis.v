(** Why the steps of a chain are sound.

    Each step defines two elements of Z[sqrt D] that are too long to write. Its form says all that is needed about them:
    the norm of x first + y second is a x^2 + 2b xy + c y^2. *)

From Pellucid Require Import Integers Element.

Section Basis.
  Variable D : Z.

  Add Ring elements : (elements_are_a_ring D).
  Declare Scope element_scope.
  Delimit Scope element_scope with element.
  Infix "+" := add : element_scope.
  Infix "*" := (mul D) : element_scope.

  Definition is_basis (a b c : Z) (first second : element) : Prop :=
    norm D first = a /\ (conjugate first * second)%element = Element b 1 /\ norm D second = c.

  (** second / first = (b + sqrt D) / a. *)
  Definition has_ratio (a b : Z) (first second : element) : Prop :=
    (whole a * second = first * Element b 1)%element.

  Definition combination (p q : Z) (first second : element) := (whole p * first + whole q * second)%element.

  Lemma basis_of_the_ring l : is_basis 1 l (l * l - D) (whole 1) (Element l 1).
  Proof. repeat split; by_coordinates. Qed.

  Lemma basis_has_ratio a b c first second : is_basis a b c first second -> has_ratio a b first second.
  Proof. intros (<- & H & _). unfold has_ratio. rewrite <- H. by_coordinates. Qed.

  (** Type I: a change of basis by the matrix with the rows (p, q) and (r, s). *)
  Lemma moved_is_basis a b c first second p q r s :
    is_basis a b c first second -> p * s - q * r = 1 ->
    is_basis ((a * p + 2 * b * r) * p + c * r * r) ((a * p + b * r) * q + (b * p + c * r) * s)
      ((a * q + 2 * b * s) * q + c * s * s) (combination p r first second) (combination q s first second).
  Proof.
    intros (<- & H & <-) Hdeterminant. unfold is_basis, combination.
    pose proof (f_equal rational H) as Hb. pose proof (f_equal irrational H) as Hone.
    change (rational (Element b 1)) with b in Hb. change (irrational (Element b 1)) with 1 in Hone.
    replace 1 with ((p * s - q * r) * irrational (conjugate first * second)%element) at 1
      by now rewrite Hdeterminant, Hone.
    rewrite <- Hb. repeat split; by_coordinates.
  Qed.

  (** The new first element is a short multiple of the old. *)
  Lemma moved_factor a b first second p r :
    has_ratio a b first second ->
    (whole a * combination p r first second = first * Element (a * p + b * r)%Z r)%element.
  Proof.
    unfold has_ratio, combination. intros H.
    transitivity (whole a * whole p * first + whole r * (whole a * second))%element; [ring|].
    rewrite H. by_coordinates.
  Qed.

  Lemma same_ratio a b u1 u2 v1 v2 :
    a <> 0 -> has_ratio a b u1 u2 -> has_ratio a b v1 v2 -> (v1 * u2 = u1 * v2)%element.
  Proof.
    unfold has_ratio. intros Ha Hu Hv. apply (cancel_whole D a _ _ Ha).
    transitivity (v1 * (whole a * u2))%element; [ring|]. rewrite Hu.
    transitivity (u1 * (whole a * v2))%element; [rewrite Hv|]; ring.
  Qed.

  (** Type II, first half: z1 to z4 are short, and are proportional to the four products of the two bases. *)
  Lemma products_are_proportional a b a' b' u1 u2 v1 v2 z1 z2 z3 z4 k1 k2 k3 k4 :
    a <> 0 -> a' <> 0 -> has_ratio a b u1 u2 -> has_ratio a' b' v1 v2 ->
    has_ratio a' b' z1 z2 -> has_ratio a b z1 z3 -> has_ratio a b z2 z4 ->
    (z1 * (combination k1 k2 (u1 * v1) (u1 * v2) + combination k3 k4 (u2 * v1) (u2 * v2))
     = u1 * v1 * (combination k1 k2 z1 z2 + combination k3 k4 z3 z4))%element.
  Proof.
    intros Ha Ha' Hu Hv H2%(same_ratio _ _ _ _ _ _ Ha' Hv) H3%(same_ratio _ _ _ _ _ _ Ha Hu)
      H4%(same_ratio _ _ _ _ _ _ Ha Hu).
    unfold combination.
    transitivity (whole k1 * z1 * u1 * v1 + (whole k2 * u1 + whole k4 * u2) * (z1 * v2)
                  + whole k3 * v1 * (z1 * u2))%element; [ring|].
    rewrite H2, H3.
    transitivity (u1 * v1 * (whole k1 * z1 + whole k2 * z2 + whole k3 * z3) + whole k4 * v1 * (z2 * u2))%element;
      [|rewrite H4]; ring.
  Qed.

  (** Type II, second half: (first, second) is (a, b + sqrt D) times long / short. *)
  Section Quotient.
    Variables (a b c : Z) (long short first second : element).
    Hypothesis not_zero : a * norm D long <> 0.
    Hypothesis norms : norm D short = a * norm D long.
    Hypothesis determinant : b * b - a * c = D.
    Hypothesis first_is : (short * first = long * whole a)%element.
    Hypothesis second_is : (short * second = long * Element b 1)%element.

    Lemma quotient_factor : (whole (norm D long) * first = long * conjugate short)%element.
    Proof.
      apply (cancel_whole D a); [lia|].
      transitivity (whole (a * norm D long) * first)%element; [by_coordinates|]. rewrite <- norms.
      transitivity (conjugate short * (short * first))%element; [by_coordinates|]. rewrite first_is. ring.
    Qed.

    Lemma quotient_is_basis : is_basis a b c first second.
    Proof.
      assert (Ha : norm D first = a).
      { apply (Z.mul_reg_l _ _ _ not_zero).
        rewrite <- norms at 1. rewrite <- norm_of_product, first_is, norm_of_product, norm_of_whole. ring. }
      assert (Hb : (conjugate first * second)%element = Element b 1).
      { apply (cancel_whole D _ _ _ not_zero). rewrite <- norms at 1.
        transitivity (conjugate (short * first) * (short * second))%element; [|rewrite first_is, second_is];
          by_coordinates. }
      repeat split; [exact Ha|exact Hb|]. apply (Z.mul_reg_l _ _ a); [lia|].
      rewrite <- Ha at 1. rewrite <- norm_of_conjugate, <- norm_of_product, Hb.
      unfold norm. cbn [rational irrational]. lia.
    Qed.
  End Quotient.
End Basis.

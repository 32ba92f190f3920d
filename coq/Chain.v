(** A whole chain, and the element of given norm that it denotes. *)

From Pellucid Require Import Integers Arithmetic Ball Element Basis Pair Step.

Import FMapPositive.

(** Steps are numbered from 1, and step 0 is the start. *)
Variant step :=
| Neighbor (of : N) (shift : bigZ) (stated : form)
| Compose (of of' : N) (top bottom left right : four) (stated : form).

Record chain := Chain {
  determinant : bigZ;
  reached : form;
  (** It takes [reached] to the form of step [target]. *)
  reduction : matrix;
  target : N;
  automorph : N;
  laps : bigZ;
  steps : list step;
}.

Definition norm_reached (c : chain) : bigZ := let (a, _, _) := reached c in a.

Local Notation "'let?' x := a 'in' b" := (match a with Some x => b | None => None end) (at level 200, x name).

Section Chain.
  Variables (c : chain) (modulus precision : bigZ).

  Local Notation D := (determinant c).
  Local Notation link := (link modulus precision).
  Local Notation is_sound := (is_sound D modulus precision).

  Definition table := PositiveMap.t link.
  Definition lookup (links : table) (n : N) := PositiveMap.find (N.succ_pos n) links.
  Definition record (links : table) (n : N) (l : link) : table := PositiveMap.add (N.succ_pos n) l links.
  Definition all_sound (links : table) := forall n l, lookup links n = Some l -> is_sound l.

  Lemma record_is_sound links n l : all_sound links -> is_sound l -> all_sound (record links n l).
  Proof.
    intros Hlinks Hl m found. unfold lookup, record. rewrite PositiveMapAdditionalFacts.gsspec.
    destruct (PositiveMap.E.eq_dec _ _); [now intros <-%some_equal|apply Hlinks].
  Qed.

  Definition take_step (links : table) (s : step) : option link :=
    match s with
    | Neighbor n shift stated => let? l := lookup links n in move D _ _ l (Matrix 0 1 (-1) shift) stated
    | Compose n n' top bottom first second stated =>
        let? l := lookup links n in
        let? l' := lookup links n' in
        compose D _ _ l l' top bottom first second stated
    end.

  Lemma step_is_sound links s l : all_sound links -> take_step links s = Some l -> is_sound l.
  Proof.
    intros Hlinks. destruct s as [n|n n']; cbn [take_step]; (destruct (lookup links n) eqn:?; [|easy]).
    - eauto using move_is_sound.
    - destruct (lookup links n') eqn:?; [|easy]. apply compose_is_sound; eauto.
  Qed.

  Fixpoint take_steps (links : table) (n : N) (rest : list step) : option table :=
    match rest with
    | [] => Some links
    | s :: rest => let? l := take_step links s in take_steps (record links n l) (N.succ n) rest
    end.

  Lemma steps_are_sound rest :
    forall links n all, all_sound links -> take_steps links n rest = Some all -> all_sound all.
  Proof.
    induction rest as [|s rest IH]; cbn [take_steps]; intros links n all Hlinks; [now intros <-%some_equal|].
    destruct (take_step links s) eqn:?; [|easy]. eauto using record_is_sound, step_is_sound.
  Qed.

  (** unit^laps times z. *)
  Definition wound {A} (unit z : pair A) : pair A :=
    match BigZ.to_Z (laps c) with Z.pos k => pair_times D (power (pair_times D) unit k) z | _ => z end.

  (** A residue and a ball for the element. *)
  Definition follow : option (pair (modular modulus) * pair (floating precision)) :=
    let first := record (PositiveMap.empty _) 0 (start D _ _ (BigZ.sqrt D)) in
    let? links := take_steps first 1 (steps c) in
    let? unit := lookup links (automorph c) in
    let? last := lookup links (target c) in
    let (p, q, r, s) := reduction c in
    let? last := move D _ _ last (Matrix s (- q) (- r) p) (reached c) in
    let (unit_norm, _, _) := link_form _ _ unit in
    if ((unit_norm =? 1) &&& (0 <=? laps c))%bigZ
    then Some (wound (first_residue _ _ unit) (first_residue _ _ last),
               wound (first_ball _ _ unit) (first_ball _ _ last))
    else None.

  Theorem follow_is_sound residue ball :
    follow = Some (residue, ball) -> exists z, norm D z = norm_reached c /\ denotes residue z /\ denotes ball z.
  Proof.
    unfold follow, norm_reached. destruct (take_steps _ _ _) as [links|] eqn:Hlinks; [|easy].
    apply steps_are_sound in Hlinks;
      [|apply record_is_sound; [intros n l; unfold lookup; now rewrite PositiveMap.gempty|apply start_is_sound]].
    destruct (lookup links (automorph c)) as [unit|] eqn:Hunit; [apply Hlinks in Hunit|easy].
    destruct (lookup links (target c)) eqn:Htarget; [apply Hlinks in Htarget|easy].
    destruct (reduction c), (move _ _ _ _ _ _) as [last|] eqn:Hlast; [|easy].
    rewrite <- (move_reaches _ _ _ _ _ _ _ Hlast). apply move_is_sound in Hlast; [|assumption].
    unfold Step.is_sound in Hunit, Hlast. destruct (link_form _ _ unit), (link_form _ _ last).
    destruct Hunit as (_ & e & ? & [He _] & ? & _ & ?), Hlast as (_ & z & ? & [Hz _] & ? & _ & ?).
    branch Hchecks; [passed|easy]. intros [<- <-]%some_equal%pair_equal_spec. unfold wound.
    destruct (BigZ.to_Z (laps c)) as [|k|]; [now exists z| |now exists z].
    exists (mul D (power (mul D) e k) z). split; [|auto with denotes].
    rewrite norm_of_product, power_of_unit; lia.
  Qed.
End Chain.

(** The few kinds of symbols that neither the tables nor the sets tell apart. Every code point is looked up
    in the tables, and the sets are asked only where one of their ranges starts or ends. *)

Require Import Lia.
Require Export Terms.

(** A symbol's columns, and the sets that have it. *)
Definition kind := (nat * nat * list bool)%type.

Definition pair_eq_dec (a b : nat * nat) : {a = b} + {a <> b}.
Proof. pose proof Nat.eq_dec. decide equality. Defined.

Definition kind_eq_dec (a b : kind) : {a = b} + {a <> b}.
Proof. decide equality; [apply (list_eq_dec bool_dec) | apply pair_eq_dec]. Defined.

(** The next symbol after [c] at which [range] starts or ends, unless [limit] comes sooner. *)
Definition clip (c : char) (range : char * char) (limit : char) : char :=
  if c <? fst range then Nat.min (fst range) limit else if c <=? snd range then Nat.min (S (snd range)) limit else limit.

Lemma clip_right c d limit ranges : c <= d < fold_right (clip c) limit ranges ->
  d < limit /\ contains ranges d = contains ranges c.
Proof.
  induction ranges as [| [first last] ranges IH]; simpl; [tauto |].
  unfold clip at 1; cbn [fst snd]; intros H.
  destruct (Nat.ltb_spec c first), (Nat.leb_spec c last); (destruct IH as [? ->]; [lia |]); split; auto;
    destruct (Nat.leb_spec first d), (Nat.leb_spec d last), (Nat.leb_spec first c); auto; lia.
Qed.

Section Kinds.
  Variable columns_of : char -> nat * nat.
  Variable sets : list (list (char * char)).

  Definition kind_of (c : char) : kind := (columns_of c, memberships sets c).

  Definition next_boundary (c limit : char) := fold_right (fun set limit => fold_right (clip c) limit set) limit sets.

  Lemma next_boundary_right c d limit : c <= d < next_boundary c limit -> memberships sets d = memberships sets c.
  Proof.
    unfold next_boundary, memberships; induction sets as [| set others IH]; simpl; auto.
    intros H; destruct (clip_right _ _ _ _ H) as [? ->]; rewrite IH; auto; lia.
  Qed.

  (** Adds the kinds of [count] symbols from [c]. Up to [boundary], they are in the sets of [last]. *)
  Fixpoint gather (count c boundary : nat) (last : kind) (found : list kind) : list kind :=
    match count with
    | 0 => found
    | S count =>
      if (c <? boundary) && if pair_eq_dec (columns_of c) (fst last) then true else false
      then gather count (S c) boundary last found
      else
        let new := kind_of c in
        gather count (S c) (next_boundary c (S c + count)) new (if in_dec kind_eq_dec new found then found else new :: found)
    end.

  Lemma gather_right count : forall c boundary last found,
    (forall d, c <= d < boundary -> In last found /\ memberships sets d = snd last) ->
    forall d, In (kind_of d) found \/ c <= d < c + count -> In (kind_of d) (gather count c boundary last found).
  Proof.
    induction count as [| count IH]; intros c boundary last found known d wanted; cbn [gather].
    - destruct wanted; auto; lia.
    - assert (cases : In (kind_of d) found \/ d = c \/ S c <= d < S c + count) by (destruct wanted; auto; lia).
      destruct (_ && _) eqn:same; apply IH.
      + intros; apply known; lia.
      + destruct cases as [| [-> |]]; auto; left.
        destruct (Nat.ltb_spec c boundary), (pair_eq_dec _ _) as [E |]; try discriminate.
        destruct (known c) as [? M]; [lia |]. unfold kind_of; rewrite E, M; destruct last; auto.
      + intros e ?; split; [destruct (in_dec _ _ _); simpl; auto |].
        apply (next_boundary_right c e (S c + count)); lia.
      + destruct (in_dec _ _ _), cases as [| [-> |]]; simpl; auto.
  Qed.

  Definition kinds (count : nat) := gather count 0 0 (0, 0, []) [].

  Lemma kinds_right count c : c < count -> In (kind_of c) (kinds count).
  Proof. intros; apply gather_right; intros; lia. Qed.
End Kinds.

(** A depth-first search, which shows that all nodes that can be reached are good. *)

Require Export Regex.

Section Search.
  Variable node : Type.
  Variable node_eq_dec : forall a b : node, {a = b} + {a <> b}.
  (** Any number will do. It picks a node's bucket. *)
  Variable key : node -> nat.
  Variable is_good : node -> bool.
  Variable successors : node -> list node.

  Inductive buckets := Bucket (nodes : list node) | Fork (even odd : buckets).

  Fixpoint empty (depth : nat) := match depth with 0 => Bucket [] | S depth => let half := empty depth in Fork half half end.

  Fixpoint holds (b : buckets) (a : node) : Prop :=
    match b with Bucket nodes => In a nodes | Fork even odd => holds even a \/ holds odd a end.

  (** It gives nothing if [a] is there already. *)
  Fixpoint add (a : node) (k : nat) (b : buckets) : option buckets :=
    match b with
    | Bucket nodes => if in_dec node_eq_dec a nodes then None else Some (Bucket (a :: nodes))
    | Fork even odd =>
      if k mod 2 =? 0 then option_map (fun even => Fork even odd) (add a (k / 2) even)
      else option_map (Fork even) (add a (k / 2) odd)
    end.

  Lemma add_right a b : forall k,
    match add a k b with None => holds b a | Some more => forall other, holds more other <-> a = other \/ holds b other end.
  Proof.
    induction b as [nodes | even IHeven odd IHodd]; intros k; cbn [add].
    - destruct (in_dec _ _ _); simpl; tauto.
    - specialize (IHeven (k / 2)); specialize (IHodd (k / 2)).
      destruct (_ =? 0); [destruct (add a _ even) | destruct (add a _ odd)]; simpl; firstorder.
  Qed.

  Fixpoint visit (fuel : nat) (pending : list node) (seen : buckets) : bool :=
    match fuel, pending with
    | _, [] => true
    | 0, _ => false
    | S fuel, a :: pending =>
      match add a (key a) seen with
      | None => visit fuel pending seen
      | Some seen => is_good a && visit fuel (successors a ++ pending) seen
      end
    end.

  Definition closed (inside : node -> Prop) :=
    forall a, inside a -> is_good a = true /\ forall next, In next (successors a) -> inside next.

  Lemma visit_right fuel : forall pending seen, visit fuel pending seen = true ->
    (forall a, holds seen a -> is_good a = true /\ forall next, In next (successors a) -> holds seen next \/ In next pending) ->
    exists inside, closed inside /\ forall a, holds seen a \/ In a pending -> inside a.
  Proof.
    induction fuel as [| fuel IH]; intros [| a pending] seen found done; simpl in found; try discriminate.
    1, 2: exists (holds seen); unfold closed; simpl in *; firstorder.
    pose proof (add_right a seen (key a)) as added; destruct (add a (key a) seen) as [more |].
    - apply andb_true_iff in found as [good found].
      destruct (IH _ _ found) as (inside & ? & all); [| exists inside; split; auto].
      + intros b [<- | old]%added; split; auto; try apply (done b old); intros next step; rewrite added, in_app_iff; auto.
        destruct (proj2 (done b old) next step) as [| [|]]; auto.
      + intros b H'; apply all; rewrite added, in_app_iff; simpl in H'; tauto.
    - destruct (IH _ _ found) as (inside & ? & all); [| exists inside; split; auto].
      + intros b old; split; [apply (done b old) |]; intros next step.
        destruct (proj2 (done b old) next step) as [| [<- |]]; auto.
      + intros b [| [<- |]]; auto.
  Qed.

  (** Any fuel is sound. This is more than the largest tables need. *)
  Definition fuel := 256 * 256 * 256 * 256.
  Definition all_are_good (starts : list node) := visit fuel starts (empty 16).

  Lemma empty_right depth a : ~ holds (empty depth) a.
  Proof. induction depth; simpl; tauto. Qed.

  Lemma all_are_good_right starts :
    all_are_good starts = true -> exists inside, closed inside /\ forall a, In a starts -> inside a.
  Proof.
    unfold all_are_good; generalize fuel 16; intros any depth found.
    destruct (visit_right _ _ _ found) as (inside & ? & ?); eauto.
    intros a []%empty_right.
  Qed.
End Search.

(** [mkeps] and [inj] (posix/inject.rs). They give [None] where no equation applies. *)

Require Export Derivative Relation.

Notation "x <- e ;; k" := (match e with Some x => k | None => None end)
  (at level 61, e at next level, right associativity).

Fixpoint mkeps (r : regex) : option value :=
  match r with
  | One => Some Empty
  | Seq r1 r2 => v1 <- mkeps r1 ;; v2 <- mkeps r2 ;; Some (Pair v1 v2)
  | Alt r1 r2 => if nullable r1 then option_map Left (mkeps r1) else option_map Right (mkeps r2)
  | Repeat _ 0 _ => Some (Stars [])
  | Repeat body min _ => v <- mkeps body ;; Some (Stars (repeat v min))
  | Rec l r => option_map (Labelled l) (mkeps r)
  | Zero | Class _ => None
  end.

Fixpoint inj (r : regex) (c : char) (v : value) : option value :=
  match r, v with
  | Class class, Empty => if contains class c then Some (Char c) else None
  | Alt r1 _, Left v1 => option_map Left (inj r1 c v1)
  | Alt _ r2, Right v2 => option_map Right (inj r2 c v2)
  | Seq r1 _, Pair v1 v2 | Seq r1 _, Left (Pair v1 v2) => w <- inj r1 c v1 ;; Some (Pair w v2)
  | Seq r1 r2, Right v2 => w <- inj r2 c v2 ;; v1 <- mkeps r1 ;; Some (Pair v1 w)
  | Repeat body _ _, Pair v (Stars vs) => w <- inj body c v ;; Some (Stars (w :: vs))
  | Rec l r, Labelled _ v => option_map (Labelled l) (inj r c v)
  | _, _ => None
  end.

Lemma mkeps_nullable r : nullable r = true -> exists v, mkeps r = Some v /\ Posix [] r v.
Proof.
  induction r; simpl; intros N; try discriminate; eauto.
  - destruct (nullable r1) eqn:E.
    + destruct IHr1 as (v & -> & ?); simpl; eauto.
    + destruct IHr2 as (v & -> & ?); auto. eexists; split; [reflexivity |].
      constructor; auto. rewrite <- (nullable_right r1); congruence.
  - apply andb_true_iff in N as [N1 N2].
    destruct (IHr1 N1) as (v1 & -> & ?), (IHr2 N2) as (v2 & -> & ?).
    eexists; split; [reflexivity |]. apply (PSeq [] []); auto.
    intros [] s4 ? ?; [congruence | discriminate].
  - destruct min; eauto. destruct (IHr N) as (v & -> & ?). eexists; split; [reflexivity |].
    generalize (S min); intros n; induction n; simpl; auto.
  - destruct (IHr N) as (v & -> & ?); simpl; eauto.
Qed.

Lemma mkeps_right : mkeps_is_right mkeps.
Proof. intros r H; apply mkeps_nullable, nullable_right, H. Qed.

Lemma longest_cons r rest c s1 s2 :
  longest (L (derivative r c)) rest s1 s2 -> longest (L r) rest (c :: s1) s2.
Proof. intros H s3 s4 ? ? ? ?; apply (H s3 s4); auto. apply derivative_right; auto. Qed.

(** Uses the induction hypothesis on the value of a derivative. *)
Ltac inject IH :=
  match goal with H : Posix _ (derivative _ _) _ |- _ => apply IH in H as (? & -> & ?) end.

Lemma inj_right : inj_is_right derivative inj.
Proof.
  intros r c; induction r; intros s v P; simpl in P.
  - invert P.
  - invert P.
  - destruct (contains class c) eqn:E; invert P. simpl; rewrite E; eauto.
  - invert P; simpl.
    + inject IHr1; simpl; eauto.
    + inject IHr2. eexists; split; [reflexivity |].
      constructor; auto. rewrite <- (derivative_right r1 c s); auto.
  - assert (first : forall s v, Posix s (Seq (derivative r1 c) r2) v -> exists v1 v2 w,
        v = Pair v1 v2 /\ inj r1 c v1 = Some w /\ Posix (c :: s) (Seq r1 r2) (Pair w v2)).
    { clear P; intros t u P; inversion P as [| | | | s1 s2 ? ? v1 v2 P1 P2 long | | | |]; subst.
      destruct (IHr1 _ _ P1) as (w & ? & ?). exists v1, v2, w; repeat split; auto.
      apply (PSeq (c :: s1) s2); auto using longest_cons. }
    destruct (nullable r1) eqn:N.
    + inversion P as [| | ? ? ? u P1 | ? ? ? u P2 not_first | | | | |]; subst.
      * destruct (first _ _ P1) as (v1 & v2 & w & -> & E & ?). simpl; rewrite E; eauto.
      * simpl. destruct (IHr2 _ _ P2) as (w & -> & ?), (mkeps_nullable r1 N) as (v1 & -> & ?).
        eexists; split; [reflexivity |]. apply (PSeq [] (c :: s)); auto.
        intros [| d s3] s4 ? E ? ?; [congruence |]. invert E.
        apply not_first; constructor; auto. apply derivative_right; auto.
    + destruct (first _ _ P) as (v1 & v2 & w & -> & E & ?). simpl; rewrite E; eauto.
  - destruct (can_repeat min extra) eqn:E; [| invert P].
    inversion P as [| | | | s1 s2 ? ? v1 v2 P1 P2 long | | | |]; subst.
    assert (exists vs, v2 = Stars vs) as [vs ->] by (inversion P2; eauto).
    simpl. destruct (IHr _ _ P1) as (w & -> & ?). eexists; split; [reflexivity |].
    apply (PMore (c :: s1) s2); auto using longest_cons; discriminate.
  - invert P; simpl. inject IHr; simpl; eauto.
Qed.

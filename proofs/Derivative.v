(** [nullable], the derivative and the matcher (posix/derivative.rs). *)

Require Export Regex.

Fixpoint nullable (r : regex) : bool :=
  match r with
  | Zero | Class _ => false
  | One => true
  | Alt r1 r2 => nullable r1 || nullable r2
  | Seq r1 r2 => nullable r1 && nullable r2
  | Repeat body min _ => (min =? 0) || nullable body
  | Rec _ r => nullable r
  end.

Fixpoint derivative (r : regex) (c : char) : regex :=
  match r with
  | Zero | One => Zero
  | Class class => if contains class c then One else Zero
  | Alt r1 r2 => Alt (derivative r1 c) (derivative r2 c)
  | Seq r1 r2 =>
    if nullable r1 then Alt (Seq (derivative r1 c) r2) (derivative r2 c) else Seq (derivative r1 c) r2
  | Repeat body min extra =>
    if can_repeat min extra then Seq (derivative body c) (remaining body min extra) else Zero
  | Rec l r => Rec l (derivative r c)
  end.

Definition matches (r : regex) (s : string) : bool := nullable (fold_left derivative s r).

Lemma nullable_right : nullable_is_right nullable.
Proof.
  intros r; induction r; simpl; rewrite ?orb_true_iff, ?andb_true_iff, ?Nat.eqb_eq.
  - split; intros H; inversion H.
  - split; auto.
  - split; intros H; inversion H.
  - rewrite L_alt; tauto.
  - rewrite L_seq, IHr1, IHr2; split.
    + exists [], []; tauto.
    + intros ([] & [] & E & H); try discriminate; auto.
  - rewrite IHr; split.
    + intros [-> | H]; auto using L_padded.
    + intros H; inversion H; auto. destruct s1, s2; try discriminate; auto.
  - rewrite L_rec; auto.
Qed.

Lemma L_seq_cons r1 r2 c s :
  L (Seq r1 r2) (c :: s) <->
  (exists s1 s2, s = s1 ++ s2 /\ L r1 (c :: s1) /\ L r2 s2) \/ L r1 [] /\ L r2 (c :: s).
Proof.
  rewrite L_seq; split.
  - intros ([| d s1] & s2 & E & ? & ?); simpl in E; [subst; auto | invert E; left; eauto].
  - intros [(s1 & s2 & -> & ?) | ?]; [exists (c :: s1), s2 | exists [], (c :: s)]; auto.
Qed.

Lemma derivative_right : derivative_is_right derivative.
Proof.
  intros r c; induction r; intros s; simpl.
  - split; intros H; inversion H.
  - split; intros H; inversion H.
  - destruct (contains class c) eqn:E; split; intros H; invert H; auto; congruence.
  - rewrite !L_alt, IHr1, IHr2; tauto.
  - rewrite L_seq_cons, <- (nullable_right r1).
    assert (first : L (Seq (derivative r1 c) r2) s <-> exists s1 s2, s = s1 ++ s2 /\ L r1 (c :: s1) /\ L r2 s2).
    { rewrite L_seq; split; intros (s1 & s2 & ? & H & ?); apply IHr1 in H; eauto. }
    destruct (nullable r1); rewrite ?L_alt, first, ?IHr2; intuition discriminate.
  - split.
    + destruct (can_repeat min extra) eqn:E; intros H; invert H.
      apply (LMore _ _ _ (c :: s1) s2); auto. apply IHr; auto.
    + intros H; destruct (L_repeat_cons _ _ _ _ _ H) as (-> & s1 & s2 & -> & ? & ?).
      constructor; auto. apply IHr; auto.
  - rewrite !L_rec; auto.
Qed.

Lemma matches_right : matcher_is_right matches.
Proof.
  intros r s; revert r; induction s as [| c s IH]; intros r.
  - apply nullable_right.
  - rewrite <- (derivative_right r c s). apply IH.
Qed.

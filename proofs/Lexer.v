(** The lexer and the simplifying lexer (posix/lexer.rs). *)

Require Export Simplify.

Fixpoint lexer (r : regex) (s : string) : option value :=
  match s with
  | [] => mkeps r
  | c :: s => v <- lexer (derivative r c) s ;; inj r c v
  end.

Fixpoint simplifying_lexer (r : regex) (s : string) : option value :=
  match s with
  | [] => mkeps r
  | c :: s => let (next, f) := simp (derivative r c) in v <- simplifying_lexer next s ;; w <- f v ;; inj r c w
  end.

Lemma mkeps_undefined r : nullable r = false -> mkeps r = None.
Proof.
  induction r; simpl; intros N; auto; try discriminate.
  - apply orb_false_iff in N as [-> N]. rewrite IHr2; auto.
  - apply andb_false_iff in N as [N | N]; [rewrite IHr1 | rewrite IHr2]; auto. destruct (mkeps r1); auto.
  - destruct min; [discriminate |]. rewrite IHr; auto.
  - rewrite IHr; auto.
Qed.

Lemma lexer_decides s : forall r, match lexer r s with Some v => Posix s r v | None => ~ L r s end.
Proof.
  induction s as [| c s IH]; intros r; simpl.
  - destruct (nullable r) eqn:N.
    + destruct (mkeps_nullable r N) as (v & -> & ?); auto.
    + rewrite mkeps_undefined, <- (nullable_right r); congruence.
  - specialize (IH (derivative r c)). destruct (lexer (derivative r c) s).
    + destruct (inj_right _ _ _ _ IH) as (w & -> & ?); auto.
    + rewrite <- (derivative_right r c s); auto.
Qed.

Lemma posix_exists r s : L r s -> exists v, Posix s r v.
Proof. generalize (lexer_decides s r); destruct (lexer r s); [eauto | tauto]. Qed.

Lemma lexer_right : lexer_is_right lexer.
Proof.
  intros r s; generalize (lexer_decides s r); destruct (lexer r s) as [w |]; intros H; repeat split;
    try congruence; intros; try solve [exfalso; eauto].
  f_equal; eauto using posix_unique.
Qed.

Lemma simp_right : simp_is_right simp.
Proof.
  intros r s; destruct (simp_simplifies r) as [language values]; repeat split; auto.
  - intros H; destruct (posix_exists _ _ H) as [w W], (values _ _ W) as (v & ? & _); eauto.
  - intros v V; destruct (posix_exists r s) as [w W]; eauto. destruct (values _ _ W) as (u & U & ?).
    rewrite (posix_unique _ _ _ V _ U); eauto.
Qed.

Lemma simplifying_lexer_agrees : lexers_agree simplifying_lexer lexer.
Proof.
  intros r s; revert r; induction s as [| c s IH]; intros r; simpl; auto.
  destruct (simp_right (derivative r c) s) as [language values], (simp (derivative r c)) as [next f].
  simpl in *; rewrite IH. generalize (lexer_decides s next); destruct (lexer next s) as [v |]; intros H.
  - destruct (values v H) as (w & -> & W). apply lexer_right in W as ->; auto.
  - rewrite language in H. apply lexer_right in H as ->; auto.
Qed.

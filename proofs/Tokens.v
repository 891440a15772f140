(** The tokens in the POSIX value of a lexer's regex, and maximal munch. *)

Require Export Lexer.

Lemma choice_cons l r p rest : choice ((l, r) :: p :: rest) = Alt (Rec l r) (choice (p :: rest)).
Proof. reflexivity. Qed.

Lemma token_of_record s l r v : Posix s (Rec l r) v -> token v = (l, s) /\ L r s.
Proof. intros P; invert P; simpl; erewrite posix_flatten; eauto. Qed.

Lemma token_of_choice s rs : forall v, Posix s (choice rs) v -> exists l, token v = (l, s) /\ first_rule rs s l.
Proof.
  induction rs as [| [l r] [| p rest] IH]; intros v P.
  - invert P.
  - apply token_of_record in P as []. exists l; simpl; auto.
  - rewrite choice_cons in P. inversion P as [| | ? ? ? u inner | ? ? ? u inner | | | | |]; subst.
    + apply token_of_record in inner as []. exists l; split; [| left]; auto.
    + destruct (IH _ inner) as (k & ? & ?). exists k; split; [| right]; auto.
Qed.

Lemma first_rule_matches s l rs : first_rule rs s l -> L (choice rs) s.
Proof.
  induction rs as [| [k r] [| p rest] IH]; [intros [] | intros [[] | [_ []]]; simpl; auto |].
  rewrite choice_cons; intros [[] | []]; auto.
Qed.

Lemma first_rule_unique s k l rs : first_rule rs s k -> first_rule rs s l -> k = l.
Proof. induction rs as [| [m r] rest IH]; simpl; intuition congruence. Qed.

Lemma posix_splits : tokens_are_longest_that_let_the_rest_be_lexed.
Proof.
  intros rs s v P; remember (record_regex rs) as whole eqn:E in P.
  induction P; try discriminate; invert E; [constructor |].
  destruct (token_of_choice _ _ _ P1) as (l & T & ?). simpl; rewrite T. constructor; auto.
Qed.

Lemma munch_is_posix : maximal_munch_gives_the_posix_value.
Proof.
  intros rs s ts M; induction M as [| s1 s2 l ts ? first long _ (rest & P & <-)].
  - exists (Stars []); split; [constructor | auto].
  - destruct (posix_exists _ _ (first_rule_matches _ _ _ first)) as [v V].
    destruct (token_of_choice _ _ _ V) as (k & T & other). rewrite (first_rule_unique _ _ _ _ other first) in T.
    assert (exists vs, rest = Stars vs) as [vs ->] by (inversion P; eauto).
    exists (Stars (v :: vs)); split; [| simpl; rewrite T; auto].
    apply PMore; auto. intros s3 s4 ? ? ? _; apply (long s3 s4); auto.
Qed.

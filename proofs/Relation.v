(** Inhabitation, and that the POSIX relation is a function (posix/relation.rs). *)

Require Export Value.

Lemma posix_inhabits s r v : Posix s r v -> Inhabits v r.
Proof. induction 1; auto. Qed.

Lemma longest_unique (first rest : string -> Prop) s1 s2 t1 t2 :
  s1 ++ s2 = t1 ++ t2 -> longest first rest s1 s2 -> longest first rest t1 t2 ->
  first s1 -> rest s2 -> first t1 -> rest t2 -> s1 = t1 /\ s2 = t2.
Proof.
  intros E Hs Ht ? ? ? ?.
  destruct (app_eq_app _ _ _ _ E) as ([| c more] & [[-> ->] | [-> ->]]); rewrite ?app_nil_r; auto; exfalso.
  - apply (Ht (c :: more) s2); auto; discriminate.
  - apply (Hs (c :: more) t2); auto; discriminate.
Qed.

Ltac no_empty_parts :=
  repeat match goal with
  | H : _ ++ _ = [] |- _ => apply app_eq_nil in H; destruct H; subst
  | H : [] = _ ++ _ |- _ => symmetry in H
  end.

Ltac same_split :=
  match goal with
  | E : ?a ++ ?b = ?c ++ ?d, H1 : longest ?first ?rest ?a ?b, H2 : longest _ _ ?c ?d |- _ =>
    destruct (longest_unique first rest a b c d E H1 H2) as [? ?]; eauto; subst
  end.

Lemma posix_unique s r v : Posix s r v -> forall w, Posix s r w -> v = w.
Proof.
  induction 1; intros w W; inversion W; subst; no_empty_parts; try congruence;
    try solve [exfalso; eauto]; try solve [f_equal; auto].
  - same_split. f_equal; auto.
  - assert (Stars vs = Stars vs0) as [= ->] by auto. do 2 f_equal; auto.
  - same_split. assert (Stars vs = Stars vs0) as [= ->] by auto. do 2 f_equal; auto.
Qed.

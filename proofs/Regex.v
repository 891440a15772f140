(** Facts about languages, and the equality of regexes (posix/regex.rs and posix/class.rs). *)

Require Export Specification.

Ltac invert H := inversion H; subst; clear H.
#[export] Hint Constructors L Inhabits Posix : core.

Definition regex_eq_dec (r1 r2 : regex) : {r1 = r2} + {r1 <> r2}.
Proof.
  pose proof Nat.eq_dec.
  decide equality; [apply list_eq_dec |]; decide equality.
Defined.

Lemma L_seq r1 r2 s : L (Seq r1 r2) s <-> exists s1 s2, s = s1 ++ s2 /\ L r1 s1 /\ L r2 s2.
Proof. split; [intros H; invert H; eauto | intros (s1 & s2 & -> & ? & ?); auto]. Qed.

Lemma L_alt r1 r2 s : L (Alt r1 r2) s <-> L r1 s \/ L r2 s.
Proof. split; [intros H; invert H; auto | intros []; auto]. Qed.

Lemma L_rec l r s : L (Rec l r) s <-> L r s.
Proof. split; [intros H; invert H |]; auto. Qed.

Lemma L_zero s : ~ L Zero s.
Proof. intros H; invert H. Qed.

Lemma L_padded r n x : L r [] -> L (Repeat r n x) [].
Proof. intros H; induction n; auto. apply (LMore r (S n) x [] []); auto. Qed.

(** A repetition's empty iterations can be moved behind its first one that is not empty. *)
Lemma L_repeat_cons r n x c s :
  L (Repeat r n x) (c :: s) ->
  can_repeat n x = true /\ exists s1 s2, s = s1 ++ s2 /\ L r (c :: s1) /\ L (remaining r n x) s2.
Proof.
  intros H; remember (Repeat r n x) as whole eqn:E; remember (c :: s) as text eqn:T; revert n x E.
  induction H; intros m y E; try discriminate; invert E.
  split; auto. destruct s1 as [| d s1]; simpl in T.
  - destruct (IHL2 T _ _ eq_refl) as (can & a & b & -> & first & rest).
    exists a, b; repeat split; auto. apply (LMore _ _ _ [] b); auto.
  - invert T; eauto.
Qed.

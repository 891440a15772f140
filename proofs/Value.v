(** What a POSIX value says about its string (posix/value.rs). *)

Require Export Regex.

Lemma posix_flatten s r v : Posix s r v -> flatten v = s.
Proof.
  induction 1; simpl in *; auto; try congruence.
  rewrite IHPosix1, IHPosix2; auto.
Qed.

Lemma posix_L s r v : Posix s r v -> L r s.
Proof. induction 1; auto. apply L_padded; auto. Qed.

#[export] Hint Resolve posix_L : core.

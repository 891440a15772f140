(** Derivatives as sets of terms (Antimirov 1996), of which a regex has finitely many. A class is its index in
    a list of [sets], so terms are cheap to compare, and a symbol is the list of the sets that have it. *)

Require Export Derivative.

Inductive expr :=
| EZero | EOne | ESet (index : nat) | EAlt (e1 e2 : expr) | ESeq (e1 e2 : expr)
| ERepeat (body : expr) (min : nat) (extra : option nat).

(** A term is a product of factors. *)
Definition term := list expr.

Definition expr_eq_dec (e1 e2 : expr) : {e1 = e2} + {e1 <> e2}.
Proof. pose proof Nat.eq_dec. do 2 decide equality. Defined.

Definition term_eq_dec : forall k1 k2 : term, {k1 = k2} + {k1 <> k2} := list_eq_dec expr_eq_dec.

Fixpoint is_nullable (e : expr) : bool :=
  match e with
  | EZero | ESet _ => false
  | EOne => true
  | EAlt e1 e2 => is_nullable e1 || is_nullable e2
  | ESeq e1 e2 => is_nullable e1 && is_nullable e2
  | ERepeat body min _ => (min =? 0) || is_nullable body
  end.

(** What is left of [e] after a symbol of its own, each followed by [rest]. *)
Fixpoint derive_factor (symbol : list bool) (e : expr) (rest : term) : list term :=
  match e with
  | EZero | EOne => []
  | ESet index => if nth index symbol false then [rest] else []
  | EAlt e1 e2 => derive_factor symbol e1 rest ++ derive_factor symbol e2 rest
  | ESeq e1 e2 =>
    derive_factor symbol e1 (e2 :: rest) ++ if is_nullable e1 then derive_factor symbol e2 rest else []
  | ERepeat body min extra =>
    let again := ERepeat body (pred min) (match min with 0 => option_map pred extra | _ => extra end) in
    if can_repeat min extra then derive_factor symbol body (again :: rest) else []
  end.

Fixpoint derive_term (symbol : list bool) (k : term) : list term :=
  match k with
  | [] => []
  | e :: rest => derive_factor symbol e rest ++ if is_nullable e then derive_term symbol rest else []
  end.

Definition derive_terms symbol (ks : list term) := nodup term_eq_dec (flat_map (derive_term symbol) ks).
Definition accept_empty (ks : list term) := existsb (forallb is_nullable) ks.

Section Meaning.
  Variable sets : list (list (char * char)).

  Definition memberships (c : char) := map (fun set => contains set c) sets.

  Fixpoint regex_of (e : expr) : regex :=
    match e with
    | EZero => Zero | EOne => One
    | ESet index => Class (nth index sets [])
    | EAlt e1 e2 => Alt (regex_of e1) (regex_of e2)
    | ESeq e1 e2 => Seq (regex_of e1) (regex_of e2)
    | ERepeat body min extra => Repeat (regex_of body) min extra
    end.

  Definition product (k : term) := fold_right (fun e => Seq (regex_of e)) One k.
  Definition accept (ks : list term) (s : string) := Exists (fun k => L (product k) s) ks.

  Lemma is_nullable_same e : is_nullable e = nullable (regex_of e).
  Proof. induction e; simpl; congruence. Qed.

  Lemma accept_empty_right ks : accept_empty ks = true <-> accept ks [].
  Proof.
    assert (same : forall k, forallb is_nullable k = nullable (product k)).
    { induction k as [| e k IH]; simpl; auto. rewrite IH, is_nullable_same; auto. }
    unfold accept_empty, accept; rewrite existsb_exists, Exists_exists.
    split; intros (k & ? & H); exists k; rewrite ?same, ?(nullable_right (product k)) in *; auto.
  Qed.

  Lemma accept_none s : accept [] s <-> False.
  Proof. apply Exists_nil. Qed.

  Lemma accept_both ks1 ks2 s : accept (ks1 ++ ks2) s <-> accept ks1 s \/ accept ks2 s.
  Proof. apply Exists_app. Qed.

  Lemma accept_one k s : accept [k] s <-> L (product k) s.
  Proof. unfold accept; rewrite Exists_cons, Exists_nil; tauto. Qed.

  Lemma L_seq_zero r s : L (Seq Zero r) s <-> False.
  Proof. rewrite L_seq; split; [intros (? & ? & _ & H & _); invert H | tauto]. Qed.

  Lemma L_seq_one r s : L (Seq One r) s <-> L r s.
  Proof. rewrite L_seq; split; [intros (? & ? & -> & H & ?); invert H | exists [], s]; auto. Qed.

  Lemma L_seq_alt r1 r2 r s : L (Seq (Alt r1 r2) r) s <-> L (Seq r1 r) s \/ L (Seq r2 r) s.
  Proof.
    split; [intros H; invert H | intros [H | H]; invert H; auto].
    match goal with H : L (Alt _ _) _ |- _ => invert H; auto end.
  Qed.

  Lemma L_seq_seq r1 r2 r3 s : L (Seq (Seq r1 r2) r3) s <-> L (Seq r1 (Seq r2 r3)) s.
  Proof.
    split; intros H; invert H; match goal with H : L (Seq _ _) _ |- _ => invert H end.
    - rewrite <- app_assoc; auto.
    - rewrite app_assoc; auto.
  Qed.

  Lemma L_single e s : accept [[e]] s <-> L (regex_of e) s.
  Proof.
    rewrite accept_one; simpl; rewrite L_seq; split.
    - intros (s1 & s2 & -> & ? & H); invert H; rewrite app_nil_r; auto.
    - exists s, []; rewrite app_nil_r; auto.
  Qed.

  Lemma derive_factor_right c s e : forall rest,
    accept (derive_factor (memberships c) e rest) s <-> L (Seq (derivative (regex_of e) c) (product rest)) s.
  Proof.
    induction e; intros rest; simpl; rewrite ?accept_none, ?L_seq_zero; try tauto.
    - rewrite (map_nth (fun set => contains set c) sets [] index : nth index (memberships c) false = _).
      destruct (contains _ c); rewrite ?accept_none, ?accept_one, ?L_seq_zero, ?L_seq_one; tauto.
    - rewrite accept_both, L_seq_alt, IHe1, IHe2; tauto.
    - rewrite accept_both, IHe1, is_nullable_same; destruct (nullable _);
        rewrite ?L_seq_alt, L_seq_seq, ?IHe2, ?accept_none; simpl; tauto.
    - destruct (can_repeat min extra); rewrite ?accept_none, ?L_seq_zero, ?IHe, ?L_seq_seq; reflexivity.
  Qed.

  Lemma derive_term_right c s k : accept (derive_term (memberships c) k) s <-> L (product k) (c :: s).
  Proof.
    rewrite <- (derivative_right (product k)); induction k as [| e k IH]; simpl.
    - rewrite accept_none; split; [tauto | apply L_zero].
    - rewrite accept_both, derive_factor_right, is_nullable_same.
      destruct (nullable _); rewrite ?L_alt, ?IH, ?accept_none; tauto.
  Qed.

  Lemma derive_terms_right c s ks : accept (derive_terms (memberships c) ks) s <-> accept ks (c :: s).
  Proof.
    assert (distinct : forall ks, accept (nodup term_eq_dec ks) s <-> accept ks s).
    { intros; unfold accept; rewrite !Exists_exists; setoid_rewrite nodup_In; reflexivity. }
    unfold derive_terms; rewrite distinct; induction ks as [| k ks IH]; simpl.
    - rewrite !accept_none; tauto.
    - rewrite accept_both, derive_term_right, IH; symmetry; apply Exists_cons.
  Qed.
End Meaning.

(** [simp] and its rectification (posix/simplify.rs).

    The Rust keeps a rectification as data, and flattens nested alternatives before it simplifies them, so
    that it needs no stack. Here a rectification is a function, and each level flattens its two sides. The
    comparison checks that both give the same regexes. *)

Require Export Inject.

Definition rectification := value -> option value.
Definition simplified := (regex * rectification)%type.

Definition f_seq (f1 f2 : rectification) : rectification := fun v =>
  match v with Pair v1 v2 => w1 <- f1 v1 ;; w2 <- f2 v2 ;; Some (Pair w1 w2) | _ => None end.
Definition f_alt (f1 f2 : rectification) : rectification := fun v =>
  match v with Left v => f1 v | Right v => f2 v | _ => None end.
Definition f_record (f : rectification) : rectification := fun v =>
  match v with Labelled l v => option_map (Labelled l) (f v) | _ => None end.

Definition simp_seq (first second : simplified) : simplified :=
  let (r1, f1) := first in let (r2, f2) := second in
  if regex_eq_dec r1 Zero then (Zero, Some) else
  if regex_eq_dec r2 Zero then (Zero, Some) else
  if regex_eq_dec r1 One then (r2, fun v => f_seq f1 f2 (Pair Empty v)) else
  if regex_eq_dec r2 One then (r1, fun v => f_seq f1 f2 (Pair v Empty)) else
  (Seq r1 r2, f_seq f1 f2).

(** The alternatives from left to right, each with the function that puts it back in place. *)
Fixpoint alternatives (r : regex) (f : rectification) : list simplified :=
  match r with
  | Alt r1 r2 => alternatives r1 (fun v => f (Left v)) ++ alternatives r2 (fun v => f (Right v))
  | _ => [(r, f)]
  end.

Fixpoint distinct (seen : list regex) (all : list simplified) : list simplified :=
  match all with
  | [] => []
  | (r, f) :: rest => if in_dec regex_eq_dec r seen then distinct seen rest else (r, f) :: distinct (r :: seen) rest
  end.

Fixpoint join (all : list simplified) : simplified :=
  match all with
  | [] => (Zero, Some)
  | [only] => only
  | (r, f) :: rest => let others := join rest in (Alt r (fst others), f_alt f (snd others))
  end.

Definition simp_alt (first second : simplified) : simplified :=
  let (r1, f1) := first in let (r2, f2) := second in
  let whole := f_alt (fun v => option_map Left (f1 v)) (fun v => option_map Right (f2 v)) in
  join (distinct [Zero] (alternatives (Alt r1 r2) whole)).

Definition simp_record (l : label) (inner : simplified) : simplified :=
  let (r, f) := inner in if regex_eq_dec r Zero then (Zero, Some) else (Rec l r, f_record f).

Fixpoint simp (r : regex) : simplified :=
  match r with
  | Alt r1 r2 => simp_alt (simp r1) (simp r2)
  | Seq r1 r2 => simp_seq (simp r1) (simp r2)
  | Rec l r => simp_record l (simp r)
  | _ => (r, Some)
  end.

(** [w] is what the function of [p] makes of the POSIX value of its regex. *)
Definition Gives s (p : simplified) w := exists v, Posix s (fst p) v /\ snd p v = Some w.

Definition Simplifies (p : simplified) (r : regex) :=
  (forall s, L (fst p) s -> L r s) /\ forall s w, Posix s r w -> Gives s p w.

Fixpoint Any s (all : list simplified) := match all with [] => False | p :: rest => L (fst p) s \/ Any s rest end.

Fixpoint First s (all : list simplified) w :=
  match all with [] => False | p :: rest => Gives s p w \/ ~ L (fst p) s /\ First s rest w end.

Lemma any_app s a b : Any s (a ++ b) <-> Any s a \/ Any s b.
Proof. induction a; simpl; tauto. Qed.

Lemma first_app s a b w : First s a w \/ ~ Any s a /\ First s b w -> First s (a ++ b) w.
Proof. induction a; simpl; tauto. Qed.

Lemma any_alternatives s r : forall f, Any s (alternatives r f) -> L r s.
Proof. induction r; simpl; intros f; try tauto. rewrite any_app; intros []; eauto. Qed.

Lemma first_alternatives s r v w : Posix s r v -> forall f, f v = Some w -> First s (alternatives r f) w.
Proof.
  intros P; induction P; intros f E; try solve [left; eexists; split; [| exact E]; simpl; auto].
  - apply first_app; auto.
  - apply first_app; right; split; eauto using any_alternatives.
Qed.

Lemma any_distinct s all : forall seen, Any s (distinct seen all) -> Any s all.
Proof.
  induction all as [| [r f] rest IH]; simpl; auto; intros seen.
  destruct (in_dec regex_eq_dec r seen); simpl; [| intros []]; eauto.
Qed.

Lemma first_distinct s w all : forall seen,
  (forall r, In r seen -> ~ L r s) -> First s all w -> First s (distinct seen all) w.
Proof.
  induction all as [| [r f] rest IH]; simpl; auto; intros seen fail.
  destruct (in_dec regex_eq_dec r seen) as [known |]; intros [here | [? ?]]; simpl; auto.
  - destruct here as (v & ? & _). destruct (fail r known); eauto.
  - right; split; auto. apply IH; auto. intros other [<- | ?]; auto.
Qed.

Lemma join_cons r f p rest :
  join ((r, f) :: p :: rest) = (Alt r (fst (join (p :: rest))), f_alt f (snd (join (p :: rest)))).
Proof. reflexivity. Qed.

Lemma any_join s all : L (fst (join all)) s -> Any s all.
Proof.
  induction all as [| [r f] [| p rest] IH]; [apply L_zero | simpl; auto |].
  rewrite join_cons; intros H; apply L_alt in H as [H | H]; [left | right]; auto.
Qed.

Lemma first_join s w all : First s all w -> Gives s (join all) w.
Proof.
  induction all as [| [r f] [| p rest] IH]; [simpl; tauto | simpl; tauto |].
  rewrite join_cons; intros [(v & ? & ?) | [? later]].
  - exists (Left v); split; [constructor |]; auto.
  - destruct (IH later) as (v & ? & ?). exists (Right v); split; [constructor |]; auto.
Qed.

Lemma simp_alt_simplifies p1 p2 r1 r2 : Simplifies p1 r1 -> Simplifies p2 r2 -> Simplifies (simp_alt p1 p2) (Alt r1 r2).
Proof.
  destruct p1 as [q1 f1], p2 as [q2 f2]; intros [L1 P1] [L2 P2]; unfold simp_alt; split.
  - intros s H; apply any_join, any_distinct, any_alternatives, L_alt in H as []; auto.
  - intros s w P. apply first_join, first_distinct; [intros r [<- | []]; apply L_zero |].
    inversion P as [| | ? ? ? u inner | ? ? ? u inner | | | | |]; subst.
    + destruct (P1 _ _ inner) as (v & ? & E). apply first_alternatives with (Left v); simpl in *; rewrite ?E; auto.
    + destruct (P2 _ _ inner) as (v & ? & E). apply first_alternatives with (Right v); simpl in *; rewrite ?E; auto.
Qed.

Lemma simp_seq_simplifies p1 p2 r1 r2 : Simplifies p1 r1 -> Simplifies p2 r2 -> Simplifies (simp_seq p1 p2) (Seq r1 r2).
Proof.
  destruct p1 as [q1 f1], p2 as [q2 f2]; intros [L1 P1] [L2 P2]; simpl in L1, L2; unfold simp_seq; split.
  - intros s; repeat destruct (regex_eq_dec _ _); subst; simpl; intros H; try solve [invert H; auto].
    + apply (LSeq _ _ [] s); auto.
    + rewrite <- (app_nil_r s); auto.
  - intros s w P; inversion P as [| | | | s1 s2 ? ? w1 w2 first second long | | | |]; subst.
    destruct (P1 _ _ first) as (v1 & V1 & E1), (P2 _ _ second) as (v2 & V2 & E2); simpl in V1, V2, E1, E2.
    repeat destruct (regex_eq_dec _ _); subst.
    + invert V1.
    + invert V2.
    + invert V1. exists v2; simpl; rewrite E1, E2; auto.
    + invert V2. exists v1; simpl; rewrite E1, E2, app_nil_r; auto.
    + exists (Pair v1 v2); simpl; rewrite E1, E2; split; auto.
      constructor; auto. intros s3 s4 ? ? ? ?; apply (long s3 s4); auto.
Qed.

Lemma simp_record_simplifies l p r : Simplifies p r -> Simplifies (simp_record l p) (Rec l r).
Proof.
  destruct p as [q f]; intros [L1 P1]; simpl in L1; unfold simp_record; split.
  - intros s; destruct (regex_eq_dec _ _); intros H; invert H; auto.
  - intros s w P; inversion P as [| | | | | | | | ? ? ? u inner]; subst.
    destruct (P1 _ _ inner) as (v & V & E); simpl in V, E. destruct (regex_eq_dec _ _); subst; [invert V |].
    exists (Labelled l v); simpl; rewrite E; auto.
Qed.

Lemma simp_simplifies r : Simplifies (simp r) r.
Proof.
  induction r; simpl; auto using simp_alt_simplifies, simp_seq_simplifies, simp_record_simplifies;
    split; auto; intros s w P; exists w; auto.
Qed.

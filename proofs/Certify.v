(** The checker. It walks the tables and the rules' derivatives side by side, on every kind of symbol, and
    holds each state's winner against the first nullable rule. So it needs no hint from the compiler. *)

Require Import Lia.
Require Export Shortcuts.

(** What is left of a rule and of its exception, unless the rule is left out. *)
Definition residue := (label * option (list term * list term))%type.
Definition node := (nat * list residue)%type.

Definition node_eq_dec (a b : node) : {a = b} + {a <> b}.
Proof.
  pose proof Nat.eq_dec; pose proof (list_eq_dec term_eq_dec).
  decide equality; apply list_eq_dec; do 3 decide equality.
Defined.

(** A rule with nothing left is dropped. *)
Fixpoint derive_rules (symbol : list bool) (rs : list residue) : list residue :=
  match rs with
  | [] => []
  | (l, None) :: rest => (l, None) :: derive_rules symbol rest
  | (l, Some (own, except)) :: rest =>
    match derive_terms symbol own with
    | [] => derive_rules symbol rest
    | own => (l, Some (own, derive_terms symbol except)) :: derive_rules symbol rest
    end
  end.

Definition names (result : option label) (l : label) := match result with Some k => k =? l | None => false end.

Fixpoint wins_empty (rs : list residue) (result : option label) : bool :=
  match rs with
  | [] => if result then false else true
  | (l, None) :: rest => names result l || wins_empty rest result
  | (l, Some (own, except)) :: rest =>
    if accept_empty own && negb (accept_empty except) then names result l else wins_empty rest result
  end.

Fixpoint classes (r : regex) : list (list (char * char)) :=
  match r with
  | Class class => [class]
  | Alt r1 r2 | Seq r1 r2 => classes r1 ++ classes r2
  | Repeat r _ _ | Rec _ r => classes r
  | _ => []
  end.

Definition set_eq_dec := list_eq_dec pair_eq_dec.

Definition sets_of (starts : list patterns) :=
  let of_rule (rule : label * pattern) := match snd rule with Regular r except => classes r ++ classes except | _ => [] end in
  let add sets set := if in_dec set_eq_dec set sets then sets else set :: sets in
  fold_left (fun sets ps => fold_left add (flat_map of_rule ps) sets) starts [].

Fixpoint index_of set sets := match sets with [] => 0 | first :: rest => if set_eq_dec set first then 0 else S (index_of set rest) end.

Section Checker.
  Variable t : image.
  Variable sets : list (list (char * char)).
  Variable symbols : list kind.

  (** Nothing is proved of this. [is_faithful] checks its result, and so refuses a regex with records. *)
  Fixpoint expr_of (r : regex) : expr :=
    match r with
    | Zero | Rec _ _ => EZero | One => EOne
    | Class class => ESet (index_of class sets)
    | Alt r1 r2 => EAlt (expr_of r1) (expr_of r2)
    | Seq r1 r2 => ESeq (expr_of r1) (expr_of r2)
    | Repeat body min extra => ERepeat (expr_of body) min extra
    end.

  Definition is_faithful (rule : label * pattern) :=
    let same r := if regex_eq_dec (regex_of sets (expr_of r)) r then true else false in
    match snd rule with Regular r except => same r && same except | LeftOut => true end.

  Definition residue_of (rule : label * pattern) : residue :=
    (fst rule, match snd rule with Regular r except => Some ([[expr_of r]], [[expr_of except]]) | LeftOut => None end).

  (** Answering no again and again leads to a state that does not ask. *)
  Fixpoint settles (fuel q : nat) : bool :=
    negb (asks t q) || match fuel with 0 => false | S fuel => settles fuel (answer t q false) end.

  Definition is_good (a : node) :=
    if asks t (fst a) then settles (state_count t) (fst a) else wins_empty (snd a) (winner t (fst a)).

  Definition step (a : node) (symbol : kind) : node := (successor t (fst a) (fst symbol), derive_rules (snd symbol) (snd a)).

  Definition successors (a : node) : list node :=
    if asks t (fst a)
    then (answer t (fst a) false, snd a) :: (answer t (fst a) true, snd a) ::
      filter (fun next => negb (fst next =? 0)) (map (step a) symbols)
    else map (step a) symbols.

  Fixpoint first_nodes (start : nat) (starts : list patterns) : list node :=
    match starts with
    | [] => []
    | ps :: rest => let rs := map residue_of ps in map (fun q => (q, rs)) (start_states t start) ++ first_nodes (S start) rest
    end.

  Definition languages_agree (starts : list patterns) :=
    forallb (forallb is_faithful) starts && all_are_good node node_eq_dec fst is_good successors (first_nodes 0 starts).

  (** [wins], for what is left of the rules. *)
  Fixpoint still_wins (rs : list residue) (s : string) (result : option label) : Prop :=
    match rs with
    | [] => result = None
    | (l, None) :: rest => result = Some l \/ still_wins rest s result
    | (l, Some (own, except)) :: rest =>
      let matches := accept sets own s /\ ~ accept sets except s in
      matches /\ result = Some l \/ ~ matches /\ still_wins rest s result
    end.

  Lemma names_right result l : names result l = true -> result = Some l.
  Proof. destruct result; simpl; [intros ->%Nat.eqb_eq; auto | discriminate]. Qed.

  Lemma wins_empty_right rs result : wins_empty rs result = true -> still_wins rs [] result.
  Proof.
    induction rs as [| [l [[own except] |]] rest IH]; simpl.
    - destruct result; congruence.
    - rewrite <- !accept_empty_right.
      destruct (accept_empty own), (accept_empty except); simpl; pose proof (names_right result l); intuition congruence.
    - intros [?%names_right | ?]%orb_true_iff; auto.
  Qed.

  Lemma derive_rules_right c s result rs :
    still_wins (derive_rules (memberships sets c) rs) s result -> still_wins rs (c :: s) result.
  Proof.
    induction rs as [| [l [[own except] |]] rest IH]; simpl; try tauto.
    rewrite <- !derive_terms_right; destruct (derive_terms _ own); simpl; rewrite ?accept_none; tauto.
  Qed.

  Lemma residues_right s result ps :
    forallb is_faithful ps = true -> still_wins (map residue_of ps) s result -> wins ps s result.
  Proof.
    induction ps as [| [l p] rest IH]; simpl; auto; intros [faithful ?]%andb_true_iff.
    destruct p as [r except |]; simpl; [| intuition].
    unfold is_faithful in faithful; simpl in faithful.
    destruct (regex_eq_dec _ r) as [E1 |], (regex_eq_dec _ except) as [E2 |]; try discriminate.
    rewrite !L_single, E1, E2; tauto.
  Qed.

  Lemma first_nodes_right starts : forall first start ps q, nth_error starts start = Some ps ->
    In q (start_states t (first + start)) -> In (q, map residue_of ps) (first_nodes first starts).
  Proof.
    induction starts as [| own rest IH]; intros first [| start] ps q found is_start; try discriminate;
      cbn [first_nodes nth_error] in *; apply in_app_iff.
    - left; invert found; rewrite Nat.add_0_r in is_start; apply in_map_iff; eauto.
    - right; rewrite Nat.add_succ_r in is_start; eauto.
  Qed.

  Variable count : nat.
  Hypothesis has_all_symbols : forall c, c < count -> In (kind_of (columns t) sets c) symbols.

  Section Closed.
    Variable inside : node -> Prop.
    Hypothesis is_closed : closed node is_good successors inside.

    Lemma answer_is_inside q rs holds : inside (q, rs) -> asks t q = true -> inside (answer t q holds, rs).
    Proof.
      intros here asking; apply (is_closed _ here); unfold successors; cbn [fst snd]; rewrite asking.
      destruct holds; [right |]; left; auto.
    Qed.

    Lemma step_is_inside q rs c : inside (q, rs) -> c < count -> asks t q = false \/ successor t q (columns t c) <> 0 ->
      inside (successor t q (columns t c), derive_rules (memberships sets c) rs).
    Proof.
      intros here known%has_all_symbols%(in_map (step (q, rs))) steps.
      apply (is_closed _ here); unfold successors; cbn [fst snd]; destruct (asks t q); auto.
      do 2 right; apply filter_In; split; auto.
      destruct steps as [| live%Nat.eqb_neq]; [discriminate | cbn [fst]; rewrite live; auto].
    Qed.

    Lemma every_result_wins q s result : Gives t q s result ->
      forall rs, inside (q, rs) -> Forall (fun c => c < count) s -> still_wins rs s result.
    Proof.
      induction 1 as [q settled | q holds s result asking _ IH | q c s result steps _ IH]; intros rs here all.
      - destruct (is_closed _ here) as [good _]; unfold is_good in good; cbn [fst snd] in good.
        rewrite settled in good; apply wins_empty_right; auto.
      - auto using answer_is_inside.
      - invert all; apply derive_rules_right, IH; auto using step_is_inside.
    Qed.

    Lemma it_settles q rs : inside (q, rs) ->
      exists settled, inside (settled, rs) /\ asks t settled = false /\ forall s result, Gives t settled s result -> Gives t q s result.
    Proof.
      intros here; destruct (is_closed _ here) as [good _]; unfold is_good in good; cbn [fst] in good.
      destruct (asks t q) eqn:E; [clear E | eauto].
      revert q here good; induction (state_count t) as [| fuel IH]; intros q here good;
        cbn [settles] in good; destruct (asks t q) eqn:asking; try discriminate; eauto.
      destruct (IH _ (answer_is_inside q rs false here asking) good) as (settled & ? & ? & ?); eauto 6 using GAnswer.
    Qed.

    Lemma there_is_a_result s : Forall (fun c => c < count) s -> forall q rs, inside (q, rs) -> exists result, Gives t q s result.
    Proof.
      induction 1 as [| c s known _ IH]; intros q rs (settled & here & quiet & back)%it_settles.
      - eauto using GEnd.
      - destruct (IH _ _ (step_is_inside settled rs c here known (or_introl quiet))); eauto using GStep.
    Qed.
  End Closed.

  Lemma languages_agree_right starts start ps q s :
    languages_agree starts = true -> nth_error starts start = Some ps -> In q (start_states t start) ->
    Forall (fun c => c < count) s ->
    (exists result, Gives t q s result) /\ forall result, Gives t q s result -> wins ps s result.
  Proof.
    intros [faithful (inside & is_closed & first)%all_are_good_right]%andb_true_iff found is_start all.
    specialize (first _ (first_nodes_right starts 0 start ps q found is_start)).
    split; [eapply there_is_a_result; eauto |]; intros result gives.
    apply residues_right; [| eapply every_result_wins; eauto].
    rewrite forallb_forall in faithful; eauto using nth_error_In.
  Qed.
End Checker.

Inductive fault := Languages | Cells | Verdicts | FirstBytes | Loops.

(** The first check that the tables fail. *)
Definition first_fault (t : image) (starts : list patterns) : option fault :=
  let sets := sets_of starts in
  let symbols := kinds (columns t) sets (symbol_count t) in
  let columns := nodup pair_eq_dec (map fst symbols) in
  if negb (languages_agree t sets symbols starts) then Some Languages
  else if negb (cells_agree t columns) then Some Cells
  else if negb (verdicts_agree t columns) then Some Verdicts
  else if negb (first_bytes_agree t columns (length starts)) then Some FirstBytes
  else if negb (loops_agree t columns) then Some Loops
  else None.

Definition certify (t : image) (starts : list patterns) : bool := if first_fault t starts then false else true.

Lemma certify_right : certified_tables_name_the_first_rule certify.
Proof.
  intros t q ps s (starts & start & accepted & found & is_start).
  unfold certify, first_fault in accepted; cbv zeta in accepted.
  destruct (languages_agree _ _ _ _) eqn:agree; [| discriminate].
  apply (languages_agree_right _ _ _ _ (kinds_right _ _ _) _ _ _ _ _ agree found is_start).
Qed.

Lemma none_wins ps s : wins ps s None -> ~ Exists (fun rule => has (snd rule) s) ps.
Proof.
  induction ps as [| [l p] rest IH]; simpl; rewrite ?Exists_nil, ?Exists_cons; simpl; intuition discriminate.
Qed.

Lemma certified_longest : certified_tables_give_the_longest_match certify.
Proof.
  intros t q ps s1 s2 l certified all gives is_longest; split.
  - apply Forall_app in all as [all _]; apply (certify_right t q ps s1); auto.
  - intros s3 s4 more -> matches _; apply (is_longest s3 s4); auto; intros none.
    rewrite app_assoc in all; apply Forall_app in all as [all _].
    apply (none_wins ps (s1 ++ s3)); auto. apply (certify_right t q ps (s1 ++ s3)); auto.
Qed.

Lemma plain_wins : plain_rules_win_as_in_the_paper.
Proof.
  intros rs s result; pose proof (L_zero s) as empty; induction rs as [| [l r] rest IH]; cbn [map wins has fst snd].
  - destruct result; simpl; intuition discriminate.
  - rewrite IH; destruct result as [k |]; [simpl; intuition congruence |].
    destruct rest; cbn [choice]; rewrite ?L_alt, L_rec; intuition discriminate.
Qed.

(** What is proved, and the definitions that it rests on. A reader need trust only this page.
    Theorems.v shows that the model's functions meet each statement. *)

Require Export List Bool Arith.
Export ListNotations.

Definition char := nat.
Definition string := list char.
Definition label := nat.

(** A class is a list of inclusive ranges. *)
Definition contains (class : list (char * char)) (c : char) : bool :=
  existsb (fun range => (fst range <=? c) && (c <=? snd range)) class.

(** [Repeat r min extra] has at least [min] iterations, and at most [min + extra] if there is a bound. *)
Inductive regex :=
| Zero | One | Class (class : list (char * char))
| Alt (r1 r2 : regex) | Seq (r1 r2 : regex)
| Repeat (body : regex) (min : nat) (extra : option nat)
| Rec (l : label) (r : regex).

Inductive value :=
| Empty | Char (c : char) | Left (v : value) | Right (v : value)
| Pair (v1 v2 : value) | Stars (vs : list value) | Labelled (l : label) (v : value).

Definition can_repeat (min : nat) (extra : option nat) : bool :=
  match min, extra with 0, Some 0 => false | _, _ => true end.

(** What is left of a repetition after one iteration. *)
Definition remaining r min extra :=
  Repeat r (pred min) (match min with 0 => option_map pred extra | _ => extra end).

Fixpoint flatten (v : value) : string :=
  match v with
  | Empty => [] | Char c => [c]
  | Left v | Right v | Labelled _ v => flatten v
  | Pair v1 v2 => flatten v1 ++ flatten v2
  | Stars vs => concat (map flatten vs)
  end.

(** The language of a regex. *)
Inductive L : regex -> string -> Prop :=
| LOne : L One []
| LClass k c : contains k c = true -> L (Class k) [c]
| LLeft r1 r2 s : L r1 s -> L (Alt r1 r2) s
| LRight r1 r2 s : L r2 s -> L (Alt r1 r2) s
| LSeq r1 r2 s1 s2 : L r1 s1 -> L r2 s2 -> L (Seq r1 r2) (s1 ++ s2)
| LStop r x : L (Repeat r 0 x) []
| LMore r n x s1 s2 : can_repeat n x = true -> L r s1 -> L (remaining r n x) s2 -> L (Repeat r n x) (s1 ++ s2)
| LRec l r s : L r s -> L (Rec l r) s.

(** The parse trees of a regex. *)
Inductive Inhabits : value -> regex -> Prop :=
| IOne : Inhabits Empty One
| IClass k c : contains k c = true -> Inhabits (Char c) (Class k)
| ILeft v r1 r2 : Inhabits v r1 -> Inhabits (Left v) (Alt r1 r2)
| IRight v r1 r2 : Inhabits v r2 -> Inhabits (Right v) (Alt r1 r2)
| ISeq v1 v2 r1 r2 : Inhabits v1 r1 -> Inhabits v2 r2 -> Inhabits (Pair v1 v2) (Seq r1 r2)
| IStop r x : Inhabits (Stars []) (Repeat r 0 x)
| IMore v vs r n x : can_repeat n x = true -> Inhabits v r -> Inhabits (Stars vs) (remaining r n x) ->
    Inhabits (Stars (v :: vs)) (Repeat r n x)
| IRec l v r : Inhabits v r -> Inhabits (Labelled l v) (Rec l r).

(** [s1] cannot take more of [s2], while [first] holds of it and [rest] of what is left. *)
Definition longest (first rest : string -> Prop) (s1 s2 : string) : Prop :=
  forall s3 s4, s3 <> [] -> s2 = s3 ++ s4 -> first (s1 ++ s3) -> rest s4 -> False.

(** The POSIX relation. Only a required iteration may be empty, and only at the end. *)
Inductive Posix : string -> regex -> value -> Prop :=
| POne : Posix [] One Empty
| PClass k c : contains k c = true -> Posix [c] (Class k) (Char c)
| PLeft s r1 r2 v : Posix s r1 v -> Posix s (Alt r1 r2) (Left v)
| PRight s r1 r2 v : Posix s r2 v -> ~ L r1 s -> Posix s (Alt r1 r2) (Right v)
| PSeq s1 s2 r1 r2 v1 v2 : Posix s1 r1 v1 -> Posix s2 r2 v2 -> longest (L r1) (L r2) s1 s2 ->
    Posix (s1 ++ s2) (Seq r1 r2) (Pair v1 v2)
| PStop r x : Posix [] (Repeat r 0 x) (Stars [])
| PPad r n x v vs : Posix [] r v -> Posix [] (Repeat r n x) (Stars vs) -> Posix [] (Repeat r (S n) x) (Stars (v :: vs))
| PMore s1 s2 r n x v vs : can_repeat n x = true -> s1 <> [] ->
    Posix s1 r v -> Posix s2 (remaining r n x) (Stars vs) -> longest (L r) (L (remaining r n x)) s1 s2 ->
    Posix (s1 ++ s2) (Repeat r n x) (Stars (v :: vs))
| PRec s l r v : Posix s r v -> Posix s (Rec l r) (Labelled l v).

(** A lexer's rules, its regex, and the tokens in a value of that regex. *)
Definition rules := list (label * regex).

Fixpoint choice (rs : rules) : regex :=
  match rs with [] => Zero | [(l, r)] => Rec l r | (l, r) :: rest => Alt (Rec l r) (choice rest) end.

Definition record_regex (rs : rules) := Repeat (choice rs) 0 None.

Fixpoint token (v : value) : label * string :=
  match v with Left v | Right v => token v | Labelled l v => (l, flatten v) | _ => (0, []) end.

Definition tokens (v : value) := match v with Stars vs => map token vs | _ => [] end.

Fixpoint first_rule (rs : rules) (s : string) (l : label) : Prop :=
  match rs with [] => False | (k, r) :: rest => L r s /\ k = l \/ ~ L r s /\ first_rule rest s l end.

(** Each token takes the first rule that matches it, and is the longest that leaves a string with [rest]. *)
Inductive Split (rs : rules) (rest : string -> Prop) : string -> list (label * string) -> Prop :=
| SEnd : Split rs rest [] []
| SToken s1 s2 l ts : s1 <> [] -> first_rule rs s1 l -> longest (L (choice rs)) rest s1 s2 ->
    Split rs rest s2 ts -> Split rs rest (s1 ++ s2) ((l, s1) :: ts).

Definition MaximalMunch rs := Split rs (fun _ => True).

(** The statements. *)
Definition nullable_is_right nullable := forall r, nullable r = true <-> L r [].
Definition derivative_is_right derivative := forall r c s, L (derivative r c) s <-> L r (c :: s).
Definition matcher_is_right matches := forall r s, matches r s = true <-> L r s.

Definition posix_value_is_unique := forall s r v w, Posix s r v -> Posix s r w -> v = w.
Definition posix_value_is_a_parse := forall s r v, Posix s r v -> Inhabits v r /\ flatten v = s.

Definition mkeps_is_right mkeps := forall r, L r [] -> exists v, mkeps r = Some v /\ Posix [] r v.
Definition inj_is_right derivative inj :=
  forall r c s v, Posix s (derivative r c) v -> exists w, inj r c v = Some w /\ Posix (c :: s) r w.
Definition lexer_is_right lexer :=
  forall r s, (forall v, lexer r s = Some v <-> Posix s r v) /\ (lexer r s = None <-> ~ L r s).

Definition simp_is_right (simp : regex -> regex * (value -> option value)) :=
  forall r s, (L (fst (simp r)) s <-> L r s) /\
    forall v, Posix s (fst (simp r)) v -> exists w, snd (simp r) v = Some w /\ Posix s r w.
Definition lexers_agree (one other : regex -> string -> option value) := forall r s, one r s = other r s.

Definition tokens_are_longest_that_let_the_rest_be_lexed :=
  forall rs s v, Posix s (record_regex rs) v -> Split rs (L (record_regex rs)) s (tokens v).
Definition maximal_munch_gives_the_posix_value :=
  forall rs s ts, MaximalMunch rs s ts -> exists v, Posix s (record_regex rs) v /\ tokens v = ts.

(** The tables that a lexer runs. An image is a list of sections of bytes. Numbers are little-endian. *)
Record image := { size : nat -> nat; byte_at : nat -> nat -> nat }.

Fixpoint number t section offset width :=
  match width with 0 => 0 | S width => byte_at t section offset + 256 * number t section (S offset) width end.
Definition entry t section width index := number t section (width * index) width.

Definition FLAGS := 2. Definition TRIE := 11. Definition COLUMNS := 12. Definition CLASS_COLUMNS := 13.
Definition SMALL_CELLS := 14. Definition LARGE_CELLS := 15. Definition STATUSES := 16.
Definition ROOTS := 18. Definition AFTER_SIDES := 24.

(** A lexer of text reads code points, as UTF-8. Any other reads bytes. *)
Definition is_text t := negb (entry t FLAGS 1 2 =? 0).
Definition symbol_count t := if is_text t then 17 * 256 * 256 else 256.
Definition utf8 c :=
  let low c := 128 + c mod 64 in
  if c <? 128 then [c] else if c <? 32 * 64 then [192 + c / 64; low c]
  else if c <? 256 * 256 then [224 + c / 64 / 64; low (c / 64); low c]
  else [240 + c / 64 / 64 / 64; low (c / 64 / 64); low (c / 64); low c].

(** A symbol has the column of its first byte, and beyond ASCII that of its class, which a trie gives. *)
Definition columns t (c : char) :=
  let descend block byte := entry t TRIE 2 (block * 64 + byte mod 64) in
  if is_text t && (128 <=? c)
  then (entry t COLUMNS 4 (hd 0 (utf8 c)), entry t CLASS_COLUMNS 4 (fold_left descend (utf8 c) 0))
  else (entry t COLUMNS 4 c, entry t COLUMNS 4 c).

Definition cell t column q :=
  if size t LARGE_CELLS =? 0 then entry t SMALL_CELLS 1 (column + q) else entry t LARGE_CELLS 2 (column + q).
Definition wide t := if size t LARGE_CELLS =? 0 then 255 else 255 * 257.
Definition symbol_cell t q columns :=
  if cell t (fst columns) q =? wide t then cell t (snd columns) q else cell t (fst columns) q.

(** State 0 is dead. A cell that is no state leads there. *)
Definition state_count t := size t STATUSES / 4.
Definition target t q cell := if (0 <? q) && (cell <? state_count t) then cell else 0.
Definition successor t q columns := target t q (symbol_cell t q columns).

(** A state names the rule that wins, or none, or asks about an assertion and has a state for each answer. *)
Definition status t q := if q =? 0 then 1 else entry t STATUSES 4 q.
Definition winner t q := if status t q mod 4 =? 0 then Some (status t q / 32) else None.
Definition asks t q := 2 <=? status t q mod 4.
Definition answer t q (holds : bool) := target t q (cell t (entry t COLUMNS 4 (if holds then 258 else 257)) q).

(** What the tables give for a string. Any answer may be given, and a state that asks may have successors too. *)
Inductive Gives t : nat -> string -> option label -> Prop :=
| GEnd q : asks t q = false -> Gives t q [] (winner t q)
| GAnswer q holds s result : asks t q = true -> Gives t (answer t q holds) s result -> Gives t q s result
| GStep q c s result : asks t q = false \/ successor t q (columns t c) <> 0 ->
    Gives t (successor t q (columns t c)) s result -> Gives t q (c :: s) result.

(** A mode has a start for each kind of last token, and a start may have a state for each symbol before it. *)
Definition start_states t start :=
  entry t ROOTS 2 start :: if size t AFTER_SIDES =? 0 then [] else map (entry t AFTER_SIDES 2) (seq (7 * start) 7).

(** A rule has what [r] has and [except] has not. Of one that is left out, nothing is known. *)
Inductive pattern := Regular (r except : regex) | LeftOut.
Definition patterns := list (label * pattern).
Definition has p s := match p with Regular r except => L r s /\ ~ L except s | LeftOut => False end.

Fixpoint wins (ps : patterns) s (result : option label) : Prop :=
  match ps with
  | [] => result = None
  | (l, p) :: rest => (has p s \/ p = LeftOut) /\ result = Some l \/ ~ has p s /\ wins rest s result
  end.

(** [q] is a state of a start that has the rules [ps], in tables that the checker accepts. *)
Definition Certified (certify : image -> list patterns -> bool) t q ps :=
  exists starts start, certify t starts = true /\ nth_error starts start = Some ps /\ In q (start_states t start).
Definition valid t := Forall (fun c => c < symbol_count t).

Definition certified_tables_name_the_first_rule certify :=
  forall t q ps s, Certified certify t q ps -> valid t s ->
    (exists result, Gives t q s result) /\ forall result, Gives t q s result -> wins ps s result.
Definition certified_tables_give_the_longest_match certify :=
  forall t q ps s1 s2 l, Certified certify t q ps -> valid t (s1 ++ s2) ->
    Gives t q s1 (Some l) -> longest (fun s => ~ Gives t q s None) (fun _ => True) s1 s2 ->
    wins ps s1 (Some l) /\ longest (fun s => Exists (fun rule => has (snd rule) s) ps) (fun _ => True) s1 s2.
Definition plain_rules_win_as_in_the_paper :=
  forall rs s result, wins (map (fun rule => (fst rule, Regular (snd rule) Zero)) rs) s result <->
    match result with Some l => first_rule rs s l | None => ~ L (choice rs) s end.

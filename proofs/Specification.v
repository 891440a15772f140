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

(** What the walk trusts beside the transitions, held against them. Each definition is its own statement:
    that these conditions make the walk right is trusted with the walk. *)

Require Export Symbols Search.

Definition RULES := 3. Definition VERDICTS := 17. Definition RUNS := 20. Definition LOOPS := 21.
Definition LOOP_COUNTS := 22. Definition ROWS := 23.

(** The verdicts of tables/verdict.rs. *)
Definition ACTS := 64 * 256. Definition SKIP := 255 * 257.
Definition UNFINISHED := SKIP - 1. Definition BACK_UP := SKIP - 2. Definition CAREFUL := SKIP - 3.
Definition BLANK := SKIP - 4. Definition UNEXPECTED := SKIP - 5. Definition UNREAD := SKIP - 6.
Definition LONGER := SKIP - 7.

Definition all_below (count : nat) (holds : nat -> bool) := forallb holds (seq 0 count).
Definition bit (index bits : nat) := bits / 2 ^ index mod 2 =? 1.

Section Shortcuts.
  Variable t : image.
  (** The columns of every symbol. *)
  Variable symbols : list (nat * nat).

  Definition stop := wide t - 1.
  Definition verdict_of q := entry t VERDICTS 2 q.
  Definition byte_cell q byte := cell t (entry t COLUMNS 4 byte) q.
  Definition is_whole byte := negb (is_text t) || (byte <? 128).
  Definition is_stuck q := negb (asks t q) && forallb (fun symbol => symbol_cell t q symbol =? stop) symbols.

  (** Whether some answers lead from [q] to [goal], which does not ask. *)
  Fixpoint settles_in (fuel q goal : nat) : bool :=
    match fuel with
    | 0 => false
    | S fuel => if asks t q then existsb (fun holds => settles_in fuel (answer t q holds) goal) [false; true] else q =? goal
    end.

  (** A cell is a live state, or [stop], or answers the assertions of [q] and so leads to a state that stops. *)
  Definition cell_is_sound q (cell_of : nat -> nat) :=
    let count := state_count t in
    let own := cell_of q in
    (0 <? own) && (own <? count) || (own =? stop) ||
    asks t q && (count <=? own) && settles_in count q (own - count) && (cell_of (own - count) =? stop).

  Definition cells_agree := (verdict_of 0 =? CAREFUL) && is_stuck 0 && all_below (state_count t) (fun q =>
    forallb (fun symbol => cell_is_sound q (fun q => symbol_cell t q symbol)) symbols &&
    all_below 256 (fun byte => if is_whole byte then negb (byte_cell q byte =? wide t) else stop <=? byte_cell q byte) &&
    (* Column 256 is that of the end of the input. *)
    cell_is_sound q (fun q => byte_cell q 256) && (state_count t <=? byte_cell q 256) &&
    (asks t q || implb (bit 2 (status t q)) (is_stuck q))).

  (** A rule's flags say whether it skips, pops, pushes, switches, has a closer, or rejects. *)
  Definition verdict_for rule :=
    let flags := entry t RULES 1 (8 * rule) in
    let acts := bit 1 flags || bit 2 flags || bit 4 flags || bit 7 flags || bit 0 flags && bit 3 flags in
    if acts then ACTS + rule else if bit 0 flags then SKIP else rule.

  Definition next_states q :=
    map (successor t q) symbols ++ if asks t q then [answer t q false; answer t q true] else [].

  (** A verdict says what the status does. No state after a match says that there was none. *)
  Definition verdicts_agree :=
    let states := seq 1 (state_count t - 1) in
    let agrees q :=
      match winner t q with
      | Some rule => if rule <? entry t 1 2 0 then verdict_of q =? verdict_for rule else verdict_of q =? rule
      | None => existsb (Nat.eqb (verdict_of q)) (if asks t q then [CAREFUL] else [BACK_UP; UNFINISHED])
      end in
    forallb agrees states &&
    all_are_good nat Nat.eq_dec (fun q => q) (fun q => negb (verdict_of q =? UNFINISHED)) next_states
      (filter (fun q => if winner t q then true else false) states).

  (** A skipped match in [q] may be cut: it ends there, or goes where a new token would, and stays skipped. *)
  Definition may_be_cut q starts :=
    let restarts symbol start := successor t start symbol =? successor t q symbol in
    let gives_no_token q := (q =? 0) || (verdict_of q =? SKIP) || (verdict_of q =? BACK_UP) in
    (verdict_of q =? SKIP) && forallb (fun symbol => (successor t q symbol =? 0) || forallb (restarts symbol) starts) symbols &&
    all_are_good nat Nat.eq_dec (fun q => q) gives_no_token next_states [q].

  (** The row of [mode] says of [byte] what each of the mode's [starts] does. *)
  Definition first_byte_agrees mode starts byte :=
    let verdict := entry t ROWS 2 (2 * 256 * mode + byte) in
    let state := entry t ROWS 2 (2 * 256 * mode + 256 + byte) in
    let agrees start :=
      let own := byte_cell start byte in
      let q := target t start own in
      if verdict =? UNEXPECTED then (q =? 0) && negb (asks t start && (own =? stop))
      else (0 <? q) &&
        if verdict =? LONGER then state =? q
        else if verdict =? BLANK then may_be_cut q starts && if state =? 0 then is_stuck q else state =? q
        else (verdict <? LONGER) && (verdict =? verdict_of q) && is_stuck q in
    (verdict =? UNREAD) || is_whole byte && forallb agrees starts.

  (** Where a start has a state for each symbol before it, the walk takes only those. *)
  Definition first_bytes_agree (start_count : nat) :=
    let mode_count := entry t FLAGS 1 0 in
    let walked start := match start_states t start with [root] => [root] | states => tl states end in
    (0 <? start_count) && (start_count mod mode_count =? 0) && all_below mode_count (fun mode =>
      let own := filter (fun start => start mod mode_count =? mode) (seq 0 start_count) in
      all_below 256 (first_byte_agrees mode (nodup Nat.eq_dec (flat_map walked own)))).

  (** [q] stays on all that is [inside]. Of the bytes of longer characters, that has all or none, so that a
      loop's exit lies between two characters. *)
  Definition stays_on q (inside : nat -> bool) :=
    let is_longer symbol := existsb (fun byte => entry t COLUMNS 4 byte =? fst symbol) (seq 128 128) in
    all_below 256 (fun byte =>
      if is_whole byte then implb (inside byte) (byte_cell q byte =? q) else eqb (inside byte) (inside 128)) &&
    (is_whole 128 || negb (inside 128) || forallb (fun symbol => (successor t q symbol =? q) || negb (is_longer symbol)) symbols).

  (** A run has four ranges, each a vector of shifts and a vector of floors. They are compared as signed. *)
  Definition run_byte run vector lane := entry t RUNS 1 (128 * run + 16 * vector + lane).
  Definition in_run run byte := existsb (fun range =>
    (run_byte run (2 * range + 1) 0 + 128) mod 256 <? (byte + run_byte run (2 * range) 0 + 128) mod 256) (seq 0 4).

  Definition loops_agree :=
    let run_count := size t RUNS / 128 in
    all_below run_count (fun run => all_below 8 (fun vector => all_below 16 (fun lane =>
      run_byte run vector lane =? run_byte run vector 0))) &&
    (* The walk leaves the run of words after one vector, which may end anywhere. *)
    (is_whole 128 || negb (in_run 0 128)) &&
    all_below (entry t LOOP_COUNTS 2 1) (fun index =>
      let q := entry t LOOP_COUNTS 2 0 + index in
      stays_on q (fun byte => bit (index mod 8) (entry t LOOPS 1 (index / 8 * 256 + byte))) &&
      if S index <? run_count then stays_on q (in_run (S index))
      else (entry t LOOP_COUNTS 2 2 <=? index) || stays_on q (in_run 0)).
End Shortcuts.

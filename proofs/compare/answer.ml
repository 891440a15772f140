(* Reads a regex and a string from each line, and prints what the proved functions make of them.
   After the word `value`, only the simplifying lexer runs, which is quick enough for long strings. *)

open Proved
open Notation

let rec print_regex : regex -> unit = function
  | Zero -> print_string "0 "
  | One -> print_string "1 "
  | Class ranges ->
    Printf.printf "C %d " (List.length ranges);
    List.iter (fun (first, last) -> Printf.printf "%d %d " first last) ranges
  | Alt (r1, r2) -> print_string "A "; print_regex r1; print_regex r2
  | Seq (r1, r2) -> print_string "S "; print_regex r1; print_regex r2
  | Repeat (body, min, extra) ->
    Printf.printf "R %d %s " min (Option.fold ~none:"-" ~some:string_of_int extra); print_regex body
  | Rec (label, r) -> Printf.printf "L %d " label; print_regex r

let rec print_value : value -> unit = function
  | Empty -> print_string "e "
  | Char c -> Printf.printf "c %d " c
  | Left v -> print_string "l "; print_value v
  | Right v -> print_string "r "; print_value v
  | Pair (v1, v2) -> print_string "p "; print_value v1; print_value v2
  | Stars vs -> Printf.printf "s %d " (List.length vs); List.iter print_value vs
  | Labelled (label, v) -> Printf.printf "n %d " label; print_value v

let print_all (r : regex) (s : int list) : unit =
  Printf.printf "%b | " (matches r s);
  List.iter (fun lex -> Option.iter print_value (lex r s); print_string "| ") [lexer; simplifying_lexer];
  let step r c = let next = fst (simp (derivative r c)) in print_regex next; print_string "| "; next in
  ignore (List.fold_left step r s)

let answer (line : String.t) : unit =
  let next = words line in
  let wanted = next () in
  let r = regex next in
  let s = numbers next in
  if wanted = "value" then Option.iter print_value (simplifying_lexer r s) else print_all r s;
  print_newline ()

let () = try while true do answer (input_line stdin) done with End_of_file -> ()

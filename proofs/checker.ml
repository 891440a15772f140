(* Reads a certificate, and asks the proved checker. compile/certificate.rs describes the file. *)

open Proved

let image, rules, starts, left_out = (ref [||], Hashtbl.create 64, ref [], ref 0)

(* Each is its length, and its bytes padded to a multiple of four. *)
let rec sections (bytes : String.t) (at : int) : String.t list =
  if at >= String.length bytes then [] else
    let length = Int32.to_int (String.get_int32_le bytes at) in
    let own = String.sub bytes (at + 4) length in
    own :: sections bytes (at + 4 + (length + 3) / 4 * 4)

let read (line : String.t) : unit =
  let next = Notation.words line and add_rule pattern = Hashtbl.add rules (Hashtbl.length rules) pattern in
  let byte digits index = Char.chr (int_of_string ("0x" ^ String.sub digits (2 * index) 2)) in
  match next () with
  | "image" ->
    let digits = next () in
    image := Array.of_list (sections (String.init (String.length digits / 2) (byte digits)) 0)
  | "rule" -> let r = Notation.regex next in add_rule (Regular (r, Notation.regex next))
  | "left-out" -> print_endline line; incr left_out; add_rule LeftOut
  | "note" -> print_endline line
  | "start" -> starts := List.map (fun rule -> (rule, Hashtbl.find rules rule)) (Notation.numbers next) :: !starts
  | word -> failwith word

let complaint : fault -> String.t = function
  | Languages -> "on some string, the tables do not name the first rule that matches"
  | Cells -> "a cell is no state, or a state that is marked as stuck is not"
  | Verdicts -> "a verdict disagrees with its state"
  | FirstBytes -> "an entry for a first byte disagrees with the transitions"
  | Loops -> "a loop disagrees with the transitions"

let () =
  (try while true do read (input_line stdin) done with
   | End_of_file -> ()
   | _ -> print_endline "error: this is no certificate"; exit 2);
  let size section = String.length !image.(section) and byte_at section at = Char.code !image.(section).[at] in
  let tables, starts = ({ size; byte_at }, List.rev !starts) in
  match certify tables starts with
  | true ->
    Printf.printf "certified (starts: %d, rules: %d, left out: %d)\n"
      (List.length starts) (Hashtbl.length rules - !left_out) !left_out
  | false -> print_endline ("refused: " ^ complaint (Option.get (first_fault tables starts))); exit 1
  | exception Invalid_argument _ -> print_endline "refused: the tables point outside a section"; exit 1

(* Reads a regex, as words in prefix order. A class has its number of ranges, and each one's first and last
   symbol. A repetition has its least count, and then how many more it allows, or `-`. *)

open Proved

(* Gives the words of [line], one for each call. *)
let words (line : String.t) : unit -> String.t =
  let input = Scanf.Scanning.from_string line in
  fun () -> Scanf.bscanf input " %s" Fun.id

let rec numbers (next : unit -> String.t) : int list =
  match next () with "" -> [] | word -> int_of_string word :: numbers next

let rec regex (next : unit -> String.t) : regex =
  let number () = int_of_string (next ()) in
  match next () with
  | "0" -> Zero
  | "1" -> One
  | "C" -> let count = number () in Class (List.init count (fun _ -> let first = number () in (first, number ())))
  | "A" -> let r1 = regex next in Alt (r1, regex next)
  | "S" -> let r1 = regex next in Seq (r1, regex next)
  | "R" -> let min = number () in let extra = int_of_string_opt (next ()) in Repeat (regex next, min, extra)
  | "L" -> let label = number () in Rec (label, regex next)
  | word -> failwith ("unknown constructor " ^ word)

(** The proved functions as OCaml. Numbers become machine integers, and these operations the machine's. *)

Require Import Lexer Certify Extraction ExtrOcamlBasic ExtrOcamlNatInt.

Extract Inlined Constant Nat.leb => "(fun (a : int) b -> a <= b)".
Extract Inlined Constant Nat.ltb => "(fun (a : int) b -> a < b)".
Extract Inlined Constant Nat.eqb => "Stdlib.Int.equal".
Extract Inlined Constant Nat.eq_dec => "Stdlib.Int.equal".
Extract Inlined Constant Nat.min => "Stdlib.Int.min".
Extract Inlined Constant Nat.div => "(fun a b -> if b = 0 then 0 else a / b)".
Extract Inlined Constant Nat.modulo => "(fun a b -> if b = 0 then a else a mod b)".

Extraction "proved.ml" matches lexer simplifying_lexer simp derivative certify first_fault.

(** The proved functions as OCaml, for the comparison. Numbers become machine integers. *)

Require Import Lexer Extraction ExtrOcamlBasic ExtrOcamlNatInt.

Extraction "proved.ml" matches lexer simplifying_lexer simp derivative.

(** Each statement of Specification.v, for the model's functions. [check] asks what each one assumes. *)

Require Export Tokens Certify.

Theorem nullable_theorem : nullable_is_right nullable. Proof. exact nullable_right. Qed.
Theorem derivative_theorem : derivative_is_right derivative. Proof. exact derivative_right. Qed.
Theorem matcher_theorem : matcher_is_right matches. Proof. exact matches_right. Qed.
Theorem uniqueness_theorem : posix_value_is_unique. Proof. red; eauto using posix_unique. Qed.
Theorem parse_theorem : posix_value_is_a_parse. Proof. split; eauto using posix_inhabits, posix_flatten. Qed.
Theorem mkeps_theorem : mkeps_is_right mkeps. Proof. exact mkeps_right. Qed.
Theorem inj_theorem : inj_is_right derivative inj. Proof. exact inj_right. Qed.
Theorem lexer_theorem : lexer_is_right lexer. Proof. exact lexer_right. Qed.
Theorem simp_theorem : simp_is_right simp. Proof. exact simp_right. Qed.
Theorem simplifying_theorem : lexers_agree simplifying_lexer lexer. Proof. exact simplifying_lexer_agrees. Qed.
Theorem tokens_theorem : tokens_are_longest_that_let_the_rest_be_lexed. Proof. exact posix_splits. Qed.
Theorem munch_theorem : maximal_munch_gives_the_posix_value. Proof. exact munch_is_posix. Qed.
Theorem tables_theorem : certified_tables_name_the_first_rule certify. Proof. exact certify_right. Qed.
Theorem longest_match_theorem : certified_tables_give_the_longest_match certify. Proof. exact certified_longest. Qed.
Theorem plain_rules_theorem : plain_rules_win_as_in_the_paper. Proof. exact plain_wins. Qed.

#[test]
fn subpatterns_are_spliced_as_trees_under_the_flags_where_they_are_used() {
    lexer! {
        #[lexgen(subpattern pair = "(?&letter){2}", subpattern letter = "a|b", skip " ")]
        enum Token {
            #[regex("x(?&pair)y")]
            Exact,
            #[regex("(?i)z(?&pair)")]
            Folded,
            #[regex(r"\(?&letter\)")]
            Escaped,
        }
    }
    assert_eq!(
        dump!(Token, "xaby ZAb &letter) xA"),
        "Exact:xaby Folded:ZAb Escaped:&letter) !x !A"
    );
}

#[test]
fn case_is_ignored_in_unicode_or_in_ascii_alone() {
    lexer! {
        #[lexgen(skip " ")]
        enum Token {
            #[token("élan", ignore(case))]
            Unicode,
            #[token("ké", ignore(ascii_case))]
            Ascii,
            #[regex("[x-z]+", ignore(case), allow_greedy = true)]
            Class,
        }
    }
    assert_eq!(
        dump!(Token, "ÉLAN Ké KÉ \u{212A}é xYz"),
        "Unicode:ÉLAN Ascii:Ké !K !É !\u{212A} !é Class:xYz"
    );
}

#[test]
fn flags_classes_and_counts_mean_what_they_do_in_the_regex_crate() {
    lexer! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex(r"(?x) \d {2,3} # two or three digits")]
            Digits,
            #[regex(r"[\p{Greek}&&\p{Lu}]")]
            Capital,
            #[regex(r"(?-u:\w)[[:punct:]]")]
            Marked,
            #[regex("(?U)<.*>")]
            Swapped,
        }
    }
    assert_eq!(
        dump!(Token, "١٢34 Ωω a! <a><b>"),
        "Digits:١٢3 !4 Capital:Ω !ω Marked:a! Swapped:<a> Swapped:<b>"
    );
}

#[test]
fn an_exception_is_a_difference_of_languages() {
    lexer! {
        #[lexgen(skip " ")]
        enum Token {
            #[regex("[a-z]+", ignore(case), except = "if|end.*")]
            Name,
            #[regex("[0-9]*", except = "|0.+")]
            Number,
        }
    }
    assert_eq!(
        dump!(Token, "iffy IF Ending 10 01"),
        "Name:iffy Name:I Name:F Name:En Name:ding Number:10 Number:0 Number:1"
    );
}

#[test]
fn an_exception_ends_an_error_early_and_is_remembered_with_its_rule() {
    lexer! { enum Error { #[regex("[a-z]+!", except = "ab.*")] Shout } }
    assert_eq!(dump!(Error, "abc!"), "!a Shout:bc!");
    lexer! { enum Memo { #[regex("[ab]+[cd]", except = "a[ab]*c")] Long, #[token("a")] A } }
    let long = "b".repeat(200) + "c";
    assert_eq!(dump!(Memo, &format!("a{long}")), format!("A:a Long:{long}"));
}

//! Kinds of faults that users of other generators have reported, each with the right tokens.
//! The cases are model-written, and were checked by brute force.

use lexgen::Lex;

/// A test that the rules give these tokens, up to the first error.
macro_rules! case {
    ($name:ident { $($rules:tt)* } $input:expr => $expected:expr) => {
        #[test]
        fn $name() {
            lexer! { enum Token { $($rules)* } }
            let input = &*$input;
            let mut found = Vec::new();
            for (item, span) in Token::lexer(input).spanned() {
                found.push(item.as_ref().map_or(("ERROR", ""), |token| (token.token_name(), &input[span])));
                if item.is_err() {
                    break;
                }
            }
            assert_eq!(found, $expected);
        }
    };
}

case!(fallback_to_last_accepted_match_1 {
    #[token("^^^")] Three, #[token("^")] One
} "^^^^^" => [("Three", "^^^"), ("One", "^"), ("One", "^")]);

case!(fallback_to_last_accepted_match_2 {
    #[token("order by")] OrderBy,
    #[token("order")] Order,
    #[regex("[a-z]+")] Id,
    #[regex(" +", lexgen::skip)] Ws
} "order bx order by" => [("Order", "order"), ("Id", "bx"), ("OrderBy", "order by")]);

case!(fallback_to_last_accepted_match_3 {
    #[regex(r"[0-9]+\.[0-9]*d")] Real, #[regex("[0-9]+")] Int, #[token(".")] Dot
} "1.2.3.4d" => [("Int", "1"), ("Dot", "."), ("Int", "2"), ("Dot", "."), ("Real", "3.4d")]);

case!(fallback_to_last_accepted_match_4 {
    #[regex("-+>")] Arrow, #[token("-")] Dash, #[regex(" +", lexgen::skip)] Ws
} "--- -->" => [("Dash", "-"), ("Dash", "-"), ("Dash", "-"), ("Arrow", "-->")]);

case!(fallback_to_last_accepted_match_5 {
    #[token("pq")] Pq, #[token("r")] R, #[regex("p[qr]+s")] Long, #[regex(" +", lexgen::skip)] Ws
} "pqrr pqrs" => [("Pq", "pq"), ("R", "r"), ("R", "r"), ("Long", "pqrs")]);

case!(fallback_to_last_accepted_match_6 {
    #[regex("=|=*>")] Op
} "===" => [("Op", "="), ("Op", "="), ("Op", "=")]);

case!(fallback_to_last_accepted_match_7 {
    #[token("lumlum")] Twice, #[token("lum")] Once, #[token("lug")] Other
} "lumluglumlum" => [("Once", "lum"), ("Other", "lug"), ("Twice", "lumlum")]);

case!(wrong_token_kind_after_fallback_1 {
    #[token("group by")] GroupBy, #[token("group")] Group, #[regex("[a-z]+")] Id, #[regex(" +")] Sp
} "group x" => [("Group", "group"), ("Sp", " "), ("Id", "x")]);

case!(wrong_token_kind_after_fallback_2 {
    #[token("@if{x}")] AtIfBlock,
    #[token("@if")] AtIf,
    #[token("@")] At,
    #[regex("@[a-z]+")] Cmd,
    #[regex("[{}]")] Brace,
    #[regex("[a-z]+")] Id
} "@if{y}@if{x}@iffy" => [("AtIf", "@if"), ("Brace", "{"), ("Id", "y"), ("Brace", "}"), ("AtIfBlock", "@if{x}"), ("Cmd", "@iffy")]);

case!(span_includes_abandoned_text_1 {
    #[token("k")] K, #[regex("km[12]")] Long, #[token("m")] M
} "kmkm2" => [("K", "k"), ("M", "m"), ("Long", "km2")]);

case!(span_includes_abandoned_text_2 {
    #[regex("[0-9](_?[0-9])*(p[0-9](_?[0-9])*)?")] Num,
    #[regex("[a-z]+")] Id,
    #[regex(" +", lexgen::skip)] Ws
} "1_0p 1p2" => [("Num", "1_0"), ("Id", "p"), ("Num", "1p2")]);

case!(span_includes_abandoned_text_3 {
    #[regex(r"\+?(0h)?[0-9]+")] Num,
    #[token("+")] Plus,
    #[regex("[a-z]")] Id,
    #[regex(" +", lexgen::skip)] Ws
} "+0h +0h1" => [("Num", "+0"), ("Id", "h"), ("Num", "+0h1")]);

case!(span_includes_abandoned_text_4 {
    #[regex(r"\{--[^}]*-\}")] Doc, #[regex(r"\{-[^}]*-\}")] Note, #[token("{")] Open
} "{-- z" => [("Open", "{"), ("ERROR", "")]);

case!(repetition_overlaps_what_follows_1 {
    #[regex("`.*`")] Quoted
} "`a` b`" => [("Quoted", "`a` b`")]);

case!(repetition_overlaps_what_follows_2 {
    #[regex("<.+>")] Angle, #[token(";")] Semi
} "<k>;" => [("Angle", "<k>"), ("Semi", ";")]);

case!(repetition_overlaps_what_follows_3 {
    #[regex("[0-7][0-7]*[0-7]")] Code, #[regex(" +", lexgen::skip)] Ws
} "17 755" => [("Code", "17"), ("Code", "755")]);

case!(repetition_overlaps_what_follows_4 {
    #[regex("0q[0-3_]*[0-3][0-3_]*")] Quad, #[regex("[0-9]+")] Dec, #[regex(" +", lexgen::skip)] Ws
} "0q_3_ 0q12 9" => [("Quad", "0q_3_"), ("Quad", "0q12"), ("Dec", "9")]);

case!(repetition_overlaps_what_follows_5 {
    #[regex("([a-z]+/)+[a-z]+")] Path, #[regex("[a-z]+")] Id, #[token("/")] Slash
} "usr/lib/x/" => [("Path", "usr/lib/x"), ("Slash", "/")]);

case!(repetition_overlaps_what_follows_6 {
    #[regex(".*;")] Line
} "a;b;" => [("Line", "a;b;")]);

case!(block_comment_pattern_1 {
    #[regex(r"\{#([^#]|#+[^#}])+#+\}")] Note, #[regex("[a-z]+")] Id, #[regex(" +", lexgen::skip)] Ws
} "{# a ##} b {# c #}" => [("Note", "{# a ##}"), ("Id", "b"), ("Note", "{# c #}")]);

case!(block_comment_pattern_2 {
    #[regex(r"(?m)\[-([^-]|-+[^-\]])*-+\]")] Note
} "[-a\n-b-][--]" => [("Note", "[-a\n-b-]"), ("Note", "[--]")]);

case!(block_comment_pattern_3 {
    #[regex("'''('{0,2}[^'])*'''")] Long, #[regex("'[^']*'")] Short, #[regex(" +", lexgen::skip)] Ws
} "'''a''b''' '' '''c'''" => [("Long", "'''a''b'''"), ("Short", "''"), ("Long", "'''c'''")]);

case!(generator_crash_or_hang_1 {
    #[regex("[01]*.?[01]+")] Num
} "10x11" => [("Num", "10x11")]);

case!(generator_crash_or_hang_2 {
    #[regex("<%([^%]*%+[^%>])*([^%]*%+|[^%])*%>")] Note
} "<%a%b%%>" => [("Note", "<%a%b%%>")]);

case!(generator_crash_or_hang_3 {
    #[regex("z((y|)+)+")] Run, #[regex(" +", lexgen::skip)] Ws
} "z zyyy" => [("Run", "z"), ("Run", "zyyy")]);

case!(generator_crash_or_hang_4 {
    #[regex("'([^'~]*(~.)?)*'")] Str
} "'a~'b'''" => [("Str", "'a~'b'"), ("Str", "''")]);

case!(generator_crash_or_hang_5 {
    #[regex("[0-9]([0-9']?)*(,[0-9]([0-9']?)*)?")] Num, #[regex(" +", lexgen::skip)] Ws
} "1'0,2'5 7" => [("Num", "1'0,2'5"), ("Num", "7")]);

case!(generated_code_blow_up_1 {
    #[regex(r"\p{L}{1,8}")] Chunk
} "abcdéfghijλ" => [("Chunk", "abcdéfgh"), ("Chunk", "ijλ")]);

case!(generated_code_blow_up_2 {
    #[regex(r"\p{XID_Start}\p{XID_Continue}*")] Id, #[regex(" +", lexgen::skip)] Ws
} "größe π2 名前" => [("Id", "größe"), ("Id", "π2"), ("Id", "名前")]);

case!(run_time_stack_overflow_1 {
    #[regex("<(x*y?)*>")] Box, #[token("<")] Lt
} "<xxyy><" => [("Box", "<xxyy>"), ("Lt", "<")]);

case!(run_time_stack_overflow_2 {
    #[regex("'(|%[a-z])*'")] Str, #[token("'")] Tick, #[regex("[a-z]+")] Id
} "'%n''w" => [("Str", "'%n'"), ("Tick", "'"), ("Id", "w")]);

case!(run_time_stack_overflow_3 {
    #[regex(";[a-z]*\n", lexgen::skip)] Note, #[regex("[a-z]+")] Id
} ";\n".repeat(30000) + "end" => [("Id", "end")]);

case!(multi_byte_character_1 {
    #[regex(r"[\x00-\U0010FFFF]")] Any
} "aß€𝄞" => [("Any", "a"), ("Any", "ß"), ("Any", "€"), ("Any", "𝄞")]);

case!(multi_byte_character_2 {
    #[token("🟥")] Red, #[token("🟦")] Blue
} "🟦🟥🟧" => [("Blue", "🟦"), ("Red", "🟥"), ("ERROR", "")]);

case!(multi_byte_character_3 {
    #[regex("[a-z]+")] Id
} "ab→c" => [("Id", "ab"), ("ERROR", "")]);

case!(overlapping_rules_1 {
    #[regex("%r[0-9]+")] Reg,
    #[regex("%r[a-z]+")] Named,
    #[token("%")] Pct,
    #[regex(" +", lexgen::skip)] Ws
} "%r7 %rsp % %r1" => [("Reg", "%r7"), ("Named", "%rsp"), ("Pct", "%"), ("Reg", "%r1")]);

case!(overlapping_rules_2 {
    #[token("while")] While, #[regex("[a-z]+")] Id, #[regex(" +", lexgen::skip)] Ws
} "whisk wh while whiles" => [("Id", "whisk"), ("Id", "wh"), ("While", "while"), ("Id", "whiles")]);

case!(overlapping_rules_3 {
    #[regex(r"[0-9]*\.[0-9]+")] Real, #[regex("[0-9]+")] Int, #[token(".")] Dot, #[regex("[a-z]+")] Id
} "pair.0" => [("Id", "pair"), ("Real", ".0")]);

case!(overlapping_rules_4 {
    #[regex("[m-o]x")] X, #[regex("[n-q]y")] Y
} "nxnyqymx" => [("X", "nx"), ("Y", "ny"), ("Y", "qy"), ("X", "mx")]);

case!(overlapping_rules_5 {
    #[regex(r"\((u|%t|v)*\)")] Group, #[regex("(w|%t)+")] Text
} "ww%tww(u%tv)" => [("Text", "ww%tww"), ("Group", "(u%tv)")]);

case!(alternation_1 {
    #[regex("off|on")] Flag, #[regex("[a-z]+")] Key, #[regex(" +", lexgen::skip)] Ws
} "led on" => [("Key", "led"), ("Flag", "on")]);

case!(case_folding_1 {
    #[regex("(?i)k{1,3}")] Run, #[regex(" +", lexgen::skip)] Ws
} "kkk KKK kKkK" => [("Run", "kkk"), ("Run", "KKK"), ("Run", "kKk"), ("Run", "K")]);

case!(case_folding_2 {
    #[regex("(?i)[^q]")] NotQ, #[regex("[qQ]")] Q
} "aqQB" => [("NotQ", "a"), ("Q", "q"), ("Q", "Q"), ("NotQ", "B")]);

case!(end_of_input_1 {
    #[regex("[0-7][0-7]o?")] Byte, #[regex(" +", lexgen::skip)] Ws
} "17o 17" => [("Byte", "17o"), ("Byte", "17")]);

case!(end_of_input_2 {
    #[regex("![^\n]*\n?")] Note
} "!a\n!b" => [("Note", "!a\n"), ("Note", "!b")]);

case!(invalid_input_accepted_1 {
    #[token("GO")] Go
} "GOX" => [("Go", "GO"), ("ERROR", "")]);

case!(valid_pattern_refused_1 {
    #[regex("--.*")] Note, #[regex("\n", lexgen::skip)] Nl, #[regex("[a-z]+")] Id
} "a--b\nc" => [("Id", "a"), ("Note", "--b"), ("Id", "c")]);

case!(flag_meaning_1 {
    #[regex("(?m)<.*>")] Multi, #[regex(r"(?s)\{.*\}")] DotAll, #[regex("(?s).")] Other
} "<\n>{\n}" => [("Other", "<"), ("Other", "\n"), ("Other", ">"), ("DotAll", "{\n}")]);

case!(named_sub_pattern_inside_a_class_1 {
    #[regex(r"[^\s[0-9][;,]]+")] Sym, #[regex("[;,]")] Sep, #[regex(" +", lexgen::skip)] Ws
} "run;u?,(u:)" => [("Sym", "run"), ("Sep", ";"), ("Sym", "u?"), ("Sep", ","), ("Sym", "(u:)")]);

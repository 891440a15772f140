//! An enum for either derive.

use crate::rules;

#[derive(Clone, Copy, PartialEq)]
pub enum Derive {
    Logos,
    Tables,
    Derivatives,
}

/// The enum `Token`. Its discriminants are the numbers of the rules.
pub fn token_enum(spec: &str, derive: Derive) -> String {
    let (krate, name) = if derive == Derive::Logos {
        ("logos", "Logos")
    } else {
        ("lexgen", "Lex")
    };
    let rules = rules(spec);
    let has_payloads = spec.ends_with("+payloads");
    let has_callbacks = spec.ends_with("+callbacks");
    let mut head = format!("#[derive({krate}::{name})]\n#[repr(u16)]\n");
    let mut body = String::new();
    if derive == Derive::Derivatives {
        head += "#[lexgen(engine = derivatives)]\n";
    }
    if has_callbacks {
        head += &format!("#[{krate}(extras = usize)]\n");
    }
    for (index, rule) in rules.iter().enumerate() {
        // logos breaks no tie by order, so it is given the order as priorities.
        let order = if derive == Derive::Logos {
            format!(", priority = {}", rules.len() - index)
        } else {
            String::new()
        };
        let greedy = if derive == Derive::Logos && !rule.is_literal {
            ", allow_greedy = true"
        } else {
            ""
        };
        let has_text = ["Ident", "Number", "Str"].contains(&rule.name.as_str());
        let callback = if has_callbacks && has_text {
            ", |lex| { lex.extras += lex.slice().len(); }"
        } else {
            ""
        };
        let arguments = format!("{:?}{callback}{order}{greedy}", rule.pattern);
        if spec.ends_with("+bump") && rule.name == "BlockComment" {
            let bump = "|lex| lex.bump(lex.remainder().find(\"*/\").map_or(0, |at| at + 2))";
            body += &format!("    #[token(\"/*\", {bump}{order})]\n    BlockComment = {index},\n");
        } else if rule.skip {
            head += &format!("#[{krate}(skip({arguments}))]\n");
        } else {
            let attribute = if rule.is_literal { "token" } else { "regex" };
            let payload = if has_payloads && has_text {
                "(&'s str)"
            } else {
                ""
            };
            body += &format!(
                "    #[{attribute}({arguments})]\n    {}{payload} = {index},\n",
                rule.name
            );
        }
    }
    format!(
        "{head}pub enum Token{} {{\n{body}}}\n",
        if has_payloads { "<'s>" } else { "" }
    )
}

/// The enum, and `run`. Payloads and extras are used, so that they are not optimised away.
pub fn lexer(spec: &str, derive: Derive) -> String {
    let lex = if derive == Derive::Logos {
        "logos::Logos"
    } else {
        "lexgen::Lex"
    };
    let arms = rules(spec)
        .into_iter()
        .enumerate()
        .filter(|(_, rule)| !rule.skip);
    let arms: String = arms
        .map(|(index, rule)| format!("Token::{} {{ .. }} => {index},", rule.name))
        .collect();
    let kind = if spec.ends_with("+payloads") {
        format!("match std::hint::black_box(&token) {{ {arms} }}")
    } else {
        "token as u16".into()
    };
    format!(
        "{}
        #[inline(never)]
        pub fn run<S: harness::Sink>(input: &str) -> S {{
            let mut lexer = <Token as {lex}>::lexer(input);
            let mut sink = S::default();
            while let Some(item) = lexer.next() {{
                let span = lexer.span();
                sink.token(match item {{ Ok(token) => {kind}, Err(_) => harness::ERROR }}, span.start, span.end);
            }}
            std::hint::black_box(lexer.extras);
            sink
        }}
        {}",
        token_enum(spec, derive),
        filler(spec, derive, lex, &kind)
    )
}

/// The function that lexes in bulk. `kind` is the number of `token`.
fn filler(spec: &str, derive: Derive, lex: &str, kind: &str) -> String {
    let mut ways = String::new();
    if derive == Derive::Tables {
        ways += "harness::Way::Buffer => {
            let mut buffer = lexgen::TokenBuffer::<Token>::new();
            Box::new(move || { buffer.lex(input); std::hint::black_box(&buffer).len() })
        }";
    }
    if derive == Derive::Tables && !spec.ends_with("+callbacks") {
        ways += &format!(
            "harness::Way::ParallelBuffer => {{
                let mut buffer = lexgen::TokenBuffer::<Token>::new();
                Box::new(move || {{ buffer.par_lex(input); std::hint::black_box(&buffer).len() }})
            }}
            harness::Way::ParallelFold => Box::new(move || {{
                let pieces = <Token as {lex}>::par_fold(input, || (0, harness::Sum(0)), |(count, sum), item, span| {{
                    if let Ok(token) = item {{
                        *count += 1;
                        harness::Sink::token(sum, {kind}, span.start, span.end);
                    }}
                }});
                std::hint::black_box(pieces).iter().map(|piece| piece.0).sum()
            }}),"
        );
    }
    format!(
        "pub fn filler(input: &str, way: harness::Way) -> harness::Filler<'_> {{
            match way {{
                {ways}
                _ => {{
                    let mut tokens = Vec::new();
                    let mut spans = Vec::new();
                    let mut errors = Vec::new();
                    Box::new(move || {{
                        tokens.clear();
                        spans.clear();
                        errors.clear();
                        let mut lexer = <Token as {lex}>::lexer(input);
                        while let Some(item) = lexer.next() {{
                            let span = lexer.span();
                            match item {{
                                Ok(token) => {{ tokens.push(token); spans.push([span.start as u32, span.end as u32]); }}
                                Err(error) => errors.push((error, span)),
                            }}
                        }}
                        std::hint::black_box((&tokens, &spans, &errors, lexer.extras));
                        tokens.len()
                    }})
                }}
            }}
        }}"
    )
}

//! Any text as a pattern: it is refused or it works, and regex-syntax agrees on which.
#![no_main]

use lexgen::dynamic::{DynLexer, Engine, MistakeKind, Pattern, Rule};

libfuzzer_sys::fuzz_target!(|data: &str| {
    let mut parts = data.split('\0');
    let [pattern, input, subpattern] = [(); 3].map(|()| parts.next().unwrap_or_default());
    match Pattern::new(pattern) {
        Ok(parsed) => {
            let whole = parsed.captures(input).map(|groups| groups[0].clone());
            assert!(whole.is_none_or(|whole| whole == Some(0..input.len())));
        }
        Err(mistake) => {
            assert!(
                mistake
                    .span()
                    .is_none_or(|span| pattern.get(span).is_some())
            );
            let is_ours = mistake.kind() != MistakeKind::Syntax
                || mistake.to_string().contains("lazy")
                || pattern.contains("(?&");
            assert!(
                is_ours || regex_syntax::parse(pattern).is_err(),
                "{mistake}"
            );
        }
    }
    // Building tables may take its whole budget, so it is left to patterns without counts.
    let engine = if data.contains('{') {
        Engine::Derivatives
    } else {
        Engine::Tables
    };
    let builder = DynLexer::builder()
        .subpattern("s", subpattern)
        .rule(Rule::regex("R", pattern));
    let lexers =
        [Engine::FewDerivatives, engine].map(|engine| builder.clone().engine(engine).build());
    if let [Ok(plain), Ok(fast)] = &lexers {
        assert_eq!(plain.tokenize(input), fast.tokenize(input));
        for token in fast.lexer(input).flatten() {
            assert!(
                plain
                    .groups(input, &token)
                    .iter()
                    .eq(fast.groups(input, &token).iter())
            );
        }
    }
});

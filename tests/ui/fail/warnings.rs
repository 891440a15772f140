#![deny(deprecated)]

use lexgen::Lex;

#[derive(Lex)]
enum Warned {
    #[token("{{", until = "}}")]
    Braces,
    #[regex(r"[a-z]\{{3}-?", until = "-}}}")]
    Three,
    #[regex(r"/\*", until = r"\*/")]
    Escaped,
    #[token("<<", until_line = "^END$")]
    Anchored,
    #[token("[", until = "=*]+")]
    Repeated,
}

#[derive(Lex)]
enum NotWarned {
    #[token("{{", until = "}}}}")]
    Doubled,
    #[token("{#", until = "#}}")]
    Single,
    #[token(r"\[", until = r"\]")]
    Latex,
    #[token("(*", until = "*)")]
    Pascal,
    #[allow(deprecated)]
    #[token("/*", until = r"\*/")]
    Allowed,
}

#[derive(Lex)]
#[allow(deprecated)]
#[lexgen(skip("/", until = r"\*/"))]
enum AllAllowed {}

fn main() {}

//! The model's language as an enum, and the tests, for each engine.

macro_rules! on_engine {
    ($engine:ident) => {
        mod $engine {
            use lexgen::edit::Tokens;
            use lexgen::{Checkpoint, Chunks, Error, Filter, Lex, Lexer, Span, StreamError};

            use crate::model::Model;
            use crate::operations::{Callback, Extras, Item, Kind, Machine, parse, run_script};
            use crate::{rounds, text};

            #[derive(Lex, Clone, Debug, PartialEq)]
            #[lexgen(engine = $engine, extras = Extras, modes(Outer, Inner), skip(" ", mode(..)))]
            #[lexgen(skip("\n", |lex| lex.extras.count(Callback::Newline), mode(..)))]
            enum Token {
                #[regex("[a-z]+", |lex| lex.extras.count(Callback::Word), mode(..))]
                Word,
                #[regex("/[a-z]/", not_after(Word), mode(..))]
                Pattern,
                #[token("/", mode(..))]
                Slash,
                #[token("(", mode(..), push = Inner)]
                Open,
                #[token(")", mode(..), pop)]
                Close,
                #[token("~", switch = Inner)]
                #[token("~", mode = Inner, switch = Outer)]
                Switch,
                #[token(".", mode(..))]
                Dot,
                #[token("...", mode(..))]
                Dots,
                #[regex("[0-9]", begin, switch = Inner)]
                Begin,
                #[regex("[0-9]+", mode = Inner)]
                Number,
                #[regex("[A-Z]+", script, mode(..))]
                Script(u64),
            }

            fn begin(lexer: &mut Lexer<Token>) {
                lexer.extras.count(Callback::Begin);
                lexer.give_back(1);
            }

            fn script(lexer: &mut Lexer<Token>) -> Filter<u64> {
                run_script(lexer, lexer.slice()).map_or(Filter::Skip, Filter::Emit)
            }

            fn plain(item: Result<Token, Error>) -> Item {
                Ok(match item.map_err(|error| error.kind())? {
                    Token::Word => Kind::Word,
                    Token::Pattern => Kind::Pattern,
                    Token::Slash => Kind::Slash,
                    Token::Open => Kind::Open,
                    Token::Close => Kind::Close,
                    Token::Switch => Kind::Switch,
                    Token::Dot => Kind::Dot,
                    Token::Dots => Kind::Dots,
                    Token::Begin => Kind::Begin,
                    Token::Number => Kind::Number,
                    Token::Script(digest) => Kind::Script(digest),
                })
            }

            fn mode(is_inner: bool) -> TokenMode {
                if is_inner {
                    TokenMode::Inner
                } else {
                    TokenMode::Outer
                }
            }

            impl Machine for Lexer<'_, Token> {
                type Checkpoint = Checkpoint;

                fn take_item(&mut self) -> Option<Item> {
                    self.next().map(plain)
                }
                fn look(&mut self) -> Option<(Item, usize)> {
                    self.peek()
                        .map(|(item, span)| (plain(item.clone()), span.len()))
                }
                fn span(&self) -> Span {
                    self.span()
                }
                fn token_len(&self) -> usize {
                    self.slice().len()
                }
                fn is_at_end(&self) -> bool {
                    self.remainder().is_empty()
                }
                fn extras(&mut self) -> &mut Extras {
                    &mut self.extras
                }
                fn bump(&mut self, len: usize) {
                    self.bump(len);
                }
                fn give_back(&mut self, len: usize) {
                    self.give_back(len);
                }
                fn seek(&mut self, offset: usize) {
                    self.seek(offset);
                }
                fn checkpoint(&self) -> Checkpoint {
                    self.checkpoint()
                }
                fn restore(&mut self, checkpoint: &Checkpoint) {
                    self.restore(checkpoint);
                }
                fn restart(&mut self) {
                    let extras = self.extras.clone();
                    *self = Token::lexer_from(self.source(), self.span().end, &self.state());
                    self.extras = extras;
                }
                fn first_of_rest(&self) -> Option<Item> {
                    let mut lexer = Token::lexer_from(self.remainder(), 0, &self.state());
                    lexer.extras = self.extras.clone();
                    lexer.take_item()
                }
                fn mode(&self) -> bool {
                    self.mode() == TokenMode::Inner
                }
                fn push(&mut self, is_inner: bool) {
                    self.push_mode(mode(is_inner));
                }
                fn pop(&mut self) -> Option<bool> {
                    self.pop_mode().map(|left| left == TokenMode::Inner)
                }
                fn switch(&mut self, is_inner: bool) {
                    self.switch_mode(mode(is_inner));
                }
            }

            #[test]
            fn a_parser_sees_what_the_model_does() {
                rounds(3000, |rng| {
                    let text = text(rng, 25);
                    let expected = parse(Model::new(&text), text.len(), 60, rng.clone());
                    let found = parse(Token::lexer(&text), text.len(), 60, rng.clone());
                    for step in 0..expected.len() {
                        assert_eq!(
                            found[step],
                            expected[step],
                            "{text:?} after {:#?}",
                            &found[..step]
                        );
                    }
                });
            }

            #[test]
            fn a_stream_gives_the_models_items_until_it_refuses_a_callback() {
                let mut whole_runs = 0;
                rounds(3000, |rng| {
                    let text = text(rng, 12);
                    let mut model = Model::new(&text);
                    let mut chunks = Chunks::<Token>::new();
                    let longest = [1, 6, 1000][rng.usize(..3)];
                    let mut rest = text.as_bytes();
                    let mut is_finished = false;
                    loop {
                        let found = match chunks.next_token() {
                            Err(StreamError::CallbackStrayed { .. }) => return,
                            Ok(None) if !is_finished => {
                                let piece;
                                (piece, rest) =
                                    rest.split_at(rng.usize(1..=longest).min(rest.len()));
                                chunks.push(piece);
                                is_finished = rest.is_empty();
                                if is_finished {
                                    chunks.finish();
                                }
                                continue;
                            }
                            found => found.unwrap().map(|(item, span)| (plain(item), span)),
                        };
                        assert_eq!(
                            found,
                            model.take_item().map(|item| (item, model.span())),
                            "{text:?}"
                        );
                        assert_eq!(
                            format!("{:?}", chunks.extras()),
                            format!("{:?}", model.extras()),
                            "{text:?}"
                        );
                        match rng.usize(..12) {
                            _ if found.is_none() => break,
                            0 => (model.push(true), chunks.push_mode(mode(true))).0,
                            1 => (model.switch(false), chunks.switch_mode(mode(false))).0,
                            2 => assert_eq!(chunks.pop_mode(), model.pop().map(mode)),
                            _ => {}
                        }
                    }
                    whole_runs += 1;
                });
                assert!(
                    whole_runs > 600,
                    "only {whole_runs} streams came to their end"
                );
            }

            #[test]
            fn edited_tokens_are_the_models() {
                rounds(40, |rng| {
                    // Plain stretches leave room for an edit to stop early.
                    let part = |_| text(rng, 12) + &"a . ".repeat(rng.usize(..80));
                    let mut source: String = (0..6).map(part).collect();
                    let mut tokens = Tokens::<Token>::new(&source);
                    for _ in 0..25 {
                        let start = rng.usize(..=source.len());
                        let replaced = start..(start + rng.usize(..5)).min(source.len());
                        let len = rng.usize(..3);
                        source.replace_range(replaced.clone(), &text(rng, len));
                        tokens.edit(&source, replaced);
                        let found: Vec<_> = tokens
                            .iter()
                            .map(|(item, span)| (plain(item), span))
                            .collect();
                        assert_eq!(found, Model::new(&source).items(), "{source:?}");
                    }
                });
            }
        }
    };
}

on_engine!(tables);
on_engine!(derivatives);

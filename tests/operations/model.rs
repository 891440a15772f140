//! The manual's rules for moving a lexer, written plainly, for the language of `derived`.

use lexgen::{ErrorKind, Span};

use crate::operations::{Callback, Extras, Item, Kind, Machine, run_script};

#[derive(Clone, Default)]
pub struct Place {
    span: Span,
    mode: bool,
    stack: Vec<bool>,
    is_after_word: bool,
    has_reported_open_mode: bool,
}

#[derive(Clone)]
pub struct Model<'s> {
    text: &'s str,
    place: Place,
    extras: Extras,
    /// Each item that was peeked at, with the place after it. The next is last.
    peeked: Vec<(Option<Item>, Place)>,
}

impl<'s> Model<'s> {
    pub fn new(text: &'s str) -> Self {
        Self {
            text,
            place: Place::default(),
            extras: Extras::default(),
            peeked: Vec::new(),
        }
    }

    pub fn items(&mut self) -> Vec<(Item, Span)> {
        std::iter::from_fn(|| Some((self.take_item()?, self.span()))).collect()
    }

    /// Takes one match, and gives its item unless it is skipped.
    fn take_match(&mut self) -> Option<Item> {
        let rest = &self.text.as_bytes()[self.place.span.end..];
        let run =
            |is_member: fn(&u8) -> bool| rest.iter().take_while(|byte| is_member(byte)).count();
        let (len, item) = match rest {
            [b' ' | b'\n', ..] => {
                self.advance(1);
                if rest[0] == b'\n' {
                    self.extras.count(Callback::Newline);
                }
                return None;
            }
            [b'A'..=b'Z', ..] => {
                self.advance(run(u8::is_ascii_uppercase));
                return self.call_script();
            }
            [b'a'..=b'z', ..] => {
                self.extras.count(Callback::Word);
                (run(u8::is_ascii_lowercase), Ok(Kind::Word))
            }
            [b'/', b'a'..=b'z', b'/', ..] if !self.place.is_after_word => (3, Ok(Kind::Pattern)),
            [b'/', ..] => (1, Ok(Kind::Slash)),
            [b'.', b'.', b'.', ..] => (3, Ok(Kind::Dots)),
            [b'.', ..] => (1, Ok(Kind::Dot)),
            [b'(', ..] => {
                self.push(true);
                (1, Ok(Kind::Open))
            }
            [b')', ..] => (
                1,
                self.pop()
                    .map(|_| Kind::Close)
                    .ok_or(ErrorKind::NothingToPop),
            ),
            [b'~', ..] => {
                self.switch(!self.mode());
                (1, Ok(Kind::Switch))
            }
            [b'0'..=b'9', ..] if self.mode() => (run(u8::is_ascii_digit), Ok(Kind::Number)),
            [b'0'..=b'9', ..] => {
                self.extras.count(Callback::Begin);
                self.switch(true);
                (0, Ok(Kind::Begin))
            }
            _ => (1, Err(ErrorKind::Unexpected)),
        };
        self.advance(len);
        self.place.is_after_word = item == Ok(Kind::Word);
        Some(item)
    }

    fn advance(&mut self, len: usize) {
        self.place.span = self.place.span.end..self.place.span.end + len;
    }

    fn call_script(&mut self) -> Option<Item> {
        let was_after_word = std::mem::take(&mut self.place.is_after_word);
        let digest = run_script(self, &self.text[self.span()]);
        let is_after_word = digest.is_none() && was_after_word;
        // What was peeked at after another last token no longer holds.
        if self.place.is_after_word != is_after_word {
            self.place.is_after_word = is_after_word;
            self.peeked.clear();
        }
        Some(Ok(Kind::Script(digest?)))
    }

    fn move_to(&mut self, span: Span) {
        self.place.span = span;
        self.peeked.clear();
    }
}

impl Machine for Model<'_> {
    type Checkpoint = Place;

    fn take_item(&mut self) -> Option<Item> {
        loop {
            if let Some((item, after)) = self.peeked.pop() {
                self.place = after;
                return item;
            }
            if self.is_at_end() {
                self.advance(0);
                let reports = !self.place.stack.is_empty() && !self.place.has_reported_open_mode;
                self.place.has_reported_open_mode |= reports;
                return reports.then_some(Err(ErrorKind::UnclosedMode));
            }
            if let Some(item) = self.take_match() {
                return Some(item);
            }
        }
    }

    fn look(&mut self) -> Option<(Item, usize)> {
        let before = self.place.clone();
        let item = self.take_item();
        let after = std::mem::replace(&mut self.place, before);
        let len = after.span.len();
        self.peeked.push((item, after));
        Some((item?, len))
    }

    fn span(&self) -> Span {
        self.place.span.clone()
    }

    fn token_len(&self) -> usize {
        self.place.span.len()
    }

    fn is_at_end(&self) -> bool {
        self.place.span.end == self.text.len()
    }

    fn extras(&mut self) -> &mut Extras {
        &mut self.extras
    }

    fn bump(&mut self, len: usize) {
        self.move_to(self.span().start..self.span().end + len);
    }

    fn give_back(&mut self, len: usize) {
        self.move_to(self.span().start..self.span().end - len);
    }

    fn seek(&mut self, offset: usize) {
        self.move_to(offset..offset);
        self.place.is_after_word = false;
        self.place.has_reported_open_mode = false;
    }

    fn checkpoint(&self) -> Place {
        self.place.clone()
    }

    fn restore(&mut self, checkpoint: &Place) {
        self.place = checkpoint.clone();
        self.peeked.clear();
    }

    fn restart(&mut self) {
        let end = self.span().end;
        self.move_to(end..end);
        self.place.has_reported_open_mode &= end > 0 && self.is_at_end();
    }

    fn first_of_rest(&self) -> Option<Item> {
        let mut copy = self.clone();
        copy.restart();
        copy.place.has_reported_open_mode = false;
        copy.take_item()
    }

    fn mode(&self) -> bool {
        self.place.mode
    }

    fn push(&mut self, mode: bool) {
        self.place.stack.push(self.place.mode);
        self.switch(mode);
    }

    fn pop(&mut self) -> Option<bool> {
        let left = self.place.mode;
        let outer = self.place.stack.pop();
        self.switch(outer.unwrap_or(left));
        outer.map(|_| left)
    }

    fn switch(&mut self, mode: bool) {
        self.place.mode = mode;
        self.peeked.clear();
    }
}

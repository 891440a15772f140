//! The syntax tree, and a recursive-descent parser for it.

use lexgen::{Lex, Span};

use crate::Problem;
use crate::token::Token;

/// How deep the tree may be, so that neither parsing nor running overflows the stack.
const DEPTH_LIMIT: usize = 200;
/// The operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 3] = [&["<", "<=", ">", ">=", "==", "!="], &["+", "-"], &["*", "/", "%"]];

pub enum Statement<'s> {
    Function(&'s str, Vec<&'s str>, Vec<Statement<'s>>),
    Assign(&'s str, Expression<'s>),
    If(Expression<'s>, Vec<Statement<'s>>, Vec<Statement<'s>>),
    While(Expression<'s>, Vec<Statement<'s>>),
    Return(Expression<'s>),
    Print(Expression<'s>),
    Evaluate(Expression<'s>),
}

pub enum Expression<'s> {
    Number(i64),
    Text(String),
    Interpolation(Vec<Expression<'s>>),
    Variable(&'s str, Span),
    Call(&'s str, Span, Vec<Expression<'s>>),
    /// Operations of one level, applied from the left.
    Chain(Box<Expression<'s>>, Vec<(&'s str, Span, Expression<'s>)>),
}

struct Parser<'t, 's> {
    /// It always ends with `Token::End`.
    rest: &'t [(Token<'s>, Span)],
    depth: usize,
}

pub fn parse<'s>(tokens: &[(Token<'s>, Span)]) -> Result<Vec<Statement<'s>>, Problem> {
    Parser { rest: tokens, depth: 0 }.statements(Token::End)
}

impl<'s> Parser<'_, 's> {
    fn statements(&mut self, closer: Token<'s>) -> Result<Vec<Statement<'s>>, Problem> {
        let mut statements = Vec::new();
        while !self.eat(closer) {
            statements.push(self.nested(Self::statement)?);
        }
        Ok(statements)
    }

    fn block(&mut self) -> Result<Vec<Statement<'s>>, Problem> {
        self.expect(Token::LeftBrace)?;
        self.statements(Token::RightBrace)
    }

    fn statement(&mut self) -> Result<Statement<'s>, Problem> {
        if self.eat(Token::Fn) {
            return Ok(Statement::Function(self.name()?, self.list(Self::name)?, self.block()?));
        } else if self.eat(Token::While) {
            return Ok(Statement::While(self.expression()?, self.block()?));
        } else if self.eat(Token::If) {
            let (condition, then) = (self.expression()?, self.block()?);
            return Ok(Statement::If(
                condition,
                then,
                if self.eat(Token::Else) { self.block()? } else { Vec::new() },
            ));
        }
        let rest = self.rest;
        let statement = match *rest {
            [(Token::Name(name), _), (Token::Assign, _), ..] => {
                self.rest = &self.rest[2..];
                Statement::Assign(name, self.expression()?)
            }
            _ if self.eat(Token::Return) => Statement::Return(self.expression()?),
            _ if self.eat(Token::Print) => Statement::Print(self.expression()?),
            _ => Statement::Evaluate(self.expression()?),
        };
        self.expect(Token::Semicolon).map(|()| statement)
    }

    fn expression(&mut self) -> Result<Expression<'s>, Problem> {
        self.nested(|parser| parser.chain(0))
    }

    fn chain(&mut self, level: usize) -> Result<Expression<'s>, Problem> {
        let Some(operators) = LEVELS.get(level) else { return self.operand() };
        let (first, mut rest) = (self.chain(level + 1)?, Vec::new());
        while let (Token::Operator(operator), span) = self.rest[0].clone()
            && operators.contains(&operator)
        {
            self.rest = &self.rest[1..];
            rest.push((operator, span, self.chain(level + 1)?));
        }
        Ok(if rest.is_empty() { first } else { Expression::Chain(Box::new(first), rest) })
    }

    fn operand(&mut self) -> Result<Expression<'s>, Problem> {
        let (token, span) = self.rest[0].clone();
        match token {
            Token::Number(number) if self.eat(token) => Ok(Expression::Number(number)),
            Token::Name(_) if self.rest[1].0 == Token::LeftParen => {
                Ok(Expression::Call(self.name()?, span, self.list(Self::expression)?))
            }
            Token::Name(_) => Ok(Expression::Variable(self.name()?, span)),
            Token::Operator(minus @ "-") if self.eat(token) => Ok(Expression::Chain(
                Box::new(Expression::Number(0)),
                vec![(minus, span, self.nested(Self::operand)?)],
            )),
            Token::LeftParen if self.eat(token) => self.closed_by(Token::RightParen),
            Token::Quote if self.eat(token) => self.string(),
            _ => Err(self.expected("an expression")),
        }
    }

    fn string(&mut self) -> Result<Expression<'s>, Problem> {
        let mut parts = Vec::new();
        while !self.eat(Token::Quote) {
            let token = self.rest[0].0;
            parts.push(match token {
                Token::Text(text) if self.eat(token) => Expression::Text(text.into()),
                Token::Escape { letter } if self.eat(token) => {
                    Expression::Text(if letter == 'n' { '\n' } else { letter }.into())
                }
                _ => self.expect(Token::LeftBrace).and_then(|()| self.closed_by(Token::RightBrace))?,
            });
        }
        Ok(Expression::Interpolation(parts))
    }

    fn closed_by(&mut self, closer: Token<'s>) -> Result<Expression<'s>, Problem> {
        let inner = self.expression()?;
        self.expect(closer).map(|()| inner)
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T, Problem>) -> Result<Vec<T>, Problem> {
        self.expect(Token::LeftParen)?;
        let mut items = Vec::new();
        while !self.eat(Token::RightParen) {
            if !items.is_empty() {
                self.expect(Token::Comma)?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn name(&mut self) -> Result<&'s str, Problem> {
        let token = self.rest[0].0;
        match token {
            Token::Name(name) if self.eat(token) => Ok(name),
            _ => Err(self.expected("a name")),
        }
    }

    fn nested<T>(&mut self, parse: impl FnOnce(&mut Self) -> Result<T, Problem>) -> Result<T, Problem> {
        if self.depth == DEPTH_LIMIT {
            return Err(Problem::new("this is nested too deep", self.rest[0].1.clone()));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn eat(&mut self, wanted: Token<'s>) -> bool {
        let found = self.rest[0].0 == wanted;
        self.rest = &self.rest[usize::from(found && wanted != Token::End)..];
        found
    }

    fn expect(&mut self, wanted: Token<'s>) -> Result<(), Problem> {
        if self.eat(wanted) { Ok(()) } else { Err(self.expected(&show(wanted))) }
    }

    fn expected(&self, what: &str) -> Problem {
        Problem::new(format!("expected {what}, found {}", show(self.rest[0].0)), self.rest[0].1.clone())
    }
}

fn show(token: Token<'_>) -> String {
    token.token_text().map_or_else(|| token.token_name().to_lowercase(), |text| format!("`{text}`"))
}

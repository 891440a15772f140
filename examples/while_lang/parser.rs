//! The syntax tree, and a recursive-descent parser for it.

use lexgen::Span;

use crate::Problem;
use crate::token::{Kind, Token};

/// How deep the tree may be, so that neither parsing nor running overflows the stack.
const DEPTH_LIMIT: usize = 200;
/// The operators, from the loosest to the tightest.
const LEVELS: [&[&str]; 3] = [
    &["<", "<=", ">", ">=", "==", "!="],
    &["+", "-"],
    &["*", "/", "%"],
];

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
    /// The kinds that were tried in vain at the next token.
    tried: Vec<Kind>,
    depth: usize,
}

pub fn parse<'s>(tokens: &[(Token<'s>, Span)]) -> Result<Vec<Statement<'s>>, Problem> {
    Parser {
        rest: tokens,
        tried: Vec::new(),
        depth: 0,
    }
    .statements(Kind::End)
}

impl<'s> Parser<'_, 's> {
    fn statements(&mut self, closer: Kind) -> Result<Vec<Statement<'s>>, Problem> {
        let mut statements = Vec::new();
        while !self.eat(closer) {
            statements.push(self.nested(Self::statement)?);
        }
        Ok(statements)
    }

    fn block(&mut self) -> Result<Vec<Statement<'s>>, Problem> {
        self.expect(Kind::LeftBrace)?;
        self.statements(Kind::RightBrace)
    }

    fn statement(&mut self) -> Result<Statement<'s>, Problem> {
        if self.eat(Kind::Fn) {
            return Ok(Statement::Function(
                self.name()?,
                self.list(Self::name)?,
                self.block()?,
            ));
        } else if self.eat(Kind::While) {
            return Ok(Statement::While(self.expression()?, self.block()?));
        } else if self.eat(Kind::If) {
            let condition = self.expression()?;
            let then = self.block()?;
            return Ok(Statement::If(
                condition,
                then,
                if self.eat(Kind::Else) {
                    self.block()?
                } else {
                    Vec::new()
                },
            ));
        }
        let rest = self.rest;
        let statement = match *rest {
            [(Token::Name(name), _), (Token::Assign, _), ..] => {
                self.advance(2);
                Statement::Assign(name, self.expression()?)
            }
            _ if self.eat(Kind::Return) => Statement::Return(self.expression()?),
            _ if self.eat(Kind::Print) => Statement::Print(self.expression()?),
            _ => Statement::Evaluate(self.expression()?),
        };
        self.expect(Kind::Semicolon).map(|()| statement)
    }

    fn expression(&mut self) -> Result<Expression<'s>, Problem> {
        self.nested(|parser| parser.chain(0))
    }

    fn chain(&mut self, level: usize) -> Result<Expression<'s>, Problem> {
        let Some(operators) = LEVELS.get(level) else {
            return self.operand();
        };
        let first = self.chain(level + 1)?;
        let mut rest = Vec::new();
        while let (Token::Operator(operator), span) = self.rest[0].clone()
            && operators.contains(&operator)
        {
            self.advance(1);
            rest.push((operator, span, self.chain(level + 1)?));
        }
        Ok(if rest.is_empty() {
            first
        } else {
            Expression::Chain(Box::new(first), rest)
        })
    }

    fn operand(&mut self) -> Result<Expression<'s>, Problem> {
        let (token, span) = self.rest[0].clone();
        match token {
            Token::Number(number) if self.eat(token.kind()) => Ok(Expression::Number(number)),
            Token::Name(_) if self.rest[1].0 == Token::LeftParen => Ok(Expression::Call(
                self.name()?,
                span,
                self.list(Self::expression)?,
            )),
            Token::Name(_) => Ok(Expression::Variable(self.name()?, span)),
            Token::Operator(minus @ "-") if self.eat(token.kind()) => Ok(Expression::Chain(
                Box::new(Expression::Number(0)),
                vec![(minus, span, self.nested(Self::operand)?)],
            )),
            Token::LeftParen if self.eat(token.kind()) => self.closed_by(Kind::RightParen),
            Token::Quote if self.eat(token.kind()) => self.string(),
            _ => Err(self.expected("an expression")),
        }
    }

    fn string(&mut self) -> Result<Expression<'s>, Problem> {
        let mut parts = Vec::new();
        while !self.eat(Kind::Quote) {
            let token = self.rest[0].0;
            parts.push(match token {
                Token::Text(text) if self.eat(token.kind()) => Expression::Text(text.into()),
                Token::Escape { letter } if self.eat(token.kind()) => {
                    Expression::Text(if letter == 'n' { '\n' } else { letter }.into())
                }
                _ => self
                    .expect(Kind::LeftBrace)
                    .and_then(|()| self.closed_by(Kind::RightBrace))?,
            });
        }
        Ok(Expression::Interpolation(parts))
    }

    fn closed_by(&mut self, closer: Kind) -> Result<Expression<'s>, Problem> {
        let inner = self.expression()?;
        self.expect(closer).map(|()| inner)
    }

    fn list<T>(&mut self, item: fn(&mut Self) -> Result<T, Problem>) -> Result<Vec<T>, Problem> {
        self.expect(Kind::LeftParen)?;
        let mut items = Vec::new();
        while !self.eat(Kind::RightParen) {
            if !items.is_empty() {
                self.expect(Kind::Comma)?;
            }
            items.push(item(self)?);
        }
        Ok(items)
    }

    fn name(&mut self) -> Result<&'s str, Problem> {
        match (self.rest[0].0, self.eat(Kind::Name)) {
            (Token::Name(name), _) => Ok(name),
            _ => Err(self.none_fits()),
        }
    }

    fn nested<T>(
        &mut self,
        parse: impl FnOnce(&mut Self) -> Result<T, Problem>,
    ) -> Result<T, Problem> {
        if self.depth == DEPTH_LIMIT {
            return Err(Problem::new(
                "this is nested too deep",
                self.rest[0].1.clone(),
            ));
        }
        self.depth += 1;
        let parsed = parse(self);
        self.depth -= 1;
        parsed
    }

    fn advance(&mut self, count: usize) {
        self.rest = &self.rest[count..];
        self.tried.clear();
    }

    fn eat(&mut self, wanted: Kind) -> bool {
        let found = self.rest[0].0.kind() == wanted;
        if found {
            self.advance(usize::from(wanted != Kind::End));
        } else {
            self.tried.push(wanted);
        }
        found
    }

    fn expect(&mut self, wanted: Kind) -> Result<(), Problem> {
        if self.eat(wanted) {
            Ok(())
        } else {
            Err(self.none_fits())
        }
    }

    fn none_fits(&self) -> Problem {
        self.expected(
            &self
                .tried
                .iter()
                .map(Kind::to_string)
                .collect::<Vec<_>>()
                .join(" or "),
        )
    }

    fn expected(&self, what: &str) -> Problem {
        let found = match self.rest[0].0 {
            Token::Operator(text) => format!("`{text}`"),
            token => token.kind().to_string(),
        };
        Problem::new(
            format!("expected {what}, found {found}"),
            self.rest[0].1.clone(),
        )
    }
}

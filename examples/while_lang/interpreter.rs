//! Runs a syntax tree. Zero and the empty string are false, and a function sees only its own variables.

use std::collections::HashMap;
use std::fmt;
use std::io::{self, Write};

use lexgen::Span;

use crate::Problem;
use crate::parser::{Expression, Statement};

/// How many blocks and expressions may be under way when a function is called.
const DEPTH_LIMIT: usize = 10_000;
/// Enough for that depth, in a debug build too.
pub const STACK_BYTES: usize = 64 << 20;

#[derive(Clone, PartialEq)]
enum Value {
    Number(i64),
    Text(String),
}

impl fmt::Display for Value {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Text(text) => text.fmt(f),
        }
    }
}

pub enum Halt {
    Problem(Problem),
    Output(io::Error),
}

type Variables<'s> = HashMap<&'s str, Value>;

struct Machine<'p, 's> {
    functions: HashMap<&'s str, (&'p [&'s str], &'p [Statement<'s>])>,
    out: &'p mut dyn Write,
    depth: usize,
}

pub fn run(program: &[Statement<'_>], out: &mut dyn Write) -> Result<(), Halt> {
    Machine {
        functions: HashMap::new(),
        out,
        depth: 0,
    }
    .block(program, &mut Variables::new())
    .map(drop)
}

fn fail<T>(message: impl Into<String>, span: &Span) -> Result<T, Halt> {
    Err(Halt::Problem(Problem::new(message, span.clone())))
}

impl<'p, 's> Machine<'p, 's> {
    /// Gives the value of a `return`, if one is reached.
    fn block(
        &mut self,
        statements: &'p [Statement<'s>],
        variables: &mut Variables<'s>,
    ) -> Result<Option<Value>, Halt> {
        self.depth += 1;
        let mut returned = None;
        for statement in statements {
            match statement {
                Statement::Function(name, parameters, body) => {
                    self.functions.insert(name, (parameters, body));
                }
                Statement::Assign(name, value) => {
                    drop(variables.insert(name, self.value(value, variables)?))
                }
                Statement::If(condition, then, otherwise) => {
                    let branch = if self.holds(condition, variables)? {
                        then
                    } else {
                        otherwise
                    };
                    returned = self.block(branch, variables)?;
                }
                Statement::While(condition, body) => {
                    while returned.is_none() && self.holds(condition, variables)? {
                        returned = self.block(body, variables)?;
                    }
                }
                Statement::Return(value) => returned = Some(self.value(value, variables)?),
                Statement::Print(value) => self
                    .value(value, variables)
                    .and_then(|value| writeln!(self.out, "{value}").map_err(Halt::Output))?,
                Statement::Evaluate(value) => drop(self.value(value, variables)?),
            }
            if returned.is_some() {
                break;
            }
        }
        self.depth -= 1;
        Ok(returned)
    }

    fn holds(
        &mut self,
        condition: &Expression<'s>,
        variables: &Variables<'s>,
    ) -> Result<bool, Halt> {
        Ok(![Value::Number(0), Value::Text(String::new())]
            .contains(&self.value(condition, variables)?))
    }

    fn value(
        &mut self,
        expression: &Expression<'s>,
        variables: &Variables<'s>,
    ) -> Result<Value, Halt> {
        self.depth += 1;
        let value = match expression {
            Expression::Number(number) => Ok(Value::Number(*number)),
            Expression::Text(text) => Ok(Value::Text(text.clone())),
            Expression::Interpolation(parts) => parts
                .iter()
                .map(|part| Ok(self.value(part, variables)?.to_string()))
                .collect::<Result<_, _>>()
                .map(Value::Text),
            Expression::Variable(name, span) => variables
                .get(name)
                .cloned()
                .map_or_else(|| fail(format!("`{name}` has no value"), span), Ok),
            Expression::Call(name, span, arguments) => self.call(name, span, arguments, variables),
            Expression::Chain(first, rest) => rest.iter().try_fold(
                self.value(first, variables)?,
                |left, (operator, span, right)| {
                    apply(left, operator, self.value(right, variables)?, span)
                },
            ),
        };
        self.depth -= 1;
        value
    }

    fn call(
        &mut self,
        name: &str,
        span: &Span,
        arguments: &[Expression<'s>],
        variables: &Variables<'s>,
    ) -> Result<Value, Halt> {
        let Some(&(parameters, body)) = self.functions.get(name) else {
            return fail(format!("there is no function `{name}`"), span);
        };
        if parameters.len() != arguments.len() {
            return fail(
                format!(
                    "`{name}` takes {} arguments, not {}",
                    parameters.len(),
                    arguments.len()
                ),
                span,
            );
        } else if self.depth > DEPTH_LIMIT {
            return fail("calls are nested too deep", span);
        }
        let bound = parameters
            .iter()
            .zip(arguments)
            .map(|(&name, argument)| Ok((name, self.value(argument, variables)?)));
        let mut own = bound.collect::<Result<_, _>>()?;
        Ok(self.block(body, &mut own)?.unwrap_or(Value::Number(0)))
    }
}

fn apply(left: Value, operator: &str, right: Value, span: &Span) -> Result<Value, Halt> {
    let result = match (&left, operator, &right) {
        (_, "==" | "!=", _) => Some(((left == right) == (operator == "==")).into()),
        (Value::Number(a), _, Value::Number(b)) => match operator {
            "+" => a.checked_add(*b),
            "-" => a.checked_sub(*b),
            "*" => a.checked_mul(*b),
            "/" => a.checked_div(*b),
            "%" => a.checked_rem(*b),
            "<" => Some((a < b).into()),
            "<=" => Some((a <= b).into()),
            ">" => Some((a > b).into()),
            _ => Some((a >= b).into()),
        },
        _ => return fail(format!("`{operator}` needs two numbers"), span),
    };
    result.map_or_else(
        || {
            fail(
                format!("{left} {operator} {right} has no 64-bit result"),
                span,
            )
        },
        |number| Ok(Value::Number(number)),
    )
}

//! What an expression is made of.

use alloc::vec::Vec;

use crate::grammar::{Expr, ExprId, Grammar};

/// `root` and all expressions inside it.
pub(in crate::compile) fn parts(grammar: &Grammar, root: ExprId) -> Vec<Expr> {
    let mut parts = Vec::new();
    let mut pending = Vec::from([root]);
    while let Some(id) = pending.pop() {
        let expr = grammar.exprs.get(id);
        parts.push(expr);
        match expr {
            Expr::Alt(first, second) | Expr::Seq(first, second) => pending.extend([first, second]),
            Expr::Repeat { body, .. } | Expr::Record { body, .. } => pending.push(body),
            Expr::One | Expr::Set(_) | Expr::Look { .. } => {}
        }
    }
    parts
}

/// Whether `expr` is a set that has `symbol`.
pub(super) fn has_symbol(grammar: &Grammar, expr: Expr, symbol: u32) -> bool {
    // A set is its boundaries, so a symbol is in it after an odd number of them.
    matches!(expr, Expr::Set(set) if grammar.exprs.sets.get(set).partition_point(|&boundary| boundary <= symbol) % 2 == 1)
}

/// Whether `root` can match only ASCII.
pub(super) fn is_ascii(grammar: &Grammar, root: ExprId) -> bool {
    let is_wide = |expr: Expr| matches!(expr, Expr::Set(set) if grammar.exprs.sets.get(set).last() > Some(&0x80));
    !parts(grammar, root).into_iter().any(is_wide)
}

//! Targets, divisors, lists, and the arguments of built-in functions.

use chainl::{Diagnostics, Span};

use crate::ast::{Builtin, Expression, ExpressionKind as Kind, Node, Operator};
use crate::ast::{Program, UnaryOperator};
use crate::error;
use crate::options::Dialect;

pub(super) fn check(program: &Program, found: &mut Diagnostics) {
    for node in program.walk() {
        let Node::Expression(expression) = node else { continue };
        if let Some(target) = expression.target().filter(|target| !may_set(expression, target)) {
            found.push(error::not_assignable(program.text(target.span), target.span));
        }
        match &expression.kind {
            Kind::List { .. } => found.push(error::stray_list(expression.span)),
            Kind::Chain { links, .. } => {
                for link in links {
                    if matches!(link.operator, Operator::Divide | Operator::Remainder)
                        && signed_number(&link.operand) == Some(0.0)
                    {
                        found.push(error::division_by_zero(link.operand.span));
                    }
                }
            }
            Kind::BuiltinCall { function, arguments } => {
                call(program, *function, arguments, expression.span, found);
            }
            _ => {}
        }
    }
}

fn call(
    program: &Program,
    function: Builtin,
    arguments: &[Expression],
    span: Span,
    found: &mut Diagnostics,
) {
    let allowed = function.arguments();
    if !allowed.contains(&arguments.len()) {
        let extra = arguments.iter().skip(*allowed.end()).map(|it| it.span).reduce(Span::to);
        let place = extra.unwrap_or(span);
        return found.push(error::argument_count(function, allowed, arguments.len(), place));
    }
    let is_posix = program.dialect == Dialect::Posix;
    match (function, arguments) {
        (Builtin::Sub | Builtin::Gsub, [_, _, target]) if !is_substitutable(target) => {
            found.push(error::not_assignable(program.text(target.span), target.span));
        }
        (Builtin::Index, [_, wanted]) if matches!(wanted.kind, Kind::Regex { .. }) => {
            found.push(error::regex_in_index(wanted.span));
        }
        (Builtin::Match, [_, _, extra]) if is_posix => {
            found.push(error::extension("a third argument of `match`", extra.span));
        }
        (Builtin::Close, [_, extra]) if is_posix => {
            found.push(error::extension("a second argument of `close`", extra.span));
        }
        _ => {}
    }
}

fn is_assignable(target: &Expression) -> bool {
    target.variable().is_some() || matches!(target.kind, Kind::Field { .. } | Kind::Invalid)
}

/// gawk lets `getline $i++` pass.
fn may_set(setter: &Expression, target: &Expression) -> bool {
    is_assignable(target) || matches!(setter.kind, Kind::Getline { .. } | Kind::PipedGetline { .. })
}

/// `sub` and `gsub` also take a constant, and an expression that has just set a field.
fn is_substitutable(target: &Expression) -> bool {
    is_assignable(target)
        || matches!(target.kind, Kind::String { .. })
        || signed_number(target).is_some()
        || target.target().is_some_and(|set| matches!(set.kind, Kind::Field { .. }))
}

/// The size of a number after any signs, which gawk takes for one constant.
fn signed_number(mut expression: &Expression) -> Option<f64> {
    loop {
        match &expression.kind {
            Kind::Number { value } => return Some(*value),
            Kind::Unary { operator: UnaryOperator::Minus | UnaryOperator::Plus, operand } => {
                expression = operand;
            }
            _ => return None,
        }
    }
}

"""Reading the shape of a formula, and replacing spans of its text."""

import ast
from collections.abc import Iterable

from hydrobook.exercises._marking._quantities import function_of, number_of

Splice = tuple[int, int, str]
"""Where a span of the text begins and ends, in bytes, and what replaces it."""


def spliced(source: str, splices: Iterable[Splice]) -> str:
    """The text with its spans replaced. Of two spans that overlap, the first counts."""
    text, pieces, done = source.encode(), [], 0
    for start, end, new in sorted(splices):
        if start >= done:
            pieces += [text[done:start].decode(), new]
            done = end
    return "".join([*pieces, text[done:].decode()])


def parts(node: ast.expr, join: type, oppose: type, sign: int = 1) -> list[tuple[ast.expr, int]]:
    """The terms of a sum or the factors of a product, each with 1, or -1 if it is subtracted or divides."""
    if not (isinstance(node, ast.BinOp) and isinstance(node.op, join | oppose)):
        return [(node, sign)]
    right = -sign if isinstance(node.op, oppose) else sign
    return parts(node.left, join, oppose, sign) + parts(node.right, join, oppose, right)


def is_operation(node: ast.AST | None, *operators: type) -> bool:
    return isinstance(node, ast.BinOp) and isinstance(node.op, operators)


def squared(node: ast.expr) -> ast.expr | None:
    match node:
        case ast.BinOp(base, ast.Pow(), ast.Constant(2)):
            return base
        case ast.Constant(1):
            return node
    return None


def rooted(node: ast.expr) -> ast.expr | None:
    match node:
        case ast.BinOp(inner, ast.Pow(), power) if number_of(power) == 0.5:
            return inner
        case ast.Call(args=[inner]) if function_of(node) == "sqrt":
            return inner
    return None

"""Small changes to a function's source, one at a time."""

import ast
import copy

OPERATORS = {
    ast.Add: [ast.Sub, ast.Mult],
    ast.Sub: [ast.Add],
    ast.Mult: [ast.Add, ast.Div],
    ast.Div: [ast.Mult, ast.FloorDiv],
    ast.Pow: [ast.Mult],
    ast.BitOr: [ast.BitAnd, ast.BitXor],
    ast.And: [ast.Or],
    ast.Or: [ast.And],
    ast.Lt: [ast.LtE, ast.Gt],
    ast.LtE: [ast.Lt, ast.GtE, ast.Eq],
    ast.Gt: [ast.GtE, ast.Lt],
    ast.GtE: [ast.Gt, ast.LtE, ast.Eq],
    ast.Eq: [ast.NotEq, ast.LtE, ast.GtE],
    ast.NotEq: [ast.Eq, ast.Lt, ast.Gt],
}
FAMILIES = [
    {"min", "max", "sum"},
    {"sum", "mean", "prod"},
    {"all", "any"},
    {"ceil", "floor", "round"},
    {"zeros", "ones"},
    {"std", "var"},
    {"sorted", "list"},
    {"Maximize", "Minimize"},
]


def changed(node, **fields):
    node = copy.copy(node)
    vars(node).update(fields)
    return node


def relatives(word):
    return sorted({other for family in FAMILIES if word in family for other in family} - {word})


def variants(node, names):
    """What may stand in the place of `node`. `names` are the function's own variables."""
    match node:
        case ast.BinOp() | ast.AugAssign() | ast.BoolOp():
            yield from (changed(node, op=op()) for op in OPERATORS.get(type(node.op), ()))
        case ast.Compare():
            for k, old in enumerate(node.ops):
                for op in OPERATORS.get(type(old), ()):
                    yield changed(node, ops=[*node.ops[:k], op(), *node.ops[k + 1 :]])
        case ast.Constant(value=bool(value)):
            yield ast.Constant(not value)
        case ast.Constant(value=int(value)):
            yield from map(ast.Constant, (value + 1, value - 1))
        case ast.Constant(value=float(value)):
            yield from map(ast.Constant, (1.25 * value, 0.0))
        case ast.Name(ctx=ast.Load()):
            others = sorted(names - {node.id}) if node.id in names else relatives(node.id)
            yield from (changed(node, id=other) for other in others)
        case ast.Attribute():
            yield from (changed(node, attr=other) for other in relatives(node.attr))
    match node:  # leave a part out
        case ast.BinOp():
            yield from (node.left, node.right)
        case ast.UnaryOp():
            yield node.operand
        case ast.BoolOp():
            yield from node.values
        case ast.IfExp():
            yield from (node.body, node.orelse)
        case ast.If():
            yield from (changed(node, test=ast.Constant(truth)) for truth in (True, False))
            yield changed(node, orelse=[ast.Break()])
        case ast.comprehension(ifs=[_, *_]):
            yield changed(node, ifs=[])
        case ast.List(elts=[_, _, *_]):
            yield from (changed(node, elts=[e for e in node.elts if e is not x]) for x in node.elts)
        case ast.Call(func=ast.Attribute(attr="copy")):
            yield node.func.value
        case ast.Call(func=ast.Name(id="min" | "max"), args=[_, _]):
            yield from node.args
        case ast.Assign() | ast.AugAssign() | ast.Expr():
            yield ast.Pass()
    if isinstance(node, ast.AugAssign):
        yield ast.Assign([node.target], node.value, lineno=0)


def mutants(function):
    """The source of every function that differs from this `ast.FunctionDef` in one place."""
    nodes = list(ast.walk(function))
    names = {node.arg for node in nodes if isinstance(node, ast.arg)}
    names |= {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    found = set()
    for node in nodes:
        for variant in variants(node, names):
            found.add(ast.unparse(copy.deepcopy(function, {id(node): variant})))
    return sorted(found - {ast.unparse(function)})

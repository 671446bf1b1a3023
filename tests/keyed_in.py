"""A pocket calculator for the lines of a report. It shares no code with the program."""

import ast
import math
import operator
import re
import statistics
from fractions import Fraction

from lxml import html


def page(path):
    return html.fromstring(path.read_bytes())


def typed(element):
    """What a reader keys in on seeing the element."""
    kind = element.get("class", "")
    if kind == "row":
        return ""
    inner = (element.text or "") + "".join(typed(child) + (child.tail or "") for child in element)
    return {"top": f"({inner})/", "bottom": f"({inner})", "fraction": f"({inner})"}.get(kind, inner)


def _student(confidence, freedom):
    """By integrating the density, where the program sums a series."""
    n = float(freedom)
    scale = math.exp(math.lgamma((n + 1) / 2) - math.lgamma(n / 2)) / math.sqrt(n * math.pi)

    def density(x):
        return scale * (1 + x * x / n) ** (-(n + 1) / 2)

    t = 1.0
    for _ in range(30):
        step = t / 2000
        inner = sum((4 if k % 2 else 2) * density(k * step) for k in range(1, 2000))
        covered = 2 * (density(0) + inner + density(t)) * step / 3
        t += (float(confidence) - covered) / (2 * density(t))
    return Fraction(t)


FUNCTIONS = {
    "max": max,
    "min": min,
    "floor": math.floor,
    "ceil": math.ceil,
    "root": lambda x: Fraction(math.sqrt(x)),
    "count": lambda *samples: len(samples),
    "stdev": lambda *samples: Fraction(statistics.stdev(map(Fraction, samples))),
    "student": _student,
    "total": sum,
    "Falloon": lambda stock: Fraction(0.049 * float(stock) ** 1.139),
}
OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Pow: operator.pow,
    ast.Div: lambda a, b: Fraction(a) / b,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
SIGNS = {"×": "*", "−": "-", "[": "(", "]": ")", "√": "root", "\u00a0": " "}
COMPARISONS = {"=": "==", "≤": "<=", "≥": ">=", "≠": "!="}
# A calculator has no calendar, no register and no soil model.
NO_KEY_FOR = re.compile(r"\d{4}-\d\d-\d\d|\[[\d,]+ rows\]|RothC\(")


def key_in(line):
    text = re.sub(r"(?<=\d),(?=\d{3})", "", line).translate(str.maketrans(SIGNS | COMPARISONS))
    text = re.sub(r"([\d.]+) %", r"(\1/100)", text)
    text = text.replace("²", "**2")
    return _evaluate(ast.parse(re.sub(r"[\d.]+", r"'\g<0>'", text).strip(), mode="eval").body)


def _evaluate(node):
    match node:
        case ast.Constant():
            return Fraction(node.value)
        case ast.UnaryOp(op=ast.USub()):
            return -_evaluate(node.operand)
        case ast.BinOp():
            return OPERATORS[type(node.op)](_evaluate(node.left), _evaluate(node.right))
        case ast.Compare(ops=[sign], comparators=[right]):
            return OPERATORS[type(sign)](_evaluate(node.left), _evaluate(right))
        case ast.Tuple():
            return list(map(_evaluate, node.elts))
        case ast.Call():
            return FUNCTIONS[node.func.id](*map(_evaluate, node.args))
    raise ValueError(f"A calculator has no key for {ast.dump(node)}")


def gives(line, result):
    """Whether the line gives the printed result, to its last digit."""
    decimals = len(re.search(r"(?:\.(\d+))?(?:\s%)?$", result)[1] or "")
    last_digit = Fraction(1, 10 ** (max(decimals, 4) + (2 if result.endswith("%") else 0)))
    return abs(key_in(line) - key_in(result)) <= last_digit / 2


def printed_lines(root):
    """Each substituted line of a page that ends in a number, with its id and that number."""
    for working in root.xpath("//*[contains(@class, 'working')]"):
        row = next(working.iterancestors("tr"))
        result = row.xpath("*[@class='result']//b")[0].text_content()
        if re.fullmatch(r"−?[\d,.]+(\s%)?", result) and not NO_KEY_FOR.search(typed(working)):
            yield row.get("id"), typed(working).removeprefix("="), result

"""What an empty box shows. It rests on the field's form alone, never on the key."""

from string import ascii_lowercase

from grader.exercises import Field

_MOST_SHOWN = 3  # rows or columns


def placeholder(field: Field) -> str:
    s, unknowns = getattr(field, "variable", "s"), getattr(field, "unknowns", None)
    letter = unknowns.letter[0].lower() if unknowns else ""
    first, second = ("11", "21") if unknowns and unknowns.shape[1] > 1 else ("1", "2")
    match field.type:
        case "matrix":
            return _matrix(*field.shape)
        case "several":
            members = getattr(field, "members", ())
            return "\n".join(f"{each.name} = {placeholder(each)}" for each in members)
        case "lettered-matrix":
            return f"[a - {letter}{first}, b; …]" if field.shape[1] > 1 else f"a - {letter}{first}"
        case "polynomial" if unknowns:
            return f"… + (a + {letter}{first}){s} + b + {letter}{second}"
        case "polynomial":
            return f"… + a {s}^2 + b {s} + c"
        case "transfer":
            return f"(a {s} + b)/({s}^2 + c {s} + d)"
        case "poles":
            return "a, b+cj, b-cj"
    return ""


def _matrix(rows: int, columns: int) -> str:
    if rows == columns == 1:
        return "a"
    letters = iter(ascii_lowercase)
    lines = [
        " ".join(next(letters) for _ in range(min(columns, _MOST_SHOWN)))
        + " …" * (columns > _MOST_SHOWN)
        for _ in range(min(rows, _MOST_SHOWN))
    ]
    return "[" + "; ".join(lines) + "; …" * (rows > _MOST_SHOWN) + "]"

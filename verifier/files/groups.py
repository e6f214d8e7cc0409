"""The group of each row. Rows that are wrongly parted are never compared, so a doubt is refused."""

import re
from collections.abc import Container

from verifier.files.cells import NEVER_COMPUTED
from verifier.files.rows import Row
from verifier.files.table import Table

_JOINS = re.compile(r"\s*(?:[-–,;+&/|:]|\b(?:and|or|to|und|bis|et)\b)\s*", re.IGNORECASE)
_EVERY = ("all", "both", "any", "each", "every", "alle", "*")
_UNKNOWN = re.compile(r"[\W_]*|n/?a|same|ditto|tbd|unknown|#(n/a|.+[!?])", re.IGNORECASE)


def group_column(table: Table, group: str) -> int:
    """The column that `--group` names."""
    by = table.columns.asked(table.source, group, "--group")
    if by in table.data:
        raise table.source.error(f"group={group!r}: it holds the words, and must be another column")
    return by


def groups_of(table: Table, rows: list[Row], by: int) -> list[str]:
    """Each row's group, as it is written."""
    title, groups = table.columns.title(by), [" ".join(row.cell(by).split()) for row in rows]
    distinct = list(dict.fromkeys(groups))
    first = {_key(group, title): group for group in reversed(distinct)}
    for group in distinct:
        if group and len(distinct) == 1:
            break
        if group.startswith("="):
            problem = f"the formula {group[:40]!r} under {title!r} {NEVER_COMPUTED}"
        elif _lists_groups(group, title, first):
            problem = f"{group!r} under {title!r} could be several groups: give a row for each"
        elif _UNKNOWN.fullmatch(group):
            problem = f"this row has no {title!r}, so its group is not known: fill in every row"
        elif (other := first[_key(group, title)]) != group:
            problem = (
                f"{group!r} and {other!r} under {title!r} could be one group: write them alike"
            )
        else:
            continue
        raise table.source.error(problem, rows[groups.index(group)].line)
    return groups


def _lists_groups(group: str, title: str, known: Container[str]) -> bool:
    for pieces in (_JOINS.split(group), group.split()):
        parts = [key for piece in pieces if (key := _key(piece, title))]
        lanes = all(len(part) == 1 and part.isdigit() for part in parts)
        if len(parts) > 1 and (lanes or any(part in known for part in parts)):
            return True
    return group.casefold() in _EVERY


def _key(group: str, title: str) -> str:
    """The same for `1`, `01`, `1.0`, `L001` and `Lane 1`."""
    key = re.sub(r"(?<!\d)0+(?=\d)|(?<=\d)[.,]0+$|[\s_-]", "", group.casefold())
    return re.sub(rf"^(lanes?|l(?=\d)|{re.escape(title.casefold())}s?)", "", key)

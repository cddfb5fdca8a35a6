"""Turns data in memory into the lines of a JSON Lines file. SciPy, pandas and RDKit are known by their methods."""

import itertools
import json
import operator
from collections.abc import Iterable, Iterator, Mapping
from json.encoder import encode_basestring_ascii
from pathlib import Path
from typing import Any

from binsketch._errors import InvalidError

_EMPTY = '{"text":""}\n'
_DENSE_ROWS = 4096


def _is_missing(value: Any) -> bool:
    return (
        value is None or (isinstance(value, float) and value != value) or type(value).__name__ in ("NAType", "NaTType")
    )


def _token(item: Any) -> str:
    """The integer 5 and the string "5" are one feature, as they are in the service."""
    if isinstance(item, str):
        return item
    if isinstance(item, bytes):
        return item.decode("utf-8", "backslashreplace")
    if isinstance(item, float) and item.is_integer():
        return str(int(item))
    if isinstance(item, tuple):
        return json.dumps([_token(part) for part in item])
    try:
        return str(operator.index(item))
    except TypeError:
        raise InvalidError(
            f"A set holds {item!r:.40}. Its items must be strings, integers, or tuples of them."
        ) from None


def _set_line(items: Iterable[Any]) -> str:
    tokens = [_token(item) for item in items]
    if len(tokens) >= 8 and set(tokens) <= {"0", "1"}:
        raise InvalidError(
            "A record holds only 0 and 1, many times over. Give bit vectors as one two-dimensional NumPy array."
        )
    return f'{{"tokens":{json.dumps(tokens)}}}\n'


def _line(record: Any) -> str:
    if isinstance(record, str):
        return f'{{"text":{encode_basestring_ascii(record)}}}\n'
    if _is_missing(record):
        return _EMPTY
    if hasattr(record, "GetOnBits"):
        return _set_line(record.GetOnBits())
    if hasattr(record, "GetNonzeroElements"):
        return _set_line(record.GetNonzeroElements())
    if isinstance(record, Iterable) and not isinstance(record, bytes | bytearray | Mapping):
        return _set_line(record)
    raise InvalidError(
        f"A record is of the type {type(record).__name__}. Give a text, or a set of strings or integers."
    )


def _sparse_lines(matrix: Any) -> Iterator[str]:
    rows = matrix.tocsr(copy=True)
    rows.sum_duplicates()
    rows.eliminate_zeros()
    for start, end in itertools.pairwise(rows.indptr.tolist()):
        yield f'{{"indices":{rows.indices[start:end].tolist()}}}\n'


def _dense_lines(table: Any) -> Iterator[str]:
    # Only who has NumPy can have such a table.
    import numpy

    table = numpy.asarray(table)
    for start in range(0, len(table), _DENSE_ROWS):
        rows = table[start : start + _DENSE_ROWS]
        ones = rows == 1
        if not (ones | (rows == 0)).all():
            raise InvalidError(
                "A table may hold only 0 and 1, or booleans. For counts give table > 0, for a frame one column of "
                "texts, and for rows of items table.tolist()."
            )
        for row in ones:
            yield f'{{"indices":{row.nonzero()[0].tolist()}}}\n'


def _lines(data: Any) -> Iterator[str]:
    if isinstance(data, str | bytes | Path | Mapping) and not hasattr(data, "tocsr"):
        raise InvalidError(f"The data is one {type(data).__name__}. Give many records, such as a list of texts.")
    if hasattr(data, "tocsr"):
        return _sparse_lines(data)
    return _dense_lines(data) if getattr(data, "ndim", 1) == 2 else map(_line, data)


def write_records(data: Any, path: Path) -> int:
    """Returns how many there were."""
    count = 0
    with path.open("wb", buffering=1 << 20) as file:
        for line in _lines(data):
            file.write(line.encode("ascii"))
            count += 1
    return count

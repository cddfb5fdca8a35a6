"""Turns data in memory into the lines of a JSON Lines file. SciPy, pandas and RDKit are known by their methods."""

import itertools
import json
import numbers
import operator
import re
from collections.abc import Iterable, Iterator, Mapping
from json.encoder import encode_basestring_ascii
from pathlib import Path
from typing import Any

from binsketch._errors import InvalidError

_EMPTY = '{"text":""}\n'
_DENSE_ROWS = 4096


class BitLength:
    """Holds all bit vectors of one call to the length of the first."""

    def __init__(self) -> None:
        self._bits: int | None = None

    def require(self, bits: int) -> None:
        if self._bits is None:
            self._bits = bits
        elif bits != self._bits:
            raise InvalidError(
                f"Some bit vectors have {self._bits} bits, and others {bits}. Their bits mean different things, so "
                "they cannot be compared. Make all of them with the same type and length."
            )


def is_missing(value: Any) -> bool:
    if isinstance(value, numbers.Real):
        return value != value
    return value is None or type(value).__name__ in ("NAType", "NaTType")


def _token(item: Any) -> str:
    """The integer 5 and the string "5" are one feature, as they are in the service."""
    if isinstance(item, str):
        return item
    if isinstance(item, bytes):
        return item.decode("utf-8", "backslashreplace")
    if isinstance(item, tuple):
        return json.dumps([_token(part) for part in item])
    try:
        return str(operator.index(item))
    except TypeError:
        # Padding with NaN turns a column of integers into floats.
        if isinstance(item, numbers.Real) and float(item).is_integer():
            return str(int(float(item)))
        raise InvalidError(
            f"A set holds {item!r:.40}. Its items must be strings, integers, or tuples of them."
        ) from None


def _set_line(items: Iterable[Any]) -> str:
    """A missing value is padding, and no item."""
    tokens = [_token(item) for item in items if isinstance(item, str | int) or not is_missing(item)]
    if len(tokens) >= 8 and set(tokens) <= {"0", "1"}:
        raise InvalidError(
            "A record holds only 0 and 1, many times over. Give bit vectors as one two-dimensional NumPy array."
        )
    return f'{{"tokens":{json.dumps(tokens)}}}\n'


def _line(record: Any, length: BitLength) -> str:
    if isinstance(record, str):
        return f'{{"text":{encode_basestring_ascii(record)}}}\n'
    if is_missing(record):
        return _EMPTY
    if hasattr(record, "GetOnBits"):
        length.require(record.GetNumBits())
        return _set_line(record.GetOnBits())
    if hasattr(record, "GetNonzeroElements"):
        raise InvalidError(
            f"A record is a count fingerprint ({type(record).__name__}). Sets have no counts, so the scores would "
            "not be RDKit's. Make bit vectors with GetFingerprint or GetSparseFingerprint, or give "
            "set(fingerprint.GetNonzeroElements()) to compare without the counts."
        )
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


def _missing_cells(cells: Any) -> Any:
    # Only who has NumPy can have a table.
    import numpy

    if cells.dtype.kind == "f":
        return numpy.isnan(cells)
    return numpy.fromiter(map(is_missing, cells.flat), dtype=bool).reshape(cells.shape)


def _has_numbered_columns(table: Any) -> bool:
    return len({re.sub(r"\d+", "", str(name)) for name in getattr(table, "columns", [])}) <= 1


def _holds_padded_lists(table: Any) -> bool:
    """Whether the rows are lists that missing values fill to one width, and neither bits nor named columns."""
    import numpy

    if not _has_numbered_columns(table):
        return False
    cells = numpy.asarray(table)
    if cells.dtype.kind not in "fO":
        return False
    missing = _missing_cells(cells)
    has_gap = (missing[:, :-1] & ~missing[:, 1:]).any()
    return bool(missing.any() and not has_gap) and any(cell not in (0, 1) for cell in cells[~missing])


def holds_sets(frame: Any) -> bool:
    """Whether a frame is a matrix of bits or of counts, or holds padded lists. Any other has named columns."""
    is_numeric = all(dtype.kind in "biuf" for dtype in frame.dtypes)
    if is_numeric and frame.shape[1] > 1 and _has_numbered_columns(frame):
        return True
    return _holds_padded_lists(frame) or all(column.isin([0, 1]).all() for _, column in frame.items())


def _dense_lines(table: Any, length: BitLength) -> Iterator[str]:
    import numpy

    table = numpy.asarray(table)
    if len(table) > 0:
        length.require(table.shape[1])
    for start in range(0, len(table), _DENSE_ROWS):
        rows = table[start : start + _DENSE_ROWS]
        if rows.dtype.kind == "O":
            # pandas' NA cannot be compared.
            rows = numpy.where(_missing_cells(rows), numpy.nan, rows)
        ones = rows == 1
        if not (ones | (rows == 0)).all():
            raise InvalidError(
                "A table may hold only 0 and 1, or booleans. For counts give table > 0, for a frame one column of "
                "texts, and for rows of items numpy.asarray(table).tolist(). To match the rows of a frame of named "
                "columns, call dedup without a threshold."
            )
        for row in ones:
            yield f'{{"indices":{row.nonzero()[0].tolist()}}}\n'


def _padded_lines(table: Any) -> Iterator[str]:
    import numpy

    return (_set_line(row.tolist()) for row in numpy.asarray(table))


def _lines(data: Any, length: BitLength) -> Iterator[str]:
    if isinstance(data, str | bytes | Path | Mapping) and not hasattr(data, "tocsr"):
        raise InvalidError(f"The data is one {type(data).__name__}. Give many records, such as a list of texts.")
    if hasattr(data, "tocsr"):
        return _sparse_lines(data)
    if getattr(data, "ndim", 1) == 2:
        return _padded_lines(data) if _holds_padded_lists(data) else _dense_lines(data, length)
    return (_line(record, length) for record in data)


def write_records(data: Any, path: Path, length: BitLength) -> int:
    """Returns how many there were."""
    count = 0
    with path.open("wb", buffering=1 << 20) as file:
        for line in _lines(data, length):
            file.write(line.encode("ascii"))
            count += 1
    return count

"""Exact similarity search and deduplication over sets.

`dedup`, `link`, `knn` and `passages` work on data in memory. `local` starts a service on a folder, and `connect` calls
a running one.
"""

from binsketch._answers import Duplicate, Group, Hit, Hits, Pair, SharedFeature
from binsketch._collection import Collection
from binsketch._errors import (
    BinSketchError,
    ConflictError,
    InvalidError,
    JobError,
    NotFoundError,
    UnauthorizedError,
    UnavailableError,
)
from binsketch._lists import link
from binsketch._local import local
from binsketch._memory import dedup, knn
from binsketch._notices import BinSketchWarning, Remedy
from binsketch._passages import Passage, PassagesResult, Share, passages
from binsketch._results import Compared, DedupResult, LeftOut, LinkResult, ListDedupResult, Match, ParagraphDedupResult
from binsketch._service import Service, connect

__all__ = [
    "BinSketchError",
    "BinSketchWarning",
    "Collection",
    "Compared",
    "ConflictError",
    "DedupResult",
    "Duplicate",
    "Group",
    "Hit",
    "Hits",
    "InvalidError",
    "JobError",
    "LeftOut",
    "LinkResult",
    "ListDedupResult",
    "Match",
    "NotFoundError",
    "Pair",
    "ParagraphDedupResult",
    "Passage",
    "PassagesResult",
    "Remedy",
    "Service",
    "Share",
    "SharedFeature",
    "UnauthorizedError",
    "UnavailableError",
    "connect",
    "dedup",
    "knn",
    "link",
    "local",
    "passages",
]

"""The answers that have types of their own. Any other is a dict with the names of the HTTP API."""

from dataclasses import dataclass
from typing import Any, NamedTuple

Json = dict[str, Any]


@dataclass(frozen=True)
class Hit:
    """A document that a search found. An estimate has its 95% interval, and a similar pair its `query_id`."""

    id: str
    score: float
    metadata: Json | None = None
    low: float | None = None
    high: float | None = None
    query_id: str | None = None


class Hits(list[Hit]):
    """The results of a search, best first."""

    complete: bool
    """Whether they equal those of brute force, as all but estimates do."""

    truncated: bool
    """Whether more than k documents meet the threshold."""


class Pair(NamedTuple):
    query_id: str
    id: str
    score: float


class Duplicate(NamedTuple):
    id: str
    score: float


class Group(NamedTuple):
    """A document to keep, and those that it stands for."""

    keep: str
    duplicates: list[Duplicate]


def hits_of(answer: Json) -> Hits:
    hits = Hits(
        Hit(hit["id"], hit["score"], hit.get("metadata"), hit.get("low"), hit.get("high"), hit.get("queryId"))
        for hit in answer["results"]
    )
    hits.complete = answer["complete"]
    hits.truncated = answer["truncated"]
    return hits

"""The answers that have types of their own. Any other is a dict with the names of the HTTP API."""

from dataclasses import dataclass
from typing import Any, NamedTuple

Json = dict[str, Any]

_CONTENT_FIELDS = ("text", "tokens", "indices", "categories", "bits")


class SharedFeature(NamedTuple):
    """A feature that a document has in common with the query, and its part of all that the two share."""

    feature: str
    share: float


@dataclass(frozen=True)
class Hit:
    """A document that a search found. An estimate has its 95% interval, and a similar pair its `query_id`."""

    id: str
    score: float
    metadata: Json | None = None
    low: float | None = None
    high: float | None = None
    query_id: str | None = None
    shared: list[SharedFeature] | None = None
    """With `explain=True`, up to 20 shared features, the weightiest first."""

    content: Json | None = None
    """With `content=True`, the kept content in the field that it came in, such as {"text": "…"}."""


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


def hit_of(result: Json) -> Hit:
    shared = result.get("shared")
    content = {field: result[field] for field in _CONTENT_FIELDS if field in result}
    return Hit(
        result["id"],
        result["score"],
        result.get("metadata"),
        result.get("low"),
        result.get("high"),
        result.get("queryId"),
        None if shared is None else [SharedFeature(one["feature"], one["share"]) for one in shared],
        content or None,
    )


def hits_of(answer: Json) -> Hits:
    hits = Hits(hit_of(result) for result in answer["results"])
    hits.complete = answer["complete"]
    hits.truncated = answer["truncated"]
    return hits

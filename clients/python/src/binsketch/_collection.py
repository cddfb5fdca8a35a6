"""One collection of a service."""

import itertools
import warnings
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any
from urllib.parse import quote

from binsketch._answers import Duplicate, Group, Hits, Json, Pair, hits_of
from binsketch._errors import InvalidError, NotFoundError
from binsketch._http import StrPath, Transport
from binsketch._jobs import Progress, run_job, wait_for
from binsketch._json import api_names, api_settings
from binsketch._notices import BinSketchWarning, notice_of


def segment(name: str | int) -> str:
    """An id or a name as part of a path. A server would drop those that are refused here."""
    if name in ("", ".", ".."):
        raise InvalidError(f"'{name}' cannot be an id or a name.")
    return quote(str(name), safe="")


class Collection:
    """Get one from `Service.collection`. Options are the fields of the HTTP API, in snake case."""

    def __init__(self, transport: Transport, name: str) -> None:
        self._transport = transport
        self.name = name

    def info(self) -> Json:
        """Its settings, and its number of documents."""
        info: Json = self._transport.call("GET", f"collections/{segment(self.name)}", {})
        return info

    def add(
        self, documents: Iterable[Mapping[str, Any]] | Mapping[str, Any], *, batch_size: int = 1000, **options: Any
    ) -> list[Json]:
        """Stores documents such as {"id": "a", "text": "…", "metadata": {…}}, and returns the outcome of each.

        They are sent a batch at a time, and each batch is stored whole or not at all. `skip_similar=0.9` leaves
        near-copies out.
        """
        if batch_size < 1:
            raise InvalidError("batch_size must be 1 or more.")
        remaining = iter([documents] if isinstance(documents, Mapping) else documents)
        results: list[Json] = []
        while batch := list(itertools.islice(remaining, batch_size)):
            results += self._call("POST", "documents/batch", batch, options)["results"]
        return results

    def get(self, id: str | int) -> Json | None:
        """A document's size, sketch, metadata and any kept content; None if the id is unknown."""
        try:
            return self._call("GET", f"documents/{segment(id)}")
        except NotFoundError:
            # This raises if it is the collection that is missing.
            self.info()
            return None

    def documents(self, *, content: bool = False) -> Iterator[Json]:
        """Every document in the order of the ids, fetched a page at a time, with its kept content if asked."""
        after = None
        while True:
            page = self._call(
                "GET", "documents", parameters={"after": after, "limit": 1000, "content": content or None}
            )
            yield from page["documents"]
            if (after := page["next"]) is None:
                return

    def patch(self, id: str | int, metadata: Mapping[str, Any] | None) -> Json:
        """Sets keys of a document's metadata, and removes those whose value is None."""
        return self._call("PATCH", f"documents/{segment(id)}", {"metadata": metadata})

    def delete(
        self, ids: Iterable[str | int] | str | int | None = None, *, filter: Mapping[str, Any] | None = None
    ) -> int:
        """Deletes documents by their ids or by a filter, and returns how many there were."""
        listed = [ids] if isinstance(ids, str | int) else ids
        return int(self._call("POST", "documents/delete", {"ids": listed, "filter": filter})["deleted"])

    def search(self, text: str | None = None, **options: Any) -> Hits:
        """Searches with `text`, `tokens`, `indices`, `bits`, `categories` or a stored `id`.

        The options are `k`, `offset`, `threshold`, `max_score`, `measure`, `alpha`, `beta`, `mode`, `filter`, `explain`
        and `content`.
        """
        return hits_of(self._call("POST", "similar", api_names({"text": text, **options})))

    def search_many(self, searches: Iterable[Mapping[str, Any]]) -> list[Hits]:
        """Runs searches, each given as the arguments of `search`, in one request and on all cores."""
        body = [api_names(search) for search in searches]
        return [
            hits_of(answer) for answer in self._transport.call("POST", "similar/batch", {"collection": self.name}, body)
        ]

    def classify(self, text: str | None = None, *, label: str, **options: Any) -> Json:
        """Labels a query by the votes of its nearest documents that have the metadata key `label`."""
        return self._call("POST", "classify", api_names({"text": text, "label": label, **options}))

    def compare(self, a: str | Mapping[str, Any], b: str | Mapping[str, Any], *, explain: bool = False) -> Json:
        """Scores two sets, each a stored id or content such as {"text": "…"}. `explain` adds `shared`."""
        sides = {name: {"id": side} if isinstance(side, str) else side for name, side in (("a", a), ("b", b))}
        return self._call("POST", "compare", api_names({**sides, "explain": explain or None}))

    def duplicates(self, threshold: float, *, progress: Progress | None = None, **options: Any) -> list[Group]:
        """Finds all groups of duplicates."""
        groups = self._job("duplicates", "groups", progress, {"threshold": threshold, **options})
        return [
            Group(group["keep"], [Duplicate(copy["id"], copy["score"]) for copy in group["duplicates"]])
            for group in groups
        ]

    def pairs(self, threshold: float, *, progress: Progress | None = None, **options: Any) -> Iterator[Pair]:
        """Finds every similar pair, and streams them, best first."""
        pairs = self._job("pairs", "pairs", progress, {"threshold": threshold, **options})
        return (Pair(pair["queryId"], pair["id"], pair["score"]) for pair in pairs)

    def knn(self, k: int = 10, *, progress: Progress | None = None, **options: Any) -> Iterator[Pair]:
        """Finds the nearest neighbours of every document, and streams them."""
        pairs = self._job("knn", "neighbours", progress, {"k": k, **options})
        return (Pair(pair["queryId"], pair["id"], pair["score"]) for pair in pairs)

    def clusters(self, k: int, *, progress: Progress | None = None, **options: Any) -> list[Json]:
        """Divides the documents into clusters."""
        return list(self._job("clusters", "clusters", progress, {"k": k, **options}))

    def passages(self, text: str | None = None, *, progress: Progress | None = None, **options: Any) -> Json:
        """Finds the passages that a text, or a stored `id`, shares with the kept texts.

        The options are `ignore`, `filter` and `k`.
        """
        job = self._call("POST", "passages", api_names({"text": text, **options}))
        result: Json = self._transport.call("GET", wait_for(self._transport, job, progress), {})
        return result

    def copy(self, to: str, *, progress: Progress | None = None, **settings: Any) -> "Collection":
        """Fills a new or an empty collection from this one's kept content.

        Settings that are left out are this one's for a new collection, while an empty one keeps its own.
        """
        body = {"to": to, "settings": api_settings(settings)}
        job = self._transport.call("POST", f"collections/{segment(self.name)}/copy", {}, body)
        wait_for(self._transport, job, progress)
        return Collection(self._transport, to)

    def import_file(self, path: StrPath, **options: Any) -> Json:
        """Stores the records of a file, all or none. It is streamed, and its format is detected."""
        return self._upload("imports", path, options)

    def inspect_file(self, path: StrPath, **options: Any) -> Json:
        """Says how `import_file` would read a file, and stores nothing."""
        return self._upload("inspect", path, options)

    def export(self, path: StrPath) -> None:
        """Saves a dump, which `import_file` reads back."""
        self._transport.download("exports", {"collection": self.name}, path)

    def _call(self, method: str, path: str, body: Any = None, parameters: Mapping[str, Any] | None = None) -> Json:
        answer: Json = self._transport.call(
            method, path, api_names({**(parameters or {}), "collection": self.name}), body
        )
        # A service of an earlier version sends only the sentences.
        for note in answer.get("notices") or [{"message": text} for text in answer.get("notes", [])]:
            warnings.warn(BinSketchWarning(*notice_of(note)), stacklevel=3)
        return answer

    def _job(self, route: str, key: str, progress: Progress | None, options: Mapping[str, Any]) -> Iterator[Json]:
        return run_job(self._transport, route, self.name, api_names(options), key, progress)

    def _upload(self, route: str, path: StrPath, options: Mapping[str, Any]) -> Json:
        parameters = api_names({"file_name": Path(path).name, **options, "collection": self.name})
        with open(path, "rb") as file:
            answer: Json = self._transport.send("POST", route, parameters, file)
        return answer

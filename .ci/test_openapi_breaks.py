"""Plants changes in the real OpenAPI snapshot, and checks which of them count as breaks."""

import json
import unittest
from pathlib import Path
from typing import Any

from openapi_breaks import Comparison

SNAPSHOT = Path(__file__).parents[1] / "tests/BinSketch.Service.Tests/Promises/openapi.json"
REMOVE = object()
SEARCH = "paths /similar post"
BODY = "components schemas SearchBody"
ANSWER = "components schemas SearchAnswer"


def breaks_after(path: str, value: object) -> str:
    """Sets, appends to or removes the node at a path of space-separated keys."""
    changed = json.loads(SNAPSHOT.read_bytes())
    *parents, last = path.split()
    node: Any = changed
    for key in parents:
        node = node[int(key) if isinstance(node, list) else key]
    if isinstance(node, list) and last == "+":
        node.append(value)
    elif value is REMOVE:
        del node[int(last) if isinstance(node, list) else last]
    else:
        node[last] = value
    return "\n".join(Comparison(json.loads(SNAPSHOT.read_bytes()), changed).breaks())


class OpenApiBreaksTests(unittest.TestCase):
    def test_additions_pass(self) -> None:
        additions: list[tuple[str, object]] = [
            ("paths /new", {"get": {"responses": {}}}),
            (f"{SEARCH} description", "Other words."),
            (f"{SEARCH} parameters +", {"name": "new", "in": "query", "schema": {"type": "string"}}),
            (f"{SEARCH} responses 418", {"description": "New"}),
            (f"{BODY} properties new", {"type": "string"}),
            (f"{ANSWER} properties new", {"type": "string"}),
            (f"{ANSWER} required +", "new"),
            ("components schemas Measure enum +", "dice"),
        ]
        for path, value in additions:
            with self.subTest(path):
                self.assertEqual("", breaks_after(path, value))

    def test_breaks_are_named(self) -> None:
        breaks: list[tuple[str, object, str]] = [
            ("paths /similar", REMOVE, "GET /similar: removed"),
            (SEARCH, REMOVE, "POST /similar: removed"),
            (f"{SEARCH} parameters 0", REMOVE, "collection: removed"),
            (f"{SEARCH} parameters 0 required", True, "collection: newly required"),
            (f"{SEARCH} parameters 0 schema type", "integer", "type changed from string to integer"),
            (f"{SEARCH} requestBody content application/json", REMOVE, "body application/json: removed"),
            (f"{SEARCH} responses 200", REMOVE, "200: removed"),
            (f"{SEARCH} security 0", REMOVE, "a way to authenticate was removed"),
            (f"{BODY} properties k", REMOVE, ".k: removed"),
            (f"{BODY} properties k maximum", 1, ".k: maximum lowered"),
            (f"{BODY} required", ["k"], ".k: newly required"),
            (f"{ANSWER} properties complete type", "string", ".complete: type changed"),
            (f"{ANSWER} properties complete nullable", True, ".complete: may now be null"),
            (f"{ANSWER} required", [], "no longer always present"),
            ("components schemas SearchResult properties score", REMOVE, ".results.items.score: removed"),
            ("components schemas Measure enum 0", REMOVE, "the value jaccard was removed"),
        ]
        for path, value, expected in breaks:
            with self.subTest(path):
                self.assertIn(expected, breaks_after(path, value))


if __name__ == "__main__":
    unittest.main()

"""Lists the changes between two OpenAPI 3.0 documents that could break a client of the first, and fails on any.

    python3 .ci/openapi_breaks.py RELEASED.json CURRENT.json

New routes, responses, optional fields and enum values are allowed, and so is any change to a description or example.
"""

import json
import math
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

Json = dict[str, Any]

METHODS = ("get", "put", "post", "delete", "patch", "head", "options")
FIXED_KEYWORDS = ("type", "format", "default")
LOWER_BOUNDS = ("minimum", "minLength", "minItems", "minProperties")
UPPER_BOUNDS = ("maximum", "maxLength", "maxItems", "maxProperties")
RESTRICTIONS = ("pattern", "multipleOf", "uniqueItems", "exclusiveMinimum", "exclusiveMaximum", "not")


def resolve(document: Json, node: Json) -> Json:
    """Follows $ref and merges allOf, so that schemas are compared by what they mean and not by how they are written."""
    if "$ref" in node:
        target = document
        for key in node["$ref"].removeprefix("#/").split("/"):
            target = target[key]
        return resolve(document, target)
    if "allOf" not in node:
        return node

    parts = [resolve(document, part) for part in node["allOf"]]
    parts.append({key: value for key, value in node.items() if key != "allOf"})
    merged = {key: value for part in parts for key, value in part.items()}
    merged["properties"] = {name: value for part in parts for name, value in part.get("properties", {}).items()}
    merged["required"] = [name for part in parts for name in part.get("required", [])]
    return merged


def parameters(document: Json, path: Json, operation: Json) -> dict[str, Json]:
    declared = [resolve(document, one) for one in path.get("parameters", []) + operation.get("parameters", [])]
    return {f"{one['in']} parameter {one['name']}": one for one in declared}


def narrowed_input(where: str, old: Json, new: Json) -> Iterator[str]:
    """The ways in which a schema refuses a value that it used to accept."""
    for name in new.get("required", []):
        if name not in old.get("required", []):
            yield f"{where}.{name}: newly required"
    if old.get("nullable") and not new.get("nullable"):
        yield f"{where}: no longer takes null"
    for keyword in ("enum", "oneOf", "anyOf"):
        if keyword in new and keyword not in old:
            yield f"{where}: newly limited by {keyword}"
    for keyword in LOWER_BOUNDS:
        if new.get(keyword, -math.inf) > old.get(keyword, -math.inf):
            yield f"{where}: {keyword} raised"
    for keyword in UPPER_BOUNDS:
        if new.get(keyword, math.inf) < old.get(keyword, math.inf):
            yield f"{where}: {keyword} lowered"
    for keyword in RESTRICTIONS:
        if new.get(keyword) and new[keyword] != old.get(keyword):
            yield f"{where}: newly limited by {keyword}"
    if old.get("additionalProperties", True) is True and new.get("additionalProperties", True) not in (True, {}):
        yield f"{where}: other fields are newly limited"


def weakened_output(where: str, old: Json, new: Json) -> Iterator[str]:
    """The ways in which a schema stops promising a value."""
    for name in old.get("required", []):
        if name not in new.get("required", []):
            yield f"{where}.{name}: no longer always present"
    if new.get("nullable") and not old.get("nullable"):
        yield f"{where}: may now be null"


class Comparison:
    """Each method yields one line for each breaking change in its part of the documents."""

    def __init__(self, old: Json, new: Json) -> None:
        self._old = old
        self._new = new
        # The pairs of schemas that are being compared, so that a recursive schema ends.
        self._open: set[tuple[int, int]] = set()

    def breaks(self) -> Iterator[str]:
        for route, old_path in self._old["paths"].items():
            new_path = self._new["paths"].get(route, {})
            for method in METHODS:
                where = f"{method.upper()} {route}"
                if method in old_path and method in new_path:
                    yield from self._parameters(where, method, old_path, new_path)
                    yield from self._operation(where, old_path[method], new_path[method])
                elif method in old_path:
                    yield f"{where}: removed"

        # Generated clients name their types after the components.
        for kind, components in self._old.get("components", {}).items():
            for name in components:
                if name not in self._new.get("components", {}).get(kind, {}):
                    yield f"components.{kind}.{name}: removed"

    def _parameters(self, where: str, method: str, old_path: Json, new_path: Json) -> Iterator[str]:
        old = parameters(self._old, old_path, old_path[method])
        new = parameters(self._new, new_path, new_path[method])
        for name, parameter in old.items():
            if name in new:
                yield from self._schema(f"{where} {name}", parameter["schema"], new[name]["schema"], is_input=True)
            else:
                yield f"{where} {name}: removed"
        for name, parameter in new.items():
            if parameter.get("required") and not old.get(name, {}).get("required"):
                yield f"{where} {name}: newly required"

    def _operation(self, where: str, old: Json, new: Json) -> Iterator[str]:
        old_body = resolve(self._old, old.get("requestBody", {}))
        new_body = resolve(self._new, new.get("requestBody", {}))
        if new_body.get("required") and not old_body.get("required"):
            yield f"{where} body: newly required"
        yield from self._content(f"{where} body", old_body, new_body, is_input=True)

        for status, response in old["responses"].items():
            if status in new["responses"]:
                old_response = resolve(self._old, response)
                new_response = resolve(self._new, new["responses"][status])
                yield from self._content(f"{where} {status}", old_response, new_response, is_input=False)
            else:
                yield f"{where} {status}: removed"

        # An empty requirement means that no key is needed.
        old_security = old.get("security", self._old.get("security")) or [{}]
        new_security = new.get("security", self._new.get("security")) or [{}]
        if {} not in new_security and any(requirement not in new_security for requirement in old_security):
            yield f"{where}: a way to authenticate was removed"

    def _content(self, where: str, old: Json, new: Json, is_input: bool) -> Iterator[str]:
        for media_type, content in old.get("content", {}).items():
            if media_type in new.get("content", {}):
                new_schema = new["content"][media_type].get("schema", {})
                yield from self._schema(f"{where} {media_type}", content.get("schema", {}), new_schema, is_input)
            else:
                yield f"{where} {media_type}: removed"

    def _schema(self, where: str, old: Json, new: Json, is_input: bool) -> Iterator[str]:
        pair = (id(old), id(new))
        if pair in self._open:
            return
        self._open.add(pair)
        old = resolve(self._old, old)
        new = resolve(self._new, new)

        for keyword in FIXED_KEYWORDS:
            if old.get(keyword) != new.get(keyword):
                yield f"{where}: {keyword} changed from {old.get(keyword)} to {new.get(keyword)}"
        for value in old.get("enum", []):
            if "enum" in new and value not in new["enum"]:
                yield f"{where}: the value {value} was removed"
        check_direction = narrowed_input if is_input else weakened_output
        yield from check_direction(where, old, new)
        yield from self._subschemas(where, old, new, is_input)
        self._open.remove(pair)

    def _subschemas(self, where: str, old: Json, new: Json, is_input: bool) -> Iterator[str]:
        for name, field in old.get("properties", {}).items():
            if name in new.get("properties", {}):
                yield from self._schema(f"{where}.{name}", field, new["properties"][name], is_input)
            else:
                yield f"{where}.{name}: removed"

        for keyword in ("items", "additionalProperties"):
            if not isinstance(old.get(keyword), dict):
                continue
            if isinstance(new.get(keyword), dict):
                yield from self._schema(f"{where}.{keyword}", old[keyword], new[keyword], is_input)
            else:
                yield f"{where}.{keyword}: removed"

        for keyword in ("oneOf", "anyOf"):
            for index, choice in enumerate(old.get(keyword, [])):
                attempts = [list(self._schema(where, choice, other, is_input)) for other in new.get(keyword, [])]
                if [] not in attempts:
                    yield f"{where}.{keyword}[{index}]: removed or changed"


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    old = json.loads(Path(sys.argv[1]).read_bytes())
    new = json.loads(Path(sys.argv[2]).read_bytes())
    breaks = list(Comparison(old, new).breaks())
    if breaks:
        sys.exit("\n".join(["The HTTP API may only grow, but:", *breaks]))


if __name__ == "__main__":
    main()

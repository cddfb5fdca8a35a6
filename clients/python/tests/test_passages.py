"""The texts are made of random words, so the only passages are those that were put there."""

import random
from pathlib import Path

import pandas as pd
import pytest

import binsketch


def words(seed, count):
    generator = random.Random(seed)
    return " ".join("".join(generator.choices("abcdefghijklmnop", k=6)) for _ in range(count))


LONG = words(1, 120)
SHORT = words(2, 60)
ESSAY = f"😀 \ud83d\ude00\r\n{words(3, 10)}. {SHORT}. {words(4, 10)}. {LONG}."
BOOK = f" 😀 {words(5, 300)}. {LONG}. {words(6, 100)}."
BLOG = f"{SHORT}. {words(7, 200)}."


def test_offsets_slice_the_strings():
    texts = [BOOK, None, BLOG, ESSAY]

    result = binsketch.passages(pd.Series(texts, index=list("wxyz"), dtype=object))

    assert [
        (
            one.document,
            texts[one.document][one.start : one.end],
            one.other,
            texts[one.other][one.other_start : one.other_end],
        )
        for one in result.passages
    ] == [(3, f"{LONG}.", 0, f"{LONG}."), (3, f"{SHORT}.", 2, f"{SHORT}.")]
    assert result.shares[3] == (0.9, 200, {0: 0.6, 2: 0.3})
    assert result.shares[1] == (0, 0, {})
    assert list(result.shares) == [3, 0, 2, 1]


def test_ignored_text_counts_neither_as_a_passage_nor_in_the_share():
    result = binsketch.passages([ESSAY], against=[BOOK, BLOG], ignore=[LONG])

    assert [(one.document, one.other) for one in result.passages] == [(0, 1)]
    assert result.shares == {0: (0.75, 80, {1: 0.75})}


def test_paths_and_the_report_are_relative_to_the_caller(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shelf").mkdir()
    Path("shelf/book.txt").write_text(BOOK, encoding="utf-8")
    Path("shelf/copy.txt").write_text(LONG, encoding="utf-8")
    Path("shelf/scan.txt").write_bytes(bytes(range(256)))

    with pytest.warns(binsketch.BinSketchWarning, match="scan.txt"):
        result = binsketch.passages(Path("shelf"), report="report.html")

    assert result.shares["copy.txt"] == (1, 120, {"book.txt": 1})
    assert "copy.txt" in Path("report.html").read_text(encoding="utf-8")


def test_texts_and_files_with_other_columns_can_be_mixed(tmp_path):
    table = tmp_path / "table.csv"
    pd.DataFrame({"name": ["book", "blog"], "body": [BOOK, BLOG]}).to_csv(table, index=False)
    columns = {"id_column": "name", "text_column": "body"}

    assert binsketch.passages([ESSAY], against=table, **columns).shares[0].others == {"book": 0.6, "blog": 0.3}
    assert list(binsketch.passages([table], against=[ESSAY], **columns).shares["blog"].others) == [0]


def test_no_texts_have_no_passages():
    assert binsketch.passages([]) == binsketch.PassagesResult([], {})
    with pytest.warns(binsketch.BinSketchWarning, match="no documents"):
        assert binsketch.passages([BOOK], against=[]).passages == []


@pytest.mark.parametrize(
    ("data", "message"),
    [
        ("essays", "one str"),
        ([__file__], "names of files"),
        ([BOOK, Path(__file__)], "only texts, or only paths"),
        ([{"a", "b"}], "holds a set"),
        (pd.DataFrame({"text": ["a"]}), "one DataFrame"),
    ],
    ids=lambda value: type(value).__name__,
)
def test_what_is_neither_texts_nor_paths_is_refused(data, message):
    with pytest.raises(binsketch.InvalidError, match=message):
        binsketch.passages(data)


def test_a_collection_gives_the_passages_of_a_text_or_a_stored_document(tmp_path):
    with binsketch.local(tmp_path) as service:
        shelf = service.collection("shelf", keep_content=True)
        shelf.add([{"id": "book", "text": BOOK}, {"id": "copy", "text": LONG}, {"id": "blog", "text": BLOG}])

        stored = shelf.passages(id="copy")
        given = shelf.passages(f"{SHORT}. {LONG}.", ignore=[LONG])
        with pytest.raises(binsketch.InvalidError, match="keep_content=True") as refusal:
            service.collection("plain").passages(LONG)

    found = stored["documents"][0]["passages"][0]
    assert BOOK[found["otherStart"] : found["otherEnd"]] == found["otherText"] == LONG
    assert [(one["id"], one["share"]) for one in given["documents"]] == [("blog", 1)]
    assert refusal.value.code == "contentNotKept"


def test_dedup_drops_the_texts_that_quote_a_reference():
    run = " ".join(LONG.split()[50:63])
    texts = [BLOG, f"{words(8, 40)} {run}", f"{words(9, 40)} {run.partition(' ')[2]}"]

    assert binsketch.dedup(texts, against=[BOOK], ngram=13).keep == [0, 2]


def test_dedup_cuts_repeated_paragraphs():
    texts = [f"{BLOG}\n\n{LONG}", None, f"{LONG}\n\n{BOOK.strip()}", LONG]

    result = binsketch.dedup(texts, paragraphs=True)

    assert (result.keep, result.keeper) == ([0, 1, 2], [0, 1, 2, 0])
    assert result.texts == [texts[0], "", BOOK.strip()]
    with pytest.raises(binsketch.InvalidError):
        binsketch.dedup([{"a", "b"}], paragraphs=True)


def test_dedup_ignores_a_template():
    texts = [f"{LONG} {words(seed, 5)}" for seed in [*range(10, 30), 10]]

    assert binsketch.dedup(texts).keep == [0]
    assert binsketch.dedup(texts, ignore_common=0.5).keep == list(range(20))


def test_dedup_and_link_write_reports(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    people = pd.DataFrame(
        {"name": ["Ada Lovelace", "Ada Lovelace", "Alan Turing"], "email": ["a@x.org"] * 2 + ["t@x.org"]}
    )

    binsketch.dedup(["Ada Lovelace wrote", "Ada Lovelace wrote!"], report="texts.html")
    binsketch.dedup(people, report="list.html")
    binsketch.link(people, people, report=Path("links.html"))

    for name in ("texts.html", "list.html", "links.html"):
        assert "Lovelace" in Path(name).read_text(encoding="utf-8")

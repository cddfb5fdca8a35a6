import contextlib
import subprocess
import sys
import time

import numpy as np
import pytest

import binsketch


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with binsketch.local(tmp_path_factory.mktemp("data")) as running:
        yield running


def test_documents_are_stored_searched_changed_and_deleted(service):
    tips = service.collection("tips", text={"fold_accents": True})
    documents = [{"id": f"a/{year}", "text": "a flat týre", "metadata": {"year": np.int64(year)}} for year in range(5)]

    assert len(tips.add(iter(documents), batch_size=2)) == 5
    tips.patch("a/0", {"year": None, "new": True})
    hits = service.collection("tips").search(text="flat tyre", k=3, filter={"year": {"not": 1}})

    assert hits.complete
    assert [(hit.id, hit.score, hit.metadata) for hit in hits[:2]] == [
        ("a/0", 2 / 3, {"new": True}),
        ("a/2", 2 / 3, {"year": 2}),
    ]
    assert tips.classify("tyre", label="new")["label"] == "true"
    assert tips.compare("a/0", {"tokens": {"flat"}})["exact"]["innerProduct"] == 1
    assert [len(found) for found in tips.search_many([{"id": "a/0"}, {"indices": np.arange(3)}])] == [4, 0]
    assert tips.delete(filter={"year": {"gte": 3}}) == 2
    assert tips.delete("a/1") == 1
    assert tips.get("a/1") is None
    assert [document["id"] for document in tips.documents()] == ["a/0", "a/2"]


def test_jobs_report_progress_and_stream_results_of_any_length(service):
    copies = service.collection("copies")
    ids = [f'=é"]}},{number:03}' for number in range(120)]
    copies.add({"id": id, "tokens": ["x"]} for id in ids)
    steps = []

    pairs = list(copies.pairs(1, progress=lambda done, total: steps.append((done, total))))

    assert pairs == [(a, b, 1) for a in ids for b in ids if a < b]
    assert steps[-1][0] == steps[-1][1]
    assert copies.duplicates(1, keep="last") == [(ids[-1], [(id, 1) for id in ids[:-1]])]
    assert len(list(copies.knn(2))) == 240
    assert len(copies.clusters(1)[0]["members"]) == 120


def test_files_go_in_and_out(service, tmp_path):
    (tmp_path / "firms.csv").write_text("id,name,city\na,Acme,Leeds\n")
    firms = service.collection("firms")

    assert firms.inspect_file(tmp_path / "firms.csv", text_column=["name", "city"])["first"][0]["features"] == [
        "acme",
        "leeds",
    ]
    firms.import_file(tmp_path / "firms.csv", text_column="name", header=True)
    firms.export(tmp_path / "dump.jsonl")
    service.delete_collection("firms")
    service.collection("again").import_file(tmp_path / "dump.jsonl")
    service.backup(tmp_path / "copy.db")

    assert service.collection("again").search("ACME")[0].metadata == {"city": "Leeds"}
    assert "firms" not in [collection["name"] for collection in service.collections()]
    assert (tmp_path / "copy.db").read_bytes().startswith(b"SQLite format 3")


def test_refusals_carry_the_services_message(service):
    with pytest.raises(binsketch.InvalidError, match="Did you mean 'exact'") as refusal:
        service.collection().search("a", mode="exakt")
    assert refusal.value.status == 400
    with pytest.raises(binsketch.NotFoundError, match="no document"):
        service.collection().patch("missing", {})
    with pytest.raises(binsketch.UnauthorizedError):
        binsketch.connect(service.url).collections()


def test_child_ends_when_its_parent_is_killed(tmp_path):
    script = "import binsketch, sys; service = binsketch.local(sys.argv[1]); print(service.url, flush=True); input()"
    with subprocess.Popen(
        [sys.executable, "-c", script, tmp_path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    ) as parent:
        orphan = binsketch.connect(parent.stdout.readline().strip())
        with pytest.raises(binsketch.BinSketchError, match="in use"):
            binsketch.local(tmp_path)
        parent.kill()

    with pytest.raises(binsketch.UnavailableError):
        for _ in range(600):
            with contextlib.suppress(binsketch.UnauthorizedError):
                orphan.collections()
            time.sleep(0.1)


def test_command_is_installed():
    printed = subprocess.run(
        ["binsketch", "inspect", "-"], input="id,text\na,Red fox\n", capture_output=True, text=True, check=True
    )

    assert "red" in printed.stdout


def test_kept_content_is_returned_explained_and_copied(service):
    news = service.collection("news", keep_content=True)
    texts = ["The cocoa falls", "the cocoa falls!", "Cocoa is dear", "The oil", "The rain", "The sun"]
    news.add({"id": position, "text": text} for position, text in enumerate(texts))

    [hit] = news.search(id="0", measure="idf", max_score=0.9, k=1, explain=True, content=True)
    phrases = news.copy("phrases", text={"shingle": 2, "fold_accents": True})

    assert (hit.id, hit.shared, hit.content) == ("2", [("cocoa", 1)], {"text": "Cocoa is dear"})
    assert news.search(id="0", measure="idf", offset=1, k=1)[0].id == "2"
    assert binsketch.knn(texts, k=2, measure="idf")[0] == [(1, 1), (2, hit.score)]
    assert [document["text"] for document in phrases.documents(content=True)] == texts
    assert phrases.compare("0", {"text": "cocoa fálls"}, explain=True)["shared"][0]["feature"] == "cocoa falls"
    assert service.jobs()[-1]["kind"] == "copy"

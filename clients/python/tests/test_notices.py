import pickle

import pytest

import binsketch
from binsketch import Remedy

AMBIGUOUS = (
    "key,body\na,The quick brown fox jumps over the lazy dog today.\n"
    "b,A slow green turtle walks under the old bridge at night.\n"
)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    with binsketch.local(tmp_path_factory.mktemp("data")) as running:
        yield running


def test_remedy_of_a_refusal_is_a_keyword_argument_that_works(service, tmp_path):
    path = tmp_path / "posts.csv"
    path.write_text(AMBIGUOUS)
    posts = service.collection("posts")

    with pytest.raises(binsketch.InvalidError, match="text_column='body'") as refusal:
        posts.import_file(path)

    assert refusal.value.code == "ambiguousFile"
    assert "textColumn" not in str(refusal.value)
    option, value = refusal.value.remedies[0]
    assert (option, value) == ("text_column", "body")
    assert posts.import_file(path, **{option: value})["created"] == 2


def test_note_is_a_warning_with_a_code_and_remedies(service):
    with pytest.warns(binsketch.BinSketchWarning, match="bit vector") as caught:
        service.collection().search(indices=[0, 1] * 8)

    note = caught[0].message
    assert (note.code, note.remedies) == ("looksLikeBits", (Remedy("bits"),))


def test_error_of_the_program_names_keyword_arguments():
    with pytest.raises(binsketch.InvalidError, match="measure='tversky' needs .* alpha=0.9") as refusal:
        binsketch.dedup(["a"], measure="tversky")

    assert Remedy("alpha", "0.9") in refusal.value.remedies
    assert refusal.value.code == "usage"
    assert "--" not in str(refusal.value)


def test_option_that_does_not_parse_is_a_usage_error():
    with pytest.raises(binsketch.InvalidError, match=r"^Unknown .* Did you mean 'jaccard'") as refusal:
        binsketch.knn(["a"], measure="jacard")

    assert refusal.value.code == "usage"


def test_failed_job_has_the_limit_as_its_remedy(tmp_path, monkeypatch):
    monkeypatch.setenv("BinSketch__Limits__MaxPairs", "1")
    with binsketch.local(tmp_path) as small:
        small.collection().add([{"text": "red fox"}] * 3)
        with pytest.raises(binsketch.JobError, match="raise BinSketch:Limits:MaxPairs") as failure:
            small.collection().pairs(0.5)

    assert failure.value.code == "tooManyPairs"
    assert Remedy("Limits:MaxPairs") in failure.value.remedies


def test_error_keeps_its_code_and_remedies_between_processes():
    error = binsketch.InvalidError("No.", 400, "invalid", (Remedy("k", "5"),))

    copy = pickle.loads(pickle.dumps(error))

    assert (str(copy), copy.status, copy.code, copy.remedies) == ("No.", 400, "invalid", (Remedy("k", "5"),))


def test_program_that_ends_without_a_report_gives_what_it_wrote(tmp_path, monkeypatch):
    broken = tmp_path / "broken"
    broken.write_text("#!/bin/sh\nread key\necho 'No runtime.' >&2\nexit 3\n")
    broken.chmod(0o755)
    monkeypatch.setenv("BINSKETCH_PROGRAM", str(broken))

    with pytest.raises(binsketch.BinSketchError, match=r"^No runtime\.$"):
        binsketch.local(tmp_path)
    with pytest.raises(binsketch.BinSketchError, match=r"^No runtime\.$"):
        binsketch.dedup(["a"])

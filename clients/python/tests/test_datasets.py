"""What `binsketch dedup` writes is read back by pandas and pyarrow, and compared with their own choice of rows."""

import subprocess
from datetime import date, time
from decimal import Decimal
from uuid import UUID

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from binsketch._program import program

TEXTS = ["red fox jumps", "blue whale swims", "red fox jumps", "green frog sits", "old owl hoots"]
KEPT = [0, 1, 3, 4]
RISKS = ["low", "medium", "high", "severe"]
FORMATS = {"parquet": (pd.DataFrame.to_parquet, pd.read_parquet), "feather": (pd.DataFrame.to_feather, pd.read_feather)}


def dedup(*arguments):
    command = [program(), "dedup", "--threshold", "0.9", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def frame():
    columns = {
        "text": TEXTS,
        "risk": pd.Categorical(["high", "low", "medium", None, "low"], RISKS, ordered=True),
        "kind": pd.Categorical(list("zyxzy"), list("zxwy")),
        "count": pd.array([1, None, 3, 2**62 + 1, 5], "Int64"),
        "flag": pd.array([True, None, False, False, True], "boolean"),
        "share": pd.array([0.5, float("inf"), 1, -0.0, float("nan")], "float32"),
        "seen": pd.date_range("2024-03-30", periods=5, tz="Europe/Berlin"),
        "wait": pd.to_timedelta([1, 60, None, 4, 5], unit="s"),
        "month": pd.period_range("2024-01", periods=5, freq="M"),
        "span": pd.interval_range(0, 5),
        "day": [date(2024, 2, day) for day in range(25, 30)],
        "price": [Decimal(f"{euros}.05") for euros in range(-2, 3)],
        "raw": [b"\xff\x00", b"", b"a", None, b"b"],
    }
    return pd.DataFrame(columns, index=pd.RangeIndex(101, 106, name="id"))


def table():
    """The types that pandas does not have."""
    label = pa.dictionary(pa.int8(), pa.string())
    columns = {
        "text": pa.array(TEXTS, pa.large_string()),
        "nothing": pa.nulls(5),
        "clock": pa.array([time(1, 2, second) for second in range(5)], pa.time32("ms")),
        "wide": pa.array([Decimal(10**40 + n) for n in range(5)], pa.decimal256(50, 2)),
        "uuid": pa.array([UUID(int=n).bytes for n in range(5)], pa.uuid()),
        "vector": pa.array([[n, n + 0.5] for n in range(5)], pa.list_(pa.float32(), 2)),
        "lists": pa.array([[[1], None], [], [[2, 3]], None, [[4, None]]], pa.large_list(pa.list_(pa.int8()))),
        "labels": pa.array([["b"], ["a", "b"], ["only dropped"], None, ["c"]], pa.list_(label)),
        "counts": pa.array([{"a": 1}, {}, {"b": 2}, None, {"c": None}], pa.map_(pa.string(), pa.int64())),
        "source": pa.array([{"site": "a", "ok": True}, None, {"site": "b"}, {"ok": False}, {"site": "c"}]),
    }
    plain = pa.table(columns)
    marked = plain.schema.set(0, plain.field(0).with_metadata({b"mark": b"\xfe\xff"}))
    return pa.table(plain.columns, schema=marked.with_metadata({b"pickle": b"\x80\x04ab\x00cd", "word": "héllo"}))


@pytest.mark.parametrize("kind", FORMATS)
def test_a_frame_comes_back_with_its_types_categories_and_index(tmp_path, kind):
    write, read = FORMATS[kind]
    source, output = tmp_path / f"in.{kind}", tmp_path / f"out.{kind}"
    write(frame(), source, **{"row_group_size" if kind == "parquet" else "chunksize": 2})

    assert dedup(source, "-o", output).returncode == 0
    pd.testing.assert_frame_equal(read(output), read(source).iloc[KEPT])
    assert list(read(output).index) == [101, 102, 104, 105]
    assert list(read(output)["risk"].cat.categories) == RISKS


@pytest.mark.parametrize("kind", FORMATS)
def test_joined_frames_keep_their_categories_and_indexes(tmp_path, kind):
    write, read = FORMATS[kind]
    first, second, output = (tmp_path / f"{name}.{kind}" for name in ("first", "second", "out"))
    write(frame()[:2], first)
    write(frame()[2:].assign(kind=pd.Categorical(list("xvy"))), second)

    assert dedup(first, second, "-o", output).returncode == 0
    expected = pd.concat([read(first), read(second)]).iloc[KEPT]
    pd.testing.assert_frame_equal(read(output).drop(columns="kind"), expected.drop(columns="kind"))
    assert list(read(output)["kind"]) == list("zyvy")


def test_a_parquet_table_comes_back_with_its_schema_and_metadata(tmp_path):
    pq.write_table(table(), tmp_path / "in.parquet")

    assert dedup(tmp_path / "in.parquet", "-o", tmp_path / "out.parquet").returncode == 0
    before, after = pq.ParquetFile(tmp_path / "in.parquet"), pq.ParquetFile(tmp_path / "out.parquet")
    assert after.metadata.metadata == before.metadata.metadata
    assert after.schema.equals(before.schema)
    assert after.read().equals(before.read().take(KEPT), check_metadata=True)


@pytest.mark.parametrize(("form", "codec"), [("file", "lz4"), ("stream", "zstd")])
def test_an_arrow_table_comes_back_with_its_schema_and_metadata(tmp_path, form, codec):
    whole = table()
    ids, members = pa.array([0, 1, 0, 0, 1], pa.int8()), [pa.array(range(5)), pa.array(list("abcde"))]
    for name, column in {
        "view": pa.array(["short", "over twelve bytes", "dropped with its row", None, "x" * 13], pa.string_view()),
        "list_view": pa.array([[1], [2, 3], [4], None, []], pa.list_view(pa.int32())),
        "runs": pa.RunEndEncodedArray.from_arrays([2, 3, 5], ["a", "b", None]),
        "sparse": pa.UnionArray.from_sparse(ids, members),
        "dense": pa.UnionArray.from_dense(ids, pa.array([0, 0, 1, 2, 1], pa.int32()), members),
    }.items():
        whole = whole.append_column(name, column)
    options = pa.ipc.IpcWriteOptions(compression=codec)
    with getattr(pa.ipc, f"new_{form}")(tmp_path / "in.arrow", whole.schema, options=options) as writer:
        writer.write_table(whole)

    assert dedup(tmp_path / "in.arrow", "-o", tmp_path / "out.arrow").returncode == 0
    after = getattr(pa.ipc, f"open_{form}")(tmp_path / "out.arrow").read_all()
    after.validate(full=True)
    assert after.schema.equals(whole.schema, check_metadata=True)
    assert after.to_pylist() == [whole.to_pylist()[row] for row in KEPT]
    assert b"dropped with its row" not in (tmp_path / "out.arrow").read_bytes()


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (pa.array([60], pa.duration("s")), pa.array([60], pa.duration("ns"))),
        (pa.array([0], pa.timestamp("us", "Asia/Tokyo")), pa.array([0], pa.timestamp("us", "UTC"))),
        (pd.Categorical(["a"], ["a", "b"], ordered=True), pd.Categorical(["a"], ["b", "a"], ordered=True)),
    ],
)
def test_files_whose_values_mean_different_things_are_not_joined(tmp_path, first, second):
    for name, column in {"a": first, "b": second}.items():
        pq.write_table(pa.table({"text": [name], "wait": column}), tmp_path / f"{name}.parquet")

    refused = dedup(tmp_path / "a.parquet", tmp_path / "b.parquet", "-o", tmp_path / "out.parquet")

    assert "'wait'" in refused.stderr
    assert not (tmp_path / "out.parquet").exists()


def test_partitions_become_columns_of_one_file_and_stay_folders_in_a_copy(tmp_path):
    rows = {"text": TEXTS, "site": ["a/b c", None, "x", "x", "a/b c"], "year": [2023, 2024, 2024, 2024, 2023]}
    pq.write_to_dataset(pa.table(rows), tmp_path / "in", partition_cols=["site", "year"])
    expected = pa.table(rows).take(KEPT).sort_by("text").to_pylist()

    assert dedup(tmp_path / "in", "-o", tmp_path / "out.parquet").returncode == 0
    assert dedup(tmp_path / "in", "--output-dir", tmp_path / "out").returncode == 0
    assert pq.read_table(tmp_path / "out.parquet").sort_by("text").to_pylist() == expected
    assert sorted(pq.read_table(tmp_path / "out").to_pylist(), key=lambda row: row["text"]) == expected

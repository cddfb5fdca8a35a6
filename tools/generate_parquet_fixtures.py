#!/usr/bin/env python3
"""Writes the Parquet files that the tests read, with the programs that users' files come from.

    micromamba create -p ENV -c conda-forge pyarrow python-duckdb pyspark openjdk=17
    micromamba run -p ENV python3 tools/generate_parquet_fixtures.py tests/BinSketch.Formats.Tests/Parquet

The rows are made up. The tests state what they hold, so change both together.
"""

import shutil
import sys
import tempfile
from datetime import UTC, date, datetime, time
from decimal import Decimal
from pathlib import Path
from typing import Any
from uuid import UUID

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
from pyspark.sql import SparkSession

PAGE_SCHEMA = pa.schema(
    [
        ("id", pa.string()),
        ("text", pa.string()),
        ("tags", pa.list_(pa.string())),
        ("source", pa.struct([("site", pa.string()), ("ranks", pa.list_(pa.list_(pa.int32())))])),
        ("counts", pa.map_(pa.string(), pa.int64())),
        ("links", pa.list_(pa.struct([("to", pa.string())]))),
    ],
    metadata={"origin": "made up"},
)
SPARK_PAGE_SCHEMA = (
    "id string, text string, tags array<string>, source struct<site: string, ranks: array<array<int>>>, "
    "counts map<string, bigint>, links array<struct<to: string>>"
)

# Null and empty occur at every depth.
PAGES: list[tuple[Any, ...]] = [
    ("a", "Café noir", ["x", "y"], {"site": "one", "ranks": [[1, 2], [3]]}, {"k": 1, "l": 2}, [{"to": "b"}]),
    ("b", "red fox", [], {"site": None, "ranks": [[], None, [None]]}, {}, []),
    ("c", None, None, None, None, None),
    ("d", "blue whale", [None, "z"], {"site": "two", "ranks": None}, {"m": None}, [None, {"to": None}]),
    ("e", "green frog", ["w"], {"site": "three", "ranks": []}, {"n": 3}, [{"to": "a"}, {"to": "d"}]),
]


def pages() -> Any:
    return pa.Table.from_pylist([dict(zip(PAGE_SCHEMA.names, row, strict=True)) for row in PAGES], PAGE_SCHEMA)


def single_values() -> Any:
    """One row with a value of each type, and one of nulls."""
    moment = datetime(1969, 12, 31, 23, 59, 58, 250_000, UTC)
    values = {
        "text": ("one", pa.large_string()),
        "flag": (True, pa.bool_()),
        "int8": (-128, pa.int8()),
        "uint32": (2**32 - 1, pa.uint32()),
        "uint64": (2**64 - 1, pa.uint64()),
        "half": (1.5, pa.float16()),
        "float": (0.1, pa.float32()),
        "double": (-2.5e-300, pa.float64()),
        "nan": (float("nan"), pa.float64()),
        "price": (Decimal("-0.05"), pa.decimal128(5, 2)),
        "wide": (Decimal("12345678901234567890.123"), pa.decimal128(30, 3)),
        "date": (date(2024, 2, 29), pa.date32()),
        "time": (time(1, 2, 3, 4), pa.time64("us")),
        "utc": (moment, pa.timestamp("ms", "UTC")),
        "local": (moment, pa.timestamp("ns")),
        "uuid": (UUID("00112233-4455-6677-8899-aabbccddeeff").bytes, pa.uuid()),
        "bytes": (b"\xff\x00", pa.binary()),
        "label": ("cat", pa.dictionary(pa.int8(), pa.string())),
        "nothing": (None, pa.null()),
    }
    return pa.table({name: pa.array([value, None], kind) for name, (value, kind) in values.items()})


def write_with_pyarrow(folder: Path) -> None:
    codecs = {"id": "none", "text": "zstd"}
    pq.write_table(pages(), folder / "pyarrow.parquet", row_group_size=2, compression=codecs, write_page_checksum=True)
    pq.write_table(single_values(), folder / "types.parquet")


def write_with_duckdb(folder: Path) -> None:
    duckdb.from_arrow(pages()).write_parquet(str(folder / "duckdb.parquet"))


def write_with_spark(folder: Path) -> None:
    """The legacy file has the layout of lists and maps that Hive reads. Spark writes a timestamp as INT96."""
    builder = SparkSession.builder.master("local[1]")
    builder.config("spark.ui.enabled", "false")
    builder.config("spark.driver.host", "127.0.0.1")
    builder.config("spark.driver.bindAddress", "127.0.0.1")
    spark = builder.getOrCreate()
    frame = spark.createDataFrame(PAGES, SPARK_PAGE_SCHEMA)
    save_only_part(frame, folder / "spark.parquet")
    spark.conf.set("spark.sql.parquet.writeLegacyFormat", "true")
    save_only_part(frame, folder / "spark-legacy.parquet")
    moment = spark.sql("SELECT 'one' AS text, TIMESTAMP '2024-02-29 01:02:03.000004Z' AS seen")
    save_only_part(moment, folder / "spark-int96.parquet")
    spark.stop()


def save_only_part(frame: Any, target: Path) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        frame.coalesce(1).write.parquet(scratch, mode="overwrite")
        (part,) = Path(scratch).glob("*.parquet")
        shutil.copyfile(part, target)


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    folder = Path(sys.argv[1])
    write_with_pyarrow(folder)
    write_with_duckdb(folder)
    write_with_spark(folder)


if __name__ == "__main__":
    main()

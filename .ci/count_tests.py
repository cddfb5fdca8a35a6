"""Prints "PASSED FAILED" for the .trx reports in a directory. A skipped test counts as failed, and is named."""

import sys
from pathlib import Path
from xml.etree import ElementTree

results = [
    result
    for report in Path(sys.argv[1]).glob("*.trx")
    for result in ElementTree.parse(report).iterfind(".//{*}UnitTestResult")
]
failed = [result for result in results if result.get("outcome") != "Passed"]
for result in failed:
    print(f"{result.get('outcome')}: {result.get('testName')}", file=sys.stderr)
print(len(results) - len(failed), len(failed))

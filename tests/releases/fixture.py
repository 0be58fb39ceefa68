"""A released schema's folder, and what is compared with it.

dump.sql.xz     the database, with generated data in every table
casebook.key    its key, which guards nothing else
facts.json      the passwords, the second factor's secret, and the studies
expected.zip    what that release made of the dump: `outputs` below
"""

import io
import json
import lzma
import tempfile
import zipfile
from pathlib import Path

from client import Client

FOLDER = Path(__file__).parent
RELEASES = sorted(FOLDER.glob("schema-*"))


def facts_of(release):
    return json.loads((release / "facts.json").read_text())


def restore(stack, release, database):
    stack.sql(f"CREATE OR REPLACE DATABASE {database} CHARACTER SET utf8mb4", database="")
    stack.sql(lzma.decompress((release / "dump.sql.xz").read_bytes()).decode(), database)


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def outputs(stack, facts):
    """Each study's export and closed report, and the frozen report, by file name."""
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        for study in facts["studies"]:
            stack.run("export", "--study", study, "--format", "csv",
                      "--out", out / f"{study}.export")
            stack.run("report", "--study", study, "--version", "closed", "--format", "csv",
                      "--as-of", facts["as_of"], "--out", out / f"{study}.report")
        files = {str(path.relative_to(out)): path.read_bytes() for path in out.glob("*/*.csv")}
    statistician = Client(stack.url).sign_in("statistician", facts["passwords"]["statistician"])
    files["frozen.html"] = statistician.get(facts["frozen"]).expect(200).body
    return files

"""Exports while other things happen: entry, more exports, a full disk, a lost database."""

import io
import resource
import subprocess
import time
import zipfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest

from support.database import connect


@contextmanager
def stalled(stack, table):
    """Whoever reads the table waits. Yields a function: the ids of N waiting connections."""
    with connect(stack) as connection:
        connection.cursor().execute(f"LOCK TABLES {table} WRITE")

        def waiting(count):
            for _ in range(600):
                rows = stack.sql("SELECT id FROM information_schema.processlist "
                                 "WHERE state = 'Waiting for table metadata lock'")
                if len(rows) == count:
                    return [row[0] for row in rows]
                time.sleep(0.1)
            pytest.fail(f"{count} connections never waited for {table}")
        yield waiting


def download(client, kind):
    return client.get("/studies/halt-c/exports").form("format").submit(format=kind)


def test_running_exports_neither_see_nor_hold_up_entry(stack, manager, lab):
    form = lab.open()
    with ThreadPoolExecutor() as pool:
        # An ODM export reads this table after its snapshot has begun, and before any record.
        with stalled(stack, "study_version") as waiting:
            running = [pool.submit(download, manager, "odm") for _ in range(2)]
            waiting(2)
            third = download(manager, "csv")
            manager.get("/studies/halt-c/reports/monitoring").expect(429)
            form.submit({"comment": f"Late for {lab.participant}"}, do="draft").expect(303)
        pages = [future.result().expect(200) for future in running]
    assert third.status == 429 and third.headers["Retry-After"] and "busy" in third.text
    late = f"Late for {lab.participant}".encode()
    before, after = (zipfile.ZipFile(io.BytesIO(page.body)).read("odm.xml")
                     for page in (pages[0], download(manager, "odm").expect(200)))
    assert late not in before and late in after


@pytest.mark.parametrize("kind", ["csv", "xlsx", "odm", "sdtm"])
def test_a_connection_lost_halfway_leaves_no_file(stack, cli, participant, kind, tmp_path):
    with ThreadPoolExecutor() as pool, stalled(stack, "record") as waiting:
        running = pool.submit(cli, "export", "--study", "halt-c", "--format", kind,
                              "--out", tmp_path)
        stack.sql(f"KILL {waiting(1)[0]}")
        done = running.result()
    assert done.returncode == 1 and "database" in done.stderr.lower()
    assert list(tmp_path.iterdir()) == []


def test_a_download_that_loses_its_connection_is_an_error_page(stack, manager, participant):
    with ThreadPoolExecutor() as pool, stalled(stack, "study_version") as waiting:
        running = pool.submit(download, manager, "odm")
        stack.sql(f"KILL {waiting(1)[0]}")
        page = running.result()
    assert page.status == 503 and "Content-Disposition" not in page.headers


@pytest.mark.parametrize("kind", ["csv", "xlsx", "odm"])
def test_a_full_disk_leaves_the_earlier_export(stack, participant, kind, tmp_path):
    command = ["export", "--study", "halt-c", "--format", kind, "--out", tmp_path]
    stack.run(*command)
    earlier = {path: path.read_bytes() for path in tmp_path.iterdir()}
    sizes = [len(content) for content in earlier.values()]
    if kind == "xlsx":
        sizes = [part.file_size for part in zipfile.ZipFile(Path(*earlier)).infolist()]
    for room in (1000, max(sizes) - 100):
        # Python ignores SIGXFSZ, so the program sees a failed write, as on a full disk.
        done = subprocess.run(
            [stack.binary, "--config", stack.config_file, *command], env=stack.env, text=True,
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
            restore_signals=False, capture_output=True, check=False)
        assert done.returncode == 1 and "Cannot write" in done.stderr
        assert "Sanitizer" not in done.stderr
        assert {path: path.read_bytes() for path in tmp_path.iterdir()} == earlier

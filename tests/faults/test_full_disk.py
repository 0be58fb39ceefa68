"""MariaDB on a small file system in memory, which only a private mount namespace has."""

import errno
import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

import pytest

from faults.verdict import assert_nothing_is_lost
from service import Service, StackError

DISK_BYTES = 160 << 20
IS_ROOT = os.geteuid() == 0


@contextmanager
def small_disk(path):
    """Yields the id of a process that sees it at `path`. It goes with that process."""
    path.mkdir()
    with subprocess.Popen(
            ["unshare", "--mount", *([] if IS_ROOT else ["--map-current-user", "--keep-caps"]),
             "sh", "-c", f'mount -t tmpfs -o size={DISK_BYTES} tmpfs "$0" && echo mounted && cat',
             path], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
            text=True) as holder:
        said = holder.stdout.readline().strip()
        if said != "mounted":
            pytest.skip(f"this user cannot mount a file system in a private namespace: {said}")
        yield holder.pid


def fill(file):
    disk = os.statvfs(file.parent)
    assert disk.f_blocks * disk.f_frsize == DISK_BYTES, "this is not the small disk"
    with pytest.raises(OSError) as full, file.open("wb", buffering=0) as ballast:
        for _ in range((DISK_BYTES >> 20) + 1):
            ballast.write(bytes(1 << 20))
    assert full.value.errno == errno.ENOSPC


def database_on(stack, disk, holder):
    """The stack's own server, stopped and moved there."""
    command = Path(f"/proc/{stack.database.pid}/cmdline").read_text().split("\0")[:-1]
    inside = ["nsenter", f"--target={holder}", "--mount",
              *([] if IS_ROOT else ["--user", "--preserve-credentials"])]
    stack.database.stop()
    subprocess.run([*inside, "cp", "-r", "--sparse=never", stack.directory / "mariadb", disk],
                   check=True)

    def answers():
        try:
            return stack.sql("SELECT 1")
        except StackError:
            return False
    return Service("small-mariadb", stack.directory,
                   [*inside, *command, f"--datadir={disk}/mariadb", f"--tmpdir={disk}"], answers)


def test_a_full_disk_refuses_saves_until_there_is_room(stack, ledger):
    disk = stack.directory / "disk"
    with small_disk(disk) as holder:
        database = database_on(stack, disk, holder)
        ballast = Path(f"/proc/{holder}/root{disk}/ballast")
        try:
            database.start()
            with ledger.writing():
                ledger.wait_for_more(32)
                fill(ballast)
                ledger.wait_for(lambda: ledger.statuses[503] >= 32)
                assert "failed with error 28" in database.log.read_text()
                ballast.unlink()
                # MariaDB ends itself if it finds no room for a rollback. systemd would start it.
                goal = ledger.acknowledged + 32
                ledger.wait_for(lambda: database.start() or ledger.acknowledged >= goal)
            assert set(ledger.statuses) == {303, 503}
            assert_nothing_is_lost(stack, ledger)
        finally:
            database.kill()

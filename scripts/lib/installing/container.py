"""Clean Debian roots, and containers that run them under their own systemd."""

import shutil
import subprocess
import uuid
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from service import StackError, wait_until

RELEASE = "bookworm"
NSPAWN = ["systemd-nspawn", "--quiet", "--register=no", "--keep-unit", "--link-journal=no",
          "--console=pipe"]
ENVIRONMENT = ["PATH=/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin", "HOME=/root",
               "DEBIAN_FRONTEND=noninteractive", "LANG=C.UTF-8"]


def run(command: Sequence[object], log: Path, stdin: str = "") -> str:
    """Returns all that it printed, which goes into the log too."""
    words = [str(word) for word in command]
    done = subprocess.run(words, input=stdin, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                          text=True, errors="replace", check=False)
    with log.open("a") as file:
        file.write(f"$ {words[-1]}\n{done.stdout}")
    if done.returncode:
        raise StackError(f"this failed ({done.returncode}):\n{words[-1]}\n{done.stdout[-3000:]}")
    return done.stdout


def bootstrap(root: Path, log: Path) -> None:
    """From the mirror that this machine uses, and with its settings for reaching it."""
    mirrors = run(["apt-get", "indextargets", "--format", "$(REPO_URI)", f"Codename: {RELEASE}",
                   "Origin: Debian"], log).split()
    run(["debootstrap", "--variant=minbase", "--include=ca-certificates", RELEASE, root,
         *mirrors[:1]], log)
    shutil.copytree("/etc/apt/apt.conf.d", root / "etc/apt/apt.conf.d", dirs_exist_ok=True)
    for name in ("etc/hosts", "etc/ssl/certs/ca-certificates.crt"):
        shutil.copy(f"/{name}", root / name)


def prepare(root: Path, shared: Path, log: Path, script: str) -> None:
    """Changes the root for good. This has the machine's network, so no service may start."""
    policy = root / "usr/sbin/policy-rc.d"
    policy.write_text("#!/bin/sh\nexit 101\n")
    policy.chmod(0o755)
    try:
        run([*NSPAWN, f"--directory={root}", f"--bind={shared}:/shared", "--as-pid2",
             "--resolv-conf=copy-host", "env", *ENVIRONMENT, "bash", "-ec", script], log)
    finally:
        policy.unlink()


@dataclass
class Container:
    init: int
    log: Path

    def shell(self, script: str, stdin: str = "") -> str:
        # In a list with &&, a failure would not end the script.
        script = script.replace(" && ", "; ")
        return run(["nsenter", f"--target={self.init}", "--all", "env", "-i", *ENVIRONMENT,
                    "bash", "-ec", f"cd /root\n{script}"], self.log, stdin)

    def on_its_network(self, *command: object) -> str:
        """Runs one of this machine's programs, so that the container need not have it."""
        return run(["nsenter", f"--target={self.init}", "--net", *command], self.log)


def _find_systemd(nspawn: int) -> int | None:
    found = subprocess.run(["pgrep", "--parent", str(nspawn), "--exact", "systemd"],
                           capture_output=True, text=True, check=False).stdout
    return int(found) if found and Path(f"/proc/{int(found)}/root/run/systemd/private").exists() \
        else None


@contextmanager
def booted(root: Path, shared: Path, log: Path) -> Iterator[Container]:
    """With no network but its own loopback. What it changes outside /shared is forgotten."""
    # Without one, systemd takes this for a first boot, and enables every unit that there is.
    (root / "etc/machine-id").write_text(f"{uuid.uuid4().hex}\n")
    with log.open("a") as console, subprocess.Popen(
            [*NSPAWN, f"--directory={root}", f"--bind={shared}:/shared", "--volatile=overlay",
             "--private-network", "--boot"],
            stdin=subprocess.DEVNULL, stdout=console, stderr=console) as nspawn:
        try:
            wait_until(lambda: nspawn.poll() is not None or _find_systemd(nspawn.pid))
            init = _find_systemd(nspawn.pid)
            if not init:
                raise StackError(f"the container did not start: see {log}")
            container = Container(init, log)
            container.shell("systemctl start multi-user.target mariadb nginx")
            yield container
        finally:
            nspawn.terminate()  # which powers it off

"""Runs `make distcheck`, then installs from the package, the tarball and a clone as
docs/installing.md says, each in a clean Debian container, and does the main job there."""

import argparse
import os
import re
import secrets
import shutil
import sys
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path

from installing.container import Container, booted, bootstrap, prepare, run
from service import StackError, wait_until
from stack import CHECKOUT

INSTALL = "apt-get install --yes --no-install-recommends"
CLONE = "git clone --quiet file:///shared/casebook.git casebook; cd casebook"
# Only the package is optimised: the other builds show the same in a third of the time.
CACHED = "export PATH=/usr/lib/ccache:$PATH CCACHE_DIR=/shared/ccache"
QUICK = f"{CACHED} CFLAGS=-O0 CXXFLAGS=-O0"
CERTIFICATE = "/etc/ssl/certs/edc.example.org.pem"
KEY = "/etc/ssl/private/edc.example.org.key"
SCRAPE = r"(exec 3<>/dev/tcp/127.0.0.1/9788; printf 'GET /metrics HTTP/1.0\r\n\r\n' >&3; cat <&3)"
SITE = f"""server {{
    listen 443 ssl;
    ssl_certificate {CERTIFICATE};
    ssl_certificate_key {KEY};
    root /var/www/html;
    %s
}}"""


def expect(holds: object, what: str) -> None:
    if not holds:
        raise StackError(f"not so: {what}")


def comes_up(box: Container) -> bool:
    return wait_until(lambda: "casebook_database_up 1" in box.shell(f"{SCRAPE} || true"))


@dataclass
class Trial:
    folder: Path
    base: Path | None

    def __post_init__(self) -> None:
        self.shared = self.folder / "shared"
        self.log = self.folder / "log"
        self.shared.mkdir(parents=True, exist_ok=True)
        self.log.write_text("")
        shutil.rmtree(self.shared / "casebook.git", ignore_errors=True)
        run(["git", "clone", "--bare", CHECKOUT, self.shared / "casebook.git"], self.log)
        self.manual = run(["git", "-C", CHECKOUT, "show", "HEAD:docs/installing.md"],
                          Path(os.devnull))

    def blocks(self, heading: str, language: str = "sh") -> list[str]:
        """The manual's code under this heading."""
        section = re.split(r"^#+ ", self.manual.split(f"# {heading}\n")[1], flags=re.M)[0]
        return re.findall(rf"^```{language}\n(.*?)^```", section, re.M | re.S)

    def root(self, name: str) -> Path:
        """A server has nginx and MariaDB; a builder also what debian/control asks for. Both are
        kept for the next run."""
        root, unfinished = self.folder / name, self.folder / f"{name}.new"
        if root.exists():
            return root
        shutil.rmtree(unfinished, ignore_errors=True)
        if name == "builder":
            run(["cp", "-a", self.root("server"), unfinished], self.log)
            script = f"""{INSTALL} git ccache spawn-fcgi
                cd /tmp; {CLONE}; apt-get build-dep --yes ./; rm -r /tmp/casebook"""
        else:
            unfinished.mkdir()
            if self.base:
                run(["tar", "-C", unfinished, "-xf", self.base], self.log)
            else:
                bootstrap(unfinished, self.log)
            script = f"apt-get update; {INSTALL} systemd systemd-sysv nginx mariadb-server openssl"
        prepare(unfinished, self.shared, self.log,
                "echo force-unsafe-io >/etc/dpkg/dpkg.cfg.d/quick; " + script)
        return unfinished.rename(root)

    def boot(self, name: str) -> AbstractContextManager[Container]:
        return booted(self.root(name), self.shared, self.log)

    def distcheck(self) -> None:
        with self.boot("builder") as box:
            box.shell(f"""{QUICK}; {CLONE}; autoreconf --install; mkdir build; cd build
                ../configure; make -j"$(nproc)" distcheck
                rm -f /shared/*.tar.gz; cp casebook-*.tar.gz /shared""")
            packed = {name.partition("/")[2] for name in
                      box.shell("tar -tf /shared/casebook-*.tar.gz").splitlines()}
            lacking = set(box.shell("git -C casebook ls-files").splitlines()) - packed
            expect(not lacking, f"the tarball has {lacking}")

    def build_package(self) -> None:
        with self.boot("builder") as box:
            box.shell(f"""{CACHED} DEB_BUILD_OPTIONS="nocheck parallel=$(nproc)"
                {CLONE}
                {self.blocks("Building the package")[0]}
                rm -f /shared/*.deb; cp ../casebook_*.deb /shared""")

    def serve(self, box: Container, prefix: str, spawned: bool = False) -> str:
        """Steps 2 and 3 of the manual. Returns the path of the administrator's link."""
        box.shell(f"""openssl req -x509 -newkey rsa:2048 -nodes -subj /CN=edc.example.org \\
            -addext subjectAltName=IP:127.0.0.1 -keyout {KEY} -out {CERTIFICATE}
            cp {CERTIFICATE} /shared/certificate.pem""")
        [setting_up] = self.blocks("Below a path of your site" if prefix
                                   else "On a host name of its own")
        if spawned:
            setting_up = setting_up.splitlines()[0] + (
                f"\n({self.blocks('With spawn-fcgi')[0]}) </dev/null &>casebook.log &\n"
                "timeout 60 sh -c 'until grep Serving casebook.log; do sleep 0.1; done'")
        link = re.search(rf"https://edc\.example\.org{prefix}(/link/\w+)", box.shell(setting_up))
        if not link:
            raise StackError("init printed no link")
        if prefix:
            printing, reloading = self.blocks("As a location in your server")
            box.shell(f"{printing}cat >/etc/nginx/conf.d/site.conf\n{reloading}",
                      SITE % self.blocks("As a location in your server", "nginx")[0]
                      + self.blocks("Metrics", "nginx")[0])
        else:
            box.shell(self.blocks("As a server of its own")[0])
        expect(comes_up(box), "the metrics are served")
        return link[1]

    def main_job(self, box: Container, prefix: str, link: str, share: str) -> None:
        checking, loading = self.blocks("4. Check")
        expect("No faults. Warnings: 0." in box.shell(checking), "the doctor finds nothing")
        box.shell(loading.replace("/usr/share", share))
        password = secrets.token_hex(10)
        for user, role in (("nurse", "site --site 01"), ("manager", "manager")):
            box.shell(f"casebook user add {user} --password-stdin\n"
                      f"casebook user grant {user} {role}", password)
        box.on_its_network("env", f"PYTHONPATH={CHECKOUT}/scripts/lib", sys.executable, "-B", "-m",
                           "installing.main_job", f"https://127.0.0.1{prefix}",
                           self.shared / "certificate.pem", link, password)
        box.shell("casebook audit verify")

    def from_source(self, getting: str, prefix: str, spawned: bool) -> None:
        with self.boot("builder") as box:
            box.shell(f"{QUICK}; {getting}\n{self.blocks('From source')[0]}")
            box.shell("rm -r casebook*/")
            self.main_job(box, prefix, self.serve(box, prefix, spawned), "/usr/local/share")

    def tarball(self) -> None:
        self.from_source("tar -xf /shared/casebook-*.tar.gz; cd casebook-*/", "/edc", False)

    def clone(self) -> None:
        self.from_source(CLONE, "", True)

    def package(self) -> None:
        prepare(self.root("server"), self.shared, self.log,
                "apt-get install --yes --download-only /shared/casebook_*.deb")
        with self.boot("server") as box:
            box.shell("cp /shared/casebook_*.deb .\n" + self.blocks("From the package")[0])
            self.main_job(box, "", self.serve(box, ""), "/usr/share")
            state = ("casebook audit verify; cat /etc/casebook/* | sha256sum; "
                     "mariadb -e 'CHECKSUM TABLE casebook.record'")
            before = box.shell(state).splitlines()[-3:]
            self.mend_the_service(box)
            self.upgrade(box)
            box.shell("apt-get purge --yes casebook; test ! -e /usr/bin/casebook")
            box.shell("test ! -e /run/casebook/casebook.sock")
            box.shell(self.blocks("From the package")[0]
                      + "systemctl enable --now casebook; casebook doctor")
            expect(box.shell(state).splitlines()[-3:] == before, "key and data outlast a purge")

    def mend_the_service(self, box: Container) -> None:
        """The doctor's mends that the other tests cannot run, since they change the machine."""
        for damage in ("systemctl stop casebook.socket casebook",
                       "gpasswd --add www-data casebook"):
            found = box.shell(f"{damage}; casebook doctor || true")
            mends = re.findall(r"^ +# (.*)", found, re.M)
            expect("FAULT" in found and mends, f"the doctor notices: {damage}")
            box.shell(f"{mends[0]}; casebook doctor")
        box.shell("systemctl stop mariadb.socket mariadb; ! systemctl restart casebook")
        box.shell("systemctl start mariadb")
        expect(comes_up(box), "the service starts by itself once the database is back")

    def upgrade(self, box: Container) -> None:
        answers = box.shell(f"""for _ in 1 2 3; do systemctl restart casebook; done &
            while kill -0 $! 2>/dev/null; do {SCRAPE} | sed -n 1p; done; wait $!""").splitlines()
        expect({line.strip() for line in answers} == {"HTTP/1.1 200"}, "a restart refuses nothing")
        process = "systemctl show --property=MainPID casebook"
        again = "apt-get install --yes --reinstall ./casebook_*.deb"
        first = box.shell(process)
        box.shell(f"{again}; casebook doctor")
        second = box.shell(process)
        expect(second != first, "an upgrade restarts the service")
        box.shell("mariadb casebook -e 'DELETE FROM migration ORDER BY name DESC LIMIT 1'")
        expect("was not restarted" in box.shell(again) and box.shell(process) == second,
               "an upgrade that needs a migration leaves the service running")
        expect("Applied" in box.shell(self.blocks("Upgrading")[0]), "upgrading migrates")


STAGES: dict[str, Callable[[Trial], None]] = {
    "distcheck": Trial.distcheck, "tarball": Trial.tarball, "clone": Trial.clone,
    "build-package": Trial.build_package, "package": Trial.package}


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/check-install", description=__doc__)
    parser.add_argument("stages", nargs="*", metavar="STAGE", default=list(STAGES),
                        help=f"of {', '.join(STAGES)}; "
                        "tarball and package need the one before them")
    parser.add_argument("--dir", type=Path, default=CHECKOUT / "build-install",
                        help="keeps the roots, the tarball, the package and the log")
    parser.add_argument("--base", type=Path, metavar="TAR",
                        help="a minimal Debian root, in place of running debootstrap")
    options = parser.parse_args()
    if not set(options.stages) <= STAGES.keys():
        parser.error(f"the stages are {', '.join(STAGES)}")
    try:
        trial = Trial(options.dir.resolve(), options.base)
        print(f"The log is {trial.log}.")
        for stage in options.stages:
            started = time.monotonic()
            STAGES[stage](trial)
            print(f"{stage:14} ok {time.monotonic() - started:5.0f} s")
    except StackError as error:
        sys.exit(f"check-install: {error}")


if __name__ == "__main__":
    main()

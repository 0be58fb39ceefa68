"""What every benchmark is given: a running stack, signed-in clients and wrk."""

import subprocess
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from accounts import ensure_logins
from client import Client
from service import StackError
from stack import Stack, find_command

CONNECTIONS = 16


@dataclass(frozen=True)
class Result:
    name: str
    measured: str
    baseline: str
    figure: str
    target: str
    met: bool


@dataclass(frozen=True)
class Load:
    responses: int
    seconds: float
    median_ms: float
    p99_ms: float

    @property
    def rate(self) -> float:
        return self.responses / self.seconds


def rate_result(name: str, load: Load, baseline: Load, baseline_name: str, divisor: int) -> Result:
    """The target is at least 1/divisor of the baseline's rate."""
    ratio = baseline.rate / load.rate
    return Result(name, f"{load.rate:,.0f}/s", f"{baseline.rate:,.0f}/s, {baseline_name}",
                  f"1/{ratio:.1f}", f"at least 1/{divisor}", ratio <= divisor)


class Workbench:
    NGINX_EXTRA = "location /files/ { root .; }"

    def __init__(self, stack: Stack, seconds: int) -> None:
        self.stack = stack
        self.seconds = seconds
        self._logins = ensure_logins(stack)
        self._serial = 0
        stack.serve()

    def client(self, user: str) -> Client:
        return Client(self.stack.url).sign_in(user, self._logins[user].password)

    def unique(self, stem: str) -> str:
        self._serial += 1
        return f"{stem}-{self._serial:05}"

    def load(self, client: Client, path: str, connections: int = CONNECTIONS) -> Load:
        """GETs one page again and again. Every answer must be 200."""
        return self._wrk(path, connections, client, ["200"])

    def load_posts(self, client: Client, posts: Sequence[tuple[str, str]], shared_body: str = "",
                   connections: int = CONNECTIONS) -> Load:
        """Sends each (path, body) at most once, in order, with `shared_body` after its own.

        Every answer must be 303. Up to `connections` more may be saved than were answered.
        """
        listing = self.stack.directory / "posts.txt"
        listing.write_text("".join([f"{shared_body}\n", *(f"{p} {body}\n" for p, body in posts)]))
        return self._wrk("/", connections, client, ["303", str(listing)])

    def load_file(self, content: bytes, connections: int = CONNECTIONS) -> Load:
        """The baseline: nginx alone serves these bytes, with nothing to slow wrk."""
        path = f"/files/{self.unique('page')}.html"
        file = self.stack.directory / path[1:]
        file.parent.mkdir(exist_ok=True)
        file.write_bytes(content)
        if Client(self.stack.url).get(path).expect(200).body != content:
            raise StackError(f"nginx did not serve {file} as it is")
        return self._wrk(path, connections, None, [])

    def _wrk(self, path: str, connections: int, client: Client | None,
             arguments: list[str]) -> Load:
        done = subprocess.run(
            [find_command("wrk"), "-t1", f"-c{connections}", f"-d{self.seconds}s", "--timeout=30s",
             "-s", str(Path(__file__).with_name("wrk.lua")),
             *(["-H", f"Cookie: {client.cookie_header}"] if client else []),
             self.stack.url + path, "--", *arguments], capture_output=True, text=True, check=False)
        words = done.stdout.rpartition("figures:")[2].split()
        if done.returncode or done.stderr or len(words) != 6:
            raise StackError(f"wrk failed:\n{done.stdout}{done.stderr}")
        responses, microseconds, median, p99, wrong, ran_out = map(float, words)
        if wrong or not responses:
            raise StackError(f"{wrong:.0f} of {responses:.0f} answers were wrong:\n{done.stdout}")
        if ran_out:
            raise StackError("the benchmark prepared too few posts for this machine")
        return Load(int(responses), microseconds / 1e6, median / 1e3, p99 / 1e3)

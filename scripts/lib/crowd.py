"""Many users at once, each on a connection of their own, with the time of every request."""

import asyncio
import random
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from client import Client
from service import StackError


@dataclass(frozen=True)
class Step:
    name: str  # that its time is kept under
    path: str
    body: str = ""  # makes it a POST, which must answer 303; a GET must answer 200


@dataclass(frozen=True)
class User:
    client: Client
    steps: Iterator[Step]


class Line:
    """One kept-alive connection. Little work per request leaves the cores to the servers."""

    def __init__(self, client: Client) -> None:
        self._client = client
        self._streams: tuple[asyncio.StreamReader, asyncio.StreamWriter] | None = None

    async def time(self, step: Step) -> float:
        """The milliseconds until the whole answer is there."""
        address = self._client.base_url.partition("//")[2]
        if not self._streams:
            host, _, port = address.partition(":")
            self._streams = await asyncio.open_connection(host, int(port), limit=1 << 20)
        reader, writer = self._streams
        started = time.perf_counter()
        writer.write((f"{'POST' if step.body else 'GET'} {step.path} HTTP/1.1\r\n"
                      f"Host: {address}\r\nCookie: {self._client.cookie_header}\r\n"
                      "Content-Type: application/x-www-form-urlencoded\r\n"
                      f"Content-Length: {len(step.body)}\r\n\r\n{step.body}").encode())
        head = (await reader.readuntil(b"\r\n\r\n")).decode().lower()
        await reader.readexactly(int(head.partition("content-length:")[2].split()[0]))
        took = (time.perf_counter() - started) * 1000
        if head.split()[1] != ("303" if step.body else "200") or "location: /login" in head:
            raise StackError(f"{step.path} answered:\n{head}")
        if "connection: close" in head:
            self.close()
        return took

    def close(self) -> None:
        if self._streams:
            self._streams[1].close()
        self._streams = None


def in_turns(users: Sequence[User], rounds: int) -> list[list[float]]:
    """One request of each user in turn, so that whatever else the machine does hits all alike."""
    async def take_turns() -> list[list[float]]:
        lines = [Line(user.client) for user in users]
        times = [[await line.time(next(user.steps)) for line, user in zip(lines, users)]
                 for _ in range(rounds)]
        for line in lines:
            line.close()
        return [list(of_user) for of_user in zip(*times)]
    return asyncio.run(take_turns())


def at_once(users: Sequence[User], seconds: float, pause: float) -> dict[str, list[float]]:
    """The times by step's name. Each user waits `pause` seconds on average between requests."""
    times: dict[str, list[float]] = defaultdict(list)
    end = time.monotonic() + seconds

    async def work(user: User) -> None:
        line = Line(user.client)
        while time.monotonic() < end:
            await asyncio.sleep(random.uniform(0, 2 * pause))
            step = next(user.steps)
            times[step.name].append(await line.time(step))
        line.close()

    async def all_work() -> None:
        await asyncio.gather(*map(work, users))
    asyncio.run(all_work())
    return times

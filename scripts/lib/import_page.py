"""The import page, used as a browser without JavaScript would."""

import csv
import io
import secrets
import time
from collections.abc import Iterable, Sequence

from client import Client, Page, PageError

LONGEST_WAIT = 120


def as_csv(header: Sequence[str], rows: Iterable[Sequence[str]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(header)
    writer.writerows(rows)
    return text.getvalue().encode()


def upload(client: Client, path: str, name: str, content: bytes, **values: str) -> Page:
    form = client.get(path).form("file")
    boundary = secrets.token_hex(16)
    start = f"--{boundary}\r\nContent-Disposition: form-data; name="
    controls = "".join(f'{start}"{control}"\r\n\r\n{texts[0]}\r\n'
                       for control, texts in form.filled(values).items() if control != "file")
    body = (f'{controls}{start}"file"; filename="{name}"\r\n\r\n'.encode() + content
            + f"\r\n--{boundary}--\r\n".encode())
    return client.request("POST", form.action, body,
                          {"Content-Type": f"multipart/form-data; boundary={boundary}"})


def finished(answer: Page) -> Page:
    """The job's page, once it no longer asks to be fetched again."""
    page = answer.follow() if answer.status == 303 else answer
    deadline = time.monotonic() + LONGEST_WAIT
    while page.headers.get("Refresh"):
        if time.monotonic() > deadline:
            raise PageError(f"the import did not end: {page.text:.600}")
        time.sleep(0.05)
        page = page.open(page.url)
    return page.expect(200)


def confirm(preview: Page, button: str = "import") -> Page:
    return finished(preview.form("do").submit(do=button))

"""Signs in to a running demo and saves whole pages as PNG files."""

import argparse
import re
import sys
from pathlib import Path
from urllib.parse import urlsplit

from accounts import read_logins
from chromium import Browser
from service import StackError, accepts


def main() -> None:
    parser = argparse.ArgumentParser(prog="scripts/screenshot", description=__doc__)
    parser.add_argument("paths", nargs="+", metavar="PATH", help="such as /studies/halt-c/edits")
    parser.add_argument("--dir", type=Path, default=Path("demo-data"), help="the demo's directory")
    parser.add_argument("--user", default="manager", help="default: manager; '' for nobody")
    parser.add_argument("--width", type=int, default=1366, help="in pixels; default: 1366")
    parser.add_argument("--no-javascript", action="store_true")
    parser.add_argument("--out", type=Path, default=Path("build/screenshots"),
                        help="default: build/screenshots")
    options = parser.parse_args()
    address = options.dir / "address"
    url = address.read_text().strip() if address.exists() else ""
    if not url or not accepts(urlsplit(url).port or 0):
        sys.exit(f"screenshot: no demo is running in {options.dir}")
    logins = read_logins(options.dir)
    if options.user and options.user not in logins:
        parser.error(f"the users are {', '.join(logins)}")

    options.out.mkdir(parents=True, exist_ok=True)
    with Browser(url, not options.no_javascript, options.width) as browser:
        if options.user:
            browser.sign_in(options.user, logins[options.user].password)
        for path in options.paths:
            name = re.sub(r"\W+", "-", path).strip("-") or "home"
            picture = options.out / f"{name}-{options.width}.png"
            browser.open("/" + path.removeprefix("/"))
            browser.screenshot(picture)
            print(picture)


if __name__ == "__main__":
    try:
        main()
    except StackError as error:
        sys.exit(f"screenshot: {error}")

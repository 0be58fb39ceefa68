"""What the tests know about the pages' markup."""

import re
from collections import Counter, deque


def findings(page):
    """The summary at the top of a returned form, as {item: its messages}."""
    page.expect(422)
    by_id = {node.get("id"): node for node in page.document.descendants() if node.has("id")}
    found = {}
    for link in page.document.find(css_class="error-summary").find_all("a"):
        target = by_id[link.get("href").removeprefix("#")]
        name = next(node.get("name") for node in (target, *target.descendants())
                    if node.has("name")).partition(".")[0]
        found[name] = f"{found.get(name, '')} {link.text}".strip()
    return found


def field_text(form, name):
    """All that stands beside a control."""
    return next(node.text for node in form.controls[name][0].ancestors()
                if "item" in node.get("class").split())


def is_folded(form, name):
    return any(node.tag == "details" and not node.has("open")
               for node in form.controls[name][0].ancestors())


def table_rows(page):
    """The body of the page's first table."""
    return [row for body in page.document.find_all("tbody")[:1] for row in body.find_all("tr")]


def all_pages(page):
    """This page of a list, and those that follow it."""
    yield page.expect(200)
    while following := page.document.find_all("a", rel="next"):
        page = page.open(following[0].get("href"))
        yield page.expect(200)


def addresses(page):
    """Every address that a page links, loads or posts to."""
    return [node.get(name) for node in page.document.descendants()
            for name in ("href", "src", "action", "formaction") if node.get(name)]


def crawl(client, *starts):
    """Follows links from the home page, and yields one page of each kind. None may be broken."""
    waiting = deque(client.base_url + path for path in ("/", *starts))
    seen = set()
    while waiting:
        url = waiting.popleft()
        kind = re.sub(r"(?<=/participants/)(?!new\b)[^/?]+|(?<=/visits/)[^/]+|(?<==)[^&]*|\d+", "",
                      url.removeprefix(client.base_url))
        # Which other studies there are depends on the tests that ran before.
        if kind in seen or re.search(r"/studies/(?!(halt-c|ninds)\b)", url):
            continue
        seen.add(kind)
        page = client.get(url)
        page = (page.follow() if page.status == 303 else page).expect(200)
        if page.headers.get_content_type() == "text/html":
            yield page
            waiting += [page.resolve(link).split("#")[0] for link in page.links]


def markup(page):
    """How the page is built, without its words: each kind of element, within its surroundings."""
    ids = Counter(node.get("id") for node in page.document.descendants() if node.has("id"))
    paths = {page.document: ()}
    for node in page.document.descendants():
        paths[node] = (*paths[node.parent], (
            node.tag, node.get("class"), node.get("type"), node.get("role"), bool(node.text),
            ids[node.get("id")], node.get("for") in ids, node.attributes.get("rel") == "stylesheet"
            and node.get("href"), *sorted(name for name, text in node.attributes.items() if text)))
    return set(paths.values())

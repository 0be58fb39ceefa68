"""An HTTP client that reads a page's form and posts it as a browser without JavaScript would."""

import http.client
import re
import ssl
from collections.abc import Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from email.message import Message
from functools import cached_property
from http.cookies import SimpleCookie
from urllib.parse import quote, urlencode, urljoin, urlsplit

from document import Element, parse

Values = Mapping[str, str | Sequence[str]]


class PageError(Exception):
    """A page was not what its user expected."""


def participant_path(study: str, participant: str) -> str:
    return f"/studies/{study}/participants/{quote(participant, safe='')}"


def form_path(study: str, participant: str, visit: str, form: str) -> str:
    return f"{participant_path(study, participant)}/visits/{visit}/forms/{form}"


@dataclass
class Page:
    client: "Client" = field(repr=False)
    url: str
    status: int
    headers: Message = field(repr=False)
    body: bytes = field(repr=False)

    @cached_property
    def html(self) -> str:
        return self.body.decode()

    @cached_property
    def document(self) -> Element:
        return parse(self.html)

    @cached_property
    def text(self) -> str:
        """What the page says, without its header and navigation."""
        return (self.document.find_all("main") or [self.document])[0].text

    @property
    def location(self) -> str:
        return str(self.headers.get("Location", ""))

    @property
    def links(self) -> list[str]:
        return [link.get("href") for link in self.document.find_all("a") if link.has("href")]

    @property
    def forms(self) -> list["Form"]:
        return [Form(self, element) for element in self.document.find_all("form")]

    def form(self, control: str) -> "Form":
        """The first form that has a control of this name."""
        for form in self.forms:
            if control in form.controls:
                return form
        raise PageError(f"no form with {control!r} at {self.url} ({self.status}): {self.text:.600}")

    def expect(self, *statuses: int) -> "Page":
        if self.status not in statuses:
            raise PageError(f"{self.url} answered {self.status}, not "
                            f"{' or '.join(map(str, statuses))}: {self.text:.900}")
        return self

    def resolve(self, link: str) -> str:
        return urljoin(self.url, link)

    def open(self, link: str) -> "Page":
        return self.client.get(self.resolve(link))

    def follow(self) -> "Page":
        """The page at the end of this redirect, and of any further ones."""
        page = self.expect(303)
        for _ in range(5):
            page = page.open(page.location)
            if page.status != 303:
                return page
        raise PageError(f"{self.url} redirects without end")


def _is_button(control: Element) -> bool:
    return control.tag == "button" or control.get("type") == "submit"


def _option_value(option: Element) -> str:
    return option.get("value", option.text)


def _current_values(control: Element) -> list[str]:
    if _is_button(control):
        return []
    if control.tag == "textarea":
        return [control.raw_text.removeprefix("\n")]
    if control.tag == "select":
        options = control.find_all("option")
        chosen = [option for option in options if option.has("selected")]
        return [_option_value(option) for option in
                (chosen if control.has("multiple") else chosen[-1:] or options[:1])]
    if control.get("type") in ("radio", "checkbox"):
        return [control.get("value", "on")] if control.has("checked") else []
    return [control.get("value")]


class Form:
    def __init__(self, page: Page, element: Element) -> None:
        self.page = page
        self.element = element
        self.action = page.resolve(element.get("action"))
        self.controls: dict[str, list[Element]] = {}
        for control in element.descendants():
            if (control.tag in ("input", "select", "textarea", "button") and control.get("name")
                    and not any(node.has("disabled") for node in (control, *control.ancestors()))):
                self.controls.setdefault(control.get("name"), []).append(control)

    def __getitem__(self, name: str) -> str:
        """What the control holds; empty if nothing is chosen."""
        return ",".join(self._held(name))

    @property
    def hidden(self) -> dict[str, str]:
        return {name: control.get("value") for name, controls in self.controls.items()
                for control in controls if control.get("type") == "hidden"}

    def choices(self, name: str) -> list[str] | None:
        """What the control offers, or None if anything can be typed in it."""
        offered = []
        for control in self.controls[name]:
            if control.tag == "select":
                offered += [_option_value(option) for option in control.find_all("option")]
            elif _is_button(control) or control.get("type") in ("radio", "checkbox"):
                offered.append(control.get("value", "on"))
        return offered or None

    def filled(self, values: Values) -> dict[str, list[str]]:
        """What a browser would send after these entries. Refuses what no user could enter."""
        data = {name: self._held(name) for name in self.controls}
        for name, value in values.items():
            if name not in self.controls:
                raise PageError(f"the form at {self.page.url} has no control {name!r}")
            data[name] = [value] if isinstance(value, str) else list(value)
            offered = self.choices(name)
            if offered and not set(data[name]) <= {*offered, *self._held(name)}:
                raise PageError(f"{name} offers {offered}, not {value!r}")
        return {name: [re.sub(r"\r?\n", "\r\n", text) for text in texts]
                for name, texts in data.items() if texts}

    def submit(self, values: Values | None = None, **more: str) -> Page:
        """Name the button among the values: `form.submit({"alt": "40"}, do="save")`."""
        data = self.filled({**(values or {}), **more})
        if self.element.get("method").lower() == "post":
            return self.page.client.post(self.action, data)
        return self.page.client.get(f"{self.action.split('?')[0]}?{urlencode(data, doseq=True)}")

    def _held(self, name: str) -> list[str]:
        return [value for control in self.controls[name] for value in _current_values(control)]


class Client:
    """One browser's cookies. It follows no redirect by itself, and may be used by many threads."""

    def __init__(self, base_url: str, tls: ssl.SSLContext | None = None) -> None:
        self.base_url = base_url
        self.cookies: dict[str, str] = {}
        self.credentials: dict[str, str] = {}  # of the last sign-in; a signature asks for them
        self._tls = tls

    @property
    def cookie_header(self) -> str:
        return "; ".join(f"{name}={value}" for name, value in self.cookies.items())

    def request(self, method: str, target: str, body: bytes | None = None,
                headers: Mapping[str, str] | None = None) -> Page:
        """`target` is a path below the base address, or a whole address on the same server."""
        url = self.base_url + target if target.startswith("/") else target
        parts = urlsplit(url)
        if parts[:2] != urlsplit(self.base_url)[:2]:
            raise PageError(f"{url} is not on {self.base_url}")
        connection = (http.client.HTTPSConnection(parts.netloc, timeout=120, context=self._tls)
                      if self._tls else http.client.HTTPConnection(parts.netloc, timeout=120))
        sent = {"Cookie": self.cookie_header} if self.cookies else {}
        if method == "POST":
            sent |= {"Content-Type": "application/x-www-form-urlencoded",
                     "Origin": f"{parts.scheme}://{parts.netloc}", "Sec-Fetch-Site": "same-origin"}
        with closing(connection):
            connection.request(method, parts.path + (f"?{parts.query}" if parts.query else ""),
                               body, {**sent, **(headers or {})})
            response = connection.getresponse()
            page = Page(self, url, response.status, response.headers, response.read())
        self._keep_cookies(page)
        return page

    def get(self, target: str) -> Page:
        return self.request("GET", target)

    def post(self, target: str, values: Values, headers: Mapping[str, str] | None = None) -> Page:
        return self.request("POST", target, urlencode(values, doseq=True).encode(), headers)

    def sign_in(self, user: str, password: str) -> "Client":
        self.credentials = {"user": user, "password": password}
        self.get("/login").form("password").submit(self.credentials).expect(303)
        return self

    def enrol(self, study: str, values: Values) -> Page:
        form = self.get(f"/studies/{study}/participants/new").form("participant")
        return form.submit(values, do="save")

    def _keep_cookies(self, page: Page) -> None:
        for header in page.headers.get_all("Set-Cookie") or []:
            cookies: SimpleCookie[str] = SimpleCookie(header)
            for name, cookie in cookies.items():
                if cookie.value and cookie["max-age"] != "0":
                    self.cookies[name] = cookie.value
                else:
                    self.cookies.pop(name, None)

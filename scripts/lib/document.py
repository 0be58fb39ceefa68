"""Enough of an HTML tree to read Casebook's pages."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from html.parser import HTMLParser

VOID_TAGS = {"area", "base", "br", "col", "hr", "img", "input", "link", "meta", "source", "wbr"}
INLINE_TAGS = {"a", "abbr", "b", "code", "em", "i", "span", "strong", "sub", "sup", "time"}


@dataclass(eq=False)
class Element:
    tag: str
    attributes: dict[str, str]
    parent: "Element | None" = field(default=None, repr=False)
    children: "list[Element | str]" = field(default_factory=list, repr=False)

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def has(self, name: str) -> bool:
        return name in self.attributes

    def descendants(self) -> Iterator["Element"]:
        pending = self.children[::-1]
        while pending:
            node = pending.pop()
            if isinstance(node, Element):
                yield node
                pending += node.children[::-1]

    def ancestors(self) -> Iterator["Element"]:
        node = self.parent
        while node:
            yield node
            node = node.parent

    def find_all(self, tag: str = "", css_class: str = "", **attributes: str) -> list["Element"]:
        return [node for node in self.descendants()
                if tag in ("", node.tag)
                and (not css_class or css_class in node.get("class").split())
                and all(node.attributes.get(name) == value for name, value in attributes.items())]

    def find(self, tag: str = "", css_class: str = "", **attributes: str) -> "Element":
        found = self.find_all(tag, css_class, **attributes)
        if not found:
            raise LookupError(f"no element {tag!r} of class {css_class!r} with {attributes}")
        return found[0]

    @property
    def raw_text(self) -> str:
        return "".join(
            node if isinstance(node, str)
            else node.raw_text if node.tag in INLINE_TAGS else f" {node.raw_text} "
            for node in self.children)

    @property
    def text(self) -> str:
        """As a reader sees it: every run of white space is one space."""
        return " ".join(self.raw_text.split())


class _TreeBuilder(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.root = self._open = Element("", {})

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        element = Element(tag, {name: value or "" for name, value in reversed(attrs)}, self._open)
        self._open.children.append(element)
        if tag not in VOID_TAGS:
            self._open = element

    def handle_endtag(self, tag: str) -> None:
        node = self._open
        while node.parent and node.tag != tag:
            node = node.parent
        if node.parent:
            self._open = node.parent

    def handle_data(self, data: str) -> None:
        self._open.children.append(data)


def parse(html: str) -> Element:
    builder = _TreeBuilder()
    builder.feed(html.replace("\r\n", "\n"))
    builder.close()
    return builder.root

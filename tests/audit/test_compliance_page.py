import re

from stack import CHECKOUT


def test_every_cited_test_exists():
    cited = re.findall(r"`([^`]+)::([^`]+)`", (CHECKOUT / "docs/compliance.md").read_text())
    defined = {(str(path.relative_to(CHECKOUT / "tests")), name)
               for path in CHECKOUT.glob("tests/*/test_*.py")
               for name in re.findall(r"^def (test_\w+)", path.read_text(), re.MULTILINE)}
    assert len(cited) > 30 and sorted(set(cited) - defined) == []

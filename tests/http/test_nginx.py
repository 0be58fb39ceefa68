"""nginx.conf.example: assets, TLS, and a prefix."""

import re
import ssl
import subprocess

import pytest

import full_form
from accounts import read_logins
from client import Client
from nginx_config import Certificate
from stack import CHECKOUT
from support.lab_form import LabForm, ignore
from support.pages import addresses, crawl


def test_assets_are_versioned_and_cached_for_long(visitor):
    href = visitor.get("/login").document.find("link", rel="stylesheet").get("href")
    name = re.fullmatch(r"/static/[0-9a-f]+/(.+)", href)[1]
    versioned, plain = visitor.get(href), visitor.get(f"/static/{name}")
    assert versioned.body == plain.body == (CHECKOUT / "static" / name).read_bytes()
    assert versioned.headers["Content-Type"] == "text/css"
    assert "immutable" in versioned.headers["Cache-Control"]
    assert plain.headers["Cache-Control"] == "no-cache"


@pytest.mark.parametrize("path", ["/static/../configure.ac", "/static/0/..%2f..%2fconfigure.ac",
                                  "/static../configure.ac", "/static/"])
def test_only_static_files_are_served(visitor, path):
    page = visitor.get(path)
    assert page.status != 200 and "AC_INIT" not in page.html


def test_over_tls_and_below_a_prefix(new_stack, tmp_path):
    tls = Certificate(tmp_path / "certificate.pem", tmp_path / "key.pem")
    subprocess.run(["openssl", "req", "-x509", "-newkey", "rsa:2048", "-nodes", "-subj", "/CN=test",
                    "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", tls.key,
                    "-out", tls.certificate], check=True, capture_output=True)
    stack = new_stack(prefix="/edc", tls=tls)
    client = Client(stack.url, ssl.create_default_context(cafile=tls.certificate))

    sign_in = client.get("/studies/halt-c/edits").follow()
    assert sign_in.url.startswith(stack.url + "/login")
    entered = sign_in.form("password").submit(
        user="site01", password=read_logins(stack.directory)["site01"].password)
    assert entered.location == "/edc/studies/halt-c/edits"
    assert {"Secure", "Path=/edc"} <= {
        part.strip().rstrip("/") for part in entered.headers["Set-Cookie"].split(";")}
    assert "max-age" in entered.headers["Strict-Transport-Security"]

    lab = LabForm(stack, client, full_form.enrol(client, "BELOW"))
    assert lab.fill(ignore("alt"), alt="612").location.startswith("/edc/studies/")
    errors = [lab.fill(comment="x" * 2 ** 20).expect(413), client.get("/nothing").expect(404)]
    for page in [*errors, *crawl(client)]:
        assert [link for link in addresses(page) if re.match("/(?!edc/)", link)] == [], page.url
        style = page.document.find("link", rel="stylesheet").get("href")
        assert page.open(style).status == 200

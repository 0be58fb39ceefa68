"""Links and one-time codes, as their users handle them."""

import base64
import hmac
import time

from client import Client

PASSWORD = "a password of my own"


def step_now():
    return int(time.time()) // 30


def code_at(key, step):
    """RFC 6238, with SHA-1 and six digits."""
    mac = hmac.digest(base64.b32decode(key.replace(" ", "")), step.to_bytes(8, "big"), "sha1")
    start = mac[-1] & 15
    return f"{(int.from_bytes(mac[start:start + 4], 'big') & 0x7fffffff) % 10**6:06}"


def codes_on(page):
    return [element.text for element in page.document.find_all("code")]


def use_link(stack, link, password=PASSWORD):
    form = Client(stack.url).get(link).follow().form("new_password")
    return form.submit(new_password=password, again=password)


def try_password(client, user, password):
    return client.get("/login").form("password").submit(user=user, password=password)


def is_signed_in(client):
    return client.get("/account").status == 200


class Factor:
    """Sets up a second factor on this page. `step` is that of the code it took."""

    def __init__(self, page, password=None):
        self.key, = codes_on(page)
        self.step = step_now()
        values = {"code": self.code(0), **({"password": password} if password else {})}
        self.answer = page.form("code").submit(values).expect(200)
        self.recovery = codes_on(self.answer)

    def code(self, steps_later=1):
        return code_at(self.key, self.step + steps_later)


def new_token(client):
    return codes_on(client.get("/tokens").form("days").submit(name="Job").expect(200))[0]


def with_token(stack, token, path="/studies"):
    return Client(stack.url).request("GET", f"/api/v1{path}",
                                     headers={"Authorization": f"Bearer {token}"})

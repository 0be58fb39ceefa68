import json
from urllib.parse import urlsplit

from client import Client


class Api:
    """A program with a token. Paths are those below /api/v1."""

    def __init__(self, stack, token):
        self.token = token
        self._client = Client(stack.url)

    def call(self, path, method="GET", body=None):
        page = self._client.request(method, f"/api/v1{path}", body,
                                    {"Authorization": f"Bearer {self.token}"})
        assert page.headers.get_content_type() == "application/json", page.body
        return page.status, json.loads(page.body)

    def get(self, path):
        status, answer = self.call(path)
        assert status == 200, answer
        return answer

    def pages(self, path):
        while path:
            answer = self.get(path)
            yield answer["data"]
            root = urlsplit(self._client.base_url).path + "/api/v1"
            assert not answer["next"] or answer["next"].startswith(root)
            path = answer["next"] and answer["next"].removeprefix(root)

    def rows(self, path):
        return [row for page in self.pages(path) for row in page]

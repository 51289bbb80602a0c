"""A client of the API, as a bench would write one."""

import json

from django.core.files import File
from django.test import Client
from django.test.client import BOUNDARY, MULTIPART_CONTENT, encode_multipart

from lims.accounts.tokens import create_token


class Bench(Client):
    def __init__(self, person=None):
        super().__init__()
        self.token = person and create_token(person, person, "Bench")

    def send(self, method, url, body=None, *, key=None):
        """As a form if the body holds a file. Bytes go as they are."""
        headers = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        if key is not None:
            headers["Idempotency-Key"] = key
        url = url if url.startswith(("/", "http")) else f"/api/v1/{url}"
        return self.generic(method, url, *_encoded(body), headers=headers)

    def read(self, url):
        return answered(self.send("GET", url), 200)

    def add(self, url, **body):
        return answered(self.send("POST", url, body), 201)

    def act(self, url, **body):
        return answered(self.send("POST", url, body), 200)

    def change(self, url, **body):
        return answered(self.send("PATCH", url, body), 200)

    def fetch(self, url):
        response = self.send("GET", url)
        assert response.status_code == 200, response.content
        return response.getvalue()


def answered(response, status):
    assert response.status_code == status, response.content
    return response.json()


def _encoded(body):
    if isinstance(body, dict) and any(isinstance(value, File) for value in body.values()):
        parts = {
            name: json.dumps(value) if value is None or isinstance(value, dict) else value
            for name, value in body.items()
        }
        return encode_multipart(BOUNDARY, parts), MULTIPART_CONTENT
    if body is None or isinstance(body, bytes):
        return body or b"", "application/json"
    return json.dumps(body, default=str), "application/json"

"""An OpenID Connect provider on loopback, as strict with its client as a real one."""

import base64
import hashlib
import json
import time
from functools import cache
from http.server import BaseHTTPRequestHandler, HTTPServer
from urllib.parse import parse_qsl, urlencode, urlsplit

import jwt
from cryptography.hazmat.primitives.asymmetric import rsa

CLIENT, SECRET = "lims", "shared-secret"


@cache
def key(name):
    return rsa.generate_private_key(65537, 2048)


class Provider(HTTPServer):
    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.claims = {"sub": "7", "email": "Reviewer@example.com", "email_verified": True}
        self.user_info = {}
        self.signing = (key("published"), "RS256")
        self.asked = None

    def sign_in(self, address):
        """What its own page does: gives the address that the browser goes back to."""
        assert address.startswith(f"{self.url}/authorize?")
        self.asked = dict(parse_qsl(urlsplit(address).query))
        assert (self.asked["client_id"], self.asked["response_type"]) == (CLIENT, "code")
        return f"{self.asked['redirect_uri']}?{urlencode({'code': 'granted', 'state': self.asked['state']})}"

    def page(self, path, authorization):
        if path == "/jwks":
            return {
                "keys": [
                    jwt.algorithms.RSAAlgorithm.to_jwk(key("published").public_key(), True) | {"kid": "1"}
                ]
            }
        if path == "/userinfo":
            return self.user_info if authorization == "Bearer access" else None
        routes = {"authorization_endpoint": "authorize", "token_endpoint": "token", "jwks_uri": "jwks"}
        routes["userinfo_endpoint"] = "userinfo"
        return {"issuer": self.url} | {name: f"{self.url}/{route}" for name, route in routes.items()}

    def tokens(self, form, authorization):
        challenge = base64.urlsafe_b64encode(hashlib.sha256(form["code_verifier"].encode()).digest())
        given = (form["code"], form["redirect_uri"], challenge.decode().rstrip("="), authorization)
        basic = "Basic " + base64.b64encode(f"{CLIENT}:{SECRET}".encode()).decode()
        if given != ("granted", self.asked["redirect_uri"], self.asked["code_challenge"], basic):
            return None
        now = int(time.time())
        usual = {"iss": self.url, "aud": CLIENT, "iat": now, "exp": now + 300, "nonce": self.asked["nonce"]}
        return {
            "id_token": jwt.encode(usual | self.claims, *self.signing, {"kid": "1"}),
            "access_token": "access",
        }


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.answer(self.server.page(self.path, self.headers["Authorization"]))

    def do_POST(self):
        form = dict(parse_qsl(self.rfile.read(int(self.headers["Content-Length"])).decode()))
        self.answer(self.server.tokens(form, self.headers["Authorization"]))

    def answer(self, content):
        self.send_response(400 if content is None else 200)
        self.end_headers()
        self.wfile.write(json.dumps(content).encode())

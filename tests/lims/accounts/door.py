"""What a person has at the door: a password, and an authenticator app written from RFC 6238."""

import base64
import hmac

PASSWORD = "a long secret"
KEY = base64.b32encode(b"12345678901234567890").decode()


class Clock:
    def __init__(self):
        self.now = 1_700_000_000

    def time(self):
        return self.now

    def code(self, key=KEY, seconds_ahead=0):
        mac = hmac.digest(base64.b32decode(key), ((self.now + seconds_ahead) // 30).to_bytes(8), "sha1")
        at = mac[-1] & 15
        return f"{(int.from_bytes(mac[at : at + 4]) & 0x7FFFFFFF) % 10**6:06d}"


def sign_in(client, username="reviewer", password=PASSWORD, next_page="", **request):
    return client.post(
        "/accounts/login/", {"username": username, "password": password, "next": next_page}, **request
    )


def is_signed_in(client):
    return client.get("/accounts/").status_code == 200

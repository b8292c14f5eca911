"""An LTI platform on loopback that has the quirks of Moodle 5.0."""

import json
import time
from datetime import datetime
from functools import cache
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from urllib.parse import parse_qsl, urlsplit

import jwt
import requests
from cryptography.hazmat.primitives.asymmetric import rsa

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
ROLE = "http://purl.imsglobal.org/vocab/lis/v2/membership#"
SCORE_TYPE = "application/vnd.ims.lis.v1.score+json"
USERS = {
    "2": "editingteacher",
    "3": "teacher",
    "4": "student",
    "5": "student",
    "6": "student",
    "7": "suspended",
    "8": "guest",
}


@cache
def key(name):
    return rsa.generate_private_key(public_exponent=65537, key_size=2048)


class MoodleDouble:
    client_id, deployment_id = "client", "1"

    def __init__(self, tool):
        self.tool, self.grades, self.written_at, self.scores = tool, {}, {}, []
        self.trouble = (
            None  # "down", "slow", "redirect", "locked", or "lost" for a reply that is lost
        )
        self.requests = []  # the last part of each path that was asked for
        self.replies = {}  # by that part: a reply in place of the usual one
        self.awake = Event()  # while it is cleared, requests get no answer
        self.awake.set()
        self.key_name = self.key_id = "moodle"
        self.registration, self.issuer_in_configuration = None, None
        self._server = ThreadingHTTPServer(("127.0.0.1", 0), _Handler)
        self._server.moodle = self
        self.url = f"http://127.0.0.1:{self._server.server_port}"
        self.lineitem = f"{self.url}/services/2/lineitems/7/lineitem?type_id=1"
        Thread(target=self._server.serve_forever, args=(0.02,), daemon=True).start()

    def stop(self):
        self.awake.set()
        self._server.shutdown()
        self._server.server_close()

    def claims(self, subject, nonce, *, choosing=False, assessment=None):
        role = {"editingteacher": "Instructor", "teacher": "Instructor", "guest": "Guest"}.get(
            USERS[subject], "Learner"
        )
        claims = {
            "iss": self.url,
            "aud": self.client_id,
            "sub": subject,
            "nonce": nonce,
            "iat": int(time.time()),
            "exp": int(time.time()) + 60,
            "name": f"Demo User{subject}",
            "given_name": "Demo",
            "family_name": f"User{subject}",
            "email": f"user{subject}@example.invalid",
            f"{LTI}version": "1.3.0",
            f"{LTI}deployment_id": self.deployment_id,
            f"{LTI}roles": [ROLE + role],
            f"{LTI}context": {"id": "2", "title": "TMM <autumn>"},
            f"{LTI}lis": {"person_sourcedid": f"00{subject}"},
            f"{LTI}launch_presentation": {"locale": "en", "document_target": "window"},
        }
        if choosing:
            return claims | {
                f"{LTI}message_type": "LtiDeepLinkingRequest",
                "https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings": {
                    "accept_types": ["ltiResourceLink"],
                    "accept_presentation_document_targets": ["frame", "iframe", "window"],
                    "deep_link_return_url": f"{self.url}/mod/lti/contentitem_return.php?id=1",
                },
            }
        return claims | {
            f"{LTI}message_type": "LtiResourceLinkRequest",
            f"{LTI}resource_link": {"id": "1"},
            f"{LTI}custom": {"tmm_exam": str(assessment.pk)} if assessment else {},
            "https://purl.imsglobal.org/spec/lti-ags/claim/endpoint": {"lineitem": self.lineitem},
            "https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice": {
                "context_memberships_url": f"{self.url}/services/memberships"
            },
        }

    def signed(self, claims, signer=None):
        return jwt.encode(claims, key(signer or self.key_name), "RS256", {"kid": self.key_id})

    def from_the_tool(self, token, audience):
        """No leeway, as in Moodle, and a clock that is half a minute slow."""
        keys = jwt.PyJWKSet.from_dict(requests.get(f"{self.tool}/lti/keys/", timeout=10).json())
        signer = keys[jwt.get_unverified_header(token)["kid"]].key
        claims = jwt.decode(token, signer, ["RS256"], audience=audience, issuer=self.client_id)
        assert claims["iat"] <= time.time() - 30
        return claims

    def answer(self, path, query, headers, body):
        name = path.rpartition("/")[2]
        self.requests.append(name)
        self.awake.wait()
        if name in self.replies:
            return self.replies[name]
        if self.trouble == "slow":
            time.sleep(1)
        if self.trouble in ("down", "redirect"):
            return (503, None) if self.trouble == "down" else (303, None, {"Location": "/login/"})
        if name == "certs.php":
            return 200, {
                "keys": [
                    jwt.algorithms.RSAAlgorithm.to_jwk(
                        key(self.key_name).public_key(), as_dict=True
                    )
                    | {"kid": self.key_id, "alg": "RS256"}
                ]
            }
        if name == "token.php":
            self.from_the_tool(dict(parse_qsl(body))["client_assertion"], f"{self.url}{path}")
            return 200, {"access_token": f"token of {self.url}", "expires_in": 3600}
        if name.startswith("openid-"):
            return self._register(name, headers, body)
        if headers["Authorization"] != f"Bearer token of {self.url}":
            return 401, None
        if name == "memberships":
            return self._members(query)
        if name == "results":
            return 200, [
                {"userId": user, "resultScore": points, "resultMaximum": 100, "comment": comment}
                for user, (points, comment) in self.grades.items()
            ]
        is_score = (
            name == "scores" and query == {"type_id": "1"} and headers["Content-Type"] == SCORE_TYPE
        )
        return self._score(json.loads(body)) if is_score else (400, None)

    def _score(self, score):
        user = score["userId"]
        self.scores.append(score)
        if "scoreMaximum" not in score or "teacher" in USERS[user]:
            return 400, None
        if self.trouble == "locked" and user == "4":
            return 500, None
        if datetime.fromisoformat(score["timestamp"]).timestamp() // 1 <= self.written_at.get(
            user, 0
        ):
            return 409, []
        is_graded = score["gradingProgress"] == "FullyGraded" and "scoreGiven" in score
        self.grades[user] = (
            100 * score["scoreGiven"] / score["scoreMaximum"] if is_graded else None,
            score.get("comment"),
        )
        self.written_at[user] = time.time() // 1
        return (502, None) if self.trouble == "lost" else (200, None)

    def _members(self, query):
        listed = [
            {
                "user_id": user,
                "status": "Active",
                "roles": ["Instructor" if role == "editingteacher" else "Learner"],
                "given_name": "Demo",
                "family_name": f"User{user}",
                "lis_person_sourcedid": f"00{user}",
            }
            for user, role in USERS.items()
            if role not in ("suspended", "guest")
        ]
        start, limit = int(query.get("from", 0)), int(query.get("limit", len(listed)))
        onward = f'<{self.url}/services/memberships?limit={limit}&from={start + limit}>; rel="next"'
        return (
            200,
            {"members": listed[start : start + limit]},
            {"Link": onward} if start + limit < len(listed) else {},
        )

    def _register(self, name, headers, body):
        if name == "openid-configuration.php":
            return 200, {
                "issuer": self.issuer_in_configuration or self.url,
                "authorization_endpoint": f"{self.url}/mod/lti/auth.php",
                "token_endpoint": f"{self.url}/mod/lti/token.php",
                "jwks_uri": f"{self.url}/mod/lti/certs.php",
                "registration_endpoint": f"{self.url}/mod/lti/openid-registration.php",
                "https://purl.imsglobal.org/spec/lti-platform-configuration": {},
            }
        self.registration = asked = json.loads(body)
        tool = asked["https://purl.imsglobal.org/spec/lti-tool-configuration"]
        if (
            headers["Authorization"] != "Bearer one hour"
            or tool["domain"] != urlsplit(tool["target_link_uri"]).netloc
        ):
            return 400, None
        return 200, {
            "client_id": self.client_id,
            "https://purl.imsglobal.org/spec/lti-tool-configuration": {
                "deployment_id": self.deployment_id
            },
        }


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        address, body = (
            urlsplit(self.path),
            self.rfile.read(int(self.headers.get("Content-Length", 0))),
        )
        status, reply, *more = self.server.moodle.answer(
            address.path, dict(parse_qsl(address.query)), self.headers, body.decode()
        )
        self.send_response(status)
        for name, value in dict(*more).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(b"" if reply is None else json.dumps(reply).encode())

    do_POST = do_GET  # noqa: N815

    def log_message(self, *_):
        pass

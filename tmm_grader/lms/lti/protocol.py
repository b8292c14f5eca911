"""The thin wrapper round pylti1p3.

It adds what the library lacks: timeouts, a token cache that two registrations cannot share, and
causes that a person can read. State and nonce are ours, in `launches`, because they must work where
an iframe gets no cookies, and must be usable only once.
"""

import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import timedelta
from http import HTTPStatus
from typing import Any
from urllib.parse import urlsplit

import jwt
import requests
from django.utils import timezone
from django.utils.http import parse_http_date_safe
from django.utils.translation import gettext_lazy as _
from pylti1p3.assignments_grades import AssignmentsGradesService
from pylti1p3.deep_link import DeepLink
from pylti1p3.deep_link_resource import DeepLinkResource
from pylti1p3.dynamic_registration import DynamicRegistration, generate_key_pair
from pylti1p3.exception import LtiException, LtiServiceException
from pylti1p3.grade import Grade
from pylti1p3.lineitem import LineItem
from pylti1p3.message_validators import get_validators
from pylti1p3.names_roles import NamesRolesProvisioningService
from pylti1p3.registration import Registration
from pylti1p3.service_connector import ServiceConnector
from pylti1p3.utils import add_param_to_url

from tmm_grader.lms.lti.errors import LtiError, OutageError, PauseError
from tmm_grader.lms.models import Platform, ToolKey

TIMEOUT_SECONDS = 10
PAGE_SIZE, _MOST_PAGES = 100, 100

_LEEWAY_SECONDS = 30  # Moodle's token lasts only 60, so two clocks must not differ by much
_LONGEST_RETRY_AFTER = timedelta(days=1)  # a wrong header must not stop grades for ever
_GRADE_SCOPES = [
    f"https://purl.imsglobal.org/spec/lti-ags/scope/{name}" for name in ("score", "result.readonly")
]
_MEMBERS_SCOPE = "https://purl.imsglobal.org/spec/lti-nrps/scope/contextmembership.readonly"
_NOT_ACCEPTED = _("Moodle does not accept this tool. Check its registration there.")

Json = dict[str, Any]


@dataclass(frozen=True)
class ToolAddresses:
    login: str
    launch: str
    keys: str
    logo: str


def tool_key() -> ToolKey:
    if key := ToolKey.objects.first():
        return key
    private, public = generate_key_pair(2048)
    return ToolKey.objects.get_or_create(pk=1, defaults={"private": private, "public": public})[0]


def key_set() -> Json:
    return {"keys": [Registration.get_jwk(tool_key().public)]}


def platform_keys(platform: Platform) -> Json:
    with _talking(), _Session() as session:
        reply = session.get(platform.keyset_url)
        reply.raise_for_status()
        keys: Json = reply.json()
        jwt.PyJWKSet.from_dict(keys)  # fails unless there is a usable key among them
    return keys


def is_signed_by(keys: Json, id_token: str) -> bool:
    try:
        jwt.PyJWS().decode(id_token, _key_named_by(id_token, keys), algorithms=["RS256"])
    except (jwt.PyJWTError, KeyError):
        return False
    return True


def _key_named_by(id_token: str, keys: Json) -> Any:
    name = jwt.get_unverified_header(id_token).get("kid", "")
    return jwt.PyJWKSet.from_dict(keys)[name].key


def verified_claims(platform: Platform, keys: Json, id_token: str) -> Json:
    """The claims of a launch, once its signature, lifetime, address and form are found right."""
    try:
        claims = jwt.decode(
            id_token,
            _key_named_by(id_token, keys),
            algorithms=["RS256"],
            audience=platform.client_id,
            issuer=platform.issuer,
            leeway=_LEEWAY_SECONDS,
            options={"require": ["exp", "iat", "sub", "nonce"]},
        )
        (validator,) = (one for one in get_validators() if one.can_validate(claims))
        validator.validate(claims)
    except (jwt.ExpiredSignatureError, jwt.ImmatureSignatureError) as error:
        raise LtiError(
            _("The launch has expired, or the clocks of the two servers differ.")
        ) from error
    except (jwt.InvalidAudienceError, jwt.InvalidIssuerError) as error:
        raise LtiError(
            _("The launch is addressed to another tool, or comes from another site.")
        ) from error
    except (jwt.InvalidSignatureError, jwt.InvalidAlgorithmError, KeyError) as error:
        raise LtiError(
            _("The launch is not signed with the key of the registered site.")
        ) from error
    except (jwt.PyJWTError, LtiException, ValueError, AttributeError) as error:
        raise LtiError(_("This is not a complete LTI 1.3 launch.")) from error
    return claims


def choice_token(platform: Platform, settings: Any, title: str, custom: dict[str, str]) -> str:
    """The answer to a deep-linking request. With a URL in it Moodle would lose which tool it is."""
    column = LineItem().set_score_maximum(100).set_label(title)
    resource = _Resource().set_title(title).set_custom_params(custom).set_lineitem(column)
    link = DeepLink(_registration(platform), platform.deployment_id, settings)
    return str(link.encode_jwt(link.get_message_jwt([resource]) | _backdated()))


class Services:
    """A platform's gradebook and class list, for the length of one job."""

    def __init__(self, platform: Platform) -> None:
        self._connector = _Connector(_registration(platform), _Session())

    def send_grade(self, lineitem: str, subject: str, points: float, comment: str) -> None:
        """Always FullyGraded: anything less erases the grade or its comment in Moodle."""
        grade = Grade().set_score_given(points).set_score_maximum(100).set_comment(comment)
        self._post(
            lineitem,
            subject,
            grade.set_activity_progress("Completed").set_grading_progress("FullyGraded"),
        )

    def erase_grade(self, lineitem: str, subject: str) -> None:
        grade = Grade().set_score_maximum(100).set_activity_progress("Initialized")
        self._post(lineitem, subject, grade.set_grading_progress("NotReady"))

    def _post(self, lineitem: str, subject: str, grade: Grade) -> None:
        grade.set_user_id(subject).set_timestamp(timezone.now().isoformat(timespec="seconds"))
        with _talking():
            self._gradebook(lineitem).put_grade(grade)

    def holds_grade(self, lineitem: str, subject: str, points: float, comment: str) -> bool:
        with _talking():
            return any(
                str(result["userId"]) == subject
                and abs(100 * (result.get("resultScore") or 0) / result["resultMaximum"] - points)
                < 0.01
                and result.get("comment", comment) == comment
                for result in self._gradebook(lineitem).get_grades()
                if result.get("resultMaximum")
            )

    def members(self, url: str) -> list[Any]:
        """Everybody, whatever their role: Moodle drops a role filter after the first page."""
        service = NamesRolesProvisioningService(self._connector, {"context_memberships_url": url})
        members: list[Any] = []
        page: str | None = add_param_to_url(url, "limit", str(PAGE_SIZE))
        with _talking():
            for _page in range(_MOST_PAGES):
                more, page = service.get_members_page(page)
                members += more
                if not page:
                    return members
                if urlsplit(page)[:2] != urlsplit(url)[:2]:  # which would be given our token
                    break
        raise LtiError(_("The site's answer could not be understood."))

    def _gradebook(self, lineitem: str) -> AssignmentsGradesService:
        endpoint: Any = {"lineitem": lineitem, "scope": _GRADE_SCOPES}
        return AssignmentsGradesService(self._connector, endpoint)


def register(configuration_url: str, token: str, addresses: ToolAddresses) -> Json:
    """Dynamic registration. Returns the fields of the new `Platform`."""
    with _talking():
        return _Registration(configuration_url, token, addresses).register()


class _Session(requests.Session):
    def send(self, request: requests.PreparedRequest, **options: Any) -> requests.Response:
        options.update(timeout=TIMEOUT_SECONDS, allow_redirects=False)
        response = super().send(request, **options)
        if response.is_redirect:  # to a sign-in page, say; the library would take it for success
            raise requests.HTTPError(response=response)
        return response


class _Connector(ServiceConnector):
    def __init__(self, registration: Registration, session: requests.Session) -> None:
        super().__init__(registration, session)
        self._tokens: dict[str, tuple[str, float]] = {}

    def get_access_token(self, scopes: Sequence[str]) -> str:
        """Nothing can be sent without a token, so its failure is never one student's alone."""
        try:
            with _talking():
                return super().get_access_token(scopes)
        except OutageError:
            raise
        except LtiError as error:
            if error.status and 400 <= error.status < 500:
                raise PauseError(_NOT_ACCEPTED, error.status) from error
            raise OutageError(_("Moodle gave no access token."), error.status) from error

    def encode_jwt(self, message: Json, private_key: str, headers: dict[str, str]) -> str:
        return super().encode_jwt(message | _backdated(), private_key, headers)

    def _get_cached_access_token(self, scope_key: str) -> str | None:
        token, until = self._tokens.get(scope_key, ("", 0))
        return token if time.monotonic() < until else None

    def _cache_access_token(self, scope_key: str, access_token: str, expires_in: float) -> None:
        self._tokens[scope_key] = access_token, time.monotonic() + float(expires_in) / 2


class _Resource(DeepLinkResource):
    def to_dict(self) -> dict[str, object]:
        return {key: value for key, value in super().to_dict().items() if value is not None}


class _Registration(DynamicRegistration):
    client_name = "tmm-grader"

    def __init__(self, configuration_url: str, token: str, addresses: ToolAddresses) -> None:
        self._url, self._token, self._addresses = configuration_url, token, addresses

    def get_request_session(self) -> requests.Session:
        return _Session()

    def get_openid_configuration_endpoint(self) -> str:
        return self._url

    def get_registration_token(self) -> str:
        return self._token

    def get_openid_configuration(self) -> Json:
        configuration = super().get_openid_configuration()
        # Or any site could register itself under another's name, and then sign in as its users.
        if not self._url.startswith(configuration["issuer"].rstrip("/") + "/"):
            raise LtiError(_("The site's configuration names another site as its issuer."))
        return configuration

    def get_initiate_login_uri(self) -> str:
        return self._addresses.login

    def get_jwks_uri(self) -> str:
        return self._addresses.keys

    def get_redirect_uris(self) -> list[str]:
        return [self._addresses.launch]

    def get_target_link_uri(self) -> str:
        return self._addresses.launch

    def get_domain(self) -> str:
        return urlsplit(self._addresses.launch).netloc

    def get_logo_uri(self) -> str:
        return self._addresses.logo

    def get_scopes(self) -> list[str]:
        return [*_GRADE_SCOPES, _MEMBERS_SCOPE]

    def get_claims(self) -> list[str]:
        return ["iss", "sub", "name", "given_name", "family_name", "email"]

    def get_messages(self) -> list[dict[str, str]]:
        return [{"type": "LtiDeepLinkingRequest", "target_link_uri": self._addresses.launch}]

    def complete_registration(self, openid_configuration: Json, openid_registration: Json) -> Json:
        tool = openid_registration["https://purl.imsglobal.org/spec/lti-tool-configuration"]
        return {
            "name": urlsplit(openid_configuration["issuer"]).netloc[:120],
            "issuer": openid_configuration["issuer"],
            "client_id": openid_registration["client_id"],
            "deployment_id": tool["deployment_id"],
            "auth_url": openid_configuration["authorization_endpoint"],
            "token_url": openid_configuration["token_endpoint"],
            "keyset_url": openid_configuration["jwks_uri"],
            "is_active": True,
        }


def _backdated() -> Json:
    """Moodle refuses a token that was issued even a second in its future."""
    return {"iat": int(time.time()) - 60}


def _registration(platform: Platform) -> Registration:
    key = tool_key()
    registration = Registration().set_issuer(platform.issuer).set_client_id(platform.client_id)
    return (
        registration.set_auth_token_url(platform.token_url)
        .set_tool_private_key(key.private)
        .set_tool_public_key(key.public)
    )


@contextmanager
def _talking() -> Iterator[None]:
    """Turns whatever goes wrong with a request to a platform into an `LtiError`."""
    try:
        yield
    except LtiError:
        raise
    except (LtiServiceException, requests.HTTPError) as error:
        raise _refusal(error.response) from error
    except (
        LtiException,
        jwt.PyJWTError,
        ValueError,
        KeyError,
        TypeError,
        AttributeError,
        AssertionError,
    ) as error:
        raise OutageError(_("The site's answer could not be understood.")) from error
    except requests.RequestException as error:
        raise OutageError(_("Moodle did not answer.")) from error


def _refusal(response: requests.Response | None) -> LtiError:
    assert response is not None
    status, retry_after = response.status_code, _retry_after(response)
    if status == HTTPStatus.TOO_MANY_REQUESTS or retry_after:
        return PauseError(_("Moodle has asked for a pause."), status, retry_after)
    if status == HTTPStatus.UNAUTHORIZED:
        return PauseError(_NOT_ACCEPTED, status)
    if status in (502, 503, 504) or response.is_redirect:
        return OutageError(_("Moodle refused the request."), status)
    return LtiError(_("Moodle refused the request."), status)


def _retry_after(response: requests.Response) -> timedelta | None:
    """The header gives either seconds or a date. A date is by Moodle's clock, not by ours."""
    header = response.headers.get("Retry-After", "").strip()
    if header.isdecimal():
        seconds = float(header)
    elif date := parse_http_date_safe(header):
        seconds = date - (parse_http_date_safe(response.headers.get("Date", "")) or time.time())
    else:
        return None
    if seconds <= 0:
        return None
    return timedelta(seconds=min(seconds, _LONGEST_RETRY_AFTER.total_seconds()))

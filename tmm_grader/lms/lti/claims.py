"""The parts of a launch, and of a class list's entry, that this tool uses."""

from typing import Annotated, Any

from msgspec import Meta, Struct, field

_LTI = "https://purl.imsglobal.org/spec/lti/claim/"
_ROLES = "http://purl.imsglobal.org/vocab/lis/v2/membership"
# A launch has whole URIs, and a class list only their ends. Site-wide roles do not count.
_TEACHING = {f"{_ROLES}#Instructor", f"{_ROLES}/Instructor#TeachingAssistant", "Instructor"}
_LEARNING = {f"{_ROLES}#Learner", "Learner"}

Id = Annotated[str, Meta(min_length=1, max_length=255, pattern=r"\A[^\x00]*\Z")]
Address = Annotated[str, Meta(max_length=1000, pattern=r"\A(https?://[^\s\x00]+)?\Z")]


class Named(Struct):
    id: Id
    title: str | None = None


class Presentation(Struct):
    locale: str | None = None
    document_target: str | None = None


class Lis(Struct):
    person_sourcedid: str | None = None


class Gradebook(Struct):
    lineitem: Address | None = None


class ClassList(Struct):
    context_memberships_url: Address = ""


class Person(Struct, kw_only=True):
    """As a class list gives them."""

    user_id: Id
    roles: list[str] = []
    status: str = "Active"
    name: str | None = None
    given_name: str | None = None
    family_name: str | None = None
    middle_name: str | None = None
    email: str | None = None
    lis_person_sourcedid: str | None = None

    @property
    def teaches(self) -> bool:
        return bool(_TEACHING.intersection(self.roles))

    @property
    def learns(self) -> bool:
        return bool(_LEARNING.intersection(self.roles)) and not self.teaches


class Claims(Person, kw_only=True):
    user_id: Id = field(name="sub")
    roles: list[str] = field(default_factory=list, name=f"{_LTI}roles")
    nonce: str
    deployment_id: Id = field(name=f"{_LTI}deployment_id")
    context: Named = field(name=f"{_LTI}context")
    activity: Named | None = field(default=None, name=f"{_LTI}resource_link")
    custom: dict[str, Any] = field(default_factory=dict, name=f"{_LTI}custom")
    lis: Lis = field(default_factory=Lis, name=f"{_LTI}lis")
    presentation: Presentation = field(
        default_factory=Presentation, name=f"{_LTI}launch_presentation"
    )
    gradebook: Gradebook = field(
        default_factory=Gradebook, name="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint"
    )
    class_list: ClassList = field(
        default_factory=ClassList,
        name="https://purl.imsglobal.org/spec/lti-nrps/claim/namesroleservice",
    )
    choosing: dict[str, Any] | None = field(
        default=None, name="https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
    )

    def __post_init__(self) -> None:
        self.lis_person_sourcedid = self.lis.person_sourcedid

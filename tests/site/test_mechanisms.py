import json

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.guide import LINKAGE, TRIAD
from tests.site.world import initial_data, text_of, url
from tmm_grader.assessments.models import Assessment
from tmm_grader.mechanisms.models import Mechanism


def imported(world, content):
    file = SimpleUploadedFile("a.json", content)
    shelf = url("mechanisms:shelf", world.course)
    return world.teacher.post(shelf, {"import": "", "file": file}, follow=True)


def send(world, address, **changes):
    form = world.teacher.get(address).context["form"]
    return world.teacher.post(address, initial_data(form, **changes), follow=True)


@pytest.fixture
def mechanism(world):
    imported(world, json.dumps({"given": TRIAD, "title": "<b>Triad"}).encode())
    return Mechanism.objects.get()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("whole", [LINKAGE, {"family": "velocity-plan", "given": LINKAGE}])
def test_a_linkage_is_imported_and_exported_again(world, whole, encoding):
    imported(world, json.dumps(whole).encode(encoding))
    exported = world.teacher.get(url("mechanisms:export", Mechanism.objects.get())).content
    assert json.loads(exported)["given"] == LINKAGE


@pytest.mark.parametrize(
    ("content", "words"),
    [(b"A B C", "not JSON"), (b'{"points": {}}', "links"), (b" " * 10**6 + b"{}", "20")],
    ids=["text", "incomplete", "long"],
)
def test_another_file_is_refused_with_its_cause(world, content, words):
    assert words in imported(world, content).context["form"].errors["file"][0]
    assert not Mechanism.objects.exists()


def test_an_unfinished_drawing_is_kept_and_told_what_is_wrong(world, mechanism):
    loose = json.dumps(TRIAD | {"links": TRIAD["links"] | {"0": ["A", "F"]}})
    send(world, url("mechanisms:edit", mechanism), drawing=loose, ranges="")
    assert Mechanism.objects.get().template.given.links["0"] == ("A", "F")
    assert "W = 3" in text_of(
        world.teacher.post(url("mechanisms:survey", mechanism), {"drawing": loose})
    )
    assert "velocity-plan_own" not in text_of(
        world.teacher.get(url("assessments:new", world.course))
    )


def test_a_colleagues_change_is_not_overwritten_unawares(world, mechanism):
    address = url("mechanisms:edit", mechanism)
    send(world, address, title="Theirs")
    refused = send(world, address, title="Mine", revision=0).context["form"]
    assert (Mechanism.objects.get().title, refused["title"].value()) == ("Theirs", "Mine")
    world.teacher.post(address, initial_data(refused))
    assert Mechanism.objects.get().title == "Mine"


def test_ranges_are_checked_and_only_those_that_differ_are_kept(world, mechanism):
    address = url("mechanisms:ranges", mechanism)
    assert "less than the start" in text_of(send(world, address, low_1="90", high_1="10"))
    send(world, address, low_1="80", high_1="120,5", low_6="14", high_6="18")
    assert Mechanism.objects.get().template.ranges == {
        "omega_1": (6, 40),
        "phi_1": (80, 120.5),
        "l A B": (14, 18),
    }
    assert 0 < world.teacher.get(url("mechanisms:samples", mechanism)).context["fair"] <= 24


def test_an_exam_keeps_its_copy_of_a_class_three_mechanism(world, mechanism):
    own = {"velocity-plan_own": [mechanism.pk], "group": world.group.pk, "spare_tickets": 0}
    send(world, url("assessments:new", world.course), **own)
    world.work()
    assessment = Assessment.objects.get()
    world.teacher.post(url("mechanisms:delete", mechanism))
    tickets = list(assessment.tickets.all())
    assert "&lt;b&gt;Triad, as it was before" in text_of(
        world.teacher.get(url("assessments:edit", assessment))
    )
    send(world, url("assessments:edit", assessment), title="Renamed")
    assert (Assessment.objects.get().title, list(assessment.tickets.all())) == ("Renamed", tickets)
    assert json.loads(tickets[0].variants.get(position=2).given)["links"] == TRIAD["links"]
    Assessment.objects.update(opened_at="2020-01-01T00:00Z")
    assert world.sat(assessment=assessment).result.earned == 90

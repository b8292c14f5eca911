import pytest

from tests.site.world import text_of, url
from tmm_grader.accounts.models import Instructor
from tmm_grader.attempts.models import Answer
from tmm_grader.courses.models import Course
from tmm_grader.demo import course as demo
from tmm_grader.grading.models import Result
from tmm_grader.grading.script import Script, scripts


@pytest.mark.long
def test_the_demo_is_a_term_in_progress_in_its_visitors_language(db, client, settings, tmp_path):
    settings.DATA_DIR = tmp_path
    demo.ensure()
    course = Course.objects.get()
    states = {(one.kind, one.status.value) for one in course.assessments.all()}
    assert {("homework", state) for state in ("closed", "open", "scheduled")} < states
    assert Result.objects.filter(late__gt=0).exists()

    def totals():
        return [Script(attempt).points for attempt in scripts().exclude(result=None).order_by("pk")]

    before, written = totals(), Answer.objects.filter(text__startswith="(Demo answer.)")
    own, other = written.filter(attempt__result__is_final=False)[:2]
    Answer.objects.filter(pk=own.pk).update(text="(Demo answer.) My own words")
    course.assessments.filter(kind="test").update(title="My own title")
    client.force_login(Instructor.objects.get(), "django.contrib.auth.backends.ModelBackend")
    for language, title in (("uk", "Іспит триває зараз"), ("ru", "Экзамен идёт сейчас")):
        response = client.get(
            url("assessments:list", course), headers={"Accept-Language": language}
        )
        page = text_of(response)
        assert (title in page, "My own title" in page, "Demo" in page) == (True, True, False)

    assert list(written.values_list("text", flat=True)) == ["(Demo answer.) My own words"]
    assert "(Демонстрационный ответ.)" in text_of(
        client.get(url("grading:mark", other.attempt), headers={"Accept-Language": "ru"})
    )
    assert totals() == before

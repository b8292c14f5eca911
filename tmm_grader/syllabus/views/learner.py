"""The map as a student or a visitor sees it. Like practice, it is closed during an exam."""

from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils import timezone

from problems.theory.syllabus import Topic, topics
from tmm_grader.assessments.bank import open_bank
from tmm_grader.assessments.item_form import LEVELS
from tmm_grader.assessments.policies import GRADED
from tmm_grader.attempts.models import Attempt, shows_results
from tmm_grader.practice import rounds
from tmm_grader.practice.admission import Learner
from tmm_grader.practice.views.learner import learner_view
from tmm_grader.syllabus import contents, progress
from tmm_grader.syllabus.progress import Standings


@learner_view
def map_page(request: HttpRequest, learner: Learner) -> HttpResponse:
    own = _standings(learner)
    weak = sum(standing.is_weak for standing in own.values())
    context = contents.map_context(own) | {
        "suggested": _suggested(own),
        "good": sum(topic.key in own and not own[topic.key].is_weak for topic in topics()),
        "weak": weak,
        "count": len(topics()),
    }
    return render(request, "syllabus/my_map.html", context)


@learner_view
def topic_page(request: HttpRequest, learner: Learner, key: str) -> HttpResponse:
    context = contents.topic_context(key, open_bank(learner.policy.course))
    if request.method == "POST":
        return redirect(rounds.begin_questions(learner, key))
    context |= {"standing": _standings(learner).get(key), "levels": LEVELS}
    return render(request, "syllabus/my_topic.html", context)


def _standings(learner: Learner) -> Standings:
    """Graded work counts only once its results are shown, or the map would tell them."""
    attempts = Q(round__in=learner.rounds)
    if learner.student:
        now, graded = timezone.now(), learner.policy.course.assessments.filter(kind__in=GRADED)
        shown = [one for one in graded.prefetch_related("schedules") if shows_results(one, now)]
        attempts |= Q(seat__student=learner.student, seat__assessment__in=shown)
    found = progress.standings(Attempt.objects.filter(attempts))
    own = found[learner.student.pk if learner.student else None]
    return {topic.key: own[topic.key] for topic in topics() if topic.key in own}


def _suggested(own: Standings) -> Topic | None:
    """The weakest topic, or else the first that is not tried."""
    weak = [topic for topic in topics() if topic.key in own and own[topic.key].is_weak]
    if weak:
        return min(weak, key=lambda topic: own[topic.key].percent)
    return next((topic for topic in topics() if topic.key not in own), None)

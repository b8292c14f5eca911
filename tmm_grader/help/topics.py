"""Which guide answers the questions that arise on each page."""

from tmm_grader.assessments.policies import Covers, Policy

# A route's name, or an app's for all its routes that are not named.
_PAGES_OF = {
    "first-steps": "courses accounts dashboard assessments:list",
    "class-list": """
        courses:group courses:new_group courses:import courses:student courses:reissue
        courses:remove_student courses:students dashboard:student upkeep:erase
    """,
    "setting-an-exam": "assessments dashboard:preview",
    "theory-questions": "assessments:questions assessments:new_question assessments:question",
    "own-mechanisms": "mechanisms",
    "exam-day": """
        assessments:open assessments:extend attempts:board attempts:add_time attempts:close
        attempts:add_time_for_all attempts:close_exam attempts:allowances
    """,
    "syllabus": "syllabus:map syllabus:topic syllabus:new_term",
    "on-paper": "printing grading:choose_paper grading:paper grading:delete_paper",
    "marking": "grading",
    "results": "grading:results grading:release grading:retake grading:statistics grading:check",
    "regrading": "grading:rules assessments:log",
    "setting-course-work": "coursework",
    "grade-book": "gradebook",
    "practice-settings": "practice:policy practice:group",
    "moodle": "lms",
    "people-and-terms": "upkeep courses:share courses:role courses:unshare courses:delete",
    "taking-an-exam": "attempts",
    "your-result": "grading:result grading:solution grading:appeal gradebook:mine",
    "doing-homework": "grading:checks",
    "doing-course-work": """
        coursework:mine coursework:report coursework:my_motion coursework:my_documents
    """,
    "practising": "practice syllabus",
}
GUIDE_OF = {page: guide for guide, pages in _PAGES_OF.items() for page in pages.split()}

# Pages that all kinds of work share. Their guides above are about work that is sat in one go.
_SHARED = ("setting-an-exam", "exam-day", "on-paper", "results")
_SETTING = {Covers.ITEM: "setting-homework", Covers.STAGE: "setting-course-work"}


def guide_for(route: str, policy: Policy | None = None) -> str | None:
    """None if only the contents will do."""
    guide = GUIDE_OF.get(route) or GUIDE_OF.get(route.partition(":")[0])
    if policy and guide in _SHARED:
        return _SETTING.get(policy.covers, guide)
    return guide

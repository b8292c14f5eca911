from django.urls import path

from tmm_grader.gradebook.views import book, cells, setup, student

_BOOK = "courses/<int:pk>/gradebook/"
_WORK = "exams/<int:pk>/students/<int:student>/"

app_name = "gradebook"
urlpatterns = [
    path(_BOOK, book.book_page, name="book"),
    path(_BOOK + "book.<str:extension>", book.spreadsheet, name="spreadsheet"),
    path(_BOOK + "register/", book.register_page, name="register"),
    path(_BOOK + "register.pdf", book.register_pdf, name="pdf"),
    path(_BOOK + "weights/", setup.weights, name="weights"),
    path(_BOOK + "end/", setup.end_term, name="end_term"),
    path(_BOOK + "resume/", setup.resume_term, name="resume_term"),
    path(_BOOK + "categories/new/", setup.new_category, name="new_category"),
    path(_BOOK + "columns/new/", setup.new_column, name="new_column"),
    path("categories/<int:pk>/", setup.edit_category, name="category"),
    path("categories/<int:pk>/delete/", setup.delete_category, name="delete_category"),
    path("columns/<int:pk>/", cells.scores, name="scores"),
    path("columns/<int:pk>/settings/", setup.edit_column, name="column"),
    path("columns/<int:pk>/delete/", setup.delete_column, name="delete_column"),
    path(
        "columns/<int:pk>/students/<int:student>/excuse/", cells.excuse_typed, name="excuse_typed"
    ),
    path("exams/<int:pk>/admission/", setup.condition, name="condition"),
    path(_WORK + "work/", cells.work, name="work"),
    path(_WORK + "excuse/", cells.excuse, name="excuse"),
    path(_WORK + "admission/", cells.admit, name="admit"),
    path("students/<int:pk>/grades/", student.for_instructor, name="student"),
    path("my/grades/", student.my_grades, name="mine"),
]

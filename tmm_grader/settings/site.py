"""The running service. docs/running.md lists the environment variables."""

from datetime import timedelta
from typing import Any

from tmm_grader.settings import environment, logs, offline, secret_key
from tmm_grader.settings.offline import *  # noqa: F403

environment.refuse_misspelt()
DATA_DIR = environment.data_dir()
MEDIA_ROOT = DATA_DIR / "files"

DEBUG = False
SECRET_KEY = environment.secret_key() or secret_key.stored_in(DATA_DIR)
LOOPBACK_HOSTS = ["localhost", "127.0.0.1", "[::1]"]
ALLOWED_HOSTS = [*environment.hosts(), *LOOPBACK_HOSTS]
LISTENING_ON = environment.listening_on()
IS_BEHIND_TLS = environment.is_behind_tls()
if IS_BEHIND_TLS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = SECURE_SSL_REDIRECT = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS, SECURE_HSTS_INCLUDE_SUBDOMAINS = 180 * 24 * 3600, True
    SILENCED_SYSTEM_CHECKS = ["security.W021"]  # preloading is for the domain's owner to decide

INSTALLED_APPS = [
    *offline.INSTALLED_APPS,
    *(
        f"tmm_grader.{app}"
        for app in (
            "accounts",
            "jobs",
            "courses",
            "mechanisms",
            "assessments",
            "attempts",
            "grading",
            "printing",
            "coursework",
            "gradebook",
            "practice",
            "lms",
            "dashboard",
            "syllabus",
            "help",
        )
    ),
    "django.contrib.admin",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_htmx",
    "axes",
]
MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "django.middleware.gzip.GZipMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "tmm_grader.pages.sessions.SessionMiddleware",
    "django.middleware.locale.LocaleMiddleware",
    "django.middleware.common.CommonMiddleware",
    "tmm_grader.pages.middleware.PageMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "tmm_grader.demo.language.DemoLanguageMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "axes.middleware.AxesMiddleware",
]
ROOT_URLCONF = "tmm_grader.urls"
SESSION_ENGINE = "tmm_grader.pages.sessions"
SESSION_EXPIRE_AT_BROWSER_CLOSE = True
FORM_RENDERER = "tmm_grader.pages.forms.Renderer"
CSRF_FAILURE_VIEW = "tmm_grader.pages.views.stale_form"
STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True
LANGUAGE_COOKIE_AGE = 365 * 24 * 3600

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
DATABASES: dict[str, dict[str, Any]] = {
    "default": environment.database()
    or {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "tmm.sqlite3"}
}
DATABASES["default"] |= {"CONN_MAX_AGE": 300, "CONN_HEALTH_CHECKS": True}
if "sqlite" in DATABASES["default"]["ENGINE"]:
    # IMMEDIATE makes a writer wait its turn. A reader that becomes a writer would fail instead.
    DATABASES["default"]["OPTIONS"] = {
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
        "transaction_mode": "IMMEDIATE",
        "timeout": 20,
    }

# Without Redis the broker is a SQLite file of its own, so that it never locks the answers' file.
BROKER_FILE = None if environment.redis() else DATA_DIR / "broker.sqlite3"
BROKER_URL = environment.redis() or "sqla+sqlite:///broker"  # jobs/broker.py opens the real file

AUTH_USER_MODEL = "accounts.Instructor"
LOGIN_URL = "accounts:sign_in"
LOGIN_REDIRECT_URL = "courses:list"
LOGOUT_REDIRECT_URL = "home"
AUTHENTICATION_BACKENDS = [
    "axes.backends.AxesStandaloneBackend",
    "django.contrib.auth.backends.ModelBackend",
]
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("MinimumLength", "CommonPassword", "NumericPassword")
]
AXES_FAILURE_LIMIT = 10
AXES_COOLOFF_TIME = timedelta(minutes=10)
AXES_LOCKOUT_PARAMETERS = [["username", "ip_address"]]
AXES_LOCKOUT_CALLABLE = "tmm_grader.accounts.signing_in.locked_out"
AXES_RESET_COOL_OFF_ON_FAILURE_DURING_LOCKOUT = False
AXES_RESET_ON_SUCCESS = True
AXES_ENABLE_ADMIN = False

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"json": {"()": logs.JsonFormatter}},
    "filters": {
        "not_health": {
            "()": "django.utils.log.CallbackFilter",
            "callback": logs.is_worth_logging,
        }
    },
    "handlers": {
        "console": {
            "class": "logging.StreamHandler",
            "formatter": "json",
            "filters": ["not_health"],
        }
    },
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {
        "tmm_grader": {"level": environment.log_level()},
        "django": {"level": "ERROR"},
        "django.security.DisallowedHost": {"level": "CRITICAL"},
        "weasyprint": {"level": "ERROR"},
        "pypdf": {"level": "ERROR"},
    },
}

DATA_UPLOAD_MAX_MEMORY_SIZE = 6 * 2**20  # a class list comes back from its preview in base64

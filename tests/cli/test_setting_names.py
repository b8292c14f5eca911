import pytest

from tmm_grader.settings.names import meant_by

POSTGRES, REDIS = "postgres://user@host/name", "redis://host:6379/0"


@pytest.mark.parametrize(
    ("meant", "value", "names"),
    [
        (
            "DATABASE_URL",
            POSTGRES,
            "DATABSE_URL DATBSE_URL DATABASE_ULR DATABASE_URI DATA_BASE_URL DATABASEURL "
            "database_url DATABASE-URL TMM_DATABASE_URL TMM_DATABSE_URL",
        ),
        ("REDIS_URL", REDIS, "RADIS_URL REDSI_URL REDDIS_URL REDIS_UR Redis_Url TMM_REDIS_URL"),
        ("REDIS_URL", "localhost:6379", "REDS_URL"),
        ("TMM_DATA_DIR", "/srv/tmm", "TMM_DATADIR TM_DATA_DIR TMN_DATA_DIR tmm_data_dir"),
        ("TMM_HTTPS", "1", "TMM_HTTP TMM_HTPS TMMM_HTTPS TMMHTTPS"),
        ("TMM_ALLOWED_HOSTS", "exams.example", "TMM_ALLOWED_HOST TMM_ALOWED_HOSTS"),
    ],
)
def test_a_misspelt_name_is_recognised(meant, value, names):
    for name in names.split():
        assert meant_by(name, {name: value}) == meant, name


@pytest.mark.parametrize(
    ("value", "names"),
    [
        (POSTGRES, "DATABASE_URL TEST_DATABASE_URL DEV_DATABASE_URL DATABASE_RO_URL DATABASE_URL2"),
        (REDIS, "REDIS_URL CI_REDIS_URL REDIS_TLS_URL REDIS_URL_2 REDISTOGO_URL"),
        ("https://host/", "METABASE_URL REDIR_URL DATABASE_URI BASE_URL"),
        ("x", "DATABASE_USER DATABASE_USR DATABASE_PASSWORD DATABASE_URL_FILE REDIS_CLI REDIS_SSL"),
        ("x", "TMP_DATA_DIR RMM_LOG_LEVEL DATA_DIR SECRET_KEY HTTPS LOG_LEVEL TM_FILENAME"),
        ("x", "TMM_CHROMIUM TMM_NO_SKIPS TMM_PORT TMM_SERVICE_HOST TMM_REDIS_PORT TMM_HTTPS"),
        ("x", "TMM_DATABASE_PORT TMM_DATABASE_USER TMM_DATABASE_HOST"),
        ("", "DATABSE_URL"),
    ],
)
def test_another_programs_variable_is_left_alone(value, names):
    for name in names.split():
        assert meant_by(name, {name: value}) is None, name


def test_a_similar_name_beside_the_right_one_is_left_alone():
    assert meant_by("DATABASE_URI", {"DATABASE_URI": POSTGRES, "DATABASE_URL": POSTGRES}) is None

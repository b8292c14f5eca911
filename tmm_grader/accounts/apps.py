from django.apps import AppConfig
from django.contrib.auth.signals import user_logged_in
from django.utils.translation import gettext_lazy as _


class AccountsConfig(AppConfig):
    name = "tmm_grader.accounts"
    verbose_name = _("Accounts")

    def ready(self) -> None:
        from tmm_grader.accounts.signing_in import begin_own_session

        user_logged_in.connect(begin_own_session)

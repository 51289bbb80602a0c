from django.apps import AppConfig, apps
from django.db.models.signals import pre_migrate


class BackupConfig(AppConfig):
    """It stands before `lims.core` in the settings, so that a failed backup leaves the guards in place."""

    name = "lims.backup"

    def ready(self) -> None:
        from lims.backup.upgrading import before_migrating

        # Django sends the signal only for apps that have models.
        pre_migrate.connect(before_migrating, apps.get_app_config("core"))

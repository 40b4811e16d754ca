from typing import Any

from django.core.management import CommandError

from emfreg.accounts import services
from emfreg.core import text
from emfreg.core.commands import DatabaseCommand


class Command(DatabaseCommand):
    help = "Print the link at which the first account is created."

    def run(self, **options: Any) -> None:
        link = services.first_account_link()
        if link is None:
            raise CommandError("There is an account already. For a lost password use `reset_link`.")
        self.stdout.write(text.full_url(link))

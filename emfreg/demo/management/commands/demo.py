import secrets
from argparse import ArgumentParser
from typing import Any

from django.core.management import CommandError

from emfreg.accounts.queries import active_memberships
from emfreg.core.commands import DatabaseCommand
from emfreg.demo import services
from emfreg.documents.tasks import render_documents

MOST_WORKERS, MOST_YEARS = 5000, 30


class Command(DatabaseCommand):
    help = "Fill an empty installation with the fictional operator `demo`, and print its logins."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("--workers", type=int, default=12)
        parser.add_argument("--years", type=int, default=1, help="of stays")

    def run(self, **options: Any) -> None:
        workers, years = options["workers"], options["years"]
        if not (1 <= workers <= MOST_WORKERS and 1 <= years <= MOST_YEARS):
            raise CommandError(f"Give 1 to {MOST_WORKERS} workers and 1 to {MOST_YEARS} years.")
        password = secrets.token_urlsafe(9)
        services.fill(workers=workers, years=years, password=password)
        self.stdout.write(f"All demo data is fictional. Every login has the password {password}")
        for membership in active_memberships().select_related("user").order_by("pk"):
            self.stdout.write(f"  {membership.user.email:24} {membership.get_role_display()}")
        render_documents()

from argparse import ArgumentParser
from typing import Any

from allauth.mfa.models import Authenticator
from django.core.management import CommandError

from emfreg.accounts.models import User
from emfreg.accounts.signin.adapters import reset_link
from emfreg.core.commands import DatabaseCommand


class Command(DatabaseCommand):
    help = "Print a link at which a user can set a new password. It works once, for 24 hours."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("email")
        parser.add_argument(
            "--remove-second-factor",
            action="store_true",
            help="for a user who has lost both the phone and the recovery codes",
        )

    def run(self, **options: Any) -> None:
        user = User.objects.filter(email=options["email"].strip().lower(), is_active=True).first()
        if user is None:
            raise CommandError(f"No account has the address {options['email']}.")
        if options["remove_second_factor"]:
            Authenticator.objects.filter(user=user).delete()
        self.stdout.write(reset_link(user))

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import translation

from emfreg.accounts.models import Organisation, User
from emfreg.core.access import Role
from emfreg.demo import events, paperwork, people
from emfreg.demo.cast import add_user, days_ago, make_cast
from emfreg.demo.equipment import make_equipment


@transaction.atomic
def fill(*, workers: int, years: int, password: str) -> None:
    if User.objects.exists() or Organisation.objects.exists():
        raise ValidationError("The demo needs an empty installation: set another EMFREG_DATA_DIR.")
    with translation.override("sk"):
        cast = make_cast(days_ago(365 * years), password)
        equipment = make_equipment(cast)
        paperwork.measure(cast, equipment)
        staff = people.hire(cast, workers)
        people.admit(cast, staff, paperwork.approve(cast, equipment))
        people.log_stays(cast, equipment, staff)
        welder = staff[0]
        name = f"{welder.first_name} {welder.last_name}"
        add_user("worker", name, cast.operator, Role.WORKER, password, welder.pk)
        events.prepare_radar(cast, equipment)
        events.break_heater(cast, equipment)
        events.exceed_limits(cast, equipment, staff)
        events.send_in(cast, equipment, staff)
        events.plan_making_good(cast)
        events.order_sign(cast, equipment)

"""From an empty installation to the compliance report, in Slovak, by clicks alone."""

import pytest
from django.core.management import call_command

from emfreg.accounts.services import first_account_link
from tests.journey import steps
from tests.journey.person import Person
from tests.world import at

pytestmark = pytest.mark.browser


def lacking(text, *expected):
    return [each for each in expected if each not in text]


def test_a_welder_is_taken_through_its_legal_life(browse, time_machine):
    officer, hygienist, inspector = (Person(browse()) for _ in range(3))

    time_machine.move_to(at("2024-04-18 08:00"))
    steps.create_the_first_account(officer, first_account_link())
    steps.add_the_site_and_its_bodies(officer)
    steps.invite(officer, hygienist, steps.INSTITUTE, "Oľga Bieliková", "olga@ustav.example")
    steps.invite(officer, inspector, steps.AUTHORITY, "Štefan Vŕba", "stefan@urad.example")
    steps.register_the_welder(officer)
    steps.add_places_and_papers(officer)
    steps.have_the_rules_approved_at_the_second_try(officer, hygienist)
    steps.obtain_the_opinion(officer, inspector)
    steps.announce_the_test(officer, [hygienist, inspector])

    time_machine.move_to(at("2024-04-23 13:00"))
    steps.start_the_protocol(officer)
    steps.type_one_reading_and_upload_another(officer)
    protocol = steps.issue_the_protocol(officer)
    steps.mark_the_seat_and_commission(officer, inspector)
    steps.admit_a_crew(officer)

    time_machine.move_to(at("2024-04-24 14:00"))
    steps.record_a_stay_and_correct_it(officer)
    stay_log = steps.issue_a_stay_log(officer)

    time_machine.move_to(at("2024-04-25 06:30"))
    steps.report_a_fault(officer, inspector)

    time_machine.move_to(at("2024-04-26 11:00"))
    steps.remove_the_fault_and_announce_the_retest(officer)
    steps.resolve_a_finding_from_the_home_page(officer)
    report = steps.issue_the_report(officer, hygienist)

    # The seat: 60² × 1.5 h of 7000, which lasts 7000 / 60² h.
    seat = [steps.SEAT, "77,1 %", "1 h 56 min"]
    # The corridor: five samples of 2 V/m and two of 8 V/m, for 40 h a week, of 7 × 700.
    corridor = [steps.CORRIDOR, "17,3 %"]
    everywhere = ["Plasty Považie, s. r. o.", "123/1993"]
    measured = [steps.WELDER, "27,12 MHz", "60 V/m", "4,598 V/m", "Ing. Ľudmila Šťastná"]
    assert lacking(protocol, *everywhere, *seat, *corridor, *measured, "preskúšani") == []
    # The corrected stay is one of the five shifts of its cycle.
    assert lacking(stay_log, *everywhere, "Ľubomír", "1 h 30 min", "77,1 %", "15,4 %") == []
    assert "Hôrková" not in stay_log
    papers = [steps.INSTITUTE, steps.AUTHORITY, steps.RULES, "Záväzný posudok"]
    assert lacking(report, *everywhere, *seat, *corridor, *papers, "15,4 %", "20,6 %") == []
    call_command("verify")

"""The legal life of one welder, a step at a time."""

from tests.journey.person import file
from tests.surveys.builders import METER_LOG

PASSWORD = dict.fromkeys(["Password", "Password again"], "žltý kôň pije čaj")
INSTITUTE = "Ústav hygieny Žilina"
AUTHORITY = "Okresný úrad Čadca"
WELDER = "Zváračka fólií"
SEAT = "Stôl obsluhy"
CORRIDOR = "Chodba k jedálni"
RULES = "Poriadok zvarovne"


def create_the_first_account(officer, link):
    officer.page.goto(link)
    account = {
        "Name of your organisation": "Plasty Považie, s. r. o.",
        "Your full name": "Žofia Ďuricová",
        "Your e-mail": "zofia@plasty.example",
    }
    officer.send(account | PASSWORD, button="Create the account")
    officer.sees("First steps")


def add_the_site_and_its_bodies(officer):
    officer.click("Add a site", "Add the hygiene institute")
    officer.send({"name": INSTITUTE})
    officer.click("Add the state authority")
    officer.send({"name": AUTHORITY})
    officer.send({"name": "Závod Kysuce"})


def invite(officer, reviewer, body, name, email):
    officer.go("Organisation", body, "Invite")
    officer.send({"E-mail of the person to invite": email}, button="Invite")
    reviewer.page.goto(officer.main.get_by_role("code").inner_text())
    reviewer.send({"Your full name": name} | PASSWORD, button="Create the account")
    reviewer.sees("Nothing waits for you")


def register_the_welder(officer):
    officer.go("Home", "Register a source")
    officer.send(
        {
            "code": "Z1",
            "name": WELDER,
            "kind": "High-frequency welder or dryer",
            "frequency": "27,12 MHz",
            "full power, W": "4000",
            "hours on air per week": "40",
        }
    )


def open_the_welder(person):
    person.go("Sources")
    person.open("Z1")


def add_places_and_papers(officer):
    open_the_welder(officer)
    officer.click("Add a place")
    officer.send({"code": "M1", "name": SEAT, "hours per shift": "1,5"}, tick=["Workers"])
    officer.click("Attach a file", beside="Design documents")
    officer.send({"File": file("projekt.pdf")})
    officer.click("Record the approval")
    officer.send({"reference number": "MZ-17/2024", "date of the decision": "5. 2. 2024"})
    officer.go("Places", "Add a place")
    officer.send({"code": "M2", "name": CORRIDOR}, tick=["The public"])


def decide(reviewer, outcome, comment=""):
    reviewer.go("Home", "Decide")
    reviewer.send(
        {"comments and conditions": comment},
        tick=[("submission", outcome)],
        button="Send the decision",
    )


def submit_the_rules(officer):
    officer.click("Submit for approval")
    officer.send(button="Submit")


def have_the_rules_approved_at_the_second_try(officer, hygienist):
    officer.go("Operating rules", "Write the rules")
    headings = [
        *("risk report", "equipment", "work procedures", "protective measures"),
        *("banned activities", "authorised people", "how staff are informed"),
    ]
    wording = dict.fromkeys(headings, "Podľa návodu výrobcu.")
    officer.send({"title": RULES} | wording, button="Save the draft")
    submit_the_rules(officer)
    decide(hygienist, "Returned with comments", "Doplňte zákaz práce bez krytu.")

    officer.go("Operating rules")
    officer.open(RULES)
    officer.click("Make a new version")
    officer.send(button="Make a new version")
    change = {"what has changed, and why": "Pripomienka.", "banned activities": "Práca bez krytu."}
    officer.send(change, button="Save the draft")
    submit_the_rules(officer)
    decide(hygienist, "Approved")


def obtain_the_opinion(officer, inspector):
    open_the_welder(officer)
    officer.click("Request or record", beside="Binding opinion")
    officer.send()
    decide(inspector, "Approved")


def announce_the_test(officer, reviewers):
    officer.go("Tests", "Schedule a test")
    officer.sees("21. 4. 2024")
    officer.send(
        {
            "reason for the test": "Before first operation",
            "date and time of the test": "23. 4. 2024 10:00",
        }
    )
    for reviewer in reviewers:
        reviewer.go("Home")
        reviewer.sees("23. 4. 2024 10:00")


def start_the_protocol(officer):
    officer.go("Protocols", "Instruments", "Add an instrument")
    officer.send({"instrument": "MonitEM", "serial number": "13MT", "calibrated on": "9. 1. 2024"})
    officer.go("Home", "Write a protocol")
    officer.send(
        {
            "measured by": "Ing. Ľudmila Šťastná",
            "number of the competence certificate": "OOD/1234",
            "measurement uncertainty": "10",
        },
        button="Save and go on to the readings",
    )


def type_one_reading_and_upload_another(officer):
    officer.click("Type readings")
    officer.send({"Place": SEAT, "Height, m": "1,2", "E or S": "60"})
    officer.click("Upload from a meter")
    officer.send({"File": file("monitem.txt", METER_LOG)}, button="Upload")
    officer.send({"Place": CORRIDOR, "From": "23. 4. 2024 10:05", "To": "23. 4. 2024 10:11"})


def issue_the_protocol(officer):
    officer.click("Issue the protocol")
    officer.send(button="Issue the protocol")
    return officer.read_pdf()


def mark_the_seat_and_commission(officer, inspector):
    open_the_welder(officer)
    officer.open("M1", beside="Warning signs")
    officer.send(tick=["In place and legible"])
    officer.open("M1", beside="Regimes of marked places")
    officer.send({"regime": "Najviac 90 minút za zmenu."})
    decide(inspector, "Approved")

    open_the_welder(officer)
    officer.does_not_see(("step", "Missing"))
    officer.click("Put into operation")
    officer.send(button="Put into operation")


def admit_a_crew(officer):
    for number, last, first in [("007", "Kováč", "Ľubomír"), ("012", "Hôrková", "Soňa")]:
        officer.go("Workers", "Add a worker")
        officer.send({"personal number": number, "last name": last, "first name": first})
    officer.go("Workers")
    for condition in ("Record fitness", "Record instruction", "Record acquaintance"):
        officer.click(condition)
        officer.press("Tick all shown")
        officer.send({"valid until": "22. 4. 2025"})


def record_a_stay_and_correct_it(officer):
    officer.go("Home", "Record a stay")
    officer.press("Tick all shown")
    officer.send({"Place": SEAT, ("stay", "From"): "6", ("stay", "To"): "8"})
    officer.sees("20,6 %")
    officer.open("24. 4. 2024", beside="Kováč")
    officer.click("Correct")
    officer.send({("stay", "To"): "24. 4. 2024 7:30", "Reason for the correction": "Odišiel skôr."})


def issue_a_stay_log(officer):
    officer.go("Workers")
    officer.open("Kováč")
    officer.click("Stay log")
    officer.send(button="Issue")
    return officer.read_pdf()


def report_a_fault(officer, inspector):
    officer.go("Home", "Report a fault")
    officer.send(
        {
            "what happened": "Prasknutý tieniaci kryt.",
            "To be removed by, if you know": "26. 4. 2024",
        },
        tick=["Yes, or it may", "Source stopped"],
        button="Report a fault",
    )
    inspector.go("Home")
    inspector.click("Acknowledge", beside="Z1")
    inspector.send(button="Acknowledge")


def remove_the_fault_and_announce_the_retest(officer):
    officer.go("Faults")
    officer.open("25. 4. 2024")
    officer.click("Record the removal")
    officer.send({"What was done?": "Kryt vymenený."}, tick=[("source state", "Off")])
    officer.click("Schedule a test")
    officer.send()


def resolve_a_finding_from_the_home_page(officer):
    finding = "The shielding was not checked after a repair."
    officer.go("Home")
    officer.click("Record a shielding check", beside=finding)
    officer.send({"carried out by": "Ján Mäsiar"}, tick=["Shielding is intact"])
    officer.go("Home")
    officer.sees("There is no open finding.")


def issue_the_report(officer, hygienist):
    """It is read as the reviewer gets it."""
    officer.go("Reports", "Issue a compliance report")
    officer.send(button="Issue")
    officer.page.wait_for_url("**/documents/*/")
    hygienist.go("Reports")
    hygienist.open("2024")
    return hygienist.read_pdf()

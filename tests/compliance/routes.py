from datetime import date

from emfreg.compliance.reports import request_report
from tests.compliance.builders import make_trouble
from tests.routing import MEMBERS, OFFICERS, READERS, REVIEWERS, Route


def report_request(world):
    return request_report(world.operator, date(2024, 1, 1), date(2024, 12, 31), by=world.staff)


ROUTES = [
    Route("compliance:home", MEMBERS),
    Route("compliance:findings", READERS),
    Route("compliance:due", READERS),
    Route("compliance:operators", REVIEWERS),
    Route("compliance:operator", READERS, make_trouble),
    Route("compliance:trend", READERS, make_trouble),
    Route("compliance:commission", OFFICERS, lambda w: w.make_source("W2", in_use_since=None)),
    Route("compliance:reports", READERS),
    Route("compliance:report", OFFICERS),
    Route("compliance:report_progress", OFFICERS, report_request),
    Route("compliance:risk_work", READERS),
    Route("compliance:risk_report", OFFICERS),
    Route("compliance:risk_filing", OFFICERS),
]

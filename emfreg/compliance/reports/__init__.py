from emfreg.compliance.reports.compliance import compliance_report
from emfreg.compliance.reports.requests import fulfil, request_report
from emfreg.compliance.reports.risk_work import record_filing, risk_work_report

__all__ = ["compliance_report", "fulfil", "record_filing", "request_report", "risk_work_report"]

from emfreg.compliance.reports.compliance import compliance_report
from emfreg.compliance.reports.risk_work import record_filing, risk_work_report

__all__ = ["compliance_report", "record_filing", "risk_work_report"]

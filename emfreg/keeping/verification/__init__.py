from emfreg.keeping.verification.chain import HeadCheck, check_head
from emfreg.keeping.verification.report import Report
from emfreg.keeping.verification.services import request_verification, verify

__all__ = ["HeadCheck", "Report", "check_head", "request_verification", "verify"]

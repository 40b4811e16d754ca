from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass
from datetime import date

from emfreg.approvals.models import OperatingRules
from emfreg.approvals.queries.submissions import approvals_of_submissions
from emfreg.core.scoping import unscoped
from emfreg.documents.queries import attachments_of


@dataclass(frozen=True)
class _Approval:
    day: date
    rules: OperatingRules
    first_version_id: int
    source_ids: frozenset[int]


@dataclass(frozen=True)
class RulesHistory:
    _approvals: list[_Approval]

    @property
    def days_of_change(self) -> list[date]:
        return [approval.day for approval in self._approvals]

    def in_force(self, source_id: int, day: date) -> OperatingRules | None:
        """The last rules approved for the source, unless their next version left it out."""
        holding = None
        for approval in self._approvals:
            if approval.day > day:
                break
            if source_id in approval.source_ids:
                holding = approval
            elif holding and holding.first_version_id == approval.first_version_id:
                holding = None
        return holding.rules if holding else None

    def all_in_force(self, day: date, without: Iterable[int] = ()) -> list[OperatingRules]:
        source_ids = {source_id for each in self._approvals for source_id in each.source_ids}
        holding = {self.in_force(source_id, day) for source_id in source_ids.difference(without)}
        return [each.rules for each in self._approvals if each.rules in holding]


def rules_history(operator_ids: Iterable[int]) -> RulesHistory:
    """Which rules held when. The answer does not depend on who asks."""
    operator_ids = list(operator_ids)
    with unscoped():
        submitted = OperatingRules.objects.filter(operator__in=operator_ids).exclude(
            submitted_at=None
        )
        versions = list(submitted.order_by("pk"))
        days, covered = approvals_of_submissions(versions), defaultdict(list)
        for pk, source_id in submitted.order_by().values_list("pk", "sources"):
            covered[pk].append(source_id)
        first_version: dict[int | None, int] = {}
        approvals = []
        for rules in versions:
            first_version[rules.pk] = first_version.get(rules.previous_id, rules.pk)
            if day := days[rules.key][-1]:
                source_ids = frozenset(filter(None, covered[rules.pk]))
                approvals.append(_Approval(day, rules, first_version[rules.pk], source_ids))
    return RulesHistory(sorted(approvals, key=lambda approval: approval.day))


def unwritten_sections(rules: OperatingRules) -> list[str]:
    """The headings still to fill in; none if the rules are attached as a file."""
    empty = [heading for heading, content in rules.sections if not content.strip()]
    return [] if empty and attachments_of(rules).exists() else empty

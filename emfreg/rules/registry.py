"""The rule sets on offer, by key."""

from emfreg.rules.decree.ruleset import DECREE
from emfreg.rules.eu.ruleset import EU

RULE_SETS = {rule_set.key: rule_set for rule_set in (DECREE, EU)}

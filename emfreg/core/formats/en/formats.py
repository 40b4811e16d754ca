# Colleagues read the same records in two languages, so a date looks the same in both.
from emfreg.core.formats.sk.formats import *  # noqa: F403

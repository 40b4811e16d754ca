from emfreg.core.layout import panel
from emfreg.documents.panels import attachments
from emfreg.sources.models import Source

panel(Source, order=80)(attachments)

from emfreg.core.views.base import Page
from emfreg.core.views.detail import DetailPage
from emfreg.core.views.editing import AddPage, EditPage, FormPage, RecordFormPage
from emfreg.core.views.listing import ListPage

__all__ = ["AddPage", "DetailPage", "EditPage", "FormPage", "ListPage", "Page", "RecordFormPage"]

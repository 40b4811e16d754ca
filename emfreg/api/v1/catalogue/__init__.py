"""Every kind of record that the API lists, with the fields that it promises."""

from emfreg.api.v1.catalogue import equipment, measuring, papers, people

SECTIONS = {
    "People": people.RESOURCES,
    "Equipment": equipment.RESOURCES,
    "Measuring and approval": measuring.RESOURCES,
    "Records": papers.RESOURCES,
}
RESOURCES = {each.path: each for section in SECTIONS.values() for each in section}

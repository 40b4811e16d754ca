from django.utils import translation

from emfreg.core.tables import Column, Table


class Serials(Table):
    serial_number = Column()


def test_a_list_of_records_gets_the_headings_of_their_fields(world):
    with translation.override("sk"):
        assert Serials([world.source]).columns[0].header == "Výrobné číslo"

import io
import tracemalloc
from datetime import UTC, date, datetime, timedelta
from types import SimpleNamespace

import openpyxl
import pytest
from django.urls import URLResolver, get_resolver, reverse
from django.utils.html import format_html

from emfreg.core import text
from emfreg.core.display import Status
from emfreg.core.export import FORMATS, Sheet, workbook
from emfreg.core.export.delimited import excel_csv, plain_csv
from emfreg.core.export.shown import sheet_of
from emfreg.core.scoping import use_scope
from emfreg.core.tables import Column, StatusColumn, Table
from emfreg.core.views import ListPage
from emfreg.readers.tables import Column as FileColumn
from emfreg.readers.tables import open_table
from tests.routing import all_routes
from tests.world import at

TEXTS = ["=1+1", "+421 900", "-x", "@SUM(A1)", "007", "1.2", "'7", '="7"', "a;b\nŽ <&>"]


def written(write, *rows):
    return b"".join(write(Sheet(["a", "b", "c", "d"][: len(rows[0])], rows)))


def opened(data):
    return openpyxl.load_workbook(io.BytesIO(data))


def test_csv_is_what_slovak_excel_expects():
    row = ["Šaľa", 1.234, at("2026-03-02 06:00:30"), date(2026, 3, 2)]
    assert written(excel_csv, row).decode() == (
        "\ufeffa;b;c;d\r\nŠaľa;1,2340;02.03.2026 06:00:30;02.03.2026\r\n"
    )


def test_csv_keeps_text_from_becoming_a_formula_a_number_or_a_date():
    assert written(excel_csv, ["\t=1+1", "007", "1.2", -5]).endswith(b"'=1+1;'007;'1.2;-5\r\n")
    assert written(plain_csv, ["=1+1", "007"]) == b"a,b\r\n'=1+1,007\r\n"


def test_workbook_has_real_cells():
    rows = [[0.085, at("2026-03-02 06:00:30"), date(2026, 3, 2)], ["=1+1", "007", "a\x01b"]]
    sheet = opened(written(workbook.xlsx, *rows)).active
    assert [str(cell.value) for cell in sheet[2]] == [
        "0.085",
        "2026-03-02 06:00:30",
        "2026-03-02 00:00:00",
    ]
    assert [cell.data_type for cell in sheet[2]] == ["n", "d", "d"]
    assert [(c.value, c.data_type) for c in sheet[3]] == [("=1+1", "s"), ("007", "s"), ("ab", "s")]


@pytest.mark.parametrize("write", [workbook.xlsx, excel_csv, plain_csv])
def test_text_and_the_repeated_hour_read_back_the_same(write):
    first = datetime(2025, 10, 26, 0, 30, 15, tzinfo=UTC)
    rows = [(each, first + timedelta(hours=number)) for number, each in enumerate(TEXTS)]
    table = open_table(written(write, *rows), [FileColumn("a"), FileColumn("b")])
    assert table.read_all(lambda row: (row.text("a"), row.moment("b"))) == rows


@pytest.mark.parametrize(("count", "heights"), [(0, [1]), (2, [3]), (5, [3, 3, 2])])
def test_long_list_goes_on_in_further_sheets(monkeypatch, count, heights):
    monkeypatch.setattr(workbook, "ROWS_IN_SHEET", 2)
    data = b"".join(workbook.xlsx(Sheet(["a"], ([number] for number in range(count)))))
    assert [sheet.max_row for sheet in opened(data)] == heights


@pytest.mark.parametrize("extension", FORMATS)
def test_memory_does_not_grow_with_the_rows(extension):
    def peak(count):
        tracemalloc.start()
        for _part in FORMATS[extension].write(Sheet(["a"], ([f"row {n}"] for n in range(count)))):
            pass
        size = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return size

    assert peak(3_000) * 1.5 > peak(30_000)


def test_badges_and_links_become_words_and_formatted_values_stay_values():
    class Shown(Table):
        status = StatusColumn()
        name = Column()
        typed = Column()
        day = Column()
        share = Column()

        def render_name(self, value):
            return format_html('<a href="/">{}</a> {}', value, str(Status("Late", "bad")))

        def render_share(self, value):
            return text.share(value)

    record = SimpleNamespace(
        status=Status("Off", "idle"), name="A & B", typed="<b>", day=date(2026, 3, 2), share=0.5
    )
    assert list(sheet_of([record], Shown).rows) == [
        ["Off", "A & B Late", "<b>", date(2026, 3, 2), 0.5]
    ]


def test_list_is_exported_as_filtered_and_sorted_within_the_users_scope(world, client_of):
    for code in ("X1", "X2", "B1"):
        world.make_source(code)

    def codes(user):
        query = {"q": "x", "sort": "-code", "export": "csv"}
        response = client_of(user).get(reverse("sources:list"), query)
        with use_scope(None):
            lines = response.getvalue().decode().splitlines()
        return [line.split(";")[0] for line in lines[1:]]

    assert codes(world.staff) == codes(world.institute_reviewer) == ["X2", "X1"]
    assert codes(world.outsider) == []


def list_routes(patterns, prefix=""):
    for pattern in patterns:
        if isinstance(pattern, URLResolver):
            yield from list_routes(pattern.url_patterns, f"{pattern.namespace}:")
        elif issubclass(getattr(pattern.callback, "view_class", object), ListPage):
            yield prefix + pattern.name


LISTS = set(list_routes(get_resolver().url_patterns))


@pytest.mark.parametrize(
    "route", [r for r in all_routes() if r.name in LISTS], ids=lambda r: r.name
)
def test_every_list_exports(route, world, client_of):
    world.place, world.worker  # noqa: B018
    url = route.url(world)
    response = client_of(getattr(world, min(route.allowed))).get(url, {"export": "xlsx"})
    with use_scope(None):
        assert opened(response.getvalue()).active["A1"].value

"""Five sources and their places."""

from dataclasses import dataclass
from datetime import date
from io import BytesIO

from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image, ImageDraw

from emfreg.demo.cast import Cast
from emfreg.rules.units import GHZ, KHZ, MHZ
from emfreg.sources import images, services
from emfreg.sources.models import FloorPlan, Place, Site, Source


@dataclass(frozen=True)
class Equipment:
    welder: Source
    heater: Source
    diathermy: Source
    transmitter: Source
    radar: Source
    #: By code.
    places: dict[str, Place]


def make_equipment(cast: Cast) -> Equipment:
    def source(site: Site, code: str, name: str, kind: str, hz: float, **fields: object) -> Source:
        fields = {"maker": "Vzorová elektrotechnika", "in_use_since": cast.first_day, **fields}
        new = Source(site=site, code=code, name=name, kind=kind, frequency_hz=hz, **fields)
        return services.save_source(new, by=cast.officer)

    def place(code: str, name: str, acting: Source, **fields: object) -> Place:
        new = Place(site=acting.site, code=code, name=name, **fields)
        return services.save_place(new, [acting], by=cast.officer)

    kind, use, works, hilltop = Source.Kind, Place.Use, cast.works, cast.hilltop
    welder = source(
        works,
        "Z1",
        "Zváračka plachiet",
        kind.WELDER,
        27.12 * MHZ,
        power_w=8000.0,
        hours_on_air=40.0,
    )
    heater = source(
        works,
        "Z2",
        "Indukčná kaliareň",
        kind.INDUCTION_HEATER,
        400 * KHZ,
        power_w=60_000.0,
        hours_on_air=40.0,
    )
    diathermy = source(
        works,
        "Z3",
        "Krátkovlnná diatermia",
        kind.MEDICAL,
        27.12 * MHZ,
        power_w=400.0,
        hours_on_air=20.0,
        medical_use=True,
        in_use_since=date(1992, 3, 2),
    )
    transmitter = source(
        hilltop, "Z4", "Vysielač VKV", kind.TRANSMITTER, 100.5 * MHZ, power_w=5000.0
    )
    radar = source(
        hilltop,
        "Z5",
        "Meteorologický radar",
        kind.RADAR,
        2.8 * GHZ,
        power_w=750.0,
        antenna_motion=Source.AntennaMotion.ROTATING,
        in_use_since=None,
    )
    places = [
        place("M1", "Obsluha zváračky", welder, hours_per_shift=1.0),
        place("M2", "Skladací stôl", welder),
        place("M3", "Chodba pre návštevy", welder, use=use.PUBLIC),
        place("M4", "Obsluha kaliarne", heater, hours_per_shift=2.0),
        place("M5", "Lôžko pacienta", diathermy, use=use.PATIENTS),
        place("M6", "Vysielacia sála", transmitter),
        place("M7", "Anténna plošina", transmitter, use=use.NO_ACCESS),
        place("M8", "Terasa susednej chaty", transmitter, use=use.PUBLIC),
        place("M9", "Strecha pod radarom", radar, hours_per_shift=1.0),
    ]
    equipment = Equipment(
        welder, heater, diathermy, transmitter, radar, {p.code: p for p in places}
    )
    _draw_hall(cast, equipment)
    return equipment


def _draw_hall(cast: Cast, equipment: Equipment) -> None:
    image, encoded = Image.new("RGB", (1000, 520), "white"), BytesIO()
    for room in ((10, 10, 560, 400), (560, 10, 990, 400), (10, 400, 990, 510)):
        ImageDraw.Draw(image).rectangle(room, outline="dimgray", width=4)
    image.save(encoded, "png")
    picture = images.read_picture(SimpleUploadedFile("hala.png", encoded.getvalue()))
    plan = services.save_plan(FloorPlan(site=cast.works, name="Hala A"), picture, by=cast.officer)
    places = equipment.places
    markers: list[tuple[Source | Place, float, float]] = [
        (equipment.welder, 18, 18),
        (places["M1"], 18, 38),
        (places["M2"], 40, 58),
        (places["M3"], 30, 86),
        (equipment.heater, 77, 18),
        (places["M4"], 77, 42),
    ]
    for target, x, y in markers:
        services.put_marker(plan, target, x, y, by=cast.officer)

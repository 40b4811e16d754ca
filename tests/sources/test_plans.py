from io import BytesIO

import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse
from django.utils import translation
from PIL import ExifTags, Image
from pypdf import PdfReader

from emfreg.core.display import Status
from emfreg.documents.rendering import render_pdf
from emfreg.sources import plans, services
from emfreg.sources.images import read_picture
from emfreg.sources.models import FloorPlan, Marker
from tests.sources import builders
from tests.sources.builders import submit_form


def png_of(image):
    encoded = BytesIO()
    image.save(encoded, "png")
    return SimpleUploadedFile("plan.png", encoded.getvalue())


def test_a_phone_photo_is_turned_upright_shrunk_and_stripped():
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation], exif[ExifTags.Base.Artist] = 6, "Somebody"
    picture = read_picture(builders.image_file("IMG_1.jpeg", (4000, 3000), exif=exif))
    stored = Image.open(picture.file)
    assert picture.size == stored.size == (1500, 2000)
    assert not stored.getexif()


@pytest.mark.parametrize(
    ("mode", "colour", "expected"),
    [
        ("RGBA", (0, 0, 0, 0), (255, 255, 255)),
        ("I;16", 32768, (128, 128, 128)),
        ("1", 0, (0, 0, 0)),
    ],
)
def test_drawings_and_scans_keep_their_look(mode, colour, expected):
    picture = read_picture(png_of(Image.new(mode, (20, 20), colour)))
    assert Image.open(picture.file).getpixel((5, 5)) == expected


def test_a_huge_picture_is_refused():
    with pytest.raises(ValidationError, match="too large"):
        read_picture(png_of(Image.new("1", (9000, 9000))))


@pytest.mark.parametrize(
    "content",
    [b"<svg/>", b"%PDF-1.7", builders.image_file().read()[:300]],
    ids=["svg", "pdf", "cut"],
)
def test_what_is_not_a_whole_picture_is_refused(world, client_of, content):
    url = reverse("sources:plan_add", args=[world.site.pk])
    response = submit_form(
        client_of(world.staff), url, name="Hall", picture=SimpleUploadedFile("a.png", content)
    )
    assert list(response.context["form"].errors) == ["picture"]


def test_a_marker_is_put_moved_and_taken_off(world, client_of):
    client, target = client_of(world.staff), world.place.key
    add = reverse("sources:plan_add", args=[world.site.pk])
    url = submit_form(client, add, name="Hall", picture=builders.image_file()).url

    submit_form(client, url, target=target, x="10", y="20")
    submit_form(client, url, target=target, x="30.5", y="40")
    assert list(Marker.objects.values_list("x", "y")) == [(30.5, 40)]
    assert list(submit_form(client, url, target=target, x="101", y="0").context["form"].errors) == [
        "x"
    ]
    submit_form(client, url, target=target, remove="1")
    assert not Marker.objects.exists()


def test_a_plan_marks_only_its_own_site(world):
    with pytest.raises(ValidationError, match="another site"):
        services.put_marker(
            builders.add_plan(world.make_site("Depot")), world.source, 1, 1, by=None
        )


def test_a_new_picture_keeps_the_markers_and_removal_takes_them(world, client_of):
    client, plan = client_of(world.staff), builders.add_plan(world.site, world.place)
    submit_form(
        client,
        reverse("sources:plan_edit", args=[plan.pk]),
        picture=builders.image_file(size=(300, 600)),
    )
    assert (FloorPlan.objects.get().height, Marker.objects.count()) == (600, 1)
    submit_form(client, reverse("sources:plan_remove", args=[plan.pk]))
    assert not FloorPlan.objects.exists()


def test_the_sketch_goes_into_a_pdf_with_its_image_and_classes(world):
    builders.add_plan(world.site, world.source, world.place)
    (plan,) = plans.plans_showing([world.place])
    with translation.override("sk"):
        svg = plans.sketch(plan, {world.place.pk: Status("Kontrolované", "warn")}, embed=True)
    (page,) = PdfReader(BytesIO(render_pdf(svg))).pages
    assert page.extract_text().split() == ["W1", "P1", "Kontrolované"]
    assert len(page.images) == 1


@pytest.mark.browser
def test_markers_are_put_by_click_and_by_keyboard(world, browse):
    url = reverse("sources:plan_mark", args=[builders.add_plan(world.place.site).pk])
    page = browse(world.staff)
    page.goto(url)

    image = page.locator(".sketch image")
    box = image.bounding_box()
    with page.expect_navigation():
        image.click(position={"x": box["width"] / 4, "y": box["height"] / 2})
    page.locator(".plan-canvas").focus()
    with page.expect_navigation():
        for key in ("ArrowRight", "ArrowRight", "Shift+ArrowUp", "Enter"):
            page.keyboard.press(key)

    source, place = Marker.objects.values_list("x", "y")
    assert source == pytest.approx((25, 50), abs=0.5)
    assert place == (55, 49.5)

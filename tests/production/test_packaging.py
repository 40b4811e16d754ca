import re
import subprocess
import sys
import tomllib

from django.urls import reverse
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.installations import ROOT
from tests.pdfs import pdf_text
from tests.production.visitor import Visitor


def python(*arguments):
    subprocess.run([sys.executable, "-m", *arguments], cwd=ROOT, check=True)


def files_under(directory):
    return {path.relative_to(directory) for path in directory.rglob("*") if path.is_file()}


def test_an_installed_wheel_serves_the_demo_with_styles_slovak_and_pdfs(empty, tmp_path):
    site = tmp_path / "site"
    python("hatchling", "build", "--target", "wheel", "--directory", tmp_path)
    [wheel] = tmp_path.glob("*.whl")
    python("pip", "install", "--quiet", "--no-index", "--no-deps", "--target", site, wheel)
    for folder in ("templates", "static"):
        assert files_under(site / "emfreg" / folder) == files_under(ROOT / folder)
    empty.installation.program = [sys.executable, site / "bin/emfreg"]
    empty.environment["PYTHONPATH"] = str(site)

    logins = empty.installation.succeed("demo", "--workers", "4")
    empty.serve()

    visitor = Visitor(empty.origin)
    [password] = re.findall(r"password (\S+)", logins)
    home = visitor.sign_in(re.findall(r"\S+@\S+", logins)[0], password)
    assert "Pracovníci" in home.text
    assert {asset.status for asset in visitor.assets_of(home)} == {200}
    listed = re.findall(r"/documents/(\d+)/", visitor.get(reverse("documents:list")).text)
    pdf = visitor.get(reverse("documents:pdf", args=[min(listed)]))
    assert "123/1993" in pdf_text(pdf.content)
    assert "Intact" in empty.installation.succeed("verify")


def pins(name):
    lines = map(Requirement, (ROOT / name).read_text().splitlines())
    return {line.name: next(iter(line.specifier)).version for line in lines}


def test_the_pinned_requirements_meet_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())
    running, developing = pins("requirements.txt"), pins("requirements-dev.txt")

    assert running.items() <= developing.items()
    for declared, pinned in [
        (project["project"]["dependencies"], running),
        (project["dependency-groups"]["dev"], developing),
    ]:
        for each in map(Requirement, declared):
            assert pinned[canonicalize_name(each.name)] in each.specifier

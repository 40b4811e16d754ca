import atexit
import os
import shutil
import tempfile
from pathlib import Path

os.environ["EMFREG_DATA_DIR"] = tempfile.mkdtemp(prefix="emfreg-tests-")

from emfreg.settings import *  # noqa: F403
from emfreg.settings import DATA_DIR, DATABASES, TEMPLATES

atexit.register(shutil.rmtree, DATA_DIR, ignore_errors=True)

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
REDIS_URL = ""
WHITENOISE_AUTOREFRESH = True
TEMPLATES[0]["DIRS"].append(Path(__file__).parent / "templates")

if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    # A file, so that threads lock each other out as they do in an installation.
    DATABASES["default"]["TEST"] = {"NAME": str(DATA_DIR / "test.sqlite3")}
    DATABASES["default"]["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF"
DATABASES["default"]["CONN_MAX_AGE"] = 0

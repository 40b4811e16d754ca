from emfreg import settings as product
from emfreg.settings import *  # noqa: F403

INSTALLED_APPS = [*product.INSTALLED_APPS, "django.contrib.admin.apps.SimpleAdminConfig"]
ROOT_URLCONF = "benchmarks.site.urls"
# No password is ever checked here: visitors are handed their sessions.
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

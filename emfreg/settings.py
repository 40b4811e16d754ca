"""Settings. An installation changes them through the environment: see docs/running.md."""

from typing import Any
from urllib.parse import urlsplit

import django_stubs_ext
import environ
from csp.constants import NONE, SELF
from django.core.exceptions import ImproperlyConfigured
from django.utils.functional import lazy

from emfreg import installation

django_stubs_ext.monkeypatch()  # Lets Django's classes take type parameters.
env = environ.Env()

DATA_DIR = installation.data_dir()
MEDIA_ROOT = DATA_DIR / "files"
BASE_URL = (
    installation.url("EMFREG_BASE_URL", "http", "https", example="https://emfreg.example.org")
    or "http://127.0.0.1:8000"
).rstrip("/")
SECRET_KEY = env.str("EMFREG_SECRET_KEY", "") or lazy(installation.secret_key, str)(DATA_DIR)
DEBUG = env.bool("EMFREG_DEBUG", False)
ALLOWED_HOSTS = [urlsplit(BASE_URL).hostname, "localhost", "127.0.0.1", "[::1]"]

INSTALLED_APPS = [
    "emfreg.core",
    "emfreg.ledger",
    "emfreg.accounts",
    "emfreg.documents",
    "emfreg.outbox",
    "emfreg.sources",
    "emfreg.approvals",
    "emfreg.surveys",
    "emfreg.faults",
    "emfreg.workers",
    "emfreg.exposure",
    "emfreg.exceedances",
    "emfreg.door",
    "emfreg.oversight",
    "emfreg.compliance",
    "emfreg.desk",
    "emfreg.transfer",
    "emfreg.keeping",
    "emfreg.api",
    "emfreg.demo",
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.messages",
    "django.contrib.sessions",
    "django.contrib.staticfiles",
    "allauth",
    "allauth.account",
    "allauth.mfa",
    "bootstrap",
    "crispy_forms",
    "crispy_bootstrap5",
    "django_filters",
    "django_htmx",
    "django_tables2",
    "ninja",
]

MIDDLEWARE = [
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "csp.middleware.CSPMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "emfreg.accounts.middleware.language_middleware",
    "allauth.account.middleware.AccountMiddleware",
    "emfreg.accounts.middleware.actor_middleware",
    "emfreg.sources.middleware.scope_middleware",
    "emfreg.core.middleware.ImpossibleValueMiddleware",
]

ROOT_URLCONF = "emfreg.urls"
WSGI_APPLICATION = "emfreg.wsgi.application"

TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [installation.ASSETS_DIR / "templates"],
        "APP_DIRS": True,
        "OPTIONS": {
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]
CRISPY_ALLOWED_TEMPLATE_PACKS = CRISPY_TEMPLATE_PACK = "bootstrap5"
DJANGO_TABLES2_TEMPLATE = "core/table.html"

STATIC_URL = "/static/"
STATICFILES_DIRS = [installation.ASSETS_DIR / "static"]
WHITENOISE_USE_FINDERS = True

# Data

DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"
_database_url = installation.url(
    "DATABASE_URL", "postgres", "postgresql", "sqlite", example="postgres://user:password@host/name"
)
DATABASES: dict[str, dict[str, Any]] = {
    "default": env.db_url_config(_database_url)
    if _database_url
    else {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / "emfreg.sqlite3"}
}
if DATABASES["default"]["NAME"] in ("", ":memory:"):
    raise ImproperlyConfigured("DATABASE_URL must end in the name of a database.")
DATABASES["default"] |= {"CONN_MAX_AGE": 60, "CONN_HEALTH_CHECKS": True}
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 60,
        "init_command": "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL",
    }
REDIS_URL = installation.url("REDIS_URL", "redis", "rediss", example="redis://127.0.0.1:6379/0")
MAX_UPLOAD_BYTES = 100 * 1024 * 1024
SEAL_FILE = env.str("EMFREG_SEAL_FILE", "")
SEAL_PASSWORD = env.str("EMFREG_SEAL_PASSWORD", "")

# Mail

if _email_url := installation.url(
    "EMAIL_URL", *env.EMAIL_SCHEMES, example="smtp+tls://user:password@host:587"
):
    vars().update(env.email_url_config(_email_url))
else:
    EMAIL_BACKEND = "django.core.mail.backends.filebased.EmailBackend"
    EMAIL_FILE_PATH = DATA_DIR / "mail"
EMAIL_TIMEOUT = 30
DEFAULT_FROM_EMAIL = env.str("EMFREG_MAIL_FROM", "emfreg@localhost")

# Language and time

LANGUAGE_CODE = "sk"
LANGUAGES = [("sk", "Slovenčina"), ("en", "English")]
LOCALE_PATHS = [installation.PACKAGE_DIR / "locale"]
FORMAT_MODULE_PATH = "emfreg.core.formats"
TIME_ZONE = "Europe/Bratislava"

# Signing in

AUTH_USER_MODEL = "accounts.User"
AUTHENTICATION_BACKENDS = ["allauth.account.auth_backends.AuthenticationBackend"]
LOGIN_URL = "account_login"
LOGIN_REDIRECT_URL = "/"
ACCOUNT_LOGIN_METHODS = {"email"}
ACCOUNT_SIGNUP_FIELDS = ["email*", "password1*", "password2*"]
ACCOUNT_USER_MODEL_USERNAME_FIELD = None
ACCOUNT_EMAIL_VERIFICATION = "none"
ACCOUNT_ADAPTER = "emfreg.accounts.signin.adapters.AccountAdapter"
ACCOUNT_EMAIL_UNKNOWN_ACCOUNTS = False
ACCOUNT_REAUTHENTICATION_METHODS = ["password", "mfa"]
# A whole shift may sign in from one address within a minute.
ACCOUNT_RATE_LIMITS = {"login": "120/m/ip", "login_failed": "30/m/ip,5/5m/key"}
MFA_ADAPTER = "emfreg.accounts.signin.adapters.SecondFactorAdapter"
MFA_ALLOW_UNVERIFIED_EMAIL = True
MFA_TOTP_ISSUER = "emfreg"
MFA_TOTP_TOLERANCE = 1
PASSWORD_RESET_TIMEOUT = 24 * 3600
_VALIDATORS = "django.contrib.auth.password_validation"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"{_VALIDATORS}.MinimumLengthValidator", "OPTIONS": {"min_length": 10}},
    {"NAME": f"{_VALIDATORS}.CommonPasswordValidator"},
    {"NAME": f"{_VALIDATORS}.NumericPasswordValidator"},
    {
        "NAME": f"{_VALIDATORS}.UserAttributeSimilarityValidator",
        "OPTIONS": {"user_attributes": ["email", "name"]},
    },
]
# Rate limits and used one-time codes: in the database, which every process shares and needs anyway.
CACHES = {
    "default": {
        "BACKEND": "django.core.cache.backends.db.DatabaseCache",
        "LOCATION": "emfreg_cache",
        "OPTIONS": {"MAX_ENTRIES": 100_000},
    }
}
CSRF_FAILURE_VIEW = "emfreg.accounts.views.errors.stale_form"

# Headers

if BASE_URL.startswith("https:"):
    # TLS ends at a reverse proxy, which must set this header on every request.
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True
    CSRF_TRUSTED_ORIGINS = [BASE_URL]
    ALLAUTH_TRUSTED_PROXY_COUNT = 1  # Rate limits take the address that the proxy saw.

CONTENT_SECURITY_POLICY = {
    "DIRECTIVES": {
        "default-src": [SELF],
        "img-src": [SELF, "data:"],
        "object-src": [NONE],
        "base-uri": [NONE],
        "form-action": [SELF],
        "frame-ancestors": [NONE],
    }
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "handlers": {"stderr": {"class": "logging.StreamHandler"}},
    "root": {"handlers": ["stderr"], "level": "WARNING"},
    "loggers": {
        "django": {"handlers": [], "level": "ERROR"},
        "waitress.queue": {"level": "ERROR"},  # It warns whenever a request waits for a thread.
    },
}

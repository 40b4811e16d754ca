from django.conf import settings


def has_mail_server() -> bool:
    """Mail written to a file or a console reaches nobody."""
    return settings.EMAIL_BACKEND == "django.core.mail.backends.smtp.EmailBackend"

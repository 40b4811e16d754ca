import os

from django.core.wsgi import get_wsgi_application

from emfreg.core import background

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "emfreg.settings")
application = get_wsgi_application()
background.start_without_broker()

from emfreg.keeping.archives.bag import write_archive
from emfreg.keeping.archives.services import discard_archive, make_archive, request_archive

__all__ = ["discard_archive", "make_archive", "request_archive", "write_archive"]

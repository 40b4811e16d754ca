from emfreg.keeping.backups.restoring import restore
from emfreg.keeping.backups.writing import back_up, back_up_before_upgrade

__all__ = ["back_up", "back_up_before_upgrade", "restore"]

from emfreg.core.export import EXCHANGES, Exchange
from emfreg.transfer.kinds import TABLES

LISTS = {
    "sources": "sources:list",
    "places": "sources:places",
    "workers": "workers:list",
    "stays": "exposure:stays",
}

EXCHANGES.update({route: Exchange(kind, TABLES[kind].sheet) for kind, route in LISTS.items()})

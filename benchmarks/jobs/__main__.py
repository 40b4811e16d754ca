"""Usage: python -m benchmarks.jobs NAME JSON-ARGUMENTS. Prints the result as JSON."""

import json
import sys

import django
from django.utils.module_loading import import_string

MODULES = {
    "data": ["build", "back_up", "restore", "catch_up", "visitors"],
    "stays": [
        *("import_file", "bulk_create", "export"),
        *("correct_protocol", "import_stays_of_protocol"),
    ],
    "proof": ["verify", "read_and_hash"],
    "documents": ["yearly_report", "lifetime_record"],
}

if __name__ == "__main__":
    django.setup()
    from emfreg.core.scoping import unscoped

    name, arguments = sys.argv[1:]
    module = next(module for module, jobs in MODULES.items() if name in jobs)
    with unscoped():
        result = import_string(f"benchmarks.jobs.{module}.{name}")(**json.loads(arguments))
    print(json.dumps(result))

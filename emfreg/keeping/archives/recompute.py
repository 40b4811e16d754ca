"""Recompute the ledger of an archive: `python recompute.py`. Needs nothing but Python 3."""

import hashlib
import json
import sys
from pathlib import Path

HASHED = (
    "format_version",
    "organisation_id",
    "sequence",
    "at",
    "user_id",
    "action",
    "model_label",
    "record_key",
    "parent_key",
    "content_digest",
    "previous_hash",
)


def sha256(*parts: object) -> str:
    text = "\n".join("" if part is None else str(part) for part in parts)
    return hashlib.sha256(text.encode("utf-8")).hexdigest()


def main() -> None:
    sequence, previous = 0, ""
    emptied, disposed = set(), set()
    with Path(__file__).with_name("entries.jsonl").open(encoding="utf-8") as lines:
        for sequence, entry in enumerate(map(json.loads, lines), start=1):
            is_linked = entry["sequence"] == sequence and entry["previous_hash"] == previous
            previous = sha256(*(entry[name] for name in HASHED))
            if not is_linked or previous != entry["hash"]:
                sys.exit(f"The chain breaks at entry {sequence}.")
            if entry["content"] is None:
                emptied.add(sequence)
            elif sha256(entry["salt"], entry["content"]) != entry["content_digest"]:
                sys.exit(f"The content of entry {sequence} was changed.")
            elif entry["model_label"] == "ledger.disposal":
                content = json.loads(entry["content"])
                disposed.update(content["rows"][0][content["columns"].index("emptied_entries")])
    if unexplained := emptied - disposed:
        sys.exit(f"The content of entry {min(unexplained)} is gone without a disposal.")
    sys.stdout.write(f"The chain is whole. Its head is {sequence} {previous}\n")


if __name__ == "__main__":
    main()

import pytest
from django.core.management import call_command
from django.db import DatabaseError, IntegrityError, connection, transaction

from emfreg.documents.models import Document
from emfreg.ledger import guards
from emfreg.surveys.services import withdraw_protocol
from tests.approvals.builders import approved_rules
from tests.documents.builders import issue_blank
from tests.surveys.builders import issue_protocol

TABLES = ["documents_document", "ledger_entry", "ledger_content"]


def refused(sql):
    with (
        pytest.raises(DatabaseError, match="written once"),
        transaction.atomic(),
        connection.cursor() as cursor,
    ):
        cursor.execute(sql)


def test_guards_exist_after_all_migrations(db):
    assert guards.unguarded_tables() == []
    assert {model._meta.db_table for model in guards.guarded_models()} >= set(TABLES)


def test_updates_and_deletes_are_refused(world):
    issue_blank(world.worker)
    for table, column in zip(TABLES, ["title", "action", "text"], strict=True):
        refused(f"UPDATE {table} SET {column} = 'x'")
        refused(f"DELETE FROM {table}")
    with pytest.raises(IntegrityError):
        Document.objects.update(title="x")


def test_an_issued_protocol_can_only_be_superseded_or_withdrawn(world):
    protocol = issue_protocol(world.place)
    other = world.make_source("W2")
    for change in ("assessor = 'x'", "state = 'draft'", "state = 'withdrawn', issued_at = NULL"):
        refused(f"UPDATE surveys_protocol SET {change}")
    refused("UPDATE surveys_reading SET power_percent = 50")
    for table in ("protocol", "protocol_sources", "reading", "reading_sources"):
        refused(f"DELETE FROM surveys_{table}")
    refused(
        "INSERT INTO surveys_reading_sources (reading_id, source_id) "
        f"SELECT id, {other.pk} FROM surveys_reading"
    )
    if connection.vendor == "sqlite":
        refused("REPLACE INTO surveys_protocol SELECT * FROM surveys_protocol")
    withdraw_protocol(protocol, "Wrong hall.", by=None)
    refused("UPDATE surveys_protocol SET state = 'issued'")
    refused("UPDATE surveys_protocol SET withdrawal_reason = 'x'")


def test_submitted_rules_do_not_change(world):
    approved_rules(world.source)
    refused("UPDATE approvals_operatingrules SET measures = 'x'")
    refused("DELETE FROM approvals_operatingrules")
    refused("DELETE FROM approvals_operatingrules_sources")


@pytest.mark.skipif(connection.vendor != "sqlite", reason="only SQLite has REPLACE")
def test_replace_is_refused_by_any_unique_key(world):
    issue_blank(world.source)
    for table in TABLES:
        refused(f"REPLACE INTO {table} SELECT * FROM {table}")
    columns = ", ".join(field.column for field in Document._meta.concrete_fields[1:])
    refused(f"REPLACE INTO documents_document ({columns}) SELECT {columns} FROM documents_document")


@pytest.mark.skipif(connection.vendor != "postgresql", reason="only PostgreSQL has TRUNCATE")
def test_truncate_is_refused(db):
    for table in TABLES:
        refused(f"TRUNCATE {table} CASCADE")


def test_migrate_puts_back_a_guard_that_was_switched_off(transactional_db):
    with connection.cursor() as cursor:
        cursor.execute(
            "DROP TRIGGER emfreg_guard_ledger_entry_delete"
            if connection.vendor == "sqlite"
            else "ALTER TABLE ledger_entry DISABLE TRIGGER emfreg_guard_rows"
        )
    assert guards.unguarded_tables() == ["ledger_entry"]
    call_command("migrate", verbosity=0, skip_checks=True)
    assert guards.unguarded_tables() == []

"""The tables, transactions, the two databases, migrations and backups."""

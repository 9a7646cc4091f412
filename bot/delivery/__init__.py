"""The way of a message, whatever its transport: inbox, `turns`, outbox, `sender`."""

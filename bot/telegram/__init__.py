"""Telegram as a transport: `receiver` fills the inbox, `channel` sends."""

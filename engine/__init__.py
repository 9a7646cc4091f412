"""The mechanics, the marking and the drawing. Pure: no Telegram, database or network."""

"""Pictures: `figures` describes them, and `render` draws them. Only drawing loads matplotlib."""

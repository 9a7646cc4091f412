"""The conversation: an event and the stored screen give replies and the next screen."""

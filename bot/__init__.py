"""The tutor as people meet it: the dialogue, its storage and its transports."""

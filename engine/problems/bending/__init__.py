"""What shafts on two bearings share: reactions, bending in two planes, and sizing by a theory."""

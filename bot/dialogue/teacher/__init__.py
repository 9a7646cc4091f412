"""The teacher's screens. Each reaches its class through `rights`, at every tap and text."""

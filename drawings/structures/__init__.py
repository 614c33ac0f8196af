"""The sheets and report figures of each kind of structure. No kind imports another."""

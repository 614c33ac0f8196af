"""What a run writes for people and programs. Each only renders the designs."""

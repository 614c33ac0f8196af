"""What the readers of all drawing formats share: from marks on a sheet to regions in metres."""

"""What the sheets of several kinds show: bars, bending diagrams, members and their schedules."""

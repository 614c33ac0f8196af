"""Views and what is drawn in them: lines, dimensions, labels and symbols. They know no page and no file format."""

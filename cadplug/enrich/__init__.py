"""The enriched IFC: writing results, bars and members into a model."""

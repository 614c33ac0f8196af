"""Reading an enriched IFC back: the project that it carries, its structures, and the bars that the user modelled."""

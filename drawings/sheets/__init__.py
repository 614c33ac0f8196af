"""From views to pages: scales, layout, tables and the title block."""

"""The calculation report (計算書): one document, and a writer for each file format."""

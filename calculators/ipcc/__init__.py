"""IPCC default figures. SOURCES.md says where each table comes from."""

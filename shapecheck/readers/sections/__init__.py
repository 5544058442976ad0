"""From a section file to parts, materials and forces."""

"""Cross-sections, by the centerline model and the solid one."""

"""Chapter I for rectangular and round HSS that are filled with concrete and have no bars."""

"""What a run gives: frozen data, complete enough to print, with no way back into the engine."""

"""AISC 360-22 and 360-16, a module for each section or small group of them."""

"""The HTTP API: its routes, the models of its answers, and its OpenAPI document."""

"""The web page and the HTTP API. Nothing here computes.

A request passes the `guard`, and reaches a route in `api/` or `page`. Its body is read (`bodies`) into a `submission`,
and the work on it is sent (`dispatch`) to a thread or to one of the `workers`. That work is one of the `tasks`, which
give JSON and files, or one of the `views/`, which give HTML. The page's inputs are in `forms/`.
"""

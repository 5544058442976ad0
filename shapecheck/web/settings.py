"""How the service is set up. It travels in the environment, so that every worker has the same."""

from __future__ import annotations

import os
from dataclasses import dataclass, field

from shapecheck.web.limits import Limits

TOKEN = "SHAPECHECK_TOKEN"
HOSTS = "SHAPECHECK_ALLOWED_HOSTS"


@dataclass(frozen=True)
class Settings:
    token: str | None = field(default=None, repr=False)
    hosts: tuple[str, ...] = ()  # answered to besides the loopback names; "*" is any
    limits: Limits = field(default_factory=Limits)

    @classmethod
    def from_environment(cls) -> Settings:
        hosts = os.environ.get(HOSTS, "").replace(",", " ").split()
        return cls(token=os.environ.get(TOKEN) or None, hosts=tuple(hosts))

    def to_environment(self) -> dict[str, str]:
        return {TOKEN: self.token or "", HOSTS: ",".join(self.hosts)}

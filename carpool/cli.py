"""The entry point of the `carpool` command. Installed copies of the command import it by name."""

from carpool.hosts.cli import main

__all__ = ["main"]

"""The entry point of the command. It imports nothing until it can catch Ctrl+C."""

import signal
import sys


def run() -> None:
    interrupted = []

    def interrupt(*_: object) -> None:
        interrupted.append(True)
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    try:
        from .cli import run as run_command

        run_command()
    except (KeyboardInterrupt, Exception):
        # A library that is interrupted while it loads may report any error.
        if not interrupted:
            raise
        sys.exit("\nAborted!")


if __name__ == "__main__":
    run()

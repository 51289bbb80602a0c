"""From an empty folder to a laboratory that answers."""

import gc
import logging
import os
import socket
import threading
import time
import webbrowser
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager

import waitress
from django.conf import settings
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, connection, connections
from django.urls import get_resolver

from lims import data_dir
from lims.core.digests import digest
from lims.core.outages import StoreOutage
from lims.launcher import address, folder, system
from lims.launcher.errors import LaunchError

WORKER_START_SECONDS = 60


def serve(*, host: str, port: int, demo: bool, browser: bool, workers: int) -> None:
    """Runs until KeyboardInterrupt. With no `workers` it only serves pages."""
    path = data_dir.data_dir(demo=demo)
    folder.use(path)
    folder.require_whole(path)
    is_alone = (os.environ.get("DATABASE_URL") or "sqlite").startswith("sqlite")
    with ExitStack() as stack:
        if is_alone:
            stack.enter_context(folder.held(path))
        # Tried now to fail early, and opened for good only when there is something to answer with.
        with address.listen(host, port) as trial:
            names = address.allow(host, trial)
            os.environ["VALVELIMS_LISTENING_URL"] = url = address.url(trial)
        system.provide(system.NEEDS["pango"])
        print(f"Data folder: {path}")
        folder.load_django()
        # These need the models.
        from lims.jobs.presence import require_same_keys
        from lims.launcher import demo_jobs
        from lims.launcher.supervisor import Crew, supervised

        crew = Crew(f"{digest([path, is_alone or url])[:8]}@{socket.gethostname()}", workers)
        with _explained():
            with _in_turn():
                call_command("migrate", interactive=False, verbosity=0)
                crew.clear()
                require_same_keys()
                if demo:
                    demo_jobs.build(leave_printing=bool(workers))
            if workers:
                stack.enter_context(supervised(crew))
            get_resolver().check()  # imports every page, so the first visitor does not wait for that
            if demo:
                demo_jobs.wait()
            deadline = time.monotonic() + WORKER_START_SECONDS
            while workers and not crew.is_ready() and time.monotonic() < deadline:
                time.sleep(0.05)
        with address.listen(host, port) as listener:
            _answer(listener, names, browser=browser)


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except (CommandError, ImproperlyConfigured) as error:
        raise LaunchError(str(error)) from error
    except StoreOutage as error:
        raise LaunchError(f"Cannot use the file store: {error.strerror}") from error
    except DatabaseError as error:
        raise LaunchError(f"Cannot use the database: {error}") from error
    finally:
        connections.close_all()


@contextmanager
def _in_turn() -> Iterator[None]:
    """Servers that start together on one database must not migrate it together."""
    with closing(connections.create_connection("default")) as own:
        if connection.vendor == "postgresql":
            own.cursor().execute("SELECT pg_advisory_lock(hashtext('valvelims start'))")
        yield


def _answer(listener: socket.socket, names: list[str], *, browser: bool) -> None:
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # it warns whenever a request has to wait
    server = waitress.create_server(
        get_wsgi_application(),
        sockets=[listener],
        threads=8,
        ident="valvelims",
        clear_untrusted_proxy_headers=False,  # the settings decide whether to believe them
    )
    url = settings.LISTENING_URL = address.url(listener)  # with port 0, it is not the trial's
    if settings.HTTPS:
        print("Pages answer only through the HTTPS proxy. Let nothing else reach this port.")
    elif not address.is_local(listener):
        print(f"Open to the network, unencrypted, as {', '.join(names)}.")
        print(f"Add any other name or address of this machine to {address.ALLOWED_HOSTS}.")
    print(f"Valve LIMS is ready at {url}/ (Ctrl-C stops it)")
    if browser:
        # Some browsers do not return until they are closed.
        threading.Thread(target=webbrowser.open, args=[url], daemon=True).start()
    gc.freeze()  # or now and then a page waits while all that was imported is searched for garbage
    server.run()

"""From an empty folder to a laboratory that answers."""

import logging
import os
import socket
import threading
import webbrowser

import waitress
from django.conf import settings
from django.core.management import CommandError, call_command
from django.core.wsgi import get_wsgi_application
from django.db import DatabaseError, connections
from django.urls import get_resolver

from lims import data_dir
from lims.launcher import address, folder, system
from lims.launcher.errors import LaunchError
from lims.launcher.supervisor import supervised_worker


def serve(*, host: str, port: int, demo: bool, browser: bool) -> None:
    """Runs until KeyboardInterrupt."""
    path = data_dir.data_dir(demo=demo)
    folder.use(path)
    folder.require_whole(path)
    with folder.held(path):
        # Tried now to fail early, and opened for good only when there is something to answer with.
        with address.listen(host, port) as trial:
            names = address.allow(host, trial)
            os.environ["VALVELIMS_LISTENING_URL"] = address.url(trial)
        system.provide(system.NEEDS["pango"])
        print(f"Data folder: {path}")
        folder.load_django()
        _prepare(demo=demo)
        with supervised_worker(path):
            get_resolver().check()  # imports every page, so the first visitor does not wait for that
            with address.listen(host, port) as listener:
                _answer(listener, names, browser=browser)


def _prepare(*, demo: bool) -> None:
    try:
        call_command("migrate", interactive=False, verbosity=0)
        if demo:
            call_command("build_demo")
    except CommandError as error:
        raise LaunchError(str(error)) from error
    except DatabaseError as error:
        raise LaunchError(f"Cannot use the database: {error}") from error
    finally:
        connections.close_all()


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
    server.run()

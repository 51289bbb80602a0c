import os
import signal

import pytest

from tests.installation import ask

pytestmark = pytest.mark.faults


def test_a_demo_that_is_interrupted_twice_is_whole_when_it_is_ready(embedded):
    server = embedded.serve("--demo").said("Building the demo")
    server.kill()
    server.start().said("Printing the demo's documents")
    os.killpg(server.process.pid, signal.SIGINT)
    assert server.process.wait() == 0
    assert server.output.endswith("Stopped.\n")
    assert embedded.count("certificates_rendition") < embedded.count("certificates_document")

    server.start().ready()
    assert embedded.count("jobs_job WHERE state <> 'done'") == 0
    assert embedded.count("certificates_rendition") == embedded.count("certificates_document")
    assert embedded.count("accounts_organisation WHERE kind = 'laboratory'") == 1
    assert ask(server, "/healthz").ok
    assert embedded.command("audit", "verify").startswith("Intact.")

"""The product's settings, on a data folder that belongs to this test process."""

import atexit
import os
import shutil
import tempfile

_folder = os.environ["VALVELIMS_DATA_DIR"] = tempfile.mkdtemp(prefix="valvelims-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

from lims.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
FLUSH_ERASES_EVIDENCE = True  # between transactional tests
WHITENOISE_AUTOREFRESH = True  # spares every test client a scan of the static files
if DATABASES["default"]["ENGINE"].endswith("sqlite3"):  # noqa: F405
    # A file, because threads cannot wait for each other's locks on a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}  # noqa: F405, PTH118

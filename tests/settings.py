"""The product's settings, on a data folder that belongs to this test process."""

import atexit
import os
import shutil
import tempfile

# Only the database and the broker can be chosen: a real installation's bucket or mail is never reached.
for _name in [name for name in os.environ if name.startswith(("VALVELIMS_", "EMAIL_URL"))]:
    del os.environ[_name]
os.environ |= {"AWS_EC2_METADATA_DISABLED": "true"}  # boto3 must reach no address but the mock's
_folder = os.environ["VALVELIMS_DATA_DIR"] = tempfile.mkdtemp(prefix="valvelims-test-")
atexit.register(shutil.rmtree, _folder, ignore_errors=True)

from lims.settings import *  # noqa: E402, F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
FLUSH_ERASES_EVIDENCE = True  # between transactional tests
THROTTLE_FILE = os.path.join(_folder, "throttle.sqlite3")  # noqa: PTH118 (no rollback reaches the counts)
# Tests set records directly, which no kept page would notice. tests/lims/web/test_keeping.py turns it on.
CACHES = {"default": {"BACKEND": "django.core.cache.backends.dummy.DummyCache"}}
WHITENOISE_AUTOREFRESH = True  # spares every test client a scan of the static files
DATABASES["default"]["CONN_MAX_AGE"] = 0  # noqa: F405 (a thread must not keep the test database open)
if IS_SQLITE:  # noqa: F405
    # A file, because threads cannot wait for each other's locks on a database in memory.
    DATABASES["default"]["TEST"] = {"NAME": os.path.join(_folder, "test.sqlite3")}  # noqa: F405, PTH118

"""Django's settings. docs/operations.md lists the environment variables."""

from importlib.util import find_spec

import django_stubs_ext
import environ
from django.core.exceptions import ImproperlyConfigured

from lims import data_dir, origins, resources

django_stubs_ext.monkeypatch()
env = environ.Env()

DATA_DIR = data_dir.data_dir()
SECRET_KEY = env.str("VALVELIMS_SECRET_KEY", default="") or data_dir.secret_key(DATA_DIR)
if len(SECRET_KEY) < 50:
    raise ImproperlyConfigured("The secret key must be 50 or more random characters.")
DEBUG = env.bool("VALVELIMS_DEBUG", default=False)
ALLOWED_HOSTS = ["localhost", "127.0.0.1", "[::1]", *env.list("VALVELIMS_ALLOWED_HOSTS", default=[])]
REDIS_URL = env.str("REDIS_URL", default="")
WORKER_CHORES = [
    "instruments.reminders.remind",
    "certification.uploads.samples.clear_old",
]  # the workers of reductions call these now and then

LISTENING_URL = env.str("VALVELIMS_LISTENING_URL", default="http://127.0.0.1:8000")  # `serve` sets it
PUBLIC_URL = env.str("VALVELIMS_PUBLIC_URL", default="")
if PUBLIC_URL:
    if not (PUBLIC_URL := origins.origin_of(PUBLIC_URL)):
        raise ImproperlyConfigured(
            "VALVELIMS_PUBLIC_URL must be like https://lims.example.com, with no path."
        )
    ALLOWED_HOSTS.append(origins.host_of(PUBLIC_URL))
TIMESTAMP_URL = env.str("VALVELIMS_TIMESTAMP_URL", default="")  # of an RFC 3161 server

S3: dict[str, str] = {}
if env.str("VALVELIMS_S3_BUCKET", default=""):
    if not env.str("VALVELIMS_SECRET_KEY", default=""):
        raise ImproperlyConfigured("With a bucket, give every server the same VALVELIMS_SECRET_KEY.")
    if not find_spec("boto3"):
        raise ImproperlyConfigured("A bucket needs boto3. Install the package with its `s3` extra.")
    S3 = {
        "name": env.str("VALVELIMS_S3_BUCKET"),
        "endpoint": env.str("VALVELIMS_S3_ENDPOINT", default=""),
        "region": env.str("VALVELIMS_S3_REGION", default="") or "us-east-1",
        "key_id": env.str("VALVELIMS_S3_KEY_ID", default=""),
        "secret": env.str("VALVELIMS_S3_SECRET", default=""),
    }
    if not all(S3.values()):
        raise ImproperlyConfigured(
            "A bucket needs VALVELIMS_S3_ENDPOINT, VALVELIMS_S3_KEY_ID and VALVELIMS_S3_SECRET."
        )

EMAIL_URL = env.str("EMAIL_URL", default="")
vars().update(env.email_url_config(EMAIL_URL or "dummymail://"))
EMAIL_TIMEOUT = 30
DEFAULT_FROM_EMAIL = env.str("VALVELIMS_MAIL_FROM", default="valvelims@localhost")

INSTALLED_APPS = [
    "django.contrib.auth",
    "django.contrib.contenttypes",
    "django.contrib.sessions",
    "django.contrib.messages",
    "django.contrib.staticfiles",
    "django.forms",
    "django_filters",
    "django_htmx",
    "drf_spectacular",
    "rest_framework",
    "lims.backup",
    "lims.core",
    "lims.audit",
    "lims.accounts",
    "lims.jobs",
    "lims.notices",
    "lims.web",
    "lims.api",
    "lims.mappings",
    "lims.specimens",
    "instruments",
    "instruments.rigs",
    "certification.campaigns",
    "certification.uploads",
    "certification.recalls",
    "certification.approvals",
    "certification.certificates",
    "certification.batches",
    "certification.selection",
    "certification.demo",
]

MIDDLEWARE = [
    "lims.core.policy.content_security",
    "django.middleware.security.SecurityMiddleware",
    "whitenoise.middleware.WhiteNoiseMiddleware",
    "django.contrib.sessions.middleware.SessionMiddleware",
    "django.middleware.common.CommonMiddleware",
    "django.middleware.csrf.CsrfViewMiddleware",
    "django.contrib.auth.middleware.AuthenticationMiddleware",
    "lims.web.privacy.unstored",
    "lims.accounts.middleware.own_language",
    "django.contrib.auth.middleware.LoginRequiredMiddleware",
    "lims.accounts.middleware.SecondFactorRequired",
    "django.contrib.messages.middleware.MessageMiddleware",
    "django.middleware.clickjacking.XFrameOptionsMiddleware",
    "django_htmx.middleware.HtmxMiddleware",
    "lims.accounts.middleware.local_time",
    "lims.web.own_units.own_units",
]

# The server set-up: only a proxy that ends TLS reaches the port, and it sets both X-Forwarded headers.
HTTPS = env.bool("VALVELIMS_HTTPS", default=False)
if HTTPS:
    SECURE_PROXY_SSL_HEADER = ("HTTP_X_FORWARDED_PROTO", "https")
    SECURE_SSL_REDIRECT = SESSION_COOKIE_SECURE = CSRF_COOKIE_SECURE = True
    SECURE_REDIRECT_EXEMPT = [r"^healthz$"]
    SECURE_HSTS_SECONDS = 365 * 24 * 3600
    SECURE_HSTS_INCLUDE_SUBDOMAINS = SECURE_HSTS_PRELOAD = True

ROOT_URLCONF = "lims.urls"
WSGI_APPLICATION = "lims.wsgi.application"
FORM_RENDERER = "lims.web.forms.Renderer"
TEMPLATES = [
    {
        "BACKEND": "django.template.backends.django.DjangoTemplates",
        "DIRS": [resources.TEMPLATES],
        "APP_DIRS": True,
        "OPTIONS": {
            "builtins": [
                "django.templatetags.i18n",
                "django.templatetags.static",
                "lims.web.tags",
                "lims.web.locale_tags",
            ],
            "context_processors": [
                "django.template.context_processors.request",
                "django.contrib.auth.context_processors.auth",
                "django.contrib.messages.context_processors.messages",
            ],
        },
    }
]

if env.str("DATABASE_URL", default=""):
    DATABASES = {"default": env.db("DATABASE_URL")}
else:
    DATABASES = {"default": {"ENGINE": "django.db.backends.sqlite3", "NAME": DATA_DIR / data_dir.DATABASE}}
IS_SQLITE = DATABASES["default"]["ENGINE"].endswith("sqlite3")
DATABASES["default"] = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True, **DATABASES["default"]}
if IS_SQLITE:
    # SQLite has no row locks. Taking the write lock at BEGIN makes contending actions wait instead of fail.
    DATABASES["default"]["OPTIONS"] = {
        "transaction_mode": "IMMEDIATE",
        "timeout": 30,
        "init_command": "PRAGMA journal_mode=WAL",
    }
else:
    # Left to the system, a server that has vanished is waited for for hours.
    DATABASES["default"]["OPTIONS"] = {
        "connect_timeout": 10,
        "keepalives_idle": 15,
        "keepalives_interval": 5,
        "keepalives_count": 3,
        **DATABASES["default"].get("OPTIONS", {}),
    }
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

AUTH_USER_MODEL = "accounts.User"
AUTH_PASSWORD_VALIDATORS = [
    {"NAME": f"django.contrib.auth.password_validation.{name}Validator"}
    for name in ("UserAttributeSimilarity", "MinimumLength", "CommonPassword", "NumericPassword")
]
THROTTLE_FILE = DATA_DIR / "throttle.sqlite3" if IS_SQLITE else None  # or else in the database
LOGIN_URL = "sign-in"
LOGIN_REDIRECT_URL = "home"
LOGOUT_REDIRECT_URL = "sign-in"
PASSWORD_RESET_TIMEOUT = 7 * 24 * 3600  # invitations use the same links

OPENID_ISSUER = env.str("VALVELIMS_OPENID_ISSUER", default="")
OPENID_CLIENT_ID = env.str("VALVELIMS_OPENID_CLIENT_ID") if OPENID_ISSUER else ""
OPENID_CLIENT_SECRET = env.str("VALVELIMS_OPENID_CLIENT_SECRET") if OPENID_ISSUER else ""
OPENID_NAME = env.str("VALVELIMS_OPENID_NAME", default="OpenID Connect")

LANGUAGE_CODE = "en"
LANGUAGES = [("en", "English"), ("zh-hans", "简体中文"), ("fr", "Français")]
TIME_ZONE = "UTC"
LOCALE_PATHS = [resources.LOCALE]
FORMAT_MODULE_PATH = "lims.web.formats"

STATIC_URL = "/static/"
WHITENOISE_USE_FINDERS = True  # served from the packages, so an installation needs no collectstatic
MEDIA_ROOT = DATA_DIR / "files"  # has no URL: a file is served through the record that holds it
DATA_UPLOAD_MAX_NUMBER_FIELDS = 20_000  # each cell of the entry grid is a field

REST_FRAMEWORK = {
    "DEFAULT_AUTHENTICATION_CLASSES": [
        "lims.accounts.authentication.BearerAuthentication",
        "rest_framework.authentication.SessionAuthentication",
    ],
    "DEFAULT_PERMISSION_CLASSES": ["rest_framework.permissions.IsAuthenticated"],
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["lims.api.parsing.JsonParser"],
    "DEFAULT_FILTER_BACKENDS": ["lims.api.filters.Backend", "rest_framework.filters.SearchFilter"],
    "DEFAULT_METADATA_CLASS": None,
    "DEFAULT_PAGINATION_CLASS": "lims.api.paging.Paging",
    "DEFAULT_SCHEMA_CLASS": "lims.api.schema.Schema",
    "EXCEPTION_HANDLER": "lims.api.errors.handle",
}
SPECTACULAR_SETTINGS = {
    "TITLE": "Valve LIMS",
    "DESCRIPTION": "Takes a valve from a test laboratory's door to its certificate.",
    "VERSION": "1",
    "SCHEMA_PATH_PREFIX": "/api/v1",
    "SERVE_AUTHENTICATION": [],
    "SERVE_INCLUDE_SCHEMA": False,
    "COMPONENT_SPLIT_REQUEST": True,
    # Choices stay in place: many records have a `kind`, and shared names for them would collide.
    "POSTPROCESSING_HOOKS": ["drf_spectacular.hooks.postprocess_schema_enum_id_removal"],
}

LOGGING = {
    "version": 1,
    "disable_existing_loggers": False,
    "formatters": {"plain": {"format": "{asctime} {levelname} {name}: {message}", "style": "{"}},
    "handlers": {"console": {"class": "logging.StreamHandler", "formatter": "plain"}},
    "root": {"handlers": ["console"], "level": "WARNING"},
    "loggers": {"django": {"handlers": [], "level": "WARNING"}, "django.request": {"level": "ERROR"}},
}

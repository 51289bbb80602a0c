import argparse
import sys

from django.core.exceptions import ValidationError
from django.db import DatabaseError

from lims.core.refusals import Refused
from lims.launcher import folder
from lims.launcher.errors import LaunchError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME")
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--name", default="Command line", metavar="TEXT", help="what the token is for")
    action.add_argument("--revoke-all", action="store_true", help="revoke this user's tokens instead")


def run(options: argparse.Namespace) -> int:
    try:
        folder.use(folder.existing_installation(demo=options.demo))
        folder.load_django()
        print(_act(options))
    except ValidationError as error:
        print(f"--name: {' '.join(error.messages)}", file=sys.stderr)
    except DatabaseError as error:
        print(f"Cannot use the database: {error}", file=sys.stderr)
    except (LaunchError, Refused) as error:
        print(error, file=sys.stderr)
    else:
        return 0
    return 2


def _act(options: argparse.Namespace) -> str:
    # Models can be imported only once the folder is chosen and Django has loaded.
    from django.conf import settings

    from lims.accounts.models import User
    from lims.accounts.tokens import create_token, revoke_token

    user = User.objects.filter(username__iexact=options.username).first()
    if user is None:
        raise LaunchError(f"There is no user named {options.username} in {settings.DATA_DIR}.")
    if not options.revoke_all:
        return create_token(user, None, options.name)
    tokens = list(user.tokens.filter(revoked_at=None))
    for token in tokens:
        revoke_token(token, None)
    return f"Tokens revoked: {len(tokens)}"

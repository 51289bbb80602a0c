import argparse

from django.core.exceptions import ValidationError

from lims.launcher.commands import explained, open_installation
from lims.launcher.errors import LaunchError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("username", metavar="USERNAME")
    parser.add_argument("--demo", action="store_true", help="use the demo's data folder")
    parser.add_argument("--days", type=int, metavar="N", help="until it expires: default 90, at most 365")
    action = parser.add_mutually_exclusive_group()
    action.add_argument("--name", default="Command line", metavar="TEXT", help="what the token is for")
    action.add_argument("--revoke-all", action="store_true", help="revoke this user's tokens instead")


def run(options: argparse.Namespace) -> int:
    def act() -> int:
        open_installation(demo=options.demo)
        try:
            print(_act(options))
        except ValidationError as error:
            faults = (f"--{name}: {' '.join(messages)}" for name, messages in error.message_dict.items())
            raise LaunchError("\n".join(faults)) from error
        return 0

    return explained(act)


def _act(options: argparse.Namespace) -> str:
    from django.conf import settings

    from lims.accounts.models import TOKEN_DAYS, User
    from lims.accounts.tokens import create_token, revoke_token

    user = User.objects.filter(username__iexact=options.username).first()
    if user is None:
        raise LaunchError(f"There is no user named {options.username} in {settings.DATA_DIR}.")
    if not options.revoke_all:
        return create_token(user, None, options.name, TOKEN_DAYS if options.days is None else options.days)
    tokens = list(user.tokens.filter(revoked_at=None))
    for token in tokens:
        revoke_token(token, None)
    return f"Tokens revoked: {len(tokens)}"

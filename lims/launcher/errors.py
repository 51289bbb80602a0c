class LaunchError(Exception):
    """Something that the person at the keyboard can put right. It is printed without a traceback."""

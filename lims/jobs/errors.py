class JobError(Exception):
    """Trying again would not help. The job fails at once, and users read the message."""

class BackupError(Exception):
    """Why a backup cannot be made or restored, for the person at the keyboard."""

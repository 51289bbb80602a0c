"""Background work. The database says what is to be done; Celery only says when."""

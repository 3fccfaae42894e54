from django.core.exceptions import ImproperlyConfigured


class SetupError(ImproperlyConfigured):
    """Something the operator can mend. Commands print it without a traceback."""

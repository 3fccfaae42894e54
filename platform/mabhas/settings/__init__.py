from mabhas.settings.deployment import *  # noqa: F403
from mabhas.settings.web import *  # noqa: F403
